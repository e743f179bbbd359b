"""The child process's side of a `KernelJob`."""

from __future__ import annotations

import contextlib
import faulthandler
import gc
import importlib
import os
import pickle
import select
import signal
import sys
import threading
from typing import Any

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.process.fork import allow_forks

_INSTALL_HINT = "Install cadquery-ocp-novtk with pip. On Linux it needs the packages libgl1 and libx11-6."


def main(module: str = "") -> None:
    """Read a job from standard input, run it, and write its pickled result to standard output.

    `module` is imported before the job is awaited.
    """
    gc.disable()  # the records hold no cycles, and repeated garbage collection is slow
    if module:
        with contextlib.suppress(Exception):  # the job imports it again, and reports the fault
            importlib.import_module(module)
    function, arguments, subject, time_limit, parent = pickle.load(sys.stdin.buffer)
    _end_with(parent)
    faulthandler.dump_traceback_later(time_limit + 1, exit=True)  # fires even while the kernel holds the lock
    allow_forks()
    with os.fdopen(os.dup(1), "wb") as output:
        os.dup2(2, 1)  # the kernel's chatter goes to the log
        answer = _answer(function, arguments, subject)
        output.seek(0)
        pickle.dump(answer, output, pickle.HIGHEST_PROTOCOL)
    os._exit(0)  # freeing the kernel's objects one by one would take seconds


def _answer(function: str, arguments: tuple[Any, ...], subject: str) -> tuple[Any, IngestError | None]:
    module, name = function.split(":")
    try:
        return getattr(importlib.import_module(module), name)(*arguments), None
    except IngestError as error:
        return None, error
    except ImportError as error:
        return None, IngestError(
            "kernel-missing", f"The geometry kernel cannot be loaded ({error})", _INSTALL_HINT
        )
    except MemoryError:
        message = f"{subject}: memory ran out while reading it"
        return None, IngestError("kernel-crash", message, "Analyse its sub-assemblies one by one.")
    except Exception as error:  # the kernel's exceptions share no narrower base
        cause = " ".join(f"{type(error).__name__} {error}".split())[:200]
        message = f"{subject}: the geometry kernel failed ({cause})"
        return None, IngestError("kernel-failure", message, "Export the file again.")


def _end_with(parent: int) -> None:
    """Ends this process when its parent does, however that happens."""
    if sys.platform == "linux":
        import fcntl

        # The parent's end of the pipe closes with it. The signal's default action needs no interpreter lock.
        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(0, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(0, fcntl.F_SETFL, fcntl.fcntl(0, fcntl.F_GETFL) | os.O_ASYNC)
    threading.Thread(target=_watch, args=(parent,), daemon=True).start()


def _watch(parent: int) -> None:
    if sys.platform == "win32":
        import _winapi

        _winapi.WaitForSingleObject(_winapi.OpenProcess(_winapi.SYNCHRONIZE, False, parent), _winapi.INFINITE)
    else:
        select.select([0], [], [])
    os._exit(1)
