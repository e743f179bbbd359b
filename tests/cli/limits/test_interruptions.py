"""The command as a process: stopped, out of time or out of disk, it says so and harms nothing."""

import signal
import sys
from pathlib import Path

import pytest

from tests.ingest.reading.samples import block
from tests.support.processes import LIAISON, is_running, soon, started

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="uses signals, resource limits and /dev/full"),
]

INTENT = "liaisons: [{parts: [base, lid], intent: fixed}]"
WAIT_WHILE_WRITING = """
import time
from liaisongraph.project import replacement
replacement._flush = lambda draft: print("written", flush=True) or time.sleep(300)
"""
SAY_WHEN_QUERYING = """
from liaisongraph.graph.store import KnowledgeGraph
query = KnowledgeGraph.query_as_written
KnowledgeGraph.query_as_written = lambda *given: print("asking", flush=True) or query(*given)
"""


def content(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


@pytest.fixture
def analyze(own_gearbox, tmp_path):
    """The words that would replace an earlier project."""
    (tmp_path / "intent.yaml").write_text(INTENT)
    return "analyze", tmp_path / "intent.yaml", "-o", own_gearbox


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_a_stop_while_writing_leaves_the_earlier_project_and_no_draft(analyze, tmp_path, name):
    before, number = content(tmp_path), getattr(signal, name)
    with started(WAIT_WHILE_WRITING + LIAISON, *analyze) as process:
        assert process.stdout.readline() == "written\n"
        process.send_signal(number)
        assert (process.communicate(timeout=60)[1].strip(), process.wait()) == ("", 128 + number)
    assert content(tmp_path) == before


@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_a_signal_ends_a_runaway_query_and_its_fork(gearbox, name, status):
    runaway = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"
    with started(SAY_WHEN_QUERYING + LIAISON, "query", gearbox, runaway) as process:
        process.stdout.readline()
        [fork] = process.children()
        soon(lambda: fork.cpu_times().user > 0.1)
        process.send_signal(getattr(signal, name))
        assert process.wait(30) == status
        soon(lambda: not is_running(fork))


def test_a_disk_that_fills_leaves_the_earlier_project(analyze, tmp_path):
    before = content(tmp_path)
    full = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))\n"
    with started("sys.dont_write_bytecode = True\n" + full + LIAISON, *analyze) as process:
        said = process.communicate(timeout=120)[1]
    assert (process.returncode, said.count("\n"), "cannot be written" in said) == (2, 1, True), said
    assert content(tmp_path) == before


def test_a_full_disk_behind_a_redirection_is_one_line(gearbox):
    full = "import os; os.dup2(os.open('/dev/full', os.O_WRONLY), 1)\n"
    with started(full + LIAISON, "query", gearbox, "ASK {}", "--format", "csv") as process:
        said = process.communicate(timeout=120)[1]
    assert (process.returncode, said.count("\n"), "No space left" in said) == (2, 1, True), said


def test_the_kernel_is_stopped_at_the_time_limit(liaison, own_gearbox, tmp_path):
    model = block().save(tmp_path / "m.step")
    before = content(tmp_path)
    done = liaison("analyze", model, "-o", own_gearbox, "--time-limit", 0.01, "--no-cache")
    assert (done.status, "m.step: the geometry kernel did not finish within 0.01 s" in done.err) == (2, True)
    assert content(tmp_path) == before


@pytest.mark.parametrize("output", ["thesis", "thesis/chapter.txt", "link", "."])
@pytest.mark.parametrize("command", [["analyze", "intent.yaml"], ["demo"]], ids=["analyze", "demo"])
def test_a_folder_that_is_not_ours_is_never_written(liaison, tmp_path, monkeypatch, command, output):
    monkeypatch.chdir(tmp_path)
    Path("intent.yaml").write_text(INTENT)
    Path("thesis").mkdir()
    Path("thesis/chapter.txt").write_text("my work")
    Path("link").symlink_to("thesis")
    before = content(tmp_path)
    done = liaison(*command, "-o", output)
    assert (done.status, "is not a project folder" in done.err, content(tmp_path)) == (2, True, before), (
        done.err
    )
