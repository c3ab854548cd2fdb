import re
import shlex
import shutil
import tomllib

import pytest

from support import EXAMPLES, REGISTRY, ROOT, cli, slow

PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]


def code_in(page, language):
    return re.findall(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)


def anchors(page):
    headings = re.findall("^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_to_a_file_and_to_a_heading_in_it():
    links = [
        (page.name, page.parent / file if file else page, anchor)
        for page in PAGES
        for file, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text("utf-8"))
    ]
    broken = [each for each in links if not each[1].exists() or (each[2] and each[2] not in anchors(each[1]))]
    assert links and broken == []


def test_the_tutorial_does_what_it_says(tmp_path):
    export = tmp_path / "export.csv"
    shutil.copytree(ROOT / "docs/tutorial", tmp_path, dirs_exist_ok=True)
    blocks = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/tutorial.md").read_text("utf-8"), re.DOTALL)
    for language, text in blocks:
        lines = text.splitlines()
        if language == "diff":
            for old, new in zip(lines[::2], lines[1::2], strict=True):
                export.write_text(export.read_text("utf-8").replace(old[1:], new[1:]), "utf-8")
            continue
        if language == "console":
            shown = cli(*shlex.split(lines.pop(0))[2:], cwd=tmp_path).out
        else:
            shown = (tmp_path / "out/report.ttl").read_text("utf-8")
        assert lines and set(lines) <= {line.strip() for line in shown.splitlines()}
    assert len(blocks) == 8 and len((tmp_path / "out/report.csv").read_bytes().splitlines()) == 1


@slow
def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(EXAMPLES, "examples")
    exec("".join(code_in("python.md", "python")))
    printed = capsys.readouterr().out
    assert (
        printed.startswith("25 0\nTrue\n") and "century  records" in printed and (tmp_path / "site/index.html").exists()
    )


@pytest.mark.parametrize("page", ["options.md", "site.md", "publish.md"])
def test_the_configuration_examples_work(page, one, write, out):
    settings = code_in(page, "toml")[0]
    assert cli("convert", one(), "-o", out, "--config", write(settings, "museo.toml")).returncode == 0
    assert f"<{tomllib.loads(settings)['base']}0900000001-0>" in (out / "records.ttl").read_text("utf-8")


def test_the_readme_and_the_changelog_agree_with_the_product():
    schemas = [path.stem for path in (ROOT / "pipeline/iccd_pico/tables/fields").glob("*.tsv")]
    types = {schema.partition("-")[0] for schema in schemas}
    counts = f"takes {len(REGISTRY.types)} types of record, and has ICCD's {len(schemas)} schemas for {len(types)} of"
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    assert counts in (ROOT / "README.md").read_text("utf-8")
    assert (ROOT / "CHANGELOG.md").read_text("utf-8").startswith(f"# Changelog\n\n## {version}\n")
