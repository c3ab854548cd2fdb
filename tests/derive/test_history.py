"""What happened to an object, from its fields to the graph, the page and the other outputs."""

import pytest
import rdflib

import build
import iccd_pico
from iccd_pico.tables import dictionary
from servers import serving
from support import BASE, EXAMPLES, REGISTRY, cli, options, sample, slow, term

PREFIXES = {name: term(f"{name}:") for name in ("ip", "rdfs", "skos", "dcterms")}
OAI_DC = "/oai?verb=ListRecords&metadataPrefix=oai_dc"
EVENTS = """SELECT ?class ?label ?start ?end ?agent ?town ?site {
  ?record ip:event ?e . ?e a ?class ; rdfs:label ?label .
  OPTIONAL { ?e ip:eventStart ?start } OPTIONAL { ?e ip:eventEnd ?end } OPTIONAL { ?e ip:eventAgent/rdfs:label ?agent }
  OPTIONAL { ?e ip:eventPlace/rdfs:label ?town } OPTIONAL { ?e ip:eventSite/rdfs:label ?site } }"""


def rows(inputs, query, **given):
    answer = iccd_pico.to_graph(inputs, options(**given)).query(query, initNs=PREFIXES)
    return sorted("|".join(str(cell or "").rpartition("#")[2] for cell in row).rstrip("|") for row in answer)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"CMMN": "Opera del Duomo", "CMMD": "1630 ca.", "CMMC": "voto"}, "Commission|voto|1630|1630|Opera del Duomo"),
        ({"AUTN": "Pialla Ugo", "AUTR": "committente"}, "Commission|committenza|||Pialla Ugo"),
        ({"ACQT": "DONO", "ACQD": "1958 ante", "ACQN": "Lente Ada"}, "Acquisition|dono||1958"),
        ({"ACQT": "lascito", "ACQD": "1902", "ADSP": 2}, "Acquisition|lascito"),
        ({"RSTD": "2002/ 2003", "RSTE": "SBAS BO", "RSTN": "Ditta Esse"}, "Restoration|restauro|2002|2003|SBAS BO"),
        ({"RSTD": "1983/11"}, "Restoration|restauro|1983|1983"),
        ({"MSTT": "Ori", "MSTL": "Milano", "MSTD": "1983-84"}, "Exhibition|Ori|1983|1984||Milano"),
        ({"MSTT": "Ori", "MSTL": "Arona, Sala 2000, 3 maggio 1997"}, "Exhibition|Ori|1997|1997||Arona"),
        ({"MSTT": "Ori", "MSTL": "Lione", "MSTD": "1988"}, "Exhibition|Ori|1988|1988"),
        ({"TCL": "deposito", "PRVC": "Pisa", "PRCD": "Duomo", "PRDI": "1864/ post"}, "Stay|deposito|1864|||Pisa|Duomo"),
        ({"TCL": "deposito", "PRCD": "Villa Segreta", "PRDU": "1900", "ADSP": 3}, "Stay|deposito||1900"),
        ({"TCL": "deposito"}, None),
    ],
)
def test_an_event_says_what_its_fields_do(fields, expected, one):
    assert rows(one(**fields), EVENTS) == ([expected] if expected else [])


@pytest.mark.parametrize(
    ("fields", "path", "expected"),
    [
        ({"AAT": "Pialla Ugo (incisore)"}, "ip:otherAttribution/rdfs:label", ["Pialla Ugo"]),
        ({"AAT": "ambito milanese"}, "ip:otherAttribution|ip:culture|ip:author", []),
        ({"AAT": "Fase Piceno IV A"}, "ip:otherAttribution", []),
        ({"ROFF": "copia con varianti", "ROFA": "Pialla Ugo"}, "ip:after/rdfs:label", ["Pialla Ugo"]),
        ({"ROFF": "bozzetto", "ROFA": "Pialla Ugo"}, "ip:after", []),
        ({"AUTN": "Pialla Ugo", "AUTS": "copia da"}, "ip:after/rdfs:label", ["Pialla Ugo"]),
        ({"AUTN": "Pialla Ugo", "AUTS": "bottega"}, "ip:after|dcterms:creator", []),
        ({"AUTN": "Pialla Ugo"}, "dcterms:creator/rdfs:label", ["Pialla Ugo"]),
        ({"DTZG": "Età del Bronzo/ Età del Ferro"}, "ip:period/skos:prefLabel", ["età del bronzo", "età del ferro"]),
        ({"DTZG": "Epoca Tarda (?)"}, "ip:period", []),
        ({"BIBA": "Lente A.", "BIBD": "1990", "BIBN": "p. 4"}, "ip:citation/(rdfs:label|ip:pages)",
         ["Lente A., 1990", "p. 4"]),
        ({"BIBA": "Lente A.", "BIBX": "di confronto"}, "ip:citation", []),
        ({"BIBA": "Lente A.", "BIBD": "1990", "BIBX": "di confronto"}, "ip:comparison/ip:citationYear", ["1990"]),
        ({"MISA": 110, "MISU": "cm", "MISV": "dimensioni generali"}, "ip:height", ["110"]),
    ],
)  # fmt: skip
def test_the_other_facts_of_history(fields, path, expected, one):
    assert rows(one(**fields), f"SELECT ?value {{ ?record a ip:Record ; {path} ?value }}") == expected


@pytest.mark.parametrize("name", sample(dictionary.shipped_names(), 6))
def test_every_schema_gives_the_events_that_it_has_fields_for(name, write):
    record = write(build.schema_record(name, lambda _: "1901", 1, ADSP=1, ADP=1))
    table = REGISTRY.table(*name.split("-"))
    codes = {field.code for field in dictionary.shipped(name).values()}
    telling = {"Commission": "CMMN", "Stay": "PRDI", "Acquisition": "ACQT", "Exhibition": "MSTT"}
    expected = {kind for kind, code in telling.items() if code in codes and table.meaning.sources["former_place"]}
    expected |= {"Restoration"} if codes & {"RSTD", "RSTF"} else set()
    assert {row.partition("|")[0] for row in rows(record, EVENTS, keep_invalid=True)} >= expected


def test_what_is_withheld_is_in_no_label_and_no_iri(one):
    fields = {"CDGG": "proprietà privata", "CDGS": "Famiglia Segreti", "ADSP": 2, "CMMN": "Famiglia Segreti"}
    record = one(
        **fields, MSTT="I quadri della famiglia Segreti", RSTE="Famiglia Segreti", ACQT="dono famiglia Segreti"
    )
    assert rows(record, EVENTS) == []
    assert rows(EXAMPLES, EVENTS, withhold=["CMM", "LA", "ACQ", "RST", "MST"]) == []


@slow
def test_one_exhibition_is_one_node_and_goes_with_its_last_work(one, out):
    def exhibitions():
        return [row["e"].removeprefix(BASE) for row in iccd_pico.query("SELECT ?e { ?e a ip:Exhibition }", out)]

    shown = [
        one(at, MSTT=title, MSTD=year) for at, title, year in [(1, "Ori", 1990), (2, "ORI", 1990), (3, "Ori", 1999)]
    ]
    iccd_pico.load(shown, out, options())
    iccd_pico.load([one(1), one(3)], out, options())
    assert exhibitions() == ["exhibition/ori_1990"]
    cli("remove", "0900000002-0", "--store", out)
    assert cli("query", "ASK { ?e ip:eventStart ?year }", "--store", out).out == "false\n"


@slow
def test_history_survives_rdf(out):
    iccd_pico.convert(EXAMPLES, out, options(), formats="ttl")
    for query in EVENTS, "SELECT ?r ?o ?p ?v { ?r ip:citation|ip:after|dcterms:creator ?o . ?o ?p ?v }":
        assert rows(out / "records.ttl", query) == rows(EXAMPLES, query) != []


def test_no_released_property_has_an_event_for_its_subject():
    graph = iccd_pico.to_graph(EXAMPLES, options())
    new = set(graph.objects(None, term("ip:event") | term("ip:citation") | term("ip:eventSite")))
    used = {predicate.fragment for node in new for predicate in graph.predicates(node)}
    assert {each for each in used if not each.startswith("event")} == {"type", "label", "citationYear", "pages"}


def test_the_page_has_a_timeline_whose_links_lead_to_the_work(store, out):
    with serving(store) as site:
        timeline = site.get("/record/0999000005-0?lang=en").text.partition('id="timeline"')[2].partition("</ol>")[0]
        places = [timeline.index(each) for each in ("Commission", "Convento", "lascito", "1975", "Legni scolpiti")]
        assert places == sorted(places)
        links = [each.partition('"')[0] for each in timeline.split('href="')[1:]]
        assert len(links) == 5
        assert all("0999000005-0" in site.get(f"/record/{each}").text for each in links)
        assert "mostra: Legni scolpiti in Umbria, Perugia, 2004" in site.get(OAI_DC).text
    iccd_pico.convert(EXAMPLES / "museum.xml", out, options(), formats="arco")
    arco = rdflib.Graph().parse(out / "records.arco.ttl")
    classes = {each.rpartition("/")[2] for each in arco.objects(None, rdflib.RDF.type)}
    assert classes >= {"Commission", "Acquisition", "ConservationIntervention", "Exhibition"}
