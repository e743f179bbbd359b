"""Runs a stage of the shipped rules with pySHACL's own rule runner, one focus node at a time."""

from functools import cache
from hashlib import sha256

import rdflib
from pyoxigraph import DefaultGraph, NamedNode, Quad, Store
from pyshacl.functions import apply_functions, gather_functions
from pyshacl.graph_abstraction import DataGraph
from pyshacl.pytypes import SHACLExecutor
from pyshacl.rules import gather_rules
from pyshacl.shapes_graph import ShapesGraph

from liaisongraph.authoring.case_runner import given_graph
from liaisongraph.graph.store import ONTOLOGY_GRAPH
from liaisongraph.graph.terms import PREFIXES
from liaisongraph.inference.engine import infer
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.inference.unnamed_nodes import UNNAMED
from liaisongraph.support.resources import SHIPPED

EXECUTOR = SHACLExecutor(advanced_mode=True, iterate_rules=False)
# pySHACL's runner entails nothing, so the test says in plain SPARQL what the axioms mean.
ENTAILMENTS = """
    INSERT { ?x a ?up } WHERE { ?x a ?class GRAPH ?g { ?class rdfs:subClassOf ?up } FILTER isIRI(?up) } ;
    INSERT { ?x ?up ?y } WHERE { GRAPH ?g { ?p rdfs:subPropertyOf ?up } ?x ?p ?y } ;
    INSERT { ?y ?q ?x } WHERE { GRAPH ?g { ?p owl:inverseOf|^owl:inverseOf ?q } ?x ?p ?y } ;
    INSERT { ?y ?p ?x } WHERE { GRAPH ?g { ?p a owl:SymmetricProperty } ?x ?p ?y } ;
    INSERT { ?x ?p ?z } WHERE { GRAPH ?g { ?p a owl:TransitiveProperty } LATERAL { ?x ?p ?y . ?y ?p ?z } }
"""


@cache
def rules_of(stage):
    """Read by rdflib from the files, as any SHACL engine would."""
    graph = (
        rdflib.Graph().parse(SHIPPED / "ontology" / "core.ttl").parse(SHIPPED / "ontology" / "parameters.ttl")
    )
    for path in sorted((SHIPPED / "rules").glob(f"{stage}-*/*.ttl")):
        graph.parse(path)
    shapes = ShapesGraph(graph)
    for shape in shapes.shapes:
        shape.set_advanced(True)
    data = DataGraph.from_oxigraph_store(ontology_store())
    data.default_union = True
    apply_functions(EXECUTOR, gather_functions(EXECUTOR, shapes), data)
    rules = sorted(gather_rules(EXECUTOR, shapes).items(), key=lambda item: item[0].order)
    return rules, {name: cache(function) for name, function in data.custom_functions.items()}


def size_of(store):
    return next(store.query("SELECT (COUNT(*) AS ?size) { ?s ?p ?o }"))[0]


def until_settled(store, step):
    size = None
    while size != (size := size_of(store)):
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
    data.default_union = True
    by_shape, data.custom_functions = rules_of(stage)
    last_seen = {}  # a rule has nothing to add until the store has grown

    def entail():
        until_settled(store, lambda: store.update(ENTAILMENTS, prefixes=PREFIXES))

    def one_pass(shapes):
        size = before = size_of(store)
        for rules in shapes.values():
            for rule in sorted(rules, key=lambda rule: rule.order):
                if last_seen.get(rule) != size:
                    last_seen[rule] = size
                    if rule.apply(data):
                        name_blank_nodes(store, rule, given)
                        size = size_of(store)
        if size != before:
            entail()

    entail()
    for order in sorted({shape.order for shape, _ in by_shape}):
        shapes = {shape: rules for shape, rules in by_shape if shape.order <= order}
        until_settled(store, lambda shapes=shapes: one_pass(shapes))


def facts(graph):
    """Those outside the ontology, which no rule changes."""
    names = set(graph.store.named_graphs()) - {ONTOLOGY_GRAPH, graph.node("graph", "provenance")}
    return {quad.triple for name in names for quad in graph.store.quads_for_pattern(None, None, None, name)}


def in_words(triples):
    """A node that a rule made stands as what is said of it."""

    def text(term):
        said = [each for each in triples if each.subject == term and str(term).startswith(f"<{UNNAMED}")]
        return str(sorted(f"{each.predicate} {text(each.object)}" for each in said)) if said else str(term)

    return {" ".join(map(text, triple)) for triple in triples}


@cache
def ontology_store():
    store = Store()
    store.extend(Quad(*triple, ONTOLOGY_GRAPH) for triple in load_knowledge().ontology)
    return store


def derived_by_pyshacl(given, stage):
    store = ontology_store()
    store.clear_graph(DefaultGraph())
    store.extend(Quad(*triple) for triple in given)
    run_pyshacl(store, stage)
    found = (quad.triple for quad in store.quads_for_pattern(None, None, None, DefaultGraph()))
    return {triple for triple in found if Quad(*triple, ONTOLOGY_GRAPH) not in store}


def both_runs(case, stages):
    """For each stage, what only the engine derives and what only pySHACL does, from the same facts."""
    knowledge, first = load_knowledge(), case.stages.start if case.stages else 0
    with given_graph(case, knowledge) as graph:
        for stage in stages:
            infer(graph, knowledge, stages=range(first, stage))
            theirs = derived_by_pyshacl(facts(graph), stage)
            infer(graph, knowledge, stages=range(stage, first := stage + 1))
            ours = facts(graph)
            yield stage, in_words(ours - theirs), in_words(theirs - ours)
