import pytest

import build
import iccd_pico
from support import SHARED, needs_shared, node, options, term

RECORD = node(build.UID)


def converted(path, **given):
    (record,) = iccd_pico.iter_records(path, options(**given))
    return record.graph(), " ".join(finding.message.en for finding in record.findings)


def values(graph, *names, subject=None):
    return [str(value) for name in names for value in sorted(graph.objects(subject, term(name)))]


@pytest.mark.parametrize(
    ("qualifier", "link"),
    [(None, "author"), ("attribuito", "author"), ("e aiuti", "author"), ("Attr.", "author")]
    + [(each, "associatedAuthor") for each in ("bottega", "scuola", "copia da", "falso", "attribuito/ cerchia", "boh")],
)
def test_only_a_persons_own_work_has_him_as_author(qualifier, link, one):
    graph, _ = converted(one(AUTN="Maestro Esse", AUTS=qualifier))
    (agent,) = graph.subjects(term("ip:agentName"))
    more = ["dcterms:creator"] if link == "author" else ["ip:after"] if qualifier == "copia da" else []
    assert set(graph.predicates(RECORD, agent)) == set(map(term, ["ip:" + link, *more]))
    assert values(graph, "pico:author") == ["Maestro Esse" + (f" ({qualifier})" if qualifier else "")]


@pytest.mark.parametrize(
    ("dates", "years"),
    [
        ("1698/ 1763", ["1698", "1763"]),
        ("1450 ca./ 1523", ["1523"]),
        ("notizie 1480-1520", []),
        ("attivo 1600/ 1630", []),
        ("sec. XVI", []),
        ("1550", []),
    ],
)
def test_life_years_only_where_they_are_plain(dates, years, one):
    assert values(converted(one(AUTN="Maestro Esse", AUTA=dates))[0], "ip:birthYear", "ip:deathYear") == years


@pytest.mark.parametrize(
    ("name", "province", "label", "code"),
    [
        ("LUCCA", "LU", "Lucca", "046017"),
        ("Reggio Emilia", "RE", "Reggio nell'Emilia", "035033"),
        ("FORLI'", "FO", "Forlì", "040012"),
        ("Bozen", "BZ", "Bolzano", "021008"),
        ("Monza", "MI", "Monza", "108033"),
        ("Bazzano", "BO", "Bazzano", "037004"),
    ],
)
def test_a_municipality_is_known_by_any_of_its_names(name, province, label, code, one):
    graph, said = converted(one(PVCC=name, PVCP=province))
    place = graph.value(RECORD, term("ip:municipality"))
    assert values(graph, "rdfs:label", "ip:istatCode", subject=place) == [label, code] and "ISTAT" not in said


def test_a_municipality_has_its_point_and_links(one):
    graph, _ = converted(one(PVCC="Lucca", PVCP="LU"))
    assert [round(float(each)) for each in values(graph, "geo:lat")] == [44] and not graph.value(
        RECORD, term("geo:lat")
    )
    assert values(graph, "skos:closeMatch") == ["https://sws.geonames.org/3174530/"]
    assert "/cities/046017-(" in values(graph, "skos:exactMatch")[0]


@pytest.mark.parametrize(("name", "province"), [("Luccca", "LU"), ("Lucca", "PD")])
def test_an_unknown_municipality_gets_a_hint_and_no_code(name, province, one):
    graph, said = converted(one(PVCC=name, PVCP=province))
    assert values(graph, "ip:istatCode") == [] and "nearest name is Lucca (LU)" in said


@pytest.mark.parametrize(
    ("changes", "point"),
    [
        ({}, ["43.9", "10.4"]),
        ({"GPP": "ETRS89"}, ["43.9", "10.4"]),
        ({"GPP": "Gauss-Boaga Ovest"}, ["43.8", "10.5"]),
        ({"GPL": "luogo di reperimento"}, ["43.8", "10.5"]),
        ({"ADSP": 2}, []),
    ],
)
def test_a_records_own_point_comes_before_the_geocoding(changes, point, write):
    fields = {"GPL": "localizzazione fisica", "GPP": "WGS84", "GPDPX": "10,4", "GPDPY": "43.9"} | changes
    path = write(build.harvested(build.record(**fields), "<geocoding><x>10.5</x><y>43.8</y></geocoding>"))
    assert values(converted(path)[0], "geo:lat", "geo:long") == point


def faulty(name):
    records = list(iccd_pico.iter_records(SHARED / f"records/faults/graph/{name}.xml", options()))
    return records, iccd_pico.to_graph(SHARED / f"records/faults/graph/{name}.xml", options())


@needs_shared
def test_the_reported_faults_of_the_graph():
    _, graph = faulty("attributions")
    assert values(graph, "ip:author") == [] and all("(" in each for each in values(graph, "pico:author"))
    assert len(values(graph, "ip:associatedAuthor")) == 2
    records, graph = faulty("not-recorded")
    assert records[0].title == "calice" and values(graph, "ip:author", "ip:municipality") == []
    assert values(faulty("not-measured")[1], "dcterms:extent") == ["225 × 308"]
    endings = [iri.partition("-")[2] for iri in values(faulty("arco-links")[1], "rdfs:seeAlso")]
    assert sorted(endings) == ["01", "bene-individuo"]
    for name, codes in ("placeholder-is-not-missing", {"DESI", "DESS"}), ("version-2-rules", {"PRVR", "AUTH", "AUTM"}):
        assert not codes & {finding.field for record in faulty(name)[0] for finding in record.findings}
