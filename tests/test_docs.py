import re
import shutil

import pytest

from support import EXAMPLES, ROOT, cli

PAGES = [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]


def code_in(page, language):
    return re.search(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)[1]


def test_every_link_leads_to_a_file():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\(([\w./]+)[)#]", page.read_text("utf-8"))]
    assert links and [link for page, link in links if not (page.parent / link).exists()] == []


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(EXAMPLES, "examples")
    exec(code_in("convert.md", "python"))
    assert capsys.readouterr().out.startswith("25 0\nTrue\n")


@pytest.mark.parametrize("page", ["convert.md", "publish.md"])
def test_the_configuration_examples_work(page, one, write, out):
    assert cli("convert", one(), "-o", out, "--config", write(code_in(page, "toml"), "museo.toml")).returncode == 0
    assert "<https://catalogo.museo.example/record/" in (out / "records.ttl").read_text("utf-8")
