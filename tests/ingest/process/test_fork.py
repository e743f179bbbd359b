"""Work done in a fork gives the answer that this process would, and the loss of a fork costs only time."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from liaisongraph_ingest.process import fork as forking
from liaisongraph_ingest.process.work_sharing import shared
from tests.support.models import stored_quads

EXAMPLES = Path(__file__).parents[3] / "examples"
pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="forks are used on Linux only"),
    pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning"),
]


@pytest.fixture
def forks(monkeypatch):
    monkeypatch.setattr(forking, "may_fork", lambda: True)


def test_a_library_caller_is_never_forked():
    with forking.ForkedTask(os.getpid) as job:
        assert job.result() == os.getpid()


def test_the_work_runs_in_another_process(forks):
    with forking.ForkedTask(os.getpid) as job:
        assert job.result() != os.getpid()


def test_work_that_a_fork_lost_is_done_here(forks):
    here = os.getpid()
    with forking.ForkedTask(lambda: "done" if os.getpid() == here else os._exit(3)) as job:
        assert job.result() == "done"


def test_an_error_is_raised_here(forks):
    with forking.ForkedTask(lambda: 1 / 0) as job, pytest.raises(ZeroDivisionError):
        job.result()


def test_leaving_early_stops_the_fork(forks):
    with forking.ForkedTask(lambda: time.sleep(600)) as job:
        fork = job._fork
    with pytest.raises(ProcessLookupError):
        os.kill(fork, 0)


@pytest.mark.parametrize("busy_for", [0, 500, 1003])
def test_shared_tasks_come_back_in_order_whenever_a_core_falls_idle(forks, monkeypatch, busy_for):
    idle = iter([False] * busy_for)
    monkeypatch.setattr("liaisongraph_ingest.process.work_sharing.may_fork", forking.may_fork)
    monkeypatch.setattr("liaisongraph_ingest.process.work_sharing.has_idle_core", lambda: next(idle, True))
    assert shared(lambda number: number**2, range(1003)) == [number**2 for number in range(1003)]


@pytest.mark.slow
def test_the_command_with_its_forks_writes_what_the_library_does(gearbox, tmp_path):
    model, intent = EXAMPLES / "gearbox.step", EXAMPLES / "gearbox.yaml"
    command = [sys.executable, "-m", "liaisongraph", "analyze", model, "--intent", intent, "-o", tmp_path]
    subprocess.run([*command, "--no-cache"], check=True, capture_output=True)
    for name in ("summary.json", "report.html", "geometry.json", "model.glb"):
        assert (tmp_path / name).read_bytes() == (gearbox / name).read_bytes(), name
    assert stored_quads(tmp_path) == stored_quads(gearbox)
