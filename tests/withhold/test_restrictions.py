"""A restriction counts wherever it is stated, and what would undo it is told."""

import shutil

import pytest

import build
import iccd_pico
from build import UID
from support import cli, files_in, options, pico, read, texts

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


def everything(inputs, out, **given):
    iccd_pico.convert(inputs, out, options(**given), formats=["pico", "ttl", "arco"])
    return b" ".join(files_in(out).values())


@pytest.mark.parametrize("all_fields", [False, True])
@pytest.mark.parametrize(
    ("fields", "withhold", "is_shown"),
    [({"ADSP": 1}, (), True), ({"ADSP": 2}, (), False), ({"ADSP": 3}, (), False), ({"ADSP": 1}, "LDCU", False)],
)
def test_notes_and_inscriptions_follow_one_rule_in_every_output(fields, withhold, is_shown, all_fields, one, out):
    path = one(LDCU="via Segreta 1", NSC="Stava in via Segreta", ISRI="VIA SEGRETA", **fields)
    assert (b"segreta" in everything(path, out, all_fields=all_fields, withhold=withhold).lower()) is is_shown


def test_an_echo_in_a_field_that_only_all_fields_shows_is_left_out(one, out):
    path = one(ADSP=2, LDCU="via Segreta 1", STMD="Dipinto in via Segreta", STMQ="gentilizio")
    written = everything(path, out, all_fields=True)
    assert b"Segreta" not in written and b"gentilizio" in written and b"STMD repeats LDCU" in written


def authority(extra="", name="Pialla Ugo", code="00000007"):
    names = f"<AUTN>{name}</AUTN><AUTH>{code}</AUTH><AUTV>Zzvariante</AUTV><AUTE>Zznoto</AUTE><AUTP>Zzpseudonimo</AUTP>"
    return (
        f"<scheda><CD><TSK>AUT</TSK></CD><AU><AUT>{names}<AUTD>1601</AUTD><AUTT>1666</AUTT></AUT></AU>{extra}</scheda>"
    )


@pytest.mark.parametrize(
    ("withhold", "gone"), [("AUTV", "Zzvariante"), ("AUTE", "Zznoto"), ("AUTP", "Zzpseudonimo"), ("AUTT", "1666")]
)
def test_the_fields_of_an_authority_record_can_be_withheld(withhold, gone, one, write, out):
    paths = [one(AUTN="Pialla Ugo", AUTH="00000007"), write(authority())]
    assert gone.encode() in everything(paths, out)
    written = everything(paths, out, withhold=withhold)
    assert gone.encode() not in written and b"Zz" in written


@pytest.mark.parametrize("with_open_version", [False, True])
def test_a_restricted_authority_record_adds_nothing(with_open_version, one, write, out):
    paths = [one(AUTN="Pialla Ugo", AUTH="00000007"), write(authority("<AD><ADS><ADSP>2</ADSP></ADS></AD>"))]
    written = everything(paths + [write(authority())] * with_open_version, out)
    assert b"Pialla Ugo" in written and b"Zz" not in written and b"1666" not in written


def test_a_code_that_many_authorities_share_counts_only_beside_the_whole_name(one, write, out):
    many = write(build.document(*(authority(name=f"Pialla N{n}") for n in range(30))))
    assert b"Zzvariante" in everything([many, one(AUTN="N7 Pialla", AUTH="00000007")], out)
    assert b"Zzvariante" not in everything([many, one(AUTN="Ugo N7", AUTH="00000007")], out)


@pytest.mark.parametrize("kind", ["proprietà privata", "detenzione privata", "proprietà persona fisica"])
def test_the_name_of_a_private_owner_in_an_open_record_is_told_without_the_name(kind, one):
    (told,) = about_privacy(one(CDGG=kind, CDGS="Segreti Ada"))
    assert (told.code, told.severity, told.field) == ("private-owner", "Warning", "CDGS") and "Segreti" not in repr(
        told
    )
    assert about_privacy(one(CDGG=kind, CDGS="Segreti Ada"), withhold="CDGS") == []
    assert about_privacy([one(CDGG=kind), one(2, CDGG="proprietà Stato", CDGS="Ministero")]) == []
