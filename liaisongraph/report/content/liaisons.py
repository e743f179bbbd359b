"""The report's rows for liaisons: contacts, mountings, joinings, and the reasons for each joint."""

from __future__ import annotations

from collections import Counter, defaultdict
from heapq import nsmallest
from typing import Any

from pyoxigraph import NamedNode

from ...assembly.kinematics import ConstraintReader
from ...graph.terms import LG, SKOS
from .freedoms import freedom_rows
from .reader import Reader, Row, present
from .relations import relation_rows

_MOST_DETAILED = 3000


def liaison_rows(reader: Reader) -> list[Row]:
    """Return a row for each liaison. Beyond `_MOST_DETAILED`, the fixed ones of small parts are brief."""

    def importance(node: NamedNode) -> tuple[bool, float]:
        volume = min(reader.one(part, LG.volume, 0.0) for part in reader.ends(node))
        return not reader.one(node, LG.effectiveDof), -volume

    constraints, detailed = (
        ConstraintReader(reader.graph),
        set(nsmallest(_MOST_DETAILED, reader.liaisons, importance)),
    )
    return [
        _liaison(reader, constraints, node) if node in detailed else _brief(reader, node)
        for node in reader.liaisons
    ]


def _brief(reader: Reader, node: NamedNode) -> Row:
    return present(
        parts=reader.part_numbers(reader.ends(node)),
        joint=reader.key(node, LG.joint) or "unknown",
        dof=reader.one(node, LG.dof),
        effective=present(
            joint=reader.key(node, LG.effectiveJoint) or "unknown", dof=reader.one(node, LG.effectiveDof)
        ),
        brief=True,
    )


def _liaison(reader: Reader, constraints: ConstraintReader, node: NamedNode) -> Row:
    motion, left = reader.one(node, LG.motion), reader.one(node, LG.effectiveMotion)
    joinings, comparison = reader.all(node, LG.joining), reader.one(node, LG.comparison)
    return present(
        parts=reader.part_numbers(reader.ends(node)),
        joint=reader.key(node, LG.joint) or "unknown",
        dof=reader.one(node, LG.dof),
        words=reader.one(motion, LG.inWords),
        frame=reader.frame(motion),
        effective=present(
            joint=reader.key(node, LG.effectiveJoint) or "unknown",
            dof=reader.one(node, LG.effectiveDof),
            words=reader.one(left, LG.inWords),
            frame=reader.frame(left),
        ),
        intended=reader.key(node, LG.designedJoint),
        extra=reader.one(reader.one(comparison, LG.extraMotion), LG.inWords),
        missing=reader.one(reader.one(comparison, LG.missingMotion), LG.inWords),
        meshes=[_mesh(reader, mesh) for mesh in reader.all(node, LG.gearMesh)],
        lacks=_lacks(reader, node),
        level=reader.key(node, LG.level),
        redundant=reader.one(node, LG.redundant),
        virtual=reader.one(node, LG.virtual),
        friction=reader.one(node, LG.heldByFriction),
        presumed=any(reader.one(joining, LG.presumed) for joining in joinings),
        freedoms=freedom_rows(reader, constraints, node),
        contacts=[_contact(reader, contact) for contact in reader.all(node, LG.contact)],
        mountings=[_mounting(reader, mounting) for mounting in reader.all(node, LG.mounting)],
        sets=_sets(reader, node),
        joinings=[_joining(reader, joining) for joining in joinings],
        reasons=_reasons(reader, node),
        naming=reader.rule_behind(motion, LG.jointKind),
        relations=relation_rows(reader, node),
    )


def _lacks(reader: Reader, liaison: NamedNode) -> list[str]:
    """Return what a liaison lacks for its next level."""
    wanted = reader.one(reader.one(liaison, LG.level), LG.rank, 0) + 1
    needs = reader.all(liaison, LG.lacks)
    return [
        reader.label(need) for need in needs if reader.one(reader.one(need, LG.neededFor), LG.rank) == wanted
    ]


def _mesh(reader: Reader, node: NamedNode) -> Row:
    """Return a gear mesh's row. Each gear's `turns` are for one turn of the second gear."""
    first, ratio = reader.one(node, LG.firstPart), reader.one(node, LG.ratio)
    gears = [
        present(
            part=reader.parts.get(part := reader.one(gear, LG.ofPart)),
            teeth=reader.one(gear, LG.teeth),
            frame=reader.frame(gear),
            turns=ratio and (ratio if part == first else 1.0),
        )
        for gear in reader.all(node, LG.gear)
    ]
    kind = reader.one(node, LG.meshKind)
    return {"kind": reader.label(kind) if kind else "gear mesh", "gears": gears}


def _contact(reader: Reader, node: NamedNode) -> Row:
    return present(
        kind=reader.key(node, LG.contactKind),
        area=reader.one(node, LG.area),
        gap=reader.one(node, LG.gap),
        diameter=reader.one(node, LG.diameter),
        length=reader.one(node, LG.length),
        incidental=reader.one(node, LG.incidental),
        frame=reader.frame(node),
        faces=_bearing_faces(reader, node),
    )


def _bearing_faces(reader: Reader, contact: NamedNode) -> list[list[int]]:
    """Return [part, face] pairs for the side with the smaller faces, which is nearer the patch."""
    sides = defaultdict(list)
    for face in reader.all(contact, LG.face):
        sides[reader.parts[reader.one(face, LG.ofPart)]].append(face)
    part = min(sides, key=lambda side: sum(reader.one(f, LG.area, 0.0) for f in sides[side]), default=0)
    return [[part, reader.one(face, LG.faceIndex)] for face in sides[part]]


def _mounting(reader: Reader, node: NamedNode) -> Row:
    states = {LG.MisalignedMounting: "misaligned", LG.Passage: "passage", LG.EmptyMounting: "empty"}
    state = next((word for kind, word in states.items() if reader.is_a(node, kind)), None)
    return present(
        diameter=reader.one(node, LG.diameter),
        misalignment=reader.one(node, LG.misalignment),
        state=state or ("filled" if reader.one(node, LG.filledBy) else None),
        frame=reader.frame(node),
    )


def _sets(reader: Reader, liaison: NamedNode) -> list[Row]:
    alike = defaultdict(list)
    for node in reader.all(liaison, LG.fasteningSet):
        repeat = present(parts=reader.part_numbers(reader.all(node, LG.member)), frame=reader.frame(node))
        alike[reader.one(node, LG.signature) or reader.label(node)].append(repeat)
    return [{"label": label, "repeats": repeats} for label, repeats in alike.items()]


def _joining(reader: Reader, node: NamedNode) -> Row:
    return present(
        method=reader.key(node, LG.method),
        presumed=reader.one(node, LG.presumed),
        declared=reader.is_a(node, LG.DeclaredJoining),
        diameter=reader.one(node, LG.diameter),
        frame=reader.frame(node),
    )


def _reasons(reader: Reader, liaison: NamedNode) -> list[Row]:
    """Return each distinct constraint with its count, its source and the rule that stated it."""
    tally: Counter[tuple[Any, ...]] = Counter()
    for node in reader.all(liaison, LG.constraint):
        kind = reader.one(node, LG.constraintKind)
        if kind and not reader.one(node, LG.supersededBy):
            rule = reader.rule_behind(node, LG.constraintKind) or {}
            source = _source_words(reader, reader.one(node, LG.source))
            tally[source, kind, rule.get("name"), rule.get("why")] += 1
    return [
        present(
            source=source,
            count=count,
            kind=reader.label(kind),
            leaves=reader.one(kind, SKOS.definition),
            rule=rule,
            why=why,
        )
        for (source, kind, rule, why), count in tally.items()
    ]


def _source_words(reader: Reader, source: NamedNode | None) -> str:
    if source is None:
        return "stated constraint"
    if kind := reader.one(source, LG.contactKind):
        return reader.label(kind)
    if kind := reader.one(source, LG.meshKind):
        return reader.label(kind)
    if method := reader.one(source, LG.method):
        declared = "declared " if reader.is_a(source, LG.DeclaredJoining) else ""
        return ("presumed " if reader.one(source, LG.presumed) else declared) + reader.label(method)
    if kind := reader.key(source, LG.relationshipKind):
        return f"{kind} relationship"
    return reader.label(source)
