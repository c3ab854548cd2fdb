"""Our own tables cover the types and versions that ICCD's do not. Each is a core, and how a type differs from it."""

from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from iccd_pico.model.messages import Text
from iccd_pico.model.terms import DC, DCTERMS, PICO
from iccd_pico.system.resources import parse_toml, read_text
from iccd_pico.tables import dictionary
from iccd_pico.tables.dictionary import Dictionary
from iccd_pico.tables.mapping import Choice, Mapping, Row
from iccd_pico.tables.meaning import Meaning, usual_meaning
from iccd_pico.tables.rows import labels_below, shown_codes

FOLDER = Path(__file__).parent / "mappings/plain"
THESAURUS = "http://culturaitalia.it/pico/thesaurus/"

# The other elements hold names, numbers and codes.
IN_ITALIAN = (
    DC.title, DCTERMS.alternative, DC.creator, PICO.producer, DC.contributor, DC.subject,
    DC.description, DC.type, PICO.materialAndTechnique, DCTERMS.temporal, DCTERMS.provenance, DC.rights,
    DCTERMS.license, DCTERMS.rightsHolder,
)  # fmt: skip

Layer = dict[str, Any]
"""A layer has a file's `rows`, `drop` and `meaning`, or those of one of its `versions`."""


@dataclass(frozen=True, eq=False)
class PlainType:
    code: str
    name: Text
    concept: str
    arco_class: str = ""
    dcmi_types: tuple[str, ...] = ("PhysicalObject",)
    files: tuple[Layer, ...] = ()  # that of the type it extends, then its own
    core: str = ""  # "" goes by the version
    choices: tuple[Choice, ...] = ()

    @property
    def versions(self) -> list[str]:
        """Return the versions with a schema. The first is assumed: the latest before 4.00, if there is one."""
        found = [name.partition("-")[2] for name in dictionary.shipped_names() if name.startswith(self.code + "-")]
        return sorted(found, key=lambda version: (version != "4.00", version), reverse=True)

    def layers(self, version: str) -> list[Layer]:
        return [
            layer
            for file in self.files
            for starts, layer in [("", file), *file.get("versions", {}).items()]
            if version.startswith(tuple(starts.split()) or "")
        ]


@cache
def core_file(name: str) -> Layer:
    path = FOLDER / f"cores/{name}.toml"
    return parse_toml(read_text(path), path)


@cache
def plain_types() -> dict[str, PlainType]:
    types: dict[str, PlainType] = {}
    for path in sorted(FOLDER.glob("types/*.toml")):
        file = parse_toml(read_text(path), path)
        (code,) = file["types"]
        base = types[file["extends"]] if "extends" in file else PlainType(code, Text("", ""), "")
        types[code] = PlainType(
            code,
            Text(**file["name"]),
            THESAURUS + file["concept"] if "concept" in file else base.concept,
            file.get("arco", base.arco_class),
            tuple(file.get("dcmi", base.dcmi_types)),
            (*base.files, file),
            file.get("core", ""),
            tuple(map(_choice, file.get("choices", ()))),
        )
    return types


def _choice(table: dict[str, str]) -> Choice:
    path = tuple(table["from"].split("/"))
    return Choice(path, table["holds"], THESAURUS + table["concept"], table["arco"], table.get("dcmi", ""))


def plain_type_of(table: Mapping, code: str) -> PlainType:
    """Make the plain type for the versions that a type's own table does not cover."""
    (concept,) = (row.value for row in table.rows if row.scheme == PICO.Thesaurus)
    dcmi_types = tuple(row.value for row in table.rows if row.scheme == DCTERMS.DCMIType)
    return PlainType(code, table.name, concept, table.arco_class, dcmi_types)


@cache
def plain_table(type_: PlainType, version: str) -> Mapping:
    is_4 = float(version) >= 4
    core = type_.core or ("4" if is_4 else "3")
    has_schema = version in type_.versions
    if has_schema or type_.core:
        fields = dictionary.shipped(f"{type_.code}-{version if has_schema else type_.versions[0]}")
    else:
        fields = dictionary.of_family(is_4)
    layers = [core_file(core), *type_.layers(version)]
    meaning = usual_meaning()
    for layer in layers:
        meaning = meaning.changed_by(layer.get("meaning", {}))
    meaning = _in_the_schemas_words(meaning, fields)
    constants = [Row(DC.type, DCTERMS.DCMIType, value=each) for each in type_.dcmi_types]
    rows = filter(None, (row_in(table, fields, meaning) for table in _merged(layers)))
    return Mapping(
        types=(type_.code,),
        name=type_.name,
        prefix="",
        namespace="",
        dictionaries={version: fields},
        rows=(*constants, *rows, Row(DC.subject, PICO.Thesaurus, value=type_.concept)),
        stricter={},
        meaning=meaning,
        declares_meaning=True,
        arco_class=type_.arco_class,
        core=core,
        has_schema=has_schema,
        choices=type_.choices,
    )


def _merged(layers: list[Layer]) -> list[dict[str, Any]]:
    """Merge the layers. A later row replaces those of its element and path, and its titles come first."""

    def key(row: dict[str, Any]) -> tuple[str, str]:
        return row["element"], row.get("from", "")

    rows: list[dict[str, Any]] = []
    for layer in layers:
        added, dropped = layer.get("rows", []), layer.get("drop", "").split()
        rows = [row for row in rows if key(row) not in map(key, added) and row.get("from") not in dropped]
        titles = [row for row in added if row["element"] == DC.title]
        rows = titles + [row | {"fallback": True} if titles and row["element"] == DC.title else row for row in rows]
        rows += [row for row in added if row not in titles]
    return rows


def row_in(table: dict[str, Any], fields: Dictionary, meaning: Meaning) -> Row | None:
    """Return the row as it applies to a schema; None where the schema has no such field or group."""
    scheme, written = table.get("scheme", ""), table.get("from", "")
    *above, source = written.split("/")
    row = Row(
        table["element"],
        scheme,
        table.get("lang", "it" if table["element"] in IN_ITALIAN and not scheme else ""),
        source or written,
        address=tuple((label, (code,)) for label, code in table.get("address", {}).items()),
        needs=tuple(table.get("needs", "").split()),
        unless=tuple(table.get("unless", {}).items()),
        above=tuple(filter(None, above)),
        **{key: table[key] for key in ("value", "fallback", "first", "show", "label") if key in table},
    )
    if row.address:
        return row if any(path[-1] == table["address"]["city"] for path in fields) else None
    if written.startswith("@"):
        return row
    wanted = table.get("fields", "").split() or _wanted(row, meaning)
    if row.label or (wanted in ([], [source]) and row.show != "date"):
        return row if row.path in fields and not fields[row.path].is_group else None
    labels = labels_below(row.path, wanted, fields)
    also = labels_below(row.path, table.get("also", "").split(), fields)
    return replace(row, labels=labels, also=also) if labels else None


def _wanted(row: Row, meaning: Meaning) -> list[str]:
    if row.show == "measure":
        measure = meaning.measure
        return [measure.unit, measure.note, *measure.sides, *measure.lengths, *measure.weights]
    if row.show == "date":
        return [label for each in meaning.sources["dating"] if each.path == row.path for label in each.labels]
    return shown_codes(row.show)


def _in_the_schemas_words(meaning: Meaning, fields: Dictionary) -> Meaning:
    """Name each measure as the schema does, since MISI is a bulk in one schema and a girth in another."""
    labels = {path[-1]: field.label.lower() for path, field in fields.items()}
    measure = meaning.measure
    lengths, weights = (
        {code: labels.get(code, word) for code, word in each.items()} for each in (measure.lengths, measure.weights)
    )
    return replace(meaning, measure=measure._replace(lengths=lengths, weights=weights))
