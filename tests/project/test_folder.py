"""What a project folder holds, read by other libraries than the ones that wrote it."""

import json
import math
import os
import subprocess
import sys

import networkx
import pytest
import rdflib
import trimesh

import liaisongraph
from liaisongraph.project.project import Project
from tests.support.models import stored_quads

LG = rdflib.Namespace("https://w3id.org/liaisongraph/ontology#")


@pytest.fixture(scope="module")
def project(gearbox):
    return liaisongraph.load(gearbox)


def test_the_summary_has_the_keys_of_format_1(project):
    summary = project.summary
    assert summary["format"] == 1
    assert summary["parts"][0].keys() >= {"id", "name", "path", "category", "centroid", "volume"}
    assert summary["contacts"][0].keys() >= {"parts", "kind", "area", "gap"}
    assert summary["liaisons"][0].keys() >= {
        *("parts", "virtual", "joint", "dof", "redundant", "level"),
        *("axis", "effective", "mountings", "fasteners"),
    }
    assert summary.keys() >= {"mobility", "redundant", "findings"}


def test_the_gearbox_is_what_it_was_built_as(project):
    summary = project.summary
    names = {part["id"]: part["name"] for part in summary["parts"]}
    joints = {frozenset(names[end] for end in row["parts"]): row for row in summary["liaisons"]}
    for shaft, gear in (("input shaft", "pinion"), ("output shaft", "wheel")):
        assert joints[frozenset((shaft, gear))]["joint"] == "fixed"
        assert joints[frozenset((shaft, "housing"))]["joint"] == "revolute"
    assert joints[frozenset(("pinion", "wheel"))]["joint"] == "gear"
    assert joints[frozenset(("cover", "housing"))]["joint"] == "fixed"
    assert (summary["mobility"], summary["findings"]) == (1, [])
    washer = next(part for part in summary["parts"] if part["category"] == "washer")
    assert washer["volume"] == pytest.approx(math.pi * (6**2 - 3.2**2) * 1.6, rel=1e-4)


def test_the_meshes_are_gltf_in_metres(gearbox, project):
    scene = trimesh.load(gearbox / "model.glb")
    assert len(scene.graph.nodes_geometry) == len(project.summary["parts"])
    assert sorted(scene.extents) == pytest.approx([0.104, 0.108, 0.142], abs=1e-4)


def test_each_triple_has_one_origin(gearbox):
    quads = list(Project(gearbox).graph.store)
    assert len({quad.triple for quad in quads}) == len(quads)


def test_the_api_gives_rdflib_and_networkx(project):
    assert len(set(project.to_rdflib().subjects(rdflib.RDF.type, LG.Part))) == len(project.summary["parts"])
    network = project.to_networkx()
    assert (len(network), networkx.is_connected(network)) == (6, True)


def test_reasoning_again_gives_the_same_graph(gearbox, own_gearbox):
    liaisongraph.infer(own_gearbox)
    assert stored_quads(gearbox) == stored_quads(own_gearbox)


def test_reading_a_project_never_loads_the_kernel(gearbox):
    script = (
        "import sys, liaisongraph\n"
        "from liaisongraph.cli.app import build\n"
        "build(); liaisongraph.load(sys.argv[1]).query('liaisons')\n"
        "print([name for name in ('OCP', 'pyshacl', 'scipy') if name in sys.modules])"
    )
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    assert subprocess.check_output([sys.executable, "-c", script, gearbox], env=environment).strip() == b"[]"


@pytest.mark.parametrize(
    ("name", "words"),
    [("graph.trig", ["query", "parts"]), ("summary.json", ["check"]), ("geometry.json", ["infer"])],
)
def test_a_damaged_file_is_named(own_gearbox, liaison, name, words):
    file = own_gearbox / name
    file.write_bytes(file.read_bytes()[:500] + b' "')
    done = liaison(words[0], own_gearbox, *words[1:])
    assert (done.status, done.err.count("\n")) == (2, 1)
    assert "is damaged" in done.err


def test_the_manifest_states_its_format(gearbox):
    assert json.loads((gearbox / "project.json").read_text())["format"] == 1
