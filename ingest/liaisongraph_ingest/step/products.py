"""Reads a STEP file's products, and prepares the text from which the kernel reads their geometry.

In that text each product is named by a tag, and references to other files are gone. So no name passes
through the kernel's decoding, and the kernel opens no file of its own accord.
"""

from __future__ import annotations

import itertools
import re
from collections import defaultdict
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.options import MAX_DEPTH, MAX_PARTS
from liaisongraph_ingest.records import Floats, Product
from liaisongraph_ingest.step import strings
from liaisongraph_ingest.step.materials import find_materials
from liaisongraph_ingest.step.mirrors import restated_mirrors
from liaisongraph_ingest.step.occurrences import USAGE, Details, Occurrences, tag_of
from liaisongraph_ingest.step.orphans import SOLIDS, adoptions
from liaisongraph_ingest.step.placements import plain_usages
from liaisongraph_ingest.step.syntax import Entity, StepText
from liaisongraph_ingest.step.units import Units

_WITH_DOCUMENTS = "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"
_NOTHING = "DOCUMENT_TYPE('')"  # stands in for an entity that the kernel is not to see
_PLACEHOLDERS = {"", "none", "any", "unknown", "not specified", "unspecified", "<not specified>"}
_SOLIDWORKS_REVISION = "Symmetric"  # some releases give every product this, where the others write ANY
_KERNEL_DEFAULT_NAME = re.compile(r"Open CASCADE STEP translator [\d. ]+")


PlacedUsage = tuple[str, str, str, Floats]  # the tags of the parent, child and usage, and the placement


@dataclass(frozen=True)
class Guess:
    """A guessed code page, and a name as it reads in it."""

    encoding: str
    example: str


@dataclass(frozen=True)
class Contents:
    """What a STEP file's text says about its products, and the text to give to the kernel."""

    products: dict[str, Product]  # by tag; a product that the file does not name has an empty name
    references: dict[str, list[str]]  # by tag: the files that hold the product's geometry
    guess: Guess | None
    solids: int
    unit: float | None  # the length unit in mm, if it states one
    precision: float  # mm, of geometry that has no details
    system: str | None  # the CAD system that wrote it
    details: dict[str, Details]  # of bodies and usages, by tag
    for_kernel: bytes
    usages: list[PlacedUsage]  # if they are kept from the kernel


def read_contents(text: StepText, encoding: str | None = None, unit: float | None = None) -> Contents:
    """Read the products of a STEP file.

    `encoding` is the code page of raw names, or None to guess it. `unit`, in mm, overrides the length unit.
    """
    check_nesting(_usages(text), text.name)
    units = Units(text, unit)
    occurrences = Occurrences(text, units)
    definitions = list(text.of_kind("PRODUCT_DEFINITION", _WITH_DOCUMENTS))
    materials, densities = find_materials(text)
    documents, replacements = _documents(text)

    fields: dict[int, list[bytes]] = {}
    for product in text.of_kind("PRODUCT"):
        fields[product.number] = [product.string(1), product.string(0), b"", b""]
        tag, contexts = _tag(product.number), ",".join(f"#{number}" for number in product.references(3))
        replacements[product.number] = f"PRODUCT('{tag}','{tag}','',({contexts}))"
    density_of: dict[int, float | None] = {}
    files_of: dict[int, list[bytes]] = defaultdict(list)
    for definition in definitions:
        version = text[definition.reference(2)]
        number = version.reference(2)
        if number in fields:
            fields[number][2:] = version.string(0), materials.get(definition.number, b"")
            density_of[number] = densities.get(definition.number)
            files_of[number] += documents.get(definition.number, [])

    raw = [value for row in (*fields.values(), *files_of.values()) for value in row] + occurrences.raw_names()
    foreign = [value for value in raw if not strings.is_utf8(value)]
    page = encoding or strings.guess_encoding(foreign)
    guess = Guess(page, strings.decode(foreign[0], page)) if foreign and not encoding else None
    products = {
        _tag(number): _product([strings.decode(value, page) for value in row], density_of.get(number))
        for number, row in fields.items()
    }
    references = {
        _tag(number): [strings.decode(file, page) for file in dict.fromkeys(files)]
        for number, files in files_of.items()
    }
    solids = text.count(*SOLIDS)
    usages, spent = _kept_usages(text, definitions, units)
    replacements |= occurrences.tagged() | dict.fromkeys(spent, _NOTHING)
    spare = itertools.count(text.highest_number + 1)
    replacements |= restated_mirrors(text, spare) | units.restated(spare)
    header = text.header("FILE_NAME")
    systems = (strings.decode(header.string(at), page) for at in (5, 4))  # the originator, the translator
    return Contents(
        products,
        references,
        guess,
        solids,
        units.usual or (1.0 if units.are_stated else None),
        units.precision(),
        next((name for name in systems if name.lower() not in _PLACEHOLDERS), None),
        occurrences.details(lambda raw: strings.decode(raw, page)),
        text.rewritten(replacements, adoptions(text, spare)),
        usages,
    )


def check_nesting(children: dict[int, list[int]], name: str) -> None:
    """Refuse a product tree that has a cycle or is beyond the limits, before anything unfolds it."""
    depths: dict[int, int] = {}
    sizes: dict[int, int] = {}
    try:
        order = list(TopologicalSorter(children).static_order())
    except CycleError:
        message = f"{name}: an assembly contains itself"
        raise IngestError("assembly-cycle", message, "Export the file again.") from None
    for node in order:
        depths[node] = max((depths[child] + 1 for child in children.get(node, ())), default=0)
        sizes[node] = sum(sizes[child] for child in children.get(node, ())) or 1
        check_size(name, depths[node], sizes[node])


def check_size(name: str, depth: int = 0, parts: int = 0) -> None:
    """Refuse a model that is nested too deeply or has too many parts."""
    if depth > MAX_DEPTH:
        message = f"{name}: sub-assemblies are nested more than {MAX_DEPTH} deep"
        raise IngestError("too-deep", message, "Flatten the assembly.")
    if parts > MAX_PARTS:
        message = f"{name}: the assembly has more than {MAX_PARTS:,} parts"
        raise IngestError("too-many-parts", message, "Analyse its sub-assemblies one by one.")


def _tag(number: int) -> str:
    return f"product-{number}"


def _product(fields: list[str], density: float | None) -> Product:
    name, number, revision, material = fields

    def stated(value: str) -> str | None:
        return None if value.lower() in _PLACEHOLDERS or _KERNEL_DEFAULT_NAME.fullmatch(value) else value

    title = name if name and not _KERNEL_DEFAULT_NAME.fullmatch(name) else stated(number) or ""
    version = None if revision == _SOLIDWORKS_REVISION else stated(revision)
    return Product(title, stated(number), version, stated(material), density)


def _usages(text: StepText) -> dict[int, list[int]]:
    children = defaultdict(list)
    for usage in text.of_kind(USAGE):
        if min(usage.reference(3), usage.reference(4)) >= 0:
            children[usage.reference(3)].append(usage.reference(4))
    return children


def _kept_usages(
    text: StepText, definitions: list[Entity], units: Units
) -> tuple[list[PlacedUsage], list[int]]:
    """The usages that we place ourselves, and the entities that state them."""
    usages = plain_usages(text, units)
    if not usages:
        return [], []
    products = {entity.number: text[text[entity.reference(2)].reference(2)] for entity in definitions}
    tags = {number: _tag(product.number) for number, product in products.items() if product.kind == "PRODUCT"}
    if len(set(tags.values())) < len(tags) or not all(
        use.parent in tags and use.child in tags for use in usages
    ):
        return [], []
    placed = [(tags[use.parent], tags[use.child], tag_of(use.entities[0]), use.placement) for use in usages]
    return placed, [number for usage in usages for number in usage.entities]


def _documents(text: StepText) -> tuple[dict[int, list[bytes]], dict[int, str]]:
    """The file names attached to each product definition, and the entities to put in the links' place."""
    located = {}
    for assignment in text.of_kind("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT"):
        source = text[assignment.reference(2)]
        folder = (source.facet("IDENTIFIER") or source).string(0).strip()
        for number in assignment.references(3):
            located[number] = _joined(folder, assignment.string(0).strip())

    def file_of(document: Entity) -> bytes:
        first, second = (0, 1) if document.kind == "DOCUMENT_FILE" else (1, 0)
        return located.get(document.number) or document.string(first) or document.string(second)

    files: dict[int, list[bytes]] = defaultdict(list)
    replacements = {}
    for link in text.of_kind("APPLIED_DOCUMENT_REFERENCE"):
        replacements[link.number] = _NOTHING
        document = text[link.reference(0)]
        for number in link.references(2):
            files[number] += map(file_of, _files_behind(text, document))
    for definition in text.of_kind(_WITH_DOCUMENTS):
        replacements[definition.number] = (
            f"PRODUCT_DEFINITION('','',#{definition.reference(2)},#{definition.reference(3)})"
        )
        files[definition.number] += [file_of(text[number]) for number in definition.references(4)]
    return {number: [name for name in names if name.strip()] for number, names in files.items()}, replacements


def _files_behind(text: StepText, document: Entity) -> list[Entity]:
    """A managed document is itself a product, and the files are attached to that."""
    if document.kind == "DOCUMENT_FILE":
        return [document]
    links = text.of_kind("DOCUMENT_PRODUCT_EQUIVALENCE")
    versions = {link.reference(3) for link in links if link.reference(2) == document.number}
    holders = [holder for holder in text.of_kind(_WITH_DOCUMENTS) if holder.reference(2) in versions]
    return [text[number] for holder in holders for number in holder.references(4)]


def _joined(folder: bytes, file: bytes) -> bytes:
    """Systems put the folder in the source and the name in the identifier, or all of it in either."""
    if not folder or not file or folder.endswith(file):
        return folder or file
    return folder.rstrip(b"/\\") + b"/" + file
