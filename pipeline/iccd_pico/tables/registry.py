"""All the mappings in force."""

import re
from collections.abc import Iterable, Sequence
from collections.abc import Mapping as MappingType
from functools import cache, cached_property
from pathlib import Path

from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import slug
from iccd_pico.model.messages import require_choice
from iccd_pico.model.names import PREFIXES, Namespaces
from iccd_pico.model.options import PathLike
from iccd_pico.tables import dictionary
from iccd_pico.tables.dictionary import Field
from iccd_pico.tables.loader import checked_namespace, load_mapping
from iccd_pico.tables.mapping import Mapping, Row
from iccd_pico.tables.plain import core_file, plain_table, plain_type_of, plain_types

FOLDER = Path(__file__).parent / "mappings"


_VERSION = re.compile(r"[1-9]\.[0-9]{2}")
_WITHOUT_SCHEMA = "3.00"  # assumed for a type that has no schema at all


@cache
def shipped_mappings() -> tuple[Mapping, ...]:
    mappings: list[Mapping] = []
    for path in [*sorted(FOLDER.glob("iccd/*.toml")), *sorted(FOLDER.glob("derived/*.toml"))]:
        mappings.append(load_mapping(path, mappings))
    return tuple(mappings)


class Registry:
    def __init__(self, files: Sequence[PathLike] = (), namespaces: MappingType[str, str] | None = None) -> None:
        loaded = list(shipped_mappings())
        for file in files:
            loaded.append(load_mapping(Path(file), loaded))
        self.is_customised = bool(files or namespaces)
        self.plain = {
            code: plain_type_of(table, code) for table in shipped_mappings() for code in table.types
        } | plain_types()
        self._spellings = {code.upper(): code for code in self.plain}
        self.by_type = {self.spelled(type_): mapping for mapping in loaded for type_ in mapping.types}
        for code in [code for code, table in self.by_type.items() if table not in shipped_mappings()]:
            self.plain.pop(code, None)  # a user's file replaces the type in every version
        self.types = {code: each.name for code, each in self.plain.items()}
        self.types |= {code: table.name for code, table in self.by_type.items()}
        self.mappings = tuple(dict.fromkeys(self.by_type.values()))
        own = {mapping.prefix: mapping.namespace for mapping in loaded}
        for prefix, iri in (namespaces or {}).items():
            require_choice("--namespace", prefix, list(own))
            own[prefix] = checked_namespace(iri)
        self.namespaces = Namespaces(PREFIXES | own)

    def spelled(self, type_: str) -> str:
        """Spell a TSK as ICCD does, such as VeAC, whatever its letter case."""
        return self._spellings.get(type_.upper(), type_.upper())

    def versions(self, type_: str) -> list[str]:
        """Return the type's versions that have a schema, the usual one first."""
        own = self.by_type[type_].dictionaries if type_ in self.by_type else ()
        return list(dict.fromkeys([*own, *(self.plain[type_].versions if type_ in self.plain else ())]))

    @cached
    def table(self, type_: str, version: str = "") -> Mapping | None:
        """Return the type's table, or None for a TSK that ICCD does not have, or for what is no version."""
        version = version or next(iter(self.versions(type_)), _WITHOUT_SCHEMA)
        if type_ in self.by_type and version in self.by_type[type_].dictionaries:
            return self.by_type[type_]
        return plain_table(self.plain[type_], version) if type_ in self.plain and _VERSION.fullmatch(version) else None

    def likely_version(self, type_: str, codes: Iterable[str]) -> str:
        """Choose a version for a record that states none: that of the type's table which knows most of its codes."""
        tables = self._tables_of(type_)
        if len(tables) > 1:
            known = set(codes)
            return max(tables, key=lambda table: len(known & _value_codes(table))).version
        return tables[0].version if tables else _WITHOUT_SCHEMA

    @cached
    def _tables_of(self, type_: str) -> list[Mapping]:
        return list(dict.fromkeys(filter(None, (self.table(type_, version) for version in self.versions(type_)))))

    @property
    def plain_tables(self) -> list[Mapping]:
        """Return a plain table for each schema that no other table covers."""
        return [table for type_ in self.plain for table in self._tables_of(type_) if table.core]

    def types_of(self, mapping: Mapping) -> list[str]:
        """Return a table's types, less any that a later file took over."""
        return [type_ for type_, winner in self.by_type.items() if winner is mapping]

    @cached_property
    def dictionaries(self) -> list[dictionary.Dictionary]:
        in_force = [fields for mapping in self.mappings for fields in mapping.dictionaries.values()]
        return in_force + [dictionary.shipped(name) for name in dictionary.shipped_names()]

    @cached_property
    def fields(self) -> dict[str, Field]:
        """Return every code that some record type knows."""
        tables_own = [mapping.dictionary("") for mapping in self.mappings]
        return dictionary.by_code(tables_own + self.dictionaries)

    @cached_property
    def schemes(self) -> dict[str, list[tuple[Mapping, Row]]]:
        """Return each encoding scheme with the rows that use it."""
        found: dict[str, list[tuple[Mapping, Row]]] = {}
        for mapping in self.mappings:
            for row in mapping.rows:
                if row.scheme:
                    found.setdefault(row.scheme, []).append((mapping, row))
        return found

    @cached_property
    def profile_codes(self) -> frozenset[str]:
        return frozenset(mapping.meaning.profile_code for mapping in self.mappings) | {
            core_file("scan")["meaning"]["profile"].rpartition("/")[2]
        }

    @cached_property
    def value_labels(self) -> dict[str, set[str]]:
        """Return the labels, as slugs, of each code that holds a value in some type."""
        labels: dict[str, set[str]] = {}
        for code, label in {
            (f.code, f.label) for fields in self.dictionaries for f in fields.values() if not f.is_group
        }:
            labels.setdefault(code, set()).add(slug(label))
        return labels

    def labels_of(self, scheme: str) -> list[str]:
        return list(dict.fromkeys(label for _, row in self.schemes[scheme] for label in row.dcsv_labels))

    def label(self, code: str, type_: str = "", version: str = "") -> str:
        """Return ICCD's label for a field, as the record's own schema words it."""
        table = self.table(type_, version)
        return (table.label(code, version) if table else "") or (self.fields[code].label if code in self.fields else "")


@cached
def _value_codes(table: Mapping) -> frozenset[str]:
    return frozenset(
        field.code for fields in table.dictionaries.values() for field in fields.values() if not field.is_group
    )
