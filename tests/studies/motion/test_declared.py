"""Mechanisms that only an intent file describes, and the command."""

import json
import math

import numpy as np
import pytest

import liaisongraph
from liaisongraph.project.project import Project

from .studies import joint, results, run

TILT = math.radians(30)


def pair(base, part, at, intent="revolute", axis="z", **more):
    return {"parts": [base, part], "intent": intent, "at": at, "axis": axis, **more}


def loop(name, pins, **first):
    """Hinged links: name1 is the first after the frame."""
    parts = ["frame", *(f"{name}{n}" for n in range(1, len(pins))), "frame"]
    return [pair(*parts[n : n + 2], [*pin, 0], **(first if n == 0 else {})) for n, pin in enumerate(pins)]


def mesh(parts, axes, **more):
    selectors = [{"part": p, "axis": at, "direction": to} for p, (at, to) in zip(parts, axes, strict=True)]
    return {"parts": parts, "axes": selectors, **more}


INTENT = {
    "ground": "frame",
    "liaisons": [
        *loop("flat", [(0, 0), (40, 0), (100, 0)]),
        *loop("parallel", [(0, 0), (0, 30), (80, 30), (80, 0)]),
        *loop("five", [(0, 0), (-5, 10), (40, 70), (85, 30), (80, 0)]),
        *loop("short", [(0, 0), (0, 60), (70, 40), (80, 0)], limits={"turn": [-10, 170]}),
        pair("frame", "spindle", [0, 0, 0]),
        pair("spindle", "table", [0, 0, 0], "screw", pitch=4),
        pair("frame", "table", [30, 0, 0], "translational", limits={"slide": [-6, 10]}),
        pair("frame", "pinion", [0, 0, 0]),
        pair("frame", "rack", [0, 15, 0], "translational", "x"),
        pair("frame", "upright", [0, 0, 30]),
        pair("frame", "level", [20, 0, 0], axis="x"),
        pair("frame", "pulley", [0, 0, 0]),
        pair("frame", "drum", [90, 0, 0]),
        pair("frame", "arbor", [0, 0, 50], axis="x"),
        pair("arbor", "worm", [0, 0, 50], "fixed"),
        pair("frame", "wheel", [0, 0, 20], axis="y"),
        pair("frame", "crank", [0, 0, 0]),
        pair("frame", "rocker", [50, 0, 0]),
        {"parts": ["crank", "rocker"], "intent": "point-surface"},
        pair("frame", "yoke", [0, 0, -40]),
        pair("yoke", "cross", [0, 0, 0], axis="x"),
        pair("cross", "fork", [0, 0, 0], axis=[0, math.cos(TILT), -math.sin(TILT)]),
    ],
    "supports": {
        "part": "fork",
        "joint": "revolute",
        "at": [0, 0, 0],
        "axis": [0, math.sin(TILT), math.cos(TILT)],
    },
    "gears": [
        mesh(["pinion", "rack"], [([0, 0, 0], "z"), ([0, 15, 0], "x")], kind="rack", diameter=20),
        mesh(["upright", "level"], [([0, 0, 30], "z"), ([20, 0, 0], "x")], teeth=[20, 30]),
        mesh(["pulley", "drum"], [([0, 0, 0], "z"), ([90, 0, 0], "z")], kind="belt", teeth=[18, 18]),
        {"parts": ["worm", "wheel"], "teeth": [2, 40]},
    ],
}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("declared")
    (folder / "intent.json").write_text(json.dumps(INTENT))
    liaisongraph.analyze(folder / "intent.json", folder / "out")
    return Project(folder / "out")


def test_three_hinges_in_line_move_to_first_order_only(project):
    assert run(project, "flat1").outcome == "first-order-only"


def test_a_parallelogram_stays_one_through_its_flat_positions(project):
    found = results(run(project, "parallel1", steps=8))
    assert joint(found, "parallel3", "frame")["positions"] == pytest.approx(np.linspace(0, 360, 9), abs=0.01)


def test_a_second_freedom_is_held_unless_it_is_driven_too(project):
    assert joint(results(run(project, "five1=20", steps=2)), "five4", "frame")["role"] == "held"
    both = results(run(project, "five1=20", "five4=-10", steps=2))
    assert joint(both, "five4", "frame")["positions"] == pytest.approx([0, -5, -10])
    assert "held" not in {each["role"] for each in both["joints"]}


def test_a_screw_moves_its_table_by_the_pitch_until_the_table_meets_its_limits(project):
    found = results(run(project, "spindle,frame=-5rev..5rev", steps=4))
    assert joint(found, "table", "frame")["rate"] == pytest.approx(-4 / 360)
    assert [stop["position"] for stop in found["stops"]] == pytest.approx([-900, 540], abs=1e-3)
    assert {found["joints"][stop["joint"]]["part"] for stop in found["stops"]} == {"table"}


def test_a_linkage_that_locks_up_before_its_limit_stops_there(project):
    reach = math.hypot(70, 20) + math.hypot(10, 40)
    stretched = math.degrees(math.acos((60**2 + 80**2 - reach**2) / (2 * 60 * 80))) - 90
    found = results(run(project, "short1", steps=4))
    assert [(stop["cause"], stop["position"]) for stop in found["stops"]] == [
        ("limit", pytest.approx(-10)),
        ("lock-up", pytest.approx(stretched, abs=1e-4)),
    ]


@pytest.mark.parametrize(
    ("drive", "follower", "rate"),
    [("pinion", "rack", -math.radians(10)), ("upright", "level", -20 / 30), ("pulley", "drum", 1)],
)
def test_racks_bevels_and_belts_keep_their_ratio(project, drive, follower, rate):
    found = joint(results(run(project, f"{drive}=3rev", steps=3)), follower, "frame")
    assert found["rate_range"] == pytest.approx([rate, rate])
    assert found["positions"][-1] == pytest.approx(1080 * rate)


def test_gears_with_no_axes_take_those_of_their_joints(project):
    found = joint(results(run(project, "worm=5rev", steps=2)), "wheel", "frame")
    assert abs(found["positions"][-1]) == pytest.approx(5 * 360 * 2 / 40)


def test_a_loop_through_a_joint_with_no_place_is_refused(project):
    with pytest.raises(liaisongraph.LiaisonError, match="crank – rocker has no known place"):
        run(project, "crank", geometric=True)


def test_a_universal_joint_on_a_support_swings_between_the_cosine_and_the_secant(project):
    found = joint(results(run(project, "yoke", steps=8)), "fork", None)
    assert found["rate_range"] == pytest.approx([math.cos(TILT), 1 / math.cos(TILT)])


def test_the_gearbox_is_driven_at_its_input_and_the_study_is_kept(liaison, own_gearbox):
    found = json.loads(liaison("motion", own_gearbox, "--json", "--frames", "--steps", 4).out)
    assert [(each["part"], each["rate"]) for each in found["joints"]] == [
        ("input-shaft", pytest.approx(1)),
        ("output-shaft", pytest.approx(-17 / 34)),
    ]
    half_turn = np.reshape(found["frames"][-1]["poses"]["wheel"], (4, 4))
    assert half_turn @ [0, 0, 0, 1] == pytest.approx([102, 0, 0, 1], abs=1e-6)
    kept = Project(own_gearbox)
    assert (kept.manifest.studies, kept.summary["mobility"]) == (("motion",), 1)
