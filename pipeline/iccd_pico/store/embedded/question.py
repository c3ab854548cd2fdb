"""What a visitor types is read as terms: words, phrases, dates, numbers, saints, authors and kinds of record."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from iccd_pico.cells.dates import Span, read_dating
from iccd_pico.store.words import (
    OF_A_SAINT,
    OF_A_UID,
    OF_AN_AUTHOR,
    OF_AN_INVENTORY,
    SAINT,
    SAINTS,
    WORD,
    as_one_word,
    folded,
)

SMALL_WORDS = {
    "a", "ad", "ai", "agli", "al", "all", "alla", "alle", "allo", "col", "con", "d", "da", "dal", "dall", "dalla", "de",
    "degli", "dei", "del", "dell", "della", "delle", "dello", "di", "e", "ed", "gli", "i", "il", "in", "l", "la", "le",
    "lo", "nel", "nell", "nella", "per", "su", "sul", "sull", "sulla", "un", "una", "uno", "of", "the",
}  # fmt: skip
BY_AN_AUTHOR = ("opere di", "opera di", "opere del", "opere della", "works by")
ALWAYS = 10**9

_MOST_TERMS, _LONGEST_DATE = 12, 10
_TAKEN = "\0"
_QUOTED = re.compile(r'["“”«»]([^"“”«»]*)["“”«»]')
_INVENTORY = re.compile(
    r"\b(?:n[r°.]*\s*)?inv(?:entario)?\b[\s.:]*(?:n[r°.o]*\s*)?((?:[a-z]{1,4}[\s.-]*)?\S*[0-9]\S*)", re.IGNORECASE
)
_NCT = re.compile(r"(?:\bnct\b[\s.:]*|\b)([0-9]{2}) ?([0-9]{8}[a-z]{0,2})(-[0-9.]+)?(?!\w)", re.IGNORECASE)
_DATED = re.compile(
    r"\bsec|(?:due|tre|quattro|cinque|sei|sette|otto|nove)cento\b|centur|millenni|(?:['’]|[ei]l |al )[2-9]00\b"
    r"|(?<![\w/])(?:1[0-9]|20)[0-9]{2}s?(?![\w/])|[0-9] ?(?:[ad]\.? ?c|bc)\b",
    re.IGNORECASE,
)
_OF_A_CENTURY = re.compile(r"\bsec|millenni", re.IGNORECASE)
_NUMERAL = re.compile(r"(?<![\w'’])(?:[xv][xvi]*|i[xvi]+)\b", re.IGNORECASE)


class Kind(NamedTuple):
    types: tuple[str, ...]
    words: tuple[str, ...]
    is_only_a_name: bool = False  # the words count only in a title, since any record may mention its photographs


KINDS = {
    phrase: kind
    for phrases, kind in {
        "foto, fotografia, fotografie, photographs": Kind(("F", "FF"), ("foto", "fotografia", "fotografie"), True),
        "strumento musicale, strumenti musicali":
            Kind(("SM", "SMO"), ("strumento musicale", "strumenti musicali"), True),
        "strumenti scientifici": Kind(("PST",), ("strumento scientifico", "strumenti scientifici"), True),
        "reperto, reperti, reperti archeologici": Kind(("RA", "TMA"), ("reperto", "reperti"), True),
        "disegno, disegni": Kind(("D",), ("disegno", "disegni")),
        "stampe": Kind(("S",), ("stampa", "stampe")),
        "moneta, monete": Kind(("NU",), ("moneta", "monete")),
    }.items()
    for phrase in phrases.split(", ")
}  # fmt: skip


class Term(NamedTuple):
    typed: str
    words: tuple[str, ...] = ()  # several are a phrase. Beside years, finding the word in a text will do too
    mark: str = ""  # of the marked words in the index, which say whose saint, author or number a word is
    is_exact: bool = False
    years: Span | None = None
    kind: Kind | None = None

    @property
    def is_plain(self) -> bool:
        return not (self.mark or self.is_exact or self.years or self.kind)


def terms_in(text: str, knows_dates: bool = True) -> list[Term]:
    terms = []
    for found in _QUOTED.finditer(text):
        terms += [Term(found[0], words, is_exact=True)] if (words := _words(found[1])) else []
    text = _QUOTED.sub(_TAKEN, text)
    terms += (Term(found[0], _words(found[1]), OF_AN_INVENTORY) for found in _INVENTORY.finditer(text))
    text = _INVENTORY.sub(_TAKEN, text)
    for found in _NCT.finditer(text):
        code = found[1] + found[2] + (found[3] or "")
        terms.append(Term(found[0], _words(code), OF_A_UID if found[3] else "", is_exact=True))
    for piece in _NCT.sub(_TAKEN, text).split(_TAKEN):
        dates, rest = _dates(piece) if knows_dates else ([], piece)
        terms += [*dates, *_named(rest)]
    telling = [each for each in terms if not (each.is_plain and each.words[0] in SMALL_WORDS)]
    return (telling or terms)[:_MOST_TERMS]


def _words(text: str) -> tuple[str, ...]:
    return tuple(WORD.findall(folded(text))[:_MOST_TERMS])


def marked(term: Term) -> str:
    return term.mark + as_one_word(" ".join(term.words))


def _dates(text: str) -> tuple[list[Term], str]:
    """Take out the longest runs of words that the grammar of datings reads."""
    spans = [each.span() for each in re.finditer(r"[^\s()\[\]]+", text)][: 3 * _MOST_TERMS]
    runs = [(start, end) for at, (start, _) in enumerate(spans) for _, end in spans[at : at + _LONGEST_DATE]]
    dates: list[Term] = []
    for start, end in sorted(runs, key=lambda run: run[0] - run[1]) if _DATED.search(text) else ():
        if len(dates) < 4 and (date := _date(text[start:end])):
            dates.append(date)
            text = text[:start] + _TAKEN * (end - start) + text[end:]
    return dates, text


def _date(typed: str) -> Term | None:
    is_of_a_name = _NUMERAL.search(typed) and not _OF_A_CENTURY.search(typed)  # as in Pio IX 1850
    if not _DATED.search(typed) or is_of_a_name or re.search(r"[\0()\[\]]", typed):
        return None
    if not (reading := read_dating(typed, is_search=True)):
        return None
    first, last = reading.years
    words = [each for each in _words(typed) if each not in SMALL_WORDS]
    if first and first == last and first > 0 and first % 100 == 0:  # "Il 1800" is a century too
        last = first + 99
    is_a_word_too = len(words) == 1 and re.fullmatch(r"[0-9]{4}|\w+cento", words[0])
    return Term(typed, tuple(words) if is_a_word_too else (), years=Span(first or -ALWAYS, last or ALWAYS))


def _named(text: str) -> Iterator[Term]:
    """Read words, of which some say what the next ones are."""
    found, mark = list(re.finditer(r"[^\W_](?:[^\W_]|[\u0300-\u036f])*", text)), ""
    while found:
        first, both = found[0][0], text[found[0].start() : found[:2][-1].end()]
        words = tuple("".join(_words(each[0])) for each in found[:2])
        if not _words(first):
            del found[:1]
        elif (phrase := " ".join(words)) in BY_AN_AUTHOR and found[2:]:
            mark = OF_AN_AUTHOR
            del found[:2]
        elif phrase in KINDS or words[0] in KINDS:
            is_both = phrase in KINDS and len(words) > 1
            yield Term(both if is_both else first, kind=KINDS[phrase if is_both else words[0]])
            del found[: 1 + is_both]
        elif words[0] in SAINT + SAINTS and words[1:2] in (("ma",), ("mo",)):  # SS.ma
            del found[1]
        elif words[0] in SAINT + SAINTS and words[1:] and words[-1] not in SMALL_WORDS:
            yield Term(both, words[-1:], OF_A_SAINT)
            del found[:2]
        else:
            yield Term(first, words[:1], "" if words[0] in SMALL_WORDS else mark)
            del found[:1]
