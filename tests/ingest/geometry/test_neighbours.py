"""Neighbour queries agree with SciPy's full distance matrix, by the NumPy path and by the tree."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from liaisongraph_ingest.geometry import neighbours


@pytest.fixture(params=["numpy", "tree"], autouse=True)
def method(request, monkeypatch):
    if request.param == "tree":
        monkeypatch.setattr(neighbours, "_MOST_SWEPT", 0)
        monkeypatch.setattr(neighbours, "_MOST_COMPARED", 0)


@pytest.mark.parametrize("dimensions", [1, 2, 3, 12])
def test_random_points(dimensions):
    random = np.random.default_rng(dimensions)
    points, queries = random.normal(size=(400, dimensions)), random.normal(size=(300, dimensions))
    radii, table = random.uniform(0, dimensions**0.5, 300), cdist(queries, points)
    assert np.array_equal(neighbours.within(points, queries, radii), np.nonzero(table <= radii[:, None]))
    close = np.argwhere(np.triu(cdist(points, points) <= radii[0], 1))
    assert np.array_equal(neighbours.pairs_within(points, radii[0]), close)
    distances, rows = neighbours.nearest(points, queries, 4)
    assert np.array_equal(rows, table.argsort()[:, :4])
    assert distances == pytest.approx(np.sort(table)[:, :4])


def test_the_distance_itself_counts_and_ties_go_by_row():
    grid = np.indices((5, 5)).reshape(2, -1).T + 1000.0
    assert len(neighbours.pairs_within(grid, 1.0)) == 2 * 5 * 4
    assert neighbours.nearest(grid, grid[12:13], 5)[1].tolist() == [[12, 7, 11, 13, 17]]


def test_no_points_and_coincident_points():
    assert neighbours.pairs_within(np.zeros((0, 3)), 1.0).shape == (0, 2)
    assert neighbours.pairs_within(np.ones((3, 3)), 0.0).tolist() == [[0, 1], [0, 2], [1, 2]]
    assert neighbours.nearest(np.ones((3, 3)), np.zeros((0, 3)))[1].shape == (0, 1)
