"""Builds springs and cables by sweeping a section along a spline."""

import math

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakePolygon, BRepBuilderAPI_MakeWire
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipeShell
from OCP.collections import HArray1_gp_Pnt
from OCP.GeomAPI import GeomAPI_Interpolate
from OCP.gp import gp_Ax2, gp_Circ, gp_Dir, gp_Pnt


def swept(points, diameter=None, section=None):
    """A round wire through the points, or a polygon (given by its corners in space) that screws about z."""
    through = HArray1_gp_Pnt(1, len(points))
    for row, point in enumerate(points, start=1):
        through.SetValue(row, gp_Pnt(*map(float, point)))
    spline = GeomAPI_Interpolate(through, False, 1e-7)
    spline.Perform()
    curve = spline.Curve()
    pipe = BRepOffsetAPI_MakePipeShell(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(curve).Edge()).Wire())
    if section is None:
        start = curve.FirstParameter()
        circle = gp_Circ(gp_Ax2(curve.Value(start), gp_Dir(curve.DN(start, 1))), diameter / 2)
        pipe.Add(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(circle).Edge()).Wire())
    else:
        outline = BRepBuilderAPI_MakePolygon()
        for corner in section:
            outline.Add(gp_Pnt(*corner))
        outline.Close()
        pipe.SetMode(gp_Dir(0, 0, 1))
        pipe.Add(outline.Wire())
    pipe.Build()
    pipe.MakeSolid()
    return pipe.Shape()


def helix(diameter, pitch, turns, z=0.0, last_diameter=None):
    """Points from the x axis on, six to a turn."""
    share = np.linspace(0, 1, round(6 * turns) + 1)
    radii = (diameter + share * ((last_diameter or diameter) - diameter)) / 2
    angles = math.tau * turns * share
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles), z + pitch * turns * share])


def with_legs(coil, length):
    """Continue a helix of whole turns along its tangents."""
    steps = np.outer(np.linspace(0.25, 1, 4), (0, length, 0))
    return np.vstack([coil[0] - steps[::-1], coil, coil[-1] + steps])


def with_hooks(coil):
    """Bend most of a turn up at each end of a helix of whole turns."""
    radius = coil[0, 0]
    angles = np.radians(np.arange(0, 226, 45))
    hook = radius * np.column_stack([0 * angles - 1, np.cos(angles), 1.3 + np.sin(angles)])
    hook = np.vstack([radius * np.array([-0.4, 0.75, 0.35]), hook])
    return np.vstack([coil[0] + hook[::-1] * (1, -1, -1), coil, coil[-1] + hook])
