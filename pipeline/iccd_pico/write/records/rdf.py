"""Records are written as Turtle, and Oxigraph turns that into N-Triples and RDF/XML."""

import pyoxigraph
from pyoxigraph import RdfFormat

from iccd_pico.graph.derived import source_iri
from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.names import Namespaces
from iccd_pico.write.records.format import Context, Format, Written
from iccd_pico.write.records.pico_xml import DECLARATION, escape


def _converted(records: list[Rendered], namespaces: Namespaces, syntax: RdfFormat) -> bytes:
    turtle = b"".join([namespaces.turtle.encode(), *(each.turtle for each in records)])
    prefixes = namespaces.prefixes if syntax == RdfFormat.RDF_XML else None
    return pyoxigraph.serialize(pyoxigraph.parse(turtle, RdfFormat.TURTLE), format=syntax, prefixes=prefixes) or b""


def _rdf_xml_opening(context: Context) -> str:
    declared = "".join(f'\n    xmlns:{prefix}="{escape(iri)}"' for prefix, iri in context.namespaces.prefixes.items())
    return f'{DECLARATION}<rdf:RDF{declared}\n    xmlns:its="http://www.w3.org/2005/11/its">'


def _rdf_xml(records: list[Rendered], context: Context) -> Written:
    whole = _converted(records, context.namespaces, RdfFormat.RDF_XML)
    return Written([whole[whole.index(b">", whole.index(b"<rdf:RDF")) + 1 : whole.rindex(b"\n</rdf:RDF>")]])


def _n_quads(records: list[Rendered], context: Context) -> Written:
    """Write the records, which all have the one source of their run, in the graph that is named after it."""
    graph = source_iri(records[0].description.work.source, context.base) if records else ""
    triples = _converted(records, context.namespaces, RdfFormat.N_TRIPLES)
    return Written([triples.replace(b" .\n", f" <{graph}> .\n".encode())])


TURTLE = Format(
    "Turtle",
    lambda records, _: Written([each.turtle for each in records]),
    lambda context: context.namespaces.turtle,
    output="records.ttl",
    suffix="ttl",
    media_type="text/turtle",
)
N_TRIPLES = Format(
    "N-Triples",
    lambda records, context: Written([_converted(records, context.namespaces, RdfFormat.N_TRIPLES)]),
    output="records.nt",
)
RDF_XML = Format("RDF/XML", _rdf_xml, _rdf_xml_opening, closing="\n</rdf:RDF>\n", output="records.rdf")
N_QUADS = Format("N-Quads", _n_quads, output="records.nq")
