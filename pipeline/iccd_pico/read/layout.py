"""Where each code belongs in a record, for the forms that do not say."""

from collections.abc import Sequence

from iccd_pico.tables.dictionary import Dictionary, Field
from iccd_pico.tables.registry import Registry


class Layout:
    def __init__(self, dictionaries: Sequence[Dictionary]) -> None:
        """The first dictionary that has a code decides its places."""
        self.fields: Dictionary = {}
        self.by_code: dict[str, list[Field]] = {}
        for dictionary in dictionaries:
            known = set(self.by_code)
            for path, field in dictionary.items():
                self.fields.setdefault(path, field)
                if field.code not in known:
                    self.by_code.setdefault(field.code, []).append(field)


class Layouts:
    def __init__(self, registry: Registry, default_type: str) -> None:
        self.registry = registry
        self._default_type = default_type
        self._made: dict[tuple[object, str], Layout] = {}

    def of(self, type_: str, version: str = "") -> Layout:
        """An unknown type gets any layout: its TSK and NCT are enough to refuse it by name."""
        mapping = self.registry.by_type.get(type_.strip().upper() or self._default_type)
        mapping = mapping or self.registry.mappings[0]
        version = version if version in mapping.dictionaries else mapping.version
        if (mapping, version) not in self._made:
            dictionaries = [mapping.dictionaries[version], *mapping.dictionaries.values()]
            self._made[mapping, version] = Layout(dictionaries)
        return self._made[mapping, version]
