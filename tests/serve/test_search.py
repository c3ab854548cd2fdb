"""What visitors type, and the records that they mean."""

import pytest
from lxml import html

import build
import iccd_pico
from servers import serving
from support import options

RECORDS = {
    "chiesa": {"OGTD": "chiesa", "PVCC": "Roma", "PVCP": "RM", "DTSI": "1620", "DTSF": "1650"},
    "calice": {"PVCR": "Emilia-Romagna", "PVCC": "Rimini",
               "DTZG": "sec. XIX", "INVN": "47875", "MTC": "argento/ sbalzo"},
    "moneta": {"OGTD": "moneta", "ATBD": "ambito romano", "DTZG": "sec. II a.C.", "ISRI": "ΒΑΣΙΛΈΩΣ", "INVN": "A 12"},
    "affresco": {"OGTD": "affresco", "DTSI": "1750", "DTSF": "1800", "NSC": "Staccato: l'alluvione; cita un calice."},
    "altare": {"OGTD": "altare", "DESO": "Alto e dorato, con 47875 tessere.", "LDCM": "Museo civico", "PVCC": "Pisa"},
    "candeliere": {"OGTD": "candeliere", "DTSI": "1840", "DTSF": "1860", "DESO": "Donato da Thorvaldsen Søren."},
    "San Giorgio": {"SGTI": "San Giorgio", "OGTD": "statua", "AUTN": "Thorvaldsen Søren", "DTZG": "sec. XX"},
    "Sant'Anna": {"SGTI": "Sant'Anna", "OGTD": "dipinto", "AUTN": "Chełmoński Józef", "DESO": "Madonna con Bambino"},
    "S. Lucia": {"SGTI": "S. Lucia", "OGTD": "dipinti murali", "AUTN": "Weiß Hans", "DESO": "Bambino con Madonna"},
    "armadio": {"OGTD": "armadio", "DESO": "Con due sarcofaghi e una nicchia.", "ISRI": "Ugo fecit"},
}  # fmt: skip
SEARCHES = {
    "chiese": "chiesa", "calici": "calice|affresco", "monete": "moneta", "affreschi": "affresco", "altari": "altare",
    "candelieri": "candeliere", "armadi": "armadio", "nicchie": "armadio", "sarcofago": "armadio", "dorata": "altare",
    "dipinti": "S. Lucia|Sant'Anna", "dipinto": "Sant'Anna|S. Lucia", "Roma": "chiesa", "romagn": "calice",
    "candel": "candeliere", "staccare": "affresco", "S. Giorgio": "San Giorgio", "santa anna": "Sant'Anna",
    "Sant’Anna": "Sant'Anna", "Santa Lucia": "S. Lucia", '"santa lucia"': "S. Lucia",
    "XIX secolo": "calice|candeliere", "sec. XIX": "calice|candeliere", "ottocento": "calice|candeliere",
    "'800": "calice|candeliere", "1800": "affresco|calice|candeliere", "1640": "chiesa",
    "calici dell'Ottocento": "calice", "II secolo a.C.": "moneta", "150 a.C.": "moneta", "sec. II": "",
    "inv. 47875": "calice", "47875": "calice|altare", "n. inv. A 12": "moneta", "0900000003": "moneta",
    "NCT 09 00000003": "moneta", "0900000003-0": "moneta", '"madonna con bambino"': "Sant'Anna",
    "“Bambino con Madonna”": "S. Lucia", "madonna col bambino": "S. Lucia|Sant'Anna",
    "soren thorvaldsen": "San Giorgio|candeliere", "chelmonski": "Sant'Anna", "weiss": "S. Lucia",
    "βασιλεως": "moneta", "alluvione": "affresco", "fecit": "armadio",
}  # fmt: skip


@pytest.fixture(scope="module")
def find(tmp_path_factory):
    folder = tmp_path_factory.mktemp("search")
    records = (build.record(number, **fields) for number, fields in enumerate(RECORDS.values(), 1))
    (folder / "records.xml").write_text(build.document(*records), "utf-8")
    iccd_pico.load(folder / "records.xml", folder / "store", options())
    with serving(folder / "store") as site:
        yield lambda **given: html.fromstring(site.get("/", params=given).text)


def titles(page):
    return "|".join(page.xpath("//ol//h2/a/text()"))


@pytest.mark.parametrize("typed", SEARCHES)
def test_a_search_finds_what_the_visitor_means_in_order(typed, find):
    assert titles(find(q=typed)) == SEARCHES[typed]


def test_a_result_shows_the_words_that_matched(find):
    _, mention = find(q="calici").find_class("excerpt")
    assert mention.xpath("mark/text()") == ["calice"] and "alluvione; cita un calice" in mention.text_content()


@pytest.mark.parametrize(
    ("typed", "offered"), [("afresco", ["affresco"]), ("Calicce argento", ["calice argento"]), ("zzzz", [])]
)
def test_no_result_offers_the_nearest_spelling_that_has_one(typed, offered, find):
    assert find(q=typed).xpath("//a[@id='suggestion']/text()") == offered


def test_the_facets_of_collection_technique_and_culture(find):
    chosen = {"collection": "museo-civico_pisa", "technique": "sbalzo", "culture": "ambito-romano"}
    assert [titles(find(**{kind: key})) for kind, key in chosen.items()] == ["altare", "calice", "moneta"]
    assert {f"./?{kind}={key}" for kind, key in chosen.items()} <= set(find().xpath("//aside//@href"))


def test_centuries_that_are_left_out_leave_a_mark(one, out, find):
    iccd_pico.load([one(n, DTZG=each) for n, each in enumerate(["sec. XX a.C.", "sec. XIX", "sec. XX"], 1)], out)
    with serving(out) as site:
        assert len(html.fromstring(site.get("/").text).find_class("break")) == 1
    assert find().find_class("break") == []
