"""A visitor sees a record's image and the few things to know first, then its family, and then every field."""

from collections.abc import Callable, Iterator
from functools import partial
from urllib.parse import unquote

from iccd_pico.derive.concepts import concept_key
from iccd_pico.graph.triples import links_to_described
from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import RECORD, Description
from iccd_pico.model.identity import mother_of
from iccd_pico.model.image import manifest_path
from iccd_pico.model.messages import Text
from iccd_pico.model.terms import DC, DCTERMS, IP, PICO, RDFS
from iccd_pico.model.work import ConceptKind, Place
from iccd_pico.pages.cards import Card, card_of, pictures_of
from iccd_pico.pages.fields import Line, further_groups, sections_of
from iccd_pico.pages.linked_data import schema_org
from iccd_pico.pages.page import Page
from iccd_pico.pages.timeline import Phrase, timeline_of
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.facets import FACETS, agent_label
from iccd_pico.tables.labels import ELEMENT_LABELS, EVENT_LABELS
from iccd_pico.tables.relations import OWNER, RELATIONS, SOURCE, TO_AGENTS, TO_PLACES
from iccd_pico.write.records.formats import offered_for

_MOST_CARDS = 24  # further parts are listed by title
_ELSEWHERE = {
    IP.iconclass: Text("Iconclass", "Iconclass"),
    RDFS.seeAlso: Text("National catalogue", "Catalogo nazionale"),
}
_OBJECT, _RELATED = Text("Object", "Oggetto"), Text("Related works", "Opere correlate")
_INVENTORY = Text("Inventory", "Inventario")
_DETAILS = (DCTERMS.temporal, PICO.materialAndTechnique, DCTERMS.extent)


class RecordPage:
    def __init__(self, page: Page, catalogue: Catalogue, mothers: dict[str, Card] | None = None) -> None:
        """`mothers` keeps the cards of large mothers for the next page, since each of their parts shows them."""
        self._page, self._catalogue = page, catalogue
        self._mothers = {} if mothers is None else mothers

    def html(self, record: Description) -> str:
        page, work = self._page, record.work
        registry, lang = page.site.registry, page.lang
        pictures = pictures_of(record, page.root)
        is_credited = all(each.credit for each in pictures)
        named = partial(self._named, {link.value for link in links_to_described(record.links)})
        return page.html(
            "record.html",
            record=record,
            formats=offered_for(record),
            kind=page.site.type_name(record.type, lang),
            mother=self._mother(record),
            pictures=pictures,
            image_rights=page.site.holders(self._catalogue)[work.source].rights or "",
            credits=[] if is_credited else list(dict.fromkeys(each.credit for each in work.photographs if each.credit)),
            manifest=manifest_path(record.uid) if record.images and page.public_root else "",
            facts=[(label.say(lang), phrases) for label, phrases in self._facts(record, named) if phrases],
            timeline=timeline_of(work, named),
            descriptions=work.texts(DC.description),
            family=[(label.say(lang), *self._others(uids)) for label, uids in self._family(record) if uids],
            sections=sections_of(record, registry, lang),
            groups=list(further_groups(record, registry)),
            elsewhere=[
                Line(_ELSEWHERE[link.predicate].say(lang), "", unquote(link.value.rpartition("/")[2]), link.value)
                for link in record.links
                if link.predicate in _ELSEWHERE
            ],
            linked=schema_org(record, page.public_root, self._catalogue.base),
            outline=card_of(record, page).outline,
            citation=_citation(record),
        )

    def _mother(self, record: Description) -> Phrase | None:
        uid = mother_of(record.uid)
        title = uid and self._catalogue.index.title(uid)
        return Phrase(title, self._page.link(f"record/{uid}")) if title else None

    def _named(self, nodes: set[str], text: str, folder: str, key: str, after: str = "") -> Phrase:
        """Link a text to a node's page. A record that an earlier release stored may lack the node."""
        path = f"{folder}/{key}"
        return Phrase(text, self._page.link(f"record/{path}") if self._catalogue.base + path in nodes else "", after)

    def _under(self, kind: str, record: Description) -> list[Phrase]:
        values = dict(FACETS[kind].values(record))
        return [Phrase(label, self._page.link("", **{kind: key})) for key, label in values.items()]

    def _facts(self, record: Description, named: Callable[..., Phrase]) -> Iterator[tuple[Text, list[Phrase]]]:
        work = record.work

        def placed(place: Place) -> Phrase:
            return named(place.text, "municipality", place.municipality.key if place.municipality else "")

        yield _OBJECT, self._under("object", record)
        for role, label in ((each.name, each.label) for each in TO_AGENTS):
            agents = ((each.agent, each.qualifier and f" ({each.qualifier})") for each in work.attributed(role))
            yield label, [named(agent_label(agent), "agent", agent.key, after) for agent, after in agents]
        for kind in ConceptKind.CULTURE, ConceptKind.PERIOD:
            yield RELATIONS[kind].label, [named(term, kind, concept_key(term)) for term in work.terms(kind)]
        for event, label in EVENT_LABELS.items():
            yield label, [Phrase(each.text) for each in work.dated(event)]
        for element in _DETAILS:
            yield ELEMENT_LABELS[element], list(map(Phrase, work.texts(element)))
        yield FACETS["material"].name, self._under("material", record)
        techniques = work.terms(ConceptKind.TECHNIQUE)
        yield FACETS["technique"].name, [named(each, ConceptKind.TECHNIQUE, concept_key(each)) for each in techniques]
        if place := work.location:  # without the street, which stands in the table alone
            keepers = (("collection", work.collection), ("building", work.building))
            phrases = [named(each.name, folder, each.key) for folder, each in keepers if each]
            phrases += [placed(place)] if place.municipality else []
            phrases += [named(place.region, "region", slug(place.region)), Phrase(place.elsewhere)]
            yield (
                RELATIONS[place.role].label,
                list({each.text: each for each in phrases[::-1] if each.text}.values())[::-1],
            )
        for place_role, label in ((each.name, each.label) for each in TO_PLACES):
            yield label, [placed(each) for each in work.other_places if each.role == place_role]
        yield OWNER.name, [named(each.name, OWNER.folder, each.key) for each in work.owners]
        yield _INVENTORY, list(map(Phrase, work.inventory_numbers))
        holder = self._page.site.holders(self._catalogue)[work.source].name
        yield SOURCE.name, [named(holder or "", SOURCE.folder, work.source)] if work.source else []

    def _family(self, record: Description) -> Iterator[tuple[Text, list[str]]]:
        kin = [each for each in record.statements if each.kind == RECORD]
        for element in DCTERMS.isPartOf, DCTERMS.hasPart:
            yield ELEMENT_LABELS[element], [each.value for each in kin if each.element == element]
        known = {record.uid, *(each.value for each in kin)}
        yield _RELATED, [uid for uid in record.work.related if uid not in known]

    def _card(self, uid: str) -> Card | None:
        record = self._catalogue.index.get(uid)
        if record is None:
            return None
        card = card_of(record, self._page)
        if len(record.parts) > _MOST_CARDS:
            self._mothers[uid] = card
        return card

    def _others(self, uids: list[str]) -> tuple[list[Card], list[Phrase]]:
        """Return cards for the first records, and for the rest a linked title, or the UID if the store lacks them."""
        index = self._catalogue.index
        shown = {uid: card for uid in uids[:_MOST_CARDS] if (card := self._mothers.get(uid) or self._card(uid))}
        titles = {uid: index.title(uid) for uid in uids if uid not in shown}
        rest = [
            Phrase(title, self._page.link(f"record/{uid}")) if title else Phrase(uid) for uid, title in titles.items()
        ]
        return list(shown.values()), rest


def _citation(record: Description) -> str:
    """Return who made the object, what it is, when it was made and where it is, for a footnote."""
    work, keeper = record.work, record.work.collection or record.work.building
    where = [work.municipality.name if work.municipality else "", keeper.name if keeper else ""]
    numbers = [f"inv. {each}" for each in work.inventory_numbers[:1]]
    return ", ".join(
        filter(None, [*(each.text for each in work.makers[:3]), record.title, *work.when[:1], *where, *numbers])
    )
