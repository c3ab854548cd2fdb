"""A layout says where each code belongs in a record, for the forms that do not say."""

from collections.abc import Callable, Sequence

from iccd_pico.model.options import Options
from iccd_pico.model.regions import region_code
from iccd_pico.tables.column_tables import users_table
from iccd_pico.tables.dictionary import Dictionary, Field
from iccd_pico.tables.registry import Registry

MayWithhold = Callable[[str, str, int], frozenset[str]]
"""This function returns the codes that a type and version cannot publish under a profile."""


class Layout:
    def __init__(self, dictionaries: Sequence[Dictionary]) -> None:
        """Place each code as the first dictionary that has it does."""
        self.fields: Dictionary = {}
        self.by_code: dict[str, list[Field]] = {}
        for dictionary in dictionaries:
            known = set(self.by_code)
            for path, field in dictionary.items():
                self.fields.setdefault(path, field)
                if field.code not in known:
                    self.by_code.setdefault(field.code, []).append(field)
        self._groups = {path[:-1] for path in self.fields}

    def has_fields_below(self, path: tuple[str, ...]) -> bool:
        """Tell whether a path may be a group. With no schema, it can be a field in one type and a group in another."""
        return path in self._groups


class Layouts:
    def __init__(
        self, registry: Registry, options: Options, may_withhold: MayWithhold, takes_any_list: bool = False
    ) -> None:
        self.takes_any_list = takes_any_list  # also one with no type or no key, to look at its columns
        self.registry = registry
        self.columns = users_table(options.columns, registry)
        self.default_type = options.type or self.columns.type
        self.key, self.unit = options.key or self.columns.key, options.unit or self.columns.unit
        self.default_region = region_code(str(options.region or ""))
        self.may_withhold = may_withhold
        self._made: dict[tuple[object, str], Layout] = {}

    def of(self, type_: str, version: str) -> Layout:
        """Return a type's layout. An unknown type gets any, since its TSK and NCT are enough to refuse it by name."""
        table = self.registry.table(self.type_of(type_), version) or self.registry.mappings[0]
        if (table, version) not in self._made:
            self._made[table, version] = Layout([table.dictionary(version), *table.dictionaries.values()])
        return self._made[table, version]

    def type_of(self, written: str) -> str:
        return self.registry.spelled(written.strip() or self.default_type)
