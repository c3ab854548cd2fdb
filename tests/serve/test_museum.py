"""The museum's own look, and the pages of agents, places, collections and concepts."""

import pytest
import rdflib
from lxml import html

import build
import iccd_pico
from servers import serving
from support import BASE, EXAMPLES, cli, options, serious_faults, slow

MASTER = "agent/maestro-del-melograno_notizie-1480-1520"
CONFIGURATION = """
repository-name = "Museo <b>civico</b>"
logo = "logo.jpg"
colour = "#ffd400"
welcome = "Benvenuti <script>alert(1)</script>"
contacts = "via dei Cedri 1 & 2"
data-licence = "CC0"
rights = "CC-BY-NC"
privacy-url = "https://museo.example/privacy"
accessibility-url = "https://museo.example/accessibilita"
"""


@pytest.fixture
def own(example_store, write):
    write((EXAMPLES / "package/0999000002.jpg").read_bytes(), "logo.jpg")
    with serving(example_store, "--config", write(CONFIGURATION, "museo.toml")) as client:
        yield client


def test_the_site_is_the_museums_own_and_its_text_stays_text(own):
    page = html.fromstring(own.get("/").text)
    assert page.xpath("//header/a/text()") == ["Museo <b>civico</b>"] and not page.xpath("//script")
    assert page.get_element_by_id("welcome").text == "Benvenuti <script>alert(1)</script>"
    assert own.get(page.xpath("//header//img/@src")[0]).headers["content-type"] == "image/jpeg"
    assert page.findtext(".//address") == "via dei Cedri 1 & 2" and "#ffd400" in own.get("/style.css").text
    assert page.xpath("//footer/ul[1]//a/text()") == ["CC0", "CC-BY-NC-4.0", "Privacy", "Accessibility"]


@pytest.mark.parametrize("colours", ["light", "dark"])
def test_a_pale_colour_still_gives_readable_pages(colours, own, page):
    page.emulate_media(color_scheme=colours)
    page.goto(own.url)
    assert serious_faults(page) == []


@pytest.mark.parametrize(
    "wrong", [["--colour", "red;}"], ["--privacy-url", "javascript:alert(1)"], ["--logo", EXAMPLES / "parish.csv"]]
)
def test_a_wrong_setting_is_named(wrong, example_store):
    done = cli("serve", "--store", example_store, "--port", 0, *wrong)
    assert done.returncode == 2 and wrong[0] in done.text


def sections(site, path):
    page = html.fromstring(site.get(f"/record/{path}").text)
    return {each.find("h2").text.strip(): len(each.xpath(".//li")) for each in page.xpath("//main/section")}


def test_an_agents_own_works_stand_apart(site):
    assert sections(site, MASTER) == {
        "Own works": 5,
        "Photographs of the works": 1,
    }
    assert sections(site, "municipality/gubbio_pg") == {"Here now": 4, "Formerly here": 1}
    assert sections(site, "object-type/contenitori-e-recipienti") == {"Under narrower terms": 1}


@slow
def test_every_shared_node_has_its_page_and_its_rdf(site, example_store):
    kinds = "ip:Agent ip:Municipality ip:Region ip:Collection ip:Building ip:Owner skos:Concept"
    query = f'SELECT ?node {{ VALUES ?kind {{ {kinds} }} ?node a ?kind FILTER STRSTARTS(STR(?node), "{BASE}") }}'
    iris = [row["node"] for row in iccd_pico.query(query, example_store)]
    for iri in iris:
        path = iri.removeprefix(BASE)
        assert sum(sections(site, path).values()) > 0, path
        given = rdflib.Graph().parse(data=site.get(f"/record/{path}", headers={"Accept": "text/turtle"}).text)
        assert (rdflib.URIRef(iri), rdflib.RDF.type, None) in given
    assert len(iris) > 70
    assert "https://sws.geonames.org/" in site.get("/record/municipality/lucca_lu").text


@slow
def test_a_nodes_works_are_paged_and_its_page_goes_with_its_last_record(write, one, out):
    records = [build.record(n, AUTN="Pialla Ugò", AUTS="bottega" if n > 58 else None) for n in range(1, 64)]
    iccd_pico.load([write(build.document(*records)), one(99, AUTN="Lente Ada")], out, options())
    with serving(out) as site:
        assert list(sections(site, "agent/pialla-ugo").values()) == [58, 2]
        assert sections(site, "agent/pialla-ugo?page=2") == {"Workshop, school, copies and the like": 3}
        iccd_pico.remove("0900000099-0", out)
        assert site.get("/record/agent/lente-ada").status_code == 404


@slow
def test_a_records_page_has_its_note_inscriptions_credits_citation_and_mother(write, out):
    photographs = "".join(f"<FTA><FTAA>Studio {n}</FTAA><FTAN>F {n}</FTAN></FTA>" for n in (1, 2))
    for number, name in enumerate(["0999000002", "0999000007"], 1):
        write((EXAMPLES / f"package/{name}.jpg").read_bytes(), f"F_{number}.jpg")
    part = build.record(
        RVEL=1, NSC="Una nota.", ISRI="EX VOTO", AUTN="Pialla Ugo", INVN="7", extra=f"<DO>{photographs}</DO>"
    )
    path = write(build.document(build.record(RVEL=0, SGTI="Servizio liturgico"), part))
    iccd_pico.load(path.parent, out, options(), images=True)
    with serving(out) as site:
        mother, page = (html.fromstring(site.get(f"/record/0900000001-{level}").text) for level in "01")
    said = {
        name: page.get_element_by_id(name).text_content() for name in ("notes", "inscriptions", "mother", "citation")
    }
    assert "Una nota." in said["notes"] and "EX VOTO" in said["inscriptions"] and said["mother"] == "Servizio liturgico"
    assert said["citation"].startswith("Pialla Ugo, calice, inv. 7. ICCD record OA 0900000001-1")
    assert page.xpath("//figcaption/text()") == ["Photograph: Studio 1 · ", "Photograph: Studio 2 · "]
    assert mother.xpath("//*[contains(@class, 'lead')]//svg/@class") == ["sign"]
