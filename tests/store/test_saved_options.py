"""What a store remembers between loads, and what it must not."""

import os

import pytest

import build
import iccd_pico
from servers import serving
from support import EXAMPLES, cli, options, slow

EUROPEANA = {"data_provider": "Museo", "provider": "Aggregatore", "rights": "CC0"}


@slow
def test_images_addresses_and_names_need_no_repeating(out):
    given = options(public_url="https://museo.example", record_url="https://museo.example/{UID}", **EUROPEANA)
    iccd_pico.load(EXAMPLES, out, given, images=True)
    again = iccd_pico.load(EXAMPLES, out)
    assert (again.changed, again.removed) == (0, 0)
    with serving(out) as site:
        assert "The store remembers" in site.process.stdout.readline()
        formats = site.get("/oai?verb=ListMetadataFormats").text
    assert "<metadataPrefix>edm<" in formats and ">https://museo.example/oai<" in formats
    assert iccd_pico.load(EXAMPLES, out, options(record_url="https://altro.example/{UID}")).changed == 25
    assert iccd_pico.load(EXAMPLES, out).changed == 0
    assert iccd_pico.load(EXAMPLES, out, forget="images").changed == 10


def test_false_in_the_configuration_clears_a_switch(write, one, out):
    iccd_pico.load(one(NSC="notizia"), out, options(all_fields=True))
    done = cli("load", one(NSC="notizia"), "--store", out, "--config", write("all-fields = false", "museo.toml"))
    assert "1 changed" in done.out and "remembers" not in done.out


@pytest.mark.parametrize("loosening", [{"assume_profile": 1}, {"include_restricted": True}])
def test_what_loosens_privacy_or_removes_records_is_not_remembered(loosening, write, out):
    iccd_pico.load(write(build.many(9, ADSP=None, LDCU="via Segreta")), out, options(**loosening), prune=True)
    assert iccd_pico.load(write(build.many(8, ADSP=None, LDCU="via Segreta")), out).removed == 0
    assert iccd_pico.query("SELECT (COUNT(*) AS ?n) { ?s field:LDCU ?street }", out) == [{"n": 1}]


def test_only_a_remembered_option_can_be_forgotten(one, out):
    with pytest.raises(iccd_pico.SetupError, match="--forget must be one of withhold, images"):
        iccd_pico.load(one(), out, forget=["base"])


def test_options_that_another_load_saves_meanwhile_are_kept(one, tmp_path):
    store, path = tmp_path / "store", one(INVN="segreto")
    iccd_pico.load(path, store, options())

    class Late(os.PathLike):
        """An input at whose first use, before the store is locked, another load runs."""

        is_first = True

        def __fspath__(self):
            if Late.is_first:
                Late.is_first = False
                iccd_pico.load(path, store, options(withhold="INVN"))
            return str(path)

    iccd_pico.load(Late(), store, options())
    assert not iccd_pico.query("ASK { ?record ip:inventoryNumber ?number }", store)


@slow
@pytest.mark.parametrize("command", [["site", "-o", "site"], ["serve", "--port", 0]])
def test_a_configuration_that_withholds_more_than_the_store_is_refused(command, one, write, tmp_path):
    store, both = tmp_path / "store", [one(INVN="segreto"), one(2)]
    config = write('withhold = ["INVN"]', "museo.toml")
    iccd_pico.load(both, store, options())
    iccd_pico.load(both[1], store, options(withhold="INV"))
    done = cli(*command, "--store", store, "--config", config, cwd=tmp_path)
    assert done.returncode == 2 and "1 records were loaded without it. Load them again" in done.text
    iccd_pico.load(both, store, options())
    assert cli("site", "-o", tmp_path / "site", "--store", store, "--config", config).returncode == 0


@slow
def test_an_option_that_shapes_no_record_makes_a_load_redo_none(one, tmp_path):
    command = "load", one(), "--store", tmp_path / "store", "--verbose"
    cli(*command)
    assert "1 of these were unchanged" in cli(*command, "--update-frequency", "daily").text
    assert "0 of these were unchanged" in cli(*command, "--all-fields").text
