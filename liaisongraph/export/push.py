"""Loads a project into a server by the SPARQL 1.1 Graph Store Protocol, in place of its earlier graphs."""

from __future__ import annotations

import base64
import hashlib
import os
from collections import defaultdict
from collections.abc import Callable, Iterable
from http.client import HTTPException
from typing import Any, NamedTuple
from urllib.error import HTTPError
from urllib.parse import quote, unquote, urlsplit
from urllib.request import HTTPRedirectHandler, build_opener
from urllib.request import Request as HttpRequest

from pyoxigraph import NamedNode, RdfFormat, Triple, parse, serialize

from ..errors import exports as problems
from ..graph.names import slug
from ..graph.store import ONTOLOGY_GRAPH
from ..graph.terms import LG
from ..project.manifest import Manifest, checked_base
from .rdf import selected
from .records import Request

AUTHORIZATION = "LIAISON_PUSH_AUTHORIZATION"
_INDEXES = "https://w3id.org/liaisongraph/pushed/"
_TIMEOUT_SECONDS = 120
_NOT_A_STORE = "Give the Graph Store endpoint, such as …/store for Oxigraph or …/DATASET/data for Fuseki."
_HINTS = {
    **dict.fromkeys((401, 403), f"Set {AUTHORIZATION} to the Authorization header of a user who may write."),
    **dict.fromkeys((301, 302, 303, 307, 308), "Redirects are not followed: give the final address."),
    **dict.fromkeys((400, 404, 405, 406, 415), _NOT_A_STORE),
}


class Pushed(NamedTuple):
    """What a push did: the triples and graphs sent, and the stale graphs removed."""

    url: str
    triples: int
    graphs: int
    removed: int


def push(request: Request, url: str, name: str | None, progress: Callable[[str], None]) -> Pushed:
    """Send a project's named graphs to the Graph Store at `url`, replacing those of its last push."""
    store, manifest = _GraphStore(url), request.project.manifest
    base = manifest.base if request.base_iri is None else checked_base(request.base_iri)
    graphs = _graphs(request, base)
    own = {graph for graph in graphs if graph != ONTOLOGY_GRAPH}
    # One index finds the last push of these IRIs; the other that of a revision with other IRIs.
    by_base, by_lineage = NamedNode(f"{base}graph/index"), NamedNode(_INDEXES + _lineage(manifest, name))
    earlier = store.listed(by_base) | store.listed(by_lineage)
    listing = own | {by_base}
    store.put(
        by_lineage, _index(by_lineage, earlier | listing)
    )  # first, so that a broken push strands nothing
    for number, (graph, triples) in enumerate(graphs.items(), start=1):
        progress(f"Pushing graph {number} of {len(graphs)}")
        store.put(graph, triples)
    stale = earlier - listing
    for graph in stale:
        store.delete(graph)
    store.put(by_base, _index(by_base, own))
    store.put(by_lineage, _index(by_lineage, listing))
    return Pushed(store.shown, sum(map(len, graphs.values())), len(graphs), len(stale))


def _graphs(request: Request, base: str) -> dict[Any, list[Triple]]:
    """Projects share one copy of the shipped ontology, so the terms of this one's rule packs go apart."""
    graphs = defaultdict(list)
    for quad in selected(request)[0]:
        shipped = not isinstance(quad.subject, NamedNode) or quad.subject.value.startswith(
            ("http://www.w3.org/", ONTOLOGY_GRAPH.value)
        )
        added = quad.graph_name == ONTOLOGY_GRAPH and not shipped and request.project.manifest.rule_packs
        graphs[NamedNode(f"{base}graph/terms") if added else quad.graph_name].append(quad.triple)
    return graphs


def _lineage(manifest: Manifest, name: str | None) -> str:
    """Many products are called "assembly", so by default the file that it came from counts too."""
    if name is not None:
        return quote(name, safe="")
    origin = manifest.sources[0] if manifest.sources else manifest.intent
    place = manifest.settings.base_iri or (origin.path if origin else manifest.base)
    return f"{slug(manifest.name, 'model')}-{hashlib.sha256(os.fsencode(place)).hexdigest()[:12]}"


def _index(index: NamedNode, graphs: Iterable[NamedNode]) -> list[Triple]:
    return [Triple(index, LG.pushedGraph, graph) for graph in graphs]


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *arguments: object, **keywords: object) -> None:
        """A design and its credentials go only where the user said."""


class _GraphStore:
    def __init__(self, url: str) -> None:
        try:
            parts = urlsplit(url)
            _ = parts.port
        except ValueError as error:
            raise problems.BAD_STORE(cause=f"is malformed: {error}") from None
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise problems.BAD_STORE(cause="is not an http or https URL")
        bare = parts._replace(
            netloc=parts.netloc.rpartition("@")[2], path=quote(parts.path, safe="/%:@"), fragment=""
        )
        self.shown = bare._replace(query="").geturl()
        self._start = bare.geturl() + ("&" if parts.query else "?") + "graph="
        self._authorization = os.environ.get(AUTHORIZATION, "").strip()
        if parts.username:
            login = f"{unquote(parts.username)}:{unquote(parts.password or '')}"
            self._authorization = "Basic " + base64.b64encode(login.encode()).decode()
        if not (self._authorization.isascii() and self._authorization.isprintable()):
            raise problems.BAD_AUTHORIZATION(variable=AUTHORIZATION)
        self._opener = build_opener(_NoRedirects)

    def listed(self, index: NamedNode) -> set[NamedNode]:
        try:
            quads = list(parse(self._send("GET", index), RdfFormat.TURTLE))
        except SyntaxError:
            raise problems.STORE_REFUSED(
                url=self.shown, method="GET", status="no Turtle", hint=_NOT_A_STORE
            ) from None
        listed = (quad.object for quad in quads if (quad.subject, quad.predicate) == (index, LG.pushedGraph))
        return {graph for graph in listed if isinstance(graph, NamedNode)}

    def put(self, graph: NamedNode, triples: list[Triple]) -> None:
        self._send("PUT", graph, serialize(triples, format=RdfFormat.TURTLE))

    def delete(self, graph: NamedNode) -> None:
        self._send("DELETE", graph)

    def _send(self, method: str, graph: NamedNode, body: bytes | None = None) -> bytes:
        """A graph that is not there reads as empty, and counts as deleted."""
        headers = (
            {"Accept": "text/turtle"} if body is None else {"Content-Type": "text/turtle; charset=utf-8"}
        )
        if self._authorization:
            headers["Authorization"] = self._authorization
        request = HttpRequest(self._start + quote(graph.value, safe=""), body, headers, method=method)
        try:
            with self._opener.open(request, timeout=_TIMEOUT_SECONDS) as answer:
                return answer.read()
        except HTTPError as error:
            with error:
                if error.code == 404 and body is None:
                    return b""
            hint = _HINTS.get(error.code, "Push again once the server is mended.")
            status = f"{error.code} {error.reason}"
            raise problems.STORE_REFUSED(url=self.shown, method=method, status=status, hint=hint) from None
        except (OSError, HTTPException, ValueError) as error:
            raise problems.STORE_UNREACHABLE(url=self.shown, cause=getattr(error, "reason", error)) from None
