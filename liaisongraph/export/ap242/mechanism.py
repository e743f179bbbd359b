"""Joints as the kinematic pairs of a Mechanism, between links or, for the geometric joints, between parts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import axes_from
from liaisongraph_ingest.records import Floats

from ...assembly.joint_limits import joint_range
from ...assembly.links import WorkingMechanism, read_mechanism
from ...assembly.mechanism import NO_MECHANISM
from ...graph.columns import Columns
from ...graph.terms import LG
from ..records import Omissions, Request
from ..xml_text import add
from .elements import DEGREE, MILLIMETRE, Uids, add_reference, add_text, insert_before
from .structure import Structure

_LOW_ORDER = {
    *("cylindrical_pair", "fully_constrained_pair", "planar_pair", "prismatic_pair", "revolute_pair"),
    *("spherical_pair", "spherical_pair_with_pin", "unconstrained_pair", "universal_pair"),
}
_COUPLED = {"gear_pair", "screw_pair", "rack_and_pinion_pair"}
_Z = (0.0, 0.0, 1.0)


class _Joint(NamedTuple):
    node: NamedNode
    parts: list[NamedNode]
    kind: NamedNode | None
    motion: NamedNode | None  # holds the frame and the pitch
    liaisons: Sequence[NamedNode] = ()
    mesh: NamedNode | None = None


class _Body(NamedTuple):
    """A kinematic link. Its coordinates are those of its first part."""

    node: NamedNode
    id: str
    parts: tuple[NamedNode, ...]


class _Space(NamedTuple):
    """A representation, its list of item references, and the list of its context that holds the items."""

    representation: Element
    references: Element
    items: Element


def write_mechanism(
    request: Request, structure: Structure, container: Element, uids: Uids, omissions: Omissions
) -> None:
    """Write the joints as kinematic pairs, and note those that AP242 cannot hold."""
    columns = request.columns
    mechanism = None if request.geometric else read_mechanism(columns.graph)
    if mechanism is None and not request.geometric:
        omissions.add(NO_MECHANISM)
    writer = _Writer(columns, mechanism, structure, container, uids)
    for joint in _working_joints(columns, mechanism) if mechanism else _liaisons(columns):
        kind, label = columns.one(joint.kind, LG.pairKind), columns.label(joint.node)
        if joint.mesh:
            writer.gear_pair(joint)
        elif kind not in _LOW_ORDER | _COUPLED:
            omissions.add("These joints are no low-order pair, and have no kinematic pair", label)
        elif kind == "gear_pair" or (
            columns.one(joint.motion, LG.frame) is None and kind != "fully_constrained_pair"
        ):
            omissions.add("These joints have no known axis, and so no kinematic pair", label)
        else:
            writer.pair(joint, kind)
    writer.finish()


def _working_joints(columns: Columns, mechanism: WorkingMechanism) -> Iterator[_Joint]:
    for each in mechanism.joints:
        yield _Joint(
            each.node, list(each.parts), columns.one(each.node, LG.workingJoint), each.node, each.liaisons
        )
    for each in mechanism.transmissions:
        placed = columns.one(each.mesh, LG.frame) and each.mesh
        yield _Joint(each.node, columns.ends(each.mesh) if each.mesh else [], LG.GearJoint, None, mesh=placed)


def _liaisons(columns: Columns) -> Iterator[_Joint]:
    for node in columns.graph.instances(LG.Liaison):
        joint = _Joint(node, columns.ends(node), columns.one(node, LG.joint), columns.one(node, LG.motion))
        meshes = [mesh for mesh in columns.all(node, LG.gearMesh) if columns.one(mesh, LG.frame)]
        yield from [joint._replace(mesh=mesh) for mesh in meshes] or [joint]


class _Writer:
    def __init__(
        self,
        columns: Columns,
        working: WorkingMechanism | None,
        structure: Structure,
        container: Element,
        uids: Uids,
    ) -> None:
        self._columns, self._structure, self._container, self._uids = columns, structure, container, uids
        self._working = working
        self._links: dict[_Body, _Space] = {}
        self._mechanism: _Space | None = None

    def pair(self, joint: _Joint, kind: str) -> None:
        columns, frame = self._columns, self._columns.one(joint.motion, LG.frame)
        point = columns.point(frame or columns.one(joint.parts[1], LG.centroid))
        axes = axes_from(np.array(columns.direction(frame) or _Z))
        # A prismatic pair slides along x; the other pairs have their axis along z.
        place = (point or [0.0] * 3, axes[[1, 2, 0]] if kind == "prismatic_pair" else axes[[2, 0, 1]])
        pair, second = self._pair(joint, kind, [place, place]), self._body(joint.parts[1])
        turn, slide = (
            joint_range(
                columns,
                [joint.node, *joint.liaisons],
                turning,
                axes[2],
                lambda part: self._body(part) == second,
            )
            for turning in (True, False)
        )
        if kind == "screw_pair":
            ranges = {"ActualRotation": turn}
        else:
            ranges = {
                "ActualRotationZ": turn,
                f"ActualTranslation{'X' if kind == 'prismatic_pair' else 'Z'}": slide,
            }
        values = {"Kind": kind}
        if kind == "screw_pair":
            values["Pitch"] = columns.one(joint.motion, LG.pitch)
        for name, found in ranges.items():
            values |= {f"LowerLimit{name}": found.low, f"UpperLimit{name}": found.high}  # type: ignore[dict-item]
        _fill(pair, values)

    def gear_pair(self, joint: _Joint) -> None:
        columns, mesh = self._columns, joint.mesh
        gears = {
            columns.one(gear, LG.ofPart): columns.one(gear, LG.frame) for gear in columns.all(mesh, LG.gear)
        }
        frames = [gears[part] for part in joint.parts]
        places = [(columns.point(f), axes_from(np.array(columns.direction(f)))[[2, 0, 1]]) for f in frames]
        ratio = columns.one(mesh, LG.ratio)
        kind = "gear_pair" if ratio else "rack_and_pinion_pair"
        values = {"Kind": kind, "GearRatio": ratio and 1 / ratio, "Pitch": columns.one(mesh, LG.pitch)}
        _fill(self._pair(joint, kind, places), values | {"Bevel": columns.one(mesh, LG.shaftAngle)})

    def finish(self) -> None:
        if self._mechanism is None:
            return
        one = self._columns.one

        def rank(body: _Body) -> tuple[bool, float]:
            main = next(iter(body.parts), None)
            return one(body.node, LG.isGround) or one(main, LG.grounded, False), one(main, LG.volume, 0)

        association = self._uids.add(self._structure.top_view, "KinematicMechanismAssociation")
        add_reference(association, "AssociatedMechanism", self._mechanism.representation)
        add_reference(association, "BaseLink", self._links[max(self._links, key=rank)].representation)

    def _body(self, part: NamedNode) -> _Body:
        if self._working and (link := self._working.link_of.get(part)):
            return _Body(link.node, link.id, tuple(link.parts))
        return _Body(part, self._columns.one(part, LG.id), (part,))

    def _pair(self, joint: _Joint, kind: str, places: list[tuple[list[float] | None, Floats]]) -> Element:
        """Each place is a point, and the z and x axes, in the assembly's frame."""
        ends = [self._body(part) for part in joint.parts]
        self._mechanism = self._mechanism or self._space("Mechanism", "mechanism")
        pair = self._item(
            self._mechanism,
            "LowOrderKinematicPairWithMotionCoupling" if kind in _COUPLED else "LowOrderKinematicPair",
        )
        add_text(pair, "Name", self._columns.label(joint.node))
        for number, body in enumerate(ends, start=1):
            add_reference(pair, f"Link{number}", self._link(body).representation)
        for number, (body, (point, axes)) in enumerate(zip(ends, places, strict=True), start=1):
            placement = self._structure.placement(body.parts[0]) if body.parts else np.eye(4)
            frame = self._item(self._link(body), "AxisPlacement")
            rotation = placement[:3, :3]
            add(frame, "Axis", (axes[0] @ rotation).round(12))
            add(frame, "Position", ((np.array(point) - placement[:3, 3]) @ rotation).round(9))
            add(frame, "RefDirection", (axes[1] @ rotation).round(12))
            add_reference(pair, f"PairFrame{number}", frame)
        return pair

    def _link(self, body: _Body) -> _Space:
        if body not in self._links:
            link = self._links[body] = self._space("KinematicLink", body.id)
            for occurrence in map(self._structure.occurrence, body.parts):
                association = self._uids.add(occurrence, "KinematicLinkToOccurrenceAssociation")
                add_reference(association, "AssociatedLink", link.representation)
                insert_before(occurrence, association, "Occurrence", "OccurrenceRelationship", "UpperUsage")
        return self._links[body]

    def _space(self, subtype: str, name: str) -> _Space:
        context = self._uids.add(self._container, "RepresentationContext", "GeometricCoordinateSpace")
        add(context, "Id", id=name)
        units = add(context, "Units")
        for unit in (MILLIMETRE, DEGREE):
            add_reference(units, "Unit", unit)
        representation = self._uids.add(add(context, "Representations"), "Representation", subtype)
        add(representation, "Id", id=name)
        space = _Space(representation, add(representation, "Items"), add(context, "Items"))
        add(context, "DimensionCount", 3)
        return space

    def _item(self, space: _Space, subtype: str) -> Element:
        item = self._uids.add(space.items, "RepresentationItem", subtype)
        add_reference(space.references, "RepresentationItem", item)
        return item


def _fill(pair: Element, values: dict) -> None:
    for tag, value in sorted(values.items()):  # the schema's order is the alphabet's
        if value is not None:
            add(pair, tag, value)
