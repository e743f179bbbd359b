"""Times `liaison analyze` beside the kernel's default read: with an empty cache, and then with a filled one.

python benchmarks/analysis.py MODEL.step… [--keep DIR] [--verify]

Each model is analysed three times: as it is, saved again with a new date, and with one solid changed.
The first may take 1.5 × the default read + 3 s and 1.5 GB; the others a quarter of the first + 2 s.
`--verify` repeats the last two without a cache, and compares the graphs, summaries and reports.
Exit status 1 means that a limit was missed, or that the cache changed an answer.
"""

import argparse
import re
import shutil
import sys
import tempfile
from pathlib import Path

import pyoxigraph
from runs import bare_read, liaison, stage_line

READS, ALLOWANCE, MEMORY = 1.5, 3.0, 1.5
SHARE_AGAIN, ALLOWANCE_AGAIN = 0.25, 2.0
COLUMNS = ("first", "memory", "saved again", "one part changed", "same answers")


def save_again(model):
    model.write_bytes(re.sub(rb"'\d{4}-\d\d-\d\d", b"'2001-02-03", model.read_bytes(), count=1))


def change_one_solid(model):
    """Moves one vertex by a millionth of the file's unit, in the first file that has a solid."""
    for path in (model, *sorted(file for file in model.parent.rglob("*") if file.is_file())):
        text = path.read_bytes()
        if vertex := re.search(rb"VERTEX_POINT\s*\(\s*'[^']*'\s*,\s*(#\d+)", text):
            x = re.search(vertex[1] + rb"\s*=\s*CARTESIAN_POINT\s*\(\s*'[^']*'\s*,\s*\(([^,]+)", text)
            path.write_bytes(text[: x.start(1)] + b"%.9f" % (float(x[1]) + 1e-6) + text[x.end(1) :])
            return
    sys.exit(f"{model} has no vertex to move")


def is_as_without_cache(model, project):
    with tempfile.TemporaryDirectory() as anew:
        liaison("analyze", model, "-o", anew)
        return answers(Path(anew)) == answers(project)


def answers(project):
    texts = [(project / name).read_bytes() for name in ("summary.json", "report.html")]
    return texts, set(pyoxigraph.parse(path=project / "graph.trig"))


def compare(model, project, verify):
    """Prints one model's row, and returns whether each of `COLUMNS` holds."""
    with tempfile.TemporaryDirectory() as scratch:
        cache, again = Path(scratch, "cache"), Path(scratch, "again")
        bare, first = bare_read(model), liaison("analyze", model, "-o", project, stages=True, cache=cache)
        copy = shutil.copytree(model.parent, Path(scratch, "cad"), copy_function=shutil.copyfile) / model.name
        save_again(copy)
        saved = liaison("analyze", copy, "-o", again, cache=cache)
        same = [is_as_without_cache(copy, again)] if verify else []
        change_one_solid(copy)
        changed = liaison("analyze", copy, "-o", again, cache=cache)
        same = [same[0] and is_as_without_cache(copy, again)] if verify else []
    limit, limit_again = READS * bare.wall + ALLOWANCE, SHARE_AGAIN * first.wall + ALLOWANCE_AGAIN
    shares = first.wall / limit, saved.wall / limit_again, changed.wall / limit_again
    timed = (
        f"{run.wall:6.1f} {share:5.0%}" for run, share in zip((first, saved, changed), shares, strict=True)
    )
    print(
        f"{project.name:24.24} {bare.wall:5.1f}", *timed, f"{first.peak:5.2f} ", stage_line(first), flush=True
    )
    return shares[0] <= 1, first.peak < MEMORY, shares[1] <= 1, shares[2] <= 1, *same


def main(models, folder, verify):
    print(
        f"{'seconds, share of limit':24} {'read':>5} {'first':>12} {'saved again':>12} {'changed':>12}    GB"
    )
    projects = [folder / (model.parent.name if model.stem == "model" else model.stem) for model in models]
    rows = [compare(*each, verify) for each in zip(models, projects, strict=True)]
    counts = zip(COLUMNS, map(sum, zip(*rows, strict=True)), strict=False)
    print("; ".join(f"{name} {count}/{len(rows)}" for name, count in counts))
    return all(map(all, rows))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="+", type=Path, help="each in a folder of its own, which is copied")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="leave the projects in this folder")
    parser.add_argument("--verify", action="store_true", help="check that the cache changes no answer")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not main(arguments.models, arguments.keep or Path(scratch), arguments.verify))
