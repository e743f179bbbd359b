"""Has the kernel read a file, and gives its product tree."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from OCP.BRep import BRep_Builder
from OCP.BRepTools import BRepTools
from OCP.collections import Sequence_TDF_Label
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel.topology import matrix_of
from liaisongraph_ingest.records import Floats, Product


@dataclass(eq=False)
class Node:
    """A product, with the geometry that it holds itself and the products that it places."""

    product: Product
    geometry: list[TopoDS_Shape] = field(default_factory=list)
    children: list[tuple[Node, Floats]] = field(default_factory=list)


def new_document() -> TDocStd_Document:
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    return document


def read_tree(path: Path) -> list[Node]:
    if path.suffix.lower() == ".brep":
        shape = TopoDS_Shape()
        BRepTools.Read_s(shape, str(path), BRep_Builder())
        return [Node(Product(path.stem), [shape])]
    document, reader = new_document(), STEPCAFControl_Reader()
    if reader.ReadFile(str(path)) != IFSelect_RetDone or not reader.Transfer(document):
        raise IngestError("step-unreadable", f"{path}: not a readable STEP file")
    roots = Sequence_TDF_Label()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    nodes: dict[int, Node] = {}
    return [_node(label, nodes) for label in roots]


def _node(label: TDF_Label, nodes: dict[int, Node]) -> Node:
    if label.Tag() in nodes:
        return nodes[label.Tag()]
    name = TDataStd_Name()
    named = label.IsAttribute(TDataStd_Name.GetID_s()) and label.FindAttribute(TDataStd_Name.GetID_s(), name)
    node = nodes[label.Tag()] = Node(Product(name.Get().ToExtString() if named else "unnamed"))
    components = Sequence_TDF_Label()
    if XCAFDoc_ShapeTool.IsReference_s(label):
        components.Append(label)
    elif not XCAFDoc_ShapeTool.GetComponents_s(label, components):
        node.geometry.append(XCAFDoc_ShapeTool.GetShape_s(label))
    for component in components:
        target = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(component, target)
        placement = matrix_of(XCAFDoc_ShapeTool.GetLocation_s(component).Transformation())
        node.children.append((_node(target, nodes), placement))
    return node
