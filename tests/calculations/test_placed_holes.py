"""Edge distances and occupants against closed forms, in seeded poses and at several scales."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from liaisongraph.calculations.placed_holes.bores import Bores, occupants
from liaisongraph.calculations.placed_holes.edge_distance import edge_distances
from liaisongraph_ingest.kernel import modelling as m
from liaisongraph_ingest.kernel import tabulate
from tests.support.models import model_of


def drilled(blank, holes, *tools):
    """A solid 10 high with holes (x, y, radius) right through, and their bores."""
    x, y, radii = np.array(holes, dtype=float).T
    bores = Bores(np.column_stack([x, y, 0 * x]), np.tile([0.0, 0, 1], (len(x), 1)), 0 * x + 10, radii)
    return m.cut(blank, *(m.cylinder(r, 10, at=(a, b, 0)) for a, b, r in holes), *tools), bores


def pose(seed):
    random, matrix = np.random.default_rng(seed), np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = Rotation.random(rng=random).as_matrix(), random.uniform(-300, 300, 3)
    return matrix


PARTS = {
    "the nearest side, and not the neighbouring hole": lambda: (
        *drilled(m.box(80, 40, 10), [(8, 20, 3), (40, 12, 3), (48, 12, 3)]),
        [8, 12, 12],
    ),
    "the rim or the bore of a flange": lambda: (
        *drilled(m.cylinder(50, 10), [(0, 0, 15), (41, 0, 3), (15, 20, 3)]),
        [50, 9, 10],
    ),
    "a keyway and a set screw are no edge": lambda: (
        *drilled(
            m.cylinder(20, 10),
            [(0, 0, 8)],
            m.box(4, 10, 10, at=(-2, 0, 0)),
            m.cylinder(2, 25, at=(0, 0, 5), axis=(1, 0, 0)),
        ),
        [20],
    ),
    "a split clamp has none": lambda: (
        *drilled(m.cylinder(20, 10), [(0, 0, 8)], m.box(2, 25, 10, at=(-1, 0, 0))),
        [np.nan],
    ),
}


@pytest.mark.parametrize("name", PARTS)
def test_edge_distance(name):
    solid, bores, expected = PARTS[name]()
    for seed, scale in enumerate((1.0, 0.1, 25.4)):
        matrix = pose(seed) @ np.diag([scale, scale, scale, 1])
        moved = bores.moved(matrix)
        moved = Bores(moved.origins, moved.axes / scale, scale * moved.depths, scale * moved.radii)
        found = edge_distances(tabulate(m.moved(solid, matrix), "s"), moved)
        assert found / scale == pytest.approx(expected, abs=1e-5, nan_ok=True)


@pytest.mark.parametrize("seed", range(2))
def test_a_part_is_in_a_hole_even_with_clearance_but_not_when_it_covers_it(seed):
    plate, bores = drilled(m.box(100, 20, 10), [(x, 10, 4) for x in (10, 30, 50, 70)])
    solids = {
        "plate": plate,
        "wire": m.cylinder(0.5, 30, at=(10, 10, -10)),
        "bush": m.cut(m.cylinder(4, 5, at=(30, 10, 0)), m.cylinder(3.6, 5, at=(30, 10, 0))),
        "lid": m.box(16, 20, 2, at=(42, 0, 10)),
    }
    model = model_of({name: (solid, pose(seed)) for name, solid in solids.items()})
    assert sorted(occupants(model, bores.moved(pose(seed)), ["plate"] * 4)) == [(0, "wire"), (1, "bush")]
