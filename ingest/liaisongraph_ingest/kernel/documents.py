"""Reads one STEP or .brep file with the kernel, into a tree of products with their geometry."""

from __future__ import annotations

import io
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from OCP.BinTools import BinTools
from OCP.BRep import BRep_Builder
from OCP.BRepTools import BRepTools
from OCP.collections import Sequence_TDF_Label
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.STEPConstruct import STEPConstruct_ExternRefs
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel.building import built_solids
from liaisongraph_ingest.kernel.topology import matrix_of
from liaisongraph_ingest.records import Floats, Notice, Product
from liaisongraph_ingest.step.products import Contents

Offer = Callable[[list[TopoDS_Shape]], None]
_EXPORT_AGAIN = "Export the file again."


@dataclass(eq=False)
class Node:
    """A product, with the geometry that it holds itself and the products that it places."""

    product: Product
    geometry: list[tuple[TopoDS_Shape, Floats]] = field(default_factory=list)
    children: list[tuple[Node, Floats]] = field(default_factory=list)
    references: list[str] = field(default_factory=list)  # files that hold its geometry
    notices: list[Notice] = field(default_factory=list)


@dataclass(frozen=True)
class Document:
    """The products of one file: the `top` one, and all `nodes`."""

    top: Node
    nodes: list[Node]
    faults: list[str] = field(default_factory=list)  # what the kernel's parser could not understand


def new_document() -> TDocStd_Document:
    """Create an empty XCAF document in millimetres, and silence the kernel's messages."""
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    return document


def read_brep(data: bytes, name: str) -> Document:
    """Read a text or binary .brep file as one unnamed product."""
    shape = TopoDS_Shape()
    try:
        if data.lstrip().startswith(b"Open CASCADE"):
            BinTools.Read_s(shape, io.BytesIO(data))
        elif _is_whole_brep(data):  # on a truncated one the kernel loops for ever
            BRepTools.Read_s(
                shape, io.BytesIO(data[data.index(b"CASCADE") :].replace(b"\r", b"")), BRep_Builder()
            )
    except Exception:  # the kernel's exceptions share no narrower base
        shape = TopoDS_Shape()
    if shape.IsNull():
        raise IngestError("brep-damaged", f"{name}: the .brep file is truncated or damaged", _EXPORT_AGAIN)
    top = Node(Product(""), [(shape, np.eye(4))])
    return Document(top, [top])


def read_step(contents: Contents, name: str, offer: Offer | None = None) -> Document:
    """Read prepared STEP text. `offer` is given solids as soon as they are built."""
    document, reader = new_document(), STEPCAFControl_Reader()
    for unused in ("Color", "Layer", "Props", "Meta", "ProductMeta", "SHUO", "GDT", "Mat", "View"):
        getattr(reader, f"Set{unused}Mode")(False)
    if reader.ReadStream("model", io.BytesIO(contents.for_kernel)) != IFSelect_RetDone:
        raise IngestError("step-damaged", f"{name}: the file's STEP syntax is damaged", _EXPORT_AGAIN)
    _refuse_hidden_references(reader, name)
    check = reader.Reader().Model().GlobalCheck()
    faults = [check.CFail(number + 1) for number in range(check.NbFails())]

    if offer:
        for solids in built_solids(reader.ChangeReader()):
            offer(solids)
    roots, nodes = Sequence_TDF_Label(), dict[int, Node]()
    if reader.Transfer(document):
        XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    top = Node(Product(""))
    for label in roots:
        _place(top, label, np.eye(4), contents, nodes)
    if contents.usages:
        _assemble(top, contents, nodes)
    if len(top.children) == 1 and not top.geometry and np.array_equal(top.children[0][1], np.eye(4)):
        return Document(top.children[0][0], list(nodes.values()), faults)
    return Document(top, [top, *nodes.values()], faults)


def _assemble(top: Node, contents: Contents, nodes: dict[int, Node]) -> None:
    """Link the products by the usages that we placed ourselves, and that the kernel did not see."""
    tags = {id(product): tag for tag, product in contents.products.items()}
    by_tag = {tags[id(node.product)]: node for node in nodes.values()}
    for parent, child, placement in contents.usages:
        for tag in (parent, child):
            if tag not in by_tag:  # it has no geometry, and so no label
                node = Node(contents.products[tag], references=contents.references.get(tag, []))
                by_tag[tag] = nodes[-len(by_tag) - 1] = node
                top.children.append((node, np.eye(4)))
        by_tag[parent].children.append((by_tag[child], placement))
    used = {by_tag[child] for _, child, _ in contents.usages}
    top.children = [(node, placement) for node, placement in top.children if node not in used]


def _is_whole_brep(data: bytes) -> bool:
    _, found, shapes = data.rpartition(b"\nTShapes ")
    count, *rest = shapes.split() or [b""]
    return bool(found) and count.isdigit() and rest.count(b"*") >= int(count) and b"*" not in rest[-2:]


def _refuse_hidden_references(reader: STEPCAFControl_Reader, name: str) -> None:
    """The kernel would follow any reference that was not taken out of the text, wherever it led."""
    references = STEPConstruct_ExternRefs(reader.Reader().WS())
    references.LoadExternRefs()
    if references.NbExternRefs():
        message = f"{name}: it refers to other files in a form that cannot be checked"
        raise IngestError("step-damaged", message, "Export the model as a single file.")


def _place(
    parent: Node, label: TDF_Label, placement: Floats, contents: Contents, nodes: dict[int, Node]
) -> None:
    """A label that is no product of the file is the kernel's own grouping, and dissolves into its parent."""
    tag = name_of(label)
    if tag not in contents.products:
        _fill(parent, label, placement, contents, nodes)
        return
    if label.Tag() not in nodes:
        node = nodes[label.Tag()] = Node(contents.products[tag], references=contents.references.get(tag, []))
        _fill(node, label, np.eye(4), contents, nodes)
    parent.children.append((nodes[label.Tag()], placement))


def _fill(
    node: Node, label: TDF_Label, placement: Floats, contents: Contents, nodes: dict[int, Node]
) -> None:
    components = Sequence_TDF_Label()
    if XCAFDoc_ShapeTool.IsReference_s(label):
        components.Append(label)
    elif XCAFDoc_ShapeTool.IsAssembly_s(label):
        XCAFDoc_ShapeTool.GetComponents_s(label, components)
    elif not (shape := XCAFDoc_ShapeTool.GetShape_s(label)).IsNull():
        node.geometry.append((shape, placement))
    for component in components:
        target = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(component, target)
        relative = matrix_of(XCAFDoc_ShapeTool.GetLocation_s(component).Transformation())
        _place(node, target, placement @ relative, contents, nodes)


def name_of(label: TDF_Label) -> str:
    """Return the name of an XCAF label, or an empty string."""
    name, kind = TDataStd_Name(), TDataStd_Name.GetID_s()
    return name.Get().ToExtString() if label.IsAttribute(kind) and label.FindAttribute(kind, name) else ""
