"""Says why parts cannot be taken apart, and whether the geometry proves it."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Set
from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold, OpType

from liaisongraph_ingest.geometry.vectors import norm, reject
from liaisongraph_ingest.records import Floats
from liaisongraph_ingest.tolerances import COS_PARALLEL_EXACT

from ...assembly.disassembly_model import DisassemblyModel, PartContact, Parts
from ...collision.solids import Solid, inverted, transformed
from ...graph.terms import LG
from .moves import Leg, Move
from .removal_paths import RemovalPathFinder

_DIRECTIONS_COMPARED = 8


@dataclass(frozen=True, eq=False, slots=True)
class Obstruction:
    """The parts that stop a unit on its most promising way out."""

    parts: Parts
    direction: Floats  # the way out that has the fewest parts in it
    by: Parts
    room: float  # mm that the parts can move that way


@dataclass(frozen=True, eq=False, slots=True)
class Proof:
    """Parts that no rigid motion can separate, and the reason."""

    parts: Parts
    words: str


@dataclass(frozen=True, eq=False, slots=True)
class Blockage:
    """Parts for which no disassembly was found."""

    parts: Parts
    obstructions: list[Obstruction]
    proof: Proof | None = None
    cut_short: bool = False


def describe_lock(
    finder: RemovalPathFinder, units: list[Parts], proof: Proof | None, cut_short: bool
) -> Blockage:
    """Describe what stops each of the locked units but the largest."""
    parts = frozenset().union(*units)
    smallest_first = sorted(units, key=lambda unit: (finder.assembly.volume(unit), min(unit)))
    return Blockage(parts, [obstruction(finder, u, parts - u) for u in smallest_first[:-1]], proof, cut_short)


def obstruction(
    finder: RemovalPathFinder, parts: Parts, others: Set[int], avoid: Parts = frozenset()
) -> Obstruction:
    """Find the removal direction with the fewest parts in the way, and the free travel along it.

    Directions that the parts in `avoid` block count only if there is no other.
    """
    options: list[tuple[Floats, Parts]] = []
    directions = finder.directions.of(parts)[:_DIRECTIONS_COMPARED]
    for direction in [
        d for d in directions if not finder.checker.obstacle(Move(parts, d), avoid)
    ] or directions:
        by: set[int] = set()
        for _, other in finder.checker.obstacles(Move(parts, direction), others):
            by.add(other)
            if options and len(by) >= len(options[-1][1]):
                break
        else:
            options.append((direction, frozenset(by)))
    direction, blockers = options[-1]
    far = finder.assembly.scene.far
    share, met = finder.checker.room(parts, Leg(direction, far), blockers)
    return Obstruction(parts, direction, blockers, share * far if met else 0.0)


def proof_of_lock(assembly: DisassemblyModel, units: list[Parts]) -> Proof | None:
    """Find two units that no rigid motion can separate, whatever else is taken away."""
    rigid = [unit for unit in units if not any(assembly.of(part, LG.stretch) for part in unit)]
    for shell in rigid:
        for cavity in _cavities(assembly, shell):
            for unit in rigid:
                if unit != shell and all(_inside(assembly, cavity, part) for part in unit):
                    words = f"{assembly.name(unit)} lies in a closed cavity of {assembly.name(shell)}"
                    return Proof(unit | shell, words)
    rigid = [unit for unit in rigid if len(unit) > 1 or not assembly.of(min(unit), LG.stretchIfSplit)]
    for one, other in itertools.permutations(rigid, 2):
        if any(assembly.neighbours[part] & other for part in one) and _is_captive(assembly, one, other):
            small, large = map(assembly.name, sorted((one, other), key=assembly.volume))
            words = f"{small} is caught between two shoulders on its round fit with {large}"
            return Proof(one | other, words)
    return None


def split_ring(finder: RemovalPathFinder, units: Iterable[Parts], parts: Parts) -> Move | None:
    """Find a way out for a slender ring that is caught or squeezed in a groove, and so must be split."""
    assembly = finder.assembly
    for ring in (unit for unit in units if assembly.of(min(unit), LG.stretchIfSplit)):
        hosts = {assembly.units[other] for other in assembly.neighbours[min(ring)] & parts}
        squeezed = any(ring | {other} in assembly.overlaps for host in hosts for other in host)
        caught = squeezed or any(_is_captive(assembly, ring, host) for host in hosts)
        if caught and (move := finder.as_if_split(ring, parts - ring)):
            return move
    return None


def _cavities(assembly: DisassemblyModel, unit: Parts) -> list[Solid]:
    """The closed voids of a unit, as solids in the assembly's frame."""
    scene = assembly.scene
    meshed = [part for part in sorted(unit) if scene.meshed[part]]
    if len(meshed) == 1:
        return scene.core(meshed[0]).moved(scene.placements[meshed[0]]).voids()
    closed = (scene.swollen(part).moved(scene.placements[part]).closed for part in meshed)
    return Solid.of(Manifold.batch_boolean([each for each in closed if each is not None], OpType.Add)).voids()


def _inside(assembly: DisassemblyModel, cavity: Solid, part: int) -> bool:
    """The middles of triangles are sampled, and most must be inside: the part may rest on the walls."""
    scene = assembly.scene
    if not scene.meshed[part]:
        return False
    core = scene.core(part)
    middles = core.vertices[core.triangles[:: len(core.triangles) // 200 + 1]].mean(axis=1)
    points = transformed(middles, scene.placements[part])
    low, high = cavity.bounds + 4 * scene.margins.max() * np.array([[-1.0], [1.0]])
    return bool(((points >= low) & (points <= high)).all() and cavity.target.holds(points).mean() > 0.5)


def _is_captive(assembly: DisassemblyModel, spool: Parts, ring: Parts) -> bool:
    """Whether a fit leaves only sliding and turning, and whole shoulders stop the sliding at every angle."""
    touches = [(p, t) for p in spool for t in assembly.touches[p] if t.other in ring and t.firm]
    if any(frozenset((part, touch.other)) in assembly.allowances for part, touch in touches):
        return False
    for part, fit in touches:
        if fit.kind == "cylindrical" and fit.encloses and _has_whole_face(assembly, part, fit, "cylinder"):
            shoulders = [
                touch.axis @ fit.axis
                for owner, touch in touches
                if touch.kind == "planar" and _has_whole_face(assembly, owner, fit, "plane", touch)
            ]
            if shoulders and min(shoulders) < -COS_PARALLEL_EXACT and max(shoulders) > COS_PARALLEL_EXACT:
                return True
    return False


def _has_whole_face(
    assembly: DisassemblyModel, part: int, fit: PartContact, kind: str, through: PartContact | None = None
) -> bool:
    """Whether the part has faces of a kind on the fit's axis, each bounded only by whole circles about it."""
    shape, inverse = assembly.scene.shapes[part], inverted(assembly.scene.placements[part])
    point, level = transformed(np.array([fit.point, (through or fit).point]), inverse)
    axis, slack = inverse[:3, :3] @ fit.axis, 2 * assembly.scene.margins[part]
    whole = []
    for face in shape.faces:
        offset = face.surface.origin - level
        if face.surface.kind != kind or abs(face.surface.axis @ axis) < COS_PARALLEL_EXACT:
            continue
        if (abs(offset @ axis) if through else norm(reject(offset, axis))) <= slack:
            edges = [shape.edges[row] for loop in face.loops for row in loop]
            whole.append(
                all(
                    e.closed and e.centre is not None and norm(reject(e.centre - point, axis)) <= slack
                    for e in edges
                )
            )
    return bool(whole) and all(whole)
