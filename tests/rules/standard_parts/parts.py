"""Standard parts built to their standards' dimensions, designers' stand-ins, and custom look-alikes."""

import math

from liaisongraph_ingest.kernel import modelling as cad

X, Y = (1, 0, 0), (0, 1, 0)


def rod(diameter, length, z=0.0):
    return cad.cylinder(diameter / 2, length, (0, 0, z))


def polygon(sides, across, height, z=0.0):
    return cad.prism(cad.regular_polygon(sides, across), height, (0, 0, z))


def bar(x, y, height, z=0.0):
    return cad.box(x, y, height, (-x / 2, -y / 2, z))


def drilled(solid, diameter):
    return cad.cut(solid, rod(diameter, 400, -200))


def ring(bore, rim, height, z=0.0):
    return drilled(rod(rim, height, z), bore)


def dome(diameter, height, z=0.0):
    radius = (diameter**2 / 4 + height**2) / (2 * height)
    return cad.common(cad.sphere(radius, (0, 0, z + height - radius)), rod(2 * diameter, height + 1, z))


def screw(head, diameter, length, *drive):
    """The head lies above z = 0 and the shank below."""
    solid = cad.fuse(head, rod(diameter, length, -length))
    return cad.cut(solid, *drive) if drive else solid


def star(points, outer, inner, height, z=0.0):
    step = math.pi / points
    radii = [outer, inner] * points
    corners = [(r * math.cos(n * step), r * math.sin(n * step)) for n, r in enumerate(radii)]
    return cad.prism(corners, height, (0, 0, z))


def ridges(crest, root, pitch, count):
    """The profile of a thread that is drawn as rings, from z = 0 up."""
    return [(crest / 2 if n % 2 else root / 2, n * pitch / 2) for n in range(2 * count + 1)]


def circlip(bore, rim, lugs_at, thickness, slit=2.4):
    lugs = [cad.cylinder(2, thickness, (lugs_at, y, 0)) for y in (-3, 3)]
    holes = [cad.cylinder(0.8, thickness, (lugs_at, y, 0)) for y in (-3, 3)]
    gap = cad.box(rim, slit, thickness, (0, -slit / 2, 0))
    return cad.cut(cad.fuse(ring(bore, rim, thickness), *lugs), gap, *holes)


def e_clip():
    reliefs = [cad.cylinder(1.6, 0.7, (-1.2, y, 0)) for y in (-2.4, 2.4)]
    mouth = cad.prism([(0, 2.05), (7, 3), (7, -3), (0, -2.05)], 0.7)
    return cad.cut(ring(5, 11, 0.7), mouth, *reliefs)


def round_ended(width, height, length):
    ends = [cad.cylinder(width / 2, height, (x * (length - width) / 2, 0, 0)) for x in (-1, 1)]
    return cad.fuse(bar(length - width, width, height), *ends)


def wing_nut():
    wings = upright([(-5, 2), (5, 2), (16, 10), (14, 16), (4, 8), (-4, 8), (-14, 16), (-16, 10)], 2.5)
    return drilled(cad.fuse(cad.cone(6.5, 5, 8), wings), 5)


def shielded(bore, rim, width):
    wall = (rim - bore) / 4
    return cad.cut(ring(bore, rim, width), *(ring(bore + wall, rim - wall, 0.4, z) for z in (0, width - 0.4)))


def castle_nut():
    slots = [cad.moved(bar(30, 3.5, 5, 10), cad.rotation((0, 0, 1), 30 + 60 * n)) for n in range(3)]
    return cad.cut(drilled(cad.fuse(polygon(6, 18, 10), rod(16, 5, 10)), 10.2), *slots)


def split_pin():
    eye = cad.cut(cad.cylinder(3.7, 3.6, (-1.8, 0, 3), X), cad.cylinder(1.8, 4, (-2, 0, 3), X))
    return cad.cut(cad.fuse(rod(4, 30.5, -30), eye), bar(6, 0.2, 34, -31))


def upright(outline, thickness):
    return cad.moved(cad.prism(outline, thickness), cad.placement((0, thickness / 2, 0), (0, -1, 0)))


def bent_tab_washer():
    tab = [cad.box(20, 8, 0.75, (0, -4, 0)), cad.box(0.75, 8, 10, (19.25, -4, 0))]
    return drilled(cad.fuse(rod(22, 0.75), *tab), 8.4)


def knurled_insert():
    bands = [star(18, 2.3, 2.05, 2, z) for z in (0, 3.7)]
    return drilled(cad.fuse(rod(3.8, 5.7), *bands), 3)


# Told by shape alone, among other parts. The keys are the designations that their standards give them.
CATALOGUE = {
    "M8 × 30 hexagon head screw": lambda: screw(polygon(6, 13, 5.3), 8, 30),
    "M6 × 20 hexagon head screw": lambda: screw(polygon(6, 10, 4), 4.917, 20),  # drawn at its root
    "3/8 × 1.5 in hexagon head screw": lambda: screw(polygon(6, 14.29, 6), 9.525, 38.1),
    "M8 × 20 hexagon flange screw": lambda: screw(cad.fuse(rod(17, 1.5), polygon(6, 13, 8)), 8, 20),
    "M10 × 40 square head screw": lambda: screw(polygon(4, 16, 7), 10, 40),
    "M5 × 16 socket head cap screw": lambda: screw(rod(8.5, 5), 5, 16, polygon(6, 4, 3, 2.5)),
    "M3 × 3 socket head cap screw": lambda: screw(rod(5.5, 3), 3, 3, polygon(6, 2.5, 3, 1.5)),
    "M3 × 60 socket head cap screw": lambda: screw(rod(5.5, 3), 3, 60, polygon(6, 2.5, 3, 1.5)),
    "M4 × 10 socket head cap screw": lambda: screw(polygon(20, 7, 4), 4, 10, polygon(6, 3, 3, 2)),  # faceted
    "M4 × 12 button head screw": lambda: screw(dome(7.6, 2.4), 4, 12, star(6, 1.9, 1.35, 3, 0.8)),
    "M4 × 20 cheese head screw": lambda: screw(rod(7, 2.6), 4, 20, bar(9, 1.2, 2, 1.4)),
    "M6 × 25 cheese head screw": lambda: screw(rod(10, 6), 6, 25),  # no drive drawn
    "M3 × 8 pan head screw": lambda: screw(dome(6, 2.4), 3, 8, bar(3, 0.7, 2, 0.8), bar(0.7, 3, 2, 0.8)),
    "M5 × 20 countersunk screw": lambda: screw(cad.cone(2.5, 5, 2.5), 5, 17.5, polygon(6, 3, 3, 0.6)),
    "M3 × 4 countersunk screw": lambda: screw(cad.cone(1.5, 3, 1.7), 3, 2.3, polygon(6, 2, 3, 0.5)),
    "M8 × 40 carriage bolt": lambda: screw(cad.fuse(dome(20, 4.5), bar(8, 8, 5, -5)), 8, 40),
    "M6 × 20 shoulder screw": lambda: screw(
        cad.fuse(rod(13, 5.5), rod(8, 20, -20)), 6, 31, polygon(6, 4, 3, 2.5)
    ),
    "M6 × 10 set screw": lambda: cad.cut(rod(6, 10), polygon(6, 3, 3.5)),
    "M5 × 12 set screw": lambda: cad.cut(
        cad.fuse(rod(5, 10), cad.cone(2.5, 0.5, 2, (0, 0, 10))), bar(6, 0.8, 1.6)
    ),
    "M6 × 12 socket head cap screw": lambda: cad.cut(
        cad.revolve([(0, 0), *ridges(6, 4.8, 1, 12), (5, 12), (5, 18), (0, 18)]), polygon(6, 5, 4, 14.5)
    ),
    "M8 × 14 set screw": lambda: cad.cut(cad.fuse(rod(8, 10), rod(5.5, 14)), polygon(6, 4, 4)),  # dog point
    "M3.5 × 12.1 tapping screw": lambda: cad.cut(
        cad.revolve([(0, -3), *ridges(3.5, 2.4, 1.3, 7), (3.4, 9.1), (3.4, 11.6), (0, 11.6)]),
        bar(8, 1, 2, 10.4),
    ),
    "M6 × 16 socket head cap screw": lambda: screw(
        rod(10, 6), 5, 16, polygon(6, 5, 4, 3)
    ),  # as its tap drill
    "≈M10 × 50 hexagon head screw": lambda: screw(polygon(6, 15, 6), 9, 50),  # nearer 3/8 in, but metric
    "M3 × 10 countersunk screw": lambda: screw(cad.cone(1.5, 3, 1.7), 3, 8.3),  # no drive drawn
    "M6 cap nut": lambda: cad.cut(cad.fuse(polygon(6, 10, 5), rod(9.5, 8), dome(9.5, 4, 8)), rod(5, 4)),
    "M4 T-nut": lambda: drilled(cad.fuse(bar(11, 5.8, 3), rod(5.8, 4.3)), 3.3),
    "M8 spring washer": lambda: cad.revolve([(4.2, 0), (9, 0.8), (9, 2.6), (4.2, 1.8)]),
    "M3 hexagon nut": lambda: cad.cut(polygon(6, 5.5, 2.4), polygon(12, 3, 5, -1)),  # faceted
    "M10 hexagon nut": lambda: drilled(polygon(6, 17, 8), 8.5),
    "M2 hexagon nut": lambda: drilled(polygon(6, 4, 1.6), 1.567),
    "1/4 in hexagon nut": lambda: drilled(polygon(6, 11.11, 5.56), 6.35),
    "M12 thin nut": lambda: drilled(polygon(6, 18, 6), 12),
    "M5 lock nut": lambda: drilled(cad.fuse(polygon(6, 8, 3.5), rod(7.8, 5)), 5),
    "M6 flange nut": lambda: drilled(cad.fuse(polygon(6, 10, 6), rod(14.2, 1.1)), 5),
    "M8 cap nut": lambda: cad.cut(
        cad.fuse(polygon(6, 13, 6.5), rod(12.5, 9), dome(12.5, 6, 9)), rod(6.8, 11)
    ),
    "M12 castle nut": castle_nut,
    "M8 coupling nut": lambda: drilled(polygon(6, 13, 24), 6.8),
    "M4 square nut": lambda: drilled(polygon(4, 7, 2.2), 4),
    "M5 wing nut": wing_nut,
    "M8 plain washer": lambda: ring(8.4, 16, 1.6),
    "M4 plain washer": lambda: ring(4, 9, 1),  # drawn at the screw's diameter
    "M6 spring washer": lambda: cad.cut(ring(6.1, 11.8, 1.6), cad.box(8, 0.8, 2, (0, -0.4, 0))),
    "M6 toothed washer": lambda: drilled(star(12, 5.5, 4.3, 0.7), 6.4),
    "M5 toothed washer": lambda: cad.cut(rod(10, 0.6), star(10, 3.7, 2.65, 0.6)),
    "Ø6 × 40 taper pin": lambda: cad.cone(3, 3.4, 40),
    "Ø4 × 20 spring pin": lambda: cad.cut(ring(2.4, 4, 20), cad.box(3, 0.6, 20, (0, -0.3, 0))),
    "Ø8 × 30 clevis pin": lambda: screw(rod(14, 3), 8, 30, cad.cylinder(1, 10, (-5, 0, -26), X)),
    "Ø4 × 29 split pin": split_pin,  # the eye begins 1 mm below z = 0
    "6 × 6 × 25 parallel key": lambda: round_ended(6, 6, 25),
    "10 × 8 × 40 parallel key": lambda: round_ended(10, 8, 40),
    "Ø20 external circlip": lambda: circlip(19, 23.6, 11.6, 1.2),
    "Ø50 external circlip": lambda: circlip(47, 55, 28, 2, slit=0.1),
    "Ø32 internal circlip": lambda: circlip(28.5, 33.7, 13.6, 1.2),
    "Ø5 E-clip": e_clip,
    "Ø25 snap ring": lambda: cad.cut(ring(23.9, 27.4, 1.2), cad.box(20, 4, 2, (0, -2, 0))),
    "Ø20 × 2.5 O-ring": lambda: cad.torus(11.25, 1.25),
    "Ø4 × 10 solid rivet": lambda: screw(cad.fuse(dome(7, 2.4), rod(6, 2, -12)), 4, 10),
    "Ø4 × 6 blind rivet": lambda: drilled(screw(cad.fuse(dome(8, 1.3), rod(5.5, 2.5, -8.5)), 4, 6), 2),
    "6203 radial bearing": lambda: shielded(17, 40, 12),
    "Ø22 radial bearing": lambda: shielded(22, 50, 14),  # in no table
    "LM10 linear bearing": lambda: cad.cut(ring(10, 19, 29), ring(18, 20, 1.3, 3.5), ring(18, 20, 1.3, 24.2)),
    "M3 threaded insert": knurled_insert,
}

# Too plain to tell among other parts, but a file that holds only this is from a catalogue.
ALONE = {
    "Ø6 × 24 dowel pin": lambda: cad.chamfer(rod(6, 24), 0.5),
    "8 × 7 × 32 parallel key": lambda: bar(32, 8, 7),
    "5 × 7.5 × 18.6 Woodruff key": lambda: cad.common(rod(19, 5), cad.box(30, 10, 5, (-15, 2, 0))),
    "Ø5 × 16 solid rivet": lambda: screw(dome(8.8, 3), 5, 16),
    "6000 radial bearing": lambda: ring(10, 26, 8),
    "51104 thrust bearing": lambda: ring(20, 35, 10),
    "M8 tab washer": bent_tab_washer,
    "M10 square washer": lambda: drilled(upright([(-11, 0), (11, 0), (11, 4.6), (-11, 1.5)], 22), 11),
}

CUSTOM = {
    "stepped shaft": lambda: screw(rod(20, 30), 12, 50),
    "plain shaft": lambda: rod(8, 120),
    "spacer": lambda: ring(5.5, 10, 12),
    "flanged bush": lambda: drilled(screw(rod(18, 2), 12, 14), 10),
    "disc": lambda: ring(8, 70, 3),
    "standoff": lambda: drilled(polygon(6, 5.5, 15), 2.5),
    "male standoff": lambda: screw(polygon(6, 5.5, 12), 3, 6),
    "low standoff": lambda: cad.cut(screw(polygon(6, 5.5, 5), 3, 6), rod(2.5, 4, 1.5)),
    "slotted coupling": lambda: screw(rod(14, 12), 10, 60, bar(20, 4, 6, 7)),
    "pipe fitting": lambda: drilled(screw(polygon(6, 17, 6), 13, 22), 9),
    "gland": lambda: drilled(screw(polygon(6, 30, 7), 24, 17), 16),
    "pinion": lambda: drilled(star(14, 8, 6, 6), 5),
    "pulley": lambda: cad.cut(ring(5, 30, 8), cad.torus(15, 2.5, (0, 0, 4))),
    "spool": lambda: screw(cad.fuse(rod(40, 3), rod(40, 3, -33)), 20, 30),
    "block": lambda: drilled(bar(30, 30, 12), 10),
    "strip": lambda: bar(40, 8, 7),
    "link": lambda: cad.cut(round_ended(10, 8, 50), *(cad.cylinder(2.5, 8, (x, 0, 0)) for x in (-20, 20))),
    "piston": lambda: screw(rod(32, 10), 10, 80),
    "forked rod": lambda: cad.cut(rod(12, 50), bar(14, 5, 14)),
    "clamp collar": lambda: cad.cut(ring(12, 28, 11), cad.box(20, 1.5, 11, (0, -0.75, 0))),
    "tyre": lambda: cad.torus(40, 9),
}
