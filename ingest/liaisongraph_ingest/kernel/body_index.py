"""Matches the kernel's solids and shells with what the STEP text says about those bodies."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from OCP.collections import HSequence_Standard_Transient
from OCP.STEPControl import STEPControl_Reader
from OCP.StepShape import StepShape_ManifoldSolidBrep, StepShape_ShellBasedSurfaceModel
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.kernel.bodies import bodies_in, has_surfaces
from liaisongraph_ingest.kernel.healing import heal
from liaisongraph_ingest.kernel.topology import ShapeIndex, compound_of, explore
from liaisongraph_ingest.records import Notice
from liaisongraph_ingest.step.occurrences import Details
from liaisongraph_ingest.step.products import Contents


class Body(NamedTuple):
    """A solid of a product."""

    solid: TopoDS_Shape
    details: Details
    precision: float | None = None  # mm, if it has still to be healed


class BodyIndex:
    """The details of one file's bodies, by the shape that the kernel's finished transfer made of each."""

    def __init__(self, reader: STEPControl_Reader, contents: Contents) -> None:
        self._default = Details(precision=contents.precision)
        self._shapes, self._details = ShapeIndex(), dict[int, Details]()
        for kind in (StepShape_ManifoldSolidBrep, StepShape_ShellBasedSurfaceModel):
            for tag, shape in _transferred(reader, kind):
                self._add(shape, contents.details.get(tag, self._default))

    def bodies_in(self, geometry: TopoDS_Shape) -> tuple[list[Body], list[Notice]]:
        """Return the solids in a product's geometry, with notices of what was closed or left out.

        The file's solids are left to be healed later. Surfaces are healed now, to see if they close.
        """
        bodies, rest = [], []
        for solid in explore(geometry, TopAbs_SOLID):
            if has_surfaces(solid):
                details = self._find(solid)
                bodies.append(Body(solid, details, details.precision))
            else:
                rest.append(solid)
        hidden: list[TopoDS_Shape] = []
        for surface in (
            *explore(geometry, TopAbs_FACE, TopAbs_SHELL),
            *explore(geometry, TopAbs_SHELL, TopAbs_SOLID),
        ):
            details = self._find(surface)
            healed = heal(surface, details.precision)[0] if has_surfaces(surface) else surface
            self._add(healed, details)
            (hidden if details.hidden else rest).append(healed)
        made, notices = bodies_in(compound_of(rest))
        made += bodies_in(compound_of(hidden))[0]  # hidden construction surfaces need no notice
        return bodies + [
            Body(solid, self._find(next(explore(solid, TopAbs_SHELL)))) for solid in made
        ], notices

    def _add(self, shape: TopoDS_Shape, details: Details) -> None:
        for body in (*explore(shape, TopAbs_SOLID), *explore(shape, TopAbs_SHELL, TopAbs_SOLID)):
            self._details[self._shapes.Add(body.Located(TopLoc_Location(), False))] = details

    def _find(self, body: TopoDS_Shape) -> Details:
        return self._details.get(
            self._shapes.FindIndex(body.Located(TopLoc_Location(), False)), self._default
        )


def _transferred(reader: STEPControl_Reader, kind: type) -> Iterator[tuple[str, TopoDS_Shape]]:
    """Yield the name and shape of each entity of a kind. The kernel keeps its results, so this is quick."""
    entities = reader.Model().Entities()
    entities.SelectType(kind.get_type_descriptor_s(), True)  # type: ignore[attr-defined]
    yield from _paired(reader, entities.Content())


def _paired(
    reader: STEPControl_Reader, entities: HSequence_Standard_Transient
) -> Iterator[tuple[str, TopoDS_Shape]]:
    """Pair entities with shapes by position, halving the list where some entity gives no shape.

    The bindings cannot pass an entity back to the kernel, except in a list that the kernel made.
    """
    size = entities.Size() if entities is not None else 0
    reader.ClearShapes()
    if not size or not reader.TransferList(entities):
        return
    if reader.NbShapes() == size:
        for row in range(1, size + 1):
            name = entities.Value(row).Name()
            yield name.ToCString() if name else "", reader.Shape(row)
    elif size > 1:
        for dropped in ((size // 2 + 1, size), (1, size // 2)):
            half = HSequence_Standard_Transient(entities)
            half.Remove(*dropped)
            yield from _paired(reader, half)
