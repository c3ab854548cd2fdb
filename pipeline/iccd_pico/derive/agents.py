"""The people and bodies that records name. An IRI depends on the name and dates alone, never on the run."""

import re
from collections.abc import Iterator
from pathlib import Path

from iccd_pico.derive.facts import Parts
from iccd_pico.derive.shared_nodes import capitalised, node_iri
from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import INTEGER, IRI, NAME, Link

_NOBODY = re.compile(r"(autore-|fotografo-)?(anonim[oiae]|ignot[oiae]|sconosciut[oa]|non-identificat[oa]|n-?[rd])(-|$)")
_OWN = frozenset(
    slug(line) for line in (Path(__file__).parent / "qualifiers.txt").read_text("utf-8").splitlines() if line[:1] != "#"
)
_ASSOCIATED = {"ip:author": "ip:associatedAuthor", "ip:depictedAuthor": "ip:associatedDepictedAuthor"}
_NO_LIFE = re.compile(
    r"\b(not\b|notizi|attiv|att\b|doc\b|document|operan|operos|fl\b|sec\b|secc|secol|fondat|regn|[ad]\. ?c\b)",
    re.IGNORECASE,
)
_UNSURE = re.compile(r"\b(ca|circa|ante|post|dopo|prima|o)\b|\?", re.IGNORECASE)
_DAY_AND_MONTH = re.compile(r"\b[0-9]{1,2}[/.-][0-9]{1,2}[/.-](?=[0-9]{4})|(?<=[0-9]{4})/[01][0-9]/[0-3][0-9]\b")
_BORN, _DIED = re.compile(r"(n\.|nat[oa]\b)", re.IGNORECASE), re.compile(r"(m\.|mort[oa]\b|†)", re.IGNORECASE)
_LIFETIMES = range(15, 111)


def agent_link(predicate: str, parts: Parts, base: str) -> Link | None:
    name, dates = parts.get("name") or parts.get("body", ""), parts.get("dates", "")
    key = slug(name)
    if not key or _NOBODY.match(key):
        return None
    label = capitalised(name) if name.isupper() or name.islower() else name
    about = [Link("rdf:type", "ip:Agent", NAME), Link("rdfs:label", label), Link("ip:agentName", name.lower())]
    if dates_key := slug(dates):
        key += "_" + dates_key
        about.append(Link("ip:dates", dates))
        if "name" in parts and parts.get("kind", "P").upper().startswith("P"):  # a body is not born
            about += _life(dates)
    is_own = all(slug(each) in _OWN or not slug(each) for each in re.split(r"[/,;]", parts.get("qualifier", "")))
    return Link(predicate if is_own else _ASSOCIATED[predicate], node_iri(base, "agent", key), IRI, tuple(about))


def _life(dates: str) -> Iterator[Link]:
    """Only a plain year on either side of a dash or slash, or after "n." or "m."."""
    sides = re.split(r"[/–]|(?<![A-Za-z])-|-(?![A-Za-z])", _DAY_AND_MONTH.sub("", dates))
    if len(sides) == 1:
        sides = [dates, ""] if _BORN.match(dates) else ["", dates] if _DIED.match(dates) else []
    if len(sides) != 2 or _NO_LIFE.search(sides[0]):
        return
    birth, death = map(_plain_year, sides)
    if not (birth and death) or death - birth in _LIFETIMES:
        years = {"ip:birthYear": birth, "ip:deathYear": death}
        yield from (Link(predicate, str(year), INTEGER) for predicate, year in years.items() if year)


def _plain_year(text: str) -> int:
    numbers = re.findall(r"[0-9]+", text)
    is_plain = len(numbers) == 1 and len(numbers[0]) == 4 and not (_UNSURE.search(text) or _NO_LIFE.search(text))
    return int(numbers[0]) if is_plain else 0
