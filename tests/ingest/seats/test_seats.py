"""Seats, stops and mountings against the sizes that the parts were built with."""

from dataclasses import replace

import numpy as np
import pytest

from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.measurements import measure
from tests.support.models import model_of

from .scenes import drill, plate, screw, slot


def seats_of(solids):
    return measure(model_of(solids)).seats


def rows(found):
    return [(s.host, *np.round([s.start, s.end, s.diameter], 3)) for s in found.seats if s.part == "screw"]


def tapped(length):
    return {
        "screw": screw(length),
        "lid": plate(0, 8, drill(6.6), drill(6.6, 30)),
        "base": plate(-8, 25, drill(5, bottom=-24), drill(5, 31, bottom=-24)),
    }


def test_a_screw_has_a_seat_in_each_part_and_a_stop_at_the_floor():
    found = seats_of(tapped(20))
    assert rows(found) == [("lid", 4, 12, 6.6), ("base", 12, 24, 5)]
    assert [(s.host, s.at_tip, round(s.gap, 3)) for s in found.stops] == [("base", True, 4)]


def test_a_screw_longer_than_its_hole_has_a_negative_gap():
    assert [round(s.gap, 3) for s in seats_of(tapped(27)).stops] == [-3]


def test_a_hole_that_is_not_drawn_has_no_diameter():
    found = seats_of({"screw": screw(), "lid": plate(0, 8, drill(6.6)), "base": plate(-8, 5)})
    assert rows(found) == [("lid", 4, 12, 6.6), ("base", 12, 17, 0)]


def test_a_slot_is_a_seat_of_its_width_and_a_wall_alongside_is_none():
    wall = cad.box(10, 40, 8, (-13.1, -20, -18))
    lid = cad.moved(plate(0, 8, slot(7, 20)), (-9, 0, 0))
    found = seats_of({"screw": screw(), "lid": lid, "wall": wall})
    assert rows(found) == [("lid", 4, 12, pytest.approx(7, rel=0.02))]


def test_mountings_give_misalignment_and_occupants():
    found = sorted(seats_of(tapped(20)).mountings, key=lambda m: m.misalignment)
    assert [(round(m.misalignment, 6), m.occupants, m.alike) for m in found] == [
        (0, ("screw",), 2),
        (1, (), 2),
    ]
    assert [(round(m.width, 3), m.through) for m in found[0].mouths] == [(6.6, True), (5, False)]


def test_holes_on_a_slots_centre_line_are_aligned():
    base = plate(-8, 8, drill(5, 4), drill(5, 15), cad.moved(drill(5, 26), (0, 1.5, 0)))
    found = seats_of({"lid": plate(0, 8, slot(6, 30)), "base": base}).mountings
    assert sorted(round(m.misalignment, 6) for m in found) == [0, 0, 1.5]


def test_a_hole_that_opens_into_a_window_is_no_mounting():
    assert not seats_of({"lid": plate(0, 8, drill(25)), "base": plate(-8, 8, drill(5))}).mountings


def test_the_two_sides_of_a_fork_are_one_axis():
    fork = cad.cut(plate(0, 24, drill(6)), cad.box(50, 60, 8, (-30, -30, -16)))
    eye = cad.cut(cad.box(30, 30, 8, (-15, -15, -16)), drill(6))
    assert sorted(m.repeat for m in seats_of({"fork": fork, "eye": eye}).mountings) == [False, True]


@pytest.mark.parametrize("seed", range(4))
def test_moving_turning_and_reordering_change_nothing(seed):
    random = np.random.default_rng(seed)
    model = model_of(tapped(20))
    move = cad.rotation(random.normal(size=3), random.uniform(0, 360), random.uniform(-1e4, 1e4, 3))
    parts = [replace(model.parts[i], placement=move) for i in random.permutation(len(model.parts))]
    found = measure(replace(model, parts=tuple(parts))).seats
    assert rows(found) == [("lid", 4, 12, 6.6), ("base", 12, 24, 5)]
    assert sorted((round(m.misalignment, 4), m.occupants) for m in found.mountings) == [
        (0, ("screw",)),
        (1, ()),
    ]


def test_many_screws_in_one_plate_are_each_found():
    places = [(12.0 * i, 12.0 * j, 0.0) for i in range(8) for j in range(8)]
    lid = cad.cut(cad.box(110, 110, 8, (-10, -10, -8)), *(cad.moved(drill(6.6), at) for at in places))
    one = screw()
    found = seats_of({"lid": lid} | {f"screw[{n}]": (one, cad.placement(at)) for n, at in enumerate(places)})
    assert len({s.part for s in found.seats if s.diameter == pytest.approx(6.6)}) == len(places)
