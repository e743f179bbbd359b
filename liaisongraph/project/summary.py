"""Builds `summary.json`, the graph's main results for scripts that know no RDF."""

from __future__ import annotations

from typing import Any

from pyoxigraph import NamedNode

from ..assembly.links import LinkJoint, WorkingMechanism
from ..graph.columns import Columns
from ..graph.findings import Finding, read_findings
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG

FORMAT = 1

Row = dict[str, Any]


def summarize(graph: KnowledgeGraph) -> Row:
    """Return the content of `summary.json`, in millimetres and the assembly's frame."""
    columns, analysis = Columns(graph), graph.node("analysis")
    groups = [columns.ids(graph.subjects(LG.rigidGroup, group)) for group in graph.instances(LG.RigidGroup)]
    return {
        "format": FORMAT,
        "name": columns.label(analysis),
        "parts": [_part(columns, part) for part in graph.instances(LG.Part)],
        "contacts": [_contact(columns, contact) for contact in graph.instances(LG.Contact)],
        "liaisons": [_liaison(columns, liaison) for liaison in graph.instances(LG.Liaison)],
        "mobility": columns.one(analysis, LG.mobility),
        "redundant": columns.one(analysis, LG.redundant),
        "rigid_groups": sorted(groups, key=lambda ids: (-len(ids), ids)),
        "mechanism": _mechanism(columns, WorkingMechanism(graph)),
        "findings": [finding_row(finding) for finding in read_findings(columns)],
    }


def finding_row(finding: Finding) -> Row:
    """Return a finding as `summary.json` and `check --json` give it."""
    return {
        "code": finding.code,
        "severity": finding.severity,
        "parts": finding.part_ids,
        "message": finding.message,
        "remedy": finding.remedy,
        "count": finding.count,
        "waived": finding.waived,
        "measures": finding.measures,
    }


def _mechanism(columns: Columns, mechanism: WorkingMechanism) -> Row:
    def common(joint: LinkJoint) -> Row:
        return {"links": [joint.first.id, joint.second.id], "basis": joint.basis, "reason": joint.reason}

    return {
        "links": [
            {"id": link.id, "name": link.name, "parts": columns.ids(link.parts), "ground": link.is_ground}
            for link in mechanism.links
        ],
        "joints": [
            {
                **common(joint),
                "joint": joint.kind,
                "axis": joint.frame and _axis(columns, joint.node),
                "pitch": joint.pitch,
            }
            for joint in mechanism.joints
        ],
        "transmissions": [
            {**common(each), "kind": each.kind, "ratio": each.ratio} for each in mechanism.transmissions
        ],
        "flexible": columns.ids(mechanism.flexible),
        "motions": mechanism.motions,
    }


def _part(columns: Columns, part: NamedNode) -> Row:
    return {
        "id": columns.one(part, LG.id),
        "name": columns.one(part, LG.name),
        "label": columns.label(part),
        "path": columns.one(part, LG.path),
        "category": columns.key(part, LG.category),
        "centroid": columns.point(columns.one(part, LG.centroid)),
        "volume": columns.one(part, LG.volume),
    }


def _contact(columns: Columns, contact: NamedNode) -> Row:
    return {
        "parts": columns.ids(columns.ends(contact)),
        "kind": columns.key(contact, LG.contactKind),
        "area": columns.one(contact, LG.area, 0.0),
        "gap": columns.one(contact, LG.gap),
    }


def _liaison(columns: Columns, liaison: NamedNode) -> Row:
    sets = columns.all(liaison, LG.fasteningSet)
    return {
        "parts": columns.ids(columns.ends(liaison)),
        "virtual": columns.one(liaison, LG.virtual, False),
        "joint": columns.key(liaison, LG.joint),
        "dof": columns.one(liaison, LG.dof),
        "redundant": columns.one(liaison, LG.redundant),
        "level": columns.key(liaison, LG.level),
        "axis": _axis(columns, columns.one(liaison, LG.motion)),
        "effective": {
            "joint": columns.key(liaison, LG.effectiveJoint),
            "dof": columns.one(liaison, LG.effectiveDof),
        },
        "mountings": [_mounting(columns, mounting) for mounting in columns.all(liaison, LG.mounting)],
        "fasteners": [columns.ids(columns.all(fastening, LG.member)) for fastening in sets],
        "joinings": [_joining(columns, joining) for joining in columns.all(liaison, LG.joining)],
        "presumed": any(columns.one(joining, LG.presumed) for joining in columns.all(liaison, LG.joining)),
        "held_by_friction": columns.one(liaison, LG.heldByFriction, False),
    }


def _mounting(columns: Columns, mounting: NamedNode) -> Row:
    return {
        "axis": _axis(columns, mounting),
        "diameter": columns.one(mounting, LG.diameter),
        "misalignment": columns.one(mounting, LG.misalignment),
    }


def _joining(columns: Columns, joining: NamedNode) -> Row:
    return {
        "method": columns.key(joining, LG.method),
        "axis": _axis(columns, joining),
        "presumed": columns.one(joining, LG.presumed, False),
    }


def _axis(columns: Columns, owner: NamedNode | None) -> Row | None:
    point, direction, _ = columns.frame_of(owner) or (None, None, None)
    return None if direction is None else {"point": point and list(point), "direction": list(direction)}
