"""RDF in our model becomes Published records."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from contextlib import closing

from iccd_pico.model import limits
from iccd_pico.model.cleaning import clean
from iccd_pico.model.description import ELEMENTS, GROUP, IRI, NAME, PLAIN, Link
from iccd_pico.model.identity import make_level, read_uid
from iccd_pico.model.messages import BadInput
from iccd_pico.model.names import PREFIXES, Namespaces, local_name, plain
from iccd_pico.model.record import NO_RECORD_IN_RDF, Element, Item, Published
from iccd_pico.model.terms import DCTERMS, GEO, IP, RDF, RDFS
from iccd_pico.model.work import Point
from iccd_pico.read.files.sources import READ_ERRORS
from iccd_pico.read.odd_elements import without_odd_elements
from iccd_pico.read.rdf.history import TO_HISTORY, fact_of
from iccd_pico.read.rdf.triples import Triple, Triples
from iccd_pico.read.values import rejected, value_too_long
from iccd_pico.tables.relations import BY_PREDICATE

_ELEMENT_BY_LINK = {f"st:{local_name(element)}": element for element in ELEMENTS}
_FACTS = {IP.inscription: "inscription", IP.note: "note", IP.inventoryNumber: "inventory_number",
          IP.restoredYear: "restoration"}  # fmt: skip
_LEADING_ON = (IP.municipality, IP.eventAgent, IP.eventPlace, IP.eventSite)
_GROUP_NODE = re.compile(r"<[^#]*#[A-Z]+-[0-9]+(\.[A-Z]+-[0-9]+)*>")
_ELEMENT_PREFIXES = ("dc:", "dcterms:", "pico:")
_DECIMAL = re.compile(r"-?[0-9]+(\.[0-9]+)?")


def read_rdf(parsed: Iterable[tuple[str, str, str, int]], file: str, namespaces: Namespaces) -> Iterator[Item]:
    blank_prefix = f"urn:x-blank:{hashlib.sha256(file.encode()).hexdigest()[:12]}:"
    with closing(Triples(blank_prefix)) as triples:
        fault = None
        try:
            triples.load(parsed)
        except READ_ERRORS as error:
            fault = error
        reader = _Reader(triples, file, namespaces, cut_short=fault is not None)
        subject = None
        for subject, line in triples.records():
            try:
                yield reader.record(subject, line)
            except BadInput as error:
                yield rejected(error, file, line, read_uid(re.split("[/:]", subject[:-1])[-1]))
        if fault:
            raise fault
        if subject is None:
            yield NO_RECORD_IN_RDF


class _Reader:
    def __init__(self, triples: Triples, file: str, namespaces: Namespaces, cut_short: bool) -> None:
        self._triples = triples
        self._file = file
        self._cut_short = cut_short
        self._namespaces = namespaces

    def _name(self, term: str) -> str:
        return self._namespaces.name_of(term[1:-1]) if term[0] == "<" else ""

    def record(self, subject: str, line: int) -> Published:
        self._require_whole(subject)
        given: list[Triple] = []
        stated: list[tuple[int, Element]] = []
        direct: list[Element] = []
        links, unmapped, facts = [], [], []
        groups: list[Link] = []
        axes: dict[str, str] = {}
        type_ = level = version = ""
        is_restricted = False
        authors = {term for predicate, term, _ in self._triples.about(subject) if self._name(predicate) == IP.author}
        for predicate, term, at in self._triples.about(subject):
            given.append((subject, predicate, term))
            name = self._name(predicate)
            if name.startswith("st:") or predicate.startswith(f"<{PREFIXES['st']}"):
                stated += self._statement(name, term, given)
            elif name == DCTERMS.creator and term in authors:
                continue
            elif name.startswith(_ELEMENT_PREFIXES):
                direct.append(self._element(name, "", term, at))
            elif name == RDF.type:
                if re.fullmatch(r"ip:[A-Z][a-z]?[A-Z]*", self._name(term)):
                    type_ = local_name(self._name(term))
            elif name == IP.restricted:
                is_restricted = True
            elif name == GROUP:
                groups += self._group(term, given)
            elif name == IP.version:
                version = clean(plain(term))[:10]
            elif name == IP.plainPico:
                links.append(PLAIN)
            elif name == RDFS.seeAlso and term.startswith("<"):
                links.append(Link(name, plain(term), IRI))
            elif name == IP.level:
                level = make_level(plain(term))
            elif name in (GEO.lat, GEO.long) and _DECIMAL.fullmatch(plain(term)):
                axes[name] = plain(term)
            elif name == IP.exempt and self._name(term).startswith("field:"):
                links.append(Link(name, self._name(term), NAME))
            elif name in BY_PREDICATE or name in TO_HISTORY:
                given += self._node(term)
                facts += fact_of(name, term, self._triples) if name in TO_HISTORY else []
            elif name in _FACTS and term[0] == '"':
                facts.append((_FACTS[name], {"value": self._element(name, "", term, at).text}))
            elif not name.startswith(("ip:", "rdfs:")):
                unmapped.append(name or predicate)
        elements = [element for _, element in sorted(stated, key=lambda pair: pair[0])]
        names = {element.name for element in elements}
        elements += (element for element in direct if element.name not in names and element.text)
        record = Published(
            tuple(elements), self._file, line, type_, level, links=(*sorted(links), *groups), triples=tuple(given),
            unmapped=tuple(name for name in unmapped if name not in names),
            version=version, is_restricted=is_restricted, facts=tuple(facts),
            point=Point(axes[GEO.lat], axes[GEO.long]) if len(axes) == 2 else None,
        )  # fmt: skip
        return without_odd_elements(record, self._namespaces)

    def _node(self, node: str) -> list[Triple]:
        """Return a node's triples, and those of the municipality, agent or site that it names."""
        own = [(node, predicate, term) for predicate, term, _ in self._triples.about(node)]
        others = [term for _, predicate, term in own if self._name(predicate) in _LEADING_ON]
        return own + [(each, predicate, term) for each in others for predicate, term, _ in self._triples.about(each)]

    def _statement(self, link: str, node: str, given: list[Triple]) -> list[tuple[int, Element]]:
        """Return the statement's elements, each with the number that gives its place."""
        about = self._triples.about(node)
        self._require_whole(node if about else self._triples.last_subject)
        given += ((node, predicate, term) for predicate, term, _ in about)
        facts = {self._name(predicate): term for predicate, term, _ in sorted(about)}
        scheme = self._name(facts.get(RDF.type, '""'))
        name = self._name(facts.get(IP.element, '""')) or _ELEMENT_BY_LINK.get(link)
        name = name or "pico:" + (link[3:] if link.startswith("st:") else "unknown")
        number = re.search(r"-([0-9]{1,9})>$", node)
        elements = [
            self._element(name, "" if scheme == IP.PlainText else scheme, term, line)
            for predicate, term, line in about
            if self._name(predicate) == RDF.value
        ]
        named = [(self._name(predicate), term) for predicate, term, _ in about if term[0] == '"']
        fields = tuple((local_name(name), clean(plain(term))) for name, term in named if name.startswith("field:"))
        return [(int(number[1]) if number else 0, each._replace(fields=fields)) for each in elements if each.text]

    def _group(self, node: str, given: list[Triple]) -> list[Link]:
        about = [Link(RDF.type, IP.Group, NAME)]
        for predicate, term, _ in self._triples.about(node):
            given.append((node, predicate, term))
            name = self._name(predicate)
            if term[0] == '"' and (name == IP.path or name.startswith("field:")):
                about.append(Link(name, clean(plain(term))))
            elif name == IP.subgroup and _GROUP_NODE.fullmatch(term):
                about.append(Link(name, plain(term), IRI))
        return [Link(GROUP, plain(node), IRI, tuple(about))] if _GROUP_NODE.fullmatch(node) else []

    def _element(self, name: str, scheme: str, term: str, line: int) -> Element:
        text = clean(plain(term))
        if len(text) > limits.VALUE_CHARACTERS:
            raise value_too_long(name, line)
        suffix = term.rpartition('"')[2] if term[0] == '"' else ""
        return Element(name, scheme, suffix[1:].partition("--")[0] if suffix[:1] == "@" else "", text, line)

    def _require_whole(self, node: str) -> None:
        if self._cut_short and node == self._triples.last_subject:
            raise BadInput(
                "the file breaks off before this record is known to be complete",
                "il file si interrompe prima che la scheda risulti completa",
            )
