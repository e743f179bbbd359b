"""Relates seats and stops to their hosts' features: a hole that a shank missed, a groove that a tip is in."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..features.records import Feature
from ..geometry.transforms import rotate_vectors, transform_points
from ..geometry.vectors import norm3, reject3
from ..records import Model, Part
from ..tolerances import COS_PARALLEL_PARTS, SIN_PARALLEL_PARTS
from .records import Seat, Seats, Stem, Stop

_SUITED = (0.7, 1.3)  # shank diameters: from a tap drill to a coarse clearance hole


def with_host_features(found: Seats, model: Model, features: Mapping[str, Sequence[Feature]]) -> Seats:
    """Return the seats and stops with `missed_hole` and `in_groove` filled in."""
    parts, stems = {part.path: part for part in model.parts}, {stem.part: stem for stem in found.stems}
    by_host = defaultdict(list)
    for seat in found.seats:
        by_host[seat.host].append(seat)

    def of(host: str) -> tuple[Part, Sequence[Feature]]:
        return parts[host], features.get(parts[host].shape, ())

    stops = [
        replace(stop, in_groove=True) if _in_groove(stop, stems[stop.part], *of(stop.host)) else stop
        for stop in found.stops
    ]
    grooved = {(stop.part, stop.host) for stop in stops if stop.in_groove}
    seats = [
        seat
        if seat.diameter
        else replace(
            seat, missed_hole=_missed_hole(seat, stems[seat.part], by_host[seat.host], *of(seat.host))
        )
        for seat in found.seats
        if (seat.part, seat.host) not in grooved  # the walls of a groove are no hole
    ]
    return replace(found, seats=tuple(seats), stops=tuple(stops))


def _missed_hole(
    seat: Seat, stem: Stem, in_host: list[Seat], host: Part, features: Sequence[Feature]
) -> float | None:
    """Return the distance to the nearest empty hole that suits the shank, in the face that it enters."""
    distances = []
    for hole in features:
        diameter = hole.dimensions.get("diameter", 0.0)
        if hole.kind != "hole" or not _SUITED[0] <= diameter / stem.shank_diameter <= _SUITED[1]:
            continue
        for opening in hole.openings:
            centre = transform_points(host.placement, opening.centre)
            if (
                rotate_vectors(host.placement, opening.normal) @ stem.axis < -COS_PARALLEL_PARTS
                and abs((centre - seat.point) @ stem.axis) < diameter
                and not any(
                    other.diameter and norm3(reject3(other.point - centre, stem.axis)) < diameter / 2
                    for other in in_host
                )
            ):
                distances.append(norm3(reject3(centre - seat.point, stem.axis)))
    return min(distances, default=None)


def _in_groove(stop: Stop, stem: Stem, host: Part, features: Sequence[Feature]) -> bool:
    """Tell whether the end of a rod points at the axis of a groove round its host, from within the groove."""
    for groove in features if stem.shank_diameter else ():
        if groove.kind == "groove" and groove.profile == "shaft":
            axis, sizes = rotate_vectors(host.placement, groove.axis), groove.dimensions
            end = stem.origin + stem.length * stem.axis if stop.at_tip else stem.origin
            offset = end - transform_points(host.placement, groove.origin)
            if (
                abs(axis @ stem.axis) < SIN_PARALLEL_PARTS
                and abs(offset @ axis) < sizes["width"] / 2
                and norm3(reject3(offset, axis)) < sizes["diameter"] / 2 + sizes["depth"]
            ):
                return True
    return False
