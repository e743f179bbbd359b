"""Turns a model back into a tree of items to write, with parts moved and faces named."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Mapping
from pathlib import Path

import numpy as np
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel.exporting import Item, write_step
from liaisongraph_ingest.kernel.loading import load_with_solids
from liaisongraph_ingest.kernel.topology import compound_of, faces_of, transformed
from liaisongraph_ingest.options import ReadOptions
from liaisongraph_ingest.records import Assembly, Floats, Model, Part, Product

FaceNames = Mapping[str, Mapping[int, str]]


def rewrite(
    source: Path, options: ReadOptions, out: Path, placements: Mapping[str, Floats], face_names: FaceNames
) -> None:
    """Read `source` and write it to `out`, with new placements and face names by part path."""
    model, solids = load_with_solids(source, options)
    rows = {part.path: range(len(model.shapes[part.shape].faces)) for part in model.parts}
    for path in (*placements, *face_names):
        if path not in rows or any(row not in rows[path] for row in face_names.get(path, ())):
            message = f"{source}: “{path}” is not in it as it was when it was analysed"
            raise IngestError("model-changed", message, "Analyse the model again.")
    items = _Items(model, solids, placements, face_names)
    top = items.of(items.members[None][0], np.eye(4))
    if top.placement is not None and not np.allclose(top.placement, np.eye(4), rtol=0, atol=1e-12):
        top = Item(top.name, [top])  # only an assembly can place a product
    write_step(out, top, pcurves=False)


class _Items:
    """Uses of a product stay one product as long as they still hold the same things in the same places."""

    def __init__(
        self,
        model: Model,
        solids: dict[str, TopoDS_Shape],
        placements: Mapping[str, Floats],
        face_names: FaceNames,
    ) -> None:
        self._model, self._solids, self._placements, self._face_names = model, solids, placements, face_names
        self._shared: dict[Hashable, TopoDS_Shape | list[Item]] = {}
        self.members: dict[str | None, list[Part | Assembly]] = defaultdict(list)
        order: dict[str, int] = {}
        parents = {assembly.path: assembly.parent for assembly in model.assemblies}
        for part in model.parts:  # an assembly takes the place of its first part
            path: str | None = part.path
            parents[part.path] = part.parent
            while path is not None and path not in order:
                order[path], path = len(order), parents[path]
        members: list[Part | Assembly] = [*model.parts, *model.assemblies]
        for member in sorted(members, key=lambda member: order[member.path]):
            self.members[member.parent].append(member)

    def of(self, member: Part | Assembly, parent_frame: Floats) -> Item:
        frame = self._frame(member)
        relative = _within(parent_frame, frame)
        inside = self.members[member.path] if isinstance(member, Assembly) else [member]
        if isinstance(member, Assembly) and not member.multi_solid:
            children = [self.of(child, frame) for child in inside]
            same = tuple((child.identity, _rounded(child.placement)) for child in children)
            return _item(member.product, self._shared.setdefault(same, children), relative, {})
        bodies = [(part, _within(frame, self._frame(part))) for part in inside if isinstance(part, Part)]
        key = tuple(
            (part.shape, _rounded(at), tuple(sorted(self._face_names.get(part.path, {}).items())))
            for part, at in bodies
        )
        if (member.product, key) not in self._shared:  # copies, since the writer names a shared face once
            copies = [transformed(self._solids[part.shape], at) for part, at in bodies]
            self._shared[member.product, key] = copies[0] if len(copies) == 1 else compound_of(copies)
        names = self._kernel_names([part for part, _ in bodies])
        return _item(member.product, self._shared[member.product, key], relative, names)

    def _frame(self, member: Part | Assembly) -> Floats:
        if member.parent is None and isinstance(member, Assembly):
            return np.eye(4)
        return np.asarray(self._placements.get(member.path, member.placement), dtype=float)

    def _kernel_names(self, parts: list[Part]) -> dict[int, str]:
        names: dict[int, str] = {}
        offset = 0
        for part in parts if any(part.path in self._face_names for part in parts) else ():
            for row, name in self._face_names.get(part.path, {}).items():
                pieces = self._model.shapes[part.shape].faces[row].kernel_faces
                names |= {offset + piece: name for piece in pieces}
            offset += len(faces_of(self._solids[part.shape]))
        return names


def _item(
    product: Product, content: TopoDS_Shape | list[Item], placement: Floats, face_names: dict[int, str]
) -> Item:
    material, density = product.material, product.density
    return Item(
        product.name, content, placement, material, density, face_names, product.number, product.revision
    )


def _within(outer: Floats, inner: Floats) -> Floats:
    return np.linalg.solve(outer, inner).astype(np.float64)


def _rounded(placement: Floats | None) -> bytes:
    return b"" if placement is None else (placement.round(9) + 0.0).tobytes()  # adding 0 turns -0 into 0
