"""The arrows and item balloons that are drawn over a picture, as SVG. All lengths are in pixels."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from html import escape

import numpy as np
from scipy.ndimage import binary_erosion, uniform_filter

from liaisongraph_ingest.geometry.vectors import norm
from liaisongraph_ingest.records import Floats, Indices

_HEAD = 26.0
_BALLOON = 24  # radius
_LEADER = 70
_COARSE = 4  # pixels to a cell of the grid on which balloons are placed


def svg(image: str, size: tuple[int, int], marks: Sequence[str], title: str) -> str:
    """Return an inline SVG element of a picture, given as a data URL, with marks over it."""
    width, height = size
    return (
        f'<svg viewBox="0 0 {width} {height}" role="img" aria-label="{escape(title)}">'
        f'<image width="{width}" height="{height}" href="{image}"/>{"".join(marks)}</svg>'
    )


def arrow(line: Floats) -> str:
    """Draw an arrow through (k, 2) points, with its tip at the last."""
    lengths = norm(np.diff(line, axis=0))
    if lengths.sum() < 1:
        return ""
    head = min(_HEAD, 0.6 * float(lengths.sum()))
    before = np.flatnonzero(norm(line - line[-1]) >= min(head, norm(line - line[-1]).max()))[-1]
    along = (line[-1] - line[before]) / norm(line[-1] - line[before])
    neck, across = line[-1] - head * along, 0.42 * head * along[::-1] * [1, -1]
    shaft, tip = _points([*line[: before + 1], neck]), _points([neck + across, line[-1], neck - across])
    return (
        f'<g class="arrow"><polyline class="halo" points="{shaft}"/><polygon points="{tip}"/>'
        f'<polyline points="{shaft}"/></g>'
    )


def centre_line(line: Floats) -> str:
    """Draw a dashed line through (k, 2) points."""
    return f'<polyline class="centre" points="{_points(list(line))}"/>'


def balloons(seen: Indices, labelled: Sequence[tuple[Collection[int], str]]) -> list[str]:
    """Draw one balloon for each distinct text, beside parts that have it. `seen` holds each pixel's part."""
    grid, marks = seen[::_COARSE, ::_COARSE], []
    new = np.isin(grid, [part for parts, _ in labelled for part in parts])
    clutter = uniform_filter((grid >= 0) + 8.0 * new, 2 * _BALLOON // _COARSE)
    cells = np.moveaxis(np.indices(grid.shape)[::-1], 0, -1) * _COARSE
    inside = ((cells > _BALLOON) & (cells < np.array(seen.shape[::-1]) - _BALLOON)).all(axis=-1)
    for text in dict.fromkeys(text for _, text in labelled if text):
        own = max((np.isin(grid, list(parts)) for parts, each in labelled if each == text), key=np.sum)
        if not own.any():
            continue
        targets = cells[inner if (inner := binary_erosion(own, iterations=2)).any() else own]
        targets = targets[:: len(targets) // 24 + 1]
        distances = norm((cells[:, :, None] - targets).astype(float)).min(axis=-1)
        costs = np.where(inside, clutter + np.abs(distances - _LEADER) / (2 * _LEADER), np.inf)
        x, y = place = cells.reshape(-1, 2)[costs.argmin()]
        clutter = clutter + 9.0 * (norm(cells - place) < 2.3 * _BALLOON)
        target = targets[norm(targets - place).argmin()]
        marks.append(
            f'<g class="balloon"><polyline points="{_points([place, target])}"/>'
            f'<circle cx="{x}" cy="{y}" r="{_BALLOON}"/><text x="{x}" y="{y}">{escape(text)}</text></g>'
        )
    return marks


def _points(points: Sequence[Floats]) -> str:
    return " ".join(f"{x:.0f},{y:.0f}" for x, y in points)
