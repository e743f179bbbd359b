import pytest

from liaisongraph.errors import LiaisonError
from liaisongraph.inference.knowledge import load_knowledge

LIMIT = """ex:limit a lg:Parameter ; lg:value 20 ; qudt:hasUnit unit:KiloGM ;
    rdfs:comment "One person's lift." ."""
PARTS = ":a a lg:Part ; ex:mass 15e0 . :b a lg:Part ; ex:mass 25e0 ."
SHAPE = """ex:Lift sh:targetClass lg:Part ;
    sh:sparql [ sh:select "SELECT $this { $this ex:mass ?m FILTER (?m > lg:valueOf( ex:limit )) }" ] ."""


@pytest.fixture
def heavy(rule):
    return LIMIT + rule(
        "heavy", "lg:Part", "$this a ex:Heavy", "$this ex:mass ?m FILTER (?m>lg:valueOf(ex:limit))"
    )


@pytest.mark.parametrize(
    ("value", "expected"), [("20", ["b"]), ("1e1", ["a", "b"]), ("-0.5", ["a", "b"]), ("25.0", [])]
)
def test_a_later_pack_sets_a_parameter_for_rules_and_shapes(bench, heavy, value, expected):
    run = bench(PARTS, heavy + SHAPE, f"ex:limit lg:value {value} .")
    assert len(run.findings("lift")) == len(expected)
    assert run.names("?x a ex:Heavy") == expected
    assert run.holds(f"ex:limit lg:value ?value FILTER (?value = {value})")


def test_a_rule_knows_its_parameters(pack, heavy):
    [rule] = [rule for rule in load_knowledge([pack(heavy)]).rules if rule.name == "ex:heavy"]
    assert [tuple(each)[1:] for each in rule.parameters] == [("ex:limit", 20, "kg", "One person's lift.")]


def test_a_call_inside_a_string_stays_text(bench, rule):
    says = rule("says", "lg:Part", "$this ex:says ?text", "BIND ('lg:valueOf(ex:nothing)' AS ?text)")
    assert bench(PARTS, says).infer().holds(":a ex:says 'lg:valueOf(ex:nothing)'")


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("ex:limt lg:value 3 .", "ex:limt is no parameter. Did you mean ex:limit"),
        ('ex:limit lg:value "3 kg" .', "pack1.*ex:limit needs one lg:value that is a number"),
        ("ex:limit lg:value 3, 4 .", "needs one lg:value"),
        ("ex:limit rdf:value 3 .", "Use lg:value"),
        (SHAPE.replace("ex:limit", "ex:limits"), "ex:limits is no parameter"),
    ],
)
def test_a_setting_that_would_do_nothing_is_refused(pack, heavy, setting, message):
    with pytest.raises(LiaisonError, match=message):
        load_knowledge([pack(heavy), pack(setting)])
