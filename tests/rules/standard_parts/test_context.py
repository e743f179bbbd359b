"""Stand-ins that only their neighbours give away, next to custom parts in the same places."""

import pytest

from liaisongraph.graph.terms import LG
from liaisongraph_ingest.kernel import modelling as cad

from .classifying import classify
from .parts import X, bar, drilled, polygon, ring, rod, screw


def plate(top, thickness, hole):
    return drilled(bar(70, 50, thickness, top - thickness), hole)


def shaft():
    return cad.fuse(rod(20, 80, -40), rod(14, 15, 40))


def keyed():
    key = cad.box(6, 6, 18, (6.5, -3, -9))
    hub = cad.cut(ring(20, 60, 20, -10), cad.box(6, 6, 20, (6.8, -3, -10)))
    return {"shaft": cad.cut(shaft(), key), "hub": hub, "Key": key}


# A part's name is its category, or in lower case a word for a custom part.
SCENES = {
    "block for a nut": lambda: {
        "Screw": screw(rod(15, 3), 10, 30),
        "lid": plate(0, 10, 10),
        "base": plate(-10, 10, 10),
        "Nut": drilled(bar(20, 15, 3, -23), 10),
    },
    "T-nut and odd washer": lambda: {
        "Screw": screw(polygon(6, 8, 3.5), 5, 16),
        "Washer": ring(5.8, 13, 1.5, -1.5),
        "lid": plate(-1.5, 8, 5.5),
        "Nut": drilled(cad.fuse(bar(10, 10, 3.5, -14.5), bar(10, 6, 1.5, -11)), 4.2),
    },
    "nut with no hole": lambda: {
        "Screw": screw(polygon(6, 10, 4), 6, 20),
        "lid": plate(0, 8, 6.6),
        "spacer": ring(6.4, 12, 5, -13),
        "Nut": polygon(6, 10, 5, -18),
    },
    "plain head in a tap drill": lambda: {
        "Screw": screw(rod(13, 2), 6, 20),
        "lid": plate(0, 8, 6.6),
        "base": plate(-8, 20, 5),
    },
    "cone in a clearance hole": lambda: {
        "Screw": screw(cad.cone(2, 4, 2), 4, 10),
        "lid": plate(0, 6, 4.5),
    },
    "pivot": lambda: {
        "pivot": screw(rod(18, 3), 12, 20),
        "arm": plate(0, 10, 12),
        "base": plate(-10, 10, 12),
    },
    "stud": lambda: {
        "Stud": rod(8, 40, -28),
        "Nut": drilled(polygon(6, 13, 6.5), 8),
        "lid": plate(0, 10, 9),
        "base": plate(-10, 25, 6.8),
    },
    "insert": lambda: {
        "Screw": screw(polygon(6, 7, 2.8), 4, 12),
        "lid": plate(0, 5, 4.5),
        "Insert": ring(4, 6.3, 8, -13),
        "base": plate(-5, 15, 6),
    },
    "bush on a bolt": lambda: {
        "Screw": screw(polygon(6, 10, 4), 6, 20),
        "bush": ring(6, 9, 10, -10),
        "arm": plate(0, 10, 9),
        "Nut": drilled(polygon(6, 10, 5, -15), 6),
    },
    "set screw": lambda: {
        "shaft": shaft(),
        "hub": cad.cut(ring(20, 44, 20, -10), cad.cylinder(2.5, 30, axis=X)),
        "Screw": cad.cylinder(3, 10, (10, 0, 0), X),
    },
    "dowel": lambda: {"Pin": rod(6, 20, -20), "lid": plate(0, 10, 6), "base": plate(-10, 15, 6)},
    "guide rod": lambda: {"rod": rod(8, 150, -100), "slide": plate(0, 10, 8), "base": plate(-90, 10, 8)},
    "key": keyed,
    "bearing": lambda: {"shaft": shaft(), "Bearing": ring(20, 47, 14, -14), "housing": plate(0, 14, 47)},
    "sleeve": lambda: {"shaft": shaft(), "sleeve": ring(20, 30, 14, -14), "housing": plate(0, 14, 30)},
}


@pytest.fixture(scope="module")
def categories():
    turn = cad.rotation((1, 2, 3), 40)
    solids = {
        f"{scene}/{name}": (solid, turn @ cad.placement((150 * number, 0, 0)))
        for number, (scene, build) in enumerate(SCENES.items())
        for name, solid in build().items()
    }
    return classify(solids, LG.category)


@pytest.mark.parametrize("scene", SCENES)
def test_neighbours_tell_a_stand_in_from_a_custom_part(categories, scene):
    found = {path.split("/")[1]: found for path, found in categories.items() if path.startswith(f"{scene}/")}
    assert found == {name: LG[name] if name[0].isupper() else None for name in found}
