"""A record for a visitor: its image and the few things to know first, then its family, then every field."""

from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from starlette.requests import Request
from starlette.responses import Response

from iccd_pico.derive import gist
from iccd_pico.model.description import RECORD, Description, Link
from iccd_pico.model.messages import Text
from iccd_pico.serve.pages.cards import Card, card_of, pictures_of
from iccd_pico.serve.pages.fields import Line, further_groups, sections_of
from iccd_pico.serve.pages.linked_data import schema_org
from iccd_pico.serve.pages.page import Page
from iccd_pico.serve.site import Site
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.entry import FACETS, facets_of, key_and_label
from iccd_pico.tables.labels import ELEMENT_LABELS

_MOST_CARDS = 24  # further parts are listed by title
_ELSEWHERE = {
    "ip:iconclass": Text("Iconclass", "Iconclass"),
    "rdfs:seeAlso": Text("National catalogue", "Catalogo nazionale"),
}
_OBJECT, _RELATED = Text("Object", "Oggetto"), Text("Related works", "Opere correlate")
_CULTURE, _WHERE = Text("Cultural context", "Ambito culturale"), Text("Where", "Dove")
_PLAIN_FACTS = (
    "pico:producer",
    "dcterms:created",
    "dc:date",
    "dcterms:temporal",
    "pico:materialAndTechnique",
    "dcterms:extent",
)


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
            kind=self.site.type_name(record.type, self.lang),
            pictures=pictures_of(record, self.root),
            facts=[(label.say(self.lang), phrases) for label, phrases in self._facts(record) if phrases],
            descriptions=gist.descriptions_of(record),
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
        keys = [facet.key for facet in facets_of(record) if facet.kind == "object"]
        yield _OBJECT, [_Phrase(gist.object_of(record), self.link("", object=key)) for key in keys]
        makers = gist.makers_of(record)
        yield ELEMENT_LABELS["pico:author"], [self._maker(each) for each in makers if not each.is_culture]
        yield _CULTURE, [self._maker(each) for each in makers if each.is_culture]
        for element in _PLAIN_FACTS:
            yield ELEMENT_LABELS[element], list(map(_Phrase, gist.texts_of(record, element)))
        yield _WHERE, self._where(record)

    def _maker(self, maker: gist.Maker) -> _Phrase:
        return self._browsing(maker.agent)._replace(after=maker.qualifier) if maker.agent else _Phrase(maker.text)

    def _where(self, record: Description) -> list[_Phrase]:
        """The street stands in the table alone."""
        addresses = (dict(each.fields) for each in record.statements if each.scheme == "pico:PostalAddress")
        houses = [*gist.texts_of(record, "dcterms:isPartOf")[:1], *(each.get("name", "") for each in addresses)]
        links = filter(None, (gist.first_link(record, name) for name in ("ip:municipality", "ip:region")))
        phrases = [*map(_Phrase, dict.fromkeys(filter(None, houses))), *map(self._browsing, links)]
        return phrases or list(map(_Phrase, gist.texts_of(record, "dcterms:spatial")[:1]))

    def _browsing(self, link: Link) -> _Phrase:
        key, label = key_and_label(link)
        return _Phrase(label, self.link("", **{FACETS[link.predicate]: key}))

    def _family(self, record: Description) -> Iterator[tuple[Text, list[str]]]:
        kin = [each for each in record.statements if each.kind == RECORD]
        for element in "dcterms:isPartOf", "dcterms:hasPart":
            yield ELEMENT_LABELS[element], [each.value for each in kin if each.element == element]
        related = (link.value for link in record.links if link.predicate == "ip:related")
        known = {record.uid, *(each.value for each in kin)}
        yield _RELATED, [uid for iri in related if (uid := iri.removeprefix(self._catalogue.base)) not in known]

    def _others(self, uids: list[str]) -> tuple[list[Card], list[_Phrase]]:
        """Cards for the first. The rest have a title and a link, or their UID alone if the store lacks them."""
        index = self._catalogue.index
        shown = {uid: card_of(record, self) for uid in uids[:_MOST_CARDS] if (record := index.get(uid))}
        titles = {uid: index.title(uid) for uid in uids if uid not in shown}
        rest = [_Phrase(title, self.link(f"record/{uid}")) if title else _Phrase(uid) for uid, title in titles.items()]
        return list(shown.values()), rest
