"""Plants faults in copies of assemblies, one at a time, and counts those that `--baseline` reports as new.

    python benchmarks/planted_faults.py MODEL… [--each 2] [--seed 0] [--keep DIR]

A fault is reported if the check fails on a new or grown error or warning that names a part which it concerns.
Where to plant is drawn at random from the baseline's contacts and fasteners, before any outcome is known.
"""

import argparse
import random
import tempfile
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

import liaisongraph
from liaisongraph.project.project import Project
from liaisongraph.revisions.verdict import check_verdict
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.kernel.loading import load_with_solids
from liaisongraph_ingest.options import ReadOptions

STEP = 1.0  # mm by which a part is pushed, or its copy is offset
PREFIX = "PREFIX lg: <https://w3id.org/liaisongraph/ontology#> "
OWN = "FILTER NOT EXISTS { ?part lg:boughtUnit ?unit }"  # faults inside a bought unit are notes
FACES = f"""SELECT ?part ?other ?frame ?sense {{
    {{ ?contact lg:firstPart ?part ; lg:secondPart ?other BIND (1 AS ?sense) }}
    UNION {{ ?contact lg:secondPart ?part ; lg:firstPart ?other BIND (-1 AS ?sense) }}
    ?contact lg:contactKind lg:PlanarContact ; lg:frame ?frame ; lg:gap ?gap
    FILTER (ABS(?gap) < 0.1) {OWN} }}"""
FITS = f"""SELECT ?part ?other ?frame ?diameter ?length {{
    ?fit lg:contactKind lg:CylindricalContact ; lg:innerPart ?other ; lg:involvesPart ?part ;
        lg:frame ?frame ; lg:diameter ?diameter ; lg:length ?length ; lg:wrap ?wrap .
    ?part a lg:CustomPart . ?other a lg:CustomPart FILTER (?part != ?other && ?wrap > 300) {OWN} }}"""
SEATS = f"""SELECT ?part ?other ?set ?frame ?shank ?hole ?start ?end ?threaded {{
    ?part lg:category lg:Screw ; lg:stem [ lg:frame ?frame ; lg:diameter ?shank ; lg:headed true ] ;
        lg:seat [ lg:host ?other ; lg:diameter ?hole ; lg:seatStart ?start ; lg:seatEnd ?end ] .
    ?set lg:leader ?part . ?liaison lg:fasteningSet ?set
    BIND (EXISTS {{ ?part lg:threadedInto ?other }} AS ?threaded)
    FILTER (?threaded || EXISTS {{ ?set lg:holds ?other }}) {OWN} }}"""


@dataclass
class Fault:
    """One change to one part."""

    kind: str
    part: str  # path
    concerns: set[str]  # paths
    shift: np.ndarray | None = None
    cut: object = None  # solids in the assembly's frame
    added: object = None


def write(path, model, solids, fault=None):
    """Write the assembly with its tree, and with the fault if there is one."""
    members = defaultdict(list)
    for part in model.parts:
        solid, pose = solids[part.shape], part.placement
        item = cad.Item(part.product.name or "part", solid, pose)
        if fault and part.path == fault.part:
            members[part.parent] += _changed(item, fault)
        else:
            members[part.parent].append(item)
    for assembly in sorted(model.assemblies, key=lambda each: -len(each.path)):
        members[assembly.parent].append(cad.Item(assembly.product.name or "assembly", members[assembly.path]))
    return cad.write_step(path, members[None][0])


def _changed(item, fault):
    if fault.shift is not None:
        shifted = replace(item, placement=cad.placement(fault.shift) @ item.placement)
        return [item, shifted] if fault.kind == "part duplicated" else [shifted]
    if fault.cut is None and fault.added is None:
        return []
    tool = cad.moved(fault.added if fault.cut is None else fault.cut, np.linalg.inv(item.placement))
    return [replace(item, content=(cad.fuse if fault.cut is None else cad.cut)(item.content, tool))]


def candidates(project):
    """Yield every fault that could be planted in an analysed project."""
    graph = project.graph
    path_of = {row["part"]: row["path"] for row in graph.select(PREFIX + "SELECT * { ?part lg:path ?path }")}
    span = 2 * np.ptp([part["centroid"] for part in project.summary["parts"]], axis=0).max() + 1000

    def rows(query):
        for row in graph.select(PREFIX + query):
            origin, axis = map(np.array, graph.read_frame(row["frame"])[:2])
            yield row, path_of[row["part"]], path_of[row["other"]], origin, axis

    for row, part, other, _, normal in rows(FACES):
        yield Fault("part pushed into its neighbour", part, {part, other}, STEP * row["sense"] * normal)
        yield Fault("part moved away", part, {part}, -span * row["sense"] * normal)
        yield Fault("part duplicated", part, {part}, -STEP * row["sense"] * normal)
    for row, part, other, middle, axis in rows(FITS):
        start, bore = middle - row["length"] / 2 * axis, row["diameter"]
        liner = _tube(0.7 * bore, 1.1 * bore, row["length"], start, axis)
        yield Fault("bore shrunk to 70 %", part, {part, other}, added=liner)
    for row, screw, host, origin, axis in rows(SEATS):
        shank, start = row["shank"], origin + row["start"] * axis
        if row["threaded"]:
            tip = cad.cylinder(shank, span, start + min(shank, row["end"] - row["start"]) / 4 * axis, axis)
            yield Fault("screw shortened to ¼ of its thread", screw, {screw}, cut=tip)
            continue
        yield Fault("screw dropped", screw, {host})
        if row["hole"] >= shank:
            liner = _tube(0.8 * shank, 1.05 * row["hole"], row["end"] - row["start"], start, axis)
            yield Fault("clearance hole shrunk to 0.8 d", host, {screw, host}, added=liner)


def _tube(bore, outside, length, start, axis):
    return cad.revolve(
        [(bore / 2, 0), (outside / 2, 0), (outside / 2, length), (bore / 2, length)], start, axis
    )


def trials(source, folder, each, seed):
    """Yield each fault that is planted in one model, with the codes of the findings that report it."""
    copy = write(folder / "baseline.step", *load_with_solids(source, ReadOptions()))
    liaisongraph.analyze(copy, folder / "baseline")
    model, solids = load_with_solids(copy, ReadOptions())
    names = {part.path: part.product.name for part in model.parts}
    by_kind = defaultdict(dict)
    for fault in sorted(candidates(Project(folder / "baseline")), key=lambda f: (f.part, sorted(f.concerns))):
        by_kind[fault.kind].setdefault(fault.part, fault)
    rng = random.Random(seed)
    chosen = [
        fault
        for _, faults in sorted(by_kind.items())
        for fault in rng.sample(list(faults.values()), min(each, len(faults)))
    ]
    for number, fault in enumerate(chosen):
        step = write(folder / f"{number}.step", model, solids, fault)
        summary = liaisongraph.analyze(step, folder / str(number)).summary
        concerned = {names[path] for path in fault.concerns}
        ids = {part["id"] for part in summary["parts"] if part["name"] in concerned}
        findings = check_verdict(summary, "warning", folder / "baseline")["findings"]
        yield (
            number,
            fault,
            sorted({row["code"] for row in findings if row["fails"] and ids & set(row["parts"])}),
        )


def main():
    """Print each fault's outcome, then the share that is reported, by kind and in all."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("models", nargs="+", type=Path, metavar="MODEL")
    parser.add_argument("--each", type=int, default=2, help="faults of each kind in each model")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the copies and their projects here")
    options = parser.parse_args()
    planted, reported = Counter(), Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for row, source in enumerate(options.models):
            folder = (options.keep or Path(scratch)) / str(row)
            folder.mkdir(parents=True, exist_ok=True)
            print(source)
            for number, fault, codes in trials(source.resolve(), folder, options.each, options.seed):
                print(f"{number:4} {fault.kind}: {fault.part}: {', '.join(codes) or 'MISSED'}", flush=True)
                planted.update([fault.kind, "all"])
                reported.update([fault.kind, "all"] if codes else [])
    for kind in sorted(planted, key=lambda kind: (kind == "all", kind)):
        print(f"{kind:36}{reported[kind]:4} of {planted[kind]:<4}{reported[kind] / planted[kind]:6.0%}")


if __name__ == "__main__":
    main()
