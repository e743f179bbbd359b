"""Runs one kernel job in a child process, so that a crash or a hang costs only that job.

The child is a fresh interpreter, not a fork or a `multiprocessing` spawn: it needs no `__main__` guard
in the caller, and a daemonic worker may start it.
"""

from __future__ import annotations

import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import weakref
from pathlib import Path
from typing import Any, Generic, Self, TypeVar

from liaisongraph_ingest.errors import IngestError

Result = TypeVar("Result")
_START = (
    "import pickle, sys; sys.path[:] = pickle.load(open(sys.argv[1], 'rb'));"
    "from liaisongraph_ingest.worker import main; main(sys.argv[1])"
)


class KernelJob(Generic[Result]):
    """Starts `function` ("module:name") at once. Leaving a `with` block stops it, if it still runs."""

    def __init__(
        self, function: str, arguments: tuple[Any, ...], subject: Path | str, time_limit: float
    ) -> None:
        self._subject, self._time_limit = subject, time_limit
        self._deadline = time.monotonic() + time_limit
        self._answer: tuple[Any, BaseException | None] | None = None
        self._folder = Path(tempfile.mkdtemp(prefix="liaisongraph-"))
        request = self._folder / "request"
        search_path = [str(Path(__file__).parents[1]), *map(str, sys.path)]
        if search_path[0] in search_path[1:]:
            del search_path[0]
        request.write_bytes(pickle.dumps(search_path) + pickle.dumps((function, arguments)))
        with (self._folder / "log").open("wb") as log:
            command = [sys.executable, "-P", "-c", _START, str(request)]
            self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=log, stderr=log)
        self._finalizer = weakref.finalize(self, _stop, self._process, self._folder)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._finalizer()

    def done(self) -> bool:
        """Whether `result` would return without waiting."""
        return self._process.poll() is not None or time.monotonic() > self._deadline

    def result(self) -> Result:
        """Waits for the job, and gives its value or raises its error."""
        if self._answer is None:
            with self:
                self._answer = self._wait()
        value, error = self._answer
        if error is not None:
            raise error
        return value

    def _wait(self) -> tuple[Any, BaseException | None]:
        try:
            status = self._process.wait(max(0.0, self._deadline - time.monotonic()))
        except subprocess.TimeoutExpired:
            message = f"{self._subject}: the geometry kernel did not finish within {self._time_limit:g} s"
            return None, IngestError(
                "kernel-timeout", message, "Raise the time limit, or export the file again."
            )
        if status == 0 and (self._folder / "answer").exists():
            with (self._folder / "answer").open("rb") as answer:
                return pickle.load(answer)
        message = f"{self._subject}: the geometry kernel stopped ({self._cause(status)})"
        hint = "The file may be damaged, or memory or disk space may have run out."
        return None, IngestError("kernel-crash", message, hint)

    def _cause(self, status: int) -> str:
        if status < 0:
            return signal.strsignal(-status) or f"signal {-status}"
        lines = (self._folder / "log").read_text(errors="replace").strip().splitlines()
        return lines[-1][:200] if status == 1 and lines else f"exit status {status:#x}"


def _stop(process: subprocess.Popen[bytes], folder: Path) -> None:
    process.kill()
    process.wait()
    if process.stdin:
        process.stdin.close()
    shutil.rmtree(folder, ignore_errors=True)
