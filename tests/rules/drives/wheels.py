"""Builds gears, worms, pulleys and belts. Teeth are trapezoids of standard height, with 20° flanks."""

import math

import numpy as np
import shapely
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakePolygon
from OCP.BRepOffsetAPI import BRepOffsetAPI_ThruSections
from OCP.gp import gp_Pnt

from liaisongraph_ingest.kernel import modelling as cad

SLOPE = math.tan(math.radians(20))


def tooth(module, root=1.25, tip=1.0):
    """One tooth's corners, as distance along the pitch line and height above it."""
    flank = [(math.pi / 4 * 0.9 - height * SLOPE, height) for height in (-root, tip)]
    return module * np.array([(-x, y) for x, y in flank] + flank[::-1])


def outline(teeth, module, turn=0.0, drawn=None, **heights):
    """The corners (x, y) of a ring of teeth, or of its first `drawn`. `turn` is in pitches."""
    radius, (along, height) = teeth * module / 2, tooth(module, **heights).T
    angles = along / radius + math.tau / teeth * (turn + np.arange(drawn or teeth))[:, None]
    corners = (radius + height) * np.exp(1j * angles)
    return np.column_stack([corners.real.ravel(), corners.imag.ravel()])


def lofted(sections, ruled=True):
    """A solid through polygons, each given as corners (x, y) and a height."""
    loft = BRepOffsetAPI_ThruSections(True, ruled)
    loft.CheckCompatibility(False)
    for corners, height in sections:
        wire = BRepBuilderAPI_MakePolygon()
        for x, y in corners:
            wire.Add(gp_Pnt(float(x), float(y), float(height)))
        wire.Close()
        loft.AddWire(wire.Wire())
    return loft.Shape()


def spur(teeth, module, at=(0, 0, 0), turn=0.0, width=8, axis=(0, 0, 1), **heights):
    return cad.prism(outline(teeth, module, turn, **heights).tolist(), width, at, axis)


def helical(teeth, module, helix, turn=0.0, halves=1):
    """A gear of a transverse module, 4 mm wide for each half. Two halves make a herringbone."""
    twist = 4 * math.tan(math.radians(helix)) / (math.pi * module)
    return lofted(
        [(outline(teeth, module, turn + twist * (level % 2)), 4 * level) for level in range(halves + 1)]
    )


def ring(teeth, module, turn=0.0):
    """An internal gear in a square plate, which has no round face to give its axis away."""
    side = (teeth + 8) * module
    hollow = spur(teeth, module, turn=turn, root=1.0, tip=1.25)
    return cad.cut(cad.box(side + 9, side, 8, (-side / 2, -side / 2, 0)), hollow)


def bevel(teeth, mate, module, turn=0.0):
    """A bevel gear for a square shaft angle, with its apex at the origin and its teeth above."""
    back, lean = mate * module / 2, mate / math.hypot(teeth, mate)
    corners = outline(teeth, module, turn, root=1.25 / lean, tip=0.9 / lean)
    return lofted([(share * corners, share * back) for share in (0.75, 1.0)])


def rack(teeth, module):
    """A rack along x whose pitch line is y = 0, with its teeth towards +y."""
    crest = np.vstack([np.add(tooth(module), (math.pi * module * number, 0)) for number in range(teeth)])
    back = [(crest[-1, 0], -4 * module), (crest[0, 0], -4 * module)]
    return cad.prism([*crest.tolist(), *back], 8)


def threaded(radius, pitch, turns, starts=1, hand=1, depth=0.7):
    """A worm or a screw along z, from one turn of its section swept by a screw motion."""
    angles = np.arange(12 * starts) * math.tau / (12 * starts)
    radii = radius + depth * pitch / 2 * np.clip(1.6 * np.cos(starts * angles), -1, 1)
    sections = []
    for height in np.linspace(0, turns * pitch, round(5 * turns) + 1):
        turned = angles + hand * math.tau * height / (starts * pitch)
        sections.append((np.column_stack([radii * np.cos(turned), radii * np.sin(turned)]), height))
    return lofted(sections, ruled=False)


def disc(diameter, x, y=0.0, width=8):
    return cad.cylinder(diameter / 2, width, (x, y, 0))


def belt_line(*wheels):
    """The area inside a belt that is taut round wheels, each given as diameter and x."""
    circles = [shapely.Point(x, 0).buffer(diameter / 2, quad_segs=6) for diameter, x in wheels]
    return shapely.union_all(circles).convex_hull


def extruded(area, width=6, level=1):
    solid, *holes = (
        cad.prism(ring.coords[:-1], width, (0, 0, level)) for ring in (area.exterior, *area.interiors)
    )
    return cad.cut(solid, *holes) if holes else solid


def band(inside, thickness):
    return inside.buffer(thickness, join_style="mitre").difference(inside)
