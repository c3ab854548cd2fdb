"""The app's last step asks where to publish, then what that needs, and shows what was made."""

from dataclasses import replace

from starlette.responses import FileResponse, Response

from iccd_pico.app.destinations import DESTINATIONS
from iccd_pico.app.pages import AppRequest
from iccd_pico.app.workspace import Result
from iccd_pico.model.messages import Text
from iccd_pico.model.options import OPTIONS

_UNANSWERED = Text(
    "Please answer each question that has a star", "Si prega di rispondere a ogni domanda con l'asterisco"
)


def destinations(visit: AppRequest, _: Result) -> Response:
    return visit.render("destinations.html", destinations=DESTINATIONS)


def questions(visit: AppRequest, _: Result) -> Response:
    name, workspace = visit.request.path_params["name"], visit.workspace
    if name not in DESTINATIONS:
        return visit.to("publish")
    return visit.render(
        "questions.html",
        name=name,
        destination=DESTINATIONS[name],
        chosen=workspace.choices.given,
        has_logo=workspace.work.logo.exists(),
        options=OPTIONS,
    )


def prepare(visit: AppRequest, _: Result) -> Response:
    name, workspace = visit.request.path_params["name"], visit.workspace
    if not (destination := DESTINATIONS.get(name)):
        return visit.to("publish")
    asked = (*destination.required, *destination.optional, "all_fields")
    workspace.choices = replace(workspace.choices.with_answers(visit.form, asked), lang=visit.lang)
    if dict(visit.form).get("no_logo"):
        workspace.work.logo.unlink(missing_ok=True)
    if not workspace.choices.given.keys() >= set(destination.required):
        workspace.message = _UNANSWERED
        return visit.to(f"publish/{name}")
    workspace.publish(name)
    return visit.to()


def publication(visit: AppRequest, _: Result) -> Response:
    name, published = visit.request.path_params["name"], visit.workspace.published
    if not (published and published.publication.destination == name):
        return visit.to(f"publish/{name}")
    return visit.render(
        "publication.html",
        made=published.publication,
        destination=DESTINATIONS[name],
        address=visit.workspace.choices.given.get("public_url", ""),
    )


def download(visit: AppRequest, _: Result) -> Response:
    name, published = visit.request.path_params["name"], visit.workspace.published
    if not (published and name in published.publication.archives):
        return visit.to("publish")
    visit.workspace.note_taken()
    return FileResponse(published.folder / name, filename=name)
