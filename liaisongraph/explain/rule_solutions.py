"""Match parts of a rule against the finished graph, to find the facts and tests behind one solution."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from pyoxigraph import Literal, NamedNode, Triple

from ..graph.sparql import plan, tree
from ..graph.sparql.tokens import is_one_token, tokenize
from ..graph.store import KnowledgeGraph
from ..inference.dependencies import expand, walk
from ..inference.functions import Function, on_store
from ..inference.sources import read_turtle

Row = dict[str, Any]  # values by "?name"
_SAMPLES = 4  # of the rows that an aggregate sums up


@dataclass
class Premises:
    """The facts that a solution of a rule matched, and the tests that it passed."""

    facts: list[Triple] = field(default_factory=list)
    tests: list[tuple[tree.Filter | tree.Pattern, Row]] = field(default_factory=list)  # filters and paths


class Matcher:
    """Evaluates fragments of a rule's query against the graph."""

    def __init__(
        self,
        graph: KnowledgeGraph,
        prefixes: Mapping[str, str],
        within: Sequence[Any] | None = None,
        functions: Mapping[NamedNode, Function] = {},
    ) -> None:
        """Search the named graphs `within`, or all of them."""
        self.graph, self.prefixes, self.within = graph, dict(prefixes), within
        self.functions = on_store(functions, graph.store)

    def select(self, pattern: str, limit: int | None = None) -> list[Row]:
        """Return the solutions of a SPARQL graph pattern, at most `limit`."""
        graphs: Any = {"default_graph": self.within} if self.within else {"use_default_graph_as_union": True}
        graphs["custom_functions"] = self.functions
        solutions: Any = self.graph.store.query(f"SELECT * {{ {pattern} }}", prefixes=self.prefixes, **graphs)
        names = list(map(str, solutions.variables))
        return [
            {name: value for name, value in zip(names, solution, strict=True) if value is not None}
            for solution in islice(solutions, limit)
        ]

    def match(self, group: tree.Group, row: Row, limit: int | None = 1) -> list[Row]:
        """Return the solutions of a group that agree with `row`."""
        computed = {e.target for e, _ in walk(group) if isinstance(e, tree.Bind)}
        computed.update(*(e.assigned for e, _ in walk(group) if isinstance(e, tree.Select)))
        given = {
            name: value
            for name, value in row.items()
            if name in group.variables - computed and isinstance(value, NamedNode | Literal)
        }
        names = frozenset(given)
        start = f"VALUES ({' '.join(given)}) {{ ({' '.join(map(str, given.values()))}) }}" if given else ""
        planned = plan.plan_group(group, plan.Scope(names, names, names, per_row=True))
        found = self.select(f"{start} LATERAL {{ {planned} }}", None if computed & set(row) else limit)
        agreeing = (one for one in found if all(row.get(name, one[name]) == one[name] for name in one))
        return [row | one for one in islice(agreeing, limit)]

    def term(self, text: str, row: Row) -> Any:
        """Return the RDF term that a query's variable, name or literal stands for in `row`."""
        if tree.is_variable(text):
            return row.get(text)
        if text[0] not in "\"'" and (iri := expand(text, self.prefixes)):
            return NamedNode(iri)
        return read_turtle(f"[] a {text.lower() if text.isalpha() else text} .", "a rule", self.prefixes)[0][
            0
        ].object

    def stored(self, subject: Any, predicate: Any, value: Any) -> Triple | None:
        """Return the triple if the graph holds it, and None otherwise."""
        if (
            subject is None
            or value is None
            or isinstance(subject, Literal)
            or not isinstance(predicate, NamedNode)
        ):
            return None
        quads = self.graph.store.quads_for_pattern(subject, predicate, value, None)
        return next((quad.triple for quad in quads), None)

    def premises(self, group: tree.Group, row: Row, found: Premises | None = None) -> Premises:
        """Collect the premises of the solution `row` of a group, adding them to `found` if it is given."""
        found = found or Premises()
        for element in group.elements:
            match element:
                case tree.Pattern():
                    self.add_pattern(element, row, found)
                case tree.Filter(expression=expression):
                    self.add_filter(element, row, found)
                case tree.Bind(expression=expression):
                    self.add_matches([test.group for test in expression.tests], row, found)
                case tree.Union(branches=branches):
                    self.add_matches(branches, row, found)
                case tree.Block(keyword=keyword, group=inner) if keyword != "MINUS":
                    self.add_matches([inner], row, found)
                case tree.Select(where=where):
                    shown = {name: row[name] for name in element.variables - element.assigned if name in row}
                    for inner_row in self.match(where, shown, _SAMPLES if element.summarises else 1):
                        self.premises(where, inner_row, found)
        return found

    def add_matches(self, groups: Sequence[tree.Group], row: Row, found: Premises) -> None:
        """Add the premises of the first group that matches."""
        for group in groups:
            lone_select = [isinstance(element, tree.Select) for element in group.elements] == [True]
            if rows := [row] if lone_select and len(groups) == 1 else self.match(group, row):
                self.premises(group, rows[0], found)
                return

    def add_filter(self, element: tree.Filter, row: Row, found: Premises) -> None:
        """Add a filter as a test, and the facts that its EXISTS clauses matched."""
        expression = element.expression
        self.add_matches([test.group for test in expression.tests if not test.negated], row, found)
        only_exists = [test.negated for test in expression.tests] == [False] and not expression.words & {
            "!",
            "|",
        }
        if not only_exists:
            found.tests.append((element, row))

    def add_pattern(self, pattern: tree.Pattern, row: Row, found: Premises) -> None:
        """Add the triple that a pattern matched or, for a longer property path, the pattern as a test."""
        subject, value = self.term(pattern.subject, row), self.term(pattern.object, row)
        if triple := next(self.links(pattern.predicate, subject, value, row), None):
            found.facts.append(triple)
        elif not is_one_token(pattern.predicate) and subject != value:
            found.tests.append((pattern, row))

    def links(self, path: str, subject: Any, value: Any, row: Row) -> Iterator[Triple]:
        """Yield the triples that join two nodes directly, by a predicate of a property path."""
        steps = [t.text for t in tokenize(path) if t.kind in ("variable", "name", "iri") or t.text == "a"]
        for predicate in (self.term(step, row) for step in steps):
            for ends in [(subject, value), (value, subject)] if "^" in path else [(subject, value)]:
                if triple := self.stored(ends[0], predicate, ends[1]):
                    yield triple
