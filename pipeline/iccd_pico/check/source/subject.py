"""The checks of a source record share this view of it, which finds lines and quotes only what may be published."""

from functools import cached_property

from iccd_pico.identify.job import Job
from iccd_pico.model.caching import cached
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.record import Group, Record, found_at
from iccd_pico.tables.dictionary import Field
from iccd_pico.tables.mapping import Mapping

Path = tuple[str, ...]


@cached
def codes_within(mapping: Mapping, version: str) -> dict[str, set[str]]:
    """Return each of a schema's codes with itself and the codes inside it."""
    within: dict[str, set[str]] = {}
    for path in mapping.dictionary(version):
        for code in path:
            within.setdefault(code, set()).add(path[-1])
    return within


class Subject:
    def __init__(self, job: Job, record: Record, mapping: Mapping, forbidden: frozenset[str]) -> None:
        self.job, self.record, self.mapping = job, record, mapping
        self.dictionary = mapping.dictionary(record.version)
        self._forbidden = forbidden
        self.findings: list[Finding] = []

    def add(
        self, kind: Message, code: str, line: int, detail: Text | None = None, value: str = "", severity: str = WARNING
    ) -> None:
        """Add a finding. The caller gives a detail or a value only from fields that may be quoted."""
        message = Text(f"{kind.en}; {detail.en}", f"{kind.it}; {detail.it}") if detail else kind
        self.findings.append(Finding(severity, kind, message, self.record.file, line, self.job.uid, code, value))

    def may_quote(self, field: Field | None) -> bool:
        """Tell whether a report may show the field's value. A field outside the schema might hold anything."""
        if field is None or field.code in self._forbidden:
            return False
        return field.visibility != 0 or self.mapping.maps("/".join(field.path))

    def withholds(self, field: Field) -> bool:
        """Tell whether the field is withheld, or for a group, some field in it."""
        return not self._forbidden.isdisjoint(codes_within(self.mapping, self.record.version)[field.code])

    def may_quote_values(self, *texts: str) -> bool:
        """Tell whether each of these texts stands in some field that may be quoted."""
        return all(not text or any(map(self.may_quote, self._fields_with(text))) for text in texts)

    def _fields_with(self, text: str) -> list[Field | None]:
        return [self.dictionary.get(tuple(path.split("/"))) for path, _ in self._places.get(text, ())]

    @cached_property
    def _places(self) -> dict[str, list[tuple[str, int]]]:
        places: dict[str, list[tuple[str, int]]] = {}
        for path, text, line in self.record.values:
            places.setdefault(text, []).append((path, line))
        return places

    def place_of(self, text: str, codes: frozenset[str]) -> tuple[str, int]:
        """Return the code and the line of a value, which one of these fields holds."""
        found = ((path.rpartition("/")[2], line) for path, line in self._places.get(text, ()))
        return next((each for each in found if each[0] in codes), ("", self.record.line))

    def line_in(self, group: Group, path: Path, code: str = "", number: int = 0) -> int:
        """Return the line of one occurrence of a code in this group, or with no code, of the group itself."""
        if not (code or path):
            return self.record.line
        code = code or next(iter(group), "")
        occurrence = group[code][number] if code else None
        if not isinstance(occurrence, str):
            return self.line_in(occurrence, (*path, code)) if occurrence else self.record.line
        for other in found_at(self.record.fields, path) if path else ():
            if other is group:
                break
            number += 0 if isinstance(other, str) else len(other.get(code, ()))
        return next(iter(self._lines.get("/".join([*path, code]), [])[number:]), self.record.line)

    @cached_property
    def _lines(self) -> dict[str, list[int]]:
        lines: dict[str, list[int]] = {}
        for path, _, line in self.record.values:
            lines.setdefault(path, []).append(line)
        return lines
