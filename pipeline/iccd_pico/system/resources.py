"""Where the data files are, and how the user's own are opened."""

import hashlib
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from iccd_pico.model.messages import SetupError, system_error
from iccd_pico.model.options import PathLike

_PACKAGE = Path(__file__).resolve().parent.parent
# A string in double quotes with a backslash that is neither doubled nor before a quote or a \u escape.
_WINDOWS_PATH = re.compile(
    r"""(?:[^"'#]|'[^']*'|"(?:[^"\\]|\\[\\"])*")*+"(?:[^"\\]|\\[\\"]|\\u[0-9a-fA-F]{4})*+\\[^\\"]"""
)
_TYPE_NAMES = {
    str: ("text in quotes", "un testo tra virgolette"),
    bool: ("true or false", "true o false"),
    int: ("a whole number", "un numero intero"),
    list: ("a list in [ ]", "un elenco tra [ ]"),
    dict: ("a table in { }", "una tabella tra { }"),
}


def folder(name: str) -> Path:
    """Find `shapes`, `vocab`, `sparql` or `examples`, inside an installed package or at the top of a checkout."""
    packaged = _PACKAGE / name
    return packaged if packaged.is_dir() else _PACKAGE.parent.parent / name


def vocabulary() -> list[bytes]:
    return [path.read_bytes() for path in sorted(folder("vocab").glob("*.ttl"))]


def product_digest() -> str:
    """Return a digest of the code and its tables, which unlike a version number changes with every edit."""
    digest = hashlib.sha256()
    for path in sorted({*_PACKAGE.rglob("*"), *folder("shapes").iterdir()}):
        if path.suffix in (".py", ".toml", ".tsv", ".txt", ".ttl"):
            digest.update(path.read_bytes())
    return digest.hexdigest()


def read_text(path: PathLike) -> str:
    """Read a settings file, however an editor saved it."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise system_error(path, error) from None
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    return text.replace("\r\n", "\n")


def parse_toml(text: str, path: PathLike) -> dict[str, Any]:
    # TOML refuses "C:\dati", but would take "C:\temp" for a name with a tab in it.
    for number, line in enumerate(text.splitlines() if "\\" in text else (), 1):
        if _WINDOWS_PATH.match(line):
            raise SetupError(
                f"{path}:{number}: a Windows path cannot stand in double quotes. Use single ones, as in 'C:\\dati'",
                f"{path}:{number}: un percorso Windows non può stare tra virgolette doppie. Usare gli apici, come in "
                "'C:\\dati'",
            )
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise SetupError(f"{path}: not valid TOML: {error}", f"{path}: TOML non valido: {error}") from None


def check_keys(table: dict[str, Any], keys: Mapping[str, type]) -> None:
    for key, value in table.items():
        if key not in keys:
            known = ", ".join(keys)
            raise SetupError(
                f"unknown key '{key}'; the keys are {known}",
                f"chiave sconosciuta '{key}'; le chiavi sono {known}",
            )
        if type(value) is not keys[key]:
            en, it = _TYPE_NAMES[keys[key]]
            raise SetupError(f"'{key}' must be {en}", f"'{key}' deve essere {it}")
