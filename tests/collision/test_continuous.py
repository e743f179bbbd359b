"""The mesh sweeps against the exact kernel, on seeded random solids."""

import numpy as np
import pytest

from liaisongraph.collision.paths import sliding, turning
from liaisongraph.collision.scene import Scene
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.tolerances import Tolerances
from tests.studies.sequence.replay import NOISE, shared_volume
from tests.studies.sequence.scenes import block, rod, tube
from tests.support.models import model_of

X, Z = np.eye(3)[0], np.eye(3)[2]


def scene_of(mover, still):
    return Scene(model_of({"mover": mover, "still": still}), Tolerances())


@pytest.mark.parametrize(("height", "blocked"), [(-5, True), (25, False)])
def test_blades_that_meet_only_edge_to_edge(height, blocked):
    """No corner of either runs into the other."""
    scene = scene_of(block((0, 0.3), (-20, 20), (0, 0.3)), block((50, 50.3), (0, 0.3), (height, height + 40)))
    assert scene.blocked(0, 1, X) == blocked
    assert not scene.blocked(0, 1, -X)


def test_sliding_and_turning_in_a_fit_with_no_clearance_is_free():
    scene = scene_of(rod(10, 0, 30), tube(10, 15, 0, 30))
    assert not scene.blocked(0, 1, Z)
    assert scene.first_hit(0, 1, turning(np.zeros(3), Z, np.linspace(0, 6, 13))) is None
    assert scene.blocked(0, 1, X)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", ["slide", "turn"])
def test_the_first_hit_is_where_the_exact_solids_begin_to_overlap(seed, kind):
    random = np.random.default_rng(seed)

    def placed(solid, at):
        return cad.moved(solid, cad.placement(at, random.normal(size=3), random.uniform(0, 360)))

    mover = placed(block((-9, 9), (-6, 6), (-4, 4)), (60, 0, 0))
    still = placed(rod(6, -15, 15), (0, 60, random.uniform(-3, 3)))
    way = np.array([-1, 1, 0]) / np.sqrt(2)

    def poses(distances):
        return sliding(way, distances) if kind == "slide" else turning(np.zeros(3), Z, distances / 60)

    distances = np.linspace(0, 180, 7)
    hit = scene_of(mover, still).first_hit(0, 1, poses(distances))
    before, after = poses(np.interp(hit.at, range(7), distances) + np.array([-0.2, 0.8]))
    assert shared_volume(cad.moved(mover, before), still) == 0
    assert shared_volume(cad.moved(mover, after), still) > NOISE


@pytest.mark.parametrize(("reach", "hits"), [(19.8, False), (20.3, True)])
def test_a_turn_is_cleared_by_radii_only_where_there_is_room(reach, hits):
    arm = cad.common(block((0, 30), (-3, 3), (0, 5)), rod(reach, 0, 5))
    scene = scene_of(arm, block((-30, -20), (-30, 30), (-10, 10)))
    assert (scene.first_hit(0, 1, turning(np.zeros(3), Z, np.linspace(0, 6, 13))) is not None) == hits
