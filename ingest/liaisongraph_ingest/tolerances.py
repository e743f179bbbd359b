"""The three tolerances that users can set, and the fixed thresholds for equal directions and sizes.

>>> tolerances = Tolerances()
>>> tolerances.gap_for(size=200.0), tolerances.gap_for(size=2.0)
(0.06, 0.004)
>>> [round(tolerances.clearance_for(diameter), 3) for diameter in (1.0, 10.0, 80.0, 2000.0)]
[0.055, 0.55, 1.1, 11.0]
"""

from __future__ import annotations

import math
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

# Two unit directions count as parallel where |a · b| exceeds a COS_ value, and as perpendicular where it is
# below a SIN_ value. These do not follow the `angle` tolerance, which is about faces in contact: each is
# set by how exactly its own kind of direction is known.
COS_SAME_DIRECTION = 1 - 5e-9  # 0.006°: one computed direction, found twice
COS_PARALLEL_EXACT = 1 - 1e-6  # 0.08°: tight enough to prove that a part is blocked
COS_PARALLEL_FACES = math.cos(math.radians(0.5))  # faces and edges of one solid
SIN_PARALLEL_FACES = math.sin(math.radians(0.5))
COS_PARALLEL_MAIN_AXES = 0.9999  # 0.8°: candidates for the main axis of a shape
COS_PARALLEL_REMOVAL = math.cos(math.radians(1))  # a removal direction and the axis that allows it
COS_PARALLEL_DECLARED = 0.9998  # 1.1°: a direction that a user typed, against a face's
COS_PARALLEL_RELEASE = 0.9995  # 1.8°: a direction that a user releases, against a constrained one
COS_PARALLEL_KEYWAY = math.cos(math.radians(2))  # a taper key's slot slopes by 1 in 100
COS_PARALLEL_JOINTS = 0.999  # 2.6°: axes of joints and of the faces that place them
COS_PARALLEL_PARTS = math.cos(math.radians(3))  # axes of different parts, which designers place loosely
SIN_PARALLEL_PARTS = math.sin(math.radians(3))
SIN_DRAFT = math.sin(math.radians(8))  # a moulded wall leans by up to this, and is still a wall
# Faces of one liaison may be tilted by the whole `angle`. Over a loop's longer lever arms that would hide
# real offsets such as an eccentric's, so in a rank test the axes of joints must agree to this share of it.
RANK_SHARE_OF_ANGLE = 0.25

FLAT_CURVATURE = 1e-6  # 1/mm; a surface that curves less is flat
SAME_CURVATURE = 0.01  # relative difference between curvatures that count as equal
SAME_SIZE = 2e-3  # relative difference between sizes that count as equal
SAME_PLACE = 1e-4  # distance between points that count as one, as a share of the shape's size

_FULL_GAP_SIZE = 30.0  # mm; parts smaller than this get a share of the gap
_CLEARANCE_DIAMETER = 10.0  # mm; the diameter at which `clearance` is stated
_LEAST_SHARE = 0.1  # of its proportion at 10 mm, which the clearance of the largest fits keeps
_LARGEST_ANGLE = 10.0  # degrees


@dataclass(frozen=True, slots=True)
class Tolerances:
    """The defaults lie just above round figures, so that a gap drawn as 0.05 mm is not on the limit.

    gap        mm. Faces this close touch, and parts that overlap no deeper do not interfere.
    clearance  mm. The most by which the diameters of a 10 mm shaft and its bore differ in a fit.
    angle      Degrees. Planes and axes this close in direction are parallel.
    """

    gap: float = 0.06
    clearance: float = 0.55
    angle: float = 0.25

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if not (math.isfinite(value) and value > 0):
                raise ValueError(f"the {field.name} tolerance must be a number above zero, not {value}")
        if self.angle > _LARGEST_ANGLE:
            raise ValueError(f"the angle tolerance must be at most {_LARGEST_ANGLE:g}°, not {self.angle:g}°")

    @property
    def radians(self) -> float:
        """The angle tolerance in radians."""
        return math.radians(self.angle)

    def gap_for(self, size: float) -> float:
        """Return the gap for a pair whose smaller part is `size` mm across. It shrinks for small parts."""
        return self.gap * min(1.0, size / _FULL_GAP_SIZE)

    def clearance_for(self, diameter: Any) -> Any:
        """Return the clearance, in mm, for a diameter or an array of them.

        It is in proportion below 10 mm. Above, it grows with the cube root, as ISO 286 grades do,
        and from about 300 mm in proportion again.
        """
        ratio = np.asarray(diameter) / _CLEARANCE_DIAMETER
        allowed = self.clearance * np.clip(np.cbrt(ratio), _LEAST_SHARE * ratio, ratio)
        return allowed if allowed.ndim else float(allowed)


def same_size(a: float, b: float) -> bool:
    """Tell whether two sizes are equal to within `SAME_SIZE`."""
    return abs(a - b) <= SAME_SIZE * max(abs(a), abs(b))
