"""Sources of manufacturing variation, and the small displacements that they give a face.

>>> height = Source("height", low=-0.1, high=0.3)
>>> top = Deviation.shifting(height, np.array([[0.0, 0.0, 1.0]]), np.zeros(3))
>>> top.pose({height: np.array([[0.25]])})[0, :3, 3].tolist(), round(height.sigma, 4)
([0.0, 0.0, 0.25], 0.0667)
"""

from __future__ import annotations

import math
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from liaisongraph_ingest.geometry.transforms import exp_twist
from liaisongraph_ingest.geometry.vectors import IDENTITY, Floats, cross

_GROWTH = 6  # the column after a twist's
_TRIALS = 20_000  # to find the mean square of a clearance that cannot be negative
_INDEPENDENT = 1e-3


@dataclass(eq=False)
class Source:
    """One length or angle that varies. With two or three `axes`, it fills a round zone of radius `high`."""

    key: str  # seeds its draws, so that they do not change when another source is added
    axes: int = 1
    low: float = 0.0
    high: float = 0.0
    uniform: bool = False
    sigmas: float = 3.0  # standard deviations from the middle to a limit

    @property
    def is_stated(self) -> bool:
        """Whether it has a tolerance other than zero."""
        return bool(self.low or self.high)

    @property
    def middle(self) -> float:
        """The middle of the tolerance zone."""
        return (self.low + self.high) / 2

    @property
    def reach(self) -> float:
        """Half the width of the tolerance zone."""
        return (self.high - self.low) / 2

    @property
    def sigma(self) -> float:
        """The standard deviation along any one axis."""
        return self.reach / (math.sqrt(self.axes + 2) if self.uniform else self.sigmas)

    def draw(self, count: int, seed: Sequence[int]) -> Floats:
        """Return (count, axes) random values."""
        return self.middle + self.reach * self._scatter(count, seed)

    def _scatter(self, count: int, seed: Sequence[int]) -> Floats:
        random = np.random.default_rng([*seed, zlib.crc32(self.key.encode())])
        if not self.uniform:
            return random.standard_normal((count, self.axes)) / self.sigmas
        # Points on a sphere of two more dimensions project evenly onto the ball.
        points = random.standard_normal((count, self.axes + 2))
        return points[:, : self.axes] / np.linalg.norm(points, axis=1, keepdims=True)


Draws = Mapping[Source, Floats]  # a source that is left out is as drawn


class Play(Source):
    """The radial position of a shaft in its clearance, which is the drawn gap less both faces' growth."""

    def __init__(self, key: str, gap: float, faces: Deviation) -> None:
        self._gap = gap
        rates = {source: float(matrix[0, _GROWTH]) for source, matrix in faces.terms.items()}
        self.sizes = {source: rate for source, rate in rates.items() if rate and source.is_stated}
        widest = max(0.0, gap - sum(min(s.low * rate, s.high * rate) for s, rate in self.sizes.items()))
        super().__init__(key, 2, -widest, widest, uniform=True)

    @cached_property
    def sigma(self) -> float:
        """The standard deviation along either axis, estimated by sampling."""
        return math.sqrt(np.mean(self._clearance(_TRIALS, (0,)) ** 2)) / 2

    def draw(self, count: int, seed: Sequence[int]) -> Floats:
        """Return (count, 2) random radial offsets, in mm."""
        return self._clearance(count, seed) * self._scatter(count, seed)

    def _clearance(self, count: int, seed: Sequence[int]) -> Floats:
        growth = sum(rate * source.draw(count, seed) for source, rate in self.sizes.items())
        return np.maximum(self._gap - growth, 0.0)


@dataclass(frozen=True, eq=False)
class Deviation:
    """How a face departs from the drawing: a twist at `point`, and a growth out of the material."""

    point: Floats
    terms: Mapping[Source, Floats] = field(default_factory=dict)  # (axes, 7) for one unit of each source

    @classmethod
    def tilting(cls, source: Source, axes: Floats, point: Floats) -> Deviation:
        """Build a rotation about the (n, 3) axes through `point`, from a source in degrees."""
        return cls(point, {source: np.pad(np.radians(axes), ((0, 0), (0, 4)))})

    @classmethod
    def shifting(cls, source: Source, axes: Floats, point: Floats) -> Deviation:
        """Build a translation along the (n, 3) axes, from a source in mm."""
        return cls(point, {source: np.pad(axes, ((0, 0), (3, 1)))})

    @classmethod
    def growing(cls, source: Source, rate: float, point: Floats) -> Deviation:
        """Build an outward offset of the face, of `rate` mm for one unit of the source."""
        return cls(point, {source: rate * np.eye(7)[[_GROWTH]]})

    def __add__(self, other: Deviation) -> Deviation:
        terms = dict(self.terms)
        for source, matrix in other.at(self.point).terms.items():
            terms[source] = terms.get(source, 0.0) + matrix
        return Deviation(self.point, terms)

    def at(self, point: Floats) -> Deviation:
        """Return the same deviation with its twist taken at another point."""
        shift = np.eye(7)
        shift[:3, 3:6] = cross(IDENTITY, point - self.point)
        return Deviation(point, self.mapped(shift).terms)

    def mapped(self, matrix: Floats) -> Deviation:
        """Return the deviation multiplied by a (7, 7) matrix."""
        return Deviation(self.point, {source: each @ matrix for source, each in self.terms.items()})

    def scaled(self, twist: float, growth: float) -> Deviation:
        """Return the deviation with its twist and its growth each multiplied by a factor."""
        return self.mapped(np.diag([twist] * 6 + [growth]))

    def pose(self, draws: Draws) -> Floats:
        """Return the face's (..., 4, 4) displacement for drawn values of the sources."""
        return exp_twist(self._sum(draws)[..., :_GROWTH], self.point)

    def growth(self, draws: Draws) -> Floats:
        """Return the face's outward offset in mm, (...), for drawn values of the sources."""
        return self._sum(draws)[..., _GROWTH]

    def _sum(self, draws: Draws) -> Floats:
        return sum((draws[s] @ matrix for s, matrix in self.terms.items() if s in draws), np.zeros(7))


def located_by(kind: str, axis: Floats) -> Floats:
    """Return the (7, 7) projection onto the part of a deviation that changes a surface of that kind."""
    along = np.outer(axis, axis)
    across, matrix = IDENTITY - along, np.eye(7)
    matrix[:3, :3] = {"sphere": 0 * IDENTITY, "freeform": IDENTITY}.get(kind, across)
    matrix[3:6, 3:6] = {"plane": along, "cylinder": across}.get(kind, IDENTITY)
    matrix[_GROWTH, _GROWTH] = kind not in ("plane", "cone")
    return matrix


def blend(faces: Iterable[tuple[Deviation, Floats]], point: Floats) -> Deviation:
    """Return the least-squares deviation of several faces, each given with its `located_by` matrix."""
    faces = list(faces)
    if len(faces) < 2:
        return faces[0][0] if faces else Deviation(point)
    spread = np.linalg.pinv(np.sum([located for _, located in faces], axis=0), _INDEPENDENT)
    return sum((each.at(point).mapped(located @ spread) for each, located in faces), Deviation(point))
