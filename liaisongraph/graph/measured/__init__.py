"""Turns what was measured into facts, a module per kind of record. Private."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..faces import state_face
from ..facts import Facts
from ..names import Names
from . import contacts, descriptors, features, notices, seats, structure

if TYPE_CHECKING:
    from liaisongraph_ingest.measurements import Measurements


def state_measurements(facts: Facts, measured: Measurements, base: str) -> None:
    """Add all of a model's measurements to `facts`, with IRIs that start with `base`."""
    model = measured.model
    names, parts = Names(base, model), {part.path: part for part in model.parts}
    structure.state(facts, model, names)
    notices.state(facts, measured.notices, model, names)
    for topic in (contacts, features, descriptors, seats):
        topic.state(facts, measured, names)
    for path, index in names.faces_in_use:
        state_face(facts, names.part(path), parts[path], model.shapes[parts[path].shape], index)
    features.state_faces(facts, measured, names)


def measured_facts(measured: Measurements, base: str) -> Facts:
    """Return all of a model's measurements as one batch."""
    facts = Facts()
    state_measurements(facts, measured, base)
    return facts
