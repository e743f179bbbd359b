"""Writes a tree of named, placed solids as STEP."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.StepBasic import StepBasic_ProductDefinitionFormation
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel.documents import new_document
from liaisongraph_ingest.kernel.topology import compound_of, faces_of, transformation_of
from liaisongraph_ingest.records import Floats


@dataclass(frozen=True, eq=False)
class Item:
    """A placed product: a solid or a list of items. Items with one name and `content` share a product."""

    name: str
    content: TopoDS_Shape | Sequence[Item]
    placement: Floats | None = None  # (4, 4) into the parent's frame
    material: str | None = None
    density: float | None = None  # kg/m³
    face_names: Mapping[int, str] = field(default_factory=dict)  # by the kernel's order of faces
    number: str | None = None  # the name, unless given
    revision: str | None = None

    @property
    def identity(self) -> Hashable:
        """The key that is equal for items which share a product."""
        return self.name, id(self.content), self.number, self.revision


def write_step(
    path: Path | str, top: Item, unit: str = "mm", schema: str = "AP214IS", *, pcurves: bool = True
) -> Path:
    """Write a tree of items, given in millimetres, to a STEP file in `unit`: mm, cm, m, um, inch or ft.

    `pcurves` states each edge again in the parameters of its faces, which can be most of a file.
    """
    document = new_document()
    tagged: dict[str, Item] = {}
    _label(top, document, {}, tagged)
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).UpdateAssemblies()
    STEPCAFControl_Controller.Init_s()
    settings = {
        "write.step.unit": unit.upper(),
        "write.step.schema": schema,
        "write.stepcaf.subshapes.name": "On",
        "write.surfacecurve.mode": "On" if pcurves else "Off",
    }
    before = {name: Interface_Static.CVal_s(name) for name in settings}
    try:
        for name, value in settings.items():
            if not Interface_Static.SetCVal_s(name, value):
                raise ValueError(f"{value} is not a value of {name}")
        writer = STEPCAFControl_Writer()
        transferred = writer.Transfer(document)
        _state_numbers(writer, tagged)
        if not transferred or writer.Write(str(path)) != IFSelect_RetDone:
            hint = "Check that the folder exists and that the disk has room."
            raise IngestError("step-unwritable", f"{path}: the STEP file could not be written", hint)
    finally:
        for name, value in before.items():
            Interface_Static.SetCVal_s(name, value)
    return Path(path)


def _label(
    item: Item, document: TDocStd_Document, labels: dict[Hashable, TDF_Label], tagged: dict[str, Item]
) -> TDF_Label:
    identity = item.identity
    if identity in labels:
        return labels[identity]
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    label = labels[identity] = shapes.NewShape()
    if isinstance(item.content, Sequence):
        for child in item.content:
            at = child.placement
            location = TopLoc_Location() if at is None else TopLoc_Location(transformation_of(at))
            _name(shapes.AddComponent(label, _label(child, document, labels, tagged), location), child.name)
    else:
        # The writer tells products apart by their shapes, so each gets a wrapper of its own.
        shapes.SetShape(label, compound_of([item.content]))
        faces = faces_of(item.content) if item.face_names else []
        for row, name in item.face_names.items():
            _name(shapes.AddSubShape(label, faces[row]), name)
    title = item.name
    if item.revision or item.number not in (None, item.name):
        title = f"tagged-product-{len(tagged)}"
        tagged[title] = item
    _name(label, title)
    if item.material:
        text = TCollection_HAsciiString
        materials = XCAFDoc_DocumentTool.MaterialTool_s(document.Main())
        grams_per_cm3 = (item.density or 0.0) / 1000
        materials.SetMaterial(
            label,
            text(item.material),
            text(""),
            grams_per_cm3,
            text("density"),
            text("POSITIVE_RATIO_MEASURE"),
        )
    return label


def _state_numbers(writer: STEPCAFControl_Writer, tagged: dict[str, Item]) -> None:
    """Set part numbers and revisions in the STEP model, since the kernel's document cannot hold them."""
    model, text = writer.ChangeWriter().Model(), TCollection_HAsciiString
    for row in range(model.NbEntities() if tagged else 0):
        version = model.Value(row + 1)
        if isinstance(version, StepBasic_ProductDefinitionFormation):
            product = version.OfProduct()
            if item := tagged.get(product.Name().ToCString()):
                product.SetName(text(item.name))
                product.SetId(text(item.number or item.name))
                version.SetId(text(item.revision or ""))


def _name(label: TDF_Label, name: str) -> None:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
