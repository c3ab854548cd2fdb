import json

import pytest

import build
import iccd_pico
from build import UID
from support import EXAMPLES, cli, files_in, node, options, slow, term

REPORTS = {"report.csv", "report.html", "report.ttl", "summary.json"}


def test_the_examples_convert(out):
    done = cli("convert", EXAMPLES, "-o", out)
    summary = json.loads((out / "summary.json").read_bytes())
    assert done.returncode == 0 and "profile 2, personal data:\n    owner, acquisition and value: CDGS (1)" in done.out
    assert [summary[name] for name in ("read", "written", "rejected", "skipped")] == [25, 25, 0, 0]
    assert set(summary["types"]) == {"OA", "F", "MI", "MA", "CA", "SMO", "S", "D", "A", "BNP", "NU", "RA"}
    assert {name.partition("/")[0] for name in files_in(out)} == {"pico", "records.ttl", "records.jsonld", *REPORTS}


@slow
def test_a_second_run_leaves_nothing_stale_and_keeps_the_users_files(one, out):
    cli("convert", one(1), one(2), "-o", out)
    for name in ("note.txt", "pico/mine.xml"):
        (out / name).write_text("mine")
    assert cli("convert", one(3), "-o", out, "-f", "pico,nt").returncode == 0
    assert set(files_in(out)) == {"pico/0900000003-0.xml", "records.nt", "note.txt", "pico/mine.xml", *REPORTS}


def test_a_file_of_the_users_is_never_replaced(one, out):
    out.mkdir()
    (out / "records.ttl").write_text("mine")
    assert cli("convert", one(), "-o", out).returncode == 2
    assert files_in(out) == {"records.ttl": b"mine"}


def test_output_inside_the_input_folder_is_not_read_back(one):
    folder = one().parent
    assert [cli("convert", folder, "-o", folder / "out").out[:16] for _ in range(2)] == ["Records: 1 read,"] * 2


def test_the_first_of_two_records_with_one_uid_is_kept(one, out):
    first, same, other = one(), one(), one(OGTD="pisside")
    done = cli("convert", first, same, other, "-o", out)
    assert done.returncode == 1 and "3 read, 1 written, 1 rejected, 1 skipped" in done.out
    assert f"at {other}:3 is already taken by a different record at {first}:3" in done.out
    assert b"calice" in files_in(out)[f"pico/{UID}.xml"]


def test_an_invalid_record_can_be_kept(one, out):
    path = one(OGTD=None)
    assert cli("convert", path, "-o", out).returncode == 1 and f"pico/{UID}.xml" not in files_in(out)
    assert "no title" in cli("convert", path, "-o", out, "--keep-invalid").out and f"pico/{UID}.xml" in files_in(out)


@pytest.mark.parametrize(
    "flags",
    [
        ["-f", "pdf"],
        ["--base", "no iri"],
        ["--assume-profile", 4],
        ["--jobs", 0],
        ["--preview-url", "{NO}"],
        ["absent.xml"],
    ],
)
def test_a_wrong_call_writes_nothing(flags, one, out):
    done = cli("convert", one(), "-o", out, *flags)
    assert done.returncode == 2 and str(flags[0]).lstrip("-") in done.text and not out.exists()


def test_input_with_no_record_is_an_error_and_spares_the_earlier_output(one, write, out):
    cli("convert", one(), "-o", out)
    before, empty = files_in(out), write(build.document())
    assert cli("convert", empty, "-o", out).returncode == 2 and files_in(out) == before
    done = cli("validate", empty)
    assert done.returncode == 2 and "Conforms" not in done.text


def test_options_come_from_a_file_and_flags_win(one, write, out):
    config = write('base = "https://a.example/"\nformat = ["nt"]\nwithhold = "SGTI"\n', "museo.toml")
    cli("convert", one(SGTI="Segreto"), "-o", out, "--config", config, "--base", "https://b.example/")
    triples = (out / "records.nt").read_text("utf-8")
    assert triples.startswith(f"<https://b.example/{UID}>") and "Segreto" not in triples
    done = cli("convert", one(), "-o", out, "--config", write("witold = 1", "typo.toml"))
    assert done.returncode == 2 and "typo.toml: unknown key 'witold'" in done.text


def test_validate_tells_its_verdict_by_exit_status(one, tmp_path):
    assert cli("validate", one()).returncode == 0
    assert cli("validate", one(), "--strict").returncode == 1
    assert cli("validate", one(OGTD=None), "-o", tmp_path / "r.html", "--lang", "it").returncode == 1
    assert "Non conforme</h1>" in (tmp_path / "r.html").read_text("utf-8")


def test_the_api_gives_what_the_command_writes(one, out):
    path = one(SGTI="Pietà")
    summary = iccd_pico.convert(path, out, options())
    (record,) = iccd_pico.iter_records(path)
    assert (summary.read, record.uid, record.type, record.title, record.line) == (1, UID, "OA", "Pietà", 3)
    assert record.pico_xml() == files_in(out)[f"pico/{UID}.xml"]
    assert str(iccd_pico.to_graph(path).value(node(UID), term("dc:title"))) == "Pietà"
    with pytest.warns(UserWarning, match="no title"):
        assert list(iccd_pico.iter_records(one(OGTD=None))) == []


def test_help_puts_the_everyday_options_first_under_headings():
    text = cli("convert", "--help").out
    places = [text.index(each) for each in ("Everyday options:", "--output", "Privacy:", "--withhold", "--engine")]
    assert places == sorted(places) and "Riservatezza:" in cli("convert", "-h", env={"LC_ALL": "it_IT.UTF-8"}).out


def test_verbose_logs_the_steps_but_no_value(one, out):
    path = one(ADSP=3, LDCU="via Segreta")
    log = cli("convert", path, "-o", out, "--verbose").stderr.decode()
    assert f"reading {path}" in log and "1 records accepted" in log and "Segreta" not in log
    assert cli("convert", path, "-o", out).stderr == b""
