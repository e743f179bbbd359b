"""Small machines, built in code. Each maps part names to solids."""

import math

from liaisongraph_ingest.kernel import modelling as cad

X, Y = (1, 0, 0), (0, 1, 0)
FOUR_BAR = [(0, 0), (15, 20), (90, 60), (100, 0)]
CRANK_PIN, WRIST_PIN = (25, 0), (125, 0)  # drawn at dead centre


def bar(start, end, level, pegs=(), holes=(), half_width=8):
    """A link 6 mm thick. Its pegs stand up through the next level."""
    length = math.dist(start, end)
    u, v = ((b - a) * half_width / length for a, b in zip(start, end, strict=True))
    corners = [(start, -u - v, u - v), (start, v - u, -u - v), (end, u + v, v - u), (end, u - v, u + v)]
    solid = cad.prism([(x + dx, y + dy) for (x, y), dx, dy in corners], 6, (0, 0, level))
    for x, y in pegs:
        solid = cad.fuse(solid, cad.cylinder(3, 6, (x, y, level + 6)))
    for x, y in holes:
        solid = cad.cut(solid, cad.cylinder(3, 6, (x, y, level)))
    return solid


def four_bar():
    a, b, c, d = FOUR_BAR
    return {
        "frame": bar(a, d, 0, pegs=(a, d), half_width=14),
        "crank": bar(a, b, 6, pegs=[b], holes=[a]),
        "coupler": bar(b, c, 12, holes=(b, c)),
        "rocker": bar(d, c, 6, pegs=[c], holes=[d]),
    }


def slider_crank():
    bed = cad.fuse(
        cad.box(200, 60, 6, (-40, -30, 0)), cad.cylinder(3, 6, (0, 0, 6)), cad.box(100, 6, 5, (55, 10, 6))
    )
    return {
        "bed": bed,
        "arm": bar((0, 0), CRANK_PIN, 6, pegs=[CRANK_PIN], holes=[(0, 0)]),
        "rod": bar(CRANK_PIN, WRIST_PIN, 12, holes=(CRANK_PIN, WRIST_PIN)),
        "slider": cad.fuse(cad.box(24, 20, 6, (113, -10, 6)), cad.cylinder(3, 6, (*WRIST_PIN, 12))),
    }


def worm_drive(name):
    """A worm on a motor's shaft, with a set screw, and its wheel. The teeth are not drawn."""
    housing = cad.fuse(
        cad.box(110, 100, 8, (-50, -30, -28)),
        cad.box(25, 40, 40, (-50, -20, -20)),
        cad.cylinder(4, 26, (0, 30, -20)),
    )
    housing = cad.fuse(housing, cad.cylinder(9, 15, (0, 30, -20)))
    shaft = cad.fuse(cad.cylinder(4, 70, (-50, 0, 0), X), cad.cylinder(6, 3, (-25, 0, 0), X))
    screw = cad.cut(cad.cylinder(2, 5, (-10, 0, 4)), cad.prism(cad.regular_polygon(6, 2), 2, (-10, 0, 7)))
    solids = {
        "motor": cad.cut(housing, cad.cylinder(4, 25, (-50, 0, 0), X)),
        "motor shaft": shaft,
        "worm": cad.cut(cad.cylinder(9, 30, (-15, 0, 0), X), shaft, cad.cylinder(2, 10, (-10, 0, 0))),
        "set screw": screw,
        "wheel": cad.cut(cad.cylinder(20, 10, (0, 30, -5)), cad.cylinder(4, 10, (0, 30, -5))),
    }
    return {f"{name} {part}": solid for part, solid in solids.items()}


def teeth(count, at=(0, 0), phase=0.0, ring=False):
    """The outline of a gear of module 2, or of the space inside a ring gear, with ample backlash."""
    radii = (count - 2, count + 2.5) if ring else (count - 2.5, count + 2)
    widths = (0.44, 0.2) if ring else (0.3, 0.06)
    flanks = [(radii[0], -widths[0]), (radii[1], -widths[1]), (radii[1], widths[1]), (radii[0], widths[0])]
    turns = [(r, math.tau * (tooth + phase + by) / count) for tooth in range(count) for r, by in flanks]
    return cad.prism([(at[0] + r * math.cos(t), at[1] + r * math.sin(t)) for r, t in turns], 8, (0, 0, 6))


def planetary():
    """A sun of 12 teeth, a planet of 10 and a fixed ring of 32."""
    case = cad.fuse(cad.cylinder(42, 22, (0, 0, -8)))
    case = cad.cut(case, teeth(32, ring=True), cad.cylinder(28, 6), cad.cylinder(9, 8, (0, 0, -8)))
    carrier = cad.fuse(cad.cylinder(27, 5), cad.cylinder(9, 8, (0, 0, -8)), cad.cylinder(3, 9, (22, 0, 5)))
    carrier = cad.fuse(carrier, cad.cylinder(5, 1, (22, 0, 5)), cad.cylinder(6, 1, (0, 0, 5)))
    axle = cad.cylinder(4, 14, (0, 0, -8))
    return {
        "ring": case,
        "carrier": cad.cut(carrier, axle),
        "sun": cad.fuse(teeth(12, phase=0.5), axle),
        "planet": cad.cut(teeth(10, (22, 0)), cad.cylinder(3, 8, (22, 0, 6))),
    }


def eccentric():
    """A disc of 15 mm radius, 5 mm off its axis, and a flat follower."""
    plate = cad.fuse(
        cad.box(120, 60, 6, (-30, -30, 0)), cad.cylinder(3, 6, (0, 0, 6)), cad.box(40, 6, 6, (40, 10, 6))
    )
    return {
        "plate": plate,
        "cam": cad.cut(cad.cylinder(15, 6, (3, 4, 6)), cad.cylinder(3, 6, (0, 0, 6))),
        "follower": cad.box(50, 20, 6, (18, -10, 6)),
    }
