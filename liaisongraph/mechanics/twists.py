"""Twist spaces: the first-order motions between two bodies, in a form that does not depend on a basis.

>>> hinge = TwistSpace.spanned_by(np.array([[0, 0, 1.0, 20, -95, 0]]), np.zeros(3), Precision())
>>> hinge.dof, hinge.point.round(6).tolist(), hinge.centred
(1, [95.0, 20.0, 0.0], True)
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np

from liaisongraph_ingest.geometry.vectors import IDENTITY, NO_VECTORS, Floats, canonical_basis, skew

_SHARE_OF_LEAD = 0.1


@dataclass(frozen=True, slots=True)
class Precision:
    """How well a joint's geometry is known. A motion that breaks a constraint by less than this is free."""

    slack: float = 0.06  # mm by which an axis may be out of place: rounding, and the play of a fit
    angle: float = math.radians(0.25)  # by which it may be out of direction

    @property
    def reach(self) -> float:
        """The distance, in mm, at which both errors are equal. It scales rotations against translations."""
        return self.slack / self.angle

    def along_thread(self, pitch: float) -> float:
        """Return the slack along a thread, small enough that a fine pitch is not mistaken for play."""
        return min(self.slack, _SHARE_OF_LEAD * abs(pitch) / math.tau)


@dataclass(frozen=True, eq=False, slots=True)
class TwistSpace:
    """A space of relative motions, as its rotations (`turns`) and its translations (`slides`)."""

    point: Floats  # (3,) on the axis, or at the centre of the turns
    turns: Floats  # (r, 3) orthonormal directions of turning
    slides: Floats  # (t, 3) orthonormal directions of pure sliding
    drifts: Floats  # (r, 3) the velocity of `point` that each turn forces; zero where turns are pure
    precision: Precision = field(default_factory=Precision)

    @classmethod
    def fixed(cls) -> TwistSpace:
        """Return the space with no motion."""
        return cls(np.zeros(3), NO_VECTORS, NO_VECTORS, NO_VECTORS)

    @classmethod
    def free(cls, point: Floats) -> TwistSpace:
        """Return the space with all six motions, taken at `point`."""
        return cls(point, IDENTITY, IDENTITY, np.zeros((3, 3)))

    @classmethod
    def spanned_by(
        cls, twists: Floats, about: Floats, precision: Precision, reach: float = 0.0, pitch: float = 0.0
    ) -> TwistSpace:
        """Return the span of independent (n, 6) twists taken at `about`, for a joint `reach` mm across."""
        if not len(twists):
            return cls(about, NO_VECTORS, NO_VECTORS, NO_VECTORS, precision)
        reach = max(reach, precision.reach)
        basis = np.linalg.svd(twists / np.repeat([1.0, reach], 3), full_matrices=False)[2]
        mix, rates, directions = np.linalg.svd(basis[:, :3])
        count = int((rates > precision.angle).sum())
        velocities = mix.T @ basis[:, 3:]
        slides = canonical_basis(velocities[count:] / np.linalg.norm(velocities[count:], axis=1)[:, None])
        if not count:
            return cls(about, NO_VECTORS, slides, NO_VECTORS, precision)
        turns = canonical_basis(directions[:count])
        drifts = turns @ directions[:count].T @ (reach * velocities[:count] / rates[:count, None])
        shift, drifts = _centre(turns, drifts, IDENTITY - slides.T @ slides, precision.angle)
        allowed = precision.along_thread(pitch) if pitch else precision.slack
        if np.abs(drifts).max() < allowed + precision.angle * math.sqrt(shift @ shift):
            drifts = np.zeros_like(drifts)
        return cls(about + shift, turns, slides, drifts, precision)

    @property
    def dof(self) -> int:
        """The number of degrees of freedom."""
        return len(self.turns) + len(self.slides)

    @property
    def centred(self) -> bool:
        """Whether every rotation can be made about `point`, with no translation tied to it."""
        return not self.drifts.any()

    @property
    def pitch(self) -> float:
        """The advance in mm per revolution, where there is a single rotation."""
        return math.tau * float(self.turns[0] @ self.drifts[0]) if len(self.turns) == 1 else 0.0

    @property
    def direction(self) -> Floats | None:
        """The joint's axis, its direction of translation or its plane's normal; None if it has none."""
        for count in (1, 2):
            for vectors in (self.turns, self.slides) if count == 1 else (self.slides, self.turns):
                if len(vectors) == count:
                    return vectors[0] if count == 1 else canonical_basis(vectors[:1] @ skew(vectors[1]))[0]
        return None

    def slides_along_and_across(self) -> tuple[int, int]:
        """Count the translations in the span of the rotation axes, and those perpendicular to it."""
        if not len(self.turns) or not len(self.slides):
            return 0, len(self.slides)
        cosines = np.linalg.svd(self.slides @ self.turns.T, compute_uv=False)
        limit = 2 * self.precision.angle
        return int((cosines > math.cos(limit)).sum()), len(self.slides) - int((cosines > limit).sum())

    def twists(self, about: Floats) -> Floats:
        """Return a (dof, 6) basis with velocities taken at `about`, rotations first."""
        rows, count = np.zeros((self.dof, 6)), len(self.turns)
        rows[:count, :3] = self.turns
        rows[:count, 3:] = self.drifts + self.turns @ skew(about - self.point)
        rows[count:, 3:] = self.slides
        return rows

    def beyond(self, other: TwistSpace) -> TwistSpace:
        """Return the motions of this space that `other` does not allow."""
        if not self.dof or not other.dof:
            return self
        # A fine pitch is smaller than the slack, so pitches are compared apart.
        tied = all(
            len(space.turns) == 1 and not space.slides_along_and_across()[0] for space in (self, other)
        )
        if tied and not math.isclose(self.pitch, other.pitch, rel_tol=0.02, abs_tol=1e-6):
            return self.beyond(replace(other, turns=NO_VECTORS, drifts=NO_VECTORS))
        precision = max(self.precision, other.precision, key=lambda known: known.slack)
        apart = self.point - other.point
        scale = np.repeat([1.0, precision.reach + math.sqrt(apart @ apart)], 3)
        mine, theirs = self.twists(self.point) / scale, other.twists(self.point) / scale
        mine[len(self.turns) :] *= scale[3]
        allowed = np.linalg.svd(theirs, full_matrices=False)[2]
        mix, misses, _ = np.linalg.svd(mine - mine @ allowed.T @ allowed, full_matrices=False)
        shared = mix[:, misses <= 2 * precision.angle].T
        # Prefer this space's own turns and slides to mixtures of them: they read better.
        chosen: list[int] = []
        while len(shared) < self.dof:
            known = np.linalg.qr(shared.T)[0] if len(shared) else np.zeros((self.dof, 0))
            chosen.append(int((known**2).sum(axis=1).round(6).argmin()))
            shared = np.vstack([shared, np.eye(self.dof)[chosen[-1]]])
        return TwistSpace.spanned_by(mine[chosen] * scale, self.point, self.precision, pitch=self.pitch)

    def same_as(self, other: TwistSpace) -> bool:
        """Tell whether both spaces hold the same motions, to within their precision."""
        return self.dof == other.dof and not self.beyond(other).dof


def _centre(turns: Floats, drifts: Floats, not_slid: Floats, angle: float) -> tuple[Floats, Floats]:
    """Return the shift to the point that the rotations move least, and that point's velocities."""
    levers = np.vstack([not_slid @ skew(turn) for turn in turns])
    wanted = (drifts @ not_slid).ravel()
    left, sizes, right = np.linalg.svd(levers, full_matrices=False)
    kept = sizes > 2 * angle
    shift = -right[kept].T @ (left[:, kept].T @ wanted / sizes[kept])
    return shift, (wanted + levers @ shift).reshape(-1, 3)
