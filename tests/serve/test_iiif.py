import io
import json
import subprocess
import tarfile

import jsonschema
import pytest
from lxml import etree
from PIL import Image

import iccd_pico
from iccd_pico.pages import iiif as iiif_documents
from servers import scripted, serving
from support import EXAMPLES, SHARED, heavy_program, needs_shared, options

MANIFEST = "/iiif/0999000002-0/manifest.json"
MIRADOR = "mirador@4.0.0"


def service_of(manifest):
    return manifest["items"][0]["items"][0]["items"][0]["body"]["service"][0]["id"]


@needs_shared
def test_the_collection_and_every_manifest_follow_the_schema(example_store):
    schema = json.loads((SHARED / "iiif/presentation-3.0.schema.json").read_bytes())
    validator = jsonschema.Draft7Validator(schema)
    with serving(example_store, "--rights", "CC0") as site:
        collection = site.get("/iiif/collection.json").json()
        manifests = [site.get(each["id"]).json() for each in collection["items"]]
    assert len(manifests) == 10 and all(each["rights"].endswith("/zero/1.0/") for each in manifests)
    assert [error.message for each in (collection, *manifests) for error in validator.iter_errors(each)] == []


def test_an_image_is_served_in_each_size_that_its_service_names(site):
    answer = site.get(MANIFEST)
    assert answer.headers["access-control-allow-origin"] == "*" and answer.json()["label"] == {"it": ["calice"]}
    service = service_of(answer.json())
    information = site.get(service, follow_redirects=True).json()
    sizes = {f"{each['width']},{each['height']}": (each["width"], each["height"]) for each in information["sizes"]}
    for name, size in (sizes | {"max": (information["width"], information["height"])}).items():
        assert Image.open(io.BytesIO(site.get(f"{service}/full/{name}/0/default.jpg").content)).size == size
    assert len(sizes) == 2 and site.get(f"{service}/full/7,7/0/default.jpg").status_code == 404


def test_a_withheld_or_removed_image_is_in_none_of_it(store, write):
    with serving(
        store, "--data-provider", "Museo", "--provider", "Rete", "--rights", "CC0", "--public-url", "https://m.example"
    ) as site:
        edm = site.get("/oai?verb=GetRecord&metadataPrefix=edm&identifier=oai:example.org:0999000002-0").content
        assert etree.fromstring(edm).xpath("//*[local-name()='isReferencedBy']/@*") == ["https://m.example" + MANIFEST]
        service = service_of(site.get(MANIFEST).json()).removeprefix("https://m.example")
        chalice = (EXAMPLES / "package/chalice.xml").read_text("utf-8")
        iccd_pico.load(write(chalice.replace(">1</ADSP>", ">3</ADSP>")), store, options())
        gone = MANIFEST, f"{service}/info.json", f"{service}/full/max/0/default.jpg"
        assert {site.get(each).status_code for each in gone} == {404}
        assert "0999000002" not in site.get("/iiif/collection.json").text


def test_a_large_collection_comes_in_parts(example_store, out, monkeypatch):
    monkeypatch.setattr(iiif_documents, "MANIFESTS_A_PAGE", 4)
    iccd_pico.write_site(example_store, out, public_url="https://museo.example", jobs=1)
    whole, *parts = (json.loads((out / f"iiif/collection{each}.json").read_bytes()) for each in ("", "-1", "-2", "-3"))
    assert [each["id"] for each in whole["items"]] == [each["id"] for each in parts]
    assert [len(each["items"]) for each in parts] == [4, 4, 2]


@pytest.fixture
def mirador(tmp_path):
    subprocess.run([heavy_program("npm"), "pack", "--silent", MIRADOR], cwd=tmp_path, check=True, capture_output=True)
    with tarfile.open(next(tmp_path.glob("*.tgz"))) as package:
        return package.extractfile("package/dist/mirador.min.js").read()


def test_mirador_on_another_origin_opens_a_manifest(mirador, site, page):
    settings = json.dumps({"id": "viewer", "windows": [{"manifestId": site.url + MANIFEST}]})
    viewer = '<meta charset="utf-8"><div id="viewer"></div><script src="m.js"></script>'
    viewer += f"<script>Mirador.viewer({settings})</script>"
    files = {"/": (viewer.encode(), "text/html"), "/m.js": (mirador, "text/javascript")}

    def answer(request):
        content, media_type = files.get(request.path, (b"", "text/plain"))
        return 200, content, {"Content-Type": media_type}

    with scripted(answer) as (url, _):
        with page.expect_response("**/full/*/0/default.jpg") as image:
            page.goto(url)
        assert image.value.ok
        page.get_by_role("heading", name="calice").wait_for()
