"""The reference pages for terms, rules and findings, written from the Turtle."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pyoxigraph import NamedNode

from ..graph.terms import LG, OWL, PREFIXES, RDF, RDFS, SH, SHAPE, SKOS, local_name
from ..inference.entailment import ENTAILMENTS
from ..inference.knowledge import Knowledge
from ..inference.parameters import parameter, parameter_readers
from ..inference.shapes import FindingKind, finding_kinds
from ..inference.sources import Descriptions, Source, short

_NOTE = "`liaison rules reference` writes this page from the Turtle files."
_HAS_UNIT = NamedNode(PREFIXES["qudt"] + "hasUnit")
_RELATIONS = {
    RDFS.subClassOf: "below",
    RDFS.subPropertyOf: "below",
    OWL.inverseOf: "inverse of",
    OWL.disjointWith: "disjoint with",
    RDFS.domain: "of",
    RDFS.range: "to",
    _HAS_UNIT: "in",
    LG.key: "key",
}
_KINDS = {OWL.Class: "class", OWL.ObjectProperty: "property", OWL.DatatypeProperty: "value"}


def reference_pages(knowledge: Knowledge) -> dict[str, str]:
    """Return the reference as Markdown, by file name."""
    pages = {
        "ontology.md": _terms,
        "rules.md": _rules,
        "findings.md": _findings,
        "parameters.md": _parameters,
    }
    return {name: "\n\n".join(blocks(knowledge)) + "\n" for name, blocks in pages.items()}


def _text(value: object) -> str:
    return re.sub(r"([\\`*_<>\[\]|])", r"\\\1", " ".join(str(value or "").split()))


def _code(value: object) -> str:
    return "`" + re.sub(r"[`|\s]+", " ", str(value)) + "`"


def _table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (columns, ["---"] * len(columns), *rows))


def _opening_comment(source: Source) -> str:
    found = re.match(r"(?:#.*\n)+", source.text)
    return _text(re.sub(r"(?m)^#", "", found[0])) if found else ""


def _terms(knowledge: Knowledge) -> Iterator[str]:
    described = knowledge.described
    yield "# Ontology reference"
    yield f"{_NOTE} `lg:` is `{LG.iri}`."
    by_file = defaultdict(list)
    for node, source in described.source.items():
        if isinstance(node, NamedNode) and described.is_term(node) and described.one(node, RDFS.label):
            by_file[source].append(node)
    for source, nodes in by_file.items():
        yield f"## {_text(source.name)}"
        yield from filter(None, [_opening_comment(source)])
        defined = [node for node in nodes if described.one(node, SKOS.definition)]
        if defined:
            yield _table(["term", "kind", "definition", "more"], (_term_row(n, described) for n in defined))
        if len(nodes) > len(defined) and "tables" in source.path.parts:
            yield f"The file has {len(nodes) - len(defined)} rows."


def _term_row(node: NamedNode, described: Descriptions) -> list[str]:
    kinds = [kind for kind in described.values(node, RDF.type) if kind != OWL.NamedIndividual]
    traits = [local_name(k).removesuffix("Property").lower() for k in kinds if k.value.startswith(OWL.iri)]

    def shown(value: Any) -> str:
        return _code(described.name(value) if isinstance(value, NamedNode) else value.value)

    more = [trait for trait in traits if trait in ("functional", "symmetric", "transitive")]
    for predicate, word in _RELATIONS.items():
        if values := [
            v
            for v in described.values(node, predicate)
            if v not in described.about or isinstance(v, NamedNode)
        ]:
            more.append(f"{word} {', '.join(map(shown, values))}")
    kind = next((_KINDS[k] for k in kinds if k in _KINDS), None) or ", ".join(map(shown, kinds))
    return [shown(node), kind, _text(described.one(node, SKOS.definition)), "; ".join(more)]


def _rules(knowledge: Knowledge) -> Iterator[str]:
    yield "# Rule reference"
    yield f"{_NOTE} Rules are listed in the order in which they first run."
    yield "## Entailments, in every stage"
    yield _table(["rule", "reason"], ([_code(short(e.node)), _text(e.reason)] for e in ENTAILMENTS))
    for stage in knowledge.stages:
        rows = [
            [
                _code(rule.name),
                _text(rule.reason or rule.label),
                ", ".join(dict.fromkeys(_term(use.key, knowledge) for use in rule.footprint.writes)),
                _text(rule.source.name),
            ]
            for rule in stage.rules
            if knowledge.turns[rule][0] == stage.number
        ]
        if rows:
            yield f"## Stage {stage.number}"
            yield _table(["rule", "reason", "states", "file"], rows)


def _term(key: str, knowledge: Knowledge) -> str:
    return _code(short(NamedNode(key), knowledge.prefixes)) if ":" in key else "any fact"


def _findings(knowledge: Knowledge) -> Iterator[str]:
    described = knowledge.described
    yield "# Finding reference"
    yield _NOTE
    kinds = [kind for kind in finding_kinds(described) if kind.shape != SHAPE.NoticesAreReported]
    for node in described.members(LG.FindingCode):  # codes that no shape of their own gives
        stated = (described.one(node, p) for p in (RDFS.label, LG.usualSeverity, SKOS.definition, LG.remedy))
        kinds.append(FindingKind(node, *stated))
    rows = (
        [_code(k.code), k.severity, _text(k.message), _text(k.remedy), _code(described.name(k.shape))]
        for k in sorted(kinds, key=lambda kind: kind.code)
        if described.one(k.shape, SH.deactivated) is not True
    )
    yield _table(["code", "severity", "message", "remedy", "shape"], rows)


def _parameters(knowledge: Knowledge) -> Iterator[str]:
    described, readers = knowledge.described, parameter_readers(knowledge.described)
    yield "# Parameter reference"
    yield f"{_NOTE} A pack sets a parameter with one line: `param:name lg:value 0.5 .`"
    by_file = defaultdict(list)
    for node in described.members(LG.Parameter):
        by_file[described.source[node].name].append(parameter(node, described))
    for name, parameters in by_file.items():
        yield f"## {_text(name)}"
        rows = (
            [
                _code(p.name),
                f"{p.value:g} {p.unit}".strip(),
                _text(p.reason),
                ", ".join(map(_code, readers[p.node])),
            ]
            for p in parameters
        )
        yield _table(["parameter", "value", "reason", "read by"], rows)
