"""Interference, against closed forms."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx

from liaisongraph_ingest.contacts import find_contacts
from liaisongraph_ingest.kernel.modelling import box, cone, cut, cylinder, placement, sphere, torus
from liaisongraph_ingest.tolerances import Tolerances
from tests.support.models import model_of
from tests.support.touching import bush, oval, table, touching


def only_overlap(*solids):
    (overlap,) = touching(*solids).overlaps
    return overlap


def test_a_sunken_block_gives_volume_depth_and_place():
    overlap = only_overlap(table(), box(20, 10, 30, (0, 0, -2)))
    assert (overlap.volume, overlap.depth) == approx((400, 2), rel=1e-3)
    assert overlap.location == approx([10, 5, -1], abs=0.01)
    assert overlap.sleeve is None
    assert len(overlap.faces[0]) == 1


def test_a_sunken_ball_gives_its_cap():
    overlap = only_overlap(table(), sphere(10, (0, 0, 7)))
    assert overlap.volume == approx(pi * 9 * (30 - 3) / 3, rel=0.01)
    assert overlap.depth == approx(3, rel=0.1)


def test_a_thin_overlap_of_curved_faces_is_not_understated():
    overlap = only_overlap(bush(50), cone(50.2, 50.8, 20))
    assert overlap.volume == approx(pi * 20 * ((50.2**2 + 50.2 * 50.8 + 50.8**2) / 3 - 50**2), rel=0.02)
    assert overlap.depth == approx(0.8, rel=0.1)


def test_a_buried_part_and_a_part_placed_twice_overlap_wholly():
    block = box(4, 5, 6, (0, 0, -8))
    assert only_overlap(table(), block).volume == approx(120, rel=2e-3)
    assert only_overlap(block, block).volume == approx(120, rel=2e-3)


def test_a_part_loose_in_a_cavity_does_not_overlap():
    assert not touching(cut(box(40, 40, 40), box(30, 30, 30, (5, 5, 5))), box(5, 5, 5, (15, 15, 15))).overlaps


@pytest.mark.parametrize(
    ("plug", "turn"),
    [
        (cylinder(400, 300), 5),
        (cone(200, 400, 300), 5),
        (sphere(300), 5),
        (torus(300, 100), 5),
        (oval(400, 250, 300), 180),
    ],
    ids=["cylinder", "cone", "sphere", "torus", "oval"],
)
def test_facets_of_an_exact_fit_are_not_an_overlap(plug, turn):
    found = touching(cut(box(1000, 1000, 250, (-500, -500, 0)), plug), (plug, placement(turn=turn)))
    assert found.contacts and not found.overlaps


@pytest.mark.parametrize(("shaft", "bore"), [(6, 5), (60, 59.8)])
def test_a_thread_or_press_fit_is_a_sleeve_and_a_contact(shaft, bore):
    found = touching(bush(bore / 2), cylinder(shaft / 2, 40, (0, 0, 8)))
    (overlap,), (contact,) = found.overlaps, found.contacts
    sleeve = overlap.sleeve
    assert (sleeve.inner, sleeve.shaft_diameter, sleeve.bore_diameter, sleeve.length) == approx(
        (1, shaft, bore, 12)
    )
    assert overlap.volume == approx(pi / 4 * (shaft**2 - bore**2) * 12)
    assert (overlap.depth, contact.gap) == approx(((shaft - bore) / 2, (bore - shaft) / 2))


def test_a_screw_that_bottoms_out_overlaps_by_more_than_its_sleeve():
    overlap = only_overlap(cut(table(), cylinder(2.5, 5, (0, 0, -5))), cylinder(3, 20, (0, 0, -8)))
    assert overlap.sleeve.volume == approx(pi * (9 - 6.25) * 5)
    assert overlap.volume == approx(overlap.sleeve.volume + pi * 9 * 3, rel=0.05)


def test_a_ring_inside_a_thin_tube_is_not_a_sleeve():
    found = touching(cut(cylinder(50, 20), cylinder(48, 20)), cut(cylinder(45, 10), cylinder(42, 10)))
    assert not found.contacts and not found.overlaps


def test_a_mesh_with_a_hole_in_it_is_still_measured():
    model = model_of({"a": table(), "b": box(20, 10, 30, (0, 0, -2))})
    shape = model.shapes["s2"]
    top = max(range(6), key=lambda face: shape.faces[face].centroid[2])
    triangles = shape.mesh.triangles.copy()
    triangles[shape.mesh.face_starts[top]] = triangles[shape.mesh.face_starts[top] + 1]
    model.shapes["s2"] = replace(shape, mesh=replace(shape.mesh, triangles=triangles))
    (overlap,) = find_contacts(model, Tolerances()).overlaps
    assert (overlap.volume, overlap.depth) == approx((400, 2), rel=0.05)
