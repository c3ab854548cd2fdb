"""The materials and techniques in a text. A phrase gives the terms that are known in it, and nothing else."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import slug
from iccd_pico.system.resources import parse_toml, read_text
from iccd_pico.tables.empty_values import is_not_recorded

MATERIAL, TECHNIQUE = "material", "technique"

Term = tuple[str, str]
"""A term is its kind and its words."""

_LONGEST = 500  # a longer text is a description
_ASIDE = re.compile(r" ?\((?!\?\))[^()]*\)?")
_AND = re.compile(r" ?[,;|+] ?| ed? ")
_ON = re.compile(r"(?:^| )(?:su(?:l|lla)?|in|con) ")
_BY = ("a", "ad", "al", "alla", "ai")
_ENDS_A_TERM = re.compile(
    r"ad?|al+[ae]?|ai|da|del+[ae]?|dell'.*|dei|per|senza|non|o|entro|nel+[aeo]?|\w+mente|\w{3,}[aiu]t[aeio]"
)
_A_PROCESS = re.compile(r"[a-z]{3,}([ai]tur[ae]|azion[ei]|aggio|grafia|tipia)")
_NOT_REALLY = re.compile(r"\b(fint[aeio]|imitazione|simil\w*|tipo|effetto)\b.*")


def medium_of(stated: Iterable[Mapping[str, str]], order: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return the materials and the techniques. `order` gives the kinds before and after a slash."""
    terms = [
        term
        for parts in stated
        for part, text in parts.items()
        for term in read_terms(text, order if part == "value" else part)
    ]
    materials, techniques = ([term for each, term in terms if each == kind] for kind in (MATERIAL, TECHNIQUE))
    return tuple(dict.fromkeys(materials)), tuple(dict.fromkeys(techniques))


@cached
def read_terms(text: str, order: str) -> list[Term]:
    """Give each term its kind. `order` is one kind where the text has a field of its own, which then tells."""
    pieces = [piece.strip(" .") for piece in _ASIDE.sub("", text.lower()).split("/")] if len(text) <= _LONGEST else []
    pieces = [piece for piece in pieces if not is_not_recorded(piece)]
    if order == TECHNIQUE:
        terms = (term for piece in pieces for term in re.split(r" ?[,;] ?", piece))
        return [(TECHNIQUE, term) for term in terms if slug(term) and "?" not in term]
    phrases = [[each for each in _AND.split(piece) if slug(each) and "?" not in each] for piece in pieces]
    if order == MATERIAL:
        return [term for piece in phrases for each in piece for term in _in_phrase(each) or _by_place(each, MATERIAL)]
    first, later = order.split("/ ")
    found = [[term for each in piece for term in _in_phrase(each)] for piece in phrases]
    if found[1:] and not found[0] and {kind for terms in found for kind, _ in terms} == {later}:  # the usual order
        found[0] = [term for each in phrases[0] for term in _by_place(each, first)]
    return [term for terms in found for term in terms]


def unglued(text: str) -> list[str]:
    """Part values that were joined with nothing between them, as in "a tornioargilla", where both are known."""

    def parted(word: re.Match[str]) -> str:
        whole = word[0]
        for at in range(3, len(whole) - 2) if not _kind(whole) and len(whole) < 40 else ():
            if _kind(whole[at:]) == MATERIAL and (_kind(whole[:at]) or whole[:at] in _set("means")):
                return f"{whole[:at]}\n{whole[at:]}"
        return whole

    return re.sub(r"[^\W\d_]{7,}", parted, text).split("\n")


def _by_place(phrase: str, kind: str) -> list[Term]:
    return [(kind, phrase)] if len(phrase.split()) <= 4 else []


def _in_phrase(phrase: str) -> list[Term]:
    """Read "olio su tavola trasferito su tela" clause by clause."""
    return [term for clause in _ON.split(_NOT_REALLY.sub("", phrase)) for term in _in_clause(clause.split())]


def _in_clause(words: list[str]) -> Iterator[Term]:
    kind = _kind(words[0]) if words else ""
    if kind == TECHNIQUE or (words[1:] and words[0] in _BY):
        words = [word for word in words if word[:-1] not in _set("colours")]
        while words[1:] and (words[-1] in (*_BY, "di") or _ENDS_A_TERM.fullmatch(words[-1])) and words[0] not in _BY:
            words.pop()
        yield TECHNIQUE, " ".join(words)
        return
    if kind == MATERIAL:
        words = re.sub(r" (di )?(diametro|spessore|[0-9]).*", "", " ".join(words)).split()
        ends = (
            at
            for at in range(1, len(words))
            if words[at - 1] != "di" and (_done(words[at]) or _ENDS_A_TERM.fullmatch(words[at]))
        )
        yield MATERIAL, " ".join(words[: next(ends, len(words))]).removesuffix(" di")
    elif words[1:2] == ["di"] and words[2:] and _kind(words[2]) == MATERIAL:  # tubo di cristallo
        yield from _in_clause(words[2:])
        return
    for at, word in enumerate(words):
        if (technique := _done(word)) and "non" not in words[:at]:
            yield TECHNIQUE, technique
        elif word.startswith("lavorat") and words[at + 2 :] and words[at + 1] in _BY:
            yield TECHNIQUE, " ".join(words[at + 1 : at + 3])


def _done(word: str) -> str:
    """Return the technique that a participle names."""
    return str(_words()["participles"].get(word[:-1], ""))


def _kind(word: str) -> str:
    first = slug(word).partition("-")[0]
    if first in _set("materials"):
        return MATERIAL
    return (
        TECHNIQUE
        if first in _set("techniques") or (_A_PROCESS.fullmatch(first) and first not in _set("things"))
        else ""
    )


@cache
def _words() -> dict[str, Any]:
    path = Path(__file__).parent / "materials.toml"
    return parse_toml(read_text(path), path)


@cache
def _set(name: str) -> frozenset[str]:
    return frozenset(_words()[name].split())


def plain_material(term: str) -> str:
    """Return the material of which a term names a kind, as "marmo" for "marmo di Carrara", or else ""."""
    first, _, rest = term.partition(" ")
    return first if rest and _kind(first) == MATERIAL and first not in ("pasta", "foglia", "filo") else ""
