"""Machine elements among their neighbours, and look-alikes. Sizes are multiplied by `k`.

A scene maps names to solids. A name that ends in `=kind` is that kind of element, and any other is none.
"unit/part" lies in a product of several solids.
"""

import numpy as np

from liaisongraph_ingest.kernel import modelling as cad
from tests.rules.standard_parts.parts import X, Y, bar, drilled, polygon, ring, rod, screw

from .wires import helix, swept, with_hooks, with_legs


def springs(k):
    return {
        "open=compression-spring": swept(k * helix(10, 4, 2.5), 1.6 * k),
        "lower end=compression-spring": swept(k * helix(10, -1.7, 1) * (1, -1, 1), 1.6 * k),
        "hooked=tension-spring": swept(k * (with_hooks(helix(10, 1.7, 3)) + np.multiply(30, X)), 1.6 * k),
        "legged=torsion-spring": swept(k * (with_legs(helix(10, 1.7, 2), 12) + np.multiply(60, X)), 1.6 * k),
        "single turn": swept(k * (helix(10, 1.7, 1) + np.multiply(90, X)), 1.6 * k),
    }


def flat_wire(k):
    square = [(k * x, 0, k * z) for x, z in ((6.5, -1), (9.5, -1), (9.5, 1), (6.5, 1))]
    wedge = [(k * x, 0, k * z) for x, z in ((27, -1.5), (29.5, 0), (27, 1.5))]
    return {
        "die=compression-spring": swept(k * helix(16, 5, 3), section=square),
        "thread": swept(k * helix(54, 4, 2), section=wedge),
    }


def cables(k):
    path = [(0, 0, 0), (30 * k, 10 * k, 0), (60 * k, -10 * k, 10 * k), (90 * k, 20 * k, 20 * k)]
    link = cad.fuse(rod(2 * k, 60 * k, 50 * k), cad.cylinder(k, 10 * k, (0, 0, 52 * k), X))
    return {"slack=cable": swept(path, 3 * k), "wire link": link}


def welds(k):
    def wedge(leg, length, x, side):
        corners = [(0, 0), (side * leg * k, 0), (0, leg * k)][::side]
        return cad.moved(cad.prism(corners, length * k), (x * k, 0, 0))

    return {
        "base": cad.box(200 * k, 8 * k, 60 * k, (-60 * k, -8 * k, 0)),
        "web": cad.box(6 * k, 50 * k, 60 * k),
        "fillet=weld-bead": wedge(5, 60, 6, 1),
        "gusset": wedge(40, 4, 0, -1),
        "post": cad.cylinder(10 * k, 40 * k, (60 * k, 0, 30 * k), Y),
        "round=weld-bead": cad.revolve([(10 * k, 0), (14 * k, 0), (10 * k, 4 * k)], (60 * k, 0, 30 * k), Y),
        "rib": cad.box(6 * k, 50 * k, 60 * k, (100 * k, 0, 0)),
        "square cleat": cad.box(5 * k, 5 * k, 60 * k, (106 * k, 0, 0)),
    }


def bushes(k):
    return {
        "shaft": rod(12 * k, 200 * k, -80 * k),
        "housing": drilled(bar(50 * k, 40 * k, 20 * k), 15 * k),
        "liner=plain-bush": drilled(cad.fuse(rod(15 * k, 20 * k), rod(21 * k, 2 * k, 20 * k)), 12 * k),
        "spacer": ring(12 * k, 15 * k, 20 * k, 40 * k),
    }


def clinched_standoff(k):
    standoff = drilled(cad.fuse(polygon(6, 6.4 * k, 0.6 * k), rod(5.4 * k, 9 * k)), 3 * k)
    return {"sheet": drilled(bar(50, 40, 1.5 * k), 5.4 * k), "standoff=clinched-fastener": standoff}


def sunk_screw(k):
    head = polygon(6, 8 * k, 3.5 * k)
    return {"sheet": drilled(bar(50, 40, 3 * k), 5 * k), "screw": screw(head, 5 * k, 12 * k)}


def clinched_nut(k):
    nut = drilled(cad.fuse(rod(6.3 * k, 2 * k, -3.5 * k), rod(4.2 * k, 1.4 * k, -1.5 * k)), 3 * k)
    return {
        "screw": cad.moved(screw(polygon(6, 5.5 * k, 2 * k), 3 * k, 8 * k), (0, 0, 3 * k)),
        "lid": drilled(bar(50, 40, 3 * k), 3.4 * k),
        "sheet": drilled(bar(50, 40, 1.5 * k, -1.5 * k), 4.2 * k),
        "nut=clinched-fastener": nut,
    }


def _corner_holes(k, depth):
    places = [(x * 15.5 * k, y * 15.5 * k, -depth * k) for x in (-1, 1) for y in (-1, 1)]
    return [cad.cylinder(1.5 * k, 20 * k, place) for place in places]


def stepper(k):
    motor = cad.fuse(bar(42 * k, 42 * k, 38 * k, -38 * k), rod(22 * k, 2 * k), rod(5 * k, 24 * k))
    return {
        "stepper=motor": cad.cut(motor, *_corner_holes(k, 4.5)),
        "mount": cad.cut(drilled(bar(80 * k, 50 * k, 4 * k), 22 * k), *_corner_holes(k, 1)),
        "pulley": ring(5 * k, 30 * k, 8 * k, 8 * k),
        "friction wheel": cad.cylinder(20 * k, 4 * k, (22.5 * k, 0, 18 * k)),
    }


def servo(k):
    ears = cad.box(32 * k, 12 * k, 2 * k, (-21.5 * k, -6 * k, -8 * k))
    case = cad.box(23 * k, 12 * k, 22 * k, (-17 * k, -6 * k, -26 * k))
    case = cad.cut(cad.fuse(case, ears, rod(11 * k, 4 * k, -4 * k)), rod(4.8 * k, 5 * k, -5 * k))
    arm = cad.box(20 * k, 7 * k, 2 * k, (-4 * k, -3.5 * k, k))
    return {
        "servo=motor/case": case,
        "servo=motor/spline": rod(4.8 * k, 8 * k, -5 * k),
        "horn": drilled(arm, 4.8 if k == 1 else 5.5 * k),
        "link on the horn": cad.box(6 * k, 40 * k, 2 * k, (10 * k, -20 * k, 3 * k)),
        "cradle": cad.box(40 * k, 4 * k, 20 * k, (-25 * k, 6 * k, -28 * k)),
    }


def smart_servo(k):
    case = cad.fuse(cad.box(46 * k, 28 * k, 34 * k, (-35 * k, -14 * k, -34 * k)), rod(20 * k, 2 * k))
    holes = [cad.cylinder(k, 9 * k, (x * k, y * k, -4 * k)) for x, y in ((8, 0), (-8, 0), (0, 8), (0, -8))]
    return {
        "servo=motor": cad.cut(case, *holes),
        "arm": cad.box(80 * k, 20 * k, 3 * k, (-10 * k, -10 * k, 2 * k)),
        "base": cad.box(70 * k, 50 * k, 4 * k, (-45 * k, -25 * k, -38 * k)),
    }


def no_motors(k):
    crank = cad.fuse(cad.box(40 * k, 20 * k, 8 * k, (-30 * k, -10 * k, -8 * k)), rod(8 * k, 10 * k))
    roller = cad.fuse(rod(30 * k, 60 * k, -60 * k), rod(8 * k, 90 * k, -75 * k))
    axle = cad.cut(cad.fuse(bar(42 * k, 42 * k, 6 * k, -6 * k), rod(8 * k, 30 * k)), *_corner_holes(k, 7))
    solids = {"crank": crank, "roller": roller, "stub axle": axle}
    return {name: cad.moved(solid, (60 * k * n, 0, 0)) for n, (name, solid) in enumerate(solids.items())}


SCENES = [
    *(springs, flat_wire, cables, welds, bushes, clinched_standoff, sunk_screw, clinched_nut),
    *(stepper, servo, smart_servo, no_motors),
]
