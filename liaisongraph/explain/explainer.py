"""Explain facts, nodes and findings as trees that end in measured and declared facts.

An `Explainer` runs each rule at most twice, so keep one for all the explanations of a graph.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pyoxigraph import Literal, NamedNode, Triple

from ..graph.facts import FRAME_DIRECTION, FRAME_POINT, FRAME_REFERENCE
from ..graph.sparql import tree
from ..graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
from ..graph.terms import LG, PROV, RDF, RDFS, SH, local_name
from ..inference.functions import all_functions
from ..inference.knowledge import Knowledge
from ..inference.shapes import codes, finding_shapes, shape_patterns
from .derivations import Derivations, matcher_for
from .reasons import Reason
from .rule_solutions import Matcher, Premises, Row
from .sentences import Verbalizer

DEPTH = 12
_BREADTH = 8  # reasons shown under one fact
_FAILURES = 3  # repeats of a finding that are traced
# Rules read these only to name or place what they make.
_NAMING_PROPERTIES = {RDFS.label, LG.id, LG.key, PROV.wasDerivedFrom}
_NAMING_PROPERTIES |= {LG[name] for name in (*FRAME_POINT, *FRAME_DIRECTION, *FRAME_REFERENCE)}
_GIVEN = ("measured", "declared", "ontology")
_SHOWN_IN_NAMES = {LG.firstPart, LG.secondPart, LG.involvesPart}
_ESSENTIALS = {
    LG.Liaison: (LG.joint, LG.dof, LG.effectiveJoint),
    LG.Part: (LG.category,),
}


class Explainer:
    """Builds the derivation trees of one graph, to at most `depth` levels."""

    def __init__(self, graph: KnowledgeGraph, knowledge: Knowledge, depth: int = DEPTH) -> None:
        self.graph, self.knowledge, self.depth = graph, knowledge, depth
        self.derivations, self.verbalizer = Derivations(graph, knowledge), Verbalizer(graph)
        self._shown: set[Triple] = set()

    def facts(self, triples: Iterable[Triple]) -> list[Reason]:
        """Explain triples, with one tree for each subject and origin among them."""
        self._shown = set()
        return self._reasons(triples, frozenset(), self.depth)

    def node(self, node: NamedNode) -> Reason:
        """Explain a finding's cause, a liaison's joint, a part's category, or any other node's origin."""
        kinds = self.graph.values(node, RDF.type)
        if LG.Finding in kinds:
            return self._finding(node)
        wanted = [p for kind in kinds for p in _ESSENTIALS.get(kind, ())]
        triples = [t for predicate in wanted for t in self._about(node, predicate)]
        if not triples and LG.CustomPart in kinds:
            triples = [Triple(node, RDF.type, LG.CustomPart)]
        reasons = self.facts(triples or self._defining_facts(node))
        return (
            reasons[0] if len(reasons) == 1 else Reason(self.verbalizer.name(node), "note", children=reasons)
        )

    def _about(self, node: Any, predicate: NamedNode | None = None) -> list[Triple]:
        if isinstance(node, Literal):
            return []
        return sorted(
            (q.triple for q in self.graph.store.quads_for_pattern(node, predicate, None, None)), key=str
        )

    def _defining_facts(self, node: Any) -> list[Triple]:
        """Return what was stated about a node along with its first type."""
        derivations = self.derivations
        origins = {self.graph.origin(t) for t in self._about(node, RDF.type) or self._about(node)}
        first = min(
            origins - set(derivations.entailments),
            key=lambda g: (self.knowledge.turns.get(derivations.rules.get(g), (-1, 0)), g.value),  # type: ignore[arg-type]
            default=None,
        )
        return [
            t
            for t in self._about(node)
            if self.graph.origin(t) == first and t.predicate not in _NAMING_PROPERTIES
        ]

    def _reasons(self, triples: Iterable[Triple], pending: frozenset[Triple], depth: int) -> list[Reason]:
        groups: dict[tuple[Any, Any], list[Triple]] = defaultdict(list)
        for triple in dict.fromkeys(fact for t in triples for fact in self.derivations.asserted(t)):
            groups[triple.subject, self.graph.origin(triple)].append(triple)
        shown = list(groups.items())[: _BREADTH if pending and len(groups) > _BREADTH + 1 else None]
        reasons = [self._reason(origin, group, pending, depth) for (_, origin), group in shown]
        if len(groups) > len(shown):
            reasons.append(Reason(f"and {len(groups) - len(shown)} more", "note"))
        return reasons

    def _reason(self, origin: Any, triples: list[Triple], pending: frozenset[Triple], depth: int) -> Reason:
        subject = triples[0].subject
        informative = [t for t in triples if t.predicate not in _SHOWN_IN_NAMES] if pending else triples
        reason = Reason(self.verbalizer.facts(informative or triples), self._origin(origin))
        rule = self.derivations.rules.get(origin)
        if reason.origin in ("rule", "calculated"):
            reason.rule = rule.name if rule else local_name(origin)
        inputs = [] if rule or reason.origin != "calculated" else self._inputs(subject)
        if not (rule or inputs):
            return reason
        if self._shown.issuperset(triples) or depth <= 0:
            reason.text += " (see above)" if depth > 0 else " …"
            return reason
        # The rest of what one solution states about a node has the same reasons.
        self._shown.update(t for t in self._defining_facts(subject) if self.graph.origin(t) == origin)
        self._shown.update(triples)
        pending = pending.union(triples)
        if rule:
            premises = self.derivations.premises(rule, triples, pending)
            reason.why = rule.reason or None
            reason.children = self._support(
                premises, matcher_for(self.graph, rule).prefixes, pending, depth - 1
            )
        else:
            reason.children = self._reasons(
                (t for node in inputs for t in self._defining_facts(node)), pending, depth - 1
            )
        return reason

    def _inputs(self, node: Any) -> list[Any]:
        return [
            source for source in self.graph.values(node, PROV.wasDerivedFrom) if isinstance(source, NamedNode)
        ]

    def _origin(self, origin: Any) -> str:
        graph = self.graph
        named = {graph.measured: "measured", graph.declared: "declared", ONTOLOGY_GRAPH: "ontology"}
        if origin in self.derivations.rules or origin in self.derivations.entailments:
            return "rule"
        return named.get(origin, "calculated")

    def _support(
        self, premises: Premises, prefixes: Mapping[str, str], pending: frozenset[Triple], depth: int
    ) -> list[Reason]:
        facts = [t for t in premises.facts if t.predicate not in _NAMING_PROPERTIES] or premises.facts
        tests = dict.fromkeys(
            text for test, row in premises.tests if (text := self._test(test, row, prefixes))
        )
        # A step's own figures and tests come first, or the long branches would bury them.
        reasons = self._reasons(facts, pending, depth)
        given = [each for each in reasons if each.origin in _GIVEN]
        holding = [Reason(text, "holds") for text in list(tests)[:_BREADTH]]
        return given + holding + [each for each in reasons if each.origin not in _GIVEN]

    def _test(self, test: tree.Filter | tree.Pattern, row: Row, prefixes: Mapping[str, str]) -> str | None:
        if isinstance(test, tree.Pattern):
            return self.verbalizer.pattern(test, row, prefixes)
        expression = test.expression
        values = [row.get(name) for name in expression.variables]
        # Comparing two nodes only keeps them apart, or puts them in order.
        if not expression.tests and len(values) > 1 and all(isinstance(v, NamedNode) for v in values):
            return None
        return self.verbalizer.expression(expression, row, prefixes)

    def _finding(self, finding: NamedNode) -> Reason:
        graph, described = self.graph, self.knowledge.described
        code, self._shown = graph.value(finding, LG.code), set()
        shapes = [shape for shape in graph.values(finding, PROV.wasAttributedTo) if shape in described.about]
        shapes = shapes or [shape for shape in finding_shapes(described) if code in codes(shape, described)]
        top = Reason(f"{code}: {graph.value(finding, LG.message)}", "finding")
        if len(shapes) == 1:
            top.rule = described.name(shapes[0])
            top.why = " ".join(str(described.one(shapes[0], RDFS.comment, "")).split()) or None
        pending = frozenset({Triple(finding, RDF.type, LG.Finding)})
        failed = graph.values(finding, LG.about)
        for focus in failed[:_FAILURES]:
            causes = [cause for shape in shapes for cause in self._causes(shape, focus, pending)]
            top.children += (
                causes if len(failed) == 1 else [Reason(self.verbalizer.name(focus), "note", children=causes)]
            )
        if len(failed) > _FAILURES:
            top.children.append(Reason(f"and {len(failed) - _FAILURES} more", "note"))
        if waiver := graph.value(finding, LG.waivedBy):
            top.children.append(
                Reason(f"waived: {graph.value(waiver, LG.reason, 'no reason given')}", "declared")
            )
        return top

    def _causes(self, shape: Any, focus: Any, pending: frozenset[Triple]) -> Iterator[Reason]:
        """The facts that made a node a target of a shape, and those that its constraints found."""
        described, premises, prefixes = self.knowledge.described, Premises(), dict[str, str]()
        for group, own_prefixes in shape_patterns(shape, described):
            matcher = Matcher(self.graph, own_prefixes, functions=all_functions(described))
            matcher.add_matches([group], {tree.THIS: focus}, premises)
            prefixes |= own_prefixes
        if not (premises.facts or premises.tests):
            return
        absent = []
        for path in (described.one(inner, SH.path) for inner in described.values(shape, SH.property)):
            if isinstance(path, NamedNode):
                premises.facts += (stated := self._about(focus, path))
                absent += (
                    [] if stated else [f"{self.verbalizer.name(focus)} has no {self.verbalizer.name(path)}"]
                )
        yield from self._support(premises, prefixes, pending, self.depth - 1)
        yield from (Reason(text, "holds") for text in absent)
