"""Small assemblies whose orders are known. A scene maps part names to solids."""

import math

from liaisongraph_ingest.kernel import modelling as cad

X, Y = (1, 0, 0), (0, 1, 0)
SLANT = (math.sin(math.radians(35)), 0, math.cos(math.radians(35)))


def block(x, y, z):
    """From the two ends of each side."""
    return cad.box(x[1] - x[0], y[1] - y[0], z[1] - z[0], (x[0], y[0], z[0]))


def square(half, *z):
    return block((-half, half), (-half, half), z)


def rod(radius, bottom, top):
    return cad.cylinder(radius, top - bottom, (0, 0, bottom))


def tube(inner, outer, bottom, top):
    return cad.cut(rod(outer, bottom, top), rod(inner, bottom, top))


def slanted():
    """A bar in a blind pocket that is 35° off every face of its block."""
    bar = cad.prism([(-3, -4), (3, -4), (3, 4), (-3, 4)], 30, (0, 0, 8), SLANT)
    return {"base": cad.cut(square(25, 0, 22), bar), "bar": bar}


def foil():
    """The core is the smallest part, and only 0.2 mm of foil keeps it in."""
    core = square(4, 5, 14)
    return {"cup": cad.cut(square(15, 0, 15), square(4, 5, 15)), "core": core, "foil": square(35, 15, 15.2)}


def nested():
    """Each half hides the way out of a bar in the other, so no single part can leave."""
    inner, outer = block((-10, 10), (-2, 2), (20, 24)), block((-3, 3), (10, 16), (10, 16))
    return {
        "cup": cad.cut(square(25, 0, 30), square(10, 5, 30), outer),
        "plug": cad.cut(square(10, 5, 35), inner),
        "inner": inner,
        "outer": outer,
    }


def tunnel(*more):
    """A cube at the far end of a tunnel, 20 mm from the shaft that leads down to it."""
    ways = block((-15, 15), (-5, 5), (5, 15)), *(more or [block((4, 15), (-5, 5), (5, 25))])
    return {"base": cad.cut(square(25, 0, 25), *ways), "cube": block((-15, -5), (-5, 5), (5, 15))}


def maze():
    """The same, with a way out that takes two turns."""
    return tunnel(block((4, 15), (-5, 17), (5, 15)), block((4, 15), (6, 17), (5, 25)))


def bayonet():
    """The lugs go down their slots along y, and a quarter turn brings them under the rim."""
    socket = cad.cut(square(20, 0, 20), rod(8, 4, 20), rod(13, 8, 12), block((-3, 3), (-13, 13), (8, 20)))
    return {"base": socket, "plug": cad.fuse(rod(8, 4, 26), block((-12, 12), (-2, 2), (8, 12)))}


def bolted():
    """An M6 screw with 10 mm flats, in a nut that is drawn at its tap-drill size."""
    hexagon = cad.regular_polygon(6, 10)
    return {
        "upper": cad.cut(block((-20, 30), (-20, 20), (-8, 0)), rod(3.3, -8, 0)),
        "lower": cad.cut(block((-20, 40), (-20, 20), (-16, -8)), rod(3.3, -16, -8)),
        "screw": cad.fuse(cad.prism(hexagon, 4), rod(3, -25, 0)),
        "nut": cad.cut(cad.prism(hexagon, 5, (0, 0, -21)), rod(2.5, -21, -16)),
    }


def _screwed(*overhang):
    """An M6 socket screw, 12 mm long, holds a strap down."""
    socket = cad.prism(cad.regular_polygon(6, 5), 3, (0, 0, 3))
    base = cad.cut(block((-30, 40), (-20, 20), (-20, -4)), rod(2.5, -16, -4))
    return {
        "base": cad.fuse(base, *overhang) if overhang else base,
        "strap": cad.cut(block((-12, 20), (-9, 9), (-4, 0)), rod(3.3, -4, 0)),
        "screw": cad.cut(cad.fuse(rod(5, 0, 6), rod(3, -12, 0)), socket),
    }


def _arm():
    """It leaves 20 mm over the head: room for the screw, and none for its key."""
    return block((-30, -22), (-20, 20), (-4, 26)), block((-30, 15), (-20, 20), (26, 30))


def overhung():
    return _screwed(*_arm())


def hooded():
    return _screwed() | {"hood": cad.fuse(*_arm())}


def clipped():
    shaft = cad.cut(cad.fuse(rod(10, -7, 25), rod(14, -30, -7)), tube(9.5, 15, 7, 8.3))
    clip = cad.cut(tube(9.5, 12.5, 7.1, 8.3), block((5, 15), (-1.5, 1.5), (6, 11)))
    return {"shaft": shaft, "hub": cad.cut(square(22, -7, 7), rod(10, -7, 7)), "clip": clip}


def sealed():
    """An O-ring in the groove of a piston."""
    piston = cad.cut(cad.fuse(rod(15, 0, 20), rod(5, 20, 40)), tube(12, 16, 8, 12))
    return {"piston": piston, "ring": cad.torus(13.5, 1.5, (0, 0, 10))}


def hooped():
    """A piston ring that is drawn with no gap."""
    ring = tube(28, 30, 10, 13)
    return {"piston": cad.cut(cad.fuse(rod(30, 0, 25), rod(8, 25, 40)), ring), "hoop": ring}


def riveted():
    dome = cad.common(cad.sphere(3.75, (0, 0, -1.35)), rod(4, 0, 3))
    return {
        "upper": cad.cut(block((-20, 30), (-15, 15), (-5, 0)), rod(2, -5, 0)),
        "lower": cad.cut(block((-30, 25), (-15, 15), (-10, -5)), rod(2, -10, -5)),
        "rivet": cad.fuse(dome, rod(2, -10, 0), rod(3, -12, -10)),
    }


def snapped():
    """A cap whose bead lies in a groove: locked, unless it is declared to snap."""
    neck = cad.cut(rod(10, -20, 10), tube(9, 11, 2, 4))
    return {"neck": neck, "cap": cad.cut(rod(13, 0, 13), neck)}


def welded():
    return {
        "base": square(30, 0, 10),
        "web": block((-20, 20), (-2, 2), (10, 30)),
        "flange": block((-20, 20), (-10, 10), (30, 34)),
    }


def bought():
    """The case and the rotor are one bought unit, though the rotor could slide out."""
    rotor = rod(3, 14, 40)
    return {"base": square(30, 0, 10), "case": cad.cut(square(10, 10, 30), rotor), "rotor": rotor}


def panel():
    """The socket and its collar are bought together, and the wall lies between them."""
    socket = cad.fuse(square(9, -12, 0), rod(4, 0, 12))
    return {
        "wall": cad.cut(square(30, 0, 3), rod(4, 0, 3)),
        "socket": socket,
        "collar": cad.cut(block((-12, 8), (-7, 7), (3, 7)), socket),
    }


def hooked():
    """A wire of 1 mm with a Z-bend through a lever."""
    wire = cad.fuse(
        block((-5, 1), (0, 1), (-1, 0)), block((0, 1), (0, 1), (-1, 5)), block((0, 40), (0, 1), (4, 5))
    )
    return {"lever": cad.cut(square(15, 0, 4), wire), "wire": wire}


def inserted():
    """The boss is drawn with the imprint of the insert's grooves."""
    insert = cad.cut(tube(1.5, 2.3, 0, 5.5), tube(1.9, 3, 1, 1.8), tube(1.9, 3, 3, 3.8))
    return {"boss": cad.cut(square(12, -6, 5.5), insert, rod(1.5, -6, 6)), "threaded insert": insert}


def clashing():
    """A block that is drawn 1 mm into its base."""
    return {"base": square(25, 0, 10), "block": block((-8, 8), (-5, 5), (9, 20))}


def barbed():
    """A peg with a collar that is drawn inside the wall of its pocket."""
    base = cad.cut(square(25, 0, 30), square(5, 5, 30))
    return {"base": base, "peg": cad.fuse(square(5, 5, 36), square(5.5, 24, 27))}


def valve():
    """The seat lies in the cap, and the plug in the body keeps it there."""
    seat, plug = tube(6, 12, 30, 36), rod(8, 10, 30)
    return {
        "body": cad.cut(square(30, 0, 30), plug),
        "plug": plug,
        "seat": seat,
        "cap": cad.cut(square(20, 30, 44), seat, rod(6, 30, 44)),
    }


def _hexagon(bottom, top, x=0, flats=10):
    return cad.prism(cad.regular_polygon(6, flats), top - bottom, (x, 0, bottom))


def _bolt(x=0):
    """An M6 screw and its nut, which clamp what lies between z = -16 and z = 0."""
    place = cad.placement((x, 0, 0))
    return cad.moved(bolted()["screw"], place), cad.moved(bolted()["nut"], place)


def footed():
    """Two bolts through a flange, whose foot stops their nuts from going on in a straight line."""
    holes = [cad.cylinder(3.3, 16, (x, 0, -16)) for x in (-12, 12)]
    body = cad.fuse(square(25, -16, -8), block((-25, 25), (17, 25), (-45, -16)), square(25, -50, -45))
    (left, left_nut), (right, right_nut) = _bolt(-12), _bolt(12)
    return {
        "body": cad.cut(body, *holes),
        "lid": cad.cut(square(25, -8, 0), *holes),
        **{"left screw": left, "right screw": right, "left nut": left_nut, "right nut": right_nut},
    }


def _sunk(pocket):
    screw, nut = _bolt()
    base = cad.cut(square(25, -28, -8), rod(3.3, -16, -8), pocket)
    return {"base": base, "strap": cad.cut(square(12, -8, 0), rod(3.3, -8, 0)), "screw": screw, "nut": nut}


def trapped():
    """The nut lies in a hexagonal pocket, which holds it."""
    return _sunk(_hexagon(-28, -16, flats=10.2))


def welled():
    """The nut can turn in its 12.4 mm counterbore, but a socket is 14 mm wide."""
    return _sunk(rod(6.2, -28, -16))


def kit():
    """The post and its cap are a sub-assembly in the product tree, though either order would work."""
    return {"base": square(30, 0, 10), "post": block((-9, 9), (-7, 7), (10, 30)), "cap": square(5, 30, 36)}


def servo():
    """A bought unit of ten pieces, whose horn is wider than the hole that its shaft goes through."""
    case = cad.fuse(square(12, -20, 0), rod(4, 0, 12))
    pads = {f"pad {n}": block((3 * n - 12, 3 * n - 10), (-5, 5), (-22, -20)) for n in range(8)}
    horn = cad.cut(block((-18, 8), (-6, 6), (6, 12)), case)
    return {"wall": cad.cut(square(30, 0, 3), rod(5, 0, 3)), "case": case, "horn": horn, **pads}


def detent():
    """A spring in a pocket of the base pokes into the drawer, which slides in a tunnel."""
    drawer, spring = block((-20, 30), (-8, 8), (12, 20)), rod(3, 8, 14)
    return {
        "base": cad.cut(square(25, 0, 28), drawer, spring),
        "drawer": cad.cut(drawer, spring),
        "spring": spring,
    }


def belted():
    """A belt between the flanges of two fixed drums."""
    drums = [cad.moved(cad.fuse(rod(8, 0, 8), rod(10, 8, 10)), cad.placement((x, 0, 0))) for x in (-20, 20)]

    def oval(radius):
        ends = (cad.cylinder(radius, 5, (x, 0, 2)) for x in (-20, 20))
        return cad.fuse(block((-20, 20), (-radius, radius), (2, 7)), *ends)

    return {
        "frame": cad.fuse(block((-35, 35), (-15, 15), (-6, 0)), *drums),
        "belt": cad.cut(oval(9), oval(8)),
    }


def askew():
    """A shaft that is drawn 2° out of true: along its own axis its head would run into the wall."""
    shaft = cad.fuse(rod(4, -40, 30), block((-6, 19), (-6, 6), (30, 34)))
    base = cad.fuse(square(20, -10, 10), block((-20, 20), (-20, -7.6), (10, 100)))
    return {"base": cad.cut(base, rod(4, -10, 10)), "shaft": cad.moved(shaft, cad.rotation(X, 2))}


def gated():
    """A gate that is captive on its post covers the pocket of a cube, unless it is swung aside."""
    cube = block((16, 24), (-4, 4), (2, 10))
    base = cad.cut(cad.fuse(square(32, 0, 10), rod(4, 10, 15), rod(7, 15, 18)), cube)
    gate = cad.cut(cad.fuse(rod(9, 10, 15), block((0, 28), (-6, 6), (10, 15))), rod(4, 10, 15))
    return {"base": base, "gate": gate, "cube": cube}


def cavity():
    return {"shell": cad.cut(square(20, 0, 30), square(10, 8, 22)), "core": square(6, 8, 18)}


def spool():
    """A whole ring between two shoulders."""
    return {"spool": cad.cut(rod(14, 0, 50), tube(8, 15, 15, 30)), "wheel": tube(8, 20, 15, 30)}


def unsnapped():
    """The same cap as in `snapped`, with nothing declared."""
    return snapped()


POSSIBLE = [
    *(slanted, foil, nested, tunnel, bayonet, bolted, overhung, hooded),
    *(clipped, sealed, hooped, riveted, snapped, welded, bought, clashing, panel, hooked, inserted),
    *(valve, footed, trapped, welled, kit, servo, detent, belted),
]
LOCKED = [cavity, spool, maze, unsnapped]
