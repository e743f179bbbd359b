"""Turns what was measured into facts, a module per kind of record. Private."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..faces import state_face
from ..facts import Facts
from ..names import Names

if TYPE_CHECKING:
    from liaisongraph_ingest.measurements import Measurements


def measured_facts(measured: Measurements, base: str) -> Facts:
    """Turn all of a model's measurements into facts, with IRIs that start with `base`."""
    from . import contacts, descriptors, features, notices, seats, structure

    model = measured.model
    facts, names = Facts(), Names(base, model)
    structure.state(facts, model, names)
    notices.state(facts, measured.notices, model, names)
    for topic in (contacts, features, descriptors, seats):
        topic.state(facts, measured, names)
    parts = {part.path: part for part in model.parts}
    for path, index in names.faces_in_use:
        state_face(facts, names.part(path), parts[path], model.shapes[parts[path].shape], index)
    features.state_faces(facts, measured, names)
    return facts
