"""The triples that make a graph worth querying, derived from the statements and so after withholding."""

import re
from collections.abc import Iterator
from functools import lru_cache
from urllib.parse import quote

from iccd_pico.graph import shared_nodes
from iccd_pico.graph.years import century_of, years_of
from iccd_pico.model.description import Description, Link
from iccd_pico.model.identity import read_uid
from iccd_pico.model.names import quoted
from iccd_pico.model.regions import REGIONS, region_named
from iccd_pico.tables.mapping import Mapping

ARCO = "https://w3id.org/arco/resource/"

_NOTATION = re.compile(r"(?:\([^()]*\)|[^:;()])+")
_OUTSIDE_BRACKETS = re.compile(r" (?![^()]*\))")
_WELL_FORMED = re.compile(r"[0-9]([0-9]([A-Z]{1,2}[0-9]*)?)?(\([^()]+\)[0-9]*)*")
_LINKED_ELEMENTS = {"dcterms:created", "dcterms:spatial", "dcterms:provenance", "dc:relation"}


class Linker:
    def __init__(self, mapping: Mapping | None, base: str) -> None:
        self._base = base
        self._arco_class = mapping.arco_class if mapping else ""
        self._agent_rows = {row.scheme: row for row in mapping.rows if row.role} if mapping else {}

    def links(self, description: Description) -> list[Link]:
        base = self._base
        found: list[Link | None] = []
        spans = []
        region = ""
        for statement in description.statements:
            if row := self._agent_rows.get(statement.scheme):
                fields = dict(statement.fields)
                if any(code in row.show for code in fields):  # without a name, the value is other fields
                    found.append(shared_nodes.agent(base, row.role, statement.value, fields.get(row.dates, "")))
            elif statement.scheme == "pico:Iconclass":
                found += _iconclass(statement.text)
            elif statement.element in _LINKED_ELEMENTS:
                fields = dict(statement.fields)
                if statement.element == "dcterms:created":
                    spans.append(years_of(fields.get("DTSI", ""), fields.get("DTSF", ""), fields.get("DTZG", "")))
                if "PVCC" in fields:
                    found.append(shared_nodes.municipality(base, fields["PVCC"], fields.get("PVCP", "")))
                if "PVCR" in fields:
                    region = region or region_named(fields["PVCR"])
                if "PRVR" in fields and (former := region_named(fields["PRVR"])):
                    found.append(shared_nodes.region(base, "ip:formerRegion", former))
                if "RSEC" in fields and (uid := read_uid(fields["RSEC"])):
                    found.append(Link("ip:related", f"<{base}{uid}>"))
        if region := region or REGIONS.get(description.uid[:2], ""):
            found.append(shared_nodes.region(base, "ip:region", region))
        found += _years(spans)
        found += self._catalogue(description)
        return [link for link in dict.fromkeys(found) if link]

    def _catalogue(self, description: Description) -> Iterator[Link]:
        nct, level = description.uid.partition("-")[0], description.level
        if level:
            yield Link("ip:level", quoted(level))
        if self._arco_class and nct[0].isdigit():
            suffix = "-" + level.replace(".", "_") if level else ""
            yield Link("rdfs:seeAlso", f"<{ARCO}{self._arco_class}/{nct}{suffix}>")


def coordinates(latitude: str, longitude: str) -> list[Link]:
    return [Link("geo:lat", f'"{latitude}"^^xsd:decimal'), Link("geo:long", f'"{longitude}"^^xsd:decimal')]


def _years(spans: list[tuple[int | None, int | None]]) -> Iterator[Link]:
    known = [year for span in spans for year in span if year is not None]
    if any(start is not None for start, _ in spans):
        yield Link("ip:startYear", str(min(known)))
        yield Link("ip:century", str(century_of(min(known))))
    if any(end is not None for _, end in spans):
        yield Link("ip:endYear", str(max(known)))


@lru_cache(maxsize=4096)
def _iconclass(text: str) -> tuple[Link, ...]:
    if len(text) > 2000 or text.count("(") != text.count(")"):
        return ()
    notations = (_OUTSIDE_BRACKETS.sub("", notation) for notation in _NOTATION.findall(text))
    return tuple(
        Link("ip:iconclass", f"<https://iconclass.org/{quote(notation, safe='')}>")
        for notation in notations
        if _WELL_FORMED.fullmatch(notation)
    )
