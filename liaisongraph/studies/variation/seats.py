"""Builds the seat of each interface: the deviations of the faces on each side, and their clearance."""

from __future__ import annotations

import math
from collections import defaultdict

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import Floats, cross, norm3

from ...assembly.constraint_network import Interface
from ...graph.terms import LG
from ...mechanics.deviated_contacts import Seat
from ...mechanics.deviations import Deviation, Play, blend
from .features import Feature, Features, Origin

_TANGENT = (LG.LineContact, LG.PointContact, LG.FreeformContact)
_PLAIN = ("plane", "cylinder", "sphere")
_NO_PLAY = 1e-4  # mm, which rounding explains


class Seats:
    """Creates the seat of each interface on demand."""

    def __init__(self, features: Features, with_play: bool = True) -> None:
        self._features, self._network, self._with_play = features, features.network, with_play
        self._one = self._network.columns.one
        self._found: dict[Interface, Seat] = {}
        self._contacts: dict[frozenset[NamedNode], list[NamedNode]] = defaultdict(list)
        for contact in sorted(self._network.columns.column(LG.contactKind), key=str):
            self._contacts[frozenset(self._network.columns.ends(contact))].append(contact)

    def of(self, interface: Interface) -> Seat:
        """Return an interface's seat."""
        if interface not in self._found:
            is_contact = self._one(interface.source, LG.contactKind)
            self._found[interface] = self._contact(interface) if is_contact else self._joining(interface)
        return self._found[interface]

    def _contact(self, interface: Interface) -> Seat:
        contact, frames = interface.source, [each.constraint for each in interface.stated]
        kind, point, normal = self._one(contact, LG.contactKind), frames[0].point, frames[0].axes[2]
        faces = [self._features.meeting(contact, part) for part in interface.parts]
        tangent = kind in _TANGENT
        first, second = (
            _blend(each, point, normal if tangent and len(frames) == 1 else None) for each in faces
        )
        if kind == LG.CylindricalContact and faces[1]:
            words = f"{interface.name} [{interface.number}] of {self._both(interface)}"
            second += self._play(
                interface, faces[1][0], self._one(contact, LG.gap, 0.0), first + second, words
            )
        plain = interface.bends and all(each.surface.kind in _PLAIN for side in faces for each in side)
        return Seat(
            interface.hold, (first, second), frames, interface.bends, tangent, bool(plain) or not tangent
        )

    def _joining(self, interface: Interface) -> Seat:
        frames = [each.constraint for each in interface.stated]
        is_mesh = bool(self._one(interface.source, LG.meshKind))
        first, second = (
            self._side(interface, part)
            if frames and not is_mesh and part in self._network.shapes
            else Deviation(np.zeros(3))
            for part in interface.parts
        )
        return Seat(interface.hold, (first, second), frames, is_exact=not is_mesh)

    def _side(self, interface: Interface, part: NamedNode) -> Deviation:
        """Return the deviation of the faces that hold a joining's standard parts, or lie on its axis."""
        columns, known = self._network.columns, interface.stated[0].constraint
        frame = self._one(interface.stated[0].node, LG.frame) or self._one(interface.source, LG.frame)
        if not columns.point(frame) or not any(columns.direction(frame) or ()):
            return Deviation(known.point)
        point, axis = np.array(columns.point(frame)), np.array(columns.direction(frame))
        clamps = self._one(interface.stated[0].node, LG.firmness) == LG.Clamping
        found, fits = [], []
        for member in columns.all(self._one(interface.source, LG.realisedBy), LG.member):
            for contact in self._contacts[frozenset((part, member))]:
                own, theirs = (self._features.meeting(contact, each) for each in (part, member))
                if not own or not self._locates(own[0], point, axis, interface, clamps):
                    continue
                mine, mate = _blend(own, point), _blend(theirs, point)
                found.append((mine + mate.scaled(-1, 0), own[0].located))
                if self._one(contact, LG.contactKind) == LG.CylindricalContact:
                    fits.append((self._one(contact, LG.gap, 0.0), own[0], mine + mate))
        if not fits and (bore := self._round_face(interface, part, point, axis)):
            found.append((bore.deviation, bore.located))
            if clamps and not bore.surface.convex and (shank := self._one(interface.source, LG.diameter)):
                fits.append((bore.surface.radius - shank / 2, bore, bore.deviation))
        side = blend(found, point)
        if fits:
            gap, face, faces = min(fits, key=lambda fit: fit[0])
            words = f"{interface.name} in {self._network.label(part)}, face {face.faces[0]}"
            side += self._play(interface, face, gap, faces, words)
        return side

    @staticmethod
    def _locates(face: Feature, point: Floats, axis: Floats, interface: Interface, clamps: bool) -> bool:
        """Tell whether a face locates a joining. The face under a bolt's head does not."""
        precision = interface.hold.precision
        if norm3(cross(face.axes[2], axis)) > precision.angle or face.surface.kind == "freeform":
            return False
        if face.surface.kind == "plane":
            return not clamps
        return norm3(cross(face.point - point, axis)) < precision.slack

    def _round_face(
        self, interface: Interface, part: NamedNode, point: Floats, axis: Floats
    ) -> Feature | None:
        placed, precision = self._network.shapes[part], interface.hold.precision
        radius, offers = self._one(interface.source, LG.diameter, 0.0) / 2, []
        for index, face in enumerate(placed.shape.faces):
            if face.surface.kind == "cylinder":
                middle, direction = placed.face_frame(index)
                off_axis = norm3(cross(middle - point, axis))
                if norm3(cross(direction, axis)) < precision.angle and off_axis < precision.slack:
                    misfit = round(abs(face.surface.radius - radius), 2) if radius else 0.0
                    offers.append((misfit, round(norm3(middle - point), 2), face.surface.radius, index))
        return self._features.of(part, min(offers)[-1]) if offers else None

    def _play(
        self, interface: Interface, face: Feature, gap: float, faces: Deviation, words: str
    ) -> Deviation:
        ids = "/".join(str(self._network.id(part)) for part in (*interface.parts, face.part))
        play = Play(f"{ids}/{interface.number}/play", gap, faces)
        if not self._with_play or play.reach < _NO_PLAY:
            return Deviation(face.point)
        parts = tuple(part for part in interface.parts if part != self._network.surroundings)
        self._features.origins[play] = Origin("play", parts, words)
        return Deviation.shifting(play, face.axes[:2], face.point)

    def _both(self, interface: Interface) -> str:
        return " and ".join(map(self._network.label, interface.parts))


def _blend(faces: list[Feature], point: Floats, normal: Floats | None = None) -> Deviation:
    """Combine the deviations of faces. At a cylinder's rim, only its growth along `normal` counts."""

    def bearing(face: Feature) -> Deviation:
        if normal is None or face.surface.kind != "cylinder":
            return face.deviation
        return face.deviation.scaled(1, math.sqrt(max(0.0, 1 - (normal @ face.axes[2]) ** 2)))

    return blend([(bearing(face), face.located) for face in faces], point)
