"""All the mappings in force."""

from collections.abc import Mapping as MappingType
from collections.abc import Sequence
from functools import cache, cached_property
from pathlib import Path

from iccd_pico.model.cleaning import slug
from iccd_pico.model.names import PREFIXES, Namespaces
from iccd_pico.model.options import PathLike, require_choice
from iccd_pico.tables import dictionary
from iccd_pico.tables.dictionary import Field
from iccd_pico.tables.loader import checked_namespace, load_mapping
from iccd_pico.tables.mapping import Mapping, Row

FOLDER = Path(__file__).parent / "mappings"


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
        self.by_type = {type_: mapping for mapping in loaded for type_ in mapping.types}
        self.mappings = tuple(dict.fromkeys(self.by_type.values()))
        own = {mapping.prefix: mapping.namespace for mapping in loaded}
        for prefix, iri in (namespaces or {}).items():
            require_choice("--namespace", prefix, list(own))
            own[prefix] = checked_namespace(iri)
        self.namespaces = Namespaces(PREFIXES | own)

    def types_of(self, mapping: Mapping) -> list[str]:
        """Its types, less any that a later file took over."""
        return [type_ for type_, winner in self.by_type.items() if winner is mapping]

    @cached_property
    def dictionaries(self) -> list[dictionary.Dictionary]:
        in_force = [fields for mapping in self.mappings for fields in mapping.dictionaries.values()]
        return in_force + [dictionary.shipped(name) for name in dictionary.shipped_names()]

    @cached_property
    def fields(self) -> dict[str, Field]:
        """Every code that some record type knows."""
        tables_own = [mapping.dictionaries[mapping.version] for mapping in self.mappings]
        return dictionary.by_code(tables_own + self.dictionaries)

    @cached_property
    def schemes(self) -> dict[str, list[tuple[Mapping, Row]]]:
        """Each encoding scheme with the rows that use it."""
        found: dict[str, list[tuple[Mapping, Row]]] = {}
        for mapping in self.mappings:
            for row in mapping.rows:
                if row.scheme:
                    found.setdefault(row.scheme, []).append((mapping, row))
        return found

    @cached_property
    def profile_codes(self) -> frozenset[str]:
        return frozenset(mapping.meaning.profile_code for mapping in self.mappings)

    @cached_property
    def value_labels(self) -> dict[str, set[str]]:
        """The labels, as slugs, of each code that holds a value in some type."""
        labels: dict[str, set[str]] = {}
        for code, label in {
            (f.code, f.label) for fields in self.dictionaries for f in fields.values() if not f.is_group
        }:
            labels.setdefault(code, set()).add(slug(label))
        return labels

    def labels_of(self, scheme: str) -> list[str]:
        return list(dict.fromkeys(label for _, row in self.schemes[scheme] for label in row.dcsv_labels))

    def label(self, code: str, type_: str = "") -> str:
        """ICCD's label for a field, as the record type words it."""
        mapping = self.by_type.get(type_)
        field = (mapping.fields.get(code) if mapping else None) or self.fields.get(code)
        return field.label if field else ""

    @property
    def supported(self) -> str:
        return ", ".join(f"{type_} {'/'.join(m.dictionaries)}" for type_, m in self.by_type.items())
