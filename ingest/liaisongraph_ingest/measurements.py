"""Measures a model that has been read: contacts, form features, shape descriptors and fastener seats."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from liaisongraph_ingest.contacts import find_contacts
from liaisongraph_ingest.contacts.records import Touching
from liaisongraph_ingest.descriptors import describe
from liaisongraph_ingest.descriptors.records import Descriptors
from liaisongraph_ingest.features import find_features
from liaisongraph_ingest.features.records import Feature
from liaisongraph_ingest.process.fork import ForkedTask
from liaisongraph_ingest.records import Model, Notice
from liaisongraph_ingest.seats import find_seats, with_mountings
from liaisongraph_ingest.seats.records import Seats
from liaisongraph_ingest.tolerances import Tolerances

FeaturesByShape = dict[str, tuple[Feature, ...]]


@dataclass(frozen=True, eq=False)
class Measurements:
    """A model with all that was measured on it. Features and descriptors are listed by shape key."""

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
    """Run every measuring step on a model. None of them needs the kernel."""
    progress("Finding contacts")
    with ForkedTask(lambda: _features_and_seats(model, tolerances)) as task:
        touching = find_contacts(model, tolerances)
        progress("Recognising form features")
        features, failures, descriptors, seats = task.result()
    progress("Measuring holes and what sits in them")
    seats = with_mountings(seats, model, features, touching)
    notices = (*model.notices, *touching.notices, *failures)
    return Measurements(model, tolerances, touching, features, descriptors, seats, notices)


def _features_and_seats(
    model: Model, tolerances: Tolerances
) -> tuple[FeaturesByShape, list[Notice], dict[str, Descriptors], Seats]:
    """Run the steps that need no contacts, so that they can run beside the contact search."""
    features, failures = _features(model)
    descriptors = {key: describe(shape, features[key]) for key, shape in model.shapes.items()}
    return features, failures, descriptors, find_seats(model, descriptors, tolerances)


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
