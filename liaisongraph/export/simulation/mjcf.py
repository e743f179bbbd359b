"""MJCF, for MuJoCo: the tree as bodies, and equality constraints for its loops, gears and screws.

A loop is cut inside a link, not at a joint. Each half gets a share of the mass and a weld holds them
together, so a joint of any kind can close a loop, and keeps its name, its limits and its couplings.
"""

from __future__ import annotations

from collections import Counter
from pathlib import PurePosixPath
from xml.etree.ElementTree import Element

import numpy as np
from scipy.spatial.transform import Rotation

from liaisongraph_ingest.records import Floats

from ..records import Export, Request
from ..xml_text import add, document, element
from .couplings import Coupling
from .joint_axes import METRES_PER_MM, Axis, is_ball
from .links import Joint, Link, Visual
from .multibody import Multibody

_TIMESTEP = 0.0005  # s
# MuJoCo's usual softness suits a robot, and lets a mechanism's loops gape by a millimetre.
_STIFF = {"solref": (2 * _TIMESTEP, 1), "solimp": (0.99, 0.999, 0.001)}
_CONTACT = (10 * _TIMESTEP, 1)
_FAR = 1e4  # radians or metres, for the open end of a range
_LEAST_INERTIA = 1e-14  # kg m², just above what MuJoCo takes for none
_COLLISION_GROUP = 3  # hidden in MuJoCo's viewer until it is switched on


def export(request: Request) -> Export:
    """Write the mechanism as an MJCF model with its meshes."""
    model = Multibody(request, f"{request.path.name}.meshes")
    root = _Writer(model, request.project.manifest.name).root
    return Export(document(root), model.omissions.sentences(), model.meshes)


class _Writer:
    def __init__(self, model: Multibody, name: str) -> None:
        self.root, self._model = element("mujoco", model=name), model
        self._pieces = Counter([*model.links, *(joint.child for joint in model.loops)])
        self._coupled = {axis for equation in model.equations for axis in equation.shares}
        self._bodies: dict[Link, tuple[Element, Floats]] = {}
        self._write_settings()
        world = add(self.root, "worldbody")
        for link in model.roots:
            self._bodies[link] = self._body(world, np.zeros(3), link.name, link)
        for joint in model.tree:
            self._bodies[joint.child] = self._jointed(joint, joint.child.name)
        for link in model.links:
            self._write_geoms(link)
        equality, tendons = element("equality"), element("tendon")
        for joint in model.loops:
            self._jointed(joint, half := f"{joint.name}_half")
            add(equality, "weld", name=f"{joint.name}_loop", body1=half, body2=joint.child.name)
        for coupling in model.couplings([*model.tree, *model.loops]):
            _write_coupling(coupling, equality, tendons)
        contact, actuators = element("contact"), element("actuator")
        for one, other in model.excluded:
            add(contact, "exclude", body1=one.name, body2=other.name)
        for axis in model.inputs:
            rating = model.ratings[axis]
            gains = {"kp": rating.stiffness, "kv": rating.servo_damping}
            add(actuators, "position", name=axis.name, joint=axis.name, **gains, ctrlrange=_range(axis))
        self.root.extend(section for section in (contact, tendons, equality, actuators) if len(section))

    def _write_settings(self) -> None:
        add(
            self.root,
            "compiler",
            angle="radian",
            autolimits=True,
            boundinertia=_LEAST_INERTIA,
            balanceinertia=True,
        )
        add(self.root, "option", timestep=_TIMESTEP, integrator="implicitfast")
        view = add(self.root, "visual")
        add(view, "global", azimuth=135, elevation=-25)
        add(view, "headlight", ambient=(0.35, 0.35, 0.35), diffuse=(0.7, 0.7, 0.7))
        default = add(self.root, "default")
        # The bodies state their inertia, and a piece of mesh may be open.
        add(default, "mesh", inertia="shell")
        add(default, "geom", type="mesh", contype=0, conaffinity=0, density=0)
        add(default, "joint", solreflimit=_STIFF["solref"], solimplimit=_STIFF["solimp"])
        add(default, "equality", **_STIFF)
        collision = add(default, "default", **{"class": "collision"})
        add(collision, "geom", contype=1, conaffinity=1, group=_COLLISION_GROUP, solref=_CONTACT)
        assets = add(self.root, "asset")
        for file in self._model.meshes:
            add(assets, "mesh", name=PurePosixPath(file).stem, file=file)

    def _body(self, parent: Element, above: Floats, name: str, link: Link) -> tuple[Element, Floats]:
        """Add a body whose frame lies at the link's centre of mass, and return it with that point."""
        body = add(parent, "body", name=name, pos=(link.centre - above).round(12))
        if link.mass:
            moments, axes = np.linalg.eigh(link.inertia / self._pieces[link])
            axes[:, 2] *= np.linalg.det(axes)
            mass = link.mass / self._pieces[link]
            add(
                body,
                "inertial",
                pos=(0, 0, 0),
                quat=_quaternion(axes),
                mass=mass,
                diaginertia=moments.clip(0),
            )
        return body, link.centre

    def _jointed(self, joint: Joint, name: str) -> tuple[Element, Floats]:
        body, origin = self._body(*self._bodies[joint.parent], name, joint.child)
        turns, ratings = joint.axes[-3:], self._model.ratings
        ball = is_ball(turns) and not any(
            axis in self._coupled or axis.limits != (None, None) for axis in turns
        )
        for axis in joint.axes[:-3] if ball else joint.axes:
            place = {"axis": axis.direction.round(12), "pos": _offset(axis.point, origin)}
            add(
                body,
                "joint",
                name=axis.name,
                type="hinge" if axis.turning else "slide",
                **place,
                range=_range(axis),
                damping=ratings[axis].damping,
                armature=ratings[axis].rotor_inertia if axis in self._model.inputs else None,
            )
        if ball:
            damping = min(ratings[axis].damping for axis in turns)
            add(
                body,
                "joint",
                name=joint.name,
                type="ball",
                pos=_offset(turns[0].point, origin),
                damping=damping,
            )
        return body, origin

    def _write_geoms(self, link: Link) -> None:
        body, origin = self._bodies[link]
        for each in (*link.visuals, *link.colliders):
            place = {"pos": (each.position - origin).round(12), "quat": _quaternion(each.rotation)}
            look = {"rgba": (*each.colour, 1)} if isinstance(each, Visual) else {"class": "collision"}
            add(body, "geom", name=each.name, mesh=PurePosixPath(each.file).stem, **place, **look)


def _write_coupling(coupling: Coupling, equality: Element, tendons: Element) -> None:
    name = f"{coupling.follower.name}_follows"
    if len(coupling.leaders) <= 1:
        leader, factor = next(((axis.name, factor) for axis, factor in coupling.leaders.items()), (None, 0))
        add(
            equality,
            "joint",
            name=name,
            joint1=coupling.follower.name,
            joint2=leader,
            polycoef=(0, factor, 0, 0, 0),
        )
        return
    tendon = add(tendons, "fixed", name=name)
    for axis, factor in {coupling.follower: -1.0, **coupling.leaders}.items():
        add(tendon, "joint", joint=axis.name, coef=factor)
    add(equality, "tendon", name=name, tendon1=name)


def _range(axis: Axis) -> tuple[float, float] | None:
    if axis.limits == (None, None):
        return None
    low, high = (far if end is None else end for end, far in zip(axis.limits, (-_FAR, _FAR), strict=True))
    return low, max(high, low + 1e-9)  # MuJoCo refuses an empty range


def _offset(point: Floats, origin: Floats) -> Floats:
    return (point * METRES_PER_MM - origin).round(12)


def _quaternion(rotation: Floats) -> Floats:
    return Rotation.from_matrix(rotation).as_quat(canonical=True, scalar_first=True).round(12)
