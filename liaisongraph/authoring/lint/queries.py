"""Checks the named queries of a pack, as `liaison query` would when it runs them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from pyoxigraph import NamedNode

from ...errors import LiaisonError
from ...graph.sparql.guards import check_syntax, refuse_network
from ...graph.terms import LG, PREFIXES
from ...inference.knowledge import Knowledge
from ...inference.sources import files_below
from ...querying.catalogue import read_query
from ...querying.lint import term_warnings
from ...support.resources import SHIPPED

_UNDECLARED = re.compile(r"the prefix (\S*): is not declared")


def query_faults(paths: Sequence[Path], knowledge: Knowledge) -> Iterator[tuple[str, str]]:
    """Yield the severity and message of each fault of the queries below `paths`, or of the shipped ones."""
    files = [file for path in paths or [SHIPPED / "queries"] for file in files_below(path, [".rq"])]
    known = {term.value for triple in knowledge.ontology for term in triple}
    known |= {node.value for node in knowledge.described.about}
    known |= {iri for rule in knowledge.rules for use in rule.footprint.writes for iri in use[:2]}
    own = tuple({LG.iri, *(set(knowledge.prefixes.values()) - set(PREFIXES.values()))})

    def exists(node: NamedNode) -> bool:
        return node.value in known or not node.value.startswith(own)  # any other may be a project's

    for file in files:
        try:
            text = read_query(file).text
            refuse_network(text, str(file))
            check_syntax(text, str(file))
        except LiaisonError as error:
            yield "error", f"{error}{_declaration(str(error), knowledge)}"
            continue
        for warning in term_warnings(text, knowledge.data_model, exists):
            yield "warning", f"{file}: {warning}"


def _declaration(message: str, knowledge: Knowledge) -> str:
    found = _UNDECLARED.search(message)
    if not found or found[1] not in knowledge.prefixes.keys() - PREFIXES.keys():
        return ""
    return f". Start the query with PREFIX {found[1]}: <{knowledge.prefixes[found[1]]}>"
