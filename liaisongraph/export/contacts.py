"""The FEA export: face pairs, bolts and loads as JSON, with a STEP file that names the faces."""

from __future__ import annotations

import json
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from pyoxigraph import NamedNode

from ..errors import LiaisonError
from ..graph.columns import Columns
from ..graph.terms import LG, RDF
from ..support.formatting import rounded
from .records import Export, Omissions, Request
from .rows import Row, material_of

FORMAT = 1

_DECIMALS = 9
_UNITS = {"length": "mm", "area": "mm2", "force": "N", "moment": "N m", "stress": "MPa", "density": "kg/m3"}


def export(request: Request) -> Export:
    """Write the contacts, bolts, joinings and loads, and the STEP file that they refer to."""
    reader, graph, omissions = (
        _Reader(request.columns, request.copy_products),
        request.project.graph,
        Omissions(),
    )
    columns = request.columns
    overlaps = graph.instances(LG.Overlap)
    for overlap in overlaps:
        if not columns.one(overlap, LG.cause):
            omissions.add("Interferences are no face pairs; mend them before meshing", columns.label(overlap))
    explained = [each for each in overlaps if columns.one(each, LG.cause)]
    joinings = [(one, each) for one in graph.instances(LG.Liaison) for each in columns.all(one, LG.joining)]
    content = {
        "format": FORMAT,
        "name": request.project.manifest.name,
        "units": _UNITS,
        "step": None,
        "parts": [reader.part(part) for part in graph.instances(LG.Part)],
        "contacts": reader.pairs(graph.instances(LG.Contact), explained),
        "bolts": reader.bolts(joinings),
        "joinings": [
            reader.joining(*each) for each in joinings if columns.one(each[1], LG.method) != LG.Bolting
        ],
        "load_sets": [reader.load_set(each) for each in graph.instances(LG.LoadSet)],
    }
    for part in graph.instances(LG.Part):
        if not columns.one(material_of(columns, part), LG.youngsModulus):
            omissions.add(
                "No elastic constants, since the intent file's `materials` give none", columns.label(part)
            )
    if not content["load_sets"]:
        omissions.add("No loads or supports, since the intent file has no `loads`")
    name = request.path.name.removesuffix(".json") + ".faces.step"
    step = _named_step(request, reader.face_names, omissions)
    content["step"] = step and name
    text = json.dumps(_rounded(content), indent=1, ensure_ascii=False) + "\n"
    return Export(text.encode(), omissions.sentences(), {name: step} if step else {})


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_rounded(each) for each in value]
    return rounded(value, _DECIMALS) if isinstance(value, float) else value


def _named_step(request: Request, names: dict[str, dict[int, str]], omissions: Omissions) -> bytes | None:
    from liaisongraph_ingest.writing import write_assembly

    from ..support import ingest_options

    project = request.project
    try:
        source = project.require_source()
    except LiaisonError as error:
        omissions.add(f"There is no STEP file with named faces. {error.message}")
        return None
    with tempfile.TemporaryDirectory() as folder, ingest_options.ingest_refusals():
        options = ingest_options.read_options(project.manifest.settings)
        return write_assembly(source, options, Path(folder, "faces.step"), face_names=names).read_bytes()


def _bonded_by_presumption(columns: Columns) -> Iterator[NamedNode]:
    """Yield the contacts that only presumed fasteners bond."""
    for liaison, joinings in columns.column(LG.joining).items():
        real = {columns.one(each, LG.method) for each in joinings if not columns.one(each, LG.presumed)}
        for contact in columns.all(liaison, LG.contact):
            if (bonds := columns.all(contact, LG.bondedBy)) and real.isdisjoint(bonds):
                yield contact


def _face_pairs(row: Row) -> list[frozenset[tuple[str, str]]]:
    """Return each pair of faces of a row, a face being its part's id and its name."""
    sides = [[(part, name) for name in names] for part, names in zip(row["parts"], row["faces"], strict=True)]
    return [frozenset(pair) for pair in product(*sides)]


def _copies(columns: Columns, copy_products: bool) -> dict[NamedNode, tuple[str, list[NamedNode]]]:
    """Map each part to the stem of its faces' names, and to all the parts that share those names.

    STEP names a face in its product, so uses of one product share the names unless the product is copied.
    """
    groups: dict[object, list[NamedNode]] = defaultdict(list)
    for part in columns.graph.instances(LG.Part):
        key, parent = columns.one(part, LG.definition, part), columns.one(part, LG.parent)
        if LG.MultiSolidProduct in columns.all(parent, RDF.type):
            key = columns.one(parent, LG.definition), columns.one(part, LG.path).rpartition("/")[2]
        groups[part if copy_products else key].append(part)
    firsts = [columns.ids(parts)[0] for parts in groups.values()]
    bare = Counter(first.rpartition("-")[0] for first in firsts)
    found: dict[NamedNode, tuple[str, list[NamedNode]]] = {}
    for first, parts in zip(firsts, groups.values(), strict=True):
        stem = first.rpartition("-")[0]
        shared = len(parts) > 1 and bare[stem] == 1 and stem and stem not in firsts
        found |= dict.fromkeys(parts, (stem if shared else first, parts))
    return found


class _Reader:
    def __init__(self, columns: Columns, copy_products: bool) -> None:
        self._columns = columns
        self._copies = _copies(columns, copy_products)
        self.face_names: dict[str, dict[int, str]] = defaultdict(dict)  # by the part's path
        self._presumed = set(_bonded_by_presumption(columns))

    def part(self, part: NamedNode) -> Row:
        columns = self._columns
        material = material_of(columns, part)
        constants = {"density": LG.density, "youngs_modulus": LG.youngsModulus}
        constants |= {"poisson_ratio": LG.poissonRatio, "yield_strength": LG.yieldStrength}
        return {
            **self._values(part, {"id": LG.id, "name": LG.name, "path": LG.path}),
            "category": columns.key(part, LG.category),
            "material": material and {"name": columns.label(material), **self._values(material, constants)},
        }

    def pairs(self, contacts: list[NamedNode], overlaps: list[NamedNode]) -> list[Row]:
        """Return a row per face pair. An overlap of faces in contact joins that row, to be tied once."""
        rows = [self._pair(each) for each in contacts]
        by_faces: dict[frozenset[tuple[str, str]], list[Row]] = defaultdict(list)
        for row in rows:
            for faces in _face_pairs(row):
                by_faces[faces].append(row)
        for overlap in map(self._pair, overlaps):
            same = [row for faces in _face_pairs(overlap) for row in by_faces[faces]]
            if not same:
                rows.append(overlap)
            for row in same if overlap["bonded_by"] else ():
                bonds = sorted({*row["bonded_by"], *overlap["bonded_by"]})
                row.update(behaviour="bonded", bonded_by=bonds, presumed=False)
        return rows

    def _pair(self, pair: NamedNode) -> Row:
        columns = self._columns
        ends, faces = columns.ends(pair), columns.all(pair, LG.face)
        bonds = [columns.one(each, LG.key) for each in columns.all(pair, LG.bondedBy)]
        return {
            "parts": [columns.one(part, LG.id) for part in ends],
            "faces": [[self._face(f) for f in faces if columns.one(f, LG.ofPart) == part] for part in ends],
            "behaviour": "bonded" if bonds else "sliding",
            "bonded_by": bonds,
            "presumed": pair in self._presumed,
            "kind": columns.key(pair, LG.contactKind) or columns.key(pair, LG.cause),
            "area": columns.one(pair, LG.area),
            "gap": columns.one(pair, LG.gap, -columns.one(pair, LG.depth, 0.0)),
            "diameter": columns.one(pair, LG.diameter),
            **self._place(pair),
        }

    def bolts(self, joinings: list[tuple[NamedNode, NamedNode]]) -> list[Row]:
        """A row per bolt, however many liaisons it passes through."""
        columns = self._columns
        rows: dict[NamedNode, Row] = {}
        for liaison, joining in joinings:
            if columns.one(joining, LG.method) == LG.Bolting:
                fastening, row = columns.one(joining, LG.realisedBy), self.joining(liaison, joining)
                row["size"] = columns.one(columns.one(fastening, LG.leader), LG.designation)
                first = rows.setdefault(fastening or joining, row)
                first["parts"] = sorted({*first["parts"], *row["parts"]})
        return list(rows.values())

    def joining(self, liaison: NamedNode, joining: NamedNode) -> Row:
        columns = self._columns
        named = [*columns.all(joining, LG.processParameter), *columns.all(joining, LG.attribute)]
        return {
            "method": columns.key(joining, LG.method),
            "parts": columns.ids(columns.ends(liaison)),
            "members": columns.ids(columns.all(columns.one(joining, LG.realisedBy), LG.member)),
            "presumed": columns.one(joining, LG.presumed, False),
            **self._values(joining, {"diameter": LG.diameter, "length": LG.length}),
            **self._place(joining),
            **self._entities(columns.all(joining, LG.joiningEntity)),
            "parameters": {columns.one(each, LG.name): columns.one(each, LG.value) for each in named},
        }

    def load_set(self, load_set: NamedNode) -> Row:
        columns = self._columns
        loads = [
            {
                "parts": columns.ids(columns.all(load, LG.loadedPart)),
                **self._entities(columns.all(load, LG.loadedEntity)),
                "point": self._place(load)["point"],
                "force": self._vector(load, "force"),
                "moment": self._vector(load, "moment"),
                "pressure": columns.one(load, LG.pressure),
                "held": columns.one(load, LG.support, False),
            }
            for load in columns.all(load_set, LG.load)
        ]
        return {"name": columns.label(load_set), "loads": loads}

    def _entities(self, entities: list[NamedNode]) -> Row:
        """Faces by name. STEP readers keep no names of edges, so edges and axes are given by their place."""
        faces = [each for each in entities if LG.Face in self._columns.all(each, RDF.type)]
        named = [each for each in faces if self._columns.one(each, LG.faceIndex) is not None]
        edges = [self._place(each) for each in entities if each not in faces]
        owners = [self._columns.one(self._columns.one(face, LG.ofPart), LG.id) for face in named]
        return {"faces": [self._face(face) for face in named], "face_parts": owners, "edges": edges}

    def _face(self, face: NamedNode) -> str:
        columns = self._columns
        part, index = columns.one(face, LG.ofPart), columns.one(face, LG.faceIndex)
        # Letters, digits and underscores: what solvers take as the name of a set.
        stem, copies = self._copies[part]
        name = f"{stem.replace('-', '_')}_f{index}"
        for copy in copies:
            self.face_names[columns.one(copy, LG.path)][index] = name
        return name

    def _place(self, owner: NamedNode) -> Row:
        frame = self._columns.one(owner, LG.frame)
        return {"point": self._columns.point(frame), "direction": self._columns.direction(frame)}

    def _values(self, subject: NamedNode, predicates: dict[str, NamedNode]) -> Row:
        return {name: self._columns.one(subject, predicate) for name, predicate in predicates.items()}

    def _vector(self, load: NamedNode, name: str) -> list[Any] | None:
        vector = [self._columns.one(load, LG[name + axis]) for axis in "XYZ"]
        return None if None in vector else vector
