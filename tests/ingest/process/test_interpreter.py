"""A child process that is started before its job."""

import psutil
import pytest

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.process.interpreter import start_early, stop_unused
from liaisongraph_ingest.process.kernel_job import KernelJob


def started_by(action):
    before = set(psutil.Process().children())
    action()
    [child] = set(psutil.Process().children()) - before
    return child


def test_the_next_job_of_its_module_runs_in_it():
    child = started_by(lambda: start_early("os"))
    assert KernelJob("math:sqrt", (9,), "m.step", 60).result() == 3
    assert KernelJob("os:getpid", (), "m.step", 60).result() == child.pid
    assert KernelJob("os:getpid", (), "m.step", 60).result() != child.pid


def test_one_without_a_job_is_stopped():
    child = started_by(lambda: start_early("os"))
    stop_unused()
    assert not child.is_running()


def test_a_failed_import_is_reported_by_the_job():
    start_early("no_such_kernel")
    with pytest.raises(IngestError, match=r"cannot be loaded.*no_such_kernel"):
        KernelJob("no_such_kernel:load", (), "m.step", 60).result()
