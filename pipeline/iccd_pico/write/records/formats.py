"""The RDF files of a run. Each is an opening, one piece a batch, and a closing."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import pyoxigraph
from pyoxigraph import RdfFormat

from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.names import Namespaces
from iccd_pico.write.records import json_ld
from iccd_pico.write.records.pico_xml import DECLARATION, escape


class RdfFile(NamedTuple):
    name: str
    opening: Callable[[Namespaces], str]
    piece: Callable[[list[Rendered], Namespaces], bytes]
    separator: str = ""
    closing: str = ""


def _turtle(records: list[Rendered], _: Namespaces) -> bytes:
    return b"".join(record.turtle for record in records)


def _converted(records: list[Rendered], namespaces: Namespaces, syntax: RdfFormat) -> bytes:
    triples = pyoxigraph.parse(b"".join([namespaces.turtle.encode(), _turtle(records, namespaces)]), RdfFormat.TURTLE)
    prefixes = namespaces.prefixes if syntax == RdfFormat.RDF_XML else None
    return pyoxigraph.serialize(triples, format=syntax, prefixes=prefixes) or b""


def _rdf_xml_opening(namespaces: Namespaces) -> str:
    declared = "".join(f'\n    xmlns:{prefix}="{escape(iri)}"' for prefix, iri in namespaces.prefixes.items())
    return f'{DECLARATION}<rdf:RDF{declared}\n    xmlns:its="http://www.w3.org/2005/11/its">'


def _rdf_xml_piece(records: list[Rendered], namespaces: Namespaces) -> bytes:
    document = _converted(records, namespaces, RdfFormat.RDF_XML)
    return document[document.index(b">", document.index(b"<rdf:RDF")) + 1 : document.rindex(b"\n</rdf:RDF>")]


RDF_FILES = {
    "ttl": RdfFile("records.ttl", lambda namespaces: namespaces.turtle, _turtle),
    "jsonld": RdfFile(
        "records.jsonld",
        lambda namespaces: json_ld.opening(namespaces.prefixes),
        lambda records, _: json_ld.SEPARATOR.encode().join(json_ld.json_nodes(each.nodes) for each in records),
        json_ld.SEPARATOR,
        json_ld.CLOSING,
    ),
    "nt": RdfFile("records.nt", lambda _: "", partial(_converted, syntax=RdfFormat.N_TRIPLES)),
    "rdfxml": RdfFile("records.rdf", _rdf_xml_opening, _rdf_xml_piece, closing="\n</rdf:RDF>\n"),
}
DOCUMENTS = ("pico", "edm")  # each is a folder, with a file a record
FORMATS = ("pico", *RDF_FILES, "edm")
DEFAULT_FORMATS = ("pico", "ttl", "jsonld")
