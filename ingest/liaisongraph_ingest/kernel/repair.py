"""Heals and measures one solid, and repairs it further if its mesh is not watertight."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.ShapeFix import ShapeFix_Shape
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideClosed
from OCP.TopAbs import TopAbs_SHELL, TopAbs_SOLID
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.kernel.bodies import bodies_in
from liaisongraph_ingest.kernel.healing import heal
from liaisongraph_ingest.kernel.integrals import integrate
from liaisongraph_ingest.kernel.meshing import deserialised, serialised
from liaisongraph_ingest.kernel.tabulation import tabulate
from liaisongraph_ingest.kernel.topology import explore, faces_of, transformed
from liaisongraph_ingest.records import Notice, Shape

_MESH_AGREEMENT = 0.015
UNUSABLE = Notice(
    "unusable-solid",
    "A solid has no volume or is too damaged to measure, and is left out. Repair it in the CAD system.",
)
_INVERTED = Notice("inverted-solid", "A solid was inside out, and was turned the right way.", severity="info")
_INVALID = Notice(
    "invalid-solid",
    "A solid has gaps or faulty faces, so contacts may be missed there. Repair it in the CAD system.",
)
_CRACKED = Notice(
    "mesh-incomplete",
    "A solid is valid, but its mesh has cracks, so contacts of freeform faces may be missed there.",
    severity="info",
)


@dataclass(frozen=True, eq=False)
class Solid:
    """A solid to measure."""

    shape: TopoDS_Shape
    precision: float | None = None  # mm, for healing it; None if it needs no healing
    scale: float = 1.0  # to apply to it; negative for a mirror image


@dataclass(frozen=True, eq=False)
class Measured:
    """What became of one solid: one shape as a rule, none if it is left out, several if healing split it."""

    shapes: tuple[Shape, ...]
    notices: tuple[Notice, ...]
    solids: tuple[TopoDS_Shape, ...] = ()  # as repaired: what each shape's `kernel_faces` count in


def measure(solid: Solid, original: bytes = b"") -> Measured:
    """Heal and tabulate a solid: with quick healing, or with full healing if that leaves it unsound.

    `original` is the solid in binary form, if the caller has that already.
    """
    if solid.precision is None:
        return _measure_healed(solid.shape, solid.scale, [])
    original = original or serialised(solid.shape)
    with _ignoring_kernel_errors():
        has_voids = solid.shape.NbChildren() > 1
        healed, repairs = heal(solid.shape, solid.precision, thorough=False)
        if healed.ShapeType() == TopAbs_SOLID and (has_voids or healed.NbChildren() == 1):
            found, flaws = _attempt(_scaled(healed, solid.scale), repairs)
            if not flaws and _INVERTED not in found.notices:
                return found
    healed, repairs = heal(deserialised(original), solid.precision)
    return _measure_healed(healed, solid.scale, repairs)


def _measure_healed(healed: TopoDS_Shape, scale: float, repairs: list[str]) -> Measured:
    bodies, notices = bodies_in(healed)
    results = [_best_attempt(_scaled(body, scale), repairs) for body in bodies]
    notices += [notice for result in results for notice in result.notices]
    return Measured(
        tuple(shape for result in results for shape in result.shapes),
        tuple(notices) if results or notices else (UNUSABLE,),
        tuple(body for result in results for body in result.solids),
    )


def _scaled(solid: TopoDS_Shape, scale: float) -> TopoDS_Shape:
    return solid if scale == 1 else transformed(solid, np.diag([scale, scale, scale, 1.0]))


def _best_attempt(solid: TopoDS_Shape, repairs: list[str]) -> Measured:
    """Tabulate a solid as it is if its mesh is watertight, or else after the remedy that does best."""
    best, fewest = Measured((), (UNUSABLE,)), np.inf
    for remedy in (None, _split_closed_faces, _healed_again):
        with _ignoring_kernel_errors():
            repaired = remedy(BRepBuilderAPI_Copy(solid).Shape()) if remedy else solid
            further = ["faces were made to fit together"] if remedy is _healed_again else []
            found, flaws = _attempt(repaired, repairs + further)
            if flaws < fewest:
                best, fewest = found, flaws
        if not fewest:
            return best
    if best.shapes:
        best = replace(best, notices=(*best.notices, _CRACKED if _is_valid(solid) else _INVALID))
    return best


def _attempt(solid: TopoDS_Shape, repairs: list[str]) -> tuple[Measured, float]:
    """Tabulate a solid, and count the open edges of its mesh: infinitely many if it has no volume."""
    notices = [
        Notice("repaired-solid", f"A solid was repaired as it was read: {repair}.", severity="info")
        for repair in repairs
    ]
    mass = integrate(faces_of(solid))
    if mass.volume < 0:
        solid, notices = solid.Reversed(), [*notices, _INVERTED]
        mass = integrate(faces_of(solid))
    if not mass.volume > 1e-9 * mass.size**3:
        return Measured((), (UNUSABLE,)), np.inf
    shape = _with_checked_volume(tabulate(solid, "", mass), solid)
    return Measured((shape,), tuple(notices), (solid,)), _open_edge_count(shape)


def _is_valid(solid: TopoDS_Shape) -> bool:
    with _ignoring_kernel_errors():
        closed = all(map(BRep_Tool.IsClosed_s, explore(solid, TopAbs_SHELL)))
        return closed and BRepCheck_Analyzer(solid).IsValid()
    return False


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


def _healed_again(solid: TopoDS_Shape) -> TopoDS_Shape:
    healer = ShapeFix_Shape(solid)
    healer.Perform()
    return healer.Shape()
