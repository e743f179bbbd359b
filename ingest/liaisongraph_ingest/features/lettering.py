"""Recognises engraved and raised lettering: many small, different outlines of one depth on one face."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ..geometry.grouping import group_close_values
from .face_graph import FaceGraph
from .records import Feature

_FEWEST_GLYPHS = 3  # of different sizes
_LARGEST_GLYPH = 0.15  # of the shape's size


def gather_lettering(body: FaceGraph) -> None:
    """Replace the pockets or bosses that make up a piece of text with one feature."""
    groups: dict[tuple[str, int], list[int]] = defaultdict(list)
    for number, feature in enumerate(body.features):
        small = feature.dimensions.get("length", body.size) < _LARGEST_GLYPH * body.size
        if feature.kind in ("pocket", "boss") and small and not feature.through:
            groups[feature.kind, body.supports[number][0]].append(number)
    absorbed: set[int] = set()
    for numbers in groups.values():
        for rows in group_close_values(
            np.array([_relief(body.features[n]) for n in numbers]), body.tolerance
        ):
            glyphs = [numbers[row] for row in rows]
            if absorbed.isdisjoint(glyphs) and _is_text([body.features[n] for n in glyphs]):
                absorbed.update(_merge(body, glyphs))
    body.supports = [support for n, support in enumerate(body.supports) if n not in absorbed]
    body.features = [feature for n, feature in enumerate(body.features) if n not in absorbed]


def _relief(feature: Feature) -> float:
    return feature.dimensions["depth" if feature.kind == "pocket" else "height"]


def _is_text(glyphs: list[Feature]) -> bool:
    odd = [g for g in glyphs if g.profile == "irregular" or g.dimensions.get("sides", 0) > 6]
    lengths = np.array([glyph.dimensions["length"] for glyph in odd])
    return len(group_close_values(np.log(lengths), 0.01)) >= _FEWEST_GLYPHS and _relief(
        glyphs[0]
    ) < 0.5 * np.median(lengths)


def _merge(body: FaceGraph, glyphs: list[int]) -> list[int]:
    """Add the lettering, and return what it replaces, the islands and eyes inside the letters included."""
    first = body.features[glyphs[0]]
    faces = {face for number in glyphs for face in body.features[number].faces}
    inner = [
        number
        for number, feature in enumerate(body.features)
        if faces.intersection(body.supports[number][:1])
        and (feature.kind != "hole" or not feature.through)
        and feature.dimensions.get("depth", feature.dimensions.get("height", 0.0)) <= 1.01 * _relief(first)
    ]
    for number in inner:
        faces.update(body.features[number].faces)
    for face in faces:
        body.fillets.pop(face, None)
    body.chamfers -= faces
    sizes = {"count": len(glyphs), "depth" if first.kind == "pocket" else "height": _relief(first)}
    origin = np.mean([body.features[number].origin for number in glyphs], axis=0)
    text = replace(
        first, profile="lettering", faces=tuple(sorted(faces)), origin=origin, dimensions=sizes, openings=()
    )
    body.add(text, on=body.supports[glyphs[0]][:1])
    return glyphs + inner
