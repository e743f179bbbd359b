"""Times our read of each model beside the kernel's bare read, each in a process of its own.

python benchmarks/reading.py MODEL.step…     python benchmarks/reading.py --parts 1000 10000
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from liaisongraph_ingest.reading import read_model

BARE = """
import os, sys
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDocStd import TDocStd_Document
reader, document = STEPCAFControl_Reader(), TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
reader.ReadFile(sys.argv[1])
reader.Transfer(document)
os._exit(0)
"""


def timed(work):
    """Wall and CPU seconds, with those of child processes."""

    def clocks():
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.perf_counter(), time.process_time() + children.ru_utime + children.ru_stime

    before = clocks()
    work()
    return [after - start for start, after in zip(before, clocks(), strict=True)]


def built(folder, parts):
    """A flat assembly of plates with a pin in each."""
    from liaisongraph_ingest.kernel.modelling import Item, box, cut, cylinder, placement, write_step

    pin = cylinder(2, 8, at=(5, 5, 0))
    kinds = [("plate", cut(box(10, 10, 4), pin)), ("pin", pin)]
    items = [Item(*kinds[n % 2], placement((n // 2 % 100 * 10, n // 200 * 10, 0))) for n in range(parts)]
    return write_step(Path(folder, f"{parts}-parts.step"), Item("grid", items))


def compare(model):
    command = [sys.executable, "-c", BARE, str(model.resolve())]
    bare = timed(lambda: subprocess.run(command, check=True, capture_output=True))
    ours = timed(lambda: read_model(model))
    for clock, floor, whole in zip(("wall", "CPU"), bare, ours, strict=True):
        print(f"{clock} {floor:6.2f} s bare {whole:6.2f} s ours {whole / floor:5.2f} ×", end="   ")
    print(model, flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", type=Path)
    parser.add_argument("--parts", nargs="*", type=int, default=[])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for model in [*arguments.models, *(built(scratch, parts) for parts in arguments.parts)]:
            compare(model)
