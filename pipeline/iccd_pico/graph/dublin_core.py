"""Dublin Core has one word for several roles and events, so EDM and oai_dc say the rest in words."""

from collections.abc import Iterator

from iccd_pico.model.terms import DC, DCTERMS
from iccd_pico.model.work import ConceptKind, Event, Role, Work
from iccd_pico.tables.labels import CULTURE, EVENT_LABELS, ROLE_LABELS

_CONTRIBUTORS = (Role.COMMISSIONER, Role.ISSUER, Role.MINT, Role.PUBLISHER, Role.COLLECTOR)


def in_words(work: Work) -> Iterator[tuple[str, str]]:
    """Yield a property and an Italian text for each dating, each culture, and each agent who is no maker."""
    yield from ((DC.contributor, each.text) for each in work.attributed(Role.ASSOCIATED))
    for each in work.attributed(*_CONTRIBUTORS, Role.OTHER_ATTRIBUTION):
        name = DC.contributor if each.role in _CONTRIBUTORS else DC.description
        yield name, f"{ROLE_LABELS[each.role].it.lower()}: {each.text}"
    yield from ((DC.subject, f"{CULTURE.it.lower()}: {culture}") for culture in work.terms(ConceptKind.CULTURE))
    for event, text in ((each.event, each.text) for each in work.datings):
        if event in (Event.PHOTOGRAPH_TAKEN, Event.RESTORED):
            text = f"{EVENT_LABELS[event].it.lower()}: {text}"
        yield DCTERMS.created if event == Event.MAKING else DC.date, text
