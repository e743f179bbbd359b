"""An analysis that is restored from the cache equals one that is made anew."""

import shutil
from pathlib import Path

import pytest

import liaisongraph
from liaisongraph.pipeline import analysis
from liaisongraph_ingest.cache import code_version
from tests.support.models import stored_quads

EXAMPLES = Path(__file__).parents[2] / "examples"
FILES = ("project.json", "summary.json", "report.html", "geometry.json", "model.glb", "inputs/intent.yaml")
WELDED = "liaisons: [{parts: [base, guard], intent: fixed, joining: {method: weld}}]"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A folder with a model and an intent file, which gets their cache too."""
    folder = tmp_path_factory.mktemp("results")
    shutil.copyfile(EXAMPLES / "bracket.step", folder / "bracket.step")
    (folder / "intent.yaml").write_text(WELDED)
    return folder


@pytest.fixture
def analyze(folder, tmp_path, monkeypatch):
    """Analyses the model, and tells whether the rules ran."""
    monkeypatch.setenv("LIAISON_CACHE", str(folder / "cache"))
    runs, reason = [], analysis._reason
    monkeypatch.setattr(analysis, "_reason", lambda *given: runs.append(reason(*given)))

    def run(name="out", **options):
        runs.clear()
        options = {"intent": folder / "intent.yaml", **options}
        liaisongraph.analyze(folder / "bracket.step", tmp_path / name, **options)
        return bool(runs)

    run("first")
    return run


def test_a_model_saved_again_gets_the_files_of_a_new_analysis(analyze, folder, tmp_path, monkeypatch):
    model = folder / "bracket.step"
    model.write_bytes(model.read_bytes().replace(b"HEADER;", b"HEADER; /* saved again */"))
    assert not analyze("restored")
    monkeypatch.setenv("LIAISON_CACHE", "off")
    assert analyze("anew")
    first, restored, anew = (stored_quads(tmp_path / name) for name in ("first", "restored", "anew"))
    assert restored == anew != first
    assert any(quad.subject.value.startswith("urn:liaisongraph:") for quad in restored)
    for name in FILES:
        assert (tmp_path / "restored" / name).read_bytes() == (tmp_path / "anew" / name).read_bytes()


def test_another_setting_intent_or_pack_runs_the_rules(analyze, tmp_path):
    assert not analyze(time_limit=99)
    assert analyze(presume_fasteners=False)
    (tmp_path / "intent.yaml").write_text(WELDED.replace("weld", "adhesive"))
    assert analyze(intent=tmp_path / "intent.yaml")
    (tmp_path / "pack.ttl").write_text("<urn:a> a owl:Class .")
    assert analyze(rules=tmp_path / "pack.ttl") and analyze(rules=tmp_path / "pack.ttl")


def test_a_damaged_entry_costs_only_time(analyze, folder, tmp_path):
    largest = max((folder / "cache").glob("*/??/*"), key=lambda entry: entry.stat().st_size)
    for entry in (folder / "cache").glob("*/??/*"):
        if entry.stat().st_size > largest.stat().st_size / 2:
            entry.write_bytes(entry.read_bytes().replace(b"guard", b"gourd"))
    assert analyze()
    assert stored_quads(tmp_path / "out") == stored_quads(tmp_path / "first")


def test_the_key_covers_every_file_of_the_installation(tmp_path, monkeypatch):
    monkeypatch.setattr(code_version, "_STARTED", float("inf"))
    (tmp_path / "rule.ttl").write_text("one")
    before = code_version.installation_version(tmp_path)
    assert code_version.installation_version(tmp_path) == before
    (tmp_path / "rule.ttl").write_text("two")
    assert code_version.installation_version(tmp_path) != before
