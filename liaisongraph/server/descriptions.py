"""The server's start page and its SPARQL service description."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from string import Template

from pyoxigraph import BlankNode, NamedNode, Triple, serialize

from ..graph.terms import RDF, Namespace
from ..report.page import asset
from . import negotiation
from .jobs import Reply

_SD = Namespace("http://www.w3.org/ns/sparql-service-description#")


def product_list(products: Mapping[str, str]) -> Reply:
    """Return an HTML page that links to each product."""
    rows = [
        f'<tr><td><a href="products/{word}/">{escape(name)}</a></td>'
        f"<td><code>/products/{word}/sparql</code></td></tr>"
        for word, name in products.items()
    ]
    page = Template(asset("products.html")).substitute(styles=asset("styles/base.css"), rows="\n".join(rows))
    return Reply("text/html", page.encode())


def service_description(endpoint: str, accept: str) -> Reply:
    """Return the endpoint's SPARQL 1.1 service description, in an accepted RDF format."""
    formats = {each.iri for each in (*negotiation.TABLES.values(), *negotiation.GRAPHS.values())}  # type: ignore[attr-defined]
    statements = [
        (RDF.type, _SD.Service),
        (_SD.endpoint, NamedNode(endpoint)),
        (_SD.supportedLanguage, _SD.SPARQL11Query),
        (_SD.feature, _SD.UnionDefaultGraph),
        *((_SD.resultFormat, NamedNode(iri)) for iri in sorted(formats)),
    ]
    media_type, chosen = negotiation.choose(accept, negotiation.GRAPHS)
    service = BlankNode("service")
    return Reply(media_type, serialize([Triple(service, *each) for each in statements], format=chosen) or b"")
