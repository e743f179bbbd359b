"""Each guide, pivot and end stop at two sizes and askew, beside a look-alike, all in one assembly."""

import pytest

from liaisongraph.calculations import detached_groups
from liaisongraph.graph.terms import LG
from tests.mechanism import guides
from tests.mechanism.reading import reasoned, scattered

SIZES = (1, 2)
# The joint that mechanics gives the liaison of a and b, or None if they have none; and what is recognised.
EXPECTED = {
    "dovetail": ("translational", "Guideway"),
    "profile_rail": ("translational", "Guideway"),
    "bar_through_a_wide_window": (None, ""),
    "d_shaft": ("translational", "Guideway"),
    "d_shaft_in_a_round_bore": ("cylindrical", ""),
    "oval_shaft": ("translational", "Guideway"),
    "faceted_shaft": ("cylindrical", ""),
    "hexagonal_shaft": ("translational", "Guideway"),
    "pin_in_a_slot": ("surface-surface", "PinInSlot"),
    "pin_at_the_end_of_a_slot": ("surface-surface", "PinInSlot"),
    "pin_in_a_hole": ("cylindrical", ""),
    "shoulder_screw": ("revolute", "PivotBolt"),
    "clamping_screw": ("revolute", ""),
    "set_screw": ("fixed", ""),
    "set_screw_backed_off": ("cylindrical", ""),
    "tie_rods": ("fixed", ""),
    "guide_rods": (None, ""),
    "holes_across_a_gap": ("revolute", ""),
    "bolt_with_play": ("revolute", "PivotBolt"),
    "holes_out_of_line": (None, ""),
    "faces_sunk_a_little": ("planar", ""),
    "faces_that_clash": (None, ""),
    "rollers_sunk_a_little": ("surface-surface", ""),
    "rollers_apart": (None, ""),
    "piston_on_its_end_stop": ("cylindrical", "EndStop"),
    "shaft_on_its_shoulder": ("revolute", ""),
    "slide_on_its_end_stop": ("translational", "EndStop Guideway"),
    "block_in_a_corner": ("fixed", ""),
    "lever_on_its_end_stop": ("revolute", "EndStop"),
    "lever_between_two_stops": ("fixed", ""),
}
CLASSES = ("EndStop", "Guideway", "PinInSlot", "PivotBolt")


@pytest.fixture(scope="module")
def graph():
    scenes = {f"{name}*{size}": getattr(guides, name)(size) for name in EXPECTED for size in SIZES}
    return reasoned(scattered(scenes, seed=4), range(72), without=[detached_groups])


def paths(graph, node):
    return {graph.value(each, LG.path) for each in (node, *graph.values(node, LG.involvesPart))} - {None}


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("name", EXPECTED)
def test_the_joint_and_what_is_recognised(name, size, graph):
    scene = f"{name}*{size} "
    own = [each for each in graph.instances(LG.Liaison) if paths(graph, each) == {f"{scene}a", f"{scene}b"}]
    joint = graph.value(graph.value(own[0], LG.joint), LG.key) if own else None
    found = [
        word
        for word in CLASSES
        if any(path.startswith(scene) for each in graph.instances(LG[word]) for path in paths(graph, each))
    ]
    assert (joint, " ".join(found)) == EXPECTED[name]
