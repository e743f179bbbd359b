"""Finds, in a finished graph, which rule derived a triple and from which premises."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import islice, pairwise
from typing import Any

from pyoxigraph import Literal, NamedNode, Triple

from ..graph.sparql import tree
from ..graph.sparql.parser import parse
from ..graph.store import KnowledgeGraph
from ..graph.terms import RDF
from ..inference.entailment import ENTAILMENTS, TRANSITIVE
from ..inference.knowledge import Knowledge
from ..inference.provenance import rule_graph
from ..inference.rules import Rule
from .rule_solutions import Matcher, Premises, Row

_CANDIDATES = 20  # solutions tried in search of one that does not rest on its own conclusion


def matcher_for(graph: KnowledgeGraph, rule: Rule, within: list[Any] | None = None) -> Matcher:
    """Return a matcher with the rule's prefixes, on the named graphs `within` or on all."""
    return Matcher(graph, {**rule.prefixes, **rule.query.prefixes}, within, rule.functions)


class Derivations:
    """Reconstructs derivations by evaluating rules again. It caches each rule's solutions."""

    def __init__(self, graph: KnowledgeGraph, knowledge: Knowledge) -> None:
        self.graph, self.knowledge = graph, knowledge
        self.rules = {rule_graph(graph, rule.node): rule for rule in knowledge.rules}
        self.entailments = {rule_graph(graph, e.node): e for e in ENTAILMENTS}
        self._solutions: dict[tuple[Rule, bool], list[Row]] = {}
        self._indexes: dict[tuple[Rule, bool, tuple[str, ...]], dict[tuple[Any, ...], list[Row]]] = {}

    def asserted(self, triple: Triple) -> list[Triple]:
        """Return the triple itself or, if the ontology entailed it, the triples that it follows from."""
        seen, found = [triple], []
        for current in seen:
            entailment = self.entailments.get(self.graph.origin(current))
            if entailment is None:
                found.append(current)
            elif entailment is TRANSITIVE:
                seen.extend(link for link in self.chain(current) if link not in seen)
            else:
                sources = [t for t in self.entailing(current) if t not in seen]
                sources.sort(key=lambda t: (self.graph.origin(t) in self.entailments, str(t)))
                seen.extend(sources[:1])
        return found or [triple]

    def entailing(self, triple: Triple) -> Iterator[Triple]:
        """Yield the triples from which the schema entails this one in one step."""
        store, schema = self.graph.store, self.knowledge.schema
        value: Any = triple.object
        if triple.predicate == RDF.type:
            near = list(store.quads_for_pattern(triple.subject, RDF.type, None, None))
        else:
            near = list(store.quads_for_pattern(triple.subject, None, value, None))
            if not isinstance(value, Literal):
                near += store.quads_for_pattern(value, None, triple.subject, None)
        return (q.triple for q in near if any(made == triple for _, made in schema.consequences(q.triple)))

    def chain(self, triple: Triple) -> list[Triple]:
        """Return the shortest path of direct links that a transitive fact spans."""
        import networkx as nx

        quads = sorted(self.graph.store.quads_for_pattern(None, triple.predicate, None, None), key=str)
        direct = nx.DiGraph(
            (quad.subject, quad.object, {"triple": quad.triple})
            for quad in quads
            if self.entailments.get(quad.graph_name) is not TRANSITIVE  # type: ignore[arg-type]
        )
        if triple.subject not in direct:
            return []
        # A fact about one node and itself spans a cycle, so the search starts after the first step.
        paths = nx.single_target_shortest_path(direct, triple.object) if triple.object in direct else {}
        onward: list[Any] = min(
            (paths[node] for node in direct[triple.subject] if node in paths), key=len, default=[]
        )
        return [direct.edges[step]["triple"] for step in pairwise([triple.subject, *onward])]

    def premises(self, rule: Rule, triples: list[Triple], pending: Collection[Triple]) -> Premises:
        """Return the premises from which a rule derived these triples.

        `pending` are being explained higher in the tree, and so cannot serve as premises.
        """
        merged = Premises()
        covered: set[Triple | None] = set()
        for triple in triples:
            if triple not in covered and (found := self.solution(rule, triple, {*pending, *triples})):
                row, premises = found
                merged.facts += premises.facts
                merged.tests += premises.tests
                matcher = matcher_for(self.graph, rule)
                covered.update(
                    matcher.stored(*(matcher.term(t, row) for t in p)) for p in rule.query.template
                )
        return merged

    def solution(self, rule: Rule, triple: Triple, pending: set[Triple]) -> tuple[Row, Premises] | None:
        """Return a solution that yields the triple, and its premises, preferring one that is not circular."""
        # A negation that held when the rule ran may fail now, so the second try leaves later facts out.
        fallback = None
        for earlier in (False, True):
            matcher = self.matcher(rule, earlier)
            for row in islice(self.rows_for(rule, triple, earlier), _CANDIDATES):
                premises = matcher.premises(rule.query.body.where, row)
                if rule.focus.startswith("?this a "):
                    matcher.premises(parse(f"ASK {{ {rule.focus} }}").body.where, row, premises)
                if not any(self.is_circular(rule, fact, pending) for fact in premises.facts):
                    return row, premises
                fallback = fallback or (row, premises)
        return fallback

    def is_circular(self, rule: Rule, premise: Triple, pending: set[Triple]) -> bool:
        """Tell whether a premise is itself being explained, or comes from a later stage than the rule."""
        for fact in self.asserted(premise):
            maker = self.rules.get(self.graph.origin(fact))
            later = maker and rule.stage is not None and (maker.stage or 0) > rule.stage
            if fact in pending or later:
                return True
        return False

    def matcher(self, rule: Rule, earlier: bool) -> Matcher:
        """Return a matcher on the whole graph or, if `earlier`, on the facts from before the rule ran."""
        if not earlier:
            return matcher_for(self.graph, rule)
        now = self.knowledge.turns.get(rule, (0, 0))
        later = {
            name
            for name, other in self.rules.items()
            if other is rule or self.knowledge.turns.get(other, now) > now
        }
        return matcher_for(self.graph, rule, [g for g in self.graph.store.named_graphs() if g not in later])

    def rows_for(self, rule: Rule, triple: Triple, earlier: bool) -> Iterator[Row]:
        """Yield the rule's solutions for which its template gives the triple."""
        matcher = matcher_for(self.graph, rule)
        terms = (triple.subject, triple.predicate, triple.object)
        for pattern in rule.query.template:
            pairs = list(zip(pattern, terms, strict=True))
            # A number's spelling may differ from the stored one, so only IRIs are compared.
            named = [(matcher.term(text, {}), term) for text, term in pairs if not tree.is_variable(text)]
            if all(a == b or (isinstance(a, Literal) and isinstance(b, Literal)) for a, b in named):
                wanted = {text: term for text, term in pairs if tree.is_variable(text)}
                yield from self.index(rule, earlier, tuple(wanted)).get(tuple(wanted.values()), ())

    def index(self, rule: Rule, earlier: bool, names: tuple[str, ...]) -> dict[tuple[Any, ...], list[Row]]:
        """Return the rule's solutions, indexed by their values for the variables `names`."""
        if (rule, earlier) not in self._solutions:
            rows = self.matcher(rule, earlier).select(rule.where(rule.focus))
            self._solutions[rule, earlier] = sorted(rows, key=_row_key)
        if (rule, earlier, names) not in self._indexes:
            index = self._indexes[rule, earlier, names] = defaultdict(list)
            for row in self._solutions[rule, earlier]:
                index[tuple(map(row.get, names))].append(row)
        return self._indexes[rule, earlier, names]


def _row_key(row: Row) -> list[str]:
    return [value.value for value in row.values() if isinstance(value, NamedNode)]
