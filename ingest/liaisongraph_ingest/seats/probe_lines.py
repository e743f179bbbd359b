"""Lays out, for each rod or ring, the lines along which the parts round it are probed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..descriptors.records import Descriptors
from ..geometry.line_probe import SPOKES, LineProbe, circles
from ..records import Floats, Shape

# In shank radii. The widest clearance hole is 1.3; a counterbore or a nut trap begins at about 1.65.
_WALL_CIRCLES = np.array([1.04, 1.15, 1.3, 1.45, 1.6])
_END_CIRCLES = np.array([0.02, 0.5])  # inside any thread's root
_RING_CIRCLES = np.array([0.1, 0.35, 0.65, 0.9])  # from a ring's bore to its rim
_ROUND_SECTION = 0.82  # a circle fills 0.785 of its box
_SHORTEST_SHANK = 0.5  # diameters; anything flatter is a disc


@dataclass(frozen=True, slots=True)
class ProbeLines:
    """Circles of probe lines: first those through the shape itself, then those just outside its shank."""

    radii: Floats
    ends: Floats  # (own circles, 2) where the shape begins and ends on each circle; nan where it misses
    reach: float  # how far beyond an end a stop still counts
    length: float
    shank: tuple[float, float] | None
    diameter: float
    headed: bool

    @property
    def own_lines(self) -> int:
        """The number of lines that run through the shape itself."""
        return len(self.ends) * SPOKES


def probe_lines_of(shape: Shape, form: Descriptors) -> ProbeLines | None:
    """Return the probe lines of a rod, a circlip or a seal; None for any other shape."""
    shank = form.shank
    if form.profile is not None and _is_clip_or_seal(form):
        bore, rim = form.profile.inner.min(), form.profile.outer.max()
        radii = bore + _RING_CIRCLES * (rim - bore)
        return ProbeLines(radii, _ends(shape, form, radii), form.length, form.length, None, 0.0, headed=False)
    if shank is None or shank.diameter <= 0 or shank.end - shank.start < _SHORTEST_SHANK * shank.diameter:
        return None
    own = _END_CIRCLES * shank.diameter / 2
    head = form.head
    # A countersunk head lies in the part that it holds, which may be no thicker than the head is high.
    start = shank.start - (head.height if head and head.form == "countersunk" else 0.0)
    return ProbeLines(
        radii=np.concatenate([own, _WALL_CIRCLES * shank.diameter / 2]),
        ends=_ends(shape, form, own),
        reach=shank.diameter,
        length=form.length,
        shank=(max(start, 0.0), shank.end),
        diameter=shank.diameter,
        headed=head is not None,
    )


def _is_clip_or_seal(form: Descriptors) -> bool:
    if form.ring is None or form.length >= _SHORTEST_SHANK * form.diameter:
        return False
    return form.ring.gap_angle > 0 or form.ring.section_fill < _ROUND_SECTION


def _ends(shape: Shape, form: Descriptors, radii: Floats) -> Floats:
    spans = LineProbe(shape).around(form.origin, form.axis, radii.max()).spans(circles(radii))
    ends = np.full((len(radii), 2), np.nan)
    np.fmin.at(ends[:, 0], spans.line // SPOKES, spans.enter)
    np.fmax.at(ends[:, 1], spans.line // SPOKES, spans.leave)
    return ends
