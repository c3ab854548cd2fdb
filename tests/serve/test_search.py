"""What visitors type, and the records that they mean."""

from urllib.parse import parse_qs, unquote, urlencode, urlsplit

import pytest
from lxml import html

import build
import iccd_pico
from servers import plain_files, serving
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
    "Il porto": {"SGTI": "Il porto", "DESO": "Uomini sul mare.", "NCTR": "12", "FTAN": "F 1", "FTAP": "fotografia b/n"},
    "San Luca": {"SGTI": "San Luca", "DESO": "Un uomo alla porta.", "INVN": "12", "MTC": "marmo di Carrara"},
    "SS. Pietro e Paolo": {"SGTI": "SS. Pietro e Paolo", "AUTN": "Hayez Mario", "DTSI": "1510", "DTSF": "1520"},
    "Santissima Trinità": {"SGTI": "Santissima Trinità", "DESO": "Con Maria e Luca, da Hayez.", "INVN": "12/B"},
    "positivo": {"TSK": "F", "OGTD": "positivo", "PVCC": "Lucca", "PVCP": "LU"},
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
    "calici dell'800": "calice", "chiese del 600": "chiesa", "diciottesimo secolo": "affresco",
    "19th century": "calice|candeliere", "1700-1800": "affresco",
    "tra il 1500 e il 1700": "chiesa|SS. Pietro e Paolo", "secc. XVI-XVII": "chiesa|SS. Pietro e Paolo",
    "prima del 1000": "moneta", "San Luca": "San Luca", "Mario": "SS. Pietro e Paolo", "Maria": "Santissima Trinità",
    "mare": "Il porto", "porta": "San Luca", "porte": "San Luca", "porti": "Il porto", "uomo": "San Luca|Il porto",
    "SS. Trinità": "Santissima Trinità", "ss.ma trinita": "Santissima Trinità", "San Paolo": "SS. Pietro e Paolo",
    "santi Pietro e Paolo": "SS. Pietro e Paolo", "inv. 12": "San Luca",
    "inv. 12/b": "Santissima Trinità", "fotografie di Lucca": "positivo", "foto": "positivo",
    "opere di Hayez": "SS. Pietro e Paolo", "opere di marmo": "San Luca", "elefante": "", "Pio IX 1510": "",
}  # fmt: skip


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("search")
    records = (
        build.record(at, fields.get("TSK", "OA"), **{"OGTD": "tela" if at > 10 else "calice"} | fields)
        for at, fields in enumerate(RECORDS.values(), 1)
    )
    (folder / "records.xml").write_text(build.document(*records), "utf-8")
    iccd_pico.load(folder / "records.xml", folder / "store", options())
    return folder


@pytest.fixture(scope="module")
def find(folder):
    with serving(folder / "store") as site:
        yield lambda **given: html.fromstring(site.get("/", params=given).text)


def titles(page):
    return "|".join(page.xpath("//ol//h2/a/text()"))


@pytest.mark.parametrize("typed", SEARCHES)
def test_a_search_finds_what_the_visitor_means_in_order(typed, find):
    assert titles(find(q=typed)) == SEARCHES[typed]


def test_the_static_site_may_find_less_but_never_anything_else(folder, page):
    iccd_pico.write_site(folder / "store", folder / "site")
    less = set()
    with plain_files(folder / "site") as url:
        for typed, expected in SEARCHES.items():
            page.goto(f"{url}/search.html?{urlencode({'q': typed})}")
            page.locator("#results").wait_for()
            if set(page.locator(".hits h2").all_text_contents()) != set(filter(None, expected.split("|"))):
                less.add(typed)
                is_a_phrase = typed[0] in '"“'
                assert is_a_phrase or page.locator(".hits h2").count() == 0, typed
    assert less == {
        "romagn", "candel", "staccare", "150 a.C.", "secc. XVI-XVII", "prima del 1000", '"madonna con bambino"',
        "“Bambino con Madonna”",
    }  # fmt: skip


def test_the_page_says_how_it_understood_and_each_filter_can_be_removed(find):
    links = find(q="calici dell'Ottocento inv. 47875", lang="it").xpath("//p[@class='chosen']/a[@title]")
    assert [each.text for each in links] == ["“calici” ×", "Inventario: 47875 ×", "Datazione: sec. XIX ×"]
    assert parse_qs(urlsplit(links[2].get("href")).query)["q"] == ["calici inv. 47875"]


def test_an_approximate_result_and_a_count_beside_its_bar_are_owned_up_to(find):
    assert [len(find(q=each).xpath("//*[@id='approximate']")) for each in ("candel", "candelieri")] == [1, 0]
    assert find(q="1800").get_element_by_id("beside-the-bar").text.endswith("bar: 1.")


def test_a_material_includes_its_kinds_and_a_page_past_the_last_is_the_last(find):
    assert titles(find(material="marmo", page=99)) == "San Luca"


def test_lists_are_in_the_order_of_a_dictionary_and_labels_keep_their_spelling(one, out):
    names = ["Zeta", "Èbe", "Ebro", "tavola 10", "tavola 9"]
    iccd_pico.load([one(at, SGTI=name, ATBD="Ambito di Belvì, XVIII") for at, name in enumerate(names, 1)], out)
    with serving(out) as site:
        listed = html.fromstring(site.get("/?sort=title").text)
        assert titles(listed) == "Èbe|Ebro|tavola 9|tavola 10|Zeta"
        (link,) = listed.xpath("//aside//a[text()='ambito di Belvì, XVIII']/@href")
        concept = site.get(f"/record/culture/{unquote(link.rpartition('=')[2])}").text
        assert html.fromstring(concept).findtext(".//h1") == "ambito di Belvì, XVIII"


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
