import pytest

import iccd_pico
from iccd_pico.tables import dictionary
from iccd_pico.tables.levels import with_strictest_levels
from support import ROOT, SHARED, cli, needs_shared, options, pico, read, slow, term, texts
from tools.generate import generated_files

RA = ROOT / "docs/ra.toml"


def test_no_generated_file_is_stale():
    stale = [path.name for path, text in generated_files() if path.read_text("utf-8") != text]
    assert stale == [], "run python -m tools.generate"


@needs_shared
def test_the_dictionaries_follow_from_the_schemas():
    schemas = [path for path in (SHARED / "xsd/iccd").glob("*.xsd") if path.stem in dictionary.shipped_names()]
    assert len(schemas) == len(dictionary.shipped_names())
    made = with_strictest_levels({schema.stem: dictionary.from_xsd(schema) for schema in schemas})
    assert [name for name, fields in made.items() if fields != dictionary.shipped(name)] == []


@needs_shared
def test_the_mapping_in_the_docs_converts_a_real_find(out):
    done = cli("convert", SHARED / "records/other/RA-3.00.xml", "-o", out, "--mapping", RA)
    (document,) = (out / "pico").iterdir()
    assert done.returncode == 0 and texts(document.read_bytes(), "ra:PVC")


@slow
def test_the_shapes_follow_an_added_type(one, write):
    (document,) = pico(one(1, "RA", DESO="coppa"), mapping=RA).values()
    _, findings = read(
        write(document.replace(b' xml:lang="it" xsi:type="ra:DESO"', b' xsi:type="ra:DESO"')),
        mapping=RA,
        keep_invalid=True,
    )
    assert [finding.field for finding in findings if finding.severity == "Violation"] == ["DESO"]


def test_a_mapping_replaces_a_type(one, write):
    own = write(RA.read_text("utf-8").replace("RA", "OA").replace('"ra', '"oa'), "own.toml")
    (document,) = pico(one(SGTI="ignorato"), mapping=own).values()
    assert texts(document, "dc:title") == ["calice"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('from = "DESO"', 'from = "DESX"', r"row 6 \(line 15\): 'DESX' is not in the field dictionary"),
        ('"dc:description"', '"dc:descrizione"', "row 6 .* element must be one of"),
        ("DTZ.DTZG", "DTZG", "row 7 .* DTZG is not the path"),
        ("first = true", "frist = true", "row 1 .* unknown key 'frist'"),
        ('scheme = "iccd:CD"', 'scheme = "ra:CD"', "no row for dc:type"),
        ("format = 1", "format = 2", "format must be"),
        ("rows = [", "rows = ", "not valid TOML"),
    ],
)
def test_a_mistake_is_reported_with_its_row(old, new, message, one, write):
    with pytest.raises(iccd_pico.SetupError, match=f"own.toml: .*{message}"):
        pico(one(), mapping=write(RA.read_text("utf-8").replace(old, new), "own.toml"))


def test_an_inferred_namespace_can_be_changed(one):
    (document,) = pico(one(1, "MA"), namespace={"maca": "http://museo.example/ma/"}).values()
    assert b'xmlns:maca="http://museo.example/ma/"' in document


@slow
def test_the_table_in_force_is_printed():
    assert "oa:AUT" in cli("mapping", "oa").out and "derived" not in cli("mapping", "OA").out
    assert "derived from MI; not checked" in cli("mapping", "S").out
    assert "ra:DESO" in cli("mapping", "--mapping", RA).out
    assert cli("mapping", "XX").returncode == 2


def test_a_mapping_declares_where_its_facts_are(one, write):
    meaning = '[meaning]\nauthor = [{ from = "AU/CMM", name = "CMMN" }]\ndating = []\n'
    own = write(RA.read_text("utf-8") + meaning, "own.toml")
    graph = iccd_pico.to_graph(one(1, "RA", CMMN="Console", AUTN="Figulo", DTSI=20), options(mapping=own))
    assert [str(name) for name in graph.objects(None, term("ip:agentName"))] == ["console"]
    assert (None, term("ip:startYear"), None) not in graph
