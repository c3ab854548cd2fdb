"""Researchers' questions, each with its answer as read from the source XML."""

import pytest

import iccd_pico
from support import BASE, EXAMPLES, SHARED, needs_shared, options

IS = "SELECT ?record {{ ?record a ip:Record ; {} }}".format

OF_THE_EXAMPLES = {
    "silver chalices over 25 cm": ("tall-works-by-collection", {}, "height keeper", "26.0 Chiesa di S. Esempio"),
    "no silver chalice over 26 cm": ("tall-works-by-collection", {"cm": 26}, "record", ""),
    "silver, and no photograph": ("works-by-material", {}, "record", "0999000002-0 0999000004-0 0999000022-0"),
    "etchings": ("works-by-technique", {"technique": "acquaforte"}, "record", "0599000009-0 0599000010-0"),
    "Etruscan things": ("works-by-culture", {"culture": "etrusco"}, "record", "1299000012-0"),
    "found at Cerveteri": ("works-found-in", {}, "record", "1299000021-0"),
    "vessels of any shape": ("works-by-object-type", {}, "type", "anfora"),
    "what a museum keeps": ("works-in-collection", {"collection": "esempi gabinetto"}, "record",
                            "0599000009-0 0599000010-0 0599000011-0"),
    "over two metres high": ("works-by-size", {"from": 200, "to": 999}, "height", "210.0 240.0 520.0"),
    "small enough for a case of 5 cm": (IS("ip:diameter ?d FILTER (?d < 5)"), {}, "record", "0999000022-0"),
    "inventory number 13": (IS('ip:inventoryNumber "13"'), {}, "record", "0999000006-2"),
    "once at Gubbio": (IS('ip:formerMunicipality/rdfs:label "Gubbio"'), {}, "record", "0999000005-0"),
    "photographs of Lucca": (IS('ip:placeShown/rdfs:label "Lucca"'), {}, "record", "0999000007-0"),
    "the town's own sculpture in wood": (
        IS('ip:owner/rdfs:label "Comune di Lucca" ; ip:material/skos:prefLabel "legno"'), {}, "record", "0999000005-0"
    ),
}  # fmt: skip
OF_PUBLISHED_RECORDS = {
    "Antonio Bonazza": ("works-by-author", {"author": "Antonio Bonazza"}, "record attribution",
                        "0500177321-16 associated"),
    "who signed in Rome in 1925": ("inscriptions-with-word", {"word": "roma 1925"}, "record", "1600215349-0"),
    "restored in the 1980s": (IS("ip:restoredYear ?y FILTER (?y >= 1980 && ?y < 1990)"), {}, "record",
                              "0100354511-0 0100354511-0"),
    "silver, in a coin and a belt": ("works-by-material", {}, "record", "0900746467-0 1201254198-4"),
    "excavated at Cabras": ("works-found-in", {"municipality": "cabras"}, "record", "2000194980-0"),
    "Getty's kantharoi": (IS("ip:objectType/skos:exactMatch <http://vocab.getty.edu/aat/300198840>"), {}, "record",
                          "0900206599-0"),
    "Mousterian sites": ("works-by-culture", {"culture": "MUSTERIANO"}, "record", "0500590493SI-0"),
    "made in 1995": ("works-between-years", {"from": 1995, "to": 1995}, "record", ""),
    "made or recorded in 1995": ("works-between-years", {"from": 1995, "to": 1995, "specimens": "yes"}, "record",
                                  "1200870331-0"),
    "what Padua's reformers ordered": ("works-commissioned-by", {"commissioner": "studio riformatori"}, "record start",
                                       "0500177321-16 1760"),
    "from Ca' Pesaro": ("works-from-site", {"site": "ca pesaro"}, "record start end", "0500707052-0 1925 1942"),
    "from Florence": ("works-from-town", {"municipality": "firenze"}, "record end", "0900746467-0 1958"),
    "where the spear has been": ("places-of-a-work", {"uid": "0500707052-0"}, "start end", "1889 1925 1925 1942"),
    "restored after 1986": ("restored-after", {"year": 1986}, "record end", "0100354511-0 1989 0800418491-0 2003"),
    "shown in 1911": ("works-in-exhibition", {"exhibition": "etnografia"}, "record start", "1201254198-4 1911"),
    "shown most": ("most-exhibited", {}, "record exhibitions", "0302040489-0 1 1201254198-4 2"),
    "who wrote of the walls": ("citations-of-a-work", {"uid": "0100354511-0"}, "year", "1982 1986 1991 1996"),
    "gifts": ("gifts-and-bequests", {}, "record start",
              "0302040489-0 1974 0900750392-0 2014 1200543135-0 None 1500831200-0 2009"),
    "of the Iron Age": ("works-of-period", {"period": "eta del ferro"}, "record", "2000194980-0"),
    "heavier than 5 kg": ("SELECT ?g { ?r ip:weight ?g FILTER (?g > 5000) }", {}, "g", "8000.0"),
    "gilded candlesticks": (
        IS('ip:objectType/skos:prefLabel "candeliere" ; ip:technique/skos:prefLabel "doratura"'), {}, "record",
        "2000243934-3 2000243934-4",
    ),
}  # fmt: skip


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    store = tmp_path_factory.mktemp("published")
    iccd_pico.load([SHARED / "records/real", SHARED / "records/types"], store, options())
    return store


def check(store, query, parameters, columns, expected):
    rows = iccd_pico.query(query, store, parameters)
    cells = sorted(" ".join(str(row[name]).removeprefix(BASE) for name in columns.split()) for row in rows)
    assert " ".join(cells) == expected


@pytest.mark.parametrize("question", OF_THE_EXAMPLES)
def test_the_examples(question, example_store):
    check(example_store, *OF_THE_EXAMPLES[question])


@needs_shared
@pytest.mark.parametrize("question", OF_PUBLISHED_RECORDS)
def test_published_records(question, published):
    check(published, *OF_PUBLISHED_RECORDS[question])


@needs_shared
def test_other_attributions_and_copies_in_iccds_own_examples(out):
    iccd_pico.load(SHARED / "records/tables", out, options(keep_invalid=True, include_restricted=True))
    check(out, "works-once-given-to", {"author": "carlo dente"}, "name", "Dente Carlo")
    check(out, "works-after", {"author": "giordano"}, "name", "Giordano Luca Ruggeri Giordano")


@needs_shared
def test_the_most_cited_are_counted_by_record_and_a_size_with_no_unit_is_owned_up_to(published):
    cited = {row["publication"]: row["records"] for row in iccd_pico.query("most-cited", published)}
    assert cited["Finocchi S, 1986"] == 1 and "Donatone G, 1981" not in cited  # that one is only for comparison
    with pytest.warns(UserWarning, match="with no unit: 2"):
        iccd_pico.query("works-by-size", published)


def test_only_real_images_count(example_store):
    lacking = {row["record"] for row in iccd_pico.query("records-without-images", example_store)}
    files = {path.stem for path in EXAMPLES.glob("package/*.jpg")}
    assert len(lacking) == 25 - len(files) and not {BASE + "0999000002-0", BASE + "0999000001-1"} & lacking
