"""Restates mirrored and scaled placements, which the kernel would silently misread."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from liaisongraph_ingest.step.syntax import StepText

_OPERATOR = "CARTESIAN_TRANSFORMATION_OPERATOR_3D"


def restated_mirrors(text: StepText, spare: Iterator[int]) -> dict[int, str]:
    """Return replacements for mirroring and scaling operators. `spare` gives unused entity numbers.

    The kernel ignores the second axis, and divides by the scale, origin included, where it should multiply.
    A mirror becomes a negative scale, since [x, -y, z] is -1 × [-x, y, -z].
    """
    replacements = {}
    for operator in text.of_kind(_OPERATOR):
        at = len(operator.values) - 5  # the values end with axis 1, axis 2, origin, scale, axis 3
        if at < 0:
            continue
        *given, origin = (text[operator.reference(at + offset)].numbers() for offset in (0, 1, 4, 2))
        axes = np.array(
            [axis if len(axis) == 3 else unit for axis, unit in zip(given, np.eye(3), strict=True)]
        )
        scale = next(iter(operator.numbers()), 1.0)
        if len(origin) != 3 or not np.abs([*axes, origin]).max() < 1e12 or not 1e-9 < abs(scale) < 1e9:
            continue
        sign = -1.0 if len(given[1]) == 3 and np.linalg.det(axes) < 0 else 1.0
        if sign * scale == 1:
            continue
        added = [
            ("DIRECTION", sign * axes[0]),
            ("CARTESIAN_POINT", np.array(origin) * sign / scale),
            ("DIRECTION", sign * axes[2]),
        ]
        x, point, z = numbers = [next(spare) for _ in added]
        replacements[operator.number] = (
            f"{_OPERATOR}('','','',#{x},$,#{point},{sign / scale:.17E},#{z})"
            + "".join(
                f";#{number}={kind}('',({','.join(f'{value:.17E}' for value in values)}))"
                for number, (kind, values) in zip(numbers, added, strict=True)
            )
        )
    return replacements
