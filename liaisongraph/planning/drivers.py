"""Whether a screw's tool can reach its head at the step that makes its joint tight."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from manifold3d import Manifold

from liaisongraph_ingest.records import Floats

from ..graph.terms import LG
from ..mechanics.vectors import axes_from
from .problem import Parts, Problem
from .space.paths import turning
from .space.solids import Solid
from .steps import Step

_SIDES = 12
_SPANNER_REACH = 3.0  # jaw widths from the axis, beyond which the handle may be cranked


def tightened(problem: Problem, steps: list[Step]) -> Iterator[tuple[Step, int, Parts]]:
    """Each screw, the step at which the last of its threads engages, and what is in the way."""
    for screw in range(len(problem.nodes)):
        if problem.of(screw, LG.category) != LG.Screw or len(problem.units[screw]) > 1:
            continue
        joint = problem.related(problem.nodes[screw], LG.threadedInto) | {screw}
        step = next((s for s in steps if s.present and joint <= s.present | s.stage.parts), None)
        if step and step.stage.move and joint & step.stage.parts and problem.of(screw, LG.driverDiameter):
            yield step, screw, _in_the_way(problem, screw, (step.present | step.stage.parts) - {screw})


def _in_the_way(problem: Problem, screw: int, present: Parts) -> Parts:
    if (stem := problem.stem(screw)) is None:
        return frozenset()
    pose = np.eye(4)
    pose[:3, :3], pose[:3, 3] = axes_from(-stem[1], problem.scene.boxes.axes[screw].sum(axis=0)).T, stem[0]
    diameter, length = problem.of(screw, LG.driverDiameter), problem.of(screw, LG.driverLength, 0.0)
    jaws = problem.of(screw, LG.spannerWidth)
    head = problem.columns.one(problem.columns.one(problem.of(screw, LG.shape), LG.head), LG.length, 0.0)
    grip = head / 2 if jaws else 0.0  # a socket goes over the head
    driver = Manifold.cylinder(length + grip, diameter / 2, -1.0, 24).translate((0, 0, -grip))
    blockers = _met(problem, driver, pose, present)
    if blockers and jaws and grip:
        spanner = Manifold.cube((_SPANNER_REACH * jaws, jaws, grip)).translate((0, -jaws / 2, -grip))
        turns = turning(np.zeros(3), np.eye(3)[2], np.linspace(0, 2 * np.pi, _SIDES, endpoint=False))
        if any(not _met(problem, spanner, pose @ turn, present) for turn in turns):
            return frozenset()
    return blockers


def _met(problem: Problem, tool: Manifold, pose: Floats, present: Parts) -> Parts:
    scene, local = problem.scene, Solid.of(tool)
    low, high = local.bounds
    centre = pose[:3, :3] @ (low + high) / 2 + pose[:3, 3]
    near = np.flatnonzero(
        scene.boxes.met_by(centre, pose[:3, :3].T, (high - low) / 2, np.zeros(3)) & scene.meshed
    )
    probe = local.moved(pose)
    return frozenset(other for other in near.tolist() if other in present and scene.meets(probe, other))
