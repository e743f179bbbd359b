"""Fills in what a declared joining leaves unsaid about its place, from the contacts of its two parts."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from ..graph.terms import LG
from .declaration import Declaration
from .pairing import Pair
from .values import Vector


class Site(NamedTuple):
    point: Vector | None
    direction: Vector | None = None
    contact: NamedNode | None = None
    stand_off: float | None = None  # from the point, or its axis, to where the parts touch


def site(declaration: Declaration, pair: Pair, point: Vector | None, coaxial: bool) -> Site:
    """`coaxial` is for what shares the axis of a round fit, as a key does; all else crosses the contact."""
    graph = declaration.graph
    first, second = sorted(pair, key=lambda part: part.value)
    contacts = [
        node
        for node in graph.subjects(LG.firstPart, first)
        if graph.value(node, LG.contactKind) and graph.value(node, LG.secondPart) == second
    ]
    if coaxial:
        contacts = [each for each in contacts if graph.value(each, LG.diameter)] or contacts
    contacts.sort(key=lambda contact: -graph.value(contact, LG.area, 0.0))
    if not contacts:
        return Site(point)
    contact = contacts[0]
    if point is not None:
        contact = min(contacts, key=lambda each: round(_distance(declaration, each, point), 3))
    frame = graph.frame(contact)
    if frame is None or frame.direction is None:
        return Site(point)
    if not graph.value(contact, LG.diameter):
        return Site(point, frame.direction, contact)
    origin, axis = np.array(frame.point), np.array(frame.direction)
    offset = np.subtract(point or origin, origin)
    foot = origin + axis * (axis @ offset)
    if coaxial:
        return Site(tuple(foot.tolist()), frame.direction, contact)
    outwards = origin + offset - foot
    if (radius := np.linalg.norm(outwards)) > 0.01 * graph.value(contact, LG.diameter):
        return Site(point, tuple((outwards / radius).tolist()), contact)
    return Site(point, frame.direction if point else None, contact)


def _distance(declaration: Declaration, contact: NamedNode, point: Vector) -> float:
    """The patch is where the faces of both parts are, so it is no nearer than the further of them."""
    graph, nearest = declaration.graph, dict[NamedNode, float]()
    for face in graph.values(contact, LG.face):
        part = graph.value(face, LG.ofPart)
        if placed := declaration.shape(part):
            distance = placed.face_distance(graph.value(face, LG.faceIndex), point)
            nearest[part] = min(distance, nearest.get(part, distance))
    return max(nearest.values(), default=0.0)
