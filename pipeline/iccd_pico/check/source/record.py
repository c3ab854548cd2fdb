"""All the checks of one source record are run here, and joined with what the shapes found in its PICO."""

from collections.abc import Sequence
from typing import NamedTuple

from iccd_pico.check.source.across import Claim, claims_of
from iccd_pico.check.source.checks import CHECKS, facts_read_by
from iccd_pico.check.source.sense import BACKWARDS
from iccd_pico.check.source.structure import StructureCheck
from iccd_pico.check.source.subject import Subject, codes_within
from iccd_pico.derive.facts import in_record
from iccd_pico.model.finding import Finding
from iccd_pico.model.record import by_code

_MISSING = "field-missing"
_CLAIMED = facts_read_by(claims_of)
_FACTS = {*_CLAIMED, *(fact for each in CHECKS for fact in each.facts)}


class Checked(NamedTuple):
    findings: list[Finding]
    claims: list[Claim]
    paragraphs: list[tuple[str, str, str]]  # the code, label and state of each


def check_source(subject: Subject, earlier: Sequence[Finding]) -> Checked:
    """Return the earlier findings with the new ones. What both say is said once."""
    paragraphs = StructureCheck(subject).run() if subject.mapping.has_schema and not subject.record.is_of_a_list else []
    fields = by_code(subject.record.fields)
    facts = in_record(fields, subject.mapping.meaning, _FACTS)
    for each in CHECKS:
        each.run(subject, facts)
    # The shapes also miss a field that is there but gave no PICO, such as a unit with no measure.
    lacking = {each.field for each in subject.findings if each.code == _MISSING}
    earlier = [each for each in earlier if each.code != _MISSING or each.field in lacking or each.field not in fields]
    return Checked(_joined(earlier, subject), list(claims_of(subject, *(facts[each] for each in _CLAIMED))), paragraphs)


def _joined(earlier: Sequence[Finding], subject: Subject) -> list[Finding]:
    """Join the findings. A field that the shapes miss also stands for the groups around it."""
    said = {(each.code, each.field) for each in earlier}
    missing = {field for code, field in said if code == _MISSING}
    within = codes_within(subject.mapping, subject.record.version)
    new = [
        each
        for each in subject.findings
        if (each.code, each.field) not in said and (each.code != _MISSING or missing.isdisjoint(within[each.field]))
    ]
    lines = {(each.code, each.field): each.line for each in subject.findings}  # the shapes know only the record's
    is_backwards = any(each.code == BACKWARDS for each in new)
    kept = (each for each in earlier if not (is_backwards and each.code == "year-doubtful"))
    return [
        *(f._replace(line=lines.get((f.code, f.field), f.line)) if f.line == subject.record.line else f for f in kept),
        *new,
    ]
