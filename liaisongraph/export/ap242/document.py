"""Assembles the AP242 document: header, units, structure, liaisons and mechanism."""

from __future__ import annotations

from xml.etree.ElementTree import Element

from ...errors import exports as problems
from ...support.version import __version__
from ..records import Export, Omissions, Request
from ..xml_text import add, document, element
from .elements import CONTEXT, DEGREE, MILLIMETRE, Uids, add_class, add_reference, reference_faults
from .mating import write_liaisons
from .mechanism import write_mechanism
from .structure import Structure

_DOMAIN_MODEL = "https://standards.iso.org/iso/ts/10303/-4442/ed-5/tech/xml-schema/domain_model"
_NAMESPACES = {
    "xmlns:n0": _DOMAIN_MODEL,
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:schemaLocation": f"{_DOMAIN_MODEL} {_DOMAIN_MODEL}/DomainModel.xsd",
}


def export(request: Request) -> Export:
    """Write the project as AP242 Domain Model XML, checking that every reference resolves."""
    root, uids, omissions = element("n0:Uos", **_NAMESPACES), Uids(), Omissions()
    header = add(root, "Header")
    add(header, "Name", request.project.manifest.name)
    add(header, "PreprocessorVersion", f"liaisongraph {__version__}")
    container = add(root, "DataContainer", **{"xsi:type": "n0:AP242DataContainer"})
    _write_context(container, uids)
    omissions.add("Shapes, contact faces and findings are not carried")
    if not request.project.manifest.sources:
        omissions.add("There are no placements, since the project has no geometry")
    structure = Structure(request, container, uids)
    for number in structure.renumbered:
        omissions.add(
            "Different solids or poses share these part numbers, which got /1, /2 and so on", number
        )
    write_liaisons(request.columns, structure, uids, omissions)
    write_mechanism(request, structure, container, uids, omissions)
    if faults := reference_faults(root):
        raise problems.DANGLING_REFERENCE(cause=faults[0])
    return Export(document(root), omissions.sentences())


def _write_context(container: Element, uids: Uids) -> None:
    add_reference(uids.add(container, "ExchangeContext"), "DefaultUnit", MILLIMETRE)
    length = add(container, "Unit", uid=MILLIMETRE)
    for tag, text in {"Kind": "SI system", "Name": "metre", "Prefix": "milli", "Quantity": "length"}.items():
        add_class(length, tag, text)
    angle = add(container, "Unit", uid=DEGREE)
    for tag, text in {"Name": "degree", "Quantity": "plane angle"}.items():
        add_class(angle, tag, text)
    context = add(container, "ViewContext", uid=CONTEXT)
    add(add(context, "ApplicationDomain"), "ProxyString", "mechanical design")
    add(add(context, "LifeCycleStage"), "ProxyString", "design")
