"""Features of built parts. Each expected size is the one that the part was built with."""

import math
from collections import Counter

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from liaisongraph_ingest.features import find_features
from liaisongraph_ingest.kernel import modelling as m
from liaisongraph_ingest.kernel import tabulate

TOP, DOWN = 20.0, (0, 0, -1)


def block(*tools):
    return m.cut(m.box(100, 60, TOP), *tools)


def drilled(profile, x=30, y=30):
    """A hole from corners (radius, depth)."""
    return m.revolve([(0, 0), *profile, (0, profile[-1][1])], at=(x, y, TOP), axis=DOWN)


def through(x, y, radius=2.5):
    return m.cylinder(radius, TOP, at=(x, y, 0))


def round_ended(width, length, height, at=(0, 0, 0), axis=m.Z):
    straight = length - width
    ends = [m.cylinder(width / 2, height, at=(x, 0, 0)) for x in (0, straight)]
    return m.moved(
        m.fuse(m.box(straight, width, height, at=(0, -width / 2, 0)), *ends), m.placement(at, axis)
    )


def gear(teeth, module):
    root, tip = module * (teeth / 2 - 1.25), module * (teeth / 2 + 1)
    flanks = [(root, -0.3), (tip, -0.12), (tip, 0.12), (root, 0.3)]
    turns = [(r, 2 * math.pi * (tooth + by) / teeth) for tooth in range(teeth) for r, by in flanks]
    return m.prism([(r * math.cos(turn), r * math.sin(turn)) for r, turn in turns], 8)


def along_top_front(middle):
    return abs(middle[1]) < 1e-6 and abs(middle[2] - TOP) < 1e-6


CIRCLE = [(50 + 20 * math.cos(turn), 30 + 20 * math.sin(turn)) for turn in np.arange(6) * math.pi / 3]
# name: (how to build it, kind, profile, through, sizes)
PARTS = {
    "through hole": (lambda: block(through(30, 30, 4)), "hole", "round", True, {"diameter": 8, "depth": 20}),
    "flat blind hole": (
        lambda: block(drilled([(3, 0), (3, 12)])), "hole", "round", False, {"diameter": 6, "depth": 12}),
    "drilled blind hole": (
        lambda: block(m.revolve([(0, 0), (3, 0), (3, 12), (0, 13.8)], at=(30, 30, TOP), axis=DOWN)),
        "hole", "round", False, {"diameter": 6}),
    "counterbored hole": (
        lambda: block(drilled([(5.5, 0), (5.5, 6), (3.3, 6), (3.3, 20)])),
        "hole", "round", True, {"diameter": 6.6, "depth": 20}),
    "countersunk hole": (
        lambda: block(drilled([(6.3, 0), (3.3, 3), (3.3, 20)])), "hole", "round", True, {"diameter": 6.6}),
    "cross hole in a shaft": (
        lambda: m.cut(m.cylinder(10, 50), m.cylinder(2, 30, at=(-15, 0, 25), axis=(1, 0, 0))),
        "hole", "round", True, {"diameter": 4}),
    "rectangular pocket": (
        lambda: block(m.box(30, 16, 7, at=(20, 20, 13))),
        "pocket", "rectangular", False, {"length": 30, "width": 16, "depth": 7}),
    "hexagonal pocket": (
        lambda: block(m.prism(m.regular_polygon(6, 10), 5, at=(30, 30, 15))),
        "pocket", "polygonal", False, {"sides": 6, "width": 10, "depth": 5}),
    "elongated hole": (
        lambda: block(round_ended(6, 24, TOP, at=(30, 30, 0))),
        "pocket", "round-ended", True, {"width": 6, "length": 24}),
    "slot": (
        lambda: block(m.box(8, 60, 5, at=(40, 0, 15))),
        "slot", "rectangular", True, {"width": 8, "length": 60, "depth": 5}),
    "step": (
        lambda: block(m.box(12, 60, 5, at=(0, 0, 15))),
        "step", "rectangular", True, {"width": 12, "length": 60, "depth": 5}),
    "shaft groove": (
        lambda: m.revolve([(0, 0), (10, 0), (10, 30), (9.5, 30), (9.5, 31.3), (10, 31.3), (10, 40), (0, 40)]),
        "groove", "shaft", None, {"diameter": 19, "width": 1.3, "depth": 0.5}),
    "face groove": (
        lambda: block(m.revolve([(15, 18), (18, 18), (18, 20), (15, 20)], at=(50, 30, 0))),
        "groove", "face", None, {"diameter": 33, "width": 3, "depth": 2}),
    "keyseat": (
        lambda: m.cut(m.cylinder(10, 60, axis=(1, 0, 0)), round_ended(6, 26, 9, at=(20, 0, 6.5))),
        "pocket", "round-ended", False, {"width": 6, "length": 26, "depth": 3.5, "shaft_diameter": 20}),
    "keyway": (
        lambda: m.cut(m.cylinder(25, 30), m.cylinder(10, 30), m.box(12.8, 6, 30, at=(0, -3, 0))),
        "slot", "rectangular", True, {"width": 6, "length": 30, "bore_diameter": 20}),
    "boss": (
        lambda: m.fuse(m.box(100, 60, TOP), m.cylinder(6, 9, at=(30, 30, TOP))),
        "boss", "round", None, {"diameter": 12, "height": 9}),
    "chamfer": (
        lambda: m.chamfer(m.box(100, 60, TOP), 2, along_top_front),
        "chamfer", "straight", None, {"width": 2}),
    "fillet": (
        lambda: m.fillet(m.box(100, 60, TOP), 3, along_top_front), "fillet", "convex", None, {"radius": 3}),
    "row of holes": (
        lambda: block(*(through(20 + 15 * step, 30) for step in range(4))),
        "pattern", "linear", None, {"count": 4, "pitch": 15, "diameter": 5}),
    "bolt circle": (
        lambda: block(*(through(x, y) for x, y in CIRCLE)),
        "pattern", "circular", None, {"count": 6, "circle_diameter": 40}),
    "gear": (lambda: gear(20, 2), "toothing", "external", None, {"teeth": 20, "module": 2}),
}  # fmt: skip
COUNTS = ("count", "sides", "teeth")


def turned_and_scaled(solid, seed):
    random = np.random.default_rng(seed)
    scale, matrix = float(random.choice([0.1, 1, 25.4])), np.eye(4)
    matrix[:3] = np.column_stack([scale * Rotation.random(rng=random).as_matrix(), random.normal(0, 500, 3)])
    return m.moved(solid, matrix), scale


FORMS = {
    "plain": lambda solid, seed: (solid, 1),
    "turned and scaled": turned_and_scaled,
    "split": lambda solid, seed: (m.split_cylinders(solid), 1),
    "b-splines": lambda solid, seed: (m.to_bsplines(solid), 1),
}


def features_of(solid):
    return find_features(tabulate(solid, "s"))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", PARTS)
def test_a_feature_is_found_once_with_its_sizes_however_it_is_stored(name, form):
    build, kind, profile, is_through, sizes = PARTS[name]
    solid, scale = FORMS[form](build(), list(PARTS).index(name))
    (found,) = [feature for feature in features_of(solid) if feature.kind == kind]
    assert (found.profile, found.through) == (profile, is_through)
    assert {size: found.dimensions[size] for size in sizes} == pytest.approx(
        {size: value * (1 if size in COUNTS else scale) for size, value in sizes.items()}, rel=2e-3
    )


@pytest.mark.parametrize("solid", [m.box(10, 20, 30), m.cylinder(5, 30), m.sphere(4), m.torus(10, 2)])
def test_plain_stock_has_no_features(solid):
    assert features_of(solid) == ()


def test_a_counterbored_hole_is_entered_from_its_wide_end():
    (hole,) = features_of(PARTS["counterbored hole"][0]())
    assert [(s.start, s.end, s.diameter) for s in hole.sections] == [
        pytest.approx((0, 6, 11)),
        pytest.approx((6, 20, 6.6)),
    ]
    assert [*hole.origin, *hole.axis] == pytest.approx([30, 30, TOP, *DOWN])


def test_a_hole_in_a_pocket_floor_belongs_to_the_pocket():
    features = features_of(block(m.box(30, 16, 7, at=(20, 20, 13)), through(30, 28), through(80, 28)))
    parents = {round(f.origin[0]): f.parent for f in features if f.kind == "hole"}
    assert features[parents[30]].kind == "pocket"
    assert parents[80] is None


def test_unevenly_placed_holes_are_no_pattern():
    features = features_of(block(through(10, 10), through(33, 14), through(80, 45)))
    assert Counter(feature.kind for feature in features) == {"hole": 3}
