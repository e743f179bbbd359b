"""A kernel that hangs or crashes costs one job, and no child outlives its caller."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.process.kernel_job import KernelJob
from liaisongraph_ingest.reading import read_model
from tests.ingest.reading.samples import blocks, paths

CALLER = """
import signal, sys
from liaisongraph_ingest.process.kernel_job import KernelJob
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
with KernelJob("tests.ingest.reading.stuck:" + sys.argv[1], (sys.argv[2],), "m.step", 60) as job:
    job.result()
"""


def failure(function, *arguments, time_limit=60):
    with pytest.raises(IngestError) as caught:
        KernelJob(function, arguments, "m.step", time_limit).result()
    return caught.value


def soon(condition):
    deadline = time.monotonic() + 30
    while not (value := condition()) and time.monotonic() < deadline:
        time.sleep(0.02)
    return value


def running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def test_a_read_prints_nothing(tmp_path, capfd):
    assert paths(read_model(blocks("a").save(tmp_path / "m.step"))) == ["top/a"]
    assert capfd.readouterr() == ("", "")


def test_a_hang_ends_at_the_time_limit():
    error = failure("time:sleep", 60, time_limit=0.2)
    assert (error.code, error.message) == (
        "kernel-timeout",
        "m.step: the geometry kernel did not finish within 0.2 s",
    )


def test_a_crash_names_the_file():
    error = failure("os:abort")
    assert error.code == "kernel-crash" and error.message.startswith("m.step: ")


def test_an_exception_in_the_kernel_is_one_line():
    assert failure("math:sqrt", -1).code == "kernel-failure"


def test_a_kernel_that_cannot_load_names_the_system_libraries():
    assert "libgl1 and libx11-6" in failure("no_such_kernel:load").hint


@pytest.mark.skipif(sys.platform != "linux", reason="reads the process table in /proc")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_no_child_outlives_its_caller(tmp_path, stop):
    root = Path(__file__).parents[3]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(root), str(root / "ingest")])}
    command = [sys.executable, "-c", CALLER, "spin_on_every_core", str(tmp_path)]
    with subprocess.Popen(command, env=environment, stderr=subprocess.DEVNULL) as caller:
        try:
            assert soon(lambda: len(list(tmp_path.iterdir())) == 2)
            children = [file.name for file in tmp_path.iterdir()]
            assert all(map(running, children))
            caller.send_signal(getattr(signal, stop))
            assert soon(lambda: not any(map(running, children)))
        finally:
            caller.kill()
