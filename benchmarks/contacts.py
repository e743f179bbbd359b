"""CPU time of the contact search, beside the usual method, and how it grows with the number of parts.

    python benchmarks/contacts.py MODEL.step …    beside BRepExtrema_DistShapeShape; may take minutes
    python benchmarks/contacts.py                 built assemblies of 1,000 and 10,000 parts

Neither side is charged for reading the file. The search works on tabulated, meshed shapes, which the rest of
an analysis needs too, so its ratio is given both without and with the time to make them.
"""

from __future__ import annotations

import argparse
import math
import os
from collections.abc import Callable, Iterator
from itertools import combinations
from pathlib import Path
from statistics import geometric_mean
from typing import TypeVar

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from liaisongraph_ingest.contacts import find_contacts
from liaisongraph_ingest.kernel import load, tabulate
from liaisongraph_ingest.kernel.documents import new_document
from liaisongraph_ingest.kernel.modelling import box, cut, cylinder, fuse, placement
from liaisongraph_ingest.kernel.topology import explore
from liaisongraph_ingest.records import Assembly, Model, Part, Product
from liaisongraph_ingest.tolerances import Tolerances

T = TypeVar("T")
TOLERANCES = Tolerances()
FASTER, GROWTH = 30, 12  # the least speed-up, and the most growth, that pass
PITCH = 30.0


def timed(work: Callable[..., T], *arguments: object) -> tuple[T, float]:
    """Run `work`; return its result and the processor seconds that it and its child processes took."""
    start = sum(os.times()[:4])
    return work(*arguments), sum(os.times()[:4]) - start


def bare_read(path: Path) -> list[TopoDS_Shape]:
    """Read a STEP file with the kernel's defaults, and return its solids."""
    document, reader = new_document(), STEPCAFControl_Reader()
    reader.Perform(str(path.resolve()), document)
    whole = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetOneShape()
    return list(explore(whole, TopAbs_SOLID))


def usual_method(solids: list[TopoDS_Shape]) -> int:
    """Count the pairs of solids that touch or overlap, by the kernel's distance query."""
    boxes = [Bnd_Box() for _ in solids]
    for solid, bounds in zip(solids, boxes, strict=True):
        BRepBndLib.Add_s(solid, bounds)
        bounds.Enlarge(TOLERANCES.gap / 2)
    return sum(
        BRepExtrema_DistShapeShape(solids[i], solids[j]).Value() <= TOLERANCES.gap
        for i, j in combinations(range(len(solids)), 2)
        if not boxes[i].IsOut(boxes[j])
    )


def compare(paths: list[Path]) -> bool:
    """Time both methods on each model, and tell whether the search is fast enough."""
    print("read s  tabulate s  usual s  pairs  search s  pairs  faster  with tabulating  model")
    ratios = []
    for path in paths:
        solids, reading = timed(bare_read, path)
        model, loading = timed(load, path)
        found, ours = timed(find_contacts, model, TOLERANCES)
        touching, usual = timed(usual_method, solids)
        pairs = len({each.parts for each in (*found.contacts, *found.overlaps)})
        tabulating = max(loading - reading, 0.0)
        ratios.append((usual / ours, usual / (ours + tabulating)))
        print(
            f"{reading:6.2f}  {tabulating:10.2f}  {usual:7.1f}  {touching:5}  {ours:8.2f}  {pairs:5}  "
            f"{ratios[-1][0]:6.0f}  {ratios[-1][1]:15.0f}  {path}",
            flush=True,
        )
    alone, in_all = map(geometric_mean, zip(*ratios, strict=True))
    print(f"geometric mean: {alone:.0f} × faster (at least {FASTER}), {in_all:.0f} × with tabulating")
    return alone >= FASTER


def bushes_on_a_bed(count: int) -> Model:
    """Build a model of `count` parts in which half the touching pairs are unlike any other."""
    side = math.ceil(math.sqrt(count / 2))
    solids = {
        "bed": box(PITCH * side, PITCH * side, 10, (-PITCH / 2, -PITCH / 2, -10)),
        "bush": cut(cylinder(10, 12), cylinder(4, 12)),
        "pin": fuse(cylinder(4, 10, (0, 0, 2)), cylinder(7, 3, (0, 0, 12))),
    }

    def parts() -> Iterator[Part]:
        yield Part("bed", "top", Product("bed"), "bed", np.eye(4))
        for number in range(count // 2):
            pose = placement((PITCH * (number % side), PITCH * (number // side), 0))
            yield from (
                Part(f"{name}[{number}]", "top", Product(name), name, pose) for name in ("bush", "pin")
            )

    shapes = {name: tabulate(solid, name) for name, solid in solids.items()}
    return Model(shapes, tuple(parts()), (Assembly("top", None, Product("top"), np.eye(4)),))


def grow() -> bool:
    """Time the search on 1,000 and 10,000 parts, and tell whether it is right and scales well enough."""
    seconds, right = [], True
    for count in (1000, 10_000):
        found, spent = timed(find_contacts, bushes_on_a_bed(count), TOLERANCES)
        print(f"{count:6} parts: {spent:5.2f} s, {len(found.contacts)} contacts of {3 * count // 2}")
        seconds.append(spent)
        right &= len(found.contacts) == 3 * count // 2
    print(f"ten times the parts take {seconds[1] / seconds[0]:.1f} × as long (at most {GROWTH})")
    return right and seconds[1] <= GROWTH * seconds[0]


def main() -> int:
    """Run the benchmark that the arguments ask for, and return the exit status."""
    parser = argparse.ArgumentParser(description="Time the contact search.")
    parser.add_argument("models", nargs="*", type=Path)
    models = parser.parse_args().models
    return int(not (compare(models) if models else grow()))


if __name__ == "__main__":
    raise SystemExit(main())
