"""States an intent as facts about the parts of a graph."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..errors import intent as errors
from ..graph.facts import Facts
from ..graph.terms import LG
from ..support.source_text import SourceError, errors_in_file
from .context import Declaration
from .reader import Intent, section_modules

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

    from ..graph.store import KnowledgeGraph
    from ..inference.knowledge import Knowledge


def declare(intent: Intent, graph: KnowledgeGraph, geometry: Model, knowledge: Knowledge) -> Facts:
    """Return the facts that an intent states.

    `graph` holds the ontology and the parts. If it has no part, the intent's names create them.
    """
    declaration = Declaration(graph, geometry, knowledge, intent.sections)
    stated = [(section_modules()[name], content) for name, content in intent.sections.items()]
    with errors_in_file(intent.path):
        if not graph.instances(LG.Part):
            introducing = [(module, content) for module, content in stated if hasattr(module, "introduces")]
            declaration.introduce(n for module, content in introducing for n in module.introduces(content))
            declaration.introduce(intent.turtle.part_names.values() if intent.turtle else ())
            if not declaration.index.all_parts:
                raise SourceError(errors.NO_PARTS, 0)
        for module, content in stated:
            module.declare(content, declaration)
        if intent.turtle:
            from .turtle import declare_turtle

            declare_turtle(intent.turtle, declaration)
    return declaration.facts
