"""Small joints, each with a known answer. A scene maps part names to solids."""

from liaisongraph_ingest.kernel import modelling as cad

X = (1, 0, 0)


def screw(length=20.0, x=0.0):
    """An M6 hexagon head screw, with its head above z = 0 and its shank below."""
    head = cad.prism(cad.regular_polygon(6, 10), 4, (x, 0, 0))
    return cad.fuse(head, cad.cylinder(3, length, (x, 0, -length)))


def nut(top, bore=5.0, across=10.0):
    return cad.cut(
        cad.prism(cad.regular_polygon(6, across), across / 2, (0, 0, top - across / 2)), drill(bore)
    )


def plate(top, thickness, *tools):
    solid = cad.box(70, 40, thickness, (-20, -20, top - thickness))
    return cad.cut(solid, *tools) if tools else solid


def drill(diameter, x=0.0, bottom=-50.0):
    return cad.cylinder(diameter / 2, 1 - bottom, (x, 0, bottom))


def slot(width, length):
    return cad.fuse(drill(width), drill(width, length), cad.box(length, width, 51, (0, -width / 2, -50)))


def tube(bore, outside, bottom, height):
    return cad.cut(
        cad.cylinder(outside / 2, height, (0, 0, bottom)), cad.cylinder(bore / 2, height, (0, 0, bottom))
    )


def tapped(length):
    return {
        "screw": screw(length),
        "lid": plate(0, 8, drill(6.6)),
        "base": plate(-8, 25, drill(5, bottom=-24)),
    }


def bolted(nut_solid):
    return {"screw": screw(25), "a": plate(0, 8, drill(6.6)), "b": plate(-8, 8, drill(6.6)), "nut": nut_solid}


def stack():
    plates = {name: plate(-6 * n, 6, drill(6.6), drill(6.6, 30)) for n, name in enumerate("abc")}
    other_nut = cad.moved(nut(-18), (30, 0, 0))
    return plates | {"screw": screw(25), "nut": nut(-18), "screw2": screw(25, 30), "nut2": other_nut}


def seal():
    groove = tube(20, 25, -9.5, 1.5)
    ports = drill(10)
    return {
        "a": plate(0, 8, ports),
        "b": plate(-8, 8, ports, groove),
        "ring": cad.torus(11.25, 1, (0, 0, -8.75)),
    }


def shaft(*tools):
    """A stepped shaft of 20 mm, from z = -40 to 40."""
    solid = cad.fuse(cad.cylinder(10, 80, (0, 0, -40)), cad.cylinder(7, 15, (0, 0, 40)))
    return cad.cut(solid, *tools) if tools else solid


def block(bore, *tools):
    return cad.cut(cad.box(56, 70, 14, (-28, -30, -7)), cad.cylinder(bore / 2, 20, (0, 0, -10)), *tools)


def set_screw(gap):
    socket = cad.prism(cad.regular_polygon(6, 3), 3, (17 + gap, 0, 0), X)
    grub = cad.cut(cad.cylinder(3, 10, (10 + gap, 0, 0), X), socket)
    return {"shaft": shaft(), "hub": block(20, cad.cylinder(2.5, 30, (0, 0, 0), X)), "screw": grub}


def circlip():
    clip = cad.cut(tube(19, 25, 7.2, 1.2), cad.box(10, 3, 5, (5, -1.5, 6)))
    return {"shaft": shaft(tube(19, 30, 7.1, 1.3)), "hub": block(20), "clip": clip}


def key():
    seat, keyway = cad.box(6, 6, 18, (6.5, -3, -9)), cad.box(6, 7, 20, (7, -3.5, -10))
    return {"shaft": shaft(seat), "hub": block(20, keyway), "key": cad.box(6, 6, 18, (6.5, -3, -9))}


def bearing():
    return {"shaft": shaft(), "housing": block(47), "bearing 6204": tube(20, 47, -7, 14)}


SCENES = {
    "sound": lambda: tapped(20),
    "shallow": lambda: tapped(10),
    "unreached": lambda: tapped(7),
    "bottomed": lambda: tapped(26),
    "bolted": lambda: bolted(nut(-16)),
    "bignut": lambda: bolted(nut(-16, 8.4, 16)),
    "stack": stack,
    "axle": lambda: bolted(nut(-16)) | {"screw": screw(40), "b": plate(-22, 12, drill(6.65)), "nut": nut(-8)},
    "lone": lambda: {"screw": screw(), "a": plate(0, 8, drill(6.6))},
    "gap": lambda: {"screw": screw(25), "a": plate(0, 8, drill(6.6)), "b": plate(-13, 15, drill(5))},
    "undrawn": lambda: {"screw": screw(), "a": plate(0, 8, drill(6.6)), "b": plate(-8, 6)},
    "empty": lambda: {n: plate(top, 8, drill(6.6), drill(6.6, 30)) for n, top in (("a", 0), ("b", -8))},
    "offset": lambda: {"a": plate(0, 8, drill(6.6)), "b": plate(-8, 8, drill(6.6, 2))},
    "window": lambda: {"a": plate(0, 3, drill(24)), "b": plate(-3, 3, drill(24))},
    "seal": seal,
    "tight": lambda: set_screw(0),
    "loose": lambda: set_screw(2),
    "circlip": circlip,
    "key": key,
    "bearing": bearing,
    "pressed": lambda: {"shaft": shaft(), "hub": block(19.8)},
    "clash": lambda: {
        "a": plate(0, 8),
        "b": cad.box(20, 25, 30, (0, 0, -2)),
    },
}
