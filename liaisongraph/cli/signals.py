"""Makes Ctrl-C and SIGTERM end the command even inside a query, where Python cannot handle them."""

from __future__ import annotations

import os
import signal
import sys
import threading
import time

GRACE_SECONDS = 5.0  # for the usual ending, which removes drafts
_SHOW_CURSOR = b"\x1b[?25h\n"


def stop_when_told() -> None:
    """Start a thread that ends the process soon after Ctrl-C or SIGTERM.

    That is safe, since results appear whole and child processes end with their parent.
    """
    if sys.platform == "win32":  # which tells of signals through sockets only
        return
    listening, telling = os.pipe()
    os.set_blocking(telling, False)
    signal.set_wakeup_fd(telling, warn_on_full_buffer=False)
    os.register_at_fork(after_in_child=lambda: signal.set_wakeup_fd(-1))  # a fork's signals are its own
    threading.Thread(target=_watch, args=(listening,), daemon=True).start()


def _watch(listening: int) -> None:
    while (number := os.read(listening, 1)[0]) not in (signal.SIGINT, signal.SIGTERM):
        pass
    time.sleep(GRACE_SECONDS)
    if os.isatty(2):
        os.write(2, _SHOW_CURSOR)  # the progress display hid it
    os._exit(128 + number)
