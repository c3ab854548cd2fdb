"""The app's last step asks where to publish, then what that needs, and shows what was made."""

from urllib.parse import urlsplit

from starlette.responses import FileResponse, Response

from iccd_pico.app.answers import UNANSWERED, Refusal, changed_by, faults_of, typed_in
from iccd_pico.app.destinations import DESTINATIONS
from iccd_pico.app.holdings import Answers
from iccd_pico.app.results import Result
from iccd_pico.app.visit import Visit
from iccd_pico.model.options import OPTIONS
from iccd_pico.pages.look import read_logo

_OF_THE_MUSEUM = ("repository_name", "data_provider", "provider", "rights", "data_licence", "ipa_code")


def destinations(visit: Visit, _: Result) -> Response:
    return visit.render("destinations.html", destinations=DESTINATIONS)


def questions(visit: Visit, _: Result) -> Response:
    name, holdings = visit.request.path_params["name"], visit.workspace.holdings
    if name not in DESTINATIONS:
        return visit.to("publish")
    place, elsewhere = DESTINATIONS[name].place, [holdings.given, *holdings.places.values()]
    suggested: Answers = {each: answers[each] for answers in elsewhere for each in _OF_THE_MUSEUM if each in answers}
    return visit.render(
        "questions.html",
        name=name,
        destination=DESTINATIONS[name],
        kept=holdings.places.get(place, {}),
        suggested={"lang": visit.lang} | ({} if place in holdings.places else suggested),
        refusal=visit.refusal_of(name),
        has_logo=visit.workspace.work.logo.exists(),
        options=OPTIONS,
    )


def prepare(visit: Visit, _: Result) -> Response:
    name, workspace = visit.request.path_params["name"], visit.workspace
    if not (destination := DESTINATIONS.get(name)):
        return visit.to("publish")
    typed = typed_in(visit.form, destination.required + destination.optional)
    if visit.said.get("no_logo"):
        workspace.work.logo.unlink(missing_ok=True)
        workspace.refusal = Refusal(name, typed, {})  # so that the form keeps what was typed
        return visit.to(f"publish/{name}")
    answers = {"lang": visit.lang} | changed_by(workspace.holdings.places.get(destination.place, {}), typed)
    faults = {each: UNANSWERED for each in destination.required if each not in answers}
    if faults := faults | faults_of(answers, destination.place):
        workspace.refusal = Refusal(name, typed, faults)
        return visit.to(f"publish/{name}")
    for holdings in filter(None, (workspace.holdings, workspace.before)):  # an undo is about files and settings
        holdings.places[destination.place] = answers
    workspace.publish(name, visit.lang)
    return visit.to()


def publication(visit: Visit, _: Result) -> Response:
    name, published = visit.request.path_params["name"], visit.workspace.published
    if not (published and published.publication.destination == name):
        return visit.to(f"publish/{name}")
    address = visit.workspace.holdings.places[DESTINATIONS[name].place].get("public_url", "")
    return visit.render(
        "publication.html",
        made=published.publication,
        destination=DESTINATIONS[name],
        address=address,
        has_own_folder=bool(urlsplit(address).path.strip("/")),
    )


def download(visit: Visit, _: Result) -> Response:
    name, published = visit.request.path_params["name"], visit.workspace.published
    if not (published and name in published.publication.archives):
        return visit.to("publish")
    visit.workspace.note_taken()
    return FileResponse(published.folder / name, filename=name)


def logo(visit: Visit) -> Response:
    if not visit.workspace.work.logo.exists():
        return Response(status_code=404)
    found = read_logo(visit.workspace.work.logo)
    return Response(found.content, media_type=found.media_type, headers={"Content-Security-Policy": "sandbox"})
