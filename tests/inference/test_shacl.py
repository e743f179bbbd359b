"""SHACL as packs write it: core constraints, their own components and functions, conditions and numbers."""

import os
import random
import re
import sys

import pytest
from pyoxigraph import NamedNode

from liaisongraph.authoring.lint.checks import check
from liaisongraph.errors import LiaisonError
from liaisongraph.graph.sparql import plan
from liaisongraph.graph.sparql.parser import parse
from liaisongraph.graph.terms import LG
from liaisongraph.inference.prebinding import PreboundQuery, prebinding_faults
from liaisongraph.inference.shacl import Checker
from tests.graph.test_sparql_plan import PREFIXES, random_group, random_store

pytestmark = pytest.mark.slow

FACTS = """
:a a ex:Bar ; rdfs:label "a" ; ex:size 8e0 ; ex:gap 0.1e0 ; ex:next :b, :c .
:b a ex:Bar, ex:Coated ; rdfs:label "b" ; ex:size 10e0 ; ex:gap 0e0 ; ex:next :c .
:c a ex:Bar ; rdfs:label "c" ; ex:size 12.5e0 ; ex:gap 0.2e0 .
"""
LIBRARY = """
ex:Bar a owl:Class . ex:Coated a owl:Class .
ex:size a owl:DatatypeProperty . ex:next a owl:ObjectProperty .
ex:Below a sh:ConstraintComponent ;
    sh:parameter [ sh:path ex:below ], [ sh:path ex:margin ; sh:optional true ] ;
    sh:validator [ sh:message "{$value} is not below {$below}." ;
        sh:ask "ASK { FILTER ($value + COALESCE($margin, 0) < $below) }" ] ;
    sh:nodeValidator [ sh:select "SELECT $this { $this ex:size ?size FILTER (?size >= $below) }" ] .
ex:Never a sh:ConstraintComponent ; sh:parameter [ sh:path ex:never ] ;
    sh:propertyValidator [ sh:select "SELECT $this ?value { $this $PATH ?value FILTER (?value = $never) }" ] .
ex:minus a sh:SPARQLFunction ;
    sh:parameter [ sh:path ex:whole ; sh:order 1 ], [ sh:path ex:share ; sh:order 2 ] ;
    sh:select "SELECT ($whole - $share AS ?result) { }" .
ex:followers a sh:SPARQLFunction ; sh:parameter [ sh:path ex:bar ] ;
    sh:select "SELECT (COUNT(?other) AS ?count) { $bar ex:next ?other }" .
ex:isLast a sh:SPARQLFunction ; sh:parameter [ sh:path ex:bar ] ;
    sh:ask "ASK { FILTER (ex:followers($bar) = 0) }" .
"""
# Each constraint, with the bars that fail it.
CONSTRAINTS = {
    "sh:class ex:Coated": "ac",
    "sh:not [ sh:class ex:Coated ]": "b",
    "sh:or ( [ sh:class ex:Coated ] [ sh:path ex:next ; sh:minCount 2 ] )": "c",
    "sh:and ( [ ex:below 11 ] [ sh:class ex:Coated ] )": "ac",
    "sh:property [ sh:path ex:size ; sh:in ( 8 12.5 'M6' ) ]": "b",
    "sh:property [ sh:path ex:size ; sh:hasValue 10 ]": "ac",
    "sh:property [ sh:path ex:gap ; sh:maxInclusive 0.1 ]": "c",
    "ex:below 10": "bc",
    "ex:below 11 ; sh:class ex:Coated": "ac",
    "sh:property [ sh:path ex:gap ; ex:below 0 ]": "abc",
    "sh:property [ sh:path ex:size ; ex:below 11 ; ex:margin 2 ]": "bc",
    "sh:property [ sh:path ( ex:next ex:size ) ; ex:never 10 ]": "a",
    "sh:property [ sh:path ex:size ; ex:never 8, 10 ]": "ab",
    "sh:sparql [ sh:select 'SELECT $this { $this ex:size 8 }' ]": "a",
    "sh:sparql [ sh:select 'SELECT $this { $this ex:size ?s FILTER (ex:minus(?s, 9) > 0) }' ]": "bc",
    "sh:sparql [ sh:select 'SELECT $this { FILTER ex:isLast($this) }' ]": "c",
    "sh:sparql [ sh:select 'SELECT $this { { SELECT $this (COUNT(*) AS ?n) { $this ex:next [] }"
    " GROUP BY $this } FILTER (?n = 1) }' ]": "b",
    "sh:expression [ ex:isLast ( sh:this ) ]": "ab",
}


def test_each_constraint_fails_the_right_nodes_as_a_shape_and_as_a_condition(bench, pack):
    shapes = LIBRARY + "".join(
        f"""
ex:Shape{n} a sh:NodeShape ; sh:targetClass ex:Bar ; {constraint} .
ex:Rules{n} sh:targetClass ex:Bar ; sh:rule [ rdfs:comment "It conforms." ; sh:condition [ {constraint} ] ;
    sh:subject sh:this ; sh:predicate ex:conforms{n} ; sh:object true ] ."""
        for n, constraint in enumerate(CONSTRAINTS)
    )
    run = bench(FACTS, shapes).infer()
    failures = list(Checker(run.graph, run.knowledge).failures())
    for n, (constraint, failing) in enumerate(CONSTRAINTS.items()):
        found = {f.focus.value[-1] for f in failures if f.shape == NamedNode(f"urn:example#Shape{n}")}
        assert found == set(failing), constraint
        assert set(run.names(f"?x ex:conforms{n} true")) == set("abc") - set(failing), constraint
    assert [fault.message for fault in check([pack(shapes)]) if fault.severity == "error"] == []


def test_messages_are_in_words(bench):
    shapes = """
        ex:Size sh:targetNode :b ; sh:property [ sh:path ex:size ; sh:in ( 8 12.5 ) ] .
        ex:Kind sh:targetNode :a ; sh:in ( lg:Screw lg:Nut ) .
        ex:Small sh:targetNode :c ; sh:property [ sh:path ex:size ; ex:below 11 ] ."""
    run = bench(FACTS, f"@prefix : <urn:test/> . {LIBRARY} {shapes}")
    assert [finding["message"] for finding in run.findings("size", "kind", "small")] == [
        "12.5 is not below 11.",
        "a fails the check “kind”: it is none of screw, nut.",
        "b fails the check “size”: its ex:size, 10, is none of 8, 12.5.",
    ]


def test_a_rule_calls_functions_and_matches_and_states_numbers_by_value(bench, rule):
    rules = rule("last", "ex:Bar", "$this lg:length 5", "FILTER ex:isLast($this)")
    rules += rule("eight", "ex:Bar", "$this a ex:Eight", "$this ex:size 8.0")
    rules += "ex:stock lg:length 5 . ex:Blank sh:targetSubjectsOf ex:mark ; sh:rule [ sh:condition"
    rules += " [ sh:nodeKind sh:BlankNode ] ; sh:subject sh:this ; sh:predicate ex:seen ; sh:object true ] ."
    run = bench(FACTS + "[] ex:mark 1 . :a ex:mark 1 .", LIBRARY + rules).infer()
    assert run.names("?x a ex:Eight") == ["a"]
    assert run.names("?x a ex:Bar ; lg:length 5e0, ?length . ex:stock lg:length ?length") == ["c"]
    assert len(run.names("?x ex:seen true")) == 1 and not run.holds(":a ex:seen true")


def test_pre_binding_is_substitution_on_random_queries():
    def ask(store, sparql):
        return set(map(tuple, store.query(sparql, prefixes=PREFIXES, use_default_graph_as_union=True)))

    compared = 0
    for seed in range(int(os.environ.get("FUZZ_ROUNDS", 300))):
        rng = random.Random(seed)
        store, group = random_store(rng), random_group(rng, 1, iter(range(999)))
        # A constant cannot be selected, or tested with BOUND, and SHACL forbids MINUS and VALUES.
        if "?a" not in group or any(word in group for word in ("SELECT", "BOUND(?a", "MINUS", "VALUES")):
            continue
        query, nodes = parse(f"SELECT ?b ?c ?d {group}"), [NamedNode(f"urn:n{i}") for i in range(5)]
        assert not list(prebinding_faults(query, ["?a"]))
        found = PreboundQuery(query, PREFIXES).solutions(store, ["a"], [[node] for node in nodes])
        # A rule's pattern is planned another way, to start from its targets.
        focus, where = f"VALUES ?this {{ {' '.join(map(str, nodes))} }}", re.sub(r"\?a\b", "?this", group)
        as_rule = plan.plan_group(parse(f"ASK {where}").body.where, plan.focused(focus), focus)
        matches = ask(store, f"SELECT ?this ?b ?c ?d {{ {as_rule} }}")
        for node, rows in zip(nodes, found, strict=True):
            text = "SELECT ?b ?c ?d " + re.sub(r"\?a\b", str(node), group)
            expected = ask(store, text)
            assert {row[1:] for row in matches if row[0] == node} == expected, f"seed {seed}: {group}"
            assert {tuple(map(row.get, "bcd")) for row in rows} == expected, f"seed {seed}: {group}"
            compared += bool(expected)
    assert compared > 100


def test_what_would_be_silently_wrong_is_named(pack, rule):
    def shape(name, select):
        return f"ex:{name} sh:targetClass ex:Bar ; sh:sparql [ sh:select '{select}' ] .\n"

    count = "{ SELECT (COUNT(*) AS ?n) { $this ex:next ?other } }"
    text = "".join(
        [
            LIBRARY,
            rule("count", "ex:Bar", "$this ex:size ?n", count),
            shape("Count", f"SELECT $this {{ {count} }}"),
            shape("From", "SELECT $this FROM ex:g { $this ex:next [] }"),
            shape("Arguments", "SELECT $this { FILTER ex:minus(1) }"),
            "ex:loop a sh:SPARQLFunction ; sh:ask 'ASK { FILTER ex:loop() }' .",
            "ex:Narrow sh:targetClass ex:Bar ; sh:property [ sh:path ex:size ; sh:datatype xsd:int ] .",
            "ex:Typo sh:targetClass ex:Bar ; sh:node ex:Narow .",
            "ex:Misspelt a sh:NodeShape ; sh:targetClass ex:Bar ; ex:belov 3 .",
            "ex:Partial a sh:NodeShape ; sh:targetClass ex:Bar ; ex:margin 3 .",
            "ex:Screws sh:targetClass lg:Part ; sh:class lg:Screw .",
            "ex:Numbered sh:targetClass lg:Part ; sh:property [ sh:path lg:partNumber ; sh:minCount 1 ] .",
            "ex:m8 ex:size 8 .",
            rule("table", "lg:Part", "$this ex:next ?row", "$this lg:volume ?d . ?row ex:size ?d"),
            rule("pairs", "lg:Part", "$this ex:next ?p", "?p a lg:Part FILTER (?p != $this)"),
            rule(
                "fine",
                "lg:Part",
                "$this ex:next ?p",
                "$this lg:touches ?p . [] a lg:Analysis . ?r ex:size []",
            ),
        ]
    )
    found = [fault.message.split(": ", 1)[1] for fault in check([pack(text)])]
    expected = [
        "ex:count has a sub-select that uses $this and does not select it",
        "ex:Count has a sub-select that uses $this",
        "ex:From has a FROM",
        "ex:Arguments gives ex:minus 1 of its arguments, which are: whole, share",
        "ex:loop is a function that calls itself",
        "ex:Narrow asks for xsd:int",
        "ex:Typo names the shape ex:Narow, which no file describes. Did you mean ex:Narrow?",
        "ex:Misspelt has ex:belov, which is no constraint. Did you mean ex:below?",
        "ex:Partial lacks ex:below, so ex:Below is not checked",
        "ex:Screws uses lg:Screw as a class",
        "ex:Numbered ",
        "ex:table compares numbers as terms: ?d joins lg:volume (xsd:double) with ex:size (xsd:integer)",
        "ex:pairs has a cross product: no pattern joins ?p",
    ]
    assert [start for start in expected if not any(each.startswith(start) for each in found)] == []
    assert len(found) == len(expected), "\n".join(found)


@pytest.mark.skipif(sys.platform == "win32", reason="needs fork")
def test_a_runaway_rule_or_shape_is_stopped_by_name(bench, rule, monkeypatch):
    count = "{ SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } }"
    shape = f"ex:Slow sh:targetClass ex:Bar ; sh:sparql [ sh:select 'SELECT $this {{ {count} }}' ] ."
    run = bench(FACTS, rule("slow", "ex:Bar", "$this ex:count ?n", count) + shape)
    monkeypatch.setenv("LIAISON_SPARQL_SECONDS", "0.2")
    with pytest.raises(LiaisonError, match=r"line 4: ex:slow: was stopped at the time limit of 0\.2 s"):
        run.infer()
    with pytest.raises(LiaisonError, match="ex:Slow: was stopped"):
        list(Checker(run.graph, run.knowledge).failures())
    assert not run.graph.instances(LG.Finding)
