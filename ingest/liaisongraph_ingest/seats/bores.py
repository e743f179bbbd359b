"""Measures the opening that a shank lies in: a round bore, a thread's crests, a slot, or only a notch."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..geometry.line_probe import AxisRegion, Section
from ..geometry.slots import LONGEST_TRAVEL, measure_slot
from ..geometry.vectors import TURN, enclosing_arc, norm, reject, reject3, unit3
from ..records import Floats
from ..tolerances import COS_PARALLEL_PARTS, SIN_DRAFT, SIN_PARALLEL_PARTS
from .nearby import Encounter

SLIVER = 0.02  # diameters; a shorter stretch is two faces drawn a little into each other
_CREST = 0.97  # of a cylinder's radius; vertices that are nearer to its axis stand out of its wall
_ANGLES = 0.1234 + np.arange(72) * TURN / 72
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


class SeatSlot(NamedTuple):
    """A slot round a shank."""

    travel: float
    across: Floats  # (3,) in the frame of the host's shape


def round_bore(
    met: Encounter, region: AxisRegion, span: tuple[float, float], shank: float, reach: float
) -> tuple[float, float] | None:
    """Return the diameter and offset of the narrowest cylindrical face round the axis, if there is one.

    Where a thread is modelled in that face, the diameter is the one at the thread's crests.
    """
    corners = region.corners(region.rows)
    heights = corners[:, :, 2].clip(*span)
    middle = met.origin + sum(span) / 2 * met.axis
    bores = []
    for face in np.unique(met.probe.faces[region.rows[np.ptp(heights, axis=1) > SLIVER * shank]]):
        surface = met.probe.shape.faces[face].surface
        if surface.kind != "cylinder" or surface.convex or abs(surface.axis @ met.axis) < COS_PARALLEL_PARTS:
            continue
        offset = float(np.linalg.norm(reject3(middle - surface.origin, surface.axis)))
        if offset < surface.radius <= reach + offset:
            bores.append((surface.radius, offset, int(face)))
    if not bores:
        return None
    radius, offset, face = min(bores)
    surface = met.probe.shape.faces[face].surface
    within = (corners[:, :, 2] > span[0]) & (corners[:, :, 2] < span[1])
    vertices = met.probe.shape.mesh.vertices[met.probe.shape.mesh.triangles[region.rows][within]]
    radii = norm(reject(vertices - surface.origin, surface.axis))
    if (radii < _CREST * radius).any():
        crests = corners[within][radii < radii.min() + (radius - radii.min()) / 10]
        wrap = enclosing_arc(np.arctan2(crests[:, 1], crests[:, 0]))[1]
        if np.ptp(crests[:, 2]) > (span[1] - span[0]) / 2 and wrap > 0.75 * TURN and radii.min() > radius / 2:
            radius = float(radii.min())
    return 2 * radius, offset


def slot_at(met: Encounter, height: float, shank: float) -> SeatSlot | None:
    """Return the slot round the axis at `height`, if its walls are parallel to the axis."""
    region = met.probe.around(met.origin, met.axis, LONGEST_TRAVEL * shank)
    section = region.section(height)
    across, faces = _narrowest(met, section)
    surfaces = [met.probe.shape.faces[face].surface for face in faces]
    point = met.origin + height * met.axis
    # The walls give the direction exactly, but the round end of the slot does not.
    for surface in sorted(surfaces, key=lambda each: each.kind != "plane"):
        if surface.kind == "plane" and abs(surface.axis @ met.axis) < SIN_DRAFT:
            across = unit3(reject3(surface.axis, met.axis))
            break
        if surface.kind == "cylinder" and surface.radius > shank:
            across = unit3(reject3(point - surface.origin, met.axis))
            break
    else:
        return None
    flat = (region.view.basis @ across)[:2]
    slot = measure_slot(lambda *rays: section.cast(*rays)[0], np.zeros(2), flat, flat[::-1] * [-1, 1])
    return SeatSlot(slot.travel, across) if slot else None


def is_notch(met: Encounter, region: AxisRegion, height: float) -> bool:
    """Tell whether the nearest two walls at `height` are those of a V-groove: flat, and sloping apart."""
    surfaces = [met.probe.shape.faces[face].surface for face in _narrowest(met, region.section(height))[1]]
    slopes = [abs(each.axis @ met.axis) if each.kind == "plane" else 0.0 for each in surfaces]
    across = [each.kind == "cylinder" and abs(each.axis @ met.axis) < SIN_PARALLEL_PARTS for each in surfaces]
    return len(surfaces) == 2 and (bool(min(slopes) > 2 * SIN_DRAFT) or all(across))


def _narrowest(met: Encounter, section: Section) -> tuple[Floats, list[int]]:
    """Return the direction of an opening's least width, in the shape's frame, and the faces met there."""
    distances, triangles = section.cast(np.zeros_like(_DIRECTIONS), _DIRECTIONS)
    row = int(distances.reshape(2, -1).sum(axis=0).argmin())
    struck = triangles.reshape(2, -1)[:, row]
    return _DIRECTIONS[row] @ section.basis[:2], met.probe.faces[struck[struck >= 0]].tolist()
