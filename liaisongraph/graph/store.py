"""The knowledge graph of one assembly. Each triple lies in exactly one named graph, which says its origin.

>>> graph, facts = KnowledgeGraph("urn:pump/"), Facts()
>>> _ = facts.add(graph.node("part", "lid"), LG.Part, volume=12.0)
>>> len(graph.add(facts, graph.measured)), len(graph.add(facts, graph.declared))
(2, 0)
>>> graph.select("SELECT ?volume { ?part a lg:Part ; lg:volume ?volume }")
[{'volume': 12.0}]
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from pyoxigraph import BlankNode, NamedNode, RdfFormat, Store, Triple

from . import ntriples
from .facts import FRAME_DIRECTION, FRAME_POINT, FRAME_REFERENCE, Facts
from .sparql.plan import planned
from .sparql.tokens import names_its_dataset
from .terms import LG, PREFIXES, RDF, RDFS, to_python

ONTOLOGY_GRAPH = NamedNode("https://w3id.org/liaisongraph/ontology")
_FRAME_PLACES = {LG[name]: at for at, name in enumerate(FRAME_POINT + FRAME_DIRECTION + FRAME_REFERENCE)}

Vector = tuple[float, float, float]
Journal = list[tuple[NamedNode, list[str]]]  # a named graph, and lines of N-Triples that it gained


class Frame(NamedTuple):
    """An origin in millimetres, a z axis and an x axis, in the assembly's frame."""

    point: Vector
    direction: Vector | None
    reference: Vector | None


class KnowledgeGraph:
    """An Oxigraph store, with the base IRI of the assembly that it describes."""

    def __init__(self, base: str, store: Store | None = None) -> None:
        self.base = base
        self.store = Store() if store is None else store
        self.measured = self.node("graph", "measured")
        self.declared = self.node("graph", "declared")
        self.supplied = self.node("graph", "supplied")  # what the suppliers of merged models declared
        # 64-bit hashes stand for the triples, at a fraction of their memory.
        self._known: set[int] | None = None
        self.seeds: list[str] = []  # N-Triples lines: the text that was hashed to name each blank node
        self._journal: Journal | None = None
        self.columns: dict[NamedNode, dict[Any, list[Any]]] = {}  # what `Columns` read, while it holds

    @property
    def size(self) -> int:
        """The number of triples."""
        return len(self.store if self._known is None else self._known)

    def with_base(self, base: str) -> KnowledgeGraph:
        """Return a graph with another base IRI that takes over this store. No triple is renamed."""
        graph = KnowledgeGraph(base, self.store)
        graph._known = self._known
        return graph

    def node(self, *steps: object) -> NamedNode:
        """Return an IRI of this assembly. Steps are ids, words or numbers, never a user's text."""
        return NamedNode(self.base + "/".join(map(str, steps)))

    def add(self, triples: Iterable[Triple], origin: NamedNode) -> Facts:
        """Put the triples that are new into the named graph `origin`, and return them."""
        if self._known is None:
            self._known = {hash(str(quad.triple)) for quad in self.store}
        known, new = self._known, []
        for line in triples.lines if isinstance(triples, Facts) else ntriples.lines_of(triples):
            if (key := hash(line)) not in known:
                known.add(key)
                new.append(line)
        if new:
            ntriples.put(new, self.store, origin)
            self._forget_columns(new)
            if self._journal is not None:
                self._journal.append((origin, new))
        return Facts(new)

    def _forget_columns(self, lines: list[str]) -> None:
        """Drop the cached columns of the properties that some new triples state."""
        grown = {line.split(" ", 2)[1] for line in lines} if self.columns else ()
        self.columns = {name: column for name, column in self.columns.items() if str(name) not in grown}

    def drop(self, origin: NamedNode) -> None:
        """Take a whole named graph away."""
        if self.store.contains_named_graph(origin):
            if self._known is not None:
                self._known.difference_update(map(hash, self.facts(origin).lines))
            self.store.remove_graph(origin)
            self.columns = {}

    @contextmanager
    def journal(self) -> Iterator[Journal]:
        """A list that receives each batch of triples that is added meanwhile."""
        self._journal = []
        try:
            yield self._journal
        finally:
            self._journal = None

    def facts(self, origin: NamedNode) -> Facts:
        """Return the triples of one named graph as a batch."""
        return Facts(ntriples.split(self.store.dump(format=RdfFormat.N_TRIPLES, from_graph=origin)))

    def triples(self, origin: NamedNode) -> Iterator[Triple]:
        """Iterate over the triples of one named graph."""
        return (quad.triple for quad in self.store.quads_for_pattern(None, None, None, origin))

    def origin(self, triple: Triple) -> Any:
        """The named graph that holds a triple, or None."""
        quads = self.store.quads_for_pattern(triple.subject, triple.predicate, triple.object, None)
        return next((quad.graph_name for quad in quads), None)

    def query(self, sparql: str) -> Any:
        """Run our own SPARQL over all graphs at once. The usual prefixes need no declaring."""
        return self.store.query(planned(sparql), prefixes=PREFIXES, use_default_graph_as_union=True)

    def query_as_written(self, sparql: str) -> Any:
        """Hand a user's SPARQL to Oxigraph unchanged. Without FROM, it sees all graphs at once."""
        return self.store.query(
            sparql, prefixes=PREFIXES, use_default_graph_as_union=not names_its_dataset(sparql)
        )

    def select(self, sparql: str) -> list[dict[str, Any]]:
        """Run a SELECT, and return rows of Python values and nodes; None where unbound."""
        solutions = self.query(sparql)
        names = [variable.value for variable in solutions.variables]
        return [dict(zip(names, map(to_python, row), strict=True)) for row in solutions]

    def values(self, subject: NamedNode, predicate: NamedNode) -> list[Any]:
        """Return the values that a subject has for a property, sorted as text."""
        quads = self.store.quads_for_pattern(subject, predicate, None, None)
        terms = [quad.object for quad in quads]
        return list(map(to_python, sorted(terms, key=str) if len(terms) > 1 else terms))

    def value(self, subject: NamedNode, predicate: NamedNode, default: Any = None) -> Any:
        """Return the first value that a subject has for a property, or `default`."""
        return next(iter(self.values(subject, predicate)), default)

    def subjects(self, predicate: NamedNode, value: Any) -> list[Any]:
        """Return the subjects that have a value for a property, sorted by IRI."""
        quads = self.store.quads_for_pattern(None, predicate, value, None)
        return sorted((quad.subject for quad in quads), key=str)

    def instances(self, owl_class: NamedNode) -> list[NamedNode]:
        """Return the members of a class, sorted by IRI."""
        return self.subjects(RDF.type, owl_class)

    def label(self, node: NamedNode) -> str:
        """Return a node's label, or else its IRI without the base."""
        return str(self.value(node, RDFS.label, node.value.removeprefix(self.base)))

    def frame(self, owner: NamedNode) -> Frame | None:
        """The `lg:frame` of a contact, constraint, joining or motion."""
        node = self.value(owner, LG.frame)
        return None if node is None else self.read_frame(node)

    def read_frame(self, node: Any) -> Frame:
        """Read the vectors of an `lg:Frame` node. Those that it lacks are None."""
        is_node = isinstance(node, NamedNode | BlankNode)
        quads = self.store.quads_for_pattern(node, None, None, None) if is_node else ()
        numbers: list[Any] = [None] * len(_FRAME_PLACES)
        for quad in quads:
            if (place := _FRAME_PLACES.get(quad.predicate)) is not None:
                numbers[place] = float(quad.object.value)  # type: ignore[union-attr]
        vectors: Any = (numbers[:3], numbers[3:6], numbers[6:])
        return Frame(*[None if None in vector else tuple(vector) for vector in vectors])  # type: ignore[arg-type]
