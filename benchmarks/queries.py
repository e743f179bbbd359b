"""CPU time of the named queries on an analysed project: python benchmarks/queries.py PROJECT_DIR

Each runs once as it is written, which is how users' queries run, and once as the planner of the rules
would order it. Those that need a parameter are left out.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from pathlib import Path
from time import process_time
from typing import Any

from liaisongraph.project.project import Project
from liaisongraph.querying.binding import bind
from liaisongraph.querying.catalogue import named_queries

SLOWEST = 5


def seconds(ask: Callable[[str], Any], sparql: str) -> float:
    started = process_time()
    list(ask(sparql))
    return process_time() - started


def main(folder: Path) -> None:
    graph, times = Project(folder).graph, {}
    for name, query in named_queries().items():
        if all(parameter.default is not None for parameter in query.parameters):
            sparql = bind(query, {}, graph)
            times[name] = seconds(graph.query_as_written, sparql), seconds(graph.query, sparql)
    slowest = sorted(times.items(), key=lambda item: -item[1][0])[:SLOWEST]
    print(f"{len(times)} queries, {len(graph.store):,} triples")
    for name, (written, planned) in [*slowest, ("all", tuple(map(sum, zip(*times.values(), strict=True))))]:
        print(f"{name:24} as written {written:6.3f} s, planned {planned:6.3f} s  {written / planned:6.1f} ×")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
