"""Restates left-handed placements, which the kernel would silently read as right-handed."""

from __future__ import annotations

import numpy as np

from liaisongraph_ingest.step.syntax import StepText

_OPERATOR = "CARTESIAN_TRANSFORMATION_OPERATOR_3D"


def restated_mirrors(text: StepText) -> dict[int, str]:
    """The kernel ignores the second axis but honours a negative scale, and [x, -y, z] is -1 × [-x, y, -z]."""
    replacements, spare = {}, text.highest_number
    for operator in text.of_kind(_OPERATOR):
        at = len(operator.values) - 5  # the values end with axis 1, axis 2, origin, scale, axis 3
        if at < 0:
            continue
        given = [text[operator.reference(at + offset)].numbers() for offset in (0, 1, 4)]
        axes = np.array(
            [axis if len(axis) == 3 else unit for axis, unit in zip(given, np.eye(3), strict=True)]
        )
        if len(given[1]) != 3 or not np.abs(axes).max() < 1e9 or np.linalg.det(axes) >= 0:
            continue
        scale = next(iter(operator.numbers()), 1.0)
        x, y, z = spare + 1, operator.reference(at + 1), spare + 2
        spare += 2
        directions = (
            f";#{number}=DIRECTION('',({','.join(f'{-value:.17E}' for value in axis)}))"
            for number, axis in ((x, axes[0]), (z, axes[2]))
        )
        restated = f"{_OPERATOR}('','','',#{x},#{y},#{operator.reference(at + 2)},{-scale:.17E},#{z})"
        replacements[operator.number] = restated + "".join(directions)
    return replacements
