"""However a file is named, packed or saved, it gives the clean file's result or a refusal that says why."""

import codecs
import gzip
import re

import pytest

from liaisongraph_ingest import sources
from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel import load
from liaisongraph_ingest.options import MAX_DEPTH, ReadOptions
from tests.ingest.reading.samples import Step, block, blocks, codes, paths, referring, zipped
from tests.support.models import centroids_of

CLEAN = blocks("a", "b").data()


FORMS = {
    "m.stp": CLEAN,
    "M.STEP": CLEAN,
    "no suffix": CLEAN,
    "Größe 1 軸.step": CLEAN,
    "gzip.stpZ": gzip.compress(CLEAN),
    "zip.stpZ": zipped({"m.stp": CLEAN}),
    "m.step.gz": gzip.compress(CLEAN),
    "m.zip": zipped({"cad/m.STEP": CLEAN, "notes.txt": b"hello", "__MACOSX/cad/._m.STEP": b"\0"}),
    "bom.step": codecs.BOM_UTF8 + CLEAN,
    "crlf.step": CLEAN.replace(b"\n", b"\r\n"),
    "cr.step": CLEAN.replace(b"\n", b"\r"),
    "one-line.step": CLEAN.replace(b"\n", b""),
    "utf16.step": CLEAN.decode().encode("utf-16"),
    "comments.step": b"/* it's; */" + CLEAN.replace(b";\n#", b"; /* #1=A('; */\n#"),
    "padded.step": b"\n \n" + CLEAN + b"\0\0\x1a",
}


@pytest.mark.parametrize("name", FORMS)
def test_each_form_gives_the_same_model(tmp_path, name):
    (tmp_path / name).write_bytes(FORMS[name])
    model = load(tmp_path / name)
    assert paths(model) == ["top/a", "top/b"]
    assert centroids_of(model)["top/b"] == pytest.approx([10.5, 1, 1.5])
    assert not model.notices


def nested(depth, uses):
    step = Step()
    inner = step.part("leaf")
    for _ in range(depth):
        inner = step.row(*[inner] * uses)
    return step.data()


def circular():
    step = Step()
    inner = step.row(step.part("leaf"))
    step.place(inner, step.row(inner))
    return step.data()


BAD = {
    "empty": (b"", "file-empty", "empty"),
    "blank": (b"\xef\xbb\xbf\r\n", "file-empty", "empty"),
    "cut": (CLEAN[:2000], "step-truncated", "after line"),
    "text": (b"dear all", "not-step", "ISO-10303-21"),
    "stl": (b"solid cube\n", "not-step", "STL"),
    "lfs": (b"version https://git-lfs.example/spec", "not-step", "Git LFS"),
    "comment": (CLEAN.replace(b"#9=", b"/* #9="), "step-damaged", "never closed"),
    "brackets": (CLEAN.replace(b"PRODUCT('a'", b"PRODUCT(" + b"(" * 9999 + b"'a'"), "step-damaged", "deep"),
    "nothing": (Step().data(), "no-solids", "no solid"),
    "cut gzip": (gzip.compress(CLEAN)[:300], "archive-damaged", "unpacked"),
    "cut zip": (zipped({"m.stp": CLEAN})[:300], "archive-damaged", "unpacked"),
    "other zip": (zipped({"a.txt": b"a", "b.txt": b"b"}), "archive-empty", "no STEP"),
    "two models": (zipped({"a.stp": CLEAN, "b.stp": CLEAN}), "archive-ambiguous", "a.stp, b.stp"),
    "swelling gzip": (gzip.compress(CLEAN + b" " * 5_000_000), "archive-too-large", "200 times"),
    "swelling zip": (zipped({"m.stp": CLEAN + b" " * 5_000_000}), "archive-too-large", "200 times"),
    "deep": (nested(MAX_DEPTH + 1, 1), "too-deep", "64 deep"),
    "doubling": (nested(40, 2), "too-many-parts", "60,000"),
    "circular": (circular(), "assembly-cycle", "itself"),
    "cut brep": (b"CASCADE Topology V3\nLocations 0\nTShapes 9\nVe\n", "brep-damaged", "truncated"),
}


def refusal(path):
    with pytest.raises(IngestError) as caught:
        load(path)
    assert path.name in caught.value.message and "\n" not in str(caught.value)
    return caught.value


@pytest.mark.parametrize("kind", BAD)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, kind):
    data, code, cause = BAD[kind]
    (tmp_path / "m.step").write_bytes(data)
    error = refusal(tmp_path / "m.step")
    assert error.code == code and cause in error.message


def test_what_is_no_file_is_refused(tmp_path):
    assert refusal(tmp_path / "gone.step").code == "file-missing"
    assert "a folder" in refusal(tmp_path).message


def test_the_size_limit_counts_all_of_a_models_files(tmp_path, monkeypatch):
    top, part = referring("part.step").save(tmp_path / "top.step"), block().save(tmp_path / "part.step")
    monkeypatch.setattr(sources, "MAX_BYTES", top.stat().st_size + part.stat().st_size - 1)
    with pytest.raises(IngestError, match="larger than"):
        load(top)


@pytest.mark.slow
def test_the_command_says_one_line_and_keeps_the_earlier_result(liaison, tmp_path):
    def files():
        return {file: file.read_bytes() for file in out.rglob("*") if file.is_file()}

    model, out = block().save(tmp_path / "m.step"), tmp_path / "out"
    assert liaison("analyze", model, "-o", out).status == 0
    before = files()
    for data, _, cause in (BAD["empty"], BAD["cut"], BAD["text"]):
        model.write_bytes(data)
        run = liaison("analyze", model, "-o", out)
        causes = [line for line in run.err.splitlines() if not line.startswith("Reading")]
        assert (run.status, run.out, len(causes)) == (2, "", 1) and cause in causes[0]
        assert files() == before


def test_a_damaged_entity_is_reported(tmp_path):
    (tmp_path / "m.step").write_bytes(re.sub(rb"#\d+=CLOSED_SHELL.*\n", b"", CLEAN, count=1))
    model = load(tmp_path / "m.step")
    assert paths(model) == ["top/b"]
    assert "lost-solid" in codes(model)


@pytest.mark.parametrize(
    ("written", "stored"),
    [
        ("part.step", "part.step"),
        ("PART.STEP", "part.step"),
        ("Parts\\\\small part.stp", "parts/small part.stp"),
        ("parts\\new.stp", "parts/new.stp"),
        ("parts\\x\\ab.stp", "parts/x/ab.stp"),
        ("C:\\Users\\cad\\part.step", "part.step"),
        ("Geh\\X\\E4use.step", "Gehäuse.step"),
        ("MODEL.step", "model.STEP"),
    ],
)
def test_a_referenced_file_is_found(tmp_path, monkeypatch, written, stored):
    block().save(tmp_path / stored)
    if (tmp_path / "model.step").exists():
        pytest.skip("this disk does not tell letter cases apart")
    referring(written).save(tmp_path / "model.step")
    monkeypatch.chdir(tmp_path)
    model = load("model.step")
    assert centroids_of(model)["top/far"] == pytest.approx([10.5, 1, 1.5])
    assert not model.notices and len(model.files) == 2


def test_an_archive_holds_a_nested_multi_file_assembly(tmp_path):
    files = {
        "a/top.stp": referring("sub/mid.stp"),
        "a/sub/mid.stp": referring("../P.stp"),
        "a/p.stp": block(),
    }
    (tmp_path / "all.zip").write_bytes(zipped({name: step.data() for name, step in files.items()}))
    assert centroids_of(load(tmp_path / "all.zip"))["top/far/far"] == pytest.approx([20.5, 1, 1.5])


def test_missing_and_broken_references_cost_only_their_parts(tmp_path):
    (tmp_path / "cut.step").write_bytes(CLEAN[:900])
    model = load(referring("gone.step", "cut.step").save(tmp_path / "top.step"))
    assert paths(model) == ["top/own"]
    assert [(notice.code, notice.paths) for notice in model.notices] == [
        ("missing-file", ("top/far[1]",)),
        ("unreadable-file", ("top/far[2]",)),
    ]


@pytest.mark.parametrize("way", ["relative", "absolute", "link"])
def test_a_reference_leaves_the_folder_only_if_allowed(tmp_path, way):
    far = block().save(tmp_path / "library" / "part.step")
    written = {"relative": "../library/part.step", "absolute": far.as_posix(), "link": "link.step"}[way]
    top = referring(written).save(tmp_path / "model" / "top.step")
    if way == "link":
        (top.parent / written).symlink_to(far)
    assert (paths(load(top)), codes(load(top))) == (["top/own"], ["outside-reference"])
    assert paths(load(top, ReadOptions(allow_outside=True))) == ["top/own", "top/far"]


def test_files_that_refer_to_each_other_are_refused(tmp_path):
    referring("a.step").save(tmp_path / "b.step")
    assert refusal(referring("b.step").save(tmp_path / "a.step")).code == "assembly-cycle"
