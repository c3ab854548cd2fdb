"""A user's shape may name a term that no record can have, and would then reject them all."""

import re
from collections.abc import Iterator, Mapping

from iccd_pico.model.messages import Text
from iccd_pico.model.names import PREFIXES
from iccd_pico.model.options import PathLike
from iccd_pico.model.terms import IP
from iccd_pico.tables.labels import PART_LABELS
from iccd_pico.tables.mapping import leaf
from iccd_pico.tables.registry import Registry
from iccd_pico.tables.terms import OUR_PREFIXES, defined, no_such_term

_OF_GROUPS = (IP.group, IP.subgroup, IP.path, IP.Group)


def absent_terms(shapes: Mapping[PathLike, str], registry: Registry, all_fields: bool) -> Iterator[Text]:
    """Name each such term in these files of shapes, which are given as N-Triples."""
    if not shapes:
        return
    tables = [*registry.mappings, *registry.plain_tables]
    stated = {
        f"field:{code}"
        for table in tables
        for row in table.rows
        for code in (*row.codes, *map(leaf, row.also), *PART_LABELS)
    }
    known = defined() | stated | {f"ip:{type_}" for type_ in registry.types}
    for path, triples in shapes.items():
        for name in _names_in(triples):
            if name not in known:
                en, it = no_such_term(name)
                yield Text(f"{path}: {en}", f"{path}: {it}")
            elif not all_fields and (name in _OF_GROUPS or (name.startswith("field:") and name not in stated)):
                yield Text(
                    f"{path}: {name} is in the graph only with --all-fields",
                    f"{path}: {name} è nel grafo solo con --all-fields",
                )


def _names_in(triples: str) -> list[str]:
    """Return our terms, from IRIs and from the text of SPARQL constraints."""
    queries = " ".join(re.findall(r"#(?:select|ask)> .*", triples))
    found = [
        f"{prefix}:{local}"
        for prefix in OUR_PREFIXES
        for local in (
            *re.findall(f"<{re.escape(PREFIXES[prefix])}(\\w+)>", triples),
            *re.findall(f"\\b{prefix}:(\\w+)", queries),
        )
    ]
    return list(dict.fromkeys(found))
