"""Measures one solid, and repairs it if its mesh is not watertight."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.ShapeFix import ShapeFix_Shape
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideClosed
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.kernel.integrals import integrate
from liaisongraph_ingest.kernel.tabulation import tabulate
from liaisongraph_ingest.kernel.topology import faces_of
from liaisongraph_ingest.records import Notice, Shape

_MESH_AGREEMENT = 0.015
UNUSABLE = Notice(
    "unusable-solid",
    "A solid has no volume or is too damaged to measure, and is left out. Repair it in the CAD system.",
)
_INVERTED = Notice("inverted-solid", "A solid was inside out, and was turned the right way.", severity="info")
_REPAIRED = Notice(
    "repaired-solid", "A solid had faces that did not fit together, and was repaired.", severity="info"
)
_OPEN = Notice(
    "invalid-solid",
    "A solid has gaps or faces that could not be meshed, so contacts may be missed there."
    " Repair it in the CAD system.",
)


@dataclass(frozen=True, eq=False)
class Measured:
    """The result of measuring one solid."""

    shape: Shape | None  # None for a solid that is left out
    notices: tuple[Notice, ...]
    solid: TopoDS_Shape | None = None  # as repaired: what the shape's `kernel_faces` count in


def measure(solid: TopoDS_Shape, key: str) -> Measured:
    """Tabulate a solid as it is if its mesh is watertight, or else after the repair that does best."""
    best, fewest = Measured(None, (UNUSABLE,)), np.inf
    for remedy in (None, _split_closed_faces, _healed):
        with _ignoring_kernel_errors():
            repaired = remedy(BRepBuilderAPI_Copy(solid).Shape()) if remedy else solid
            notices = [_REPAIRED] if remedy is _healed else []
            mass = integrate(faces_of(repaired))
            if mass.volume < 0:
                repaired, notices = repaired.Reversed(), [*notices, _INVERTED]
                mass = integrate(faces_of(repaired))
            if mass.volume > 1e-9 * mass.size**3:
                shape = _with_checked_volume(tabulate(repaired, key, mass), repaired)
                if (flaws := _open_edge_count(shape)) < fewest:
                    best, fewest = (
                        Measured(shape, (*notices, _OPEN) if flaws else tuple(notices), repaired),
                        flaws,
                    )
        if not fewest:
            break
    return best


@contextlib.contextmanager
def _ignoring_kernel_errors() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise
    except Exception:  # the kernel's exceptions share no narrower base
        pass


def _with_checked_volume(shape: Shape, solid: TopoDS_Shape) -> Shape:
    """Integrate again, thoroughly, if the volume disagrees with the mesh's, as on a modelled thread."""
    if all(face.surface.kind != "freeform" for face in shape.faces):
        return shape
    a, b, c = (shape.mesh.vertices - shape.centroid)[shape.mesh.triangles.T]
    if abs((np.cross(a, b) * c).sum() / 6 / shape.volume - 1) < _MESH_AGREEMENT:
        return shape
    mass = integrate(faces_of(solid), thorough=True)
    return replace(shape, volume=mass.volume, centroid=mass.centroid, inertia=mass.inertia)


def _open_edge_count(shape: Shape) -> int:
    """Count the triangle sides that have no opposite side in a neighbouring triangle."""
    starts, ends = shape.mesh.triangles.ravel(), np.roll(shape.mesh.triangles, 1, axis=1).ravel()
    count = len(shape.mesh.vertices)
    forth, back = np.sort(starts * count + ends), np.sort(ends * count + starts)
    return int((back.take(back.searchsorted(forth), mode="clip") != forth).sum())


def _split_closed_faces(solid: TopoDS_Shape) -> TopoDS_Shape:
    """Split closed faces in halves, which removes the seams that the mesher can fail on."""
    divider = ShapeUpgrade_ShapeDivideClosed(solid)
    divider.Perform()
    return divider.Result()


def _healed(solid: TopoDS_Shape) -> TopoDS_Shape:
    healer = ShapeFix_Shape(solid)
    healer.Perform()
    return healer.Shape()
