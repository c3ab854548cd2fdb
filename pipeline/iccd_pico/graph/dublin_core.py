"""Dublin Core has one word for several roles and events, so EDM and oai_dc say the rest in words."""

from collections.abc import Iterator

from iccd_pico.model.terms import DC, DCTERMS
from iccd_pico.model.work import EpisodeKind, Event, Role, Work
from iccd_pico.tables.labels import EVENT_LABELS
from iccd_pico.tables.relations import EVENTS, RELATIONS, TO_CONCEPTS


def in_words(work: Work) -> Iterator[tuple[str, str]]:
    """Yield a property and an Italian text for each dating, culture and episode, and each agent who is no maker."""
    for each in work.attributions:
        if (relation := RELATIONS[each.role]).dublin_core:
            yield (
                relation.dublin_core,
                each.text if each.role == Role.ASSOCIATED else f"{relation.in_words}: {each.text}",
            )
    for relation in TO_CONCEPTS:
        for term in work.terms(relation.name) if relation.heading else ():
            yield relation.dublin_core, f"{relation.in_words}: {term}"
    for event, text in ((each.event, each.text) for each in work.datings):
        if event in (Event.PHOTOGRAPH_TAKEN, Event.RESTORED):
            text = f"{EVENT_LABELS[event].it.lower()}: {text}"
        yield DCTERMS.created if event == Event.MAKING else DC.date, text
    said = {EpisodeKind.STAY: work.texts(DCTERMS.provenance), EpisodeKind.RESTORATION: work.dated(Event.RESTORED)}
    for episode in work.episodes:
        if (kind := EVENTS[episode.kind]).dublin_core and not said.get(EpisodeKind(episode.kind)):
            yield kind.dublin_core, f"{kind.label.it.lower()}: {episode.text}"
    if not work.texts(DCTERMS.isReferencedBy):
        yield from ((DCTERMS.isReferencedBy, each.text) for each in work.citations if not each.is_comparison)
