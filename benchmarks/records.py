"""A seeded generator of realistic records: python -m benchmarks.records COUNT FILE_OR_FOLDER"""

import random
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from iccd_pico.model.regions import REGIONS
from iccd_pico.tables.registry import Registry

TYPES = ["OA"] * 10 + ["F"] * 4 + ["S", "D", "MI", "MA", "CA", "SMO"]
AUTHORS, MUNICIPALITIES = 5000, 2000

_WORDS = [
    "angelo", "altare", "cornice", "doratura", "città", "veduta", "paesaggio", "santo", "bambino", "fiori", "nastro",
    "volute", "stemma", "corona", "base", "fusto", "nodo", "coppa", "foglie", "d'acanto", "iscrizione", "manto",
    "azzurro", "sfondo", "colonna", "arco", "porta", "torre", "ponte", "fiume", "figura", "maschile", "femminile",
    "ritratto", "panneggio", "ghirlanda", "cartiglio", "leone", "aquila", "più", "già", "metà", "superiore",
    "inferiore", "destra", "sinistra", "decorato", "inciso", "sbalzato", "dipinto", "con", "di", "su", "tra", "nel",
    "della",
]  # fmt: skip
_SYLLABLES = [
    "ba", "ce", "di", "fo", "gu", "la", "me", "ni", "po", "ra", "se", "ti", "vo", "za", "mon", "san", "tor", "val",
    "bor", "cas",
]  # fmt: skip
_OBJECTS = [
    "dipinto", "statua", "calice", "pianeta", "rilievo", "candeliere", "reliquiario", "lapide", "tavolo",
]  # fmt: skip
_MATERIALS = [
    "tela/ pittura a olio", "legno/ intaglio", "argento/ sbalzo", "marmo", "carta", "bronzo/ fusione",
]  # fmt: skip
_CENTURIES = {14: "XIV", 15: "XV", 16: "XVI", 17: "XVII", 18: "XVIII", 19: "XIX", 20: "XX"}
_ENVELOPE = "<record>\n    <metadata>\n        <schede>\n{}{}        </schede>\n    </metadata>\n</record>\n"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def _name(number: int) -> str:
    return "".join(_SYLLABLES[number // 20**place % 20] for place in range(3)).capitalize()


def author(number: int) -> str:
    return f"{_name(number)}ni {_name(number * 7 + 3)}"


def municipality(number: int) -> str:
    return _name(number * 3 + 1) + "no"


def _values(rng: random.Random, type_: str, number: int, level: str) -> list[tuple[str, str]]:
    """Leaf codes and values. A code that the type lacks is left out later."""

    def text(least: int, most: int) -> str:
        return " ".join(rng.choices(_WORDS, k=rng.randint(least, most)))

    def code() -> str:
        return f"{rng.randrange(10**8):08}"

    town, person = rng.randrange(MUNICIPALITIES), rng.randrange(AUTHORS)
    year = rng.randint(1300, 1980)
    life = f"{1300 + person % 600}/ {1360 + person % 600}"
    values = {
        "TSK": type_, "LIR": rng.choice("IPC"), "NCTR": f"{number % 20 + 1:02}", "NCTN": f"{number:08}",
        "ESC": "S01", "ECP": "S01", "RVEL": level, "OGTD": rng.choice(_OBJECTS), "OGTB": "m",
        "OGTT": text(1, 2) if type_ == "SMO" else "", "OGTV": "opera isolata", "QNTN": "1",
        "SGTI": text(2, 6), "SGTT": text(2, 5) if rng.random() < 0.2 else "", "SGLA": text(3, 8), "SGLS": text(2, 3),
        "PVCS": "Italia", "PVCR": REGIONS[f"{town % 20 + 1:02}"], "PVCP": _name(town % 100)[1:4:2].upper(),
        "PVCC": municipality(town), "LDCT": "chiesa", "LDCQ": "parrocchiale",
        "LDCN": f"Chiesa di S. {_name(rng.randrange(8000))}",
        "LDCU": f"via {_name(rng.randrange(8000))}, {rng.randint(1, 99)}", "LDCS": text(3, 8), "UBO": "OR",
        "DTZG": f"sec. {_CENTURIES[year // 100 + 1]}", "DTZS": "metà", "DTSI": str(year), "DTSV": "ca.",
        "DTSF": str(year + rng.randrange(20)), "DTSL": "ca.", "DTM": "analisi stilistica", "DTMM": "bibliografia",
        "MTX": "BN", "MTC": rng.choice(_MATERIALS), "MISO": "supporto primario", "MISU": "cm",
        "MISA": f"{'ca. ' if rng.random() < 0.05 else ''}{rng.randint(5, 400)}", "MISL": str(rng.randint(5, 400)),
        "STCC": rng.choice(["buono", "buono", "discreto", "mediocre", "cattivo"]), "STCS": text(2, 8),
        "DESO": text(10, 50), "DESI": f"{rng.randint(11, 98)} {rng.choice('ABCDFH')} {rng.randint(1, 99)}",
        "DESS": text(3, 10) if rng.random() < 0.7 else "NR (recupero pregresso)", "ISRC": "documentaria",
        "ISRS": "a incisione", "ISRP": text(2, 4), "ISRI": text(3, 12).upper(), "NSC": text(40, 220),
        "CDGG": "proprietà Ente religioso cattolico", "CDGS": f"Parrocchia di {municipality(town)}",
        "FTAX": "documentazione allegata", "FTAP": "fotografia b/n", "FTAN": f"FT {code()}",
        "ADSP": rng.choice("1111111123"), "ADSM": "scheda contenente dati liberamente accessibili",
        "CMPD": str(rng.randint(1975, 2020)), "CMPN": "Cognome, Nome", "FUR": "Cognome, Nome",
        "RVMD": "2006", "RVMN": "Cognome, Nome", "AGGD": "2012", "AGGN": "Cognome, Nome", "AGGF": "Cognome, Nome",
        "RSR": "Cognome, Nome", "ISRL": "latino", "ISRT": "lettere capitali", "RSTD": "1998", "RSTE": "Soprintendenza",
        "FTAE": "Soprintendenza", "INVN": str(number), "INVD": "1995",
    }  # fmt: skip
    if type_ == "F":
        values |= {"AUFN": author(person), "AUFA": life, "AUFR": "fotografo principale", "LDCM": "Archivio"}
    elif rng.random() < 0.6:
        values |= {"AUTN": author(person), "AUTA": life, "AUTM": "bibliografia", "AUTH": f"{person:08}"}
    else:
        values |= {"ATBD": f"ambito {_name(town % 40).lower()}no", "ATBM": "analisi stilistica"}
    if rng.random() < 0.3:
        values |= {"BIBX": "bibliografia specifica", "BIBA": author(rng.randrange(AUTHORS)), "BIBD": "1987"}
        values |= {"BIBH": code()}
    if rng.random() < 0.1:
        values |= {"TCL": "luogo di provenienza", "PRVR": rng.choice(list(REGIONS.values())), "PRVP": "XX"}
        values |= {"PRVC": municipality(rng.randrange(MUNICIPALITIES))}
    return [(code, value) for code, value in values.items() if value]


@cache
def _registry() -> Registry:
    return Registry()


def _xml(type_: str, values: list[tuple[str, str]]) -> str:
    """Nested and labelled as in ICCD's own harvests."""
    mapping = _registry().by_type[type_]
    fields = mapping.dictionaries[mapping.version]
    known = [(mapping.fields[code], value) for code, value in values if code in mapping.fields]
    lines = [f'{" " * 12}<{type_} version="{mapping.version}_ICCD0">']
    path: tuple[str, ...] = ()

    def move_to(target: tuple[str, ...]) -> None:
        nonlocal path
        while path != target[: len(path)]:
            lines.append(f"{' ' * (12 + 4 * len(path))}</{path[-1]}>")
            path = path[:-1]
        while path != target:
            path = target[: len(path) + 1]
            lines.append(f'{" " * (12 + 4 * len(path))}<{path[-1]} hint="{fields[path].label}">')

    for field, value in sorted(known, key=lambda pair: (pair[0].path[0] != "CD", pair[0].path[:-1])):
        if not field.is_group and field.path in fields:
            move_to(field.path[:-1])
            indent = " " * (12 + 4 * len(field.path))
            lines.append(f'{indent}<{field.code} hint="{field.label}">{value}</{field.code}>')
    move_to(())
    return "\n".join([*lines, f"{' ' * 12}</{type_}>\n"])


def records(count: int, seed: int = 1, types: list[str] = TYPES) -> Iterator[str]:
    """About one record in seven belongs to a family, whose mother may come first or last."""
    rng = random.Random(seed)
    made = number = 0
    while made < count:
        number += 1
        type_ = rng.choice(types)
        levels = [str(n) for n in range(rng.randint(2, 6))] if type_ != "SMO" and rng.random() < 0.04 else [""]
        for level in (levels if rng.random() < 0.5 else levels[::-1])[: count - made]:
            made += 1
            x, y = rng.uniform(7, 18), rng.uniform(37, 46)
            place = f"{' ' * 12}<harvesting><geocoding><x>{x:.6f}</x><y>{y:.6f}</y></geocoding></harvesting>\n"
            yield _ENVELOPE.format(_xml(type_, _values(rng, type_, number, level)), place)


def write_one_file(path: Path, count: int, types: list[str] = TYPES) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.write(_DECLARATION + "<ListRecords>\n")
        file.writelines(records(count, types=types))
        file.write("</ListRecords>\n")
    return path


def write_folder(path: Path, count: int) -> Path:
    path.mkdir(parents=True)
    for number, record in enumerate(records(count)):
        (path / f"{number:07}.xml").write_text(_DECLARATION + record, "utf-8")
    return path


if __name__ == "__main__":
    target = Path(sys.argv[2])
    (write_one_file if target.suffix else write_folder)(target, int(sys.argv[1]))
