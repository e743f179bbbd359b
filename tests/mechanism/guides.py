"""Guides, pivots and end stops, and their look-alikes. `k` scales the parts; clearances stay as they are.

Each builder returns solids by name. The liaison that is judged is that of `a` and `b`.
"""

from liaisongraph_ingest.kernel import modelling as cad
from tests.mechanism.kit import (
    along_x,
    bar,
    block,
    bolt,
    bolted,
    cut,
    drilled,
    fuse,
    hexagon,
    nut,
    ring,
    xrod,
    zrod,
)
from tests.support.touching import oval

ORIGIN = (0, 0)


def _on_rail(k, outline, play):
    """`outline(grown)` gives the right half of the rail's section, upwards."""

    def section(grown):
        half = outline(grown)
        return [*half, *((-y, z) for y, z in reversed(half))]

    rail = along_x(section(0), 0, 120 * k)
    slider = block(40 * k, 70 * k, -20 * k, 20 * k, 2 * k, 20 * k)
    return {"a": rail, "b": cut(slider, along_x(section(play), 0, 120 * k))}


def dovetail(k, play=0.15):
    return _on_rail(
        k, lambda g: [(7 * k + g, 0), (13 * k + g, 10 * k), (13 * k + g, 10 * k + g + 0.01)], play
    )


def profile_rail(k, play=0.15):
    def outline(g):
        return [(5 * k + g, 0), (5 * k + g, 6 * k - g), (9 * k + g, 6 * k - g), (9 * k + g, 11 * k + g)]

    return _on_rail(k, outline, play)


def bar_through_a_wide_window(k):
    return profile_rail(k, 1.8 * k)


def _in_hub(k, shaft, bore):
    return {"a": shaft, "b": cut(block(-12 * k, 30 * k, -12 * k, 12 * k, 20 * k, 35 * k), bore)}


def _d_shaft(k, grown=0.0):
    return cut(zrod(10 * k + 2 * grown, 0, 60 * k), block(4 * k + grown, 9 * k, -9 * k, 9 * k, 0, 60 * k))


def d_shaft(k):
    return _in_hub(k, _d_shaft(k), _d_shaft(k, 0.1))


def d_shaft_in_a_round_bore(k):
    return _in_hub(k, _d_shaft(k), zrod(10 * k + 0.2, 0, 60 * k))


def oval_shaft(k):
    return _in_hub(k, oval(7 * k, 4 * k, 60 * k), oval(7 * k + 0.1, 4 * k + 0.1, 60 * k))


def _polygonal(k, sides):
    shaft, bore = (cad.prism(cad.regular_polygon(sides, 10 * k + play), 60 * k) for play in (0, 0.2))
    return _in_hub(k, shaft, bore)


def faceted_shaft(k):
    return _polygonal(k, 32)


def hexagonal_shaft(k):
    return _polygonal(k, 6)


def _pin_in(k, opening):
    lever = fuse(zrod(8 * k, 0, 12 * k), block(-6 * k, 40 * k, -6 * k, 6 * k, 12 * k, 17 * k))
    return {"a": cut(block(-40 * k, 40 * k, -15 * k, 15 * k, 0, 8 * k), opening), "b": lever}


def pin_in_a_slot(k):
    return _pin_in(k, bar((-15 * k, 0), (20 * k, 0), 0, 8 * k, 8 * k + 0.2, 0))


def pin_at_the_end_of_a_slot(k):
    return _pin_in(k, bar(ORIGIN, (25 * k, 0), 0, 8 * k, 8 * k, 0))


def pin_in_a_hole(k):
    return _pin_in(k, zrod(8 * k + 0.2, 0, 8 * k))


def _lever_on(k, screw, hole):
    plate = drilled(block(-20 * k, 60 * k, -20 * k, 20 * k, -10 * k, 0), 6 * k, ORIGIN)
    return {"a": plate, "b": bar(ORIGIN, (50 * k, 0), 0, 9.8 * k, 18 * k, hole), "screw": screw}


def shoulder_screw(k):
    screw = fuse(zrod(6 * k, -9.5 * k, 0), zrod(8 * k, 0, 10 * k), zrod(13 * k, 10 * k, 15.5 * k))
    return _lever_on(k, cut(screw, hexagon(4 * k, 12.5 * k, 15.5 * k)), 8 * k + 0.1)


def clamping_screw(k):
    return _lever_on(k, bolt(6 * k, -9 * k, 9.8 * k), 6.4 * k)


def _collar(k, tip):
    screw = cut(zrod(4 * k, tip, tip + 6 * k), hexagon(2 * k, tip + 3.5 * k, tip + 6 * k))
    hub = cut(block(-6 * k, 6 * k, -12 * k, 40 * k, -12 * k, 14 * k), xrod(10 * k, -6 * k, 6 * k))
    return {"a": xrod(10 * k, -30 * k, 40 * k), "b": cut(hub, zrod(4 * k, 0, 14 * k)), "screw": screw}


def set_screw(k):
    return _collar(k, 5 * k)


def set_screw_backed_off(k):
    return _collar(k, 7 * k)


def tie_rods(k, nuts=True):
    places = [(-25 * k, 0), (25 * k, 0)]
    plate = block(-35 * k, 35 * k, -20 * k, 20 * k, 0, 8 * k)
    solids = {"a": drilled(plate, 6.4 * k, *places), "tube": ring(26 * k, 32 * k, 8 * k, 92 * k)}
    solids["b"] = cad.moved(solids["a"], (0, 0, 92 * k))
    for number, at in enumerate(places):
        solids[f"rod{number}"] = zrod(6 * k, -8 * k, 108 * k, *at)
        for end, top in enumerate((0, 105.1 * k) if nuts else ()):
            solids[f"nut{number}{end}"] = nut(6 * k, top, *at)
    return solids


def guide_rods(k):
    return tie_rods(k, nuts=False)


def holes_across_a_gap(k, offset=0.0):
    other = bar((offset, 0), (offset, 60 * k), 6 * k, 10 * k, 14 * k, 6 * k)
    return {"a": bar(ORIGIN, (60 * k, 0), 0, 4 * k, 14 * k, 6 * k), "b": other}


def holes_out_of_line(k):
    return holes_across_a_gap(k, 7 * k)


def bolt_with_play(k):
    return holes_across_a_gap(k) | dict(zip(("screw", "nut"), bolted(6 * k, 0, 10 * k), strict=True))


def faces_sunk_a_little(k, depth=0.2):
    other = block(10 * k, 40 * k, 10 * k, 40 * k, 10 * k - depth, 30 * k)
    return {"a": block(0, 60 * k, 0, 60 * k, 0, 10 * k), "b": other}


def faces_that_clash(k):
    return faces_sunk_a_little(k, 7 * k)


def rollers_sunk_a_little(k, depth=0.1):
    return {"a": zrod(60 * k, 0, 30 * k), "b": zrod(40 * k, 0, 30 * k, 50 * k - depth)}


def rollers_apart(k):
    return rollers_sunk_a_little(k, -1.0 * k)


def piston_on_its_end_stop(k, bore=80):
    piston = fuse(zrod(20 * k, 0, 10 * k), zrod(8 * k, 10 * k, 100 * k))
    barrel = cut(zrod(28 * k, -5 * k, (bore + 5) * k), zrod(20 * k, 0, bore * k), piston)
    return {"a": barrel, "b": piston}


def shaft_on_its_shoulder(k):
    shaft = fuse(zrod(10 * k, -25 * k, 0), block(-10 * k, 40 * k, -10 * k, 10 * k, 0, 8 * k))
    return {"a": cut(block(-20 * k, 20 * k, -20 * k, 20 * k, -20 * k, 0), shaft), "b": shaft}


def slide_on_its_end_stop(k):
    solids = profile_rail(k, 0.0)
    return solids | {"a": fuse(solids["a"], block(30 * k, 40 * k, -6 * k, 6 * k, 0, 18 * k))}


def block_in_a_corner(k):
    seated = block(0, 20 * k, 0, 20 * k, 0, 20 * k)
    corner = cut(
        block(-5 * k, 60 * k, -5 * k, 60 * k, -5 * k, 30 * k), block(0, 60 * k, 0, 60 * k, 0, 30 * k)
    )
    return {"a": corner, "b": seated}


def lever_on_its_end_stop(k):
    stop = block(35 * k, 45 * k, -15 * k, -7 * k, 0, 6 * k)
    plate = fuse(block(-15 * k, 70 * k, -20 * k, 20 * k, -5 * k, 0), zrod(6 * k, 0, 6 * k), stop)
    return {"a": plate, "b": bar(ORIGIN, (55 * k, 0), 0, 6 * k, 14 * k, 6 * k)}


def lever_between_two_stops(k):
    solids = lever_on_its_end_stop(k)
    return solids | {"a": fuse(solids["a"], block(35 * k, 45 * k, 7 * k, 15 * k, 0, 6 * k))}
