"""Joints as the kinematic pairs of a Mechanism, with a link for each part."""

from __future__ import annotations

from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import axes_from
from liaisongraph_ingest.records import Floats

from ...graph.columns import Columns
from ...graph.terms import LG
from ..ranges import joint_range
from ..records import Omissions
from ..xml_text import add
from .elements import DEGREE, MILLIMETRE, Uids, add_reference, add_text, insert_before
from .structure import Structure

_LOW_ORDER = {
    *("cylindrical_pair", "fully_constrained_pair", "planar_pair", "prismatic_pair", "revolute_pair"),
    *("spherical_pair", "spherical_pair_with_pin", "unconstrained_pair", "universal_pair"),
}
_COUPLED = {"gear_pair", "screw_pair", "rack_and_pinion_pair"}
_Z = (0.0, 0.0, 1.0)


class _Space(NamedTuple):
    """A representation, its list of item references, and the list of its context that holds the items."""

    representation: Element
    references: Element
    items: Element


def write_mechanism(
    columns: Columns, structure: Structure, container: Element, uids: Uids, omissions: Omissions
) -> None:
    """Write the joints as kinematic pairs, and note those that AP242 cannot hold."""
    writer = _Writer(columns, structure, container, uids)
    for liaison in columns.graph.instances(LG.Liaison):
        kind = columns.one(columns.one(liaison, LG.joint), LG.pairKind)
        meshes = [mesh for mesh in columns.all(liaison, LG.gearMesh) if columns.one(mesh, LG.frame)]
        frame = columns.one(columns.one(liaison, LG.motion), LG.frame)
        for mesh in meshes:
            writer.gear_pair(liaison, mesh)
        if meshes:
            continue
        if kind not in _LOW_ORDER | _COUPLED:
            omissions.add(
                "These joints are no low-order pair, and have no kinematic pair", columns.label(liaison)
            )
        elif kind == "gear_pair" or (frame is None and kind != "fully_constrained_pair"):
            omissions.add("These joints have no known axis, and so no kinematic pair", columns.label(liaison))
        else:
            writer.pair(liaison, kind, frame)
    writer.finish()


class _Writer:
    def __init__(self, columns: Columns, structure: Structure, container: Element, uids: Uids) -> None:
        self._columns, self._structure, self._container, self._uids = columns, structure, container, uids
        self._links: dict[NamedNode, _Space] = {}
        self._mechanism: _Space | None = None

    def pair(self, liaison: NamedNode, kind: str, frame: NamedNode | None) -> None:
        columns = self._columns
        point = columns.point(frame or columns.one(columns.one(liaison, LG.secondPart), LG.centroid))
        axes = axes_from(np.array(columns.direction(frame) or _Z))
        # A prismatic pair slides along x; the other pairs have their axis along z.
        place = (point or [0.0] * 3, axes[[1, 2, 0]] if kind == "prismatic_pair" else axes[[2, 0, 1]])
        pair = self._pair(liaison, kind, [place, place])
        turn, slide = (joint_range(columns, liaison, turning, axes[2]) for turning in (True, False))
        if kind == "screw_pair":
            ranges = {"ActualRotation": turn}
        else:
            ranges = {
                "ActualRotationZ": turn,
                f"ActualTranslation{'X' if kind == 'prismatic_pair' else 'Z'}": slide,
            }
        values = {"Kind": kind}
        if kind == "screw_pair":
            values["Pitch"] = columns.one(columns.one(liaison, LG.motion), LG.pitch)
        for name, found in ranges.items():
            if found:
                values |= {f"LowerLimit{name}": found.low, f"UpperLimit{name}": found.high}  # type: ignore[dict-item]
        _fill(pair, values)

    def gear_pair(self, liaison: NamedNode, mesh: NamedNode) -> None:
        columns = self._columns
        gears = {
            columns.one(gear, LG.ofPart): columns.one(gear, LG.frame) for gear in columns.all(mesh, LG.gear)
        }
        frames = [gears[part] for part in columns.ends(liaison)]
        places = [(columns.point(f), axes_from(np.array(columns.direction(f)))[[2, 0, 1]]) for f in frames]
        ratio = columns.one(mesh, LG.ratio)
        kind = "gear_pair" if ratio else "rack_and_pinion_pair"
        values = {"Kind": kind, "GearRatio": ratio and 1 / ratio, "Pitch": columns.one(mesh, LG.pitch)}
        _fill(self._pair(liaison, kind, places), values | {"Bevel": columns.one(mesh, LG.shaftAngle)})

    def finish(self) -> None:
        if self._mechanism is None:
            return
        columns, view = self._columns, self._structure.top_view
        base = max(
            self._links,
            key=lambda part: (columns.one(part, LG.grounded, False), columns.one(part, LG.volume, 0)),
        )
        association = self._uids.add(view, "KinematicMechanismAssociation")
        add_reference(association, "AssociatedMechanism", self._mechanism.representation)
        add_reference(association, "BaseLink", self._links[base].representation)

    def _pair(
        self, liaison: NamedNode, kind: str, places: list[tuple[list[float] | None, Floats]]
    ) -> Element:
        """Each place is a point, and the z and x axes, in the assembly's frame."""
        ends = self._columns.ends(liaison)
        self._mechanism = self._mechanism or self._space("Mechanism", "mechanism")
        pair = self._item(
            self._mechanism,
            "LowOrderKinematicPairWithMotionCoupling" if kind in _COUPLED else "LowOrderKinematicPair",
        )
        add_text(pair, "Name", self._columns.label(liaison))
        for number, part in enumerate(ends, start=1):
            add_reference(pair, f"Link{number}", self._link(part).representation)
        for number, (part, (point, axes)) in enumerate(zip(ends, places, strict=True), start=1):
            placement, frame = self._structure.placement(part), self._item(self._link(part), "AxisPlacement")
            rotation = placement[:3, :3]
            add(frame, "Axis", (axes[0] @ rotation).round(12))
            add(frame, "Position", ((np.array(point) - placement[:3, 3]) @ rotation).round(9))
            add(frame, "RefDirection", (axes[1] @ rotation).round(12))
            add_reference(pair, f"PairFrame{number}", frame)
        return pair

    def _link(self, part: NamedNode) -> _Space:
        if part not in self._links:
            link = self._links[part] = self._space("KinematicLink", self._columns.one(part, LG.id))
            occurrence = self._structure.occurrence(part)
            association = self._uids.add(occurrence, "KinematicLinkToOccurrenceAssociation")
            add_reference(association, "AssociatedLink", link.representation)
            insert_before(occurrence, association, "Occurrence", "OccurrenceRelationship", "UpperUsage")
        return self._links[part]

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
