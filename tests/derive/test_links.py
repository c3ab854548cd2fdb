import pytest
from rdflib import Literal

import build
import iccd_pico
from support import node, options, term

RECORD = node(build.UID)


def values(graph, name, subject=RECORD):
    return sorted(str(value) for value in graph.objects(subject, term(name)))


def graph_of(inputs):
    return iccd_pico.to_graph(inputs, options())


@pytest.mark.parametrize(
    ("start", "end", "period", "years"),
    [
        ("1922/00/00", "1925/12/31", "XX", (1922, 1925)),
        ("1780 d.C", "1790 d.C.", None, (1780, 1790)),
        ("602 a.C.", "550 a.C.", None, (-602, -550)),
        ("1.580", "1,590", "sec. XVI", (1580, 1590)),
        ("2.300 a.C.", "1 700 a.C.", None, (-2300, -1700)),
        ("1.3.1580", None, "sec. XVI", (1580, 1599)),
        ("600", "550 a.C.", None, (-600, -550)),
        ("fine II a.C", "II sec. d.C", None, (-109, 199)),
        (None, None, "sec. XVIII", (1700, 1799)),
        (None, None, "XX", (1900, 1999)),
        (None, None, "XX secolo", (1900, 1999)),
        (None, None, "secc. XVI/ XIII a.C", (-1599, -1200)),
        (None, None, "Età del Bronzo", (None, None)),
        ("80.000 B.P", "35.000 B.P", "Paleolitico", (None, None)),
        ("0000/00/00", "0000/00/00", "sec. XVI", (1500, 1599)),
    ],
)
def test_years(start, end, period, years, one):
    graph = graph_of(one(DTSI=start, DTSF=end, DTZG=period))
    found = tuple(graph.value(RECORD, term(name)) for name in ("ip:startYear", "ip:endYear"))
    assert found == tuple(year and Literal(year) for year in years)


def test_years_span_every_dating(one):
    graph = graph_of(one(DTSI=1500, DTSF=1510, extra="<DT><DTZ><DTZG>sec. XIX</DTZG></DTZ></DT>"))
    assert values(graph, "ip:startYear") + values(graph, "ip:endYear") == ["1500", "1899"]


def test_agents_are_shared_but_namesakes_and_unknowns_are_not(one):
    authors = [
        ("Maestro Esse", "1500/ 1560"),
        ("MAESTRO ESSE", "1500/1560"),
        ("Maestro Esse", "1700"),
        ("Anonimo", None),
    ]
    graph = graph_of([one(n, AUTN=name, AUTA=dates) for n, (name, dates) in enumerate(authors, 1)])
    first, second, namesake, unknown = (values(graph, "ip:author", node(f"090000000{n}-0")) for n in (1, 2, 3, 4))
    assert first == second != namesake and len(first) == len(namesake) == 1 and unknown == []


def test_letter_case_and_a_locality_do_not_split_a_municipality(one):
    graph = graph_of([one(PVCC="MOLA DI BARI", PVCP="ba"), one(2, PVCC="Mola di Bari", PVCP="BA", PVCL="Cozze")])
    (place,) = graph.subjects(term("rdf:type"), term("ip:Municipality"))
    assert values(graph, "rdfs:label", place) == ["Mola di Bari"]
    assert len(set(graph.subjects(term("ip:municipality"), place))) == 2


def test_coordinates(write):
    graph = graph_of(write(build.harvested(build.record(), "<geocoding><x>10.5</x><y>43.8</y></geocoding>")))
    assert values(graph, "geo:lat") + values(graph, "geo:long") == ["43.8", "10.5"]


def test_iconclass_and_related_records(one):
    graph = graph_of(one(DESI=["48 C 14 12 : 31 AA", "11 H (SAN ROCCO)", "vedi sopra"], RSEC="0900000007"))
    notations = [iri.removeprefix("https://iconclass.org/") for iri in values(graph, "ip:iconclass")]
    assert notations == ["11H%28...%29", "11H%28SAN%20ROCCO%29", "31AA", "48C1412"]
    assert values(graph, "ip:related") == [str(node("0900000007-0"))]


@pytest.mark.parametrize(
    ("type_", "fields", "path"),
    [
        ("OA", {}, "HistoricOrArtisticProperty/0900000001"),
        ("MI", {"RVEL": "0"}, "HistoricOrArtisticProperty/0900000001-0"),
        ("F", {"RVEL": "1.2"}, "PhotographicHeritage/0900000001-1_2"),
        ("CA", {}, "ArchaeologicalProperty/0900000001"),
        ("SMO", {}, "MusicHeritage/0900000001"),
    ],
)
def test_the_national_catalogue(type_, fields, path, one):
    assert values(graph_of(one(1, type_, **fields)), "rdfs:seeAlso", None) == ["https://w3id.org/arco/resource/" + path]


def test_direct_values_are_readable_and_statements_keep_each_field(one):
    place = {"PVCS": "Italia", "PVCR": "Veneto", "PVCP": "PD", "PVCC": "Padova"}
    graph = graph_of(one(**place, MISU="cm", MISA=182, MISL=492, MISP=50, DTZG="sec. XVI", DTSI=1575, DTSF=1599))
    assert "Padova (PD), Veneto, Italia" in values(graph, "dcterms:spatial")
    assert values(graph, "dcterms:extent") == ["182 × 492 × 50 cm"]
    assert values(graph, "dcterms:created") == ["sec. XVI (1575–1599)"]
    assert values(graph, "field:DTZG", RECORD + "#created-1") == ["sec. XVI"]
