"""A model that is written again keeps its tree and names, with parts moved and faces named."""

import numpy as np
import pytest

from benchmarks.named_faces import named_areas
from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel import load
from liaisongraph_ingest.kernel.modelling import (
    Item,
    box,
    compound,
    cylinder,
    placement,
    split_cylinders,
    write_step,
)
from liaisongraph_ingest.kernel.rewriting import rewrite
from liaisongraph_ingest.options import DEFAULTS
from liaisongraph_ingest.writing import write_assembly
from tests.support.models import centroids_of


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    pin = split_cylinders(cylinder(2, 10))
    unit = [
        Item("Gehäuse", box(10, 10, 2), material="steel", density=7850, number="A-17", revision="C"),
        Item("pin", pin, placement((5, 5, 2))),
    ]
    pair = Item("pair", compound(box(1, 2, 3), box(1, 2, 3, at=(5, 0, 0))), placement((0, 40, 0)))
    top = Item("rig", [Item("unit", unit), pair, Item("unit", unit, placement((30, 0, 0), (1, 0, 0)))])
    return write_step(tmp_path_factory.mktemp("writing") / "rig.step", top, unit="inch")


def test_only_the_given_parts_move(source, tmp_path):
    before = load(source)
    shift = placement((0, 0, 7))
    moved = {
        part.path: shift @ part.placement
        for part in before.parts
        if part.path.endswith(("[2]/pin", "solid[2]"))
    }
    after = load(write_assembly(source, DEFAULTS, tmp_path / "größer.step", moved))

    assert len(moved) == 2
    assert [(part.path, part.product) for part in after.parts] == [(p.path, p.product) for p in before.parts]
    for path, centroid in centroids_of(before).items():
        assert centroids_of(after)[path] == pytest.approx(centroid + np.array([0, 0, 7 * (path in moved)]))
    assert [file.name for file in tmp_path.iterdir()] == ["größer.step"]


def test_faces_are_named_for_each_use_of_a_product(source, tmp_path):
    model = load(source)
    faces = {part.path: model.shapes[part.shape].faces for part in model.parts}
    side = next(row for row, face in enumerate(faces["rig/unit[1]/pin"]) if face.surface.kind == "cylinder")
    end = next(row for row, face in enumerate(faces["rig/pair/solid[2]"]) if round(face.area) == 6)
    names = {"rig/unit[1]/pin": {side: "a"}, "rig/unit[2]/pin": {side: "b"}, "rig/pair/solid[2]": {end: "c"}}
    rewrite(source, DEFAULTS, tmp_path / "out.step", {}, names)
    assert named_areas(tmp_path / "out.step") == pytest.approx({"a": 40 * np.pi, "b": 40 * np.pi, "c": 6})


def test_products_that_stay_alike_are_written_once(source, tmp_path):
    rewrite(source, DEFAULTS, tmp_path / "out.step", {}, {})
    assert (tmp_path / "out.step").read_bytes().count(b"= PRODUCT(") == 5


def test_a_lone_part_moves(tmp_path):
    source = write_step(tmp_path / "a.step", Item("cube", box(2, 2, 2)))
    rewrite(source, DEFAULTS, tmp_path / "b.step", {"cube": placement((5, 0, 0))}, {})
    assert list(*centroids_of(load(tmp_path / "b.step")).values()) == pytest.approx([6, 1, 1])


def test_a_failure_leaves_the_earlier_file(source, tmp_path):
    out = tmp_path / "out.step"
    out.write_text("earlier")
    with pytest.raises(IngestError, match="rig/gone"):
        write_assembly(source, DEFAULTS, out, {"rig/gone": np.eye(4)})
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


def test_the_model_is_never_overwritten(source):
    with pytest.raises(IngestError, match="the model itself"):
        write_assembly(source, DEFAULTS, source)
