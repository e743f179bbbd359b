"""Builds gearbox.step: a 2:1 spur gearbox with keyed gears, ball bearings and a bolted cover.

Run it as: python examples/gearbox.py examples/gearbox.step
"""

import math
import sys

from liaisongraph_ingest.kernel import modelling as m

MODULE, PINION_TEETH, WHEEL_TEETH = 2.0, 17, 34
PRESSURE_ANGLE, BACKLASH = math.radians(20), 0.1
INPUT_X, OUTPUT_X = 0.0, MODULE * (PINION_TEETH + WHEEL_TEETH) / 2
FLOOR, RIM, TOP = 12.0, 44.0, 56.0
SCREWS = [(x, y) for x in (-29.0, 97.0) for y in (-46.0, 46.0)]
DOWELS = [(34.0, -47.0), (34.0, 47.0)]
GEAR_SEAT, GEAR_WIDTH = 20.0, 14.0
STEEL = {"material": "steel", "density": 7850.0}
ALUMINIUM = {"material": "aluminium", "density": 2700.0}


def rounded_block(
    x: tuple[float, float], half_width: float, z: tuple[float, float], radius: float
) -> m.Solid:
    block = m.box(x[1] - x[0], 2 * half_width, z[1] - z[0], at=(x[0], -half_width, z[0]))
    return m.fillet(block, radius, where=lambda middle: z[0] + 1e-6 < middle[2] < z[1] - 1e-6)


def housing() -> m.Solid:
    return m.cut(
        rounded_block((-37, 105), 54, (0, RIM), 8),
        rounded_block((-24, 92), 41, (FLOOR, RIM + 1), 14),
        *(m.cylinder(14, 8, at=(x, 0, FLOOR - 8)) for x in (INPUT_X, OUTPUT_X)),
        m.cylinder(11, 3, at=(INPUT_X, 0, 2)),
        m.cylinder(11, FLOOR, at=(OUTPUT_X, 0, 0)),
        *(m.cylinder(2.5, 18, at=(x, y, RIM - 18)) for x, y in SCREWS),
        *(m.cylinder(2.5, 8, at=(x, y, RIM - 8)) for x, y in DOWELS),
    )


def cover() -> m.Solid:
    return m.cut(
        rounded_block((-37, 105), 54, (RIM, TOP), 8),
        *(m.cylinder(14, 8, at=(x, 0, RIM)) for x in (INPUT_X, OUTPUT_X)),
        m.cylinder(11, TOP - RIM, at=(INPUT_X, 0, RIM)),
        m.cylinder(11, 3, at=(OUTPUT_X, 0, RIM + 7)),
        *(m.cylinder(3.3, TOP - RIM, at=(x, y, RIM)) for x, y in SCREWS),
        *(m.cylinder(2.5, TOP - RIM, at=(x, y, RIM)) for x, y in DOWELS),
    )


def key(height: float = 5.0) -> m.Solid:
    """A round-ended key on the shaft's +x side; a taller one cuts its seat."""
    ends = [m.cylinder(2.5, height, at=(5, 0, GEAR_SEAT + z), axis=(1, 0, 0)) for z in (3.5, 10.5)]
    return m.fuse(m.box(height, 5, 7, at=(5, -2.5, GEAR_SEAT + 3.5)), *ends)


def shaft(bottom: float, top: float) -> m.Solid:
    groove = GEAR_SEAT + GEAR_WIDTH
    steps = [(6, FLOOR), (8, 16), (10, GEAR_SEAT), (8, groove), (7.6, groove + 1), (8, RIM), (6, top)]
    profile, level = [(0.0, bottom)], bottom
    for radius, until in steps:
        profile += [(radius, level), (radius, until)]
        level = until
    return m.cut(m.revolve([*profile, (0, top)]), key(height=6))


def gear(teeth: int, first_tooth: float) -> m.Solid:
    """Involute flanks as two chords each. `first_tooth` is in pitches from the keyway."""
    pitch_radius = MODULE * teeth / 2
    base_radius = pitch_radius * math.cos(PRESSURE_ANGLE)

    def half_thickness(radius: float) -> float:
        pressure = math.acos(min(1.0, base_radius / radius))
        involutes = math.tan(PRESSURE_ANGLE) - PRESSURE_ANGLE - (math.tan(pressure) - pressure)
        return math.pi / (2 * teeth) - BACKLASH / (4 * pitch_radius) + involutes

    radii = [pitch_radius - 1.25 * MODULE, pitch_radius, pitch_radius + MODULE]
    flanks = [(r, -half_thickness(r)) for r in radii] + [(r, half_thickness(r)) for r in reversed(radii)]
    turns = [2 * math.pi * (tooth + first_tooth) / teeth for tooth in range(teeth)]
    outline = [(r * math.cos(turn + by), r * math.sin(turn + by)) for turn in turns for r, by in flanks]
    return m.cut(
        m.prism(outline, GEAR_WIDTH, at=(0, 0, GEAR_SEAT)),
        m.cylinder(8, GEAR_WIDTH, at=(0, 0, GEAR_SEAT)),
        m.box(10.3, 5, GEAR_WIDTH, at=(0, -2.5, GEAR_SEAT)),
    )


def circlip() -> m.Solid:
    lugs = m.box(5, 9, 1, at=(-12, -4.5, 0))
    eyes = [m.cylinder(0.85, 1, at=(-10.2, y, 0)) for y in (-2.8, 2.8)]
    ring = m.fuse(m.cylinder(9.3, 1, at=(0.5, 0, 0)), lugs)
    return m.cut(ring, m.cylinder(7.6, 1), m.box(13, 2, 1, at=(-13, -1, 0)), *eyes)


def bearing() -> list[m.Item]:
    raceway, ball = m.torus(10, 2.4, at=(0, 0, 4)), m.sphere(2.4, at=(10, 0, 4))
    return [
        m.Item("inner ring", m.cut(m.cylinder(8.5, 8), m.cylinder(6, 8), raceway), **STEEL),
        m.Item("outer ring", m.cut(m.cylinder(14, 8), m.cylinder(11.6, 8), raceway), **STEEL),
        *(m.Item("ball", ball, m.placement(turn=45 * step), **STEEL) for step in range(8)),
    ]


def screw() -> m.Solid:
    blank = m.revolve([(0, -25), (2.4, -25), (3, -24.4), (3, 0), (5, 0), (5, 5.5), (4.5, 6), (0, 6)])
    return m.cut(blank, m.prism(m.regular_polygon(6, 5), 3.3, at=(0, 0, 2.7)))


def gearbox() -> m.Item:
    shared = {"key": key(), "circlip": circlip(), "bearing": bearing()}

    def train(name: str, axle: m.Solid, gear_name: str, wheel: m.Solid, x: float) -> m.Item:
        parts = [
            m.Item(f"{name} shaft", axle, **STEEL),
            m.Item(gear_name, wheel, **STEEL),
            m.Item("key 5x5x12", shared["key"], **STEEL),
            m.Item("circlip 16", shared["circlip"], m.placement((0, 0, GEAR_SEAT + GEAR_WIDTH)), **STEEL),
            *(m.Item("bearing 6001", shared["bearing"], m.placement((0, 0, z))) for z in (FLOOR - 8, RIM)),
        ]
        return m.Item(name, parts, m.placement((x, 0, 0)))

    cap_screw, washer = screw(), m.cut(m.cylinder(6, 1.6), m.cylinder(3.2, 1.6))
    dowel = m.chamfer(m.cylinder(2.5, 16), 0.5)
    return m.Item(
        "gearbox",
        [
            m.Item("housing", housing(), **ALUMINIUM),
            m.Item("cover", cover(), **ALUMINIUM),
            train("input", shaft(4, 80), "pinion", gear(PINION_TEETH, 0), INPUT_X),
            train("output", shaft(-24, 52), "wheel", gear(WHEEL_TEETH, 0.5), OUTPUT_X),
            *(m.Item("screw M6x25", cap_screw, m.placement((x, y, TOP + 1.6)), **STEEL) for x, y in SCREWS),
            *(m.Item("washer 6", washer, m.placement((x, y, TOP)), **STEEL) for x, y in SCREWS),
            *(m.Item("dowel pin 5x16", dowel, m.placement((x, y, RIM - 8)), **STEEL) for x, y in DOWELS),
        ],
    )


if __name__ == "__main__":
    m.write_step(sys.argv[1], gearbox(), pcurves=False)  # halves the file, and loses nothing
