import json

import pytest

import build
import iccd_pico
from build import UID
from support import URLS, cli, files_in, pico, slow, texts

LEVEL_2 = {"CDGS": "Segreto1", "LDCU": "Segreto2", "LDCM": "Segreto3", "INVN": "Segreto4", "FTAN": "Segreto5"}
LEVEL_3 = {"LDCN": "Nascosto1", "PVCL": "Nascosto2"}
PLACE = "<geocoding><x>10.123456</x><y>43.654321</y></geocoding>"


def everything_written(write, out, *flags, **fields):
    """All the files and all that the terminal showed, for a record beside a clashing and a broken one."""
    fields = LEVEL_2 | LEVEL_3 | {"PVCC": "Lucca", "MISA": "circa"} | fields
    write(build.harvested(build.record(**fields), PLACE))
    write(build.record(**fields, OGTD="altro"))
    path = write(build.record(2, **fields).replace("Segreto2", "Segreto2 < Segreto2"))
    urls = [part for name, url in URLS.items() for part in ("--" + name.replace("_", "-"), url)]
    done = cli("convert", path.parent, "-o", out, "-f", "pico,ttl,jsonld,nt,rdfxml", *urls, *flags)
    assert done.returncode == 1
    return done.text + b"".join(files_in(out).values()).decode()


@pytest.mark.parametrize("type_", ["OA", "F", "MI", "SMO"])
@pytest.mark.parametrize("profile", ["2", "3"])
def test_a_withheld_value_is_in_no_file_and_on_no_line(type_, profile, write, out):
    written = everything_written(write, out, type_=type_, ADSP=profile)
    assert "Lucca" in written
    assert [secret for secret in ("Segreto", "123456", "654321") if secret in written] == []
    assert ("Nascosto" in written) == (profile == "2")


@pytest.mark.parametrize("profile", [None, "0", "libero", ["1", "3"]])
def test_an_unclear_profile_counts_as_the_strictest(profile, write, out):
    written = everything_written(write, out, ADSP=profile)
    assert "Segreto" not in written and "Nascosto" not in written
    assert ("--assume-profile" in written) == (not isinstance(profile, list))


@pytest.mark.parametrize(
    ("flags", "profile"), [([], "1"), (["--include-restricted"], "3"), (["--assume-profile", 1], None)]
)
def test_an_open_record_shows_everything(flags, profile, write, out):
    written = everything_written(write, out, *flags, ADSP=profile)
    assert all(value in written for value in [*LEVEL_2.values(), *LEVEL_3.values(), "43.654321"])


@pytest.mark.parametrize("profile", ["2", "02", "3 - riservato"])
def test_an_assumed_profile_opens_no_record_that_looks_restricted(profile, one):
    assert b"Segreto" not in pico(one(ADSP=profile, **LEVEL_2), assume_profile=1)[UID]


def test_more_fields_and_groups_can_be_withheld(write, out):
    written = everything_written(write, out, "--withhold", "ldc,CDGS", "--withhold", "FTAN,INVN")
    assert "Segreto" not in written and "654321" not in written and "Nascosto2" in written
    assert json.loads((out / "summary.json").read_bytes())["withheld"]["--withhold"]["LDCU"] == 1


@pytest.mark.parametrize("code", ["LDCX", "NCTN", "CD"])
def test_withholding_what_is_no_field_or_is_the_identity_is_refused(code, one):
    with pytest.raises(iccd_pico.SetupError, match=code):
        pico(one(), withhold=[code])


def test_the_locality_never_stands_in_for_a_withheld_city(one):
    assert texts(pico(one(ADSP=3, PVCL="Borgo", PVCP="LU"))[UID], "pico:PostalAddress") == ["province=LU"]


@slow
@pytest.mark.parametrize("code", ["GP", "GPD", "GPDPX", "GE", "GECY", "GA", "GL"])
def test_withholding_any_coordinates_withholds_the_geocoding(code, write, out):
    written = everything_written(write, out, "--withhold", code)
    assert "Segreto2" in written and "654321" not in written
