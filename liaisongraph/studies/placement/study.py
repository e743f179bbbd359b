"""Places the parts of a project, and says what is left free or what cannot be met."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import identity_poses
from liaisongraph_ingest.geometry.vectors import Floats, cross
from liaisongraph_ingest.records import Model

from ...assembly.bodies import polar_moments
from ...assembly.mechanism import Mechanism
from ...graph.columns import Columns
from ...graph.facts import Facts
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...mechanics import pose_solver
from ...mechanics.pose_solver import Requirement
from ...mechanics.solver import LoopSolver
from ...mechanics.twists import Precision, TwistSpace
from ...project.project import Project
from .declared import Declared, is_modelled
from .results import NAME, Pair, Placement, facts_of, read

__all__ = ["NAME", "place", "read", "run"]


def run(
    project: Project,
    progress: Callable[[str], None] = lambda step: None,
    ground: Sequence[NamedNode] = (),
    keep: bool = False,
) -> Facts:
    """Place the parts of a project, and return the result as facts. The options are those of `place`."""
    progress("Placing the parts")
    return facts_of(project.graph, place(project.graph, project.require_geometry(), ground, keep))


def place(
    graph: KnowledgeGraph, geometry: Model, ground: Sequence[NamedNode] = (), keep: bool = False
) -> Placement:
    """Solve the parts' poses from the declared liaisons, leaving the `ground` parts where they are.

    With `keep`, or where nothing declared places a part, all the model's own joints are kept.
    Otherwise only those are kept whose declared liaison names nothing to place its parts by.
    """
    columns, mechanism = Columns(graph), None
    bodies = _bodies(graph, columns, None)
    declared = Declared(graph, geometry, _numbered(bodies))
    keep = keep or not declared.sources
    modelled = {each for each in graph.instances(LG.Liaison) if is_modelled(columns, each)}
    if kept := modelled if keep else declared.as_modelled:
        mechanism = Mechanism(graph, geometry, only=kept)
        bodies = _bodies(graph, columns, mechanism)
        declared = Declared(graph, geometry, _numbered(bodies))
    body_of = _numbered(bodies)
    sources = (_modelled(mechanism) if mechanism else {}) | declared.sources
    asked, sizes = list(sources), polar_moments(columns, geometry, bodies)
    order = sorted(range(len(bodies)), key=lambda body: -sizes[body])
    grounded = ground or [part for part, flags in columns.column(LG.grounded).items() if flags[0]]
    held = pose_solver.standing(asked, order, sorted({body_of[part] for part in grounded}))
    result = Placement(keep, declared.unused)
    poses = _near(len(bodies), asked, held) if mechanism else None
    if poses is None:
        found = pose_solver.assemble(len(bodies), asked, order, held)
        if not found.fits:
            sets = pose_solver.conflicts(
                len(bodies), asked, order, sorted({body_of[part] for part in grounded})
            )
            result.conflicts = [list(dict.fromkeys(sources[each] for each in members)) for members in sets]
            return result
        poses = found.poses
    poses = pose_solver.seated(poses, asked, held)
    named = {body for each in asked for body in each.bodies}
    result.displacements = {part: poses[body] for body in sorted(named) for part in bodies[body]}
    result.standing = [bodies[body][0] for body in held if body in named]
    pairs = {frozenset(each.bodies): (_parts(columns, node), each) for each, node in sources.items()}
    solver = pose_solver.solver_for(len(bodies), asked, held)
    twists = solver.twists(solver.free_motions(solver.at(poses))) if asked else np.zeros((0, len(bodies), 6))
    result.mobility = len(twists)
    for (first, second), each in pairs.values():
        about = pose_solver.solver_for(len(bodies), [each], ()).centres(poses)[each.bodies[0]]
        result.freedoms[first, second] = _between(solver, poses, twists, each.bodies, about)
    return result


def _bodies(graph: KnowledgeGraph, columns: Columns, mechanism: Mechanism | None) -> list[list[NamedNode]]:
    """A bought unit is placed as a whole, and so is what the kept joints make rigid."""
    bodies = [mechanism.members(body) for body in range(len(mechanism.bodies))] if mechanism else []
    units: dict[NamedNode, list[NamedNode]] = {}
    for part in graph.instances(LG.Part):
        if not mechanism or part not in mechanism.body_of:
            units.setdefault(columns.one(part, LG.boughtUnit, part), []).append(part)
    return bodies + list(units.values())


def _numbered(bodies: list[list[NamedNode]]) -> dict[NamedNode, int]:
    return {part: body for body, members in enumerate(bodies) for part in members}


def _modelled(mechanism: Mechanism) -> dict[Requirement, NamedNode]:
    found, numbers = {}, list(range(len(mechanism.bodies)))
    for link in mechanism.connections:
        if conditions := link.conditions(numbers):
            sums = LoopSolver(len(numbers), conditions).at().sums
            as_drawn = [
                replace(each, target=float(value)) for each, value in zip(conditions, sums, strict=True)
            ]
            found[Requirement((link.base, link.moving), as_drawn)] = link.liaison.node
    return found


def _near(bodies: int, asked: list[Requirement], held: list[int]) -> Floats | None:
    """An assembled model is only adjusted, so that its linkages stay on their branches."""
    if not asked:
        return identity_poses(bodies)
    found = pose_solver.solver_for(bodies, asked, held).solve(iterations=200)
    return np.array(found.poses) if found.misfit <= 1 else None


def _parts(columns: Columns, source: NamedNode) -> Pair:
    first, second = sorted(columns.all(source, LG.involvesPart)[:2] or columns.ends(source), key=str)
    return first, second


def _between(
    solver: LoopSolver, poses: Floats, twists: Floats, bodies: tuple[int, int], about: Floats
) -> TwistSpace:
    """The motions of one body against another, from twists (motions, bodies, 6)."""
    ends = twists[:, list(bodies)].copy()
    ends[..., 3:] += cross(ends[..., :3], about - solver.centres(poses)[list(bodies)])
    scale = np.repeat([1.0, solver.length], 3)
    _, sizes, directions = np.linalg.svd((ends[:, 1] - ends[:, 0]) / scale, full_matrices=False)
    return TwistSpace.spanned_by(directions[sizes > 1e-3] * scale, about, Precision(), solver.length)
