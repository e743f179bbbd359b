"""What a file says beside its geometry: names of bodies and instances, colours, layers, visibility, unit."""

import re

import numpy as np
import pytest

from liaisongraph.assembly.part_index import PartIndex
from liaisongraph.errors import LiaisonError
from liaisongraph.graph.facts import Facts
from liaisongraph.graph.measured import structure
from liaisongraph.graph.names import Names
from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.project.geometry import read_geometry, write_geometry
from liaisongraph.support.source_text import errors_in_file
from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel import load
from liaisongraph_ingest.kernel.meshing import serialised
from liaisongraph_ingest.kernel.modelling import Item, box, compound, cut, cylinder, fuse, sphere, write_step
from liaisongraph_ingest.options import ReadOptions
from liaisongraph_ingest.step import placements
from tests.ingest.reading.samples import Step, codes, paths

BLUE = "DRAUGHTING_PRE_DEFINED_COLOUR('blue')"


def index_of(model):
    graph, facts = KnowledgeGraph("urn:m/"), Facts()
    structure.state(facts, model, Names(graph.base, model))
    graph.add(facts, graph.measured)
    return PartIndex(graph)


def labels(model):
    names = Names("", model)
    return [names.label(path) for path in paths(model)]


def three_bodies(step):
    return [
        step.block(at=(5 * n, 0, 0), name=name) for n, name in enumerate(("Tray", "Lid", r"\X2\8EF8\X0\ "))
    ]


def test_bodies_keep_their_names_and_what_referred_to_them_still_does(tmp_path):
    step = Step()
    step.product("box", *three_bodies(step))
    model = load(step.save(tmp_path / "m.step"))
    assert labels(model) == ["box (Tray)", "box (Lid)", "box (軸)"]
    index = index_of(model)
    for name in ("box #2", "box-2", "box/solid[2]", "Lid", "box (Lid)", "box #2*", "L?d"):
        assert [part.path for part in index.parts(name)] == ["box/solid[2]"], name


@pytest.mark.parametrize("many", [1000, 0], ids=["placed by the kernel", "placed by us"])
def test_instance_names_tell_parts_apart_unless_they_only_count(tmp_path, monkeypatch, many):
    monkeypatch.setattr(placements, "MANY_USAGES", many)
    step = Step()
    top, arm, pin, jaw = step.product("top"), step.product("arm"), step.part("pin"), step.part("jaw")
    for at, name in enumerate(("pin:1", "NAUO7")):
        step.place(arm, pin, (0, 5 * at, 0), name=name)
    for at, (child, name) in enumerate(
        [(arm, "left"), (arm, "right"), (jaw, "Губка".encode().decode("latin-1"))]
    ):
        step.place(top, child, (10 * at, 0, 0), name=name)
    model = load(step.save(tmp_path / "m.step"))
    assert [part.instance_name for part in model.parts] == ["pin:1", None, "pin:1", None, "Губка"]
    assert labels(model) == [
        "pin (left) #1",
        "pin (left) #2",
        "pin (right) #3",
        "pin (right) #4",
        "jaw (Губка)",
    ]
    assert [part.path for part in index_of(model).parts("right")] == paths(model)[2:4]


def test_colours_and_layers_are_read_and_stored(tmp_path):
    step = Step()
    plain, orange, painted = (step.block((1, 2, n)) for n in (3, 4, 5))
    step.add(f"PRESENTATION_LAYER_ASSIGNMENT('steel','',({step.style(orange)},{painted}))")
    step.style(painted)
    for face in re.findall(r"(#\d+)=FACE_SURFACE", "".join(step.lines))[-4:]:
        step.style(face, BLUE)
    products = [step.product(name, body) for name, body in (("a", plain), ("b", orange), ("c", painted))]
    step.style(orange, BLUE, within=step.place(step.row(*products), products[1], (50, 0, 0)))
    model = load(step.save(tmp_path / "m.step"))
    write_geometry(tmp_path, model)
    for parts in (model.parts, read_geometry(tmp_path).parts):
        assert [part.colour for part in parts] == [None, "#ff8000", "#0000ff", "#0000ff"]
        assert [part.layers for part in parts] == [(), ("steel",), ("steel",), ("steel",)]


@pytest.mark.parametrize("by", ["style", "layer"])
def test_a_hidden_body_is_left_out_and_renames_no_other(tmp_path, by):
    step = Step()
    bodies = three_bodies(step)
    step.product("box", *bodies)
    marked = (
        step.style(bodies[0])
        if by == "style"
        else step.add(f"PRESENTATION_LAYER_ASSIGNMENT('x','',({bodies[0]}))")
    )
    step.add(f"INVISIBILITY(({marked}))")
    path = step.save(tmp_path / "m.step")
    model = load(path)
    assert (paths(model), codes(model)) == (["box/solid[2]", "box/solid[3]"], ["hidden-body"])
    assert "box (Tray)" in model.notices[0].message
    assert [part.id for part in index_of(model).all_parts] == ["box-2", "box-3"]
    with pytest.raises(LiaisonError, match="--include-hidden"), errors_in_file("intent.yaml"):
        index_of(model).parts("box #1")
    whole = load(path, ReadOptions(include_hidden=True))
    assert (len(whole.parts), codes(whole)) == (3, [])


def test_one_instance_can_be_hidden_but_not_everything(tmp_path):
    step = Step()
    body = step.block()
    pin = step.product("pin", body)
    step.add(f"INVISIBILITY(({step.style(body, within=step.place(step.row(pin), pin, (9, 0, 0)))}))")
    assert paths(load(step.save(tmp_path / "m.step"))) == ["top/pin[1]"]
    step.add(f"INVISIBILITY(({step.style(body)}))")
    assert paths(load(step.save(tmp_path / "m.step"))) == ["top/pin[1]", "top/pin[2]"]


@pytest.mark.parametrize("many", [1000, 0], ids=["placed by the kernel", "placed by us"])
@pytest.mark.parametrize(
    ("stated", "given", "size"), [("inch", "mm", 1), ("m", "in", 25.4), (None, "cm", 10)]
)
def test_a_given_unit_replaces_the_files(tmp_path, monkeypatch, many, stated, given, size):
    monkeypatch.setattr(placements, "MANY_USAGES", many)
    step = Step()
    top = step.product("top", unit=stated)
    step.place(top, step.part("block", unit=stated), (10, 0, 0))
    path = step.save(tmp_path / "m.step")
    if stated is None:
        bare = b"=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);"
        path.write_bytes(re.sub(rb"=\(GEOMETRIC_REPRESENTATION_CONTEXT.*", bare, path.read_bytes()))
    model = load(path, ReadOptions(unit=given))
    (part,), (shape,) = model.parts, model.shapes.values()
    assert (shape.volume, model.unit, codes(model)) == (pytest.approx(6 * size**3), size, [])
    assert part.placement @ [*shape.centroid, 1] == pytest.approx([10.5 * size, size, 1.5 * size, 1])


def test_a_brep_file_takes_a_given_unit(tmp_path):
    (tmp_path / "m.brep").write_bytes(serialised(box(1, 2, 3)))
    assert load(tmp_path / "m.brep", ReadOptions(unit="cm")).shapes["s1"].volume == pytest.approx(6000)
    with pytest.raises(IngestError, match="one of mm"):
        ReadOptions(unit="furlong")


def test_a_repair_is_noted_with_its_part(tmp_path):
    step = Step()
    step.row(step.product("sound", step.block((1, 1, 6))), step.part("flawed"))
    path = step.save(tmp_path / "m.step")
    text = path.read_text()
    *_, loop = re.finditer(r"POLY_LOOP\('',\((.*?)\)\)(;\n.*\n.*)\.T\.", text)
    backwards = f"POLY_LOOP('',({','.join(reversed(loop[1].split(',')))})){loop[2]}.F."
    path.write_text(text.replace(loop[0], backwards))
    model = load(path)
    (notice,) = model.notices
    assert (notice.code, notice.paths, notice.severity) == ("repaired-solid", ("top/flawed",), "info")
    assert "“flawed”" in notice.message and "turned" in notice.message
    assert [shape.volume for shape in model.shapes.values()] == pytest.approx([6] * len(model.shapes))


def test_a_dome_is_no_copy_of_a_dimple(tmp_path):
    def button(boolean, x):
        return boolean(cylinder(5, 10, at=(x, 0, -10)), sphere(3, at=(x, 0, 0)))

    bodies = compound(button(fuse, 0), button(cut, 20), button(fuse, 40))
    model = load(write_step(tmp_path / "m.step", Item("buttons", bodies)))
    assert [part.shape for part in model.parts] == ["s1", "s2", "s1"]
    assert [shape.volume for shape in model.shapes.values()] == pytest.approx(np.pi * np.array([268, 232]))
