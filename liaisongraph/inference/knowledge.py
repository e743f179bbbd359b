"""The ontology, rules and shapes: the shipped ones, with users' packs laid over them.

>>> knowledge = load_knowledge()
>>> [rule.stage for rule in knowledge.rules if rule.name == "rule:customPart"]
[40]
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pyoxigraph import BlankNode, Triple

from ..errors import rules as errors
from ..graph.terms import OWL, PREFIXES, SH
from ..resources import SHIPPED
from .entailment import Schema
from .rules import Rule, compile_rule, prefixes_for
from .schedule import Stage, schedule
from .sources import Descriptions, files_below, nearest, turtle_files
from .sparql_text import check_syntax, refuse_network


@dataclass(frozen=True, eq=False)
class Knowledge:
    packs: tuple[Path, ...]
    described: Descriptions
    rules: tuple[Rule, ...]  # deactivated ones too

    @cached_property
    def ontology(self) -> list[Triple]:
        described = self.described
        owned = {t.object for node in described.about for t in described.triples(node)}
        # A blank node comes with the node that holds it. One that nothing holds is an axiom, or was replaced.
        terms = [
            node
            for node in described.about
            if described.is_term(node)
            and not (isinstance(node, BlankNode) and (node in owned or not _is_typed(node, described)))
        ]
        return [
            triple
            for node in described.closure(terms)
            if described.is_term(node)
            for triple in described.triples(node)
            if not triple.predicate.value.startswith(SH.iri) and triple.predicate != OWL.imports
        ]

    @cached_property
    def schema(self) -> Schema:
        return Schema(self.ontology)

    @cached_property
    def stages(self) -> tuple[Stage, ...]:
        return schedule([rule for rule in self.rules if rule.active], self.schema)

    @cached_property
    def prefixes(self) -> dict[str, str]:
        """The usual prefixes, and those that the packs' files declare."""
        declared = {k: v for f in self.described.files if not f.shipped for k, v in f.prefixes.items()}
        return {**declared, **PREFIXES}

    @cached_property
    def queries(self) -> dict[str, Path]:
        """Query files by name. A pack's query replaces an earlier one of the same name."""
        roots = [SHIPPED / "queries", *self.packs]
        return {path.stem: path for root in roots for path in files_below(root, [".rq"])}

    def first_stage(self, rule: Rule) -> int | None:
        """None for a deactivated rule."""
        return next((stage.number for stage in self.stages if rule in stage.rules), None)


def load_knowledge(packs: Sequence[Path] = ()) -> Knowledge:
    """A pack is a folder, or one Turtle file. Later packs override earlier ones."""
    if not packs:
        return _shipped()
    described = _shipped_descriptions().copy()
    for pack in map(Path, packs):
        if not pack.exists():
            raise errors.NO_PACK(path=pack)
        if not files_below(pack, [".ttl", ".rq"]):
            raise errors.EMPTY_PACK(path=pack)
        described.add_layer(pack, turtle_files(pack), shipped=False)
    _check_queries(described)
    return Knowledge(tuple(map(Path, packs)), described, _rules(described))


@cache
def _shipped_descriptions() -> Descriptions:
    described = Descriptions()
    paths = [*turtle_files(SHIPPED / "ontology"), *turtle_files(SHIPPED / "rules")]
    described.add_layer(SHIPPED, paths, shipped=True)
    return described


@cache
def _shipped() -> Knowledge:
    return Knowledge((), _shipped_descriptions(), _rules(_shipped_descriptions()))


def _is_typed(node: Any, described: Descriptions) -> bool:
    return any(triple.object.value.startswith(OWL.iri) for triple in described.triples(node))  # type: ignore[union-attr]


def _check_queries(described: Descriptions) -> None:
    for node, source in described.source.items():
        for text in (
            () if source.shipped else (*described.values(node, SH.select), *described.values(node, SH.ask))
        ):
            prefixes = prefixes_for(node, described)
            refuse_network(text.value, source.place(node), prefixes)
            check_syntax(text.value, source.place(node), prefixes)


def _rules(described: Descriptions) -> tuple[Rule, ...]:
    shapes: dict[Any, list[Any]] = {}
    for shape in described.about:
        for node in described.values(shape, SH.rule):
            if node not in described.about:
                hint = nearest(described.name(node), map(described.name, described.about))
                cause = f"names the rule {described.name(node)}, which no file describes"
                raise errors.MALFORMED(
                    place=described.place(shape), name=described.name(shape), cause=cause, hint=hint
                )
            shapes.setdefault(node, []).append(shape)
    for node, stated in described.about.items():
        if node not in shapes and (SH.construct in stated or SH.predicate in stated):
            if SH.targetClass not in stated:
                hint = "Name it in the sh:rule of a shape that has an sh:targetClass."
                raise errors.MALFORMED(
                    place=described.place(node), name=described.name(node), cause="is on no shape", hint=hint
                )
            shapes[node] = [node]
    return tuple(compile_rule(node, holders, described) for node, holders in shapes.items())
