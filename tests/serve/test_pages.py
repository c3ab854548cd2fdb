import csv
import json
import os
import re
from urllib.robotparser import RobotFileParser

import httpx
import pytest
import rdflib
from lxml import etree, html

import build
import iccd_pico
from servers import scripted, serving
from support import EXAMPLES, cli, needs_linux, node, options, serious_faults, slow, term

MOTHER = "0999000001-0"
MARKUP = "<script>document.title='hacked'</script> & <b>\"x\"</b>"
PICTURE = b'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"/>'


@slow
def test_a_record_by_accept_or_suffix(site):
    record = next(each for each in iccd_pico.iter_records(EXAMPLES) if each.uid == MOTHER)
    one_image = node(MOTHER), term("ip:imageCount"), rdflib.Literal(1)
    for suffix, media_type in ("ttl", "text/turtle"), ("jsonld", "application/ld+json"), ("xml", "application/xml"):
        response = site.get(f"/record/{MOTHER}", headers={"Accept": media_type})
        assert response.headers["content-type"].startswith(media_type)
        assert response.content == site.get(f"/record/{MOTHER}.{suffix}").content
        if suffix == "xml":
            assert response.content == record.pico_xml()
        else:
            assert set(rdflib.Graph().parse(data=response.content, format=media_type)) == {*record.graph(), one_image}


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/record/0999000001", 303),
        ("/record/agent/x", 404),
        ("/record/1", 404),
        ("/record/%00.ttl", 404),
        ("/browse/x", 404),
        ("/?page=99999999999999999999&century=x", 200),
        ("/?q=%22+OR+*+NEAR(%00", 200),
        ("/?q=%21", 200),
        ("/?sort=x&province=%3C&image=no", 200),
        ("/search.csv?q=%22", 200),
        ("/image/..%2Findex.sqlite.jpg", 404),
        ("/sitemap-2.xml", 404),
        ("/sitemap-x.xml", 404),
        ("/query?name=works-between-years&from=ieri", 400),
    ],
)
def test_odd_addresses(path, status, site):
    assert site.get(path).status_code == status


@pytest.mark.parametrize(
    ("query", "total"),
    [
        ("", "25 records"),
        ("q=maestro+melogr", "8 records"),
        ("q=ETA+bronzo", "1 record"),
        ("type=OA&region=umbria", "3 records"),
        ("century=16&municipality=lucca_lu&q=santa+lucia", "2 records"),
        ("object=dipinto&material=tavola&image=yes", "3 records"),
        ("province=PI", "3 records"),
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
    assert page.inner_text("h1") == "Maestro del Melograno"
    page.get_by_role("link", name="Cerca tra queste opere").click()
    assert page.inner_text("#total") == "6 schede"  # five of his own, and a photograph of one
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


@pytest.mark.parametrize(("width", "colours"), [(360, "dark"), (1280, "light")])
def test_every_kind_of_page_fits_and_is_accessible(width, colours, site, page, write, out):
    page.set_viewport_size({"width": width, "height": 700})
    page.emulate_media(color_scheme=colours)
    cli("convert", EXAMPLES, write(build.many(3, NCTN="x", DESI="?")), "-o", out)
    paths = ["/", "/?q=bottega&type=A", "/?object=dipinto&lang=it", f"/record/{MOTHER}", "/record/0999000003-0"]
    paths += ["/record/1", "/query?name=works-by-author", "/query?query=x", "/browse/author"]
    paths += ["/?q=calici", "/?q=calicce", "/record/municipality/lucca_lu", "/record/0599000025-0"]
    for url in [(out / "report.html").as_uri(), *(site.url + path for path in paths)]:
        page.goto(url)
        assert (url, page.evaluate("document.documentElement.scrollWidth"), serious_faults(page)) == (url, width, [])


def test_the_map_and_the_bars_narrow_the_results_and_each_filter_comes_off(site, page):
    page.goto(site.url)
    assert page.locator("#map a").count() == 7
    page.get_by_role("link", name="Lucca: 10").press("Enter")
    page.get_by_role("link", name="16th century: 4").click()
    assert page.inner_text("#total") == "4 records" and page.locator("#map a").count() == 1
    page.wait_for_function("() => [...document.images].filter(image => image.naturalHeight).length == 4")
    page.get_by_role("link", name="Province: Lucca ×").click()
    assert page.inner_text("#total") == "6 records"


def titles(site, query):
    return html.fromstring(site.get("/?" + query).text).xpath("//ol//h2/a/text()")


def test_results_sort_and_download(site):
    assert titles(site, "sort=title")[:3] == ["acquasantiera", "anfora, ceramica a figure nere", "Annunciazione"]
    assert titles(site, "sort=date&region=umbria")[:3] == [
        "Annunciazione",
        "acquasantiera",
        "Mulino del Fosso Inventato",
    ]
    assert titles(site, "q=polittico")[0] == "Il polittico prima del restauro"
    text = site.get("/search.csv?sort=title").content.decode("utf-8-sig")
    rows = list(csv.DictReader(text.splitlines(), delimiter=";"))
    assert len(rows) == 25 and [row["title"] for row in rows[:20]] == titles(site, "sort=title")
    chalice = next(row for row in rows if row["title"] == "calice")
    assert [chalice[name] for name in ("author", "cultural context", "municipality")] == [
        "",
        "bottega lucchese",
        "Lucca (LU)",
    ]


def test_a_record_leads_with_what_a_visitor_wants_and_says_its_street_once(site):
    response = site.get("/record/0999000002-0")
    page = html.fromstring(response.text)
    assert [each.text_content() for each in page.xpath("//dl[@id='facts']//dd")] == [
        "calice", "bottega lucchese", "sec. XVIII (1740–1760)", "argento/ sbalzo", "altezza 26 cm, diametro 13 cm",
        "argento", "sbalzo", "Chiesa di S. Esempio", "Lucca (LU)", "Toscana", "Parrocchia di S. Esempio",
    ]  # fmt: skip
    assert response.text.count("via dei Melograni") == 1
    assert page.xpath("//h2[.='Related works']/following::ol[1]//a/@href") == [f"../record/{MOTHER}"]
    linked = json.loads(page.findtext(".//script"))
    assert (linked["@type"], linked["temporal"]) == ("VisualArtwork", "1740/1760")
    assert page.xpath("//meta[@property='og:image']/@content") == linked["image"]
    assert site.get(linked["image"][0]).headers["content-type"] == "image/jpeg"


@pytest.mark.parametrize(
    ("uid", "label", "text"),
    [("0999000002-0", "Cultural context", "bottega lucchese"), ("0999000022-0", "Mint", "Pisa")],
)
def test_who_made_it_is_not_always_an_author(uid, label, text, site):
    page = html.fromstring(site.get(f"/record/{uid}").text)
    assert page.xpath("//dl[@id='facts']/div[dt=$label]/dd//text()", label=label) == [text]


@slow
def test_a_workshop_or_a_former_attribution_is_not_shown_as_the_master_and_formulas_stay_text(one, out):
    cli("load", one(SGTI="=1+1", AUTN="Bonazza Antonio", AUTS="bottega", AAT="Canova Antonio"), "--store", out)
    with serving(out) as client:
        page = html.fromstring(client.get(f"/record/{build.UID}").text)
        assert [each.text_content() for each in page.xpath("//dl[@id='facts']/div")][1:3] == [
            "Workshop, school or copyBonazza Antonio (bottega)",
            "Other attributionCanova Antonio",
        ]
        assert "creator" not in json.loads(page.findtext(".//script"))
        assert '"\'=1+1"' in client.get("/search.csv").text


def test_crawlers_get_every_record_and_no_facet(site):
    robots = RobotFileParser()
    robots.parse(site.get("/robots.txt").text.splitlines())
    (sitemap,) = robots.site_maps()
    (listing,) = etree.fromstring(site.get(sitemap).content).iterfind(".//{*}loc")
    urls = [each.text for each in etree.fromstring(site.get(listing.text).content).iterfind(".//{*}loc")]
    assert len(urls) == 25 and site.get(urls[0]).is_success
    assert all(robots.can_fetch("*", url) for url in [*urls, "/", "/oai?verb=Identify", "/image/1.jpg"])
    facets = html.fromstring(site.get("/").text).xpath("//aside//@href")
    assert not any(robots.can_fetch("*", url.removeprefix(".")) for url in [*facets, "/sparql?query=x", "/query"])


def test_markup_stays_text_and_the_image_shows(one, out, page):
    with scripted(lambda _: (200, PICTURE, {"Content-Type": "image/svg+xml"})) as (images, _):
        urls = ["--preview-url", images + "/{FTAN}", "--record-url", "javascript://x/%0Aalert(1)"]
        cli("load", one(SGTI=MARKUP, AUTN=MARKUP + "è", PVCC=MARKUP, FTAN="1"), "--store", out, *urls)
        with serving(out) as client:
            for path in ("/", "/browse/author", "/query?name=search-titles&text=<script>", f"/record/{build.UID}"):
                page.goto(client.url + path)
                assert MARKUP.lower() in page.inner_text("main").lower()
                assert page.locator("script:not([type$=json]), main b:not(#total), [href^=javascript]").count() == 0
            assert page.locator("img").evaluate("image => image.naturalWidth") == 40
            assert json.loads(page.text_content("script"))["name"] == MARKUP
            assert page.get_attribute("[property='og:title']", "content") == MARKUP
            page.locator("#facts a").nth(1).click()
            assert page.inner_text("h1").lower() == MARKUP + "è"


@slow
def test_a_record_with_thousands_of_authors_has_its_pages(write, out):
    authors = "".join(f"<AUT><AUTN>Autore {number}</AUTN></AUT>" for number in range(3000))
    iccd_pico.load(write(build.record(extra=f"<AU>{authors}</AU>")), out)
    with serving(out) as client:
        assert "Autore 0" in client.get("/").text and client.get("/search.csv").text.count("Autore ") == 3000
        assert len(set(re.findall(r"/agent/autore-\d+", client.get(f"/record/{build.UID}").text))) == 3000


@needs_linux
@slow
def test_a_page_that_never_ends_does_not_keep_the_server_from_stopping(store):
    with serving(store) as client:
        os.mkfifo(store / "committing")  # every request reads this file, and now waits for ever
        with pytest.raises(httpx.ReadTimeout):
            client.get("/", timeout=1)
        client.process.terminate()
        assert client.process.wait(60) == 0


def test_requests_are_logged_on_request(example_store):
    with serving(example_store, "--access-log") as client:
        client.get("/record/0999000002-0")
        assert '"GET /record/0999000002-0 HTTP/1.1" 200' in next(
            line for line in client.process.stdout if "GET" in line
        )


@slow
def test_a_nodes_page_searches_among_all_the_works_that_it_lists(one, tmp_path):
    found = "<LA><TCL>luogo di reperimento</TCL><PRV><PRVP>LU</PRVP><PRVC>Barga</PRVC></PRV></LA>"
    iccd_pico.load([one(1, "RA", found), one(2, "F", AUTN="Pialla Ugo", AUTS="bottega")], tmp_path / "s", options())
    with serving(tmp_path / "s") as site:
        for path, uid in ("municipality/barga_lu", "0900000001-0"), ("agent/pialla-ugo", "0900000002-0"):
            (link,) = html.fromstring(site.get(f"/record/{path}").text).xpath("//ul[@class='inline']//a[1]/@href")[:1]
            results = html.fromstring(site.get(link.replace("../../", "/")).text)
            assert set(results.xpath("//main//a[contains(@href, 'record/')]/@href")) == {f"./record/{uid}"}
