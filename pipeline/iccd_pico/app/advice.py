"""The app asks questions where the command line asks for flags, and words its advice to match."""

import re

from iccd_pico.model.messages import Message, Text
from iccd_pico.model.summary import Summary

# The question that the app asks when a run has a finding or a notice with this code.
_QUESTIONS = {
    "type-missing": "type",
    "region-missing": "region",
    "encoding-guessed": "encoding",
    "encoding-unknown": "encoding",
    "profile-missing": "assume_profile",
}
_ANSWER_IT = Text("Please answer the question under the verdict", "Si prega di rispondere alla domanda sotto l'esito")
_FORM_LABELS = {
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


def questions_for(summary: Summary) -> set[str]:
    """Return the names of the options that the files of a run leave open."""
    texts = [*summary.notices, *(kind.text for kind in summary.kinds)]
    return {_QUESTIONS[text.code] for text in texts if isinstance(text, Message) and text.code in _QUESTIONS}


def without_flags(text: Text, lang: str) -> str:
    """Word a text for the app: with its own advice, and with the form's name for any option."""
    if not isinstance(text, Message):
        return _FLAG.sub(lambda flag: _FORM_LABELS[flag[0]].say(lang), text.say(lang))
    return f"{text.cause.say(lang)}. {_ANSWER_IT.say(lang)}" if text.code in _QUESTIONS else text.cause.say(lang)
