"""A visitor sees a record's image and the few things to know first, then its family, and then every field."""

from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from starlette.requests import Request
from starlette.responses import Response

from iccd_pico.model.description import RECORD, Description
from iccd_pico.model.messages import Text
from iccd_pico.model.terms import DC, DCTERMS, IP, PICO, RDFS
from iccd_pico.model.work import Attribution, Place, Role
from iccd_pico.serve.pages.cards import Card, card_of, pictures_of
from iccd_pico.serve.pages.fields import Line, further_groups, sections_of
from iccd_pico.serve.pages.linked_data import schema_org
from iccd_pico.serve.pages.page import Page
from iccd_pico.serve.site import Site
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.facets import FACETS, agent_label
from iccd_pico.tables.labels import CULTURE, ELEMENT_LABELS, EVENT_LABELS, PLACE_LABELS, ROLE_LABELS
from iccd_pico.write.records.formats import OF_THE_SITE

_MOST_CARDS = 24  # further parts are listed by title
_ELSEWHERE = {
    IP.iconclass: Text("Iconclass", "Iconclass"),
    RDFS.seeAlso: Text("National catalogue", "Catalogo nazionale"),
}
_OBJECT, _RELATED = Text("Object", "Oggetto"), Text("Related works", "Opere correlate")
_DETAILS = (DCTERMS.temporal, PICO.materialAndTechnique, DCTERMS.extent)


class _Phrase(NamedTuple):
    text: str
    link: str = ""
    after: str = ""


class RecordPage(Page):
    def __init__(self, site: Site, catalogue: Catalogue, request: Request) -> None:
        super().__init__(site, request)
        self._catalogue = catalogue
        self._public_root = site.root(request)

    def show(self, record: Description) -> Response:
        registry = self.site.registry
        return self.render(
            "record.html",
            record=record,
            formats=OF_THE_SITE,
            kind=self.site.type_name(record.type, self.lang),
            pictures=pictures_of(record, self.root),
            facts=[(label.say(self.lang), phrases) for label, phrases in self._facts(record) if phrases],
            descriptions=record.work.texts(DC.description),
            family=[(label.say(self.lang), *self._others(uids)) for label, uids in self._family(record) if uids],
            sections=sections_of(record, registry, self.lang),
            groups=list(further_groups(record, registry)),
            elsewhere=[
                Line(_ELSEWHERE[link.predicate].say(self.lang), "", unquote(link.value.rpartition("/")[2]), link.value)
                for link in record.links
                if link.predicate in _ELSEWHERE
            ],
            linked=schema_org(record, self._public_root, self._catalogue.base),
            outline=card_of(record, self).outline,
        )

    def _facts(self, record: Description) -> Iterator[tuple[Text, list[_Phrase]]]:
        work = record.work
        yield _OBJECT, self._browsing(record, "object")
        for role, label in ROLE_LABELS.items():
            yield label, list(map(self._agent, work.attributed(role)))
        yield CULTURE, list(map(_Phrase, work.cultures))
        for event, label in EVENT_LABELS.items():
            yield label, [_Phrase(each.text) for each in work.dated(event)]
        for element in _DETAILS:
            yield ELEMENT_LABELS[element], list(map(_Phrase, work.texts(element)))
        if work.location:
            yield PLACE_LABELS[work.location.role], self._location(record, work.location)
        for place_role, label in PLACE_LABELS.items():
            yield label, [_Phrase(each.text) for each in work.other_places if each.role == place_role]

    def _agent(self, attribution: Attribution) -> _Phrase:
        role, agent, qualifier, _ = attribution
        link = self.link("", author=agent.key) if role in (Role.MAKER, Role.ASSOCIATED) else ""
        return _Phrase(agent_label(agent), link, qualifier and f" ({qualifier})")

    def _location(self, record: Description, place: Place) -> list[_Phrase]:
        """Say where the object is, without the street, which stands in the table alone."""
        names = dict.fromkeys(each.name for each in (record.work.collection, record.work.building) if each)
        within = self._browsing(record, "municipality") + (self._browsing(record, "region") if place.region else [])
        return [*map(_Phrase, names), *within, *([_Phrase(place.elsewhere)] if place.elsewhere else [])]

    def _browsing(self, record: Description, kind: str) -> list[_Phrase]:
        return [_Phrase(label, self.link("", **{kind: key})) for key, label in FACETS[kind].values(record)]

    def _family(self, record: Description) -> Iterator[tuple[Text, list[str]]]:
        kin = [each for each in record.statements if each.kind == RECORD]
        for element in DCTERMS.isPartOf, DCTERMS.hasPart:
            yield ELEMENT_LABELS[element], [each.value for each in kin if each.element == element]
        known = {record.uid, *(each.value for each in kin)}
        yield _RELATED, [uid for uid in record.work.related if uid not in known]

    def _others(self, uids: list[str]) -> tuple[list[Card], list[_Phrase]]:
        """Return cards for the first records, and for the rest a linked title, or the UID if the store lacks them."""
        index = self._catalogue.index
        shown = {uid: card_of(record, self) for uid in uids[:_MOST_CARDS] if (record := index.get(uid))}
        titles = {uid: index.title(uid) for uid in uids if uid not in shown}
        rest = [_Phrase(title, self.link(f"record/{uid}")) if title else _Phrase(uid) for uid, title in titles.items()]
        return list(shown.values()), rest
