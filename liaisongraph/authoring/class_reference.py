"""The ontology reference: each class with its properties and members, after a diagram of the main ones."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from pyoxigraph import NamedNode

from ..graph.terms import LG, OWL, RDF, RDFS, SKOS, local_name
from ..inference.data_model.terms import DataModel, Property
from ..inference.knowledge import Knowledge
from ..inference.sources import Source
from .markdown import NOTE, code, table, text

_MAIN_CLASSES = "Definition Occurrence Assembly Part Shape Feature PlacedHole Contact Liaison Joining"
_MAIN_CLASSES += " FasteningSet Link MechanismJoint Finding"
_MAIN_PROPERTIES = "definition parent shape feature ofPart placesFeature firstPart contact joining realisedBy"
_MAIN_PROPERTIES += " member link firstLink restsOnLiaison concerns"
_RELATIONS = {
    RDFS.subClassOf: "Below",
    RDFS.subPropertyOf: "Below",
    OWL.inverseOf: "Inverse of",
    OWL.disjointWith: "Disjoint with",
    LG.sharesMembersWith: "Shares members with",
    LG.overriddenWith: "A rule overrides it with",
    LG.replacedBy: "Use",
}
_TRAITS = {OWL.SymmetricProperty: "Symmetric.", OWL.TransitiveProperty: "Transitive."}


def class_reference(knowledge: Knowledge) -> Iterator[str]:
    """Yield the blocks of the page."""
    page, model, described = _Page(knowledge), knowledge.data_model, knowledge.described
    yield "# Ontology reference"
    yield f"{NOTE} `lg:` is `{LG.iri}`."
    yield "A class also has the properties of those above it. A count is `1`, `0–1`, or `*` for any number."
    yield class_diagram(model)
    by_file = defaultdict(list)
    for owl_class in model.classes:
        if described.one(owl_class, RDFS.label):
            by_file[described.source[owl_class]].append(owl_class)
    first = [described.source[LG[name]] for name in _MAIN_CLASSES.split()]
    for source in dict.fromkeys(
        [*first, *sorted(by_file, key=lambda source: (not source.shipped, source.name))]
    ):
        yield f"## {text(source.name)}"
        yield from filter(None, [_opening_comment(source)])
        for owl_class in sorted(by_file[source], key=lambda c: source.text.find(f"{local_name(c)} a ")):
            yield from page.section(owl_class)
    others = [n for n in model.about if n not in page.listed and described.one(n, SKOS.definition)]
    yield "## Other terms"
    yield table(["term", "definition"], ([page.name(node), page.meaning(node)] for node in others))


def class_diagram(model: DataModel) -> str:
    """Return a Mermaid diagram of the main classes, and of the main properties between them."""
    classes = [LG[name] for name in _MAIN_CLASSES.split()]
    lines = [
        f"{local_name(each)} -.->|is a| {local_name(above)}"
        for each in classes
        for above in model.values(each, RDFS.subClassOf)
        if above in classes
    ]
    for name in _MAIN_PROPERTIES.split():
        each = model.properties[LG[name]]
        ends = ((a, b) for a in each.classes for b in each.values if a in classes and b in classes)
        lines += [f'{local_name(a)} -->|"{name} {_count(each, a)}"| {local_name(b)}' for a, b in ends]
    return "\n    ".join(["```mermaid\nflowchart LR", *lines]) + "\n```"


class _Page:
    def __init__(self, knowledge: Knowledge) -> None:
        self.model, self.described = knowledge.data_model, knowledge.described
        self.listed: set[Any] = set()
        self.members, self.below = defaultdict(list), defaultdict(list)
        for node in (node for node in self.model.about if isinstance(node, NamedNode)):
            for owl_class in self.model.values(node, RDF.type):
                self.members[owl_class].append(node)
            for owl_class in self.model.values(node, RDFS.subClassOf):
                self.below[owl_class].append(node)

    def section(self, owl_class: NamedNode) -> Iterator[str]:
        yield f"### {self.name(owl_class)}"
        below = ", ".join(map(self.link, self.below[owl_class]))
        yield self.meaning(owl_class) + (f" Above {below}." if below else "")
        carried = [each for each in self.model.properties.values() if owl_class in each.classes]
        if carried:
            rows = (self.row(each, owl_class) for each in sorted(carried, key=lambda each: each.node.value))
            yield table(["property", "count", "value", "unit", "definition"], rows)
        members = self.members[owl_class]
        if defined := [node for node in members if self.described.one(node, SKOS.definition)]:
            rows = ([self.name(n), text(self.described.one(n, LG.key)), self.meaning(n)] for n in defined)
            yield table(["member", "key", "definition"], rows)
        if len(members) > len(defined):
            yield f"The ontology lists {len(members)} members."
        self.listed.update([owl_class, *members, *(each.node for each in carried)])

    def row(self, each: Property, owl_class: NamedNode) -> list[str]:
        values = ", ".join(map(self.link, each.values))
        return [
            self.name(each.node),
            text(_count(each, owl_class)),
            values,
            text(each.unit),
            self.meaning(each.node),
        ]

    def meaning(self, node: NamedNode) -> str:
        sentences = [text(self.described.one(node, SKOS.definition))]
        sentences += [word for kind, word in _TRAITS.items() if kind in self.model.kinds(node)]
        sentences += ["**Deprecated.**"] * (self.described.one(node, OWL.deprecated) is True)
        for predicate, words in _RELATIONS.items():
            if values := [v for v in self.model.values(node, predicate) if isinstance(v, NamedNode)]:
                sentences.append(f"{words} {', '.join(map(self.link, values))}.")
        return " ".join(sentences).strip()

    def name(self, node: NamedNode) -> str:
        return code(self.described.name(node))

    def link(self, node: NamedNode) -> str:
        if OWL.Class not in self.model.kinds(node) or not self.described.one(node, RDFS.label):
            return self.name(node)
        anchor = re.sub(r"[^\w-]", "", self.described.name(node).lower())
        return f"[{self.name(node)}](#{anchor})"


def _count(each: Property, owl_class: NamedNode) -> str:
    return "1" if owl_class in each.required else "0–1" if owl_class in each.optional else "*"


def _opening_comment(source: Source) -> str:
    found = re.match(r"(?:#.*\n)+", source.text)
    return text(re.sub(r"(?m)^#", "", found[0])) if found else ""
