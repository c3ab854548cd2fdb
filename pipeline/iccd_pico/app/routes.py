"""This module holds the app's routes, and what its buttons do. None of them is part of `serve`."""

import threading
from collections.abc import Awaitable, Callable
from dataclasses import replace

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Mount, Route
from starlette.types import Receive, Scope, Send

from iccd_pico.app import pages
from iccd_pico.app.choices import Choices
from iccd_pico.app.pages import AppRequest
from iccd_pico.app.workspace import Result, Workspace
from iccd_pico.model.messages import SetupError
from iccd_pico.serve.requests import arguments_of

Handler = Callable[[AppRequest], Response]


def _check(visit: AppRequest) -> Response:
    if visit.workspace.uploads:
        visit.workspace.convert(replace(visit.workspace.choices, lang=visit.lang))
    return visit.to()


def _try_examples(visit: AppRequest) -> Response:
    visit.workspace.clear()
    visit.workspace.uploads.add_examples()
    return _check(visit)


def _answer(visit: AppRequest) -> Response:
    visit.workspace.choices = Choices.from_form(visit.form, visit.lang)
    return _check(visit)


def _cancel(visit: AppRequest) -> Response:
    visit.workspace.cancel()
    return visit.to()


def _clear(visit: AppRequest) -> Response:
    visit.workspace.clear()
    return visit.to()


def _make_preview(visit: AppRequest) -> Response:
    visit.workspace.make_preview(visit.lang)
    return visit.to("site/")


def _with_result(handler: Callable[[AppRequest, Result], Response]) -> Handler:
    return lambda visit: handler(visit, visit.workspace.result) if visit.workspace.result else visit.to()


def make_app(workspace: Workspace, secret: str, stop: Callable[[], None]) -> Starlette:
    one_at_a_time = threading.Lock()

    def visiting(handler: Handler) -> Callable[[Request], Awaitable[Response]]:
        def answer(request: Request, form: list[tuple[str, str]]) -> Response:
            with one_at_a_time:
                workspace.catch_up()
                return handler(AppRequest(workspace, request, form))

        async def endpoint(request: Request) -> Response:
            return await run_in_threadpool(answer, request, await arguments_of(request))

        return endpoint

    def drop_results() -> None:
        with one_at_a_time:
            workspace.drop_results()

    async def upload(request: Request) -> Response:
        length = request.headers.get("content-length", "0")
        try:
            await workspace.uploads.add(request.query_params.get("name", ""), int(length), request.stream())
        except SetupError as error:
            return PlainTextResponse(error.text.say(AppRequest(workspace, request, []).lang), 413)
        except ClientDisconnect:
            return Response(status_code=400)
        await run_in_threadpool(drop_results)
        return Response(status_code=204)

    def quit_(visit: AppRequest) -> Response:
        stop()
        return visit.render("closed.html")

    async def site(scope: Scope, receive: Receive, send: Send) -> None:
        await (workspace.preview.app if workspace.preview else RedirectResponse(f"/{secret}/", 303))(
            scope, receive, send
        )

    shown = {
        "/": pages.home,
        "/files": pages.files,
        "/progress": pages.progress,
        "/records": _with_result(pages.records),
        "/records/{id:int}": _with_result(pages.record),
        "/iccd-pico.zip": _with_result(pages.archive),
        "/report.html": _with_result(pages.report),
        "/museo.toml": _with_result(pages.configuration),
        "/app.css": pages.style,
        "/app.js": pages.script,
    }
    done = {
        "/check": _check,
        "/examples": _try_examples,
        "/answer": _answer,
        "/cancel": _cancel,
        "/clear": _clear,
        "/preview": _make_preview,
        "/quit": quit_,
    }
    routes = [
        *(Route(path, visiting(handler)) for path, handler in shown.items()),
        *(Route(path, visiting(handler), methods=["POST"]) for path, handler in done.items()),
        Route("/upload", upload, methods=["PUT"]),
        Mount("/site", site),
    ]
    return Starlette(routes=[Mount(f"/{secret}", routes=routes)])
