"""Spreadsheets as offices really keep them."""

import datetime
import io
import zipfile

import openpyxl
import pytest

import iccd_pico
from build import UID
from support import SHARED, cli, files_in, needs_linux, needs_shared, options, pico, read, slow, texts

SECOND = "0900000002-0"
CODES = ["TSK", "NCTR", "NCTN", "OGTD", "ADSP"]
FIRST_ROW, SECOND_ROW = ["OA", "09", "1", "calice", "1"], ["OA", "09", "2", "patena", "1"]


@pytest.fixture
def xlsx(write):
    def make(*rows, change=lambda sheet: None):
        workbook, data = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            workbook.active.append(row)
        change(workbook.active)
        workbook.save(data)
        return write(data.getvalue(), "schede.xlsx")

    return make


def ods(*rows):
    data = io.BytesIO()
    spaces = " ".join(f'xmlns:{p}="urn:oasis:names:tc:opendocument:xmlns:{p}:1.0"' for p in ("office", "table", "text"))
    table = f'<office:spreadsheet><table:table table:name="a">{"".join(rows)}</table:table></office:spreadsheet>'
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body>{table}</office:body></office:document-content>",
        )
    return data.getvalue()


def ods_row(cells, row="", last=""):
    """`row` and `last` are attributes of the row and of its last cell."""
    cell = '<table:table-cell office:value-type="string" {}><text:p>{}</text:p></table:table-cell>'
    made = [cell.format(last if at == len(cells) else "", text) for at, text in enumerate(cells, 1)]
    return f"<table:table-row {row}>{''.join(made)}</table:table-row>"


@pytest.mark.parametrize(
    ("table", "is_read"),
    [
        ("OGTD;DESO;LDCU;ADSP\na;via Segreta;3", False),
        ("OGTD;DESO;LDCU;ADSP\na;via Segreta", False),
        ("OGTD;LDCU;ADSP;DESO\na;via Segreta;1;2;", False),
        ("OGTD;LDCU;DESO\na;via Segreta", False),
        ("OGTD;LDCU;DESO;ADSP;SGTI\na;via;Segreta;9 bis;1;", False),
        ("OGTD;LDCU;DESO;ADSP;QNTN\na;Villa;via Segreta;bello;2", False),
        ("OGTD;LDCU;DESO;;\na;via;Segreta;bello;", False),
        ("OGTD;SGTI\na;b;c", False),
        ("OGTD;ADSP;LDCU;DESO\na;1;via Aperta", True),
        ("OGTD;ADSP;LDCU\na;1;via Aperta;;", True),
        ("OGTD;SGTI;DESO\na", True),
        ("OGTD;SGTI\na;b;;", True),
    ],
)
def test_a_row_whose_cells_may_have_slid_is_never_published(table, is_read, write):
    header, row = table.split("\n")
    documents, findings = read(write(f"TSK;NCTR;NCTN;{header}\nOA;9;2;{row}\n", "t.csv"), assume_profile=1)
    assert list(documents) == [SECOND] * is_read and "Segreta" not in repr(findings)
    assert [finding.uid for finding in findings if "slid" in finding.kind.en] == [SECOND] * (not is_read)


def test_an_open_row_may_not_slide_past_a_field_that_the_user_withholds(write):
    path = write("TSK;NCTR;NCTN;OGTD;ADSP;DESO;CDGS\nOA;9;1;a;1;Segreto\n", "t.csv")
    assert read(path, withhold=["CDGS"])[0] == {}


def test_a_second_header_holds_from_its_row_on(write):
    table = "TSK;NCTR;NCTN;OGTD;ADSP;LDCU;SGTI\nOA;9;1;a;2;via Segreta;uno\nTSK;NCTR;NCTN;OGTD;ADSP;SGTI;LDCU\n"
    documents = pico(write(table + "OA;9;2;a;2;due;via Segreta\n", "t.csv"))
    assert [texts(each, "dc:title") for each in documents.values()] == [["uno"], ["due"]]


@pytest.mark.parametrize(
    "form", ["{label} ({code})", "{code} – {label}", '"{code}\n{label}"', "{label} [{code}]", "{code}: {label}",
             "{label} - {code}", "{code} {label}", "{code}_{label}"],
)  # fmt: skip
def test_a_code_beside_its_label_is_read_like_the_code(form, write):
    labels = ["Tipo scheda", "Codice regione", "Numero", "Definizione", "Profilo"]
    header = ";".join(form.format(code=code, label=label) for code, label in zip(CODES, labels, strict=True))
    plain = pico(write(f"{';'.join(CODES)}\n{';'.join(FIRST_ROW)}\n", "plain.csv"))
    assert pico(write(f"{header}\n{';'.join(FIRST_ROW)}\n", "t.csv")) == plain


@pytest.mark.parametrize(
    "heading", ["Profilo di accesso", "profilo (adsp)", "Livello ADSP della scheda", "AD.ADS.ADSP"]
)
def test_a_profile_counts_however_its_column_is_headed(heading, write):
    path = write(f"TSK;NCTR;NCTN;OGTD;LDCU;{heading}\nOA;9;1;a;via Segreta;2\n", "t.csv")
    assert b"Segreta" not in pico(path, assume_profile=1)[UID]


@pytest.mark.parametrize(
    "rows",
    [
        [["CD", "NCT", None, "OGT", "ADS"], CODES],
        [["TSK", "NCT", None, "OGTD", "ADSP"], [None, "NCTR", "NCTN"]],
        [CODES, ["Tipo scheda", "Codice regione", "Numero catalogo generale", "Definizione", "Profilo di accesso"]],
    ],
)
def test_a_header_in_two_rows(rows, xlsx):
    assert pico(xlsx(*rows, FIRST_ROW)) == pico(xlsx(CODES, FIRST_ROW))


@pytest.mark.parametrize(
    ("content", "cure"),
    [
        ("TSK;OA;OA\nNCTN;1;2\nOGTD;a;b\n", "transpose"),
        ('<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>', "save it as XLSX"),
    ],
)
def test_a_table_that_cannot_be_read_is_refused_with_the_cure_even_in_a_folder(content, cure, write, one):
    write(content, "tabella.txt")
    done = cli("validate", one().parent)
    assert done.returncode == 1 and cure in done.out


@pytest.mark.parametrize("region", ["20", "sardegna", "SARDEGNA"])
def test_the_region_stands_in_for_nctr(region, write):
    path = write("NCTR;NCTN;OGTD\n;1;a\n09;2;b\n", "t.csv")
    assert "NCTR (Codice regione) is missing. Fill it in, or give --region" in cli("validate", path, "--type", "OA").out
    assert list(pico(path, type="OA", region=region)) == ["2000000001-0", SECOND]
    assert cli("validate", path, "--region", "Atlantide").returncode == 2


@pytest.mark.parametrize("level", [datetime.date(2020, 2, 1), datetime.time(1, 2), "1-feb", "01.02.2020", "1a"])
def test_a_level_that_became_something_else_never_takes_the_mothers_place(level, xlsx):
    documents, findings = read(
        xlsx([*CODES, "RVEL"], ["OA", 9, 1, "figlia", 1, level], [*FIRST_ROW, 0], [*FIRST_ROW, "1,2"])
    )
    assert list(documents) == ["0900000001-1.2", UID] and texts(documents[UID], "dc:title") == ["calice"]
    assert [(f.field, f.line) for f in findings if f.severity == "Violation"] == [("RVEL", 2)]


@pytest.mark.parametrize(
    "columns", ["AUTN1;AUTN2;AUTA2", "AUTN;AUTN_2;AUTA_2", "AUTN;AUTN.1;AUTA.1", "AUTN 0;AUTN 1;AUTA 1"]
)
def test_numbered_columns_belong_together_by_their_number(columns, write):
    document = pico(write(f"TSK;NCTR;NCTN;OGTD;{columns}\nOA;9;1;a;Primo;Secondo;1600\n", "t.csv"))[UID]
    assert texts(document, "oa:AUT") == ["AUTN=Primo", "AUTN=Secondo; AUTA=1600"]


@pytest.mark.parametrize("cell", ["#N/D", "#REF!", "#NOME?", "Err:502", "=D2", datetime.date(2020, 3, 12)])
def test_an_error_a_bare_formula_or_a_stray_date_is_absent_with_a_warning(cell, xlsx):
    documents, findings = read(xlsx([*CODES, "SGTI", "INVD"], [*FIRST_ROW, cell, datetime.date(1965, 8, 13)]))
    assert texts(documents[UID], "dc:title") + texts(documents[UID], "oa:INV") == ["calice", "INVD=1965/08/13"]
    assert [(f.severity, f.field, f.uid) for f in findings if not f.result] == [("Warning", "SGTI", UID)]


def test_a_broken_profile_is_not_assumed_open(xlsx):
    assert (
        b"Segreta" not in pico(xlsx([*CODES, "LDCU"], [*FIRST_ROW[:4], "#N/A", "via Segreta"]), assume_profile=1)[UID]
    )


def test_a_merged_cell_holds_for_its_rows_but_not_for_other_columns(xlsx, write):
    rows = [*CODES, "PVCC", "SGTI"], [*FIRST_ROW, "Lucca"], SECOND_ROW
    spanned = ods(ods_row(rows[0]), ods_row(rows[1], last='table:number-rows-spanned="2"'), ods_row(SECOND_ROW))
    for path in xlsx(*rows, change=lambda sheet: sheet.merge_cells("F2:G3")), write(spanned, "t.ods"):
        found = [texts(each, "oa:PVC") + texts(each, "dc:title") for each in pico(path).values()]
        assert found == [["PVCC=Lucca", "calice"], ["PVCC=Lucca", "patena"]]


@slow
def test_what_was_hidden_is_told(xlsx, write):
    def hide(sheet):
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["D"].hidden = True
        drafts = sheet.parent.create_sheet("bozze")
        drafts.sheet_state = "hidden"
        drafts.append(CODES)
        drafts.append(["OA", 9, 3, "bozza", 1])

    said = cli("validate", xlsx(CODES, FIRST_ROW, SECOND_ROW, change=hide)).out
    assert "2 read" in said and "Hidden sheets were not read" in said and "[bozze]" in said
    assert "Hidden rows were read" in said and "[Sheet]:3" in said and "Hidden columns were read" in said
    collapsed = write(ods(ods_row(CODES), ods_row(FIRST_ROW, 'table:visibility="collapse"')), "t.ods")
    assert "t.ods:2\n" in cli("validate", collapsed).out.partition("Hidden rows were read")[2]


def test_a_line_break_separates_short_values_but_not_prose(xlsx):
    cells = ["una\ndue_x000D_\ntre", "oro\nseta", "Primo\r\nSecondo", "\n1600"]
    document = pico(xlsx([*CODES, "DESO", "MTC", "AUTN", "AUTA"], FIRST_ROW + cells))[UID]
    assert texts(document, "oa:DESO") + texts(document, "pico:materialAndTechnique") == ["una due tre", "oro", "seta"]
    assert texts(document, "oa:AUT") == ["AUTN=Primo", "AUTN=Secondo; AUTA=1600"]


def test_a_duration_out_of_all_range_costs_its_row(xlsx):
    def as_duration(sheet):
        sheet["F2"].number_format = "[h]:mm:ss"

    documents, findings = read(xlsx([*CODES, "INVN"], [*FIRST_ROW, 1e300], SECOND_ROW, change=as_duration))
    assert list(documents) == [SECOND] and findings[0].line == 2


def one_gigabyte():
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


@slow
@needs_linux
@pytest.mark.parametrize(
    "content",
    [
        lambda: ods(ods_row(CODES), '<table:table-row table:number-rows-repeated="999999"/>', ods_row(["x"] * 80)),
        lambda: ods(ods_row(CODES), ods_row(FIRST_ROW, 'table:number-rows-repeated="999999"')),
        lambda: '{"@id": "urn:a", "urn:p": ' + '{"urn:p": ' * 5000 + "1" + "}" * 5001,
        lambda: '{"@id": "urn:a", "urn:p": [' + '"abc",' * 9_000_000 + "1]}",
        lambda: "<urn:a> <urn:p> " + "<<( <urn:a> <urn:p> " * 300_000 + "1" + " )>>" * 300_000 + " .",
        lambda: "TSK;NCTR;NCTN;OGTD;AUTN\nOA;9;1;a;" + "x||" * 300_000,
    ],
    ids=["far cell", "repeated rows", "deep JSON-LD", "vast JSON-LD", "a parser that crashes", "vast cell"],
)
def test_input_past_a_limit_costs_that_file_alone(content, write, xlsx, out):
    bad = write(content(), "bad.dat")
    done = cli("convert", bad, xlsx(CODES, SECOND_ROW), "-o", out, preexec_fn=one_gigabyte)
    assert done.returncode == 1 and "limit" in done.out and str(bad) in done.out
    assert list(files_in(out / "pico")) == [SECOND + ".xml"]


@needs_shared
@pytest.mark.parametrize("kind", ["profiles", "rows", "cells", "headers", "limits"])
def test_no_reference_fault_leaks_or_crashes(kind, one, out):
    for path in (SHARED / "records/faults" / kind).iterdir():
        iccd_pico.convert([path, one(77)], out, options(assume_profile=1))
        written = b"".join(files_in(out).values())
        assert b"_x000D_" not in written and (b"Zz" in written) == (path.name == "clash-open.xml"), path
