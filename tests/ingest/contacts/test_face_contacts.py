"""Areas and gaps of face contacts, against closed forms."""

from math import acos, hypot, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from liaisongraph_ingest.kernel.modelling import (
    box,
    common,
    cone,
    cut,
    cylinder,
    fillet,
    fuse,
    placement,
    sphere,
    torus,
)
from liaisongraph_ingest.tolerances import Tolerances
from tests.support.touching import X, Z, bush, kinds, only_contact, table, touching


def test_a_lap_has_the_area_and_middle_of_the_overlap():
    contact = only_contact(box(100, 40, 5), box(100, 40, 5, (70, 10, 5)))
    assert (contact.kind, contact.area, contact.gap) == ("planar", approx(900), approx(0))
    assert contact.origin == approx([85, 25, 5])


def test_the_normal_points_from_the_first_part_into_the_second():
    block = box(10, 10, 10)
    assert only_contact(table(), block).axis == approx(Z)
    assert only_contact(block, table()).axis == approx(-Z)


def test_two_discs_overlap_in_a_lens():
    lens = 2 * 100 * acos(6 / 10) - 6 * sqrt(400 - 144)
    assert only_contact(cylinder(10, 5), cylinder(10, 5, (12, 0, 5))).area == approx(lens, rel=2e-3)


def test_holes_are_not_part_of_the_area_however_many_there_are():
    holes = [cylinder(1, 10, (x, y, -10)) for x in range(-30, 31, 10) for y in (-10, 0, 10)]
    assert only_contact(cut(table(), *holes), box(20, 10, 5, (-5, -5, 0))).area == approx(
        200 - 2 * pi, rel=1e-4
    )


@pytest.mark.parametrize("gap", [0.05, -0.05])
def test_the_gap_is_signed(gap):
    assert only_contact(table(), box(30, 30, 30, (0, 0, gap))).gap == approx(gap)


def test_the_gap_tolerance_can_be_set():
    hovering = box(30, 30, 30, (0, 0, 0.2))
    assert not touching(table(), hovering).contacts
    assert only_contact(table(), hovering, gap=0.25).gap == approx(0.2)


@pytest.mark.parametrize("setting", [{"gap": 0}, {"clearance": float("nan")}, {"angle": 45}])
def test_senseless_tolerances_are_refused(setting):
    with pytest.raises(ValueError, match=next(iter(setting))):
        Tolerances(**setting)


def test_feet_on_one_plane_are_one_contact():
    bridge = cut(box(30, 10, 10), box(10, 10, 5, (10, 0, 0)))
    contact = only_contact(table(), bridge)
    assert (contact.area, len(contact.faces[0]), len(contact.faces[1])) == (approx(200), 1, 2)


@pytest.mark.parametrize("corner", [(10, 0, 10), (10, 10, 10)])
def test_blocks_that_meet_at_an_edge_or_a_corner_do_not_touch(corner):
    found = touching(box(10, 10, 10), box(10, 10, 10, corner))
    assert not found.contacts and not found.overlaps


def test_a_pin_at_the_mouth_of_its_hole_does_not_touch():
    assert not touching(bush(5), (cylinder(5, 10), placement((0, 0, 20), turn=7))).contacts


def test_a_hairline_overlap_is_marked_as_a_sliver():
    assert only_contact(box(30, 30, 30), box(30, 30, 30, (29.98, 0, 30))).sliver


def test_a_slider_with_play_touches_both_walls_of_its_guide():
    guide = cut(box(60, 40, 30), box(60, 20.3, 20, (0, 10, 10)))
    found = touching(guide, box(30, 20, 30, (10, 10.15, 15)))
    assert [(c.kind, c.area, c.gap, c.play) for c in found.contacts] == [
        ("planar", approx(450), approx(0.15), True)
    ] * 2
    assert not touching(guide, box(30, 10, 30, (10, 10.15, 15))).contacts


@pytest.mark.parametrize("bore", [10, 10.02, 10.2])
def test_a_shaft_fits_its_bore_with_or_without_clearance(bore):
    contact = only_contact(bush(bore), (cylinder(10, 50), placement((0, 0, 55), -Z, turn=11)))
    assert (contact.kind, contact.inner, contact.wrap) == ("cylindrical", 1, approx(2 * pi))
    assert (contact.gap, contact.length) == approx((bore - 10, 15))
    assert contact.area == approx(2 * pi * min(10, bore) * 15)
    assert contact.origin == approx([0, 0, 12.5])


def test_a_clearance_hole_is_not_a_fit():
    assert not touching(bush(3.3), cylinder(3, 40)).contacts


def test_a_shaft_may_lie_at_the_bottom_of_its_clearance():
    assert only_contact(bush(10.2), cylinder(10, 50, (0.2, 0, -5))).kind == "cylindrical"


def test_a_half_shell_on_a_flatted_shaft_shares_what_is_left_of_both():
    shell = common(bush(10), box(50, 50, 20, (0, -25, 0)))
    shaft = cut(cylinder(10, 40, (0, 0, -10)), box(30, 30, 40, (-15, 5, -10)))
    contact = only_contact(shell, shaft)
    assert (contact.wrap, contact.area) == approx((2 * pi / 3, 2 * pi / 3 * 10 * 20))


def test_a_window_in_the_bore_is_left_out():
    windowed = cut(bush(10), box(20, 10, 8, (5, -5, 6)))
    assert only_contact(windowed, cylinder(10, 20)).area == approx(400 * pi - 10 * pi / 3 * 8)


def test_concentric_arcs_with_a_gap_are_not_a_fit():
    assert not touching(common(bush(10.2), box(30, 30, 20)), cylinder(10, 20)).contacts


def test_a_taper_seats_in_its_cone():
    plug = cone(5, 15, 20)
    contact = only_contact(cut(box(50, 50, 10, (-25, -25, 4)), plug), plug)
    assert (contact.kind, contact.radius, contact.length) == ("conical", approx(9.5), approx(10))
    assert contact.area == approx(pi * (7 + 12) * hypot(5, 10))
    assert contact.axis == approx(Z)


def test_a_centre_seats_down_to_its_point():
    centre = cone(0, 10, 10, (0, 0, -6))
    assert only_contact(cut(table(), centre), centre).area == approx(pi * 36 * sqrt(2), rel=1e-3)


@pytest.mark.parametrize("socket", [10, 10.1])
def test_a_ball_sits_in_its_socket(socket):
    contact = only_contact(cut(table(), sphere(socket, (0, 0, -2))), (sphere(10), placement((0, 0, -2), X)))
    assert (contact.kind, contact.gap) == ("spherical", approx(socket - 10, abs=1e-9))
    assert contact.area == approx(2 * pi * (10 + socket) / 2 * 10, rel=0.02)
    assert contact.origin == approx([0, 0, -2])


def test_a_ring_lies_in_its_groove():
    contact = only_contact(cut(table(), torus(20, 3)), (torus(20, 3), placement(axis=-Z, turn=40)))
    assert (contact.kind, contact.radius, contact.minor_radius) == ("toroidal", approx(20), approx(3))
    assert contact.area == approx(2 * pi**2 * 20 * 3, rel=1e-3)


def test_a_fillet_on_a_fillet_is_marked_and_adds_no_lines():
    def inside(middle):
        return np.allclose(middle[[0, 2]], 0)

    corner = fillet(fuse(box(50, 40, 10, (-10, 0, -10)), box(10, 40, 50, (-10, 0, -10))), 4, inside)
    found = touching(corner, fillet(box(20, 20, 20, (0, 10, 0)), 4, inside))
    assert sorted((c.kind, c.blend) for c in found.contacts) == [
        ("cylindrical", True),
        ("planar", False),
        ("planar", False),
    ]


def test_a_block_with_rounded_edges_has_only_its_flat_contact():
    assert kinds(touching(table(), fillet(box(20, 20, 20), 3))) == ["planar"]
    assert kinds(touching(table(), fillet(cylinder(10, 20), 3))) == ["planar"]
