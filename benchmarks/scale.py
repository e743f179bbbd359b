"""Times a whole `liaison analyze` of built assemblies of about 5,000 and 50,000 parts.

python benchmarks/scale.py [--parts 5000 50000] [--keep DIR] [--open]

Each is a deck of plates, joined to their neighbours by straps with bolts, washers and nuts, so that every
four plates close a loop. Each plate carries a pinned parallelogram linkage, which gives it one motion.
The targets are 4 minutes, 8 GB, and 12 × the time for 10 × the parts. Exit status 1 means a miss.
"""

import argparse
import json
import math
import shutil
import sys
import tempfile
import time
from pathlib import Path

from runs import liaison, stage_line, verdict

from liaisongraph_ingest.kernel import modelling as m

SECONDS, MEMORY, GROWTH = 240.0, 8.0, 1.2
PITCH, PLATE, THICK = 200.0, 196.0, 6.0
BOLTS = (-32.0, -14.0, 14.0, 32.0)  # along a strap, from its middle
PIVOTS, CRANK = ((-30.0, -30.0), (30.0, -30.0)), 50.0
PARTS_PER_PLATE = 34
CHROMIUM = ["--no-sandbox", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"]


def bored(solid, radius, places):
    return m.cut(solid, *(m.cylinder(radius, 40, at=(x, y, -20)) for x, y in places))


def bar(length):
    return bored(m.box(length + 16, 16, THICK, at=(-8, -8, 0)), 3, [(0, 0), (length, 0)])


def products():
    rim = [side * (PITCH / 2 + along) for side in (-1, 1) for along in BOLTS[:2]]
    plate = m.box(PLATE, PLATE, THICK, at=(-PLATE / 2, -PLATE / 2, -THICK))
    head = m.prism(m.regular_polygon(6, 10), 4)
    return {
        "plate": bored(bored(plate, 3.3, [at for r in rim for at in ((r, 0), (0, r))]), 3, PIVOTS),
        "strap": bored(m.box(84, 20, THICK, at=(-42, -10, 0)), 3.3, [(x, 0) for x in BOLTS]),
        "hex bolt M6x20": m.fuse(head, m.cylinder(3, 20, at=(0, 0, -20))),
        "washer M6": bored(m.cylinder(6, 1.6), 3.2, [(0, 0)]),
        "hex nut M6": bored(m.prism(m.regular_polygon(6, 10), 5), 3, [(0, 0)]),
        "crank": bar(CRANK),
        "coupler": bar(PIVOTS[1][0] - PIVOTS[0][0]),
        "dowel pin 6x12": m.cylinder(3, 2 * THICK),
    }


def bay(east, north):
    """One plate's parts, as (name, position, turn about z)."""
    yield "plate", (0, 0, 0), 0
    for x, y in PIVOTS:
        yield "crank", (x, y, 0), 90
        yield "dowel pin 6x12", (x, y, -THICK), 0
        yield "dowel pin 6x12", (x, y + CRANK, 0), 0
    yield "coupler", (PIVOTS[0][0], PIVOTS[0][1] + CRANK, THICK), 0
    for dx, dy in [(1, 0)] * east + [(0, 1)] * north:
        yield "strap", (dx * PITCH / 2, dy * PITCH / 2, 0), 90 * dy
        for reach in (PITCH / 2 + along for along in BOLTS):
            for name, z in (
                ("hex bolt M6x20", THICK),
                ("washer M6", -THICK - 1.6),
                ("hex nut M6", -THICK - 6.6),
            ):
                yield name, (dx * reach, dy * reach, z), 0


def bays_of(parts):
    """Returns the plates in a row of the deck, and the fewest bays that give so many parts."""
    side = math.ceil(math.sqrt(parts / PARTS_PER_PLATE)) + 1
    for plates in range(1, side * side + 1):
        bays = [list(bay((n + 1) % side > 0 and n + 1 < plates, n + side < plates)) for n in range(plates)]
        if sum(map(len, bays)) >= parts:
            break
    return side, bays


def write_deck(path, parts):
    solids, (side, bays) = products(), bays_of(parts)
    items = [
        m.Item(name, solids[name], m.placement((x + n % side * PITCH, y + n // side * PITCH, z), turn=turn))
        for n, members in enumerate(bays)
        for name, (x, y, z), turn in members
    ]
    draft = path.with_suffix(".draft.step")  # so that an interrupted run leaves no half deck to reuse
    m.write_step(draft, m.Item("deck", items))
    draft.replace(path)


def open_report(report):
    """Prints the seconds until Chromium shows the report, and leaves a screenshot beside its folder."""
    from playwright.sync_api import sync_playwright

    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    with sync_playwright() as playwright:
        page, faults = playwright.chromium.launch(executable_path=path, args=CHROMIUM).new_page(), []
        page.set_default_timeout(600_000)
        page.on("pageerror", faults.append)
        started = time.perf_counter()
        page.goto(report.resolve().as_uri())
        page.wait_for_selector("body[data-ready] canvas")
        ready = time.perf_counter() - started
        page.screenshot(path=report.parent.with_suffix(".png"))  # waits for the 3D view
        drawn = time.perf_counter() - started
    size = report.stat().st_size / 1e6
    print(f"The report of {size:.0f} MB is ready in {ready:.1f} s, and drawn without a GPU in {drawn:.1f} s")
    return not faults


def measure(folder, parts):
    model, project = folder / f"deck-{parts}.step", folder / f"deck-{parts}"
    plates = len(bays_of(parts)[1])
    if not model.exists():
        write_deck(model, parts)
    run = liaison("analyze", model, "-o", project, stages=True)
    summary = json.loads((project / "summary.json").read_bytes())
    print(
        f"{len(summary['parts']):6,} parts, {len(summary['contacts']):6,} contacts,"
        f" {len(summary['liaisons']):5,} liaisons,"
        f" {summary['mechanism']['motions']} motions of {plates} expected:"
        f" {run.wall:5.1f} s, CPU {run.cpu:5.1f} s, {run.peak:4.2f} GB\n       {stage_line(run)}",
        flush=True,
    )
    return run, summary["mobility"] == summary["mechanism"]["motions"] == plates


def main(folder, few, many, opening):
    folder.mkdir(parents=True, exist_ok=True)
    (small, small_right), (large, large_right) = measure(folder, few), measure(folder, many)
    growth, allowed = large.wall / small.wall, GROWTH * many / few
    targets = {
        "the expected mobility and motions": small_right and large_right,
        f"{large.wall:.0f} s of {SECONDS:.0f}": large.wall < SECONDS,
        f"{large.peak:.1f} GB of {MEMORY:.0f}": large.peak < MEMORY,
        f"{growth:.1f} × the time, of {allowed:.0f}": growth <= allowed,
    }
    if opening:
        targets["the report opens"] = open_report(folder / f"deck-{many}" / "report.html")
    print("; ".join(f"{target} {verdict(met)}" for target, met in targets.items()))
    return all(targets.values())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs=2, type=int, default=[5_000, 50_000])
    parser.add_argument(
        "--keep", type=Path, metavar="DIR", help="leave the projects here, and reuse the models"
    )
    parser.add_argument("--open", action="store_true", help="open the larger report in Chromium")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not main(arguments.keep or Path(scratch), *arguments.parts, arguments.open))
