import pytest
import rdflib
from lxml import html

import build
import iccd_pico
from servers import scripted, serving
from support import EXAMPLES, cli

MOTHER = "0999000001-0"
MARKUP = "<script>document.title='hacked'</script> & <b>\"x\"</b>"
PICTURE = b'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"/>'


def test_a_record_by_accept_or_suffix(site):
    record = next(each for each in iccd_pico.iter_records(EXAMPLES) if each.uid == MOTHER)
    for suffix, media_type in ("ttl", "text/turtle"), ("jsonld", "application/ld+json"), ("xml", "application/xml"):
        response = site.get(f"/record/{MOTHER}", headers={"Accept": media_type})
        assert response.headers["content-type"].startswith(media_type)
        assert response.content == site.get(f"/record/{MOTHER}.{suffix}").content
        if suffix == "xml":
            assert response.content == record.pico_xml()
        else:
            assert set(rdflib.Graph().parse(data=response.content, format=media_type)) == set(record.graph())


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/record/0999000001", 303),
        ("/record/agent/x", 303),
        ("/record/1", 404),
        ("/record/%00.ttl", 404),
        ("/browse/x", 404),
        ("/?page=99999999999999999999&century=x", 200),
        ("/?q=%22+OR+*+NEAR(%00", 200),
        ("/?q=%21", 200),
        ("/query?name=works-between-years&from=ieri", 400),
    ],
)
def test_odd_addresses(path, status, site):
    assert site.get(path).status_code == status


@pytest.mark.parametrize(
    ("query", "total"),
    [
        ("", "25 records"),
        ("q=maestro+melogr", "7 records"),
        ("q=ETA+bronzo", "1 record"),
        ("type=OA&region=umbria", "3 records"),
        ("century=16&municipality=lucca_lu&q=santa", "2 records"),
        ("q=Riservata", "0 records"),
        ("lang=it", "25 schede"),
    ],
)
def test_search(query, total, site):
    assert html.fromstring(site.get("/?" + query).text).get_element_by_id("total").text == total


def test_the_browsers_language_is_followed(site):
    assert '<html lang="it">' in site.get("/", headers={"Accept-Language": "it-IT,it;q=0.9,en;q=0.8"}).text


def test_from_a_search_to_a_record_its_parts_and_its_author_by_keyboard(site, page):
    page.goto(site.url + "/?lang=it")
    page.get_by_role("searchbox").press_sequentially("polittico madonna")
    page.keyboard.press("Enter")
    page.wait_for_url("**/*q=*")
    page.keyboard.press("Tab")
    assert page.inner_text(":focus") == "Vai al contenuto"
    page.get_by_role("link", name="Madonna con Bambino e santi").press("Enter")
    page.wait_for_url(f"**/record/{MOTHER}?lang=it")
    assert "Dati anagrafici AUTA" in page.locator("dt").all_inner_texts()
    page.get_by_role("link", name="Santa Lucia", exact=True).click()
    page.get_by_role("link", name="Maestro del Melograno (notizie 1480-1520)").click()
    assert page.inner_text("#total") == "5 schede"
    page.get_by_role("link", name="Pisa (PI)").click()
    assert page.inner_text("#total") == "1 scheda"
    assert all(url.startswith(site.url) for url in page.requested)


def test_the_query_page(site, page):
    page.goto(site.url + "/query")
    page.get_by_role("link", name="Which works are in this municipality?").click()
    page.get_by_label("municipality").fill("Padova")
    page.get_by_role("button", name="Ask").click()
    page.wait_for_url("**/*Padova*")
    assert page.locator("#answer tbody tr").count() == 3
    page.fill("#sparql", "SELECT ?title { ?record a ip:SMO ; dc:title ?title }")
    page.get_by_role("button", name="Run").click()
    page.wait_for_url("**/query")
    assert page.inner_text("#answer tbody").strip() == "organo"


@pytest.mark.parametrize("path", ["/", f"/record/{MOTHER}", "/query?name=works-by-author", "/browse/author"])
def test_pages_fit_a_phone(path, site, page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(site.url + path)
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_markup_stays_text_and_the_image_shows(one, out, page):
    with scripted(lambda _: (200, PICTURE, {"Content-Type": "image/svg+xml"})) as (images, _):
        urls = ["--preview-url", images + "/{FTAN}", "--record-url", "javascript://x/%0Aalert(1)"]
        cli("load", one(SGTI=MARKUP, AUTN=MARKUP + "è", PVCC=MARKUP, FTAN="1"), "--store", out, *urls)
        with serving(out) as client:
            for path in ("/", "/browse/author", "/query?name=search-titles&text=<script>", f"/record/{build.UID}"):
                page.goto(client.url + path)
                assert MARKUP.lower() in page.inner_text("main").lower()
                assert page.locator("script, main b:not(#total), [href^=javascript]").count() == 0
            assert page.locator("img").evaluate("image => image.naturalWidth") == 40
            page.locator("aside a").first.click()
            assert page.inner_text("#total") == "1 record"
