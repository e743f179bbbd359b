"""pySHACL's own rule runner, one focus node at a time, derives what the engine derives."""

from functools import cache
from hashlib import sha256

import pytest
import rdflib
from pyoxigraph import NamedNode, Quad, Store
from pyshacl.graph_abstraction import DataGraph
from pyshacl.pytypes import SHACLExecutor
from pyshacl.rules import gather_rules
from pyshacl.shapes_graph import ShapesGraph

from liaisongraph.graph.store import ONTOLOGY_GRAPH
from liaisongraph.graph.terms import PREFIXES
from liaisongraph.inference.cases import case_files, read_cases
from liaisongraph.inference.engine import infer
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.inference.rules import UNNAMED
from liaisongraph.inference.testing import given_graph
from liaisongraph.resources import SHIPPED

EXECUTOR = SHACLExecutor(advanced_mode=True, iterate_rules=False)
# pySHACL's runner entails nothing, so the test says in plain SPARQL what the axioms mean.
ENTAILMENTS = """
    INSERT { ?x a ?above } WHERE { ?class rdfs:subClassOf ?above FILTER isIRI(?above) ?x a ?class } ;
    INSERT { ?x ?above ?y } WHERE { ?p rdfs:subPropertyOf ?above . ?x ?p ?y } ;
    INSERT { ?y ?q ?x } WHERE { ?p owl:inverseOf ?q . ?x ?p ?y } ;
    INSERT { ?y ?q ?x } WHERE { ?q owl:inverseOf ?p . ?x ?p ?y } ;
    INSERT { ?y ?p ?x } WHERE { ?p a owl:SymmetricProperty . ?x ?p ?y } ;
    INSERT { ?x ?p ?z } WHERE { ?p a owl:TransitiveProperty LATERAL { ?x ?p ?y . ?y ?p ?z } }
"""
FILES = case_files(SHIPPED / "rules")


@cache
def rules_of(stage):
    """Read by rdflib from the files, as any SHACL engine would."""
    graph = rdflib.Graph().parse(SHIPPED / "ontology" / "core.ttl")
    for path in sorted((SHIPPED / "rules").glob(f"{stage}-*/*.ttl")):
        graph.parse(path)
    shapes = ShapesGraph(graph)
    for shape in shapes.shapes:
        shape.set_advanced(True)
    return sorted(gather_rules(EXECUTOR, shapes).items(), key=lambda item: item[0].order)


def until_settled(store, step):
    size = None
    while size != (size := len(store)):
        step()


def blank_nodes(store):
    return {row[0] for row in store.query("SELECT DISTINCT ?node { ?node ?p ?o FILTER isBlank(?node) }")}


def name_blank_nodes(store, rule, given):
    """A template's blank node is new in every pass. Named by what is stated with it, it settles."""
    new = blank_nodes(store) - given
    stated = {quad for node in new for quad in store.quads_for_pattern(node, None, None)}
    stated |= {quad for node in new for quad in store.quads_for_pattern(None, None, node)}

    def named(term):
        if term not in new:
            return term
        about = [str(quad).replace(str(term), "") for quad in stated if term in (quad.subject, quad.object)]
        return NamedNode(UNNAMED + sha256(f"{rule.node}{sorted(about)}".encode()).hexdigest())

    for quad in stated:
        store.remove(quad)
        store.add(Quad(named(quad.subject), quad.predicate, named(quad.object)))


def run_pyshacl(store, stage):
    data, given = DataGraph.from_oxigraph_store(store), blank_nodes(store)

    def entail():
        until_settled(store, lambda: store.update(ENTAILMENTS, prefixes=PREFIXES))

    def one_pass(shapes):
        size = len(store)
        for rules in shapes.values():
            for rule in sorted(rules, key=lambda rule: rule.order):
                if rule.apply(data):
                    name_blank_nodes(store, rule, given)
        if len(store) > size:
            entail()

    entail()
    for order in sorted({shape.order for shape, _ in rules_of(stage)}):
        shapes = {shape: rules for shape, rules in rules_of(stage) if shape.order <= order}
        until_settled(store, lambda shapes=shapes: one_pass(shapes))


def facts(graph):
    provenance = graph.node("graph", "provenance")
    return {quad.triple for quad in graph.store if quad.graph_name != provenance}


def in_words(triples):
    """A node that a rule made stands as what is said of it."""

    def text(term):
        said = [each for each in triples if each.subject == term and str(term).startswith(f"<{UNNAMED}")]
        return str(sorted(f"{each.predicate} {text(each.object)}" for each in said)) if said else str(term)

    return {" ".join(map(text, triple)) for triple in triples}


def cases_that_fire_new_rules(path):
    fired = set()
    for case in read_cases(path, PREFIXES):
        efforts = infer(given_graph(case), load_knowledge(), stages=case.stages)
        if new := {rule for rule, effort in efforts.items() if effort.triples} - fired:
            fired |= new
            yield case, sorted({rule.stage for rule in new})


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.parent.name}/{path.stem}")
def test_pyshacl_derives_the_same_triples_stage_by_stage(path):
    knowledge, compared = load_knowledge(), 0
    for case, stages in cases_that_fire_new_rules(path):
        graph, first = given_graph(case), case.stages.start if case.stages else 0
        graph.add(knowledge.ontology_facts, ONTOLOGY_GRAPH)
        for stage in stages:
            if earlier := range(first, stage):
                infer(graph, knowledge, stages=earlier)
            first = stage + 1
            store = Store()
            store.extend(Quad(*triple) for triple in facts(graph))
            run_pyshacl(store, stage)
            infer(graph, knowledge, stages=range(stage, stage + 1))
            ours, theirs = facts(graph), {quad.triple for quad in store}
            ours, theirs = in_words(ours - theirs), in_words(theirs - ours)
            differences = {"only ours": sorted(ours - theirs), "only theirs": sorted(theirs - ours)}
            assert ours == theirs, f"{case.name}, stage {stage}: {differences}"
            compared += 1
    assert compared
