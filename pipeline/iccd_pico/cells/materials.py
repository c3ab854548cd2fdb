"""MTC's text is parted into materials and techniques. A term whose kind cannot be told is left out of both."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from iccd_pico.derive.facts import Parts
from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import slug
from iccd_pico.system.resources import parse_toml, read_text
from iccd_pico.tables.empty_values import is_not_recorded

MATERIAL, TECHNIQUE = "material", "technique"

_LONGEST = 300  # a longer text is a description
_ASIDE = re.compile(r" ?\([^()]*\)?")
_ON = re.compile(r" su(?:l|lla)? ")
_AND = re.compile(r" ?[,;] ?| ed? ")


def medium_of(stated: list[Parts], order: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return the materials and the techniques. `order` gives the kinds before and after a slash."""
    terms = [
        term
        for parts in stated
        for part, text in parts.items()
        for term in _terms(text, order if part == "value" else part)
    ]
    materials, techniques = ([term for each, term in terms if each == kind] for kind in (MATERIAL, TECHNIQUE))
    return tuple(dict.fromkeys(materials)), tuple(dict.fromkeys(techniques))


@cached
def _terms(text: str, order: str) -> list[tuple[str, str]]:
    """Give each term its kind. An unknown one takes that of its place, if the text keeps to the usual order."""
    if len(text) > _LONGEST or "?" in text:
        return []
    pieces = [piece.strip(" .") for piece in _ASIDE.sub("", text.lower()).split("/")]
    pieces = [piece for piece in pieces if not is_not_recorded(piece)]
    if order == MATERIAL:  # a field of its own says what its terms are
        return [term for piece in pieces for term in _in_piece(piece, MATERIAL)]
    if order == TECHNIQUE:
        return [(TECHNIQUE, term) for piece in pieces for term in re.split(r" ?[,;] ?", piece) if slug(term)]
    first, later = order.split("/ ")
    if pieces and _kind(pieces[0]) not in ("", first):
        first, later = "", ""
    elif len(pieces) == 1:
        first = ""
    return [term for at, piece in enumerate(pieces) for term in _in_piece(piece, later if at else first)]


def _in_piece(piece: str, likely: str) -> Iterator[tuple[str, str]]:
    technique, *supports = _ON.split(piece, maxsplit=1)
    if supports and _kind(supports[0]) == MATERIAL:  # olio su tela, or oro su tavola
        yield from _in_piece(technique, TECHNIQUE)
        yield from _in_piece(supports[0], "")
        return
    for term in filter(slug, _AND.split(piece)):
        kind, words = _kind(term), term.split()
        done = [_participles()[word[:-1]] for word in words if word[:-1] in _participles()]
        if done and (kind == MATERIAL or len(done) == len(words)):
            if rest := " ".join(word for word in words if word[:-1] not in _participles()):
                yield MATERIAL, rest
            yield from ((TECHNIQUE, each) for each in done)
        elif kind or (likely and len(words) <= 4):
            yield kind or likely, term


def _kind(term: str) -> str:
    first, _, rest = slug(term).partition("-")
    return TECHNIQUE if first in ("a", "al", "ad") and rest else _kinds().get(first, "")


@cache
def _words() -> dict[str, Any]:
    path = Path(__file__).parent / "medium.toml"
    return parse_toml(read_text(path), path)


@cache
def _kinds() -> dict[str, str]:
    return {word: kind for kind in (MATERIAL, TECHNIQUE) for word in _words()[kind + "s"].split()}


@cache
def _participles() -> dict[str, str]:
    return dict(_words()["participles"])
