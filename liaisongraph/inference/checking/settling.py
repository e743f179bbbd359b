"""Rules that would never settle, and negations of what has not settled yet."""

from __future__ import annotations

from collections.abc import Iterator

from pyoxigraph import NamedNode

from ...graph.sparql import tree
from ..footprint import ANY, Use, walk
from ..rules import Rule
from ..sources import short
from .flow import Flow

Verdict = tuple[str, list[Rule], str]  # severity, the rules involved, message


def endless_rules(flow: Flow) -> Iterator[Verdict]:
    for rule in flow.rules:
        for function in sorted(flow.fresh_functions(rule)):
            yield "error", [rule], f"{rule.name} states {function}(), which gives other facts on every run"
    for stage in flow.knowledge.stages:
        for ring in flow.loops(stage.rules):
            rules = list(dict.fromkeys(rule for rule, _ in ring))
            through = " through " + ", ".join(rule.name for rule in rules[1:]) if rules[1:] else ""
            loop = f"it computes {ring[0][1]} from values that it has made itself{through}"
            if any(_is_bounded(flow, rule, name) for rule, name in ring):
                yield "warning", rules, f"{rules[0].name} settles only if a FILTER stops it: {loop}"
            else:
                yield "error", rules, f"{rules[0].name} would never settle: {loop}"


def _is_bounded(flow: Flow, rule: Rule, name: str) -> bool:
    ingredients = flow.recipe(rule, name)[0]
    return any(isinstance(e, tree.Filter) and e.variables & ingredients for e, _ in walk(rule.query.body))


def unsettled_negations(flow: Flow) -> Iterator[Verdict]:
    """A negation, OPTIONAL or aggregate over facts that a rule may still add when it runs."""
    turns: dict[Rule, list[tuple[int, int]]] = {rule: [] for rule in flow.rules}
    for stage in flow.knowledge.stages:
        for number, level in enumerate(stage.levels):
            for rule in level:
                turns[rule].append((stage.number, number))
    for reader in flow.rules:
        negated = [use for use in reader.footprint.reads if use.negated]
        for writer in flow.rules if negated else ():
            if turns[writer][0] < turns[reader][0]:
                continue
            for read in (use for use in negated if flow.can_add_to(writer, reader, use)):
                if not _takes_turns(flow, reader, writer, read, turns[writer][0] > turns[reader][0]):
                    term = "any fact" if read.key == ANY else short(NamedNode(read.key), reader.prefixes)
                    when = f"in stage {turns[writer][0][0]}"
                    yield (
                        "error",
                        [reader, writer],
                        f"{reader.name} negates, counts or optionally reads {term} before it has settled: "
                        f"{writer.name} states it {when}. Give {reader.name} a later stage "
                        "or a higher sh:order.",
                    )
                    break


def _takes_turns(flow: Flow, reader: Rule, writer: Rule, read: Use, later: bool) -> bool:
    """Rules that each say "unless it has one already" are a list of preferences, not a clash."""
    return (writer is reader or later) and flow.can_add_to(reader, reader, read)
