"""Locates a declared joining from the contacts of its parts, and measures the geometry there."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Floats

from ..assembly.placed_shape import PlacedShape
from ..graph.facts import child
from ..graph.store import Vector
from ..graph.terms import LG
from .context import Declaration
from .fastener_stack import hole_at, stack_at
from .part_pairs import Pair

_ON_AXIS = 0.01  # of a fit’s diameter
_ON_CONTACT = 0.1  # mm
_MOST_SAMPLES = 8  # of the holes, and of the triangles, of a face


class Site(NamedTuple):
    """The point (mm) and the unit axis of a joining or a joint, each None if unknown."""

    point: Vector | None = None
    direction: Vector | None = None


class _Contact(NamedTuple):
    node: NamedNode
    origin: Floats
    axis: Floats  # the normal, or the axis of a round one
    diameter: float  # 0 unless it is round


def state_site(
    declaration: Declaration,
    joining: NamedNode,
    pair: Pair,
    method: NamedNode,
    given: Site,
    usual: Site = Site(),  # noqa: B008
    diameter: float | None = None,
    spots: Sequence[Vector] = (),
) -> None:
    """State a joining's frame and nearest contact, and the hole, stack and stand-off measured there.

    `given` is what the joining states; contacts and holes supply the rest. `usual` is the joint's
    stated axis, which is used where there is no contact.
    """
    follows_fit = bool(declaration.graph.value(method, LG.followsFit))
    contacts = _contacts(declaration, pair, follows_fit)
    contact = contacts[0] if contacts else None
    if contacts and given.point is not None:
        point = np.array(given.point)
        contact = min(contacts, key=lambda each: round(_distance(declaration, each, point), 3))
    if contact:
        derived = _on_contact(contact, given.point, follows_fit)
        if (
            not follows_fit
            and not contact.diameter
            and len(axes := _hole_axes(declaration, pair, given)) == 2
        ):
            derived = Site(given.point, axes[0])  # it may pass both parts away from their contact
    elif follows_fit:
        derived = Site(given.point or usual.point, usual.direction)
    else:
        derived = Site(given.point, next(iter(_hole_axes(declaration, pair, given)), usual.direction))
    site = Site(derived.point, given.direction or derived.direction)
    owner = joining
    if follows_fit and site.point is None and given.direction is None:
        owner = child(declaration.liaison(*pair), "fit")  # wherever it is, all that follows it is on one axis
        declaration.facts.add(joining, frame=child(owner, "frame"))
    declaration.frame(owner, *site)
    declaration.facts.add(joining, nearestContact=contact and contact.node)
    if site.point is None:
        declaration.facts.add(joining, ordinal=declaration.next_number((frozenset(pair), method)))
    if not follows_fit:
        _measure(declaration, joining, pair, contacts, site, diameter, spots)
    elif not contacts:
        _measure(declaration, joining, pair, [], Site(), None, ())


def least_stack(declaration: Declaration, pair: Pair) -> float | None:
    """Return the least joint thickness of two parts over their planar contacts, in mm."""
    graph, shapes = declaration.graph, [placed for part in pair if (placed := declaration.shape(part))]
    contacts = _contacts(declaration, pair, False)
    if len(shapes) < 2 or any(each.diameter for each in contacts):
        return None
    stacks = []
    for contact in contacts:
        places = [(contact.origin, 0.0)]
        for face in graph.values(contact.node, LG.face):
            if placed := declaration.shape(graph.value(face, LG.ofPart)):
                places += _places_on(placed, graph.value(face, LG.faceIndex))
        stacks += [
            stack_at(shapes, point, contact.axis, diameter)
            for point, diameter in places
            if _distance(declaration, contact, point) < diameter / 2 + _ON_CONTACT
        ]
    return min(filter(None, stacks), default=None)


def _places_on(placed: PlacedShape, face: int) -> list[tuple[Floats, float]]:
    """Return sample points of a face, each with the diameter of the hole there, or 0."""
    edges = placed.shape.edges
    holes = [
        (placed.placed(e.centre), 2 * e.radius) for e in edges if face in e.faces and e.centre is not None
    ]
    middles = [(each, 0.0) for each in placed.vertices[placed.shape.mesh.triangles_of(face)].mean(axis=1)]
    return [place for found in (holes, middles) for place in found[:: len(found) // _MOST_SAMPLES + 1]]


def _contacts(declaration: Declaration, pair: Pair, round_first: bool) -> list[_Contact]:
    graph = declaration.graph
    first, second = sorted(pair, key=lambda part: part.value)
    nodes = set(graph.subjects(LG.firstPart, first)).intersection(graph.subjects(LG.secondPart, second))
    found = []
    for node in sorted(nodes, key=lambda each: (-graph.value(each, LG.area, 0.0), each.value)):
        place = node if graph.value(node, LG.contactKind) else graph.value(node, LG.sleeve)  # an overlap’s
        if place and (frame := graph.frame(place)) and frame.direction:
            diameter = graph.value(place, LG.diameter) or graph.value(place, LG.shaftDiameter, 0.0)
            found.append(_Contact(node, np.array(frame.point), np.array(frame.direction), diameter))
    return [each for each in found if each.diameter and round_first] or found


def _on_contact(contact: _Contact, point: Vector | None, follows_fit: bool) -> Site:
    axis = _vector(contact.axis)
    if not contact.diameter:
        return Site(point, axis)
    offset = np.subtract(point or contact.origin, contact.origin)
    along = contact.axis * (contact.axis @ offset)
    if follows_fit:
        return Site(_vector(contact.origin + along), axis)
    if (radius := np.linalg.norm(offset - along)) > _ON_AXIS * contact.diameter:
        return Site(point, _vector((offset - along) / radius))
    return Site(point, axis if point else None)


def _hole_axes(declaration: Declaration, pair: Pair, given: Site) -> list[Vector]:
    """Return the axes of the parallel holes that surround the given point, at most one for each part."""
    axes: list[Floats] = []
    for placed in filter(None, map(declaration.shape, pair if given.point else ())):
        if hole := hole_at(placed, np.array(given.point), axes[0] if axes else None):
            axes.append(hole[1])
    return [_vector(axis) for axis in axes]


def _measure(
    declaration: Declaration,
    joining: NamedNode,
    pair: Pair,
    contacts: list[_Contact],
    site: Site,
    diameter: float | None,
    spots: Sequence[Vector],
) -> None:
    shapes = [placed for part in pair if (placed := declaration.shape(part))]
    if len(shapes) < 2:
        return
    direction = None if site.direction is None else np.array(site.direction)
    hole = stack = None
    stand_offs = []
    for stated in [*spots, *([site.point] if site.point else [])]:
        point = _onto_contact(declaration, contacts, np.array(stated), direction)
        holes = [found[0] for placed in shapes if (found := hole_at(placed, point, direction))]
        if direction is not None and stated is site.point:
            hole = min(holes, default=None)
            stack = stack_at(shapes, point, direction, max([*holes, diameter or 0.0]))
        if len(holes) == 2 and direction is not None:
            gap = 0.0
        elif contacts:
            gap = min(_distance(declaration, each, point) - each.diameter / 2 for each in contacts)
        else:
            gap = 0.0 if stack else max(placed.distance(point) for placed in shapes)
        stand_offs.append(gap - max(holes, default=0.0) / 2)
    if not stand_offs and not contacts:
        stand_offs.append(shapes[0].least_gap(shapes[1]))
    stand_off = max(0.0, *stand_offs) if stand_offs else None
    declaration.facts.add(joining, holeDiameter=hole, stackThickness=stack, standOff=stand_off)


def _onto_contact(
    declaration: Declaration, contacts: list[_Contact], point: Floats, direction: Floats | None
) -> Floats:
    """Move a point along the fastener's axis to where that crosses the nearest contact."""
    crossings = [point]
    for each in contacts:
        if direction is not None and not each.diameter and abs(cosine := each.axis @ direction) > 0.5:
            crossings.append(point + direction * (each.axis @ (each.origin - point)) / cosine)
    return min(crossings, key=lambda at: min((_distance(declaration, c, at) for c in contacts), default=0))


def _distance(declaration: Declaration, contact: _Contact, point: Floats) -> float:
    """Return a lower bound of the distance to a contact: the greater of those to each part's faces."""
    graph, nearest = declaration.graph, dict[NamedNode, float]()
    for face in graph.values(contact.node, LG.face):
        part = graph.value(face, LG.ofPart)
        if placed := declaration.shape(part):
            distance = placed.face_distance(graph.value(face, LG.faceIndex), point)
            nearest[part] = min(distance, nearest.get(part, distance))
    return max(nearest.values(), default=0.0)


def _vector(array: Floats) -> Vector:
    x, y, z = array.tolist()
    return x, y, z
