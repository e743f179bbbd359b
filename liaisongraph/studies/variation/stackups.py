"""Each measurement on the exactly constrained model: its linear stack-up and its Monte Carlo samples."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from liaisongraph_ingest.geometry.vectors import Floats

from ...assembly.constraint_network import Interface
from ...mechanics.deviations import Source
from ...mechanics.stackup import Stackup
from ...support.formatting import format_list
from ...support.source_text import errors_in_file
from ..constraints.exactness import Exactness
from .chain import Chain, connecting
from .features import Features
from .freedoms import FreeMotion, explanation, motions_to_hold
from .measurements import Measurement, read_measurements
from .seats import Seats

_MOST_BODIES = 12  # beyond this, only the contacts that carry the measurement are solved
_ROUNDING = 1e-7


@dataclass(eq=False)
class Result:
    """One measurement's linear stack-up and Monte Carlo samples."""

    measurement: Measurement
    stack: Stackup  # of the sources that vary
    exact: dict[Source, float]  # the sensitivity to each one that has no tolerance
    values: Floats  # NaN where the parts do not go together
    interfaces: list[Interface]  # of the pairs that carry it, released ones included

    @cached_property
    def good(self) -> NDArray[np.bool_]:
        """Which samples lie within the limits."""
        least, greatest = self.measurement.least - _ROUNDING, self.measurement.greatest + _ROUNDING
        return (self.values >= least) & (self.values <= greatest)


@dataclass(eq=False)
class Refusal:
    """A measurement that the contacts do not determine, with the cause and the remedy."""

    measurement: Measurement
    cause: str
    hint: str
    motions: list[FreeMotion] = field(default_factory=list)


@dataclass(eq=False)
class Variation:
    """The results and refusals of one variation study."""

    exact: Exactness
    features: Features
    samples: int
    seed: int
    results: list[Result] = field(default_factory=list)
    refusals: list[Refusal] = field(default_factory=list)

    @property
    def overall_yield(self) -> float | None:
        """The percentage of sampled assemblies that meet the limits of every measurement."""
        limited = [result.good for result in self.results if result.measurement.has_limits]
        return 100 * float(np.all(limited, axis=0).mean()) if limited else None


def vary(
    exact: Exactness,
    samples: int = 10_000,
    seed: int = 0,
    with_play: bool = True,
    intent: Path | str = "intent",
) -> Variation:
    """Calculate every declared measurement. `intent` is the file to name in errors."""
    with errors_in_file(intent):
        study = Variation(exact, Features(exact.network), samples, seed)
        seats = Seats(study.features, with_play)
        for measurement in read_measurements(study.features):
            found = _study(measurement, study, seats)
            if isinstance(found, Result):
                study.results.append(found)
            else:
                study.refusals.append(found)
    return study


def _study(measurement: Measurement, study: Variation, seats: Seats) -> Result | Refusal:
    network = study.exact.network
    interfaces = connecting(network, measurement.bodies)
    if interfaces is None:
        cause = f"nothing connects {format_list([network.label(part) for part in measurement.parts])}"
        hint = "Every motion between them is free. Declare their liaison, or add both to “ground”"
        return Refusal(measurement, cause, hint)
    chain = Chain(measurement, interfaces, seats)
    if (motions := motions_to_hold(chain, study.exact)) is not None:
        return Refusal(measurement, *explanation(motions, network), motions)
    pairs = dict.fromkeys(each.hold.pair for each in chain.loaded)
    if len(chain.numbers) > _MOST_BODIES:
        chain = Chain(measurement, chain.loaded, seats)
    rates, sense = chain.rates(), measurement.measure.sense
    stack = Stackup(measurement.drawn, {s: each for s, each in rates.items() if s.is_stated}, sense)
    everything = Stackup(measurement.drawn, rates, sense)
    exact = {
        s: everything.sensitivity(s) for s in rates if not study.features.origins[s].tolerance and not s.high
    }
    carrying = [each for pair in pairs for each in network.between[pair]]
    return Result(measurement, stack, exact, chain.sample(study.samples, study.seed), carrying)
