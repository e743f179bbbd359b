"""Names the fits that could both turn and slide, by what their neighbours and loops make them do."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import networkx as nx

from liaisongraph_ingest.geometry.vectors import NO_VECTORS
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS, SIN_PARALLEL_PARTS

from ...assembly.links import UNKNOWN_LEAD
from ...graph.terms import LG
from ...mechanics.constraints import Constraint
from ...mechanics.twists import TwistSpace
from .bodies import Bodies
from .joint_record import WorkingJoint, are_coaxial


class JointNames:
    """Corrects the kinds of a list of joints in place."""

    def __init__(self, bodies: Bodies, joints: list[WorkingJoint]) -> None:
        self._bodies, self._of, self.joints = bodies, bodies.of, joints
        self._at: dict[int, list[WorkingJoint]] = defaultdict(list)
        for joint in joints:
            for body in self._ends(joint):
                self._at[body].append(joint)

    def _ends(self, joint: WorkingJoint) -> tuple[int, int]:
        return self._of(joint.first), self._of(joint.second)

    def name_by_loops(self, effective: Sequence[TwistSpace], meshes: list[WorkingJoint]) -> None:
        """Leave each shaft that could both turn and slide with the motion that its loops leave it."""
        meshed = {body for mesh in meshes for body in self._ends(mesh)}
        named = {}
        for joint, left in zip(self.joints, effective, strict=False):
            if joint.joint not in (LG.RevoluteJoint, LG.TranslationalJoint) or joint.space.dof != 2:
                continue
            named[joint] = joint.joint
            if any(self._is_bar(body) for body in self._ends(joint)):
                continue  # where a bar stops turning for an instant, its loop leaves it only end play
            if left.dof == 1 or (left.dof == 0 and self._is_crossed(joint)):
                named[joint] = LG.RevoluteJoint if len(left.turns) else LG.TranslationalJoint
            elif self._shaft_of(joint) in meshed:
                named[joint] = LG.RevoluteJoint
        for joint, kind in named.items():
            joint.joint = kind
            if kind == LG.RevoluteJoint:
                joint.space = replace(joint.space, slides=NO_VECTORS)
            else:
                joint.space = replace(joint.space, turns=NO_VECTORS, drifts=NO_VECTORS)

    def _shaft_of(self, joint: WorkingJoint) -> int | None:
        fit = joint.pair.fit if joint.pair else None
        return self._of(fit.first) if fit else None

    def _is_bar(self, body: int) -> bool:
        """Tell whether all of a link's joints are pivots, on two or more parallel axes."""
        first, *rest = joints = self._at[body]
        if any(each.joint != LG.RevoluteJoint or len(each.space.turns) != 1 for each in joints):
            return False
        is_planar = all(
            abs(each.space.turns[0] @ first.space.turns[0]) > COS_PARALLEL_JOINTS for each in rest
        )
        return is_planar and not all(are_coaxial(each.space, first.space) for each in rest)

    def _is_crossed(self, joint: WorkingJoint) -> bool:
        """Tell whether a pivot across a joint's axis acts on one of its links: a slider at dead centre."""
        smaller = min(self._ends(joint), key=self._polar_moment)
        return any(
            other.joint == LG.RevoluteJoint
            and len(other.space.turns) == 1
            and abs(other.space.turns[0] @ joint.space.turns[0]) < SIN_PARALLEL_PARTS
            for other in self._at[smaller]
        )

    def _polar_moment(self, body: int) -> float:
        return self._bodies.mass(body).polar_moment

    def find_threads(self) -> None:
        """Make a screw joint of one fit of a shaft that turns in both links of a slide, along the slide."""
        for slide in [joint for joint in self.joints if joint.joint == LG.TranslationalJoint]:
            small, large = sorted(self._ends(slide), key=self._polar_moment)
            seats = {self._shaft_of(joint): joint for joint in self._at[large]}
            for near in self._at[small]:
                shaft = self._shaft_of(near)
                if shaft not in (None, small, large) and shaft in seats:
                    self._thread_one(slide, near, seats[shaft])

    def _thread_one(self, slide: WorkingJoint, *seats: WorkingJoint) -> None:
        """Put the thread in the slider, unless the shaft is held there and only passes through the frame."""
        nut, journal = sorted(seats, key=_is_located)
        is_stated = not self._bodies.solids.columns.is_a(nut.kind, LG.BodyClueKind)
        if is_stated or {nut.joint, journal.joint} - {LG.RevoluteJoint, LG.TranslationalJoint}:
            return
        assert nut.pair is not None and nut.pair.fit is not None
        fit, along = nut.pair.fit, slide.space.slides
        is_along = len(along) == 1 and abs(along[0] @ fit.direction) > COS_PARALLEL_JOINTS
        if is_along and are_coaxial(nut.space, journal.space) and not nut.pair.has_bearing:
            thread = Constraint.at({"hz"}, fit.point, fit.direction, None, UNKNOWN_LEAD, nut.space.precision)
            nut.joint, nut.kind, nut.space = LG.ScrewJoint, LG.UndrawnThread, thread.space()
            journal.joint, journal.space = LG.RevoluteJoint, replace(journal.space, slides=NO_VECTORS)

    def guide_driven_nuts(self) -> None:
        """Let a nut slide in its screw's frame, where at most holes in line connect the two."""
        for screw in [joint for joint in self.joints if joint.kind in (LG.DrivingThread, LG.PlainLeadScrew)]:
            shaft, nut = self._ends(screw)
            seats = [
                j
                for j in self.joints
                if j is not screw and shaft in self._ends(j) and are_coaxial(j.space, screw.space)
            ]
            if len(seats) != 1 or seats[0].joint != LG.RevoluteJoint:
                continue
            frame = seats[0].first if self._of(seats[0].second) == shaft else seats[0].second
            others = [j for j in self.joints if j is not screw and nut in self._ends(j)]
            holes = [j for j in others if j.kind == LG.HolesInLine and self._of(frame) in self._ends(j)]
            rest = nx.Graph(self._ends(j) for j in self.joints if j is not screw and j not in holes)
            sizes = [self._polar_moment(body) for body in (nut, self._of(frame))]
            if sizes[0] < sizes[1] and not (nut in rest and nx.has_path(rest, nut, self._of(frame))):
                slide = replace(screw.space, turns=NO_VECTORS, drifts=NO_VECTORS, slides=screw.space.turns)
                guide = WorkingJoint(
                    frame, screw.second, LG.TranslationalJoint, slide, LG.UndrawnGuide, screw.source
                )
                self.joints[:] = [joint for joint in self.joints if joint not in holes] + [guide]


def _is_located(seat: WorkingJoint) -> bool:
    """Tell whether a shaft ends in a joint, or has a bearing or a shoulder there."""
    pair = seat.pair
    assert pair is not None
    fits = (axis for axis in pair.lines[0] if axis.form == "fit")
    return pair.has_bearing or any(fit.at_shaft_end or pair.is_shouldered(fit) for fit in fits)
