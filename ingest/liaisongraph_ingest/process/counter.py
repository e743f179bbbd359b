"""An integer that a process shares with its forks, on Linux."""

from __future__ import annotations

import os

_SIZE = 8  # bytes


class SharedCounter:
    """Starts at zero. Its lock is the system's, so a fork that is killed cannot keep it."""

    def __init__(self) -> None:
        self._file = os.memfd_create("counter")

    @property
    def value(self) -> int:
        """The current count."""
        return int.from_bytes(os.pread(self._file, _SIZE, 0), "little", signed=True)

    def add(self, step: int) -> int:
        """Add to the count atomically, and return what it was before."""
        os.lockf(self._file, os.F_LOCK, 0)
        try:
            before = self.value
            os.pwrite(self._file, (before + step).to_bytes(_SIZE, "little", signed=True), 0)
        finally:
            os.lockf(self._file, os.F_ULOCK, 0)
        return before

    def close(self) -> None:
        """Free the counter in this process."""
        os.close(self._file)
