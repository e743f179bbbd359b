import pytest

from liaisongraph.authoring.lint.checks import check
from liaisongraph.authoring.new_pack import write_starter
from liaisongraph.authoring.suite import run_suite

pytestmark = pytest.mark.slow

TERMS = "ex:Link a owl:Class . ex:next a owl:ObjectProperty . ex:size a owl:DatatypeProperty ."


@pytest.fixture
def faults(pack):
    return lambda files: [f"{f.severity} {f.message}" for f in check([pack({"terms.ttl": TERMS, **files})])]


@pytest.mark.parametrize(
    ("construct", "where", "said"),
    [
        (
            "$this a ex:Big",
            "$this lg:diamter ?d",
            "line 5: lg:diamter is not in the ontology. Did you mean lg:diameter?",
        ),
        ("$this a ex:Big", "$this ex:sise ?d", "ex:sise is read, but no file defines it"),
        ("$this ex:twice ?sise", "$this ex:size ?size", "states ?sise, which its WHERE never binds"),
        ("$this a ex:Big", "$this ex:size ?size { FILTER (?size > 1) }", "uses ?size where it has no value"),
        (
            "$this ex:size ?more",
            "$this ex:size ?size BIND (?size + 1 AS ?more)",
            "error .* would never settle",
        ),
        (
            "$this ex:size ?m",
            "$this ex:size ?s FILTER (?s < 9) BIND (?s+1 AS ?m)",
            "warning .* only if a FILTER",
        ),
        ("$this ex:tag ?tag", "BIND (STRUUID() AS ?tag)", "gives other facts on every run"),
        ("$this a ex:Big", "$this ex:size ?size MINUS { $this ex:next ?n }", "uses MINUS"),
        ("$this a ex:Big", "$this lg:Screw ?any", "uses lg:Screw as a property"),
        ("$this a ex:Big", '$this lg:method "weld"', 'Try lg:method/lg:key "weld"'),
        ("$this a ex:Big", "$this a lg:Welding", "uses lg:Welding as a class"),
        ("$this a ex:Big", "$this rdfs:lable ?any", "Did you mean rdfs:label?"),
        ("$this a", "", "is not valid SPARQL"),
    ],
)
def test_one_fault_is_named(faults, rule, construct, where, said):
    [fault] = faults({"rules.ttl": rule("one", "ex:Link", construct, where)})
    assert all(piece in fault for piece in said.split(" .* "))


def test_a_loop_through_two_rules_is_found_and_plain_recursion_is_not(faults, rule):
    mint = 'BIND (IRI(CONCAT(STR($this), "/tag")) AS ?tag)'
    tag = rule("tag", "ex:Link", "?tag a ex:Tag", mint)
    spread = rule("spread", "ex:Link", "?next a ex:Link", "$this ex:next ?next")
    assert faults({"rules.ttl": tag + spread}) == []
    [fault] = faults({"rules.ttl": tag + rule("back", "ex:Tag", "$this a ex:Link", "")})
    assert "ex:tag would never settle" in fault


def test_a_negation_must_come_after_the_rules_that_state_it(faults, rule):
    last = rule("last", "ex:Link", "$this a ex:Last", "FILTER NOT EXISTS { $this ex:before ?any }")
    before = rule("before", "ex:Link", "$this ex:before ?next", "$this ex:next ?next")
    assert faults({"91-a/a.ttl": before, "92-b/b.ttl": last}) == []
    for files in ({"91-a/a.ttl": last, "92-b/b.ttl": before}, {"91-a/a.ttl": last + before}):
        [fault] = faults(files)
        assert "ex:last negates, counts or optionally reads ex:before before it has settled" in fault


def test_a_rule_may_say_that_it_means_the_facts_so_far(faults, rule):
    where = "FILTER NOT EXISTS { $this ex:before ?any }"
    early = rule("early", "ex:Link", "$this a ex:Early", where, "lg:readsSoFar ex:before ;")
    assert faults({"91-a/a.ttl": early, "92-b/b.ttl": rule("b", "ex:Link", "$this ex:before 1", "")}) == []


def test_a_property_shared_with_a_new_node_is_no_clash(faults, rule):
    bare = rule("bare", "ex:Link", "$this a ex:Bare", "FILTER NOT EXISTS { $this ex:size ?any }")
    tag = rule("tag", "ex:Link", "?tag a ex:Tag ; ex:size 1", 'BIND (IRI(CONCAT(STR($this), "/t")) AS ?tag)')
    assert faults({"91-a/a.ttl": bare, "92-b/b.ttl": tag}) == []


def test_every_broken_file_and_shape_is_named(faults):
    assert len(faults({"a.ttl": "ex:a ex:b", "b.ttl": "ex:a ;"})) == 2
    shapes = """
        ex:A a sh:NodeShape ; sh:targetclass lg:Part ; lg:code "a" ; sh:class ex:Link .
        ex:B sh:targetClass lg:Part ; sh:message "{?mass}" ;
            sh:property [ sh:path ex:size ; sh:minCount "x" ] ."""
    found = "\n".join(faults({"shapes.ttl": shapes}))
    for said in (
        "Did you mean sh:targetClass?",
        "ex:A has no target",
        "shows {?mass}",
        "sh:minCount must be",
    ):
        assert said in found


def test_a_change_to_nothing_and_a_method_with_no_key_are_named(faults):
    said = """
        <https://w3id.org/liaisongraph/rules#customPrat> sh:order 5 .
        ex:Stapling a lg:JoiningMethod ; rdfs:label "stapling" ."""
    found = "\n".join(faults({"changes.ttl": said}))
    assert "no rule or shape has that name. Did you mean rule:customPart?" in found
    assert "ex:Stapling has no lg:key" in found


def test_a_new_pack_is_clean_and_fully_tested(tmp_path):
    write_starter(tmp_path / "Acme rules")
    suite = run_suite([tmp_path / "Acme rules"])
    assert ([outcome.failures for outcome in suite.outcomes], suite.gaps) == ([[], []], [])
    assert check([tmp_path / "Acme rules"]) == []
