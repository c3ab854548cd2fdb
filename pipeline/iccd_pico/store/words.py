"""Which texts of a record are searched, and how a word is spelled for that."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from iccd_pico.model.description import TEXT, Description
from iccd_pico.model.identity import IDENTITY, nct_of
from iccd_pico.model.terms import DC, DCTERMS, ICCD
from iccd_pico.model.work import ConceptKind, Event, Role

WORD = re.compile(r"[^\W_]+")

SAINT = ("s", "san", "sant", "santa", "santo")
SAINTS = ("ss", "santi", "sante", "santissima", "santissimo", "santissime", "santissimi")
OF_A_SAINT, OF_AN_AUTHOR, OF_AN_INVENTORY, OF_A_UID = "0san0", "0aut0", "0inv0", "0uid0"

_SAINT = re.compile(rf"\b(?P<title>{'|'.join(SAINT + SAINTS)})\b(?=(?P<after>[^\n;:()]{{1,80}}))")
_MARKS = re.compile("[\u0300-\u036f]+")
LETTERS = {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "ı": "i"}
_LETTER = re.compile(f"[{''.join(LETTERS)}]")


def folded(text: str) -> str:
    """Return a text in lower case and with no accents, in any alphabet."""
    if text.isascii():
        return text.lower()
    return _LETTER.sub(
        lambda letter: LETTERS[letter[0]], _MARKS.sub("", unicodedata.normalize("NFKD", text).casefold())
    )


class Texts(NamedTuple):
    names: list[str]  # titles, authors and the kind of object, which rank above a mention
    numbers: list[str]
    others: list[str]


def texts_of(record: Description) -> Texts:
    work, nct = record.work, nct_of(record.uid)
    titles = [each.value for each in record.statements if each.element in (DC.title, DCTERMS.alternative)]
    names = [*titles, *work.terms(ConceptKind.OBJECT_TYPE), *_authors(record)]
    numbers = [*work.inventory_numbers, nct, nct[2:], nct[2:].lstrip("0"), *(each.code for each in work.photographs)]
    # A record is not about the photographs that are attached to it, nor about the parts of its own code.
    stated = [
        each.value
        for each in record.statements
        if each.kind == TEXT and each.element != DCTERMS.isReferencedBy and each.scheme not in (ICCD.UID, ICCD.NCT)
    ]
    others = [
        *stated, *work.texts(DCTERMS.isReferencedBy), *work.inscriptions, *work.notes, work.region,
        *(each.text for each in work.episodes), *(value for code, value in record.group_fields if code not in IDENTITY),
    ]  # fmt: skip
    return Texts(names, numbers, [each for each in dict.fromkeys(others) if each not in titles])


def _authors(record: Description) -> list[str]:
    agents = (each.agent for each in record.work.attributed(Role.MAKER, Role.ASSOCIATED))
    return [name for each in agents for name in (each.name, *each.variants)]


def indexed(record: Description) -> list[str]:
    """Return the three texts for the index. Marked words say whose saint, author or number a word is."""
    names, numbers, others = (folded("\n".join(each)) for each in texts_of(record))
    authors = (OF_AN_AUTHOR + word for word in WORD.findall(folded(" ".join(_authors(record)))))
    inventory = (OF_AN_INVENTORY + as_one_word(each) for each in record.work.inventory_numbers)
    return [
        " ".join([names, *_saints(names), *authors]),
        " ".join([numbers, OF_A_UID + as_one_word(record.uid), *inventory]),
        " ".join([others, *_saints(others)]),
    ]


def _saints(text: str) -> Iterator[str]:
    for found in _SAINT.finditer(text):
        following = [word for word in WORD.findall(found["after"]) if word not in ("ma", "mo", "mi")]  # SS.ma
        yield from (OF_A_SAINT + word for word in following[: 6 if found["title"] in SAINTS else 2])


def as_one_word(number: str) -> str:
    """Spell a number without its marks and its first zeros, so that "012/C" is "12 c", and "1/2" is not "12"."""
    return "x".join(each.lstrip("0") or "0" for each in re.findall(r"[0-9]+|[^\W\d_]+", folded(number)))


def sort_key(text: str) -> str:
    """Return what puts a text in the order of a dictionary, with its numbers by their size."""
    return re.sub(r"[0-9]+", lambda number: number[0].zfill(10), " ".join(WORD.findall(folded(text[:200]))))


def span_of(record: Description) -> tuple[int, int] | None:
    """Return the years by which a search finds the record. A specimen or a rite has those of its collecting."""
    collected = (year for each in record.work.dated(Event.COLLECTED) for year in (each.start, each.end))
    years = [year for year in record.work.years if year] or [year for year in collected if year]
    return (min(years), max(years)) if years else None
