"""A library, opened for queries."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import chain, islice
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
from ..querying.binding import bind
from ..querying.catalogue import Query, named_queries
from ..querying.runner import Answer, rows_of, run, warnings_of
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

    def answer(
        self, query: Query, given: Mapping[str, object], per_product: bool = False, kept: bool = True
    ) -> Answer:
        """Run a query. A named one is asked of each product in turn, so that counts keep their meaning.

        Unless they are to be `kept`, the rows come as an iterator.
        """
        is_named = query in self.named_queries.values()
        if not (per_product or (is_named and not query.spans_library)):
            return run(query, given, self.graph, kept=kept)
        bind(query, given, self.graph)  # refuses a part that no product has
        answers = self._of_each(query, given, kept)
        first = list(islice(answers, 1))
        columns, heading = first[0][1].columns if first else [], "product"
        while heading in columns:
            heading = f"library_{heading}"
        rows = ([label, *row] for label, answer in chain(first, answers) for row in answer.rows)
        return Answer(
            [heading, *columns],
            list(rows) if kept else rows,
            warnings_of(query, given, self.graph) if first else (),
        )

    def _of_each(self, query: Query, given: Mapping[str, object], kept: bool) -> Iterator[tuple[str, Answer]]:
        reads_origins = any(token.key in ("GRAPH", "FROM") for token in tokenize(query.text))
        for member in self.members.values():
            graph = Project(member.folder).graph if reads_origins else self._graph_of(member)
            try:
                yield member.record.label, rows_of(query, given, graph, kept=kept)
            except LiaisonError as error:
                if error.code != NO_SUCH_PART.code:
                    raise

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
        return self.query_as_written(planned(sparql))

    def query_as_written(self, sparql: str) -> Any:
        return self.store.query(sparql, prefixes=PREFIXES, default_graph=self._graphs)
