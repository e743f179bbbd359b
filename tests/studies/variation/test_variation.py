"""Variation against closed forms: a stack, a roller in a vee, a one-way clutch, fits, tapers and cams."""

import json
import math
import re

import numpy as np
import pytest

import liaisongraph
from liaisongraph.errors import LiaisonError
from liaisongraph.mechanics.deviations import Source
from liaisongraph.studies.variation.reader import read
from liaisongraph.studies.variation.results import facts_of
from liaisongraph.studies.variation.stackups import vary

from . import scenes
from .scenes import CLUTCH_ROLLER, HUB_FLAT, RING, ROLLER, ROLLER_OFFSET, VEE_HALF_ANGLE


def run(text, samples=1, name="intent.yaml", askew=False, **options):
    with scenes.bench(askew).constrained(text, name) as exact:
        return vary(exact, samples, intent=name, **options)


def recorded(text, samples=1, name="intent.yaml", askew=False, **options):
    bench = scenes.bench(askew)
    with bench.constrained(text, name) as exact:
        return bench.read_back(facts_of(vary(exact, samples, intent=name, **options)), read)


def measured(text, samples=1, **options):
    result = recorded(text, samples, **options)
    assert not result["refused"]
    return result["measurements"][0]


def sensitivities(row):
    return {(each["parts"][0], each["kind"]): each["sensitivity"] for each in row["contributors"]}


def around(middle, half):
    return pytest.approx([middle - half, middle + half], abs=1e-6)


def drawn(study, part, kind):
    """The deviations of one source in the first batch of samples."""
    (source,) = (s for s in study.results[0].stack.rates if re.fullmatch(rf"{part}/\d+/{kind}", s.key))
    return source.draw(study.samples, (study.seed, 0))[:, 0]


END_GAP = """
measurements:
  end gap:
    gap: [{part: third, face: +x}, {part: channel, form: flat, direction: -x, face: [75.5, 15, 310]}]
    limits: [0.3, 0.8]
"""
STACK = f"""{END_GAP}
tolerances:
  - {{part: first, face: +x, from: -x, offset: 0.1}}
  - {{part: second, face: +x, from: -x, offset: ±0.2}}
  - {{part: third, face: +x, from: -x, offset: [-0.1, 0]}}
  - {{part: channel, face: [75.5, 15, 310], offset: 0.15}}
"""


def test_a_linear_stack():
    row, halves = measured(STACK, 4000), np.array([0.2, 0.15, 0.1, 0.05])
    sigma = math.hypot(*halves) / 3
    assert (row["nominal"], row["worst_case"], row["rss"]) == (
        0.5,
        around(0.55, 0.5),
        around(0.55, 3 * sigma),
    )
    assert [each["parts"] for each in row["contributors"]] == [["second"], ["channel"], ["first"], ["third"]]
    assert set(sensitivities(row).values()) == {-1}
    assert [each["share"] for each in row["contributors"]] == pytest.approx(
        100 * halves**2 / (halves**2).sum(), abs=1e-3
    )
    expected = 100 * math.erf(0.25 / sigma / math.sqrt(2))
    assert row["normal_yield"] == pytest.approx(expected)
    assert row["yield_interval"][0] < expected < row["yield_interval"][1]
    assert row["monte_carlo"]["sigma"] == pytest.approx(sigma, rel=0.03)
    assert sum(row["monte_carlo"]["histogram"]["counts"]) == 4000


def test_a_datum_s_own_tolerance_cancels_and_a_later_entry_wins():
    general = f"{END_GAP}tolerances:\n  - {{part: second, offset: 0.3}}\n"
    assert measured(general)["worst_case"] == around(0.5, 0.6)
    later = general + "  - {part: second, face: +x, from: -x, offset: 0.1}"
    assert measured(later)["worst_case"] == around(0.5, 0.1)


def test_the_seed_alone_decides_the_samples():
    first, again, other = (run(STACK, 50, seed=seed).results[0].values for seed in (1, 1, 2))
    assert (first == again).all()
    assert (first != other).all()


def vee(diameter=0.1, tilt=0.2):
    return f"""
tolerances:
  - {{part: drum, diameter: {diameter}}}
  - {{part: vee, touching: drum, offset: {diameter / 2}, tilt: {tilt}}}
measurements:
  height: {{distance: [{{part: vee, face: -y}}, {{part: drum, form: shaft}}]}}
"""


def test_a_roller_in_a_vee():
    row, sine = measured(vee()), math.sin(VEE_HALF_ANGLE)
    assert row["nominal"] == pytest.approx(10 + ROLLER / sine)
    # A flank tilts about its middle, which the roller touches at this distance.
    arm = abs(15 / math.cos(VEE_HALF_ANGLE) - ROLLER / math.tan(VEE_HALF_ANGLE))
    rates = {("drum", "diameter"): 1, ("vee", "offset"): 1, ("vee", "tilt"): math.radians(arm)}
    assert sensitivities(row) == pytest.approx({key: rate / 2 / sine for key, rate in rates.items()}, 1e-5)
    assert row["worst_case"] == around(row["nominal"], (0.2 + 0.4 * math.radians(arm)) / 2 / sine)


def test_the_flanks_of_a_vee_set_its_angle():
    text = vee().split("measurements")[0] + (
        "measurements:\n  opening:\n    angle: [{part: vee, direction: [0.866, 0.5, 0], form: flat},"
        " {part: vee, direction: [-0.866, 0.5, 0], form: flat}]\n    within: 30'"
    )
    with pytest.raises(LiaisonError, match="not a unit"):
        run(text)
    row = measured(text.replace("30'", "0.5 deg"))
    assert (row["worst_case"], row["limits"]) == (around(60, 0.4), around(60, 0.5))


def clutch(scale=1.0, flat="{part: hub, touching: wedger}"):
    return f"""
tolerances:
  - {{part: hub, touching: wedger, offset: {0.05 * scale}}}
  - {{part: wedger, diameter: {0.02 * scale}}}
  - {{part: race, size: 101.6, diameter: {0.025 * scale}}}
measurements:
  pressure angle:
    angle: [{flat}, {{part: wedger, form: shaft}}]
    vertex: {{part: race, size: 101.6}}
    within: 0.6
"""


def test_a_one_way_clutch_to_first_order():
    """cos φ = (a + c) / (e − c), for a flat at a, a roller of radius c and a ring of radius e."""
    row, reach = measured(clutch()), RING - CLUTCH_ROLLER
    cosine, rate = (HUB_FLAT + CLUTCH_ROLLER) / reach, math.degrees(1) / ROLLER_OFFSET
    assert row["nominal"] == pytest.approx(math.degrees(math.acos(cosine)))
    assert sensitivities(row) == pytest.approx(
        {
            ("hub", "offset"): -rate,
            ("wedger", "diameter"): -rate * (1 + cosine) / 2,
            ("race", "diameter"): rate * cosine / 2,
        },
        rel=1e-5,
    )


def test_each_sample_of_the_clutch_follows_the_closed_form_or_does_not_go_together():
    study = run(clutch(scale=8), 400)
    a = HUB_FLAT + drawn(study, "hub", "offset")
    c = CLUTCH_ROLLER + drawn(study, "wedger", "diameter") / 2
    cosine = (a + c) / (RING + drawn(study, "race", "diameter") / 2 - c)
    values, fits = study.results[0].values, cosine < 1
    assert 3 < (~fits).sum() == recorded(clutch(scale=8), 400)["measurements"][0]["monte_carlo"]["failed"]
    assert values[fits] == pytest.approx(np.degrees(np.arccos(cosine[fits])), abs=1e-4)
    assert not study.results[0].good[~fits].any()


EVERYTHING = "tolerances: {part: '*', offset: 0.002, diameter: 0.002, position: 0.002, tilt: 0.002}\n"
ANYWHERE = """
measurements:
  clutch:
    angle: [{part: hub, touching: wedger}, {part: wedger, form: shaft}]
    vertex: {part: race, size: 101.6}
  vee: {distance: [{part: vee, face: 0}, {part: drum, form: shaft}]}
  spigot: {gap: [{part: socket, form: bore}, {part: cap, size: 20}]}
  lean: {angle: [{part: socket, form: bore}, {part: cap, size: 50}]}
  lid: {distance: [{part: base, face: 0}, {part: lid, face: 0}]}
"""


def test_monte_carlo_agrees_with_the_linear_result_for_small_tolerances():
    rows = recorded(EVERYTHING + ANYWHERE, 2000)["measurements"]
    signed = [row for row in rows if row["signed"]]
    assert [row["name"] for row in signed] == ["clutch", "vee", "lid"]
    for row in signed:
        (low, high), sampled = row["rss"], row["monte_carlo"]
        assert sampled["sigma"] == pytest.approx((high - low) / 6, rel=0.05)
        assert sampled["mean"] == pytest.approx((low + high) / 2, abs=0.1 * sampled["sigma"])


def test_moving_and_turning_change_no_result():
    here, there = (recorded(EVERYTHING + ANYWHERE, 100, askew=a)["measurements"] for a in (False, True))
    assert len(here) == 5
    for one, other in zip(here, there, strict=True):
        for key in ("nominal", "worst_case", "rss"):
            assert one[key] == pytest.approx(other[key], abs=1e-5), (one["name"], key)
        assert one["monte_carlo"]["range"] == pytest.approx(other["monte_carlo"]["range"], abs=1e-5)


RUNOUT = "measurements: {off centre: {distance: [{part: socket, form: bore}, {part: cap, size: 50}]}}\n"


def test_a_spigot_floats_in_its_clearance():
    row = measured(RUNOUT, 2000)
    assert row["worst_case"] == pytest.approx([0, 0.1])
    assert row["monte_carlo"]["mean"] == pytest.approx(2 / 3 * 0.1, rel=0.03)  # evenly over a disc
    sized = (
        RUNOUT
        + "tolerances: [{part: cap, size: 20, diameter: [-0.06, 0]}, {part: cap, size: 50, position: 0.2}]"
    )
    assert measured(sized)["worst_case"] == pytest.approx([0, 0.1 + 0.03 + 0.1])
    assert measured(sized, with_play=False)["worst_case"] == pytest.approx([0, 0.1])
    assert recorded(sized, with_play=False)["idle_tolerances"] == []
    assert recorded(RUNOUT + "tolerances: {part: drum, diameter: 1}")["idle_tolerances"] == [2]


def test_a_radial_gap_closes_from_one_side():
    text = "measurements: {ring: {gap: [{part: socket, form: bore}, {part: cap, size: 20}], at-least: 0.05}}"
    row = measured(text, 2000)
    assert row["worst_case"] == pytest.approx([0, 0.1], abs=1e-6)
    assert row["yield"] == pytest.approx(25, abs=2.5)  # the inner half of the radius


def test_a_taper_sinks_by_its_offset_over_the_sine():
    text = """
tolerances: [{part: seat, form: cone, offset: 0.01}, {part: plug, form: cone, offset: 0.01}]
measurements: {stand: {distance: [{part: seat, face: +z}, {part: plug, face: +z}]}}
"""
    assert sensitivities(measured(text)) == pytest.approx(
        {("seat", "offset"): math.sqrt(17), ("plug", "offset"): math.sqrt(17)}
    )


@pytest.mark.parametrize(("part", "form"), [("follower", "shaft"), ("crossbar", "shaft"), ("tip", "sphere")])
def test_a_cam_pushes_what_bears_on_it(part, form):
    text = f"""
tolerances: [{{part: cam, diameter: [0, 0.2]}}, {{part: {part}, diameter: [0, 0.1]}}]
measurements: {{apart: {{distance: [{{part: cam, form: shaft}}, {{part: {part}, form: {form}}}]}}}}
"""
    row = measured(text)
    assert row["worst_case"] == around(row["nominal"] + 0.075, 0.075)


def test_solving_only_the_loaded_contacts_changes_no_sample(monkeypatch):
    text = EVERYTHING + END_GAP.replace("third", "first").replace("[0.3, 0.8]", "[55, 56]")
    whole = run(text, 50).results[0].values
    monkeypatch.setattr("liaisongraph.studies.variation.stackups._MOST_BODIES", 1)
    assert run(text, 50).results[0].values == pytest.approx(whole, abs=1e-5)


def test_the_releases_decide_which_face_turns_the_block():
    text = """
tolerances: {part: bracket, touching: block, tilt: 0.1}
measurements: {lean: {angle: [{part: bracket, face: -z}, {part: block, face: +z}], about: y}}
"""
    override = "constraints: {parts: [block, bracket], on: {part: block, face: -z}, release: turn y}"
    for extra, face, assumed in (("", "+z", 1), (override, "+x", 0)):
        row = measured(text + extra)
        ((words, sensitivity),) = ((each["words"], each["sensitivity"]) for each in row["contributors"])
        assert (words[-3:-1], sensitivity, len(row["assumed_releases"])) == (face, 1, assumed)


def test_a_diamond_pin_levers_the_lid():
    """The lid's end is 20 mm beyond one of two pegs that are 60 mm apart."""
    z = scenes.height_of(scenes.pegged) + 10
    text = f"""
tolerances: {{part: base, form: shaft, position: 0.1}}
measurements: {{flush: {{distance: [{{part: base, face: +y}}, {{part: lid, face: +y}}], at: [100, 40, {z}]}}}}
"""
    assert [each["sensitivity"] for each in measured(text)["contributors"]] == pytest.approx(
        [4 / 3, 1 / 3], 1e-5
    )


def test_a_face_with_no_tolerance_is_named():
    row = measured(vee().replace("  - {part: drum, diameter: 0.1}\n", ""))
    assert ("drum", "diameter", 1) in [
        (e["parts"][0], e["kind"], e["sensitivity"]) for e in row["untoleranced"]
    ]


def with_hint(text, refusal):
    return f"{text}\nconstraints: [{refusal['hint'].partition(': ')[2]}]"


def test_a_free_slide_is_named_and_the_hint_settles_it():
    text = "measurements: {side: {distance: [{part: bracket, face: +y}, {part: block, face: +y}]}}"
    (refusal,) = recorded(text)["refused"]
    assert refusal["cause"] == "it changes with the free translation along y between block and bracket"
    assert measured(with_hint(text, refusal))["nominal"] == 10


def test_a_dead_centre_does_not_pass_for_determined():
    text = """
tolerances: {part: rod, form: bore, position: 0.1}
measurements: {reach: {distance: [{part: bed, form: shaft}, {part: slider, face: +x}]}}
"""
    (refusal,) = recorded(text)["refused"]
    assert [each["kind"] for each in refusal["free"]] == ["turn"]
    assert measured(with_hint(text, refusal))["worst_case"] == around(137, 0.1)


def test_parts_that_nothing_connects_are_refused():
    text = "measurements: {far: {distance: [{part: lid, face: +z}, {part: block, face: +z}]}}"
    assert recorded(text)["refused"][0]["cause"] == "nothing connects lid and block"


@pytest.mark.parametrize("axes", [1, 2, 3])
@pytest.mark.parametrize("uniform", [False, True])
def test_draws_have_the_stated_spread(axes, uniform):
    source = Source("any", axes, -0.3, 0.3, uniform, sigmas=4)
    draws = source.draw(20_000, (0,))
    assert draws.std(axis=0) == pytest.approx(0.3 / (math.sqrt(axes + 2) if uniform else 4), rel=0.02)
    assert not uniform or 0.299 < np.linalg.norm(draws, axis=1).max() <= 0.3


TOP, SIDE, FOOT = (f"{{part: block, face: {side}}}" for side in ("+z", "+x", "-z"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("tolerances: {part: block, face: +z}", "give an “offset”"),
        ("tolerances: {part: block, face: +z, diameter: 0.1}", "suits none of the faces"),
        ("tolerances: {part: block, form: bore, diameter: 0.1}", "no such face"),
        ("tolerances: {part: block, offset: -0.1}", "must not be negative"),
        ("tolerances: {part: block, offset: 0.1, distribution: unifrom}", "Did you mean “uniform”"),
        (
            "tolerances: [{part: block, face: +z, from: -z, offset: 1},"
            " {part: block, face: -z, from: +z, offset: 1}]"
            f"\nmeasurements: {{m: {{distance: [{TOP}, {FOOT}]}}}}",
            "toleranced from itself",
        ),
        (f"measurements: {{m: {{distance: [{TOP}, {SIDE}]}}}}", "not parallel"),
        (f"measurements: {{m: {{distance: [{TOP}, {TOP}]}}}}", "both ends are one face"),
        (f"measurements: {{m: {{distance: [{TOP}, {{part: block}}]}}}}", "6 faces of block match"),
        (f"measurements: {{m: {{gap: [{TOP}, {{part: bracket, face: +z}}]}}}}", "look the same way"),
        (f"measurements: {{m: {{gap: [{TOP}, {FOOT}], limits: [2, 1]}}}}", "lower limit must come first"),
        (f"measurements: {{m: {{angle: [{TOP}, {FOOT}], at-most: 1 mm}}}}", "not a unit"),
        (f"measurements: {{m: {{angle: [{TOP}, {FOOT}], about: z}}}}", "points along the axis"),
    ],
)
def test_bad_input_is_refused_with_its_line(text, cause):
    with pytest.raises(LiaisonError, match=rf"intent\.yaml, line 1: .*{cause}"):
        run(text)


TURTLE = """
@prefix lg: <https://w3id.org/liaisongraph/ontology#> .
[] a lg:Tolerance ; lg:tolerancedPart [ lg:name "drum" ] ;
    lg:toleranceKind lg:DiameterTolerance ; lg:upperDeviation 0.1 .
[] a lg:Measurement ; lg:name "height" ; lg:measurementKind lg:DistanceMeasurement ; lg:allowedDeviation 1 ;
    lg:fromFace [ lg:ofPart [ lg:name "vee" ] ; lg:faceIndex 0 ] ;
    lg:toFace [ lg:ofPart [ lg:name "drum" ] ; lg:faceIndex 0 ] .
[] a lg:DirectionChoice ; lg:chosenBetween [ lg:name "vee" ], [ lg:name "drum" ] ;
    lg:directionState lg:HeldDirection ; lg:directionKind "slide" ; lg:frame [ lg:dx 0 ; lg:dy 0 ; lg:dz 2 ] .
"""


def test_turtle_states_the_same():
    row = measured(TURTLE, name="intent.ttl")
    assert (row["name"], row["worst_case"], row["limits"]) == ("height", around(26, 0.1), around(26, 1))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("faceIndex 0 ] .", "faceIndex 99 ] ."),
        ("; lg:upperDeviation 0.1", ""),
        ("lg:toFace", "lg:vertexFace"),
        ("lg:DiameterTolerance", "lg:Welding"),
        ("lg:dz 2", "lg:dz 0"),
    ],
)
def test_turtle_by_halves_is_refused(old, new):
    with pytest.raises(LiaisonError, match=r"intent\.ttl.* must"):
        run(TURTLE.replace(old, new), name="intent.ttl")


def test_the_command_records_results_and_refuses_what_is_free(tmp_path, liaison):
    out, intent = tmp_path / "out", tmp_path / "intent.yaml"
    free = "  end: {distance: [{part: vee, face: +z}, {part: drum, face: +z}]}\n"
    limited = vee().replace("shaft}]}", "shaft}], within: 0.05}")
    intent.write_text(f"parts: {{drum: {{category: custom}}}}{limited}{free}", encoding="utf-8")
    liaisongraph.analyze(scenes.write_step(scenes.vee, tmp_path / "vee.step"), out, intent=intent)
    done = liaison("variation", out, "--json", "--samples", 500)
    assert done.status == 2
    assert (
        "line 7: “end” is not determined by the contacts: it changes with the free translation along z"
        in done.err
    )
    (row,), project = json.loads(done.out)["measurements"], liaisongraph.load(out)
    assert [each["yield"] for each in project.query("measurements")] == [None, pytest.approx(row["yield"])]
    assert project.query("contributors")[0]["contributor"].startswith("diameter of drum")
    assert {each["code"] for each in project.summary["findings"]} == {
        "out-of-limits",
        "measurement-undetermined",
    }


def test_a_contributor_names_the_toleranced_one_of_two_coplanar_faces():
    z = scenes.height_of(scenes.stack) + 20
    faces = set()
    for x in (-5, 80):  # the tops of the channel's two walls
        top = f"{{part: channel, face: [{x}, 10, {z}]"
        text = f"""
tolerances: {top}, offset: 0.1}}
measurements: {{height: {{distance: [{{part: channel, face: -z}}, {{part: channel, face: +z}}]}}}}
"""
        (contributor,) = measured(text)["contributors"]
        model = scenes.bench(False).model
        shape = next(model.shapes[part.shape] for part in model.parts if part.path == "channel")
        assert shape.faces[contributor["face"]].centroid[0] == pytest.approx(x, abs=1)
        assert f"face {contributor['face']} " in contributor["words"]
        faces.add(contributor["face"])
    assert len(faces) == 2
