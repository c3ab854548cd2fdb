"""An answer is checked before it is kept. If one on a form is refused, the form changes nothing."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from iccd_pico.app.choices import OF_A_RUN, OF_A_SITE
from iccd_pico.app.destinations import SITE
from iccd_pico.app.holdings import Answers, Holdings
from iccd_pico.model.cleaning import clean
from iccd_pico.model.europeana import missing_options
from iccd_pico.model.messages import SetupError, Text
from iccd_pico.model.options import OPTIONS, Options, SiteOptions
from iccd_pico.pages.site import Site
from iccd_pico.run.setup import Setup
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.write.records.formats import OF_CONVERT

Form = list[tuple[str, str]]

FORMAT = "format"
SHOWN = "was:"
"""A form sends what each field showed under this prefix, so that an old tab changes only what was typed in it."""

UNANSWERED = Text("This question has a star, and needs an answer", "Questa domanda ha l'asterisco, e va compilata")
_NO_FORMAT = Text("Choose at least one format", "Scegliere almeno un formato")
_NO_FOLDER = Text(
    "Give the address of a folder, such as https://www.museo.example/catalogo, with no file name, ? or #",
    "Indicare l'indirizzo di una cartella, come https://www.museo.example/catalogo, senza nome di file, ? o #",
)
_HOME_PAGE = Text(
    "That is the address of a home page, which the catalogue would replace. Add a folder, such as /catalogo",
    "Questo è l'indirizzo di una pagina iniziale, che il catalogo sostituirebbe. Aggiungere una cartella, come "
    "/catalogo",
)
_NO_ONES = Text("Give an address of your own", "Indicare un indirizzo proprio")


class Refusal(NamedTuple):
    form: str  # which of the app's forms it is about
    typed: dict[str, str]
    faults: dict[str, Text]


def typed_in(form: Form, names: Iterable[str]) -> dict[str, str]:
    """Return what was changed of these fields. No other name is read, so no request can ask for restricted output."""
    said = dict(form) | {FORMAT: " ".join(value for name, value in form if name == FORMAT)}
    sent = {name.removeprefix(SHOWN) for name, _ in form}
    return {name: said.get(name, "") for name in names if name in sent and said.get(name, "") != said.get(SHOWN + name)}


def changed_by(answers: Answers, typed: dict[str, str]) -> Answers:
    given = answers | {name: _value(name, text) for name, text in typed.items()}
    return {name: value for name, value in given.items() if value}


def _value(name: str, text: str) -> object:
    if name == "assume_profile":
        return {"1": 1, "2": 2, "3": 3}.get(text)
    if OPTIONS[name].kind is list:
        return re.findall(r"[^\s,;]+", clean(text))
    if name.endswith("_url") and re.match(r"[\w-]+(\.[\w-]+)+(/|$)", text.strip()):  # typed as www.museo.it
        return "https://" + clean(text)
    return bool(text) if OPTIONS[name].kind is bool else "\n".join(map(clean, text.splitlines())).strip()


def faults_of(answers: Answers, place: str = "") -> dict[str, Text]:
    faults = {name: _fault(name, value, place) for name, value in answers.items()}
    return {name: fault for name, fault in faults.items() if fault}


def _fault(name: str, value: Any, place: str) -> Text | None:
    try:
        if name in OF_A_RUN:
            Setup(Options(**{name: value}))
        if name in OF_A_SITE:
            Site(StoreFolder("."), SiteOptions(**{name: value}))
    except SetupError as error:
        return error.text
    if name == "public_url":
        address = urlsplit(value)
        if re.search(r"[?#]", value) or re.search(r"\.(html?|php|aspx?|jsp)/?$", address.path, re.IGNORECASE):
            return _NO_FOLDER
        if place == SITE and address.netloc.lower().startswith("www.") and not address.path.strip("/"):
            return _HOME_PAGE
    return _NO_ONES if name == "admin_email" and value == SiteOptions.admin_email else None


def fault_of_formats(formats: list[str], given: Answers) -> Text | None:
    if not formats or not OF_CONVERT.keys() >= set(formats):
        return _NO_FORMAT
    missing = ", ".join(missing_options(*map(given.get, ("data_provider", "provider", "rights"))))
    needs_them = any(OF_CONVERT[name].needs_publisher for name in formats)
    return Text(f"EDM needs {missing}", f"EDM richiede {missing}") if missing and needs_them else None


def without_wrong_answers(holdings: Holdings) -> Refusal | None:
    """Take out the answers that an earlier release kept unchecked, and return the general ones among them."""
    for place, answers in *(("", each.answers) for each in holdings.deliveries), *holdings.places.items():
        for name in faults_of(answers, place):
            del answers[name]
    given, faults = holdings.given, faults_of(holdings.given)
    typed = {name: value if isinstance(value := given.pop(name), str) else ", ".join(value) for name in faults}
    if codes := [each for each in typed.get("withhold", "").split(", ") if each and not _fault("withhold", [each], "")]:
        given["withhold"] = codes
    if fault := fault_of_formats(holdings.chosen_formats, given):
        holdings.formats, faults[FORMAT] = [], fault
    return Refusal("answer", typed, faults) if faults else None
