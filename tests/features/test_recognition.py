"""Each part is built to known sizes, and must give the same features however it is placed or stored."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakePolygon, BRepBuilderAPI_MakeWire
from OCP.BRepLib import BRepLib
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipeShell
from OCP.Geom import Geom_CylindricalSurface
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d

from liaisongraph_ingest.features import find_features, recognition
from liaisongraph_ingest.kernel import modelling as m
from liaisongraph_ingest.kernel import tabulate

X, Y = (1, 0, 0), (0, 1, 0)


def block():
    return m.box(60, 40, 20, at=(-30, -20, -20))  # its top is the plane z = 0


def drill(*steps, at=(0, 0, 0)):
    """`steps` are (diameter, depth) corners from the top down."""
    corners = [(0, 0), *((diameter / 2, -depth) for diameter, depth in steps)]
    return m.revolve(corners + ([(0, corners[-1][1])] if corners[-1][0] else []), at=at)


def stadium(width, length, height, at=(0, 0, 0)):
    reach = (length - width) / 2
    ends = [m.cylinder(width / 2, height, at=(x, 0, 0)) for x in (-reach, reach)]
    return m.moved(m.fuse(m.box(2 * reach, width, height, at=(-reach, -width / 2, 0)), *ends), at)


def shaft():
    return m.cylinder(12.5, 80, at=(-40, 0, 0), axis=X)


def teeth(count, tip, root, land=0.2):
    """Trapezoid teeth; `land` is the share of the pitch that the tip and the root each take."""
    corners = [(0, root), (land, root), (0.5, tip), (0.5 + land, tip)][:: 1 if land else 2]
    turns = [(math.tau * (tooth + at) / count, d / 2) for tooth in range(count) for at, d in corners]
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle, radius in turns]


def helical_ridge(corners, lead, turns, hand=1):
    """Sweeps (radius, height) corners along a helix."""
    radius = corners[0][0]
    line = Geom2d_Line(gp_Pnt2d(0, corners[0][1]), gp_Dir2d(hand * math.tau, lead))
    surface, turn = Geom_CylindricalSurface(gp_Ax3(), radius), math.hypot(math.tau, lead)
    wire = BRepBuilderAPI_MakeWire()
    for half in range(2 * turns):
        edge = BRepBuilderAPI_MakeEdge(line, surface, half * turn / 2, (half + 1) * turn / 2).Edge()
        BRepLib.BuildCurves3d_s(edge)
        wire.Add(edge)
    sweep = BRepOffsetAPI_MakePipeShell(wire.Wire())
    sweep.SetMode(gp_Dir(0, 0, 1))
    sweep.Add(BRepBuilderAPI_MakePolygon(*(gp_Pnt(r, 0, z) for r, z in corners), True).Wire())
    sweep.Build()
    sweep.MakeSolid()
    return sweep.Shape()


def vee_rings(minor, major, pitch, count):
    return [(d / 2, pitch * n / 2) for n in range(2 * count + 1) for d in [(minor, major)[n % 2]]]


def holes_at(points, diameter=3):
    plate = m.box(100, 100, 5, at=(-50, -50, 0))
    return m.cut(plate, *(m.cylinder(diameter / 2, 5, at=(x, y, 0)) for x, y in points))


def ring_of(count, diameter):
    angles = math.tau * np.arange(count) / count
    return list(zip(diameter / 2 * np.cos(angles), diameter / 2 * np.sin(angles), strict=True))


def upright(point):
    return abs(point[2] - 5) < 1e-6


def feature(kind, profile, through=None, inside=None, **sizes):
    return kind, profile, through, inside, sizes


def hole(through, inside=None, **sizes):
    return feature("hole", "round", through, inside, **sizes)


DEPTH_60 = math.sqrt(3) / 2  # of a sharp 60° vee of unit pitch

PARTS = {
    "plain block": (block, []),
    "through hole": (lambda: m.cut(block(), drill((6, 0), (6, 20))), [hole(True, diameter=6, depth=20)]),
    "flat-bottomed hole": (lambda: m.cut(block(), drill((6, 0), (6, 9))), [hole(False, diameter=6, depth=9)]),
    "drilled hole": (
        lambda: m.cut(block(), drill((5, 0), (5, 12), (0, 13.5))),
        [hole(False, diameter=5, depth=12)],
    ),
    "counterbore": (
        lambda: m.cut(block(), drill((11, 0), (11, 6.5), (6.6, 6.5), (6.6, 20))),
        [hole(True, diameter=6.6, depth=20)],
    ),
    "countersink": (
        lambda: m.cut(block(), drill((12.6, 0), (6.6, 3), (6.6, 20))),
        [hole(True, diameter=6.6, depth=20)],
    ),
    "chamfered hole": (
        lambda: m.cut(block(), drill((11, 0), (10, 0.5), (10, 20))),
        [hole(True, diameter=10, depth=20), feature("chamfer", "round", inside="hole", width=0.5)],
    ),
    "equal holes that cross": (
        lambda: m.cut(block(), drill((6, 0), (6, 20)), m.cylinder(3, 60, at=(-30, 0, -10), axis=X)),
        [hole(True, diameter=6, depth=20), hole(True, diameter=6, depth=60)],
    ),
    "set screw hole into a bore": (
        lambda: m.cut(block(), drill((16, 0), (16, 20)), m.cylinder(2, 30, at=(0, 0, -10), axis=X)),
        [hole(True, diameter=16, depth=20), hole(True, "hole", diameter=4)],
    ),
    "slit clamp": (
        lambda: m.cut(block(), drill((16, 0), (16, 20)), m.box(30, 2, 20, at=(0, -1, -20))),
        [hole(True, diameter=16, depth=20)],
    ),
    "hole with a flat": (
        lambda: m.cut(block(), m.common(drill((6, 0), (6, 20)), m.box(10, 10, 20, at=(-8, -5, -20)))),
        [hole(True, diameter=6, depth=20)],
    ),
    "hole in a pocket": (
        lambda: m.cut(block(), m.box(30, 16, 5, at=(-15, -8, -5)), drill((4, 0), (4, 20))),
        [
            feature("pocket", "rectangular", False, width=16, length=30, depth=5),
            hole(True, "pocket", diameter=4, depth=15),
        ],
    ),
    "pocket with rounded corners and floor": (
        lambda: m.cut(block(), m.moved(m.fillet(m.box(30, 16, 10), 2), (-15, -8, -6))),
        [
            feature("pocket", "rectangular", False, width=16, length=30, depth=6),
            feature("fillet", "concave", inside="pocket", radius=2, count=1),
        ],
    ),
    "pocket with relieved corners": (
        lambda: m.cut(
            block(),
            m.box(30, 16, 5, at=(-15, -8, -5)),
            *(m.cylinder(1.5, 5, at=(x, y, -5)) for x in (-15, 15) for y in (-8, 8)),
        ),
        [feature("pocket", "rectangular", False, width=16, length=30, depth=5)],
    ),
    "tapered pocket": (
        lambda: m.cut(
            block(), m.chamfer(m.box(30, 20, 10, at=(-15, -10, -4)), 4, lambda point: point[2] < -3.9)
        ),
        [feature("pocket", "rectangular", False, width=20, length=30, depth=4)],
    ),
    "nut trap": (
        lambda: m.cut(block(), m.prism(m.regular_polygon(6, 10), 5, at=(0, 0, -5))),
        [feature("pocket", "polygonal", False, width=10, sides=6, depth=5)],
    ),
    "elongated hole": (
        lambda: m.cut(block(), stadium(6, 25, 20, at=(0, 0, -20))),
        [feature("pocket", "round-ended", True, width=6, length=25, depth=20)],
    ),
    "open-ended notch": (
        lambda: m.cut(block(), stadium(6, 30, 20, at=(30, 0, -20))),
        [feature("slot", "round-ended", True, width=6, length=20, depth=15)],
    ),
    "through slot": (
        lambda: m.cut(block(), m.box(60, 8, 5, at=(-30, -4, -5))),
        [feature("slot", "rectangular", True, width=8, length=60, depth=5)],
    ),
    "blind slot": (
        lambda: m.cut(block(), m.box(25, 8, 5, at=(5, -4, -5))),
        [feature("slot", "rectangular", False, width=8, length=25, depth=5)],
    ),
    "vee block": (
        lambda: m.cut(block(), m.prism([(0, -8), (8, 0), (0, 8)], 60, at=(-30, 0, 0), axis=X)),
        [feature("slot", "triangular", True, width=16, length=60, depth=8)],
    ),
    "dovetail": (
        lambda: m.cut(block(), m.prism([(0, -5), (6, -8), (6, 8), (0, 5)], 60, at=(-30, 0, 0), axis=X)),
        [feature("slot", "slanted", True, width=16, length=60, depth=6)],
    ),
    "step": (
        lambda: m.cut(block(), m.box(60, 12, 5, at=(-30, 8, -5))),
        [feature("step", "rectangular", True, width=12, length=60, depth=5)],
    ),
    "angle bracket": (lambda: m.cut(block(), m.box(60, 38, 18, at=(-30, -18, -18))), []),
    "keyseat": (
        lambda: m.cut(shaft(), stadium(8, 30, 9, at=(0, 0, 8.5))),
        [feature("pocket", "round-ended", False, width=8, length=30, depth=4, shaft_diameter=25)],
    ),
    "open keyseat": (
        lambda: m.cut(shaft(), stadium(8, 60, 9, at=(40, 0, 8.5))),
        [feature("slot", "round-ended", False, width=8, length=30, depth=4, shaft_diameter=25)],
    ),
    "woodruff keyseat": (
        lambda: m.cut(shaft(), m.cylinder(11, 6, at=(0, -3, 17), axis=Y)),
        [feature("slot", "round", False, width=6, depth=6.5, shaft_diameter=25)],
    ),
    "keyway": (
        lambda: m.cut(m.cylinder(25, 30), m.cylinder(12.5, 30), m.box(15.8, 8, 30, at=(0, -4, 0))),
        [
            hole(True, diameter=25, depth=30),
            feature("slot", "rectangular", True, "hole", width=8, length=30, depth=3.3, bore_diameter=25),
        ],
    ),
    "stepped shaft": (lambda: m.fuse(m.cylinder(10, 30), m.cylinder(7, 60), m.cylinder(5, 70)), []),
    "circlip groove": (
        lambda: m.cut(m.cylinder(10, 50), m.revolve([(9.5, 5), (11, 5), (11, 6.3), (9.5, 6.3)])),
        [feature("groove", "shaft", width=1.3, depth=0.5, diameter=19)],
    ),
    "ball race": (
        lambda: m.cut(m.cylinder(10, 20), m.torus(10, 3, at=(0, 0, 10))),
        [feature("groove", "shaft", width=6, depth=3, diameter=14)],
    ),
    "vee pulley": (
        lambda: m.revolve([(0, 0), (30, 0), (30, 3), (20, 7), (30, 11), (30, 14), (0, 14)]),
        [feature("groove", "shaft", width=8, depth=10, diameter=40)],
    ),
    "seal groove in a bore": (
        lambda: m.cut(block(), drill((20, 0), (20, 8), (24, 8), (24, 11), (20, 11), (20, 20))),
        [
            hole(True, diameter=20, depth=20),
            feature("groove", "bore", None, "hole", width=3, depth=2, diameter=24),
        ],
    ),
    "seal groove in a face": (
        lambda: m.cut(block(), m.revolve([(12, 0), (15, 0), (15, -2), (12, -2)])),
        [feature("groove", "face", width=3, depth=2, diameter=27)],
    ),
    "boss with a hole": (
        lambda: m.cut(m.fuse(block(), m.cylinder(6, 8, at=(10, 5, 0))), m.cylinder(2, 6, at=(10, 5, 2))),
        [feature("boss", "round", diameter=12, height=8), hole(False, "boss", diameter=4, depth=6)],
    ),
    "pad": (
        lambda: m.fuse(block(), m.box(12, 8, 3, at=(5, 2, 0))),
        [feature("boss", "rectangular", width=8, length=12, height=3)],
    ),
    "chamfered edge": (
        lambda: m.chamfer(m.box(60, 40, 10), 2, lambda point: upright(point) and point[:2].sum() < 1),
        [feature("chamfer", "straight", width=2, angle=math.pi / 4)],
    ),
    "rounded corners": (
        lambda: m.fillet(m.box(60, 40, 10), 4, upright),
        [feature("fillet", "convex", radius=4, count=4)],
    ),
    "hexagon bar": (lambda: m.prism(m.regular_polygon(6, 17), 8), []),
    "octagon bar": (lambda: m.prism(m.regular_polygon(8, 17), 40), []),
    "knurl": (lambda: m.prism(teeth(30, 10, 9.05, land=0), 12), []),
    "spur gear": (
        lambda: m.prism(teeth(12, 28, 19), 10),
        [feature("toothing", "external", teeth=12, tip_diameter=28, root_diameter=19, module=2, width=10)],
    ),
    "pointed teeth": (
        lambda: m.prism(teeth(14, 16, 11.5, land=0), 20),
        [feature("toothing", "external", teeth=14, module=1, width=20)],
    ),
    "ring gear with a pinion on it": (
        lambda: m.fuse(
            m.cut(m.cylinder(20, 10), m.prism(teeth(18, 20.5, 16), 6)),
            m.prism(teeth(8, 10, 5.5), 5, at=(0, 0, 10)),
        ),
        [
            feature("toothing", "internal", teeth=18, tip_diameter=16, root_diameter=20.5, module=1, width=6),
            feature("toothing", "external", teeth=8, module=1, width=5),
        ],
    ),
    "thread drawn as rings": (
        lambda: m.cut(
            m.box(20, 20, 6, at=(-10, -10, 0)),
            m.revolve([(0, 0), *vee_rings(8 - 2 * DEPTH_60, 8, 1, 6), (0, 6)]),
        ),
        [hole(True, depth=6), feature("thread", "internal", None, "hole", diameter=8, pitch=1, length=6)],
    ),
    "bolt circle": (
        lambda: holes_at(ring_of(5, 60)),
        [hole(True)] * 5 + [feature("pattern", "circular", count=5, circle_diameter=60, angle=math.tau / 5)],
    ),
    "two bolt circles": (
        lambda: holes_at(ring_of(3, 30) + ring_of(4, 80)),
        [hole(True)] * 7
        + [feature("pattern", "circular", count=n, circle_diameter=d) for n, d in ((3, 30), (4, 80))],
    ),
    "row and a stray hole": (
        lambda: holes_at([(-20, 0), (-8, 0), (4, 0), (16, 0), (31, 17)]),
        [hole(True)] * 5 + [feature("pattern", "linear", count=4, pitch=12)],
    ),
    "grid": (
        lambda: holes_at([(x, y) for x in (-20, 0, 20) for y in (-5, 10)]),
        [hole(True)] * 6 + [feature("pattern", "rectangular", count=6, rows=2, pitch=20, row_pitch=15)],
    ),
    "scattered holes": (lambda: holes_at([(0, 0), (10, 3), (-20, 14)]), [hole(True)] * 3),
}
UNSCALED = {"count", "sides", "teeth", "rows", "angle", "starts", "hand"}


@cache
def solid_of(name):
    return PARTS[name][0]()


def assert_features(found, expected, scale=1.0):
    left = list(found)
    for kind, profile, through, inside, sizes in expected:
        wanted = {name: size if name in UNSCALED else size * scale for name, size in sizes.items()}
        matches = [
            f
            for f in left
            if (f.kind, f.profile, f.through) == (kind, profile, through)
            and (None if f.parent is None else found[f.parent].kind) == inside
            and {name: f.dimensions.get(name) for name in wanted} == pytest.approx(wanted, rel=2e-3)
        ]
        assert matches, [(f.kind, f.profile, f.through, f.parent, f.dimensions) for f in left]
        left.remove(matches[0])
    assert [(f.kind, f.profile, f.dimensions) for f in left] == []


def with_faces_shuffled(shape, random):
    order = random.permutation(len(shape.faces))
    new = np.argsort(order).tolist()
    triangles = [shape.mesh.triangles_of(face) for face in order]
    starts = np.cumsum([0, *map(len, triangles)])
    return replace(
        shape,
        faces=tuple(shape.faces[face] for face in order),
        edges=tuple(replace(edge, faces=(new[edge.faces[0]], new[edge.faces[1]])) for edge in shape.edges),
        mesh=replace(shape.mesh, triangles=np.concatenate(triangles), face_starts=starts),
    )


@pytest.mark.parametrize("name", PARTS)
def test_features_have_the_sizes_they_were_built_to(name):
    assert_features(find_features(tabulate(solid_of(name))), PARTS[name][1])


@pytest.mark.parametrize("name", PARTS)
def test_place_size_splitting_and_face_order_change_nothing(name):
    random = np.random.default_rng(list(name.encode()))
    scale = random.choice([1 / 25.4, 0.5, 25.4])
    matrix = m.placement(random.uniform(-500, 500, 3), random.normal(size=3), random.uniform(0, 360))
    matrix[:3, :3] *= scale
    shape = tabulate(m.moved(m.split_cylinders(solid_of(name)), matrix))
    assert_features(find_features(with_faces_shuffled(shape, random)), PARTS[name][1], scale)


@pytest.mark.parametrize("name", ["countersink", "keyway", "keyseat", "circlip groove", "nut trap"])
def test_b_splines_change_nothing(name):
    assert_features(find_features(tabulate(m.to_bsplines(solid_of(name)))), PARTS[name][1])


def test_a_counterbore_is_entered_from_its_wide_end():
    (found,) = find_features(tabulate(solid_of("counterbore")))
    assert [*found.origin, *found.axis] == pytest.approx([0, 0, 0, 0, 0, -1])
    stack = [(section.start, section.end, section.diameter) for section in found.sections]
    assert np.array(stack) == pytest.approx(np.array([(0, 6.5, 11), (6.5, 20, 6.6)]))
    mouths = [(mouth.width, mouth.centre[2], mouth.normal[2]) for mouth in found.openings]
    assert np.array(mouths) == pytest.approx(np.array([(11, 0, 1), (6.6, -20, -1)]))


def test_a_mouth_lies_on_the_face_beyond_its_chamfer():
    slotted = m.cut(block(), stadium(6, 25, 20, at=(4, 2, -20)))
    shape = tabulate(
        m.chamfer(
            slotted, 1, lambda point: abs(point[2]) < 1e-6 and abs(point[1] - 2) < 4 and abs(point[0]) < 20
        )
    )
    (pocket,) = (found for found in find_features(shape) if found.kind == "pocket")
    top = max(pocket.openings, key=lambda mouth: mouth.centre[2])
    assert [*top.centre, top.width, top.length, abs(top.direction[0])] == pytest.approx([4, 2, 0, 6, 25, 1])
    assert [shape.faces[face].surface.axis[2] for face in top.faces] == pytest.approx([1])


@pytest.mark.parametrize(("hand", "starts"), [(1, 1), (-1, 2)])
def test_a_helical_thread_on_a_rod(hand, starts):
    ridge = helical_ridge([(3.9, 1), (5, 1.6), (5, 1.8), (3.9, 2.4)], 2 * starts, 2, hand)
    ridges = [m.moved(ridge, m.rotation((0, 0, 1), 20 + 360 * n / starts)) for n in range(starts)]
    (found,) = (f for f in find_features(tabulate(m.fuse(m.cylinder(4, 14), *ridges))) if f.kind == "thread")
    wanted = {"diameter": 10, "minor_diameter": 8, "pitch": 2, "hand": hand, "starts": starts}
    assert found.profile == "external"
    assert {name: found.dimensions[name] for name in wanted} == pytest.approx(wanted, rel=5e-3)


def test_a_helical_thread_in_a_hole():
    ridge = helical_ridge([(3.9, -3), (5, -2.4), (5, -2.2), (3.9, -1.6)], 2, 6)
    nut = m.cut(
        m.box(20, 20, 6, at=(-10, -10, 0)), m.cylinder(4, 6), m.moved(ridge, m.rotation((0, 0, 1), 20))
    )
    expected = [
        hole(True, diameter=8, depth=6),
        feature("thread", "internal", None, "hole", diameter=10, pitch=2),
    ]
    assert_features(find_features(tabulate(nut)), expected)


def test_lettering_is_one_feature():
    letter = np.array([(0, 0), (1, 0), (1, 2), (2, 2), (2, 3), (-1, 3), (-1, 2), (0, 2)])
    letters = [m.prism(letter * (1 + n / 4), 0.3, at=(8 * n, 0, -0.3)) for n in range(3)]
    found = find_features(tabulate(m.cut(block(), *letters)))
    assert_features(found, [feature("pocket", "lettering", False, count=3, depth=0.3)])


def test_a_search_that_fails_is_reported_and_the_others_go_on(monkeypatch):
    def fail(*arguments):
        raise ValueError("odd shape")

    monkeypatch.setattr(recognition, "find_pockets", fail)
    problems = []
    found = find_features(tabulate(solid_of("hole in a pocket")), problems)
    assert "hole" in [f.kind for f in found]
    assert problems == ["The search for pockets stopped early (ValueError: odd shape)."]
