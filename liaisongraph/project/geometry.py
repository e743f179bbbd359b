"""`geometry.json`: the exact faces, edges and placements that go with the meshes of `model.glb`.

With both, later commands measure and draw without reading the CAD again.
"""

from __future__ import annotations

import json
from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from liaisongraph_ingest.records import (
    Assembly,
    Edge,
    Face,
    Floats,
    HiddenBody,
    Indices,
    Mesh,
    Model,
    Part,
    Product,
    Shape,
    Surface,
)

from ..errors import project
from ..graph.names import Names
from .gltf import from_glb, to_glb

TABLES, MESHES = "geometry.json", "model.glb"
_OPTIONAL = ("instance_name", "body_name", "colour", "layers")
_NO_MESH = (np.zeros((0, 3)), np.zeros((0, 3), np.int64))


def write_geometry(folder: Path, model: Model) -> None:
    """Write a model's `geometry.json` and `model.glb` into a folder."""
    names = Names("", model)
    ids = {part.path: names.part_id(part.path) for part in model.parts}
    tables = {
        "shapes": [_shape_row(shape) for shape in model.shapes.values()],
        "parts": [{"id": ids[p.path], **_placed_row(p), "shape": p.shape} for p in model.parts],
        "assemblies": [{**_placed_row(a), "multi_solid": a.multi_solid} for a in model.assemblies],
        "hidden": [asdict(body) for body in model.hidden],
        "unit": model.unit,
        "system": model.system,
    }
    text = json.dumps(tables, separators=(",", ":"), default=lambda array: array.tolist())
    (folder / TABLES).write_text(text, encoding="utf-8")
    (folder / MESHES).write_bytes(to_glb(model, ids))


def read_geometry(folder: Path) -> Model:
    """Read the model back from a project folder."""
    try:
        tables = json.loads((folder / TABLES).read_bytes())
        centroids = {row["key"]: np.array(row["centroid"], float) for row in tables["shapes"]}
        meshes = from_glb((folder / MESHES).read_bytes(), centroids)
        return Model(
            shapes={row["key"]: _shape(row, *meshes.get(row["key"], _NO_MESH)) for row in tables["shapes"]},
            parts=tuple(Part(**_placed(row), shape=row["shape"]) for row in tables["parts"]),
            assemblies=tuple(
                Assembly(**_placed(r), multi_solid=r["multi_solid"]) for r in tables["assemblies"]
            ),
            hidden=tuple(HiddenBody(**row) for row in tables.get("hidden", ())),
            unit=tables.get("unit"),
            system=tables.get("system"),
        )
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise project.DAMAGED(path=folder, cause=f"its geometry cannot be read ({error})") from None


def _placed_row(placed: Part | Assembly) -> dict[str, Any]:
    row = {"path": placed.path, "parent": placed.parent, "product": _product_row(placed.product)}
    stated = {name: value for name in _OPTIONAL if (value := getattr(placed, name, None))}
    return {**row, "placement": placed.placement, **stated}


@lru_cache(maxsize=4096)
def _product_row(product: Product) -> dict[str, Any]:
    return asdict(product)


def _placed(row: dict[str, Any]) -> dict[str, Any]:
    product, placement = Product(**row["product"]), np.array(row["placement"], float)
    stated = {name: tuple(row[name]) if name == "layers" else row[name] for name in _OPTIONAL if name in row}
    return {
        "path": row["path"],
        "parent": row["parent"],
        "product": product,
        "placement": placement,
        **stated,
    }


def _shape_row(shape: Shape) -> dict[str, Any]:
    return {
        "key": shape.key,
        "volume": shape.volume,
        "centroid": shape.centroid,
        "inertia": shape.inertia,
        "deflection": shape.mesh.deflection,
        "face_starts": shape.mesh.face_starts,
        "surfaces": [
            [s.kind, s.origin, s.axis, s.radius, s.minor_radius, s.half_angle, s.convex]
            for s in (face.surface for face in shape.faces)
        ],
        "faces": [[f.area, f.centroid, f.loops, f.kernel_faces] for f in shape.faces],
        "edges": [
            [e.faces, e.curve, e.convexity, e.vertices, e.length, e.centre, e.axis, e.radius]
            for e in shape.edges
        ],
    }


def _shape(row: dict[str, Any], vertices: Floats, triangles: Indices) -> Shape:
    centroid = np.array(row["centroid"], float)
    surfaces = [
        Surface(kind, np.array(at), np.array(axis), *sizes) for kind, at, axis, *sizes in row["surfaces"]
    ]
    faces = tuple(
        Face(surface, area, np.array(middle), tuple(map(tuple, loops)), tuple(pieces))
        for surface, (area, middle, loops, pieces) in zip(surfaces, row["faces"], strict=True)
    )
    edges = tuple(
        Edge(tuple(pair), curve, convexity, np.array(chain), length, _vector(centre), _vector(axis), radius)
        for pair, curve, convexity, chain, length, centre, axis, radius in row["edges"]
    )
    mesh = Mesh(vertices, triangles, np.array(row["face_starts"], np.int64), row["deflection"])
    return Shape(row["key"], faces, edges, mesh, row["volume"], centroid, np.array(row["inertia"], float))


def _vector(values: list[float] | None) -> Floats | None:
    return None if values is None else np.array(values)
