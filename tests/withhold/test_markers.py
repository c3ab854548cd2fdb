"""A record of each schema, with a marker in every field, under each profile."""

import re

import pytest

import build
import iccd_pico
from iccd_pico.tables import dictionary
from support import ROOT, SHARED, URLS, files_in, needs_shared, options, pico

SCHEMAS = dictionary.shipped_names()
LEVELS = {1: (), 2: (0, 2), 3: (0, 2, 3)}
# Open in their schemas, with the lowest profile under which they go. Written apart from stricter.toml.
OURS = {
    1: """BDI:ATTN BDM:UTNN BDM:LDFU F-4:CPRI FF:CPRI OAC:CPRI SAS:CDGI SMO:CDGI BDI-3:AIF BDI-3:VIF BDI-3:FIF SM-:MU
        :ACQN :CDGI :CTSP :COLC :COLN VeAC:FRUN SCAN:RILA""",
    2: "SAS:CDGS SMO:CDGS SMO:LDCU AT:PT :PVCI :PRCU :CTSN :COLD :CPRN :FTAE :FTAN :INVN BN:OGTC",
    3: """SMO:LDCN BN:LRVL BN:GPDPX BDI:PRVL BDI:GECX SI:OGTN SI:OGTY :PRCD :PRCC :LDCC :CTSF MA:OGTN CA:OGTN MA:OGTU
        :DSCV :RCGV MA:LTST A-:SETP""",
}
FORMATS = ["pico", "ttl", "jsonld", "arco"]
FIELDS = [(schema, field) for schema in SCHEMAS for field in dictionary.shipped(schema).values() if not field.is_group]
NUMBERS = {(schema, field.path): number for number, (schema, field) in enumerate(FIELDS)}


def shown(profile, write, out, **given):
    records = [
        build.schema_record(
            name, lambda f, name=name: f"zq{NUMBERS[name, f.path]}qz", number, ADSP=profile, ADP=profile
        )
        for number, name in enumerate(SCHEMAS, 1)
    ]
    summary = iccd_pico.convert(write(build.document(*records)), out, options(**URLS, **given), formats=FORMATS)
    assert summary.written == len(SCHEMAS) == 42
    everything = b" ".join(files_in(out).values())
    return [FIELDS[int(number)] for number in set(re.findall(rb"(?i)zq([0-9]+)qz", everything))]


@pytest.mark.parametrize("all_fields", [False, True])
@pytest.mark.parametrize("profile", LEVELS)
def test_no_forbidden_marker_is_in_any_output(profile, all_fields, write, out):
    published = shown(profile, write, out, all_fields=all_fields)
    assert {schema for schema, _ in published} == set(SCHEMAS) and (len(published) > 8000) == all_fields
    assert [each for each in published if each[1].visibility in LEVELS[profile]] == []
    for start, code in (pair.split(":") for level in range(1, profile + 1) for pair in OURS[level].split()):
        meant = [each for each in FIELDS if each[0].startswith(start) and code in each[1].path]
        assert meant and not set(meant) & set(published), (start, code)
    assert [each for each in published if each[1].code in ("STIS", "COLV")] == []  # valuations


@needs_shared
@pytest.mark.parametrize("name", ["private-house", "same-code-other-schema", "people"])
def test_the_reported_leaks_are_closed(name, out):
    summary = iccd_pico.convert(
        SHARED / f"records/faults/privacy/{name}.xml", out, options(all_fields=True), formats=FORMATS
    )
    assert summary.written == summary.read and not re.search(rb"(?i)\bzz", b" ".join(files_in(out).values()))


@pytest.mark.parametrize("schema", ["SMO-3.01", pytest.param(SHARED / "xsd/iccd/SMO-3.01.xsd", marks=needs_shared)])
def test_a_users_own_mapping_keeps_the_stricter_levels(schema, one, write):
    shipped = (ROOT / "pipeline/iccd_pico/tables/mappings/iccd/smo.toml").read_text("utf-8")
    own = write(shipped.replace('"SMO-3.01"', f"'{schema}'"), "organo.toml")
    path = one(1, "SMO", ADSP=3, PVCC="Lucca", LDCN="Segreto", LDCU="Segreto", CDGS="Segreto", PVCL="Segreto")
    (document,) = pico(path, mapping=own).values()
    assert b"Lucca" in document and b"Segreto" not in document
