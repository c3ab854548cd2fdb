"""A site of plain files is searched in the browser, by the store's own index, written out in small files.

A library such as Pagefind falls back on the first letters of a word that it lacks, and so shows unrelated records.
"""

import json
from collections.abc import Iterator
from contextlib import closing
from itertools import groupby, product

from iccd_pico.cells.date_words import HUNDREDS, ORDINALS
from iccd_pico.pages.cards import Card
from iccd_pico.pages.page import Page
from iccd_pico.pages.site import roman
from iccd_pico.pages.understood import name_of
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.facet_index import WITH_IMAGE_FIRST
from iccd_pico.store.embedded.question import BY_AN_AUTHOR, KINDS, SMALL_WORDS, terms_in
from iccd_pico.store.embedded.vocabulary import forms_of
from iccd_pico.store.facets import FACETS
from iccd_pico.store.inflections import inflections
from iccd_pico.store.words import LETTERS, OF_A_SAINT, OF_AN_AUTHOR, OF_AN_INVENTORY, SAINT, SAINTS, WORD
from iccd_pico.system.disk import DiskLists, DiskMap

FOLDER = "search"

_FILTERS = ("image", "object", "material", "century", "region", "type")
_WORDS_A_FILE, _CARDS_A_FILE = 300, 100


def search_files(catalogue: Catalogue, cards: DiskMap[Card], page: Page) -> Iterator[tuple[str, str]]:
    """Yield the name and the content of each file. search.js reads them."""
    db = catalogue.index.db
    db.execute("CREATE VIRTUAL TABLE IF NOT EXISTS temp.places USING fts5vocab (main, words, instance)")
    db.execute("CREATE VIRTUAL TABLE IF NOT EXISTS temp.vocabulary USING fts5vocab (main, words, row)")
    words = {word for (word,) in db.execute("SELECT term FROM vocabulary")}
    files = 1 + len(words) // _WORDS_A_FILE
    yield f"{FOLDER}/catalogue.json", _json(_about(catalogue, page) | {"files": files, "cardsAFile": _CARDS_A_FILE})
    with closing(DiskLists[tuple[str, str, object]]()) as entries:
        entries.extend((str(_file_of(each[1], files)), each) for each in _entries(catalogue, words))
        for number in range(files):
            content: dict[str, dict[str, object]] = {"records": {}, "forms": {}}
            for part, word, each in entries[str(number)]:
                content[part][word] = each
            yield f"{FOLDER}/words-{number}.json", _json(content)
    rows = db.execute("SELECT id, uid FROM record WHERE digest NOT NULL ORDER BY id")
    for number, some in groupby(rows, lambda row: row[0] // _CARDS_A_FILE):
        yield f"{FOLDER}/cards-{number}.json", _json({id_: (cards.get(uid) or ())[:6] for id_, uid in some})


def _json(content: object) -> str:
    return json.dumps(content, ensure_ascii=False, separators=(",", ":"))


def _file_of(word: str, files: int) -> int:
    number = 0
    for letter in word:
        number = (number * 31 + ord(letter)) % 1_000_003
    return number % files


def _entries(catalogue: Catalogue, words: set[str]) -> Iterator[tuple[str, str, object]]:
    """Yield each word's records, negative where it is in no title or author. Then yield each typed word's forms."""
    query = "SELECT term, json_group_array(DISTINCT iif(col = 'names', doc, -doc)) FROM places GROUP BY term"
    yield from (("records", word, json.loads(ids)) for word, ids in catalogue.index.db.execute(query))
    typed = {("", each) for each in SAINT + SAINTS}
    for word in words:
        mark = next((each for each in (OF_A_SAINT, OF_AN_AUTHOR) if word.startswith(each)), "")
        typed.update((mark, each) for each in inflections(word.removeprefix(mark), words.__contains__))
    for mark, word in sorted(typed):
        if (forms := forms_of(word, mark, words.__contains__)) not in ([], [mark + word]):
            yield "forms", mark + word, forms


def _about(catalogue: Catalogue, page: Page) -> dict[str, object]:
    index, lang = catalogue.index, page.lang
    query = """SELECT key, min(label), json_group_array(record) FROM term JOIN facet ON term = id
        WHERE kind = ? AND key != '' GROUP BY key"""
    in_order = f"SELECT id FROM record WHERE digest NOT NULL ORDER BY {WITH_IMAGE_FIRST}, {index.by_title}"
    return {
        "order": [id_ for (id_,) in index.db.execute(in_order)],
        "years": {id_: years for id_, *years in index.db.execute("SELECT record, first, last FROM span")},
        "facets": {
            kind: {
                "name": FACETS[kind].name.say(lang),
                "values": [
                    [key, page.site.term_name(kind, key, label, lang), sorted(json.loads(ids))]
                    for key, label, ids in index.db.execute(query, (kind,))
                ],
            }
            for kind in _FILTERS
        },
        "phrases": dict(_phrases(page)),
        "small": sorted(SMALL_WORDS),
        "saints": SAINT + SAINTS,
        "byAnAuthor": BY_AN_AUTHOR,
        "marks": {"saint": OF_A_SAINT, "author": OF_AN_AUTHOR, "inventory": OF_AN_INVENTORY},
        "letters": LETTERS | {"ß": "ss", "ς": "σ"},
    }


def _phrases(page: Page) -> Iterator[tuple[str, dict[str, object]]]:
    """Yield the usual ways to name a century or a kind of record, each as the served search understands it."""
    phrases = [*KINDS, *(f"{each}cento" for each in HUNDREDS), *(f"del {n}00" for n in range(2, 10))]
    for number, ordinal in enumerate(ORDINALS, 1):
        names = roman(number), number, f"{ordinal}o"
        for name, word, era in product(names, ("sec.", "secolo"), ("", "a.C.", "d.C.")):
            phrases += [f"{word} {name} {era}", f"{name} {word} {era}"]
        phrases += [f"{number}{ending} century{era}" for ending in ("st", "nd", "rd", "th") for era in ("", " BC")]
    for phrase in phrases:
        term, *more = terms_in(phrase)
        if not more and (term.years or term.kind):
            meaning = {"years": term.years, "words": term.words} | (term.kind._asdict() if term.kind else {})
            yield " ".join(WORD.findall(phrase.lower())), {"name": name_of([term], page)} | meaning
