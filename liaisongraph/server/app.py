"""The server's HTTP routes, and the status code of each refusal."""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Collection
from dataclasses import dataclass

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route

from ..errors import LiaisonError
from ..errors import server as problems
from ..errors.project import DAMAGED
from . import requests
from .descriptions import product_list, service_description
from .jobs import Job, Page, Reply
from .sources import Source
from .workers import Workers

Handler = Callable[[Request], Awaitable[Response]]

_HEADERS = {"X-Content-Type-Options": "nosniff", "X-Frame-Options": "DENY", "Cache-Control": "no-store"}
_STATUS = {
    problems.FOREIGN_PAGE.code: 403,
    problems.READ_ONLY.code: 403,
    problems.NO_PRODUCT.code: 404,
    problems.NOT_ACCEPTABLE.code: 406,
    problems.TOO_LONG.code: 413,
    problems.MEDIA_TYPE.code: 415,
    problems.CRASHED.code: 500,
    DAMAGED.code: 500,
    problems.TOO_LARGE.code: 500,
    problems.BUSY.code: 503,
    problems.TIME_LIMIT.code: 504,
}


def make_app(source: Source, workers: Workers, hosts: Collection[str]) -> Starlette:
    """Return the ASGI application, which answers only requests for the given host names."""
    site = _Site(source, workers, hosts)
    return Starlette(
        routes=[
            Route("/", site.guarded(site.start)),
            Route("/sparql", site.guarded(site.sparql), methods=["GET", "POST"]),
            Route("/products/{product}/", site.guarded(site.page)),
            Route("/products/{product}/sparql", site.guarded(site.sparql), methods=["GET", "POST"]),
            Route("/products/{product}/table", site.guarded(site.table), methods=["POST"]),
        ]
    )


@dataclass(frozen=True)
class _Site:
    source: Source
    workers: Workers
    hosts: Collection[str]

    def guarded(self, handler: Handler) -> Handler:
        async def answer(request: Request) -> Response:
            try:
                requests.require_host(request, self.hosts)
                product = request.path_params.get("product")
                if product is not None and product not in self.source.products:
                    raise problems.NO_PRODUCT(name=product)
                response = await handler(request)
            except LiaisonError as refusal:
                response = PlainTextResponse(f"{refusal}\n", _STATUS.get(refusal.code, 400))
            response.headers.update(_HEADERS)
            return response

        return answer

    async def start(self, request: Request) -> Response:
        if len(self.source.products) == 1:
            return RedirectResponse(f"products/{next(iter(self.source.products))}/")
        return _response(product_list(self.source.products))

    async def page(self, request: Request) -> Response:
        return await self._run(Page(request.path_params["product"]))

    async def sparql(self, request: Request) -> Response:
        requests.require_own_page(request)
        if job := await requests.sparql_job(request, request.path_params.get("product")):
            return await self._run(job)
        endpoint = str(request.url.replace(query=""))
        return _response(service_description(endpoint, request.headers.get("accept", "")))

    async def table(self, request: Request) -> Response:
        requests.require_own_page(request)
        return await self._run(await requests.table_job(request, request.path_params["product"]))

    async def _run(self, job: Job) -> Response:
        return _response(await run_in_threadpool(self.workers.run, job))


def _response(reply: Reply) -> Response:
    return Response(reply.body, media_type=reply.media_type, headers={"Vary": "Accept"})
