"""Reads all the files of a model into one product tree."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path, PureWindowsPath

import numpy as np
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel.documents import Document, Node, read_brep, read_step
from liaisongraph_ingest.kernel.topology import ShapeIndex, explore
from liaisongraph_ingest.options import MAX_FILES, UNITS, ReadOptions
from liaisongraph_ingest.records import Notice
from liaisongraph_ingest.sources import Lookup, Source, Sources
from liaisongraph_ingest.step.products import Contents, check_size, read_contents
from liaisongraph_ingest.step.syntax import StepText

# Such a fault in a referenced file costs that part only. A limit that is passed stops the whole read.
_FAULTS_OF_ONE_FILE = {
    "file-empty",
    "file-unreadable",
    "not-step",
    "step-truncated",
    "step-damaged",
    "brep-damaged",
    "archive-damaged",
    "archive-empty",
}


class ProductTree:
    """A model's `top` product, the `files` that were read, and the `notices` about whole files."""

    def __init__(self, path: Path | str, options: ReadOptions) -> None:
        self.files: list[str] = []
        self.notices: list[Notice] = []
        self.lookups: list[Lookup] = []  # each reference that was looked for on disk
        self.unit: float | None = None  # of the top file, as is the system
        self.system: str | None = None
        self._encoding, self._unit = options.encoding, UNITS.get(options.unit or "")
        self._sources = Sources(path, options.allow_outside)
        self._opened: dict[Source, Contents | bytes] = {}
        self._tops: dict[Source, Node] = {}
        self._guesses: dict[str, list[str]] = {}
        self.top = self._read(self._top_file(self._sources.candidates()), within=())
        for encoding, names in self._guesses.items():
            message = f"Names such as “{names[0]}” state no encoding, and were read as {encoding}."
            hint = " If they look wrong, set the encoding."
            self.notices.append(Notice("guessed-encoding", message + hint, severity="info"))

    def _open(self, source: Source) -> Contents | bytes:
        if source not in self._opened:
            kind, data = self._sources.read(source)
            step = kind == "step"
            self._opened[source] = (
                read_contents(StepText(data, str(source)), self._encoding, self._unit) if step else data
            )
        return self._opened[source]

    def _top_file(self, candidates: list[Source]) -> Source:
        """Of the models in an archive, the one that no other refers to."""
        if len(candidates) == 1:
            return candidates[0]
        tops = dict.fromkeys(candidates)
        for source in candidates:
            try:
                contents = self._open(source)
            except IngestError as error:
                if error.code not in _FAULTS_OF_ONE_FILE:
                    raise
                continue
            for files in contents.references.values() if isinstance(contents, Contents) else ():
                for found in (self._sources.find(file, source) for file in files):
                    if isinstance(found, Source) and found != source:
                        tops.pop(found, None)
        if len(tops) != 1:
            names = ", ".join(str(source.member) for source in list(tops or candidates)[:3])
            message = f"{candidates[0].path}: the archive has no single top model; it holds {names}"
            raise IngestError("archive-ambiguous", message, "Unpack it and give the file that you mean.")
        return next(iter(tops))

    def _read(self, source: Source, within: tuple[Source, ...]) -> Node:
        if source in within:
            message = f"{source}: the assembly contains itself, by way of {within[-1].stem}"
            raise IngestError("assembly-cycle", message, "Export the model again.")
        if source in self._tops:
            return self._tops[source]
        check_size(str(source), depth=len(within))
        if len(self._tops) >= MAX_FILES:
            message = f"{within[0]}: the model refers to more than {MAX_FILES:,} files"
            raise IngestError("too-many-files", message, "Analyse its sub-assemblies one by one.")
        contents = self._open(source)
        del self._opened[source]
        if isinstance(contents, Contents):
            document = read_step(contents, str(source))
            self._report(source, contents, document)
        else:
            document = read_brep(contents, str(source))
        stated = contents.unit if isinstance(contents, Contents) else None
        if self._unit and not stated:
            _scale(document.top, self._unit)
        if not within:
            self.unit = self._unit or stated
            self.system = contents.system if isinstance(contents, Contents) else None
        if str(source.path) not in self.files:
            self.files.append(str(source.path))
        if not document.top.product.name:
            document.top.product = replace(document.top.product, name=source.stem)
        for node in document.nodes:
            # What is attached to a product that has its own geometry is a drawing or a data sheet.
            if node.references and not node.children and not _has_faces(node):
                for reference in node.references:
                    self._follow(node, reference, (*within, source))
        self._tops[source] = document.top
        return document.top

    def _follow(self, node: Node, reference: str, within: tuple[Source, ...]) -> None:
        found = self._sources.find(reference, within[-1])
        if not within[-1].member:
            self.lookups.append(self._sources.lookup(reference, within[-1].path))
        if found == "missing":
            message = f"The file “{reference}” is missing, so its parts are left out."
            node.notices.append(Notice("missing-file", f"{message} Put it beside {within[-1].name}."))
        elif found == "outside":
            message = f"The file “{reference}” is outside the model's folder, so its parts are left out."
            node.notices.append(
                Notice("outside-reference", f"{message} Move it in, or allow outside references.")
            )
        else:
            try:
                inner = self._read(self._top_file(self._sources.candidates(found)), within)
            except IngestError as error:
                if error.code not in _FAULTS_OF_ONE_FILE:
                    raise
                cause = error.message.replace(str(found), PureWindowsPath(reference).name)
                node.notices.append(Notice("unreadable-file", f"{cause}. Its parts are left out."))
            else:
                _graft(inner, node)

    def _report(self, source: Source, contents: Contents, document: Document) -> None:
        if contents.guess:
            self._guesses.setdefault(contents.guess.encoding, []).append(contents.guess.example)
        if document.faults:
            first = " ".join(document.faults[0].split())
            message = f"{source.name} is damaged, so geometry may be missing or wrong ({first})."
            self.notices.append(Notice("damaged-file", f"{message} Export it again."))
        lost = contents.solids - _count_bodies(document)
        if lost > 0:
            message = f"{lost} of the {contents.solids} solids in {source.name} are left out"
            self.notices.append(Notice("lost-solid", f"{message}: they are damaged or belong to no product."))
        if contents.solids and not (contents.unit or self._unit):
            message = (
                f"{source.name} states no length unit, and was read as millimetres. If not, give --unit."
            )
            self.notices.append(Notice("assumed-unit", message))


def _graft(inner: Node, stub: Node) -> None:
    """Fill a product that refers to a file with that file's contents. The referring file's names win."""
    stub.geometry += inner.geometry
    stub.children += inner.children
    stub.notices += inner.notices
    ours, theirs = stub.product, inner.product
    stub.product = replace(
        ours,
        name=ours.name or theirs.name,
        number=ours.number or theirs.number,
        revision=ours.revision or theirs.revision,
        material=ours.material or theirs.material,
        density=ours.density or theirs.density,
    )


def _scale(top: Node, factor: float) -> None:
    """Scale all that a file holds, where it states no unit that could be replaced."""
    scaling = np.diag([factor, factor, factor, 1.0])
    top.geometry = [held._replace(placement=scaling @ held.placement) for held in top.geometry]
    top.children = [child._replace(placement=scaling @ child.placement) for child in top.children]


def _has_faces(node: Node) -> bool:
    return any(True for held in node.geometry for _ in explore(held.shape, TopAbs_FACE))


def _count_bodies(document: Document) -> int:
    """Count solids and free shells: a solid that the kernel could not close comes as a shell."""
    bodies = ShapeIndex()
    for shape in (held.shape for node in document.nodes for held in node.geometry):
        for body in (*explore(shape, TopAbs_SOLID), *explore(shape, TopAbs_SHELL, TopAbs_SOLID)):
            bodies.Add(body.Located(TopLoc_Location()))
    return bodies.Extent()
