"""Holds analysed projects to the data model: python benchmarks/data_model.py PROJECT…

pySHACL checks them against the generated shapes, and no node may be of two disjoint classes. The shapes
judge a node by its classes and by the number and the types of its values, so of the nodes that are alike
in these only one is given to pySHACL. The exit status is 1 if anything does not conform.
"""

import sys
from collections import defaultdict
from functools import cache
from itertools import combinations
from pathlib import Path

import pyshacl
import rdflib
from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, serialize
from rdflib.namespace import SH

from liaisongraph.graph.store import ONTOLOGY_GRAPH
from liaisongraph.graph.terms import RDF, RDFS, local_name
from liaisongraph.inference.data_model.shapes import data_model_shapes
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.project.project import Project


class Sample:
    """One node for each way in which the members of some classes have, or lack, a property."""

    def __init__(self, knowledge):
        self.knowledge, self.model = knowledge, knowledge.data_model
        self.triples = [triple for triple in knowledge.ontology if triple.predicate == RDFS.subClassOf]
        self.origins, self.seen, self.values, self.faults = {}, set(), {}, {}
        self.required = cache(self._required)

    def _required(self, classes):
        above = {each for owl_class in classes for each in self.model.ancestors(owl_class)}
        return {node for node, each in self.model.properties.items() if above.intersection(each.required)}

    def add(self, quads, name):
        """Take the nodes of one project that are unlike all before."""
        about = defaultdict(lambda: defaultdict(list))
        facts = (quad for quad in quads if quad.graph_name != ONTOLOGY_GRAPH)
        for each in (*facts, *self.knowledge.ontology):
            if each.predicate == RDF.type or each.predicate in self.model.properties:
                about[each.subject][each.predicate].append(each.object)
        classes = {node: frozenset(stated.pop(RDF.type, ())) for node, stated in about.items()}
        for node, stated in about.items():
            types = {
                predicate: [
                    v.datatype if isinstance(v, Literal) else classes.get(v, frozenset()) for v in values
                ]
                for predicate, values in stated.items()
            }
            own = classes[node]
            ways = {(own, p, len(found) > 1, each) for p, found in types.items() for each in found}
            ways |= {(own, p) for p in self.required(own) - types.keys()} | {own}
            if not ways <= self.seen:
                self.seen |= ways
                self._keep(own, stated, types, f"{name}: {node.value}")

    def _keep(self, classes, stated, types, origin):
        node = self._node(classes, "focus")
        self.origins[node.value] = origin
        for one, other in combinations(sorted(classes, key=str), 2):
            if self.model.disjoint(one, other):
                self.faults.setdefault(f"{local_name(one)} and {local_name(other)} are disjoint", origin)
        for predicate, values in stated.items():
            pairs = list(zip(values, types[predicate], strict=True))
            chosen = dict.fromkeys([*pairs[:2], *{kind: (value, kind) for value, kind in pairs}.values()])
            for number, (value, kind) in enumerate(chosen):
                if not isinstance(value, Literal):
                    value = self.values.get((kind, number)) or self._node(kind, "value")
                    self.values[kind, number] = value
                self.triples.append(Triple(node, predicate, value))

    def _node(self, classes, role):
        node = NamedNode(f"urn:{role}:{len(self.origins)}-{len(self.triples)}")
        self.triples += [Triple(node, RDF.type, owl_class) for owl_class in classes]
        return node

    def violations(self):
        """Return each kind of departure from the data model, with a node that shows it."""
        shapes = rdflib.Graph().parse(data=data_model_shapes(self.model, self.knowledge.prefixes))
        data = rdflib.Graph().parse(data=serialize(self.triples, format=RdfFormat.N_TRIPLES), format="nt")
        report, faults = pyshacl.validate(data, shacl_graph=shapes, inplace=True)[1], dict(self.faults)
        for result in report.objects(None, SH.result):
            if origin := self.origins.get(str(report.value(result, SH.focusNode))):
                path = report.value(result, SH.resultPath)
                test = report.value(result, SH.sourceConstraintComponent).fragment
                test = test.removesuffix("ConstraintComponent") if path else "class of the subject"
                faults.setdefault(
                    f"{(path or report.value(result, SH.sourceShape)).fragment}: {test}", origin
                )
        return dict(sorted(faults.items()))


if __name__ == "__main__":
    sample, size = Sample(load_knowledge()), 0
    for folder in sys.argv[1:]:
        store = Project(Path(folder)).graph.store
        sample.add(store, folder)
        size += len(store)
    found = sample.violations()
    for kind, origin in found.items():
        print(f"{kind}\n    {origin}")
    print(f"{len(sys.argv) - 1} projects, {size} triples, {len(sample.origins)} unlike nodes")
    print(f"{len(found)} kinds of fault")
    sys.exit(bool(found))
