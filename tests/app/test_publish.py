"""From an export to a public site, and back again with a corrected one."""

import csv
import io
import re
import zipfile
from urllib.parse import unquote, urljoin

import pytest
import rdflib
from lxml import etree, html

import build
from app_client import checked, finished, running, unzipped
from servers import plain_files, serving
from support import EXAMPLES, cli, files_in, readable, sample, serious_faults, slow

SITE = {"public_url": "www.museo.example/catalogo", "repository_name": "Museo <civico>", "data_licence": "CC0"}
ROOT = "https://www.museo.example/catalogo/"


def package(profile=1, photograph=None):
    """The example package, in which the chalice has a street of its own."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files_in(EXAMPLES / "package").items():
            if name == "chalice.xml":
                data = data.replace(b"via dei Melograni", b"vicolo Nascosto").replace(
                    b">1</ADSP>", b">%d</ADSP>" % profile
                )
            archive.writestr(name, photograph if photograph and name == "0999000002.jpg" else data)
    return content.getvalue()


def published(app, destination, **answers):
    finished(app, f"publish/{destination}", **answers)
    return html.fromstring(app.get(f"publication/{destination}").text)


def test_from_a_package_to_a_site_and_to_a_stricter_one(page, write, tmp_path):
    def sound(heading):
        page.get_by_role("heading", name=heading).first.wait_for()
        assert serious_faults(page) == []

    def take_the_site(folder):
        page.get_by_role("button", name="Make the files").click()
        sound("Records ready to publish: 10")
        with page.expect_download() as download:
            page.get_by_role("link", name="Download the site").click()
        zipfile.ZipFile(download.value.path()).extractall(folder)
        return list(map(readable, files_in(folder).values()))

    def go_to_the_questions():
        sound("All 10 records pass")
        page.get_by_role("link", name="Choose where to publish").click()
        sound("Where do you want to publish?")
        page.get_by_role("link", name="The museum's web space").click()
        sound("The museum's web space")

    with running(tmp_path / "temporary") as app:
        page.goto(app.url)
        page.get_by_label("keep them in a folder").fill(str(tmp_path / "lavoro"))
        page.get_by_role("button", name="Keep my work there").click()
        assert "restricted data" in page.inner_text("#kept")
        page.set_input_files("#files", write(package(), "export.zip"))
        go_to_the_questions()
        page.get_by_label("The address that the site").fill(SITE["public_url"])
        page.get_by_label("The museum's name").fill(SITE["repository_name"])
        page.get_by_label("The licence of the data").select_option("CC0")
        page.set_input_files("#logo", EXAMPLES / "package/0599000011.jpg")
        first = take_the_site(tmp_path / "web/catalogo")
        page.get_by_role("button", name="Quit").click()
        assert app.process.wait(30) == 0
    with plain_files(tmp_path / "web") as url:
        page.goto(f"{url}/catalogo/")
        page.get_by_role("searchbox").fill("calici")
        page.keyboard.press("Enter")
        page.locator(".hits").get_by_role("link", name="calice").click()
        with page.expect_response(re.compile(r"/image/\w+\.jpg")) as large:
            page.get_by_role("link", name="See it large").click()
        image = (tmp_path / "web" / large.value.url.removeprefix(url + "/")).read_bytes()
    assert (
        image in first and any(b"Nascosto" in each for each in first) and (tmp_path / "web/catalogo/logo.jpeg").exists()
    )
    with running(tmp_path / "temporary") as app:
        page.goto(app.url)
        page.get_by_role("button", name="Go on with").click()
        sound("All 10 records pass")
        page.get_by_role("link", name="Files").click()
        sound("Files taken so far")
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Replace export.zip").click()
        chooser.value.set_files(write(package(3), "corretto.zip"))
        go_to_the_questions()
        second = take_the_site(tmp_path / "again")
        assert page.locator("#changes summary b").all_inner_texts() == ["0", "1", "0"]
    assert image not in second and not any(b"Nascosto" in each for each in second) and len(second) > 100


def test_each_destination_gives_what_it_promises(app, tmp_path):
    checked(app, {"export.zip": package()})
    assert "has a star" in app.post("publish/site", data={}).text
    assert "colour must be" in published(app, "site", **SITE, colour="rosso").findtext(".//p[@role='alert']")

    made = published(app, "culturaitalia", **SITE)
    pico, site = (unzipped(app.get(f"download/{name}.zip").content) for name in ("culturaitalia", "sito"))
    chalice = etree.fromstring(pico["pico/0999000002-0.xml"])
    assert made.findtext(".//h1") == "Records ready to publish: 10" and len(pico) == 13
    table = list(csv.DictReader(pico["records.csv"].decode("utf-8-sig").splitlines(), delimiter=";"))
    assert len(table) == 10 and all(row["preview"].removeprefix(ROOT) in site for row in table)
    assert "pico:materialAndTechnique" in pico["mappatura.html"].decode() and "--" not in made.text_content()
    assert chalice.findtext("{*}preview").removeprefix(ROOT) in site
    assert f"URL={ROOT}record/0999000002-0" in "".join(chalice.itertext()) and "record/0999000002-0/index.html" in site

    published(app, "europeana", **SITE, data_provider="Museo", provider="CulturaItalia", rights="CC0")
    assert len(unzipped(app.get("download/europeana.zip").content)) == 10

    published(app, "researchers", **SITE, data_provider="Museo", all_fields="1")
    graphs = unzipped(app.get("download/researchers.zip").content)
    assert list(graphs) == ["records.ttl", "records.jsonld", "records.arco.ttl", "dataset.ttl"]
    parsed = [
        rdflib.Graph().parse(data=data, format="json-ld" if "json" in name else "ttl") for name, data in graphs.items()
    ]
    assert set(parsed[0]) == set(parsed[1]) and b"ip:group" in graphs["records.ttl"] and len(parsed[3]) > 20

    assert "e-mail" in published(app, "server", **SITE, admin_email="museo").get_element_by_id("fault-admin_email").text
    published(app, "site")
    assert not any(b"ip:group" in each for each in unzipped(app.get("download/sito.zip").content).values())

    contacts = 'via "Uno" \\ 1\nLucca'
    published(app, "server", **SITE, admin_email="a@museo.example", contacts=contacts, lang="it")
    zipfile.ZipFile(io.BytesIO(app.get("download/server.zip").content)).extractall(tmp_path / "server")
    with serving(tmp_path / "server/store", "--config", tmp_path / "server/museo.toml") as served:
        assert "Museo &lt;civico&gt;" in served.get("/").text and "\\ 1\nLucca" in served.get("/").text
        assert served.get("/sparql", params={"query": "ASK { ?r ip:imageCount 1 }"}).json()["boolean"]


@slow
def test_no_heading_says_ready_of_example_org_or_of_nothing(app):
    verdict = checked(app, {"a.xml": build.many(2)})
    headings = [verdict.findtext(".//h1"), published(app, "researchers").findtext(".//h1")]
    app.post("remove", data={"name": "a.xml"})
    checked(app, {"b.xml": build.record(OGTD=None)})
    empty = published(app, "site", **SITE)
    assert not any("ready" in each for each in headings) and "not yours" in headings[1]
    assert empty.findtext(".//h1") == "No record qualifies" and not empty.xpath("//a[@class='button']")


def titles(app):
    return sorted(html.fromstring(app.get("records").text).xpath("//ol//h2/a/text()"))


@slow
@pytest.mark.parametrize("name", sample(["corretto.xml", "a.xml"], 2))
@pytest.mark.parametrize(
    ("choice", "left", "gone"), [("records", ["nuovo", "soggetto 2"], "0"), ("file", ["nuovo"], "1")]
)
def test_a_corrected_export_is_offered_as_the_replacement(name, choice, left, gone, app, write):
    checked(app, {"a.xml": build.many(2)})
    published(app, "researchers")
    app.get("download/researchers.zip")
    (offer,) = checked(app, {name: build.record(SGTI="nuovo")}).find_class("offer")
    assert offer.xpath(".//li/b/text()") == ["0", "1", "0", "0", "1"] and app.get("publish").url == app.url
    verdict = finished(app, "settle", **offer.fields, choice=choice)
    assert titles(app) == left and not verdict.find_class("offer") and "uid-clash" not in verdict.text_content()
    assert published(app, "researchers").xpath("//*[@id='changes']//b/text()") == ["0", "1", gone]


@slow
def test_a_second_file_of_the_same_name_is_kept_until_the_user_decides(app):
    checked(app, {"a.xml": build.record(1, SGTI="uno")})
    (offer,) = checked(app, {"a.xml": build.record(2, SGTI="due")}).find_class("offer")
    assert titles(app) == ["due", "uno"] and offer.fields["newer"] == "a (2).xml"
    assert not finished(app, "settle", **offer.fields, choice="both").find_class("offer")


@slow
def test_a_removed_files_records_go_even_while_another_is_unreadable(app):
    checked(app, {"a.xml": build.record(1), "b.xml": build.record(2)})
    published(app, "researchers")
    app.post("remove", data={"name": "b.xml"})
    checked(app, {"c.xml": "<schede><"})
    assert "Records in it: 1." in published(app, "researchers").get_element_by_id("counts").text


def test_work_is_kept_only_in_a_folder_of_its_own_and_by_one_app(app, write, tmp_path):
    checked(app, {"a.xml": build.record(ADSP=None, LDCU="via Aperta")})
    finished(app, "answer", format="pico", assume_profile="1")
    for wrong in write("mio", "nota.txt").parent, "relativa":
        assert finished(app, "keep", folder=str(wrong)).findtext(".//p[@role='alert']").startswith(str(wrong))
    finished(app, "keep", folder=str(tmp_path / "lavoro"))
    assert "another window" in cli("app", "--no-browser", "--folder", tmp_path / "lavoro").text
    app.post("clear")
    assert finished(app, "keep", folder=str(tmp_path / "lavoro")).xpath(
        "//*[@id='assume_profile']/*[@selected]/@value"
    ) == ["1"]
    assert b"via Aperta" in unzipped(app.get("iccd-pico.zip").content)[f"pico/{build.UID}.xml"]


@slow
@pytest.mark.parametrize("address", ["www.museo.example", "museo.example/a/index.html", "museo.example/?p=4", "a b"])
def test_an_address_that_would_break_the_site_is_refused(address, app):
    checked(app, {"a.xml": build.record()})
    form = published(app, "site", **SITE | {"public_url": address})
    assert form.get_element_by_id("fault-public_url").text and form.get_element_by_id("public_url").value == address


@slow
def test_each_place_keeps_its_address_and_knows_what_was_withdrawn(app):
    checked(app, {"a.xml": build.record(1), "b.xml": build.record(2)})
    published(app, "culturaitalia", **SITE)
    server = {"repository_name": "Museo", "admin_email": "a@museo.example", "public_url": "dati.museo.example"}
    published(app, "server", **server)
    app.post("remove", data={"name": "b.xml"})
    finished(app)
    assert ROOT[:-1] in published(app, "culturaitalia").text_content()
    assert unzipped(app.get("download/culturaitalia.zip").content)["ritirate.csv"].split()[1:] == [b'"0900000002-0"']


@slow
def test_europeana_counts_the_records_with_no_image_and_no_link_of_its_site_is_dead(app):
    finished(app, "examples")
    made = published(app, "europeana", public_url=ROOT, data_provider="Museo", provider="Tutti", rights="CC0")
    site = unzipped(app.get("download/sito.zip").content)
    assert (
        "no image: 15" in made.get_element_by_id("no-image").text and "· Museo</title>".encode() in site["index.html"]
    )
    for name, content in site.items():
        for link in html.fromstring(content).xpath("//a/@href") if name.endswith(".html") else ():
            target = urljoin(ROOT + name, link).partition("#")[0]
            path = unquote(target.removeprefix(ROOT))
            assert not target.startswith(ROOT) or {path, f"{path.rstrip('/')}/index.html".lstrip("/")} & site.keys()


@slow
def test_a_new_photograph_replaces_the_old_and_a_pdf_replaces_nothing(app):
    def with_photograph(name):
        return {"export.zip": package(photograph=(EXAMPLES / "package" / name).read_bytes())}

    def preview():
        published(app, "culturaitalia", **SITE)
        chalice = unzipped(app.get("download/culturaitalia.zip").content)["pico/0999000002-0.xml"]
        return etree.fromstring(chalice).findtext("{*}preview")

    checked(app, with_photograph("0999000002.jpg"))
    before = preview()
    (offer,) = checked(app, with_photograph("0599000011.jpg")).find_class("offer")
    finished(app, "settle", **offer.fields, choice="records")
    assert preview() != before
    finished(app, "undo")
    finished(app, "settle", **offer.fields, choice="discard")
    app.put("upload", params={"name": "lettera.pdf"}, content=b"%PDF-1.4")
    (offer,) = finished(app, replaced="export.zip").find_class("offer")
    finished(app, "settle", **offer.fields, choice="file")
    finished(app, "settle", **offer.fields, choice="discard")
    assert preview() == before
