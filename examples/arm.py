"""Builds arm.step: a desk-top arm with a turret, a shoulder on a pin, and an elbow on one screw.

Run it as: python examples/arm.py examples/arm.step
"""

import sys

from liaisongraph_ingest.kernel import modelling as m

X = (1, 0, 0)
SHOULDER, ELBOW, REACH = 70.0, 190.0, 130.0
ALUMINIUM = {"material": "aluminium", "density": 2700.0}
STEEL = {"material": "steel", "density": 7850.0}


def across(radius: float, start: float, end: float, z: float, y: float = 0.0) -> m.Solid:
    """Return a cylinder along x."""
    return m.cylinder(radius, end - start, (start, y, z), X)


def arm() -> m.Item:
    """Return the assembly, with its upper arm upright and its forearm level."""
    spigot, pin = m.cylinder(15, 15, (0, 0, 5)), across(4, -16, 16, SHOULDER)
    base = m.cut(m.fuse(m.box(160, 160, 8, (-80, -80, 0)), m.cylinder(40, 12, (0, 0, 8))), spigot)
    cheeks = [m.fuse(m.box(10, 32, 40, (x, -16, 30)), across(16, x, x + 10, SHOULDER)) for x in (-16, 6)]
    turret = m.cut(m.fuse(m.cylinder(32, 10, (0, 0, 20)), spigot, *cheeks), pin)
    eyes = [across(13, -6, 6, z) for z in (SHOULDER, ELBOW)]
    upper = m.fuse(m.box(12, 26, ELBOW - SHOULDER, (-6, -13, SHOULDER)), *eyes)
    fore = m.fuse(m.box(8, REACH, 22, (6, 0, ELBOW - 11)), across(11, 6, 14, ELBOW))
    fore = m.fuse(fore, m.box(30, 8, 30, (-5, REACH, ELBOW - 15)))
    socket = m.prism(m.regular_polygon(6, 5), 4, (16, 0, ELBOW), X)
    screw = m.cut(m.fuse(across(3, -6, 14, ELBOW), across(5, 14, 20, ELBOW)), socket)
    return m.Item(
        "arm",
        [
            m.Item("base", base, **ALUMINIUM),
            m.Item("turret", turret, **ALUMINIUM),
            m.Item("upper arm", m.cut(upper, pin, across(3, -6, 6, ELBOW)), **ALUMINIUM),
            m.Item("forearm", m.cut(fore, across(3.2, 6, 14, ELBOW)), **ALUMINIUM),
            m.Item("pin 8x32", m.chamfer(pin, 0.5), **STEEL),
            m.Item("screw M6x20", screw, **STEEL),
        ],
    )


if __name__ == "__main__":
    m.write_step(sys.argv[1], arm(), pcurves=False)
