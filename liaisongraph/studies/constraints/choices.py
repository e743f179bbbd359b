"""Applies the intent file's `constraints`: the directions that the designer releases or holds."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from pyoxigraph import NamedNode

from ...assembly.constraint_network import ConstraintNetwork, Interface
from ...errors import variation as problems
from ...graph.terms import LG
from ...mechanics.constraint_release import ConstraintSet, Row
from ...mechanics.interfaces import Direction
from ...mechanics.words import direction_words
from ...support.formatting import format_list
from ...support.source_text import SourceError


def apply_choices(network: ConstraintNetwork) -> None:
    """Mark the declared releases and holds in the network. Raise if one names no single contact."""
    columns = network.columns
    nodes = network.graph.instances(LG.DirectionChoice)
    for node in sorted(nodes, key=lambda node: columns.one(node, LG.ordinal, 0)):
        parts, line = columns.all(node, LG.chosenBetween), columns.one(node, LG.sourceLine, 0)
        kind, vector = columns.one(node, LG.directionKind), columns.direction(columns.one(node, LG.frame))
        if len(parts) != 2 or (kind is not None and (kind not in ("turn", "slide") or not any(vector or ()))):
            what = "two parts as lg:chosenBetween and, with “turn” or “slide”, a direction in its lg:frame"
            raise SourceError(problems.INCOMPLETE, line, subject="a direction choice", what=what)
        for part in parts:
            if part not in network.body_of:
                raise SourceError(problems.STANDARD_PART, line, part=network.label(part))
        _Choice(network, node, (parts[0], parts[1])).apply()


def way_text(kind: str, vector: Iterable[float]) -> str:
    """Write a direction in the intent file's syntax, such as "turn z"."""
    along = direction_words(np.array(list(vector)))
    return f"{kind} {along}" if along in "xyz" else f"{{{kind}: [{along.strip('()')}]}}"


class _Choice:
    def __init__(
        self, network: ConstraintNetwork, node: NamedNode, parts: tuple[NamedNode, NamedNode]
    ) -> None:
        one = network.columns.one
        self.network, self.node, self.parts = network, node, parts
        self.line = one(node, LG.sourceLine, 0)
        self.releases = one(node, LG.directionState) == LG.ReleasedDirection
        self.names = " and ".join(map(network.label, parts))
        self.bodies = network.body_of[parts[0]], network.body_of[parts[1]]
        self.pair = min(self.bodies), max(self.bodies)

    def apply(self) -> None:
        columns, candidates = self.network.columns, self._candidates()
        kind = columns.one(self.node, LG.directionKind)
        if kind is None:
            for row in self._only(candidates, "anything").hold.rows:
                if not row.chosen:
                    self._mark(row)
            return
        vector = np.array(columns.direction(columns.one(self.node, LG.frame)), float)
        vector /= np.linalg.norm(vector)
        wanted = Direction(kind, self._point(), vector)
        holding = [each for each in candidates if each.hold.group_along(kind, vector)]
        if holding or self.releases:
            self._mark(self._only(holding, wanted.words()).hold.row_along(kind, vector))
            return
        hold = ConstraintSet(*self.bodies, precision=self.network.reader.precision(*self.parts))
        hold.rows.append(Row(hold, wanted, chosen=True))
        self.network.add(Interface(self.parts, "declared hold", hold, [], self.node))

    def _mark(self, row: Row) -> None:
        row.chosen, row.released, row.group = True, self.releases, None

    def _point(self) -> np.ndarray:
        space = self.network.space(self.pair)
        if 0 < space.dof < 6 and len(space.turns):
            return space.point
        points = [r.direction.point for e in self.network.between.get(self.pair, ()) for r in e.hold.rows]
        return np.mean(points or [self.network.centroid(part) for part in self.parts], axis=0)

    def _candidates(self) -> list[Interface]:
        columns = self.network.columns
        found = everything = [each for each in self.network.between.get(self.pair, ()) if each.stated]
        number, faces = columns.one(self.node, LG.contactNumber), columns.all(self.node, LG.chosenFace)
        if number is not None:
            found = [each for each in found if each.number == number]
        if faces:
            found = [each for each in found if set(faces) & set(columns.all(each.source, LG.face))]
        if not found and (number is not None or faces):
            raise SourceError(
                problems.NO_CONTACT, self.line, parts=self.names, known=_numbered(everything) or "none"
            )
        return found

    def _only(self, found: list[Interface], direction: str) -> Interface:
        if not found:
            raise SourceError(problems.NOT_HELD, self.line, parts=self.names, direction=direction)
        if len(found) > 1:
            raise SourceError(problems.SEVERAL_CONTACTS, self.line, parts=self.names, known=_numbered(found))
        return found[0]


def _numbered(interfaces: list[Interface]) -> str:
    return format_list([f"{each.number} ({each.name})" for each in interfaces], limit=None)
