"""Seeded random assemblies, judged by the kernel's booleans. No change of pose or form alters an answer."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.GProp import GProp_GProps
from pytest import approx

from liaisongraph_ingest.contacts import find_contacts, search
from liaisongraph_ingest.geometry import boxes
from liaisongraph_ingest.kernel import modelling as kit
from liaisongraph_ingest.kernel.topology import compound_of, faces_of
from liaisongraph_ingest.tolerances import Tolerances
from tests.support.models import model_of
from tests.support.touching import X, only_contact, table

KINDS = {
    GeomAbs_SurfaceType.GeomAbs_Plane: "planar",
    GeomAbs_SurfaceType.GeomAbs_Cylinder: "cylindrical",
    GeomAbs_SurfaceType.GeomAbs_Cone: "conical",
    GeomAbs_SurfaceType.GeomAbs_Sphere: "spherical",
    GeomAbs_SurfaceType.GeomAbs_Torus: "toroidal",
}


def random_pose(rng, reach):
    return kit.placement(rng.uniform(-reach, reach, 3), rng.normal(size=3), rng.uniform(0, 360))


def random_solid(rng):
    a, b, c = rng.uniform(8, 16, 3)
    solid = [
        lambda: kit.box(2 * a, 2 * b, 2 * c, (-a, -b, -c)),
        lambda: kit.cylinder(a, 3 * b, (0, 0, -1.5 * b)),
        lambda: kit.cone(a, a / 2, 2 * b, (0, 0, -b)),
        lambda: kit.sphere(a),
        lambda: kit.torus(a, a / 2.5),
    ][rng.integers(5)]()
    return kit.moved(solid, random_pose(rng, 8))


def nested_solids(rng):
    """Each is cut by those before it, so they touch on oddly trimmed faces and never overlap."""
    first, second = random_solid(rng), random_solid(rng)
    block = kit.box(60, 60, 30, (-30, -30, -30))
    return {"a": first, "b": kit.cut(second, first), "c": kit.cut(block, first, second)}


def measured(shape, how):
    properties = GProp_GProps()
    how(shape, properties)
    return properties.Mass()


def kernel_areas(solids):
    areas = Counter()
    for (one, first), (other, second) in combinations(solids.items(), 2):
        shared = BRepAlgoAPI_Common(compound_of(faces_of(first)), compound_of(faces_of(second))).Shape()
        for face in faces_of(shared):
            areas[one, other, KINDS[BRepAdaptor_Surface(face).GetType()]] += measured(
                face, BRepGProp.SurfaceProperties_s
            )
    return areas


@pytest.mark.parametrize("seed", [0, 2, 5, 6, 7, 8, 9])
def test_contact_areas_are_those_of_kernel_booleans(seed):
    solids = nested_solids(np.random.default_rng(seed))
    found = find_contacts(model_of(solids), Tolerances())
    areas = Counter()
    for contact in found.contacts:
        areas[*contact.parts, contact.kind] += contact.area
    expected = kernel_areas(solids)
    assert expected and not found.overlaps
    for key in {*areas, *expected}:
        assert areas[key] == approx(expected[key], rel=0.03, abs=1.5), key


@pytest.mark.parametrize("seed", range(10))
def test_overlap_volumes_are_those_of_kernel_booleans(seed):
    rng = np.random.default_rng(100 + seed)
    solids = {name: kit.moved(random_solid(rng), rng.uniform(-8, 8, 3)) for name in "abc"}
    volumes = {
        overlap.parts: overlap.volume for overlap in find_contacts(model_of(solids), Tolerances()).overlaps
    }
    for names in combinations(solids, 2):
        commons = (kit.common(*map(solids.get, order)) for order in (names, names[::-1]))
        sound = next(common for common in commons if BRepCheck_Analyzer(common).IsValid())
        expected = measured(sound, BRepGProp.VolumeProperties_s)
        assert volumes.get(names, 0) == approx(expected, rel=0.02, abs=2), names


@pytest.fixture(scope="module")
def scene():
    shaft = kit.fuse(kit.cylinder(4, 20, (0, 0, -20)), kit.cylinder(8, 3))
    centre, ball = kit.cone(2, 8, 12, (25, 0, -8)), kit.sphere(6, (-25, 0, 0))
    holes = [kit.cylinder(4.1, 10, (0, 0, -10)), kit.cylinder(2.5, 10, (0, 25, -10))]
    return {
        "base": kit.cut(table(), *holes, centre, ball),
        "shaft": shaft,
        "centre": centre,
        "ball": ball,
        "screw": kit.cylinder(3, 20, (0, 25, -6)),
        "roller": kit.cylinder(5, 20, (-10, -25, 5), X),
        "marble": kit.sphere(5, (25, 25, 5)),
        "clash": kit.box(10, 10, 10, (-35, 20, -2)),
    }


EXPECTED = [
    ("ball", "spherical", 0, 72 * np.pi),
    ("centre", "conical", 0, 8 * np.pi * np.hypot(4, 8)),
    ("centre", "planar", 0, 4 * np.pi),
    ("clash", "overlap", 2, 200),
    ("marble", "point", 0, 0),
    ("roller", "line", 0, 0),
    ("screw", "cylindrical", -0.5, 30 * np.pi),
    ("screw", "overlap", 0.5, 16.5 * np.pi),
    ("shaft", "cylindrical", 0.1, 80 * np.pi),
    ("shaft", "planar", 0, (64 - 4.1**2) * np.pi),
]


def assert_as_expected(model, scale=1.0):
    found = find_contacts(model, Tolerances())
    rows = [(c.parts, c.kind, c.gap / scale, c.area / scale**2) for c in found.contacts]
    rows += [(o.parts, "overlap", o.depth / scale, o.volume / scale**3) for o in found.overlaps]
    rows = sorted((*(set(parts) - {"base"}), *rest) for parts, *rest in rows)
    assert [row[:2] for row in rows] == [row[:2] for row in EXPECTED]
    assert [row[2:] for row in rows] == [approx(row[2:], rel=0.01, abs=1e-3) for row in EXPECTED]


@pytest.mark.parametrize("seed", range(3))
def test_pose_order_and_each_shapes_own_frame_change_nothing(scene, seed):
    rng = np.random.default_rng(seed)
    far, solids = random_pose(rng, 1e6), {}
    for name in rng.permutation(list(scene)):
        own = random_pose(rng, 1e4)
        solids[str(name)] = kit.moved(scene[name], own), far @ np.linalg.inv(own)
    assert_as_expected(model_of(solids))


@pytest.mark.parametrize("scale", [0.02, 3.0])
def test_size_changes_nothing(scene, scale):
    scaled = {name: kit.moved(solid, np.diag([scale, scale, scale, 1])) for name, solid in scene.items()}
    assert_as_expected(model_of(scaled), scale)


def test_a_crane_pin_is_measured_as_a_small_one_is():
    boom = kit.cut(kit.box(30_000, 1000, 400, (-500, -500, 0)), kit.cylinder(150.4, 400))
    pin = kit.fuse(kit.cylinder(150, 600, (0, 0, -200)), kit.cylinder(220, 50, (0, 0, 400)))
    pose = random_pose(np.random.default_rng(0), 1e6)
    found = find_contacts(model_of({"boom": (boom, pose), "pin": (pin, pose)}), Tolerances())
    assert not found.overlaps
    assert [(c.kind, c.gap) for c in found.contacts] == [
        ("cylindrical", approx(0.4)),
        ("planar", approx(0, abs=1e-6)),
    ]


@pytest.mark.parametrize("scale", [0.01, 1, 20, 1000])
def test_a_running_fit_is_one_at_any_size(scale):
    bore = kit.cut(kit.cylinder(20 * scale, 25 * scale), kit.cylinder(10.02 * scale, 25 * scale))
    contact = only_contact(bore, kit.cylinder(10 * scale, 60 * scale))
    assert (contact.kind, contact.gap) == ("cylindrical", approx(0.02 * scale))


@pytest.mark.parametrize("rewrite", [kit.split_cylinders, kit.to_bsplines])
def test_the_way_faces_are_stored_changes_nothing(scene, rewrite):
    assert_as_expected(model_of({name: rewrite(solid) for name, solid in scene.items()}))


def test_an_arrangement_that_repeats_is_worked_out_once(monkeypatch):
    model = model_of({"base": kit.box(10, 10, 10), "lid": kit.box(8, 8, 2, (1, 1, 10))})
    poses = [kit.placement((50 * n, 0, 0), (1, n, 2), 17 * n) for n in range(20)]
    parts = tuple(
        replace(p, path=f"{p.path}{n}", placement=pose) for n, pose in enumerate(poses) for p in model.parts
    )
    calls, between = [], search.contacts_between
    monkeypatch.setattr(search, "contacts_between", lambda pair: calls.append(pair) or between(pair))
    found = find_contacts(replace(model, parts=parts), Tolerances())
    assert len(calls) == 1
    assert np.array([c.origin for c in found.contacts]) == approx(np.array(poses)[:, :3] @ [5, 5, 10, 1])


def test_box_trees_agree_with_comparing_every_box():
    rng = np.random.default_rng(0)
    low = rng.uniform(0, 100, (2500, 3))
    many = np.stack([low, low + rng.uniform(0, 8, low.shape)], axis=1)
    plain = ((many[:300, None, 0] <= many[:, 1]) & (many[:, 0] <= many[:300, None, 1])).all(axis=2)
    assert np.array_equal(boxes.meeting(many[:300], many), np.nonzero(plain))
    index = boxes.BoxIndex(many)
    assert all(
        np.array_equal(index.near(box), np.flatnonzero(row)) for box, row in zip(many, plain, strict=False)
    )
