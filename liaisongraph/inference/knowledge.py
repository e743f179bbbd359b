"""The ontology, rules and shapes: the shipped ones, with users' packs laid over them.

>>> knowledge = load_knowledge()
>>> [rule.stage for rule in knowledge.rules if rule.name == "rule:customPart"]
[40]
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pyoxigraph import BlankNode, Triple

from ..errors import LiaisonError
from ..errors import rules as errors
from ..graph.facts import Facts
from ..graph.ntriples import lines_of
from ..graph.sparql.guards import check_syntax, refuse_network
from ..graph.terms import OWL, PREFIXES, RDF, SH
from ..support.resources import SHIPPED
from .data_model.axioms import derived_axioms
from .data_model.terms import DataModel
from .entailment import Schema
from .functions import function_names
from .number_types import type_numbers
from .parameters import inline_parameters, malformed_parameters
from .precompiled import Precompiled, precompiled
from .rules import Rule, compile_rule, prefixes_for
from .schedule import Stage, schedule
from .sources import Descriptions, files_below, nearest, turtle_files
from .well_formedness import malformed_statements


@dataclass(frozen=True, eq=False)
class Knowledge:
    """The loaded terms, rules and shapes, of the shipped files and some packs."""

    packs: tuple[Path, ...]
    described: Descriptions
    rules: tuple[Rule, ...]  # deactivated ones too

    @cached_property
    def ontology(self) -> list[Triple]:
        """The triples that describe terms, without rules and shapes, and the axioms that follow."""
        return [*self._stated_terms, *derived_axioms(self.data_model)]

    @cached_property
    def data_model(self) -> DataModel:
        """Each property's classes, values and cardinality."""
        return DataModel(self._stated_terms)

    @cached_property
    def _stated_terms(self) -> list[Triple]:
        described = self.described
        owned = {v for stated in described.about.values() for values in stated.values() for v in values}
        # A blank node comes with the node that holds it. One that nothing holds is an axiom, or was replaced.
        terms = [
            node
            for node in described.about
            if described.is_term(node)
            and not (isinstance(node, BlankNode) and (node in owned or not _is_axiom(node, described)))
        ]
        return [
            triple
            for node in described.closure(terms)
            if described.is_term(node)
            for triple in described.triples(node)
            if not triple.predicate.value.startswith(SH.iri) and triple.predicate != OWL.imports
        ]

    @cached_property
    def ontology_facts(self) -> Facts:
        """The ontology's triples as a batch."""
        return Facts((not self.packs and precompiled().ontology) or lines_of(self.ontology))

    @cached_property
    def schema(self) -> Schema:
        """The axioms that the engine applies."""
        return Schema(self.ontology)

    @cached_property
    def stages(self) -> tuple[Stage, ...]:
        """The active rules, by stage."""
        return schedule([rule for rule in self.rules if rule.active], lambda: self.schema)

    @cached_property
    def prefixes(self) -> dict[str, str]:
        """The usual prefixes, and those that the packs' files declare."""
        declared = {k: v for f in self.described.files if not f.shipped for k, v in f.prefixes.items()}
        return {**declared, **PREFIXES}

    @cached_property
    def turns(self) -> dict[Rule, tuple[int, int]]:
        """The stage, and the level in it, at which each active rule first runs; earliest first."""
        turns: dict[Rule, tuple[int, int]] = {}
        for stage in self.stages:
            for number, level in enumerate(stage.levels):
                turns |= {rule: (stage.number, number) for rule in level if rule not in turns}
        return turns


def load_knowledge(packs: Sequence[Path] = (), refusals: list[LiaisonError] | None = None) -> Knowledge:
    """Load the shipped files and some packs, each a folder or a Turtle file. Later ones override earlier.

    Given `refusals`, a faulty rule is noted there and left out, instead of stopping the load.
    """
    if not packs and refusals is None:
        return _shipped()
    described = _shipped_descriptions().copy()
    for pack in map(Path, packs):
        if not pack.exists():
            raise errors.NO_PACK(path=pack)
        if not files_below(pack, [".ttl", ".rq"]):
            raise errors.EMPTY_PACK(path=pack)
        with _noted(refusals):
            described.add_layer(pack, turtle_files(pack), shipped=False)
    faults = [*malformed_statements(described), *malformed_parameters(described)]
    if faults := faults or list(inline_parameters(described)):
        if refusals is None:
            raise faults[0]
        refusals.extend(faults)
        return _shipped()  # nothing more can be said of such a pack
    _check_queries(described, refusals)
    type_numbers(described)
    return Knowledge(tuple(map(Path, packs)), described, _rules(described, refusals))


def precompile() -> Precompiled:
    """Compile the shipped ontology and rules, for the build to store."""
    shipped = load_knowledge()
    return Precompiled(shipped.ontology_facts.lines, {rule.digest: rule.plan for rule in shipped.rules})


@contextmanager
def _noted(refusals: list[LiaisonError] | None) -> Iterator[None]:
    try:
        yield
    except LiaisonError as error:
        if refusals is None:
            raise
        refusals.append(error)


@cache
def _shipped_descriptions() -> Descriptions:
    described = Descriptions()
    paths = [*turtle_files(SHIPPED / "ontology"), *turtle_files(SHIPPED / "rules")]
    described.add_layer(SHIPPED, paths, shipped=True)
    return described


@cache
def _shipped() -> Knowledge:
    described = _shipped_descriptions().copy()
    for fault in inline_parameters(described):
        raise fault
    return Knowledge((), described, _rules(described, None))


def _is_axiom(node: Any, described: Descriptions) -> bool:
    stated = described.about[node]
    return any(term.value.startswith(OWL.iri) for term in (*stated, *described.values(node, RDF.type)))


def _check_queries(described: Descriptions, refusals: list[LiaisonError] | None) -> None:
    """A query that is refused is also taken out, so that nothing can run it."""
    for node in [node for node, source in described.source.items() if not source.shipped]:
        for predicate in {SH.select, SH.ask} & set(described.about[node]):
            with _noted(refusals):
                texts, prefixes = described.about[node].pop(predicate), prefixes_for(node, described)
                for text in texts:
                    refuse_network(text.value, described.place(node), prefixes)
                    check_syntax(text.value, described.place(node), prefixes, function_names(described))
                described.about[node][predicate] = texts


def _rules(described: Descriptions, refusals: list[LiaisonError] | None) -> tuple[Rule, ...]:
    shapes: dict[Any, list[Any]] = {}
    for node, stated in described.about.items():
        if SH.construct in stated or SH.predicate in stated:
            shapes.setdefault(node, []).extend([node] if SH.targetClass in stated else [])
        for rule in described.values(node, SH.rule):
            shapes.setdefault(rule, []).append(node)
    rules = []
    for node, holders in shapes.items():
        with _noted(refusals):
            _check_attachment(node, holders, described)
            rules.append(compile_rule(node, holders, described))
    return tuple(rules)


def _check_attachment(node: Any, shapes: list[Any], described: Descriptions) -> None:
    name = described.name(node)
    if not shapes:
        hint = "Name it in the sh:rule of a shape that has an sh:targetClass."
        raise errors.MALFORMED(place=described.place(node), name=name, cause="is on no shape", hint=hint)
    if node not in described.about:
        raise errors.MALFORMED(
            place=described.place(shapes[0]),
            name=described.name(shapes[0]),
            cause=f"names the rule {name}, which no file describes",
            hint=nearest(name, map(described.name, described.about)),
        )
