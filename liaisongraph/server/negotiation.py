"""Chooses an answer's format from an Accept header.

>>> choose("text/*;q=0.5, application/sparql-results+xml", TABLES)[0]
'application/sparql-results+xml'
>>> choose("text/*, text/csv;q=0", TABLES)[0]
'text/tab-separated-values'
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pyoxigraph import QueryResultsFormat, RdfFormat

from ..errors.server import NOT_ACCEPTABLE

# In our order of preference. The plain JSON and XML types are for clients that know no better.
TABLES = {
    "application/sparql-results+json": QueryResultsFormat.JSON,
    "application/sparql-results+xml": QueryResultsFormat.XML,
    "text/csv": QueryResultsFormat.CSV,
    "text/tab-separated-values": QueryResultsFormat.TSV,
    "application/json": QueryResultsFormat.JSON,
    "application/xml": QueryResultsFormat.XML,
}
GRAPHS = {
    "text/turtle": RdfFormat.TURTLE,
    "application/n-triples": RdfFormat.N_TRIPLES,
    "application/rdf+xml": RdfFormat.RDF_XML,
    "application/ld+json": RdfFormat.JSON_LD,
    "text/n3": RdfFormat.TURTLE,
    "application/json": RdfFormat.JSON_LD,
    "application/xml": RdfFormat.RDF_XML,
}


def choose(accept: str, offered: Mapping[str, Any]) -> tuple[str, Any]:
    """Return the offered media type that the Accept header prefers, with its format."""
    weights = dict(map(_weighted, accept.lower().split(","))) if accept.strip() else {"*/*": 1.0}

    def rank(media_type: str) -> tuple[float, int]:
        ranges = ("*/*", media_type.partition("/")[0] + "/*", media_type)
        matches = [(weights[each], precision) for precision, each in enumerate(ranges) if each in weights]
        return matches[-1] if matches else (0.0, 0)

    best = max(offered, key=rank)
    if not rank(best)[0] > 0:
        raise NOT_ACCEPTABLE(known=", ".join(offered))
    return best, offered[best]


def _weighted(entry: str) -> tuple[str, float]:
    media_range, *parameters = (piece.strip() for piece in entry.split(";"))
    try:
        return media_range, next((float(each[2:]) for each in parameters if each.startswith("q=")), 1.0)
    except ValueError:
        return media_range, 1.0
