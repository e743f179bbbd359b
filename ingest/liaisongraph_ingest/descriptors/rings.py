"""Measures the bore along a shape's axis, and the ring of material round it."""

from __future__ import annotations

from typing import Literal

import numpy as np

from ..records import Floats
from .axis import Axis, Surfaces
from .records import Bore, Recess, Ring
from .scan import Scan, arcs, fill_valleys, runs, weighted_mode

_TOOTH = 0.07  # of the radius; less is a chamfer's scallop or a mesh's error
_SEAM = 1e-4  # radians; a narrower gap is two faces meshed apart


def find_bore(scan: Scan, recess: Recess | None, threaded: bool) -> Bore | None:
    """Measure the longest round hole along the axis, not counting a drive recess."""
    hollow = scan.hollow & (scan.clear > 0)
    through = bool(scan.hollow.all())
    if recess and recess.form != "round":
        hollow &= scan.middles > recess.depth
    if not hollow.any() or (recess and recess.form != "round" and not through):
        return None
    first, past = max(runs(hollow), key=lambda run: scan.heights[run[1]] - scan.heights[run[0]])
    rows = slice(first, past)
    span = 0.6 * float(np.median(scan.clear[rows]))
    radii = -fill_valleys(-scan.clear[rows], scan.middles[rows], span)
    walled = scan.hit[rows].mean(axis=1) > 0.5  # a bent tab or a wing stands beside the hole, not round it
    radius, length = weighted_mode(radii, scan.widths[rows] * (walled | ~walled.any()), 0.03)
    walls = scan.inner[rows][np.abs(radii - radius) <= 0.03 * radius]
    walls = walls[np.isfinite(walls)]
    start, end = float(scan.heights[first]), float(scan.heights[past])
    # With no thread, the farthest walls are those of a keyway or a slot.
    major = float(np.quantile(walls, 0.95 if threaded else 0.5))
    return Bore(2 * radius, 2 * major, start, end, through, length / (end - start))


def find_ring(surfaces: Surfaces, scan: Scan) -> Ring:
    """Measure the section, gap, teeth and grooves of a shape that has a through bore."""
    present = np.asarray(scan.hit.any(axis=0))
    outer, inner = scan.outer.max(axis=0), np.where(present, scan.inner.min(axis=0), 0.0)
    thickness = (scan.widths @ scan.hit)[present]
    section = (scan.widths @ scan.filled)[present]
    section_widths = scan.filled[:, present].mean(axis=1)
    levels = ((scan.widths * scan.middles) @ scan.hit)[present] / thickness
    outer_radii, outer_radius = _about_own_centre(surfaces, scan, outer, convex=True)
    inner_radii, inner_radius = _about_own_centre(surfaces, scan, inner, convex=False)
    return Ring(
        thickness=float(np.median(thickness)),
        outer_diameter=2 * outer_radius,
        gap_angle=_gap(surfaces, scan),
        section_fill=float(np.median(section / np.maximum(thickness * (outer - inner)[present], 1e-12))),
        rise=float(np.ptp(np.quantile(levels, [0.03, 0.97]))),
        outer_teeth=_teeth(outer_radii, present, outer_radius),
        inner_teeth=_teeth(-inner_radii, present, inner_radius),
        raceway=_raceway(surfaces, scan),
        face_width=float(section_widths[[0, -1]].max() / max(section_widths.max(), 1e-12)),
        face_grooves=_has_face_groove(scan) + _has_face_groove(scan.flipped()),
    )


def rim_axis(surfaces: Surfaces, axis: Axis, radius: float, convex: bool) -> tuple[Axis, float] | None:
    """Return the axis and radius of the main cylinder of a ring's inner or outer rim."""
    fits = (surfaces.kinds == "cylinder") & surfaces.parallel(axis.direction) & (surfaces.convex == convex)
    fits &= (axis.radii(surfaces.origins) < 0.25 * radius) & (np.abs(surfaces.radii / radius - 1) < 0.25)
    if not fits.any():
        return None
    face = int(np.where(fits, surfaces.areas, 0.0).argmax())
    return Axis(axis.point + axis.radial(surfaces.origins[face]), axis.direction), float(surfaces.radii[face])


def _about_own_centre(surfaces: Surfaces, scan: Scan, radii: Floats, convex: bool) -> tuple[Floats, float]:
    """Re-measure a rim's radii from that rim's own centre, and return them with its typical radius."""
    typical = float(np.median(radii[scan.hit.any(axis=0)]))
    rim = rim_axis(surfaces, scan.axis, typical, convex) if typical > 0 else None
    if rim is None or np.allclose(rim[0].point, scan.axis.point, rtol=0, atol=1e-3 * typical):
        return radii, typical
    return rim[0].radii(scan.axis.point + radii[:, None] * scan.directions), rim[1]


def _gap(surfaces: Surfaces, scan: Scan) -> float:
    """Return the widest angle that no triangle covers. Rays would miss a slit narrower than their step."""
    across = scan.directions[0]
    radial = scan.axis.radial(surfaces.corners)
    corners = radial @ across + 1j * (radial @ np.cross(scan.axis.direction, across))
    angles = np.angle(corners[:, :1]) + np.angle(corners * corners[:, :1].conj())
    starts = angles.min(axis=1) % (2 * np.pi)
    order = np.argsort(starts)
    starts, ends = starts[order], (starts + np.ptp(angles, axis=1))[order]
    covered = np.maximum.accumulate(np.concatenate([[ends.max() - 2 * np.pi], ends[:-1]]))
    gap = float((starts - covered).max())
    return gap if gap > _SEAM else 0.0


def _teeth(reach: Floats, present: np.ndarray, radius: float) -> int:
    low, high = np.quantile(reach[present], 0.15), reach[present].max()
    return len(arcs(present & (reach > (low + high) / 2))) if high - low > _TOOTH * radius else 0


def _raceway(surfaces: Surfaces, scan: Scan) -> Literal["inner", "outer"] | None:
    grooves = surfaces.coaxial(scan.axis) & (surfaces.kinds == "torus") & ~surfaces.convex
    for face in np.flatnonzero(grooves):
        centre = float(scan.axis.heights(surfaces.origins[face]))
        ball = surfaces.shape.faces[face].surface.minor_radius
        if 0.2 < centre / scan.length < 0.8 and ball > 0.1 * scan.length:
            row = int(np.abs(scan.middles - centre).argmin())
            return "inner" if surfaces.radii[face] < scan.clear[row] else "outer"
    return None


def _has_face_groove(scan: Scan) -> bool:
    """Whether, just under the face at height 0, rays cross air between an inner and an outer rim."""
    rows = scan.middles < 0.15 * scan.length
    rows[0] = True
    span = np.where(scan.hit[rows], scan.outer[rows] - scan.inner[rows], 0.0)
    return bool(((span - scan.filled[rows] > 0.02 * span).mean(axis=1) > 0.9).any())
