"""What the app shows."""

from typing import Any

from starlette.responses import FileResponse, JSONResponse, Response

from iccd_pico.app import lists, tasks
from iccd_pico.app.advice import PROFILE_MISSING
from iccd_pico.app.choices import CONFIGURATION, SETTINGS, command_for, configuration_of, is_one_run
from iccd_pico.app.results import Result
from iccd_pico.app.review import published_of, rows_of
from iccd_pico.app.uploads import LIMIT
from iccd_pico.app.visit import FILES, TEMPLATES, Visit
from iccd_pico.app.work_folder import recent_folders
from iccd_pico.model.finding import URGENCIES, Urgency
from iccd_pico.model.identity import IDENTITY
from iccd_pico.model.image import IMAGE_LEFT_OUT
from iccd_pico.model.options import UNITS
from iccd_pico.model.regions import REGIONS
from iccd_pico.model.summary import Kind
from iccd_pico.serve.responses import as_download
from iccd_pico.tables.field_names import field_names, usual_case
from iccd_pico.tables.registry import Registry
from iccd_pico.tables.rules import rules
from iccd_pico.withhold.policy import REASONS
from iccd_pico.withhold.topics import by_topic
from iccd_pico.write.records.formats import OF_CONVERT
from iccd_pico.write.records.pico_xml import pico_document
from iccd_pico.write.reports.europeana import advice
from iccd_pico.write.reports.html import grouped_digits
from iccd_pico.write.reports.paragraphs import paragraphs_of

_SELF_CONTAINED = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"
_EXAMPLES, _RECORDS_A_PAGE, _FIRST_RECORDS = 5, 50, 3


def home(visit: Visit) -> Response:
    workspace = visit.workspace
    if task := workspace.task:
        destination = task.task_input.destination
        after = f"publication/{destination}" if destination else "site/" if task.work is tasks.make_preview else ""
        return visit.render("progress.html", after=after)
    if not (result := workspace.result):
        return files(visit)
    return columns(visit, result) if result.unmatched else verdict(visit, result)


def files(visit: Visit) -> Response:
    items = {name: item for name, (_, item) in visit.workspace.holdings.named().items()}
    return visit.render(
        "drop.html",
        items=[(name, item) for name, item in items.items() if not item.is_image],
        images=[item for item in items.values() if item.is_image],
        limit=LIMIT,
        recent=recent_folders(),
    )


def confirmation(visit: Visit) -> Response:
    return visit.render("sure.html")


def progress(visit: Visit) -> Response:
    task = visit.workspace.task
    return JSONResponse({"running": bool(task), "read": grouped_digits(task.read if task else 0, visit.lang)})


def settings(visit: Visit) -> Response:
    return visit.render("settings.html", **_form(visit))


def _form(visit: Visit) -> dict[str, Any]:
    """Return what the form of settings shows. It needs no result, so it can always be reached."""
    result, holdings = visit.workspace.result, visit.workspace.holdings
    registry = result.setup.registry if result else Registry()
    names = {code: name.say(visit.lang) or name.it for code, name in field_names(registry).items()}
    paragraphs: dict[str, dict[str, str]] = {}
    for table in filter(None, map(registry.table, (result and result.summary.tally.types) or ["OA"])):
        for code, field in table.fields.items():
            if field.path[0] not in ("CD", "RV", "AD") and code not in IDENTITY and field.path[1:]:
                paragraphs.setdefault(usual_case(table.fields[field.path[0]].label), {})[code] = names[code]
    return {
        "holdings": holdings, "refusal": visit.refusal_of("answer"), "settings": SETTINGS, "formats": OF_CONVERT,
        "types": registry.types, "regions": REGIONS, "field_names": names, "fields_to_withhold": paragraphs,
    }  # fmt: skip


def columns(visit: Visit, result: Result) -> Response:
    name = visit.given.get("name") or next(iter(result.unmatched), "")
    if name not in result.lists:
        return visit.to()
    guess, (delivery, item) = result.lists[name], visit.workspace.holdings.named()[name]
    with result.register() as register:
        first = register.first_written(name, _FIRST_RECORDS)
    return visit.render(
        "columns.html",
        name=name,
        guess=guess,
        delivery=delivery,
        kept=lists.shown_answers(item.columns),
        missing=lists.missing_in(guess, item.columns),
        targets=lists.targets_for(guess, result.setup.registry, visit.lang),
        types=result.setup.registry.types,
        units=UNITS,
        refusal=visit.refusal_of("columns"),
        first=[(each.title, published_of(each, visit.lang)) for each in first],
        faults=[each for kind in result.summary.kinds for each in kind.examples[:1] if each.file.startswith(name)],
    )


def verdict(visit: Visit, result: Result) -> Response:
    summary, holdings = result.summary, visit.workspace.holdings
    findings: dict[Urgency, dict[tuple[str, str], list[Kind]]] = {urgency: {} for urgency in URGENCIES}
    for kind in summary.kinds:
        findings[kind.urgency].setdefault((kind.severity, kind.text.code), []).append(kind)
    with result.register() as register:
        examples = {kind.text.en: register.examples(kind.text.en, _EXAMPLES) for kind in summary.kinds}
    return visit.render(
        "verdict.html",
        result=result,
        summary=summary,
        findings=findings,
        examples=examples,
        urgencies=URGENCIES,
        rules=rules(),
        notices={text: at for text, at in summary.notices.items() if getattr(text, "code", "") != PROFILE_MISSING},
        paragraphs=paragraphs_of(summary.tally),
        withheld=by_topic(summary.tally),
        reasons=REASONS,
        advice=advice(summary.tally),
        image_left_out=IMAGE_LEFT_OUT,
        command=is_one_run(holdings) and command_for(sorted(holdings.names_in(holdings.deliveries[0]))),
        **_form(visit),
    )


def records(visit: Visit, result: Result) -> Response:
    arguments = {name: visit.given.get(name, "") for name in ("q", "kind")}
    number = visit.given.get("page", "")
    at = max(1, int(number)) if number.isdecimal() and len(number) < 9 else 1
    with result.register() as register:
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


def record(visit: Visit, result: Result) -> Response:
    with result.register() as register:
        found = register.get(min(visit.request.path_params["id"], 1 << 62))
    if found is None:
        return visit.to("records")
    rows, general = rows_of(found, visit.workspace.holdings, result.setup, visit.lang)
    description = found.description
    return visit.render(
        "review.html",
        record=found.listed,
        rows=rows,
        general=general,
        published=description and published_of(description, visit.lang),
        pico=description and pico_document(description, result.setup.namespaces).decode(),
    )


def archive(visit: Visit, result: Result) -> Response:
    return (
        FileResponse(result.task_input.archive, filename="iccd-pico.zip") if result.summary.has_records else visit.to()
    )


def report(visit: Visit, result: Result) -> Response:
    headers = {"Content-Security-Policy": _SELF_CONTAINED}
    return FileResponse(result.task_input.report, headers=headers) if result.summary.has_records else visit.to()


def configuration(visit: Visit, result: Result) -> Response:
    text = configuration_of(visit.workspace.holdings, result.task_input.lang)
    return Response(text, media_type="application/toml", headers=as_download(CONFIGURATION))


def model_sheet(_: Visit) -> Response:
    return Response(lists.MODEL, media_type="text/csv", headers=as_download("inventario.csv"))


def style(_: Visit) -> Response:
    return Response(TEMPLATES.get_template("app.css").render(), media_type="text/css")


def script(_: Visit) -> Response:
    return FileResponse(FILES / "app.js", media_type="text/javascript")
