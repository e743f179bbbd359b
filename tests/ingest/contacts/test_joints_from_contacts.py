"""From solids to joints and curvatures in the graph, with every scene askew and far from the origin."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx

import liaisongraph
from liaisongraph.graph.terms import LG
from liaisongraph.project.project import Project
from liaisongraph_ingest.kernel import modelling as kit
from tests.support.touching import X, Z, oval, table, vee

POSE = kit.placement((4e4, -7e4, 2e4), (1, 2, 3), 25)
HALF = kit.box(40, 40, 20, (-20, -20, -18))


def scenes():
    """The base, the other part, and how many freedoms mechanics leaves between them."""
    bar, taper = oval(15, 8, 40, (0, 0, -20)), kit.cone(4, 12, 20, (0, 0, -12))
    paddle = kit.fuse(kit.cylinder(5, 30, (0, 0, -8)), kit.box(40, 14, 5, (-8, -7, 20)))
    return {
        "dome": (table(), kit.common(kit.sphere(8, (0, 0, 8)), kit.moved(HALF, 8 * Z)), 5),
        "vee": (vee(), kit.moved(kit.common(kit.sphere(8), HALF), 8 * sqrt(2) * Z), 4),
        "tipped": (table(), kit.moved(kit.box(20, 30, 25), kit.rotation(X, 30)), 4),
        "slot": (kit.cut(table(), kit.box(50, 10.4, 10, (-25, -5.2, -10))), paddle, 4),
        "oval": (kit.cut(table(), bar), bar, 1),
        "taper": (kit.cut(table(), taper), kit.fuse(taper, kit.box(50, 30, 5, (-15, -15, 8))), 1),
    }


@pytest.fixture(scope="module")
def analysed(tmp_path_factory):
    folder, built = tmp_path_factory.mktemp("contacts"), scenes()
    items = [
        kit.Item(f"{scene} {end}", solid, POSE @ kit.placement((200 * number, 0, 0)))
        for number, (scene, (*solids, _)) in enumerate(built.items())
        for end, solid in zip("ba", solids, strict=True)
    ]
    model = kit.write_step(folder / "scenes.step", kit.Item("scenes", items))
    liaisongraph.analyze(model, folder / "out", ignore_names=True)
    return Project(folder / "out"), {scene: dof for scene, (_, _, dof) in built.items()}


def test_each_scene_keeps_the_freedoms_that_mechanics_gives(analysed):
    project, expected = analysed
    assert {row["parts"][0].split("-")[0]: row["dof"] for row in project.summary["liaisons"]} == expected
    (note,) = project.summary["findings"]
    assert (note["severity"], "taken for a layout" in note["message"]) == ("info", True)


def test_each_surface_has_its_outward_normal_and_curvatures(analysed):
    graph = analysed[0].graph
    bends = {graph.label(graph.value(bend, LG.ofPart)): bend for bend in graph.instances(LG.Curvature)}
    for part, outwards, curvature in [("dome a", -Z, 1 / 8), ("dome b", Z, 0)]:
        point, normal, _ = graph.frame(bends[part])
        assert point == approx(POSE[:3, 3], abs=1e-3)
        assert normal == approx(POSE[:3, :3] @ outwards, abs=1e-6)
        stated = [graph.value(bends[part], term) for term in (LG.greatestCurvature, LG.leastCurvature)]
        assert stated == approx([curvature, curvature], abs=1e-6)
    assert graph.value(bends["tipped a"], LG.greatestCurvature) is None
    assert abs(np.dot(graph.frame(bends["tipped a"])[2], POSE[:3, 0])) == approx(1)


def test_a_tipped_block_is_inclined_by_its_angle(analysed):
    graph = analysed[0].graph
    inclines = [
        graph.value(relationship, LG.angle)
        for relationship in graph.instances(LG.SpatialRelationship)
        if graph.value(relationship, LG.relationshipKind) == LG.InclineOffset
    ]
    assert inclines == approx([30])
