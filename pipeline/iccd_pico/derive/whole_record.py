"""--all-fields publishes every field that it may. Each group is a node, so its fields stay together."""

from collections.abc import Iterator

from iccd_pico.model.description import GROUP, IRI, NAME, Link
from iccd_pico.model.record import Group
from iccd_pico.model.terms import IP, RDF
from iccd_pico.tables.mapping import Mapping
from iccd_pico.withhold.policy import publishable


def groups_of(cleared: Group, mapping: Mapping, version: str, record_iri: str) -> list[Link]:
    return list(_groups(cleared, (), record_iri + "#", publishable(mapping, version)))


def rebased(links: tuple[Link, ...], record_iri: str) -> Iterator[Link]:
    """Move the groups of RDF input under the IRI that the record has now."""

    def moved(link: Link) -> Link:
        return link._replace(value=f"{record_iri}#{link.value.rpartition('#')[2]}") if link.kind == IRI else link

    for link in links:
        yield moved(link)._replace(about=tuple(map(moved, link.about))) if link.predicate == GROUP else link


def _groups(fields: Group, path: tuple[str, ...], stem: str, shown: frozenset[tuple[str, ...]]) -> Iterator[Link]:
    """Yield those below one group, each before its own subgroups: #DA-1, then #DA-1.ISR-1."""
    for code, occurrences in fields.items():
        for number, group in enumerate((each for each in occurrences if not isinstance(each, str)), 1):
            iri, here = f"{stem}{code}-{number}", (*path, code)
            values = [
                Link(f"field:{inner}", value)
                for inner, found in group.items()
                for value in found
                if isinstance(value, str) and (*here, inner) in shown
            ]
            below = list(_groups(group, here, iri + ".", shown))
            children = [Link(IP.subgroup, each.value, IRI) for each in below if "." not in each.value[len(iri) + 1 :]]
            if values or below:
                about = Link(RDF.type, IP.Group, NAME), Link(IP.path, "/".join(here)), *values, *children
                yield from (Link(GROUP, iri, IRI, tuple(dict.fromkeys(about))), *below)
