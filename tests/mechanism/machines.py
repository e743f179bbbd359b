"""Shafts, wheels, engines and slides, drawn in the ways that designers draw them."""

from liaisongraph_ingest.kernel import modelling as cad
from tests.mechanism.kit import (
    Machine,
    along_x,
    bar,
    block,
    bolt,
    bolted,
    cut,
    drilled,
    fuse,
    ring,
    xrod,
    yrod,
    zrod,
)

ORIGIN = (0, 0)


def _fork(gap, hole):
    cheeks = [block(-15, 15, -15, 60, z, z + 4) for z in (-gap - 4, gap)]
    return drilled(fuse(block(-30, 30, 60, 66, -30, 30), *cheeks), hole, ORIGIN)


def wheel_on_a_bolt():
    """The wheel fills its fork."""
    links = {"fork": _fork(10, 8), "wheel": ring(8, 80, -10, 10)}
    return Machine(links, "fork R wheel", 1, bolted(8, -14, 14))


def tyre_on_a_bushed_wheel():
    links = {"fork": _fork(12, 8), "wheel": [ring(12, 70, -10, 10), ring(70, 90, -10, 10)]}
    return Machine(links, "fork R wheel", 1, [zrod(8, -16, 16), ring(8, 12, -12, 12)])


def cart():
    """Two axles through a chassis, with a wheel on each end."""
    axles = {name: yrod(6, -52, 52, x) for name, x in (("front", 50), ("rear", -50))}
    links = {"chassis": cut(block(-80, 80, -40, 40, -8, 12), *axles.values())}
    for name, x in (("front", 50), ("rear", -50)):
        links[name] = [axles[name], *(ring(6, 50, y, y + 10, x, rod=yrod) for y in (-52, 42))]
    return Machine(links, "chassis R front, chassis R rear", 2)


def wheels_on_stubs():
    stubs = [(x, y) for x in (-50, 50) for y in (-52, 40)]
    links = {f"w{n}": ring(6, 50, y, y + 12, x, rod=yrod) for n, (x, y) in enumerate(stubs)}
    chassis = fuse(block(-80, 80, -40, 40, -8, 12), *(yrod(6, y, y + 12, x) for x, y in stubs))
    return Machine({"chassis": chassis, **links}, ", ".join(f"chassis R {name}" for name in links), 4)


def shaft_in_two_pedestals():
    """Nothing is fastened: neither the pedestals to the bed, nor the flywheel and crank to the shaft."""
    shaft = xrod(12, -75, 75, 0, 60)
    posts = [cut(block(x, x + 14, -20, 20, 0, 75), shaft) for x in (-54, 40)]
    crank = cut(fuse(block(63, 75, -10, 10, 50, 110), xrod(10, 75, 110, 0, 102)), shaft)
    rotor = [shaft, ring(12, 100, -10, 10, 0, 60, rod=xrod), crank]
    return Machine({"bed": [block(-60, 60, -40, 40, -8, 0), *posts], "rotor": rotor}, "bed R rotor", 1)


def shaft_in_split_housing():
    """A plummer block with its cap and two half shells."""
    shaft = fuse(xrod(20, -70, 70), xrod(70, 40, 55))
    shell = ring(20, 26, -15, 15, rod=xrod)
    halves = [block(-15, 15, -35, 35, -30, 0), block(-15, 15, -35, 35, 0, 20)]
    housing = [drilled(cut(half, xrod(26, -15, 15)), 6.4, (0, 25), (0, -25)) for half in halves]
    shells = [cad.common(shell, half) for half in halves]
    hardware = [*bolted(6, -30, 20, 0, 25), *bolted(6, -30, 20, 0, -25)]
    return Machine({"housing": housing + shells, "shaft": shaft}, "housing R shaft", 1, hardware)


def butterfly_valve():
    stem = zrod(8, -38, 60)
    body = cut(fuse(ring(60, 84, -12, 12, rod=xrod), zrod(18, 36, 50)), stem)
    rotor = [stem, cut(xrod(58, -6, 6), stem), drilled(bar(ORIGIN, (0, 90), 52, 60, 16, 0), 8, ORIGIN)]
    return Machine({"body": body, "stem": rotor}, "body R stem", 1)


def engine():
    """A piston with rings and a wrist pin in a finned barrel, and a crank in its case."""
    case = fuse(block(-40, 130, -40, 40, -24, -12), block(70, 125, -22, 22, -12, 22))
    case = drilled(cut(case, xrod(30, 70, 125)), 10, ORIGIN)
    crank = fuse(zrod(10, -40, -10), zrod(50, -11, -4), zrod(8, -4, 4, 0, 15))
    wrist, rings = zrod(6, -14, 14, 90), [ring(27, 30, x, x + 1.5, rod=xrod) for x in (98, 101)]
    piston = cut(xrod(29.9, 80, 105), block(80, 97, -11, 11, -4, 4), wrist, *rings)
    rod = drilled(drilled(bar((0, 15), (90, 0), -4, 4, 12, 0), 8, (0, 15)), 6, (90, 0))
    links = {"case": case, "crank": [crank, ring(10, 90, -40, -28)], "rod": rod, "piston": [piston, *rings]}
    return Machine(links, "case R crank, crank R rod, rod R piston, case P piston", 1, [wrist])


def built_up_crank():
    """Two webs, a crank pin and two journals, each a solid of its own."""
    journals, pin = [zrod(10, 5, 40), zrod(10, -40, -5)], zrod(8, -11, 11, 0, 18)
    webs = [cut(bar(ORIGIN, (0, 18), z, z + 6, 18, 0), pin, *journals) for z in (5, -11)]
    frame = cut(block(-20, 130, -20, 20, -24, 24), block(-20, 60, -20, 20, -12, 12), *journals)
    frame = cut(frame, xrod(26, 60, 130))
    wrist = zrod(6, -12, 12, 85)
    piston = cut(xrod(26, 76, 100), block(76, 93, -13, 13, -4, 4), wrist)
    rod = cut(bar((0, 18), (85, 0), -4, 4, 12, 0), pin, wrist)
    links = {"frame": frame, "crank": [*webs, *journals], "rod": rod, "piston": piston}
    joints = "frame R crank, crank R rod, rod R piston, frame P piston"
    return Machine(links, joints, 1, [pin, wrist])


def oscillating_engine():
    frame = drilled(block(-30, 110, -25, 25, -8, 0), 6, ORIGIN, (80, 0))
    crank = fuse(zrod(6, -20, 1), zrod(36, 1, 5), zrod(4, 5, 14, 12))
    barrel = cut(fuse(block(55, 100, -10, 10, 0, 20), zrod(6, -8, 28, 80)), xrod(12, 55, 96, 0, 10))
    piston = drilled(fuse(xrod(12, 70, 82, 0, 10), xrod(5, 14, 70, 0, 10), zrod(9, 7, 13, 12)), 4, (12, 0))
    links = {"frame": frame, "crank": crank, "barrel": barrel, "piston": piston}
    return Machine(links, "frame R crank, frame R barrel, crank R piston, barrel P piston", 1)


def cylinder_with_loose_piston():
    """The piston sits on a step of its rod, and the caps sit in the tube."""
    rod = fuse(xrod(16, 50, 190), xrod(10, 34, 50))
    caps = [fuse(xrod(48, -10, 0), xrod(40, 0, 8)), cut(fuse(xrod(48, 140, 150), xrod(40, 130, 140)), rod)]
    links = {"body": [ring(40, 48, 0, 140, rod=xrod), *caps], "rod": [rod, ring(10, 40, 34, 50, rod=xrod)]}
    return Machine(links, "body P rod", 1)


def carriage_on_sleeves():
    """Two rods between end blocks, and four plain sleeves for linear bearings."""
    rods = [xrod(8, -110, 110, y) for y in (-25, 25)]
    ends = [cut(block(x, x + 15, -40, 40, -15, 12), *rods) for x in (-110, 95)]
    sleeves = [ring(8, 15, x, x + 24, y, rod=xrod) for x in (-26, 2) for y in (-25, 25)]
    carriage = cut(block(-26, 26, -38, 38, -11, 11), *(xrod(15, -26, 26, y) for y in (-25, 25)))
    frame = [block(-110, 110, -40, 40, -21, -15), *ends, *rods]
    return Machine({"frame": frame, "carriage": [carriage, *sleeves]}, "frame P carriage", 1)


def table_on_four_blocks():
    """The rods stand in four supports, and the table lies on four blocks. No screws are drawn."""
    rods = [xrod(8, -110, 110, y) for y in (-30, 30)]
    posts = [cut(block(x, x + 12, y - 10, y + 10, -20, 8), *rods) for x in (-110, 98) for y in (-30, 30)]
    blocks = [cut(block(x, x + 25, y - 12, y + 12, -10, 10), *rods) for x in (-35, 10) for y in (-30, 30)]
    frame = [block(-120, 120, -50, 50, -26, -20), *posts, *rods]
    return Machine({"frame": frame, "table": [block(-40, 40, -45, 45, 10, 15), *blocks]}, "frame P table", 1)


def carriage_on_wheels():
    """Four wheels run in the grooves of a rail."""
    grooves = [along_x([(10 * s, 4), (6 * s, 0), (10 * s, -4)], -150, 150) for s in (-1, 1)]
    axles = [(x, y) for x in (-20, 20) for y in (-20, 20)]
    outline = [(2.5, -5), (9, -5), (12, -2), (12, 2), (9, 5), (2.5, 5)]
    links = {f"w{n}": cad.revolve(outline, (x, y, 0)) for n, (x, y) in enumerate(axles)}
    joints = ", ".join(f"plate R {name}" for name in links)
    links["plate"] = fuse(block(-35, 35, -35, 35, 12, 16), *(zrod(5, -5, 12, *at) for at in axles))
    links["rail"] = cut(block(-150, 150, -10, 10, -10, 10), *grooves)
    return Machine(links, f"rail P plate, {joints}", 1)


def jaw_with_keeper():
    """A vise's jaw lies on its bed, and a plate below holds it down."""
    bed = cut(
        fuse(block(0, 160, -30, 30, 0, 12), block(0, 20, -30, 30, 12, 45)), block(25, 150, -8, 8, 0, 12)
    )
    holes = [(70, 0), (90, 0)]
    jaw = drilled(fuse(block(60, 100, -30, 30, 12, 45), block(60, 100, -8, 8, 0, 12)), 5, *holes)
    keeper = drilled(block(60, 100, -16, 16, -5, 0), 5.3, *holes)
    screws = [cad.moved(bolt(5, -15, 5, *at), cad.rotation((1, 0, 0), 180)) for at in holes]
    return Machine({"bed": bed, "jaw": [jaw, keeper]}, "bed P jaw", 1, screws)


def cross_slide():
    tails = [[(-w, z), (w, z), (w + 5, z + 8), (-w - 5, z + 8)] for w, z in ((12, 0), (10, 20))]
    lower, upper = along_x(tails[0], -60, 60), along_x(tails[1], -35, 35)
    upper = cad.moved(upper, cad.rotation((0, 0, 1), 90))
    links = {"bed": fuse(block(-60, 60, -30, 30, -12, 0), lower)}
    links["saddle"] = fuse(cut(block(-30, 30, -35, 35, 0, 20), lower), upper)
    links["table"] = cut(block(-30, 30, -25, 25, 20, 38), upper)
    return Machine(links, "bed P saddle, saddle P table", 2)


def table_on_legs():
    """Round legs in blind holes, with round feet: nothing moves."""
    corners = [(x, y) for x in (-80, 80) for y in (-50, 50)]
    legs = [zrod(20, -150, 8, *at) for at in corners]
    feet = [cut(zrod(36, -158, -140, *at), leg) for at, leg in zip(corners, legs, strict=True)]
    return Machine({"table": [cut(block(-100, 100, -70, 70, 0, 15), *legs), *legs, *feet]}, "", 0)


def boards_on_spacers():
    corners = [(x, y) for x in (-40, 40) for y in (-25, 25)]
    boards = [drilled(block(-50, 50, -35, 35, z, z + 2), 3.2, *corners) for z in (0, 22)]
    return Machine({"stack": [*boards, *(ring(3.2, 6, 2, 22, *at) for at in corners)]}, "", 0)


def flanged_pipe():
    """An elbow's stub and a pipe in slip-on flanges, with a gasket and no bolts."""
    holes = [(35, 0), (-35, 0), (0, 35), (0, -35)]
    flanges = [drilled(ring(40, 90, z, z + 10), 9, *holes) for z in (1, -11)]
    pipes = [ring(34, 40, 1, 150), ring(34, 40, -120, -1)]
    return Machine({"pipe": [*flanges, *pipes, ring(34, 58, -1, 1)]}, "", 0)


MACHINES = [
    wheel_on_a_bolt,
    tyre_on_a_bushed_wheel,
    cart,
    wheels_on_stubs,
    shaft_in_two_pedestals,
    shaft_in_split_housing,
    butterfly_valve,
    engine,
    built_up_crank,
    oscillating_engine,
    cylinder_with_loose_piston,
    carriage_on_sleeves,
    table_on_four_blocks,
    carriage_on_wheels,
    jaw_with_keeper,
    cross_slide,
    table_on_legs,
    boards_on_spacers,
    flanged_pipe,
]
