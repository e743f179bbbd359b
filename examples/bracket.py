"""Builds bracket.step: a wall bracket with two faults, a missing screw and a guard that cuts into its web.

Run it as: python examples/bracket.py examples/bracket.step
"""

import sys

from liaisongraph_ingest.kernel import modelling as m

HOLES = [(x, y) for x in (15, 45, 75) for y in (12, 48)]


def screw(x: float, y: float) -> m.Solid:
    """Return an M6 × 16 socket head screw whose head bears on the bracket's foot."""
    socket = m.prism(m.regular_polygon(6, 5), 4, (x, y, 20))
    return m.cut(m.fuse(m.cylinder(3, 16, (x, y, 2)), m.cylinder(5, 6, (x, y, 18))), socket)


def bracket() -> m.Item:
    """Return the assembly of base, bracket, guard and five of the six screws."""
    base = m.cut(m.box(140, 60, 12, (0, 0, 0)), *(m.cylinder(2.5, 12, (x, y, 0)) for x, y in HOLES))
    foot = m.cut(m.box(90, 60, 6, (0, 0, 12)), *(m.cylinder(3.3, 6, (x, y, 12)) for x, y in HOLES))
    angle = m.fuse(foot, m.box(6, 60, 50, (90, 0, 12)))
    guard = m.box(30, 40, 30, (94, 10, 12))
    screws = [m.Item("screw M6x16", screw(x, y)) for x, y in HOLES[:-1]]
    parts = {"base": base, "bracket": angle, "guard": guard}
    return m.Item("wall bracket", [*(m.Item(name, solid) for name, solid in parts.items()), *screws])


if __name__ == "__main__":
    m.write_step(sys.argv[1], bracket(), pcurves=False)
