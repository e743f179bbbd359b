"""Fits a cylinder or a cone to the centre line of a wire, and measures what stands out of it."""

from __future__ import annotations

import math

import numpy as np

from ..geometry.vectors import Flags, axes_from, dot, norm, unit3
from ..records import Floats
from .records import Coil

_ON_COIL = 0.3  # wire diameters: how far the centre line may stray
_LEAST_SHARE = 0.4  # of the wire; the rest is hooks and legs
_TRIALS, _REFINEMENTS = 60, 12


def find_coil(centres: Floats, normals: Floats, wire: float, length: float) -> Coil | None:
    """Return the coil through (n, 3) points spread evenly along a wire, or None if it is not wound.

    `normals` are the surface's at those places, and `wire` and `length` the wire's diameter and length.
    """
    # A wire's normals are square to its path, so they gather along the axis. Those of a flat wire
    # on edge avoid it.
    spreads, directions = np.linalg.eigh(normals.T @ normals)
    order = (2, 0) if spreads[2] - spreads[1] > spreads[1] - spreads[0] else (0, 2)
    for column in order:
        if fitted := _fit(centres, directions[:, column], wire):
            return _measure(centres, *fitted, wire, length)
    return None


def _fit(centres: Floats, axis: Floats, wire: float) -> tuple[Floats, Floats, Flags] | None:
    """Return a point on the axis, its direction, and which centres lie on the coil."""
    origin, radius = _commonest_circle(centres, axis, wire)
    if not math.isfinite(radius):
        return None
    slope, band = 0.0, max(wire, 0.3 * radius)
    for _ in range(_REFINEMENTS):  # Gauss-Newton, over a band that narrows
        across = axes_from(axis)[:2]
        heights, flat = dot(centres - origin, axis), (centres - origin) @ across.T
        radii = np.maximum(np.hypot(*flat.T), 1e-9)
        misses = radii - radius - slope * heights
        near = abs(misses) < band
        if near.mean() < _LEAST_SHARE:
            return None
        outward = flat / radii[:, None]
        columns = np.column_stack([outward, outward * heights[:, None], np.ones(len(radii)), heights])
        # One turn does not fix the tilt or the cone: a little damping keeps the guess.
        damping = np.diag([0, 0, 1, 1, 0, 1]) * 0.01 * near.sum() * radius**2
        system = columns[near].T @ columns[near] + damping
        step = np.linalg.lstsq(system, columns[near].T @ misses[near], rcond=None)[0]
        origin, axis = origin + step[:2] @ across, unit3(axis + step[2:4] @ across)
        radius, slope, band = radius + step[4], slope + step[5], max(0.7 * band, _ON_COIL * wire)
    return (origin, axis, near) if radius > wire else None


def _commonest_circle(centres: Floats, axis: Floats, wire: float) -> tuple[Floats, float]:
    """Return the centre and radius of the circle, seen along `axis`, near which most points lie (RANSAC)."""
    across, middle = axes_from(axis)[:2], centres.mean(axis=0)
    flat = (centres - middle) @ across.T
    a, b, c = flat[np.random.default_rng(0).integers(len(flat), size=(3, _TRIALS))]
    sides = np.stack([b - a, c - a], axis=1)
    sound = abs(np.linalg.det(sides)) > 0.1 * wire**2
    if not sound.any():
        return middle, math.inf
    offsets = np.linalg.solve(2 * sides[sound], (sides[sound] ** 2).sum(axis=2)[..., None])[..., 0]
    found, radii = a[sound] + offsets, np.hypot(*offsets.T)
    misses = abs(np.linalg.norm(flat - found[:, None], axis=2) - radii[:, None])
    best = int(np.minimum(misses, wire).sum(axis=1).argmin())
    return middle + found[best] @ across, float(radii[best])


def _measure(centres: Floats, origin: Floats, axis: Floats, near: Flags, wire: float, length: float) -> Coil:
    heights = dot(centres - origin, axis)
    radii = norm(centres - origin - np.outer(heights, axis))
    # A hook crosses the coil's cylinder too, but has far less wire at each height.
    ordered = np.sort(heights[near])
    crowding = np.searchsorted(ordered, ordered + wire) - np.searchsorted(ordered, ordered - wire)
    # Quantiles, widened to the whole of an even spread, pass over the scatter that facets cause.
    low, high = np.quantile(ordered[crowding >= 0.3 * np.median(crowding)], [0.05, 0.95])
    low, high = float(low - (high - low) / 18), float(high + (high - low) / 18)
    wound = near & (heights >= low - wire / 2) & (heights <= high + wire / 2)
    radius, wound_length = float(radii[wound].mean()), length * float(wound.mean())
    return Coil(
        origin=origin + low * axis,
        axis=axis,
        diameter=2 * radius,
        length=high - low,
        turns=math.sqrt(max(0.0, wound_length**2 - (high - low) ** 2)) / (math.tau * radius),
        hook_reach=float(max(low - heights.min(), heights.max() - high)),
        leg_reach=float(radii.max() - radii[wound].max()),
    )
