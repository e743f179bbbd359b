"""The data model as SHACL Core shapes, which any validator can hold a project to."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256

from pyoxigraph import NamedNode

from ...graph.terms import LG, OWL, RDFS, SH, XSD, local_name
from ..sources import short
from .terms import DataModel, Property, is_datatype

NAMESPACE = "https://w3id.org/liaisongraph/data-model#"


def data_model_shapes(model: DataModel, prefixes: Mapping[str, str]) -> str:
    """Return Turtle with a shape for each property, and one for each class that requires or limits some."""
    prefixes = {**prefixes, "model": NAMESPACE}
    header = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in prefixes.items())
    writer = _Writer(prefixes)
    shapes = [*map(writer.property_shape, model.properties.values()), *writer.class_shapes(model)]
    note = "# The data model as shapes. `liaison rules reference` writes this file from the ontology.\n"
    return "\n".join([note, header, *filter(None, shapes)])


class _Writer:
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self.prefixes = prefixes

    def name(self, node: NamedNode) -> str:
        return short(node, self.prefixes)

    def shape(self, term: NamedNode, statements: Sequence[str]) -> str:
        name = local_name(term)
        if not term.value.startswith(LG.iri):  # two packs may use one name in different namespaces
            name = "term-" + sha256(term.value.encode()).hexdigest()[:8]
        return " ;\n    ".join([f"model:{name} a sh:NodeShape", *statements]) + " .\n"

    def one_of(self, kinds: Sequence[NamedNode]) -> list[str]:
        """The constraint that a node is of one of some classes or datatypes."""
        if {OWL.Thing, RDFS.Literal, SH.Shape} & set(kinds):
            return []
        kinds = [*kinds, *[XSD.integer] * (XSD.decimal in kinds and XSD.integer not in kinds)]
        tests = [f"sh:{'datatype' if is_datatype(kind) else 'class'} {self.name(kind)}" for kind in kinds]
        return tests if len(tests) < 2 else [f"sh:or ( {' '.join(f'[ {test} ]' for test in tests)} )"]

    def property_shape(self, each: Property) -> str:
        name = self.name(each.node)
        values = [*self.one_of(each.values), *["sh:maxCount 1"] * each.is_single]
        statements = self.one_of(each.classes)
        if values:
            statements.append(f"sh:property [ sh:path {name} ; {' ; '.join(values)} ]")
        return self.shape(each.node, [f"sh:targetSubjectsOf {name}", *statements]) if statements else ""

    def class_shapes(self, model: DataModel) -> Iterator[str]:
        counts = defaultdict(list)
        for each in model.properties.values():
            at_most = [] if each.is_single else ["sh:maxCount 1"]  # else the property's own shape says it
            for classes, limits in ((each.required, ["sh:minCount 1", *at_most]), (each.optional, at_most)):
                for owl_class in classes if limits else ():
                    counts[owl_class].append(
                        f"sh:property [ sh:path {self.name(each.node)} ; {' ; '.join(limits)} ]"
                    )
        for owl_class, statements in counts.items():
            yield self.shape(owl_class, [f"sh:targetClass {self.name(owl_class)}", *statements])
