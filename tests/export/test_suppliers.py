"""Lean models, and `liaison merge`."""

import json

import pytest
import rdflib

from benchmarks import consumers
from liaisongraph.export.lean import model as lean
from liaisongraph.export.records import Request
from liaisongraph.graph.terms import LG
from liaisongraph.project.project import Project

TERMS = rdflib.Namespace(LG.iri)
BETWEEN = """
liaisons:
  - parts: [left/bench/table, right/bench/table]
    intent: fixed
    joining: {method: bolt, at: [160, 0, -20], axis: [1, 0, 0], diameter: 6}
"""


@pytest.fixture(scope="module")
def supplied(bench, tmp_path_factory):
    path = tmp_path_factory.mktemp("lean") / "bench.lean.trig"
    path.write_bytes(lean.export(Request(bench, path)).content)
    return path


def test_a_lean_model_has_interfaces_and_no_secrets(bench, supplied):
    text, graph = supplied.read_text(encoding="utf-8"), rdflib.Dataset(default_union=True)
    graph.parse(supplied, format="trig")
    assert len(set(graph.subjects(rdflib.RDF.type, TERMS.Liaison))) == len(bench.summary["liaisons"])
    pads = [graph.value(None, TERMS.id, rdflib.Literal(f"pad-{number}")) for number in (1, 2)]
    frames = [
        graph.value(hole, TERMS.frame) for pad in pads for hole in graph.objects(pad, TERMS.interfaceFeature)
    ]
    places = {tuple(round(graph.value(frame, TERMS[axis]).toPython()) for axis in "xy") for frame in frames}
    assert places >= {(0, 0), (30, 0), (20, 80), (20, 110)}
    relief = "10 × 10 rectangular pocket"  # in the jaw, where it touches nothing
    assert relief in map(bench.graph.label, bench.graph.instances(LG.Pocket)) and relief not in text
    assert "secret-wire" not in text and "model.step" not in text and "pressing" not in text
    shape = graph.value(pads[0], TERMS.shape)
    assert graph.value(shape, TERMS.envelope) is None


def test_a_merge_finds_the_suppliers_results_again_and_keeps_them(bench, supplied, liaison, tmp_path):
    assert liaison("merge", supplied, "--place", "bench=5,6,7,10,20,30", "-o", tmp_path / "whole").status == 0
    assert liaison("infer", tmp_path / "whole").status == 0
    consumers.lean(supplied, bench, Project(tmp_path / "whole"))


def test_rules_and_checks_run_over_the_whole(bench, supplied, liaison, tmp_path, export):
    (tmp_path / "between.yaml").write_text(BETWEEN)
    models = [f"left={supplied}", f"right={supplied}", "--place", "right=320,0,0,0,0,180"]
    done = liaison("merge", *models, "--intent", tmp_path / "between.yaml", "-o", tmp_path / "whole")
    assert done.status == 0, done.err
    whole = Project(tmp_path / "whole")
    assert whole.summary["mobility"] == 2 * bench.summary["mobility"] + 1
    parts = {part["id"]: part for part in whole.summary["parts"]}
    assert parts["right-foot"]["centroid"] == pytest.approx([320 - 115, -15, -13.5])
    findings = json.loads(liaison("check", whole.folder, "--format", "json").out)["findings"]
    assert ["left-table", "right-table"] in [
        row["parts"] for row in findings if row["code"] == "under-constrained"
    ]
    assert "supplied-joint-differs" not in {row["code"] for row in findings}
    consumers.ap242(export(whole, "whole.stpx")[0], whole)
    assert liaison("export", whole.folder, "-o", tmp_path / "whole.urdf").status == 2


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("lg:formatVersion 1", "lg:formatVersion 2", "Upgrade"),
        ("lg:formatVersion", "lg:other", "no format version"),
        ("lg:formatVersion 1", "lg:formatVersion {", "not valid TriG"),
        ('lg:id "foot"', 'lg:id "other"', "lacks its id"),
        ('lg:id "foot"', 'lg:id "foot" ; lg:volume "much"', "as its volume"),
        ('lg:id "foot"', 'lg:id "foot" ; lg:touches <part/ghost>', "not there"),
        (
            'lg:id "foot"',
            'lg:id "foot" . lg:Welding lg:tiesFaces false . <part/foot> lg:id "foot"',
            "not its own",
        ),
    ],
)
def test_a_damaged_model_is_refused(supplied, liaison, tmp_path, old, new, cause):
    (tmp_path / "bad.lean").write_text(
        supplied.read_text(encoding="utf-8").replace(old, new), encoding="utf-8"
    )
    done = liaison("merge", tmp_path / "bad.lean", "-o", tmp_path / "whole")
    assert (done.status, done.err.count("\n")) == (2, 1) and cause in done.err
    assert not (tmp_path / "whole").exists()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--place", "other=1,2,3"], "not one of"),
        (["--place", "bench=1,2"], "X,Y,Z"),
        ([None], "second model"),
    ],
)
def test_bad_usage(supplied, liaison, tmp_path, words, cause):
    done = liaison("merge", supplied, *(word or supplied for word in words), "-o", tmp_path / "whole")
    assert done.status == 2 and cause in done.err
