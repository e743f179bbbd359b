"""Gathers what is printed for each step: its title, items, tools, words and pictures."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...assembly.disassembly_model import Parts
from ...support.formatting import format_list
from . import wording
from .figures import Arrival, Figures, Illustrator
from .parts_list import Line, PartsList
from .wording import Row

_LEAST_MERGED = 3  # steps in a row that bring in one item from different sides


@dataclass(slots=True)
class Card:
    """One step as it is printed, or several like steps that share a picture."""

    numbers: str
    bench: str | None  # the letter of the sub-assembly that is being built
    title: str = ""
    quantities: dict[Line, str] = field(default_factory=dict)
    tools: list[str] = field(default_factory=list)
    directions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    figures: Figures | None = None


class CardWriter:
    """Follows a sequence, and keeps track of what lies on each bench."""

    def __init__(self, sequence: Row, items: PartsList, illustrator: Illustrator) -> None:
        self._steps, self._items, self._illustrator = sequence["steps"], items, illustrator
        self._blockages = {blockage["step"]: blockage for blockage in sequence["blockages"]}
        begun = dict.fromkeys(step["prepares"] for step in self._steps if step["prepares"])
        self._letters = {number: letters(row) for row, number in enumerate(begun)}

    def cards(self) -> Iterator[Card]:
        """Yield the cards in order."""
        benches: dict[int | None, Parts] = defaultdict(frozenset)
        for _, like in itertools.groupby(self._steps, key=self._likeness):
            run = list(like)
            for steps in [run] if _share_a_picture(run) else [[step] for step in run]:
                yield self._card(steps, benches[steps[0]["prepares"]])
                benches[steps[0]["prepares"]] |= self._solids(steps, "parts")

    def _likeness(self, step: Row) -> object:
        lines = self._items.copies(self._items.solids(step["parts"]))
        if step["sub_assembly"] or step["aside"] or not step["path"] or len(lines) > 1:
            return step["number"]
        return *lines, step["prepares"], wording.action(step, None)

    def _solids(self, steps: Sequence[Row], key: str) -> Parts:
        return self._items.solids([part for step in steps for part in step[key]])

    def _card(self, steps: Sequence[Row], present: Parts) -> Card:
        first, last = steps[0], steps[-1]
        numbers = "–".join(map(str, dict.fromkeys((first["number"], last["number"]))))
        card = Card(numbers, self._letters.get(first["prepares"]), tools=wording.tools(steps))
        copies = self._items.copies(self._solids(steps, "parts"))
        if not first["sub_assembly"]:
            card.quantities = {line: _quantity(line, each) for line, each in copies.items()}
        card.title = self._title(first, copies)
        onto = [part for step in steps for part in step["onto"]]
        longest = max(steps, key=lambda step: len(step["path"]))
        card.directions += wording.directions({**longest, "onto": onto}, self._items, _category(copies))
        card.warnings += dict.fromkeys(each for step in steps for each in wording.warnings(step, self._items))
        if blockage := self._blockages.get(first["number"]):
            card.warnings.insert(0, wording.blocked(blockage))
        elif first["joined_by"]:
            card.directions.insert(0, f"Join these parts beforehand: {format_list(first['joined_by'])}.")
        arrivals = [arrival for step in steps for arrival in self._arrivals(step)]
        aside = first["aside"] and {**first["aside"], "parts": self._solids([first["aside"]], "parts")}
        card.figures = self._illustrator.step(
            arrivals, present, self._solids(steps, "onto"), card.title, aside
        )
        return card

    def _title(self, step: Row, copies: dict[Line, list[Parts]]) -> str:
        if step["sub_assembly"]:
            return f"{wording.action(step, None)} sub-assembly {self._letters[step['number']]}"
        names = [
            f"{line.name} ({len(each)} pieces)" if len(each) > 1 and each[0] in line.copies else line.name
            for line, each in copies.items()
        ]
        what = format_list(names, 2)
        if step["number"] in self._blockages:
            return f"No known way in: {what}"
        if not step["path"]:
            return f"Start with {what}"
        return f"{wording.action(step, _category(copies))} {what}"

    def _arrivals(self, step: Row) -> Iterator[Arrival]:
        solids = self._items.solids(step["parts"])
        copies = [(line, copy) for line, each in self._items.copies(solids).items() for copy in each]
        if step["sub_assembly"]:
            yield Arrival(solids, step["path"], self._letters[step["number"]])
        elif len(copies) == step["quantity"] or not step["path"]:
            yield from (Arrival(copy, step["path"], str(line.number)) for line, copy in copies)
        elif len(solids) == step["quantity"]:
            for line, copy in copies:
                yield from (
                    Arrival(frozenset([each]), step["path"], str(line.number)) for each in sorted(copy)
                )
        else:
            yield Arrival(solids, step["path"], str(copies[0][0].number))


def letters(row: int) -> str:
    """Name a sub-assembly as a spreadsheet names its columns.

    >>> letters(0), letters(25), letters(26)
    ('A', 'Z', 'AA')
    """
    return (letters(row // 26 - 1) if row >= 26 else "") + chr(ord("A") + row % 26)


def _category(copies: dict[Line, list[Parts]]) -> str | None:
    return next(iter(copies)).category if len(copies) == 1 else None


def _share_a_picture(like: Sequence[Row]) -> bool:
    """Two like steps from opposite sides are shown one by one, since no view has both."""
    ways = [step["path"][-1]["direction"] for step in like if step["path"]]
    return len(like) >= _LEAST_MERGED or (len(ways) == 2 and np.dot(*ways) > 0.9)


def _quantity(line: Line, copies: list[Parts]) -> str:
    if all(copy in line.copies for copy in copies):
        return f"{len(copies)} ×"
    return "part of"
