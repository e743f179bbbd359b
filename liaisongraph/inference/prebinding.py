"""The SPARQL of a constraint, validator, target or function, run with some variables pre-bound.

>>> from pyoxigraph import Literal, Store
>>> twice = PreboundQuery(parse("SELECT (2 * $n AS ?twice) { }"), {})
>>> [rows[0]["twice"].value for rows in twice.solutions(Store(), ["n"], [[Literal(2)], [Literal(5)]])]
['4', '10']
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from pyoxigraph import BlankNode, NamedNode, Store

from ..graph.sparql import plan, tree
from ..graph.sparql.numbers import by_value
from ..graph.sparql.parser import Unreadable, parse
from ..graph.terms import SH
from .dependencies import walk
from .sources import Descriptions, prefixes_for

Functions = Mapping[NamedNode, Callable[..., Any]]
Solution = dict[str, Any]

_BLANK = NamedNode("urn:liaisongraph:blankNode")  # VALUES cannot hold a blank node, but a function can
BUILT_IN: Functions = {_BLANK: lambda label: BlankNode(label.value)}
_ROW, _VALUES = "_row", "\0"


class PreboundQuery:
    """A SELECT or an ASK."""

    def __init__(self, query: tree.Query, prefixes: Mapping[str, str]) -> None:
        self.query, self.prefixes = query, dict(prefixes)
        self._plans: dict[tuple[str, ...], tuple[str, bool]] = {}

    def solutions(
        self,
        store: Store,
        names: Sequence[str],
        rows: Sequence[Sequence[Any]],
        functions: Functions = BUILT_IN,
    ) -> list[list[Solution]]:
        """Return the solutions for each row of values of the variables `names`. A true ASK has one."""
        text, is_batched = self.planned(tuple(names))
        options: Any = {"prefixes": self.prefixes, "custom_functions": functions}
        numbered = [[number, *row] for number, row in enumerate(rows)]
        found: list[list[Solution]] = [[] for _ in rows]
        for batch in [numbered] if is_batched else ([row] for row in numbered):
            sparql = text.replace(_VALUES, values_pattern([_ROW, *names], batch), 1)
            results: Any = store.query(sparql, use_default_graph_as_union=True, **options)
            shown = [variable.value for variable in results.variables]
            for result in results:
                solution = {name: term for name, term in zip(shown, result, strict=True) if term is not None}
                found[int(solution.pop(_ROW).value) if is_batched else batch[0][0]].append(solution)
        return found

    def planned(self, names: tuple[str, ...]) -> tuple[str, bool]:
        """Return the text with a gap for the values, and whether it can take many rows of them at once."""
        if names not in self._plans:
            text, is_batched = self._plan(frozenset(f"?{name}" for name in names))
            self._plans[names] = f"{self.query.prologue}\n{text}", is_batched
        return self._plans[names]

    def _plan(self, names: tree.Variables) -> tuple[str, bool]:
        body, scope = self.query.body, plan.Scope(names, names, names, per_row=True)
        if self.query.form == "ASK":
            body = replace(body, head=tree.Expression(("SELECT DISTINCT",)))
        elif not body.variables:  # a * over no variable
            body = replace(body, head=tree.Expression(("SELECT",)))
        is_grouped = body.summarises or bool(body.tail.words)
        if is_grouped and names and names <= body.variables:
            return f"SELECT * {{ {_VALUES} LATERAL {{ {plan.plan_select(body, scope)} }} }}", True
        if not (is_grouped and body.variables):
            body = replace(body, head=tree.Expression((*body.head.pieces, f" ?{_ROW}")))
        return plan.plan_select(body, scope, given=_VALUES), not is_grouped


def values_pattern(names: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    """Return a graph pattern whose solutions are some rows of terms. It needs the `BUILT_IN` functions."""
    blank = {at for row in rows for at, term in enumerate(row) if isinstance(term, BlankNode)}
    heads = (f"?_term{at} ?_label{at}" if at in blank else f"?{name}" for at, name in enumerate(names))

    def cell(at: int, term: Any) -> str:
        if isinstance(term, BlankNode):
            return f'UNDEF "{term.value}"'
        return f"{term} UNDEF" if at in blank else str(term)

    data = " ".join(f"({' '.join(cell(at, term) for at, term in enumerate(row))})" for row in rows)
    binds = "".join(f" BIND (COALESCE(?_term{at}, {_BLANK}(?_label{at})) AS ?{names[at]})" for at in blank)
    return f"VALUES ({' '.join(heads)}) {{ {data} }}{binds}"


def read_prebound(
    node: Any, described: Descriptions, names: Collection[str], text: str = ""
) -> PreboundQuery:
    """Read a node's `sh:select` or `sh:ask`, or else `text`, refusing what SHACL forbids with pre-binding."""

    stated = [(form, value) for form in ("select", "ask") for value in described.values(node, SH[form])]
    if len(stated) != 1:
        raise described.refusal(node, "needs one sh:select or sh:ask")
    form, text = stated[0][0].upper(), text or stated[0][1].value
    is_shipped = described.source[node].shipped
    try:
        query = parse(text if is_shipped else by_value(text))
    except Unreadable as error:
        raise described.refusal(node, f"cannot be run: {error}", "Use plain SPARQL 1.1 patterns.") from None
    if query.form != form:
        raise described.refusal(node, f"has a {query.form} query where a {form} belongs")
    for cause, hint in () if is_shipped else prebinding_faults(query, {f"?{name}" for name in names}):
        raise described.refusal(node, cause, hint)
    return PreboundQuery(query, prefixes_for(node, described))


def prebinding_faults(query: tree.Query, names: Collection[str]) -> Iterator[tuple[str, str]]:
    """Yield the cause and a hint for each thing that would make a query mean something else here."""
    if "FROM" in query.body.head.words:
        yield "has a FROM, but rules and shapes read the whole graph", "Use GRAPH."
    for element, _ in walk(query.body):
        assigned = {element.target} if isinstance(element, tree.Bind) else getattr(element, "assigned", ())
        for name in sorted(set(names).intersection(assigned)):
            yield f"gives ${name[1:]} a value with AS, but it has one already", "Use another variable."
        if isinstance(element, tree.Select) and element is not query.body:
            used = element.where.variables | element.head.variables | element.tail.variables
            for name in sorted(used.intersection(names) - element.variables):
                yield (
                    f"has a sub-select that uses ${name[1:]} and does not select it",
                    f"Add ${name[1:]} to its SELECT, and to its GROUP BY if it counts or sums.",
                )
