"""One line of intent corrects the mechanism, and the draft holds such a line for each assumption."""

import pytest

from liaisongraph.assembly.links import read_mechanism
from liaisongraph.intent.assumptions import draft_assumptions
from tests.intent.outcome import Bench
from tests.mechanism.drives import vise_with_plain_screw
from tests.mechanism.kit import block, cut, drilled, fuse, zrod
from tests.mechanism.linkages import robot_on_round_faces
from tests.support.models import model_of


@pytest.fixture(scope="module")
def robot():
    solids = robot_on_round_faces().solids()
    return Bench(model_of({name.removesuffix(".0"): solid for name, solid in solids.items()}))


def joints(mechanism):
    return {f"{each.first.name} {each.second.name}": each for each in mechanism.joints}


def test_a_draft_with_its_lines_taken_in_declares_what_was_assumed(robot):
    assumed = read_mechanism(robot.outcome("format: 1").graph)
    draft = draft_assumptions(assumed)
    assert "# ground: base" in draft
    declared = read_mechanism(robot.outcome(draft.replace("# - ", "- ")).graph)
    assert list(joints(declared)) == ["base turret", "turret arm", "arm fore", "fore tool"]
    assert [{each.basis for each in found.joints} for found in (assumed, declared)] == [
        {"assumed"},
        {"declared"},
    ]
    elbow = joints(declared)["arm fore"].frame
    assert (elbow.point[0], elbow.point[2], abs(elbow.direction[1])) == pytest.approx((0, 320, 1), abs=1e-6)


def test_lines_merge_links_and_change_or_remove_joints(robot):
    found = read_mechanism(
        robot.outcome(
            "ground: base\nlinks: [base, turret]\n"
            "joints:\n- {parts: [arm, fore], joint: translational, axis: z}\n"
            "- {parts: [fore, tool], joint: none}"
        ).graph
    )
    assert [each.kind for each in found.joints] == ["revolute", "translational"]
    assert (len(found.links), found.motions) == (4, 2)


def test_a_screw_has_no_lead_until_one_is_declared():
    vise = Bench(model_of(vise_with_plain_screw().solids()))
    for intent, lead in [
        ("format: 1", None),
        ("joints: {parts: [body.0, screw.0], joint: screw, pitch: 3}", 3),
    ]:
        mechanism = read_mechanism(vise.outcome(intent).graph)
        assert [each.pitch for each in mechanism.joints if each.kind == "screw"] == [lead]
        assert mechanism.motions == 1


def test_a_motor_with_no_mount_adds_no_motion():
    shaft = zrod(5, 2, 26)
    solids = {
        "motor": fuse(block(-21, 21, -21, 21, -40, 0), zrod(22, 0, 2), shaft),
        "spindle": cut(fuse(zrod(16, 10, 90), zrod(70, 90, 100)), shaft),
        "frame": drilled(block(-90, 90, -60, 60, 50, 80), 16, (0, 0)),
    }
    found = read_mechanism(Bench(model_of(solids)).outcome("parts: {motor: {element: motor}}").graph)
    assert sorted(each.reason for each in found.joints) == ["motor output", "shaft in a bore"]
    assert found.motions == 1
