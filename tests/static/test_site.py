"""The public site as plain files."""

import gzip
import json
from urllib.parse import unquote

import pytest
import rdflib
from lxml import html
from rdflib.compare import isomorphic

import build
import iccd_pico
from servers import plain_files, serving
from support import EXAMPLES, cli, files_in, largest_file, needs_linux, options, readable, serious_faults, slow

ROOT_URL = "https://museo.example/catalogo/"
GIVEN = ["--public-url", ROOT_URL, "--repository-name", "Museo <&>", "--lang", "it"]


@pytest.fixture(scope="module")
def written(example_store, tmp_path_factory):
    folder = tmp_path_factory.mktemp("web") / "catalogo"
    done = cli("site", "--store", example_store, "-o", folder, *GIVEN)
    assert done.returncode == 0 and "OAI-PMH e SPARQL richiedono un server" in done.out
    return folder


def broken_links(folder):
    links = [
        (page, link)
        for page in folder.rglob("*.html")
        for link in html.fromstring(page.read_bytes()).xpath("//@href | //@src | //@action")
        if not link.startswith(("http", "data:", "#"))
    ]
    assert len(links) > 100
    return [(page, link) for page, link in links if not (page.parent / unquote(link)).is_file()]


def test_every_link_is_relative_and_names_a_file(written):
    assert broken_links(written) == []
    assert {"agent", "municipality", "collection", "material"} <= {each.name for each in (written / "record").iterdir()}


@slow
def test_the_files_say_what_the_server_does(written, example_store):
    with serving(example_store, *GIVEN) as site:
        for name in files_in(written):
            if name.startswith(("iiif/", "image/", "sitemap")) or (name.startswith("record/") and "html" not in name):
                assert site.get(name).content == (written / name).read_bytes() or site.get(name).json() == json.loads(
                    (written / name).read_bytes()
                ), name
        served = html.fromstring(site.get("/record/0999000002-0").text).find(".//main").text_content()
        dump = rdflib.Graph().parse(data=gzip.decompress(site.get("/dump.ttl.gz").content))
    page = html.fromstring((written / "record/0999000002-0/index.html").read_bytes())
    assert "".join(page.find(".//main").text_content().split()) == "".join(served.split())
    assert isomorphic(rdflib.Graph().parse(data=gzip.decompress((written / "dump.ttl.gz").read_bytes())), dump)
    assert "sparql" not in (written / "dataset.ttl").read_text("utf-8")


@slow
def test_a_second_run_changes_only_what_changed_and_leaves_nothing_withdrawn(store, out, write):
    def stamps():
        return {path: path.stat().st_mtime_ns for path in out.rglob("*") if path.is_file()}

    iccd_pico.write_site(store, out, public_url=ROOT_URL)
    (out / "CNAME").write_text("museo.example")
    before = stamps()
    summary = iccd_pico.write_site(store, out, public_url=ROOT_URL)
    assert (summary.changed, summary.removed) == (0, 0) and stamps() == before
    iccd_pico.remove("0999000002-0", store)
    iccd_pico.write_site(store, out, public_url=ROOT_URL)
    assert stamps()[out / "record/0599000009-0/index.html"] == before[out / "record/0599000009-0/index.html"]
    assert not any(b"sottocoppa" in readable(content) for content in files_in(out).values())
    (out / "CNAME").unlink()
    iccd_pico.write_site(store, out.with_name("fresh"), public_url=ROOT_URL)
    assert files_in(out) == files_in(out.with_name("fresh")) and len(list(out.glob("image/*"))) == 18


@slow
def test_many_records_are_paged_and_come_out_the_same_with_workers(write, tmp_path):
    iccd_pico.load(write(build.many(520, AUTN="Ζεῦξις", MTC="legno")), tmp_path / "store", options())
    for jobs in 1, 2:
        iccd_pico.write_site(tmp_path / "store", tmp_path / str(jobs), jobs=jobs)
    assert files_in(tmp_path / "1") == files_in(tmp_path / "2") and broken_links(tmp_path / "1") == []
    for folder in "record/agent/ζευξισ", "browse/material/legno":
        pages = (html.fromstring(each.read_bytes()) for each in (tmp_path / "1" / folder).iterdir())
        assert len({link for page in pages for link in page.xpath("//main//ol//@href")}) == 520


@slow
def test_a_foreign_folder_and_a_restricted_store_are_refused(example_store, write, out):
    mine = write("mine", "index.html")
    assert "Choose a new folder" in cli("site", "--store", example_store, "-o", mine.parent).text
    assert mine.read_text() == "mine"
    cli("load", EXAMPLES / "restricted.xml", "--store", out.with_name("store"), "--include-restricted")
    done = cli("site", "--store", out.with_name("store"), "-o", out)
    assert done.returncode == 2 and "only for publishing" in done.text and not out.exists()


def test_without_an_address_the_site_says_what_it_lacks(example_store, out):
    said = " ".join(each.en for each in iccd_pico.write_site(example_store, out, lang="en").notices)
    assert "no IIIF and no sitemap" in said and broken_links(out) == []


@pytest.mark.parametrize("width", [360, 1280])
def test_it_is_searched_under_a_sub_path_and_browsed_from_a_disk(width, written, page):
    page.set_viewport_size({"width": width, "height": 700})
    with plain_files(written.parent) as url:
        page.goto(f"{url}/catalogo/")
        assert serious_faults(page) == []
        page.get_by_role("searchbox").fill("dipinti")
        page.keyboard.press("Enter")
        page.get_by_role("link", name="Santa Lucia").wait_for()
        assert serious_faults(page) == [] and page.evaluate("document.documentElement.scrollWidth") == width
        page.wait_for_function("() => [...document.images].some(image => image.naturalHeight)")
        results, filters = (page.locator(each).bounding_box() for each in (".hits", "#facets"))
        assert results["y"] < filters["y"] or results["x"] < filters["x"]
        page.get_by_role("link", name="sec. XV", exact=True).click()
        page.get_by_role("link", name="Secolo: sec. XV ×").wait_for()
        assert page.get_by_role("link", name="Santa Lucia").count() == 0
        page.get_by_role("link", name="ritratto di gentildonna").click()
        assert page.url == f"{url}/catalogo/record/0999000003-0/index.html"
        page.go_back()
        page.get_by_role("link", name="Secolo: sec. XV ×").wait_for()
        assert page.input_value("[name=q]") == "dipinti"
        assert all(each.startswith(f"{url}/catalogo/") for each in page.requested)
    page.goto((written / "index.html").as_uri())
    page.get_by_role("link", name="calice").first.click()
    page.wait_for_function("() => document.querySelector('.pictures img')?.naturalHeight > 0")


def test_only_the_sites_own_files_are_deleted(store, out, tmp_path):
    logo = tmp_path / "museo.svg"
    logo.write_text("<svg/>")
    iccd_pico.write_site(store, out, public_url=ROOT_URL, logo=logo)
    names = "robots.txt logo.psd logo.png image/x.jpg record/.htaccess record/notes.xml browse/mine/index.html"
    theirs = dict.fromkeys([*names.split(), "sitemap-9.xml", "pagefind/mine.css", "iiif/x.json"], b"mine")
    for name, content in theirs.items():
        (out / name).parent.mkdir(exist_ok=True)
        (out / name).write_bytes(content)
    iccd_pico.write_site(store, out, public_url=ROOT_URL, logo=logo)
    iccd_pico.remove([each.name for each in (out / "record").glob("*-[0-9]")], store)
    for folder in out, tmp_path / "fresh":
        iccd_pico.write_site(store, folder)
    assert files_in(out) == files_in(tmp_path / "fresh") | theirs


def test_a_name_too_long_for_a_file_is_shortened(store, out, one):
    iccd_pico.load(one(LDCM="館" * 92, MTC="銀" * 95, OGTD="杯/" * 48), store, options())
    iccd_pico.write_site(store, out)
    assert broken_links(out) == []


@slow
@needs_linux
def test_on_a_full_disk_what_must_go_goes_first_and_a_rerun_works(store, out):
    command = "site", "--store", store, "-o", out
    for room in 0, 5:
        assert cli(*command, preexec_fn=largest_file(room)).returncode == 2
    assert cli(*command).returncode == 0
    iccd_pico.remove("0999000002-0", store)
    assert cli(*command, "--repository-name", "Altro", preexec_fn=largest_file(40_000)).returncode == 2
    assert not list(out.glob("record/0999000002*"))
    assert cli(*command).returncode == 0 and broken_links(out) == []
