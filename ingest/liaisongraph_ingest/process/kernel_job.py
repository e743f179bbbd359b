"""Runs one kernel job in a child process, so that a crash or a hang costs only that job."""

from __future__ import annotations

import contextlib
import os
import pickle
import signal
import threading
import time
from pathlib import Path
from typing import IO, Any, Generic, Self, TypeVar

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.process.interpreter import interpreter_for

Result = TypeVar("Result")
LONGEST_WAIT = 1e6  # seconds; the system's timers overflow not far beyond
_CRASH_HINT = "The file may be damaged, or memory or disk space may have run out."


class KernelJob(Generic[Result]):
    """Starts `function` ("module:name") at once. Leaving a `with` block stops it, if it still runs."""

    def __init__(
        self, function: str, arguments: tuple[Any, ...], subject: Path | str, time_limit: float
    ) -> None:
        self._subject, self._time_limit = subject, min(time_limit, LONGEST_WAIT)
        self._deadline = time.monotonic() + self._time_limit
        self._answer: tuple[Any, BaseException | None] | None = None
        try:
            self._child = interpreter_for(function.partition(":")[0])
        except OSError as error:
            message = f"{subject}: the geometry kernel could not be started ({error.strerror})"
            raise IngestError("kernel-crash", message, "Check the free memory and disk space.") from None
        self._child.send((function, arguments, str(subject), self._time_limit, os.getpid()))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Kill the child process if it still runs, and free its files."""
        self._child.close()

    def is_running(self) -> bool:
        """Tell whether the child process has yet to end."""
        return self._child.process.poll() is None

    def result(self) -> Result:
        """Wait for the job, and return its value or raise its error."""
        if self._answer is None:
            with self:
                self._answer = self._wait()
        value, error = self._answer
        if error is not None:
            raise error
        return value

    def _wait(self) -> tuple[Any, BaseException | None]:
        if self.is_running():  # in a thread, since a wait with a timeout only polls
            waiting = threading.Thread(target=self._child.process.wait, daemon=True)
            waiting.start()
            waiting.join(max(0.0, self._deadline - time.monotonic()))
        if (status := self._child.process.poll()) is None:
            return None, self._overdue()
        if status == 0:
            self._child.output.seek(0)
            with contextlib.suppress(EOFError, pickle.UnpicklingError):
                return pickle.load(self._child.output)
        log = _ending(self._child.log)
        if "Timeout (" in log:  # the child's own timer, for a caller that comes back late
            return None, self._overdue()
        if status < 0:
            cause = signal.strsignal(-status) or f"signal {-status}"
        else:
            cause = log.splitlines()[-1][:200] if status == 1 and log else f"exit status {status:#x}"
        message = f"{self._subject}: the geometry kernel crashed ({cause})"
        return None, IngestError("kernel-crash", message, _CRASH_HINT)

    def _overdue(self) -> IngestError:
        message = f"{self._subject}: the geometry kernel did not finish within {self._time_limit:g} s"
        return IngestError("kernel-timeout", message, "Raise the time limit, or export the file again.")


def _ending(log: IO[bytes]) -> str:
    log.seek(max(0, log.seek(0, os.SEEK_END) - 20_000))
    return log.read().decode(errors="replace").strip()
