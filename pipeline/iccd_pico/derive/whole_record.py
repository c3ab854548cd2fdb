"""--all-fields publishes every field that it may. Each group is a node, so its fields stay together."""

from collections.abc import Iterator

from iccd_pico.model.caching import cached
from iccd_pico.model.description import GROUP, IRI, NAME, Link
from iccd_pico.model.record import Group
from iccd_pico.model.terms import IP, RDF
from iccd_pico.tables.mapping import Mapping


def groups_of(cleared: Group, mapping: Mapping, version: str, record_iri: str) -> list[Link]:
    return list(_groups(cleared, (), record_iri + "#", _publishable(mapping, version)))


def rebased(links: tuple[Link, ...], record_iri: str) -> Iterator[Link]:
    """Move the groups of RDF input under the IRI that the record has now."""

    def moved(link: Link) -> Link:
        return link._replace(value=f"{record_iri}#{link.value.rpartition('#')[2]}") if link.kind == IRI else link

    for link in links:
        yield moved(link)._replace(about=tuple(map(moved, link.about))) if link.predicate == GROUP else link


def _groups(fields: Group, path: tuple[str, ...], stem: str, publishable: frozenset[tuple[str, ...]]) -> Iterator[Link]:
    """Yield those below one group, each before its own subgroups: #DA-1, then #DA-1.ISR-1."""
    for code, occurrences in fields.items():
        for number, group in enumerate((each for each in occurrences if not isinstance(each, str)), 1):
            iri, here = f"{stem}{code}-{number}", (*path, code)
            values = [
                Link(f"field:{inner}", value)
                for inner, found in group.items()
                for value in found
                if isinstance(value, str) and (*here, inner) in publishable
            ]
            below = list(_groups(group, here, iri + ".", publishable))
            children = [Link(IP.subgroup, each.value, IRI) for each in below if "." not in each.value[len(iri) + 1 :]]
            if values or below:
                about = Link(RDF.type, IP.Group, NAME), Link(IP.path, "/".join(here)), *values, *children
                yield from (Link(GROUP, iri, IRI, tuple(dict.fromkeys(about))), *below)


@cached
def _publishable(mapping: Mapping, version: str) -> frozenset[tuple[str, ...]]:
    """Return the paths of the record's own schema, less those of level 0 that no row maps."""
    every = [field for fields in (*mapping.dictionaries.values(), mapping.stricter) for field in fields.values()]
    hidden = {field.path for field in every if field.visibility == 0 and not mapping.maps("/".join(field.path))}
    return frozenset(path for path, field in mapping.dictionary(version).items() if not field.is_group) - hidden
