import csv
import io
import re

import pytest
import rdflib
from rdflib import SH

import build
import iccd_pico
from support import cli, options, sample, slow

MARKUP = "<img src=x onerror=document.title='hacked'>"


@pytest.fixture
def faulty(write):
    records = [build.record(1, MISA="ca. 80", NSC="nota"), build.record(2, OGTD=None), build.record(3, MISA=MARKUP)]
    return write(build.document(*records, build.record(4, MISA="=1+1;@A1"), build.record(5, "XY")))


def report(inputs, format_, **given):
    output = io.BytesIO()
    summary = iccd_pico.validate(inputs, options(**given), output=output, format=format_)
    return output.getvalue(), summary


def test_a_finding_names_the_file_line_record_field_and_value(faulty):
    line = faulty.read_text().splitlines().index("<MISA>ca. 80</MISA>") + 1
    place = f"{faulty}:{line}: {build.UID}: MISA (Altezza)"
    assert f"Warning: {place} should be a number; found 'ca. 80'" in cli("validate", faulty).out
    assert f"Avviso: {place} dovrebbe essere un numero" in cli("validate", faulty, env={"LC_ALL": "it_IT.UTF-8"}).out


@slow
@pytest.mark.parametrize(("format_", "syntax"), sample([("ttl", "turtle"), ("jsonld", "json-ld")], 2))
def test_many_batches_make_one_validation_report(format_, syntax, write, faulty):
    data, summary = report([faulty, write(build.many(220, NCTR="10"))], format_)
    graph = rdflib.Graph().parse(data=data, format=syntax)
    (root,) = graph.subjects(rdflib.RDF.type, SH.ValidationReport)
    results = list(graph.objects(root, SH.result))
    assert graph.value(root, SH.conforms) == rdflib.Literal(False)
    assert len(results) == summary.violations + summary.warnings > 120
    for result in results:
        assert all(
            graph.value(result, each) for each in (SH.focusNode, SH.resultSeverity, SH.sourceConstraintComponent)
        )
        assert {message.language for message in graph.objects(result, SH.resultMessage)} == {"it", "en"}


def test_the_csv_suits_an_italian_excel_and_runs_no_formula(faulty):
    data, summary = report(faulty, "csv", lang="it")
    assert data.startswith("\ufeffgravità;UID;file;riga;campo;valore;messaggio;codice\r\n".encode())
    rows = list(csv.reader(io.StringIO(data.decode()), delimiter=";"))[1:]
    assert len(rows) == summary.violations + summary.warnings
    assert "'=1+1;@A1" in [row[5] for row in rows]
    assert not [cell for row in rows for cell in row if cell.startswith(("=", "+", "-", "@"))]


@slow
def test_the_page_holds_examples_and_the_csv_holds_everything(write, out):
    summary = iccd_pico.convert(write(build.many(1500, MISA="x")), out, options())
    assert len((out / "report.csv").read_bytes().splitlines()) - 1 == summary.warnings > 10_000
    assert (out / "report.html").stat().st_size < 300_000


def test_the_page_in_a_browser(faulty, out, page):
    iccd_pico.convert(faulty, out, options())
    page.goto((out / "report.html").as_uri())
    assert page.inner_text("h1") == "Does not conform"
    assert page.locator(".urgency h3").first.get_attribute("id") == "blocking"
    counts = [int(text) for text in page.locator(".urgency:has(#incomplete) summary b").all_inner_texts()]
    assert counts == sorted(counts, reverse=True) and len(counts) > 3
    assert "DA/NSC" in page.inner_text("#unmapped")
    assert page.locator(".chart tr", has_text="dc:title").locator(".number").inner_text() == "3"
    page.fill("#filter", "onerror")
    assert page.locator("details:visible").count() == page.locator("details tbody tr:visible").count() == 1
    assert MARKUP in page.inner_text("details:visible")
    assert "hacked" not in page.title() and page.requested == [page.url]


@pytest.mark.parametrize("format_", ["text", "csv", "html", "ttl", "jsonld"])
def test_every_finding_has_its_code_in_every_report(format_, write):
    path = write(build.document(build.record(1, OGTD=None), build.record(2, TSK=None), build.record(3, PVCC="Boh")))
    report = cli("validate", path, "-f", format_).out
    assert all(code in report for code in ("title-missing", "type-missing", "town-unknown", "field-missing"))
    if format_ == "csv":
        assert all(re.search(r';(code|"[a-z-]+")$', line) for line in report.splitlines())
