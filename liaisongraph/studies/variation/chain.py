"""The tolerance chain of one measurement: its contacts, sensitivities and Monte Carlo samples."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import networkx as nx
import numpy as np

from liaisongraph_ingest.geometry.transforms import exp_twist, identity_poses
from liaisongraph_ingest.geometry.vectors import Floats

from ...assembly.constraint_network import ConstraintNetwork, Interface
from ...mechanics.deviated_contacts import Seating
from ...mechanics.deviations import Draws, Source
from ...mechanics.solver import LoopSolver
from .measurements import Measurement
from .seats import Seats

BATCH = 1000
_STEP = 1e-4  # mm or degrees, for central differences
_ROTATION_STEP = 1e-6  # radians
_NO_EFFECT = 1e-5  # per mm or degree; rounding in the CAD gives less
_MEASUREMENT = -1  # stands for the measurement, as a body that closes loops


def connecting(network: ConstraintNetwork, bodies: Sequence[int]) -> list[Interface] | None:
    """Return the interfaces on any path between the bodies, or None if they are not connected."""
    graph = nx.Graph(pair for pair, members in network.between.items() if any(e.hold.kept for e in members))
    graph.add_nodes_from(bodies)
    if not all(nx.has_path(graph, bodies[0], body) for body in bodies):
        return None
    graph.add_edges_from((_MEASUREMENT, body) for body in bodies)
    block = next(nodes for nodes in nx.biconnected_components(graph) if _MEASUREMENT in nodes)
    return [each for each in network.interfaces if each.hold.kept and block.issuperset(each.hold.pair)]


class Chain:
    """The bodies and interfaces that determine a measurement."""

    def __init__(self, measurement: Measurement, interfaces: Sequence[Interface], seats: Seats) -> None:
        self.measurement, self.interfaces = measurement, interfaces
        self.seats = {each: seats.of(each) for each in interfaces}
        bodies = list(
            dict.fromkeys([*measurement.bodies, *(b for each in interfaces for b in each.hold.pair)])
        )
        self.numbers = {body: number for number, body in enumerate(bodies)}
        self.seating = Seating(bodies, list(self.seats.values())) if interfaces else None

    @cached_property
    def loaded(self) -> list[Interface]:
        """The interfaces of the pairs that would carry force if the measurement's ends were pushed apart."""
        if self.seating is None:
            return []
        loads = np.abs(self.gradient(self.seating.solver) @ self.seating.inverse).max(axis=0)
        owners = zip(self.seating.owners, loads, strict=True)
        pairs = {seat.hold.pair for seat, load in owners if load > _NO_EFFECT * loads.max()}
        return [each for each in self.interfaces if each.hold.pair in pairs]

    @cached_property
    def sources(self) -> list[Source]:
        """The sources of variation of all the faces in the chain."""
        deviations = [feature.deviation for feature in self.measurement.features]
        deviations += [side for seat in self.seats.values() for side in seat.sides]
        return list(dict.fromkeys(source for each in deviations for source in each.terms))

    def read(self, poses: Floats, draws: Draws | None = None) -> Floats:
        """Return the (..., 4) reading for (..., bodies, 4, 4) poses and the drawn deviations."""
        return self.measurement.read(draws or {}, poses, self.numbers)

    def gradient(self, solver: LoopSolver) -> Floats:
        """Return the reading's derivative with respect to the bodies' twists, as (4, unknowns)."""
        blocks = {self.numbers[body] - 1 for body in self.measurement.bodies} - {-1}
        columns = [6 * block + each for block in blocks for each in range(6)]
        gradient = np.zeros((4, 6 * len(solver.moving)))
        steps = np.zeros((len(columns), gradient.shape[1]))
        steps[np.arange(len(columns)), columns] = _ROTATION_STEP
        poses = exp_twist(
            solver.twists(np.array([steps, -steps])), solver.centres(identity_poses(solver.bodies))
        )
        ahead, back = self.read(poses)
        gradient[:, columns] = (ahead - back).T / (2 * _ROTATION_STEP)
        return gradient

    def rates(self) -> dict[Source, Floats]:
        """Return the (axes, 4) derivative of the reading for each source that changes it."""
        found: dict[Source, Floats] = {}
        for start in range(0, len(self.sources), BATCH // 6):
            sources = self.sources[start : start + BATCH // 6]
            edges = np.cumsum([source.axes for source in sources])
            count = 2 * int(edges[-1])
            steps = np.vstack([np.eye(edges[-1]), -np.eye(edges[-1])]) * _STEP
            draws = dict(zip(sources, np.split(steps, edges[:-1], axis=1), strict=True))
            poses = self.seating.nudged(draws, count) if self.seating else self._still(count)
            ahead, back = np.split(self.read(poses, draws), 2)
            rates = (ahead - back) / (2 * _STEP)
            found |= dict(zip(sources, np.split(rates * (abs(rates) > _NO_EFFECT), edges[:-1]), strict=True))
        return {source: rates for source, rates in found.items() if rates.any()}

    def sample(self, count: int, seed: int) -> Floats:
        """Return `count` Monte Carlo values of the measurement; NaN where the contacts cannot close."""
        values = []
        for batch, start in enumerate(range(0, count, BATCH)):
            size = min(BATCH, count - start)
            draws = {source: source.draw(size, (seed, batch)) for source in self.sources if source.is_stated}
            poses, closed = self.seating.closed(draws, size) if self.seating else (self._still(size), True)
            values.append(np.where(closed, self.measurement.measure.value(self.read(poses, draws)), np.nan))
        return np.concatenate(values)

    def _still(self, count: int) -> Floats:
        return np.broadcast_to(np.eye(4), (count, len(self.numbers), 4, 4))
