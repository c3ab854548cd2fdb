"""Agents and places, as nodes that records share. An IRI depends on the name alone, never on the run."""

import hashlib
import re
from urllib.parse import quote

from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import IRI, NAME, Link
from iccd_pico.model.memo import remembered

_NOBODY = re.compile(r"(autore-|fotografo-)?(anonim[oiae]|ignot[oiae]|sconosciut[oa]|non-identificat[oa]|n-?[rd])(-|$)")
_SMALL_WORDS = re.compile(
    r"a|al|all|alla|alle|con|d|da|dal|dall|dalla|de|degli|dei|del|dell|della|delle|di|e|ed|in|nel|nell|nella"
    r"|nelle|presso|sopra|sotto|su|sugli|sui|sul|sull|sulla|sulle"
)


def agent(base: str, predicate: str, name: str, dates: str) -> Link | None:
    key = slug(name)
    if not key or _NOBODY.match(key):
        return None
    label = _capitalised(name) if name.isupper() or name.islower() else name
    about = [Link("rdf:type", "ip:Agent", NAME), Link("rdfs:label", label), Link("ip:agentName", name.lower())]
    if dates_key := slug(dates):
        key += "_" + dates_key
        about.append(Link("ip:dates", dates))
    return Link(predicate, _iri(base, "agent", key), IRI, tuple(about))


def municipality(base: str, name: str, province: str) -> Link | None:
    """The province is in the IRI because some municipalities share a name."""
    key = slug(name)
    if not key:
        return None
    about = [Link("rdf:type", "ip:Municipality", NAME), Link("rdfs:label", _capitalised(name))]
    about.append(Link("ip:placeName", name.lower()))
    if province_key := slug(province):
        key += "_" + province_key
        about.append(Link("ip:province", province.upper()))
    return Link("ip:municipality", _iri(base, "municipality", key), IRI, tuple(about))


@remembered
def region(base: str, predicate: str, name: str) -> Link:
    about = Link("rdf:type", "ip:Region", NAME), Link("rdfs:label", name)
    return Link(predicate, _iri(base, "region", slug(name)), IRI, about)


def _iri(base: str, kind: str, key: str) -> str:
    if len(key) > 150:
        key = f"{key[:100]}_{hashlib.sha256(key.encode()).hexdigest()[:16]}"
    return f"{base}{kind}/{quote(key, safe='')}"


def _capitalised(name: str) -> str:
    """One spelling whatever the letter case: "MOLA DI BARI" gives "Mola di Bari"."""
    return re.sub(
        r"[^\W\d_]+",
        lambda word: word[0] if word.start() and _SMALL_WORDS.fullmatch(word[0]) else word[0].capitalize(),
        name.lower(),
    )
