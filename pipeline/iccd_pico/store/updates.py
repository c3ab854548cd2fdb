"""The SPARQL updates that take things out of a store, embedded or external."""

from collections.abc import Iterable, Iterator

from iccd_pico.model.names import PREFIXES

_ST, _RDF = PREFIXES["st"], PREFIXES["rdf"]


def slices(keys: list[str], size: int = 100) -> Iterator[list[str]]:
    return (keys[start : start + size] for start in range(0, len(keys), size))


def values(variable: str, iris: Iterable[str]) -> str:
    return f"VALUES ?{variable} {{ {' '.join(f'<{iri}>' for iri in iris)} }}"


def delete_records(iris: list[str]) -> list[str]:
    """Statements and groups first: if the last update is never run, the record still leads to what is left."""
    records = values("record", iris)
    return [
        f"DELETE {{ ?s ?p ?o }} WHERE {{ {records} ?record ?link ?s . ?s <{_RDF}value> ?text . ?s ?p ?o }}",
        f"DELETE {{ ?s ?p ?o }} WHERE {{ {records} ?record <{PREFIXES['ip']}group> ?s . ?s ?p ?o }}",
        f"DELETE {{ ?record ?p ?o }} WHERE {{ {records} ?record ?p ?o }}",
    ]


def delete_parts(iris: list[str]) -> list[str]:
    records, uid = values("record", iris), f"<{PREFIXES['iccd']}UID>"
    return [
        f"DELETE {{ ?record <{PREFIXES['dcterms']}hasPart> ?part }} "
        f"WHERE {{ {records} ?record <{PREFIXES['dcterms']}hasPart> ?part FILTER isIRI(?part) }}",
        f"DELETE {{ ?s ?p ?o . ?record <{_ST}hasPart> ?s }} "
        f"WHERE {{ {records} ?record <{_ST}hasPart> ?s . ?s a {uid} . ?s ?p ?o }}",
    ]


def delete_if_unused(iris: list[str]) -> str:
    """An agent or place goes with its last record: its name may be one that is withheld now."""
    return (
        f"DELETE {{ ?node ?p ?o }} WHERE {{ {values('node', iris)} ?node ?p ?o "
        "FILTER NOT EXISTS { ?record ?link ?node } }"
    )
