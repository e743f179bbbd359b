"""Short words for building machines, and the record of what mechanics says of each."""

import math
from dataclasses import dataclass, field

from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.kernel.modelling import cut as cut
from liaisongraph_ingest.kernel.modelling import fuse as fuse

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
_JOINTS = {"R": "revolute", "P": "translational", "S": "spherical", "H": "screw", "slot": "curve-curve"}


@dataclass
class Machine:
    """`links` maps a name to its solids, the main one first. `idle` solids may go with any link.

    `joints` reads "frame R crank, crank P slider": R turns, P slides, S is a ball joint and H a screw.
    """

    links: dict
    joints: str
    motions: int
    idle: list = field(default_factory=list)

    def solids(self):
        groups = {**self.links, "idle": self.idle}
        return {
            f"{name}.{number}": solid
            for name, group in groups.items()
            for number, solid in enumerate(group if isinstance(group, list) else [group])
        }

    def expected_joints(self):
        rows = (each.split() for each in self.joints.split(",") if each)
        return {frozenset((one, other)): _JOINTS.get(kind, kind) for one, kind, other in rows}


def block(x0, x1, y0, y1, z0, z1):
    return cad.box(x1 - x0, y1 - y0, z1 - z0, (x0, y0, z0))


def xrod(diameter, start, end, y=0.0, z=0.0):
    return cad.cylinder(diameter / 2, end - start, (start, y, z), X)


def yrod(diameter, start, end, x=0.0, z=0.0):
    return cad.cylinder(diameter / 2, end - start, (x, start, z), Y)


def zrod(diameter, start, end, x=0.0, y=0.0):
    return cad.cylinder(diameter / 2, end - start, (x, y, start))


def ring(bore, rim, start, end, *at, rod=zrod):
    return cut(rod(rim, start, end, *at), rod(bore, start, end, *at))


def drilled(solid, diameter, *points):
    """The solid with holes along z."""
    return cut(solid, *(zrod(diameter, -500, 500, *point) for point in points))


def bar(start, end, z0, z1, width=14.0, holes=6.0):
    """A flat link with round ends, and a hole in each unless `holes` is 0."""
    u, v = ((b - a) * width / 2 / math.dist(start, end) for a, b in zip(start, end, strict=True))
    corners = [(x + s * v, y - s * u) for (x, y), s in ((start, 1), (end, 1), (end, -1), (start, -1))]
    solid = fuse(cad.prism(corners, z1 - z0, (0, 0, z0)), *(zrod(width, z0, z1, *p) for p in (start, end)))
    return drilled(solid, holes, start, end) if holes else solid


def hexagon(across, z0, z1, x=0.0, y=0.0):
    return cad.prism(cad.regular_polygon(6, across), z1 - z0, (x, y, z0))


def bolt(size, tip, head, x=0.0, y=0.0):
    """A hexagon head screw that points down."""
    return fuse(zrod(size, tip, head, x, y), hexagon(1.65 * size, head, head + 0.66 * size, x, y))


def nut(size, top, x=0.0, y=0.0):
    return drilled(hexagon(1.65 * size, top - 0.85 * size, top, x, y), size, (x, y))


def bolted(size, bottom, top, x=0.0, y=0.0):
    """A bolt and its nut, tight on a stack."""
    return [bolt(size, bottom - 1.3 * size, top, x, y), nut(size, bottom, x, y)]


def along_x(outline, start, end):
    """A prism whose corners are (y, z)."""
    return cad.prism([(-z, y) for y, z in outline], end - start, (start, 0, 0), X)
