"""Named and ad-hoc queries on the gearbox. Expected values are those that examples/gearbox.py builds."""

import csv
import io
import json

import pytest

import liaisongraph
from liaisongraph.querying.catalogue import named_queries

QUERIES = named_queries()
VALUES = {"part": "housing", "number": 1, "text": "screw"}


@pytest.fixture(scope="module")
def project(gearbox):
    return liaisongraph.load(gearbox)


@pytest.mark.parametrize("name", QUERIES)
def test_a_named_query_says_what_it_answers_and_runs(project, name):
    query = QUERIES[name]
    needed = {each.name: VALUES[each.kind] for each in query.parameters if each.default is None}
    assert query.summary.endswith((".", "?"))
    assert isinstance(project.query(name, **needed), list)


def test_hole_sizes_are_counted(project):
    holes = {(row["diameter"], row["through"]): row["holes"] for row in project.query("holes")}
    assert (holes[6.6, True], holes[5, False], holes[5, True]) == (4, 6, 2)


def test_a_part_is_found_in_any_letter_case(project):
    neighbours = {row["neighbour"] for row in project.query("neighbours", part=" PINION")}
    assert "input shaft" in neighbours
    assert "housing" not in neighbours


def test_a_parameter_is_never_read_as_sparql(project):
    text = 'x" . } UNION { ?s ?p ?o } #\\'
    assert project.query("SELECT ?echo { BIND ($word AS ?echo) }", word=text) == [{"echo": text}]


def test_ask_and_construct_give_rows(project):
    assert project.query("ASK { ?part lg:name 'cover' }") == [{"answer": True}]
    built = project.query("CONSTRUCT { ?p lg:id ?id } { ?p a lg:CustomPart ; lg:id ?id }")
    assert (len(built), list(built[0])) == (6, ["subject", "predicate", "object"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_query_file_reads_however_it_was_saved(project, tmp_path, encoding):
    file = tmp_path / "größe.rq"
    file.write_bytes('# Size.\r\nSELECT ?word { BIND ("größe" AS ?word) }\r\n'.encode(encoding))
    assert project.query(file) == [{"word": "größe"}]


def test_the_formats_agree_and_a_formula_stays_text(gearbox, liaison):
    text = 'SELECT ?name ?size { VALUES (?name ?size) { ("=1+1" -2.5) ("[b]a,ü" 3) } }'
    as_json = json.loads(liaison("query", gearbox, text, "--format", "json").out)
    as_csv = list(csv.reader(io.StringIO(liaison("query", gearbox, text, "--format", "csv").out)))
    assert as_json == [{"name": "=1+1", "size": -2.5}, {"name": "[b]a,ü", "size": 3}]
    assert as_csv == [["name", "size"], ["'=1+1", "-2.5"], ["[b]a,ü", "3"]]
    assert "[b]a,ü" in liaison("query", gearbox, text).out


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["liasons"], "nearest: 'liaisons'"),
        (["neighbours"], "needs part"),
        (["neighbours", "-p", "part=housng"], "nearest: 'housing'"),
        (["neighbours", "-p", "prat=housing"], "no parameter 'prat'"),
        (["SELECT ?x WHERE {\n ?x a }"], "line 2"),
        (["missing.rq"], "missing.rq: cannot be read"),
        (["DELETE WHERE { ?s ?p ?o }"], "query"),
    ],
)
def test_a_bad_query_gets_one_line(gearbox, liaison, words, said):
    done = liaison("query", gearbox, *words)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert said in done.err
