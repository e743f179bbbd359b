"""The report's data, read from the graph as JSON values. Rows refer to each other by index."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...assembly.upright import up_axis
from ...graph.findings import read_findings
from ...graph.terms import LG
from ...support.version import __version__
from .editing import intent_row, vocabulary
from .liaisons import liaison_rows
from .mechanism import mechanism_row
from .meshes import shape_rows
from .reader import Reader, Row, present
from .structure import assembly_rows, part_rows, touching_pairs
from .studies import motion_row, sequence_row
from .tolerancing import constraints_row, variation_row

if TYPE_CHECKING:
    from ...project.project import Project


def page_content(project: Project) -> Row:
    """Return all the data that the page's scripts show."""
    reader, analysis = Reader(project.graph), project.graph.node("analysis")
    return {
        "name": project.manifest.name,
        "base": project.manifest.base,
        "version": __version__,
        "mobility": reader.one(analysis, LG.mobility, 0),
        "redundant": reader.one(analysis, LG.redundant, 0),
        "heldByFriction": reader.one(analysis, LG.motionsHeldByFriction, 0),
        "assemblies": assembly_rows(reader),
        "parts": part_rows(reader, project.geometry),
        "touching": touching_pairs(reader),
        "liaisons": liaison_rows(reader),
        "mechanism": mechanism_row(reader, project.geometry),
        "findings": _finding_rows(reader),
        "sequence": sequence_row(reader),
        "motion": motion_row(reader),
        "constraints": constraints_row(reader),
        "variation": variation_row(reader),
        "dropped": project.manifest.dropped_studies,
        "measurements": [reader.label(node) for node in reader.numbered(LG.Measurement)],
        "vocabulary": vocabulary(reader),
        "intent": intent_row(project),
        "up": up_axis(project.geometry, reader.one(analysis, LG.originatingSystem, "")),
        "shapes": shape_rows(project.geometry),
    }


def _finding_rows(reader: Reader) -> list[Row]:
    rows = []
    for finding in read_findings(reader):
        subjects = reader.all(finding.node, LG.about)
        owners = (reader.liaison_of(subject) for subject in subjects)
        rows.append(
            present(
                code=finding.code,
                severity=finding.severity,
                message=finding.message,
                remedy=finding.remedy,
                count=finding.count,
                waived=finding.waived,
                details=reader.all(finding.node, LG.detail),
                parts=reader.part_numbers(reader.all(finding.node, LG.concerns)),
                liaisons=sorted({reader.liaisons[owner] for owner in owners if owner}),
                places=[frame["point"] for subject in subjects if (frame := reader.frame(subject))],
            )
        )
    return rows
