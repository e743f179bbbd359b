"""Plans analysed projects and prints a table of the results: python benchmarks/sequence.py PROJECT…

Times are processor seconds. "Plan" covers all from opening the project to the last driver check. With
--command, a copy of each project also goes through `liaison sequence`, which then reasons and saves. With
--replay N, up to N steps of each plan, chosen with a fixed seed, are replayed with exact booleans.
"""

from __future__ import annotations

import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from liaisongraph.assembly.disassembly_model import DisassemblyModel
from liaisongraph.graph.terms import LG
from liaisongraph.project.project import Project
from liaisongraph.studies.sequence.steps import Step
from liaisongraph.studies.sequence.study import SEARCH_LIMIT, plan, read, sequence_facts
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.kernel.loading import load_with_solids
from liaisongraph_ingest.options import ReadOptions
from tests.studies.sequence.replay import step_clashes

ROW = "{:26} {:>5} {:>5} {:>4} {:>5} {:>6} {:>9} {:>7} {:>8}  {}"
HEADINGS = ("project", "parts", "steps", "subs", "turns", "forced", "no driver", "plan", "command", "result")


def verdict(assembly: DisassemblyModel, steps: list[Step]) -> str:
    blockages = [step.stage.blockage for step in steps if step.stage.blockage]
    if not blockages:
        moves = [step.stage.move for step in steps if step.stage.move]
        provisos = {
            "overlaps are mended": any(move.forced for move in moves),
            "rings are split": any(m.stretch and assembly.of(min(m.parts), LG.stretchIfSplit) for m in moves),
            "flexible parts give": any(move.hooked or move.deflected for move in moves),
            "bought units are opened": any(
                assembly.bought_units(step.stage.parts) & assembly.bought_units(step.present)
                for step in steps
            ),
        }
        needed = " and ".join(words for words, holds in provisos.items() if holds)
        return f"complete if {needed}" if needed else "complete"
    if all(blockage.proof for blockage in blockages):
        return "blocked, proved"
    return "blocked, search cut short" if any(each.cut_short for each in blockages) else "blocked, not proved"


def command_seconds(folder: Path, limit: float) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        copy, before = shutil.copytree(folder, Path(scratch, "project")), os.times()
        words = ["sequence", str(copy), "--search-limit", str(limit)]
        subprocess.run([sys.executable, "-m", "liaisongraph", *words], check=True, stdout=subprocess.DEVNULL)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def replayed(project: Project, assembly: DisassemblyModel, steps: list[Step], count: int) -> str:
    """Replay a sample of the steps, leaving out the pairs of parts that a step says give way."""
    model, shapes = load_with_solids(project.require_source(), ReadOptions())
    placed = {part.path: cad.moved(shapes[part.shape], part.placement) for part in model.parts}
    solids = {assembly.of(row, LG.id): placed[part.path] for row, part in enumerate(assembly.model.parts)}
    project.graph.drop(origin := project.graph.node("graph", "study", "sequence"))
    project.graph.add(sequence_facts(assembly, steps), origin)
    rows = read(project.graph)["steps"]
    rigid = [row for row in rows if row["path"] and not row["stretched_by"]]
    sample, faults = random.Random(0).sample(rigid, min(count, len(rigid))), []
    for row in sample:
        earlier = (each for each in rows[: row["number"] - 1] if each["prepares"] == row["prepares"])
        left_out = {*row["forced_past"], *row["bent_into"], *row["deflects"]}
        bench = {part: solids[part] for each in earlier for part in each["parts"] if part not in left_out}
        excused = {frozenset(each["parts"]) for each in row["allowances"]}
        for pair in step_clashes(row, {part: solids[part] for part in row["parts"]}, bench, excused):
            faults.append(f"step {row['number']}: {' meets '.join(pair)}")
    return "\n    ".join([f"    replayed {len(sample)} steps, {len(faults)} clashes", *faults])


def measure(folder: Path, limit: float, with_command: bool, sample: int) -> str:
    start = time.process_time()
    project = Project(folder)
    assembly = DisassemblyModel(project.graph, project.require_geometry())
    steps = plan(assembly, limit=limit)
    unreachable = sum(bool(covers) for step in steps for covers in step.screws.values())
    seconds = time.process_time() - start
    moves = [step.stage.move for step in steps if step.stage.move]
    counts = (
        len(assembly.nodes),
        len(steps),
        sum(bool(step.stage.inner) for step in steps),
        sum(move.first is not None for move in moves),
        sum(bool(move.forced) for move in moves),
        unreachable,
    )
    whole = f"{command_seconds(folder, limit):.1f} s" if with_command else ""
    print(ROW.format(folder.name, *counts, f"{seconds:.1f} s", whole, verdict(assembly, steps)), flush=True)
    if sample:
        print(replayed(project, assembly, steps, sample), flush=True)
    return verdict(assembly, steps)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("projects", nargs="+", type=Path)
    parser.add_argument("--search-limit", type=float, default=SEARCH_LIMIT)
    parser.add_argument("--command", action="store_true", help="time the whole command as well")
    parser.add_argument("--replay", type=int, default=0, metavar="N", help="steps to replay in each plan")
    given = parser.parse_args()
    print(ROW.format(*HEADINGS))
    verdicts = Counter(
        measure(folder, given.search_limit, given.command, given.replay) for folder in given.projects
    )
    print("; ".join(f"{count} {words}" for words, count in sorted(verdicts.items(), reverse=True)))
