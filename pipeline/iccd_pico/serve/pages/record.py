"""One record: a page for people, or RDF or PICO for programs."""

from functools import cache, partial
from typing import NamedTuple
from urllib.parse import unquote

import pyoxigraph
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response

from iccd_pico.graph.turtle import rendered
from iccd_pico.model.description import GROUP, IRI, RECORD, Description, Statement
from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import Text
from iccd_pico.model.names import local_name, plain
from iccd_pico.serve.pages.page import Page, not_found
from iccd_pico.serve.requests import preferred
from iccd_pico.serve.site import Site, is_web_address
from iccd_pico.store.catalogue import Catalogue
from iccd_pico.store.entry import FACETS, key_and_label
from iccd_pico.system import resources
from iccd_pico.tables.labels import ELEMENT_LABELS, PART_LABELS, SCHEME_LABELS
from iccd_pico.write.records import json_ld
from iccd_pico.write.records.pico_xml import pico_document

_MEDIA_TYPES = {"html": "text/html", "ttl": "text/turtle", "jsonld": "application/ld+json", "xml": "application/xml"}
_SUFFIXES = {media: suffix for suffix, media in _MEDIA_TYPES.items()} | {
    "application/json": "jsonld",
    "text/xml": "xml",
}
_OUTLINE = (("pico:author", "dc:creator"), ("dcterms:created",), ("dcterms:spatial",))
_IMAGE_LINK = ("title", "visualizza immagine")
_LINK_LABELS = {
    "ip:author": Text("All works by", "Tutte le opere di"),
    "ip:associatedAuthor": Text("Not by, but associated with", "Non di mano di, ma collegata a"),
    "ip:municipality": Text("All works in", "Tutte le opere a"),
    "ip:region": Text("Region", "Regione"),
    "ip:related": Text("Related record", "Scheda correlata"),
    "ip:iconclass": Text("Iconclass", "Iconclass"),
    "rdfs:seeAlso": Text("National catalogue", "Catalogo nazionale"),
}


class _Line(NamedTuple):
    label: str
    code: str
    text: str
    link: str = ""


def record(site: Site, catalogue: Catalogue, request: Request) -> Response:
    name = request.path_params["name"]
    uid, _, suffix = name.rpartition(".")
    if suffix not in _MEDIA_TYPES:
        uid, suffix = name, _SUFFIXES.get(preferred(request.headers.get("accept", ""), list(_SUFFIXES)) or "")
    description = catalogue.index.get(uid)
    if description is None:
        return _absent(site, catalogue, request, uid, name.removeprefix(uid))
    if suffix is None:
        return PlainTextResponse(f"Accept one of: {', '.join(_MEDIA_TYPES.values())}\n", 406)
    if suffix == "html":
        return _RecordPage(site, catalogue, request).show(description)
    if suffix == "ttl":
        content = catalogue.namespaces.turtle.encode() + rendered(description, catalogue.base).turtle
    elif suffix == "jsonld":
        nodes = json_ld.json_nodes(rendered(description, catalogue.base).nodes).decode()
        content = (json_ld.opening(catalogue.namespaces.prefixes) + nodes + json_ld.CLOSING).encode()
    else:
        content = pico_document(description, catalogue.namespaces)
    return Response(content, media_type=_MEDIA_TYPES[suffix], headers={"Vary": "Accept"})


def _absent(site: Site, catalogue: Catalogue, request: Request, uid: str, ending: str) -> Response:
    page = Page(site, request)
    if catalogue.index.holds(read_uid(uid)):  # an NCT without its level
        return RedirectResponse(page.link(f"record/{read_uid(uid)}{ending}"), 303)
    if catalogue.index.db.execute("SELECT 1 FROM record WHERE uid = ?", (uid,)).fetchone():
        return page.render(
            "message.html", 410, message=Text("This record was removed", "Questa scheda è stata rimossa")
        )
    return not_found(site, request)


def outline_of(description: Description) -> list[str]:
    """Who, when and where."""
    firsts = (
        next((s.value for s in description.statements if s.element in names and s.value), "") for names in _OUTLINE
    )
    return list(filter(None, firsts))


def images_of(description: Description) -> tuple[str, str]:
    """The preview's address, and the large image's."""
    urls = [s for s in description.statements if s.kind == IRI and is_web_address(s.value)]
    return (
        next((s.value for s in urls if s.element == "pico:preview"), ""),
        next((s.value for s in urls if _IMAGE_LINK in s.fields), ""),
    )


@cache
def _concept_labels() -> dict[tuple[str, str | None], str]:
    triples = pyoxigraph.parse(path=resources.folder("vocab") / "thesaurus.ttl")
    return {(plain(str(s)), o.language): o.value for s, _, o, _ in triples if isinstance(o, pyoxigraph.Literal)}


class _RecordPage(Page):
    def __init__(self, site: Site, catalogue: Catalogue, request: Request) -> None:
        super().__init__(site, request)
        self.catalogue = catalogue

    def show(self, description: Description) -> Response:
        sections: dict[str, list[list[_Line]]] = {}
        for statement in description.statements:
            label = ELEMENT_LABELS.get(statement.element)
            heading = label.say(self.lang) if label else local_name(statement.element)
            sections.setdefault(heading, []).append(self._lines(statement, description))
        preview, image = images_of(description)
        return self.render(
            "record.html",
            record=description,
            kind=self.site.term_name("type", description.type, "", self.lang),
            outline=outline_of(description),
            image=preview or image,
            large_image=image or preview,
            sections=sections,
            links=self._links(description),
            groups=self._groups(description),
        )

    def _lines(self, statement: Statement, record: Description) -> list[_Line]:
        scheme = SCHEME_LABELS.get(statement.scheme)
        label = scheme.say(self.lang) if scheme else ""
        if statement.kind == RECORD:
            return [_Line(statement.value, "", *self._other_record(statement.value))]
        if statement.scheme == "pico:Thesaurus":  # a concept's IRI leads to no page
            return [_Line(label, "", _concept_labels().get((statement.text, self.lang), statement.text))]
        if statement.kind == IRI and statement.scheme != "dcterms:DCMIType":
            link = statement.value if is_web_address(statement.value) else ""
            return [_Line(label, "", dict(statement.fields).get("title", statement.value), link)]
        lines = [
            _Line(PART_LABELS[code].say(self.lang), "", value)
            if code in PART_LABELS
            else _Line(self.site.registry.label(code, record.type, record.version), code, value)
            for code, value in statement.fields
        ]
        return lines or [_Line(label, "", statement.text)]

    def _groups(self, record: Description) -> list[tuple[str, list[_Line]]]:
        """What --all-fields put in: each group's label and fields."""
        label = partial(self.site.registry.label, type_=record.type, version=record.version)
        groups = []
        for link in record.links:
            if link.predicate == GROUP:
                path = next((each.value for each in link.about if each.predicate == "ip:path"), "")
                fields = [
                    (each.predicate[6:], each.value) for each in link.about if each.predicate.startswith("field:")
                ]
                if fields:
                    lines = [_Line(label(code), code, value) for code, value in fields]
                    groups.append((label(path.rpartition("/")[2]).capitalize(), lines))
        return groups

    def _other_record(self, uid: str) -> tuple[str, str]:
        """Its title and link, or its UID alone if the store lacks it."""
        row = self.catalogue.index.db.execute(
            "SELECT title FROM record WHERE uid = ? AND digest NOT NULL", (uid,)
        ).fetchone()
        return (row[0], self.link(f"record/{uid}")) if row else (uid, "")

    def _links(self, description: Description) -> list[_Line]:
        lines = []
        for link in description.links:
            if link.predicate not in _LINK_LABELS:
                continue
            iri = link.value
            if link.predicate in FACETS:
                key, text = key_and_label(link)
                target = self.link("", **{FACETS[link.predicate]: key})
            elif link.predicate == "ip:related":
                text, target = self._other_record(iri.removeprefix(self.catalogue.base))
            else:
                text, target = unquote(iri.rpartition("/")[2]), iri
            lines.append(_Line(_LINK_LABELS[link.predicate].say(self.lang), "", text, target))
        return lines
