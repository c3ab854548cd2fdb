"""PICO and RDF as input."""

import pytest
import rdflib
from lxml import etree

import build
import iccd_pico
from build import UID
from servers import scripted
from support import REGISTRY, SHARED, URLS, cli, elements, files_in, needs_shared, options, pico, read, slow, texts

SOURCES = ["pico", "records.ttl", "records.jsonld", "records.nt", "records.rdf"]
FORMATS = ["pico", "ttl", "jsonld", "nt", "rdfxml"]


@pytest.mark.parametrize("source", SOURCES)
def test_our_output_gives_the_same_pico_again(source, converted, out):
    iccd_pico.convert(converted / source, out, options())
    assert files_in(out / "pico") == files_in(converted / "pico")


def assert_round_trips(inputs, out):
    iccd_pico.convert(inputs, out, options(**URLS), formats=FORMATS)
    for source in SOURCES:
        assert {f"{uid}.xml": text for uid, text in pico(out / source).items()} == files_in(out / "pico")


def test_every_row_survives_the_round_trip(write, out):
    records = (build.full_record(number, type_) for number, type_ in enumerate(REGISTRY.by_type, 1))
    assert_round_trips(write(build.document(*records)), out)


@needs_shared
@pytest.mark.parametrize("name", ["tables", "real", "cases"])
def test_the_reference_records_survive_the_round_trip(name, out):
    assert_round_trips(SHARED / "records" / name, out)


@pytest.fixture
def ours(one):
    return pico(one(AUTN="Maestro; ignoto", AUTA="1500", DTZG="XVI"))[UID].decode()


@pytest.mark.parametrize(
    "changes",
    [
        {"xmlns:oa=": "xmlns:arte=", '"oa:': '"arte:'},
        {"TSK=OA; LIR=C": "TSK=OA;LIR=C;"},
        {"TSK=OA; LIR=C": "tsk = OA; Lir=C", "DTZ.DTZG": "dtz.dtzg"},
        {f">{UID}<": ">0900000001<"},
    ],
)
def test_other_spellings_read_as_ours(changes, ours, write):
    theirs = ours
    for old, new in changes.items():
        assert old in theirs
        theirs = theirs.replace(old, new)
    assert pico(write(theirs))[UID].decode() == ours


@slow
def test_what_is_outside_the_tables_is_kept_and_only_warns(ours, write, out):
    extra = (
        "<pico:object>https://museo.example/1.jpg</pico:object><dc:subject>libero</dc:subject>"
        '<dcterms:spatial xsi:type="pico:ISTAT">name=Lucca; code=046017</dcterms:spatial></pico:record>'
    )
    path = write(ours.replace("</pico:record>", extra).replace('xsi:type="oa:AUT"', 'xml:lang="it" xsi:type="oa:AUT"'))
    assert sorted(elements(pico(path)[UID])) == sorted(elements(path.read_bytes()))
    assert len(read(path)[1]) == len(read(write(ours))[1]) + 4
    assert_round_trips(path, out)


def test_published_records_are_not_withheld_from_but_what_their_profile_forbids_is_told(one, write):
    published = pico(one(LDCU="via Aperta", LDCN="Villa Aperta"))[UID].replace(b"ADSP=1", b"ADSP=2")
    documents, findings = read(write(published))
    assert texts(documents[UID], "oa:LDC") == ["LDCN=Villa Aperta; LDCU=via Aperta"]
    (told,) = (finding for finding in findings if "forbids" in finding.message.en)
    assert (told.severity, told.field) == ("Warning", "LDCU") and "Aperta" not in repr(told)


@slow
@pytest.mark.parametrize(
    "odd",
    [
        '<dc:type xsi:type="loc:Tipo">Opere</dc:type>',
        '<dc:type xsi:type="non è un nome">Opere</dc:type>',
        '<dc:type xsi:type="xml:lang">Opere</dc:type>',
        "<loc:tipo>Opere</loc:tipo>",
        "<xml:foo>x</xml:foo>",
        "<dc:città>x</dc:città>",
        f'<rdf:Description xmlns:rdf="{rdflib.RDF}">x</rdf:Description>',
        f'<rdf:type xmlns:rdf="{rdflib.RDF}">x</rdf:type>',
        '<pico:preview xsi:type="dcterms:URI">javascript://x/%0Aalert(1)</pico:preview>',
        '<dcterms:isReferencedBy xml:lang="it" xsi:type="pico:Anchor">title=a; URL=javascript://x/</dcterms:isReferencedBy>',
    ],
)
def test_one_odd_element_gives_one_finding_and_harms_nothing_else(odd, ours, write, out):
    path = write(ours.replace("</pico:record>", odd + "</pico:record>"))
    before, after = read(write(ours))[1], read(path)[1]
    (added,) = (finding for finding in after if finding.kind not in {each.kind for each in before})
    assert (added.line, added.uid, len(after)) == (ours.count("\n"), UID, len(before) + 1)
    assert_round_trips(path, out)


def test_a_remote_context_is_never_fetched(write):
    with scripted(lambda _: (200, b"{}", {})) as (url, requests):
        done = cli("validate", write(f'{{"@context": "{url}/context", "@id": "urn:x:1"}}', "remote.jsonld"))
    assert (requests, done.returncode) == ([], 2)
    assert "remote contexts are never fetched" in done.text


@needs_shared
def test_sirbec_has_two_faults_a_record_and_loses_no_element():
    source = SHARED / "records/pico/sirbec-list-records.xml"
    documents, findings = read(source, keep_invalid=True)
    violations = [finding for finding in findings if finding.severity == "Violation"]
    assert len(documents) == 10
    for uid in documents:
        missing, malformed = sorted(f.message.en for f in violations if f.uid == uid)
        assert missing.startswith("DCMIType PhysicalObject (dc:type) is missing")
        assert "OGTD=negativoOGTB=m" in malformed
    given = [
        len([e for e in record if (e.text or "").strip()])
        for record in etree.parse(source).iter("{http://purl.org/pico/1.0/}record")
    ]
    assert [len(elements(document)) for document in documents.values()] == given
