"""The plain tables have shapes too. A rule that several types have is one shape with several targets."""

import re
from collections.abc import Iterable, Iterator

from iccd_pico.check.phrases import (
    exactly,
    has,
    labelled,
    language,
    link,
    other_version_than,
    requires,
    shape,
    states_its_type,
)
from iccd_pico.model.description import ELEMENTS
from iccd_pico.model.messages import Message
from iccd_pico.model.names import local_name
from iccd_pico.model.terms import DC, DCTERMS, PICO
from iccd_pico.tables.mapping import Mapping
from iccd_pico.tables.plain import IN_ITALIAN
from iccd_pico.tables.registry import Registry

_EVERY_PLAIN_RECORD = "sh:targetSubjectsOf ip:plainPico"


def plain_shapes(registry: Registry) -> Iterator[str]:
    """Write the plain tables' shapes. A type that also has a table with schemes gets its constants checked there."""
    types = [type_ for type_ in registry.plain if type_ not in registry.by_type]
    yield from map(states_its_type, types)
    yield from _constants([table for type_ in types if (table := registry.table(type_))])
    elements = {row.element for table in registry.plain_tables for row in table.rows if not row.scheme}
    for element in sorted(elements, key=ELEMENTS.index):
        constraint, message = language("it" if element in IN_ITALIAN else "", element)
        yield shape(
            f"plain-{local_name(element)}-language",
            _EVERY_PLAIN_RECORD,
            f"sh:path {link(element)} ;\n    sh:or ( [ {constraint} ] [ sh:not [ sh:class ip:PlainText ] ] )",
            element,
            message,
            warning=True,  # the convention is ours, not ICCD's
        )
    yield from _required(registry.plain_tables)


def _targets(types: Iterable[str]) -> str:
    return "sh:targetClass " + ", ".join(f"ip:{type_}" for type_ in dict.fromkeys(types))


def _constants(tables: list[Mapping]) -> Iterator[str]:
    users: dict[tuple[str, str, tuple[str, ...]], list[str]] = {}
    for table in tables:
        for row in table.rows:
            if row.scheme in (PICO.Thesaurus, DCTERMS.DCMIType):
                others = (each.concept if row.scheme == PICO.Thesaurus else each.dcmi_type for each in table.choices)
                values = tuple(dict.fromkeys([row.value, *filter(None, others)]))
                users.setdefault((row.element, row.scheme, values), []).extend(table.types)
    for (element, scheme, values), types in users.items():
        name = types[0] + "-" + local_name(scheme) if len(values) > 1 else re.split(r"[#/]", values[0])[-1]
        what = f"{local_name(scheme)} {values[0] if len(values) == 1 else ''}".strip() + f" ({element})"
        yield shape(
            f"plain-{name}",
            _targets(types),
            has(element, scheme, f"^({'|'.join(map(exactly, values))})$"),
            element,
            Message(
                "constant-missing",
                f"{what} is missing: the record's type must have it",
                f"Manca {what}: il tipo di scheda lo richiede",
            ),
        )


def _required(tables: list[Mapping]) -> Iterator[str]:
    """Require fields by version, so that PICO, which states none and names no field, is not asked for any."""
    users: dict[tuple[str, str, str, str], list[Mapping]] = {}
    for table in tables:
        for code, row in table.required().items():
            users.setdefault((table.version, row.element, code, table.label(code).lower()), []).append(table)
    for (version, element, code, _), alike in sorted(users.items(), key=lambda pair: pair[0]):
        types, named = [table.types[0] for table in alike], labelled(code, alike[0])
        name = f"plain-{types[0]}-{version.replace('.', '')}-requires-{code}"
        with_later_phases = f"[ sh:alternativePath ( {link(element)} {link(DC.date)} ) ]"
        path = with_later_phases if element == DCTERMS.created else link(element)
        yield requires(name, _targets(types), path, code, named, other_version_than(version))
