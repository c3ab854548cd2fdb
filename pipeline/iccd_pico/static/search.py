"""A site of plain files is searched in the browser, by an index that Pagefind makes of its records' pages."""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from iccd_pico.model.messages import SetupError, Text

NO_SEARCH = Text(
    "The site has no search, because Pagefind is not installed. Install iccd-pico with the extra [search] to add it",
    "Il sito non ha la ricerca, perché Pagefind non è installato. Per averla installare iccd-pico con l'extra [search]",
)

# The page uses Pagefind's default interface, and none of its others.
_UNUSED = ("pagefind-component-ui", "pagefind-modular-ui", "pagefind-highlight")


def is_installed() -> bool:
    return bool(find_spec("pagefind") and (find_spec("pagefind_bin") or find_spec("pagefind_bin_extended")))


def index_files(site: Path, scratch: Path) -> list[Path]:
    """Index the site into a scratch folder, and return the files that the site needs."""
    options = {
        "--site": site.absolute(),
        "--output-path": scratch,
        "--glob": "record/*/index.html",
        "--force-language": "it",
    }
    command = [
        sys.executable,
        "-m",
        "pagefind",
        "--keep-index-url",
        *(str(each) for pair in options.items() for each in pair),
    ]
    scratch.mkdir()
    done = subprocess.run(command, cwd=scratch, capture_output=True, check=False)
    if done.returncode:
        cause = " ".join(done.stderr.decode(errors="replace").split())[-300:]
        raise SetupError(f"Pagefind failed: {cause}", f"Pagefind non è riuscito: {cause}")
    return [each for each in scratch.rglob("*") if each.is_file() and each.stem not in _UNUSED]
