"""Agents and places, as nodes that records share. An IRI depends on the name alone, never on the run."""

import hashlib
import re
from functools import lru_cache
from urllib.parse import quote

from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import Link
from iccd_pico.model.names import quoted

_NOBODY = re.compile(r"(autore-|fotografo-)?(anonim[oiae]|ignot[oiae]|sconosciut[oa]|non-identificat[oa]|n-?[rd])(-|$)")
_SMALL_WORDS = re.compile(
    r"a|al|all|alla|alle|con|d|da|dal|dall|dalla|de|degli|dei|del|dell|della|delle|di|e|ed|in|nel|nell|nella"
    r"|nelle|presso|sopra|sotto|su|sugli|sui|sul|sull|sulla|sulle"
)


@lru_cache(maxsize=8192)
def agent(base: str, role: str, name: str, dates: str) -> Link | None:
    key = slug(name)
    if not key or _NOBODY.match(key):
        return None
    label = _capitalised(name) if name.isupper() or name.islower() else name
    about = [("a", "ip:Agent"), ("rdfs:label", quoted(label)), ("ip:agentName", quoted(name.lower()))]
    if slug(dates):
        key += "_" + slug(dates)
        about.append(("ip:dates", quoted(dates)))
    return Link(f"ip:{role}", _iri(base, "agent", key), tuple(about))


@lru_cache(maxsize=8192)
def municipality(base: str, name: str, province: str) -> Link | None:
    """The province is in the IRI because some municipalities share a name."""
    key = slug(name)
    if not key:
        return None
    about = [("a", "ip:Municipality"), ("rdfs:label", quoted(_capitalised(name)))]
    about.append(("ip:placeName", quoted(name.lower())))
    if slug(province):
        key += "_" + slug(province)
        about.append(("ip:province", quoted(province.upper())))
    return Link("ip:municipality", _iri(base, "municipality", key), tuple(about))


@lru_cache(maxsize=256)
def region(base: str, predicate: str, name: str) -> Link:
    return Link(predicate, _iri(base, "region", slug(name)), (("a", "ip:Region"), ("rdfs:label", quoted(name))))


def _iri(base: str, kind: str, key: str) -> str:
    if len(key) > 150:
        key = f"{key[:100]}_{hashlib.sha256(key.encode()).hexdigest()[:16]}"
    return f"<{base}{kind}/{quote(key, safe='')}>"


def _capitalised(name: str) -> str:
    """One spelling whatever the letter case: "MOLA DI BARI" gives "Mola di Bari"."""
    return re.sub(
        r"[^\W\d_]+",
        lambda word: word[0] if word.start() and _SMALL_WORDS.fullmatch(word[0]) else word[0].capitalize(),
        name.lower(),
    )
