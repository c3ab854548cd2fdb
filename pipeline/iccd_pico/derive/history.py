"""What happened to an object becomes episodes, and what was written of it becomes citations."""

import re
from collections.abc import Iterator

from iccd_pico.cells.dates import read_dating
from iccd_pico.derive import places
from iccd_pico.derive.agents import NONE_CITED, agent_key, attribution_of, is_nobody
from iccd_pico.derive.details import is_comparison
from iccd_pico.derive.facts import Facts, Parts
from iccd_pico.derive.shared_nodes import named, node_key
from iccd_pico.model.cleaning import slug
from iccd_pico.model.work import Agent, Attribution, Citation, Episode, EpisodeKind, Role
from iccd_pico.tables.relations import EVENTS

_YEAR = re.compile(r"\b(?:1[5-9]|20)[0-9]{2}\b")
_PAGES = re.compile(r"(?:v|voll?|pp?|pagg?|nn?|ff?|cc?|t|tavv?|figg?|scheda|cat)\b|[0-9IVX]+\b", re.IGNORECASE)


def episodes_of(facts: Facts, attributions: tuple[Attribution, ...]) -> tuple[Episode, ...]:
    found = [_episode(each.name, parts) for each in EVENTS.values() for parts in facts.get(each.fact, ())]
    episodes = list(filter(None, found))
    known = {each.agent.key for each in episodes if each.agent}
    # An author whose part is "committente" has no CMM.
    patrons = (each.agent for each in attributions if each.role == Role.COMMISSIONER and each.agent.key not in known)
    return tuple(dict.fromkeys([*(Episode(EpisodeKind.COMMISSION, "", agent=each) for each in patrons), *episodes]))


def _episode(kind: str, parts: Parts) -> Episode | None:
    """Return None where the record says too little, as with a kind of stay that has no place or date."""
    label, (when, start, end) = parts.get("label", ""), _time(parts)
    if kind == EpisodeKind.EXHIBITION:
        return _exhibition(label, parts) if slug(label) else None
    if kind == EpisodeKind.STAY:
        place = places.place_of("", parts)
        town = place.municipality
        sites = (named([parts.get(part, "")], town.key if town else "") for part in ("building", "collection"))
        stay = Episode(
            kind, (label or parts.get("kind", "")).lower(), when, start, end, None, town,
            tuple({each.key: each for each in sites if each}.values()), "" if town else place.text,
        )  # fmt: skip
        return stay if place.text or stay.sites or when else None
    agent = _agent(kind, parts)
    label = label.lower() if kind == EpisodeKind.ACQUISITION else label
    return Episode(kind, label, when, start, end, agent) if label or when or agent else None


def _agent(kind: str, parts: Parts) -> Agent | None:
    if kind == EpisodeKind.COMMISSION:
        attribution = attribution_of(Role.COMMISSIONER, parts, NONE_CITED)
        return attribution.agent if attribution else None
    name = parts.get("body") or parts.get("name", "")  # often an acronym, so it keeps its capitals
    return None if is_nobody(name) else Agent(agent_key(name, ""), name, is_body=True)


def _time(parts: Parts) -> tuple[str, int | None, int | None]:
    """Return the date as it is written, with its first and its last year."""
    if when := parts.get("when"):
        return when, *_years(when)
    start, end = parts.get("start", ""), parts.get("end", "")
    first, last = _years(start)[0], _years(end)[1]
    if first and last and first > last:
        first = last = None
    if start and end:
        return "–".join(dict.fromkeys([start, end])), first, last
    return (start and f"dal {start}") or (end and f"fino al {end}"), first, last


def _years(text: str) -> tuple[int | None, int | None]:
    text = re.sub(r"/ ?(?=(ante|post|ca)\b)", " ", text)  # as in "1864/ post"
    reading = read_dating(re.sub(r"^([0-9]{4})[/-](0[1-9]|1[0-2])$", _unless_next_year, text)) if text else None
    return reading.years if reading else (None, None)


def _unless_next_year(date: re.Match[str]) -> str:
    """Drop the month of 1983/11, and leave 2003/04, which may be a season."""
    return date[0] if int(date[2]) == int(date[1]) % 100 + 1 else date[1]


def _exhibition(title: str, parts: Parts) -> Episode:
    """Read an exhibition, whose venue may hold its town, its building and its dates."""
    venue, (when, start, end) = parts.get("venue", ""), _time(parts)
    if not (start or end):
        dated = when or next((piece for piece in reversed(venue.split(",")[1:]) if _YEAR.search(piece)), "")
        years = sorted(map(int, _YEAR.findall(dated)))
        start, end = (years[0], years[-1]) if years else (None, None)
    if "municipality" in parts:
        town = places.place_of("", parts).municipality
    else:
        town = places.town_named(re.split(r"[,/(]| - ", venue)[0].strip())
    key = node_key(slug(title), str(start or end or slug(venue)))
    return Episode(EpisodeKind.EXHIBITION, title, when, start, end, town=town, elsewhere=venue, key=key)


def citations_of(cited: list[Parts]) -> Iterator[Citation]:
    for parts in cited:
        author, year, pages = (parts.get(part, "") for part in ("author", "year", "pages"))
        if label := parts.get("text") or (f"{author}, {year}" if author and year else author):
            years = _YEAR.findall(year or label)
            is_sure = bool(years) and (bool(year) or len(set(years)) == 1)
            pages = pages if _PAGES.match(pages) else ""  # from 4.00 the field holds any note
            yield Citation(label, int(years[0]) if is_sure else None, pages, is_comparison(parts))
