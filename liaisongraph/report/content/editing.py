"""What the report needs to write corrections: the ontology's words, and the intent file to add them to."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from ...errors import LiaisonError
from ...graph.terms import LG, RDF, RDFS
from ...intent.insertion_points import insertion_points, language_of
from ...support.textfile import read_text
from .reader import Reader, Row

if TYPE_CHECKING:
    from ...project.project import Project

_LONGEST = 200_000  # characters of an intent file that the report still carries


def vocabulary(reader: Reader) -> Row:
    """Return the keys of the joints, joining methods and categories, those of rule packs included."""
    classes = {"joints": LG.JointKind, "methods": LG.JoiningMethod, "categories": LG.Category}
    return {name: _keys(reader, owl_class) for name, owl_class in classes.items()}


def _keys(reader: Reader, owl_class: NamedNode) -> list[str]:
    kinds = {owl_class, *reader.subjects(RDFS.subClassOf, owl_class)}
    members = (member for kind in kinds for member in reader.graph.subjects(RDF.type, kind))
    return sorted({key for member in members if (key := reader.one(member, LG.key))})


def intent_row(project: Project) -> Row:
    """Return the project's intent file with its insertion points.

    A file that cannot be added to is left out, and `omitted` says why.
    """
    name, text, omitted = f"{project.manifest.name}.yaml", "", None
    if project.manifest.intent and project.intent_file:
        stated = Path(project.manifest.intent.path)
        try:
            text = read_text(project.intent_file)
        except LiaisonError:
            omitted = "is missing from the project folder"
        if language_of(stated) == "Turtle":
            omitted = "is in Turtle"
        elif len(text) > _LONGEST:
            omitted = "is too long for the report to carry"
        name, text = ("corrections.yaml", "") if omitted else (stated.name, text)
    language = language_of(Path(name))
    return {
        "name": name,
        "language": language,
        "omitted": omitted,
        **asdict(insertion_points(text, language)),
    }
