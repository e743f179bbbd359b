"""Measures the shank of a solid of revolution, and the heads at its ends."""

from __future__ import annotations

import numpy as np

from ..records import Floats
from .records import Flats, Head, HeadForm, Shank
from .scan import Scan, dominant_harmonic, fill_valleys, runs, weighted_mode

_NARROW = 0.88  # of the widest diameter; no standard head is less than 1.2 times its shank
_WIDE = 1.1  # of the shank's diameter; a fillet under the head stays below it
_SAME = 0.025


def envelope(scan: Scan) -> Floats:
    """Return the diameter (n,) of each slice in mm, measured over the crests of any thread."""
    radius = float(np.quantile(scan.crest, 0.2))
    steps = np.diff(scan.crest)
    slopes = np.sign(steps[np.abs(steps) > 0.01 * radius])
    # A tapping screw's pitch is as long as a rivet's grip can be, but only a thread has many valleys.
    valleys = np.count_nonzero(np.diff(slopes) > 0)
    return 2 * fill_valleys(scan.crest, scan.middles, (1.2 if valleys >= 4 else 0.6) * radius)


def find_shank(scan: Scan, flats: Flats | None) -> tuple[Shank, Head | None, Head | None]:
    """Return the shank, the head before it and the head after it."""
    diameters = envelope(scan)
    diameter = _shank_diameter(scan, diameters)
    if diameter is None:
        return _headless(scan, diameters), None, None
    level = np.abs(diameters - diameter) <= _SAME * diameter
    neck = _square_neck(scan, diameters, diameter)
    first, past = max(
        runs((diameters <= _WIDE * diameter) | neck),
        key=lambda run: scan.widths[run[0] : run[1]] @ level[run[0] : run[1]],
    )
    count = len(diameters)
    first = _under_head(scan, diameters, first, diameter) if first else 0
    if past < count:
        past = count - _under_head(scan.flipped(), diameters[::-1], count - past, diameter)
    if first >= past:
        return _headless(scan, diameters), None, None
    rows, start, end = slice(first, past), float(scan.heights[first]), float(scan.heights[past])
    last = scan.middles[rows] > end - min(0.3 * (end - start), 1.5 * diameter)
    last[-1] = True
    tip = weighted_mode(diameters[rows][last], scan.widths[rows][last])[0]
    shank = Shank(
        start,
        end,
        diameter,
        evenness=float(scan.widths[rows] @ (level | neck)[rows]) / (end - start),
        tip_diameter=tip,
        tip_length=float(scan.widths[rows] @ (np.abs(diameters[rows] - tip) <= _SAME * tip)),
        end_diameter=2 * float(scan.crest[past - 1]),
        square_neck=bool(neck[rows].any()),
    )
    head = _head(scan, first, diameter, _within(flats, 0.0, start)) if first else None
    tail_flats = _within(flats, end, scan.length)
    tail = _head(scan.flipped(), count - past, diameter, tail_flats) if past < count else None
    if head and not tail and _is_dog_point(shank, head):
        return _headless(scan, diameters), None, None
    return shank, head, tail


def _is_dog_point(shank: Shank, head: Head) -> bool:
    """Say whether the supposed shank is only the short, narrower point of a set screw."""
    is_short = shank.end - shank.start < min(0.7 * head.height, shank.diameter)
    return head.form == "cylindrical" and is_short and head.diameter < 1.6 * shank.diameter


def _shank_diameter(scan: Scan, diameters: Floats) -> float | None:
    """The diameter of the longest even stretch that is clearly narrower than the widest place."""
    narrow = (diameters < _NARROW * diameters.max()) & (diameters > 0)
    if not narrow.any():
        return None
    diameter, length = weighted_mode(diameters[narrow], scan.widths[narrow])
    if length < max(0.2 * scan.length, 0.3 * diameter):
        return None
    # A plain stretch above a thread drawn at its root, or a shoulder, is what fills the hole.
    wider = narrow & (diameters > 1.04 * diameter) & (diameters < 1.45 * diameter)
    wider &= 2 * scan.outer.min(axis=1) > 0.95 * diameters
    if wider.any():
        shoulder, length = weighted_mode(diameters[wider], scan.widths[wider])
        if length >= max(0.1 * scan.length, 0.5 * shoulder):
            return shoulder
    return diameter


def _headless(scan: Scan, diameters: Floats) -> Shank:
    diameter, length = weighted_mode(diameters, scan.widths)
    body = np.abs(scan.middles / scan.length - 0.5) < 0.35
    slope, base = np.polyfit(scan.middles[body], diameters[body], 1)
    misfit = np.abs(diameters - base - slope * scan.middles)
    change = abs(slope) * scan.length
    end = 2 * float(scan.crest[-1])
    if change > 0.01 * diameter and misfit[body].max() < 0.03 * change:
        small = float(min(base, base + slope * scan.length))
        evenness = float(scan.widths @ (misfit < _SAME * diameter)) / scan.length
        return Shank(0.0, scan.length, small, evenness, abs(float(slope)), small, 0.0, end)
    return Shank(0.0, scan.length, diameter, length / scan.length, 0.0, diameter, length, end)


def _square_neck(scan: Scan, diameters: Floats, diameter: float) -> np.ndarray:
    across = 2 * scan.outer.min(axis=1)
    neck = (np.abs(across - diameter) < 0.12 * diameter) & (diameters > 1.2 * across)
    neck &= (diameters < 1.45 * across) & (diameters < _NARROW * diameters.max())
    for row in np.flatnonzero(neck):
        neck[row] = dominant_harmonic(scan.outer[row])[0] == 4
    return neck


def _under_head(scan: Scan, diameters: Floats, first: int, diameter: float) -> int:
    """Move from the first narrow slice back to the bearing face or, if there is none, to a cone's foot."""
    for row in range(first, 0, -1):
        if scan.heights[first] - scan.heights[row] > 0.15 * diameter:
            break
        drop = diameters[row - 1] - diameters[row]
        if drop > max(0.15 * diameter, 8 * (scan.middles[row] - scan.middles[row - 1])):
            return row
    while first < len(diameters) - 1 and 1.005 * diameter < diameters[first] < diameters[first - 1] - 1e-6:
        first += 1
    return first


def _within(flats: Flats | None, start: float, end: float) -> Flats | None:
    return flats if flats and start <= flats.start + flats.length / 2 <= end else None


def _head(scan: Scan, past: int, shank: float, flats: Flats | None) -> Head:
    diameters, widths, height = 2 * scan.crest[:past], scan.widths[:past], float(scan.heights[past])
    widest = float(diameters.max())
    if flats and flats.count in (4, 6) and flats.length > 0.3 * height:
        corners = flats.across / np.cos(np.pi / flats.count)
        flange = bool(2 * scan.outer[:past].min(axis=1).max() > 1.05 * corners)
        return Head("hexagon" if flats.count == 6 else "square", height, widest, flange)
    full = np.flatnonzero(diameters > 0.96 * widest)
    outline = scan.outer[full[-1]]
    order, swell = dominant_harmonic(
        np.where(outline > 0, outline, widest / 2)
    )  # a slot is not part of the outline
    crown, cone = widths[: full[0]].sum(), widths[full[-1] + 1 :].sum()
    falls = -np.diff(diameters[full[-1] :]) / np.diff(scan.middles[full[-1] : past])
    form: HeadForm = "cylindrical"
    if swell > 0.04 and order < 12:  # finer than that is a knurl
        form = "winged" if order == 2 and widest > 3.2 * np.median(outline) else "irregular"
    elif widths[: full[0]] @ (diameters[: full[0]] < _WIDE * shank) > 0.6 * shank:
        form = "collar"  # the shank goes on beyond it
    elif cone > 0.35 * height and diameters[-1] < (widest + shank) / 2 and (falls > 0.3).mean() > 0.7:
        form = "countersunk"
        widest = max(widest, widest + float(falls[0] * widths[0]) / 2 * (full[0] == 0 and falls.min() > 0.3))
    elif cone > 0.3 * height:
        form = "irregular"
    elif crown > 0.25 * height and diameters[0] < 0.87 * widest:
        form = "domed"
    return Head(form, height, widest)
