"""Turns what was measured into facts, a module per kind of record. Private."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..faces import state_face
from ..facts import Facts
from ..names import Names

if TYPE_CHECKING:
    from liaisongraph_ingest.measurements import Measurements


def measured_facts(measured: Measurements, base: str) -> Facts:
    """Turn all of a model's measurements into facts, with IRIs that start with `base`."""
    return Facts([line for batch in measured_batches(measured, base) for line in batch.lines])


def measured_batches(measured: Measurements, base: str) -> Iterator[Facts]:
    """Yield the measured facts topic by topic, so that one batch can be stored while the next is made."""
    from . import contacts, descriptors, features, notices, seats, structure

    model = measured.model
    facts, names = Facts(), Names(base, model)
    structure.state(facts, model, names)
    notices.state(facts, measured.notices, model, names)
    yield facts
    for topic in (contacts, features, descriptors, seats):
        facts = Facts()
        topic.state(facts, measured, names)
        yield facts
    facts, parts = Facts(), {part.path: part for part in model.parts}
    for path, index in names.faces_in_use:
        state_face(facts, names.part(path), parts[path], model.shapes[parts[path].shape], index)
    features.state_faces(facts, measured, names)
    yield facts
