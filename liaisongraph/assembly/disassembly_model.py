"""All that the graph knows about taking an assembly apart, as arrays. Parts are rows of `Model.parts`."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import reject, unit
from liaisongraph_ingest.records import Floats, Model
from liaisongraph_ingest.tolerances import Tolerances

from ..collision.scene import Relief, Scene
from ..collision.solids import transformed
from ..graph.columns import Columns
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDF

Parts = frozenset[int]

_MOST_PIECES = 8  # a bought unit with more is a machine of its own, which nobody opens to fit it


@dataclass(frozen=True, eq=False, slots=True)
class Touch:
    """A contact, seen from one of its two parts."""

    other: int
    kind: str
    point: Floats
    axis: Floats  # the normal into `other`, or the axis of a round contact
    reference: Floats | None
    area: float
    round: bool
    encloses: bool  # a round contact that goes more than half way round
    firm: bool  # no sliver, and no mere edge


@dataclass(frozen=True, eq=False, slots=True)
class Allowance:
    node: NamedNode
    kind: str  # the key of an lg:AllowanceKind
    part: int
    host: int
    point: Floats
    ways: tuple[Floats, ...]  # the directions in which `part` may leave `host`


class DisassemblyModel:
    def __init__(self, graph: KnowledgeGraph, model: Model) -> None:
        self.graph, self.columns, self.model = graph, Columns(graph), model
        by_path = {
            paths[0]: node for node, paths in self.columns.column(LG.path).items() if self._is_part(node)
        }
        self.nodes: list[NamedNode] = [by_path[part.path] for part in model.parts]
        self.rows = {node: row for row, node in enumerate(self.nodes)}
        self.volumes = np.array([abs(model.shapes[part.shape].volume) for part in model.parts])
        self.centroids = np.array(
            [transformed(model.shapes[p.shape].centroid[None], p.placement)[0] for p in model.parts]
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
        self.neighbours = self._neighbours()
        gap = graph.value(graph.node("analysis"), LG.gapTolerance, Tolerances().gap)
        self.scene = Scene(model, Tolerances(gap=gap), reliefs)

    def of(self, part: int, predicate: NamedNode, default: Any = None) -> Any:
        return self.columns.one(self.nodes[part], predicate, default)

    def related(self, node: NamedNode, predicate: NamedNode) -> Parts:
        return frozenset(self.rows[each] for each in self.columns.all(node, predicate) if each in self.rows)

    def pair_of(self, relation: NamedNode) -> Parts:
        return self.related(relation, LG.firstPart) | self.related(relation, LG.secondPart)

    def frame(self, owner: Any) -> tuple[Floats, Floats] | None:
        frame = self.columns.one(owner, LG.frame)
        point, direction = self.columns.point(frame), self.columns.direction(frame)
        if direction is None or not any(direction):
            return None
        return np.array(point or (0.0, 0.0, 0.0)), unit(np.array(direction))

    def stem(self, part: int) -> tuple[Floats, Floats] | None:
        """A point at the head end, and the direction of the tip."""
        return self.frame(self.of(part, LG.stem))

    def pieces(self, parts: Parts) -> list[Parts]:
        """What a unit would come apart into; only itself unless it is bought."""
        pieces: dict[NamedNode | None, set[int]] = defaultdict(set)
        for part in sorted(parts):
            pieces[self.of(part, LG.comesOffWith)].add(part)
        if None in pieces or len(pieces) > _MOST_PIECES:
            return [parts]
        return [frozenset(piece) for piece in pieces.values()]

    def handle_as(self, units: Iterable[Parts]) -> None:
        for parts in units:
            for part in parts:
                self.units[part] = parts

    def bought_units(self, parts: Parts) -> set[NamedNode]:
        pieces = (part for part in parts if self.of(part, LG.comesOffWith))
        wholes = (whole for part in pieces for whole in self.columns.all(self.nodes[part], LG.movesWith))
        return {whole for whole in wholes if whole not in self.rows}

    def rank(self, parts: Parts) -> float:
        return max(self.of(part, LG.removalRank, math.inf) for part in parts)

    def volume(self, parts: Parts) -> float:
        """To five figures, so that rounding never tells like parts apart."""
        return float(f"{sum(self.volumes[part] for part in parts):.5g}")

    def name(self, parts: Parts) -> str:
        """The label of a part or a bought unit, or that of the largest part with a word on the rest."""
        largest = max(sorted(parts), key=lambda part: self.volumes[part])
        if len(parts) == 1:
            return self.columns.label(self.nodes[largest])
        for whole in self.columns.all(self.nodes[largest], LG.movesWith):
            if whole not in self.rows and parts == self._wholes[largest]:
                return self.columns.label(whole)
        if (piece := self.of(largest, LG.comesOffWith)) and parts in self.pieces(self._wholes[largest]):
            return self.columns.label(piece)
        rest = self.name(parts - {largest}) if len(parts) == 2 else f"{len(parts) - 1} more"
        return f"{self.columns.label(self.nodes[largest])} with {rest}"

    def _is_part(self, node: NamedNode) -> bool:
        return LG.Part in self.columns.all(node, RDF.type)

    def _touches(self) -> list[list[Touch]]:
        one, touches = self.columns.one, defaultdict(list)
        for node in self.graph.instances(LG.Contact):
            frame, (first, second) = self.frame(node), map(self.rows.get, self.columns.ends(node))
            if frame is None or first is None or second is None:
                continue
            reference = [one(one(node, LG.frame), name) for name in (LG.ux, LG.uy, LG.uz)]
            is_round = one(node, LG.diameter) is not None
            for part, other, sense in ((first, second, 1), (second, first, 1 if is_round else -1)):
                touch = Touch(
                    other,
                    self.columns.key(node, LG.contactKind) or "",
                    frame[0],
                    sense * frame[1],
                    None if None in reference else np.array(reference),
                    one(node, LG.area, 0.0),
                    is_round,
                    encloses=one(node, LG.wrap, 0.0) > 200,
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
            point, axis = transformed(point[None], placement)[0], placement[:3, :3] @ axis
        ways: tuple[Floats, ...] = (-axis, axis)
        if kind == "form" and not one(node, LG.reversible):
            ways = (-axis,)
        elif kind == "snap":
            ways = (axis if axis @ apart >= 0 else -axis,)
        elif kind == "clip":  # away from its gap
            ways = (unit(reject(self.centroids[part] - point, axis)),)
        pair = frozenset((part, host))
        self.allowances[pair] = Allowance(node, kind, part, host, point, ways)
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
        for part, node in enumerate(self.nodes):
            pairs += [frozenset((part, touch.other)) for touch in self.touches[part]]
            pairs += [self.related(seat, LG.host) | {part} for seat in self.columns.all(node, LG.seat)]
        neighbours: list[set[int]] = [set() for _ in self.nodes]
        for pair in pairs:
            for part in pair:
                neighbours[part] |= pair - {part}
        return neighbours
