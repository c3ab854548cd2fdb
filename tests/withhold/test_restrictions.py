"""A restriction counts wherever it is stated, and what would undo it is told."""

import shutil

import pytest

import build
import iccd_pico
from build import UID
from support import cli, options, pico, read, texts

CHILD = "0900000001-1"
FORMATS = ["pico", "ttl", "jsonld", "nt", "rdfxml"]


def about_privacy(inputs, **given):
    return [finding for finding in read(inputs, **given)[1] if finding.is_about_privacy]


@pytest.mark.parametrize(
    "fields",
    [
        {"ADSP": "riservato"},
        {"ADSP": "zero"},
        {"ADSP": None, "ADSM": "scheda contenente dati personali"},
        {"ADSP": None, "extra": "<ADSP>3</ADSP>"},
        {"ADSP": None, "extra": "<AD><ADS>2</ADS></AD>"},
        {"ADSP": "1", "extra": "<TU><NVC><adsp>2</adsp></NVC></TU>"},
    ],
)
def test_no_assumption_opens_a_record_that_states_a_restriction(fields, one):
    document = pico(one(LDCU="via Segreta", **fields), assume_profile=1)[UID]
    assert b"Segreta" not in document and b"ADSP=1" not in document


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("own", ["1", None])
@pytest.mark.parametrize(
    "mother", [{"RVEL": 0}, {}, {"RVEL": 0, "OGTD": None}, {"RVEL": 0, "extra": "<DA><NSC>&x;</NSC></DA>"}]
)
def test_a_child_takes_her_mothers_stricter_profile_even_from_a_rejected_record(mother, own, order, one):
    files = [one(ADSP=3, **mother), one(RVEL=1, ADSP=own, LDCN="Villa Segreta")][::order]
    document = read(files, assume_profile=1)[0][CHILD]
    assert b"Segreta" not in document and texts(document, "iccd:ADS") == ["ADSP=3"]


def test_a_part_of_a_part_takes_its_profile_and_a_mother_with_none_imposes_none(one):
    levels = [
        one(RVEL=0, ADSP=None),
        one(RVEL=1, ADSP=2),
        one(RVEL="1.1", LDCU="via Segreta"),
        one(RVEL=2, LDCU="via Aperta"),
    ]
    written = b"".join(pico(levels).values())
    assert b"Segreta" not in written and b"Aperta" in written


def test_a_child_stricter_than_her_mother_is_told(one):
    (told,) = about_privacy([one(RVEL=1, ADSP=3), one(RVEL=2), one(RVEL=0), one(2, RVEL=1, ADSP=3)])
    assert (told.severity, told.uid) == ("Warning", CHILD)


def test_a_clash_says_when_the_rejected_twin_is_the_more_restricted(one):
    open_, restricted = one(), one(ADSP=3)
    assert "rejected one is the more restricted" in about_privacy([open_, restricted])[0].message.en
    assert about_privacy([restricted, open_]) == []


@pytest.mark.parametrize(
    ("withheld", "published"),
    [
        ({"LDCU": "Via dei Segreti, 21"}, {"SGTI": "[Casa privata in VIA DEI SEGRETI n. 21]"}),
        ({"LDCU": "p.za S. Segreto 4/a"}, {"DESO": "già in piazza San Segreto."}),
        ({"CDGS": "Segreti, Nicolò"}, {"SGTT": "Dono di Nicolo' Segreti"}),
        ({"LDCN": "Villa Segreta (già Ignoti)"}, {"DESO": "dal salone di villa segreta"}),
    ],
)
def test_a_withheld_value_that_stands_in_published_text_is_told_without_the_value(withheld, published, one):
    (told,) = about_privacy(one(ADSP=3, **withheld, **published))
    assert told.severity == "Warning" and all(code in told.message.en for code in withheld | published)
    assert "segret" not in repr(told).lower()
    assert about_privacy(one(ADSP=1, **withheld, **published)) == []


def test_common_words_and_parts_of_words_are_no_echo(one):
    assert (
        about_privacy(one(ADSP=3, LDCN="Villa", CDGS="Rosa", LDCU="via Roma", DESO="villa romana con rosario, via"))
        == []
    )


def test_the_report_puts_privacy_first(write, out):
    iccd_pico.convert(
        [write(build.many(9, NCTR=10)), write(build.record(ADSP=2, CDGS="Segreti", SGTI="Segreti"))], out, options()
    )
    page = (out / "report.html").read_text("utf-8")
    assert page.index("Privacy: read this") < page.index("CDGS is withheld") < page.index("is missing")


@pytest.mark.parametrize("name", [f"pico/{UID}.xml", "records.ttl", "records.jsonld", "records.nt", "records.rdf"])
def test_restricted_output_is_refused_even_as_one_copied_file(name, one, out, tmp_path):
    iccd_pico.convert(one(ADSP=2, LDCU="via Segreta"), out, options(include_restricted=True), formats=FORMATS)
    copy = shutil.copy(out / name, tmp_path / "copia")
    documents, (finding,) = read(copy, keep_invalid=True)
    assert (documents, finding.uid) == ({}, UID) and "--include-restricted" in finding.message.en
    assert pico(copy, include_restricted=True)[UID] == (out / f"pico/{UID}.xml").read_bytes()


def test_restricted_output_cannot_reach_a_public_server(one, out, tmp_path):
    iccd_pico.convert(one(ADSP=2, LDCU="via Segreta"), out, options(include_restricted=True))
    assert cli("load", out / "pico", "--store", tmp_path / "a").returncode == 1
    assert cli("load", out / "pico", "--store", tmp_path / "a", "--include-restricted").returncode == 0
    assert "--include-restricted" in cli("serve", "--store", tmp_path / "a", "--port", 0).text
