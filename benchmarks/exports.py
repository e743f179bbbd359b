"""Exports every format from a folder of projects, and hands each file to a reader that we did not write.

    python benchmarks/exports.py PROJECTS [--only urdf,mjcf] [--schema FILE.xsd]

Prints each failure, then for each format how many were accepted, and its CPU time as a multiple of the
time to open the projects' graphs. The exit status is 1 if a reader refused a file.
"""

import argparse
import resource
import sys
import tempfile
from collections import Counter
from functools import partial
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks import consumers
from liaisongraph.export.files import write
from liaisongraph.export.formats import FORMATS, format_named_by
from liaisongraph.export.lean.merge import Supply
from liaisongraph.export.records import Request
from liaisongraph.pipeline import analysis
from liaisongraph.project.manifest import is_project
from liaisongraph.project.project import Project

STOOD: list[str] = []  # the mechanisms that stood in MuJoCo
STEP_SIZES: list[float] = []  # of each FEA model, over that of its source


def cpu() -> float:
    return sum(sum(resource.getrusage(who)[:2]) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))


def merge_back(path: Path, project: Project) -> None:
    settings = project.manifest.settings
    merged = analysis.merge([Supply("s", path, np.eye(4))], path.parent / "merged", settings=settings)
    consumers.lean(path, project, merged)


def simulate(path: Path, project: Project) -> None:
    """A model with a working motion must stand for a second; any other need only load."""
    if project.summary.get("mechanism", {}).get("motions"):
        consumers.stands(path, project)
        STOOD.append(project.folder.name)
    else:
        consumers.mjcf(path, project)


def fea(path: Path, project: Project) -> None:
    content, _ = consumers.contacts(path, project)
    source = sum(Path(each.path).stat().st_size for each in project.manifest.sources)
    STEP_SIZES.append((path.parent / content["step"]).stat().st_size / source)
    assert STEP_SIZES[-1] < 2, f"the STEP file is {STEP_SIZES[-1]:.1f} times its source"


def readers(schema: Path) -> dict:
    """By the suffix of the file to write."""
    syntaxes = {"ttl": "turtle", "jsonld": "json-ld", "rdf": "xml", "trig": "trig"}
    return {
        **{suffix: partial(consumers.rdf, syntax=syntax) for suffix, syntax in syntaxes.items()},
        "stpx": partial(consumers.ap242, schema=schema),
        "csv": consumers.bom,
        "xlsx": consumers.bom,
        "tree.csv": lambda path, project: consumers.table(path),
        "cuts.csv": lambda path, project: consumers.table(path),
        "joints.csv": consumers.joints,
        "graphml": consumers.graphml,
        "urdf": consumers.urdf,
        "mjcf.xml": simulate,
        "contacts.json": fea,
        "lean.trig": merge_back,
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("projects", type=Path, nargs="+", help="project folders, or folders of them")
    parser.add_argument("--only", type=lambda text: text.split(","), default=list(FORMATS))
    parser.add_argument("--schema", type=Path, default=consumers.SCHEMA, help="the AP242 Domain Model XSD")
    given = parser.parse_args()
    folders = [f for top in given.projects for f in (top, *sorted(top.iterdir())) if is_project(f)]
    chosen = {
        s: read for s, read in readers(given.schema).items() if format_named_by(Path(f"x.{s}")) in given.only
    }
    if not given.schema.exists():
        print(f"{given.schema} is not there: AP242 is checked without its schema")
    accepted, seconds, opening = Counter(), Counter(), 0.0
    for folder in folders:
        project, start = Project(folder), cpu()
        _ = project.graph
        opening += cpu() - start
        _ = project.geometry
        for suffix, read in chosen.items():
            with tempfile.TemporaryDirectory() as scratch:
                path = Path(scratch, f"export.{suffix}")
                try:
                    export, start = FORMATS[format_named_by(path)].load(), cpu()
                    write(export(Request(project, path)), path)
                    seconds[suffix] += cpu() - start
                    read(path, project=project)
                    accepted[suffix] += 1
                except Exception as error:
                    print(f"{folder.name}, {suffix}: {type(error).__name__}: {str(error)[:400]}", flush=True)
    print(f"{'file':<15}{'accepted':>10}{'× opening':>11}")
    for suffix in chosen:
        print(f"{suffix:<15}{f'{accepted[suffix]}/{len(folders)}':>10}{seconds[suffix] / opening:>11.1f}")
    if STOOD:
        print(f"{len(STOOD)} models with a working motion stood for a second in MuJoCo")
    if STEP_SIZES:
        print(f"FEA STEP over source: median {np.median(STEP_SIZES):.2f}, greatest {max(STEP_SIZES):.2f}")
    return int(any(accepted[suffix] < len(folders) for suffix in chosen))


if __name__ == "__main__":
    sys.exit(main())
