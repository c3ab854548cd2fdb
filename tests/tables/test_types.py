"""Every type and version, by the tables that are ours."""

import csv

import pytest

import build
import iccd_pico
from iccd_pico.tables import dictionary, plain
from iccd_pico.tables.levels import stricter_paths
from iccd_pico.tables.rows import shown_codes
from support import REGISTRY, SHARED, cli, elements, files_in, needs_shared, node, options, pico, read, term, texts

COMMON_SCHEMES = ("iccd:CD", "iccd:NCT", "iccd:UID", "iccd:ADS", "iccd:BIL", "iccd:FNT", "pico:", "dcterms:")
REAL = [SHARED / "records/types", SHARED / "records/other"]


@needs_shared
def test_the_real_records_give_the_expected_concept_title_years_and_place():
    findings = []
    records = {each.uid: each for each in iccd_pico.iter_records(REAL, options(), on_finding=findings.append)}
    assert [each for each in findings if each.severity == "Violation"] == []
    with (SHARED / "expected/types.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    for row in rows:
        record = records[row["uid"]]
        graph, root = record.graph(), node(record.uid)
        place = graph.value(root, term("ip:municipality"))
        found = {name: str(graph.value(root, term("ip:" + name)) or "") for name in ("startYear", "endYear")}
        found["municipality"] = str(graph.value(place, term("rdfs:label"))) if place else ""
        found["concept"] = texts(record.pico_xml(), "pico:Thesaurus")[-1].partition("#")[2]
        assert row | found == row and row["title holds"].lower() in record.title.lower()
    assert len(rows) == 25


@pytest.fixture(scope="module")
def every_schema(tmp_path_factory):
    path = tmp_path_factory.mktemp("schemas") / "records.xml"
    records = [
        build.schema_record(schema, lambda field: field.code.lower(), number, ADSP=1, ADP=1)
        for number, schema in enumerate(dictionary.shipped_names(), 1)
    ]
    path.write_text(build.document(*records), "utf-8")
    return path


@pytest.mark.parametrize("source", ["invented", pytest.param("real", marks=needs_shared)])
def test_both_round_trips_hold_and_raise_no_new_finding(source, every_schema, out):
    inputs = REAL if source == "real" else every_schema
    documents, findings = read(inputs)
    iccd_pico.convert(inputs, out, options())
    assert len(documents) == len(files_in(out / "pico")) == (30 if source == "real" else 42)
    for form in "pico", "records.ttl":
        again, later = read(out / form)
        assert again == documents
        assert {(each.uid, each.kind) for each in later} <= {(each.uid, each.kind) for each in findings}


def test_plain_pico_invents_no_scheme_and_holds_no_dcsv_outside_one(every_schema):
    plain_ones = [
        each for each in iccd_pico.iter_records(every_schema, options()) if "plainPico" in each.graph().serialize()
    ]
    assert len(plain_ones) == 29
    for record in plain_ones:
        for _, scheme, _, text in elements(record.pico_xml()):
            assert scheme.startswith(COMMON_SCHEMES) if scheme else "=" not in text


def codes_named(row):
    return {*shown_codes(row.get("show", "")), *row.get("also", "").split(), *row.get("fields", "").split()}


def is_in(row, schemas):
    """A row may serve several versions, each of which has some of its fields."""
    path = tuple(filter(None, row["from"].split("/")))
    below = {code for each in schemas for known in each if known[: len(path)] == path for code in known}
    return bool(below) and {code.rpartition(".")[2] for code in codes_named(row)} <= {*below, row.get("label")}


def test_every_path_that_a_mapping_names_is_in_its_schema():
    every = {name: dictionary.shipped(name) for name in dictionary.shipped_names()}
    named = [(core, plain.core_file(core), list(every.values())) for core in ("3", "4", "scan")]
    for code, type_ in plain.plain_types().items():
        for versions, layer in [("", type_.files[-1]), *type_.files[-1].get("versions", {}).items()]:
            own = [every[f"{code}-{each}"] for each in type_.versions if each.startswith(tuple(versions.split()) or "")]
            named.append((code, layer, own or list(every.values())))
    rows = [(name, row, schemas) for name, layer, schemas in named for row in layer.get("rows", []) if "from" in row]
    assert len(rows) > 200
    assert [(name, row) for name, row, schemas in rows if row["from"][0] != "@" and not is_in(row, schemas)] == []
    paths = {f"/{'/'.join(path)}/" for fields in every.values() for path in fields}
    stricter = {path for type_ in REGISTRY.types for path, _ in stricter_paths(type_)}
    assert [path for path in stricter if not any(f"/{path}/" in known for known in paths)] == []


def test_a_coin_tells_its_denomination_issuer_mint_and_faces(one):
    (document,) = pico(one(1, "NU", OGTD="moneta", OGTO="grosso", AUEE="Comune", ZEC="Pisa", DESA="aquila")).values()
    said = {(element, text) for element, _, _, text in elements(document)}
    assert said >= {
        ("dc:title", "moneta, grosso"),
        ("dc:contributor", "autorità emittente: Comune"),
        ("dc:contributor", "zecca: Pisa"),
        ("dc:description", "dritto: aquila"),
    }


def test_a_code_means_what_its_own_schema_says(one):
    graph = iccd_pico.to_graph(
        [one(1, "F", version="4.00", AUTN="Uno"), one(2, "F", version="3.00", AUTN="Due")], options()
    )
    first, second = node("0900000001-0"), node("0900000002-0")
    assert graph.value(first, term("ip:author")) and not graph.value(second, term("ip:author"))
    assert [str(graph.value(each, term("ip:version"))) for each in (first, second)] == ["4.00", "3.00"]


def test_a_version_with_no_schema_takes_its_core_but_an_unknown_type_and_a_module_do_not(write, out):
    known = build.record(1).replace("<scheda>", '<OA version="1.00">').replace("</scheda>", "</OA>")
    done = cli("convert", write(build.document(known, build.record(2, "XY"), build.record(3, "MODI"))), "-o", out)
    assert list(files_in(out / "pico")) == ["0900000001-0.xml"] and done.returncode == 1
    assert "OA 1.00 has no schema" in done.out and "XY records are not supported" in done.out
    assert "module, with no NCT" in done.out


def test_a_table_and_a_trc_file_give_the_pico_of_the_xml(one, write):
    expected = pico(one(1, "NU", OGTD="moneta", OGTO="grosso", ZEC="Pisa"))
    table = "TSK;LIR;NCTR;NCTN;OGTD;OGTO;ZEC;ADSP\nNU;C;09;1;moneta;grosso;Pisa;1\n"
    trc = "CD:\nTSK: NU\nLIR: C\nNCT:\nNCTR: 09\nNCTN: 00000001\nOG:\nOGT:\nOGTD: moneta\nOGTO: grosso\n"
    trc += "DA:\nZEC: Pisa\nAD:\nADS:\nADSP: 1\n"
    assert pico(write(table, "monete.csv")) == pico(write(trc, "monete.trc")) == expected


def test_the_list_says_whose_each_table_is():
    lines = cli("mapping", "--list").out.splitlines()
    said = {type_: " ".join(line for line in lines if line.split()[:1] == [type_]) for type_ in REGISTRY.types}
    assert len(said) >= 30 and all(said.values())
    assert "ICCD's table" in said["OA"] and "derived" in said["S"] and "ours, plain PICO" in said["NU"]
