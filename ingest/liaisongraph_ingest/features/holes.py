"""Recognises round holes: stacks of coaxial concave cylinders, cones and threads, with their shoulders."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..geometry.grouping import component_labels
from ..geometry.vectors import any_perpendicular3
from ..tolerances import same_size
from .coaxial_faces import CoaxialGroup
from .face_graph import FaceGraph
from .records import Feature, Opening, Section
from .rims import RimEdge, faces_by_rim_length, rim_edge, rim_height, rim_length
from .wall_loops import WallLoop

_WHOLE = 295.0  # degrees that a keyway or a clamp's slit leaves of a bore
_BROKEN = 215.0  # degrees that a flat, or an edge of the part, leaves; a rounded end has 180
_WIDEST_SHOULDER = 3.2  # ratio of diameters: beyond this, a small hole starts in the floor of a large one


def find_holes(body: FaceGraph, coaxials: list[CoaxialGroup], rings: list[WallLoop]) -> None:
    """Add a hole for each stack of coaxial concave sections that opens at one end or both."""
    ring_of = {wall: ring for ring in rings if ring.inward for wall in ring.walls}
    threads = [f for f in body.features if f.kind == "thread" and f.profile == "internal"]
    for coaxial in coaxials:
        sections = [s for s in _sections(body, coaxial) if _goes_round(body, coaxial, s, ring_of)]
        sections += [_threaded(coaxial, f) for f in threads if f.axis is coaxial.axis]
        for stack, shoulders in _stacks(body, coaxial, sections):
            hole = _hole(body, coaxial, stack, shoulders)
            if hole:
                body.add(hole)


def _sections(body: FaceGraph, coaxial: CoaxialGroup) -> list[Section]:
    """Hollow faces, with the pieces into which other features have cut one surface put together."""
    sections: list[Section] = []
    for face, (low, high, inner, outer) in sorted(coaxial.extents.items(), key=lambda item: item[1].low):
        surface = body.surfaces[face]
        if face in body.claimed or (surface.convex and surface.kind != "torus") or high <= low:
            continue
        if surface.kind == "cylinder":
            if face in body.fillets:
                continue
            new = Section("cylinder", low, high, 2 * surface.radius, 2 * surface.radius, (face,))
        elif surface.kind == "cone":
            first, last = (inner, outer) if surface.axis @ coaxial.axis > 0 else (outer, inner)
            new = Section("cone", low, high, 2 * first, 2 * last, (face,))
        elif (inner + outer < 2 * surface.radius) == surface.convex:  # the side that faces the axis
            heights, radii, _ = coaxial.polar(body.points([face]))
            first, last = radii[heights.argmin()], radii[heights.argmax()]
            new = Section("blend", low, high, 2 * float(first), 2 * float(last), (face,))
        else:
            continue
        for row, old in enumerate(sections):
            if _one_surface(body, old, new):
                further = new if new.end > old.end else old
                sections[row] = replace(
                    old, end=further.end, end_diameter=further.end_diameter, faces=(*old.faces, face)
                )
                break
        else:
            sections.append(new)
    return sections


def _one_surface(body: FaceGraph, old: Section, new: Section) -> bool:
    if old.kind != new.kind or new.start > old.end + body.tolerance:
        return False
    a, b = body.surfaces[old.faces[0]], body.surfaces[new.faces[0]]
    if new.kind == "cylinder":
        return same_size(a.radius, b.radius)
    return bool(
        abs(a.origin - b.origin).max() < 10 * body.tolerance
        and a.convex == b.convex
        and (new.kind == "blend" or a.axis @ b.axis > 0)
    )


def _goes_round(
    body: FaceGraph, coaxial: CoaxialGroup, section: Section, ring_of: dict[int, WallLoop]
) -> bool:
    coverage = coaxial.coverage(body, section.faces)
    if coverage < _BROKEN:
        return False
    ring = ring_of.get(section.faces[0])
    if coverage >= _WHOLE or ring is None:
        return True
    # The relief in the corner of a pocket is not a hole.
    return sum(body.areas[f] for f in section.faces) > 0.5 * sum(body.areas[f] for f in ring.walls)


def _threaded(coaxial: CoaxialGroup, thread: Feature) -> Section:
    start, minor = coaxial.height(thread.origin), thread.dimensions["minor_diameter"]
    return Section("thread", start, start + thread.dimensions["length"], minor, minor, thread.faces)


def _stacks(
    body: FaceGraph, coaxial: CoaxialGroup, sections: list[Section]
) -> list[tuple[list[Section], set[int]]]:
    if len(sections) < 2:
        return [([section], set()) for section in sections]
    sections = sorted(sections, key=lambda section: section.start + section.end)
    row_of = {face: row for row, section in enumerate(sections) for face in section.faces}
    joined: list[tuple[int, int]] = []
    beside: dict[int, set[int]] = {}
    for face, row in row_of.items():
        for border in body.borders[face]:
            if border.other in row_of:
                joined.append((row, row_of[border.other]))
            elif coaxial.is_perpendicular(body, border.other):
                beside.setdefault(border.other, set()).add(row)
    shoulders: dict[int, int] = {}
    for plane, rows in beside.items():
        if len(rows) > 1 and _is_shoulder(body, coaxial, plane, sections[min(rows)], sections[max(rows)]):
            joined.append((min(rows), max(rows)))
            shoulders[plane] = min(rows)
    labels = component_labels(len(sections), np.array(joined, int).reshape(-1, 2))
    return [
        ([sections[row] for row in rows], {plane for plane, row in shoulders.items() if row in rows})
        for rows in (np.flatnonzero(labels == label).tolist() for label in range(labels.max() + 1))
    ]


def _is_shoulder(body: FaceGraph, coaxial: CoaxialGroup, plane: int, below: Section, above: Section) -> bool:
    height = coaxial.height(body.surfaces[plane].origin)
    narrow, wide = sorted((below.end_diameter, above.diameter))
    return (
        below.start + below.end < 2 * height < above.start + above.end
        and wide <= _WIDEST_SHOULDER * narrow
        and len(body.shape.faces[plane].loops) <= 2
    )


def _end_rim(
    body: FaceGraph, coaxial: CoaxialGroup, stack: list[Section], faces: set[int], sign: int
) -> list[RimEdge]:
    """The edges at one end of the stack, leaving out those where other holes break in."""
    end = stack[-1] if sign > 0 else stack[0]
    middle = sign * (end.start + end.end) / 2
    loops: dict[tuple[int, int], list[tuple[float, RimEdge]]] = {}
    for face in end.faces:
        for border in body.borders[face]:
            if border.other not in faces:
                heights = sign * ((body.edge_points([border]) - coaxial.origin) @ coaxial.axis)
                lengthwise = body.straight[border.edge] and body.kinds[face] == "cylinder"
                if not lengthwise and heights.sum() > middle * len(heights):
                    step = rim_edge(body, face, border)
                    loops.setdefault((face, border.loop), []).append((float(heights.max()), step))
    tops = {key: max(height for height, _ in steps) for key, steps in loops.items()}
    top, slack = max(tops.values(), default=0.0), 0.02 * (end.end - end.start)
    several = len(end.faces) > 1
    return [step for key in loops if several or tops[key] > top - slack for _, step in loops[key]]


def _hole(
    body: FaceGraph, coaxial: CoaxialGroup, stack: list[Section], shoulders: set[int]
) -> Feature | None:
    bores = [section for section in stack if section.kind in ("cylinder", "thread")]
    faces = shoulders.union(*(section.faces for section in stack))
    mouths: dict[int, Opening] = {}
    for sign in (-1, 1):
        rim = _end_rim(body, coaxial, stack, faces, sign)
        floor = [step for step in rim if step.rises or body.is_concave(step.face, "sphere")]
        if rim and rim_length(floor) < 0.6 * rim_length(rim):
            mouths[sign] = _mouth(body, coaxial, stack[::-sign], [s for s in rim if s not in floor], sign)
        else:
            faces.update(
                step.face for step in floor if _is_floor(body, coaxial, step.face, stack[::-sign][0])
            )
    if not mouths or not (bores or _is_tapered_hole(body, coaxial, stack, len(mouths))):
        return None

    def wider_then_further_out(sign: int) -> tuple[float, float]:
        end = stack[-1].end_diameter if sign > 0 else stack[0].diameter
        return round(
            end / max(stack[0].diameter, stack[-1].end_diameter, body.tolerance), 3
        ), sign * coaxial.height(mouths[sign].centre)

    entry = max(mouths, key=wider_then_further_out)
    origin, axis = mouths[entry].centre, -entry * coaxial.axis
    sections = tuple(_from_entry(s, coaxial.height(origin), entry) for s in stack[::-entry])
    narrowest = [s.diameter for s in bores] or [d for s in stack for d in (s.diameter, s.end_diameter)]
    depth = float((mouths[-entry].centre - origin) @ axis) if -entry in mouths else _depth(sections)
    return Feature(
        "hole",
        "round",
        tuple(sorted(faces)),
        origin,
        axis,
        any_perpendicular3(axis),
        {"diameter": min(narrowest), "depth": depth},
        through=len(mouths) == 2,
        sections=sections,
        openings=tuple(mouths[sign] for sign in (entry, -entry) if sign in mouths),
    )


def _depth(sections: tuple[Section, ...]) -> float:
    """Return a blind hole's depth as a drawing gives it, without the drill's point."""
    last = sections[-1]
    pointed = len(sections) > 1 and last.kind == "cone" and last.end_diameter < 0.5 * last.diameter
    return last.start if pointed else last.end


def _is_floor(body: FaceGraph, coaxial: CoaxialGroup, face: int, end: Section) -> bool:
    """Say whether a face is the hole's own floor, and not a large face against which it stops."""
    return coaxial.measure(body.points([face])).outer < 0.51 * max(end.diameter, end.end_diameter)


def _is_tapered_hole(body: FaceGraph, coaxial: CoaxialGroup, stack: list[Section], mouths: int) -> bool:
    """Say whether cones with no cylinder make a hole, and not a socket's chamfer or floor."""
    cones = [section for section in stack if section.kind == "cone"]
    if any(body.surfaces[cone.faces[0]].half_angle < 0.2 for cone in cones):
        return all(min(cone.diameter, cone.end_diameter) > body.tolerance for cone in cones[:1])
    borders = [border for cone in cones for face in cone.faces for border in body.borders[face]]
    return (
        bool(cones) and mouths == 2 and all(coaxial.is_coaxial_arc(body, border.edge) for border in borders)
    )


def _mouth(
    body: FaceGraph, coaxial: CoaxialGroup, inwards: list[Section], rim: list[RimEdge], sign: int
) -> Opening:
    outward = sign * coaxial.axis
    bore = next((s for s in inwards if s.kind in ("cylinder", "thread")), None)
    width = bore.diameter if bore else (inwards[0].end_diameter if sign > 0 else inwards[0].diameter)
    centre = coaxial.origin + rim_height(body, rim, coaxial.origin, outward) * outward
    return Opening(faces_by_rim_length(rim), centre, outward, width, width, any_perpendicular3(outward))


def _from_entry(section: Section, height: float, entry: int) -> Section:
    if entry < 0:
        return replace(section, start=section.start - height, end=section.end - height)
    return Section(
        section.kind,
        height - section.end,
        height - section.start,
        section.end_diameter,
        section.diameter,
        section.faces,
    )
