"""`infer` keeps a study exactly as long as nothing that it reads has changed."""

import json
import re
from pathlib import Path

import pytest

import liaisongraph
from liaisongraph.graph.facts import Facts
from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.graph.terms import LG, Namespace
from liaisongraph.pipeline.stale_studies import readers_of_terms, stale_studies
from liaisongraph.project.project import Project

STUDIES = ("sequence", "motion", "travel", "constraints", "variation", "placement")
EX = Namespace("urn:example:")


@pytest.mark.parametrize(
    ("subject", "classes", "properties", "stale"),
    [
        (EX.waiver, [LG.Waiver], {"reason": "spare holes", "firstPart": EX.plate}, ()),
        (EX.plate, [], {"material": EX.steel}, ()),
        (EX.plate, [EX.Painted], {}, STUDIES),  # a pack's class may be a subclass of ours
        (EX.note, [EX.Remark], {"label": "a pack's own vocabulary"}, ()),
        (EX.tolerance, [LG.Tolerance], {"label": "bore", "upperDeviation": 0.1}, ("variation",)),
        (EX.plate, [], {"removalRank": 2}, ("sequence", "motion", "travel")),
        (EX.plate, [], {"category": LG.Washer}, STUDIES),
        (EX.liaison, [LG.Liaison], {"joint": LG.FixedJoint}, STUDIES),
    ],
)
def test_a_fact_that_comes_or_goes_outdates_its_readers(subject, classes, properties, stale):
    graphs = KnowledgeGraph("urn:product/"), KnowledgeGraph("urn:product/")
    facts = Facts()
    facts.add(EX.plate, LG.Part)
    graphs[0].add(facts, graphs[0].declared)
    facts.add(subject, *classes, **properties)
    graphs[1].add(facts, graphs[1].declared)
    assert stale_studies(*graphs, STUDIES) == stale_studies(*graphs[::-1], STUDIES) == list(stale)


@pytest.mark.parametrize("study", ["sequence", "motion", "constraints", "variation", "placement"])
def test_the_table_of_readers_covers_what_each_study_names(study):
    package = Path(liaisongraph.__file__).parent
    files = [*(package / "studies" / study).glob("*.py")]
    files += [package / "assembly" / "disassembly_model.py"] if study == "sequence" else []
    named = {LG[term] for file in files for term in re.findall(r"(?:LG\.|lg:)(\w+)", file.read_text("utf-8"))}
    named.discard(LG.sourceLine)  # read for refusals only
    table = readers_of_terms()
    assert [term.value for term in named & table.keys() if study not in table[term]] == []


def test_infer_says_which_studies_it_kept_and_which_it_dropped(liaison, own_gearbox, tmp_path):
    assert liaison("constraints", own_gearbox).status in (0, 1)
    project = Project(own_gearbox)
    results = set(project.study("constraints").lines)
    intent, stated = tmp_path / "intent.yaml", project.intent_file.read_text()

    intent.write_text(f"# a comment moves every line\n{stated}parts:\n  cover: {{material: steel}}\n")
    done = liaison("infer", own_gearbox, "--intent", intent)
    assert "kept: constraints" in done.err and "dropped" not in done.err, done.err
    assert set(Project(own_gearbox).study("constraints").lines) == results

    intent.write_text(f"{stated}  - {{parts: [pinion, wheel], joining: weld}}\n")
    assert "dropped: constraints" in liaison("infer", own_gearbox, "--intent", intent).err
    after = Project(own_gearbox)
    assert (after.manifest.studies, after.manifest.dropped_studies) == ((), ("constraints",))
    assert not after.graph.instances(LG.ConstraintStudy)


def test_a_project_from_older_measuring_code_knows_that_it_is(own_gearbox):
    assert Project(own_gearbox).manifest.missing_measurements == []
    stored = json.loads((own_gearbox / "project.json").read_text())
    del stored["measurement_version"]
    (own_gearbox / "project.json").write_text(json.dumps(stored))
    assert Project(own_gearbox).manifest.missing_measurements
    assert '"measurement_version": 1' in Project(own_gearbox).manifest.to_json()
