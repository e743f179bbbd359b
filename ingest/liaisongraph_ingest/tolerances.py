"""How near is near enough: the three tolerances that decide what touches.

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
        return math.radians(self.angle)

    def gap_for(self, size: float) -> float:
        """The gap for a pair whose smaller part is `size` across. It shrinks in step with small parts."""
        return self.gap * min(1.0, size / _FULL_GAP_SIZE)

    def clearance_for(self, diameter: Any) -> Any:
        """The clearance on a diameter, or on an array of them.

        It is in proportion below 10 mm. Above, it grows with the cube root, as ISO 286 grades do,
        and from about 300 mm in proportion again.
        """
        ratio = np.asarray(diameter) / _CLEARANCE_DIAMETER
        allowed = self.clearance * np.clip(np.cbrt(ratio), _LEAST_SHARE * ratio, ratio)
        return allowed if allowed.ndim else float(allowed)
