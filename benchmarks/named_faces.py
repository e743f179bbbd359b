"""Reads the face names of a STEP file."""

from collections import Counter

from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TDF import TDF_ChildIterator
from OCP.TopAbs import TopAbs_FACE
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from liaisongraph_ingest.kernel.documents import name_of, new_document


def named_areas(path):
    """The area under each face name, as the kernel's own document reader finds it."""
    document, reader, areas = new_document(), STEPCAFControl_Reader(), Counter()
    Interface_Static.SetIVal_s("read.stepcaf.subshapes.name", 1)
    try:
        reader.ReadFile(str(path))
        reader.Transfer(document)
    finally:
        Interface_Static.SetIVal_s("read.stepcaf.subshapes.name", 0)
    labels = TDF_ChildIterator(XCAFDoc_DocumentTool.ShapesLabel_s(document.Main()), True)
    while labels.More():
        shape = XCAFDoc_ShapeTool.GetShape_s(labels.Value())
        if not shape.IsNull() and shape.ShapeType() == TopAbs_FACE:
            properties = GProp_GProps()
            BRepGProp.SurfaceProperties_s(shape, properties)
            areas[name_of(labels.Value())] += properties.Mass()
        labels.Next()
    return dict(areas)
