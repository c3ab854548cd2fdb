"""What the app's buttons do."""

from pathlib import Path

from starlette.responses import Response

from iccd_pico.app import lists
from iccd_pico.app.answers import FORMAT, Refusal, changed_by, fault_of_formats, faults_of, typed_in
from iccd_pico.app.choices import OF_A_DELIVERY, SETTINGS
from iccd_pico.app.results import Result
from iccd_pico.app.visit import Visit
from iccd_pico.model.messages import SetupError


def check(visit: Visit) -> Response:
    visit.workspace.check(visit.lang, visit.said.get("replaced", ""))
    return visit.to()


def try_examples(visit: Visit) -> Response:
    if not visit.workspace.holdings.deliveries:
        arrival = visit.workspace.arrival()
        arrival.add_examples()
        arrival.delivery.is_examples = True
    return check(visit)


def answer(visit: Visit) -> Response:
    """Take the general settings, and the answers about the files of one delivery."""
    workspace, holdings = visit.workspace, visit.workspace.holdings
    delivery = holdings.delivery(visit.said.get("delivery", ""))
    general, of_files = typed_in(visit.form, [row.name for row in SETTINGS]), typed_in(visit.form, OF_A_DELIVERY)
    chosen = typed_in(visit.form, [FORMAT])
    given, answers = changed_by(holdings.given, general), changed_by(delivery.answers if delivery else {}, of_files)
    withheld = [*given.get("withhold", ()), visit.said.get("withhold_too", "")]
    still = [code for code in dict.fromkeys(withheld) if code not in ("", visit.said.get("publish_again"))]
    given = changed_by(given, {"withhold": " ".join(still)})
    formats = chosen[FORMAT].split() if chosen else holdings.chosen_formats
    faults = faults_of(given | answers)
    if fault := fault_of_formats(formats, given):
        faults[FORMAT] = fault
    if faults:
        workspace.refusal = Refusal("answer", general | of_files | chosen, faults)
        return visit.to("" if workspace.result and workspace.result.is_settled else "settings")
    workspace.step()
    holdings.given, holdings.formats = given, formats
    if delivery:
        delivery.answers = answers
    return check(visit)


def match_columns(visit: Visit, result: Result) -> Response:
    workspace, name = visit.workspace, visit.said.get("name", "")
    if name not in result.lists:
        return visit.to()
    guess, (delivery, item) = result.lists[name], workspace.holdings.named()[name]
    columns = [f"{lists.COLUMN}{at}" for at in range(len(guess.columns))]
    typed = typed_in(visit.form, [*columns, *lists.shown_answers({})])
    table, faults = lists.table_after(item.columns, typed, guess, result.setup.registry)
    profile = typed_in(visit.form, ["assume_profile"])
    if faults:
        workspace.refusal = Refusal("columns", typed | profile, faults)
        return visit.to("columns", name=name)
    holdings = workspace.step()
    item.columns, item.is_matched, delivery.answers = table, False, changed_by(delivery.answers, profile)
    if "preview" not in visit.said:
        lists.confirm(item, guess, holdings)
    return check(visit)


def remove(visit: Visit) -> Response:
    images = [name for name, (_, item) in visit.workspace.holdings.named().items() if item.is_image]
    visit.workspace.step().remove(set(images) if "images" in visit.said else {visit.said.get("name", "")})
    return visit.to("files")


def settle(visit: Visit, result: Result) -> Response:
    """Do what the user chose for a delivery that repeats records."""
    offer, choice = result.offer, visit.said.get("choice")
    if not offer or visit.said.get("newer") not in offer.names or (choice == "file" and not offer.is_read):
        return visit.to()
    holdings = visit.workspace.step()
    if choice == "file":
        visit.workspace.replace_older(offer)
    elif choice == "discard":
        holdings.deliveries.remove(offer.delivery)
    else:
        offer.delivery.is_settled, offer.delivery.replaces = True, ""
    return check(visit)


def undo(visit: Visit) -> Response:
    visit.workspace.undo()
    return check(visit)


def keep(visit: Visit) -> Response:
    try:
        visit.workspace.keep_in(Path(visit.said.get("folder", "").strip(' "')).expanduser())
    except SetupError as error:
        visit.workspace.message = error.text
        return visit.to("files")
    return check(visit)


def cancel(visit: Visit) -> Response:
    visit.workspace.cancel()
    return visit.to()


def clear(visit: Visit) -> Response:
    visit.workspace.clear()
    return visit.to()


def make_preview(visit: Visit, _: Result) -> Response:
    visit.workspace.make_preview(visit.lang)
    return visit.to("site/")
