"""CPU time and size of report.html, against loading the graph: python benchmarks/report.py PROJECT_DIR..."""

from __future__ import annotations

import sys
from pathlib import Path
from time import process_time

from liaisongraph.project.project import Project
from liaisongraph.report.page import render_page


def main() -> None:
    """Time the rendering of each given project's report."""
    print(f"{'project':24} {'parts':>6} {'load s':>7} {'report s':>9} {'ratio':>6} {'MB':>6}")
    for folder in map(Path, sys.argv[1:]):
        project = Project(folder)
        parts, started = len(project.geometry.parts), process_time()
        _ = project.graph
        loaded = process_time()
        size = len(render_page(project).encode()) / 1e6
        load, report = loaded - started, process_time() - loaded
        print(f"{folder.name:24} {parts:6} {load:7.2f} {report:9.2f} {report / load:6.2f} {size:6.1f}")


if __name__ == "__main__":
    main()
