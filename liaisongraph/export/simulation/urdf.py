"""URDF: a tree of links. Every link's frame is parallel to the assembly's, and zero is the modelled pose."""

from __future__ import annotations

import math
from xml.etree.ElementTree import Element

import numpy as np

from liaisongraph_ingest.records import Floats

from ..records import Export, Request
from ..xml_text import add, document, element
from .couplings import Coupling
from .joint_axes import METRES_PER_MM, Axis
from .links import Joint, Link, Visual
from .multibody import Multibody

_SHARE_BETWEEN_AXES = 1e-3  # of a link's mass, for each link inside its joint: simulators refuse none at all
_OPEN_TURN = 1000 * math.tau
_VELOCITY = 100.0  # rad/s or m/s: URDF demands a limit, and CAD knows none
_POSITION_INTERFACE = "hardware_interface/PositionJointInterface"
_MOMENTS = {"ixx": (0, 0), "ixy": (0, 1), "ixz": (0, 2), "iyy": (1, 1), "iyz": (1, 2), "izz": (2, 2)}


def export(request: Request) -> Export:
    """Write the mechanism as a URDF robot with its meshes."""
    model = Multibody(request, f"{request.path.name}.meshes")
    robot = robot_of(model, request.project.manifest.name)
    for axis in (axis for joint in model.tree for axis in joint.axes if axis in model.inputs):
        transmission = add(robot, "transmission", name=f"{axis.name}_transmission")
        add(transmission, "type", "transmission_interface/SimpleTransmission")
        add(add(transmission, "joint", name=axis.name), "hardwareInterface", _POSITION_INTERFACE)
        add(add(transmission, "actuator", name=f"{axis.name}_motor"), "mechanicalReduction", 1)
    if any(link.colliders for link in model.links) and model.tree:
        model.omissions.add(
            "URDF cannot exclude neighbours from collision; --format ros2 lists them in an SRDF"
        )
    return Export(document(robot), model.omissions.sentences(), model.meshes)


def robot_of(model: Multibody, name: str, mesh_prefix: str = "") -> Element:
    """Return the `robot` element, and note in the model's omissions what URDF cannot hold."""
    for joint in model.loops:
        model.omissions.add(
            "URDF is a tree, so the loops are open at these joints (MJCF closes them)", joint.label
        )
    return _Writer(model, name, mesh_prefix).robot


class _Writer:
    def __init__(self, model: Multibody, name: str, mesh_prefix: str) -> None:
        self.robot, self._model, self._mesh_prefix = element("robot", name=name), model, mesh_prefix
        self._couplings = {each.follower: each for each in model.couplings(model.tree)}
        self._origins = {root: np.zeros(3) for root in model.roots}
        centres = np.array([visual.position for link in model.links for visual in link.visuals]).reshape(
            -1, 3
        )
        self._open_travel = max(1.0, float(np.linalg.norm(np.ptp(centres, axis=0))) if len(centres) else 0.0)
        ground, *others = model.roots
        self._link(ground.name, ground, np.zeros(3), 1.0)
        for link in others:
            self._joint(Joint(f"{link.name}_held", link.name, ground, link, []))
        for joint in model.tree:
            self._joint(joint)

    def _joint(self, joint: Joint) -> None:
        parent, origin, link = joint.parent.name, self._origins[joint.parent], joint.child
        for axis in joint.axes or (None,):
            last = axis is None or axis is joint.axes[-1]
            child = link.name if last or axis is None else f"{axis.name}_link"
            point = origin if axis is None else axis.point * METRES_PER_MM
            made = add(self.robot, "joint", name=axis.name if axis else joint.name, type="fixed")
            add(made, "parent", link=parent)
            add(made, "child", link=child)
            add(made, "origin", xyz=(point - origin).round(12))
            if axis:
                self._axis(made, axis)
            share = 1 - _SHARE_BETWEEN_AXES * len(joint.axes[1:]) if last else _SHARE_BETWEEN_AXES
            self._link(child, link, point, share)
            parent, origin = child, point
        self._origins[link] = origin

    def _axis(self, joint: Element, axis: Axis) -> None:
        endless = axis.limits == (None, None)
        joint.set("type", "prismatic" if not axis.turning else "continuous" if endless else "revolute")
        add(joint, "axis", xyz=axis.direction.round(12))
        rating, far = self._model.ratings[axis], _OPEN_TURN if axis.turning else self._open_travel
        low, high = axis.limits
        ends = {"lower": -far if low is None else low, "upper": far if high is None else high}
        if axis.turning and endless:
            ends = {}
        elif None in axis.limits:
            self._model.omissions.add("URDF demands limits, so wide ones stand in for those not known")
        add(joint, "limit", **ends, effort=rating.effort, velocity=_VELOCITY)
        add(joint, "dynamics", damping=rating.damping)
        if coupling := self._couplings.get(axis):
            self._mimic(joint, coupling)

    def _mimic(self, joint: Element, coupling: Coupling) -> None:
        if len(coupling.leaders) == 1:
            ((leader, factor),) = coupling.leaders.items()
            add(joint, "mimic", joint=leader.name, multiplier=factor, offset=0)
        else:
            self._model.omissions.add(
                "A URDF joint mimics just one other, so these are not coupled", coupling.label
            )

    def _link(self, name: str, link: Link, origin: Floats, share: float) -> None:
        made = add(self.robot, "link", name=name)
        if link.mass:
            inertial = add(made, "inertial")
            add(inertial, "origin", xyz=(link.centre - origin).round(12))
            add(inertial, "mass", value=link.mass * share)
            add(inertial, "inertia", **{key: link.inertia[at] * share for key, at in _MOMENTS.items()})
        for each in (*link.visuals, *link.colliders) if name == link.name else ():
            if isinstance(each, Visual):
                shown = add(made, "visual", name=f"{each.name}_visual")
                material = add(
                    shown, "material", name="colour-" + bytes(round(255 * c) for c in each.colour).hex()
                )
                add(material, "color", rgba=(*each.colour, 1))
            else:
                shown = add(made, "collision", name=each.name)
            add(shown, "origin", xyz=(each.position - origin).round(12), rpy=_angles(each.rotation))
            add(add(shown, "geometry"), "mesh", filename=self._mesh_prefix + each.file)


def _angles(rotation: Floats) -> Floats:
    """Roll, pitch and yaw. Roll comes from what the yaw leaves, which stays exact where the pitch is ±90°."""
    yaw = math.atan2(*rotation[[1, 0], 0].round(12) + 0.0)
    cosine, sine = math.cos(yaw), math.sin(yaw)
    rest = np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]]) @ rotation
    return np.array([math.atan2(-rest[1, 2], rest[1, 1]), math.atan2(-rest[2, 0], rest[0, 0]), yaw]).round(12)
