"""Modelled threads, as a true helix and as a stack of vee rings. The sizes are ISO 261's M10 × 1.5."""

import math

import pytest
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakePolygon, BRepBuilderAPI_MakeWire
from OCP.BRepLib import BRepLib
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipeShell
from OCP.Geom import Geom_CylindricalSurface
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d

from liaisongraph_ingest.features import find_features
from liaisongraph_ingest.kernel import modelling as m
from liaisongraph_ingest.kernel import tabulate

MAJOR, MINOR, PITCH, TURNS = 10.0, 8.376, 1.5, 3


def helical_cutter(hand):
    slope = Geom2d_Line(gp_Pnt2d(), gp_Dir2d(hand * math.tau, PITCH))
    length = math.hypot(math.tau, PITCH)
    surface, path = Geom_CylindricalSurface(gp_Ax3(), MINOR / 2), BRepBuilderAPI_MakeWire()
    for turn in range(TURNS):
        edge = BRepBuilderAPI_MakeEdge(slope, surface, turn * length, (turn + 1) * length).Edge()
        BRepLib.BuildCurves3d_s(edge)
        path.Add(edge)
    corners = [(MINOR / 2, -0.15), (5.1, -0.68), (5.1, 0.68), (MINOR / 2, 0.15)]
    pipe = BRepOffsetAPI_MakePipeShell(path.Wire())
    pipe.SetMode(gp_Dir(0, 0, 1))
    pipe.Add(BRepBuilderAPI_MakePolygon(*(gp_Pnt(r, 0, z) for r, z in corners), True).Wire())
    pipe.Build()
    pipe.MakeSolid()
    return m.moved(pipe.Shape(), m.placement(at=(0, 0, 3), turn=20))


def thread_of(solid):
    features = find_features(tabulate(solid, "s"))
    (thread,) = [feature for feature in features if feature.kind == "thread"]
    return thread, features


@pytest.mark.parametrize("hand", [1, -1])
def test_a_helix_gives_its_pitch_and_hand(hand):
    thread, _ = thread_of(m.cut(m.cylinder(MAJOR / 2, 12), helical_cutter(hand)))
    assert thread.profile == "external"
    assert [thread.dimensions[size] for size in ("diameter", "pitch", "hand")] == pytest.approx(
        [MAJOR, PITCH, hand], rel=0.01
    )


def test_vee_rings_in_a_bore_are_a_thread_in_a_hole():
    zigzag = [(MAJOR / 2 - (0 if step % 2 else 0.866 * PITCH), step * PITCH / 2) for step in range(13)]
    thread, features = thread_of(m.revolve([(12, 0), *zigzag, (12, 9)][::-1]))
    assert thread.profile == "internal"
    assert thread.dimensions["pitch"] == pytest.approx(PITCH)
    assert features[thread.parent].kind == "hole"
