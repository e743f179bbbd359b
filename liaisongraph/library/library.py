"""A library, opened for queries."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from pyoxigraph import NamedNode, Store

from ..errors import LiaisonError
from ..errors.queries import NO_SUCH_PART
from ..graph.sparql.plan import planned
from ..graph.sparql.tokens import tokenize
from ..graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
from ..graph.terms import LG, PREFIXES
from ..project.project import Project
from ..querying.catalogue import Query, named_queries
from ..querying.runner import Answer, bind, run
from .folder import LibraryFolder
from .store import Member, members, updated_store

_BASE = "urn:liaisongraph:library/"


class Library:
    """A library folder, with the products that it had when it was opened."""

    def __init__(self, folder: Path) -> None:
        self.folder = LibraryFolder(folder)
        self.members = members(self.folder)

    @cached_property
    def graph(self) -> KnowledgeGraph:
        """The graph of all products, brought up to date on first use."""
        return KnowledgeGraph(_BASE, updated_store(self.folder, self.members))

    @cached_property
    def named_queries(self) -> dict[str, Query]:
        """The shipped queries, with those of the rule packs that were used last."""
        newest = max(self.members.values(), key=lambda member: member.stamp[1], default=None)
        return named_queries(Project(newest.folder).rule_packs if newest else (), library=True)

    def answer(self, query: Query, given: Mapping[str, object], per_product: bool = False) -> Answer:
        """Run a query. A named one is asked of each product in turn, so that counts keep their meaning."""
        is_named = query in self.named_queries.values()
        if per_product or (is_named and not query.spans_library):
            return self._of_each(query, given)
        return run(query, given, self.graph)

    def _of_each(self, query: Query, given: Mapping[str, object]) -> Answer:
        bind(query, given, self.graph)  # refuses a part that no product has
        reads_origins = any(token.key == "GRAPH" for token in tokenize(query.text))
        columns, rows = [], []
        for member in self.members.values():
            graph = Project(member.folder).graph if reads_origins else self._graph_of(member)
            try:
                answer = run(query, given, graph)
            except LiaisonError as error:
                if error.code != NO_SUCH_PART.code:
                    raise
                continue
            columns = answer.columns
            rows += [[member.record.label, *row] for row in answer.rows]
        heading = "product"
        while heading in columns:
            heading = f"library_{heading}"
        return Answer([heading, *columns], rows)

    def _graph_of(self, member: Member) -> KnowledgeGraph:
        return _OneProduct(self._nodes[member.record.id], self.graph.store)

    @cached_property
    def _nodes(self) -> dict[str, NamedNode]:
        return {self.graph.value(node, LG.id): node for node in self.graph.instances(LG.LibraryProduct)}


class _OneProduct(KnowledgeGraph):
    """Queries see one product of the library's store, and the ontology."""

    def __init__(self, product: NamedNode, store: Store) -> None:
        super().__init__(product.value, store)
        self._graphs: list[Any] = [product, ONTOLOGY_GRAPH]

    def query(self, sparql: str) -> Any:
        return self.store.query(planned(sparql), prefixes=PREFIXES, default_graph=self._graphs)
