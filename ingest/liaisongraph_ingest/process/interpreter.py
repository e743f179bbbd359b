"""The child process that runs a `KernelJob`, which may be started before the job is known.

The child is a fresh interpreter, not a fork or a `multiprocessing` spawn: it needs no `__main__` guard
in the caller, and a daemonic worker may start it. It writes to nameless files, so a kill leaves none.
"""

from __future__ import annotations

import contextlib
import os
import pickle
import subprocess
import sys
import tempfile
import weakref
from pathlib import Path

MODEL_LOADER = "liaisongraph_ingest.kernel.loading"
_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer);"
    "from liaisongraph_ingest.process.worker import main; main(*sys.argv[1:])"
)
_started_early: dict[str, Interpreter] = {}


class Interpreter:
    """A child process that imports `module`, if one is given, and then waits for its job."""

    def __init__(self, *module: str) -> None:
        resources = contextlib.ExitStack()
        self.close = weakref.finalize(self, resources.close)  # kills the process, and frees its files
        self.output = resources.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        self.log = resources.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, *module],
            stdin=subprocess.PIPE,
            stdout=self.output,
            stderr=self.log,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # its arrays are small, and idle threads spin
        )
        resources.callback(_stop, self.process)
        self.send([*map(str, sys.path), str(Path(__file__).parents[2])])

    def send(self, value: object) -> None:
        """Write a value to the child's standard input, which stays open: the child ends when it closes."""
        assert self.process.stdin is not None
        with contextlib.suppress(OSError):  # if the child has died already, its log says why
            self.process.stdin.write(pickle.dumps(value))
            self.process.stdin.flush()


def start_early(module: str = MODEL_LOADER) -> None:
    """Start the process for a coming job of `module`. Importing the kernel takes it over a second."""
    with contextlib.suppress(OSError):  # the job tries again, and reports it
        _started_early[module] = Interpreter(module)


def stop_unused() -> None:
    """Stop the processes that were started early and have had no job."""
    while _started_early:
        _started_early.popitem()[1].close()


def interpreter_for(module: str) -> Interpreter:
    """Return the process that was started early for `module`, or else a new one."""
    return _started_early.pop(module, None) or Interpreter()


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    process.wait()
    if process.stdin is not None:
        with contextlib.suppress(OSError):
            process.stdin.close()
