"""Declared joinings on real solids, against Kim’s tables 4 to 7 and against mechanics.

Each case is a pair of parts, `NAME-a` and `NAME-b`. All are analysed as one assembly, once as they are
drawn and once turned askew.
"""

import json

import numpy as np
import pytest

from liaisongraph_ingest.kernel import modelling as cad
from tests.support.models import model_of

from .outcome import Bench

SEAT, OTHER_SEAT, BESIDE = (95, 10, 10), (95, 30, 10), (40, 20, 10)
POINT_KEYS = ("at", "face", "edge")


def lap(*holes):
    """Two plates of 110 × 40 × 10 that overlap from x = 80 to 110, at z = 10."""
    drills = [cad.cylinder(3, 40, (x, y, -10)) for x, y, _ in holes]
    plates = cad.box(110, 40, 10), cad.box(110, 40, 10, (80, 0, 10))
    return tuple(cad.cut(plate, *drills) if drills else plate for plate in plates)


def shaft():
    return cad.cut(cad.box(40, 40, 20, (-20, -20, 0)), cad.cylinder(5, 20)), cad.cylinder(5, 60, (0, 0, -20))


def bracket():
    """A bracket stands on a plate by its foot, and a hole passes through both beside the foot."""
    drill = cad.cylinder(3, 60, (20, 20, -10))
    arm = cad.fuse(cad.box(100, 40, 5, (0, 0, 30)), cad.box(10, 40, 20, (90, 0, 10)))
    return cad.cut(cad.box(110, 40, 10), drill), cad.cut(arm, drill)


def rivet(at, **more):
    return {"method": "rivet", "at": at, "diameter": 6, **more}


def mate(kind, entity, on_a, on_b=None):
    return {"kind": kind, "between": [{"part": "a", entity: on_a}, {"part": "b", entity: on_b or on_a}]}


AGAINST = mate("against", "face", (95, 20, 10))
ALONG_SIDE = mate("aligned", "edge", (95, 0, 10))
ACROSS = {
    "kind": "parallel-offset",
    "offset": 80,
    "between": [{"part": "a", "face": (0, 20, 5)}, {"part": "b", "face": (80, 20, 15)}],
}
TABLE_4 = [AGAINST, ALONG_SIDE, ACROSS]
SEAM = {"method": "weld", "form": "seam", "depth": 4, "diameter": 5, "groove": "fillet"}
LAP, DRILLED, SHAFT = lap(), lap(SEAT, OTHER_SEAT), shaft()
FIXED, HINGE = {"intent": "fixed"}, {"intent": "revolute"}

# name: (solids, what is declared, the joint that follows, the faults)
CASES = {
    "against": (LAP, {"relationships": TABLE_4[:1]}, "planar", set()),
    "aligned": (LAP, {"relationships": TABLE_4[:2]}, "planar", {"under-constrained"}),
    "welded": (LAP, {"relationships": TABLE_4, "joining": "weld"}, "fixed", set()),
    "one": (LAP, {"relationships": TABLE_4, "joining": rivet(SEAT)}, "revolute", {"under-constrained"}),
    "two": (LAP, {"relationships": TABLE_4, "joining": [rivet(SEAT), rivet(OTHER_SEAT)]}, "fixed", set()),
    "coaxial": (
        LAP,
        FIXED | {"joining": [rivet(SEAT), rivet((95, 10, 20))]},
        "revolute",
        {"under-constrained"},
    ),
    "unplaced": (LAP, FIXED | {"joining": {"method": "rivet", "count": 2}}, "fixed", set()),
    "short": (
        DRILLED,
        FIXED | {"joining": [rivet(SEAT, length=28), rivet(OTHER_SEAT, length=18)]},
        "revolute",
        {"rivet-too-short", "under-constrained"},
    ),
    "stubby": (LAP, {"joining": {"method": "rivet", "length": 18}}, "planar", {"rivet-too-short"}),
    "thread": (
        DRILLED,
        {"joining": [rivet(SEAT), {"method": "dowel", "at": OTHER_SEAT, "diameter": "M8"}]},
        "revolute",
        {"pin-too-large"},
    ),
    "thick": (
        DRILLED,
        {"joining": [rivet(SEAT), {"method": "pin", "at": OTHER_SEAT, "diameter": 6.5}]},
        "revolute",
        {"pin-too-large"},
    ),
    "beside": (LAP, {"joining": rivet(BESIDE)}, "revolute", {"joining-off-mating"}),
    "seam": (LAP, {"joining": SEAM | {"entities": {"part": "b", "edge": (80, 20, 10)}}}, "fixed", set()),
    "far": (
        LAP,
        {"joining": SEAM | {"entities": {"part": "a", "edge": (0, 20, 10)}}},
        "fixed",
        {"joining-off-mating"},
    ),
    "back": (
        LAP,
        {"joining": {"method": "glue", "entities": {"part": "a", "face": (50, 20, 0)}}},
        "fixed",
        {"joining-off-mating"},
    ),
    "apart": (
        LAP,
        {"relationships": ACROSS | {"offset": 75}, "joining": "glue"} | FIXED,
        "fixed",
        {"relationship-not-met"},
    ),
    "spanning": (bracket(), {"joining": {"method": "bolt", "at": (20, 20, 35)}}, "revolute", set()),
    "pivot": (LAP, HINGE | {"at": SEAT, "axis": (0, 0, 1), "joining": rivet(SEAT)}, "revolute", set()),
    "elsewhere": (LAP, HINGE | {"at": OTHER_SEAT, "joining": rivet(SEAT)}, "revolute", {"wrong-axis"}),
    "tilted": (LAP, HINGE | {"axis": (1, 0, 0), "joining": rivet(SEAT)}, "revolute", {"wrong-axis"}),
    "slider": (
        LAP,
        {"intent": "translational", "joining": rivet(SEAT)},
        "revolute",
        {"under-constrained", "over-constrained"},
    ),
    "floats": (SHAFT, HINGE, "cylindrical", {"under-constrained"}),
    "named": (SHAFT, {"intent": "hinge", "joining": "retaining ring"}, "revolute", set()),
    "clipped": (SHAFT, HINGE | {"joining": "circlip"}, "revolute", set()),
    "seized": (SHAFT, HINGE | {"joining": "press-fit"}, "fixed", {"over-constrained"}),
    "keyed": (SHAFT, {"intent": "translational", "joining": "key"}, "translational", set()),
    "crossed": (
        SHAFT,
        FIXED | {"joining": {"method": "pin", "at": (5, 0, 10), "diameter": 3}},
        "fixed",
        set(),
    ),
    "tight": (SHAFT, FIXED | {"joining": "set-screw"}, "fixed", set()),
    "loose": (
        SHAFT,
        FIXED | {"joining": {"method": "set-screw", "tight": False}},
        "cylindrical",
        {"under-constrained"},
    ),
    "leadscrew": (SHAFT, {"intent": "screw", "pitch": 2}, "screw", set()),
}


def placed(value, name, pose, key=None):
    """What is declared, for the case’s own parts and where they lie."""
    if isinstance(value, dict):
        return {k: f"{name}-{v}" if k == "part" else placed(v, name, pose, k) for k, v in value.items()}
    if isinstance(value, tuple):
        return (pose @ (*value, key in POINT_KEYS))[:3].tolist()
    return [placed(member, name, pose) for member in value] if isinstance(value, list) else value


def analysed(turn):
    solids, liaisons = {}, []
    for number, (name, (pair, declared, _, _)) in enumerate(CASES.items()):
        pose = turn @ cad.placement((0, 100 * (number - list(CASES).index("one")), 0))
        solids |= {f"{name}-{letter}": (solid, pose) for letter, solid in zip("ab", pair, strict=True)}
        liaisons.append({"parts": [f"{name}-a", f"{name}-b"], **placed(declared, name, pose)})
    parts = {"*": {"category": "custom"}}
    return Bench(model_of(solids)).outcome(json.dumps({"parts": parts, "liaisons": liaisons}))


@pytest.fixture(scope="module")
def drawn():
    return analysed(np.eye(4))


@pytest.fixture(scope="module")
def askew():
    return analysed(cad.rotation((1, 2, 3), 40, (500, -200, 90)))


def pair(name):
    return f"{name}-a", f"{name}-b"


@pytest.mark.parametrize("name", CASES)
def test_the_joint_and_the_faults_whichever_way_it_is_turned(name, drawn, askew):
    for outcome in (drawn, askew):
        assert (outcome.liaison(*pair(name))["joint"], outcome.faults(*pair(name))) == CASES[name][2:]


def test_table_4_each_relationship_takes_more_of_the_designed_motion(drawn):
    designed = [drawn.keys(*pair(name), "lg:designedJoint") for name in ("against", "aligned", "welded")]
    assert designed == [["planar"], ["translational"], ["fixed"]]


@pytest.mark.parametrize(
    ("name", "implied"),
    [
        ("welded", ["against", "aligned"]),
        ("one", ["against", "aligned"]),
        ("two", ["against", "against", "aligned", "aligned"]),
    ],
)
def test_table_5_the_relationships_that_joinings_imply(name, implied, drawn):
    assert drawn.keys(*pair(name), "lg:joining/lg:implies/lg:relationshipKind") == implied


def test_table_6_one_rivet_leaves_the_turn_about_it(drawn):
    axis, finding = drawn.liaison(*pair("one"))["axis"], drawn.findings(*pair("one"))["under-constrained"]
    assert (axis["point"][:2], np.abs(axis["direction"]).tolist()) == (pytest.approx([95, 10]), [0, 0, 1])
    assert "rotation about the rivet at (95, 10, 10) remains" in finding["message"]
    assert finding["remedy"] == "Add a second rivet or a weld."


def test_table_7_only_rivets_that_pass_the_stack_count(askew):
    findings = askew.findings(*pair("short"))
    assert "is 18 mm long, but its stack is 20 mm thick" in findings["rivet-too-short"]["message"]


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("floats", "under-constrained", ["translation along z remains", "circlip"]),
        ("seized", "over-constrained", ["rotation about the axis through", "stopped by the press fit"]),
        ("loose", "under-constrained", ["Tighten the set screw"]),
        ("tilted", "wrong-axis", ["along x", "along z"]),
        ("beside", "joining-off-mating", ["is 40 mm or more away"]),
        ("thick", "pin-too-large", ["Ø6.5 mm", "its hole is Ø6 mm"]),
        ("apart", "relationship-not-met", ["is 80, not 75"]),
    ],
)
def test_a_finding_says_what_differs_and_what_mends_it(name, code, words, drawn):
    finding = drawn.findings(*pair(name))[code]
    assert [word for word in words if word not in f"{finding['message']} {finding['remedy']}"] == []


def test_a_weld_reaches_the_process_level_once_it_has_its_parameters(drawn):
    levels = [drawn.liaison(*pair(name))["level"] for name in ("welded", "seam")]
    assert levels == ["kinematic", "process"]
