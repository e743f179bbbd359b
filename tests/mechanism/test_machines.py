"""Links, joints and motions of built machines, which stand far apart in one assembly."""

import numpy as np
import pytest

from liaisongraph.graph.terms import LG
from tests.mechanism import drives, linkages, machines, tools
from tests.mechanism.reading import misses, reasoned, scattered

BUILDERS = {each.__name__: each for module in (linkages, machines, drives, tools) for each in module.MACHINES}


@pytest.fixture(scope="module")
def built():
    return {name: build() for name, build in BUILDERS.items()}


@pytest.fixture(scope="module")
def graph(built):
    return reasoned(scattered({name: each.solids() for name, each in built.items()}, seed=1))


def motions(graph):
    return graph.value(graph.node("analysis"), LG.workingMotions)


@pytest.mark.parametrize("name", BUILDERS)
def test_the_links_and_joints_are_those_of_the_design(name, built, graph):
    assert misses(graph, built[name], f"{name} ") == []


def test_the_motions_add_up(built, graph):
    assert motions(graph) == sum(each.motions for each in built.values())


def test_moving_rescaling_and_reordering_change_nothing(built):
    random = np.random.default_rng(2)
    chosen = {str(name): built[name] for name in random.choice(list(built), 12, replace=False)}
    scales = dict(zip(chosen, random.choice([0.4, 2.5], len(chosen)), strict=True))
    graph = reasoned(scattered({name: each.solids() for name, each in chosen.items()}, seed=3, scales=scales))
    assert {name: misses(graph, each, f"{name} ") for name, each in chosen.items()} == {
        name: [] for name in chosen
    }
    assert motions(graph) == sum(each.motions for each in chosen.values())
