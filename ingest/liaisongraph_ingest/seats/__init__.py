"""Where fasteners sit, and which holes face each other. Private."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..contacts.records import Touching
from ..descriptors.records import Descriptors
from ..features.records import Feature
from ..records import Model
from ..tolerances import Tolerances
from .mountings import find_mountings
from .occupancy import with_occupants
from .records import Seats
from .seating import find_seating


def find_seats(
    model: Model,
    features: Mapping[str, Sequence[Feature]],
    descriptors: Mapping[str, Descriptors],
    touching: Touching,
    tolerances: Tolerances,
) -> Seats:
    stems, seats, stops = find_seating(model, descriptors, tolerances)
    mountings = with_occupants(model, find_mountings(model, features, touching.contacts))
    return Seats(tuple(stems), tuple(seats), tuple(stops), tuple(mountings))
