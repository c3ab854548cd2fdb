"""Which texts of a record are searched, and how a word is spelled for that."""

import re
import unicodedata
from typing import NamedTuple

from iccd_pico.model.description import TEXT, Description
from iccd_pico.model.identity import nct_of
from iccd_pico.model.terms import DC, DCTERMS
from iccd_pico.model.work import ConceptKind, Event, Role

WORD = re.compile(r"[^\W_]+")

_MARKS = re.compile("[\u0300-\u036f]+")
_LETTERS = {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "ı": "i"}
_LETTER = re.compile(f"[{''.join(_LETTERS)}]")


def folded(text: str) -> str:
    """Return a text in lower case and with no accents, in any alphabet."""
    if text.isascii():
        return text.lower()
    return _LETTER.sub(
        lambda letter: _LETTERS[letter[0]], _MARKS.sub("", unicodedata.normalize("NFKD", text).casefold())
    )


class Texts(NamedTuple):
    names: list[str]  # titles, authors and the kind of object, which rank above a mention
    numbers: list[str]
    others: list[str]


def texts_of(record: Description) -> Texts:
    work, nct = record.work, nct_of(record.uid)
    titles = [each.value for each in record.statements if each.element in (DC.title, DCTERMS.alternative)]
    agents = [each.agent for each in work.attributed(Role.MAKER, Role.ASSOCIATED)]
    names = [
        *titles,
        *work.terms(ConceptKind.OBJECT_TYPE),
        *(name for each in agents for name in (each.name, *each.variants)),
    ]
    stated = [each.value for each in record.statements if each.kind == TEXT and each.value not in titles]
    others = [*stated, *work.inscriptions, *work.notes, work.region, *(value for _, value in record.group_fields)]
    return Texts(names, [*work.inventory_numbers, record.uid, f"{nct[:2]} {nct[2:]}"], list(dict.fromkeys(others)))


def span_of(record: Description) -> tuple[int, int] | None:
    """Return the years by which a search finds the record. A specimen or a rite has those of its collecting."""
    collected = (year for each in record.work.dated(Event.COLLECTED) for year in (each.start, each.end))
    years = [year for year in record.work.years if year] or [year for year in collected if year]
    return (min(years), max(years)) if years else None
