"""Builds lever.step: an arm on a pivot, a post in its way, and a loose pointer on the same pivot.

Run it as: python examples/lever.py examples/lever.step
"""

import sys

from liaisongraph_ingest.kernel import modelling as m


def lever() -> m.Item:
    """Return the assembly of base, arm and pointer."""
    pivot, collar, post = m.cylinder(3, 16), m.cylinder(5, 4, (0, 0, 6)), m.cylinder(3, 6, (-30, 0, 0))
    base = m.fuse(m.box(90, 90, 8, (-45, -45, -8)), pivot, collar, post)
    arm = m.fuse(m.box(48, 10, 6, (-8, -5, 0)), m.cylinder(3, 10, (30, 0, 6)))
    pointer = m.box(10, 48, 6, (-5, -8, 10))
    parts = {"base": base, "arm": m.cut(arm, pivot), "pointer": m.cut(pointer, pivot)}
    return m.Item("lever", [m.Item(name, solid) for name, solid in parts.items()])


if __name__ == "__main__":
    m.write_step(sys.argv[1], lever(), pcurves=False)
