"""Hand tools, fixtures and wheels, with their screws, rivets and bearings."""

from tests.mechanism.kit import Machine, bar, block, bolted, cut, drilled, fuse, ring, xrod, yrod, zrod

ORIGIN = (0, 0)


def _rivet(low, high, x=0.0, y=0.0):
    return fuse(zrod(4, low, high, x, y), zrod(7, low - 1.5, low, x, y), zrod(7, high, high + 1.5, x, y))


def closed_pliers():
    """The jaws touch, and the halves cross at a rivet."""
    halves = []
    for side, z in ((1, 0), (-1, 4)):
        y = min(0, 6 * side)
        jaw = block(10, 35, y, y + 6, 0, 8)
        handle = bar(ORIGIN, (-100, -22 * side), z, z + 4, 9, 0)
        neck = block(0, 12, y, y + 6, z, z + 4)
        halves.append(drilled(fuse(zrod(18, z, z + 4), jaw, neck, handle), 4, ORIGIN))
    return Machine({"a": halves[0], "b": halves[1]}, "a R b", 1, [_rivet(0, 8)])


def toggle_clamp():
    """Each link but the base is a pair of plates."""
    a, b, c, d = (0, 0), (10, 35), (45, 55), (40, 0)
    base = drilled(fuse(block(-15, 55, -20, 8, -2, 2), block(-15, 55, -24, -20, -20, 20)), 4, a, d)
    links = {"base": base, "strap": bar(b, c, -2, 2, 10, 4)}
    links["arm"] = [fuse(bar(a, b, z, z + 2, 10, 4), block(-70, 3, 18, 26, z, z + 2)) for z in (2, -4)]
    links["handle"] = [bar(d, c, z, z + 2, 10, 4) for z in (2, -4)]
    joints = "base R arm, base R handle, arm R strap, strap R handle"
    return Machine(links, joints, 1, [_rivet(-4, 4, *at) for at in (a, b, c, d)])


def scissor_lift():
    """One end of each bar runs in a slot."""
    links, pins = {}, [zrod(6, 0, 8, 50, 30)]
    for name, y in (("base", 0), ("table", 60)):
        plate = drilled(block(-15, 140, y - 10, y + 10, -6, 0), 6, (0, y))
        links[name] = cut(plate, bar((70, y), (125, y), -6, 0, 6, 0))
    for name, y, z in (("a", 0, 0), ("b", 60, 4)):
        ends = [(0, y), (100, 60 - y)]
        links[name] = drilled(bar(*ends, z, z + 4), 6, (50, 30))
        pins += [zrod(6, -6, z + 4, *at) for at in ends]
    return Machine(links, "a R b, base R a, table R b, base slot b, table slot a", 1, pins)


def caster():
    """The fork swivels on a kingpin with a washer under the plate."""
    plate = drilled(block(-35, 35, -35, 35, 52, 56), 8, ORIGIN)
    cheeks = [block(-10, 35, y, y + 3, -10, 46) for y in (-15, 12)]
    axle = yrod(8, -18, 18, 22, 0)
    fork = cut(drilled(fuse(block(-15, 35, -15, 15, 46, 50), *cheeks), 8, ORIGIN), axle)
    links = {"plate": plate, "fork": fork, "wheel": ring(8.2, 64, -10, 10, 22, rod=yrod)}
    return Machine(links, "plate R fork, fork R wheel", 2, [axle, ring(8.4, 24, 50, 52), *bolted(8, 46, 56)])


def pulley_on_plain_rings():
    """Two plain rings stand for ball bearings, on a bolt with a spacer."""
    rings = [ring(8, 22, z, z + 7) for z in (10, 20)]
    pulley = cut(ring(18, 60, 10, 27), *(zrod(22, z, z + 7) for z in (10, 20)))
    links = {"plate": drilled(block(-40, 90, -40, 40, 0, 6), 8.4, ORIGIN), "pulley": pulley}
    return Machine(links, "plate R pulley", 1, [*rings, ring(8.2, 12, 6, 10), *bolted(8, 0, 27)])


def arm_on_a_plain_ring():
    """A slewing ring that is one solid lies between a base and a turret, and a boom pivots on the turret."""
    base = cut(block(-80, 80, -60, 60, -20, 0), zrod(80, -10, 0), zrod(72, -20, 0))
    turret = fuse(zrod(60, -10, 2), zrod(100, 2, 10), block(-15, 15, -5, 5, 10, 70))
    pin = yrod(8, -5, 15, 0, 55)
    boom = cut(block(-10, 160, 5, 15, 45, 65), pin)
    links = {"base": base, "turret": cut(turret, pin), "boom": boom}
    return Machine(links, "base R turret, turret R boom", 2, [ring(60, 80, -10, 0), pin])


def c_clamp():
    """The spindle is drawn plain, with a tommy bar and a pad."""
    tommy = xrod(5, -40, 40, 0, 128)
    spindle = cut(fuse(zrod(10, 30, 120), zrod(16, 120, 136), zrod(6, 24, 30)), tommy)
    frame = cut(block(-12, 70, -9, 9, -15, 85), block(-12, 52, -9, 9, 0, 65), spindle)
    idle = [tommy, cut(zrod(20, 20, 30), spindle)]
    return Machine({"frame": frame, "spindle": spindle}, "frame H spindle", 1, idle)


def telescope():
    """Two square tubes, with play."""
    outer = cut(block(0, 200, -15, 15, -15, 15), block(0, 200, -13, 13, -13, 13))
    inner = cut(block(110, 320, -12.8, 12.8, -12.8, 12.8), block(110, 320, -11, 11, -11, 11))
    return Machine({"outer": outer, "inner": inner}, "outer P inner", 1)


def drawer_half_open():
    case = cut(block(0, 150, -60, 60, 0, 60), block(4, 150, -56, 56, 4, 56))
    drawer = cut(block(70, 216, -55.7, 55.7, 4, 55.5), block(73, 213, -52, 52, 7, 56))
    return Machine({"case": case, "drawer": drawer}, "case P drawer", 1)


def closed_gripper():
    """A rod pulls two fingers shut through two straps. The fingertips touch."""
    palm = fuse(block(-50, 10, -35, 35, -8, 0), block(-50, -30, -10, 10, 0, 14))
    rod = fuse(xrod(6, -75, -18, 0, 7), block(-18, -8, -12, 12, 4, 8))
    links, joints, pins = {}, "palm P rod", []
    for name, side in (("left", 1), ("right", -1)):
        pivot, knee, root = (0, 28 * side), (20, 20 * side), (-13, 7 * side)
        tip = block(50, 65, min(0, 22 * side), max(0, 22 * side), 0, 8)
        finger = fuse(bar(pivot, knee, 0, 8, 10, 0), bar(knee, (55, 17 * side), 0, 8, 10, 0), tip)
        links[name], links[f"{name}-strap"] = drilled(finger, 4, pivot, knee), bar(root, knee, 8, 11, 8, 4)
        pins += [zrod(4, -8, 8, *pivot), zrod(4, 0, 11, *knee), zrod(4, 4, 11, *root)]
        joints += f", palm R {name}, {name} R {name}-strap, {name}-strap R rod"
    links |= {"palm": cut(palm, rod, *pins), "rod": cut(rod, *pins)}
    return Machine(links, joints, 1, pins)


def wheel_on_a_hub():
    """A wheel is bolted to a hub, which an end screw holds on a shaft in two bushes."""
    shaft = fuse(zrod(10, -50, 20), zrod(30, -58, -50))
    holes = [(14, 0), (-14, 0)]
    hub = drilled(cut(fuse(zrod(20, 2, 15), zrod(40, 15, 20)), shaft), 4, *holes)
    wheel = [shaft, hub, drilled(ring(12, 100, 20, 30), 4, *holes), ring(100, 116, 18, 32)]
    bushes = [fuse(ring(10, 14, -8, 0), ring(10, 18, 0, 2)), ring(10, 14, -45, -37)]
    frame = cut(block(-25, 150, -25, 25, -45, 0), zrod(14, -45, 0))
    hardware = [each for at in holes for each in bolted(4, 15, 30, *at)]
    return Machine({"frame": frame, "wheel": wheel}, "frame R wheel", 1, [*bushes, *hardware])


def clamped_column():
    """A split clamp with one screw holds an arm on a round column."""
    column = xrod(20, 0, 250)
    arm = cut(block(150, 175, -35, 120, -16, 16), column, block(150, 175, -35, 0, -1, 1))
    stand = [fuse(block(-15, 15, -60, 120, -60, 60), column), drilled(arm, 6.4, (162, -24))]
    return Machine({"stand": stand}, "", 0, bolted(6, -16, 16, 162, -24))


MACHINES = [
    closed_pliers,
    toggle_clamp,
    scissor_lift,
    caster,
    pulley_on_plain_rings,
    arm_on_a_plain_ring,
    c_clamp,
    telescope,
    drawer_half_open,
    closed_gripper,
    wheel_on_a_hub,
    clamped_column,
]
