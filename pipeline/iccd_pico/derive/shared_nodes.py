"""What agents and places have in common, as nodes that records share."""

import hashlib
import re
from collections.abc import Sequence
from urllib.parse import quote, unquote

from iccd_pico.model.cleaning import slug
from iccd_pico.model.work import Named

_SMALL_WORDS = re.compile(
    r"a|ai|agli|al|all|alla|alle|col|con|ne|nei|d|da|dal|dall|dalla|de|degli|dei|del|dell|della|delle|di|e|ed"
    r"|in|nel|nell|nella|nelle|presso|sopra|sotto|su|sugli|sui|sul|sull|sulla|sulle"
)
_NUMERAL = re.compile(r"(?=..)x{0,2}(ix|iv|v?i{0,3})")


def node_key(*slugs: str) -> str:
    """Return the end of a shared node's IRI, which also names it in a facet."""
    key = "_".join(filter(None, slugs))
    if len(key) > 150:
        key = f"{key[:100]}_{hashlib.sha256(key.encode()).hexdigest()[:16]}"
    return quote(key, safe="")


def saints_alike(name: str) -> str:
    """Give S., San, Santa and Sant' one spelling in a slug, and SS., Santi and Santissima another."""
    name = re.sub(r"\b(sant[ie]|santissim[aeio]|ss-m[ao])(?=-)", "ss", name)
    return re.sub(r"\b(san|sant[ao]?)(?=-)", "s", name)


def current_key(key: str) -> str:
    """Return today's key for one that an earlier release gave to a building, a collection or an owner."""
    name, bar, town = key.partition("_")
    return saints_alike(name) + bar + town


def usual_case(name: str) -> str:
    """Capitalise a name that is all in one letter case, and leave any other as it is."""
    return capitalised(name) if name.isupper() or name.islower() else name


def capitalised(name: str) -> str:
    """Give a name one spelling whatever its letter case: "MOLA DI BARI" gives "Mola di Bari"."""

    def spelled(word: re.Match[str]) -> str:
        is_initial = len(word[0]) == 1 and word.string[word.end() : word.end() + 1] in (".", "")
        if is_initial or (word.start() and _NUMERAL.fullmatch(word[0])):
            return word[0].upper()
        return word[0] if word.start() and _SMALL_WORDS.fullmatch(word[0]) else word[0].capitalize()

    return re.sub(r"[^\W\d_]+(?:\[[^\W\d_]+\])?", spelled, name.lower())


def named(names: Sequence[str], town: str = "") -> Named | None:
    """Name the first of these. Many towns have a "Museo civico", so the town's key is part of its own."""
    return next(
        (Named(node_key(saints_alike(slug(name)), unquote(town)), usual_case(name)) for name in names if slug(name)),
        None,
    )
