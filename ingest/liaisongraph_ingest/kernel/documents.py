"""Reads one STEP or .brep file with the kernel, into a tree of products with their geometry."""

from __future__ import annotations

import io
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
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
from liaisongraph_ingest.kernel.body_index import BodyIndex
from liaisongraph_ingest.kernel.healing import switch_off_healing
from liaisongraph_ingest.kernel.meshing import deserialised
from liaisongraph_ingest.kernel.topology import matrix_of
from liaisongraph_ingest.records import Floats, Notice, Product
from liaisongraph_ingest.step.occurrences import NO_DETAILS, Details
from liaisongraph_ingest.step.products import Contents

_EXPORT_AGAIN = "Export the file again."
_MOST_KEPT, _READER_OVERHEAD = 8_000_000, 100_000  # bytes of STEP text; a reader takes ten times its text
_kept_readers: list[tuple[int, STEPCAFControl_Reader]] = []


class Geometry(NamedTuple):
    """Shapes that a product holds itself."""

    shape: TopoDS_Shape
    placement: Floats  # (4, 4) in the product
    bodies: BodyIndex | None = None  # None for a .brep file, whose shapes have no details and are healed


class Child(NamedTuple):
    """One placement of a product in another."""

    node: Node
    placement: Floats  # (4, 4) in the parent
    details: Details = NO_DETAILS


@dataclass(eq=False)
class Node:
    """A product, with the geometry that it holds itself and the products that it places."""

    product: Product
    geometry: list[Geometry] = field(default_factory=list)
    children: list[Child] = field(default_factory=list)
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
            shape = deserialised(data)
        elif _is_whole_brep(data):  # on a truncated one the kernel loops for ever
            BRepTools.Read_s(
                shape, io.BytesIO(data[data.index(b"CASCADE") :].replace(b"\r", b"")), BRep_Builder()
            )
    except Exception:  # the kernel's exceptions share no narrower base
        shape = TopoDS_Shape()
    if shape.IsNull():
        raise IngestError("brep-damaged", f"{name}: the .brep file is truncated or damaged", _EXPORT_AGAIN)
    top = Node(Product(""), [Geometry(shape, np.eye(4))])
    return Document(top, [top])


def read_step(contents: Contents, name: str) -> Document:
    """Read prepared STEP text into products whose shapes are not yet healed."""
    document, reader = new_document(), STEPCAFControl_Reader()
    for unused in ("Color", "Layer", "Props", "Meta", "ProductMeta", "SHUO", "GDT", "Mat", "View"):
        getattr(reader, f"Set{unused}Mode")(False)
    if reader.ReadStream("model", io.BytesIO(contents.for_kernel)) != IFSelect_RetDone:
        raise IngestError("step-damaged", f"{name}: the file's STEP syntax is damaged", _EXPORT_AGAIN)
    _keep(reader, len(contents.for_kernel))
    _refuse_hidden_references(reader, name)
    check = reader.Reader().Model().GlobalCheck()
    faults = [check.CFail(number + 1) for number in range(check.NbFails())]

    switch_off_healing(reader)
    roots = Sequence_TDF_Label()
    if reader.Transfer(document):
        XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    tree = _TreeBuilder(contents, BodyIndex(reader.ChangeReader(), contents))
    top = Node(Product(""))
    for label in roots:
        tree.place(top, label, np.eye(4))
    if contents.usages:
        tree.link_usages(top)
    nodes = list(tree.nodes.values())
    if len(top.children) == 1 and not top.geometry and np.array_equal(top.children[0].placement, np.eye(4)):
        return Document(top.children[0].node, nodes, faults)
    return Document(top, [top, *nodes], faults)


def _keep(reader: STEPCAFControl_Reader, size: int) -> None:
    """Keep the first readers for good. Freeing one is slow, and the fragmented heap slows what follows."""
    size += _READER_OVERHEAD
    if size + sum(each for each, _ in _kept_readers) <= _MOST_KEPT:
        _kept_readers.append((size, reader))


class _TreeBuilder:
    """Turns the labels of the kernel's document into nodes."""

    def __init__(self, contents: Contents, bodies: BodyIndex) -> None:
        self._contents, self._bodies = contents, bodies
        self.nodes: dict[int | str, Node] = {}

    def place(self, parent: Node, label: TDF_Label, placement: Floats, usage: str = "") -> None:
        """Add a label to its parent. One that is no product is the kernel's own grouping, and dissolves."""
        tag = name_of(label)
        if tag not in self._contents.products:
            self._fill(parent, label, placement, usage)
            return
        if label.Tag() not in self.nodes:
            self.nodes[label.Tag()] = self._node(tag)
            self._fill(self.nodes[label.Tag()], label, np.eye(4))
        details = self._contents.details.get(usage, NO_DETAILS)
        parent.children.append(Child(self.nodes[label.Tag()], placement, details))

    def link_usages(self, top: Node) -> None:
        """Link the products by the usages that we placed ourselves, and that the kernel did not see."""
        contents = self._contents
        tags = {id(product): tag for tag, product in contents.products.items()}
        by_tag = {tags[id(node.product)]: node for node in self.nodes.values()}
        for parent, child, usage, placement in contents.usages:
            for tag in (parent, child):
                if tag not in by_tag:  # it has no geometry, and so no label
                    by_tag[tag] = self.nodes[tag] = self._node(tag)
                    top.children.append(Child(by_tag[tag], np.eye(4)))
            by_tag[parent].children.append(Child(by_tag[child], placement, contents.details[usage]))
        used = {by_tag[child] for _, child, _, _ in contents.usages}
        top.children = [child for child in top.children if child.node not in used]

    def _node(self, tag: str) -> Node:
        return Node(self._contents.products[tag], references=self._contents.references.get(tag, []))

    def _fill(self, node: Node, label: TDF_Label, placement: Floats, usage: str = "") -> None:
        components = Sequence_TDF_Label()
        if XCAFDoc_ShapeTool.IsReference_s(label):
            components.Append(label)
        elif XCAFDoc_ShapeTool.IsAssembly_s(label):
            XCAFDoc_ShapeTool.GetComponents_s(label, components)
        elif not (shape := XCAFDoc_ShapeTool.GetShape_s(label)).IsNull():
            node.geometry.append(Geometry(shape, placement, self._bodies))
        for component in components:
            target, tag = TDF_Label(), name_of(component)
            XCAFDoc_ShapeTool.GetReferredShape_s(component, target)
            relative = matrix_of(XCAFDoc_ShapeTool.GetLocation_s(component).Transformation())
            self.place(node, target, placement @ relative, tag if tag in self._contents.details else usage)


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


def name_of(label: TDF_Label) -> str:
    """Return the name of an XCAF label, or an empty string."""
    name, kind = TDataStd_Name(), TDataStd_Name.GetID_s()
    return name.Get().ToExtString() if label.IsAttribute(kind) and label.FindAttribute(kind, name) else ""
