"""The subclass, subproperty, inverse, symmetric and transitive entailments of an ontology."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from pyoxigraph import Literal, NamedNode, Triple

from ..graph.terms import OWL, RDF, RDFS, RULE
from .dependencies import TYPE, Use


class Entailment(NamedTuple):
    """A built-in inference that follows from one kind of axiom."""

    node: NamedNode
    label: str
    reason: str


SUBCLASS = Entailment(RULE.subclass, "subclass", "A member of a class is a member of the classes above it.")
SUBPROPERTY = Entailment(
    RULE.subproperty, "subproperty", "A statement also holds for the properties above its own."
)
INVERSE = Entailment(RULE.inverse, "inverse", "A statement holds backwards for the inverse property.")
SYMMETRIC = Entailment(RULE.symmetric, "symmetric", "A symmetric property holds both ways.")
TRANSITIVE = Entailment(RULE.transitive, "transitive", "A transitive property carries along a chain.")
ENTAILMENTS = (SUBCLASS, SUBPROPERTY, INVERSE, SYMMETRIC, TRANSITIVE)

AXIOMS = (RDFS.subClassOf, OWL.equivalentClass, RDFS.subPropertyOf, OWL.equivalentProperty, OWL.inverseOf)
CHARACTERISTICS = (OWL.SymmetricProperty, OWL.TransitiveProperty)


class Schema:
    """The axioms, as tables of one step each."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        self.classes: dict[Any, list[NamedNode]] = defaultdict(list)
        self.properties: dict[Any, list[tuple[Entailment, NamedNode]]] = defaultdict(list)
        self.transitive: list[NamedNode] = []
        for triple in triples:
            if isinstance(triple.subject, NamedNode) and isinstance(triple.object, NamedNode):
                self._learn(triple.subject, triple.predicate, triple.object)

    def _learn(self, one: NamedNode, axiom: NamedNode, other: NamedNode) -> None:
        if axiom in (RDFS.subClassOf, OWL.equivalentClass):
            self.classes[one].append(other)
        if axiom == OWL.equivalentClass:
            self.classes[other].append(one)
        if axiom in (RDFS.subPropertyOf, OWL.equivalentProperty):
            self.properties[one].append((SUBPROPERTY, other))
        if axiom == OWL.equivalentProperty:
            self.properties[other].append((SUBPROPERTY, one))
        if axiom == OWL.inverseOf:
            self.properties[one].append((INVERSE, other))
            self.properties[other].append((INVERSE, one))
        if (axiom, other) == (RDF.type, OWL.SymmetricProperty):
            self.properties[one].append((SYMMETRIC, one))
        if (axiom, other) == (RDF.type, OWL.TransitiveProperty):
            self.transitive.append(one)

    def consequences(self, triple: Triple) -> Iterator[tuple[Entailment, Triple]]:
        """What follows from one triple in one step. Transitivity needs two, and is not here."""
        subject, predicate = triple.subject, triple.predicate
        value: Any = triple.object
        if predicate == RDF.type:
            for above in self.classes.get(value, ()):
                yield SUBCLASS, Triple(subject, predicate, above)
        for entailment, other in self.properties.get(predicate, ()):
            if entailment is SUBPROPERTY:
                yield entailment, Triple(subject, other, value)
            elif not isinstance(value, Literal):
                yield entailment, Triple(value, other, subject)

    def widen(self, written: Iterable[Use]) -> list[Use]:
        """What a rule writes, with all that this entails."""
        found = list(dict.fromkeys(written))
        for use in found:
            steps = []
            if use.predicate == TYPE and use.value:
                steps = [use._replace(value=c.value) for c in self.classes.get(NamedNode(use.value), ())]
            elif ":" in use.predicate:
                for entailment, other in self.properties.get(NamedNode(use.predicate), ()):
                    forward = entailment is SUBPROPERTY
                    steps.append(use._replace(predicate=other.value) if forward else Use(other.value, None))
            found.extend(step for step in steps if step not in found)
        return found


class Steps:
    """Applies `Schema.consequences` to many triples at once, each a line of N-Triples."""

    def __init__(self, schema: Schema) -> None:
        self.transitive = set(map(str, schema.transitive))
        self._classes = {str(one): list(map(str, above)) for one, above in schema.classes.items()}
        self._properties = {
            str(one): [(entailment, str(other)) for entailment, other in steps]
            for one, steps in schema.properties.items()
        }

    def follow(self, lines: Iterable[str], following: Mapping[Entailment, list[str]]) -> set[str]:
        """Append what follows in one step, and return the predicates and classes that the lines state."""
        stated, rdf_type = set(), str(RDF.type)
        for line in lines:
            subject, predicate, value = line.split(" ", 2)
            stated.add(predicate)
            if predicate == rdf_type:
                stated.add(value)
                for above in self._classes.get(value, ()):
                    following[SUBCLASS].append(f"{subject} {predicate} {above}")
            for entailment, other in self._properties.get(predicate, ()):
                if entailment is SUBPROPERTY:
                    following[entailment].append(f"{subject} {other} {value}")
                elif value[0] != '"':
                    following[entailment].append(f"{value} {other} {subject}")
        return stated


def transitive_closure(triples: Iterable[Triple]) -> list[str]:
    """Return, as lines of N-Triples, what follows from the triples of one transitive property.

    A SPARQL path would scan all of an assembly's triples once for each of its parts.

    >>> a, b, c, p = (NamedNode(f"urn:{name}") for name in "abcp")
    >>> transitive_closure([Triple(a, p, b), Triple(b, p, c)])
    ['<urn:a> <urn:p> <urn:c>']
    """
    values: dict[str, list[str]] = defaultdict(list)
    for triple in triples:
        values[str(triple.subject)].append(str(triple.object))
        predicate = triple.predicate
    lines = []
    for subject, direct in values.items():
        reached, seen = list(direct), set(direct)
        for node in reached:
            further = [value for value in values.get(node, ()) if value not in seen]
            seen.update(further)
            reached += further
            lines += [f"{subject} {predicate} {value}" for value in further]
    return lines
