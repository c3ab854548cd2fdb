"""The user's files come to no harm."""

import errno
import os
import signal
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

import hatch_build
import iccd_pico
from support import ROOT, cli, files_in, link, needs_linux, options

TABLE = "TSK;NCTR;NCTN;OGTD\nOA;9;1;calice\n"


@pytest.mark.parametrize("name", ["schede.csv", "sotto/../schede.csv", "rotto.xml"])
def test_a_report_never_replaces_an_input_in_a_folder(name, write, one):
    write(TABLE, "schede.csv"), write("<schede><OA>", "rotto.xml"), write("", "sotto/nota.txt")
    folder = one(2).parent
    before = files_in(folder)
    done = cli("validate", folder, "-o", folder / name)
    assert done.returncode == 2 and "would overwrite an input" in done.text and files_in(folder) == before


@pytest.mark.parametrize("name", ["r.csv", "r.ttl", "r.html", "r.jsonld", "r.txt"])
def test_a_report_among_the_inputs_can_be_written_again(name, one):
    folder = one().parent
    assert [cli("validate", folder, "-o", folder / name).returncode for _ in range(2)] == [0, 0]


@pytest.mark.parametrize("part", ["pico", "pico/0900000001-0.xml", "records.jsonld", ".", "../link"])
def test_convert_never_removes_its_own_input(part, one, out):
    iccd_pico.convert(one(), out, options())
    if part == "../link":
        (out.parent / "link").mkdir()
        link(out.parent / "link/a.ttl", out / "records.ttl")
    before = files_in(out)
    with pytest.raises(iccd_pico.SetupError, match="would overwrite an input"):
        iccd_pico.convert([out / part, one(2)], out, options(), formats="nt")
    assert files_in(out) == before


@pytest.fixture
def in_use(monkeypatch):
    """As Windows treats report.csv while a program has it open: the renames that the list allows get through."""
    allowed, replace = [], os.replace

    def refusing(source, target):
        is_report = any(os.path.join("out", "report.csv") in os.fspath(each) for each in (source, target))
        if is_report and not (allowed and allowed.pop(0)):
            raise PermissionError(errno.EACCES, "Permission denied")
        replace(source, target)

    return lambda *answers: (allowed.extend(answers), monkeypatch.setattr(os, "replace", refusing))


@pytest.mark.parametrize("answers", [[], [True], [True, True]], ids=["from the start", "during the run", "at the end"])
def test_a_file_in_use_is_named_and_nothing_is_moved(answers, in_use, one, out, monkeypatch):
    iccd_pico.convert(one(), out, options())
    before = files_in(out)
    in_use(*answers)
    with pytest.raises(iccd_pico.SetupError, match=r"report\.csv: .*close it"):
        iccd_pico.convert(one(2), out, options())
    assert files_in(out) == before
    monkeypatch.undo()
    assert iccd_pico.convert(one(2), out, options()).written == 1


def test_a_virus_scanner_is_waited_for(in_use, one, out):
    iccd_pico.convert(one(), out, options())
    in_use(False, False, *[True] * 9)
    iccd_pico.convert(one(2), out, options())
    assert list(files_in(out / "pico")) == ["0900000002-0.xml"]


@needs_linux
@pytest.mark.parametrize("module", ["click", "lxml", "pyoxigraph"])
def test_ctrl_c_during_start_up_prints_no_traceback(module):
    script = f"""import os, runpy, sys
sys.addaudithook(lambda event, given: event == "import" and given[0] == {module!r} and os.kill(os.getpid(), 2))
runpy.run_module("iccd_pico", run_name="__main__")"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (done.returncode, done.stderr) == (128 + signal.SIGINT, b"")


@pytest.mark.parametrize(
    ("system", "machine", "platform", "is_required"),
    [
        ("linux", "x86_64", "manylinux2014_x86_64", True),
        ("win32", "AMD64", "win_amd64", True),
        ("darwin", "arm64", "macosx_11_0_arm64", True),
        ("linux", "x86_64", "musllinux_1_2_x86_64", False),
        ("linux", "aarch64", "manylinux2014_aarch64", False),
        ("win32", "ARM64", "win_arm64", False),
    ],
)
def test_the_fast_engine_is_required_only_where_it_has_a_wheel(system, machine, platform, is_required):
    config = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["metadata"]["hooks"]["custom"]
    here = {"sys_platform": system, "platform_machine": machine}
    required = map(Requirement, hatch_build.dependencies(config, [platform]))
    assert any(each.name == "shacl" and each.marker.evaluate(here) for each in required) == is_required
