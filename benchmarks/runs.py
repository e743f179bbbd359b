"""Runs a command or the kernel's bare read in a process of its own, and says what it took."""

import contextlib
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import psutil

# The floor leaves out the start of Python and the kernel's import, which our own runs have to pay.
BARE = """
import os, sys, time
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDocStd import TDocStd_Document
wall, cpu = time.perf_counter(), time.process_time()
reader, document = STEPCAFControl_Reader(), TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
reader.ReadFile(sys.argv[1])
reader.Transfer(document)
print(time.perf_counter() - wall, time.process_time() - cpu, file=sys.stderr, flush=True)
os._exit(0)
"""
# The real command, with the time of each step printed in place of the progress display.
LIAISON = """
import contextlib, json, sys, time
if sys.argv[1] == "analyze":
    from liaisongraph_ingest.process.interpreter import start_early
    start_early()
from liaisongraph.cli import app, console
def note(step): print(json.dumps([step.split()[0].lower(), time.time()]), file=sys.stderr)
console.progress = lambda: contextlib.nullcontext(note)
%s
app.run()
"""
SAMPLING = 0.25  # seconds between looks at the memory


@dataclass
class Run:
    wall: float
    cpu: float  # with all child processes; 0 on Windows, which does not add them up
    peak: float = 0.0  # GB, of all the processes together
    stages: dict | None = None  # wall seconds


def bare_read(model):
    command = [sys.executable, "-c", BARE, str(Path(model).resolve())]
    return Run(*map(float, subprocess.run(command, check=True, capture_output=True).stderr.split()[-2:]))


def liaison(*arguments, stages=False, cache="off", prelude=""):
    """Runs the command with a cache folder of the caller's, after the Python statement `prelude`."""
    start = ["-c", LIAISON % prelude] if stages or prelude else ["-m", "liaisongraph"]
    sizes, ended = [0], threading.Event()
    with tempfile.TemporaryFile("w+") as log:
        started, cpu = time.time(), children_cpu()
        process = subprocess.Popen(
            [sys.executable, "-P", *start, *map(str, arguments)],
            stdout=subprocess.DEVNULL,
            stderr=log,
            env=os.environ | {"LIAISON_CACHE": str(cache)},
        )
        threading.Thread(target=watch, args=(process.pid, sizes, ended)).start()
        status = process.wait()
        finished = time.time()
        ended.set()
        log.seek(0)
        said = log.read()
    if status:
        sys.exit(f"liaison {' '.join(map(str, arguments))} failed:\n{said}")
    marks = [json.loads(line) for line in said.splitlines() if line.startswith('["')]
    spans = {}
    for (step, begin), (_, end) in pairwise([("start", started), *marks, ("", finished)]):
        spans[step] = spans.get(step, 0.0) + end - begin
    return Run(finished - started, children_cpu() - cpu, max(sizes) / 1e9, spans)


def children_cpu():
    times = psutil.Process().cpu_times()
    return times.children_user + times.children_system


def watch(pid, sizes, ended):
    pause = SAMPLING
    while not ended.wait(pause):
        started = time.perf_counter()
        with contextlib.suppress(psutil.Error):
            root = psutil.Process(pid)
            sizes.append(sum(map(memory, [root, *root.children(recursive=True)])))
        pause = max(SAMPLING, 20 * (time.perf_counter() - started))  # a look at gigabytes is slow


def memory(process):
    """Pages that forks share count once, where the system can tell."""
    return process.memory_full_info().pss if sys.platform == "linux" else process.memory_info().rss


def stage_line(run):
    return "  ".join(f"{step} {seconds:.1f}" for step, seconds in run.stages.items())


def verdict(met):
    return "met" if met else "MISSED"
