"""Finds the parts that sit on a shaft extension, from the faces of their contacts and overlaps."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.terms import LG
from .extensions import Extension

_HOLDING_SHARE = 0.5  # of all that touches the casing: a plate that the casing is screwed to has more


def mounted_parts(columns: Columns, solids: Sequence[NamedNode], extension: Extension) -> list[NamedNode]:
    """Return the other parts that bear on the extension more than on the casing."""
    areas: dict[NamedNode, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for other, place, area in _meetings(columns, solids, extension):
        areas[other][place] += area
    holding = _HOLDING_SHARE * sum(each["casing"] + each["shoulder"] for each in areas.values())
    if extension.is_wide and not extension.turning and not holding:
        return []  # the casing must be held somewhere
    return [
        other
        for other, each in areas.items()
        if each["extension"] > each["casing"]
        and (each["extension"] > each["shoulder"] or each["shoulder"] < holding)  # a hub may butt on it
    ]


def _meetings(
    columns: Columns, solids: Sequence[NamedNode], extension: Extension
) -> Iterator[tuple[NamedNode, str, float]]:
    """Yield each other part that meets a solid, where it does, and over what area in mm²."""
    for row, solid in enumerate(solids):
        for meeting in columns.subjects(LG.firstPart, solid) + columns.subjects(LG.secondPart, solid):
            other = next((end for end in columns.ends(meeting) if end not in solids), None)
            if other is None or not (faces := columns.all(meeting, LG.face)):
                continue
            own = {
                (row, columns.one(face, LG.faceIndex))
                for face in faces
                if columns.one(face, LG.ofPart) == solid
            }
            if row in extension.turning or (
                own & extension.faces and own <= extension.faces | extension.shoulder
            ):
                # What turns with a flange is screwed to its face. A bore round it may be a mount’s.
                is_rim = extension.is_wide and columns.one(meeting, LG.contactKind) == LG.CylindricalContact
                place = "rim" if is_rim else "extension"
            else:
                place = "shoulder" if own <= extension.shoulder else "casing"
            volume, depth = columns.one(meeting, LG.volume, 0.0), columns.one(meeting, LG.depth)
            yield other, place, columns.one(meeting, LG.area) or (volume / depth if depth else 1e-6)
