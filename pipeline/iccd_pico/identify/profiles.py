"""A record has the access profile that it states, wherever it stands, or a stricter one from its mother."""

from iccd_pico.identify.job import Job
from iccd_pico.model import dcsv
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.messages import Message
from iccd_pico.model.profile import sounds_restricted, stated_profile
from iccd_pico.model.record import Group, Published, Record
from iccd_pico.model.terms import ICCD
from iccd_pico.tables.mapping import leaf
from iccd_pico.tables.meaning import Meaning

_STRICTER_CHILD = Message(
    "child-stricter",
    "The record is more restricted than its mother, whose own record may show where it is",
    "La scheda è più riservata della scheda madre, che potrebbe rivelare dove si trova il bene",
)


def written_profiles(record: Record, meaning: Meaning, codes: frozenset[str]) -> list[str]:
    """Return the values in any type's profile field or its group. Failing those, a reason that restricts."""
    endings = (*codes, *meaning.profile.split("/")[1:], meaning.profile_reason)
    found = [(path.rpartition("/")[2], text) for path, text, _ in record.values if path.endswith(endings)]
    written = [text for code, text in found if code in endings and code != meaning.profile_reason]
    return written or [text for code, text in found if code == meaning.profile_reason and sounds_restricted(text)]


def published_profile(record: Published, codes: frozenset[str]) -> int:
    texts = [element.text for element in record.elements if element.scheme == ICCD.ADS]
    stated = [value for text in texts for label, value in dcsv.decode(text)[0] if leaf(label).upper() in codes]
    return stated_profile(stated or texts)


def in_family(child: Job, above: list[int | None]) -> Job:
    """Apply the profiles in `above`, those of the wholes above the child from the mother on, None where unknown."""
    strictest, mother, findings = max(each or 0 for each in above), above[0], child.findings
    if strictest > child.applied_profile and child.is_iccd:
        return child._replace(profile=strictest)
    if mother is not None and child.profile > (mother or child.assumed_profile):
        warning = Finding(WARNING, _STRICTER_CHILD, _STRICTER_CHILD, child.file, child.line, child.uid, "ADSP")
        findings = (*findings, warning._replace(is_about_privacy=True))
    return child._replace(findings=findings)


def with_profile(fields: Group, path: list[str], profile: int) -> Group:
    """Return the same fields, with the profile that was applied wherever they said a looser one or none."""
    code, *below = path
    given = fields.get(code, [])
    if not below:
        is_said = stated_profile(each for each in given if isinstance(each, str)) >= profile
        return fields if is_said else fields | {code: [str(profile)]}
    groups = [each for each in given if not isinstance(each, str)] or [{}]
    return fields | {code: [with_profile(group, below, profile) for group in groups]}
