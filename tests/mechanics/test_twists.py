"""One pair of bodies: what its constraints leave, wherever it lies and however large it is."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from liaisongraph.mechanics.constraints import Constraint, intersect, redundancy
from liaisongraph.mechanics.twists import Precision
from liaisongraph.mechanics.words import describe

X, Y, Z = np.eye(3)
PLANE, BORE, PIVOT = {"tx", "ty", "rz"}, {"rz", "tz"}, {"rz"}
POINT, BALL = {"tx", "ty", "rx", "ry", "rz"}, {"rx", "ry", "rz"}

# constraints as (freedoms, point, direction); then turns, slides, centred, redundant
PAIRS = {
    "block in a corner": ([(PLANE, (0, 0, 0), Z), (PLANE, (20, 0, 10), X)], (0, 1, True, 1)),
    "one rivet": ([(PLANE, (80, 20, 5), Z), (PIVOT, (95, 20, 5), Z)], (1, 0, True, 3)),
    "two rivets": ([(PIVOT, (85, 20, 5), Z), (PIVOT, (95, 20, 5), Z)], (0, 0, True, 4)),
    "coaxial rivets": ([(PIVOT, (95, 20, 0), Z), (PIVOT, (95, 20, 60), -Z)], (1, 0, True, 5)),
    "stepped shaft": ([(BORE, (5, 5, 0), Z), (BORE, (5, 5, 90), Z)], (1, 1, True, 4)),
    "parallel guides": ([(BORE, (0, 0, 0), Z), (BORE, (30, 0, 9), Z)], (0, 1, True, 3)),
    "pin in a slot": ([(PLANE, (0, 0, 0), Z), (POINT, (30, 0, 4), Y)], (1, 1, True, 0)),
    "two balls": ([(BALL, (0, 0, 0), Z), (BALL, (10, 20, 30), Z)], (1, 0, True, 1)),
    "ball in a vee": ([(POINT, (3, 0, -4), (-3, 0, 4)), (POINT, (-3, 0, -4), (3, 0, 4))], (3, 1, True, 0)),
    "ball in three": ([(POINT, -5 * axis, axis) for axis in (X, Y, Z)], (3, 0, True, 0)),
    "three legs": ([(POINT, p, Z) for p in ((0, 0, 0), (40, 0, 0), (0, 30, 0))], (1, 2, True, 0)),
}


@pytest.mark.parametrize("name", PAIRS)
@pytest.mark.parametrize("size", [0.01, 1, 300])
def test_place_size_order_and_rounding_change_nothing(name, size):
    rows, expected = PAIRS[name]
    for seed in range(6):
        random = np.random.default_rng(seed)
        turn, far = Rotation.random(rng=random), random.normal(size=3) * 1e5
        noise = [0, 1e-6, 1e-4][seed % 3]
        constraints = [
            Constraint.at(
                free,
                turn.apply(size * (np.array(point) + random.normal(size=3) * noise * 30)) + far,
                turn.apply(np.array(direction) + random.normal(size=3) * noise),
                precision=Precision(slack=0.06 * min(1, size) * max(1, size / 3)),
            )
            for free, point, direction in rows
        ]
        random.shuffle(constraints)
        left = intersect(constraints)
        assert (len(left.turns), len(left.slides), left.centred, redundancy(constraints, left)) == expected


def test_an_offset_within_the_play_of_a_fit_still_turns_and_an_eccentric_does_not():
    def bores(offset, slack):
        loose = Precision(slack=slack)
        return intersect([Constraint.at(BORE), Constraint.at(BORE, (offset, 0, 40), precision=loose)])

    assert bores(0.2, slack=0.26).dof == 2
    assert np.allclose(bores(0.2, slack=0.26).point[:2], 0, atol=0.02)  # the close fit decides the axis
    assert bores(0.4, slack=0.06).dof == 1


def test_two_close_bolts_fix_a_very_large_plate():
    plate = Constraint.at(PLANE, (8000, 0, 0))
    assert intersect([plate, Constraint.at(PIVOT), Constraint.at(PIVOT, (0, 12, 0))]).dof == 0


@pytest.mark.parametrize("pitch", [0.25, -1.5, 40])
def test_a_thread_keeps_its_pitch_and_locks_against_a_shoulder(pitch):
    thread = Constraint.at({"hz"}, (10, 0, 0), -Z, pitch=pitch)
    assert thread.space().pitch == pytest.approx(pitch)
    assert intersect([thread, Constraint.at(BORE, (10, 0, 30))]).pitch == pytest.approx(pitch)
    assert intersect([thread, Constraint.at(PLANE, (10, 0, 30))]).dof == 0


def test_comparing_motions_names_what_is_extra_and_what_is_lost():
    hinge, shaft = Constraint.at(PIVOT, (95, 20, 0)).space(), Constraint.at(BORE, (95, 20, 50), -Z).space()
    lap, elsewhere = Constraint.at(PLANE).space(), Constraint.at(PIVOT, (90, 20, 0)).space()
    assert describe(shaft.beyond(hinge)) == "translation along z"
    assert describe(hinge.beyond(shaft)) == "no motion"
    assert describe(hinge.beyond(elsewhere)) == "rotation about the axis through (95, 20, 0) along z"
    assert describe(lap.beyond(hinge)) == "translation in the plane normal to z"
    assert describe(shaft.beyond(lap)) == "translation along z"
    assert hinge.same_as(Constraint.at(PIVOT, (95.01, 20, -300), -Z).space())
    assert not hinge.same_as(elsewhere)
    assert not hinge.same_as(Constraint.at(PIVOT, (97, 20, 0)).space())
    assert not hinge.same_as(Constraint.at({"hz"}, (95, 20, 0), pitch=0.5).space())


def test_a_repeated_arrangement_has_its_own_axis_and_its_own_play():
    def hinge(x, offset, slack):
        precision = Precision(slack)
        ends = (x, 5, 0), (x + offset, 5, 40)
        return intersect([Constraint.at(PIVOT, end, Z, precision=precision) for end in ends])

    for x in (0, 200, 400):
        assert hinge(x, 0, 0.06).point[:2] == pytest.approx([x, 5])
        assert (hinge(x, 1, 0.06).dof, hinge(x, 1, 2.0).dof) == (0, 1)
