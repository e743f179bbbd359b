"""An intent file with no CAD: Sandia’s liaison kinds, their promotion, and loops."""

import json

import pytest

from liaisongraph.graph.terms import LG, SH
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.support.resources import SHIPPED

from .outcome import Bench

AXIS, POINT = {"at": [1, 2, 3], "axis": "z"}, {"at": [1, 2, 3]}
EDGES, FACES = {"entities": {"part": "a", "edge": "rim"}}, {"entities": {"part": "a", "face": "top"}}
AXES = {"entities": [{"part": p, "axis": [x, 0, 0], "direction": "z"} for p, x in (("a", 0), ("b", 30))]}
SIZES = [{"depth": 2}, {"diameter": 5}]
SPOTS = {"spots": [[0, 0, 0], [9, 0, 0]]}

# Table 1: the degrees of freedom, and the data that is required.
KINEMATIC = {
    "revolute": (1, [AXIS]),
    "translational": (1, [AXIS]),
    "cylindrical": (2, [AXIS]),
    "planar": (3, [AXIS]),
    "spherical": (3, [POINT]),
    "point-curve": (4, [POINT, EDGES]),
    "point-surface": (5, [POINT, FACES]),
    "curve-curve": (2, [EDGES]),
    "roll-curve": (1, [EDGES]),
    "slide-curve": (2, [EDGES]),
    "surface-surface": (4, [FACES]),
    "screw": (1, [AXIS, {"pitch": 2}]),
    "gear": (5, [AXES, {"ratio": "60:20"}]),
}
# Table 2: the joining, and the data that is required.
ZERO_DOF = {
    "spot": ({"method": "weld", "form": "spot"}, [SPOTS, *SIZES]),
    "surface": ({"method": "glue", "form": "surface"}, [FACES, *SIZES]),
    "curve-spot": ({"method": "weld", "form": "curve-spot"}, [SPOTS, EDGES, *SIZES]),
    "curve": ({"method": "weld", "form": "seam"}, [EDGES, *SIZES]),
    "fastener": ({"method": "bolt"}, [AXIS, {"diameter": 6}]),
    "press": ({"method": "press-fit"}, [AXIS]),
    "snap": ({"method": "snap-fit"}, [AXIS]),
}
DATA = {name: row[1] for name, row in (KINEMATIC | ZERO_DOF).items()}
VARIANTS = [(name, left_out) for name, data in DATA.items() for left_out in (None, *range(len(data)))]


def ends(name, left_out):
    return [f"{name}-{'all' if left_out is None else left_out}-{letter}" for letter in "ab"]


@pytest.fixture(scope="module")
def tables():
    liaisons = []
    for name, left_out in VARIANTS:
        given = {
            k: v for number, datum in enumerate(DATA[name]) if number != left_out for k, v in datum.items()
        }
        entry = {"intent": name, **given} if name in KINEMATIC else {"joining": ZERO_DOF[name][0] | given}
        text = json.dumps({"parts": ["a", "b"], **entry})
        for letter, part in zip("ab", ends(name, left_out), strict=True):
            text = text.replace(f'"{letter}"', f'"{part}"')
        liaisons.append(text)
    return Bench().outcome(f"liaisons: [{', '.join(liaisons)}]")


@pytest.mark.parametrize(("name", "left_out"), VARIANTS)
def test_a_liaison_is_promoted_and_passes_its_shape_only_with_all_its_data(name, left_out, tables):
    parts, complete = ends(name, left_out), left_out is None
    levels = ("kinematic", "conceptual") if name in KINEMATIC else ("process", "kinematic")
    assert tables.liaison(*parts)["level"] == levels[not complete]
    assert set(tables.findings(*parts)) == (set() if complete else {"incomplete-liaison"})


@pytest.mark.parametrize("name", KINEMATIC)
def test_a_designed_joint_gives_its_degrees_of_freedom(name, tables):
    assert tables.liaison(*ends(name, None))["dof"] == KINEMATIC[name][0]


def test_every_shape_of_the_tables_asks_for_data_that_the_ontology_knows():
    described = load_knowledge().described
    asked = {
        value
        for node in described.about
        if described.one(node, SH.path) == LG.provides
        for value in described.values(node, SH.hasValue)
    }
    required = {value for node in described.about for value in described.values(node, LG.requires)}
    assert asked == required - {LG.FormData}


def linkage(name, corners, placed=True):
    links = [f"{name}{number}" for number in range(len(corners))]
    axes = [f", axis: z, at: [{x}, {y}, 0]" if placed else "" for x, y in corners]
    return "".join(
        f"  - {{parts: [{links[n - 1]}, {links[n]}], intent: revolute{axis}}}\n"
        for n, axis in enumerate(axes)
    )


def promotion(name, bearing):
    return f"""
  - {{parts: [{name}gear, {name}plate], intent: revolute, implemented-by: [{name}pin, {name}bearing]}}
  - {{parts: [{name}pin, {name}plate], joining: [{{method: press-fit, at: [9, 9, 0], axis: z}}, weld]}}
  - {{parts: [{name}bearing, {name}gear], joining: {{method: press-fit, at: [9, 9, 5], axis: z}}}}
  - {{parts: [{name}bearing, {name}pin], joining: {{method: {bearing}, at: [9, 9, 5], axis: z, diameter: 4}}}}
"""


FOUR = [(0, 0), (15, 35), (90, 60), (100, 0)]
HINGES = """
  - {parts: [door, post], intent: revolute, joining: [bearing, bearing]}
  - {parts: [lid, box], intent: revolute, joining: pin}
  - parts: [flap, sill]
    intent: revolute
    joining: pin
    relationships: {kind: against, between: [{part: flap, face: under}, {part: sill, face: top}]}
  - {parts: [idea, notion]}
"""


# A slider-crank drawn at dead centre: the piston rests for an instant, and is not locked.
DEAD_CENTRE = """
  - {parts: [block, crank], intent: revolute, at: [0, 0, 0], axis: z}
  - {parts: [crank, rod], intent: revolute, at: [20, 0, 0], axis: z}
  - {parts: [rod, piston], intent: revolute, at: [90, 0, 0], axis: z}
  - {parts: [block, piston], intent: translational, axis: x}
"""


@pytest.fixture(scope="module")
def sketch():
    loops = linkage("bar", FOUR) + linkage("truss", FOUR[:3]) + linkage("vague", FOUR, placed=False)
    chains = promotion("good", "bearing") + promotion("stuck", "press-fit") + promotion("slack", "pin")
    return Bench().outcome(f"liaisons:\n{loops}{chains}{HINGES}{DEAD_CENTRE}")


@pytest.mark.parametrize(
    ("parts", "effective", "faults"),
    [
        (("bar0", "bar1"), "revolute", set()),
        (("truss0", "truss1"), "fixed", {"over-constrained"}),
        (("vague0", "vague1"), "fixed", set()),
        (("goodgear", "goodplate"), "revolute", set()),
        (("stuckgear", "stuckplate"), "fixed", {"over-constrained"}),
        (("slackgear", "slackplate"), "cylindrical", {"under-constrained"}),
        (("door", "post"), "revolute", set()),
        (("lid", "box"), "cylindrical", {"under-constrained"}),
        (("flap", "sill"), "revolute", set()),
    ],
)
def test_a_design_is_checked_against_the_motion_that_is_really_given(parts, effective, faults, sketch):
    assert (sketch.liaison(*parts)["effective"]["joint"], sketch.faults(*parts)) == (effective, faults)


def test_a_piston_at_dead_centre_is_not_called_locked(sketch):
    assert sketch.faults("block", "piston") == set()
    assert "intent-not-checked" not in sketch.findings("block", "piston")


def test_a_loop_with_no_axes_is_not_judged_and_says_so(sketch):
    assert "intent-not-checked" in sketch.findings("vague0", "vague1")


def test_no_message_shows_coordinates_that_were_never_given(sketch):
    assert sketch.findings("lid", "box")["under-constrained"]["message"].endswith("one translation remains.")


def test_the_conceptual_liaison_stays_linked_to_what_implements_it(sketch):
    ends = ("goodgear", "goodplate")
    assert sketch.keys(*ends, "lg:implementedBy") == ["goodbearing", "goodpin"]
    assert len(sketch.keys(*ends, "lg:implementingLiaison")) == 3
    assert sketch.liaison(*ends)["level"] == "kinematic"


def test_the_query_lists_what_the_next_level_lacks(sketch):
    rows = sketch.graph.select((SHIPPED / "queries/lacking.rq").read_text("utf-8"))
    lacking = {(row["liaison"], row["level"], row["next"], row["lacks"]) for row in rows}
    assert {
        ("idea – notion", "conceptual", "kinematic", "a joint"),
        ("vague0 – vague1", "conceptual", "kinematic", "joint: its axis"),
        ("bar0 – bar1", "kinematic", "process", "a joining method"),
        ("goodpin – goodplate", "kinematic", "process", "weld: its form"),
        ("goodbearing – goodgear", "process", "analysis", "the material of goodgear"),
    } <= lacking
    assert len([row for row in lacking if row[0] == "idea – notion"]) == 1
