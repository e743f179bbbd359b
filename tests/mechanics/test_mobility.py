"""Closed loops, against textbook mechanisms and against one dense rank."""

import numpy as np
import pytest
from scipy.linalg import null_space
from scipy.spatial.transform import Rotation

from liaisongraph.mechanics.constraints import Constraint
from liaisongraph.mechanics.mobility import Joint, close_loops
from liaisongraph.mechanics.twists import Precision
from liaisongraph.mechanics.words import describe

X, Y, Z = np.eye(3)
R, P, C, S, E = {"rz"}, {"tz"}, {"rz", "tz"}, {"rx", "ry", "rz"}, {"tx", "ty", "rz"}
TOOTH = {"tx", "ty", "rx", "ry", "rz"}


def ring(*rows):
    return [(i, (i + 1) % len(rows), *row) for i, row in enumerate(rows)]


# joints as (first, second, freedoms, point, direction); then mobility, redundant, effective dof
MECHANISMS = {
    "four-bar": (
        ring((R, (0, 0, 0), Z), (R, (15, 35, 5), Z), (R, (90, 60, 9), Z), (R, (100, 0, 0), Z)),
        (1, 3, [1, 1, 1, 1]),
    ),
    "triangle": (ring((R, (0, 0, 0), Z), (R, (15, 35, 0), Z), (R, (90, 0, 0), Z)), (0, 3, [0, 0, 0])),
    "slider-crank with a floating rod": (
        ring((R, (0, 0, 0), Z), (C, (15, 20, 0), Z), (C, (90, 0, 0), Z), (C, (90, 0, 0), X)),
        (2, 1, [1, 2, 2, 1]),
    ),
    "universal joint": (
        ring(
            (R, (-50, 0, 0), X), (R, (0, 0, 12), Z), (R, (-6, 8, 0), (-3, 4, 0)), (R, (40, 30, 0), (4, 3, 0))
        ),
        (1, 3, [1, 0, 1, 1]),  # at this instant the cross turns with the input yoke
    ),
    "spatial four-bar": (
        ring((R, (0, 0, 0), Z), (S, (20, 5, 0), Z), (S, (70, 30, 40), Z), (R, (90, 0, 0), X)),
        (2, 0, [1, 2, 2, 1]),
    ),
    "shaft between two cheeks": (
        [(0, 1, set(), (0, 0, 0), Z), (0, 2, C, (9, 9, 0), Z), (1, 2, R, (9, 9, 80), Z)],
        (1, 4, [0, 1, 1]),
    ),
    "gear pair": (ring((R, (0, 0, 0), Z), (TOOTH, (10, 0, 0), Y), (R, (60, 0, 0), Z)), (1, 0, [1, 1, 1])),
}


@pytest.mark.parametrize("name", MECHANISMS)
@pytest.mark.parametrize("size", [0.01, 1, 300])
def test_place_size_order_and_rounding_change_nothing(name, size):
    rows, expected = MECHANISMS[name]
    for seed in range(6):
        random = np.random.default_rng(seed)
        turn, far = Rotation.random(rng=random), random.normal(size=3) * 1e5
        noise = [0, 1e-6, 1e-4][seed % 3]
        bodies = random.permutation(1 + max(max(row[:2]) for row in rows))
        joints = []
        for first, second, free, point, direction in rows:
            point = turn.apply(size * (np.array(point) + random.normal(size=3) * noise * 30)) + far
            direction = turn.apply(np.array(direction) + random.normal(size=3) * noise)
            known = Precision(slack=0.06 * min(1, size))
            space = Constraint.at(free, point, direction, precision=known).space()
            joints.append(Joint(bodies[first], bodies[second], space))
        closure = close_loops(len(bodies), joints)
        assert (closure.mobility, closure.redundant, [space.dof for space in closure.effective]) == expected


def test_a_fine_lead_screw_moves_its_slide():
    spaces = [Constraint.at(R), Constraint.at({"hz"}, (0, 0, 200), pitch=0.5), Constraint.at(P, (80, 0, 400))]
    closure = close_loops(3, [Joint(i, (i + 1) % 3, each.space()) for i, each in enumerate(spaces)])
    assert closure.mobility == 1
    assert describe(closure.effective[2]) == "translation along z"


def test_the_last_wheel_of_a_billion_to_one_train_still_turns():
    joints = [Joint(0, n + 1, Constraint.at(R, (55 * n, 0, 0)).space()) for n in range(10)]
    joints += [Joint(n + 1, n + 2, Constraint.at(TOOTH, (55 * n + 5, 0, 0), Y).space()) for n in range(9)]
    closure = close_loops(11, joints)
    assert closure.mobility == 1
    assert {space.dof for space in closure.effective} == {1}


def test_an_eccentric_locks_a_shaft_but_bores_within_their_clearance_do_not():
    def mobility(offset, slack):
        spaces = [
            Constraint.at(R, (x, 0, z), precision=Precision(slack)).space() for x, z in ((0, 0), (offset, 60))
        ]
        return close_loops(2, [Joint(0, 1, space) for space in spaces]).mobility

    assert (mobility(0.2, slack=0.26), mobility(0.3, slack=0.06)) == (1, 0)


def test_a_liaison_that_constrains_nothing_connects_nothing():
    free = Constraint.at(S | {"tx", "ty", "tz"}).space()
    joints = [Joint(0, 1, Constraint.at(R).space()), Joint(1, 2, free), Joint(0, 1, free)]
    closure = close_loops(3, joints, [True, False, False])
    assert (closure.mobility, closure.redundant, [space.dof for space in closure.effective]) == (
        1,
        0,
        [1, 6, 1],
    )


@pytest.mark.parametrize("seed", range(40))
def test_elimination_agrees_with_one_dense_null_space(seed):
    random = np.random.default_rng(seed)
    count = int(random.integers(4, 25))
    pairs = [(int(random.integers(body)), body) for body in range(1, count)]
    pairs += [tuple(random.choice(count, 2, replace=False)) for _ in range(random.integers(count))]
    kinds = [set(), R, P, C, S, E, E, TOOTH]
    constraints = [
        Constraint.at(
            kinds[random.integers(8)], 20 * random.integers(3, size=3), np.eye(3)[random.integers(3)]
        )
        for _ in pairs
    ]
    rows = [np.eye(6, 6 * count)]
    for (first, second), constraint in zip(pairs, constraints, strict=True):
        rows.append(np.kron(np.eye(count)[second] - np.eye(count)[first], constraint.wrenches(np.zeros(3))))
    motions = null_space(np.vstack(rows), rcond=1e-10).reshape(count, 6, -1)
    closure = close_loops(
        count, [Joint(*pair, c.space()) for pair, c in zip(pairs, constraints, strict=True)]
    )
    assert closure.mobility == motions.shape[2]
    assert closure.redundant == len(np.vstack(rows)) - 6 * count + motions.shape[2]
    ranks = [
        np.linalg.matrix_rank(motions[b] - motions[a], tol=1e-8) if motions.size else 0 for a, b in pairs
    ]
    assert [space.dof for space in closure.effective] == ranks
