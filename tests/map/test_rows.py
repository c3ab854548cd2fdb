"""Every row of every table."""

from pathlib import Path

import pytest

import build
from support import REGISTRY, SHARED, URLS, elements, needs_shared, pico, read, texts

EXPECTED = Path(__file__).parent / "expected"
# With each of these taken away in turn, the next row for the title applies.
TITLES = {
    "OA": ["OGTN", "SGTT", "SGTI"],
    "F": ["SGLT SGLL", "SGLA", "SGTI"],
    "MI": ["SGTT SGTP", "SGTR", "SGTI"],
    "MA": ["OGTN"],
    "SMO": [],
}
UID = build.UID


def rows_of(documents):
    return sorted("\t".join([uid, *row]) for uid, document in documents.items() for row in elements(document))


@pytest.mark.parametrize("type_", TITLES)
def test_a_record_with_every_field_gives_every_row(type_, write):
    rows = rows_of(pico(write(build.document(build.full_record(1, type_))), **URLS))
    assert rows == (EXPECTED / f"{type_}.tsv").read_text("utf-8").splitlines()
    given = {tuple(row.split("\t")[1:4]) for row in rows}
    unconditional = [
        r for r in REGISTRY.by_type[type_].rows if not r.fallback and r.source not in ("@mother", "@children")
    ]
    assert given == {(row.element, row.scheme, row.lang) for row in unconditional}


@pytest.mark.parametrize(
    ("type_", "titles"),
    [
        ("OA", [("oa:OGTN", "", "ogtn"), ("oa:SGTT", "", "sgtt"), ("", "it", "sgti"), ("", "it", "ogtd")]),
        ("F", [("f:SGL", "", "SGLT=sglt; SGLL=sgll; SGLS=sgls"), *(("", "it", t) for t in ("sgla", "sgti", "ogtd"))]),
        ("MI", [("mi:SGT", "", "SGTT=sgtt; SGTP=sgtp; SGTL=sgtl"), ("mi:SGT", "", "SGTR=sgtr; SGTL=sgtl"),
                ("", "it", "sgti"), ("", "it", "ogtd")]),
        ("MA", [("", "", "ogtn"), ("", "", "ogtd")]),
        ("SMO", [("", "it", "ogtd")]),
    ],
)  # fmt: skip
def test_the_title_is_the_first_that_exists(type_, titles, write):
    records = [build.full_record(n + 1, type_, " ".join(TITLES[type_][:n]).split()) for n in range(len(titles))]
    documents = pico(write(build.document(*records))).values()
    assert [row[1:] for each in documents for row in elements(each) if row[0] == "dc:title"] == titles


@pytest.mark.parametrize("type_", ["OA", "F", "MI", "MA", "CA", "S", "D"])
def test_a_mother_has_her_children_in_numeric_order_from_any_file(type_, one):
    documents = pico([one(1, type_, RVEL=level) for level in ("10", "00", "02", "1.1")])
    assert texts(documents[UID], "dcterms:hasPart") == ["0900000001-1.1", "0900000001-2", "0900000001-10"]
    assert texts(documents["0900000001-2"], "dcterms:isPartOf") == [UID]


def test_an_organ_takes_a_level_though_its_schema_has_none(one):
    documents = pico([one(1, "SMO", extra=f"<RV><RVE><RVEL>{level}</RVEL></RVE></RV>") for level in (0, 1)])
    assert texts(documents[UID], "dcterms:hasPart") == ["0900000001-1"]


def test_neither_a_rejected_child_nor_a_record_without_a_level_makes_a_part(one):
    documents, _ = read([one(RVEL=0), one(RVEL=1, OGTD=None), one(2), one(2, RVEL=1)])
    assert [texts(document, "dcterms:hasPart") for document in documents.values()] == [[], [], []]


def test_values_are_cleaned_escaped_and_written_once(one):
    path = one(
        SGTI=" l\x92angelo\n  cade\u0301 ", DTZG="a=b;c\\d", DTM=["x", "y"], MTC=["oro", "oro"], DESS="Soggetto ASSENTE"
    )
    document = pico(path)[UID]
    assert texts(document, "dc:title") == ["l’angelo cadé"]
    assert texts(document, "oa:DT") == [r"DTZ.DTZG=a\=b\;c\\d; DTM=x; DTM=y"]
    assert texts(document, "pico:materialAndTechnique") == ["oro"]
    assert texts(document, "oa:DESS") == []


def test_identifiers_get_their_zeros_back(one):
    assert list(pico(one(NCTR="9", NCTN="12", NCTS="a", RVEL="03"))) == ["0900000012A-3"]


def test_urls_are_encoded_and_need_their_fields(one):
    documents = pico([one(FTAN="a b/c;d"), one(2)], **URLS)
    assert texts(documents[UID], "pico:preview") == ["https://museo.example/mini/a%20b%2Fc%3Bd.jpg"]
    assert texts(documents["0900000002-0"], "pico:Anchor") == [
        "title=consulta la scheda esterna; URL=https://museo.example/scheda/0900000002-0"
    ]


def test_derived_types_have_their_own_schemes_and_concepts(one):
    print_, drawing = pico([one(1, "S", SGTI="x"), one(2, "D", SGTI="x")]).values()
    assert texts(print_, "s:SGTI") == texts(drawing, "d:SGTI") == ["x"]
    assert texts(print_, "dcterms:DCMIType") == ["PhysicalObject", "StillImage"]
    assert texts(drawing, "pico:Thesaurus") == ["http://culturaitalia.it/pico/thesaurus/4.2#disegni"]


@needs_shared
@pytest.mark.parametrize("name", ["tables", "real", "cases"])
def test_the_reference_records_give_the_expected_elements(name):
    expected = (SHARED / f"expected/{name}.tsv").read_text("utf-8").splitlines()[1:]
    # The SMO table's own example puts LDCM before LDCU, and the table is the specification.
    street, collection = "LDCU=Piazza S. Frediano", "LDCM=Raccolta parrocchiale"
    expected = [row.replace(f"{street}; {collection}", f"{collection}; {street}") for row in expected]
    assert rows_of(pico(SHARED / "records" / name)) == sorted(expected)
