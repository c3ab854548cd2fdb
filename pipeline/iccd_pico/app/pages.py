"""What the app shows."""

import re
from contextlib import closing
from pathlib import Path
from urllib.parse import urlencode

from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, JSONResponse, RedirectResponse, Response

from iccd_pico.app import tasks
from iccd_pico.app.advice import without_flags
from iccd_pico.app.choices import CONFIGURATION, SETTINGS, command_for
from iccd_pico.app.offers import offers_for
from iccd_pico.app.review import published_of, rows_of
from iccd_pico.app.uploads import LIMIT
from iccd_pico.app.work_folder import RESTRICTED, recent_folders, suggested_folder
from iccd_pico.app.workspace import Result, Workspace
from iccd_pico.model.finding import SEVERITIES, URGENCIES
from iccd_pico.model.image import IMAGE_LEFT_OUT
from iccd_pico.model.messages import LANGUAGES, Text, locale_language
from iccd_pico.model.regions import REGIONS
from iccd_pico.pages.page import environment
from iccd_pico.serve.requests import preferred
from iccd_pico.serve.responses import as_download
from iccd_pico.store.review_index import ReviewIndex
from iccd_pico.tables.rules import rules
from iccd_pico.withhold.policy import REASONS
from iccd_pico.withhold.topics import by_topic
from iccd_pico.write.records.formats import OF_CONVERT
from iccd_pico.write.records.pico_xml import pico_document
from iccd_pico.write.reports.europeana import advice
from iccd_pico.write.reports.html import grouped_digits
from iccd_pico.write.reports.paragraphs import paragraphs_of

FILES = Path(__file__).parent / "templates"

_TEMPLATES = environment(FILES)
_OWN_ONLY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; form-action 'self'"
)
_SELF_CONTAINED = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"
_KINDS, _EXAMPLES, _RECORDS_A_PAGE = 60, 5, 50


class AppRequest:
    """An AppRequest is one request, with the workspace that it is about."""

    def __init__(self, workspace: Workspace, request: Request, form: list[tuple[str, str]]) -> None:
        self.workspace, self.request, self.form = workspace, request, form
        self.given = dict(request.query_params)
        self.root: str = request.scope["root_path"] + "/"
        if self.given.get("lang") in LANGUAGES:
            workspace.lang = self.given["lang"]
        wanted = re.sub(r"-\w+", "", request.headers.get("accept-language", ""))
        self.lang = workspace.lang or preferred(wanted, (locale_language(), *LANGUAGES)) or locale_language()

    def link(self, path: str = "", /, **arguments: object) -> str:
        query = urlencode({name: value for name, value in arguments.items() if value})
        return self.root + path + ("?" + query if query else "")

    def to(self, path: str = "") -> Response:
        return RedirectResponse(self.link(path), 303)

    def render(self, template: str, **values: object) -> Response:
        text = _TEMPLATES.get_template(template).render(
            workspace=self.workspace,
            given=self.given,
            lang=self.lang,
            link=self.link,
            t=lambda en, it: Text(en, it).say(self.lang),
            say=lambda text: without_flags(text, self.lang),
            number=lambda n: grouped_digits(n, self.lang),
            other_lang_link="?" + urlencode(self.given | {"lang": "en" if self.lang == "it" else "it"}),
            severities=SEVERITIES,
            formats=OF_CONVERT,
            suggested_folder=suggested_folder,
            restricted=RESTRICTED,
            **values,
        )
        return HTMLResponse(text, headers={"Content-Security-Policy": _OWN_ONLY})


def home(visit: AppRequest) -> Response:
    workspace = visit.workspace
    if task := workspace.task:
        destination = task.task_input.destination
        after = f"publication/{destination}" if destination else "site/" if task.work is tasks.make_preview else ""
        return visit.render("progress.html", after=after)
    return _verdict(visit, workspace.result) if workspace.result else files(visit)


def files(visit: AppRequest) -> Response:
    items = visit.workspace.uploads.items.values()
    return visit.render(
        "drop.html",
        items=[item for item in items if not item.is_image],
        images=[item for item in items if item.is_image],
        limit=LIMIT,
        recent=recent_folders(),
    )


def progress(visit: AppRequest) -> Response:
    task = visit.workspace.task
    return JSONResponse({"running": bool(task), "read": grouped_digits(task.read if task else 0, visit.lang)})


def _verdict(visit: AppRequest, result: Result) -> Response:
    summary = result.summary
    with closing(ReviewIndex(result.task_input.register)) as register:
        kinds = [(kind, register.examples(kind.text.en, _EXAMPLES)) for kind in summary.kinds[:_KINDS]]
    return visit.render(
        "verdict.html",
        summary=summary,
        offers=offers_for(visit.workspace.uploads, summary, result.task_input.register),
        findings={urgency: [each for each in kinds if each[0].urgency == urgency] for urgency in URGENCIES},
        urgencies=URGENCIES,
        rules=rules(),
        has_more_kinds=len(summary.kinds) > _KINDS,
        paragraphs=paragraphs_of(summary.tally),
        withheld=by_topic(summary.tally),
        reasons=REASONS,
        advice=advice(summary.tally),
        chosen=visit.workspace.choices.given,
        types=result.setup.registry.types,
        regions=REGIONS,
        settings=SETTINGS,
        image_left_out=IMAGE_LEFT_OUT,
        command=command_for(visit.workspace.uploads.top_names()),
    )


def records(visit: AppRequest, result: Result) -> Response:
    arguments = {name: visit.given.get(name, "") for name in ("q", "kind")}
    number = visit.given.get("page", "")
    at = max(1, int(number)) if number.isdecimal() and len(number) < 9 else 1
    with closing(ReviewIndex(result.task_input.register)) as register:
        total, listed = register.search(arguments["q"], arguments["kind"], (at - 1) * _RECORDS_A_PAGE, _RECORDS_A_PAGE)
        findings = {each.id: register.findings_of(each.id) for each in listed}
    kind = next((each.text for each in result.summary.kinds if each.text.en == arguments["kind"]), None)
    pages = -(-total // _RECORDS_A_PAGE)
    return visit.render(
        "records.html",
        total=total,
        listed=listed,
        findings=findings,
        kind=kind,
        arguments=arguments,
        at=at,
        pages=pages,
    )


def record(visit: AppRequest, result: Result) -> Response:
    with closing(ReviewIndex(result.task_input.register)) as register:
        found = register.get(min(visit.request.path_params["id"], 1 << 62))
    if found is None:
        return visit.to("records")
    rows, general = rows_of(found, result.setup, visit.lang)
    description = found.description
    return visit.render(
        "review.html",
        record=found.listed,
        rows=rows,
        general=general,
        published=description and published_of(description, visit.lang),
        pico=description and pico_document(description, result.setup.namespaces).decode(),
    )


def archive(visit: AppRequest, result: Result) -> Response:
    return (
        FileResponse(result.task_input.archive, filename="iccd-pico.zip") if result.summary.has_records else visit.to()
    )


def report(visit: AppRequest, result: Result) -> Response:
    headers = {"Content-Security-Policy": _SELF_CONTAINED}
    return FileResponse(result.task_input.report, headers=headers) if result.summary.has_records else visit.to()


def configuration(_: AppRequest, result: Result) -> Response:
    return Response(result.task_input.choices.toml, media_type="application/toml", headers=as_download(CONFIGURATION))


def style(_: AppRequest) -> Response:
    return Response(_TEMPLATES.get_template("app.css").render(), media_type="text/css")


def script(_: AppRequest) -> Response:
    return FileResponse(FILES / "app.js", media_type="text/javascript")
