"""The recorded constraint and variation studies, as rows that say which faces each entry is about."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from pyoxigraph import NamedNode

from ...graph.terms import LG
from ...studies.constraints.reader import in_order
from ...studies.variation.reader import result_row
from .reader import Reader, Row, present

_REDUNDANT = ("proposed", "contested", "released")
_MOST_CONTRIBUTORS = 200


def constraints_row(reader: Reader) -> Row | None:
    """Return the redundant constraints and the free motions, or None if there is no constraint study."""
    study = next(iter(reader.numbered(LG.ConstraintStudy)), None)
    if study is None:
        return None
    free = [
        {"parts": _parts(reader, node), "words": reader.one(node, LG.inWords)}
        for node in in_order(reader, study, LG.freeMotion)
    ]
    return {
        "needed": reader.one(study, LG.releasesNeeded, 0),
        "mobility": reader.one(study, LG.freedomsLeft, 0),
        "redundant": [
            row for node in in_order(reader, study, LG.interface) for row in _redundant(reader, node)
        ],
        "free": free,
    }


def _redundant(reader: Reader, interface: NamedNode) -> list[Row]:
    """Return a row for each set of an interface's directions that share their state and their cause."""
    alike = defaultdict(list)
    for node in in_order(reader, interface, LG.direction):
        if (state := reader.key(node, LG.directionState)) in _REDUNDANT:
            alike[state, tuple(reader.all(node, LG.fights))].append(node)
    form = reader.one(interface, LG.releasedTo)
    return [
        present(
            **_interface(reader, interface),
            state=state,
            directions=[_direction(reader, node) for node in nodes],
            others=[_interface(reader, other) for other in others],
            othersInWords=reader.one(nodes[0], LG.opponentsInWords),
            form=form and reader.label(form),
            remedy=reader.one(form, LG.remedy),
        )
        for (state, others), nodes in alike.items()
    ]


def _direction(reader: Reader, node: NamedNode) -> Row:
    return present(
        words=reader.one(node, LG.inWords),
        kind=reader.one(node, LG.directionKind),
        along=(reader.frame(node) or {}).get("direction"),
    )


def _interface(reader: Reader, node: NamedNode) -> Row:
    """Return an interface, or a step of a chain, with its faces and the standard parts that make it."""
    sources = [reader.one(each, LG.source) for each in reader.all(node, LG.ofConstraint)]
    sets = [reader.one(source, LG.realisedBy) for source in sources]
    members = list(dict.fromkeys(member for each in sets for member in reader.all(each, LG.member)))
    ends = {*reader.all(node, LG.involvesPart), reader.one(node, LG.fromPart), reader.one(node, LG.toPart)}
    seats = [
        contact
        for member in members
        for side in (LG.firstPart, LG.secondPart)
        for contact in reader.subjects(side, member)
    ]
    faces = [face for contact in (*sources, *seats) for face in reader.all(contact, LG.face)]
    return present(
        name=reader.one(node, LG.inWords) or reader.label(node).partition(" [")[0],
        number=reader.one(node, LG.contactNumber),
        parts=_parts(reader, node),
        faces=_faces(reader, (face for face in faces if reader.one(face, LG.ofPart) in ends)),
        members=reader.part_numbers(members),
    )


def _parts(reader: Reader, node: NamedNode) -> list[int]:
    ordered = [reader.one(node, LG.fromPart), reader.one(node, LG.toPart)]
    return reader.part_numbers(ordered) or reader.part_numbers(reader.all(node, LG.involvesPart))


def _faces(reader: Reader, faces: Iterable[NamedNode]) -> list[list[int]]:
    pairs = {
        (reader.parts.get(reader.one(face, LG.ofPart)), reader.one(face, LG.faceIndex)) for face in faces
    }
    return sorted([part, index] for part, index in pairs if part is not None and index is not None)


def variation_row(reader: Reader) -> Row | None:
    """Return each measurement's stack-up, histogram, contributors and chain; None if there is no study."""
    study = next(iter(reader.numbered(LG.VariationStudy)), None)
    if study is None:
        return None
    samples, nodes = reader.one(study, LG.sampleCount), in_order(reader, study, LG.measurementResult)
    return {"samples": samples, "measurements": [_measurement(reader, node, samples) for node in nodes]}


def _measurement(reader: Reader, node: NamedNode, samples: int) -> Row:
    measurement, values = reader.one(node, LG.ofMeasurement), result_row(reader, node, samples)
    ends = [reader.one(measurement, end) for end in (LG.fromFace, LG.toFace)]
    sources = {
        name: [_source(reader, each) for each in in_order(reader, node, predicate)[:_MOST_CONTRIBUTORS]]
        for name, predicate in (("contributors", LG.contribution), ("untoleranced", LG.untoleranced))
    }
    return present(
        **{key: values[key] for key in ("name", "kind", "unit", "nominal", "limits", "rss", "yield")},
        **sources,
        worst=values["worst_case"],
        required=values["required_yield"],
        sampled=values["monte_carlo"],
        undetermined=reader.one(node, LG.undeterminedBecause),
        remedy=reader.one(node, LG.remedy),
        ends=[face for end in ends for face in _faces(reader, [end])],
        chain=[
            _interface(reader, step)
            for step in in_order(reader, node, LG.chainStep)
            if reader.one(step, LG.heldDirections)
        ],
    )


def _source(reader: Reader, node: NamedNode) -> Row:
    parts, face = _parts(reader, node), reader.one(node, LG.variedFaceIndex)
    band = [reader.one(node, LG.leastDeparture), reader.one(node, LG.greatestDeparture)]
    return present(
        kind=reader.one(node, LG.variationKind),
        words=reader.one(node, LG.inWords) or reader.label(node),
        parts=parts,
        faces=[] if face is None else [[parts[0], face]],
        band=None if None in band else band,
        sensitivity=reader.one(node, LG.sensitivity),
        effect=reader.one(node, LG.worstEffect),
        share=reader.one(node, LG.varianceShare),
    )
