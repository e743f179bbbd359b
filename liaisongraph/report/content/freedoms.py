"""The independent motions of a liaison, for animation: rotations, screw motions and translations."""

from __future__ import annotations

import math

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import axes_from

from ...assembly.kinematics import ConstraintReader
from ...graph.terms import LG
from ...mechanics.constraints import intersect
from ...mechanics.twists import TwistSpace
from .reader import Reader, Row, rounded

# Joints that their frame describes in full: the axes of it of rotation and of translation.
_FRAMED: dict[NamedNode, tuple[list[int], list[int]]] = {
    LG.RevoluteJoint: ([2], []),
    LG.ScrewJoint: ([2], []),
    LG.TranslationalJoint: ([], [2]),
    LG.CylindricalJoint: ([2], [2]),
    LG.PlanarJoint: ([2], [0, 1]),
}


def freedom_rows(reader: Reader, constraints: ConstraintReader, liaison: NamedNode) -> list[Row]:
    """Return a row for each degree of freedom: its point, rotation axis and translation."""
    motion = reader.one(liaison, LG.motion)
    frame, joint = reader.frame(motion), reader.one(liaison, LG.joint)
    if frame is None:
        return []
    if joint in _FRAMED and "direction" in frame:
        axes = np.asarray(axes_from(frame["direction"]))
        turns, slides = (axes[rows] for rows in _FRAMED[joint])
        drifts = turns * reader.one(motion, LG.pitch, 0.0) / math.tau
        space = TwistSpace(np.array(frame["point"]), turns, slides, drifts)
    else:
        space = intersect([stated.constraint for stated in constraints.liaison(liaison).constraints])
    turning = [
        {"point": rounded(space.point), "turn": rounded(turn), "slide": rounded(drift)}
        for turn, drift in zip(space.turns, space.drifts, strict=True)
    ]
    return turning + [{"slide": rounded(slide)} for slide in space.slides]
