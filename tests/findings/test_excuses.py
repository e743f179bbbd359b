"""An excuse covers only the place that it explains: each scene is analysed with and without a clash."""

import json

import pytest
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_OUT

from liaisongraph.graph.terms import LG
from liaisongraph_ingest.kernel import modelling as cad
from tests.intent.outcome import Bench
from tests.support.models import model_of

from .excuses import CUSTOM, scenes

SCENES = scenes()
ASKEW = cad.rotation((1, 2, 3), 40, (500, -200, 90))


@pytest.fixture(scope="module")
def built():
    solids, parts, liaisons = {}, {}, []
    for row, (name, scene) in enumerate(SCENES.items()):
        for column, (kind, host) in enumerate(
            {"plain": scene.host, "clash": cad.fuse(scene.host, scene.prong)}.items()
        ):
            pose = ASKEW @ cad.placement((400 * column, 200 * row, 0))
            for role, solid in {"part": scene.part, "host": host, **scene.others}.items():
                solids[f"{name}-{kind}-{role}"] = solid, pose
                parts[f"{name}-{kind}-{role}"] = scene.declared if role == "part" else CUSTOM
            if scene.liaison:
                liaisons.append({"parts": [f"{name}-{kind}-part", f"{name}-{kind}-host"], **scene.liaison})
    return solids, Bench(model_of(solids)).outcome(json.dumps({"parts": parts, "liaisons": liaisons}))


def overlap(graph, name, kind):
    return graph.node("part", f"{name}-{kind}-host", "overlap", f"{name}-{kind}-part")


def causes(graph, node):
    return {graph.value(cause, LG.key) for cause in graph.values(node, LG.cause)}


@pytest.mark.parametrize("name", SCENES)
def test_the_ordinary_overlap_is_excused(name, built):
    outcome = built[1]
    assert SCENES[name].cause in causes(outcome.graph, overlap(outcome.graph, name, "plain"))
    assert "interference" not in outcome.findings(f"{name}-plain-part", f"{name}-plain-host")


@pytest.mark.parametrize("name", SCENES)
def test_a_clash_of_the_same_parts_is_reported_with_its_own_place(name, built):
    solids, outcome = built
    graph, node = outcome.graph, overlap(outcome.graph, name, "clash")
    assert outcome.findings(f"{name}-clash-part", f"{name}-clash-host")["interference"]["severity"] == "error"
    assert any(SCENES[name].cause in causes(graph, region) for region in graph.values(node, LG.region))
    worst = graph.value(node, LG.worstRegion)
    if depth := SCENES[name].depth:
        assert graph.value(worst, LG.depth) == pytest.approx(depth, abs=0.1)
    for role in ("part", "host"):
        solid = cad.moved(*solids[f"{name}-clash-{role}"])
        assert BRepClass3d_SolidClassifier(solid, gp_Pnt(*graph.frame(worst)[0]), 1e-7).State() != TopAbs_OUT
