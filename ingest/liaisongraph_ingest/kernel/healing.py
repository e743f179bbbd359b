"""Shape healing, taken out of the kernel's STEP transfer so that it runs once a solid, and on all cores.

A solid as STEP states it lacks what the kernel needs, such as seam edges and curves in the parameters of
each surface. Adding those is routine. Anything more is a repair, and is reported.
"""

from __future__ import annotations

from OCP.BRep import BRep_Tool
from OCP.collections import DataMap_TCollection_AsciiString_TCollection_AsciiString as Parameters
from OCP.ShapeExtend import ShapeExtend_DONE2
from OCP.ShapeFix import ShapeFix_Shape
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_AsciiString
from OCP.TopAbs import TopAbs_FACE, TopAbs_VERTEX
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.kernel.topology import count

_LARGEST_TOLERANCE = 1.0  # mm, as in the kernel's own transfer
_NOTED_GAP = 0.05  # mm; a narrower one between edges and faces changes no contact
_STEPS = ("Solid", "FreeShell", "FreeFace", "FreeWire", "SameParameter", "VertexTolerance")


def switch_off_healing(reader: STEPCAFControl_Reader) -> None:
    """Make a reader that has parsed its file deliver shapes just as the file states them."""
    parameters = Parameters()
    for step in _STEPS:
        parameters.Bind(TCollection_AsciiString(f"FixShape.Fix{step}Mode"), TCollection_AsciiString("0"))
    reader.SetShapeFixParameters(parameters)


def heal(shape: TopoDS_Shape, precision: float, thorough: bool = True) -> tuple[TopoDS_Shape, list[str]]:
    """Heal a shape whose points are exact to `precision` mm, and say which repairs that took.

    If `thorough`, this is what the kernel's transfer does. Otherwise the searches for crossing edges
    are left out, which are slow and seldom find any, and a solid of one shell is not checked for being
    closed and the right way out. `shape` itself is changed too.
    """
    healer = ShapeFix_Shape()
    healer.SetPrecision(precision)
    healer.SetMinTolerance(1e-7)
    healer.SetMaxTolerance(max(precision, _LARGEST_TOLERANCE))
    healer.FixSolidTool().CreateOpenSolidMode = False
    healer.FixWireTool().FixSameParameterMode = 0  # done once for the whole shape instead
    if not thorough:
        healer.FixWireTool().FixSelfIntersectionMode = 0
        healer.FixFaceTool().FixIntersectingWiresMode = 0
        if shape.NbChildren() == 1:
            healer.FixSolidTool().FixShellOrientationMode = 0
    faces = count(shape, TopAbs_FACE)
    healer.Init(shape)
    try:
        healer.Perform()
    except MemoryError:
        raise
    except Exception:  # the kernel's exceptions share no narrower base; its transfer carries on too
        return shape, []
    healed = healer.Shape()
    repairs = {
        "faces that pointed inwards were turned": healer.FixShellTool().Status(ShapeExtend_DONE2),
        "faces were split or dropped": count(healed, TopAbs_FACE) != faces,
        f"gaps of over {_NOTED_GAP:g} mm between faces were bridged": (
            BRep_Tool.MaxTolerance_s(healed, TopAbs_VERTEX) > _NOTED_GAP
        ),
    }
    return healed, [repair for repair, made in repairs.items() if made]
