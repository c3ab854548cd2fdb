"""A record's page tells the object's history in order of time."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from iccd_pico.model.messages import Text
from iccd_pico.model.work import Episode, Work
from iccd_pico.tables.relations import AGENT, EVENTS, EXHIBITION, MUNICIPALITY, SITE


class Phrase(NamedTuple):
    text: str
    link: str = ""
    after: str = ""


class Moment(NamedTuple):
    when: str
    kind: Text
    phrases: list[Phrase]


def timeline_of(work: Work, named: Callable[[str, str, str], Phrase]) -> list[Moment]:
    """Return the episodes by year, and then the undated. `named` links a text to a node by its folder and key."""
    ordered = sorted(work.episodes, key=lambda each: (not (each.start or each.end), each.start or each.end or 0))
    return [
        Moment(each.when or str(each.start or ""), EVENTS[each.kind].label, list(_phrases(each, named)))
        for each in ordered
    ]


def _phrases(episode: Episode, named: Callable[[str, str, str], Phrase]) -> Iterator[Phrase]:
    if episode.label:
        yield named(episode.label, EXHIBITION.folder, episode.key)
    if episode.agent:
        yield named(episode.agent.name, AGENT.folder, episode.agent.key)
    yield from (named(each.name, SITE.folder, each.key) for each in episode.sites)
    if town := episode.town:
        yield named(episode.elsewhere or town.text, MUNICIPALITY.folder, town.key)
    elif episode.elsewhere:
        yield Phrase(episode.elsewhere)
