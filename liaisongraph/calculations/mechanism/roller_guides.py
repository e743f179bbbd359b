"""Finds carriages that run on wheels along a rail, as on the extrusions of a printer."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from liaisongraph_ingest.geometry.vectors import Floats
from liaisongraph_ingest.tolerances import SIN_PARALLEL_PARTS

from .body_pair import BodyPair
from .pair_network import PairNetwork

_FEWEST_WHEELS = 3  # fewer cannot keep a carriage straight
_LEAST_SLENDERNESS = 4.0  # a rail's length over its width


class RollerGuide(NamedTuple):
    """A solid of the rail, a solid of the carriage, and the direction of travel."""

    rail: int
    carriage: int
    direction: tuple[float, ...]


def roller_guides(network: PairNetwork) -> dict[RollerGuide, list[int]]:
    """Return each carriage whose wheels bear on a rail, with a solid of each of those wheels."""
    found: dict[tuple[int, int], dict[int, tuple[int, Floats]]] = defaultdict(dict)
    for wheel, pivots in list(network.pivots_of.items()):
        if len(pivots) != 1 or len(network.pairs_of[wheel]) < 2:
            continue
        axis = pivots[0].lines[0][0]
        for pair in network.pairs_of[wheel] if network.is_round(wheel, axis) else ():
            rail = pair.main_solids[pair.first == wheel]
            along = None if pair.lines else _long_axis(pair, rail)
            if along is not None and abs(along @ axis.direction) < SIN_PARALLEL_PARTS:
                found[pair.other(wheel), pivots[0].other(wheel)][wheel] = rail, along
    guides = {}
    for (_, carriage), wheels in found.items():
        (rail, along), *others = wheels.values()
        if len(wheels) >= _FEWEST_WHEELS and all(abs(along @ each) > 0.999 for _, each in others):
            guide = RollerGuide(rail, network.largest(carriage), tuple(along.tolist()))
            guides[guide] = [network.largest(wheel) for wheel in wheels]
    return guides


def _long_axis(pair: BodyPair, row: int) -> Floats | None:
    moments, axes = np.linalg.eigh(pair.bodies.solids.own_mass(row).moments)
    return axes[:, 2] if moments[2] > _LEAST_SLENDERNESS**2 * moments[1] > 0 else None
