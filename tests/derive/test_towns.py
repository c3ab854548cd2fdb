"""Every name that ISTAT lists, in every province that it was in."""

import csv
from collections import defaultdict
from typing import NamedTuple

import pytest

import iccd_pico
from build import UID
from iccd_pico.derive import municipalities
from support import SHARED, needs_shared, node, options, term


class Spell(NamedTuple):
    name: str
    province: str
    code: str
    start: str
    end: str


@pytest.fixture(scope="module")
def spells():
    """ISTAT's rows by their id in the national vocabulary. This reads them apart from the tool that joins them."""
    with (SHARED / "places/cities.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    found = defaultdict(set)
    for row in rows:
        days = ("-".join(row[f"DATA_{side}_VALIDITA"].split("-")[::-1]) for side in ("INIZIO", "FINE"))
        spell = Spell(row["LABEL_COMUNE_IT"], row["SIGLA_AUTOMOBILISTICA"], row["CODICE_COMUNE"], *days)
        found[row["ID_COMUNE"]].add(spell)
    return found


def every(spells):
    return sorted(spell for some in spells.values() for spell in some if len(spell.province) == 2)


@needs_shared
def test_every_living_town_has_its_own_code(spells):
    living = [spell for spell in every(spells) if spell.end.startswith("9999")]
    assert len(living) > 7800
    found = [(spell, municipalities.find(spell.name, spell.province, "")) for spell in living]
    assert [spell for spell, town in found if not town or town.code != spell.code] == []


@needs_shared
def test_no_name_and_province_gives_a_town_that_existed_beside_it(spells):
    by_name, by_pair = defaultdict(list), defaultdict(list)
    for spell in every(spells):
        by_name[spell.name].append(spell)
        by_pair[spell.name, spell.province].append(spell)
    last_holder = {spell.code: spell for spell in sorted(every(spells), key=lambda spell: spell.start)}
    wrong, unmatched = [], []
    for (name, province), own in by_pair.items():
        town = municipalities.find(name, province, "")
        if town is None:
            unmatched.append((name, province))
            continue
        last = max(spells[town.national_id], key=lambda spell: spell.end)
        beside = [each for each in by_name[last.name] if each.province in (province, last.province)]
        is_other = last.name != name and any(a.start < b.end and b.start < a.end for a in own for b in beside)
        if is_other or (town.code and last_holder.get(town.code, last).name != last.name):
            wrong.append((name, province, town.name))
    assert wrong == [] and len(by_pair) > 14_000 and len(unmatched) < len(by_pair) / 100


def town_of(path):
    (record,) = iccd_pico.iter_records(path, options())
    graph = record.graph()
    town = graph.value(node(UID), term("ip:municipality"))
    label, code = (str((town and graph.value(town, term(name))) or "") for name in ("rdfs:label", "ip:istatCode"))
    region = graph.value(graph.value(node(UID), term("ip:region")), term("rdfs:label"))
    return label, code, str(region), [each.field for each in record.findings if "missing" not in each.message.en]


@pytest.mark.parametrize(
    ("name", "province", "region", "expected"),
    [
        ("Pordenone", "UD", None, ("Pordenone", "093033", "Friuli-Venezia Giulia", [])),
        ("Rivignano", "UD", None, ("Rivignano", "030096", "Friuli-Venezia Giulia", [])),
        ("Bolzano/Bozen", "BZ", None, ("Bolzano", "021008", "Trentino-Alto Adige", [])),
        ("Ne", "GE", "Liguria", ("Ne", "010040", "Liguria", [])),
        ("Novafeltria", "PS", "Marche", ("Novafeltria", "099023", "Marche", [])),
        ("Castro", None, "Puglia", ("Castro", "075096", "Puglia", [])),
        ("Castro (BG)", None, None, ("Castro", "016065", "Lombardia", [])),
        ("Castro", None, None, ("Castro", "", "Toscana", ["PVCC"])),
        ("Lucca", None, "Lombardia", ("Lucca", "", "Lombardia", ["PVCC"])),
        ("Lucca", "LU", "Lombardia", ("Lucca", "046017", "Toscana", ["PVCR"])),
        *[
            (both, "FI", "Toscana", ("", "", "Toscana", ["PVCC"]))
            for both in ("Firenze/ Roma", "Firenze e Fiesole", "Firenze (FI); Roma (RM)", "Firenze - Prato")
        ],
    ],
)
def test_a_town_is_itself_or_gets_a_warning_and_no_code(name, province, region, expected, one):
    assert town_of(one(PVCC=name, PVCP=province, PVCR=region)) == expected


@needs_shared
def test_the_expected_towns(one):
    with (SHARED / "expected/towns.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    for row in rows:
        label, code, _, warned = town_of(one(**{code: row[code] or None for code in ("PVCC", "PVCP", "PVCR")}))
        assert (label, code, bool(warned)) == (row["label"], row["istatCode"], bool(row["warning"]))
    assert rows
