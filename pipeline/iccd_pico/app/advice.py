"""The app asks questions where the command line asks for flags, and words its advice to match."""

import re
from collections.abc import Collection

from iccd_pico.model.messages import Message, Text
from iccd_pico.model.options import OPTIONS
from iccd_pico.model.summary import Summary
from iccd_pico.store.review_index import ReviewIndex

PROFILE_MISSING = "profile-missing"

# The question that the app asks when a run has a finding or a notice with this code.
_QUESTIONS = {
    "type-missing": "type",
    "region-missing": "region",
    "encoding-guessed": "encoding",
    "encoding-unknown": "encoding",
    PROFILE_MISSING: "assume_profile",
}
_ANSWER_IT = Text("Please answer the question about this file", "Si prega di rispondere alla domanda su questo file")
_AN_ANSWER = Text("your answer", "la risposta data")
_FORM_LABELS = {
    "admin-email": Text("This", "Questo"),
    "--withhold": Text("further fields to withhold", "altri campi da omettere"),
    "--preview-url": Text("the thumbnail's address", "l'indirizzo dell'anteprima"),
    "--image-url": Text("the large image's address", "l'indirizzo dell'immagine grande"),
    "--record-url": Text("the record's address", "l'indirizzo della scheda"),
    "--public-url": Text("the public site's address", "l'indirizzo del sito pubblico"),
    "--base": Text("the start of a record's identifier", "l'inizio dell'identificatore"),
    "--data-provider": Text("your institution", "il proprio istituto"),
    "--provider": Text("the aggregator", "l'aggregatore"),
    "--rights": Text("the licence of the images", "la licenza delle immagini"),
    "--data-licence": Text("the licence of the data", "la licenza dei dati"),
    "--dataset-title": Text("the museum's name", "il nome del museo"),
    "--ipa-code": Text("the IPA code", "il codice IPA"),
    "--logo": Text("The logo", "Il logo"),
    "--colour": Text("The colour", "Il colore"),
    "--privacy-url": Text("the privacy statement's address", "l'indirizzo dell'informativa"),
    "--accessibility-url": Text("the accessibility statement's address", "l'indirizzo della dichiarazione"),
    "--format": Text("a format", "un formato"),
    "-f edm": Text("EDM", "EDM"),
}
_FLAG = re.compile("|".join(_FORM_LABELS))
_OF_THE_TERMINAL = re.compile("|".join([r"iccd-pico columns", *(rf"{row.flag}\b" for row in OPTIONS.values())]))


def questions_for(names: list[str], lists: Collection[str], summary: Summary, register: ReviewIndex) -> set[str]:
    """Return the options that these inputs of a run leave open. A list's type is asked with its columns."""
    inputs = {code: register.inputs_with(code) for code in _QUESTIONS}
    inputs["type-missing"].difference_update(lists)
    inputs[PROFILE_MISSING] = register.inputs_without_profile()
    for text, places in summary.notices.items():
        if isinstance(text, Message) and text.code in inputs:
            inputs[text.code].update(name for name in names if any(place.startswith(name) for place in places))
    return {question for code, question in _QUESTIONS.items() if not inputs[code].isdisjoint(names)}


def without_flags(text: Text, lang: str) -> str:
    """Word a text for the app: with the form's name for an option, and without advice about any other."""
    is_a_question = isinstance(text, Message) and text.code in _QUESTIONS
    said = (text.cause if isinstance(text, Message) else text).say(lang)
    said = _FLAG.sub(lambda flag: _FORM_LABELS[flag[0]].say(lang), said)
    first, *later = re.split(r"(?<=[.;]) |(?=, or (?:give|use)\b|, o (?:usare|dare|indicare)\b)", said)
    if _OF_THE_TERMINAL.search(said):
        kept = [_OF_THE_TERMINAL.sub(_AN_ANSWER.say(lang), first)]
        said = " ".join(kept + [each for each in later if not _OF_THE_TERMINAL.search(each)]).rstrip(".;")
    return f"{said}. {_ANSWER_IT.say(lang)}" if is_a_question else said
