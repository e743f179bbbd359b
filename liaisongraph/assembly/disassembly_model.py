"""Reads from the graph what disassembly and collision studies need: contacts, allowances and handling units.

A part is its row in `Model.parts`. A unit is a set of parts that is handled as one piece.
"""

from __future__ import annotations

import copy
import math
from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points
from liaisongraph_ingest.geometry.vectors import reject, unit
from liaisongraph_ingest.records import Floats, Model
from liaisongraph_ingest.tolerances import Tolerances

from ..collision.scene import Relief, Scene
from ..graph.columns import Columns
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDF
from ..support.formatting import significant, tie_break
from .misalignment import straightening

Parts = frozenset[int]


@dataclass(frozen=True, eq=False, slots=True)
class PartContact:
    """A contact, seen from one of its two parts."""

    other: int
    kind: str
    point: Floats
    axis: Floats  # the normal into `other`, or the axis of a round contact
    reference: Floats | None
    area: float
    round: bool
    encloses: bool  # a round contact that keeps its shaft from leaving sideways
    firm: bool  # neither a sliver nor an edge contact


@dataclass(frozen=True, eq=False, slots=True)
class Allowance:
    """Permission for a part to pass through its host's material, as a screw does through its thread."""

    node: NamedNode
    kind: str  # the key of an lg:AllowanceKind
    part: int
    host: int
    point: Floats
    directions: tuple[Floats, ...]  # the directions in which `part` may leave `host`


class DisassemblyModel:
    """An assembly's parts, contacts, allowances and units, with a collision scene of its meshes."""

    def __init__(self, graph: KnowledgeGraph, model: Model) -> None:
        self.graph, self.columns, self.model = graph, Columns(graph), model
        by_path = {
            paths[0]: node for node, paths in self.columns.column(LG.path).items() if self._is_part(node)
        }
        self.nodes: list[NamedNode] = [by_path[part.path] for part in model.parts]
        self.rows = {node: row for row, node in enumerate(self.nodes)}
        self.volumes = np.array([abs(model.shapes[part.shape].volume) for part in model.parts])
        self.centroids = np.array(
            [transform_points(p.placement, model.shapes[p.shape].centroid) for p in model.parts]
        )
        self.touches = self._touches()
        self.allowances: dict[Parts, Allowance] = {}
        reliefs: dict[Parts, Relief] = {}
        for part, node in enumerate(self.nodes):
            for allowance in self.columns.all(node, LG.allowance):
                self._read_allowance(part, allowance, reliefs)
        self.overlaps = {self.pair_of(node): node for node in graph.instances(LG.Overlap)}
        self._wholes = self._units()
        self.units = list(self._wholes)  # the same, until a bought unit is opened
        self.set_mates: dict[int, Parts] = {}  # all the members of a standard part's fastening set
        self.held: dict[int, Parts] = {}  # the custom parts that this set acts on
        for node in graph.instances(LG.FasteningSet):
            members = self.related(node, LG.member)
            self.set_mates |= dict.fromkeys(members, members)
            self.held |= dict.fromkeys(members, self.related(node, LG.holds))
        self.nuts = [  # that each part is threaded into
            frozenset(
                nut for nut in self.related(node, LG.threadedInto) if self.of(nut, LG.category) == LG.Nut
            )
            for node in self.nodes
        ]
        self.neighbours = self._neighbours()
        gap = graph.value(graph.node("analysis"), LG.gapTolerance, Tolerances().gap)
        self.scene = Scene(model, Tolerances(gap=gap), reliefs)

    def of(self, part: int, predicate: NamedNode, default: Any = None) -> Any:
        """Return a part's first value for a property."""
        return self.columns.one(self.nodes[part], predicate, default)

    def related(self, node: NamedNode, predicate: NamedNode) -> Parts:
        """Return the parts among a node's values for a property."""
        return frozenset(self.rows[each] for each in self.columns.all(node, predicate) if each in self.rows)

    def pair_of(self, relation: NamedNode) -> Parts:
        """Return the two parts of a contact, liaison or overlap."""
        return self.related(relation, LG.firstPart) | self.related(relation, LG.secondPart)

    def frame(self, owner: Any) -> tuple[Floats, Floats] | None:
        """Return the (3,) origin and unit z axis of a node's frame, or None."""
        frame = self.columns.frame_of(owner)
        if frame is None or frame.direction is None or not any(frame.direction):
            return None
        return np.array(frame.point or (0.0, 0.0, 0.0)), unit(np.array(frame.direction))

    def stem(self, part: int) -> tuple[Floats, Floats] | None:
        """Return a point at a fastener's head and the direction of its tip, or None."""
        return self.frame(self.of(part, LG.stem))

    def pieces(self, parts: Parts) -> list[Parts]:
        """Return the pieces that a bought unit may be opened into, or else just the unit."""
        pieces: dict[NamedNode | None, set[int]] = defaultdict(set)
        for part in sorted(parts):
            pieces[self.of(part, LG.comesOffWith)].add(part)
        return [parts] if None in pieces else [frozenset(piece) for piece in pieces.values()]

    def is_simple(self, unit: Parts) -> bool:
        """Tell whether a bought unit has so few pieces that it may be taken wholly apart."""
        return all(self.columns.one(each, LG.mayBeOpened) for each in self.bought_units(unit))

    @cached_property
    def clashes(self) -> dict[Parts, float]:
        """The depths in mm of the overlaps that are no thread or press fit."""
        return {
            pair: depth
            for pair, node in self.overlaps.items()
            if pair not in self.allowances and (depth := self.columns.one(node, LG.depth))
        }

    def with_clashes_mended(self) -> DisassemblyModel:
        """Return a view of the model in whose scene each clash is set straight, or cut back by its depth."""
        view = copy.copy(self)
        moves = {part: move for pair in self.clashes for part, move in self._straightened(pair).items()}
        view.scene = self.scene.mended(self.clashes, moves)
        return view

    def handle_as(self, units: Iterable[Parts]) -> None:
        """Treat each of the given sets of parts as one unit from now on."""
        for parts in units:
            for part in parts:
                self.units[part] = parts

    def bought_units(self, parts: Parts) -> set[NamedNode]:
        """Return the bought units with removable pieces that the parts belong to."""
        pieces = (part for part in parts if self.of(part, LG.comesOffWith))
        wholes = (whole for part in pieces for whole in self.columns.all(self.nodes[part], LG.movesWith))
        return {whole for whole in wholes if whole not in self.rows}

    def rank(self, parts: Parts) -> float:
        """Return the parts' highest removal rank, which is infinite if one is a custom part."""
        return max(self.of(part, LG.removalRank, math.inf) for part in parts)

    def is_clamp(self, unit: Parts) -> bool:
        """Tell whether a unit is a screw, a nut or another part that fastens and carries nothing."""
        return bool(self.of(self.largest(unit), LG.clamps)) and self.rank(unit) < math.inf

    def fastened_with(self, clamp: Parts) -> Parts:
        """Return the members of a fastener's set, and the parts that the set holds."""
        groups = (self.set_mates, self.held)
        return clamp.union(*(group.get(part, ()) for part in clamp for group in groups))

    def likeness(self, parts: Parts) -> Hashable:
        """Return a key that is the same for copies of one part or unit."""
        main = self.largest(parts)
        kind = self.of(main, LG.category) or self.of(main, LG.name)
        return kind, len(parts), significant(self.volume(parts), 4), len(self.scene.shapes[main].faces)

    def largest(self, parts: Parts) -> int:
        """Return the part with the most volume."""
        return max(sorted(parts), key=lambda part: self.volumes[part])

    def volume(self, parts: Parts) -> float:
        """Return the parts' volume in mm³, rounded so that equal parts tie."""
        return tie_break(sum(self.volumes[part] for part in parts))

    def name(self, parts: Parts) -> str:
        """Name a part, a bought unit, or a group after its largest part."""
        largest = self.largest(parts)
        if len(parts) == 1:
            return self.columns.label(self.nodes[largest])
        for whole in self.columns.all(self.nodes[largest], LG.movesWith):
            if whole not in self.rows and self._is_body_of_unit(parts, largest):
                return self.columns.label(whole)
        if (piece := self.of(largest, LG.comesOffWith)) and parts in self.pieces(self._wholes[largest]):
            return self.columns.label(piece)
        rest = self.name(parts - {largest}) if len(parts) == 2 else f"{len(parts) - 1} more"
        return f"{self.columns.label(self.nodes[largest])} with {rest}"

    def _is_body_of_unit(self, parts: Parts, largest: int) -> bool:
        """Whether the parts are a unit, whole or but for pieces that have come off."""
        whole = self._wholes[largest]
        return parts == whole or (
            parts < whole and 2 * len(parts) > len(whole) and parts == self.units[largest]
        )

    def _straightened(self, pair: Parts) -> dict[int, Floats]:
        """The smaller of two parts, with the move that sets it straight if it is a custom part askew."""
        host = self.largest(pair)
        (part,) = pair - {host}
        if len(self._wholes[part]) > 1 or self.of(part, LG.category):
            return {}
        return {} if (move := straightening(self.model, part, host)) is None else {part: move}

    def _is_part(self, node: NamedNode) -> bool:
        return LG.Part in self.columns.all(node, RDF.type)

    def _touches(self) -> list[list[PartContact]]:
        one, touches = self.columns.one, defaultdict(list)
        for node in self.graph.instances(LG.Contact):
            frame, (first, second) = self.frame(node), map(self.rows.get, self.columns.ends(node))
            if frame is None or first is None or second is None:
                continue
            reference = [one(one(node, LG.frame), name) for name in (LG.ux, LG.uy, LG.uz)]
            is_round = one(node, LG.diameter) is not None
            for part, other, sense in ((first, second, 1), (second, first, 1 if is_round else -1)):
                touch = PartContact(
                    other,
                    self.columns.key(node, LG.contactKind) or "",
                    frame[0],
                    sense * frame[1],
                    None if None in reference else np.array(reference),
                    one(node, LG.area, 0.0),
                    is_round,
                    encloses=one(node, LG.enclosesShaft, False),
                    firm=not (one(node, LG.sliver) or one(node, LG.sharp)),
                )
                touches[part].append(touch)
        return [sorted(touches[part], key=lambda t: -round(t.area, 3)) for part in range(len(self.nodes))]

    def _read_allowance(self, part: int, node: NamedNode, reliefs: dict[Parts, Relief]) -> None:
        one = self.columns.one
        host, guide = self.rows.get(one(node, LG.host)), one(node, LG.guide)
        kind, frame = self.columns.key(node, LG.allowanceKind), self.frame(guide)
        if host is None or host == part or kind is None:
            return
        apart = self.centroids[part] - self.centroids[host]
        point, axis = frame or (self.centroids[part], unit(apart))
        if LG.Feature in self.columns.all(guide, RDF.type):  # stated once for the shape
            placement = self.model.parts[part].placement
            point, axis = transform_points(placement, point), rotate_vectors(placement, axis)
        directions: tuple[Floats, ...] = (-axis, axis)
        way_out = one(one(node, LG.allowanceKind), LG.wayOut)
        if way_out == LG.HeadFirst and not one(node, LG.reversible):
            directions = (-axis,)
        elif way_out == LG.AwayFromHost:
            directions = (axis if axis @ apart >= 0 else -axis,)
        elif way_out == LG.AwayFromGap:  # an open ring's centroid lies opposite its gap
            directions = (unit(reject(self.centroids[part] - point, axis)),)
        pair = frozenset((part, host))
        self.allowances[pair] = Allowance(node, kind, part, host, point, directions)
        crests, roots = self.columns.all(node, LG.diameter), self.columns.all(node, LG.reliefDiameter)
        if crests and roots:
            reliefs[pair] = Relief(part, point, axis, max(crests) / 2, min(roots) / 2)

    def _units(self) -> list[Parts]:
        """For each part, all that is handled as one piece with it."""
        groups = nx.utils.UnionFind(self.nodes)
        for node in self.nodes:
            groups.union(node, *self.columns.all(node, LG.movesWith))
        units = [frozenset(self.rows[n] for n in group if n in self.rows) for group in groups.to_sets()]
        by_part = {part: parts for parts in units for part in parts}
        return [by_part[part] for part in range(len(self.nodes))]

    def _neighbours(self) -> list[set[int]]:
        """For each part, those that it touches, overlaps or sits in."""
        pairs = [*self.overlaps, *self.allowances]
        pairs += [frozenset((part, nut)) for part, nuts in enumerate(self.nuts) for nut in nuts]
        for part, node in enumerate(self.nodes):
            pairs += [frozenset((part, touch.other)) for touch in self.touches[part]]
            pairs += [self.related(seat, LG.host) | {part} for seat in self.columns.all(node, LG.seat)]
        neighbours: list[set[int]] = [set() for _ in self.nodes]
        for pair in pairs:
            for part in pair:
                neighbours[part] |= pair - {part}
        return neighbours
