"""Small drives and their look-alikes. Each maps part names to solids."""

import math

import numpy as np
import shapely

from liaisongraph_ingest.kernel import modelling as cad

from .wheels import band, belt_line, bevel, disc, extruded, helical, outline, rack, ring, spur, threaded

X, Y = (1, 0, 0), (0, 1, 0)


def helical_pair(halves=1):
    wheel = cad.moved(helical(12, 2, -20, 0.5, halves), (20, 0, 0))
    return {"pinion": helical(8, 2, 20, 0, halves), "wheel": wheel}


def planetary():
    return {"sun": spur(12, 2), "planet": spur(8, 2, (20, 0, 0), 0.5), "ring": ring(28, 2, 0.5)}


def bevel_pair():
    return {"wheel": bevel(15, 10, 2), "pinion": cad.moved(bevel(10, 15, 2, 0.5), cad.placement(axis=X))}


def worm_drive(starts=2, hand=-1):
    worm = threaded(9, 2 * math.pi, 4, starts, hand)
    return {"worm": cad.moved(worm, cad.placement((29.5, -4 * math.pi, 4), Y)), "wheel": spur(20, 2)}


def rack_and_pinion():
    return {"rack": rack(6, 2), "pinion": spur(12, 2, (5 * math.pi, 12, 0))}


def sectors():
    """The fingers of a gripper: five teeth of 24 on each arm, drawn out of phase and a little apart."""
    finger = cad.prism([*outline(24, 2, -2, drawn=5).tolist(), (-40, 9), (-40, -2)], 5)
    return {"left": finger, "right": cad.moved(finger, cad.placement((50, 0, 0), turn=180))}


def discs(first=39, second=63, distance=48):
    plate = cad.box(120, 70, 5, (-30, -35, -5))
    wheels = {
        name: cad.cut(disc(diameter, x), disc(8, x))
        for name, diameter, x in (("small", first, 0), ("large", second, distance))
    }
    return {"plate": cad.fuse(plate, disc(8, 0), disc(8, distance)), **wheels}


def two_pitches():
    return {"fine": spur(16, 1.5), "coarse": spur(8, 3, (24, 0, 0), 0.5)}


def gears_apart():
    return {"pinion": spur(8, 2), "wheel": spur(12, 2, (25, 0, 0))}


def fins():
    """A wheel against a heat sink, whose fins have the wheel's pitch, and a disc with a ring of windows."""
    sink = cad.cut(cad.box(45, 14, 8), *(cad.box(3, 4, 8, (2 + 2 * math.pi * n, 10, 0)) for n in range(7)))
    window = cad.box(5, 3, 8, (9, -1.5, 0))
    windows = [cad.moved(window, cad.placement(turn=40 * n)) for n in range(9)]
    return {"sink": sink, "disc": cad.moved(cad.cut(disc(36, 0), *windows), (22, 32, 0))}


def flat_belt(clearance=0.0):
    inside = belt_line((20 + 2 * clearance, 0), (50 + 2 * clearance, 80))
    return {"small": disc(20, 0), "large": disc(50, 80), "belt": extruded(band(inside, 1.5))}


def round_belt():
    ends = [cad.torus(16.5, 1.5, (x, 0, 4)) for x in (0, 70)]
    halves = [cad.cut(end, cad.box(70, 60, 8, (0, -30, 0))) for end in ends]
    spans = [cad.cylinder(1.5, 70, (0, y, 4), X) for y in (-16.5, 16.5)]
    return {"small": disc(30, 0), "large": disc(30, 70), "belt": cad.fuse(spans[0], *halves, spans[1])}


def pulley(teeth, x):
    return spur(teeth, 5 / math.pi, (x, 0, 0), root=0.9, tip=0.0)


def timing_belt():
    inside = belt_line((10 * 5 / math.pi, 0), (25 * 5 / math.pi, 70))
    return {"small": pulley(10, 0), "large": pulley(25, 70), "belt": extruded(band(inside, 1.5))}


def vee_belt():
    """The belt lies 1 mm above the bottom of each groove."""
    grooved = {
        name: cad.revolve(
            [(0, 0), (r + 7, 0), (r + 7, 1), (r, 4), (r, 8), (r + 7, 11), (r + 7, 12), (0, 12)], (x, 0, 0)
        )
        for name, r, x in (("small", 15, 0), ("large", 35, 150))
    }
    return grooved | {"belt": extruded(band(belt_line((32, 0), (72, 150)), 6), 8, 2)}


def crown():
    tooth = cad.prism([(-2.2, 0), (2.2, 0), (0.7, 4.5), (-0.7, 4.5)], 6)
    tooth = cad.moved(tooth, cad.placement((0, 23, 0)) @ cad.rotation(X, 90))
    teeth = [cad.moved(tooth, cad.placement(turn=30 * number)) for number in range(12)]
    wheel = cad.fuse(cad.cylinder(24, 3, (0, 0, -3)), *teeth)
    return {"wheel": wheel, "pinion": spur(8, 10 / 3, (17, 0, 17), width=6, axis=X, root=0.8, tip=0.8)}


def thin_gears():
    """Each has the proportions of a toothed washer."""
    wheel = cad.cut(spur(12, 0.8, width=0.9), disc(6.4, 0))
    return {"left": wheel, "right": (wheel, cad.placement((9.6, 0, 0), turn=15))}


def toothed_belt():
    """A belt with teeth along one span, whose pulleys are left out."""
    teeth = [shapely.box(x, 8.5, x + 2, 10.5) for x in range(10, 60, 5)]
    return {"belt": extruded(shapely.union_all([band(belt_line((20, 0), (20, 70)), 1), *teeth]))}


def back_idler():
    """An idler presses on the back of one span."""
    idler = shapely.Point(45, 15).buffer(8, quad_segs=8)
    below = shapely.union_all([idler, *(shapely.Point(x, 15).buffer(0.01) for x in (3, 87))]).convex_hull
    inside = belt_line((30, 0), (30, 90)).difference(below.buffer(1, join_style="mitre"))
    wheels = {"small": disc(30, 0), "large": disc(30, 90), "idler": disc(16, 45, 15)}
    return {**wheels, "belt": extruded(band(inside, 1))}


def open_belt():
    """Both ends of a belt lie in the slots of a carriage."""
    loop = band(belt_line((12 * 5 / math.pi, 0), (12 * 5 / math.pi, 120)), 1)
    belt = extruded(loop.difference(shapely.box(55, 0, 65, 20)))
    carriage = cad.cut(cad.box(30, 8, 8, (45, 6, 0)), belt)
    return {"small": pulley(12, 0), "large": disc(60 / math.pi, 120), "belt": belt, "carriage": carriage}


def chain():
    """Plates of two kinds, 10 mm from pin to pin, on sprockets of 10 teeth."""
    radius = 5 / math.sin(math.pi / 10)
    angles = np.radians(np.arange(90, 271, 36))
    left = radius * np.column_stack([np.cos(angles), np.sin(angles)])
    lower = np.column_stack([np.arange(10, 60, 10), np.full(5, -radius)])
    half = np.vstack([left, lower])
    pins = np.vstack([half, (60, 0) - half])
    plate, links = cad.box(15, 6, 1, (-7.5, -3, 0)), {}
    for number, (start, end) in enumerate(zip(pins, np.roll(pins, -1, axis=0), strict=True)):
        turn = math.degrees(math.atan2(*(end - start)[::-1]))
        for side in (0, 1):
            level = 1 + (2 * side - 1) * (2.1 + 1.2 * (number % 2))
            links[f"link {2 * number + side}"] = (
                plate,
                cad.placement((*(start + end) / 2, level), turn=turn),
            )
    sprockets = {
        name: spur(10, radius / 5, (x, 0, 0), width=3, tip=0.6) for name, x in (("small", 0), ("large", 60))
    }
    return sprockets | links


def dowels():
    """Long pins stand round two gears, as on the flange of a pump."""
    path, pin = belt_line((26, 0), (26, 20)).exterior, cad.cylinder(1, 14)
    places = shapely.get_coordinates(path.interpolate(np.arange(14) / 14, normalized=True))
    pins = {f"pin {number}": (pin, cad.placement((x, y, 0))) for number, (x, y) in enumerate(places)}
    return {"small": spur(10, 2), "large": spur(10, 2, (20, 0, 0), 0.5), **pins}


def stage(hub=32):
    """A carriage on two plain rods, one of which has a round part on its end."""
    rods = {"screw": cad.cylinder(4, 125, (0, 0, -5)), "guide": cad.cylinder(4, 110, (20, 0, -5))}
    frame = cad.cut(cad.box(50, 24, 110, (-12, -12, -5)), cad.box(46, 24, 90, (-12, -12, 5)))
    rest = {
        "frame": frame,
        "carriage": cad.box(38, 16, 14, (-8, -8, 40)),
        "knob": cad.cylinder(hub / 2, 10, (0, 0, 110)),
    }
    return rods | {name: cad.cut(solid, *rods.values()) for name, solid in rest.items()}


def threaded_screw():
    """A two-start thread through a nut that is drawn at its core."""
    nut = cad.cut(cad.box(16, 16, 6, (-8, -8, 12)), cad.cylinder(3.2, 28))
    return {"screw": threaded(4, 4, 7, 2, depth=0.5), "nut": nut}


def cart():
    """Two axles with wheels run in a narrow chassis."""
    axles = {name: cad.cylinder(2.5, 70, (x, 0, 0)) for name, x in (("front", 0), ("rear", 50))}
    wheels = {f"wheel {x} {z}": cad.cylinder(15, 5, (x, 0, z)) for x in (0, 50) for z in (0, 65)}
    rest = {"chassis": cad.box(70, 12, 16, (-10, -6, 27)), **wheels}
    return axles | {name: cad.cut(solid, *axles.values()) for name, solid in rest.items()}


SCENES = {
    "helical": helical_pair,
    "herringbone": lambda: helical_pair(halves=2),
    "planetary": planetary,
    "bevel": bevel_pair,
    "worm": worm_drive,
    "rack": rack_and_pinion,
    "sectors": sectors,
    "blanks": discs,
    "clashing discs": lambda: discs(distance=48.7),
    "two pitches": two_pitches,
    "gears apart": gears_apart,
    "fins": fins,
    "flat belt": flat_belt,
    "guard": lambda: flat_belt(clearance=4),
    "round belt": round_belt,
    "timing belt": timing_belt,
    "vee belt": vee_belt,
    "crown": crown,
    "thin gears": thin_gears,
    "toothed belt": toothed_belt,
    "back idler": back_idler,
    "open belt": open_belt,
    "chain": chain,
    "dowels": dowels,
    "stage": stage,
    "collared guide": lambda: stage(hub=16),
    "threaded screw": threaded_screw,
    "cart": cart,
}
