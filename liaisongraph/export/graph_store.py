"""A client of the SPARQL 1.1 Graph Store Protocol."""

from __future__ import annotations

import base64
import os
from collections.abc import Iterable
from http.client import HTTPException
from urllib.error import HTTPError
from urllib.parse import quote, unquote, urlsplit
from urllib.request import HTTPRedirectHandler, build_opener
from urllib.request import Request as HttpRequest

from pyoxigraph import NamedNode, RdfFormat, Triple, parse, serialize

from ..errors import exports as problems

AUTHORIZATION = "LIAISON_PUSH_AUTHORIZATION"
_TIMEOUT_SECONDS = 120
_NOT_A_STORE = "Give the Graph Store endpoint, such as …/store for Oxigraph or …/DATASET/data for Fuseki."
_HINTS = {
    **dict.fromkeys((401, 403), f"Set {AUTHORIZATION} to the Authorization header of a user who may write."),
    **dict.fromkeys((301, 302, 303, 307, 308), "Redirects are not followed: give the final address."),
    **dict.fromkeys((400, 404, 405, 406, 415), _NOT_A_STORE),
}


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *arguments: object, **keywords: object) -> None:
        """A design and its credentials go only where the user said."""


class GraphStore:
    """The graphs of a server, at the address that the user gave."""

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

    def get(self, graph: NamedNode) -> list[Triple]:
        """Return a graph's triples; none if it does not exist."""
        try:
            return [quad.triple for quad in parse(self._send("GET", graph), RdfFormat.TURTLE)]
        except SyntaxError:
            raise problems.STORE_REFUSED(
                url=self.shown, method="GET", status="no Turtle", hint=_NOT_A_STORE
            ) from None

    def put(self, graph: NamedNode, triples: Iterable[Triple]) -> None:
        """Replace a graph."""
        self._send("PUT", graph, serialize(triples, format=RdfFormat.TURTLE))

    def post(self, graph: NamedNode, triples: Iterable[Triple]) -> None:
        """Add triples to a graph."""
        self._send("POST", graph, serialize(triples, format=RdfFormat.TURTLE))

    def delete(self, graph: NamedNode) -> None:
        """Remove a graph, if it exists."""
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
