"""Links, joints and motions of built machines, which stand askew, shuffled and far apart in one assembly."""

import numpy as np
import pytest

from liaisongraph.calculations import detached_groups
from liaisongraph.graph.terms import LG
from tests.mechanism import drives, linkages, machines, tools
from tests.mechanism.reading import misses, reasoned, scattered

BUILDERS = {each.__name__: each for module in (linkages, machines, drives, tools) for each in module.MACHINES}
# Gaps between detached parts are slow to measure among many machines, and only these need them.
WITH_AIR = ["robot_with_air_between_faces", "cover_in_grooves"]
TOUCHING = [name for name in BUILDERS if name not in WITH_AIR]


@pytest.fixture(scope="module")
def built():
    return {name: build() for name, build in BUILDERS.items()}


@pytest.fixture(scope="module")
def graph(built):
    scenes = {name: built[name].solids() for name in TOUCHING}
    return reasoned(scattered(scenes, seed=1), without=[detached_groups])


def motions(graph):
    return graph.value(graph.node("analysis"), LG.workingMotions)


@pytest.mark.parametrize("name", TOUCHING)
def test_the_links_and_joints_are_those_of_the_design(name, built, graph):
    assert misses(graph, built[name], f"{name} ") == []


def test_the_motions_add_up(built, graph):
    assert motions(graph) == sum(built[name].motions for name in TOUCHING)


def test_moving_rescaling_and_reordering_change_nothing(built):
    random = np.random.default_rng(2)
    chosen = [*WITH_AIR, *random.choice(TOUCHING, 5, replace=False).tolist()]
    scales = dict(zip(chosen, random.choice([0.4, 2.5], len(chosen)), strict=True))
    graph = reasoned(scattered({name: built[name].solids() for name in chosen}, seed=3, scales=scales))
    assert [miss for name in chosen for miss in misses(graph, built[name], f"{name} ")] == []
    assert motions(graph) == sum(built[name].motions for name in chosen)
