"""The relationship diagram's data: which feature of one part is joined to which of the other, and how."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from pyoxigraph import NamedNode

from ...graph.terms import LG
from .reader import Reader, Row, present

# A feature's label, then those of the features that contain it or the pattern that places it.
Chain = tuple[str, ...]
_Relation = tuple[Chain, Chain, str]
_WHOLE_PART: Chain = ()


def relation_rows(reader: Reader, liaison: NamedNode) -> list[Row]:
    """Return a liaison's distinct feature-to-feature relations, each with its count."""
    found = [each for of in (_mating, _declared, _mounted, _joined, _meshed) for each in of(reader, liaison)]
    tally = Counter(found or [(_WHOLE_PART, _WHOLE_PART, "related")])
    return [
        present(features=[first, second], label=label, count=count)
        for (first, second, label), count in tally.items()
    ]


def _mating(reader: Reader, liaison: NamedNode) -> Iterator[_Relation]:
    for contact in reader.all(liaison, LG.contact):
        if not reader.one(contact, LG.incidental):
            faces = reader.all(contact, LG.face)
            first, second = (_face_chain(reader, part, faces) for part in reader.ends(liaison))
            kinds = {reader.key(each, LG.relationshipKind) for each in reader.all(contact, LG.implies)}
            how = ", ".join(sorted(filter(None, kinds))) or f"{reader.key(contact, LG.contactKind)} contact"
            yield first, second, how


def _declared(reader: Reader, liaison: NamedNode) -> Iterator[_Relation]:
    for relationship in reader.all(liaison, LG.relationship):
        if reader.is_a(relationship, LG.DeclaredRelationship):
            entities = [reader.one(relationship, side) for side in (LG.firstEntity, LG.secondEntity)]
            first, second = (_face_chain(reader, part, entities) for part in reader.ends(liaison))
            yield first, second, f"declared {reader.key(relationship, LG.relationshipKind)}"


def _meshed(reader: Reader, liaison: NamedNode) -> Iterator[_Relation]:
    for mesh in reader.all(liaison, LG.gearMesh):
        teeth = {
            reader.one(gear, LG.ofPart): reader.one(gear, LG.teeth) for gear in reader.all(mesh, LG.gear)
        }
        first, second = (
            (f"toothing, {teeth[part]} teeth",) if teeth.get(part) else _WHOLE_PART
            for part in reader.ends(liaison)
        )
        yield first, second, "meshes"


def _mounted(reader: Reader, liaison: NamedNode) -> Iterator[_Relation]:
    for mounting in reader.all(liaison, LG.mounting):
        features = reader.all(mounting, LG.mountingFeature)
        shape = reader.one(reader.one(liaison, LG.firstPart), LG.shape)
        features = sorted(features, key=lambda node: shape not in reader.subjects(LG.feature, node))
        if features:
            joining = _joining_in(reader, liaison, mounting)
            how = _method(reader, joining) if joining else "facing holes"
            yield _chain(reader, features[0]), _chain(reader, features[-1]), how


def _joined(reader: Reader, liaison: NamedNode) -> Iterator[_Relation]:
    """The joinings that are in no mounting, such as welds, keys and bearings."""
    mounted = {_joining_in(reader, liaison, mounting) for mounting in reader.all(liaison, LG.mounting)}
    for joining in reader.all(liaison, LG.joining):
        if joining not in mounted:
            members = reader.all(reader.one(joining, LG.realisedBy), LG.member)
            contacts = [each for member in members for each in reader.subjects(LG.involvesPart, member)]
            faces = [face for contact in contacts for face in reader.all(contact, LG.face)]
            faces += reader.all(joining, LG.joiningEntity)
            first, second = (_face_chain(reader, part, faces) for part in reader.ends(liaison))
            yield first, second, _method(reader, joining)


def _joining_in(reader: Reader, liaison: NamedNode, mounting: NamedNode) -> NamedNode | None:
    joinings = [
        *reader.subjects(LG.realisedBy, reader.one(mounting, LG.filledBy)),
        *reader.subjects(LG.source, mounting),
        *reader.subjects(LG.standsFor, mounting),
    ]
    return next((joining for joining in joinings if reader.liaison_of(joining) == liaison), None)


def _method(reader: Reader, joining: NamedNode) -> str:
    method = reader.key(joining, LG.method) or "joining"
    return f"presumed {method}" if reader.one(joining, LG.presumed) else method


def _face_chain(reader: Reader, part: NamedNode, faces: list[Any]) -> Chain:
    """Return the chain of the feature that a part's faces lie on, or else name the largest face."""
    own = [face for face in faces if reader.one(face, LG.ofPart) == part]
    if not own:
        return _WHOLE_PART
    face = max(own, key=lambda each: (bool(reader.one(each, LG.onFeature)), reader.one(each, LG.area, 0.0)))
    if feature := reader.one(face, LG.onFeature):
        return _chain(reader, feature)
    surface, diameter = reader.one(face, LG.surfaceKind), reader.one(face, LG.diameter)
    kind = reader.label(surface) if surface else "axis" if reader.is_a(face, LG.Axis) else "edge"
    return (f"Ø{diameter:.4g} {kind}" if diameter else kind,)


def _chain(reader: Reader, feature: NamedNode) -> Chain:
    chain = [feature]
    while holders := [
        holder
        for by in (LG.patternMember, LG.containsFeature)
        for holder in reader.subjects(by, chain[-1])
        if holder not in chain
    ]:
        chain.append(holders[0])
    return tuple(map(reader.label, chain))
