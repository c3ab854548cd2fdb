"""What a visitor types is read as words, phrases, dates and numbers."""

import re
from typing import NamedTuple

from iccd_pico.cells.dates import Span, read_dating
from iccd_pico.store.words import WORD, folded

_MOST_WORDS = 12
_SMALL_WORDS = {
    "a", "ad", "ai", "agli", "al", "all", "alla", "alle", "allo", "col", "con", "d", "da", "dal", "dall", "dalla", "de",
    "degli", "dei", "del", "dell", "della", "delle", "dello", "di", "e", "ed", "gli", "i", "il", "in", "l", "la", "le",
    "lo", "nel", "nell", "nella", "per", "su", "sul", "sull", "sulla", "un", "una", "uno",
}  # fmt: skip
_QUOTED = re.compile(r'["“”«»]([^"“”«»]*)["“”«»]')
_INVENTORY = re.compile(r"\b(?:n[r°.]*\s*)?inv(?:entario)?\b[\s.:]*(?:n[r°.o]*\s*)?((?:[a-z]{1,4}[\s.-]*)?\S*[0-9]\S*)")
_NCT = re.compile(r"\bnct\b[\s.:]*(?=[0-9])")
_NUMERAL = r"(?:[xvi]{1,6}|[12]?[0-9])[°o]?"
_ERA = r"(?:\s*(?P<era>[ad])\.?\s?c\b\.?)?"
_CENTURY = re.compile(
    rf"(?:\bsec(?:olo)?\b\.?\s*(?P<after>{_NUMERAL})(?!\w)|\b(?P<before>{_NUMERAL})\s*sec(?:olo)?\b\.?"
    rf"|\b(?P<named>(?:due|tre|quattro|cinque|sei|sette|otto|nove)cento)\b|(?<!\S)['’](?P<short>[2-9])00\b){_ERA}"
)
_YEAR = re.compile(r"(?<![\w/-])(?:(?P<before>[0-9]{1,4})\s*a\.?\s?c\b\.?|(?P<year>1[0-9]{3}|20[0-9]{2})(?![\w/-]))")


class Date(NamedTuple):
    years: Span
    word: str = ""  # finding this in a text will do too


class Question(NamedTuple):
    words: list[str]
    phrases: list[list[str]]
    inventory_numbers: list[list[str]]
    dates: list[Date]


def question_of(text: str, knows_dates: bool = True) -> Question:
    text = folded(text)
    phrases = [words[:_MOST_WORDS] for phrase in _QUOTED.findall(text) if (words := WORD.findall(phrase))]
    text = _NCT.sub(" ", _QUOTED.sub(" ", text))
    numbers = [WORD.findall(number)[:_MOST_WORDS] for number in _INVENTORY.findall(text)]
    text = _INVENTORY.sub(" ", text)
    dates: list[Date] = []

    def century(found: re.Match[str]) -> str:
        number = found["after"] or found["before"] or found["named"] or str(int(found["short"]) + 11)
        period = read_dating(number if found["named"] else f"sec. {number.rstrip('°o')} {found['era'] or 'd'}.c.")
        dates.extend([Date(period.whole, found["named"] or "")] if period else [])
        return " " if period else found[0]

    def year(found: re.Match[str]) -> str:
        number = int(found["year"] or f"-{found['before']}")
        # "Il 1800" is a century too.
        dates.append(
            Date(Span(number, number + 99 if number > 0 and number % 100 == 0 else number), found["year"] or "")
        )
        return " "

    if knows_dates:
        text = _YEAR.sub(year, _CENTURY.sub(century, text))
    words = WORD.findall(text)
    telling = [word for word in words if word not in _SMALL_WORDS]
    words = telling if telling or phrases or numbers or dates else words
    return Question(words[:_MOST_WORDS], phrases[:4], numbers[:4], dates[:4])
