"""What the user adds to the CAD: an intent file and rule packs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import project as problems
from ..graph.facts import Facts
from ..graph.terms import LG
from ..project.manifest import Source, checked_base
from ..support.settings import Settings

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

    from ..graph.store import KnowledgeGraph
    from ..inference.knowledge import Knowledge
    from ..intent.reader import Intent
    from ..project.project import Project

INTENT_SUFFIXES = (".yaml", ".yml", ".json", ".ttl")
EMPTY_INTENT = "empty-intent"


@dataclass(frozen=True)
class Inputs:
    """The intent file and rule packs of an analysis, each loaded when it is first needed."""

    intent_file: Path | None = None
    packs: tuple[Path, ...] = ()
    # Where they first came from; the files above may be a project's copies.
    intent_source: Source | None = None
    pack_sources: tuple[str, ...] = ()

    @classmethod
    def of(cls, project: Project) -> Inputs:
        """Return the inputs that a project keeps copies of."""
        manifest = project.manifest
        return cls(project.intent_file, tuple(project.rule_packs), manifest.intent, manifest.rule_packs)

    def with_changes(self, intent: Path | None, packs: Sequence[Path] | None) -> Inputs:
        """Return these inputs with another intent file or other packs. None keeps the present ones."""
        changed = self
        if intent is not None:
            changed = replace(changed, intent_file=intent, intent_source=Source.of(intent))
        if packs is not None:
            changed = replace(
                changed, packs=tuple(packs), pack_sources=tuple(str(p.absolute()) for p in packs)
            )
        return changed

    @cached_property
    def knowledge(self) -> Knowledge:
        """The ontology, rules and shapes: the shipped ones and the packs'."""
        from ..inference.knowledge import load_knowledge

        return load_knowledge(self.packs)

    @cached_property
    def intent(self) -> Intent | None:
        """The parsed intent file, if there is one."""
        if self.intent_file is None:
            return None
        from ..intent.reader import read_intent

        return read_intent(self.intent_file)

    def load(self) -> None:
        """Read everything now, to refuse bad input before any long step."""
        _ = self.intent, self.knowledge

    def declared_facts(self, graph: KnowledgeGraph, geometry: Model) -> Facts:
        """Turn the intent file into facts about the parts in `graph`."""
        if self.intent is None:
            return Facts()
        from ..intent.to_facts import declare

        facts = declare(self.intent, graph, geometry, self.knowledge)
        if not len(facts) and not any(self.intent.sections.values()):
            name = Path(self.intent_source.path).name if self.intent_source else self.intent.path.name
            message = f"The intent file {name} is empty: it states nothing to check the design against."
            facts.add(
                graph.node("notice", "intent"), LG.Notice, code=EMPTY_INTENT, message=message, severity="info"
            )
        return facts


def split_inputs(
    model: Path, intent: Path | None, packs: Sequence[Path], settings: Settings
) -> tuple[Path | None, Inputs]:
    """Return the CAD file, or None if `model` is an intent file, and the other inputs."""
    if settings.base_iri is not None:
        checked_base(settings.base_iri)
    if model.suffix.lower() not in INTENT_SUFFIXES:
        return model, Inputs().with_changes(intent, packs)
    if intent is not None:
        raise problems.TWO_INTENTS(path=model)
    return None, Inputs().with_changes(model, packs)
