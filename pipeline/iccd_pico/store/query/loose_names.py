"""The library's plain comparisons of a name become patterns that ignore accents, punctuation and word order.

The pattern stands in the query as a constant, which a store compiles once. Through VALUES it is 200 times slower.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

import pyoxigraph

from iccd_pico.check.phrases import exactly
from iccd_pico.model.cleaning import unaccented
from iccd_pico.store.query.sparql_text import parameters

MARK = "# Through iccd-pico, a name is found whatever its accents, punctuation or order of words."

_MARKS = " '’‘`´,/-.()"
# Alternatives, and no classes, since Virtuoso reads a class byte by byte.
_GAP = f"({'|'.join(map(exactly, _MARKS))})"
_TEXT, _NAME = r"(?P<text>\?\w+)", r"\?(?P<name>\w+)"


def _anywhere(words: list[str]) -> list[str]:
    return words


def _at_the_start_of_words(words: list[str]) -> list[str]:
    return [f"(^|{_GAP}){word}" for word in words]


def _as_the_whole(words: list[str]) -> list[str]:
    return [f"^{_GAP}*{f'{_GAP}+'.join(words)}{_GAP}*$"]


def _as_the_first_words(words: list[str]) -> list[str]:
    return [f"^{_GAP}*{f'{_GAP}+'.join(words)}({_GAP}|$)"] if words else []


_COMPARISONS: dict[str, Callable[[list[str]], list[str]]] = {
    "CONTAINS(LCASE(TEXT), LCASE(NAME))": _anywhere,
    'CONTAINS(CONCAT(" ", LCASE(TEXT)), CONCAT(" ", LCASE(NAME)))': _at_the_start_of_words,
    "(LCASE(STR(TEXT)) = LCASE(NAME))": _as_the_whole,
    'STRSTARTS(CONCAT(LCASE(TEXT), " "), CONCAT(LCASE(NAME), " "))': _as_the_first_words,
}


def loosened(query: str) -> str:
    """Return the query with those comparisons replaced, if it has the comment that asks for it."""
    if MARK not in query:
        return query
    names = {name: text for name, term in parameters(query).items() if (text := _text_of(term)) is not None}
    for comparison, patterns_of in _COMPARISONS.items():
        wanted = re.escape(comparison).replace("TEXT", _TEXT).replace("NAME", _NAME)
        # The first alternative passes over the parameters, which may look like anything.
        for found in reversed(list(re.finditer(rf'VALUES \?\w+ {{ "(?:\\.|[^"\\])*"|{wanted}', query))):
            if found["name"] in names:
                tests = [
                    f"REGEX(LCASE(STR({found['text']})), {pyoxigraph.Literal(pattern)})"
                    for pattern in patterns_of(_words(names[found["name"]]))
                ]
                query = f"{query[: found.start()]}({' && '.join(tests) or 'true'}){query[found.end() :]}"
    return query


def _text_of(term: str) -> str | None:
    try:
        quad = next(pyoxigraph.parse(f"<urn:s> <urn:p> {term} .", pyoxigraph.RdfFormat.TURTLE))
    except SyntaxError:
        return None
    return getattr(quad.object, "value", None)


def _words(name: str) -> list[str]:
    """Return a pattern for each word, in which no character of the user's has a meaning."""
    words = re.split(f"[\\s{re.escape(_MARKS)}]+", unicodedata.normalize("NFC", name).lower())
    return ["".join(_spellings().get(letter) or exactly(letter) for letter in word) for word in words if word]


@cache
def _spellings() -> dict[str, str]:
    """Return, for each letter, a pattern for all the letters that differ from it by an accent."""
    alike: dict[str, list[str]] = {"o": ["ø"]}
    for letter in filter(str.islower, map(chr, range(0xE0, 0x180))):
        if (plain := unaccented(letter)) != letter and len(plain) == 1:
            alike.setdefault(plain, []).append(letter)
    return {each: f"({'|'.join([plain, *others])})" for plain, others in alike.items() for each in (plain, *others)}
