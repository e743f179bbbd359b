"""Every awkward kind of file at once, through the command. tests/reading takes them one by one."""

import codecs
import gzip
import json

import numpy as np
import pytest
from OCP.BRepTools import BRepTools
from OCP.TopAbs import TopAbs_SHELL
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

from liaisongraph_ingest.kernel.modelling import Item, box, write_step
from liaisongraph_ingest.kernel.topology import explore, faces_of
from tests.ingest.reading.samples import Step, block, blocks, zipped
from tests.ingest.reading.test_solids import gathered


def raw(name, encoding):
    return name.encode(encoding).decode("latin-1")


def write_files(folder):
    """Each solid is a 1 × 2 × 3 block. Gives the references to the files."""
    units, placed, mesh, bare = Step(), Step(), Step(), Step()
    units.row(units.part("mm"), units.part("inch", unit="inch"))
    twin = placed.part("twin")
    placed.place(top := placed.row(twin), twin)
    placed.place(top, placed.part("mirrored"), (10, 0, 0), np.diag([-1, 1, 1]))
    mesh.product("mesh", mesh.mesh(), kind="TESSELLATED_SHAPE_REPRESENTATION")
    bare.representation(bare.block(), kind="FACETED_BREP_SHAPE_REPRESENTATION")
    files = {
        "gzip.stpZ": gzip.compress(block().data()),
        "zip.stpZ": zipped({"m.stp": block().data()}),
        "windows.STEP": codecs.BOM_UTF8 + block().data().replace(b"\n", b"\r\n"),
        "escapes.stp": blocks(r"Geh\X\E4use", r"\X2\8EF853D7\X0\ 1", r"\S\X12", raw("محور", "utf-8")).data(),
        "cyrillic.stp": blocks(raw("Корпус", "cp1251"), raw("Вал", "cp1251")).data(),
        "japanese.stp": blocks(raw("シャフト", "cp932"), raw("表", "cp932")).data(),
        "chinese.stp": blocks(raw("轴承", "gb18030"), raw("螺栓", "gb18030"), raw("齿轮", "gb18030")).data(),
        "repeats.stp": blocks("same", "same", "", "").data(),
        "units.stp": units.data(),
        "placed.stp": placed.data(),
        "mesh.stp": mesh.data(),
        "bare.stp": bare.data(),
    }
    (folder / "My Parts").mkdir(parents=True)
    for name, data in files.items():
        (folder / "My Parts" / name).write_bytes(data)
    write_step(folder / "shell.stp", Item("shell", next(explore(box(1, 2, 3), TopAbs_SHELL))))
    BRepTools.Write_s(box(1, 2, 3).Reversed(), str(folder / "inverted.brep"))
    gaping = gathered(TopoDS_Solid(), [gathered(TopoDS_Shell(), faces_of(box(1, 2, 3))[:-1])])
    BRepTools.Write_s(gaping, str(folder / "invalid.brep"))
    block().save(folder.parent / "outside.stp")
    others = ["shell.stp", "inverted.brep", "invalid.brep", "gone.stp", "../outside.stp"]
    return [*(f"my parts\\\\{name.upper()}" for name in files), *others]


def test_each_gives_its_parts_or_a_finding_that_names_the_cause(liaison, tmp_path):
    folder, step = tmp_path / "Größe 1 軸", Step()
    top = step.product("top")
    for row, reference in enumerate(write_files(folder)):
        step.place(top, step.stub(f"file {row}", reference), (0, 100 * row, 0))
    done = liaison("analyze", step.save(folder / "top 1.STEP"), "-o", folder / "résultat 1")
    assert done.status == 0, done.err
    summary = json.loads((folder / "résultat 1" / "summary.json").read_text(encoding="utf-8"))
    volumes = sorted(part["volume"] for part in summary["parts"] if "file 14" not in part["path"])
    assert volumes == pytest.approx([6] * 26 + [6 * 25.4**3])
    assert len({part["id"] for part in summary["parts"]}) == len(summary["parts"]) == 28
    names = {part["name"] for part in summary["parts"]}
    assert names >= {"Gehäuse", "軸受 1", "Ø12", "محور", "Корпус", "シャフト", "表", "轴承", "mirrored"}
    assert {finding["code"] for finding in summary["findings"]} >= {
        *("guessed-encoding", "duplicate-part", "closed-shell", "inverted-solid", "invalid-solid"),
        *("missing-file", "outside-reference"),
    }
