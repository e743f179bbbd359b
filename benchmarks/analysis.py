"""Times a whole `liaison analyze` of each model beside the kernel's bare read of it.

python benchmarks/analysis.py MODEL.step…

The budget is 2.5 × the bare read + 6 s, in under 2 GB. The commands that open a project are then
timed on the model that took longest. Exit status 1 means that a target was missed.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from runs import bare_read, liaison, stage_line, verdict

READS, ALLOWANCE, MEMORY = 2.5, 6.0, 2.0
REPEATS = 3


def compare(model, project):
    bare, whole = bare_read(model), liaison("analyze", model, "-o", project, stages=True)
    budget = READS * bare.wall + ALLOWANCE
    met = whole.wall <= budget and whole.peak < MEMORY
    print(
        f"{project.name:26.26} {bare.wall:6.1f} {budget:6.1f} {whole.wall:7.1f} {whole.wall / budget:6.0%}"
        f" {whole.cpu:6.1f} {whole.peak:5.2f} {verdict(met):6}  {stage_line(whole)}",
        flush=True,
    )
    return whole.wall, met


def open_again(project):
    commands = [(5.0, "infer", project), (1.5, "query", project, "liaisons"), (0.3, "--help")]
    print(f"\nOn {project.name}, the median of {REPEATS} cold starts:")
    for limit, *command in commands:
        run = sorted((liaison(*command) for _ in range(REPEATS)), key=lambda run: run.wall)[REPEATS // 2]
        print(
            f"{command[0]:8} {run.wall:5.2f} s of {limit} s, CPU {run.cpu:5.2f} s", verdict(run.wall < limit)
        )
        yield run.wall < limit


def main(models, folder, again):
    print(f"{'seconds and GB':26} {'read':>6} budget analyze  share    CPU  peak")
    projects = [folder / (model.parent.name if model.stem == "model" else model.stem) for model in models]
    walls, met = zip(*map(compare, models, projects), strict=True)
    return all([*met, *(open_again(projects[walls.index(max(walls))]) if again else ())])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="+", type=Path)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="leave the projects in this folder")
    parser.add_argument("--analyze-only", action="store_true", help="leave out infer, query and --help")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not main(arguments.models, arguments.keep or Path(scratch), not arguments.analyze_only))
