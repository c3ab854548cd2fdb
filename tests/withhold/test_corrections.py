"""A correction replaces a record, and never opens it."""

import pytest

import build
import iccd_pico
from build import UID
from support import cli, files_in, options, read, slow, texts

STREET = {"LDCU": "via Segreta 1"}


@pytest.mark.parametrize("order", [1, -1])
def test_a_correction_replaces_the_record_wherever_it_is_given(order, one, out):
    old, new = one(SGTI="vecchio"), one(SGTI="nuovo")
    done = cli("convert", *[new, old][::order], "--corrections", new, "-o", out)
    assert done.returncode == 0 and "1 × replaced by a correction" in done.out
    assert b"nuovo" in files_in(out)["records.ttl"]


@pytest.mark.parametrize("level", [None, 0])
def test_the_stricter_stated_profile_holds_also_for_the_parts(level, one):
    fix, export = one(ADSP=1, SGTI="nuovo", RVEL=level, **STREET), one(ADSP=3, RVEL=level, **STREET)
    documents, findings = read([fix, export, one(RVEL=1, **STREET)], corrections=fix)
    assert b"Segreta" not in b"".join(documents.values()) and b"nuovo" in documents[UID]
    assert texts(documents[UID], "iccd:ADS") == ["ADSP=3"]
    assert ["change ADSP in the export" in each.message.en for each in findings if each.is_about_privacy] == [True]


def test_a_correction_may_state_the_profile_that_the_export_lacks(one):
    fix = one(ADSP=1, **STREET)
    assert b"Segreta" in read([fix, one(ADSP=None, **STREET)], corrections=fix)[0][UID]


BROKEN = {
    "no title": build.document(build.record(ADSP=3, OGTD=None)),
    "unknown type": build.document(build.record(ADSP=3, TSK="XYZ")),
    "an entity": build.document(build.record(ADSP=3, extra="<DA><NSC>&x;</NSC></DA>")),
    "no number": build.document(build.record(ADSP=3, NCTN="?")),
    "cut short": build.document(build.record(ADSP=3))[:150],
    "empty": "",
}


@slow
@pytest.mark.parametrize("fault", BROKEN)
def test_the_open_version_does_not_go_out_when_a_stricter_correction_fails(fault, write, out, tmp_path):
    export = write(build.document(build.record(**STREET), build.record(2)))
    fix, store = write(BROKEN[fault]), tmp_path / "store"
    assert not iccd_pico.convert([fix, export], out, options(corrections=fix)).conforms
    assert "pico/0900000002-0.xml" in files_in(out) and b"Segreta" not in b"".join(files_in(out).values())
    iccd_pico.load(export, store, options())
    iccd_pico.load([fix, export], store, options(corrections=fix))
    assert not iccd_pico.query('ASK { ?s ?p ?o FILTER CONTAINS(STR(?o), "Segreta") }', store)


def test_a_correction_that_is_no_input_is_refused(one, out, tmp_path):
    export, fix = one(), one(ADSP=3)
    for inputs, named in (export, fix), (export.parent, export.parent / "absent.xml"):
        done = cli("convert", inputs, "--corrections", named, "-o", out)
        assert done.returncode == 2 and "not among the inputs" in done.text
    assert cli("convert", export.parent, "--corrections", fix, "-o", out).returncode == 0
