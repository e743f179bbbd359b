"""Assemblies that cannot be put together, and what is said of each."""

import pytest

from . import scenes
from .layout import analysed, planned


@pytest.fixture(scope="module")
def layout(tmp_path_factory):
    return analysed(tmp_path_factory.mktemp("locked"), [*scenes.LOCKED, scenes.tunnel])


def by_scene(layout, plan):
    return {layout.names[each["parts"][0]].split()[0]: each for each in plan["blockages"]}


def test_a_lock_is_proved_only_where_no_path_can_exist(layout):
    plan = planned(layout.project)
    found = by_scene(layout, plan)
    assert not plan["feasible"]
    assert sorted(plan["order"]) == sorted(layout.names)
    assert {scene: each["proved"] for scene, each in found.items()} == {
        "cavity": True,
        "spool": True,
        "unsnapped": True,
        "maze": False,
    }
    assert not any(each["cut_short"] for each in found.values())
    assert found["cavity"]["message"] == "cavity core lies in a closed cavity of cavity shell"
    (stopped,) = found["maze"]["obstructions"]
    assert layout.named(stopped["parts"]) == {"maze cube"}
    assert layout.named(stopped["blocked_by"]) == {"maze base"}


def test_a_search_that_runs_out_of_time_says_so(tmp_path):
    (blockage,) = planned(analysed(tmp_path, [scenes.tunnel]).project, limit=0)["blockages"]
    assert blockage["cut_short"]
    assert not blockage["proved"]


def test_an_overlap_that_is_all_in_the_way_is_named_and_the_plan_goes_on(tmp_path):
    layout = analysed(tmp_path, [scenes.barbed])
    plan = planned(layout.project)
    assert plan["feasible"]
    assert layout.named(plan["steps"][-1]["parts"]) == {"barbed peg"}


def test_the_command_reports_and_check_fails(tmp_path, liaison):
    layout = analysed(tmp_path, [scenes.cavity, scenes.maze])
    done = liaison("sequence", layout.project.folder)
    assert done.status == 0
    assert "Proved: cavity core lies in a closed cavity" in done.out
    assert "Not proved: no straight path" in done.out
    assert [each["severity"] for each in layout.findings("not-assemblable")] == ["error"]
    assert [each["severity"] for each in layout.findings("no-assembly-path")] == ["warning"]
    assert liaison("check", layout.project.folder).status == 1
