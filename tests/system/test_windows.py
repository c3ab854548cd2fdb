"""What differs on Windows. `.ci/windows` runs these under Wine, and most mean something on any system."""

import os
import secrets
import shlex
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import iccd_pico
from iccd_pico.store.embedded.layout import StoreFolder
from support import EXAMPLES, cli, files_in, options, start

TITLE = "Čapek e Ἀθηνᾶ"
TITLES = "SELECT ?title { ?record a ip:Record ; dc:title ?title }"


@pytest.mark.parametrize("format_", ["table", "csv", "json"])
def test_redirected_text_loses_no_letter(format_, one, out, tmp_path):
    iccd_pico.load(one(SGTI=TITLE), out)
    asked = "query", TITLES, "--store", out, "-f", format_
    assert TITLE in cli(*asked, env={"PYTHONIOENCODING": "cp1252"}).out
    assert cli(*asked, "-o", tmp_path / "answer").out == "" and TITLE in (tmp_path / "answer").read_text("utf-8")
    assert "exists already" in cli(*asked, "-o", tmp_path / "answer").text


def test_the_hint_after_a_load_can_be_pasted(one, tmp_path):
    store = tmp_path / "l'archivio del museo"
    hint = cli("load", one(), "--store", store).out.partition("Try: ")[2]
    words = [word.strip('"') for word in shlex.split(hint, posix=os.name != "nt")]
    assert words[-1] == str(store) and "OA" in cli(*words[1:]).out


def test_commits_and_readers_do_not_trip_over_each_other(store):
    folder = StoreFolder(store)
    settings = folder.require()

    def commit():
        for _ in range(200):
            with folder.committing():
                folder.save(settings)

    with ThreadPoolExecutor(1) as thread:
        writing = thread.submit(commit)
        while not writing.done():
            assert folder.complete_until() > "2000" and folder.require() == settings
        writing.result()


@pytest.mark.skipif(os.name == "nt" and "WINEPREFIX" not in os.environ, reason="it would change the real desktop")
def test_the_icon_starts_this_python(tmp_path):
    """Only one line is read, because under Wine a helper process keeps the pipe open."""
    with start("shortcut", env={"HOME": str(tmp_path), "XDG_CONFIG_HOME": str(tmp_path)}) as process:
        lines = [process.stdout.readline()]
        while lines[-1].startswith("wine:"):
            lines.append(process.stdout.readline())
    assert "app: " in lines[-1]
    content = Path(lines[-1].partition("app: ")[2].strip()).read_bytes().replace(b"\0", b"")
    assert Path(sys.executable).name.encode() in content and b"-m iccd_pico app" in content


if os.environ.get("ICCD_PICO_TEST_SHARE"):  # a Windows share, which no other system has

    @pytest.fixture
    def share():
        folder = Path(os.environ["ICCD_PICO_TEST_SHARE"], f"cartella è {secrets.token_hex(4)}")
        yield folder
        shutil.rmtree(folder, ignore_errors=True)

    def test_output_goes_to_a_share_and_is_read_from_it(share, out):
        for folder in share, share, out:
            assert iccd_pico.convert(EXAMPLES, folder, options()).written == 25
        assert files_in(share) == files_in(out) and iccd_pico.validate(share / "pico").conforms

    def test_a_share_takes_a_backup_and_refuses_a_store(share, store, out):
        refused = cli("load", EXAMPLES, "--store", share)
        assert refused.returncode == 2 and "network drive" in refused.text and not share.exists()
        cli("backup", "--store", store, "-o", share)
        assert "25 added" in cli("restore", share, "--store", out).out
