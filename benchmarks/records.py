"""A seeded generator of varied records: python -m benchmarks.records COUNT FILE_OR_FOLDER"""

import csv
import json
import random
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import cast

from iccd_pico.derive.municipalities import Municipality, all_municipalities, provinces
from iccd_pico.model.record import Group
from iccd_pico.model.regions import REGIONS
from iccd_pico.tables.mapping import Mapping
from iccd_pico.tables.registry import Registry

TYPES = ["OA"] * 10 + ["F"] * 4 + ["S", "D", "MI", "MA", "CA", "SMO"]
AUTHORS, MUNICIPALITIES = 5000, 2000
LIST_OPTIONS = "--type", "OA", "--assume-profile", "1"

Values = dict[str, str]

_LEFT_OUT = 0.12  # the chance of each field that a record can do without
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
    return _towns()[number].name


@cache
def _towns() -> list[Municipality]:
    """Return real towns from all over Italy, so that they are looked up as in a real export."""
    living = [each for each in all_municipalities() if not each.abolished and each.province in provinces()]
    return [living[number * len(living) // MUNICIPALITIES] for number in range(MUNICIPALITIES)]


def _text(rng: random.Random, least: int, most: int) -> str:
    return " ".join(rng.choices(_WORDS, k=rng.randint(least, most)))


def _code(rng: random.Random) -> str:
    return f"{rng.randrange(10**8):08}"


def _single_fields(rng: random.Random, number: int) -> Values:
    town = rng.randrange(MUNICIPALITIES)
    plate = _towns()[town].province
    return {
        "LIR": rng.choice("IPC"), "ESC": "S01", "ECP": "S01", "OGTB": "m", "OGTV": "opera isolata", "QNTN": "1",
        "OGTT": _text(rng, 1, 2) if rng.random() < 0.3 else "", "SGTI": _text(rng, 2, 6),
        "SGTT": _text(rng, 2, 5) if rng.random() < 0.2 else "", "SGLA": _text(rng, 3, 8), "SGLS": _text(rng, 2, 3),
        "PVCS": "Italia", "PVCR": REGIONS[provinces()[plate].region], "PVCP": plate,
        "PVCC": municipality(town), "PVCL": _name(rng.randrange(8000)) if rng.random() < 0.3 else "",
        "LDCT": "chiesa", "LDCQ": "parrocchiale", "LDCN": f"Chiesa di S. {_name(rng.randrange(8000))}",
        "LDCU": f"via {_name(rng.randrange(8000))}, {rng.randint(1, 99)}", "LDCS": _text(rng, 3, 8), "UBO": "OR",
        "LDCM": f"Raccolta {_name(town)}" if rng.random() < 0.3 else "", "MTX": "BN",
        "STCC": rng.choice(["buono", "buono", "discreto", "mediocre", "cattivo"]), "STCS": _text(rng, 2, 8),
        "DESO": _text(rng, 10, 50), "DESI": f"{rng.randint(11, 98)} {rng.choice('ABCDFH')} {rng.randint(1, 99)}",
        "DESS": _text(rng, 3, 10) if rng.random() < 0.7 else "NR (recupero pregresso)", "NSC": _text(rng, 20, 200),
        "CDGG": "proprietà Ente religioso cattolico", "CDGS": f"Parrocchia di {municipality(town)}",
        "ADSM": "scheda contenente dati liberamente accessibili", "CMPD": str(rng.randint(1975, 2020)),
        "CMPN": "Cognome, Nome", "FUR": "Cognome, Nome", "RVMD": "2006", "RVMN": "Cognome, Nome", "AGGD": "2012",
        "AGGN": "Cognome, Nome", "AGGF": "Cognome, Nome", "RSR": "Cognome, Nome", "RSTD": "1998",
        "RSTE": "Soprintendenza", "INVN": str(number), "INVD": "1995",
    }  # fmt: skip


def _repeated_groups(rng: random.Random, type_: str) -> Iterator[tuple[str, Values]]:
    """Each occurrence of a group or field that may repeat, under its code."""

    def times(*weights: int) -> range:
        """Never, once, twice and so on, with these weights."""
        return range(rng.choices(range(len(weights)), weights)[0])

    for _ in times(0, 88, 10, 2):
        year = rng.randint(1300, 1980)
        years = {"DTSI": str(year), "DTSV": "ca.", "DTSF": str(year + rng.randrange(20)), "DTSL": "ca."}
        period = {"DTZG": f"sec. {_CENTURIES[year // 100 + 1]}", "DTZS": "metà"}
        yield "DT", period | years | {"DTM": "analisi stilistica", "DTMM": "bibliografia"}
    for _ in times(40, 45, 12, 3):
        person, group = rng.randrange(AUTHORS), "AUF" if type_ == "F" else "AUT"
        about = {"N": author(person), "A": f"{1300 + person % 600}/ {1360 + person % 600}", "H": f"{person:08}"}
        about |= {"M": "bibliografia", "R": "esecutore", "S": "bottega" if rng.random() < 0.12 else ""}
        yield group, {group + letter: value for letter, value in about.items()}
    for _ in times(55, 42, 3):
        yield "ATB", {"ATBD": f"ambito {_name(rng.randrange(40)).lower()}no", "ATBM": "analisi stilistica"}
    for _ in times(0, 60, 28, 9, 3):
        yield "MTC", {"MTC": rng.choice(_MATERIALS)}
    for _ in times(0, 85, 15):
        sizes = {code: str(rng.randint(5, 400)) for code in rng.sample(["MISL", "MISP", "MISD"], rng.randint(1, 2))}
        height = f"{'ca. ' if rng.random() < 0.05 else ''}{rng.randint(5, 400)}"
        yield "MIS", {"MISO": "supporto primario", "MISU": "cm", "MISA": height} | sizes
    for _ in times(50, 35, 10, 5):
        words = {"ISRP": _text(rng, 2, 4), "ISRI": _text(rng, 3, 12).upper()}
        yield "ISR", {"ISRC": "documentaria", "ISRL": "latino", "ISRS": "a incisione"} | words
    for _ in times(5, 70, 15, 6, 4):
        yield "FTA", {"FTAX": "documentazione allegata", "FTAP": "fotografia b/n", "FTAN": f"FT {_code(rng)}"}
    for _ in times(65, 18, 9, 5, 3):
        book = {"BIBA": author(rng.randrange(AUTHORS)), "BIBD": str(rng.randint(1900, 2020)), "BIBH": _code(rng)}
        yield "BIB", {"BIBX": "bibliografia specifica"} | book
    for _ in times(85, 12, 3):
        place = {"PRVR": rng.choice(list(REGIONS.values())), "PRVC": municipality(rng.randrange(MUNICIPALITIES))}
        yield "LA", {"TCL": "luogo di provenienza", "PRVP": "XX"} | place


@cache
def _table(type_: str) -> Mapping:
    return Registry().by_type[type_]


def _put(tree: Group, type_: str, values: Values, anew: str = "") -> None:
    """Each value goes where the type's schema has it, inside a new occurrence of the group `anew`."""
    for code, value in values.items():
        field = _table(type_).fields.get(code)
        if not value or field is None or field.is_group:
            continue
        group = tree
        for above in field.path[:-1]:
            if above not in group or above == anew:
                group.setdefault(above, []).append({})
                anew = "" if above == anew else anew
            group = cast(Group, group[above][-1])
        group.setdefault(code, []).append(value)


def _record(rng: random.Random, type_: str, number: int, level: str) -> Group:
    def some_of(values: Values) -> Values:
        return {code: value for code, value in values.items() if rng.random() > _LEFT_OUT}

    tree: Group = {}
    identity = {"TSK": type_, "NCTR": f"{number % 20 + 1:02}", "NCTN": f"{number:08}", "RVEL": level}
    _put(tree, type_, identity | {"OGTD": rng.choice(_OBJECTS), "ADSP": rng.choice("1111111123")})
    _put(tree, type_, some_of(_single_fields(rng, number)))
    for code, values in _repeated_groups(rng, type_):
        _put(tree, type_, some_of(values), anew=code)
    return tree


def _lines(group: Group, type_: str, depth: int) -> Iterator[str]:
    """Indented and labelled as in ICCD's own harvests."""
    indent = " " * 4 * depth
    for code, occurrences in group.items():
        start = f'{indent}<{code} hint="{_table(type_).fields[code].label}">'
        for occurrence in occurrences:
            if isinstance(occurrence, str):
                yield f"{start}{occurrence}</{code}>\n"
            else:
                yield from (start + "\n", *_lines(occurrence, type_, depth + 1), f"{indent}</{code}>\n")


def _xml(type_: str, record: Group) -> str:
    indent, fields = " " * 12, "".join(_lines(record, type_, 4))
    return f'{indent}<{type_} version="{_table(type_).version}_ICCD0">\n{fields}{indent}</{type_}>\n'


def records(count: int, seed: int = 1, types: list[str] = TYPES, envelope: str = _ENVELOPE) -> Iterator[str]:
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
            yield envelope.format(_xml(type_, _record(rng, type_, number, level)), place)


def write_one_file(path: Path, count: int, types: list[str] = TYPES) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.write(_DECLARATION + "<ListRecords>\n")
        file.writelines(records(count, types=types))
        file.write("</ListRecords>\n")
    return path


def write_siblings(path: Path, count: int) -> Path:
    """The records of several types stand side by side, with no envelope."""
    with path.open("w", encoding="utf-8") as file:
        file.write(_DECLARATION + "<schede>\n")
        file.writelines(records(count, types=["OA", "F", "MI"], envelope="{}"))
        file.write("</schede>\n")
    return path


def _row(rng: random.Random, number: int) -> Values:
    year, person = rng.randint(1300, 1980), rng.randrange(AUTHORS)
    datings = [f"{year} ca.", f"{year}-{year + rng.randrange(1, 20)}", f"metà del {_CENTURIES[year // 100 + 1]} secolo"]
    return {
        "Inventario": f"{number}/{rng.choice('ABCD')}", "Oggetto": rng.choice(_OBJECTS), "Titolo": _text(rng, 2, 6),
        "Autore": f"{author(person)} ({1300 + person % 600}-{1360 + person % 600})" if rng.random() < 0.6 else "",
        "Datazione": rng.choice(datings), "Materiali": rng.choice(_MATERIALS), "Descrizione": _text(rng, 10, 50),
        "Misure": f"cm {rng.randint(5, 400)} x {rng.randint(5, 400)}",
        "Comune": municipality(rng.randrange(MUNICIPALITIES)),
        "Immagine": f"https://museo.example/foto/{number}.jpg",
    }  # fmt: skip


def write_list(path: Path, count: int) -> Path:
    """Write a museum's inventory with headers in words, as CSV or as JSON. It needs LIST_OPTIONS."""
    rng = random.Random(1)
    rows = [_row(rng, number) for number in range(1, count + 1)]
    with path.open("w", encoding="utf-8", newline="") as file:
        if path.suffix == ".json":
            json.dump(rows, file, ensure_ascii=False)
        else:
            csv.writer(file, delimiter=";").writerows([list(rows[0]), *(row.values() for row in rows)])
    return path


def write_folder(path: Path, count: int) -> Path:
    path.mkdir(parents=True)
    for number, record in enumerate(records(count)):
        (path / f"{number:07}.xml").write_text(_DECLARATION + record, "utf-8")
    return path


if __name__ == "__main__":
    target = Path(sys.argv[2])
    (write_one_file if target.suffix else write_folder)(target, int(sys.argv[1]))
