"""Keeps one `Shape` for each distinct solid, mending the solid first where it needs it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.ShapeFix import ShapeFix_Shape
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideClosed
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.kernel.congruence import Originals
from liaisongraph_ingest.kernel.integrals import Integrals, integrate
from liaisongraph_ingest.kernel.tabulation import tabulate
from liaisongraph_ingest.kernel.topology import ShapeIndex, faces_of, matrix_of, transformed
from liaisongraph_ingest.records import Floats, Notice, Shape

_INVERTED = Notice("inverted-solid", "A solid was inside out, and was turned the right way.", severity="info")
_OPEN = Notice(
    "invalid-solid",
    "A solid has gaps or faces that could not be meshed, so contacts may be missed there."
    " Repair it in the CAD system.",
)
_UNUSABLE = Notice(
    "unusable-solid",
    "A solid has no volume or is too damaged to measure, and is left out. Repair it in the CAD system.",
)


@dataclass(frozen=True, eq=False)
class Entry:
    """A solid as the catalogue has it: `placement` takes the shape `key` to where the solid stands."""

    key: str | None  # None for a solid that is left out
    placement: Floats
    notices: tuple[Notice, ...] = ()


class Catalogue:
    def __init__(self) -> None:
        self.shapes: dict[str, Shape] = {}
        self.solids: dict[str, TopoDS_Shape] = {}  # what each shape's `kernel_faces` count in
        self._seen = ShapeIndex()
        self._entries: dict[tuple[int, float], Entry] = {}
        self._originals = Originals[Entry]()

    def place(self, solid: TopoDS_Shape, placement: Floats) -> Entry:
        if not solid.Location().IsIdentity():
            placement = placement @ matrix_of(solid.Location().Transformation())
            solid = solid.Located(TopLoc_Location(), False)
        # A mirror is a negative scale. It goes into the shape, which leaves a rigid placement.
        scale = round(float(np.cbrt(np.linalg.det(placement[:3, :3]))), 9)
        if not (np.isfinite(placement).all() and scale):
            return Entry(None, placement, (_UNUSABLE,))
        identity = (self._seen.Add(solid), scale)
        if identity not in self._entries:
            try:
                self._entries[identity] = self._enter(solid if scale == 1 else _scaled(solid, scale))
            except MemoryError:
                raise
            except Exception:  # the kernel's exceptions share no narrower base
                self._entries[identity] = Entry(None, np.eye(4), (_UNUSABLE,))
        entry = self._entries[identity]
        return Entry(entry.key, (placement / [scale, scale, scale, 1.0]) @ entry.placement, entry.notices)

    def _enter(self, solid: TopoDS_Shape) -> Entry:
        if copied := self._originals.find(solid):
            return replace(copied[0], placement=copied[1])
        mass, notices = integrate(faces_of(solid)), list[Notice]()
        upright = solid
        if mass.volume < 0:
            upright, notices = solid.Reversed(), [_INVERTED]
            mass = integrate(faces_of(upright))
        if not mass.volume > 1e-9 * mass.size**3:
            return Entry(None, np.eye(4), (_UNUSABLE,))
        key = f"s{len(self.shapes) + 1}"
        self.solids[key], self.shapes[key], sound = _best_of(upright, key, mass)
        entry = Entry(key, np.eye(4), tuple(notices if sound else [*notices, _OPEN]))
        self._originals.add(solid, entry)
        return entry


def _best_of(solid: TopoDS_Shape, key: str, mass: Integrals) -> tuple[TopoDS_Shape, Shape, bool]:
    """The solid as it is if it meshes soundly, or else the remedy that does best."""
    shape = tabulate(solid, key, mass)
    best = (_flaws(shape), solid, shape)
    remedies: tuple[Callable[[TopoDS_Shape], TopoDS_Shape], ...] = (_halved, _healed)
    for remedy in remedies:
        if not best[0]:
            break
        try:
            mended = remedy(BRepBuilderAPI_Copy(solid).Shape())
            other = tabulate(mended, key)
        except Exception:  # the kernel's exceptions share no narrower base
            continue
        if other.volume > 0 and (flaws := _flaws(other)) < best[0]:
            best = (flaws, mended, other)
    return best[1], best[2], not best[0]


def _flaws(shape: Shape) -> int:
    """Triangle sides that no neighbour runs back along."""
    starts, ends = shape.mesh.triangles.ravel(), np.roll(shape.mesh.triangles, 1, axis=1).ravel()
    count = len(shape.mesh.vertices)
    unmatched = np.isin(starts * count + ends, ends * count + starts, invert=True, kind="sort")
    return int(unmatched.sum())


def _scaled(solid: TopoDS_Shape, scale: float) -> TopoDS_Shape:
    return transformed(solid, np.diag([scale, scale, scale, 1.0]))


def _halved(solid: TopoDS_Shape) -> TopoDS_Shape:
    """The mesher stumbles over seams; faces in halves have none."""
    divider = ShapeUpgrade_ShapeDivideClosed(solid)
    divider.Perform()
    return divider.Result()


def _healed(solid: TopoDS_Shape) -> TopoDS_Shape:
    healer = ShapeFix_Shape(solid)
    healer.Perform()
    return healer.Shape()
