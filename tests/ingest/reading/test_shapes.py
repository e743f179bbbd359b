"""A solid's record is the same however its faces were stored, and its figures match closed forms."""

import math
from collections import Counter

import numpy as np
import pytest
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Elips, gp_Pnt, gp_Vec
from scipy.integrate import quad
from scipy.special import ellipe

from liaisongraph_ingest.kernel import tabulate
from liaisongraph_ingest.kernel.modelling import (
    box,
    common,
    cone,
    cut,
    cylinder,
    moved,
    placement,
    prism,
    regular_polygon,
    sphere,
    split_cylinders,
    to_bsplines,
    torus,
)
from liaisongraph_ingest.kernel.quadrature import samples_of
from liaisongraph_ingest.kernel.topology import faces_of

PI = math.pi
SOLIDS = {  # builder, volume, area, kinds of face, the curved face's measures
    "tube": (
        lambda: cut(cylinder(5, 8), cylinder(3, 8)),
        128 * PI,
        160 * PI,
        {"plane": 2, "cylinder": 2},
        {(5, 0, 0, True), (3, 0, 0, False)},
    ),
    "cone": (lambda: cone(6, 3, 4), 84 * PI, 90 * PI, {"plane": 2, "cone": 1}, {(0, 0, 0.644, True)}),
    "ball": (lambda: sphere(3), 36 * PI, 36 * PI, {"sphere": 1}, {(3, 0, 0, True)}),
    "ring": (lambda: torus(7, 2), 56 * PI**2, 56 * PI**2, {"torus": 1}, {(7, 2, 0, True)}),
}
FORMS = {
    "plain": lambda solid: solid,
    "split": lambda solid: split_cylinders(solid, 3),
    "B-splines": to_bsplines,
    "split B-splines": lambda solid: to_bsplines(split_cylinders(solid)),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", SOLIDS)
def test_faces_are_whole_and_analytic_anywhere(name, form):
    build, volume, area, kinds, measures = SOLIDS[name]
    random = np.random.default_rng(list(f"{name}{form}".encode()))
    pose = placement(random.uniform(-5000, 5000, 3), random.normal(size=3), random.uniform(0, 360))
    shape = tabulate(moved(FORMS[form](build()), pose))

    surfaces = [face.surface for face in shape.faces]
    assert Counter(surface.kind for surface in surfaces) == kinds
    curved = [surface for surface in surfaces if surface.kind != "plane"]
    assert {(*np.round([s.radius, s.minor_radius, s.half_angle], 3), s.convex) for s in curved} == measures
    assert (shape.volume, sum(face.area for face in shape.faces)) == pytest.approx((volume, area), rel=1e-5)
    assert all(edge.curve == "circle" and edge.closed for edge in shape.edges)
    a, b, c = (shape.mesh.vertices - shape.centroid)[shape.mesh.triangles.T]
    assert (np.cross(a, b) * c).sum() / 6 == pytest.approx(volume, rel=0.03)


@pytest.mark.parametrize("name", SOLIDS)
@pytest.mark.parametrize("hand", [1, -1])
def test_our_integration_points_give_the_closed_forms(name, hand):
    build, volume, area, *_ = SOLIDS[name]
    solid = moved(build(), placement((9, -4, 2), (1, 2, 3), 40) @ np.diag([hand, 1, 1, 1]))
    points, areas, normals = map(np.concatenate, zip(*map(samples_of, faces_of(solid)), strict=True))
    assert ((points * normals).sum() / 3, areas.sum()) == pytest.approx((volume, area), rel=1e-7)


def test_an_ellipse_extruded_and_revolved():
    ellipse = gp_Elips(gp_Ax2(gp_Pnt(40, 0, 0), gp_Dir(0, 0, 1)), 15, 8)
    outline = BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(ellipse).Edge()).Wire()
    face, perimeter = BRepBuilderAPI_MakeFace(outline).Face(), 60 * ellipe(1 - (8 / 15) ** 2)
    bar = BRepPrimAPI_MakePrism(face, gp_Vec(0, 0, 10)).Shape()
    ring = BRepPrimAPI_MakeRevol(face, gp_Ax1(gp_Pnt(), gp_Dir(0, 1, 0))).Shape()
    for solid, travel in ((bar, 10), (ring, 80 * PI)):
        shape = tabulate(solid)
        found = shape.volume, max(face.area for face in shape.faces)
        assert found == pytest.approx((120 * PI * travel, perimeter * travel), rel=1e-5)


def test_centroid_and_inertia_of_a_rod_cut_on_the_slant():
    """Radius 2, from z = 0 to z = 5 + x."""
    wedge = cut(cylinder(2, 9), moved(box(20, 20, 20, at=(-10, -10, 0)), placement((0, 0, 5), (-1, 0, 1))))
    shape = tabulate(wedge)
    assert (shape.volume, *shape.centroid) == pytest.approx((20 * PI, 0.2, 0, 2.6), abs=1e-5)
    assert shape.inertia[2, 2] == pytest.approx(20 * PI * (2 - 0.2**2))


def test_centroid_and_inertia_of_a_turned_block():
    pose = placement((100, -40, 7), (1, 2, 3), 40)
    shape, turn = tabulate(moved(box(2, 4, 6), pose)), pose[:3, :3]
    assert shape.centroid == pytest.approx(pose[:3] @ [1, 2, 3, 1])
    assert shape.inertia == pytest.approx(turn @ np.diag([208, 160, 80]) @ turn.T)


@pytest.mark.parametrize("form", ["plain", "B-splines"])
def test_faces_that_end_in_splines_have_their_true_size(form):
    crossing = common(cylinder(3, 20, at=(0, 0, -10)), cylinder(5, 20, at=(-10, 0, 0), axis=(1, 0, 0)))
    shape = tabulate(FORMS[form](crossing))
    volume = quad(lambda y: 4 * math.sqrt((9 - y * y) * (25 - y * y)), -3, 3)[0]
    side = quad(lambda turn: 6 * math.sqrt(25 - 9 * math.sin(turn) ** 2), 0, 2 * PI)[0]
    assert (shape.volume, max(face.area for face in shape.faces)) == pytest.approx((volume, side), rel=1e-4)


def test_facets_round_an_axis_are_a_cylinder_and_corrugations_are_not():
    shaft = tabulate(prism(regular_polygon(16, 20), 30))
    [round_face] = [face for face in shaft.faces if face.surface.kind == "cylinder"]
    assert round_face.surface.radius == pytest.approx(10 / math.cos(math.pi / 16))
    waves = [(10.0 * n, 5 + 1.5 * (n % 2)) for n in range(14)]
    sheet = tabulate(prism([(130, 0), (0, 0), *waves], 30))
    assert Counter(face.surface.kind for face in sheet.faces) == {"plane": 18}
