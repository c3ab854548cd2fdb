"""A column table says what each column of a list feeds: an ICCD field, or a kind of cell that is parted into fields."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from iccd_pico.model.cleaning import slug
from iccd_pico.model.identity import IDENTITY
from iccd_pico.model.messages import SetupError, Text, require_choice
from iccd_pico.model.options import UNITS, PathLike
from iccd_pico.system.resources import check_keys, parse_toml, read_text
from iccd_pico.tables.registry import Registry

FORMAT = 1
SIDES = {
    "height": "altezza", "width": "larghezza", "depth": "profondità", "length": "lunghezza", "diameter": "diametro",
    "weight": "peso",
}  # fmt: skip
KINDS = {
    "type": Text("Type of record", "Tipo di scheda"),
    "author": Text("Author", "Autore"),
    "culture": Text("Cultural context", "Ambito culturale"),
    "dating": Text("Dating", "Datazione"),
    "materials": Text("Materials and techniques", "Materia e tecnica"),
    "techniques": Text("Techniques", "Tecnica"),
    "sizes": Text("Sizes", "Misure"),
    **{side: Text(side.capitalize(), word.capitalize()) for side, word in SIDES.items()},
    "image": Text("Image", "Immagine"),
    "page": Text("Address of the object's page", "Indirizzo della pagina del bene"),
    "latitude": Text("Latitude", "Latitudine"),
    "longitude": Text("Longitude", "Longitudine"),
}
GROUP_CODES = {"AUT": "author", "ATB": "culture", "DT": "dating", "DTZ": "dating", "DTS": "dating", "MIS": "sizes"}

_FOLDER = Path(__file__).parent / "columns"
_KEYS = {"format": int, "type": str, "key": str, "unit": str, "sizes": str, "columns": dict, "constants": dict}


class ColumnTable(NamedTuple):
    type: str = ""
    key: str = ""
    unit: str = ""
    sizes: str = "height width depth"
    columns: Mapping[str, str] = {}  # by the squeezed header
    constants: Mapping[str, str] = {}
    parts: Mapping[str, Mapping[str, str]] = {}  # only in the tables that ship


def squeezed(header: str) -> str:
    """Spell a header without what makes no difference to it."""
    return slug(header[:200].replace("º", "").replace("°", "")).replace("-", "") or header.strip()


def content_of(given: PathLike | Mapping[str, Any]) -> Mapping[str, Any]:
    return given if isinstance(given, Mapping) else parse_toml(read_text(given), given)


def users_table(given: PathLike | Mapping[str, Any] | None, registry: Registry) -> ColumnTable:
    content = dict(content_of(given or {}))
    try:
        check_keys(content, _KEYS)
        require_choice("format", content.pop("format", FORMAT), [FORMAT])
        table = ColumnTable(**content)
        for name, value in *table.columns.items(), *table.constants.items():
            check_keys({name: value}, {name: str})
        _require_sound(table, registry)
    except SetupError as error:
        raise SetupError(*error.text.after("--columns" if isinstance(given, Mapping) else str(given))) from None
    targets = {squeezed(name): GROUP_CODES.get(target, target) for name, target in table.columns.items()}
    return table._replace(columns=targets, unit=table.unit.lower())


def _require_sound(table: ColumnTable, registry: Registry) -> None:
    if table.type:
        require_choice("type", registry.spelled(table.type), sorted(registry.types))
    require_choice("unit", table.unit.lower() or UNITS[0], UNITS)
    for side in table.sizes.split() or [""]:
        require_choice("sizes", side, list(SIDES))
    targets = (code for target in table.columns.values() for code in target.split("|"))
    for code in (*(each for each in targets if each not in ("", "NCT", *KINDS, *GROUP_CODES)), *table.constants):
        if code not in registry.value_labels:
            raise SetupError(
                f"'{code}' is no ICCD field, and none of {', '.join(KINDS)}",
                f"'{code}' non è un campo ICCD, né uno tra {', '.join(KINDS)}",
            )
    if fixed := ", ".join(table.constants.keys() & {*IDENTITY, *registry.profile_codes}):
        raise SetupError(
            f"{fixed} cannot be a constant. For the type give type, and for the profile --assume-profile",
            f"{fixed} non può essere una costante. Per il tipo usare type, e per il profilo --assume-profile",
        )


@cache
def shipped_tables() -> list[ColumnTable]:
    """Return the tables of lists that many holders have."""
    contents = (content_of(path) for path in sorted(_FOLDER.glob("*.toml")) if path.stem != "words")
    return [
        ColumnTable(
            columns={squeezed(name): target for name, target in each["columns"].items()}
            | {squeezed(name): ", ".join(parts) for name, parts in each["parts"].items()},
            parts={squeezed(name): parts for name, parts in each["parts"].items()},
        )
        for each in contents
    ]


@cache
def _words() -> dict[str, tuple[int, str]]:
    listed = (
        (word.strip(), target)
        for target, words in content_of(_FOLDER / "words.toml").items()
        for word in words.split(",")
    )
    return {squeezed(word) + "*" * word.endswith("*"): (rank, target) for rank, (word, target) in enumerate(listed)}


def usual_targets() -> list[str]:
    """Return what the words that museums use can feed."""
    return list(dict.fromkeys(target for _, target in _words().values() if target))


def by_word(header: str) -> tuple[int, str] | None:
    """Return the rank of a museum's usual word and what it feeds, which may be nothing. Any other word gives None."""
    word = squeezed(header)
    starts = (found for each, found in _words().items() if each.endswith("*") and word.startswith(each[:-1]))
    return _words().get(word) or next(starts, None)
