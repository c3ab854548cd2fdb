import csv

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import build
import iccd_pico
from iccd_pico.derive.years import years_of
from support import SHARED, needs_shared, options, term

CODES = "DTZG", "DTZS", "DTSI", "DTSV", "DTSF", "DTSL"


def dated(write, datings):
    """The start, end and century of each dating, and whether it was doubted."""
    path = write(build.document(*(build.record(number, **each) for number, each in enumerate(datings, 1))))
    for record in iccd_pico.iter_records(path, options()):
        graph = record.graph()
        years = [str(next(graph.objects(None, term(f"ip:{name}")), "")) for name in ("startYear", "endYear", "century")]
        yield [*years, "yes" * any("the century is used" in each.message.en for each in record.findings)]


@needs_shared
def test_the_expected_datings(write):
    with (SHARED / "expected/datings.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    found = dated(write, [{code: row[code] or None for code in CODES} for row in rows])
    assert list(found) == [[row[name] for name in ("startYear", "endYear", "century", "warning")] for row in rows]


@pytest.mark.parametrize(
    ("dating", "expected"),
    [
        ("sec. XVII||1620|ante", "1600 1620 17"),
        ("sec. XVII||1620|post|1620|post", "1620 1699 17"),
        ("sec. XVIII|inizio", "1700 1710 18"),
        ("sec. XVIII|metà", "1740 1760 18"),
        ("sec. XVIII|seconda meta'", "1750 1799 18"),
        ("sec. XIV|ultimo quarto", "1375 1399 14"),
        ("sec. IV a.C.|prima metà", "-399 -350 -4"),
        ("secc. XVII/ XVIII|fine/ inizio", "1690 1710 17"),
        ("I millennio a.C.|ultimo quarto", "-249 -1 -3"),
        ("sec. IV a.C.||380/60", "-380 -360 -4"),
        ("sec. IV||350/75", "350 375 4"),
        ("sec. XVIII||1740-1760", "1740 1760 18"),
        ("Età romana||inizio I d.C.||fine II d.C.", "1 199 1"),
        ("sec. XIX||1380||1880", "1800 1880 19 yes"),
        ("sec. XIX||boh", "1800 1899 19 yes"),
    ],
)
def test_qualifiers_fractions_and_slips(dating, expected, write):
    (found,) = dated(write, [dict(zip(CODES, dating.split("|"), strict=False))])
    assert " ".join(found).strip() == expected


def test_the_readable_value_shows_the_qualifier(one):
    graph = iccd_pico.to_graph(one(DTZG="sec. XVI", DTSI=1550, DTSV="ante"), options())
    assert "ante 1550" in next(graph.objects(None, term("dcterms:created")))


WORDS = ["sec.", "secc.", "XV", "II", "XXI", "a.C.", "d.C.", "ante", "post", "ca", "/", "-", ",", "?", " ", " ", "fine"]
WORDS += ["inizio", "prima metà", "ultimo quarto", "anni", "millennio"]
TEXT = st.text(max_size=12) | st.lists(st.sampled_from(WORDS) | st.integers(0, 2100).map(str), max_size=6).map("".join)
PARTS = ["period", "fraction", "start", "start_qualifier", "end", "end_qualifier", "end_period", "end_fraction"]


@settings(max_examples=300)
@given(st.dictionaries(st.sampled_from(PARTS), TEXT))
def test_any_text_gives_no_years_or_a_start_no_later_than_its_end(parts):
    start, end, _ = years_of(parts)
    assert start is None or end is None or start <= end
