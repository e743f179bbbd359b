"""Turns the arguments of `liaison explain` into explanation trees."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from pyoxigraph import NamedNode

from ..assembly.links import read_mechanism
from ..errors import LiaisonError
from ..errors import rules as errors
from ..graph.columns import Columns
from ..graph.findings import read_findings
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDF
from ..inference.knowledge import Knowledge
from .digest import finding_digest
from .explainer import DEPTH, Explainer
from .links import pair_digest, part_digest
from .name_resolution import NameResolver, resolve_rules
from .reasons import Reason
from .why_not import why_not

_MOST_PAIRS = 50  # of those that globs stand for


def answer(
    graph: KnowledgeGraph,
    knowledge: Knowledge,
    what: Sequence[str] = (),
    fact: str | None = None,
    rule: str | None = None,
    depth: int = DEPTH,
    most: int | None = None,
    brief: bool = False,
) -> tuple[list[Reason], int]:
    """Return up to `most` explanations of what is named, and how many more there are.

    With `brief`, a finding or a liaison gets a few lines in place of its derivation.
    """
    explainer, resolver = Explainer(graph, knowledge, depth), NameResolver(graph, knowledge)
    if fact is not None and (what or rule):
        raise errors.NOT_FOUND(what="--fact goes alone", hint="Leave out the other names and --rule.")
    if rule is not None:
        rules, named = resolve_rules(rule, knowledge), [resolver.instances(word) for word in what]
        return [why_not(explainer, each, named) for each in rules], 0
    if fact is not None:
        triples = resolver.facts(fact)
        return explainer.facts(triples[:most]), len(triples) - len(triples[:most])
    summaries = _in_mechanism(graph, resolver, what)
    try:
        nodes = (
            resolver.subjects(what) if what else [finding.node for finding in read_findings(Columns(graph))]
        )
    except LiaisonError:
        if not summaries:
            raise
        nodes = []  # the two parts have no liaison, but the mechanism relates them

    def explained(node: NamedNode) -> Reason:
        kinds = graph.values(node, RDF.type)
        if brief and LG.Finding in kinds:
            return finding_digest(graph, knowledge, node)
        if brief and summaries and LG.Liaison in kinds:
            joint, dof = (graph.value(node, each) for each in (LG.joint, LG.dof))
            kind = f"is {graph.value(joint, LG.key)}, with {dof} DOF" if joint else "has no known joint"
            return Reason(
                f"By its own contacts and joinings, the liaison {graph.label(node)} {kind}.", "note"
            )
        return explainer.node(node)

    trees = [explained(node) for node in nodes[:most]]
    shown = summaries[:most]
    more = max(len(nodes) - len(trees), len(summaries) - len(shown))
    return [*shown, *trees] if brief else [*trees, *shown], more


def _in_mechanism(graph: KnowledgeGraph, resolver: NameResolver, what: Sequence[str]) -> list[Reason]:
    """Explain the link of each part that one name stands for, or the pairs that two names stand for."""
    if len(what) not in (1, 2) or resolver.is_code(what[0]) or not (mechanism := read_mechanism(graph)):
        return []
    parts = set(graph.instances(LG.Part))
    named = [[node for node in resolver.instances(word) if node in parts] for word in what]
    if len(named) == 1:
        return [part_digest(mechanism, part) for part in named[0][:_MOST_PAIRS]]
    pairs = [(one, other) for one, other in product(*named) if one != other]
    touching = [(one, other) for one, other in pairs if other in graph.values(one, LG.touches)]
    return [pair_digest(mechanism, *pair) for pair in (touching or pairs)[:_MOST_PAIRS]]
