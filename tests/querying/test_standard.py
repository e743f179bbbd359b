"""A user's query means what SPARQL 1.1 says, and ends at its limits."""

import json
import sys
from itertools import islice

import pytest

from liaisongraph.errors import LiaisonError
from liaisongraph.graph.sparql.numbers import by_value
from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.graph.terms import PREFIXES
from liaisongraph.inference.sources import read_turtle
from liaisongraph.querying.catalogue import parse_query
from liaisongraph.querying.runner import run

CROSS = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and a memory limit")


@pytest.fixture(scope="module")
def graph():
    graph = KnowledgeGraph("urn:x/")
    for name, turtle in {
        "one": "<urn:screw> lg:diameter 8e0 ; lg:name '8' ; <urn:size> 8.0 .",
        "two": "<urn:key> lg:width 6.5e0 ; lg:count 2 .",
    }.items():
        graph.add(read_turtle(turtle, name, PREFIXES)[0], graph.node(name))
    return graph


def ask(graph, text, **given):
    return run(parse_query("query", text), given, graph)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("{ ?s ?p ?o }", 5),
        ("FROM <urn:x/one> { ?s ?p ?o }", 3),
        ("FROM <urn:x/one> { GRAPH ?g { ?s ?p ?o } }", 0),
        ("FROM NAMED <urn:x/two> { ?s ?p ?o }", 0),
        ("FROM NAMED <urn:x/two> { GRAPH ?g { ?s ?p ?o } }", 2),
        ("{ GRAPH ?g { ?a lg:diameter ?d . ?b lg:width ?w } }", 0),
    ],
)
def test_datasets_and_graphs(graph, text, count):
    assert ask(graph, f"SELECT (COUNT(*) AS ?n) {text}").rows == [[count]]


def test_a_star_shows_the_variables_in_scope(graph):
    assert sorted(ask(graph, "SELECT * { ?s lg:count [] } VALUES ?batch { 1 2 }").columns) == ["batch", "s"]
    assert ask(graph, "SELECT * { [] lg:count [] }").columns == []


@pytest.mark.parametrize(
    ("pattern", "value"),
    [
        ("?s lg:diameter $x", 8),
        ("?s lg:diameter $x", "8.0"),
        ("?s lg:width $x", "6.5"),
        ("?s lg:count $x", 2.0),
        ("?s <urn:size> $x", "8"),
        ("?s lg:name $x", "8"),
        ("?s lg:diameter ?x FILTER (?x = $x)", 8),
        ("?s lg:diameter ?d FILTER (?d > $x)", "-7"),
        ("?s lg:diameter ?d FILTER (?d IN ($x, 10))", "8"),
    ],
)
def test_a_parameter_matches_by_value(graph, pattern, value):
    answer = ask(graph, f"SELECT * {{ {pattern} }}", x=value)
    assert len(answer.rows) == 1 and set(answer.columns) <= {"s", "d", "x"} and not answer.warnings


@pytest.mark.parametrize(
    ("pattern", "said"),
    [
        ("?s lg:diameter 8", "Write 8e0"),
        ("?s lg:count 2.0", "Write 2,"),
        ("VALUES (?n ?d) { ('a' 8.0) } ?s lg:diameter ?d", "Write 8e0"),
        ("BIND (8 AS ?d) ?s lg:diameter ?d", "Write 8e0"),
        ("?s lg:diameter ?d ; <urn:size> ?d", "lg:diameter (xsd:double) with <urn:size> (xsd:decimal)"),
    ],
)
def test_a_number_that_cannot_match_is_named(graph, pattern, said):
    answer = ask(graph, f"SELECT * {{ {pattern} }}")
    assert answer.rows == [] and said in " ".join(answer.warnings)


def test_only_the_numbers_of_patterns_become_filters():
    kept = "CONSTRUCT { ?s :p 1 } { SELECT * { VALUES ?s { 2 } VALUES (?t) { (3) } FILTER (4) } LIMIT 5 }"
    assert by_value(kept) == kept
    assert by_value("ASK { FILTER NOT EXISTS { ?s :p [ :q -1.5 ] } }").count("FILTER (?_number1 = -1.5) } }")


@linux
@pytest.mark.parametrize(
    ("text", "option", "said"),
    [
        (f"SELECT (COUNT(*) AS ?n) {CROSS}", "--sparql-seconds=0.2", "time limit of 0.2 s"),
        (f"SELECT * {CROSS} ORDER BY ?a", "--sparql-mb=20", "memory limit of 20 MB"),
    ],
)
def test_a_runaway_ends_with_its_cause(gearbox, liaison, text, option, said):
    done = liaison("query", gearbox, text, option)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1) and said in done.err


@linux
def test_rows_stream_and_those_that_are_kept_count_as_memory(graph, monkeypatch):
    digits = " ".join(f"VALUES ?v{n} {{ 0 1 2 3 4 5 6 7 8 9 }}" for n in range(4))
    endless = parse_query(
        "query", f"SELECT * {{ {digits} " + " ".join(f"?s{n} ?p{n} ?o{n} ." for n in range(20)) + " }"
    )
    assert len(list(islice(run(endless, {}, graph, kept=False).rows, 100))) == 100
    monkeypatch.setenv("LIAISON_SPARQL_MB", "20")
    with pytest.raises(LiaisonError, match="memory limit"):
        run(endless, {}, graph)
    monkeypatch.setenv("LIAISON_SPARQL_MB", "lots")
    with pytest.raises(LiaisonError, match="LIAISON_SPARQL_MB must be a number"):
        run(endless, {}, graph)


@pytest.mark.parametrize("values", ["", "1", "1 2"])
def test_streamed_json_is_laid_out_as_a_whole_list_is(gearbox, liaison, values):
    out = liaison("query", gearbox, f"SELECT ?n {{ VALUES ?n {{ {values} }} }}", "--format", "json").out
    assert out == json.dumps([{"n": int(n)} for n in values.split()], indent=2) + "\n"
