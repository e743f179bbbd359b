"""`liaison batch` does each model once, whatever is killed, and then only what has changed."""

import shutil
import socket
from pathlib import Path

import pytest

import liaisongraph
from liaisongraph.library import cluster
from liaisongraph.library.folder import LibraryFolder
from liaisongraph.library.task import Task, run_task
from liaisongraph.support.settings import Settings
from liaisongraph.support.version import __version__
from tests.ingest.reading.samples import block, zipped
from tests.support.processes import started

from .conftest import NODE

pytestmark = pytest.mark.slow

LAP, BOX, RIG = MODELS = ["Größe 1/lap.STEP", "box.step", "rig/top.stp"]


def products():
    return [row["product"] for row in liaisongraph.load_library("library").query("products")]


def test_a_local_batch_opens_no_port_and_starts_with_the_largest_model(history):
    killed = history["killed"]
    assert killed["hosts"] == []
    assert killed["said"] == ["Analysing 4 models\n", f"1/4  done    {BOX}\n"]


def test_a_killed_batch_leaves_no_process_and_keeps_what_it_finished(history):
    assert history["killed"]["children ended"]
    assert history["resumed"]["report"]["unchanged"] == [BOX]


def test_a_killed_worker_costs_nothing_and_a_bad_file_only_itself(history):
    resumed = history["resumed"]
    assert (resumed["status"], resumed["report"]["analysed"]) == (2, [LAP, RIG])
    assert list(resumed["report"]["failed"]) == ["cut.step"]
    assert "after line" in resumed["report"]["failed"]["cut.step"]
    assert len(resumed["said"].splitlines()) == 4, resumed["said"]


def test_every_other_cad_file_is_accounted_for(history):
    report = history["resumed"]["report"]
    assert (report["parts"], report["other_formats"]) == (["rig/parts/far.stp"], {".sldasm": 1})


def test_a_file_that_is_only_touched_is_unchanged(again, liaison):
    Path("tree", BOX).touch()
    assert again()["unchanged"] == MODELS
    done = liaison("batch", "tree", "-o", "library")
    assert done.status == 0 and "3 products in library: 0 analysed, 3 unchanged, 0 failed" in done.out


@pytest.mark.parametrize(
    ("file", "model"),
    [(BOX, BOX), ("Größe 1/lap.yaml", LAP), ("rig/parts/far.stp", RIG), ("rig/intent.yml", RIG)],
)
def test_a_changed_model_part_or_intent_redoes_its_product_only(again, file, model):
    with Path("tree", file).open("a") as text:
        text.write("\n")
    assert again()["analysed"] == [model]


@pytest.mark.parametrize("words", [["--force"], ["--ignore-names"], ["--rules", "mine.ttl"]])
def test_other_settings_or_rules_redo_all(again, words):
    Path("mine.ttl").write_text("rule:customPart sh:deactivated true .")
    assert again(*words)["analysed"] == MODELS


def test_a_lost_result_is_made_again(again):
    shutil.rmtree(liaisongraph.load_library("library").products[RIG].folder)
    assert again()["analysed"] == [RIG]


def test_a_model_that_goes_bad_keeps_its_earlier_result_and_says_so(again):
    Path("tree", BOX).write_bytes(b"")
    assert (again()["outdated"], products()) == ([BOX], MODELS)


def test_a_removed_model_leaves_the_answers_and_its_result_stays_until_pruned(again):
    folder = liaisongraph.load_library("library").products[BOX].folder
    away = Path("tree", BOX).rename("away")
    assert (again()["removed"], products(), folder.exists()) == ([BOX], [LAP, RIG], True)
    away.rename(Path("tree", BOX))
    assert (again()["analysed"], products()) == ([], MODELS)
    Path("tree", BOX).unlink()
    assert (again("--prune")["removed"], folder.exists()) == ([BOX], False)


def test_what_is_passed_over_is_reported(again):
    Path("tree/drawings.zip").write_bytes(zipped({"a.pdf": b"a", "b.pdf": b"b"}))
    Path("tree/loop").symlink_to(".")
    Path("tree/intent.yaml").write_text("ground: base")
    block().save(Path("tree/other.step"))
    assert sorted(again()["skipped"]) == ["drawings.zip", "intent.yaml", "loop"]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["tree", "-o", "tree"], "exists and is not a library folder"),
        (["tree/box.step", "-o", "new"], "liaison analyze"),
        (["library/records", "-o", "new"], "holds no STEP"),
        (["tree", "-o", "new", "--encoding", "klingon"], "klingon"),
        (["tree", "-o", "new", "--rules", "gone"], "gone: no such"),
        (["tree", "-o", "library"], "another batch"),
    ],
)
def test_bad_usage_is_refused_before_anything_is_written(again, liaison, words, said):
    with LibraryFolder.writing(Path("library")):
        before = set(Path().rglob("*"))
        done = liaison("batch", *words)
        assert set(Path().rglob("*")) == before
    assert (done.status, done.err.count("\n"), said in done.err) == (2, 1, True), done.err


def test_a_scheduler_that_does_not_answer_is_named(liaison, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.2)
    block().save(tmp_path / "tree" / "m.step")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        done = liaison("batch", tmp_path / "tree", "-o", tmp_path / "library", "--scheduler", address)
    assert done.status == 2 and f"No Dask scheduler answers at {address}" in done.err


def test_a_scheduler_that_dies_is_told_on_one_line(liaison, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_POLL_SECONDS", 0.05)
    block().save(tmp_path / "tree" / "m.step")
    with started(NODE) as scheduler:
        address = scheduler.stdout.readline().strip()
        monkeypatch.setattr(
            "liaisongraph.cli.output.batch.remark", lambda text: "no worker" in text and scheduler.kill()
        )
        done = liaison("batch", tmp_path / "tree", "-o", tmp_path / "library", "--scheduler", address)
    assert (done.status, done.err.count("\n"), "again to resume" in done.err) == (2, 1, True), done.err


@pytest.mark.parametrize(
    ("folder", "version", "said"),
    [(".", __version__, "within 0.05 s"), (".", "0.0", "not 0.0"), ("elsewhere", __version__, "cannot see")],
)
def test_a_task_says_why_it_failed(tmp_path, folder, version, said):
    block().save(tmp_path / "m.step")
    task = Task(tmp_path / folder / "m.step", tmp_path / "out", None, (), Settings(), 0.05, version)
    assert said in run_task(task)
