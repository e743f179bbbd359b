"""The linear tolerance stack-up: worst case, root sum of squares and each source's share.

>>> blocks = [Source(name, low=-t, high=t) for name, t in (("short", 0.3), ("long", 0.4))]
>>> stack = Stackup(np.array([50.0, 0, 0, 0]), {block: np.eye(4)[:1] for block in blocks})
>>> stack.worst_case, stack.rss, [round(stack.share(block), 2) for block in blocks]
((49.3, 50.7), (49.5, 50.5), [0.36, 0.64])
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liaisongraph_ingest.geometry.vectors import Floats

from ..support.formatting import rounded
from .deviations import Source

SIGMAS = 3.0  # of the statistical range
_TRIED, _NARROWINGS = 400, 6


@dataclass(frozen=True, eq=False)
class Stackup:
    """A measurement linearised in its sources, in the four numbers of a `measures` reading."""

    drawn: Floats  # (4,)
    rates: Mapping[Source, Floats]  # (axes, 4) for one unit of each source
    sense: int = 1

    @cached_property
    def worst_case(self) -> tuple[float, float]:
        """The least and greatest value with every source at a limit."""
        reaches = np.array([source.reach for source in self.rates])
        return self._range(lambda rates: reaches @ rates)

    @cached_property
    def rss(self) -> tuple[float, float]:
        """The statistical range: the mean ± `SIGMAS` standard deviations."""
        sigmas = np.array([source.sigma for source in self.rates])
        return self._range(lambda rates: SIGMAS * np.sqrt(sigmas**2 @ rates**2))

    @cached_property
    def is_signed(self) -> bool:
        """False where the value is a vector's length, which has no normal distribution."""
        return not any(rates[:, 1:].any() for rates in self.rates.values())

    def sensitivity(self, source: Source) -> float:
        """Return the value's change per unit of a source: signed, or in the source's worst direction."""
        rates = self.rates[source]
        if source.axes == 1 and not rates[:, 1:].any():
            return float(rates[0, 0])
        return float(np.linalg.norm(rates[:, 0]) + np.linalg.norm(rates[:, 1:], 2))

    def share(self, source: Source) -> float:
        """Return a source's share of the variance, from 0 to 1."""
        return self._variances[source] / (sum(self._variances.values()) or 1.0)

    def normal_yield(self, least: float, greatest: float) -> float | None:
        """Return the share within the limits, or None if the value has no normal distribution."""
        low, high = self.rss
        if not self.is_signed or low == high:
            return None
        scale = (high - low) / 2 / SIGMAS * math.sqrt(2)
        below, above = (math.erf((limit - (low + high) / 2) / scale) for limit in (least, greatest))
        return (above - below) / 2

    @cached_property
    def _variances(self) -> dict[Source, float]:
        return {source: source.sigma**2 * float((rates**2).sum()) for source, rates in self.rates.items()}

    def _range(self, spread: Callable[[Floats], Floats]) -> tuple[float, float]:
        """`spread` adds up the sources' rates (sources, n) in each of n directions."""
        middle = self.drawn + sum(source.middle * rates[0] for source, rates in self.rates.items())

        def furthest(ways: Floats) -> Floats:
            sizes = [np.linalg.norm(rates @ ways.T, axis=0) for rates in self.rates.values()]
            return ways @ middle + spread(np.reshape(sizes, (len(sizes), len(ways))))

        def outwards(units: Floats) -> Floats:
            return furthest(np.column_stack([np.full(len(units), self.sense), units]))

        near = -float(furthest(-self.sense * np.eye(4)[:1])[0])
        if self.is_signed:
            near, far = (end + np.linalg.norm(middle[1:]) for end in (near, outwards(np.zeros((1, 3)))[0]))
        else:
            far = _greatest(outwards)
        low, high = sorted(rounded(self.sense * end, 10) for end in (near, far))
        return low, high


def _greatest(height: Callable[[Floats], Floats]) -> float:
    """Maximise a function over all unit vectors, by a spiral of samples that narrows round the best."""
    z = np.linspace(-1, 1, _TRIED)
    turns = np.arange(_TRIED) * math.pi * (3 - math.sqrt(5))
    spiral = np.column_stack([np.sqrt(1 - z**2) * np.cos(turns), np.sqrt(1 - z**2) * np.sin(turns), z])
    units = spiral
    for step in range(1, _NARROWINGS):
        units = units[height(units).argmax()] + spiral / 4**step
        units /= np.linalg.norm(units, axis=1, keepdims=True)
    return float(height(units).max())
