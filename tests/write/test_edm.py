import csv
import json
import re

import pyshacl
import pytest
import rdflib
from lxml import etree
from PIL import Image
from rdflib import OWL, RDF, RDFS
from sickle import Sickle

import build
import iccd_pico
from iccd_pico.graph.turtle import Rendered
from iccd_pico.run.setup import Setup
from iccd_pico.store.embedded.catalogue import reading
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.write.records import edm_xml
from servers import serving
from support import EXAMPLES, ROOT, SHARED, cli, files_in, needs_shared, options, slow

WHO = {"data_provider": "Museo <&>", "provider": "CulturaItalia", "rights": "CC-BY-4.0"}
FLAGS = [part for name, value in WHO.items() for part in ("--" + name.replace("_", "-"), value)]
PUBLIC = "https://catalogo.museo.example"
PREVIEW = "https://museo.example/{FTAN}.jpg"


def convert(inputs, out, **given):
    summary = iccd_pico.convert(inputs, out, options(**WHO | {"public_url": PUBLIC} | given), formats=["edm", "pico"])
    return files_in(out / "edm"), summary


def values(document, name):
    found = etree.fromstring(document).iterfind(f".//{{*}}{name}")
    return [each.get(f"{{{RDF}}}resource") or each.text for each in found]


def tiers(out):
    rows = csv.DictReader((out / "report.csv").read_text("utf-8-sig").splitlines(), delimiter=";")
    return {row["UID"]: found[1] for row in rows if (found := re.search("metadata tier: (.)", row["message"]))}


def violates(document, shapes, extra=(), allow_warnings=True):
    data = rdflib.Graph().parse(data=document, format="xml")
    data += extra
    return not pyshacl.validate(data, shacl_graph=shapes, allow_warnings=allow_warnings)[0]


@pytest.fixture(scope="module")
def europeana():
    """Its schema, and its shapes with what they inherit copied onto them."""
    folder = SHARED / "xsd/edm"
    shapes = rdflib.Graph().parse(folder / "edm_ext_shacl_shapes.ttl")
    for shape, kind in list(shapes.subject_objects(RDF.type)):
        for above in list(shapes.transitive_objects(kind, RDFS.subClassOf)):
            if name := shapes.value(above, OWL.onProperty):
                shapes.add((shape, name, shapes.value(above, OWL.hasValue)))
    classes = rdflib.Graph().parse(folder / "edm_ext_class_definitions.ttl")
    return etree.XMLSchema(file=str(folder / "EDM.xsd")), lambda document, **how: violates(
        document, shapes, classes, **how
    )


@needs_shared
def test_every_real_record_passes_europeanas_schema_and_shapes_and_reaches_tier_c(europeana, out):
    schema, breaks_shapes = europeana
    inputs = [SHARED / "records" / name for name in ("real", "types", "other", "tables", "cases", "pico")]
    documents, summary = convert(inputs, out, preview_url=PREVIEW)
    assert len(documents) == summary.written > 60
    for document in documents.values():
        schema.assertValid(etree.fromstring(document))
        assert not breaks_shapes(document) and not re.search(rb"\b[A-Z]{3,5}=", document)
    placed = [name[:-4] for name, text in documents.items() if values(text, "created") and values(text, "Place")]
    assert len(placed) > 30 and {tiers(out)[uid] for uid in placed} == {"C"}


@pytest.fixture(scope="module")
def chalice(tmp_path_factory):
    return convert(EXAMPLES, tmp_path_factory.mktemp("edm"))[0]["0999000002-0.xml"].decode()


@needs_shared
def test_a_broken_record_fails_europeanas_schema_and_shapes(europeana, chalice):
    schema, breaks_shapes = europeana
    assert schema.validate(etree.fromstring(chalice.encode())) and not breaks_shapes(chalice)
    assert not schema.validate(etree.fromstring(chalice.replace("dc:title", "dcterms:rightsHolder").encode()))
    assert breaks_shapes(chalice.replace("<edm:begin>", f'<edm:begin rdf:datatype="{rdflib.XSD.integer}">'))


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        *((f"<{name}\\b.*", "") for name in ("edm:type", "dc:title", "edm:dataProvider", "edm:provider", "edm:rights")),
        ("<edm:(isShownAt|isShownBy).*", ""),
        ("<edm:aggregatedCHO.*", ""),
        ("<(dc:subject|dc:type|dcterms:spatial).*", ""),
        (">IMAGE<", ">OBJECT<"),
        ("dcterms:extent", "dcterms:rightsHolder"),
        ("http://creativecommons", "https://creativecommons"),
        ("(<edm:currentLocation.*)", r"\1<edm:currentLocation>altrove</edm:currentLocation>"),
        *((f"<edm:{name}>", f'<edm:{name} rdf:datatype="{rdflib.XSD.integer}">') for name in ("begin", "end")),
    ],
)
def test_each_of_our_rules_bites(pattern, replacement, chalice):
    shapes = rdflib.Graph().parse(ROOT / "shapes/edm.ttl")
    assert not violates(chalice, shapes) and violates(re.sub(pattern, replacement, chalice), shapes)


def test_only_a_persons_own_work_has_him_as_its_creator(write, out):
    master = {"AUTN": "Bonazza Antonio", "AUTA": "1698/ 1763"}
    records = build.record(1, **master, AAT="Canova Antonio"), build.record(2, **master, AUTS="bottega")
    documents, _ = convert(write(build.document(*records)), out)
    own, workshop = documents["0900000001-0.xml"], documents["0900000002-0.xml"]
    assert values(own, "creator") == ["https://example.org/iccd/agent/bonazza-antonio_1698-1763"]
    assert (values(own, "dateOfBirth"), values(own, "description")) == (
        ["1698"],
        ["altra attribuzione: Canova Antonio"],
    )
    assert (values(workshop, "creator"), values(workshop, "contributor")) == ([], ["Bonazza Antonio (bottega)"])


@pytest.mark.parametrize(
    ("given", "written"),
    [
        ("cc by-nc-sa 4.0", "creativecommons.org/licenses/by-nc-sa/4.0/"),
        (" https://creativecommons.org/licenses/by-sa/4.0/deed.it ", "creativecommons.org/licenses/by-sa/4.0/"),
        ("creativecommons.org/licenses/by/3.0/it/legalcode", "creativecommons.org/licenses/by/3.0/it/"),
        (
            "https://creativecommons.org/publicdomain/zero/1.0?ref=chooser-v1",
            "creativecommons.org/publicdomain/zero/1.0/",
        ),
        ("CC0-1.0", "creativecommons.org/publicdomain/zero/1.0/"),
        ("Public Domain Mark", "creativecommons.org/publicdomain/mark/1.0/"),
        ("https://rightsstatements.org/page/InC-OW-EU/1.0/?language=it", "rightsstatements.org/vocab/InC-OW-EU/1.0/"),
        ("noc-oklr", "rightsstatements.org/vocab/NoC-OKLR/1.0/"),
    ],
)
def test_rights_are_written_as_europeana_accepts_them(given, written, one, out):
    (document,) = convert(one(), out, rights=given)[0].values()
    assert values(document, "rights") == ["http://" + written]


@pytest.mark.parametrize("given", ["MIT", "CC-BY-5.0", "CC-BY-SA-ND", "http://rightsstatements.org/vocab/NKC/1.0/"])
def test_other_rights_are_refused_with_the_list(given, one, out):
    with pytest.raises(iccd_pico.SetupError, match="InC-EDU"):
        convert(one(), out, rights=given)


def test_edm_says_what_it_needs_and_is_never_restricted(one, out):
    assert "needs --provider, --rights" in cli("convert", one(), "-o", out, "-f", "edm", *FLAGS[:2]).text
    assert cli("convert", one(), "-o", out, "-f", "edm", *FLAGS, "--include-restricted").returncode == 2


def test_tiers_advice_and_a_record_with_no_link(write, out):
    placed, dated = {"PVCC": "Lucca", "PVCP": "LU", "FTAN": "1"}, {"DTZG": "sec. XVI"}
    fields = [placed | dated, placed, {"FTAN": "1", "MTC": "legno"} | dated, {"FTAN": "1"}, {}]
    records = write(build.document(*(build.record(n, **each) for n, each in enumerate(fields, 1))))
    documents, summary = convert(records, out, public_url=None, preview_url=PREVIEW)
    assert (len(documents), summary.written, list(tiers(out).values())) == (4, 5, ["C", "C", "C", "A"])
    assert any("Left out of EDM: it has no link" in kind.text.en for kind in summary.kinds)
    advice = json.loads((out / "summary.json").read_text("utf-8"))["edm"]["advice"]
    assert "1 record lacks a date" in advice and advice[0] in (out / "report.html").read_text("utf-8")
    (out / "edm/mine.txt").write_text("mine")
    iccd_pico.convert(records, out)
    assert list(files_in(out / "edm")) == ["mine.txt"]


@slow
def test_a_harvest_gives_the_same_documents_and_no_withheld_value(tmp_path, out, one):
    store = tmp_path / "store"
    cli("load", EXAMPLES, one(FTAN="1"), "--store", store, "--preview-url", PREVIEW)
    documents, _ = convert([EXAMPLES, one(FTAN="1")], out, public_url=None, preview_url=PREVIEW)
    with serving(store, *FLAGS, "--page-size", 4) as site:
        provider = Sickle(site.url + "/oai")
        records = list(provider.ListRecords(metadataPrefix="edm"))
        names = [record.header.identifier.rpartition(":")[2] + ".xml" for record in records]
        assert sorted(names) == sorted(documents) and 8 < len(names) < 26
        for name in names:
            page = site.get(f"/oai?verb=GetRecord&metadataPrefix=edm&identifier=oai:example.org:{name[:-4]}")
            assert documents[name].partition(b"\n")[2] in page.content
        cli("load", one(FTAN="1", ADSP=2), "--store", store, "--preview-url", PREVIEW)
        about = f"identifier=oai:example.org:{build.UID}"
        assert "cannotDisseminateFormat" in site.get(f"/oai?verb=GetRecord&metadataPrefix=edm&{about}").text
        assert "edm" not in site.get(f"/oai?verb=ListMetadataFormats&{about}").text
        changes = provider.ListIdentifiers(metadataPrefix="edm", **{"from": "2000-01-01"})
        assert [header.deleted for header in changes if header.identifier.endswith(build.UID)] == [True]
    with serving(store, *FLAGS, "--public-url", PUBLIC, "--page-size", 4) as site:
        text = "".join(record.raw for record in Sickle(site.url + "/oai").ListRecords(metadataPrefix="edm"))
        assert text.count("<edm:isShownAt") == 26 and "ritratto di gentildonna" in text
        assert "Riservat" in (EXAMPLES / "restricted.xml").read_text("utf-8") and "Riservat" not in text
    with serving(store) as site:
        assert "edm" not in site.get("/oai?verb=ListMetadataFormats").text


@needs_shared
@pytest.mark.parametrize("base", [[], ["--base", f"{PUBLIC}/record/"]])
def test_the_set_ups_of_the_manual_draw_not_even_a_warning_from_europeana(base, europeana, tmp_path):
    cli("load", EXAMPLES, "--images", "--store", tmp_path, *FLAGS, "--public-url", PUBLIC, *base)
    with serving(tmp_path) as site:
        listed = etree.fromstring(site.get("/oai?verb=ListRecords&metadataPrefix=edm").content)
    documents = list(map(etree.tostring, listed.iterfind(".//{*}RDF")))
    (with_images,) = [each for each in documents if b"iiif/0999000002-0/manifest.json" in each]
    assert not europeana[1](with_images, allow_warnings=False)
    assert not any(map(europeana[1], documents[:5]))


@slow
def test_a_port_that_europeana_refuses_gets_a_warning_and_no_edm(one, out, tmp_path):
    assert convert(one(), out, rights="CC-BY-3.0-IT")[0]
    documents, summary = convert(one(), out, rights="CC-BY-1.0-IT")
    assert (documents, summary.written) == ({}, 1) and "--rights" in (out / "report.csv").read_text("utf-8")
    iccd_pico.load(one(), tmp_path / "store", options(**WHO | {"rights": "CC-BY-1.0-IT"}))
    assert iccd_pico.load(one(2), tmp_path / "store", options()).written == 1
    with serving(tmp_path / "store") as site:
        assert site.get(f"/record/{build.UID}").is_success


@pytest.mark.parametrize(("side", "is_tier_0"), [(316, True), (317, False)])
def test_an_image_under_a_tenth_of_a_megapixel_is_in_content_tier_0(side, is_tier_0, one, tmp_path):
    path = one(FTAN="A1")
    Image.new("RGB", (side, side)).save(path.parent / "A1.png")
    given = options(**WHO, public_url=PUBLIC)
    iccd_pico.load(path.parent, tmp_path / "store", given, images=True)
    with reading(StoreFolder(tmp_path / "store")) as catalogue:
        record = Rendered(catalogue.index.get(build.UID), catalogue.base)
    (finding,) = edm_xml.FORMAT.write([record], Setup(given).context).findings
    assert ("content tier 0" in finding.message.en) == is_tier_0


@pytest.mark.parametrize("type_", ["OA", "RA"])
def test_a_work_of_comparison_and_a_photographs_code_are_no_references(type_, one, out, write):
    books = [("di confronto", "Diderot D.", 1759), ("bibliografia specifica", "Pialla U.", 1990)]
    cited = "".join("<BIB><BIBX>{}</BIBX><BIBA>{}</BIBA><BIBD>{}</BIBD></BIB>".format(*each) for each in books)
    path = one(1, type_, f"<DO><FTA><FTAN>ES 1</FTAN></FTA>{cited}</DO>")
    assert values(convert(path, out)[0][f"{build.UID}.xml"], "isReferencedBy") == ["Pialla U. (1990)"]
    pico = (out / f"pico/{build.UID}.xml").read_bytes()
    assert (b"Diderot" in pico) == (type_ == "OA")  # ICCD's own table decides its PICO
    assert b"ES 1" not in convert(write(pico), out)[0][f"{build.UID}.xml"]
