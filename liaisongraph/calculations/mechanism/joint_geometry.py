"""Places the joint that a clue suggests: its axis, and the motion that it leaves."""

from __future__ import annotations

from typing import Any

import numpy as np
from pyoxigraph import NamedNode

from ...assembly.axes import main_axis
from ...assembly.kinematics import ConstraintReader, StatedConstraint
from ...assembly.links import UNKNOWN_LEAD
from ...graph.terms import LG
from ...mechanics.constraints import Constraint, intersect
from ...mechanics.twists import Precision, TwistSpace
from .body_pair import BodyPair
from .clues import Clue
from .connections import Connection
from .solids import Solids

_LEAST_SLIDE = 0.5  # diameters of travel, below which a fit has only end play


def pair_space(pair: BodyPair, joint: NamedNode | None) -> TwistSpace:
    """Return the motion of a pair's joint. A shaft with room to slide keeps both its motions for now."""
    if joint == LG.SphericalJoint or (not pair.lines and joint == LG.TranslationalJoint):
        return pair.space
    if not pair.lines:
        return pair.coaxial(pair.round_ends[0], "rz").space() if pair.round_ends else pair.space
    axis, fit = pair.lines[0][0], pair.fit
    if pair.axis is None or pair.stopped_senses == 2:
        return pair.coaxial(axis, "tz" if joint == LG.TranslationalJoint else "rz").space()
    has_room = fit is not None and not pair.thrust_faces and pair.stroke(fit) > _LEAST_SLIDE
    slides = joint == LG.TranslationalJoint or (has_room and not pair.has_bearing)
    return pair.coaxial(axis, "rz", *(["tz"] if slides else [])).space()


def mesh_constraints(clue: Clue, solids: Solids, reader: ConstraintReader) -> list[StatedConstraint]:
    """Return the constraints of the gear mesh or belt behind a clue."""
    columns = solids.columns
    precision = reader.precision(solids.nodes[clue.one[0]], solids.nodes[clue.other[0]])
    nodes = columns.subjects(LG.source, columns.one(clue.node, LG.clueSource))
    found = (reader.constraint(node, precision) for node in nodes if columns.is_a(node, LG.Constraint))
    return [each for each in found if each]


def clue_joint(clue: Clue, solids: Solids) -> NamedNode | None:
    """Return the kind of joint that a clue names itself, or else the one that its kind suggests."""
    return solids.columns.one(clue.node, LG.suggestsJoint, clue.kind.joint)


def clue_space(
    clue: Clue, solids: Solids, reader: ConstraintReader, between: Connection
) -> TwistSpace | None:
    """Return the motion of a joint that is stated between parts; None for a joint that the user removed."""
    columns, joint = solids.columns, clue_joint(clue, solids)
    if joint == LG.GearJoint:
        return intersect([each.constraint for each in mesh_constraints(clue, solids, reader)])
    kind = columns.one(joint, LG.designedAs)
    if kind is None:
        return None
    point, direction, reference = columns.frame_of(clue.node) or (None, None, None)
    precision = reader.precision(solids.nodes[clue.one[0]], solids.nodes[clue.other[0]])
    free = reader.freedoms(kind)
    if point is None or direction is None:
        found = _likely_place(clue, between, solids, free, direction)
        point, direction, reference = point or found[0], direction or found[1], found[2]
    pitch = columns.one(clue.node, LG.pitch, UNKNOWN_LEAD)
    loose = Precision(2 * precision.slack, precision.angle)
    return Constraint.at(free, np.array(point), np.array(direction), reference, pitch, loose).space()


def _likely_place(
    clue: Clue, between: Connection, solids: Solids, free: frozenset[str], direction: object
) -> tuple[Any, Any, Any]:
    """Return a point, direction and reference from the contacts, or else from the smaller part's shape."""
    wanted = None if direction is None else np.array(direction) / np.linalg.norm(np.array(direction))
    axes = [a for a in between.axes if wanted is None or abs(a.direction @ wanted) > 0.99]
    space = intersect([each.constraint for each in between.constraints])
    if axes and (space.dof != len(free) or not 0 < space.dof < 6):
        axis = max(axes, key=lambda each: (each.form != "holes", round(each.diameter, 3)))
        return tuple(axis.point), tuple(axis.direction), None
    if 0 < space.dof < 6:
        along = (0.0, 0.0, 1.0) if space.direction is None else tuple(space.direction)
        return tuple(space.point), along, tuple(space.slides[0]) if len(space.slides) else None
    drawn = [row for row in (clue.one[0], clue.other[0]) if solids.placed[row]]
    if not drawn:  # nothing is known, so the joint lies in general position
        point, along = np.random.default_rng([clue.one[0], clue.other[0]]).standard_normal((2, 3))
        return tuple(100 * point), tuple(along), None
    part = solids.placed[min(drawn, key=lambda row: solids.volumes[row])]
    assert part is not None
    datum = main_axis(part, solids.geometry.shapes[part.shape], wanted)
    return tuple(datum.point), tuple(datum.direction), None
