"""Finding the identity of a record that comes as PICO or RDF."""

from collections import Counter

from iccd_pico.model import dcsv
from iccd_pico.model.description import PLAIN
from iccd_pico.model.identity import make_nct, make_uid, read_uid
from iccd_pico.model.names import COMMON_PREFIXES
from iccd_pico.model.record import Published
from iccd_pico.model.terms import DC, ICCD
from iccd_pico.tables.mapping import Mapping, leaf
from iccd_pico.tables.registry import Registry


def uid_of(record: Published) -> str:
    """Return the record's UID, or "" where nothing tells it."""
    uids = [read_uid(e.text) for e in record.elements if (e.name, e.scheme) == (DC.identifier, ICCD.UID)]
    parts = _first_components(record, ICCD.NCT)
    nct = make_nct(*(parts.get(code, "") for code in ("NCTR", "NCTN", "NCTS")))
    return next(filter(None, uids), nct and make_uid(nct, record.level))


def type_of(record: Published, registry: Registry) -> str:
    """Return the type that is stated, or else the one whose schemes the record uses most."""
    stated = _first_components(record, ICCD.CD).get("TSK", "").upper()
    if record.type or (stated.isascii() and stated.isalpha() and len(stated) <= 8):
        return registry.spelled(record.type or stated)
    votes = Counter(element.scheme.partition(":")[0] for element in record.elements)
    type_, mapping = max(registry.by_type.items(), key=lambda pair: votes[pair[1].prefix])
    return type_ if votes[mapping.prefix] else ""


def table_of(record: Published, type_: str, registry: Registry) -> Mapping | None:
    """Choose the record's table. PICO states no version, but only a plain table writes no scheme of any one type."""
    if record.version:
        return registry.table(type_, record.version)
    is_plain = (
        PLAIN in record.links
        if record.triples
        else all(e.scheme.startswith(COMMON_PREFIXES) for e in record.elements if e.scheme)
    )
    if is_plain and type_ in registry.by_type and type_ in registry.plain:
        return registry.table(type_, "4.00")
    return registry.table(type_)


def _first_components(record: Published, scheme: str) -> dict[str, str]:
    text = next((element.text for element in record.elements if element.scheme == scheme), "")
    return {leaf(label).upper(): value for label, value in reversed(dcsv.decode(text)[0])}
