"""A planned query gives the rows that Oxigraph gives for the query as written."""

import os
import random
from collections import Counter

import pytest
from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, Store

from liaisongraph.graph.sparql import plan
from liaisongraph.graph.sparql.parser import parse

PREFIXES = {"": "urn:"}
VARIABLES = ["?a", "?b", "?c", "?d"]


def random_store(rng):
    nodes = [NamedNode(f"urn:n{i}") for i in range(5)]
    triples = {
        (rng.choice(nodes), NamedNode(f"urn:{rng.choice('pqr')}"), rng.choice(nodes)) for _ in range(22)
    }
    store = Store()
    # As in a project, each triple lies in one graph. The graphs are nodes, so that patterns can join them.
    store.extend(Quad(*triple, rng.choice(nodes[:3])) for triple in sorted(triples, key=str))
    store.load(f"<urn:n0> <urn:p> ( <urn:n{rng.randrange(2)}> ) .", RdfFormat.TURTLE, to_graph=nodes[0])
    return store


def random_values(rng):
    cells = [rng.choice([":n0", ":n1", ":n2", ":n3", "UNDEF"]) for _ in range(4)]
    return "VALUES ({} {}) {{ ({} {}) ({} {}) }}".format(*rng.sample([*VARIABLES, "?g"], 2), *cells)


def random_query(rng):
    dataset = rng.choice(["", "", "", "FROM :n0 FROM :n1", "FROM :n0 FROM NAMED :n1 FROM NAMED :n2"])
    closing = random_values(rng) if rng.random() < 0.1 else ""
    return f"SELECT * {dataset} {random_group(rng, 2, iter(range(999)))} {closing}"


def random_group(rng, depth, names):
    def term():
        return rng.choice(VARIABLES) if rng.random() < 0.85 else f":n{rng.randrange(5)}"

    def inner():
        return random_group(rng, depth - 1, names)

    def values():
        return random_values(rng)

    def tested():
        """Oxigraph itself can let a nested group's EXISTS see a variable from outside that group."""
        group = random_group(rng, 0, names)
        for name in [*VARIABLES, "?g"] if depth < 2 else ():
            group = group if name in first else group.replace(name, f"{name}{name[1:]}")
        return group

    def subselect():
        key, other = rng.sample(VARIABLES, 2)
        return rng.choice(
            [
                f"{{ SELECT {key} (COUNT({other}) AS ?v{next(names)}) {inner()} GROUP BY {key} }}",
                f"{{ SELECT DISTINCT {key} {inner()} }}",
                f"{{ SELECT * {inner()} {rng.choice(['', values()])} }}",
                f"{{ SELECT {key} {inner()} ORDER BY {key} LIMIT 2 }}",
            ]
        )

    simple = [
        *[lambda: f"{term()} :{rng.choice('pqr')} {term()} ."] * 4,
        lambda: f"{term()} {rng.choice([':p/^:q', ':p|:r', ':q+', '^:r'])} {term()} .",
        lambda: f"{term()} :p [ :q {term()} ] .",
        lambda: f"FILTER ({term()} != {term()})",
        lambda: f"FILTER (!BOUND({rng.choice(VARIABLES)}))",
        lambda: f"BIND (STR({term()}) AS ?v{next(names)})",
        values,
        lambda: f"{term()} :p ( {term()} ) ." if rng.random() < 0.2 else f"[] :r {term()} .",
    ]
    nested = [
        lambda: f"OPTIONAL {inner()}",
        lambda: f"{inner()} UNION {inner()}",
        lambda: f"FILTER NOT EXISTS {tested()}",
        lambda: f"FILTER EXISTS {tested()}",
        lambda: f"MINUS {inner()}",
        lambda: f"GRAPH {term()} {inner()}",
        lambda: f"GRAPH ?g {inner()}",
        inner,
        subselect,
    ]
    makers = simple + nested * (depth > 0)
    first = simple[0]()
    elements = [first, *(rng.choice(makers)() for _ in range(rng.randrange(4)))]
    return f"{{ {' '.join(elements)} }}"


def rows(store, sparql):
    solutions = store.query(sparql, prefixes=PREFIXES, use_default_graph_as_union="FROM" not in sparql)
    names = [variable.value for variable in solutions.variables]
    return Counter(frozenset(zip(names, row, strict=True)) for row in solutions)


def test_planning_changes_no_answer_on_random_queries():
    answered = 0
    for seed in range(int(os.environ.get("FUZZ_ROUNDS", 600))):
        rng = random.Random(seed)
        store, sparql = random_store(rng), random_query(rng)
        expected = rows(store, sparql)
        answered += bool(expected)
        assert rows(store, plan.planned(sparql)) == expected, f"seed {seed}: {sparql}"
    assert answered > 100


def test_this_is_bound_inside_nested_groups():
    store = Store()
    store.extend(Quad(NamedNode(f"urn:n{i}"), NamedNode("urn:size"), Literal(i)) for i in range(3))
    where = parse("ASK { ?x :size ?s { BIND ($this AS ?x) } UNION { FILTER ($this = :n0) } }").body.where
    focus = "?this :size ?any ."
    found = rows(store, f"SELECT ?this ?x {{ {plan.plan_group(where, plan.focused(focus), focus)} }}")
    pairs = {(dict(row)["this"].value[-1], dict(row)["x"].value[-1]) for row in found}
    assert pairs == {("0", "0"), ("1", "1"), ("2", "2"), ("0", "1"), ("0", "2")}


def test_a_negation_starts_from_the_bound_variable():
    text = plan.planned("ASK { ?part a :Part FILTER NOT EXISTS { ?c :kind :planar ; :part ?part } }")
    assert "NOT EXISTS { ?c :part ?part . LATERAL { ?c :kind :planar } }" in text


@pytest.mark.parametrize("sparql", ["DESCRIBE <urn:a>", "SELECT * { [] :p [] }", "SELECT {"])
def test_what_is_not_understood_is_left_alone(sparql):
    assert plan.planned(sparql) == sparql
