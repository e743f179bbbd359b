"""Stratifies the rules: orders them in stages, and chooses a stage for those whose folder has no number."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby

from ..graph.terms import LG, RDF, RDFS
from .dependencies import Use
from .entailment import Schema
from .rules import Rule

LAST_STAGE = 100  # after every numbered folder
_DESCRIPTIVE = {RDF.type.value, RDFS.label.value, RDFS.comment.value, LG.involvesPart.value}


@dataclass(frozen=True)
class Stage:
    """The rules that run to a fixpoint together."""

    number: int
    levels: tuple[tuple[Rule, ...], ...]  # a level runs only while all before it are settled

    @property
    def rules(self) -> list[Rule]:
        """The rules of all levels, in order."""
        return [rule for level in self.levels for rule in level]


def schedule(rules: Sequence[Rule], schema: Callable[[], Schema]) -> tuple[Stage, ...]:
    """Order rules in stages. One with no number joins each stage after all that it negates is complete."""
    numbered = [rule for rule in rules if rule.stage is not None]
    loose = [rule for rule in rules if rule.stage is None]
    starts = _starts(loose, numbered, schema()) if loose else {}
    numbers = {rule.stage or 0 for rule in numbered} | {start for start, _ in starts.values()}
    stages = []
    for number in sorted(numbers | ({LAST_STAGE} if loose else set())):
        ranks = {rule: (1, 0, *rule.order) for rule in numbered if rule.stage == number}
        ranks |= {rule: (0, depth, *rule.order) for rule, (start, depth) in starts.items() if start <= number}
        ordered = sorted(ranks, key=lambda rule: (ranks[rule], rule.node.value))
        stages.append(Stage(number, tuple(tuple(level) for _, level in groupby(ordered, ranks.get))))
    return tuple(stages)


def _starts(loose: list[Rule], numbered: list[Rule], schema: Schema) -> dict[Rule, tuple[int, int]]:
    """For each loose rule its first stage, and how many negations of other loose rules lie below it."""
    writes = {rule: schema.widen(rule.footprint.writes) for rule in (*loose, *numbered)}

    def feeds(writer: Rule, reads: Sequence[Use]) -> bool:
        return any(written.meets(read) for written in writes[writer] for read in reads)

    # A rule that states shipped terms, itself or through another rule, is wanted early.
    wanted = [
        r for r in loose if any(u.key.startswith(LG.iri) and u.key not in _DESCRIPTIVE for u in writes[r])
    ]
    wanted += [r for r in loose if any(feeds(r, _specific(n)) for n in numbered if not n.source.shipped)]
    for reader in wanted:
        wanted.extend(r for r in loose if r not in wanted and feeds(r, _specific(reader)))

    negated = {rule: [use for use in rule.footprint.reads if use.negated] for rule in loose}
    starts = {}
    for rule in loose:
        settled = [(other.stage or 0) + 1 for other in numbered if feeds(other, negated[rule])]
        starts[rule] = (max(settled, default=0) if rule in wanted else LAST_STAGE, 0)
    for _ in loose:  # enough passes for the longest chain; a loop stops here too
        for rule in loose:
            for other in (other for other in loose if other is not rule):
                (start, depth), (other_start, other_depth) = starts[rule], starts[other]
                if feeds(other, negated[rule]):
                    starts[rule] = (max(start, other_start), max(depth, other_depth + 1))
                elif feeds(other, _specific(rule)):
                    starts[rule] = (max(start, other_start), max(depth, other_depth))
    return starts


def _specific(rule: Rule) -> list[Use]:
    return [use for use in rule.footprint.reads if use.key not in _DESCRIPTIVE]
