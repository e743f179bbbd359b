"""What a library's store holds: a named graph for each product, and one for what they have in common.

Every project repeats the ontology and the descriptions of the rules. Stated twice they would double
the rows of a query, so they are kept once, for as long as any product has them.
"""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, RdfFormat, Store, parse

from ..errors import library as problems
from ..graph.store import ONTOLOGY_GRAPH
from ..graph.terms import LG, RDF, RDFS
from ..project.manifest import read_manifest
from ..project.project import GRAPH
from ..support.version import __version__
from .folder import Record


class StoredProduct(NamedTuple):
    """One product in the store: its base IRI, the stamp of its files, and the shared triples that it has."""

    base: str
    stamp: list[int]
    shared: str  # a hexadecimal mask over the rows of `Contents.shared`


@dataclass
class Contents:
    """The record of which products and shared triples a library's store holds."""

    products: dict[str, StoredProduct] = field(default_factory=dict)
    shared: dict[str, int] = field(default_factory=dict)  # N-Triples statements, each with its row

    @classmethod
    def from_json(cls, text: bytes) -> Contents:
        """Read the record, or raise ValueError if another version wrote it."""
        stored = json.loads(text)
        if stored["version"] != __version__:
            raise ValueError("the store was made by another version")
        products = {word: StoredProduct(*held) for word, held in stored["products"].items()}
        return cls(products, {statement: row for row, statement in enumerate(stored["shared"])})

    def to_json(self) -> str:
        """Write the record as JSON."""
        return json.dumps({"version": __version__, "products": self.products, "shared": list(self.shared)})

    def remove(self, store: Store, word: str) -> None:
        """Remove the product with the id `word` from the store."""
        store.remove_graph(NamedNode(self.products.pop(word).base))

    def add(self, store: Store, record: Record, folder: Path, stamp: list[int]) -> None:
        """Load a project folder into the store, as the named graph of one product."""
        manifest = read_manifest(folder)
        product = NamedNode(manifest.base)
        own = [
            Quad(product, RDF.type, LG.LibraryProduct, product),
            Quad(product, RDFS.label, Literal(record.label), product),
            Quad(product, LG.id, Literal(record.id), product),
        ]
        mask = 0
        for quad in _product_quads(folder / GRAPH, product, record.id):
            if quad.graph_name == product:
                own.append(quad)
            else:
                mask |= 1 << self.shared.setdefault(str(quad.triple), len(self.shared))
        store.bulk_extend(own)
        self.products[record.id] = StoredProduct(manifest.base, stamp, f"{mask:x}")

    def write_shared(self, store: Store) -> None:
        """Update the shared graph to hold what any product has, once."""
        mask = 0
        for held in self.products.values():
            mask |= int(held.shared, 16)
        text = "".join(f"{statement} .\n" for statement, row in self.shared.items() if mask >> row & 1)
        wanted = Store()  # as a store spells them, so that they compare
        quads = parse(text, RdfFormat.N_TRIPLES, lenient=True)
        wanted.extend(Quad(quad.subject, quad.predicate, quad.object, ONTOLOGY_GRAPH) for quad in quads)
        present = set(store.quads_for_pattern(None, None, None, ONTOLOGY_GRAPH))
        for quad in present.difference(wanted):
            store.remove(quad)
        store.bulk_extend(quad for quad in wanted if quad not in present)


def _product_quads(path: Path, product: NamedNode, word: str) -> Iterator[Quad]:
    """Moves what mentions the product into its graph, with blank nodes that no other product has."""
    try:
        quads = list(parse(path=path, format=RdfFormat.TRIG, lenient=True))
    except (OSError, SyntaxError) as error:
        raise problems.DAMAGED_PRODUCT(path=path, cause=error, folder=path.parent) from None
    base = product.value
    common = {
        term
        for quad in quads
        if quad.graph_name == ONTOLOGY_GRAPH
        for term in (quad.subject, quad.object)
        if type(term) is BlankNode
    }

    def own(term: Any) -> Any:
        if type(term) is BlankNode:
            return None if term in common else BlankNode(f"{word}-{term.value}")
        return term if type(term) is NamedNode and term.value.startswith(base) else None

    for quad in quads:
        subject, value = own(quad.subject), own(quad.object)
        if subject is None and value is None:
            yield quad
        else:
            subject, value = subject or quad.subject, quad.object if value is None else value
            yield Quad(subject, quad.predicate, value, product)
