"""Each placed solid becomes a part, in the right place and with its true size, or a notice says why not."""

import math
import re

import numpy as np
import pytest
from OCP.BinTools import BinTools
from OCP.BRep import BRep_Builder
from OCP.BRepTools import BRepTools
from OCP.TopAbs import TopAbs_SHELL
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel import load
from liaisongraph_ingest.kernel.modelling import (
    Item,
    box,
    compound,
    cut,
    cylinder,
    moved,
    placement,
    write_step,
)
from liaisongraph_ingest.kernel.topology import explore, faces_of
from liaisongraph_ingest.step import placements
from liaisongraph_ingest.step.syntax import StepText
from liaisongraph_ingest.step.units import Units
from tests.ingest.reading.samples import Step, codes, paths
from tests.support.models import centroids_of


def volumes(model):
    return [model.shapes[part.shape].volume for part in model.parts]


def gathered(empty, members):
    builder = BRep_Builder()
    (builder.MakeShell if isinstance(empty, TopoDS_Shell) else builder.MakeSolid)(empty)
    for member in members:
        builder.Add(empty, member)
    return empty


def as_brep(shape, tmp_path):
    BRepTools.Write_s(shape, str(tmp_path / "m.brep"))
    return load(tmp_path / "m.brep")


@pytest.mark.parametrize("unit", ["mm", "m", "um", "inch", "ft"])
def test_nested_and_repeated_assemblies_in_any_unit(tmp_path, unit):
    pin = cylinder(1, 4)
    pair = [Item("pin", pin), Item("pin", pin, placement((5, 0, 0)))]
    top = Item("top", [Item("pair", pair), Item("pair", pair, placement((0, 20, 0), turn=90))])
    model = load(write_step(tmp_path / "m.step", top, unit))
    assert [assembly.path for assembly in model.assemblies] == ["top", "top/pair[1]", "top/pair[2]"]
    assert centroids_of(model)["top/pair[2]/pin[2]"] == pytest.approx([0, 25, 2], abs=1e-7)
    assert volumes(model) == pytest.approx([4 * math.pi] * 4)
    assert len(model.shapes) == 1 and not model.notices


@pytest.mark.parametrize("unit", ["mm", "inch"])
def test_our_placements_for_large_assemblies_are_the_kernels(tmp_path, monkeypatch, unit):
    random = np.random.default_rng(5)
    contents = [box(1, 2, 3), compound(box(1, 1, 2), cylinder(1, 2, at=(4, 0, 0)))]
    for _ in range(3):
        poses = [
            placement(random.normal(size=3) * 50, random.normal(size=3), random.uniform(0, 360))
            for _ in range(3)
        ]
        rows = random.integers(len(contents), size=3)
        contents.append([Item(f"p{row}", contents[row], pose) for row, pose in zip(rows, poses, strict=True)])
    top = Item("top", [Item(f"p{row}", content) for row, content in enumerate(contents)])
    path = write_step(tmp_path / "m.step", top, unit)
    plain = load(path)
    monkeypatch.setattr(placements, "MANY_USAGES", 0)
    fast = load(path)
    text = StepText(path.read_bytes(), "m.step")
    assert len(placements.plain_usages(text, Units(text))) >= 14
    assert (paths(fast), fast.notices) == (paths(plain), plain.notices)
    assert np.allclose([part.placement for part in fast.parts], [part.placement for part in plain.parts])


def test_each_product_has_its_own_unit(tmp_path):
    step = Step()
    step.row(step.part("a"), step.part("b", unit="inch"), step.part("c", unit="m"))
    assert volumes(load(step.save(tmp_path / "m.step"))) == pytest.approx([6, 6 * 25.4**3, 6e9])


def test_a_file_with_no_unit_says_so(tmp_path):
    step = Step()
    step.product("a", step.block())
    step.lines[1] = "#2=(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT());\n"
    model = load(step.save(tmp_path / "m.step"))
    assert (volumes(model), codes(model)) == (pytest.approx([6]), ["assumed-unit"])


def test_copies_in_one_product_share_a_shape_but_near_copies_do_not(tmp_path):
    plate, other = (cut(box(9, 5, 1), cylinder(1, 1, at=(x, 2, 0))) for x in (3, 3.01))
    pose = placement((40, 2, 1), (1, 2, 3), 25)
    bodies = compound(plate, moved(plate, pose), moved(other, (0, 20, 0)))
    model = load(write_step(tmp_path / "m.step", Item("set", bodies)))
    first, second, third = model.parts
    assert first.shape == second.shape != third.shape
    assert second.placement == pytest.approx(pose, abs=1e-6)
    assert [assembly.multi_solid for assembly in model.assemblies] == [True]


@pytest.mark.parametrize(
    ("axes", "scale", "centroid"),
    [
        (np.diag([-1, 1, 1]), 1.0, [9.5, 1, 1.5]),
        (np.diag([1, -1, 1]), 1.0, [10.5, -1, 1.5]),
        (np.diag([1, 1, -1]), 1.0, [10.5, 1, -1.5]),
        (np.eye(3), 2.0, [11, 2, 3]),
    ],
)
def test_mirrored_and_scaled_instances(tmp_path, axes, scale, centroid):
    step = Step()
    part = step.part("a")
    step.place(step.row(part), part, (10, 0, 0), axes, scale)
    model = load(step.save(tmp_path / "m.step"))
    assert centroids_of(model)["top/a[2]"] == pytest.approx(centroid)
    assert volumes(model) == pytest.approx([6, 6 * scale**3])
    assert np.linalg.det(model.parts[1].placement) == pytest.approx(1)


def test_a_part_placed_twice_in_one_spot_is_reported(tmp_path):
    step = Step()
    part = step.part("a")
    step.place(step.row(part, part), part)
    (notice,) = load(step.save(tmp_path / "m.step")).notices
    assert (notice.code, notice.paths) == ("duplicate-part", ("top/a[1]", "top/a[3]"))


def test_a_tessellated_body_becomes_a_solid_with_whole_faces(tmp_path):
    step = Step()
    step.product("a", step.mesh(), kind="TESSELLATED_SHAPE_REPRESENTATION")
    model = load(step.save(tmp_path / "m.step"))
    assert (volumes(model), codes(model)) == (pytest.approx([6]), ["closed-shell"])
    assert len(model.shapes["s1"].faces) == 6


@pytest.mark.parametrize("kind", ["ADVANCED_BREP_SHAPE_REPRESENTATION", "FACETED_BREP_SHAPE_REPRESENTATION"])
def test_geometry_with_no_product_is_named_after_its_file(tmp_path, kind):
    step = Step()
    step.representation(step.block(), kind=kind, unit="inch")
    model = load(step.save(tmp_path / "bare.stp"))
    assert (paths(model), volumes(model)) == (["bare"], pytest.approx([6 * 25.4**3]))


def test_closed_surfaces_are_solids_and_open_ones_are_reported(tmp_path):
    shell = next(explore(box(1, 2, 3), TopAbs_SHELL))
    loose = compound(*(moved(face, (5, 0, 0)) for face in faces_of(box(2, 2, 2))))
    tray = gathered(TopoDS_Shell(), faces_of(box(4, 4, 4, at=(9, 0, 0)))[1:])
    top = Item("top", [Item("shell", shell), Item("faces", loose), Item("tray", tray)])
    model = load(write_step(tmp_path / "m.step", top))
    assert volumes(model) == pytest.approx([6, 8])
    assert [(notice.code, notice.severity, notice.paths) for notice in model.notices] == [
        ("closed-shell", "info", ("top/shell", "top/faces")),
        ("surface-body", "warning", ("top/tray",)),
    ]


def test_a_hollow_body_given_as_surfaces_keeps_its_void(tmp_path):
    shells = explore(cut(box(4, 4, 4), box(2, 2, 2, at=(1, 1, 1))), TopAbs_SHELL)
    assert volumes(as_brep(compound(*shells), tmp_path)) == pytest.approx([56])


def test_an_inverted_solid_is_turned(tmp_path):
    model = as_brep(box(1, 2, 3).Reversed(), tmp_path)
    shape = model.shapes["s1"]
    assert (volumes(model), codes(model)) == (pytest.approx([6]), ["inverted-solid"])
    assert all(face.surface.axis @ (face.centroid - shape.centroid) > 0 for face in shape.faces)


@pytest.mark.parametrize(("fault", "expected"), [("inside out", [6]), ("two lumps", [6, 120]), ("open", [])])
def test_a_faulty_shell_in_a_step_file_is_healed_in_full(tmp_path, fault, expected):
    step = Step()
    step.block((4, 5, 6), at=(10, 0, 0))
    step.product("faulty", step.block((1, 2, 3)))
    path = step.save(tmp_path / "m.step")
    text = path.read_text()
    other, own = re.findall(r"CLOSED_SHELL\('',\((.*?)\)", text)
    if fault == "inside out":
        text = re.sub(r"(FACE_(?:OUTER_BOUND|SURFACE)\(.*?)\.T\.", r"\1.F.", text)
    else:
        text = text.replace(own, f"{own},{other}" if fault == "two lumps" else own.partition(",")[2])
    path.write_text(text)
    if expected:
        model = load(path)
        assert sorted(volumes(model)) == pytest.approx(expected)
        assert "inverted-solid" not in codes(model)
    else:
        with pytest.raises(IngestError, match="no solid"):
            load(path)


def test_a_solid_with_a_flipped_face_is_repaired(tmp_path):
    first, *others = faces_of(box(1, 2, 3))
    model = as_brep(
        gathered(TopoDS_Solid(), [gathered(TopoDS_Shell(), [*others[::-1], first.Reversed()])]), tmp_path
    )
    assert (volumes(model), codes(model)) == (pytest.approx([6]), ["repaired-solid"])


def test_a_solid_with_a_gap_is_kept_and_reported(tmp_path):
    model = as_brep(
        gathered(TopoDS_Solid(), [gathered(TopoDS_Shell(), faces_of(box(1, 2, 3))[:-1])]), tmp_path
    )
    assert (paths(model), codes(model)) == (["m"], ["invalid-solid"])


def test_binary_brep(tmp_path):
    BinTools.Write_s(compound(box(1, 2, 3), box(1, 1, 1, at=(5, 0, 0))), str(tmp_path / "m.brep"))
    assert volumes(load(tmp_path / "m.brep")) == pytest.approx([6, 1])
