"""Scattered parts are placed from their declared liaisons, and the written file gives those joints back."""

import json

import numpy as np
import pytest

import liaisongraph
from liaisongraph.mechanics.conditions import mate
from liaisongraph.mechanics.pose_solver import Requirement, assemble, conflicts
from liaisongraph.mechanics.relative_measures import Datum
from liaisongraph.mechanics.twists import Precision
from liaisongraph.project.project import Project
from liaisongraph.studies.placement.entities import Entity
from liaisongraph.studies.placement.relations import requirement
from liaisongraph.studies.placement.study import place
from liaisongraph_ingest.geometry.transforms import exp_twist, rotate_vectors, transform_points
from liaisongraph_ingest.kernel import modelling as cad
from tests.studies.motion import machines

SOLIDS = machines.four_bar() | {
    "block": cad.cut(cad.box(40, 30, 20), cad.cylinder(4, 12, (10, 15, 8)), cad.cylinder(6, 20, (28, 15, 0))),
    "peg": cad.chamfer(cad.cylinder(4, 30), 0.5),
    "knob": cad.fuse(cad.cylinder(6, 15), cad.box(14, 18, 5, (-7, -9, 15))),
    "spare": cad.box(5, 6, 7),
}
SCATTER = {
    name: cad.placement((300 * row, 0, 0))
    @ exp_twist(np.random.default_rng(row).normal(size=6) * 2, np.zeros(3))
    for row, name in enumerate(SOLIDS)
}


def on(part, kind, point):
    return {"part": part, kind: transform_points(SCATTER[part], np.array(point, float)).tolist()}


def hinge(lower, upper, pin, level):
    x, y = machines.FOUR_BAR[pin]
    axes = [on(part, "axis", (x, y, level + 3)) for part in (lower, upper)]
    faces = [on(part, "face", (x + 5.5, y, level)) for part in (lower, upper)]
    relationships = [{"kind": "aligned", "between": axes}, {"kind": "against", "between": faces}]
    return {"parts": [lower, upper], "intent": "revolute", "relationships": relationships}


LIAISONS = [
    hinge("frame", "crank", 0, 6),
    hinge("crank", "coupler", 1, 12),
    hinge("rocker", "coupler", 2, 12),
    hinge("frame", "rocker", 3, 6),
    {"parts": ["block", "peg"], "joining": "press-fit"},
    {"parts": ["block", "knob"], "intent": "revolute"},
    {"parts": ["block", "spare"], "intent": "fixed"},
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("placement")
    items = [cad.Item(name, solid, SCATTER[name]) for name, solid in SOLIDS.items()]
    cad.write_step(folder / "parts.step", cad.Item("parts", items))
    (folder / "intent.json").write_text(json.dumps({"liaisons": LIAISONS}, indent=1))
    liaisongraph.analyze(folder / "parts.step", folder / "out", intent=folder / "intent.json")
    return folder


def test_the_placed_file_has_the_declared_joints(folder, liaison):
    done = liaison("place", folder / "out", "-o", folder / "placed.step", "--json")
    found = json.loads(done.out)
    assert (done.status, found["not_placed"], len(found["unused"])) == (0, ["spare"], 1)
    assert found["mobility"] == 1 + 2 + 2
    poses = {
        part["id"]: np.reshape(part["displacement"], (4, 4)) @ SCATTER[part["id"]] for part in found["parts"]
    }
    in_block = {name: np.linalg.inv(poses["block"]) @ poses[name] for name in ("peg", "knob")}
    ends = transform_points(in_block["peg"], np.array([[0, 0, 0.0], [0, 0, 30]]))
    assert ends[ends[:, 2].argsort()] == pytest.approx(np.array([[10, 15, 8], [10, 15, 38]]), abs=1e-6)

    summary = liaisongraph.analyze(folder / "placed.step", folder / "again").summary
    joints = {frozenset(each["parts"]): each["joint"] for each in summary["liaisons"]}
    for declared in LIAISONS[:4] + LIAISONS[5:6]:
        assert joints[frozenset(declared["parts"])] == "revolute"
    assert any(set(each["parts"]) == {"block", "peg"} for each in summary["contacts"])


def test_with_nothing_declared_the_modelled_joints_are_kept(gearbox):
    project = Project(gearbox)
    found = place(project.graph, project.geometry)
    assert (found.keeps_joints, found.mobility, len(found.displacements)) == (True, 1, 60)
    assert np.array(list(found.displacements.values())) - np.eye(4) == pytest.approx(0)


def linkage(lengths):
    """Links that all lie along x, hinged end to end in a ring."""
    ends = [
        (Datum.at(n, (length, 0, 0)), Datum.at((n + 1) % len(lengths))) for n, length in enumerate(lengths)
    ]
    return [Requirement((a.body, b.body), mate({"rz"}, a, b)) for a, b in ends]


def test_a_loop_closes_from_a_start_with_all_links_in_line():
    found = assemble(3, linkage([50, 40, 30]), range(3), [0])
    corner = transform_points(found.poses[1], np.array([40.0, 0, 0]))
    assert np.abs(corner) == pytest.approx([18, 24, 0], abs=1e-6)


def test_a_conflict_names_the_loop_that_cannot_close_and_nothing_else():
    ring = linkage([100, 40, 30])
    tail = Requirement((2, 3), mate({"rz"}, Datum.at(2), Datum.at(3, (5, 5, 5))))
    assert list(conflicts(4, [tail, *ring], range(4), [0])) == [ring]


@pytest.mark.parametrize(
    ("kind", "forms", "sizes", "cosine", "height"),
    [
        ("against", ("plane", "plane"), {}, -1, 0),
        ("aligned", ("plane", "plane"), {}, 1, 0),
        ("parallel-offset", ("plane", "plane"), {"offset": 7}, -1, 7),
        ("include-angle", ("plane", "plane"), {"angle": 60}, -0.5, None),
        ("incline-offset", ("plane", "plane"), {"angle": 120, "offset": 3}, 0.5, 3),
        ("against", ("plane", "cylinder"), {}, 0, 4),
        ("against", ("plane", "sphere"), {}, None, 4),
        ("parallel-offset", ("plane", "line"), {"offset": 9}, 0, 9),
    ],
)
def test_each_relationship_holds_from_any_start(kind, forms, sizes, cosine, height):
    point, direction = 30 * np.random.default_rng(len(kind)).standard_normal((2, 3))
    other = Entity(forms[1], Datum.at(1, point, direction), 4.0 * (forms[1] in ("cylinder", "sphere")))
    asked = requirement(kind, Entity(forms[0], Datum.at(0)), other, Precision(), **sizes)
    pose = assemble(2, [asked], range(2), [0]).poses[1]
    assert cosine is None or rotate_vectors(pose, other.datum.direction)[2] == pytest.approx(cosine, abs=1e-6)
    assert height is None or transform_points(pose, point)[2] == pytest.approx(height, abs=1e-6)
