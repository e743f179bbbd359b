"""The file of compiled rules gives what compiling gives, and is ignored unless it fits the sources."""

from dataclasses import replace

import pytest

from liaisongraph.inference import precompiled as module
from liaisongraph.inference import rules
from liaisongraph.inference.knowledge import load_knowledge, precompile
from liaisongraph.inference.precompiled import NOTHING, Plan, Precompiled, precompiled

read = precompiled.__wrapped__
MARKED = Plan("marked", [], [], [], [], False)


@pytest.fixture
def file(tmp_path):
    precompile().write(tmp_path / "compiled.json")
    return tmp_path / "compiled.json"


def test_it_holds_the_plan_that_compiling_gives_for_every_shipped_rule(file, monkeypatch):
    stored, knowledge = read(file), load_knowledge()
    monkeypatch.setattr(rules, "precompiled", lambda: NOTHING)
    assert [stored.plans[rule.digest] for rule in knowledge.rules] == [
        replace(rule).plan for rule in knowledge.rules
    ]
    assert len(stored.ontology) == len(knowledge.ontology)


@pytest.mark.parametrize("content", [b"", b"{}", b"[1, 2, 3]", b"\xff\xfe\x00", b'["", [], {}]'])
def test_a_damaged_file_is_ignored(tmp_path, content):
    (tmp_path / "compiled.json").write_bytes(content)
    assert read(tmp_path / "compiled.json") is NOTHING
    assert read(tmp_path / "missing.json") is NOTHING


def test_an_edit_to_a_shipped_file_puts_it_out_of_date(tmp_path, monkeypatch):
    (tmp_path / "rules").mkdir()
    (tmp_path / "rules" / "a.ttl").write_text("# one")
    monkeypatch.setattr(module, "SHIPPED", tmp_path)
    Precompiled(["line"], {"key": MARKED}).write(tmp_path / "compiled.json")
    assert read(tmp_path / "compiled.json") == (["line"], {"key": MARKED})
    (tmp_path / "rules" / "a.ttl").write_text("# two")
    assert read(tmp_path / "compiled.json") is NOTHING


def test_a_rule_whose_parameter_a_pack_sets_is_compiled_again(tmp_path, monkeypatch):
    shipped = load_knowledge().rules
    changed = next(rule for rule in shipped if rule.parameters)
    (tmp_path / "pack.ttl").write_text(f"{changed.parameters[0].node} lg:value 123.456 .")
    monkeypatch.setattr(rules, "precompiled", lambda: Precompiled([], {r.digest: MARKED for r in shipped}))
    plans = {rule.node: rule.plan for rule in load_knowledge([tmp_path / "pack.ttl"]).rules}
    assert "123.456" in plans[changed.node].sparql
    assert plans[next(rule for rule in shipped if not rule.parameters).node] is MARKED
