"""Fasteners are told from their look-alikes by shape and context, at two sizes and in arbitrary poses."""

import pytest

from liaisongraph.graph.columns import Columns
from liaisongraph.graph.terms import LG

from .hardware import SCENES
from .recognising import recognise

TITLES = {f"{scene.__name__} {k}": (scene, k) for scene in SCENES for k in (1, 2)}


@pytest.fixture(scope="module")
def found():
    graph, nodes = recognise({title: scene(k) for title, (scene, k) in TITLES.items()}, last_stage=47)
    return Columns(graph), nodes


@pytest.mark.parametrize("title", TITLES)
def test_the_fasteners_and_nothing_else_have_a_category(found, title):
    columns, nodes = found
    categories = {
        path: columns.key(node, LG.category) for path, node in nodes.items() if path.startswith(f"{title}:")
    }
    assert categories and categories == {path: path.partition("=")[2] or None for path in categories}


@pytest.mark.parametrize(
    ("owl_class", "name"), [(LG.TieRod, "tie_rod {}: rod"), (LG.PivotBolt, "shoulder_screw {}: screw=screw")]
)
def test_only_the_part_that_does_a_job_is_known_for_it(found, owl_class, name):
    columns, nodes = found
    assert set(columns.graph.instances(owl_class)) == {nodes[name.format(k)] for k in (1, 2)}


@pytest.mark.parametrize("k", [1, 2])
def test_a_set_screw_joins_its_hub_to_the_shaft(found, k):
    columns, nodes = found
    screw, hub, shaft = (nodes[f"set_screw {k}: {name}"] for name in ("screw=screw", "hub", "shaft"))
    assert columns.one(screw, LG.subcategory) == LG.SetScrew
    (fastening,) = columns.subjects(LG.leader, screw)
    assert set(columns.all(fastening, LG.holds)) == {hub, shaft}
