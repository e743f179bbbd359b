"""Fixtures for every test: the analysed gearbox example, and the command line run in this process."""

import gc
import importlib
import os
import shutil
import signal
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from filelock import FileLock

EXAMPLES = Path(__file__).parents[1] / "examples"
WITH_KERNEL_PROCESS = [Path(__file__).parent / name for name in ("cli", "ingest/reading", "ingest/process")]
WITH_SPARQL_FORKS = [
    Path(__file__).parent / name
    for name in ("cli", "querying", "inference/test_shacl.py", "inference/test_validation.py")
]

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or every child process compiles the source again
gc.set_threshold(200_000, 30, 100)  # as the command does


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory, worker_id):
    """One cache for this run of the tests, in place of the user's."""
    root = tmp_path_factory.getbasetemp()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LIAISON_CACHE", str((root if worker_id == "master" else root.parent) / "cache"))
        patch.delenv("LIAISON_CACHE_MB", raising=False)
        yield


class JobInThisProcess:
    """Stands in for `KernelJob`, whose process takes a second to load the kernel again."""

    def __init__(self, function, arguments, *_):
        module, name = function.split(":")
        self.function, self.arguments = getattr(importlib.import_module(module), name), arguments

    def result(self):
        results = os.dup(1)
        try:
            with open(os.devnull, "w") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), 1)  # the kernel's chatter
            return self.function(*self.arguments)
        finally:
            os.dup2(results, 1)
            os.close(results)

    def is_running(self):
        return False

    def close(self):
        pass


@pytest.fixture(scope="module", autouse=True)
def _work_in_this_process(request):
    """Reads models and runs SPARQL in this process, except where child processes and guards are tested."""
    from liaisongraph.graph.sparql import limits

    with pytest.MonkeyPatch.context() as patch:
        if not any(map(request.path.is_relative_to, WITH_SPARQL_FORKS)):
            patch.setattr(limits, "_from_fork", lambda work, *_: limits._batches(work))
        if request.path.name != "test_result_cache.py":  # or a second analysis would prove nothing
            patch.setattr("liaisongraph.pipeline.result_cache.installation_version", lambda *_: "")
        if not any(map(request.path.is_relative_to, WITH_KERNEL_PROCESS)):
            patch.setattr("liaisongraph_ingest.reading.KernelJob", JobInThisProcess)
        yield


@pytest.fixture(scope="session")
def gearbox(tmp_path_factory, worker_id):
    """The project folder of the gearbox with its intent file. All workers share it: do not change it."""
    import liaisongraph

    root = tmp_path_factory.getbasetemp()
    folder = (root if worker_id == "master" else root.parent) / "gearbox"
    with FileLock(f"{folder}.lock"):
        if not folder.exists():
            liaisongraph.analyze(EXAMPLES / "gearbox.step", folder, intent=EXAMPLES / "gearbox.yaml")
    return folder


@pytest.fixture
def own_gearbox(gearbox, tmp_path):
    """A copy of `gearbox` that a test may change."""
    return Path(shutil.copytree(gearbox, tmp_path / "out"))


@pytest.fixture
def liaison(capfd, monkeypatch):
    """Runs `liaison WORDS…` and gives its exit status and output."""
    from liaisongraph.cli.app import main

    def run(*words):
        monkeypatch.setattr(sys, "argv", ["liaison", *map(str, words)])
        capfd.readouterr()
        handler = signal.getsignal(signal.SIGTERM)
        try:
            with pytest.raises(SystemExit) as stop:
                main()
        finally:
            signal.signal(signal.SIGTERM, handler)
        return Run(stop.value.code or 0, *capfd.readouterr())

    return run
