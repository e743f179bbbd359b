"""The poses that the report's sliders show."""

import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from liaisongraph.studies.motion.sliders import working_motions
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.records import Model
from tests.mechanism.kit import bar, block, cut, fuse, zrod
from tests.mechanism.reading import reasoned


def sliders(solids):
    graph = reasoned(solids)
    return [
        (motion, {graph.label(link): poses for link, poses in motion.poses.items()})
        for motion in working_motions(graph, Model())
    ]


def turn_about(x, y, degrees):
    pose = np.eye(4)
    pose[:3, :3] = Rotation.from_euler("z", degrees, degrees=True).as_matrix()
    pose[:3, 3] = [x, y, 0] - pose[:3, :3] @ [x, y, 0]
    return pose


def test_a_joint_of_an_arm_turns_all_that_lies_beyond_it():
    (shoulder, upper), (elbow, lower) = sliders(
        {
            "base": fuse(block(-40, 60, -40, 60, -30, 0), zrod(6, 0, 6, 10, 20)),
            "upper": fuse(
                cut(bar((10, 20), (110, 20), 0, 6, holes=0), zrod(6, 0, 6, 10, 20)), zrod(6, 6, 12, 110, 20)
            ),
            "lower": bar((110, 20), (110, 90), 6, 12),
        }
    )
    assert (set(upper), set(lower)) == ({"upper", "lower"}, {"lower"})
    for motion, moved, centre in ((shoulder, upper, (10, 20)), (elbow, lower, (110, 20))):
        assert motion.endless and motion.values == list(range(-180, 181, 15))
        for poses in moved.values():
            assert poses == pytest.approx(np.array([turn_about(*centre, v) for v in motion.values]), abs=1e-6)


def test_a_loop_with_a_pin_out_of_true_still_has_a_slider():
    lean = math.radians(1.2)
    askew = cad.cylinder(3, 9, (0, 0, -3), (math.sin(lean), 0, math.cos(lean)))
    pins = [zrod(6, 6, 12, x, 40) for x in (0, 90)]
    crank, rocker = (
        fuse(cut(bar((x, 0), (x, 40), 0, 6, holes=0), zrod(bore, 0, 6, x, 0)), pin)
        for x, bore, pin in zip((0, 90), (6.4, 6), pins, strict=True)
    )
    ((motion, moved),) = sliders(
        {
            "base": fuse(block(-30, 120, -30, 20, -20, 0), askew, zrod(6, 0, 6, 90, 0)),
            "crank": crank,
            "rocker": rocker,
            "coupler": bar((0, 40), (90, 40), 6, 12),
        }
    )
    # The coupler of a parallelogram does not turn, and each of its points goes round a circle.
    place = motion.values.index(15)
    assert moved["coupler"][place, :3, :3] == pytest.approx(np.eye(3), abs=0.03)
    travel = moved["coupler"][place, :2] @ [45, 40, 9, 1] - [45, 40]
    assert np.linalg.norm(travel) == pytest.approx(80 * math.sin(math.radians(7.5)), rel=0.03)
