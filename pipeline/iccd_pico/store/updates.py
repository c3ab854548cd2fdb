"""These SPARQL updates take things out of a store, embedded or external."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from iccd_pico.model.names import PREFIXES
from iccd_pico.tables.arco import arco_terms

_ST = PREFIXES["st"]
_IS_OWN = 'FILTER(STRSTARTS(STR(?s), CONCAT(STR(?record), "#")))'


def slices(keys: list[str], size: int = 100) -> Iterator[list[str]]:
    return (keys[start : start + size] for start in range(0, len(keys), size))


def values(variable: str, iris: Iterable[str]) -> str:
    return f"VALUES ?{variable} {{ {' '.join(f'<{iri}>' for iri in iris)} }}"


class Deletion(NamedTuple):
    triples: str
    where: str

    @property
    def update(self) -> str:
        return f"DELETE {{ {self.triples} }} WHERE {{ {self.where} }}"


def delete_records(iris: list[str]) -> list[Deletion]:
    """Delete the record's other nodes first, so that if the last step is never run, it leads to what is left."""
    records = values("record", iris)
    return [
        Deletion("?s ?p ?o", f"{records} ?record ?link ?s . ?s ?p ?o {_IS_OWN}"),
        Deletion("?s ?p ?o", f"{records} ?s <{PREFIXES['rdfs']}isDefinedBy> ?record . ?s ?p ?o"),
        delete_if_unused([arco_terms().prefixes["a-dd"] + name for name in arco_terms().conditions.values()]),
        Deletion("?record ?p ?o", f"{records} ?record ?p ?o"),
    ]


def delete_parts(iris: list[str]) -> list[Deletion]:
    records, uid = values("record", iris), f"<{PREFIXES['iccd']}UID>"
    direct, stated = f"?record <{PREFIXES['dcterms']}hasPart> ?part", f"?record <{_ST}hasPart> ?s"
    return [
        Deletion(direct, f"{records} {direct} FILTER isIRI(?part)"),
        Deletion(f"?s ?p ?o . {stated}", f"{records} {stated} . ?s a {uid} . ?s ?p ?o"),
    ]


def delete_nodes(iris: list[str]) -> Deletion:
    return Deletion("?node ?p ?o", f"{values('node', iris)} ?node ?p ?o")


def delete_if_unused(iris: list[str]) -> Deletion:
    """Delete an agent or place that no record uses, since its name may be one that is withheld now."""
    return Deletion("?node ?p ?o", f"{values('node', iris)} ?node ?p ?o FILTER NOT EXISTS {{ ?record ?link ?node }}")
