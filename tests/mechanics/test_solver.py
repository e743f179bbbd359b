"""The loop-closing solver, against closed forms and finite differences."""

import math
from typing import get_args

import numpy as np
import pytest

from liaisongraph.mechanics.conditions import Condition, Surface, mate, touch, turn_gauge
from liaisongraph.mechanics.relative_measures import Datum, Kind, RelativeMeasure, read
from liaisongraph.mechanics.solver import LoopSolver
from liaisongraph_ingest.geometry.transforms import exp_twist, transform_points


@pytest.mark.parametrize("kind", get_args(Kind))
def test_gradients_agree_with_finite_differences(kind):
    random = np.random.default_rng(1)
    first, second = (Datum.at(body, *(20 * random.standard_normal((3, 3)))) for body in (1, 2))
    solver = LoopSolver(3, [Condition.on(RelativeMeasure(kind, first, second), error=1.0)])
    here = solver.at(exp_twist(random.standard_normal((3, 6)), np.zeros(3)))
    steps = 1e-6 * np.eye(12)
    slopes = [(solver.advance(here, s).sums - solver.advance(here, -s).sums)[0] / 2e-6 for s in steps]
    assert solver.jacobian(here)[0] == pytest.approx(slopes, abs=1e-5)


def test_a_batch_of_one_way_clutches_follows_the_closed_form():
    random = np.random.default_rng(2)
    flat, roller, ring = (size + 0.01 * random.standard_normal(200) for size in (27.645, 11.43, 50.8))
    axis = Surface("cylinder", Datum.at(1, [7, 39, 0]), roller)
    hub = Surface("plane", Datum.at(0, np.outer(flat, [0, 1, 0]), [0, 1, 0]))
    found = LoopSolver(2, touch(hub, axis) + touch(Surface("cylinder", Datum.at(0), -ring), axis)).solve()
    across = transform_points(found.poses[:, 1], axis.datum.point)[:, 0]
    assert across == pytest.approx(np.sqrt((ring - roller) ** 2 - (flat + roller) ** 2), abs=1e-8)


def test_crossed_cylinders_and_balls_rest_their_radii_apart():
    bar = Surface("cylinder", Datum.at(0, direction=[1, 0, 0]), 4.0)
    other = Surface("cylinder", Datum.at(1, [0, 5, -9], [0, 1, 0]), 3.0)
    balls = [Surface("sphere", Datum.at(body, [x, 0, 0]), 2.0) for body, x in ((0, 0), (2, 9))]
    slides = mate({"tz"}, Datum.at(0), Datum.at(1))
    found = LoopSolver(3, slides + touch(bar, other, along_line=False) + touch(*balls)).solve()
    assert found.poses[1:, :3, 3].ravel() == pytest.approx([0, 0, 2, -5, 0, 0], abs=1e-8)


def test_a_screw_advances_by_its_pitch_over_many_turns():
    nut, screw = Datum.at(0), Datum.at(1)
    drive = Condition.on(turn_gauge(nut, screw), 3.25 * math.tau, 1e-3)
    found = LoopSolver(2, [*mate({"hz"}, nut, screw, pitch=1.5), drive]).solve(iterations=200)
    assert read([RelativeMeasure("height", nut, screw)], found.poses)[0] == pytest.approx(3.25 * 1.5)


def test_conditions_that_disagree_leave_a_misfit():
    floor, foot = Datum.at(0), Datum.at(1)
    heights = [Condition.on(RelativeMeasure("height", floor, foot), height, 0.1) for height in (0.0, 1.0)]
    assert LoopSolver(2, heights).solve().residuals == pytest.approx([5, -5], abs=1e-3)


def test_a_long_chain_is_solved_sparsely():
    links = [each for n in range(60) for each in mate((), Datum.at(n, [n, 0, 1]), Datum.at(n + 1, [n, 0, 0]))]
    solver = LoopSolver(61, links)
    found = solver.solve()
    assert found.poses[:, 2, 3] == pytest.approx(np.arange(61), abs=1e-6)
    assert not len(solver.free_motions(found))
