"""Composes the pictures of a step: its parts on their way in, and in place."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from liaisongraph_ingest.geometry.vectors import norm
from liaisongraph_ingest.records import Floats, Model

from ...assembly.disassembly_model import Parts
from ...collision.paths import sliding, turning
from ...collision.solids import transformed
from . import overlay
from .camera import Camera, viewpoints
from .ray_casting import Poses, RayCaster
from .shading import picture

_LARGE, _SMALL, _THUMBNAIL = (1000, 690), (480, 330), (180, 130)
_GAP = 0.6  # between a part that is drawn out and its seat, as a share of the part's size
_LEAST_GAP, _MOST_GAP = 0.07, 0.22  # the same, as shares of the size of all that is shown
_MOST_ZOOM = 6.0  # a close-up still shows this many times the part's size
_LEAST_ZOOM = 1.5  # a picture that would be enlarged less shows the whole assembly
_POINTS_JUDGED = 240
# What a view gains, against a full sight of the part and of its seat, which gain 1 each.
_SAME_AS_BEFORE, _FROM_ABOVE, _ACROSS_THE_PATH, _FACING_THE_PATH, _BROADSIDE = 0.22, 0.15, 0.5, 0.3, 0.3


@dataclass(frozen=True, eq=False, slots=True)
class Arrival:
    """One part or sub-assembly that a step brings in."""

    parts: Parts
    path: Sequence[dict[str, Any]]  # legs, as `liaison sequence --json` prints them
    balloon: str


@dataclass(frozen=True, slots=True)
class Figures:
    """A step's pictures, as inline SVG."""

    approach: str
    result: str | None  # None for a step that moves nothing
    from_below: bool


class Illustrator:
    """Draws the steps one after another, and keeps its point of view while that shows them well."""

    def __init__(self, model: Model, up_axis: str) -> None:
        self._caster, self._views = RayCaster(model), viewpoints(up_axis)
        self._from_above = self._views[:, 2, "xyz".index(up_axis)] < 0
        self._last = 0

    def portrait(self, parts: Parts, large: bool = False) -> str | None:
        """Draw parts by themselves, and return a data URL, or None if they have no mesh."""
        if not (poses := self._poses(parts)):
            return None
        points = self._caster.vertices(poses)
        view = int(np.argmax(self._broadside(points)[:4].round(1)))
        camera = Camera.fitted(self._views[view], points, _LARGE if large else _THUMBNAIL, border=0.04)
        return picture(self._caster.buffers(camera, poses), (), ())

    def step(
        self,
        arrivals: Sequence[Arrival],
        present: Parts,
        touched: Parts,
        title: str,
        aside: dict[str, Any] | None = None,
    ) -> Figures | None:
        """Draw parts that join those present, or return None if they have no mesh.

        `aside` holds the `parts` that are moved out of the way, as rows, and their `path`.
        """
        arrivals = [self._simplified(each) for each in arrivals if self._poses(each.parts)]
        if not arrivals:
            return None
        new, still = self._poses(frozenset().union(*(each.parts for each in arrivals))), self._poses(present)
        whole = self._caster.vertices({**still, **new})
        final, still = still, self._with_aside(still, aside)
        tracks = [self._track(each, still, _diagonal(whole)) for each in arrivals]
        apart = {
            part: track[0] @ pose
            for each, track in zip(arrivals, tracks, strict=True)
            for part, pose in self._poses(each.parts).items()
        }
        lines = [self._line(each, track) for each, track in zip(arrivals, tracks, strict=True)]
        self._last = self._best_view(new, apart, still, lines)
        camera = self._framed(np.concatenate([*map(self._caster.vertices, (new, apart))]), whole, arrivals)
        seen = self._caster.buffers(camera, {**still, **apart})
        moves = any(each.path for each in arrivals)
        behind = self._caster.buffers(camera, apart) if still else None
        marks = [
            overlay.centre_line(camera.project(np.array([line[-1], self._middle(each)]))[:, :2])
            + overlay.arrow(camera.project(line)[:, :2])
            for each, line in zip(arrivals, lines, strict=True)
            if each.path
        ]
        marks += overlay.balloons(seen.parts, [(each.parts, each.balloon) for each in arrivals])
        approach = overlay.svg(picture(seen, new, touched, behind), _LARGE, marks, title)
        result = self._in_place(new, final, whole, title) if moves else None
        return Figures(approach, result, not self._from_above[self._last])

    def _poses(self, parts: Parts) -> Poses:
        placements = self._caster.placements
        return {part: placements[part] for part in sorted(parts) if part in placements}

    def _with_aside(self, still: Poses, aside: dict[str, Any] | None) -> Poses:
        if not aside:
            return still
        (leg,) = aside["path"]
        if "angle" in leg:
            move = turning(np.array(leg["point"]), np.array(leg["direction"]), np.radians([leg["angle"]]))[0]
        else:
            move = sliding(np.array(leg["direction"]), np.array([leg["travel"]]))[0]
        return {part: move @ pose if part in aside["parts"] else pose for part, pose in still.items()}

    def _simplified(self, arrival: Arrival) -> Arrival:
        """Where the last slide starts clear of the seat, it is all that a fitter needs to see."""
        if len(arrival.path) < 2 or "travel" not in (last := arrival.path[-1]):
            return arrival
        length = np.ptp(self._caster.vertices(self._poses(arrival.parts)) @ last["direction"])
        return replace(arrival, path=[{**last, "travel": length}]) if last["travel"] > length else arrival

    def _in_place(self, new: Poses, still: Poses, whole: Floats, title: str) -> str:
        camera = Camera.fitted(self._views[self._last], whole, _SMALL, border=0.03)
        seen, alone = (self._caster.buffers(camera, poses) for poses in ({**still, **new}, new))
        return overlay.svg(picture(seen, new, (), alone), _SMALL, [], f"{title}: in place")

    def _track(self, arrival: Arrival, still: Poses, whole: float) -> list[Floats]:
        """The (4, 4) displacements along the way in, from where the parts are drawn to their place."""
        track, own = [np.eye(4)], self._poses(arrival.parts)
        for leg in reversed(arrival.path[1:]):
            way, done = np.array(leg["direction"]), track[0]
            if "angle" in leg:
                angles = np.radians(-leg["angle"]) * np.linspace(1, 0, 9)[:-1]
                track[:0] = turning(np.array(leg["point"]), way, angles) @ done
            else:
                track[:0] = sliding(way, np.array([-leg["travel"]])) @ done
        if not arrival.path:
            return track
        way, points = np.array(arrival.path[0]["direction"]), self._caster.vertices(own)
        gap = float(np.clip(_GAP * _diagonal(points), _LEAST_GAP * whole, _MOST_GAP * whole))
        gap = min(gap, 2 * _diagonal(points))
        # The whole travel may lead far past a wall, so a shorter one is drawn if it ends in sight.
        clear = arrival.path[0]["travel"]
        length = min(clear, float(np.ptp(transformed(points, track[0]) @ way)))
        starts = sliding(way, -gap - np.linspace(length, clear, 4 if clear > length + gap else 1)) @ track[0]
        samples = self._caster.samples(own)
        samples = samples[:: len(samples) // 24 + 1]
        for start in starts[:-1]:
            hidden = self._caster.hidden(transformed(samples, start), -self._views[:16, 2], still)
            if hidden.mean() < 0.35:
                return [start, *track]
        return [sliding(way, np.array([-gap - clear]))[0] @ track[0], *track]

    def _middle(self, arrival: Arrival) -> Floats:
        points = self._caster.vertices(self._poses(arrival.parts))
        return (points.min(axis=0) + points.max(axis=0)) / 2

    def _line(self, arrival: Arrival, track: list[Floats]) -> Floats:
        """The (k, 3) points of the arrow: from the front of the parts as drawn, to where they end up."""
        points, middle = self._caster.vertices(self._poses(arrival.parts)), self._middle(arrival)
        if arrival.path and "angle" in (twist := arrival.path[-1]):  # the axis of a twist does not move
            radii = norm(np.cross(points - twist["point"], twist["direction"]))
            middle = points[radii.argmax()]
        line = np.array([transformed(middle[None], pose)[0] for pose in track])
        if len(arrival.path) == 1:
            way = np.array(arrival.path[0]["direction"])
            heights = (points - middle) @ way
            line += np.outer([heights.max(), heights.min()], way)
        return line

    def _best_view(self, new: Poses, apart: Poses, still: Poses, lines: list[Floats]) -> int:
        towards = -self._views[:, 2]
        scores = _FROM_ABOVE * self._from_above + _BROADSIDE * self._broadside(self._caster.samples(new))
        scores[self._last] += _SAME_AS_BEFORE
        if ways := [line[1] - line[0] for line in lines if len(line) > 1]:
            along = towards @ (ways / np.maximum(norm(np.array(ways)), 1e-9)[:, None]).T
            scores += (_ACROSS_THE_PATH * np.sqrt(1 - along.clip(-1, 1) ** 2)).mean(axis=1)
            scores += _FACING_THE_PATH * (along < -0.2).mean(axis=1)
            seats = np.array([line[-1] for line in lines])
            scores += 0.5 * (1 - self._caster.hidden(seats, towards, {**still, **apart}).mean(axis=1))
        for poses, weight in ((apart, 1.0), (new, 0.5)) if still else ():
            points = self._caster.samples(poses)
            points = points[:: len(points) // _POINTS_JUDGED + 1]
            scores += weight * (1 - self._caster.hidden(points, towards, still).mean(axis=1))
        return int(np.argmax(scores.round(3)))

    def _broadside(self, points: Floats) -> Floats:
        """For each view, the area over which points spread, as a share of the most."""
        spread = self._views[:, :2] @ np.cov(points.T) @ self._views[:, :2].transpose(0, 2, 1)
        areas = np.sqrt(np.linalg.det(spread).clip(0))
        return areas / max(areas.max(), 1e-12)

    def _framed(self, action: Floats, whole: Floats, arrivals: Sequence[Arrival]) -> Camera:
        """A close-up of the parts and their seats where these are small, and else everything."""
        axes = self._views[self._last]
        wide = Camera.fitted(axes, np.concatenate([action, whole]), _LARGE)
        close = Camera.fitted(axes, action, _LARGE, border=0.13)
        size = _diagonal(self._caster.vertices(self._poses(arrivals[0].parts)))
        scale = min(close.scale, _LARGE[0] / (_MOST_ZOOM * size))
        return replace(close, scale=scale) if scale > _LEAST_ZOOM * wide.scale else wide


def _diagonal(points: Floats) -> float:
    return max(float(norm(np.ptp(points, axis=0))), 1e-6)
