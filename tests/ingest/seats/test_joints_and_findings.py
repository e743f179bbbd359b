"""All the scenes, turned askew and analysed as one assembly, against what mechanics says of each."""

import pytest

import liaisongraph
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.kernel.exporting import Item, write_step

from .scenes import SCENES


@pytest.fixture(scope="module")
def summary(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scenes")
    turn = cad.rotation((1, 2, 3), 40, (500, -200, 90))
    # A scene's number goes into its parts' names, since a word such as "key" would be evidence.
    items = [
        Item(f"s{number} {name}", solid, turn @ cad.placement((150 * number, 0, 0)))
        for number, build in enumerate(SCENES.values())
        for name, solid in build().items()
    ]
    write_step(folder / "scenes.step", Item("scenes", items))
    return liaisongraph.analyze(folder / "scenes.step", folder / "out").summary


def of_scene(summary, key, scene):
    prefix = f"s{list(SCENES).index(scene)}-"
    rows = [row for row in summary[key] if any(part.startswith(prefix) for part in row["parts"])]
    return [
        row for row in rows if "taken for a layout" not in row.get("message", "")
    ]  # the scenes stand apart


@pytest.mark.parametrize(
    ("scene", "joint", "virtual", "set_sizes"),
    [
        ("bolted", "revolute", False, [2]),
        ("axle", "cylindrical", True, [2]),
        ("gap", "revolute", True, [1]),
        ("undrawn", "revolute", False, [1]),
        ("empty", "fixed", False, []),
        ("window", "planar", False, []),
        ("seal", "planar", False, [1]),
        ("tight", "fixed", False, [1]),
        ("loose", "cylindrical", False, [1]),
        ("circlip", "revolute", False, [1]),
        ("key", "translational", False, [1]),
        ("bearing", "revolute", True, [1]),
    ],
)
def test_a_fastener_constrains_by_what_it_is(summary, scene, joint, virtual, set_sizes):
    (liaison,) = of_scene(summary, "liaisons", scene)
    assert (liaison["joint"], liaison["virtual"]) == (joint, virtual)
    assert [len(members) for members in liaison["fasteners"]] == set_sizes


def test_screws_through_three_plates_join_all_three(summary):
    liaisons = of_scene(summary, "liaisons", "stack")
    assert [(row["joint"], len(row["fasteners"])) for row in liaisons] == [("fixed", 2)] * 3
    assert sorted(row["virtual"] for row in liaisons) == [False, False, True]


FAULTS = {
    "shallow": ["screw-too-short"],
    "unreached": ["screw-too-short"],
    "bottomed": ["screw-bottoms-out"],
    "bignut": ["size-mismatch"],
    "lone": ["idle-fastener"],
    "empty": ["missing-fastener"],
    "offset": ["misaligned-mounting"],
    "clash": ["interference"],
}


@pytest.mark.parametrize("scene", SCENES)
def test_each_fault_is_reported_once_and_sound_joints_not_at_all(summary, scene):
    assert sorted(row["code"] for row in of_scene(summary, "findings", scene)) == FAULTS.get(scene, [])


@pytest.mark.parametrize(
    ("scene", "words"),
    [
        ("shallow", "only 2 mm of thread"),
        ("bottomed", "2 mm too long"),
        ("empty", "2 pairs of facing holes, Ø6.6 mm"),
        ("offset", "is 2 mm off"),
    ],
)
def test_messages_give_the_sizes(summary, scene, words):
    (finding,) = of_scene(summary, "findings", scene)
    assert words in finding["message"]
