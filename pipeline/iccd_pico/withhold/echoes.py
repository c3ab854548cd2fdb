"""An echo is a withheld street, building or owner that also stands in another text of the record."""

import re
from collections.abc import Iterable, Iterator

from iccd_pico.model.cleaning import slug

_ABBREVIATIONS = {
    "v": "via", "vle": "viale", "p": "piazza", "pza": "piazza", "pzza": "piazza", "cso": "corso", "lgo": "largo",
    "pal": "palazzo", "loc": "localita", "san": "s", "sant": "s", "santa": "s", "santo": "s", "st": "s",
}  # fmt: skip
_FILLERS = frozenset({
    "n", "nr", "no", "num", "numero", "civico", "snc", "di", "d", "de", "del", "dell", "della", "delle", "dei", "degli",
    "e", "la", "il", "l", "lo", "le",
})  # fmt: skip
# Alone, these point to no place or person.
_COMMON = frozenset({
    "via", "piazza", "casa", "abitazione", "appartamento", "villa", "palazzo", "chiesa", "cappella", "museo",
    "deposito", "collezione", "raccolta", "edificio", "privato", "privata", "privati", "proprieta", "persona", "fisica",
    "famiglia", "comune", "stato", "parrocchia", "parrocchiale", "non", "rilevato",
})  # fmt: skip
_SPLIT_ABBREVIATION = re.compile(r"\b([vpcl])-(le|z?za|so|go)\b")
_NUMBER = re.compile(r"[0-9]+[a-z]?|[a-z]")


class Secrets:
    """A record's withheld values that would give a place or a person away, each under its code."""

    def __init__(self, values: Iterable[tuple[str, str]]) -> None:
        self._names = [(code, name) for code, text in values for name in _names(text)]

    def __bool__(self) -> bool:
        return bool(self._names)

    def echoed_in(self, text: str) -> list[str]:
        """Return the codes of the withheld values that the text repeats."""
        words = _words(text)
        return list(dict.fromkeys(code for code, name in self._names if _holds(words, name)))


def _words(text: str) -> list[str]:
    words = _SPLIT_ABBREVIATION.sub(r"\1\2", slug(text)).split("-")
    return [_ABBREVIATIONS.get(word, word) for word in words if word not in _FILLERS]


def _names(value: str) -> Iterator[list[str]]:
    """Return the words that would give it away, of the whole and of each part. A street does so without its number."""
    for at, part in enumerate([value, *re.split(r"[,;/(]| - ", value)[:10]]):
        name = [word for word in _words(part) if word == "s" or not _NUMBER.fullmatch(word)]
        if len(name) >= (2 if at else 1) and len("".join(name)) > 3 and not _COMMON.issuperset(name):
            yield name


def _holds(words: list[str], name: list[str]) -> bool:
    """Tell whether the text holds the words in any order, since "Rossi, Mario" is "Mario Rossi"."""
    if not set(name).issubset(words):
        return False
    words = [word for word in words if word == "s" or not _NUMBER.fullmatch(word)]
    return any(sorted(words[at : at + len(name)]) == sorted(name) for at, word in enumerate(words) if word in name)
