"""Has the kernel build a STEP file's solids one by one, so that each can be measured while the next is built.

The kernel keeps what it has made of each entity, so its transfer of the whole file then only assembles them.
"""

from __future__ import annotations

from collections.abc import Iterator

from OCP.collections import HSequence_Standard_Transient
from OCP.STEPControl import STEPControl_Reader
from OCP.StepGeom import StepGeom_Axis2Placement3d
from OCP.StepShape import StepShape_AdvancedBrepShapeRepresentation, StepShape_ManifoldSolidBrep
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.kernel.topology import explore

_MOST = 500  # representations; picking one out takes time in proportion to their number


def built_solids(reader: STEPControl_Reader) -> Iterator[list[TopoDS_Shape]]:
    """Build and yield each product's solids, large ones first. Any others are left to the transfer."""
    entities = reader.Model().Entities()
    entities.SelectType(StepShape_AdvancedBrepShapeRepresentation.get_type_descriptor_s(), True)
    listed = entities.Content()
    faces = {row: _count_faces(listed.Value(row)) for row in range(1, listed.Size() + 1)}
    rows = sorted(filter(faces.get, faces), key=faces.__getitem__, reverse=True)[:_MOST]
    rows[:2] = reversed(rows[:2])  # so that there is something to measure while the largest is built
    for row in rows:
        # The bindings cannot pass an entity back to the kernel, except in a list that the kernel made.
        alone = HSequence_Standard_Transient(listed)
        alone.Exchange(1, row)
        if alone.Size() > 1:
            alone.Remove(2, alone.Size())
        if reader.TransferList(alone):
            yield list(explore(reader.Shape(reader.NbShapes()), TopAbs_SOLID))
    reader.ClearShapes()


def _count_faces(representation: StepShape_AdvancedBrepShapeRepresentation) -> int:
    """Count a representation's faces, or give 0 if it may not be built apart from its product."""
    count = 0
    for item in map(representation.ItemsValue, range(1, representation.NbItems() + 1)):
        if isinstance(item, StepShape_ManifoldSolidBrep) and item.Outer() is not None:
            count += item.Outer().NbCfsFaces()
        elif not (isinstance(item, StepGeom_Axis2Placement3d) and _is_origin(item)):
            return 0
    return count


def _is_origin(frame: StepGeom_Axis2Placement3d) -> bool:
    point = frame.Location()
    if point is None or any(map(point.CoordinatesValue, range(1, point.NbCoordinates() + 1))):
        return False
    return all(
        direction is None
        or list(map(direction.DirectionRatiosValue, range(1, direction.NbDirectionRatios() + 1))) == usual
        for direction, usual in ((frame.Axis(), [0, 0, 1]), (frame.RefDirection(), [1, 0, 0]))
    )
