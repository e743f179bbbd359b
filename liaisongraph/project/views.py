"""A project as the objects that other libraries work on."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pyoxigraph import RdfFormat, serialize

from ..graph.store import KnowledgeGraph
from ..graph.terms import PREFIXES

if TYPE_CHECKING:
    import networkx
    import rdflib


def to_rdflib(graph: KnowledgeGraph) -> rdflib.Graph:
    """Copy all named graphs into one rdflib graph."""
    import rdflib

    merged = rdflib.Graph()
    for prefix, iri in PREFIXES.items():
        merged.bind(prefix, iri)
    return merged.parse(
        data=serialize((q.triple for q in graph.store), format=RdfFormat.N_TRIPLES), format="nt"
    )


def to_networkx(summary: dict[str, Any]) -> networkx.Graph:
    """The liaison graph: a node for each custom part, by id, and an edge for each liaison."""
    import networkx

    network = networkx.Graph(name=summary["name"])
    for part in summary["parts"]:
        if part["category"] is None:
            network.add_node(part["id"], **{key: value for key, value in part.items() if key != "id"})
    for liaison in summary["liaisons"]:
        network.add_edge(
            *liaison["parts"], **{key: value for key, value in liaison.items() if key != "parts"}
        )
    return network
