"""Tables as people type them, or paste them from the web."""

import pytest

import build
import iccd_pico
from support import SHARED, cli, files_in, needs_shared, options, pico, read, texts

HEADER = "TSK;NCTR;NCTN;ADSP;OGTD;SGTI;LDCU\n"


def uid(number):
    return f"09{number:08}-0"


@pytest.mark.parametrize(
    ("first", "third", "numbers"),
    [
        ('dipinto;";via Aperta', 'dipinto;";via Aperta', [1, 2, 3]),
        ('dipinto;";via Aperta', "dipinto;ritratto;via Aperta", [1, 2, 3]),
        ('dipinto;";"', 'dipinto;ritratto;"', [1, 2, 3]),
        ('dipinto;ritratto;"', 'dipinto;ritratto;"', [1, 2, 3]),
        ('dipinto;"La madre;via Aperta', 'dipinto;alto 12";via Aperta', [2, 3]),
        ('dipinto;"La madre;via Aperta', "dipinto;ritratto;via Aperta", [2, 3]),
        ('dipinto;"La madre" di lui;via Aperta', "dipinto;ritratto;via Aperta", [2, 3]),
    ],
)
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_stray_quote_never_swallows_the_next_rows(first, third, numbers, ending, write):
    rows = f"OA;09;1;1;{first}\nOA;09;2;3;dipinto;marina;via Segreta 2\nOA;09;3;1;{third}\n"
    documents, findings = read(write((HEADER + rows).replace("\n", ending), "a.csv"))
    assert list(documents) == list(map(uid, numbers)) and b"Segreta" not in b"".join(documents.values())
    assert texts(documents[uid(2)], "dc:title") == ["marina"]
    assert min(each.line for each in findings if "ditto" in each.message.en or "quote" in each.message.en) == 2


def test_quotes_that_close_in_the_next_row_do_not_join_the_two(write):
    rows = 'OA;09;1;3;dipinto;"La madre;via Segreta\nOA;09;2;1;dipinto;alto 12";via Aperta\n'
    documents, _ = read(write(HEADER + rows, "a.csv"))
    assert list(documents) == [uid(2)] and b"Segreta" not in documents[uid(2)]


@pytest.mark.parametrize("value", ["uno;\ndue; tre", ";", "\nuno", 'a ""b""; 1; 2; 3'])
def test_a_quoted_value_may_still_hold_separators_and_lines(value, write):
    (document,) = pico(write(f'{HEADER}OA;09;1;1;dipinto;"{value}";via Aperta\n', "a.csv")).values()
    assert texts(document, "oa:SGTI") == [" ".join(value.replace('""', '"').split())]


@pytest.mark.parametrize("mark", ["idem", "Idem.", "c.s.", "c. s.", "come sopra", "〃", "''", '""""'])
def test_as_above_is_no_value(mark, write):
    documents, findings = read(
        write(f"TSK;NCTR;NCTN;OGTD;SGTI;AUTN;MTC;PVCP\nOA;09;1;calice;{mark};{mark};{mark};CS\n", "a.csv")
    )
    document = documents[uid(1)]
    assert texts(document, "dc:title") == ["calice"] and texts(document, "oa:PVC") == ["PVCP=CS"]
    assert texts(document, "pico:author") == texts(document, "pico:materialAndTechnique") == []
    assert [each.field for each in findings if "as above" in each.message.en] == ["SGTI", "AUTN", "MTC"]


@pytest.mark.parametrize(
    ("typed", "published", "said"),
    [
        ("NativitÃ\xa0 di GesÃ¹", "Natività di Gesù", "encoded twice"),
        ("NativitÃ", "Natività", "encoded twice"),
        ("lâ€™altare", "l’altare", "encoded twice"),
        ("Sant&#39;Anna &egrave; qui &amp;amp; là", "Sant'Anna è qui & là", "entities in cells"),
        ("<p>Tela <b>centinata</b>.</p><p>Due<br>righe</p>", "Tela centinata. Due righe", "formatting in cells"),
        ("<script>alert(1)</script>", "<script>alert(1)</script>", "seems to hold HTML"),
        ("Nativit\ufffd", "Nativit\ufffd", "garbled characters"),
        ("fec<i>t; R&S; SÃO PAULO; a < b", "fec<i>t; R&S; SÃO PAULO; a < b", ""),
    ],
)
def test_text_from_the_web_is_repaired_where_that_is_certain(typed, published, said, write, out):
    summary = iccd_pico.convert(write(f'{HEADER}OA;09;1;1;dipinto;"{typed}";\n', "a.csv"), out, options())
    assert texts(files_in(out)[f"pico/{uid(1)}.xml"], "dc:title") == [published]
    told = [text.en for text in (*summary.notices, *(kind.text for kind in summary.kinds)) if "missing" not in text.en]
    assert [said in each for each in told] == ([True] if said else [])


def test_xml_keeps_what_looks_like_html_and_gets_a_warning(one):
    documents, findings = read(one(SGTI="<b>Ges&ugrave;</b>", DESO="GesÃ¹"))
    assert texts(documents[uid(1)], "dc:title") == ["<b>Ges&ugrave;</b>"]
    assert texts(documents[uid(1)], "oa:DESO") == ["Gesù"]
    assert [each.field for each in findings if "HTML" in each.message.en] == ["SGTI"]


def test_two_slashes_repeat_a_value_but_not_in_free_text(write):
    row = "OA;09;1;retablo;Uno// Due;1500// 1600;tavola/ tempera// legno;vedi http://a.example // sotto"
    (document,) = pico(write(f"TSK;NCTR;NCTN;OGTD;AUTN;AUTA;MTC;DESO\n{row}\n", "a.csv")).values()
    assert texts(document, "pico:author") == ["AUTN=Uno; AUTA=1500", "AUTN=Due; AUTA=1600"]
    assert texts(document, "pico:materialAndTechnique") == ["tavola/ tempera", "legno"]
    assert texts(document, "oa:DESO") == ["vedi http://a.example // sotto"]


@pytest.mark.parametrize(
    ("region", "number", "expected"),
    [
        ("09", "0900000001", [1]),
        ("9", "900000001", [1]),
        ("", "0900000001", [1]),
        ("05", "0900000001", []),
        ("09", "0", []),
    ],
)
def test_a_number_may_repeat_its_own_region_and_is_never_zero(region, number, expected, write):
    assert list(read(write(f"{HEADER}OA;{region};{number};1;dipinto;;\n", "a.csv"))[0]) == list(map(uid, expected))


@needs_shared
def test_the_reported_tables():
    def of(name):
        documents, findings = read(SHARED / f"records/faults/{name}.csv")
        return documents, [each.message.en for each in findings]

    documents, _ = of("privacy/ditto-marks")
    assert len(documents) == 3 and b"Zzchiusa" not in b"".join(documents.values())
    documents, said = of("typed/ten-digit-number")
    assert list(documents) == [uid(1)] and any("Did you mean NU?" in each for each in said)
    assert sum("as above" in each for each in of("typed/idem")[1]) == 3
    first, second = of("typed/from-a-web-page")[0].values()
    assert texts(first, "dc:title") + texts(second, "dc:title") + texts(second, "oa:DESO") == [
        "Natività di Gesù", "Sant'Anna e la Vergine è bambina", "Tela centinata.",
    ]  # fmt: skip
    (document,) = of("typed/repeats-with-slashes")[0].values()
    assert len(texts(document, "pico:author")) == len(texts(document, "pico:materialAndTechnique")) == 2


@pytest.mark.parametrize(
    ("name", "content", "cure"),
    [
        ("schede.xml.p7m", b"\x30\x82\x10\x00\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x02\xa0", "extract the original"),
        ("schede.zip.p7m", b"MIIQAAYJKoZIhvcNAQcCoA==", "extract the original"),
        ("schede.xls", b"<html><body><table><tr><td>NCTN</td></tr></table></body></html>", "save it as XLSX"),
        ("schede.xls", b"<table border=1><tr><td>NCTN</td></tr></table>", "save it as XLSX"),
    ],
)
def test_a_file_in_disguise_gets_its_cure_even_in_a_folder(name, content, cure, write, one):
    write(content, name)
    documents, findings = read(one().parent)
    assert len(documents) == 1 and [each.file.endswith(name) for each in findings if cure in each.message.en] == [True]


@pytest.mark.parametrize("path", ['"C:\\dati\\museo"', '"C:\\temp\\nuovo"', '["a.toml", "..\\b.toml"]'])
def test_a_windows_path_in_double_quotes_gets_its_cure(path, write, one, out):
    done = cli("convert", one(), "-o", out, "--config", write(f"lang = 'en'\nmapping = {path}\n", "museo.toml"))
    assert done.returncode == 2 and "museo.toml:2: a Windows path" in done.text


@pytest.mark.parametrize(
    ("sheet", "removed"),
    [
        ("sigla;significato;lunghezza\nNCTR;Codice regione;2\nNCTN;Numero;8\nOGTD;Definizione;70\n", 1),
        ("colore;significato\ngiallo;da rivedere\n", 1),
        ("OA;09;6;calice\n", 0),
    ],
)
def test_a_legend_does_not_hold_prune_back_but_rows_without_a_header_do(sheet, removed, write, tmp_path):
    iccd_pico.load(write(build.many(6), "schede.xml"), tmp_path / "store")
    write(build.many(5), "schede.xml")
    summary = iccd_pico.load(write(sheet, "foglio.csv").parent, tmp_path / "store", prune=True)
    assert (summary.removed, summary.unreadable) == (removed, 0)
