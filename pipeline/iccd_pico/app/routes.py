"""The app's routes. None of them is part of `serve`."""

import threading
from collections.abc import Awaitable, Callable

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Mount, Route
from starlette.types import Receive, Scope, Send

from iccd_pico.app import actions, pages, publish_pages
from iccd_pico.app.advice import without_flags
from iccd_pico.app.results import Result
from iccd_pico.app.uploads import Arrival
from iccd_pico.app.visit import Visit
from iccd_pico.app.workspace import Workspace
from iccd_pico.model.messages import SetupError
from iccd_pico.pages.look import LARGEST_LOGO, logo_of
from iccd_pico.serve.requests import arguments_of, body_of

Handler = Callable[[Visit], Response]


def _with_result(handler: Callable[[Visit, Result], Response]) -> Handler:
    def when_done(visit: Visit) -> Response:
        return handler(visit, visit.workspace.result) if visit.workspace.result else visit.to()

    return when_done


def _when_settled(handler: Callable[[Visit, Result], Response]) -> Handler:
    """Let nothing go out while a question about the files is open."""
    return _with_result(lambda visit, result: handler(visit, result) if result.is_settled else visit.to())


def make_app(workspace: Workspace, secret: str, stop: Callable[[], None]) -> Starlette:
    one_at_a_time = threading.Lock()

    def visiting(handler: Handler) -> Callable[[Request], Awaitable[Response]]:
        def answer(request: Request, form: list[tuple[str, str]]) -> Response:
            with one_at_a_time:
                workspace.catch_up()
                if request.method == "POST":
                    workspace.refusal = None
                response = handler(Visit(workspace, request, form))
                if request.method == "POST":
                    workspace.save()
                return response

        async def endpoint(request: Request) -> Response:
            return await run_in_threadpool(answer, request, await arguments_of(request))

        return endpoint

    def arrival() -> Arrival:
        with one_at_a_time:
            return workspace.arrival()

    async def upload(request: Request) -> Response:
        length = request.headers.get("content-length", "0")
        try:
            taking = await run_in_threadpool(arrival)
            await taking.add(request.query_params.get("name", ""), int(length), request.stream())
        except SetupError as error:
            return PlainTextResponse(error.text.say(Visit(workspace, request, []).lang), 413)
        except ClientDisconnect:
            return Response(status_code=400)
        return Response(status_code=204)

    async def logo(request: Request) -> Response:
        try:
            content = logo_of(await body_of(request, LARGEST_LOGO)).content
        except SetupError as error:
            return PlainTextResponse(without_flags(error.text, Visit(workspace, request, []).lang), 422)
        workspace.work.path.mkdir(exist_ok=True)
        workspace.work.logo.write_bytes(content)
        return Response(status_code=204)

    def quit_(visit: Visit) -> Response:
        stop()
        return visit.render("closed.html")

    async def site(scope: Scope, receive: Receive, send: Send) -> None:
        await (workspace.preview.app if workspace.preview else RedirectResponse(f"/{secret}/", 303))(
            scope, receive, send
        )

    shown = {
        "/": pages.home,
        "/files": pages.files,
        "/sure": pages.confirmation,
        "/settings": pages.settings,
        "/progress": pages.progress,
        "/columns": _with_result(pages.columns),
        "/verdict": _with_result(pages.verdict),
        "/records": _with_result(pages.records),
        "/records/{id:int}": _with_result(pages.record),
        "/report.html": _with_result(pages.report),
        "/museo.toml": _with_result(pages.configuration),
        "/iccd-pico.zip": _when_settled(pages.archive),
        "/publish": _when_settled(publish_pages.destinations),
        "/publish/{name}": _when_settled(publish_pages.questions),
        "/publication/{name}": _when_settled(publish_pages.publication),
        "/download/{name}": _when_settled(publish_pages.download),
        "/logo": publish_pages.logo,
        "/inventario.csv": pages.model_sheet,
        "/app.css": pages.style,
        "/app.js": pages.script,
    }
    done = {
        "/check": actions.check,
        "/examples": actions.try_examples,
        "/answer": actions.answer,
        "/columns": _with_result(actions.match_columns),
        "/remove": actions.remove,
        "/settle": _with_result(actions.settle),
        "/undo": actions.undo,
        "/keep": actions.keep,
        "/publish/{name}": _when_settled(publish_pages.prepare),
        "/cancel": actions.cancel,
        "/clear": actions.clear,
        "/preview": _when_settled(actions.make_preview),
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
