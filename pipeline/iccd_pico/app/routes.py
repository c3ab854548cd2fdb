"""The app's routes, and what its buttons do. None of them is part of `serve`."""

import threading
from collections.abc import Awaitable, Callable
from dataclasses import replace
from pathlib import Path

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Mount, Route
from starlette.types import Receive, Scope, Send

from iccd_pico.app import pages, publish_pages
from iccd_pico.app.advice import without_flags
from iccd_pico.app.pages import AppRequest
from iccd_pico.app.workspace import Result, Workspace
from iccd_pico.model.messages import SetupError
from iccd_pico.pages.look import LARGEST_LOGO, logo_of
from iccd_pico.serve.requests import arguments_of, body_of

Handler = Callable[[AppRequest], Response]


def _check(visit: AppRequest) -> Response:
    visit.workspace.uploads.remove(dict(visit.form).get("replaced", ""))
    if visit.workspace.uploads:
        visit.workspace.convert(replace(visit.workspace.choices, lang=visit.lang))
    return visit.to()


def _try_examples(visit: AppRequest) -> Response:
    visit.workspace.clear()
    visit.workspace.uploads.add_examples()
    return _check(visit)


def _answer(visit: AppRequest) -> Response:
    visit.workspace.choices = visit.workspace.choices.after_the_check(visit.form)
    return _check(visit)


def _remove(visit: AppRequest) -> Response:
    uploads, said = visit.workspace.uploads, dict(visit.form)
    visit.workspace.drop_results()
    images = [name for name, item in uploads.items.items() if item.is_image]
    for name in images if "images" in said else [said.get("name", "")]:
        uploads.remove(name)
    return visit.to("files")


def _settle(visit: AppRequest) -> Response:
    """Do what the user chose for a file that may replace an older one."""
    uploads, said = visit.workspace.uploads, dict(visit.form)
    if newer := uploads.items.get(said.get("newer", "")):
        visit.workspace.drop_results()
        if said.get("choice") == "file":
            uploads.remove(said.get("older", ""))
        newer.is_correction |= said.get("choice") == "records"
        newer.namesake = ""
    return _check(visit)


def _keep(visit: AppRequest) -> Response:
    try:
        visit.workspace.keep_in(Path(dict(visit.form).get("folder", "").strip(' "')).expanduser())
    except SetupError as error:
        visit.workspace.message = error.text
        return visit.to("files")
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
    def when_done(visit: AppRequest) -> Response:
        return handler(visit, visit.workspace.result) if visit.workspace.result else visit.to()

    return when_done


def make_app(workspace: Workspace, secret: str, stop: Callable[[], None]) -> Starlette:
    one_at_a_time = threading.Lock()

    def visiting(handler: Handler) -> Callable[[Request], Awaitable[Response]]:
        def answer(request: Request, form: list[tuple[str, str]]) -> Response:
            with one_at_a_time:
                workspace.catch_up()
                response = handler(AppRequest(workspace, request, form))
                if request.method == "POST":
                    workspace.save()
                return response

        async def endpoint(request: Request) -> Response:
            return await run_in_threadpool(answer, request, await arguments_of(request))

        return endpoint

    def drop_results() -> None:
        with one_at_a_time:
            workspace.drop_results()

    async def upload(request: Request) -> Response:
        length = request.headers.get("content-length", "0")
        try:
            name, drop = (request.query_params.get(each, "") for each in ("name", "drop"))
            await workspace.uploads.add(name, drop, int(length), request.stream())
        except SetupError as error:
            return PlainTextResponse(error.text.say(AppRequest(workspace, request, []).lang), 413)
        except ClientDisconnect:
            return Response(status_code=400)
        await run_in_threadpool(drop_results)
        return Response(status_code=204)

    async def logo(request: Request) -> Response:
        try:
            content = logo_of(await body_of(request, LARGEST_LOGO)).content
        except SetupError as error:
            return PlainTextResponse(without_flags(error.text, AppRequest(workspace, request, []).lang), 422)
        workspace.work.path.mkdir(exist_ok=True)
        workspace.work.logo.write_bytes(content)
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
        "/publish": _with_result(publish_pages.destinations),
        "/publish/{name}": _with_result(publish_pages.questions),
        "/publication/{name}": _with_result(publish_pages.publication),
        "/download/{name}": _with_result(publish_pages.download),
        "/app.css": pages.style,
        "/app.js": pages.script,
    }
    done = {
        "/check": _check,
        "/examples": _try_examples,
        "/answer": _answer,
        "/remove": _remove,
        "/settle": _settle,
        "/keep": _keep,
        "/publish/{name}": _with_result(publish_pages.prepare),
        "/cancel": _cancel,
        "/clear": _clear,
        "/preview": _make_preview,
        "/quit": quit_,
    }
    routes = [
        *(Route(path, visiting(handler)) for path, handler in shown.items()),
        *(Route(path, visiting(handler), methods=["POST"]) for path, handler in done.items()),
        Route("/upload", upload, methods=["PUT"]),
        Route("/logo", logo, methods=["PUT"]),
        Mount("/site", site),
    ]
    return Starlette(routes=[Mount(f"/{secret}", routes=routes)])
