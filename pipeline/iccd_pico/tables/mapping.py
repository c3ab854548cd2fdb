"""One mapping table, as the engine uses it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from iccd_pico.model.caching import cached
from iccd_pico.model.messages import Text
from iccd_pico.model.terms import DC, ICCD, PICO
from iccd_pico.tables.dictionary import Dictionary, Field, by_code
from iccd_pico.tables.meaning import Meaning

URL_SOURCES = ("@preview-url", "@image-url", "@record-url")
SOURCES = ("@uid", "@children", "@mother", *URL_SOURCES)
FORMATTERS = ("date", "measure")
ROLES = {"author": "author", "depictedAuthor": "depicted_author"}  # each with its fact

Runs = list[tuple[list[str], list[tuple[str, str]]]]
"""Runs are labels and their codes by subgroup, so that a repeated subgroup stays together."""


@dataclass(frozen=True, eq=False)
class Row:
    element: str
    scheme: str = ""
    lang: str = ""
    source: str = ""  # a field, a group, or one of SOURCES
    labels: tuple[str, ...] = ()  # DCSV labels: paths below the group
    value: str = ""  # a constant, or an Anchor's title
    address: tuple[tuple[str, tuple[str, ...]], ...] = ()  # each label with the fields that may fill it
    fallback: bool = False  # only when no earlier row gave this element
    first: bool = False  # only the first occurrence
    needs: tuple[str, ...] = ()  # only beside one of these fields
    unless: tuple[tuple[str, str], ...] = ()  # not where one of these fields holds this text
    show: str = ""  # how the readable value is made
    role: str = ""  # the link to the agent that the row names
    dates: str = ""  # the field that tells namesakes apart
    above: tuple[str, ...] = ()  # the groups above the source, where any will not do
    also: tuple[str, ...] = ()  # like `labels`, but for the graph and the readable value alone
    label: str = ""  # what DCSV calls a single field

    @cached_property
    def path(self) -> tuple[str, ...]:
        """Return the path that the row reads. It is empty for a row that reads the whole record, or none of it."""
        return (*self.above, self.source) if self.source.isalpha() else ()

    @cached_property
    def runs(self) -> Runs:
        return _runs(self.labels)

    @cached_property
    def also_runs(self) -> Runs:
        return _runs(self.also)

    @property
    def dcsv_labels(self) -> tuple[str, ...]:
        if self.scheme == PICO.Anchor:
            return "title", "URL"
        if self.label or not self.scheme:
            return (self.label,) if self.label else ()
        return self.labels or tuple(label for label, _ in self.address)

    @property
    def is_bare_field(self) -> bool:
        return self.source.isalpha() and not self.labels

    @property
    def codes(self) -> tuple[str, ...]:
        """Return the ICCD fields that the row's statements hold under their own codes."""
        return (self.source,) if self.is_bare_field else tuple(map(leaf, self.labels))


class Choice(NamedTuple):
    """A choice says what a record is, where its type does not. It holds if the field at `path` holds this text."""

    path: tuple[str, ...]
    holds: str
    concept: str
    arco_class: str
    dcmi_type: str


@dataclass(frozen=True, eq=False)
class Mapping:
    types: tuple[str, ...]
    name: Text
    prefix: str
    namespace: str
    dictionaries: dict[str, Dictionary]  # by version, the table's own first
    rows: tuple[Row, ...]
    stricter: Dictionary  # another type's levels, where this one's XSD protects too little
    meaning: Meaning
    declares_meaning: bool  # without that, facts are derived only from what the rows publish
    arco_class: str = ""
    refine: str = ""  # the field that --refine-subjects looks up
    derived_from: str = ""
    core: str = ""  # of a plain table, which is ours and has no schemes of its own
    has_schema: bool = True
    choices: tuple[Choice, ...] = ()

    @property
    def version(self) -> str:
        return next(iter(self.dictionaries))

    @cached_property
    def fields(self) -> dict[str, Field]:
        return by_code(self.dictionaries.values())

    def maps(self, path: str) -> bool:
        """Tell whether a row reads the field at this path, such as LC/PVC/PVCC."""
        *_, group, code = "", *path.split("/")
        if self.core and path in self._exact_paths:
            return True
        return (group, code) in self._mapped or ("", code) in self._mapped

    @cached_property
    def _exact_paths(self) -> frozenset[str]:
        below = [(row.path, label) for row in self.rows for label in row.labels + row.also or [""]]
        return frozenset("/".join([*path, *filter(None, label.split("."))]) for path, label in below)

    @cached_property
    def dates_collecting(self) -> bool:
        """Tell whether dc:date is the day of collecting or recording. In other plain tables it is a later phase."""
        return any(row.element == DC.date for row in self.rows)

    @cached_property
    def rows_with_role(self) -> list[Row]:
        return [row for row in self.rows if row.role]

    def dictionary(self, version: str) -> Dictionary:
        return self.dictionaries.get(version) or self.dictionaries[self.version]

    def label(self, code: str, version: str = "") -> str:
        """Return ICCD's label for a field, as the version's own schema words it."""
        field = _by_code(self, version).get(code) or self.fields.get(code)
        return field.label if field else ""

    @cached_property
    def _mapped(self) -> frozenset[tuple[str, str]]:
        """Return each (group, field) that a row reads; the group is "" where any will do."""
        pairs = {("", "RVEL")}
        for row in self.rows:
            pairs.update(("", code) for _, codes in row.address for code in codes)
            if self.core:
                continue
            if row.is_bare_field:
                pairs.add(("", row.source))
            for label in row.labels:
                *_, group, code = row.source, *label.split(".")
                pairs.add((group, code))
        return frozenset(pairs)

    def is_required(self, code: str, below: str = "", version: str = "") -> bool:
        """Tell whether ICCD requires the field in every record, or in every occurrence of the group `below`."""
        dictionary = self.dictionary(version)
        for path in dictionary:
            if path[-1] == code and (not below or below in path):
                start = path.index(below) + 1 if below else 0
                return all(dictionary[path[: end + 1]].mandatory for end in range(start, len(path)))
        return False

    @cached
    def required(self, version: str = "") -> dict[str, Row]:
        """Return the mapped fields that every record of the version must have, each with the row that shows it."""
        found: dict[str, Row] = {}
        for row in self.rows if self.has_schema else ():
            if row.element != DC.title and not (
                row.needs or row.unless or row.fallback or row.label or row.scheme == ICCD.NCT
            ):
                for code in row.codes:
                    if code != "TSK" and self.is_required(code, version=version):
                        found.setdefault(code, row)
        return found

    def required_within(self, row: Row) -> tuple[str, ...]:
        """Return the fields that are required only where the row's group is filled in."""
        if len(row.labels) < 2 or row.needs or self.core:
            return ()
        return tuple(c for c in row.codes if self.is_required(c, row.source) and not self.is_required(c))


def _runs(labels: tuple[str, ...]) -> Runs:
    runs = groupby(labels, key=lambda label: label.split(".")[:-1])
    return [(path, [(label, leaf(label)) for label in run]) for path, run in runs]


@cached
def _by_code(mapping: Mapping, version: str) -> dict[str, Field]:
    return by_code([mapping.dictionary(version)])


@cached
def leaf(label: str) -> str:
    return label.rpartition(".")[2]
