"""The reference pages for terms, rules and findings, written from the Turtle."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from pyoxigraph import NamedNode

from ..graph.terms import LG, RDFS, SH, SHAPE, SKOS
from ..inference.data_model.shapes import data_model_shapes
from ..inference.entailment import ENTAILMENTS
from ..inference.knowledge import Knowledge
from ..inference.parameters import parameter, parameter_readers
from ..inference.shapes import FindingKind, finding_kinds
from ..inference.sources import short
from .class_reference import class_reference
from .markdown import NOTE, code, table, text


def reference_pages(knowledge: Knowledge) -> dict[str, str]:
    """Return the reference as Markdown, and the data model as SHACL shapes, by file name."""
    pages = {
        "ontology.md": class_reference,
        "rules.md": _rules,
        "findings.md": _findings,
        "parameters.md": _parameters,
    }
    written = {name: "\n\n".join(blocks(knowledge)) + "\n" for name, blocks in pages.items()}
    return written | {"data-model.ttl": data_model_shapes(knowledge.data_model, knowledge.prefixes)}


def _rules(knowledge: Knowledge) -> Iterator[str]:
    yield "# Rule reference"
    yield f"{NOTE} Rules are listed in the order in which they first run."
    yield "## Entailments, in every stage"
    yield table(["rule", "reason"], ([code(short(e.node)), text(e.reason)] for e in ENTAILMENTS))
    for stage in knowledge.stages:
        rows = [
            [
                code(rule.name),
                text(rule.reason or rule.label),
                ", ".join(dict.fromkeys(_term(use.key, knowledge) for use in rule.footprint.writes)),
                text(rule.source.name),
            ]
            for rule in stage.rules
            if knowledge.turns[rule][0] == stage.number
        ]
        if rows:
            yield f"## Stage {stage.number}"
            yield table(["rule", "reason", "states", "file"], rows)


def _term(key: str, knowledge: Knowledge) -> str:
    return code(short(NamedNode(key), knowledge.prefixes)) if ":" in key else "any fact"


def _findings(knowledge: Knowledge) -> Iterator[str]:
    described = knowledge.described
    yield "# Finding reference"
    yield NOTE
    kinds = [kind for kind in finding_kinds(described) if kind.shape != SHAPE.NoticesAreReported]
    for node in described.members(LG.FindingCode):  # codes that no shape of their own gives
        stated = (described.one(node, p) for p in (RDFS.label, LG.usualSeverity, SKOS.definition, LG.remedy))
        kinds.append(FindingKind(node, *stated))
    rows = (
        [code(k.code), k.severity, text(k.message), text(k.remedy), code(described.name(k.shape))]
        for k in sorted(kinds, key=lambda kind: kind.code)
        if described.one(k.shape, SH.deactivated) is not True
    )
    yield table(["code", "severity", "message", "remedy", "shape"], rows)


def _parameters(knowledge: Knowledge) -> Iterator[str]:
    described, readers = knowledge.described, parameter_readers(knowledge.described)
    yield "# Parameter reference"
    yield f"{NOTE} A pack sets a parameter with one line: `param:name lg:value 0.5 .`"
    by_file = defaultdict(list)
    for node in described.members(LG.Parameter):
        by_file[described.source[node].name].append(parameter(node, described))
    for name, parameters in by_file.items():
        yield f"## {text(name)}"
        rows = (
            [
                code(p.name),
                f"{p.value:g} {p.unit}".strip(),
                text(p.reason),
                ", ".join(map(code, readers[p.node])),
            ]
            for p in parameters
        )
        yield table(["parameter", "value", "reason", "read by"], rows)
