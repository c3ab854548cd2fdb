"""Each record's facets and its place in each order are kept in memory, for one generation of the store.

Counting them there takes a tenth of the time that SQLite does, and costs about 25 MB for 100,000 records.
"""

import threading
from collections import Counter
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.index import Index

WITH_IMAGE_FIRST = "id IN (SELECT record FROM facet WHERE term = (SELECT id FROM term WHERE kind = 'image')) DESC"

_ONE_AT_A_TIME = threading.Lock()


class CountedTerm(NamedTuple):
    kind: str
    key: str
    label: str
    records: int


Counts = dict[str, list[CountedTerm]]
"""These are the values of each facet, the most frequent first."""


def all_counts(index: Index) -> Counts:
    counted = "SELECT term, count(*) AS records FROM facet GROUP BY term"
    query = f"SELECT kind, key, min(label), sum(records) FROM ({counted}) JOIN term ON id = term GROUP BY 1, 2"
    counts: Counts = {}
    for term in map(CountedTerm._make, index.db.execute(f"{query} ORDER BY 4 DESC, key")):
        counts.setdefault(term.kind, []).append(term)
    return counts


class FacetIndex:
    def __init__(self, catalogue: Catalogue) -> None:
        db, by_title = catalogue.index.db, catalogue.index.by_title
        self._all = all_counts(catalogue.index)
        self._terms = sorted(chain(*self._all.values()), key=lambda term: term.key)
        numbers = {term[:2]: number for number, term in enumerate(self._terms)}
        by_id = {
            str(id_): numbers.get((kind, key), 0) for id_, kind, key in db.execute("SELECT id, kind, key FROM term")
        }
        rows = db.execute("SELECT record, group_concat(term) FROM facet GROUP BY record")
        self._of_record = {id_: tuple(map(by_id.__getitem__, terms.split(","))) for id_, terms in rows}
        sorts = {"relevance": f"{WITH_IMAGE_FIRST}, {by_title}", "title": by_title}
        if catalogue.generation.number:  # a store of format 1 has no years in its index
            sorts["date"] = f"year NULLS LAST, {by_title}"
        self.orders = {
            name: [id_ for (id_,) in db.execute(f"SELECT id FROM record WHERE digest NOT NULL ORDER BY {sort}")]
            for name, sort in sorts.items()
        }

    def counts(self, records: set[int] | None) -> Counts:
        """Count the facets of these records, or of all. For most of the store, it is quicker to count the rest."""
        if records is None:
            return self._all
        is_most = 2 * len(records) > len(self._of_record)
        chosen = self._of_record.keys() - records if is_most else records
        counted: dict[int, int] = Counter(chain.from_iterable(map(self._of_record.__getitem__, sorted(chosen))))
        if is_most:
            counted = {at: left for at, term in enumerate(self._terms) if (left := term.records - counted.get(at, 0))}
        counts: Counts = {kind: [] for kind in self._all}
        for number in sorted(sorted(counted), key=counted.__getitem__, reverse=True):  # ties keep their keys' order
            kind, key, label, _ = self._terms[number]
            counts[kind].append(CountedTerm(kind, key, label, counted[number]))
        return counts


_cached = lru_cache(maxsize=1)(FacetIndex)


def facet_index(catalogue: Catalogue) -> FacetIndex:
    with _ONE_AT_A_TIME:
        return _cached(catalogue)
