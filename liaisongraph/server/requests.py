"""Parses HTTP requests into jobs, and checks their Host and Origin headers."""

from __future__ import annotations

import json
import secrets
from collections.abc import Collection
from urllib.parse import parse_qs, urlsplit

from starlette.requests import Request

from ..errors import server as problems
from ..intent.corrections import Correction, written
from .jobs import STUDIES, Sparql, Table

_LONGEST = 2**20  # bytes
_FORM, _QUERY, _UPDATE = (
    "application/x-www-form-urlencoded",
    "application/sparql-query",
    "application/sparql-update",
)


def require_host(request: Request, hosts: Collection[str]) -> None:
    """Refuse a request for a host name that is not served, which prevents DNS rebinding."""
    host = request.headers.get("host", "")
    try:
        name = urlsplit(f"//{host}").hostname
    except ValueError:
        name = None
    if name not in hosts:
        raise problems.FOREIGN_HOST(host=host)


def require_own_page(request: Request) -> None:
    """Refuse a cross-site request from a browser. Other clients send neither header."""
    origin, site = request.headers.get("origin"), request.headers.get("sec-fetch-site", "none")
    foreign = origin is not None and origin.partition("://")[2] != request.headers.get("host")
    if foreign or site not in ("none", "same-origin"):
        raise problems.FOREIGN_PAGE()


def require_token(request: Request, token: str) -> None:
    """Refuse a request whose Authorization header does not bear the token."""
    given = request.headers.get("authorization", "")
    if not secrets.compare_digest(given.encode(), f"Bearer {token}".encode()):
        raise problems.NO_TOKEN()


async def correction_of(request: Request) -> tuple[Correction, str]:
    """Parse a posted correction. Return it with its label, which names it in the history."""
    try:
        asked = json.loads(await _body(request))
        correction = Correction(asked["section"], asked["entry"], asked.get("name"))
        label = asked.get("label", correction.section)
        json.dumps(asked, ensure_ascii=False, allow_nan=False).encode()
        written(correction.entry, "YAML")  # one nested too deeply is refused here
        if correction.is_well_formed() and isinstance(label, str):
            return correction, label
    except (ValueError, LookupError, TypeError, RecursionError):
        pass
    raise problems.MALFORMED(cause="must be JSON with a section of the intent file and an entry for it")


def study_of(request: Request) -> str:
    """Return the name of the study that a request's path asks for."""
    if (name := request.path_params["study"]) not in STUDIES:
        raise problems.MALFORMED(cause=f"must name one of the studies {', '.join(STUDIES)}")
    return name


async def sparql_job(request: Request, product: str | None) -> Sparql | None:
    """Parse a SPARQL protocol request. Return None for a bare GET, which asks for the description."""
    fields = _fields(_text(request.scope["query_string"]))
    if request.method == "POST":
        for name, values in (await _posted_fields(request)).items():
            fields.setdefault(name, []).extend(values)
    if "update" in fields:
        raise problems.READ_ONLY()
    texts = fields.get("query", [])
    if not texts and request.method != "POST":
        return None
    if len(texts) != 1:
        raise problems.MALFORMED(cause=f"must hold one query, not {len(texts)}")
    default, named = (tuple(fields.get(name, ())) for name in ("default-graph-uri", "named-graph-uri"))
    return Sparql(product, texts[0], ",".join(request.headers.getlist("accept")), default, named)


async def table_job(request: Request, product: str) -> Table:
    """Parse the JSON that the query panel posts."""
    try:
        asked = json.loads(await _body(request))
        text, parameters = asked["query"], asked.get("parameters", {})
        "".join([text, *parameters.values()]).encode()
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise problems.MALFORMED(cause="must be JSON with a query and its parameters, all as text") from None
    return Table(product, text, parameters)


async def _posted_fields(request: Request) -> dict[str, list[str]]:
    media_type = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    if media_type == _UPDATE:
        raise problems.READ_ONLY()
    if media_type not in (_FORM, _QUERY):
        raise problems.MEDIA_TYPE(found=media_type, known=f"{_QUERY} or {_FORM}")
    text = await _body(request)
    return _fields(text) if media_type == _FORM else {"query": [text]}


async def _body(request: Request) -> str:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > _LONGEST:
            raise problems.TOO_LONG(limit=_LONGEST)
    return _text(bytes(body))


def _text(raw: bytes) -> str:
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise problems.MALFORMED(cause="is not in UTF-8") from None


def _fields(encoded: str) -> dict[str, list[str]]:
    try:
        return parse_qs(encoded, keep_blank_values=True, encoding="utf-8-sig", errors="strict")
    except UnicodeDecodeError:
        raise problems.MALFORMED(cause="is not in UTF-8") from None
