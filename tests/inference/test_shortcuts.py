"""Skipping a rule, or evaluating it ahead in a thread, never changes what is inferred."""

import random

import pytest
from pyoxigraph import NamedNode, Quad, Store

import liaisongraph
from liaisongraph.graph.sparql.parser import parse
from liaisongraph.inference import agenda, engine
from liaisongraph.inference.preconditions import are_met, relevance_test, requirements
from tests.support.models import stored_quads

PREFIXES = {"": "urn:"}
OLD, NEW = NamedNode("urn:old"), NamedNode("urn:new")
PATTERNS = [
    "?a :p ?b . ?b :q ?c",
    "?a :p ?b . ?a :q :n1 . ?b :r ?c",
    "?a :p ?b OPTIONAL { ?b :q ?c . ?c :r ?d }",
    "?a :p ?b OPTIONAL { ?b :q ?c } ?c :r ?d",
    "?a :p ?b { ?b :q ?c } UNION { ?a :r :n2 }",
    "?a :p ?b FILTER EXISTS { ?b :q ?c . ?c :r ?a }",
    "?a :p ?b FILTER NOT EXISTS { ?b :q ?c FILTER NOT EXISTS { ?c :r ?d } }",
    "?a :p ?b BIND (EXISTS { ?b :q ?c } AS ?e) ?b :r ?d",
    "?a :p ?b { SELECT ?a (COUNT(*) AS ?n) { ?a :q ?b } GROUP BY ?a }",
    "?a :p ?b . ?b :q+ ?c",
    "?a :p ?b MINUS { ?b :q ?c }",
]


def random_quads(chance, count, graph):
    def term(names):
        return NamedNode(f"urn:{chance.choice(names)}")

    nodes = [f"n{number}" for number in range(7)]
    return [Quad(term(nodes), term("pqr"), term(nodes), graph) for _ in range(count)]


def ask(store, text):
    return store.query(text, prefixes=PREFIXES, use_default_graph_as_union=True)


def solutions(store, pattern):
    return set(map(tuple, ask(store, f"SELECT * {{ {pattern} }}")))


def test_a_triple_that_fails_the_relevance_test_changes_no_solution():
    chance, skipped = random.Random(0), 0
    for pattern in PATTERNS * 150:
        store = Store()
        store.extend(random_quads(chance, 12, OLD))
        before = solutions(store, pattern)
        store.extend(new := random_quads(chance, 1, NEW))
        where = parse(f"ASK {{ {pattern} }}").body.where
        test = relevance_test(where, (), PREFIXES, {new[0].predicate.value: [NEW]})
        if test is not None and not ask(store, test):
            skipped += 1
            assert solutions(store, pattern) == before, pattern
    assert skipped > 300


def test_a_graph_that_lacks_a_requirement_has_no_solution():
    chance, skipped = random.Random(1), 0
    for pattern in PATTERNS * 60:
        quads, store = random_quads(chance, 4, OLD), Store()
        store.extend(quads)
        stated = {(q.predicate.value, value) for q in quads for value in (None, q.object.value)}
        required = requirements(parse(f"ASK {{ {pattern} }}").body.where, PREFIXES)
        if not are_met(required, lambda *statement, stated=stated: statement in stated):
            skipped += 1
            assert not solutions(store, pattern), pattern
    assert skipped > 150


@pytest.fixture
def inferred(own_gearbox):
    def run():
        liaisongraph.infer(own_gearbox)
        return stored_quads(own_gearbox)

    return run


@pytest.mark.slow
def test_the_gearbox_has_the_same_graph_with_every_shortcut_as_with_none(inferred, monkeypatch):
    monkeypatch.setattr(engine, "usable_cores", lambda: 3)
    monkeypatch.setattr(engine, "_WORTH_THREADS", 0)
    monkeypatch.setattr(engine, "_WORTH_TESTING", 0)
    with_shortcuts = inferred()
    monkeypatch.setattr(engine, "usable_cores", lambda: 1)
    monkeypatch.setattr(agenda.Agenda, "is_unaffected", lambda *_: False)
    monkeypatch.setattr(agenda.Agenda, "may_match", lambda *_: True)
    assert inferred() == with_shortcuts
