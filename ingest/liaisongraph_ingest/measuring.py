"""Everything that is measured on a model once it is read. No step here needs the kernel."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from liaisongraph_ingest.contacts import find_contacts
from liaisongraph_ingest.contacts.records import Touching
from liaisongraph_ingest.descriptors import describe
from liaisongraph_ingest.descriptors.records import Descriptors
from liaisongraph_ingest.features import find_features
from liaisongraph_ingest.features.records import Feature
from liaisongraph_ingest.records import Model, Notice
from liaisongraph_ingest.seats import find_seats
from liaisongraph_ingest.seats.records import Seats
from liaisongraph_ingest.tolerances import Tolerances

FeaturesByShape = dict[str, tuple[Feature, ...]]


@dataclass(frozen=True, eq=False)
class Measurements:
    model: Model
    tolerances: Tolerances
    touching: Touching
    features: FeaturesByShape
    descriptors: dict[str, Descriptors]
    seats: Seats
    notices: tuple[Notice, ...]  # from reading and from every step


def measure(
    model: Model,
    tolerances: Tolerances = Tolerances(),  # noqa: B008
    progress: Callable[[str], None] = lambda step: None,
) -> Measurements:
    progress("Finding contacts")
    touching = find_contacts(model, tolerances)
    progress("Recognising form features")
    features, failures = _features(model)
    descriptors = _descriptors(model, features)
    progress("Measuring holes and what sits in them")
    seats = find_seats(model, features, descriptors, touching, tolerances)
    notices = (*model.notices, *touching.notices, *failures)
    return Measurements(model, tolerances, touching, features, descriptors, seats, notices)


def _features(model: Model) -> tuple[FeaturesByShape, list[Notice]]:
    features, notices = {}, []
    for key, shape in model.shapes.items():
        problems: list[str] = []
        features[key] = find_features(shape, problems)
        if problems:
            parts = [part for part in model.parts if part.shape == key]
            message = f"Some form features of {parts[0].product.name} are unknown: {' '.join(problems)}"
            notices.append(Notice("features-incomplete", message, tuple(part.path for part in parts)))
    return features, notices


def _descriptors(model: Model, features: FeaturesByShape) -> dict[str, Descriptors]:
    return {key: describe(shape, features[key]) for key, shape in model.shapes.items()}
