"""Cranks, cams, couplings and screws: machines whose loops decide what their fits are for."""

import math

from liaisongraph_ingest.kernel import modelling as cad
from tests.mechanism.kit import Machine, bar, block, cut, drilled, fuse, ring, xrod, yrod, zrod

ORIGIN = (0, 0)
SLIDER_CRANK = "frame R crank, crank R rod, rod R piston, frame P piston"


def _engine(crank_pin, skirt):
    """The flywheel and the crank disc sit side by side on a plain shaft. The barrel starts at `skirt`."""
    wrist, pin = zrod(5, -11, 11, 90), zrod(5, -9, 3, *crank_pin)
    shaft = zrod(8, -45, -4)
    frame = cut(fuse(block(-20, 130, -20, 20, -45, -25), block(skirt, 130, -20, 20, -25, 20)), shaft)
    frame = cut(frame, xrod(24, skirt, 125))
    crank = [cut(zrod(44, -9, -4), shaft, pin), ring(8, 80, -22, -12), shaft]
    piston = cut(xrod(24, 78, 104), block(78, 97, -12, 12, -4, 4), wrist)
    rod = cut(bar(crank_pin, (90, 0), -3, 3, 10, 0), pin, wrist)
    links = {"frame": frame, "crank": crank, "rod": rod, "piston": piston}
    return Machine(links, SLIDER_CRANK, 1, [wrist, pin])


def engine_at_dead_centre():
    return _engine((15, 0), 70)


def piston_half_out_of_its_barrel():
    return _engine((-9, 12), 88)


def radial_engine():
    """A master rod with two link rods and three pistons. No cylinders are drawn."""
    turned = [cad.rotation((0, 0, 1), angle) for angle in (120, 240)]
    knuckle, wrist = zrod(6, -8, 8, 18), zrod(6, -14, 14, 90)
    piston = cut(xrod(30, 80, 105), block(80, 98, -15, 15, -6, 6), wrist)
    slot = cut(zrod(60, -3, 3), zrod(22, -3, 3), block(0, 40, -8, 8, -3, 3))
    master = cut(fuse(zrod(50, -8, 8), bar(ORIGIN, (90, 0), -3, 3, 12, 0)), slot, wrist, zrod(14, -8, 8))
    links = {"master": cut(master, *(cad.moved(knuckle, pose) for pose in turned)), "p0": piston}
    idle, joints = [wrist], "master R p0"
    for n, pose in enumerate(turned, 1):
        links[f"r{n}"] = cad.moved(bar((18, 0), (90, 0), -3, 3, 11), pose)
        links[f"p{n}"] = cad.moved(piston, pose)
        idle += [cad.moved(knuckle, pose), cad.moved(wrist, pose)]
        joints += f", master R r{n}, r{n} R p{n}"
    return Machine(links, joints, 5, idle)


def block_on_long_pins():
    """A universal joint whose block has air beside it, on two pins that go right through."""
    pins = [yrod(4, -17, 17, -3), zrod(4, -17, 17, 3)]
    one = cut(fuse(block(-34, 4, -17, 17, -6, 6), xrod(12, -80, -34)), block(-26, 4, -9, 9, -6, 6), *pins)
    other = cut(fuse(block(-4, 34, -6, 6, -17, 17), xrod(12, 34, 80)), block(-4, 26, -6, 6, -9, 9), *pins)
    links = {"a": one, "cross": cut(block(-8, 8, -8, 8, -8, 8), *pins), "b": other}
    return Machine(links, "a R cross, cross R b", 2, pins)


def trammel():
    """Two shuttles in crossed open grooves, and a bar on their pins."""
    bed = cut(block(-70, 70, -70, 70, -12, 0), block(-70, 70, -6, 6, -6, 0), block(-6, 6, -70, 70, -6, 0))
    links = {
        "bed": bed,
        "a": fuse(block(28, 52, -6, 6, -6, 0), zrod(5, 0, 6, 40)),
        "b": fuse(block(-6, 6, 18, 42, -6, 0), zrod(5, 0, 6, 0, 30)),
        "bar": bar((40, 0), (0, 30), 1, 6, 12, 5),
    }
    return Machine(links, "bed P a, bed P b, a R bar, b R bar", 1)


def oldham_coupling():
    shafts = [xrod(10, -60, -14), xrod(10, 14, 60, 4, 3)]
    frame = fuse(block(-55, 55, -25, 25, -45, -35), *(block(x, x + 15, -15, 15, -35, 20) for x in (-55, 40)))
    tongues = [
        cad.common(block(-9, -4, -4, 4, -30, 30), xrod(40, -9, 9, 0, 3)),
        cad.common(block(4, 9, -30, 30, -1, 7), xrod(40, -9, 9, 0, 3)),
    ]
    links = {
        "frame": cut(frame, *shafts),
        "a": cut(fuse(shafts[0], xrod(40, -14, -4)), block(-9, -4, -4, 4, -30, 30)),
        "disc": fuse(xrod(40, -4, 4, 0, 3), *tongues),
        "b": cut(fuse(shafts[1], xrod(40, 4, 14, 4, 3)), block(4, 9, -30, 30, -1, 7)),
    }
    return Machine(links, "frame R a, frame R b, a P disc, disc P b", 1)


def geneva_at_rest():
    """The driver's disc lies in a hollow of the star, and its pin is clear of the slots."""
    slots = [cad.moved(block(12, 50, -3, 3, 0, 20), cad.rotation((0, 0, 1), 45 + 90 * n)) for n in range(4)]
    hollows = [
        zrod(50, 0, 20, 56 * math.cos(n * math.pi / 2), 56 * math.sin(n * math.pi / 2)) for n in range(4)
    ]
    star = drilled(cut(zrod(80, 6, 12), *slots, *hollows), 8, ORIGIN)
    driver = drilled(fuse(zrod(90, 0, 5, 56), zrod(50, 5, 12, 56), zrod(6, 5, 12, 96)), 8, (56, 0))
    frame = fuse(block(-50, 110, -50, 50, -6, 0), zrod(8, 0, 12), zrod(14, 0, 6), zrod(8, 0, 12, 56))
    joints = "frame R star, frame R driver, driver surface-surface star"
    return Machine({"frame": frame, "star": star, "driver": driver}, joints, 1)


def cam_and_roller():
    """The roller's spin is idle."""
    frame = fuse(block(-40, 90, -40, 70, -6, 0), zrod(8, 0, 8), zrod(8, 0, 16, 70, 38))
    links = {
        "frame": frame,
        "cam": drilled(zrod(44, 0, 8, 0, 4), 8, ORIGIN),
        "roller": ring(5, 24, 1, 8, 0, 38),
    }
    links["lever"] = fuse(drilled(bar((0, 38), (70, 38), 9, 15, 16, 0), 8, (70, 38)), zrod(5, 1, 9, 0, 38))
    return Machine(links, "frame R cam, frame R lever, lever R roller, cam surface-surface roller", 1)


def vise_with_plain_screw():
    """No thread is drawn. The screw's tip turns in the jaw, which slides on two rods."""
    rods = [xrod(8, 0, 150, y) for y in (-22, 22)]
    screw = fuse(xrod(12, 70, 190, 0, 8), xrod(8, 60, 70, 0, 8), xrod(20, 190, 205, 0, 8))
    ends = [block(x, x + 20, -35, 35, -15, 30) for x in (0, 130)]
    body = cut(fuse(block(0, 150, -35, 35, -25, -15), *ends), screw, *rods)
    links = {"body": [body, *rods], "jaw": cut(block(50, 70, -35, 35, -12, 30), screw, *rods)}
    links["screw"] = fuse(screw, yrod(8, -50, 50, 198, 8))
    return Machine(links, "body P jaw, body H screw, screw R jaw", 1)


def coupled_shafts():
    """A sleeve joins two shafts, and is longer than the stub in it."""
    one = fuse(xrod(16, -90, -12), xrod(8, -12, -3), xrod(60, -90, -80))
    other = fuse(xrod(8, 3, 90), xrod(50, 78, 90))
    frame = fuse(block(-70, 70, -20, 20, -50, -40), *(block(x, x + 20, -15, 15, -40, 15) for x in (-70, 50)))
    links = {"frame": cut(frame, one, other), "shaft": [one, other, ring(8, 18, -11.9, 12, rod=xrod)]}
    return Machine(links, "frame R shaft", 1)


def twin_parallelograms():
    """The bars on each side have pins of their own."""
    links = {"post": block(-15, 15, -20, 60, -20, 20), "head": block(85, 115, 10, 90, -20, 20)}
    pins = []
    for name, y in (("lower", 0), ("upper", 40)):
        links[name] = [bar((0, y), (100, y + 30), z, z + 4) for z in (20, -24)]
        pins += [zrod(6, z, z + 12, *at) for z in (12, -24) for at in ((0, y), (100, y + 30))]
    links |= {name: cut(links[name], *pins) for name in ("post", "head")}
    return Machine(links, "post R lower, post R upper, lower R head, upper R head", 1, pins)


def cover_in_grooves():
    """A lid that fills its grooves, a label that hovers over it, and a small tag on a peg: nothing moves."""
    lid = block(0, 150, 2, 98, 34, 36)
    box = cut(block(0, 180, 0, 100, 0, 40), block(0, 176, 4, 96, 4, 40), block(0, 180, 2, 98, 34, 36))
    box = fuse(box, zrod(2, 4, 8, 30, 30))
    tag = drilled(block(28, 37, 28, 32, 4, 6), 2, (30, 30))
    return Machine({"box": [box, lid, block(40, 80, 30, 60, 36.4, 37), tag]}, "", 0)


MACHINES = [
    engine_at_dead_centre,
    piston_half_out_of_its_barrel,
    radial_engine,
    block_on_long_pins,
    trammel,
    oldham_coupling,
    geneva_at_rest,
    cam_and_roller,
    vise_with_plain_screw,
    coupled_shafts,
    twin_parallelograms,
    cover_in_grooves,
]
