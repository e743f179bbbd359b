"""Runs `liaison` and its helpers as processes of their own, which a test can watch and kill."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil

# Python's sockets may only name loopback. Any other use fails, and is told on standard error.
_PRELUDE = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
def loopback_only(event, details):
    if event in ("socket.connect", "socket.bind", "socket.sendto", "socket.getaddrinfo"):
        place = details if event == "socket.getaddrinfo" else details[1]
        if isinstance(place, tuple) and place[0] not in ("127.0.0.1", "::1"):
            print("beyond loopback:", event, place, file=sys.stderr)
            raise OSError("beyond loopback")
sys.addaudithook(loopback_only)
"""
LIAISON = "from liaisongraph.cli.entry import run; run()"


@contextmanager
def started(script, *words):
    command = [sys.executable, "-c", _PRELUDE + script, *map(str, words)]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with psutil.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, env=environment
    ) as process:
        try:
            yield process
        finally:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def soon(condition, seconds=120):
    """The condition's first true value, or its last."""
    deadline = time.monotonic() + seconds
    while not (value := condition()) and time.monotonic() < deadline:
        time.sleep(0.05)
    return value


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
