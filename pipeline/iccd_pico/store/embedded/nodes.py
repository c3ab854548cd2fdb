"""The index knows each agent, place, collection and concept, and the records that link to it."""

from collections.abc import Iterator

from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.index import Index


def has_nodes(index: Index) -> bool:
    """Tell whether the index has what the pages of nodes need. One of format 1 or 2 does not."""
    return index.has_table("link")


def turtle_of(catalogue: Catalogue, path: str) -> bytes:
    """Return what the records say of the node whose IRI is the base and this path, or b"" if there is none."""
    rows = catalogue.index.db.execute("SELECT turtle FROM shared_node WHERE iri = ?", (catalogue.base + path,))
    return b"".join(turtle for (turtle,) in rows)


def paths(catalogue: Catalogue) -> Iterator[str]:
    return (
        iri.removeprefix(catalogue.base)
        for (iri,) in catalogue.index.db.execute("SELECT DISTINCT iri FROM shared_node")
    )


def counts_by_link(catalogue: Catalogue, path: str) -> dict[str, int]:
    query = "SELECT predicate, count(*) FROM link WHERE node = ? GROUP BY 1"
    return dict(catalogue.index.db.execute(query, (catalogue.base + path,)))


def linked_uids(catalogue: Catalogue, path: str, predicate: str, start: int = 0, count: int = -1) -> Iterator[str]:
    order = catalogue.index.by_title
    query = f"SELECT uid FROM link JOIN record ON id = record WHERE node = ? AND predicate = ? ORDER BY {order}"
    rows = catalogue.index.db.execute(f"{query} LIMIT ? OFFSET ?", (catalogue.base + path, predicate, count, start))
    return (uid for (uid,) in rows)
