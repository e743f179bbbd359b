"""Reads a large assembly's placements from the STEP text, since the kernel takes quadratic time over them.

The kernel's time grows with the square of an assembly's length. Only the usual way of stating a
placement is read here: a file that uses any other is left to the kernel as a whole.
"""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from liaisongraph_ingest.records import Floats
from liaisongraph_ingest.step.occurrences import USAGE
from liaisongraph_ingest.step.syntax import StepText
from liaisongraph_ingest.step.units import Units

MANY_USAGES = 1000
_LARGEST = 1e12  # of a coordinate


@dataclass(frozen=True, eq=False)
class Usage:
    """One placement of a product in an assembly."""

    parent: int  # a product definition, as is the child
    child: int
    placement: Floats  # (4, 4) in millimetres
    entities: tuple[int, ...]  # those that state it, the usage itself first


class _UnusualError(Exception):
    pass


def plain_usages(text: StepText, units: Units) -> list[Usage]:
    """Return all usages in the file's order, or none if they are few or any has an unusual form."""
    if text.count(USAGE) < MANY_USAGES:
        return []
    try:
        usages = _Reader(text, units).usages()
        return [usages[usage.number] for usage in text.of_kind(USAGE)]
    except (_UnusualError, KeyError):
        return []


class _Reader:
    def __init__(self, text: StepText, units: Units) -> None:
        self._text, self._units = text, units
        self._owners: dict[int, set[int]] = defaultdict(set)
        self._spaces: dict[int, tuple[set[int], float]] = {}
        self._inverse_frame = cache(
            lambda *frame: np.linalg.inv(self._frame(*frame))
        )  # one serves all instances
        for link in text.of_kind("SHAPE_DEFINITION_REPRESENTATION"):
            self._owners[link.reference(1)].add(text[link.reference(0)].reference(2))

    def usages(self) -> dict[int, Usage]:
        text, found = self._text, {}
        for link in text.numbers_of("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"):
            relation, shape = self._links(link, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", 2)
            usage = text[self._links(shape, "PRODUCT_DEFINITION_SHAPE", 1)[0]]
            inner, outer, motion = self._links(relation, "", 3)
            start, end = self._links(motion, "ITEM_DEFINED_TRANSFORMATION", 2)
            parent, child = usage.reference(3), usage.reference(4)
            owners = self._owners[inner], self._owners[outer]
            if usage.kind != USAGE or usage.number in found or owners != ({child}, {parent}):
                raise _UnusualError
            placement = self._frame(end, outer, inner) @ self._inverse_frame(start, inner, outer)
            found[usage.number] = Usage(parent, child, placement, (usage.number, shape, link, relation))
        return found

    def _links(self, number: int, kind: str, count: int) -> list[int]:
        """Return what an entity refers to, if it is of the kind and has the usual count of references."""
        found, links = self._text.kind_and_links(number)
        if found != kind or len(links) != count:
            raise _UnusualError
        return links

    def _space(self, representation: int) -> tuple[set[int], float]:
        """Its items, and its length unit in millimetres."""
        if representation not in self._spaces:
            entity = self._text[representation]
            unit = self._units.length(entity.reference(2))
            if unit is None:
                raise _UnusualError
            self._spaces[representation] = set(entity.references(1)), unit
        return self._spaces[representation]

    def _frame(self, number: int, home: int, other: int) -> Floats:
        items, unit = self._space(home)
        if number not in items and number in self._space(other)[0]:  # some systems swap the two
            raise _UnusualError
        kind, links = self._text.kind_and_links(number)
        if len(links) != 3:  # a direction is left out
            links = [self._text[number].reference(at) for at in (1, 2, 3)]
        origin, z, x = [self._text[link].numbers() for link in links]
        z, x = z or [0.0, 0.0, 1.0], x or [1.0, 0.0, 0.0]
        if kind != "AXIS2_PLACEMENT_3D" or not len(origin) == len(z) == len(x) == 3:
            raise _UnusualError
        if not max(map(abs, origin)) < _LARGEST:
            raise _UnusualError
        placement = _rotation(*z, *x).copy()
        placement[:3, 3] = [value * unit for value in origin]
        return placement


@lru_cache(maxsize=256)
def _rotation(*directions: float) -> Floats:
    """Return the (4, 4) rotation of a STEP frame, given its z and then its x."""
    z, x = list(directions[:3]), list(directions[3:])
    y = _cross(z, x)
    if not max(map(abs, directions)) < _LARGEST or not math.hypot(*y) > 1e-9:
        raise _UnusualError
    columns = [[value / math.hypot(*axis) for value in axis] for axis in (_cross(y, z), y, z)]
    return np.array([*zip(*columns, [0.0] * 3, strict=True), (0.0, 0.0, 0.0, 1.0)])


def _cross(a: list[float], b: list[float]) -> list[float]:
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
