"""Scenes with known contacts, and short ways to ask about them."""

import math

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Elips, gp_Pnt, gp_Vec

from liaisongraph_ingest.contacts import find_contacts
from liaisongraph_ingest.kernel.modelling import box, cut, cylinder, moved, prism
from liaisongraph_ingest.tolerances import Tolerances
from tests.support.models import model_of

X, Y, Z = np.eye(3)


def touching(*solids, **tolerances):
    return find_contacts(model_of(dict(zip("abcdefgh", solids, strict=False))), Tolerances(**tolerances))


def only_contact(*solids, **tolerances):
    found = touching(*solids, **tolerances)
    assert not found.overlaps
    assert len(found.contacts) == 1, kinds(found)
    return found.contacts[0]


def kinds(found):
    return sorted(contact.kind for contact in found.contacts)


def table():
    """Its top is the plane z = 0."""
    return box(80, 80, 10, (-40, -40, -10))


def bush(bore_radius, height=20.0):
    return cut(cylinder(bore_radius + 10, height), cylinder(bore_radius, height))


def vee():
    """A right-angled groove along y, with its root on the y axis."""
    notch = prism([(0, 0), (30, 30), (-30, 30)], 60, at=(0, 30, 0), axis=(0, -1, 0))
    return cut(box(60, 60, 30, (-30, -30, -10)), notch)


def oval(major, minor, height, at=(0, 0, 0)):
    """An elliptical bar along z, with its long axis along x."""
    return moved(BRepPrimAPI_MakePrism(_ellipse(gp_Pnt(), Z, major, minor), gp_Vec(0, 0, height)).Shape(), at)


def oval_ring(radius, major, minor):
    """An ellipse turned about z."""
    section = _ellipse(gp_Pnt(radius, 0, 0), Y, major, minor)
    return BRepPrimAPI_MakeRevol(section, gp_Ax1(gp_Pnt(), gp_Dir(*Z)), 2 * math.pi).Shape()


def _ellipse(centre, normal, major, minor):
    edge = BRepBuilderAPI_MakeEdge(gp_Elips(gp_Ax2(centre, gp_Dir(*normal), gp_Dir(*X)), major, minor)).Edge()
    return BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(edge).Wire()).Face()


def free_motions(*contacts):
    """Rows (turn, slide of the origin) that span the motions which the contacts' points allow."""
    points = np.concatenate([contact.points for contact in contacts])
    normals = np.concatenate([contact.normals for contact in contacts])
    _, strengths, motions = np.linalg.svd(np.hstack([np.cross(points, normals), normals]))
    return motions[(strengths > 1e-6).sum() :]
