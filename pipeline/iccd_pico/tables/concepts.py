"""The PICO Thesaurus concepts that the mappings use."""

from functools import cache
from typing import NamedTuple

import pyoxigraph

from iccd_pico.model.names import PREFIXES, plain
from iccd_pico.system import resources


class Concept(NamedTuple):
    labels: dict[str, str]  # by language
    links: list[tuple[str, str]]  # such as skos:broader, with its IRI


@cache
def concepts() -> dict[str, Concept]:
    found: dict[str, Concept] = {}
    for subject, predicate, value, _ in pyoxigraph.parse(path=resources.folder("vocab") / "thesaurus.ttl"):
        concept = found.setdefault(plain(str(subject)), Concept({}, []))
        if isinstance(value, pyoxigraph.Literal):
            concept.labels[value.language or ""] = value.value
        elif predicate.value.startswith(PREFIXES["skos"]):
            concept.links.append(("skos:" + predicate.value.removeprefix(PREFIXES["skos"]), plain(str(value))))
    return found
