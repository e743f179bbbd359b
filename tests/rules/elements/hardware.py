"""Fasteners that only their place gives away, and look-alikes. Sizes are multiplied by `k`.

A name that ends in `=category` has that category, and any other part is custom.
"""

from liaisongraph_ingest.kernel import modelling as cad
from tests.rules.standard_parts.parts import X, bar, drilled, polygon, ring, rod, screw, star

from .wires import helix, swept


def plate(k, top, thickness, hole):
    return drilled(bar(60 * k, 40 * k, thickness * k, (top - thickness) * k), hole * k)


def cap_screw(k, length):
    return screw(rod(7 * k, 4 * k), 4 * k, length * k, polygon(6, 3 * k, 3 * k, 2 * k))


def hex_nut(k, z):
    return drilled(polygon(6, 7 * k, 3.2 * k, z * k), 4 * k)


def slot_nut(k):
    slot = cad.fuse(bar(70 * k, 6 * k, 3 * k, -6 * k), bar(70 * k, 11 * k, 5 * k, -11 * k))
    nut = cad.fuse(bar(10 * k, 10 * k, 3 * k, -9 * k), bar(10 * k, 5.8 * k, k, -6 * k))
    return {
        "screw=screw": cap_screw(k, 10),
        "bracket": plate(k, 0, 4, 4.5),
        "extrusion": cad.cut(bar(60 * k, 20 * k, 20 * k, -24 * k), slot),
        "nut=nut": drilled(nut, 3.3 * k),
    }


def _lugged(k, body):
    lugs = [cad.cylinder(1.2 * k, 30 * k, (x * k, 0, -20 * k)) for x in (-9, 9)]
    return cad.cut(drilled(body, 4 * k), *lugs)


def plate_nut(k):
    body = cad.fuse(bar(24 * k, 8 * k, k, -5 * k), rod(6.5 * k, 5 * k, -9 * k))
    return {"screw=screw": cap_screw(k, 10), "sheet": plate(k, 0, 4, 4.5), "nut=nut": _lugged(k, body)}


def tapped_bar(k):
    body = bar(26 * k, 12 * k, 5 * k, -9 * k)
    return {"screw=screw": cap_screw(k, 10), "sheet": plate(k, 0, 4, 4.5), "bar": _lugged(k, body)}


def shoulder_screw(k):
    body = cad.fuse(rod(10 * k, 4.5 * k), rod(6 * k, 8 * k, -8 * k), rod(4 * k, 8 * k, -16 * k))
    return {
        "screw=screw": cad.cut(body, polygon(6, 3 * k, 3 * k, 2 * k)),
        "arm": plate(k, -0.2, 7.8, 6),
        "base": plate(k, -8, 12, 3.3),
    }


def set_screw(k):
    plug = cad.cut(rod(4 * k, 6 * k), polygon(6, 2 * k, 3 * k, 4 * k))
    return {
        "shaft": rod(10 * k, 80 * k, -40 * k),
        "hub": cad.cut(ring(10 * k, 24 * k, 12 * k, -6 * k), cad.cylinder(1.65 * k, 20 * k, axis=X)),
        "screw=screw": cad.moved(plug, cad.placement((5 * k, 0, 0), X)),
    }


def tie_rod(k):
    tie = cad.fuse(rod(6 * k, 60 * k, -66 * k), rod(4 * k, 82 * k, -77 * k))
    return {
        "rod": tie,
        "front=nut": hex_nut(k, 0),
        "head": plate(k, 0, 6, 4.5),
        "cap": plate(k, -66, 6, 4.5),
        "rear=nut": hex_nut(k, -75.2),
    }


def piston_rod(k):
    return {
        "piston": screw(rod(16 * k, 8 * k), 4 * k, 60 * k),
        "guide": plate(k, -20, 6, 4),
        "lock=nut": hex_nut(k, -58),
    }


def odd_bolt(k):
    return {
        "bolt=screw": screw(rod(15 * k, 7 * k), 4 * k, 16 * k),
        "flange": plate(k, 0, 10, 4.4),
        "lock=nut": hex_nut(k, -13.2),
    }


def loose_thread(k):
    wedge = [(k * x, 0, k * z) for x, z in ((1.55, -3.3), (2, -3), (1.55, -2.7))]
    core = screw(rod(7 * k, 4 * k), 3.2 * k, 6 * k, polygon(6, 3 * k, 3 * k, 2 * k))
    return {"screw/core=screw": core, "screw/turn=screw": swept(k * helix(3.2, 0.7, 1, -3), section=wedge)}


def seal_under_nut(k):
    return {"gland=nut": hex_nut(3 * k, 0), "seal": ring(13 * k, 16 * k, 3 * k, -3 * k)}


def no_fasteners(k):
    teeth = star(16, 5.2 * k, 4.4 * k, 7 * k)
    pulley = drilled(cad.fuse(teeth, rod(13 * k, k, -k), rod(13 * k, k, 7 * k)), 6 * k)
    potentiometer = cad.fuse(
        bar(9.5 * k, 9.5 * k, 8 * k), rod(7 * k, 5 * k, -5 * k), rod(6 * k, 15 * k, -15 * k)
    )
    speck = cad.cut(ring(0.3 * k, 0.4 * k, 0.04 * k), cad.box(k, 0.08 * k, k))
    solids = {"pulley": pulley, "potentiometer": potentiometer, "speck": speck}
    return {name: cad.moved(solid, (40 * k * n, 0, 0)) for n, (name, solid) in enumerate(solids.items())}


SCENES = [
    *(slot_nut, plate_nut, tapped_bar, shoulder_screw, set_screw, tie_rod, piston_rod, odd_bolt),
    *(loose_thread, seal_under_nut, no_fasteners),
]
