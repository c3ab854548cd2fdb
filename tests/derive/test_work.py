"""Every output says the same of an object, since each only reads its Work."""

import csv
import io
import json

import pytest
import rdflib
from lxml import etree, html

import build
import iccd_pico
from servers import serving
from support import EXAMPLES, SHARED, URLS, needs_shared, options, term

EDM = {"data_provider": "Museo", "provider": "CulturaItalia", "rights": "CC0"}
NAMES = {
    "dc": "http://purl.org/dc/elements/1.1/",
    "edm": "http://www.europeana.eu/schemas/edm/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
}


class Outputs:
    """What each output of a served store says of one record."""

    def __init__(self, site, uid):
        self.site, self.uid = site, uid
        self.graph = rdflib.Graph().parse(data=site.get(f"/record/{uid}.ttl").text, format="turtle")
        self.page = html.fromstring(site.get(f"/record/{uid}?lang=en").text)
        self.schema = json.loads(self.page.xpath("//script[@type='application/ld+json']/text()")[0])
        self.dc, self.edm = map(self._harvested, ("oai_dc", "edm"))

    def _harvested(self, prefix):
        arguments = {"verb": "GetRecord", "identifier": f"oai:example.org:{self.uid}", "metadataPrefix": prefix}
        return etree.fromstring(self.site.get("/oai", params=arguments).content)

    def labels(self, name):
        return [str(self.graph.value(each, rdflib.RDFS.label)) for each in self.graph.objects(None, term(name))]

    def number(self, name):
        return next((int(each) for each in self.graph.objects(None, term(name))), None)

    def facts(self, label):
        return [each.text_content() for each in self.page.xpath(f'//dl[@id="facts"]/div[dt="{label}"]/dd')]

    def in_edm(self, path):
        return self.edm.xpath(path + "/text()", namespaces=NAMES)


def bare(names):
    return sorted({name.partition(" (")[0] for name in names if name})


def rows_of(site, query=""):
    table = csv.DictReader(io.StringIO(site.get(f"/search.csv?lang=en&{query}").text.lstrip("\ufeff")), delimiter=";")
    return {row["UID"]: row for row in table}


def astronomical(year):
    return year + 1 if year < 0 else year


@pytest.mark.parametrize(
    "inputs",
    [
        [EXAMPLES],
        pytest.param([SHARED / "records" / each for each in ("real", "types", "other", "tables")], marks=needs_shared),
    ],
    ids=["examples", "published"],
)
def test_all_outputs_give_the_same_makers_years_and_place(inputs, tmp_path):
    loaded = iccd_pico.load(inputs, tmp_path, options(**URLS, **EDM)).written
    seen = set()
    with serving(tmp_path) as site:
        rows = rows_of(site)
        assert len(rows) == loaded > 20
        cards = {}
        for number in range(1, loaded // 20 + 2):
            for card in html.fromstring(site.get(f"/?lang=en&page={number}").text).xpath("//main//ol/li"):
                cards[card.xpath(".//a/@href")[0].rpartition("/")[2].partition("?")[0]] = card.text_content()
        for uid, row in rows.items():
            said = Outputs(site, uid)
            makers = bare(said.labels("ip:author"))
            assert bare(said.dc.xpath("//dc:creator/text()", namespaces=NAMES)) == makers, uid
            assert bare(said.in_edm("//edm:Agent/skos:prefLabel")) == makers, uid
            assert bare(each["name"] for each in said.schema.get("creator", [])) == makers, uid
            assert bare(said.facts("Author")) == bare(row["author"].split(" | ")) == makers, uid
            assert not makers or any(name in cards[uid] for name in makers), uid

            years = [year for year in (said.number("ip:startYear"), said.number("ip:endYear")) if year]
            assert list(map(int, said.in_edm("//edm:begin") + said.in_edm("//edm:end"))) == [*map(astronomical, years)]
            if stated := said.schema.get("dateCreated") or said.schema.get("temporal"):
                assert set(map(int, stated.split("/"))) == set(years), uid
            if century := said.number("ip:century"):
                assert uid in rows_of(site, f"century={century}")
            if dates := said.facts("Date"):
                assert row["date"] == " | ".join(dates) and dates[0] in cards[uid], uid
                assert set(dates) <= set(said.dc.xpath("//dc:date/text()", namespaces=NAMES)), uid

            towns = list(dict.fromkeys(said.labels("ip:municipality")))  # its collection and building have it too
            assert said.in_edm("//edm:Place/skos:prefLabel") == towns, uid
            assert bare([row["municipality"].rpartition(": ")[2]]) == towns, uid
            assert bare([said.schema["spatial"]["name"]] if "spatial" in said.schema else towns) == towns, uid
            assert all(
                town in cards[uid] and town in said.page.get_element_by_id("facts").text_content() for town in towns
            )
            seen |= {name for name, value in [("maker", makers), ("years", years), ("town", towns)] if value}
    assert seen == {"maker", "years", "town"}


@pytest.fixture(scope="module")
def said(tmp_path_factory):
    """The outputs of records that are each easy to misread, by their number."""
    records = [
        build.record(1, "F", "<AU><AAF><AAFN>Lente Ada</AAFN></AAF></AU>", OGTD="positivo", LRCC="Pisa", LRCP="PI"),
        build.record(2, AAT="Pialla Ugo", ATBD="ambito lucchese"),
        build.record(3, "NU", version="3.00", OGTD="moneta", ZEC="Lucca", AUE="Carlo IV"),
        build.record(
            4,
            "PG",
            "".join(
                f"<RE><REN><RENR>intero bene</RENR><RENS>{phase}</RENS></REN><REL><RELS>{century}</RELS></REL></RE>"
                for phase, century in [("preesistenze", "XIII"), ("realizzazione", "XVIII"), ("restauro", "XX")]
            ),
            "3.00",
            OGTD="parco",
            PVCC="Lucca",
        ),
        build.record(5, "RA", version="3.00", OGTD="olla", DTZG="sec. VI a.C.", DTSI="600 a.C.", DTSF="550 a.C."),
        build.record(6, "BNZ", version="3.01", OGTD="genetta", SZSR="Genetta", SZSS="genetta", LRIY="1931/05/02"),
        build.record(7, extra="<MT><MIS><MISU>cm</MISU><MISD>9</MISD><MISV>stemma</MISV></MIS></MT>", OGTD="targa"),
        build.record(8, "BDM", version="4.00", OGTD="Abito da sposa", OGTP="Velo", MTCM="seta", MTCT="ricamo"),
        build.record(9, "BDI", "<DV><DVC>V1</DVC></DV>", "3.01", OGTD=None, DBD="Falò"),
        build.record(10, DTZG="sec. II", DTSI="150", DTSF="199", AUTN="Fonderia Bronzi", DESI="11 F 4"),
    ]
    folder = tmp_path_factory.mktemp("meaning")
    (folder / "in.xml").write_text(build.document(*records), "utf-8")
    assert iccd_pico.load(folder / "in.xml", folder / "store", options(**URLS, **EDM)).written == len(records)
    with serving(folder / "store") as site:
        yield lambda number: Outputs(site, f"09{number:08}-0")


@pytest.mark.parametrize("number", [1, 2, 3])
def test_another_attribution_a_culture_an_issuer_and_a_mint_are_no_authors(said, number):
    record = said(number)
    assert record.labels("ip:author") == record.facts("Author") == [] and "creator" not in record.schema
    assert not record.dc.xpath("//dc:creator", namespaces=NAMES) + record.edm.xpath("//dc:creator", namespaces=NAMES)
    assert rows_of(record.site)[record.uid]["author"] == ""


def test_each_keeps_its_own_role_on_the_page(said):
    assert said(1).facts("Other attribution") == ["Lente Ada"]
    assert (said(1).facts("Place shown"), said(1).facts("Where it is")) == (["Pisa (PI)"], [])
    assert said(2).facts("Cultural context") == ["ambito lucchese"]
    assert (said(3).facts("Issuer"), said(3).facts("Mint")) == (["Carlo IV"], ["Lucca"])


def test_years_come_from_the_phase_that_made_it(said):
    assert (said(4).number("ip:startYear"), said(4).number("ip:endYear")) == (1700, 1799)
    assert len(said(4).facts("Other phases")) == 2
    assert said(5).number("ip:century") == -6 and said(5).uid in rows_of(said(5).site, "century=-6")
    assert rows_of(said(6).site)[said(6).uid]["date"] == "1931/05/02"


def test_a_part_keeps_its_name(said):
    assert said(7).facts("Measures") == ["stemma: diametro 9 cm"]
    assert [said(n).schema["name"] for n in (4, 6, 8)] == [
        "parco, Lucca",
        "genetta (Genetta genetta)",
        "Velo (Abito da sposa)",
    ]
    assert list(rows_of(said(8).site, "material=seta")) == [said(8).uid] and not rows_of(
        said(8).site, "material=ricamo"
    )


def test_edm_and_schema_org_get_the_forms_that_they_ask_for(said):
    assert (said(9).in_edm("//edm:type"), said(10).in_edm("//edm:type")) == (["VIDEO"], ["IMAGE"])
    assert said(10).in_edm("//edm:begin") == ["0150"] and said(5).in_edm("//edm:begin") == ["-0599"]
    assert "dateCreated" not in said(10).schema and said(10).schema["creator"][0]["@type"] == "Organization"


def test_a_records_own_polygon_comes_before_a_harvests_point(write):
    corners = "".join(
        f"<GADP><GADPX>{x}</GADPX><GADPY>{y}</GADPY></GADP>"
        for x, y in [(10, 43), (10.2, 43), (10.2, 43.2), (10, 43.2)]
    )
    area = f"<GA><GAL>localizzazione fisica</GAL><GAD>{corners}</GAD><GAP>WGS84</GAP></GA>"
    record = build.record(1, "SI", area, "3.00", OGTD="grotta")
    graph = iccd_pico.to_graph(write(build.harvested(record, "<geocoding><x>12</x><y>42</y></geocoding>")), options())
    assert [float(next(graph.objects(None, term(axis)))) for axis in ("geo:lat", "geo:long")] == [43.1, 10.1]


@needs_shared
def test_the_makers_of_the_reference_faults():
    graph = iccd_pico.to_graph(SHARED / "records/faults/meaning/makers.xml", options())
    query = """SELECT ?record ?name ?birth ?death { ?record ip:author ?a . ?a rdfs:label ?name
        OPTIONAL { ?a ip:birthYear ?birth } OPTIONAL { ?a ip:deathYear ?death } } ORDER BY ?record"""
    assert [(row[0][-3], *(str(each or "") for each in row[1:])) for row in graph.query(query)] == [
        ("1", "Lastra Pio", "", ""),
        ("2", "Prova Lia", "", ""),
        ("3", "Maestro delle Prove", "", ""),
        ("4", "Saggio Ivo", "", "1530"),
    ]
