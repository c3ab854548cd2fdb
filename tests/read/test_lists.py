"""Lists of objects with headers in words, as CSV, workbooks and JSON."""

import json
import re
import tomllib

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

import iccd_pico
from iccd_pico.tables import column_tables
from servers import serving
from support import REGISTRY, ROOT, SHARED, cli, files_in, needs_shared, options, read, slow, term, texts

EXAMPLE = ROOT / "docs/tutorial/inventario.csv"
OPEN = {"type": "OA", "assume_profile": 1}
HOLDINGS = SHARED / "records/holdings"
ROWS = [
    {"Inv.": "7/B", "Oggetto": "calice", "Autore": "Pialla Ugo (1601-1666)", "Foto": "https://m.example/007_b.jpg"},
    {"Inv.": 8, "Oggetto": "piatto", "Autore": None, "Foto": ""},
]


def values(graph, name):
    return sorted(str(each).rpartition("/")[2] for each in graph.objects(None, term(name)))


def violations(findings):
    return [(each.code, each.line) for each in findings if each.severity == "Violation"]


def test_an_inventory_gives_facts_and_nothing_of_the_columns_that_are_not_matched(out):
    done = cli("convert", EXAMPLE, "-o", out, "--type", "OA", "--assume-profile", "1", "--all-fields", "--check-source")
    assert done.returncode == 0 and "5 written" in done.out and "known by their key: 5" in done.out
    assert "Valore (100%), Donatore (20%)" in done.out and "N. inventario → INVN" in done.out
    assert "Dating: 4/5 (80%); not 'epoca incerta' (1)" in done.out and "inventario.csv:7" in done.out
    assert json.loads((out / "summary.json").read_bytes())["warnings"] == 1
    published = b"".join(content for name, content in files_in(out).items() if name.startswith(("pico", "records")))
    assert not re.search(rb"famiglia|9000\b|iccd:NCT|w3id.org/arco", published)
    graph = iccd_pico.to_graph(EXAMPLE, options(**OPEN))
    assert values(graph, "ip:author") == ["melograno-livia_1861-1933"]
    assert values(graph, "ip:associatedAuthor") == ["cedrini-ottavio"]
    assert values(graph, "ip:culture") == ["ambito-lucchese", "manifattura-di-faenza"]
    assert values(graph, "ip:height") == ["112", "24", "48.5", "70"]
    assert values(graph, "ip:endYear") == ["1550", "1699", "1799", "1895"]
    assert values(graph, "pico:preview") == ["cedri.jpg", "porto.jpg"]


def test_every_form_gives_the_same_records(write, tmp_path):
    book = openpyxl.Workbook()
    for row in ["Inventario del museo"], list(ROWS[0]), *(list(each.values()) for each in ROWS):
        book.active.append(row)
    book.save(tmp_path / "list.xlsx")
    lines = "\n".join(",".join(str(cell or "") for cell in row) for row in [ROWS[0], *(r.values() for r in ROWS)])
    forms = lines, json.dumps(ROWS), json.dumps({"beni": ROWS}, indent=1), "\n".join(map(json.dumps, ROWS))
    first, *others = (read(path, **OPEN) for path in [tmp_path / "list.xlsx", *(write(each, None) for each in forms)])
    assert len(first[0]) == 2 and first[1] == [] and all(each == first for each in others)


def test_a_uid_depends_on_the_source_and_the_key_alone_and_the_pico_reads_back(write):
    (uid, other), again = read(write(json.dumps(ROWS)), **OPEN)[0], read(write(json.dumps(ROWS[::-1])), **OPEN)[0]
    assert list(again) == [other, uid] and uid == "default_cda0c80851452682-0"
    documents = read(write(json.dumps(ROWS)), source="Museo Civico", **OPEN)[0]
    assert all(each.startswith("museo_civico_") and each[-18:] != uid[-18:] for each in documents)
    assert read([write(each) for each in documents.values()])[0] == documents


def test_a_row_with_no_key_a_repeated_key_or_an_unknown_type_is_rejected_by_its_line(write):
    rows = "Inventario;Oggetto;Tipo scheda\n1;a;OA\n;b;OA\n1;a;OA\n2;c;XYZ\ns.n.;d;OA\n3;e;RA;slid\n4;f;RA\n"
    documents, findings = read(write(rows, "list.csv"))
    assert len(documents) == 2
    assert violations(findings) == [
        ("key-missing", 3), ("key-repeated", 4), ("type-unsupported", 5), ("key-missing", 6), ("row-shifted", 7),
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("rows", "flags", "wanted"),
    [
        ("Inventario;Oggetto\n1;calice", [], "--type"),
        ("id;Oggetto;Autore\n1;calice;a\n2;calice;a", ["--type", "OA"], "in every row: id. Name it with --key"),
        ("Inventario;Oggetto\n1;calice", ["--type", "OA", "--key", "codice"], "no column 'codice'"),
        ("Inventario;Autore\n1;Pialla", ["--type", "OA"], "such as Oggetto or Titolo"),
    ],
)
def test_a_list_that_cannot_be_used_says_which_column_is_wanted(rows, flags, wanted, write):
    done = cli("validate", write(rows, "list.csv"), *flags)
    assert done.returncode == 2 and wanted in done.text


def test_a_sheet_of_iccd_codes_publishes_no_other_column_and_takes_a_key_only_if_told(write):
    path = write("TSK;NCTR;NCTN;OGTD;INVN;Titolo;MIS\nOA;09;1;calice;1;segreto;cm 3 x 4\nOA;09;;piatto;2;;\n", "a.csv")
    documents, findings = read(path)
    assert violations(findings) == [("nct-unusable", 3)] and b"segreto" not in documents["0900000001-0"]
    assert texts(documents["0900000001-0"], "oa:MIS") == ["MISU=cm; MISA=3; MISL=4"]
    documents, findings = read(path, key="INVN", columns={"columns": {"titolo": "SGTT"}})
    assert len(documents) == 2 and violations(findings) == [] and b"segreto" in documents["0900000001-0"]


@slow
def test_the_guess_is_written_mended_and_remembered(write, tmp_path):
    path, table = write("codice;cosa;Misure;Autore\nA1;calice;10 x 20;Pialla Ugo\n", "list.csv"), tmp_path / "c.toml"
    assert cli("columns", path, "-o", table).returncode == 0
    guess = table.read_text("utf-8")
    assert tomllib.loads(guess)["columns"] == {"codice": "", "cosa": "", "Misure": "sizes", "Autore": "author"}
    mended = re.sub(r"# (type|key|unit) =", r"\1 =", guess).replace('"cosa" = ""', '"cosa" = "OGTD"')
    mended = mended.replace('"height width depth"', '"width height"').replace('# PVCC = ""', 'PVCC = "Lucca"')
    table.write_text(mended, "utf-8")
    assert cli("load", path, "--store", tmp_path / "s", "--columns", table).returncode == 0
    table.unlink()
    assert "0 added, 0 changed" in cli("load", path, "--store", tmp_path / "s").out
    assert iccd_pico.query('ASK { ?r ip:width 10.0 ; ip:municipality/rdfs:label "Lucca" }', tmp_path / "s")


@pytest.mark.parametrize(
    "wrong", ['[columns]\na = "autore"', '[constants]\nADSP = "1"', 'sizes = "alto"', "chiave = 1"]
)
def test_a_wrong_column_table_is_named(wrong, write):
    done = cli("validate", EXAMPLE, "--columns", table := write(wrong, "c.toml"))
    assert done.returncode == 2 and str(table) in done.text


def test_an_address_needs_an_open_profile_and_must_not_spell_out_a_withheld_key(write):
    path = write(json.dumps(ROWS))
    assert b"007_b" in b"".join(read(path, **OPEN)[0].values())
    for closed in {"assume_profile": 3}, {"withhold": ["FTAN"]}, {"withhold": ["INVN"]}:
        documents, findings = read(path, **OPEN | closed)
        assert b"007_b" not in b"".join(documents.values())
    assert [each.code for each in findings if each.is_about_privacy] == ["address-echo"]


def test_a_key_that_only_a_late_object_has_still_restricts_it(write):
    rows = [{"Inventario": n, "Oggetto": "calice", "Indirizzo": f"via Segreta{n}"} for n in range(300)]
    documents, _ = read(write(json.dumps([*rows[:-1], rows[-1] | {"ADSP": 3}])), **OPEN)
    assert (
        len(documents) == 300 and b"Segreta298" in (text := b"".join(documents.values())) and b"Segreta299" not in text
    )


@slow
@given(st.integers(0, 200), st.sampled_from(["", "}", '"', "[" * 2000, "\x00", "1e999"]))
def test_damaged_json_gives_the_rows_before_the_damage(tmp_path_factory, at, damage):
    whole = json.dumps(ROWS)
    at += whole.index("}") + 2
    path = tmp_path_factory.mktemp("json") / "list.json"
    path.write_text(whole[:at] + damage, "utf-8")
    documents, findings = read(path, **OPEN)
    assert len(documents) == 2 or (len(documents) == 1 and violations(findings))


@slow
def test_a_list_reaches_the_site_and_europeana_with_its_images(write, tmp_path, out):
    path, store = (
        write("Inventario;Oggetto;Foto\n1;calice;foto/a.png\n2;piatto;https://m.example/b.jpg", "l.csv"),
        tmp_path / "s",
    )
    (path.parent / "foto").mkdir()
    Image.new("RGB", (9, 9)).save(path.parent / "foto/a.png")
    edm = {"data_provider": "Museo", "provider": "CI", "rights": "CC0", "public_url": "https://m.example"}
    iccd_pico.load(path, store, options(**OPEN, **edm), images=True, arco=True)
    iccd_pico.write_site(store, out)
    home = (out / "index.html").read_text("utf-8")
    assert "https://m.example/b.jpg" in home and "-small.jpg" in home and not list(out.rglob("*.arco.ttl"))
    with serving(store) as site:
        assert site.get("/oai?verb=ListRecords&metadataPrefix=edm").text.count("<edm:isShownBy") == 2
    uid = next((out / "record").glob("default_*-0")).name
    assert iccd_pico.remove(uid, store) == [uid]


def test_every_shipped_target_is_a_kind_or_a_field_and_every_word_finds_its_own():
    words = column_tables.content_of(ROOT / "pipeline/iccd_pico/tables/columns/words.toml")
    (openiccd,) = column_tables.shipped_tables()
    assert len(openiccd.columns) == 46
    codes = {code for target in [*words, *openiccd.columns.values()] for code in re.split(r"\||, ", target)}
    assert codes <= {"", "NCT", *column_tables.KINDS, *REGISTRY.value_labels}
    for target, listed in words.items():
        assert {column_tables.by_word(word.upper().strip("* \n"))[1] for word in listed.split(",")} == {target}


@needs_shared
@pytest.mark.parametrize(
    ("files", "given", "written"),
    [("openiccd*", {}, 584), ("torino*", {"type": "OA"}, 4935), ("lombardia*", {"key": "idbene"}, 280)],
)
def test_the_real_lists(files, given, written, out):
    given = options(assume_profile=1, all_fields=True, **given)
    summary = iccd_pico.convert(sorted(HOLDINGS.glob(files)), out, given, formats=["ttl"])
    assert summary.written == written and summary.warnings < 70
    assert b"Zz" not in (out / "records.ttl").read_bytes()
    cells = json.loads((out / "summary.json").read_bytes())["cells"]
    assert all(each["understood"] >= 0.98 * each["filled"] for each in cells.values())


def test_iccds_labels_are_matched_where_only_one_field_has_them(write):
    header = "Tipo scheda;Codice regione;Numero catalogo generale;Definizione;Codifica Iconclass;Note;Stima"
    (document,) = read(write(f"{header}\nOA;9;1;calice;11 F 4;segreto;segreto\n", "a.csv"), all_fields=True)[0].values()
    assert texts(document, "pico:Iconclass") == ["11 F 4"] and texts(document, "iccd:UID") == ["0900000001-0"]


def test_html_in_a_cell_is_read_before_the_cell_is_parted(write):
    path = write('Inventario;Oggetto;Autore;Materiali\n1;vaso;"Pialla Niccol&ograve;";"legno&nbsp;dorato"\n', "a.csv")
    (record,) = iccd_pico.iter_records(path, options(type="OA", assume_profile=1))
    authors = [str(each) for each in record.graph().objects(None, term("ip:agentName"))]
    assert authors == ["pialla niccolò"] and b"legno dorato" in record.pico_xml()


def test_a_total_may_follow_its_figure(write):
    path = write("Valore;Inventario;Oggetto;Comune\n40;1;vaso;\n5;2;;Somma\n45;Totale;;\n", "a.csv")
    summary = iccd_pico.validate(path, options(type="OA", assume_profile=1))
    assert (summary.read, summary.written) == (2, 1)
