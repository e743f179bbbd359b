"""Reading an intent file: the ways in which people write one, and the refusals."""

import json
import random
import re
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from ruamel.yaml import YAML

from liaisongraph.errors import LiaisonError
from liaisongraph.graph.terms import LG
from liaisongraph.intent.reader import intent_from, read_intent
from liaisongraph.intent.schema import json_schema
from liaisongraph.support import units
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.records import Model
from tests.support.models import model_of

from .outcome import Bench

ROOT = Path(__file__).parents[2]
FULL = """\
format: 1
ground: base
attributes: {customer: ACME, batch: 12, code: "007"}
materials:
  S235: {density: 7.85 g/cm3, youngs-modulus: 210 GPa, poisson-ratio: 0.3}
parts:
  "*": {material: S235}
  größe 007: {material: S235, category: custom, attributes: {finish: zinc}}
liaisons:
  - parts: [base, größe 007]
    intent: revolute
    at: [1 in, 20, 10]
    axis: z
    limits: {turn: [-10, 0.25 turn]}
    relationships:
      - {kind: against, between: [{part: base, face: +z}, {part: größe 007, face: -z}]}
    joining:
      - {method: rivet, at: [25.4, 20, 10], diameter: 0.25 in, process: {force: 12 kN}}
      - {method: weld, form: spot, spots: [[5, 5, 10]], groove: {shape: v, angle: 60}, fixture: [[0, 0, 0]]}
  - {parts: [base, foot], joining: glue}
loads:
  lifting:
    - {part: größe 007, force: [0, 0, -2 kN], at: [5, 5, 20]}
    - {entities: {part: base, face: -z}, held: true}
waivers:
  - {code: over-constrained, parts: [base, größe 007], reason: It is welded for transport.}
"""


@pytest.fixture(scope="module")
def bench():
    foot = cad.box(10, 10, 5, (0, 0, -5))
    solids = {"base": cad.box(60, 40, 10), "größe 007": cad.box(60, 40, 10, (0, 0, 10))}
    solids |= {f"foot[{n}]": (foot, cad.placement((x, 0, 0))) for n, x in enumerate((0, 50, 200), 1)}
    return Bench(model_of(solids))


def facts_of(facts):
    return {str(triple) for triple in facts if triple.predicate not in (LG.sourceLine, LG.message)}


def test_values_arrive_in_the_units_of_the_graph(bench):
    [row] = bench.stated(FULL).select(
        """SELECT * { ?design lg:greatestAngle ?angle ; lg:frame/lg:x ?x .
            ?rivet lg:method lg:Riveting ; lg:diameter ?diameter ; lg:stackThickness ?stack .
            ?material lg:density ?density ; lg:youngsModulus ?modulus . ?load lg:forceZ ?force }"""
    )
    numbers = [row[name] for name in ("angle", "x", "diameter", "stack", "density", "modulus", "force")]
    assert numbers == pytest.approx([90, 25.4, 6.35, 20, 7850, 210_000, -2000])


def test_attributes_keep_their_types(bench):
    rows = bench.stated(FULL).select(
        "SELECT ?name ?value { ?any lg:attribute [ lg:name ?name ; lg:value ?value ] }"
    )
    assert {row["name"]: row["value"] for row in rows} == {
        "customer": "ACME",
        "batch": 12,
        "code": "007",
        "finish": "zinc",
    }


def test_a_waiver_accepts_its_finding_and_a_part_that_was_passed_over_is_named(bench):
    outcome = bench.outcome(FULL)
    assert outcome.findings("base")["over-constrained"]["waived"] == "It is welded for transport."
    assert [row["parts"][1] for row in outcome.summary["liaisons"] if row["joinings"]] == [
        "foot-1",
        "foot-2",
        "groe-007",
    ]
    assert "foot #3" in outcome.findings("foot-3")["intent-not-applied"]["message"]


@pytest.mark.parametrize(
    ("text", "table", "value"),
    [
        ("1/4 in", units.LENGTH, 6.35),
        ("1½″", units.LENGTH, 38.1),
        ("−2.5MM", units.LENGTH, -2.5),
        ("50 µm", units.LENGTH, 0.05),
        ("90°", units.ANGLE, 90),
        ("2 N·m", units.MOMENT, 2),
        ("1 ft-lb", units.MOMENT, 1.3558179),
        ("1 ksi", units.STRESS, 6.894757),
        ("0.284 lb/in³", units.DENSITY, 7861.093),
    ],
)
def test_units(text, table, value):
    assert units.quantity(text, table) == pytest.approx(value)


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "windows": lambda text: text.replace("\n", "\r\n").encode(),
    "upper-case keys": lambda text: re.sub(
        r"\b(liaisons|intent|method|joining|revolute|rivet|base)\b", lambda m: m[0].upper(), text
    ).encode(),
    "underscores": lambda text: text.replace("youngs-modulus", "Youngs_Modulus").encode(),
    "decomposed": lambda text: text.replace("ö", "o\u0308").encode(),
    "no-break indent": lambda text: text.replace("\n  ", "\n\xa0\xa0").encode(),
    "marked": lambda text: f"%YAML 1.1\n---\n{text}...\n".encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_file_as_people_save_it_gives_the_same_facts(way, bench, tmp_path):
    path = tmp_path / "intent.yaml"
    path.write_bytes(SAVED[way](FULL))
    assert facts_of(bench.applied(read_intent(path))) == facts_of(bench.declared(FULL))


def test_json_gives_the_same_facts(bench):
    text = json.dumps(YAML(typ="safe").load(FULL), indent="\t")
    assert facts_of(bench.declared(text, "intent.json")) == facts_of(bench.declared(FULL))


def test_aliases_and_merges_repeat_an_entry(bench):
    short = (
        "liaisons: {parts: [base, gr*], joining: [&r {method: rivet, diameter: 4}, {<<: *r, diameter: 5}]}"
    )
    long = short.replace("&r ", "").replace("<<: *r", "method: rivet")
    assert facts_of(bench.declared(short)) == facts_of(bench.declared(long))


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("    intent:", "    intnet:", "line 11: there is no key “intnet” here. Did you mean “intent”?"),
        ("[base, foot]", "[base, fot]", "line 20: there is no part “fot”. Did you mean “foot”?"),
        (
            "method: rivet",
            "method: rivit",
            "line 18: there is no joining method “rivit”. Did you mean “rivet”?",
        ),
        (
            "intent: revolute",
            "intent: revolut",
            "line 11: there is no joint kind “revolut”. Did you mean “revolute”?",
        ),
        ("0.25 in", "0.25 kg", "line 18: in “diameter”, “kg” is not a unit of this quantity"),
        ("0.25 in", '"6,35"', "line 18: “diameter” must have a decimal point"),
        ("0.25 in", "-1", "line 18: “diameter” must be greater than zero"),
        ("0.25 in", ".nan", "line 18: “diameter” must be a number"),
        ("[1 in, 20, 10]", "[1, 2]", "line 12: “at” must be a list of three numbers"),
        ("    axis: z", "    axis: z\n    Axis: x", "line 14: “Axis” was given already, on line 13"),
        ("    axis: z", "\taxis: z", "line 13: is not valid YAML"),
        ("    axis: z", "    pitch: 2", "line 10: a revolute joint has no “pitch”"),
        (", reason: It is welded for transport.", "", "line 26: “reason” is missing. Say why"),
        (
            "code: over-",
            "code: ovre-",
            "line 26: there is no finding code “ovre-constrained”. Did you mean “over-",
        ),
        (
            '"*": {material: S235}',
            '"*": {material: S253}',
            "line 7: there is no material “S253”. Did you mean “S235”?",
        ),
        ("[-10, 0.25 turn]", "[10, 0.25 turn]", "line 14: “turn” must include 0"),
        ("diameter: 0.25 in", "tight: false", "line 18: riveting has no “tight”"),
        ('"*":', "*:", "line 7: is not valid YAML"),
        ("face: +z", "face: 99", "line 16: base has no face with the number 99"),
        ("face: +z", "face: [0, 0, 90]", "line 16: base has no face at that point"),
        ("part: größe 007, force", "part: foot, force", "line 23: “foot” names 3 parts, where one is needed"),
        ("[base, foot]", "[base, base]", "line 20: both names stand for base"),
        ("format: 1", "novelty: 1\nformat: 2", "line 2: states format 2"),
    ],
)
def test_a_slip_is_refused_with_its_line(old, new, said, bench):
    assert old in FULL
    with pytest.raises(LiaisonError) as refusal:
        bench.declared(FULL.replace(old, new))
    assert f"intent.yaml, {said}" in str(refusal.value)


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (BOMB, "intent-too-large"),
        ("[" * 100, "intent-too-large"),
        ("#" * 5_000_001, "intent-too-large"),
        ("liaisons: &self [*self]", "intent-syntax"),
        ("ground: a\n---\nground: b", "intent-syntax"),
    ],
    ids=["aliases", "nesting", "size", "cycle", "two documents"],
)
def test_limits(text, code, bench):
    with pytest.raises(LiaisonError) as refusal:
        bench.declared(text)
    assert refusal.value.code == code


TURTLE = """
@prefix : <urn:mine#> .
:base a lg:Part ; lg:name "base" ; lg:grounded true ; lg:material :steel .
:steel a lg:Material ; lg:name "S235" .
[] a lg:Liaison ; lg:involvesPart :base, [ lg:name "Größe 007" ] ;
    lg:designedJoint lg:FixedJoint ;
    lg:joining [ lg:method lg:Riveting ; lg:diameter 6 ; lg:frame [ lg:x 25 ; lg:y 20 ; lg:z 10 ] ] .
"""


def test_turtle_is_checked_as_yaml_is(bench):
    outcome = bench.outcome(TURTLE, "intent.ttl")
    assert (
        "rotation about the rivet at (25, 20, 10)" in outcome.findings("base")["under-constrained"]["message"]
    )
    assert np.abs(outcome.liaison("base", "groe-007")["axis"]["direction"]).tolist() == [0, 0, 1]


def test_turtle_alone_makes_its_parts():
    graph = Bench().stated(TURTLE, "intent.ttl")
    assert [graph.label(part) for part in graph.instances(LG.Part)] == ["base", "Größe 007"]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            "lg:Riveting",
            "lg:Rivetting",
            "line 7: lg:Rivetting is not in the ontology. Did you mean lg:Riveting?",
        ),
        ('"base"', '"bass"', "line 3: there is no part “bass”. Did you mean “base”?"),
        ("lg:x 25", 'lg:x "far"', "line 7: lg:x must have a value of xsd:double"),
        ("lg:designedJoint", "lg:joint", "line 6: lg:joint is worked out"),
    ],
)
def test_a_slip_in_turtle_is_refused_with_its_line(old, new, said, bench):
    with pytest.raises(LiaisonError, match=re.escape(said)):
        bench.declared(TURTLE.replace(old, new), "intent.ttl")


PIECES = ["", "[0, 0, 0]", "[]", "{}", "-1", "1e999", '"*"', "&a", "!x", '"\\U', "true", *"\t\0~0*?:,'x"]


@pytest.mark.parametrize(
    ("text", "name"), [(FULL, "intent.yaml"), (TURTLE, "intent.ttl")], ids=["yaml", "turtle"]
)
def test_a_damaged_file_is_read_or_refused_on_one_line(text, name, bench):
    chance, refused = random.Random(4), 0
    tokens = re.findall(r"\[[^][{}]*\]|[\w.:+-]*\w|.|\n", text)
    words = [number for number, token in enumerate(tokens) if token.strip()]
    for _ in range(60):
        damaged = list(tokens)
        damaged[chance.choice(words)] = chance.choice([*PIECES, *(tokens[n] for n in words)])
        try:
            bench.declared("".join(damaged), name)
        except LiaisonError as error:
            refused += 1
            assert str(error).startswith(name) and "\n" not in str(error)
    assert refused > 30


def test_the_published_schema_is_current():
    """To renew it: liaison intent schema > docs/intent.schema.json"""
    assert json.loads((ROOT / "docs/intent.schema.json").read_text("utf-8")) == json_schema()


def test_the_schema_accepts_what_the_reader_does_and_refuses_a_wrong_key():
    validator = jsonschema.Draft202012Validator(json_schema())
    for text in (FULL, (ROOT / "examples/gearbox.yaml").read_text("utf-8")):
        validator.validate(YAML(typ="safe").load(text))
    assert not validator.is_valid(YAML(typ="safe").load(FULL.replace("method:", "metod:")))


def test_parts_are_found_in_a_graph_that_has_no_geometry(bench):
    facts = bench.applied(
        intent_from("liaisons: {parts: [base, foot-3], intent: fixed}", Path("a.yaml")), Model()
    )
    assert [triple.object.value for triple in facts if triple.predicate == LG.measurable] == ["false"]
