"""Exact constraint, against the cases of Stoddard and Law and against counts that mechanics gives."""

import json

import numpy as np
import pytest

import liaisongraph
from liaisongraph.errors import LiaisonError
from liaisongraph.mechanics.constraint_release import ConstraintSet, release
from liaisongraph.mechanics.constraints import Constraint
from liaisongraph.mechanics.interfaces import Bend, held_by, six_directions
from liaisongraph.studies.constraints.reader import read
from liaisongraph.studies.constraints.results import facts_of
from tests.studies.variation import scenes

X, Y, Z = np.eye(3)
OPEN = ("proposed", "contested")


def study(text="", askew=False):
    bench = scenes.bench(askew)
    with bench.constrained(text) as found:
        return bench.read_back(facts_of(found), read)


def between(result, *parts, key="contacts"):
    return [row for row in result[key] if set(row["parts"]) == set(parts)]


def ways(contact, *states):
    return [each["words"] for each in contact["directions"] if each["state"] in states]


def floor_and_wall(result):
    contacts = between(result, "block", "bracket")
    return sorted(contacts, key=lambda row: row["directions"][0]["words"], reverse=True)


@pytest.mark.parametrize(
    ("first", "second", "forces", "moments"),
    [
        (Bend(X, 0, 0), Bend(X, 0, 0), 1, 2),  # plane on plane
        (Bend(X, 0, 0), Bend(X, 0, 0.2), 1, 1),  # roller on plane
        (Bend(X, 0, 0), Bend(X, 0.2, 0.2), 1, 0),  # ball on plane
        (Bend(X, 0, 0.1), Bend(X, 0, 0.2), 1, 1),  # cam on roller
        (Bend(X, 0, 0.1), Bend(Y, 0, 0.2), 1, 0),  # crossed rollers
        (Bend(X, 0, 0.1), Bend(X, 0.01, 0.2), 1, 0),  # cam on crowned roller
        (Bend(X, 0, -0.2), Bend(X, 0, 0.2), 2, 2),  # shaft in bore
        (Bend(X, 0, -0.2), Bend(X, 0.2, 0.2), 2, 0),  # ball in groove
        (Bend(X, -0.2, -0.2), Bend(X, 0.2, 0.2), 3, 0),  # ball in socket
    ],
)
def test_curvatures_give_six_directions_and_free_ones_do_no_work(first, second, forces, moments):
    point = np.array([3.0, -4.0, 7.0])
    free, held = six_directions(point, Z, first, second)
    kinds = [each.kind for each in held]
    assert (kinds.count("slide"), kinds.count("turn"), len(free)) == (forces, moments, 6 - len(held))
    twists = [
        [*d.vector, *np.cross(d.point, d.vector)] if d.kind == "turn" else [0, 0, 0, *d.vector] for d in free
    ]
    wrenches = np.array([each.wrench(np.zeros(3)) for each in held])
    assert np.linalg.matrix_rank(twists) == len(free)
    assert np.abs(np.array(twists) @ wrenches.T).max() < 1e-9


def test_the_block_in_a_corner_is_both_over_and_under_constrained():
    result = study()
    floor, wall = floor_and_wall(result)
    assert (ways(floor, *OPEN), ways(wall, *OPEN)) == ([], ["rotation about y"])
    (others,) = (each["fights"] for each in wall["directions"] if each["state"] == "proposed")
    assert others == [{"parts": floor["parts"], "contact": floor["contact"]}]
    assert [row["words"] for row in between(result, "block", "bracket", key="free")] == [
        "translation along y"
    ]


def test_a_cam_turns_about_its_own_centre_and_the_follower_s():
    result, height = study(), scenes.height_of(scenes.cams) + 6
    (line,), (point,) = between(result, "cam", "follower"), between(result, "cam", "tip")
    assert ways(line, "held") == ["translation along x", "rotation about y"]
    assert ways(point, "held") == ["translation along y"]
    centres = [d["point"] for d in line["directions"] if d["kind"] == "turn" and d["direction"][2] > 0.999]
    assert sorted(centres) == pytest.approx(np.array([[0, 0, height], [28, 0, height]]), abs=0.01)


def test_a_roller_in_a_vee_is_exact():
    assert [ways(row, *OPEN) for row in between(study(), "vee", "drum")] == [[], []]


def test_two_pegs_become_a_short_one_and_a_diamond():
    released = sorted((ways(row, *OPEN) for row in between(study(), "base", "lid")), key=len)
    tilts = ["rotation about x", "rotation about y"]
    assert released == [[], tilts, ["translation along x", *tilts]]


def test_moving_and_turning_change_no_release():
    def counts(result):
        return [(row["parts"], row["name"], len(ways(row, *OPEN))) for row in result["contacts"]]

    here, there = study(), study(askew=True)
    assert sorted(counts(here)) == sorted(counts(there))
    assert here["mobility"] == there["mobility"]


def choice(text):
    return f"constraints:\n  - {{parts: [block, bracket], {text}}}"


WALL, FLOOR = "on: {part: block, face: -x}", "on: {part: block, face: -z}"


def test_the_intent_file_accepts_a_release():
    result = study(choice(f"{WALL}, release: turn y"))
    assert [ways(row, "released") for row in floor_and_wall(result)] == [[], ["rotation about y"]]
    assert result["over_constrained"] == study()["over_constrained"] - 1


@pytest.mark.parametrize(
    ("text", "state"), [(f"{FLOOR}, release: turn y", "released"), (f"{WALL}, hold: turn y", "proposed")]
)
def test_the_intent_file_overrides_a_release(text, state):
    floor, wall = floor_and_wall(study(choice(text)))
    assert (ways(floor, state), ways(wall, "released", *OPEN)) == (["rotation about y"], [])


def test_holding_both_of_two_redundant_constraints_is_reported():
    text = choice(f"{WALL}, hold: all") + f"\n  - {{parts: [block, bracket], {FLOOR}, hold: all}}"
    assert [w for row in floor_and_wall(study(text)) for w in ways(row, "contested")] == ["rotation about y"]


def test_a_hold_takes_the_last_freedom_and_a_needless_release_adds_one():
    assert between(study(choice("hold: slide y")), "block", "bracket", key="free") == []
    (free,) = between(study(choice(f"{WALL}, release: slide x")), "block", "bracket", key="free")
    assert free["dof"] == 2


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("release: turn y", "constraints-several-contacts"),
        ("contact: 9, release: all", "constraints-no-contact"),
        ("release: slide y", "constraints-not-held"),
    ],
)
def test_a_choice_that_fits_no_one_contact_is_refused_with_its_line(text, code):
    with pytest.raises(LiaisonError, match=r"intent\.yaml, line 2") as refusal:
        study(choice(text))
    assert refusal.value.code == code


@pytest.mark.parametrize("seed", range(12))
def test_releases_are_the_fewest_and_free_nothing(seed):
    random = np.random.default_rng(seed)
    kinds = [{"tx", "ty", "rz"}, {"rz", "tz"}, {"rz"}, {"rx", "ry", "rz"}, {"tx", "ty", "rx", "rz"}]
    holds = []
    for _ in range(9):
        first, second = map(int, random.choice(5, 2, replace=False))
        frame = 20.0 * random.integers(-3, 4, 3), np.eye(3)[random.integers(3)]
        holds.append(
            ConstraintSet(first, second).with_directions(held_by(Constraint.at(random.choice(kinds), *frame)))
        )

    def rank(rows):
        matrix = np.zeros((len(rows), 5, 6))
        for number, row in enumerate(rows):
            wrench = row.direction.wrench(np.zeros(3))
            matrix[number, row.hold.first], matrix[number, row.hold.second] = -wrench, wrench
        return np.linalg.matrix_rank(matrix.reshape(len(rows), -1), tol=1e-6)

    before = rank([row for hold in holds for row in hold.rows])
    release(holds)
    kept = [row for hold in holds for row in hold.kept]
    assert len(kept) == rank(kept) == before


def test_a_bolted_split_stays_closed_and_the_bearing_in_it_lets_go():
    def hold(first, second, free, direction, point=(0, 0, 0)):
        return ConstraintSet(first, second).with_directions(
            held_by(Constraint.at(free, point, direction)), direction
        )

    split = [hold(0, 1, {"tx", "ty", "rz"}, Y), *(hold(0, 1, {"rz", "tz"}, Y, (x, 0, 0)) for x in (-30, 30))]
    halves = [hold(body, 2, {"rz", "tz"}, Z) for body in (0, 1)]
    release([*halves, *split])
    assert (sum(len(each.kept) for each in split), sum(len(each.kept) for each in halves)) == (6, 4)


def test_the_draft_makes_the_corner_exact(tmp_path, liaison):
    out, intent = tmp_path / "out", tmp_path / "intent.yaml"
    liaisongraph.analyze(scenes.write_step(scenes.corner, tmp_path / "corner.step"), out)
    draft = liaison("constraints", out, "--draft").out
    assert "line contact" in draft
    intent.write_text(draft + "  - {parts: [block, bracket], hold: slide y}\n", encoding="utf-8")
    result = json.loads(liaison("constraints", out, "--intent", intent, "--json").out)
    assert (result["over_constrained"], result["released"], result["mobility"]) == (0, 1, 0)
    (row,) = liaisongraph.load(out).query("releases")
    assert (row["direction"], row["state"], row["form"]) == ("rotation about y", "released", "line contact")
