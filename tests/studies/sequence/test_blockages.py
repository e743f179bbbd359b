"""Assemblies that cannot be put together, and what is said of each."""

import shutil

import pytest

from . import scenes
from .layout import analysed, findings, planned
from .replay import replay


@pytest.fixture(scope="module")
def layout(tmp_path_factory):
    return analysed(
        tmp_path_factory.mktemp("locked"), [*scenes.LOCKED, scenes.barbed, scenes.askew, scenes.gated]
    )


@pytest.fixture(scope="module")
def plan(layout):
    return planned(layout.project)


def test_a_clash_costs_one_flagged_step(layout, plan):
    (step,) = (each for each in plan["steps"] if layout.named(each["parts"]) == {"askew shaft"})
    assert layout.named(step["forced_past"]) == {"askew base"}
    assert layout.local(step["path"][0]["direction"]) == pytest.approx([0, 0, -1], abs=0.04)


def test_a_gate_is_swung_aside_for_what_lies_under_it(layout, plan):
    solids = {part: layout.solids[name] for part, name in layout.names.items()}
    steps = [each for each in plan["steps"] if layout.names[each["parts"][0]].startswith("gated")]
    ((step, clashes),) = (each for each in replay({"steps": steps}, solids) if each[0]["aside"])
    assert (layout.named(step["parts"]), layout.named(step["aside"]["parts"])) == (
        {"gated cube"},
        {"gated gate"},
    )
    assert not clashes


def test_an_overlap_locks_nothing_and_a_lock_is_proved_only_where_no_path_can_exist(layout, plan):
    found = {layout.names[each["parts"][0]].split()[0]: each for each in plan["blockages"]}
    assert not plan["feasible"]
    assert sorted(plan["order"]) == sorted(layout.names)
    proved = {scene: each["proved"] for scene, each in found.items()}
    assert proved == {"cavity": True, "spool": True, "unsnapped": True, "maze": False, "gated": False}
    assert not any(each["cut_short"] for each in found.values())
    (stopped,) = found["maze"]["obstructions"]
    assert layout.named(stopped["parts"]) == {"maze cube"}
    assert layout.named(stopped["blocked_by"]) == {"maze base"}


def test_the_command_reports_and_check_fails(layout, liaison, tmp_path):
    folder = shutil.copytree(layout.project.folder, tmp_path / "out")
    done = liaison("sequence", folder)
    assert done.status == 0
    assert "Proved: cavity core lies in a closed cavity of cavity shell" in done.out
    assert "Not proved: no straight path" in done.out
    assert [each["severity"] for each in findings(folder, "no-assembly-path")] == ["warning"] * 2
    assert {each["severity"] for each in findings(folder, "not-assemblable")} == {"error"}
    assert liaison("check", folder).status == 1
