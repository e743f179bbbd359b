"""The liaison graph for Gephi and NetworkX: custom parts as nodes, liaisons as edges."""

from __future__ import annotations

from typing import Any
from xml.etree.ElementTree import Element

from ..graph.terms import LG
from .records import Export, Omissions, Request
from .rows import Row, in_no_liaison, liaison_row, part_row
from .xml_text import add, document, element

_TYPES = {bool: "boolean", int: "int", float: "double", str: "string"}


def export(request: Request) -> Export:
    """Write the liaison graph as GraphML."""
    columns, graph, omissions = request.columns, request.project.graph, Omissions()
    liaisons = graph.instances(LG.Liaison)
    parts = {*graph.instances(LG.CustomPart), *(end for liaison in liaisons for end in columns.ends(liaison))}
    nodes = {columns.one(part, LG.id): part_row(columns, part) for part in sorted(parts, key=str)}
    edges = [(columns.ids(columns.ends(liaison)), liaison_row(columns, liaison)) for liaison in liaisons]
    for _, row in edges:
        row["label"] = row["joint"]
    root = element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    _declare(root, "node", list(nodes.values()))
    _declare(root, "edge", [row for _, row in edges])
    add(root, "key", **{"id": "graph-name", "for": "graph", "attr.name": "name", "attr.type": "string"})
    network = add(root, "graph", edgedefault="undirected")
    add(network, "data", request.project.manifest.name, key="graph-name")
    for part_id, row in nodes.items():
        _fill(add(network, "node", id=part_id), row)
    for (source, target), row in edges:
        _fill(add(network, "edge", source=source, target=target), row)
    for part in in_no_liaison(columns):
        if part not in parts:
            omissions.add("Standard parts that belong to no liaison are left out", columns.label(part))
    return Export(document(root), omissions.sentences())


def _key(domain: str, name: str) -> str:
    return name if domain == "node" else f"edge-{name}"  # Gephi finds a node's caption by the id "label"


def _declare(root: Element, domain: str, rows: list[Row]) -> None:
    samples: dict[str, Any] = {
        name: value for row in rows for name, value in row.items() if value is not None
    }
    for name, value in samples.items():
        described = {"for": domain, "attr.name": name, "attr.type": _TYPES[type(value)]}
        add(root, "key", id=_key(domain, name), **described)


def _fill(parent: Element, row: Row) -> None:
    for name, value in row.items():
        if value is not None:
            add(parent, "data", value, key=_key(parent.tag, name))
