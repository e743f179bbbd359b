"""Plans for scenes whose orders are known, turned askew, and replayed with the exact kernel."""

import json
import math

import numpy as np
import pytest

from liaisongraph.assembly.disassembly_model import DisassemblyModel
from liaisongraph.graph.terms import LG
from liaisongraph.pipeline.studies import run_study
from liaisongraph.studies.sequence import study
from liaisongraph.studies.sequence.results import read
from liaisongraph_ingest.kernel import modelling as cad

from . import scenes
from .layout import analysed, findings, planned
from .replay import clashes, replay

INTENT = """
parts:
  supplied for bought: {bought-unit: true}
  supplied for panel: {bought-unit: true}
  supplied for servo: {bought-unit: true}
  detent spring: {element: spring}
  belted belt: {element: belt}
liaisons:
  - {parts: [snapped neck, snapped cap], joining: snap-fit}
  - {parts: [welded web, welded flange], joining: weld}
"""
UP = np.array([0.0, 0.0, 1.0])


@pytest.fixture(scope="module")
def layout(tmp_path_factory):
    found = analysed(tmp_path_factory.mktemp("possible"), scenes.POSSIBLE, INTENT)
    found.project = run_study(found.project, study)
    return found


@pytest.fixture(scope="module")
def plan(layout):
    return read(layout.project.graph)


@pytest.fixture(scope="module")
def step(layout, plan):
    """The step that places just the named parts."""
    steps = {frozenset(layout.named(each["parts"])): each for each in plan["steps"]}
    return lambda *names: steps[frozenset(names)]


def test_every_part_is_placed_once(layout, plan):
    assert plan["feasible"]
    assert sorted(plan["order"]) == sorted(layout.names)
    assert not any(each["forced_past"] for each in plan["steps"])


@pytest.mark.slow
def test_the_exact_kernel_finds_only_the_parts_that_may_deform_in_the_way(layout, plan):
    solids = {part: layout.solids[name] for part, name in layout.names.items()}
    found = {frozenset(layout.named(pair)) for _, pairs in replay(plan, solids) for pair in pairs}
    deforming = [
        {"clipped clip", "clipped shaft"},
        {"sealed ring", "sealed piston"},
        {"hooked wire", "hooked lever"},
        {"inserted threaded insert", "inserted boss"},
        {"hooped hoop", "hooped piston"},
        {"riveted rivet", "riveted upper"},
        {"riveted rivet", "riveted lower"},
        {"snapped cap", "snapped neck"},
        {"detent drawer", "detent spring"},
        {"belted belt", "belted frame"},
    ]
    assert found == set(map(frozenset, deforming))


def test_the_replay_notices_a_wrong_direction_and_too_short_a_travel():
    solids = scenes.slanted()
    bar, base = {"bar": solids["bar"]}, {"base": solids["base"]}
    assert not clashes([{"direction": np.negative(scenes.SLANT), "travel": 30}], bar, base)
    assert clashes([{"direction": -UP, "travel": 30}], bar, base) == {("bar", "base")}
    nut, screw = ({name: scenes.bolted()[name]} for name in ("nut", "screw"))
    assert clashes([{"direction": UP, "travel": 2}], nut, screw) == {("nut", "screw")}


def test_a_direction_comes_from_the_contacts(layout, step):
    (leg,) = step("slanted bar")["path"]
    assert layout.local(leg["direction"]) == pytest.approx(np.negative(scenes.SLANT), abs=1e-6)


def test_nothing_tunnels_through_a_foil(step):
    assert step("foil foil")["number"] in step("foil core")["precedes"]


def test_halves_that_lock_each_other_are_joined_as_sub_assemblies(layout, plan):
    halves = [{"nested cup", "nested outer"}, {"nested plug", "nested inner"}]
    (joining,) = (each for each in plan["steps"] if layout.named(each["parts"]) in halves)
    assert joining["sub_assembly"]
    assert abs(layout.local(joining["path"][0]["direction"]) @ UP) == pytest.approx(1)
    pairs = [layout.named(pair) for pair in joining["completes"]]
    assert pairs[0] == {"nested cup", "nested plug"}
    assert len(pairs) == 3
    assert joining["side_effects"] == joining["completes"][1:]


def test_a_cube_goes_down_a_shaft_and_along_a_tunnel(layout, step):
    down, along = step("tunnel cube")["path"]
    assert layout.local(down["direction"]) == pytest.approx(-UP, abs=1e-6)
    assert layout.local(along["direction"]) == pytest.approx([-1, 0, 0], abs=1e-6)
    assert down["travel"] == pytest.approx(20, abs=0.1)
    assert 19 <= along["travel"] <= 20


def test_a_bayonet_is_pushed_in_and_twisted(layout, step):
    push, twist = step("bayonet plug")["path"]
    assert layout.local(push["direction"]) == pytest.approx(-UP, abs=1e-6)
    assert twist["angle"] == pytest.approx(90, abs=math.degrees(1 / 12))


def test_a_nut_is_screwed_on_last_and_completes_the_liaison(layout, step):
    screw, nut = step("bolted screw"), step("bolted nut")
    assert max(step(f"bolted {plate}")["number"] for plate in ("upper", "lower")) < screw["number"]
    assert nut["number"] in screw["precedes"]
    assert [each["kind"] for each in nut["allowances"]] == ["thread"]
    assert [layout.named(pair) for pair in nut["completes"]] == [{"bolted upper", "bolted lower"}]
    assert screw["completes"] == []
    assert layout.local(nut["path"][0]["direction"]) == pytest.approx(UP, abs=1e-6)
    assert nut["path"][0]["travel"] == pytest.approx(25 - 16)


@pytest.mark.parametrize(
    ("part", "tool", "size"),
    [
        ("bolted screw", "spanner", 10),
        ("bolted nut", "spanner", 10),
        ("hooded screw", "hex key", 5),
        ("riveted rivet", "rivet set", None),
    ],
)
def test_a_fastener_names_its_tool(step, part, tool, size):
    assert step(part)["tools"] == [{"name": tool, "size": size}]


@pytest.mark.parametrize(("ring", "least"), [("clipped clip", 20 - 19), ("sealed ring", 30 - 24 - 0.2)])
def test_a_ring_is_opened_enough_to_pass_its_shaft(step, ring, least):
    assert least <= step(ring)["stretched_by"] <= 1.5 * least


def test_a_ring_that_is_drawn_whole_is_sprung_with_a_warning(layout, plan):
    (assumed,) = (each for each in plan["steps"] if each["only_if_split"])
    assert layout.named(assumed["parts"]) == {"hooped hoop"}
    assert len(findings(layout.project.folder, "ring-drawn-whole")) == 1


def test_a_wire_is_bent_in_with_a_warning(layout, step):
    assert layout.named(step("hooked wire")["bent_into"]) == {"hooked lever"}
    assert len(findings(layout.project.folder, "wire-bent-in")) == 1


def test_only_a_bought_unit_that_cannot_go_in_whole_is_opened(layout, plan):
    refitted = sorted(unit for each in plan["steps"] for unit in each["refits"])
    assert refitted == ["supplied for panel", "supplied for servo"]
    assert len(findings(layout.project.folder, "bought-unit-opened")) == 2


def test_only_the_horn_comes_off_a_servo(layout, plan):
    steps = [layout.named(each["parts"]) for each in plan["steps"] if not each["sub_assembly"]]
    assert [len(names) for names in steps if min(names).startswith("servo")] == [1, 9, 1]
    assert {"servo horn"} in steps


def test_each_scene_starts_from_its_base_and_no_part_is_left_in_the_air(layout, plan):
    steps = [each for each in plan["steps"] if not each["onto"] and not each["sub_assembly"]]
    starts = {min(layout.named(each["parts"])) for each in steps}
    assert starts >= {"valve body", "footed body", "kit base", "foil cup", "hooded base"}
    assert len(starts - {"valve cap", "kit post", "nested plug"}) == len(scenes.POSSIBLE)


def test_a_seat_is_put_into_the_cap_that_holds_it(layout, step):
    seat, both = step("valve seat"), step("valve seat", "valve cap")
    assert layout.named(seat["onto"]) == {"valve cap"}
    assert seat["prepares"] == both["number"]


def test_like_fasteners_are_one_step_and_nuts_follow_their_screws(layout, step):
    screws, nuts = (step(f"footed left {name}", f"footed right {name}") for name in ("screw", "nut"))
    assert (screws["quantity"], nuts["quantity"]) == (2, 2)
    assert nuts["number"] == screws["number"] + 1
    assert layout.local(nuts["path"][-1]["direction"]) == pytest.approx(UP, abs=1e-6)
    assert nuts["tools"] == nuts["counter_tools"] == [{"name": "spanner", "size": 10}]


def test_a_nut_in_a_pocket_needs_no_spanner(step):
    assert (step("trapped nut")["tools"], step("trapped nut")["unreachable"]) == ([], [])


def test_the_designers_sub_assembly_is_built_apart(step):
    assert step("kit cap")["prepares"] == step("kit post", "kit cap")["number"]


def test_a_spring_is_held_down_and_a_belt_is_slipped_on(layout, step):
    assert layout.named(step("detent drawer")["deflects"]) == {"detent spring"}
    assert step("detent spring")["number"] < step("detent drawer")["number"]
    assert layout.named(step("belted belt")["bent_into"]) == {"belted frame"}


def test_an_insert_is_pressed_past_the_imprint_of_its_grooves(step):
    assert [each["kind"] for each in step("inserted threaded insert")["allowances"]] == ["press"]


def test_welded_and_bought_parts_arrive_as_one(step):
    for unit in (step("welded web", "welded flange"), step("bought case", "bought rotor")):
        assert not unit["sub_assembly"]


def test_only_the_screw_under_an_overhang_and_the_nut_in_a_well_are_out_of_reach(layout, plan, step):
    accesses = (access for each in plan["steps"] for access in each["unreachable"])
    found = {layout.names[access["screw"]]: layout.named(access["behind"]) for access in accesses}
    assert found == {"overhung screw": {"overhung base"}, "welled nut": {"welled base"}}
    assert step("hooded hood")["number"] in step("hooded screw")["precedes"]
    key, spanner = sorted(each["message"] for each in findings(layout.project.folder, "driver-cannot-reach"))
    assert key.startswith("No hex key reaches the head of overhung screw")
    assert spanner.startswith("No spanner reaches welled nut")


def test_precedence_is_in_the_graph(layout, liaison):
    rows = json.loads(liaison("query", layout.project.folder, "precedence", "--format", "json").out)
    assert {"earlier": "foil core", "later": "foil foil"} in rows


def test_a_planned_order_passes_its_own_check(layout, plan):
    assembly = DisassemblyModel(layout.project.graph, layout.project.geometry)
    steps = study.plan(assembly, json.dumps(plan))
    assert not any(each.stage.blockage for each in steps)
    placed = [assembly.of(part, LG.id) for each in steps for part in each.stage.parts]
    assert sorted(placed) == sorted(part for each in plan["steps"] for part in each["parts"])


def test_the_plan_is_the_same_moved_turned_reordered_and_in_inches(tmp_path, layout, plan):
    chosen = [scenes.slanted, scenes.foil, scenes.tunnel, scenes.bayonet, scenes.bolted, scenes.clipped]
    frame = cad.rotation(np.random.default_rng(6).normal(size=3), 117, (-3000, 50, 700))
    other = analysed(tmp_path, chosen, frame=frame, unit="inch", backwards=True)

    def paths(layout, plan):
        return {
            layout.names[each["parts"][0]]: [
                number
                for leg in each["path"]
                for number in (
                    [leg["angle"]] if "angle" in leg else [*layout.local(leg["direction"]), leg["travel"]]
                )
            ]
            for each in plan["steps"]
            if each["onto"]
        }

    first, second = paths(layout, plan), paths(other, planned(other.project))
    assert len(second) == 10
    for name, numbers in second.items():
        assert numbers == pytest.approx(first[name], abs=0.02), name
