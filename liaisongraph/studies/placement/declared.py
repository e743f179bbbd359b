"""Reads what the declared liaisons ask of their parts' positions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import product

from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import norm3
from liaisongraph_ingest.records import Model

from ...assembly.kinematics import ConstraintReader
from ...graph.columns import Columns
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG, RDF
from ...mechanics.gear_mesh import are_parallel, radial_offset
from ...mechanics.pose_solver import Requirement
from ...mechanics.relative_measures import Datum
from .entities import Entity, face_entity
from .relations import requirement


def is_modelled(columns: Columns, liaison: NamedNode) -> bool:
    """Tell whether the model has contacts, fasteners or a gear mesh for a liaison."""
    return any(columns.all(liaison, sign) for sign in (LG.contact, LG.fasteningSet, LG.gearMesh))


class Declared:
    """The placement requirements of all declared liaisons.

    `body_of` numbers the parts. `sources` says which declaration each requirement comes from.
    """

    def __init__(self, graph: KnowledgeGraph, geometry: Model, body_of: Mapping[NamedNode, int]) -> None:
        self._graph, self._geometry, self._body_of = graph, geometry, body_of
        self._columns, self._reader = Columns(graph), ConstraintReader(graph)
        self._parts = {part.path: part for part in geometry.parts}
        self.sources: dict[Requirement, NamedNode] = {}
        self.unused: dict[NamedNode, str] = {}  # and why
        self.as_modelled: set[NamedNode] = set()  # liaisons that name nothing, and that the model has made
        self._centred: set[tuple[NamedNode, ...]] = set()
        designs = self._columns.column(LG.design)
        for liaison in sorted(designs, key=lambda node: (self._line(designs[node][0]), node.value)):
            self._read(liaison, designs[liaison][0])

    def _line(self, node: NamedNode) -> int:
        return self._columns.one(node, LG.sourceLine, 0)

    def _read(self, liaison: NamedNode, design: NamedNode) -> None:
        columns, before = self._columns, len(self.sources)
        pair = (columns.one(design, LG.basePart), columns.one(design, LG.movingPart))
        if any(columns.one(part, LG.path) not in self._parts for part in pair):
            return
        for node in sorted(columns.all(liaison, LG.relationship), key=self._line):
            if first := columns.one(node, LG.firstEntity):
                ends = self._entity(first), self._entity(columns.one(node, LG.secondEntity))
                sizes = columns.one(node, LG.offset, 0.0), columns.one(node, LG.angle, 0.0)
                self._add(node, pair, columns.key(node, LG.relationshipKind) or "", *ends, *sizes)
        joinings = [each for each in columns.all(liaison, LG.joining) if self._line(each)]
        for joining in joinings:
            self._join(joining, pair)
        asked = list(self.sources)[before:]
        fit = next(iter(columns.subjects(LG.placesJoint, columns.one(liaison, LG.designedJoint))), None)
        if any(columns.one(columns.one(each, LG.method), LG.followsFit) for each in joinings):
            fit = fit or LG.ShaftInBore
        if fit and pair not in self._centred and not self._is_fitted(liaison):
            form, mismatch = columns.one(fit, LG.fitSurface), columns.one(fit, LG.diameterMismatch)
            self._fit(design, pair, form, mismatch, required=not asked)
        elif not asked and is_modelled(columns, liaison):
            self.as_modelled.add(liaison)
        elif not asked:
            self.unused[design] = "it names no faces, edges or axes"

    def _add(
        self,
        node: NamedNode,
        pair: tuple[NamedNode, ...],
        kind: str,
        first: Entity,
        second: Entity,
        *sizes: float,
    ) -> None:
        found = requirement(kind, first, second, self._reader.precision(*pair), *sizes)
        if found is None:
            self.unused[node] = f"“{kind}” cannot place this pair of forms: {first.form} and {second.form}"
        elif first.datum.body == second.datum.body:
            self.unused[node] = "its two parts move as one"
        else:
            self.sources[found] = node
            if kind in ("aligned", "against") and "plane" not in (first.form, second.form):
                self._centred.add(pair)

    def _join(self, joining: NamedNode, pair: tuple[NamedNode, NamedNode]) -> None:
        """A joining's flat faces lie against each other, and its round ones share an axis."""
        named = self._columns.all(joining, LG.joiningEntity)
        sides = [[self._entity(n) for n in named if self._columns.one(n, LG.ofPart) == part] for part in pair]
        for kind, forms in (
            ("aligned", {"cylinder", "cone", "line", "circle"}),
            ("against", {"plane"}),
            ("against", {"sphere"}),
        ):
            mine, theirs = ([each for each in side if each.form in forms] for side in sides)
            if len(mine) == len(theirs) == 1:
                tapered = mine[0].form == theirs[0].form == "cone"
                self._add(joining, pair, "against" if tapered else kind, mine[0], theirs[0])
            elif mine and theirs:
                self.unused[joining] = (
                    "it names several like entities of one part; pair them as relationships"
                )

    def _is_fitted(self, liaison: NamedNode) -> bool:
        """Whether the model has a shaft in a bore there already, or a pin or a bearing between the two."""
        fits = (self._columns.one(each, LG.innerPart) for each in self._columns.all(liaison, LG.contact))
        return any(fits) or bool(self._columns.all(liaison, LG.fasteningSet))

    def _fit(
        self, design: NamedNode, pair: tuple[NamedNode, NamedNode], form: str, mismatch: float, required: bool
    ) -> None:
        """Align the one shaft of either part that suits a bore of the other, where no faces are named."""
        fits = [
            (a, b)
            for a, b in product(*(self._faces(part, form) for part in pair))
            if a.hollow != b.hollow and abs(a.radius + b.radius) <= mismatch * abs(a.radius)
        ]
        fits.sort(key=lambda fit: round(abs(fit[0].radius + fit[1].radius), 6))
        rivals = [fit for fit in fits[1:] if not all(map(_in_line, fit, fits[0]))]
        if fits and not rivals:
            self._add(design, pair, "aligned", *fits[0])
        elif required or fits:
            cause = "several shafts and bores suit each other" if fits else "no shaft suits a bore"
            self.unused[design] = f"{cause}; name the two with “entities” or “relationships”"

    def _faces(self, node: NamedNode, form: str) -> list[Entity]:
        part = self._parts[self._columns.one(node, LG.path)]
        shape = self._geometry.shapes[part.shape]
        rows = [row for row, face in enumerate(shape.faces) if face.surface.kind == form]
        rows.sort(key=lambda row: -shape.faces[row].area)
        return [face_entity(part, shape, row, self._body_of[node]) for row in rows]

    def _entity(self, node: NamedNode) -> Entity:
        columns, owner = self._columns, self._columns.one(node, LG.ofPart)
        part, body = self._parts[columns.one(owner, LG.path)], self._body_of[owner]
        shape, classes = self._geometry.shapes[part.shape], columns.all(node, RDF.type)
        if LG.Edge in classes:
            curve = shape.edges[int(node.value.rpartition("/")[2])].curve
            return Entity(curve, Datum.at(body, *self._graph.frame(node) or ()))
        face = face_entity(part, shape, columns.one(columns.one(node, LG.face, node), LG.faceIndex), body)
        return replace(face, form="line", radius=0.0) if LG.Axis in classes else face


def _in_line(one: Entity, other: Entity) -> bool:
    return are_parallel(one.datum, other.datum) and norm3(radial_offset(one.datum, other.datum.point)) < 0.01
