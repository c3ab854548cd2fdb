"""The index knows each record's source, and each source's deliveries. The default source is "" there."""

import msgspec

from iccd_pico.model.delivery import FACTS, Delivery, SourceStatus
from iccd_pico.model.identity import DEFAULT_SOURCE
from iccd_pico.store.embedded.index import Index
from iccd_pico.store.triples import source_turtle

_SHOWN = 60
_HAS_FACET = "EXISTS (SELECT 1 FROM facet JOIN term ON term.id = term WHERE record = record.id AND kind = '{}')"
_HAS = {
    "dating": "EXISTS (SELECT 1 FROM span WHERE record = record.id)",
    "place": _HAS_FACET.format("municipality"),
    **{kind: _HAS_FACET.format(kind) for kind in ("author", "material", "image")},
}


def records_by_source(index: Index) -> dict[str, int]:
    if index.format < 4:
        return {"": count} if (count := index.count()) else {}
    return dict(index.db.execute("SELECT source, count(*) FROM record WHERE digest NOT NULL GROUP BY 1"))


def shares_of(index: Index, source: str) -> dict[str, float]:
    """Return the share of a source's records that have each of FACTS."""
    tests = (
        _HAS[fact] if fact != "dating" or index.has_table("span") else _HAS_FACET.format("century") for fact in FACTS
    )
    column = "source" if index.format >= 4 else "''"
    query = f"SELECT {', '.join(f'avg({each})' for each in tests)} FROM record WHERE digest NOT NULL AND {column} = ?"
    return {
        fact: round(share or 0, 4)
        for fact, share in zip(FACTS, index.db.execute(query, (source,)).fetchone(), strict=True)
    }


def status_of(index: Index) -> list[SourceStatus]:
    counts, has_deliveries = records_by_source(index), index.has_table("delivery")
    names = (
        {*counts, *(name for (name,) in index.db.execute("SELECT DISTINCT source FROM delivery"))}
        if has_deliveries
        else counts
    )
    query = f"SELECT content, records FROM delivery WHERE source = ? ORDER BY id DESC LIMIT {_SHOWN}"
    sources = []
    for name in sorted(names):
        rows = index.db.execute(query, (name,)).fetchall() if has_deliveries else []
        deliveries = [msgspec.json.decode(content, type=Delivery) for content, _ in reversed(rows)]
        is_as_delivered = rows and rows[0][1] == counts.get(name, 0)
        shares = deliveries[-1].shares if is_as_delivered else shares_of(index, name)
        sources.append(SourceStatus(name or DEFAULT_SOURCE, counts.get(name, 0), shares, deliveries))
    return sources


def latest_turtle(index: Index, base: str) -> dict[str, bytes]:
    """Return the time of the latest delivery of each named source that has records, as Turtle with no prefixes."""
    query = """SELECT source, max(time) FROM delivery WHERE source != '' GROUP BY 1
        HAVING EXISTS (SELECT 1 FROM record WHERE record.source = delivery.source AND digest NOT NULL)"""
    rows = index.db.execute(query) if index.has_table("delivery") else ()
    return {name: source_turtle(name, time, base) for name, time in rows}
