"""Finds rules that never reach a fixpoint, and negations that are not stratified."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from pyoxigraph import NamedNode

from ...graph.sparql import tree
from ...graph.terms import LG
from ...inference.dependencies import ANY, walk
from ...inference.rules import Rule
from ...inference.sources import short
from .flow import Flow

Verdict = tuple[str, list[Rule], str]  # severity, the rules involved, message


def non_terminating_rules(flow: Flow, checked: set[Rule]) -> Iterator[Verdict]:
    """Yield the rules that compute new values from their own results."""
    for rule in flow.rules:
        for function in sorted(flow.fresh_functions(rule)):
            yield "error", [rule], f"{rule.name} states {function}(), which gives other facts on every run"
    for stage in flow.knowledge.stages:
        for cycle in flow.loops(stage.rules) if checked.intersection(stage.rules) else ():
            rules = list(dict.fromkeys(rule for rule, _ in cycle))
            through = " through " + ", ".join(rule.name for rule in rules[1:]) if rules[1:] else ""
            loop = f"it computes {cycle[0][1]} from values that it has made itself{through}"
            if any(_is_bounded(flow, rule, name) for rule, name in cycle):
                yield "warning", rules, f"{rules[0].name} settles only if a FILTER stops it: {loop}"
            else:
                yield "error", rules, f"{rules[0].name} would never settle: {loop}"


def _is_bounded(flow: Flow, rule: Rule, name: str) -> bool:
    operands = flow.derivation(rule, name)[0]
    return any(isinstance(e, tree.Filter) and e.variables & operands for e, _ in walk(rule.query.body))


def unstratified_negations(flow: Flow, checked: set[Rule]) -> Iterator[Verdict]:
    """Yield each negation, OPTIONAL or aggregate over facts that a later rule may still add."""
    turn = flow.knowledge.turns
    for reader in flow.rules:
        meant = {term.value for term in flow.knowledge.described.values(reader.node, LG.readsSoFar)}
        clashes: dict[str, list[Rule]] = defaultdict(list)
        suspects = [rule for rule in flow.rules if reader in checked or rule in checked]
        for read in (use for use in reader.footprint.reads if use.negated and use.key not in meant):
            # Rules that each say "unless it has one already" are a list of preferences, not a clash.
            is_default = flow.can_add_to(reader, reader, read)
            clashes[read.key] += [
                writer
                for writer in suspects
                if turn[writer] >= turn[reader]
                and not (is_default and (writer is reader or turn[writer] > turn[reader]))
                and flow.can_add_to(writer, reader, read)
            ]
        for key, writers in clashes.items():
            if writers:
                last = max(writers, key=turn.__getitem__)
                term = "any fact" if key == ANY else short(NamedNode(key), reader.prefixes)
                message = (
                    f"{reader.name} negates, counts or optionally reads {term} before it has settled: "
                    f"{last.name} states it in stage {turn[last][0]}. Give the rule a later stage or a "
                    f"higher sh:order or, if this is meant, `lg:readsSoFar {term}`."
                )
                yield "error", [reader, *writers], message
