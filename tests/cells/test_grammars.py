"""The readers of datings, sizes, authors and materials."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import build
import iccd_pico
from iccd_pico.cells.authors import Author, read_authors
from iccd_pico.cells.dates import named_period, read_dating
from iccd_pico.cells.materials import read_terms, unglued
from iccd_pico.cells.sizes import read_sizes
from iccd_pico.pages.site import roman
from support import SHARED, needs_shared, node, options, term

DATINGS = {
    "1902 ante": (None, 1902), "post 1514": (1514, None), "1897c": (1897, 1897), "XVIII secolo -": (1700, 1799),
    "XIX sec. d.C. (montatura)": (1800, 1899), "XVIIIsecolo": (1700, 1799), "XV I quarto": (1400, 1424),
    "sec. II metà": (140, 160), "II metà sec. XVI": (1550, 1599), "XV sec., ultimo quarto": (1475, 1499),
    "Intorno al 20 d.C.": (20, 20), "10 a.C. - 10": (-10, 10), "27 a.C. - 14 d.C.": (-27, 14), "nel 1890": (1890, 1890),
    "12 maggio 1944": (1944, 1944), "estate 1930": (1930, 1930), "1.580": (1580, 1580), "1580/ 90": (1580, 1590),
    "tra il 1500 e il 1520": (1500, 1520), "anni '50 del XX secolo": (1950, 1959), "fine dell'800": (1890, 1899),
    "XVI e XVII secolo": (1500, 1699), "diciottesimo secolo": (1700, 1799), "II millennio a.C.": (-1999, -1000),
    "prima (?) del 1833.": (None, 1833), "dopo il 1834": (1834, None), "1468 - post 1546": (1468, None),
    "I a.C.-I d.C. metà/ metà": (-59, 60), "secc. 16-17": (1500, 1699), "[1890]": (1890, 1890), "700": (700, 700),
    "tra la fine del XV e l'inizio del XVI secolo": (1490, 1510), "1463 post - 1498 ante": (1463, 1498),
}  # fmt: skip


@pytest.mark.parametrize("text", DATINGS)
def test_a_dating_is_read(text):
    assert read_dating(text).years == DATINGS[text]


@pytest.mark.parametrize(
    "text", ["100 - 49", "stile del III secolo", "anni '50", "XVII - XVI", "450 a.C. - 425", "1500 pezzi", "Età romana"]
)
def test_what_is_not_wholly_a_dating_gives_no_years(text):
    assert read_dating(text) is None
    assert bool(named_period(text)) == text.startswith("Età")


YEARS = st.integers(-3000, 2050).filter(bool)


@given(YEARS, YEARS, st.sampled_from(["{} - {}", "tra il {} e il {}", "ca. {}/ {} (?)", "post {} - ante {}"]))
def test_written_years_read_back(one, other, form):
    years = tuple(sorted([one, other]))
    assert read_dating(form.format(*(f"{abs(n)} {'a' if n < 0 else 'd'}.C." for n in years))).years == years


@given(st.integers(2, 21), st.sampled_from(["sec. {}", "{} secolo", "{}", "{} sec. d.C."]))
def test_a_written_century_reads_back(number, form):
    assert read_dating(form.format(roman(number))).years == (number * 100 - 100, number * 100 - 1)


@given(
    st.lists(st.from_regex(r"[1-9][0-9]{0,2}(,[0-9])?", fullmatch=True), min_size=2, max_size=3),
    st.sampled_from(["cm", "mm", "m"]),
    st.sampled_from(["{u} {}", "{} {u}", "{}{u}", "{u}. {} ca."]),
    st.sampled_from(["x", " x ", "X", " × "]),
)
def test_written_sizes_read_back(numbers, unit, form, times):
    sides = read_sizes(form.format(times.join(numbers), u=unit))
    assert [each[:3] for each in sides] == [
        (name, number, unit) for name, number in zip(["altezza", "larghezza", "profondità"], numbers, strict=False)
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("cm, alt. 38, diam. 15,8, ", "altezza 38 cm; diametro 15,8 cm"),
        ("cm nd  x 38,1", "larghezza 38,1 cm"),
        ("Ø 12 cm; peso 200 g", "diametro 12 cm; peso 200 g"),
        ("diam. orlo 12, alt. 5 cm", "diametro 12 cm orlo; altezza 5 cm"),
        ("h cm 30, con cornice h cm 50", "altezza 30 cm; altezza 50 cm con cornice"),
        *((text, "") for text in ["1.200 x 300", "10-12 cm", "2 pezzi 30x40", "1 x 2 x 3 x 4", "h 3, l 2 (base)"]),
    ],
)
def test_sizes(text, expected):
    assert "; ".join(" ".join(filter(None, each[:4])) for each in read_sizes(text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Rossi, M. (1500-1561); Neri Pio (?)", [Author("Rossi, M.", "1500-1561"), Author("Neri Pio", qualifier="?")]),
        ("Neri (?) Pio (progetto; scala)", [Author("Neri Pio", qualifier="?", task="progetto; scala")]),
        ("Rossi (1831/ 1895), Neri (V sec.a.C), ", [Author("Rossi", "1831/ 1895"), Author("Neri", "V sec.a.C")]),
        ("scuola di Pialla Ugo", [Author("Pialla Ugo", qualifier="scuola")]),
        *((text, [Author(text)]) for text in ["Maestro del Cedro", "Manifattura Esempi", "Ente Esempi (EE)"]),
        *(
            (text, [Author(text, is_culture=True)])
            for text in ["cultura Nasca", "MANIFATTURA LOMBARDA", "scuola di Ferrara", "Bronzista veneziano"]
        ),
    ],
)
def test_authors(text, expected):
    assert list(read_authors(text)) == expected


@pytest.mark.parametrize(
    ("text", "materials", "techniques"),
    [
        ("legno dorato/ specchio", "legno|specchio", "doratura"),
        ("seta/ filato metallico", "seta|filato metallico", ""),
        ("legno laccato di nero", "legno", "laccatura"),
        ("terracotta modellata a mano", "terracotta", "modellatura"),
        ("lamina di rame parzialmente dorata", "lamina di rame", "doratura"),
        ("olio su tavola trasferito su tela", "tavola|tela", "olio"),
        ("lino lavorato a fusello", "lino", "a fusello"),
        ("terracotta grigia, ingobbio bianco (?)", "terracotta grigia", ""),
        ("fusione in bronzo", "bronzo", "fusione"),
        ("legno dipinto a finto marmo/ mummia", "legno", "pittura"),
        ("argilla/ a tornioargilla/ a rotella", "argilla|argilla", "a tornio|a rotella"),
    ],
)
def test_materials(text, materials, techniques):
    terms = [term for each in unglued(text) for term in read_terms(each, "material/ technique")]
    found = ["|".join(words for kind, words in terms if kind == each) for each in ("material", "technique")]
    assert found == [materials, techniques]


PIECES = "( ) [ ] ? / - , ; . x X 1 00 1500 XV sec a.C. fine cm h di su e o bottega legno dorato ' ’ º İ ß ²"


@given(st.lists(st.sampled_from([*PIECES.split(), " ", " "]) | st.text(max_size=2), max_size=14).map("".join))
def test_any_text_is_read_or_left(text):
    years = [year for each in (False, True) if (found := read_dating(text, is_search=each)) for year in found.narrowed]
    assert years[:2] == sorted(years[:2]) and 0 not in years
    assert all(each.name for each in read_authors(text)) and all(each.value for each in read_sizes(text))
    assert all(words for part in unglued(text) for _, words in read_terms(part, "material/ technique"))


@needs_shared
@pytest.mark.parametrize(
    ("name", "predicates", "expected"),
    [
        ("one-year-doubted", "startYear endYear", ["1700 1799", "1800 1899", "-499 -400"]),
        ("measures", "height width diameter", ["22.9 16.9", "70 100", "38 15.8"]),
        ("invisible-characters", "startYear material", ["1700 argento"]),
        ("repeat-marks", "author material", ["bianchi-luca rossi-mario legno tela"]),
    ],
)
def test_an_iccd_field_that_holds_too_much_is_read_alike(name, predicates, expected):
    graphs = (
        each.graph() for each in iccd_pico.iter_records(SHARED / f"records/faults/free-text/{name}.csv", options())
    )
    found = [
        " ".join(
            value
            for each in predicates.split()
            for value in sorted(o.rpartition("/")[2] for o in graph.objects(None, term(f"ip:{each}")))
        )
        for graph in graphs
    ]
    assert found == expected


def test_initials_keep_their_capital_and_a_culture_is_no_agent(one):
    graph = iccd_pico.to_graph(one(AUTN="BASSO A.; SAGGIO C[ARLO] (?); cultura Nasca"), options())
    names = [graph.value(each, term("rdfs:label")) for each in graph.objects(None, term("ip:author"))]
    assert sorted(map(str, names)) == ["Basso A.", "Saggio C[arlo]"]
    assert (
        graph.value(graph.value(node(build.UID), term("ip:culture")), term("skos:prefLabel")).value == "cultura nasca"
    )
