"""Files that release 0.1.0 wrote still open whole.

`record.py` wrote `stored/`. Left out are each `report.html`, which holds three.js, and the library's store,
which is a cache.
"""

import json

import pytest

import liaisongraph

pytestmark = pytest.mark.slow

PARTS = ["arm", "base", "cap", "screw M6x12", "wheel"]


def names(project):
    return sorted(part["name"] for part in project.summary["parts"])


def export_all(liaison, public, project):
    prefix = "liaison export --format="
    formats = [line.removeprefix(prefix) for line in public["command line"] if line.startswith(prefix)]
    assert len(formats) == 12
    for name in formats:
        file = project.parent / "exports" / name / ("bom.csv" if name == "bom" else "exported")
        run = liaison("export", project, "--format", name, "-o", file)
        assert run.status == 0, run.err
        assert "wheel" in file.read_text("utf-8") or name in ("contacts", "joints"), name
        assert "arm" in file.read_text("utf-8"), name


def test_a_project_opens_with_its_studies(stored, liaison, public):
    project = liaisongraph.load(stored / "project")
    assert names(project) == PARTS
    assert len(project.query("assembly-steps")) == len(PARTS)
    for query in ("free-ranges", "measurements", "releases", "clinches"):
        assert project.query(query), query
    assert project.to_networkx().number_of_nodes() == 4
    assert "no-such-die" in liaison("check", project.folder).out
    assert "revolute" in liaison("explain", project.folder, "base", "arm").out
    export_all(liaison, public, project.folder)


def test_infer_keeps_what_a_project_holds(stored, liaison, public):
    facts = """SELECT ?s ?p ?o {
        GRAPH ?g { ?s ?p ?o } FILTER (REGEX(STR(?g), "/(measured|declared)$") && !isBlank(?s) && !isBlank(?o))
        FILTER (?p NOT IN (rdfs:label, rdfs:comment, lg:message)) }"""
    before = liaisongraph.load(stored / "project").query(facts)
    project = liaisongraph.infer(stored / "project")
    kept = {(row["s"], row["p"]) for row in project.query(facts)}
    assert len(before) > 500
    assert sorted({(row["s"], row["p"]) for row in before} - kept) == []
    assert names(project) == PARTS
    assert [row["diameter"] for row in project.query("clinches")] == [7]
    assert (project.folder / "report.html").exists()
    export_all(liaison, public, project.folder)


def test_an_intent_file_a_rule_pack_and_a_baseline_serve_a_new_analysis(stored, liaison):
    cad, new = stored / "cad", stored / "new"
    project = liaisongraph.analyze(cad / "crank.step", new, intent=cad / "crank.yaml", rules=stored / "pack")
    old = liaisongraph.load(stored / "project")
    assert [part["id"] for part in project.summary["parts"]] == [part["id"] for part in old.summary["parts"]]
    assert liaison("check", new).status == 1
    assert liaison("check", new, "--baseline", stored / "baseline.json").status == 0


def test_a_rule_pack_passes_its_tests(stored, liaison):
    for command in ("check", "test"):
        run = liaison("rules", command, stored / "pack")
        assert run.status == 0, run.out + run.err


def test_a_library_opens(stored, liaison):
    library = liaisongraph.load_library(stored / "library")
    assert names(library.products["pinned.step"]) == ["block", "peg"]
    assert len(library.query("parts")) == 2
    assert names(liaisongraph.infer(library.products["pinned.step"].folder)) == ["block", "peg"]
    assert len(json.loads(liaison("query", stored / "library", "products", "--format", "json").out)) == 1


def test_a_lean_model_merges(stored, liaison):
    run = liaison("merge", stored / "crank.lean.trig", "--rules", stored / "pack", "-o", stored / "merged")
    assert run.status == 0, run.err
    merged = liaisongraph.load(stored / "merged")
    assert names(merged) == PARTS
    assert "revolute" in {liaison["joint"] for liaison in merged.summary["liaisons"]}
