"""Line, point and freeform contacts, against closed forms."""

from math import atan, cos, pi, radians, sin, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.special import ellipe

from liaisongraph_ingest.kernel.modelling import (
    box,
    cone,
    cut,
    cylinder,
    fuse,
    moved,
    placement,
    prism,
    rotation,
    sphere,
    torus,
)
from tests.support.touching import (
    X,
    Y,
    Z,
    bush,
    free_motions,
    kinds,
    only_contact,
    oval,
    oval_ring,
    table,
    touching,
    vee,
)


def bends(contact):
    return [value for bend in contact.curvatures for value in (bend.greatest, bend.least)]


def test_a_roller_touches_a_plane_as_far_as_the_plane_goes():
    contact = only_contact(table(), cylinder(5, 100, (10, 0, 5), X))
    assert (contact.kind, contact.length) == ("line", approx(30, rel=2e-3))
    assert contact.origin == approx([25, 0, 0], abs=0.05)
    assert contact.axis == approx(Z)
    assert bends(contact) == approx([0, 0, 0.2, 0])
    assert abs(contact.curvatures[1].direction) == approx(X)
    assert len(free_motions(contact)) == 4


def test_a_long_shaft_finds_a_narrow_pad():
    assert only_contact(box(2, 30, 10, (333, -15, -10)), cylinder(5, 900, (0, 0, 5), X)).length == approx(
        2, rel=0.01
    )


def test_a_roller_that_only_reaches_the_edge_does_not_touch():
    assert not touching(table(), cylinder(5, 30, (40, 0, 5), X)).contacts


def test_a_taper_roller_touches_along_its_slant():
    lean = atan(4 / 20)
    roller = cone(2, 6, 20, (-2 * sin(lean), 0, 2 * cos(lean)), (cos(lean), 0, sin(lean)))
    assert only_contact(table(), roller).length == approx(sqrt(416), rel=1e-3)


def test_parallel_cylinders_touch_in_a_line_and_crossed_ones_in_a_point():
    line = only_contact(cylinder(10, 30), cylinder(4, 30, (14, 0, 10)))
    assert (line.kind, line.length) == ("line", approx(20, rel=2e-3))
    point = only_contact(cylinder(10, 30), cylinder(4, 30, (14, -11, 17), Y))
    assert point.kind == "point"
    assert point.origin == approx([10, 0, 17], abs=1e-3)
    assert bends(point) == approx([0.1, 0, 0.25, 0], abs=1e-6)


def test_a_roller_inside_a_ring_meets_a_hollow_surface():
    contact = only_contact(bush(20), cylinder(4, 10, (16, 0, 5)))
    assert (contact.kind, bends(contact)) == ("line", approx([0, -0.05, 0.25, 0]))


def test_a_pin_in_a_slot_keeps_its_lines_beside_its_shoulder():
    slotted = cut(table(), box(50, 10, 10, (-25, -5, -10)))
    pin = fuse(cylinder(5, 8, (0, 0, -8)), cylinder(12, 4))
    assert kinds(touching(slotted, pin)) == ["line", "line", "planar"]


@pytest.mark.parametrize(("width", "gaps"), [(10.4, [0.2, 0.2]), (11, [])])
def test_a_pin_runs_in_a_slot_only_if_the_clearance_is_a_fit(width, gaps):
    slotted = cut(table(), box(50, width, 10, (-25, -width / 2, -10)))
    found = touching(slotted, cylinder(5, 30, (0, 0, -8))).contacts
    assert [contact.gap for contact in found] == approx(gaps)
    assert all(c.kind == "line" and c.play and c.length == approx(8, rel=0.01) for c in found)


def test_a_pin_near_one_wall_is_not_guided():
    assert not touching(table(), cylinder(5, 30, (0, 0, 5.2), X)).contacts


def test_a_ball_in_a_vee_touches_twice():
    found = touching(vee(), sphere(8, (0, 0, 8 * sqrt(2))))
    assert kinds(found) == ["point", "point"]
    side = 8 / sqrt(2)
    assert sorted(c.origin.tolist() for c in found.contacts) == [
        approx([-side, 0, side]),
        approx([side, 0, side]),
    ]


def test_two_balls_touch_between_their_centres():
    assert only_contact(sphere(10), sphere(5, (9, 12, 0))).origin == approx([6, 8, 0])


def test_a_ball_in_a_cone_keeps_only_its_three_turns():
    seat = cut(table(), cone(0, 9, 9, (0, 0, -9)))
    contact = only_contact(seat, sphere(5, (0, 0, 5 * sqrt(2) - 9)))
    assert (contact.kind, contact.radius, contact.wrap) == ("line", approx(5 / sqrt(2)), approx(2 * pi))
    assert len(free_motions(contact)) == 3


@pytest.mark.parametrize("bore", [5, 5.1])
def test_a_ball_in_a_bore_also_slides(bore):
    contact = only_contact(bush(bore), sphere(5, (0, 0, 10)))
    assert (contact.gap, contact.length) == approx((bore - 5, 10 * pi))
    assert len(free_motions(contact)) == 4


def test_a_ball_touches_its_own_raceway_in_an_arc_and_a_wider_one_in_a_point():
    arc = only_contact(cut(table(), torus(20, 4)), sphere(4, (20, 0, 0)))
    assert (arc.kind, arc.length) == ("line", approx(4 * pi, rel=0.03))
    assert len(free_motions(arc)) == 4
    point = only_contact(cut(table(), torus(20, 5)), sphere(4, (20, 0, -1)))
    assert point.origin == approx([20, 0, -5])
    assert bends(point) == approx([0, -0.2, 0.25, 0.25])


def test_a_ring_lies_on_a_plane_in_a_circle():
    contact = only_contact(table(), torus(20, 3, (0, 0, 3)))
    assert (contact.radius, contact.length) == approx((20, 40 * pi), rel=1e-4)
    assert len(free_motions(contact)) == 3


def test_a_ball_rests_on_the_rim_of_a_hole():
    contact = only_contact(bush(3), sphere(5, (0, 0, 24)))
    assert (contact.kind, contact.sharp, contact.radius) == ("line", True, approx(3))
    assert len(free_motions(contact)) == 3


def test_a_tipped_block_rests_on_an_edge_or_a_corner():
    on_edge = moved(box(20, 20, 20), rotation(X, 30))
    edge = only_contact(table(), on_edge)
    assert (edge.kind, edge.sharp, edge.length) == ("line", True, approx(20, rel=1e-3))
    assert edge.incline == approx(radians(30))
    corner = only_contact(table(), moved(on_edge, rotation(Y, -25)))
    assert (corner.kind, bends(corner)) == ("point", [0, 0, np.inf, np.inf])
    assert corner.origin == approx([0, 0, 0], abs=1e-6)


def test_a_leaning_disc_rests_on_one_point_of_its_rim():
    contact = only_contact(
        table(), (cylinder(10, 4), placement((0, 0, 10 * sin(radians(20)))) @ rotation(X, 20))
    )
    assert contact.origin == approx([0, -10 * cos(radians(20)), 0], abs=0.01)


def test_an_oval_bar_in_its_hole_can_only_slide():
    bar = oval(15, 8, 40, (0, 0, -20))
    contact = only_contact(cut(table(), bar), bar)
    assert contact.kind == "freeform"
    assert contact.area == approx(4 * 15 * ellipe(1 - (8 / 15) ** 2) * 10, rel=0.01)
    assert abs(free_motions(contact)) == approx(np.array([[0, 0, 0, 0, 0, 1]]), abs=1e-6)


def test_a_turned_freeform_ring_in_its_groove_can_only_turn():
    ring = oval_ring(20, 6, 3)
    contact = only_contact(cut(table(), ring), (ring, rotation(Z, 5)))
    assert contact.area == approx(2 * pi * 20 * 2 * 6 * ellipe(0.75), rel=0.03)
    assert abs(free_motions(contact)) == approx(np.array([[0, 0, 1, 0, 0, 0]]), abs=1e-6)


def test_an_oval_cam_touches_its_flat_follower_in_a_line():
    contact = only_contact(oval(20, 10, 12), box(50, 10, 30, (-25, 10, -9)))
    assert (contact.kind, contact.length) == ("line", approx(12, rel=0.1))
    assert contact.origin == approx([0, 10, 6], abs=0.5)
    assert abs(contact.reference) == approx(Z, abs=1e-9)
    assert contact.axis == approx(Y, abs=0.02)
    assert bends(contact) == approx([10 / 20**2, 0, 0, 0], abs=0.005)


def test_an_oval_cam_touches_a_ball_in_a_point_and_misses_one_further_off():
    contact = only_contact(oval(20, 10, 12), sphere(4, (24, 0, 6)))
    assert contact.kind == "point"
    assert contact.origin == approx([20, 0, 6], abs=0.2)
    assert not touching(oval(20, 10, 12), sphere(4, (24.4, 0, 6))).contacts


@pytest.mark.parametrize("place", np.random.default_rng(0).uniform(0, 2 * pi, 2))
@pytest.mark.parametrize(
    "follower",
    [cylinder(6, 10, (0, 6, 1)), prism([(0, 0), (4, 12), (-4, 12)], 10, at=(0, 0, 1))],
    ids=["roller", "knife edge"],
)
def test_a_follower_meets_the_normal_and_curvature_of_an_ellipse(follower, place):
    point = np.array([30 * cos(place), 20 * sin(place), 0])
    normal = np.array([20 * cos(place), 30 * sin(place), 0])
    pose = placement(point, turn=np.degrees(np.arctan2(normal[1], normal[0])) - 90)
    cam, speed = oval(30, 20, 12), np.linalg.norm(normal)
    contact = only_contact(cam, (follower, pose))
    assert (contact.kind, contact.length) == ("line", approx(10, rel=0.1))
    assert contact.axis == approx(normal / speed, abs=0.01)
    assert contact.curvatures[0].greatest == approx(600 / speed**3, rel=0.1)
    assert not touching(cam, (follower, placement(0.3 * normal / speed) @ pose)).contacts
