"""Measures the shafts and round flanges that stand out of compact solids and products, as a motor's does."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points

from ...graph.columns import Columns
from ...graph.facts import Facts, child
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...support.formatting import rounded
from .casing import Casing, Unit
from .extensions import Extension, find_extensions
from .mounted_parts import Neighbours

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 27

_MOST_SOLIDS = 150  # a product of more is no single motor


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return the most prominent shaft extension of each compact part and product."""
    facts, columns = Facts(), Columns(graph)
    neighbours = Neighbours(columns, geometry)
    measured: dict[object, tuple[Unit, list[Extension]]] = {}
    casing_of = cache(lambda unit, extension: unit.casing(extension.tip, extension.direction))
    for node, solids in _units(columns, neighbours.placed):
        parts = [neighbours.placed[solid] for solid in solids]
        hardware = [columns.is_a(solid, LG.StandardPart) for solid in solids]
        poses = Unit.poses_of(parts)
        key = (tuple(part.shape for part in parts), tuple(hardware), (poses.round(4) + 0.0).tobytes())
        if key not in measured:
            unit = Unit([geometry.shapes[part.shape] for part in parts], poses, hardware)
            measured[key] = unit, find_extensions(unit) if unit.is_compact else []
        unit, extensions = measured[key]
        found = [(each, neighbours.mounted_on(solids, each)) for each in extensions]
        if found:
            extension, mounted = max(found, key=lambda pair: pair[0].prominence(_volume(columns, pair[1])))
            stated = _state(facts, node, extension, casing_of(unit, extension))
            turning = [solids[row] for row in extension.turning]
            still = [solid for solid in solids if solid not in turning]
            facts.add(stated, casingSolid=still, extensionSolid=turning, mountedPart=mounted)
            pose = parts[0].placement
            facts.frame(
                stated, transform_points(pose, extension.root), rotate_vectors(pose, extension.direction)
            )
    return facts


def _units(columns: Columns, parts: Iterable[NamedNode]) -> Iterator[tuple[NamedNode, list[NamedNode]]]:
    """Yield each custom part by itself, and each product with its solids. The whole model is left out."""
    solids = defaultdict(list)
    for part in parts:
        if not columns.is_a(part, LG.StandardPart):
            yield part, [part]
        for product in columns.all(part, LG.within):
            solids[product].append(part)
    for product, members in solids.items():
        is_unit = columns.one(product, LG.parent) or columns.is_a(product, LG.MultiSolidProduct)
        if is_unit and 1 < len(members) <= _MOST_SOLIDS:
            yield product, sorted(members, key=lambda part: columns.one(part, LG.path))


def _volume(columns: Columns, parts: Iterable[NamedNode]) -> float:
    return sum(columns.one(part, LG.volume, 0.0) for part in parts)


def _state(facts: Facts, owner: NamedNode, extension: Extension, casing: Casing) -> NamedNode:
    node = child(owner, "shaft-extension")
    facts.add(owner, shaftExtension=node)
    return facts.add(
        node,
        LG.ShaftExtension,
        diameter=rounded(extension.diameter),
        length=rounded(extension.length),
        isFlange=extension.is_flange,
        pilotDiameter=rounded(extension.pilot_diameter),
        casing=facts.add(
            child(node, "casing"),
            LG.Casing,
            length=rounded(casing.length),
            width=rounded(casing.width),
            height=rounded(casing.height),
            volume=rounded(casing.volume),
            solidity=rounded(casing.solidity),
            lengthwiseOffset=rounded(casing.lengthwise_offset),
            crosswiseOffset=rounded(casing.crosswise_offset),
            faceHoles=casing.face_holes,
            roundCasing=casing.is_round,
        ),
    )
