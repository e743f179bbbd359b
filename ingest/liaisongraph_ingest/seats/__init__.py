"""Measures where fasteners sit, and which holes face each other. Private."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..contacts.records import Touching
from ..descriptors.records import Descriptors
from ..features.records import Feature
from ..records import Model
from ..tolerances import Tolerances
from .host_features import with_host_features
from .mountings import find_mountings, find_socket_mountings
from .occupancy import with_occupants
from .records import Seats
from .shank_seats import find_seating
from .spaced_holes import find_spaced_mountings


def find_seats(model: Model, descriptors: Mapping[str, Descriptors], tolerances: Tolerances) -> Seats:
    """Measure each slender part's axis (stem), the holes round it (seats) and what its ends meet (stops)."""
    stems, seats, stops = find_seating(model, descriptors, tolerances)
    return Seats(tuple(stems), tuple(seats), tuple(stops), ())


def with_mountings(
    seats: Seats, model: Model, features: Mapping[str, Sequence[Feature]], touching: Touching
) -> Seats:
    """Return `seats` with the mountings added: the holes that face each other, and what is in them."""
    mountings = with_occupants(model, find_mountings(model, features, touching.contacts))
    # Sockets also hold bearings and tubes, so their holes count only where something is in one of them.
    sockets = with_occupants(model, find_socket_mountings(model, features, touching.contacts))
    fastened = {each.parts for each in sockets if each.occupants} - {each.parts for each in mountings}
    mountings += [each for each in sockets if each.parts in fastened]
    mountings += find_spaced_mountings(model, features, touching.contacts, mountings)
    return replace(with_host_features(seats, model, features), mountings=tuple(mountings))
