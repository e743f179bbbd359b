"""`model.glb`: each distinct shape's mesh once, and a node for each part. Any glTF viewer opens it."""

from __future__ import annotations

import json
import struct
from collections.abc import Mapping
from typing import Any

import numpy as np

from liaisongraph_ingest.records import Floats, Indices, Model

_FLOAT, _UNSIGNED = 5126, 5125
_VERTEX_BUFFER, _INDEX_BUFFER = 34962, 34963
_EXACT = "exactVertices"  # a buffer view of 64-bit coordinates in the shape's own frame
_GREY = (0.6, 0.6, 0.65)
# glTF is in metres with y up; the assembly is in millimetres with z up.
_TO_GLTF = [0.001, 0, 0, 0, 0, 0, -0.001, 0, 0, 0.001, 0, 0, 0, 0, 0, 1]


def to_glb(model: Model, part_ids: Mapping[str, str]) -> bytes:
    """Encode a model as binary glTF.

    Vertices are stored relative to their shape's centroid, so that 32 bits are enough far from the origin.
    They are also kept exactly, as `extras`, so that `infer` calculates on the same figures as `analyze`.
    """
    buffer = bytearray()
    views: list[dict[str, Any]] = []
    accessors: list[dict[str, Any]] = []

    def view(array: np.ndarray, **fields: Any) -> int:
        views.append({"buffer": 0, "byteOffset": len(buffer), "byteLength": array.nbytes, **fields})
        buffer.extend(array.tobytes())
        return len(views) - 1

    def accessor(array: np.ndarray, target: int, **fields: Any) -> int:
        accessors.append({"bufferView": view(array, target=target), "count": len(array), **fields})
        return len(accessors) - 1

    primitives = {}
    for key, shape in model.shapes.items():
        if not len(shape.mesh.triangles):
            continue
        points = (shape.mesh.vertices - shape.centroid).astype("<f4")
        bounds = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
        positions = accessor(points, _VERTEX_BUFFER, componentType=_FLOAT, type="VEC3", **bounds)
        corners = shape.mesh.triangles.astype("<u4").ravel()
        indices = accessor(corners, _INDEX_BUFFER, componentType=_UNSIGNED, type="SCALAR")
        exact = {_EXACT: view(shape.mesh.vertices.astype("<f8"))}
        primitives[key] = {"attributes": {"POSITION": positions}, "indices": indices, "extras": exact}
    # A glTF mesh has its colour, so there is one for each colour of a shape. They share the vertices.
    colours: dict[str | None, int] = {}
    mesh_of: dict[tuple[str, int], int] = {}
    nodes = []
    for part in model.parts:
        matrix = part.placement.copy()
        matrix[:3, 3] += matrix[:3, :3] @ model.shapes[part.shape].centroid
        node: dict[str, Any] = {"name": part_ids[part.path], "matrix": matrix.T.ravel().tolist()}
        if part.shape in primitives:
            material = colours.setdefault(part.colour, len(colours))
            node["mesh"] = mesh_of.setdefault((part.shape, material), len(mesh_of))
        nodes.append(node)
    meshes = [{"name": key, "primitives": [primitives[key] | {"material": row}]} for key, row in mesh_of]
    document = {
        "asset": {"version": "2.0", "generator": "liaisongraph"},
        "scene": 0,
        "scenes": [{"nodes": [len(nodes)]}],
        "nodes": [*nodes, {"name": "assembly", "matrix": _TO_GLTF, "children": list(range(len(nodes)))}],
        "materials": list(map(_material, colours)),
        "meshes": meshes,
        "accessors": accessors,
        "bufferViews": views,
        "buffers": [{"byteLength": len(buffer)}],
    }
    text = json.dumps(document, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 4)
    chunks = (
        struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(buffer), b"BIN\0") + buffer
    )
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def _material(colour: str | None) -> dict[str, Any]:
    """Return the glTF material for an sRGB colour. glTF's factors are linear."""
    shares = [byte / 255 for byte in bytes.fromhex(colour[1:])] if colour else []
    linear = [share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4 for share in shares]
    return {"pbrMetallicRoughness": {"baseColorFactor": [*(linear or _GREY), 1], "metallicFactor": 0}}


def from_glb(data: bytes, centroids: Mapping[str, Floats]) -> dict[str, tuple[Floats, Indices]]:
    """Decode a file from `to_glb` into (v, 3) vertices and (t, 3) triangles, by shape key."""
    text_length = int.from_bytes(data[12:16], "little")
    document = json.loads(data[20 : 20 + text_length])

    views = [accessor["bufferView"] for accessor in document["accessors"]]

    def array(row: int, dtype: str) -> np.ndarray:
        view = document["bufferViews"][row]
        start, count = 28 + text_length + view["byteOffset"], view["byteLength"] // np.dtype(dtype).itemsize
        return np.frombuffer(data, dtype, count, start).reshape(-1, 3)

    def vertices(key: str, primitive: dict[str, Any]) -> Floats:
        if "extras" in primitive:  # release 0.1 wrote none
            return array(primitive["extras"][_EXACT], "<f8").astype(np.float64)
        return array(views[primitive["attributes"]["POSITION"]], "<f4").astype(np.float64) + centroids[key]

    return {
        mesh["name"]: (
            vertices(mesh["name"], primitive),
            array(views[primitive["indices"]], "<u4").astype(np.int64),
        )
        for mesh in document["meshes"]
        for primitive in mesh["primitives"]
    }
