"""Text beyond a stated limit, or of the wrong build, is refused on one line. docs/limits.md has the table."""

import pytest

from liaisongraph.graph.sparql.guards import DEEPEST, MOST_TOKENS
from tests.intent.test_file import BOMB

SHAPE = "<urn:s> a sh:NodeShape ; sh:targetClass lg:Part ; "
TRIPLE_RULE = SHAPE + "sh:rule [ sh:subject sh:this ; sh:predicate <urn:p> ; sh:object _:x ] . "


def refusal(done):
    assert (done.status, done.err.count("\n")) == (2, 1), done.err
    return done.err


def nested(depth):
    return "ASK " + "{ ?a ?b ?c FILTER NOT EXISTS " * (depth - 1) + "{ ?a a 0 " + "}" * depth


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (nested(DEEPEST + 1), "40 levels"),
        ("ASK " + "{" * 20_000, "40 levels"),
        ("ASK { FILTER (" + "1+" * MOST_TOKENS + "1) }", "4,000 tokens"),
        ("ASK { VALUES ?x { 1 } FILTER (" + "!" * MOST_TOKENS + "1) }", "4,000 tokens"),
        ("ASK { " + "a." * 5000 + " }", "4,000 tokens"),
    ],
    ids=["depth", "braces", "sum", "after values", "name"],
)
def test_sparql_beyond_the_limits(gearbox, liaison, text, said):
    assert said in refusal(liaison("query", gearbox, text))


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        (
            nested(DEEPEST).replace("?a ?b ?c", "?a lg:name 'cover'"),
            "true",
        ),  # 39 NOTs of a false pattern
        ("SELECT (COUNT(*) AS ?n) { VALUES (?x ?y) { " + "(1 UNDEF) " * MOST_TOKENS + "} }", "4000"),
    ],
    ids=["depth", "values"],
)
def test_sparql_within_the_limits(gearbox, liaison, text, answer):
    assert liaison("query", gearbox, text, "--format", "csv").out.lower().split()[1:] == [answer]


@pytest.mark.parametrize(
    ("text", "said"),
    [(BOMB, "500,000 values"), ("cases: " + "[" * 5000, "32 levels"), ("cases: &a [*a]", "repeats nothing")],
    ids=["aliases", "nesting", "cycle"],
)
def test_rule_tests_beyond_the_limits(liaison, tmp_path, text, said):
    liaison("rules", "new", tmp_path / "pack")
    (tmp_path / "pack/tests/rules.yaml").write_text(text)
    assert said in refusal(liaison("rules", "test", tmp_path / "pack"))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (TRIPLE_RULE + "_:x sh:path _:y . _:y sh:inversePath _:y .", "holds itself"),
        (TRIPLE_RULE + "_:x sh:union ( _:x ) .", "holds itself"),
        (SHAPE + "sh:sparql [ sh:select <<( <urn:a> <urn:b> <urn:c> )>> ] .", "triple"),
        ("<urn:a> <urn:b> " + "<<( <urn:a> <urn:b> " * 50_000 + "1" + " )>>" * 50_000 + " .", "triple"),
        (SHAPE + "sh:sparql [ sh:select [] ] .", "sh:select"),
        (SHAPE + "sh:rule [ sh:construct 'CONSTRUCT {} {}' ; sh:order 'first' ] .", "sh:order"),
        ("<urn:s> sh:targetClass 'part' ; sh:rule [ sh:construct 'CONSTRUCT {} {}' ] .", "sh:targetClass"),
        ("<urn:s> a 'shape' .", "rdf:type"),
        (SHAPE + "sh:in lg:Screw, lg:Nut .", "not a list"),
        ("<urn:p> sh:declare [ sh:prefix 'a' ; sh:namespace 'urn:a> b' ] .", "sh:namespace"),
        (
            SHAPE + "sh:rule [ sh:construct 'CONSTRUCT { $this <urn:n> ?m } "
            "{ { BIND (0 AS ?n) } UNION { $this <urn:n> ?n } BIND (?n + 1 AS ?m) }' ] .",
            "after 20 rounds",
        ),
    ],
    ids=[
        "path",
        "union",
        "triple term",
        "triple terms",
        "select",
        "order",
        "target",
        "type",
        "list",
        "iri",
        "rounds",
    ],
)
def test_a_pack_that_cannot_end_or_is_misbuilt(liaison, tmp_path, monkeypatch, text, said):
    monkeypatch.setattr("liaisongraph.inference.engine.ROUND_LIMIT", 20)  # each round is a fork
    (tmp_path / "intent.yaml").write_text("parts: {base: {category: custom}}")
    (tmp_path / "pack.ttl").write_text(text)
    done = liaison(
        "analyze", tmp_path / "intent.yaml", "-o", tmp_path / "out", "--rules", tmp_path / "pack.ttl"
    )
    assert said in refusal(done) and "pack.ttl" in done.err and not (tmp_path / "out").exists()


def test_a_text_file_beyond_the_limit(gearbox, liaison, tmp_path):
    with (tmp_path / "huge.rq").open("wb") as file:
        file.truncate(50 * 2**20 + 1)
    assert "over 50 MB" in refusal(liaison("query", gearbox, tmp_path / "huge.rq"))
