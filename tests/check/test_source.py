"""The checks of the ICCD record itself."""

import json
import re

import pytest
from lxml import html

import build
import iccd_pico
from iccd_pico.check.source.terms import closed_lists
from iccd_pico.tables import dictionary
from iccd_pico.tables.rules import rules
from support import REGISTRY, ROOT, SHARED, cli, needs_shared, options, read, slow

LIFE = {"AUTN": "Pialla Ugo", "AUTA": "1698/ 1763"}
MADE = {"DTSI": "1850", "DTSF": "1860"}
# Each rule, the field that it names, a record that trips it, and the change that mends the record.
CASES = [
    ("field-missing", "AGGF", {"AGGD": "2001", "AGGN": "x"}, {"AGGF": "y"}),
    ("field-missing", "AGGF", {"AGGD": "2001", "AGGN": "x"}, {"AGGF": "NR (recupero pregresso)"}),
    ("field-missing", "CM", {}, {"CMPD": "2001"}),
    ("alternative-missing", "AUT", {"CMMN": "Ugo"}, {"ATBD": "ambito umbro"}),
    ("field-repeated", "STCC", {"STCC": ["buono", "buono"]}, {"STCC": "buono"}),
    ("field-unknown", "NCS", {"extra": "<DA><NCS>x</NCS></DA>"}, {"extra": "<DA><NSC>x</NSC></DA>"}),
    ("field-misplaced", "NSC", {"extra": "<CO><NSC>x</NSC></CO>"}, {"extra": "<DA><NSC>x</NSC></DA>"}),
    ("field-misplaced", "STC", {"extra": "<CO><STC>x</STC></CO>"}, {"extra": "<CO><STC><STCC>x</STCC></STC></CO>"}),
    ("field-too-long", "OGTD", {"OGTD": "à" * 71}, {"OGTD": "à" * 70}),
    ("field-malformed", "CMPD", {"CMPD": "'98"}, {"CMPD": "1998"}),
    ("term-unknown", "STCC", {"STCC": "bouno"}, {"STCC": "BUONO"}),
    ("term-unknown", "CDGG", {"CDGG": "statale"}, {"CDGG": "PROPRIETA' STATO"}),
    ("term-unknown", "MISU", {"MISU": "centim"}, {"MISU": "mm./ g"}),
    ("term-unknown", "DTZS", {"DTZS": "verso la fine"}, {"DTZS": "fine/ inizio"}),
    ("term-unknown", "DTSV", {"DTSV": "circa"}, {"DTSV": "ca., (?)"}),
    ("dating-backwards", "DTSI", {"DTSI": "1760", "DTSF": "1740"}, {"DTZG": "sec. XVIII a.C."}),
    ("dating-future", "DTSF", {"DTSI": "1760", "DTSF": "2780"}, {"DTSI": "2000", "DTSF": "2099"}),
    ("dating-future", "DTZG", {"DTZG": "sec. XXVI"}, {"DTZG": "sec. XXI"}),
    ("maker-not-alive", "AUTA", LIFE | MADE, {"AUTS": "bottega"}),
    ("maker-not-alive", "AUTA", LIFE | MADE, {"OGTD": "stampa"}),
    ("maker-not-alive", "AUTA", LIFE | {"DTZG": "sec. XVI"}, {"DTZG": "sec. XVIII"}),
    ("region-disagrees", "PVCR", {"PVCR": "Lombardia", "PVCP": "LU", "PVCC": "Lucca"}, {"PVCR": "Toscana"}),
    ("region-disagrees", "PRVR", {"PRVR": "Lombardia", "PRVP": "LU"}, {"PRVP": "MI"}),
    ("size-absurd", "MISD", {"OGTD": "moneta", "MISU": "cm", "MISD": "0.41"}, {"MISD": "4.1"}),
    ("size-absurd", "MISD", {"OGTD": "Moneta", "MISU": "m", "MISD": "41"}, {"MISU": "mm"}),
    ("mother-missing", "RVEL", {"RVEL": "2"}, {"RVEL": "0"}),
]


def found(path, code="", **given):
    return [each for each in read(path, check_source=True, **given)[1] if code in ("", each.code)]


@pytest.mark.parametrize(("code", "field", "faulty", "mended"), CASES)
def test_a_rule_is_tripped_once_and_only_by_its_fault(code, field, faulty, mended, one):
    path = one(**faulty)
    (finding,) = [each for each in found(path, code) if each.field == field]
    if code not in ("field-missing", "alternative-missing"):
        assert f"<{field}>" in path.read_text("utf-8").splitlines()[finding.line - 1]
    assert finding.severity == "Warning"
    assert field not in [each.field for each in found(one(**faulty | mended), code)]


def test_the_nearest_code_and_term_are_offered(one):
    said = " ".join(each.message.en for each in found(one(STCC="bouno", extra="<DA><NCS>x</NCS></DA>")))
    assert "the nearest is NSC" in said and "Did you mean 'buono'?" in said


def test_a_missing_field_has_the_line_of_its_own_group(one):
    groups = ["<AGG><AGGD>2001</AGGD><AGGN>x</AGGN><AGGF>y</AGGF></AGG>", "<AGG><AGGD>2001</AGGD><AGGN>x</AGGN></AGG>"]
    path = one(extra="<CM>\n{}\n{}\n</CM>".format(*groups))
    lines = [each.line for each in found(path, "field-missing") if each.field == "AGGF"]
    assert lines == [path.read_text().splitlines().index(groups[1]) + 1]


@pytest.mark.parametrize(
    ("code", "first", "second", "trips"),
    [
        ("inventory-repeated", {"INVN": "12"}, {"INVN": "12"}, True),
        ("inventory-repeated", {"INVN": "12"}, {"INVN": "12", "LDCM": "Museo diocesano"}, False),
        ("inventory-repeated", {"INVN": "12", "RVEL": 0}, {"INVN": "12", "RVEL": 1, "NCTN": "1"}, False),
        ("inventory-repeated", {"INVN": "s.n."}, {"INVN": "s.n."}, False),
        ("agent-variant", {"AUTN": "Prova Lia"}, {"AUTN": "Prova, Lia"}, True),
        ("agent-variant", {"AUTN": "Prova Lia"}, {"AUTN": "Lia Prova"}, True),
        ("agent-variant", LIFE, {"AUTN": "Pialla Ugo"}, True),
        ("agent-variant", LIFE, LIFE | {"AUTA": "1698/ 1764"}, True),
        ("agent-variant", LIFE, LIFE | {"AUTA": "1698-1763"}, False),
        ("agent-variant", LIFE, LIFE | {"AUTA": "1801/ 1870"}, False),
    ],
)
def test_records_are_compared_with_each_other(code, first, second, trips, one):
    paths = [one(number, **{"LDCM": "Museo civico"} | fields) for number, fields in enumerate([first, second], 1)]
    assert [build.UID in each.message.en for each in found(paths, code)] == ([True] if trips else [])


@slow
def test_records_are_compared_across_batches_and_workers(write):
    path = write(build.document(*(build.record(n, LDCM="Museo", INVN=n % 650 + 1) for n in range(1, 701))))
    repeated = found(path, "inventory-repeated", jobs=2)
    assert len(repeated) == 50 and repeated == found(path, "inventory-repeated", jobs=1)


@slow
@pytest.mark.parametrize("profile", [1, 2, 3])
def test_no_finding_quotes_a_withheld_value_in_any_schema(profile, write):
    def marked(field):
        return f"zq{field.code}zq 1" + "x" * min(field.longest, 300)

    records = [
        build.schema_record(schema, marked, number, **dict.fromkeys(REGISTRY.profile_codes, profile))
        for number, schema in enumerate(dictionary.shipped_names(), 1)
    ]
    findings, given = [], options(withhold=["STCC", "INVN"], keep_invalid=True, all_fields=True, check_source=True)
    converted = iccd_pico.iter_records(write(build.document(*records)), given, on_finding=findings.append)
    published = {each.uid: each._turtle().decode() for each in converted}
    quoted = {(f.uid, marker) for f in findings for marker in re.findall(r"zq\w+?zq", f"{f.value} {f.message}")}
    assert len({each.uid for each in findings if each.code == "field-too-long"}) == len(records) and quoted
    assert [(uid, marker) for uid, marker in quoted if marker not in published[uid]] == []


@pytest.mark.parametrize(
    ("fields", "withhold", "code"),
    [
        (LIFE | MADE, "AUTA", "maker-not-alive"),
        ({"DTSI": "1763", "DTSF": "1740"}, "DTSI", "dating-backwards"),
        ({"PVCC": "Borgo 1763", "PVCP": "LU"}, "PVCC", "town-unknown"),
        ({"OGTD": "moneta", "MISU": "cm", "MISD": "1763"}, "MIS", "size-absurd"),
        ({"LDCM": "Museo", "INVN": "1763"}, "LDCM,INVN", "inventory-repeated"),
        ({"extra": "<DA><INDIRIZZO>via 1763</INDIRIZZO></DA>"}, "", "field-unknown"),
    ],
)
def test_a_withheld_field_is_checked_but_not_quoted(fields, withhold, code, one):
    findings = found([one(1, **fields), one(2, **fields)], code, withhold=withhold.split(","))
    assert findings and not any("1763" in f"{each.value}{each.message}" for each in findings)


def test_convert_checks_the_source_only_when_asked_and_writes_the_same(one, out):
    path = one(STCC="bouno")
    assert "term-unknown" not in cli("convert", path, "-o", out).text
    plain = (out / "records.ttl").read_bytes()
    done = cli("convert", path, "-o", out, "--check-source")
    assert done.returncode == 0 and (out / "records.ttl").read_bytes() == plain
    assert all("term-unknown" in (out / f"report.{each}").read_text("utf-8") for each in ("csv", "html", "ttl"))


def test_ignore_hides_warnings_counts_them_and_keeps_violations(one, out):
    paths = one(1, STCC="bouno"), one(2, OGTD=None)
    done = cli("convert", *paths, "-o", out, "--check-source", "--ignore", "term-unknown,title-missing")
    assert "Hidden by --ignore: term-unknown (1)\n" in done.out and "[title-missing]" in done.out
    assert "term-unknown" not in (out / "report.csv").read_text("utf-8")
    assert json.loads((out / "summary.json").read_bytes())["ignored"] == {"term-unknown": 1}
    assert "the nearest is term-unknown" in cli("validate", *paths, "--ignore", "term-unkown").text


def test_the_report_goes_from_what_blocks_to_what_is_incomplete(one):
    paths = (
        one(1),
        one(2, STCC="bouno"),
        one(3, ADSP=2, LDCU="via dei Cedri", DESO="in via dei Cedri"),
        one(4, OGTD=None),
    )
    page = html.fromstring(cli("validate", *paths, "-f", "html").out)
    assert page.xpath("//h3/@id") == ["blocking", "privacy", "likely_wrong", "incomplete"]
    assert [each.strip()[-3] for each in page.xpath("//*[@id='records']//th[@scope='rowgroup']/text()")] == list("4321")
    (condition,) = page.xpath("//tr[th/small='CO']")
    assert condition.xpath(".//rect/@width") == ["100.0%", "25.0%"] and "1 / 4" in condition.text_content()
    assert page.xpath("//*[@id='withheld']//summary/text()") == [" address and building"]


def test_every_code_in_the_source_has_its_meaning_and_cure():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("pipeline/**/*.py"))
    notices = {"encoding-guessed", "profile-missing", "profile-unclear", "other"}
    assert set(re.findall(r'Message\(\s*"([a-z-]+)"', source)) - set(rules()) == notices


def test_every_list_is_one_that_a_schema_names():
    named = {field.closed_list for name in dictionary.shipped_names() for field in dictionary.shipped(name).values()}
    assert set(closed_lists()) <= named


@needs_shared
def test_published_records_get_few_warnings():
    summary = iccd_pico.validate([SHARED / "records" / each for each in ("real", "types", "other")])
    assert summary.warnings <= 2 * summary.written
