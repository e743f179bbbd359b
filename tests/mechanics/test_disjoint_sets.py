"""Disjoint sets, against SciPy's."""

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from liaisongraph.mechanics.disjoint_sets import DisjointSets


def test_roots_and_members_are_those_of_scipy():
    ours, theirs = DisjointSets(60), DisjointSet(range(60))
    for one, other in np.random.default_rng(0).integers(60, size=(90, 2)).tolist():
        theirs.merge(one, other)
        root = ours.merge(one, other)
        assert ours.roots == [theirs[item] for item in range(60)]
        assert sorted(ours.members(root)) == sorted(theirs.subset(one))
