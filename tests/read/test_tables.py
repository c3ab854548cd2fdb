import datetime

import openpyxl
import pytest
from odf import opendocument, table, text

import build
from support import cli, pico, read, texts

AUTHORS = "<AU><AUT><AUTN>Primo</AUTN></AUT><AUT><AUTN>Secondo</AUTN><AUTA>1600</AUTA></AUT></AU>"
XML = build.document(
    build.record(12, SGTI="Pietà; copia", MISA=182, MISL="4.5", DTSI="1965/08/13", MTC=["oro", "seta"], extra=AUTHORS)
)
HEADER = ["TSK", "LIR", "NCTR", "NCTN", "OGTD", "SGTI", "MISA", "MISL", "DTSI", "MTC", "AUTN", "AUTA", "ADSP", "Note"]
ROW = ["OA", "C", 9, 12, "calice", "Pietà; copia", 182.0, 4.5, datetime.date(1965, 8, 13), "oro||seta"]
ROW += ["Primo||Secondo", "||1600", 1, "da rivedere"]
CSV = ";".join(HEADER) + '\nOA;C;9;12;calice;"Pietà; copia";182;4.5;1965/08/13;oro||seta;Primo||Secondo;||1600;1;x\n'

FORMS = {
    "semicolons": CSV,
    "commas": CSV.replace(";", ",").replace("Pietà,", "Pietà;"),
    "tabs in UTF-16": CSV.replace(";", "\t").replace("Pietà\t", "Pietà;").encode("utf-16"),
    "Windows": CSV.replace("\n", "\r\n").encode("cp1252"),
    "title and blank rows": ("Inventario 2020;;\n\n" + CSV + ";;;\n").encode("utf-8-sig"),
    "lower case": ";".join(HEADER).lower() + CSV[CSV.index("\n") :],
}


@pytest.mark.parametrize("form", FORMS)
def test_csv_gives_the_same_pico_as_xml(form, write):
    assert pico(write(FORMS[form], "table.txt")) == pico(write(XML))


def test_xlsx_numbers_and_dates_come_back_as_iccd_writes_them(write, tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["Leggimi"])
    sheet = workbook.create_sheet("Schede")
    for row in (["Inventario"], [], HEADER, ROW):
        sheet.append(row)
    workbook.save(tmp_path / "table.xlsx")
    assert pico(tmp_path / "table.xlsx") == pico(write(XML))


def test_ods_numbers_and_dates_come_back_as_iccd_writes_them(write, tmp_path):
    def cell(value):
        if isinstance(value, datetime.date):
            return table.TableCell(valuetype="date", datevalue=value.isoformat())
        if not isinstance(value, str):
            return table.TableCell(valuetype="float", value=value)
        made = table.TableCell(valuetype="string")
        made.addElement(text.P(text=value))
        return made

    document, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Schede")
    for values in (HEADER, ROW):
        sheet.addElement(row := table.TableRow())
        for value in values:
            row.addElement(cell(value))
    document.spreadsheet.addElement(sheet)
    document.save(tmp_path / "table.ods")
    assert pico(tmp_path / "table.ods") == pico(write(XML))


def test_type_stands_in_for_tsk_and_other_columns_are_listed_once(write):
    path = write("NCTR;NCTN;OGTD;Scaffale\n9;1;calice;a\n9;2;pisside;b\n", "table.csv")
    assert "give --type" in cli("validate", path).out
    done = cli("validate", path, "--type", "oa")
    assert done.returncode == 0 and done.out.count("Scaffale") == 1


def test_a_row_whose_cells_slid_is_rejected_without_showing_them(write):
    documents, findings = read(write("TSK;NCTR;NCTN;OGTD;LDCU;SGTI\nOA;9;1;a;via; Segreta;x\nOA;9;2;b;;\n", "t.csv"))
    assert list(documents) == ["0900000002-0"]
    assert findings[0].line == 2 and "Segreta" not in repr(findings)


@pytest.mark.parametrize("number", ["1234567.0", "1.234.567", "1,234,567", "1.234567E+06", "'01234567", '="01234567"'])
def test_a_catalogue_number_that_a_spreadsheet_dressed_up(number, write):
    (document,) = pico(write(f"TSK;NCTR;NCTN;OGTD;DTSI\nOA;9.0;{number};a;1700.0\n", "t.csv")).values()
    assert texts(document, "iccd:UID") + texts(document, "oa:DT") == ["0901234567-0", "DTS.DTSI=1700"]


def test_a_catalogue_number_that_was_rounded_is_not_guessed(write):
    documents, findings = read(write("TSK;NCTR;NCTN;OGTD\nOA;9;1,23E+06;a\n", "t.csv"))
    assert documents == {} and findings[0].field == "NCT"


def test_a_named_encoding_does_not_garble_the_utf8_file_beside_it(write):
    write("TSK;NCTR;NCTN;OGTD\nOA;09;1;pietà\n".encode("cp850"), "dos.csv")
    folder = write("TSK;NCTR;NCTN;OGTD\nOA;09;2;pietà\n", "utf8.csv").parent
    assert [texts(each, "dc:title") for each in pico(folder, encoding="cp850").values()] == [["pietà"]] * 2
