"""Hinges, linkages and arms, drawn in the ways that designers draw them."""

from liaisongraph_ingest.kernel import modelling as cad
from tests.mechanism.kit import (
    Machine,
    bar,
    block,
    bolted,
    cut,
    drilled,
    fuse,
    ring,
    xrod,
    yrod,
    zrod,
)

A, B, C, D = (0, 0), (15, 30), (90, 60), (100, 0)
FOUR_BAR = "frame R crank, crank R coupler, coupler R rocker, rocker R frame"


def closed_hinge():
    """The leaves lie flat on each other."""
    knuckles = [ring(5, 10, z, z + 20) for z in (0, 20, 40)]
    leaves = [cut(block(0, 40, y, y + 2, 0, 60), zrod(10.6, 0, 60)) for y in (0, -2)]
    webs = [cut(block(0, 8, y, y + 2, z, z + 20), zrod(9, 0, 60)) for y, z in ((0, 0), (-2, 20), (0, 40))]
    one = fuse(leaves[0], knuckles[0], knuckles[2], webs[0], webs[2])
    return Machine({"a": one, "b": fuse(leaves[1], knuckles[1], webs[1])}, "a R b", 1, [zrod(5, 0, 60)])


def lid_on_two_hinges():
    box = cut(block(0, 120, 0, 80, 0, 40), block(3, 117, 3, 77, 3, 40))
    lid, pins = block(0, 120, 0, 80, 40, 44), []
    for x in (15, 85):
        box = fuse(box, xrod(10, x, x + 10, -6, 40), block(x, x + 10, -6, 0, 30, 38))
        lid = fuse(lid, xrod(10, x + 10, x + 20, -6, 40), block(x + 10, x + 20, -6, 0, 41, 44))
        pins.append(xrod(4, x, x + 20, -6, 40))
    return Machine({"box": cut(box, *pins), "lid": cut(lid, *pins)}, "box R lid", 1, pins)


def scissors():
    """Two bars that cross at their middles, on one bolt, with a washer between them."""
    one, other = bar((-60, -25), (60, 25), 0, 3, holes=0), bar((-60, 25), (60, -25), 4, 7, holes=0)
    links = {"a": drilled(one, 5, A), "b": drilled(other, 5, A)}
    return Machine(links, "a R b", 1, [*bolted(5, 0, 7), ring(5.3, 10, 3, 4)])


def lazy_tongs():
    """Two crosses with no pins drawn."""
    ends = {"a": (0, -1, 0), "b": (0, 1, 3), "c": (80, -1, 0), "d": (80, 1, 3)}
    links = {
        name: drilled(bar((x, 30 * s), (x + 80, -30 * s), z, z + 3), 6, (x + 40, 0))
        for name, (x, s, z) in ends.items()
    }
    return Machine(links, "a R b, c R d, a R d, b R c", 1)


def bolted_four_bar():
    links = {"frame": bar(A, D, 0, 4, 30), "crank": bar(A, B, 4, 8), "rocker": bar(D, C, 4, 8)}
    hardware = [*bolted(6, 0, 8, *A), *bolted(6, 0, 8, *D), *bolted(6, 4, 12, *B), *bolted(6, 4, 12, *C)]
    return Machine({**links, "coupler": bar(B, C, 8, 12)}, FOUR_BAR, 1, hardware)


def spaced_four_bar():
    """Loose pins, and air between the bars."""
    links = {"frame": bar(A, D, 0, 4, 30), "crank": bar(A, B, 6, 10), "rocker": bar(D, C, 6, 10)}
    pins = [zrod(5.8, z, z + 10, *at) for at, z in ((A, 0), (D, 0), (B, 6), (C, 6))]
    return Machine({**links, "coupler": bar(B, C, 12, 16)}, FOUR_BAR, 1, pins)


def pinned_triangle():
    bars = [bar(A, D, 0, 4), bar(A, C, 4, 8), bar(D, C, 8, 12)]
    return Machine({"truss": bars}, "", 0, [zrod(6, 0, 8, *A), zrod(6, 0, 12, *D), zrod(6, 4, 12, *C)])


def bracket_on_one_bolt():
    angle = drilled(fuse(block(-10, 25, -12, 12, 5, 8), block(22, 25, -12, 12, 8, 40)), 6.4, A)
    return Machine({"plate": [drilled(block(-30, 90, -40, 40, 0, 5), 6.4, A), angle]}, "", 0, bolted(6, 0, 8))


def _robot(gap, spigot):
    """A base, a turret, an arm, a forearm and a tool flange. Spigots are short, as in models of robots."""
    base = fuse(block(-70, 70, -70, 70, 0, 10), zrod(100, 10, 50 - gap))
    turret = fuse(zrod(100, 50, 70), block(-30, 30, -30, 28, 70, 120), yrod(70, -30, 30 - gap, 0, 120))
    arm = fuse(yrod(70, 30, 60, 0, 120), block(-22, 22, 34, 58, 120, 320), yrod(56, 30, 60, 0, 320))
    fore = fuse(yrod(56, -20, 30 - gap, 0, 320), xrod(40, 0, 180 - gap, 0, 320))
    tool = fuse(xrod(40, 180, 195, 0, 320), block(195, 235, -6, 6, 300, 340))
    links = [base, turret, arm, fore, tool]
    bosses = [
        zrod(60, 40, 50),
        yrod(40, 20, 30, 0, 120),
        yrod(30, 20, 30, 0, 320),
        xrod(20, 172, 180, 0, 320),
    ]
    for number, boss in enumerate(bosses if spigot else ()):
        links[number : number + 2] = cut(links[number], boss), fuse(links[number + 1], boss)
    named = dict(zip(("base", "turret", "arm", "fore", "tool"), links, strict=True))
    return Machine(named, "base R turret, turret R arm, arm R fore, fore R tool", 4)


def robot_on_spigots():
    return _robot(0, True)


def robot_on_round_faces():
    return _robot(0, False)


def robot_with_air_between_faces():
    return _robot(1, False)


def arm_in_forks():
    """No pins, and 2 mm of air beside each eye."""
    cheeks = [bar((0, -40), A, z, z + 6, 30, 0) for z in (-14, 8)]
    base = drilled(fuse(block(-50, 50, -60, -40, -40, 40), *cheeks), 8, A)
    fork = fuse(*(bar((70, 0), (100, 0), z, z + 4, 20, 0) for z in (-10, 6)), block(60, 75, -10, 10, -10, 10))
    arm = drilled(fuse(bar(A, (62, 0), -6, 6, 20, 0), fork), 8, A, (100, 0))
    hand = drilled(bar((100, 0), (150, 40), -4, 4, 18, 0), 8, (100, 0))
    return Machine({"base": base, "arm": arm, "hand": hand}, "base R arm, arm R hand", 2)


def see_saw():
    """A beam that is balanced on its pin, in a fork."""
    stand = fuse(block(-30, 30, -60, -50, -20, 20), *(block(-10, 10, -50, 10, z, z + 5) for z in (-10, 5)))
    links = {"stand": drilled(stand, 6, A), "beam": drilled(block(-90, 90, -8, 8, -5, 5), 6, A)}
    return Machine(links, "stand R beam", 1, [zrod(6, -10, 10)])


def gimbal():
    """Rings on stub pins."""
    pins = [xrod(5, 42, 58), xrod(5, -58, -42), yrod(5, 31, 47), yrod(5, -47, -31)]
    rings = {"outer": ring(104, 116, -6, 6), "middle": ring(84, 96, -6, 6), "inner": ring(60, 74, -6, 6)}
    links = {name: cut(solid, *pins) for name, solid in rings.items()}
    return Machine(links, "outer R middle, middle R inner", 2, pins)


def hooke_joint():
    """A block with four pins between two forks."""
    pins = [yrod(6, 3, 16), yrod(6, -16, -3), zrod(6, 3, 16), zrod(6, -16, -3)]
    one = cut(fuse(block(-30, 8, -16, 16, -7, 7), xrod(14, -80, -30)), block(-22, 8, -10, 10, -7, 7), *pins)
    other = cut(fuse(block(-8, 30, -7, 7, -16, 16), xrod(14, 30, 80)), block(-8, 22, -7, 7, -10, 10), *pins)
    links = {"a": one, "cross": cut(block(-7, 7, -10, 10, -10, 10), *pins), "b": other}
    return Machine(links, "a R cross, cross R b", 2, pins)


def slotted_lever():
    """A quick-return drive: the crank's block slides in the lever."""
    frame = fuse(block(-40, 160, -40, 40, -6, 0), zrod(8, 0, 14), zrod(8, 0, 6, 80, -25))
    crank = fuse(drilled(bar((80, -25), (80, 0), 0, 6, 16, 0), 8, (80, -25)), zrod(6, 6, 14, 80, 0))
    lever = cut(drilled(bar(A, (140, 0), 7, 14, 24, 0), 8, A), block(40, 125, -6, 6, 0, 20))
    links = {"frame": frame, "crank": crank, "lever": lever}
    links["die"] = drilled(block(70, 90, -6, 6, 7, 14), 6, (80, 0))
    return Machine(links, "frame R crank, frame R lever, crank R die, die P lever", 1)


def boom_and_cylinder():
    """A barrel and a rod with no piston drawn, between a post and a boom."""
    pivots = [(0, 100), A, (150, 0)]
    post = drilled(
        fuse(block(-20, 12, -30, 120, -22, -10), block(-60, 60, -40, -30, -50, 30)), 8, *pivots[:2]
    )
    boom = drilled(bar((0, 100), (150, 0), -10, -2, 20, 0), 8, (0, 100), (150, 0))
    barrel = cut(fuse(zrod(18, 0, 18), xrod(18, 6, 95, 0, 9)), xrod(10, 14, 95, 0, 9), zrod(8, 0, 18))
    rod = drilled(fuse(xrod(10, 60, 145, 0, 9), zrod(18, 0, 18, 150)), 8, (150, 0))
    pins = [zrod(8, -22, -2, 0, 100), zrod(8, -22, 18), zrod(8, -10, 18, 150)]
    links = {"post": post, "boom": boom, "barrel": barrel, "rod": rod}
    return Machine(links, "post R boom, post R barrel, barrel P rod, rod R boom", 1, pins)


def rod_on_two_balls():
    """The rod's spin between its balls is idle."""
    balls = [cad.sphere(5, (0, 40, 20)), cad.sphere(5, (90, 0, 45))]
    frame = fuse(block(-30, 120, -30, 30, -8, 0), zrod(8, 0, 6), block(80, 100, -30, -22, 0, 30))
    frame = fuse(frame, yrod(6, -22, -16, 90, 20))
    crank = fuse(drilled(bar(A, (0, 40), 0, 6, 16, 0), 8, A), zrod(4, 6, 17, 0, 40), balls[0])
    rocker = fuse(block(84, 96, -22, -16, 12, 50), yrod(4, -16, -3, 90, 45), balls[1])
    shank = cad.cylinder(2.5, (90**2 + 40**2 + 25**2) ** 0.5, (0, 40, 20), (90, -40, 25))
    rod = cut(fuse(shank, zrod(14, 17.5, 22.5, 0, 40), yrod(14, -2.5, 2.5, 90, 45)), *balls)
    links = {"frame": frame, "crank": crank, "rocker": cut(rocker, frame), "rod": rod}
    return Machine(links, "frame R crank, frame R rocker, crank S rod, rod S rocker", 1)


MACHINES = [
    closed_hinge,
    lid_on_two_hinges,
    scissors,
    lazy_tongs,
    bolted_four_bar,
    spaced_four_bar,
    pinned_triangle,
    bracket_on_one_bolt,
    robot_on_spigots,
    robot_on_round_faces,
    robot_with_air_between_faces,
    arm_in_forks,
    see_saw,
    gimbal,
    hooke_joint,
    slotted_lever,
    boom_and_cylinder,
    rod_on_two_balls,
]
