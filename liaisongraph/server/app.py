"""The server's HTTP routes, and the status code of each refusal."""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Collection
from dataclasses import dataclass
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route

from ..errors import LiaisonError
from ..errors import server as problems
from ..errors.project import DAMAGED
from . import requests
from .descriptions import product_list, service_description
from .editor import Editor
from .jobs import Infer, Job, Page, Reply, Study
from .sources import Source
from .workers import Workers

Handler = Callable[[Request], Awaitable[Response]]

_HEADERS = {"X-Content-Type-Options": "nosniff", "X-Frame-Options": "DENY", "Cache-Control": "no-store"}
_STATUS = {
    problems.FOREIGN_PAGE.code: 403,
    problems.READ_ONLY.code: 403,
    problems.EDITING_OFF.code: 403,
    problems.NO_TOKEN.code: 403,
    problems.NO_PRODUCT.code: 404,
    problems.NOT_ACCEPTABLE.code: 406,
    problems.NOTHING_TO_UNDO.code: 409,
    problems.CHANGED_ELSEWHERE.code: 409,
    problems.TOO_LONG.code: 413,
    problems.MEDIA_TYPE.code: 415,
    problems.CRASHED.code: 500,
    DAMAGED.code: 500,
    problems.TOO_LARGE.code: 500,
    problems.BUSY.code: 503,
    problems.TIME_LIMIT.code: 504,
}


def make_app(
    source: Source, workers: Workers, hosts: Collection[str], editor: Editor | None = None
) -> Starlette:
    """Return the ASGI application, which answers only requests for the given host names."""
    site = _Site(source, workers, hosts, editor)
    return Starlette(
        routes=[
            Route("/", site.guarded(site.start)),
            Route("/sparql", site.guarded(site.sparql), methods=["GET", "POST"]),
            Route("/products/{product}/", site.guarded(site.page)),
            Route("/products/{product}/sparql", site.guarded(site.sparql), methods=["GET", "POST"]),
            Route("/products/{product}/table", site.guarded(site.table), methods=["POST"]),
            Route("/products/{product}/corrections", site.guarded(site.correct), methods=["POST"]),
            Route("/products/{product}/studies/{study}", site.guarded(site.study), methods=["POST"]),
            Route("/products/{product}/undo", site.guarded(site.undo), methods=["POST"]),
        ]
    )


@dataclass(frozen=True)
class _Site:
    source: Source
    workers: Workers
    hosts: Collection[str]
    editor: Editor | None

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
        editing = _state_of(self.editor) if self.editor else None
        return await self._run(Page(request.path_params["product"], editing))

    async def sparql(self, request: Request) -> Response:
        requests.require_own_page(request)
        if job := await requests.sparql_job(request, request.path_params.get("product")):
            return await self._run(job)
        endpoint = str(request.url.replace(query=""))
        return _response(service_description(endpoint, request.headers.get("accept", "")))

    async def table(self, request: Request) -> Response:
        requests.require_own_page(request)
        return await self._run(await requests.table_job(request, request.path_params["product"]))

    async def correct(self, request: Request) -> Response:
        editor = self._admitted(request)
        correction, label = await requests.correction_of(request)
        job = Infer(request.path_params["product"], editor.path)
        await run_in_threadpool(editor.correct, correction, label, lambda: self.workers.run(job))
        return JSONResponse(_state_of(editor))

    async def study(self, request: Request) -> Response:
        editor = self._admitted(request)
        job = Study(request.path_params["product"], requests.study_of(request))
        label = f"Run the {job.name} study"
        await run_in_threadpool(editor.change_project, label, lambda: self.workers.run(job))
        return JSONResponse(_state_of(editor))

    async def undo(self, request: Request) -> Response:
        editor = self._admitted(request)
        await run_in_threadpool(editor.undo)
        return JSONResponse(_state_of(editor))

    def _admitted(self, request: Request) -> Editor:
        """Return the editor, if the request may use it."""
        if self.editor is None:
            raise problems.EDITING_OFF()
        requests.require_own_page(request)
        requests.require_token(request, self.editor.token)
        return self.editor

    async def _run(self, job: Job) -> Response:
        return _response(await run_in_threadpool(self.workers.run, job))


def _state_of(editor: Editor) -> dict[str, Any]:
    return {"file": str(editor.path), "history": editor.history}


def _response(reply: Reply) -> Response:
    return Response(reply.body, media_type=reply.media_type, headers={"Vary": "Accept"})
