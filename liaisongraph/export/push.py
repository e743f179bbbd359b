"""Loads a project into a graph store, in place of its last push and beside other projects.

What mentions the project goes into its own graphs. The rest, such as terms and the descriptions of rules,
is kept once for all projects, in the ontology's graph, for as long as any of them states it.
"""

from __future__ import annotations

import hashlib
import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple
from urllib.parse import quote

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from ..errors import exports as problems
from ..graph.names import slug
from ..graph.store import ONTOLOGY_GRAPH
from ..graph.terms import LG, RDFS
from ..inference.unnamed_nodes import UNNAMED
from ..project.manifest import Manifest, checked_base
from .graph_store import GraphStore
from .rdf import selected
from .records import Request
from .statements import Statements, statements_of

_INDEXES = NamedNode("https://w3id.org/liaisongraph/pushed/")  # lists each project's index, below this IRI


class Pushed(NamedTuple):
    """What a push did: the triples and graphs sent, and the stale graphs removed."""

    url: str
    triples: int
    graphs: int
    removed: int


class _Index(NamedTuple):
    """The record of a push, which the store keeps as a graph."""

    node: NamedNode
    graphs: frozenset[NamedNode] = frozenset()
    shared: frozenset[str] = frozenset()  # the digests of its statements in the shared graph
    owner: NamedNode | None = None  # for the index of a base IRI, the index of the project that has it
    name: str | None = None

    @classmethod
    def read(cls, store: GraphStore, node: NamedNode) -> _Index:
        stated: dict[NamedNode, list[Any]] = defaultdict(list)
        for subject, predicate, value in store.get(node):
            stated[predicate] += [value] * (subject == node)
        return cls(
            node,
            frozenset(graph for graph in stated[LG.pushedGraph] if isinstance(graph, NamedNode)),
            frozenset(digest for text in stated[LG.pushedStatements] for digest in text.value.split()),
            next((owner for owner in stated[RDFS.isDefinedBy] if isinstance(owner, NamedNode)), None),
            next((label.value for label in stated[RDFS.label]), None),
        )

    def triples(self) -> Iterator[Triple]:
        yield from (Triple(self.node, LG.pushedGraph, graph) for graph in self.graphs)
        if self.shared:
            yield Triple(self.node, LG.pushedStatements, Literal(" ".join(sorted(self.shared))))
        if self.owner:
            yield Triple(self.node, RDFS.isDefinedBy, self.owner)
        if self.name:
            yield Triple(self.node, RDFS.label, Literal(self.name))


def push(request: Request, url: str, name: str | None, progress: Callable[[str], None]) -> Pushed:
    """Send a project's named graphs to the Graph Store at `url`, replacing those of its last push."""
    store, manifest = GraphStore(url), request.project.manifest
    base = manifest.base if request.base_iri is None else checked_base(request.base_iri)
    # One index finds the last push of these IRIs; the other that of a revision with other IRIs.
    by_base = _Index.read(store, NamedNode(f"{base}graph/index"))
    if name and by_base.name not in (None, name):
        raise problems.PUSHED_AS_ANOTHER(url=store.shown, name=by_base.name, base=base)
    lineage = NamedNode(_INDEXES.value + _lineage(manifest, name or None))
    earlier = [_Index.read(store, node) for node in {lineage, by_base.owner or lineage}]
    graphs, shared = _split(request, base)
    now = _Index(lineage, frozenset([*graphs, by_base.node]), frozenset(shared))
    # Recorded first, so that a broken push strands nothing.
    ever = _Index(
        lineage,
        now.graphs.union(by_base.graphs, *({*index.graphs, index.node} - {lineage} for index in earlier)),
        now.shared.union(*(index.shared for index in earlier)),
    )
    projects = _Index.read(store, _INDEXES).graphs
    if lineage not in projects:
        store.post(_INDEXES, _Index(_INDEXES, frozenset([lineage])).triples())
    store.put(lineage, ever.triples())
    for number, (graph, triples) in enumerate(graphs.items(), start=1):
        progress(f"Pushing graph {number} of {len(graphs) + 1}")
        store.put(graph, triples)
    progress("Pushing the shared terms")
    _update_shared(store, shared, ever.shared - now.shared, projects - {index.node for index in earlier})
    for graph in (stale := ever.graphs - now.graphs):
        store.delete(graph)
    store.put(by_base.node, _Index(by_base.node, frozenset(graphs), owner=lineage, name=name).triples())
    store.put(lineage, now.triples())
    return Pushed(
        store.shown, sum(map(len, (*graphs.values(), *shared.values()))), len(graphs) + 1, len(stale)
    )


def _split(request: Request, base: str) -> tuple[dict[Any, list[Triple]], Statements]:
    """Return the project's own triples by graph, and the statements that any project might make."""
    quads = selected(request)[0]
    ontology = [quad.triple for quad in quads if quad.graph_name == ONTOLOGY_GRAPH]
    common = {term for triple in ontology for term in triple if isinstance(term, BlankNode)}

    def is_own(term: Any) -> bool:
        if isinstance(term, BlankNode):
            return term not in common
        return isinstance(term, NamedNode) and term.value.startswith((base, UNNAMED))

    graphs, shared = defaultdict(list), set(ontology)
    for quad in quads:
        if quad.graph_name != ONTOLOGY_GRAPH and (is_own(quad.subject) or is_own(quad.object)):
            graphs[quad.graph_name].append(quad.triple)
        else:
            shared.add(quad.triple)
    return graphs, statements_of(shared)


def _update_shared(
    store: GraphStore, wanted: Statements, dropped: frozenset[str], others: Iterable[NamedNode]
) -> None:
    """Add the statements that the store lacks, and remove those `dropped` that no other project makes."""
    present = statements_of(store.get(ONTOLOGY_GRAPH))
    unused = present.keys() & dropped
    for other in sorted(others, key=str):
        unused -= _Index.read(store, other).shared if unused else set()
    if unused:
        kept = (triples for digest, triples in (present | wanted).items() if digest not in unused)
        store.put(ONTOLOGY_GRAPH, (triple for triples in kept for triple in triples))
    elif missing := sorted(wanted.keys() - present.keys()):
        store.post(ONTOLOGY_GRAPH, (triple for digest in missing for triple in wanted[digest]))


def _lineage(manifest: Manifest, name: str | None) -> str:
    """Many products are called "assembly", so by default the file that it came from counts too."""
    if name is not None:
        return quote(name, safe="")
    origin = manifest.sources[0] if manifest.sources else manifest.intent
    place = manifest.settings.base_iri or (origin.path if origin else manifest.base)
    return f"{slug(manifest.name, 'model')}-{hashlib.sha256(os.fsencode(place)).hexdigest()[:12]}"
