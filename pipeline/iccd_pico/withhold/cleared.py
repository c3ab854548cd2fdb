"""A cleared record is all that the later stages get of an ICCD record, and may be published as it is."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from iccd_pico.identify.job import Job
from iccd_pico.identify.profiles import with_profile
from iccd_pico.model.authority import BIRTH, DATES, DEATH, Authority
from iccd_pico.model.finding import Finding
from iccd_pico.model.image import ImageFile
from iccd_pico.model.profile import OPEN
from iccd_pico.model.record import Group, ListRow, Record, Value, by_code
from iccd_pico.model.work import Point
from iccd_pico.tables.empty_values import is_not_recorded
from iccd_pico.tables.mapping import Mapping
from iccd_pico.withhold.addresses import cleared_row
from iccd_pico.withhold.owners import private_owners
from iccd_pico.withhold.policy import Policy
from iccd_pico.withhold.texts import echoes


class Cleared(NamedTuple):
    fields: Group
    by_code: Group
    for_pico: Group  # like by_code, but with any echo in a field that the table maps, since PICO may require it
    values: Sequence[Value]  # those that are left, with their lines
    forbidden: frozenset[str]  # whether or not the record had them
    removed: list[tuple[str, str]]  # the reason and code of each value removed
    unrecorded: list[str]  # the codes that held a placeholder
    coordinates: Point | None
    image_file: str
    image_url: str
    images: tuple[ImageFile, ...]
    authorities: tuple[Authority, ...]
    findings: list[Finding]
    row: ListRow


def clear(job: Job, record: Record, mapping: Mapping, policy: Policy) -> Cleared:
    """Remove from a record all that it may not publish."""
    forbidden, meaning = policy.forbidden_in(job, mapping), mapping.meaning
    fields, values, index = record.fields, record.values, by_code(record.fields)
    present = sorted(forbidden.intersection(index))
    removed = [
        (policy.reason(code, job, mapping), code) for code in present for each in index[code] if type(each) is str
    ]
    echoing, findings = echoes(job, record, mapping, forbidden, policy.all_fields) if removed else (set(), [])
    left_out = {each for each in echoing if not mapping.maps(each[0])}
    removed += [("echo", _code(each)) for each in sorted(left_out)]
    if not policy.ignores_profiles:
        findings += private_owners(job, record, index, mapping, forbidden)
    if job.profile > OPEN:
        fields = with_profile(fields, meaning.profile.split("/"), job.profile)
    for_pico = index
    if present or job.profile > OPEN:
        values = [each for each in values if _code(each) not in forbidden and each not in left_out]
        fields = _without(fields, forbidden, left_out)
        index = for_pico = by_code(fields)
    if echoing != left_out:
        fields = _without(fields, forbidden, echoing)
        index = by_code(fields)
    has_images = meaning.photograph not in forbidden
    row, about_addresses = (
        cleared_row(job, record, mapping, forbidden) if record.row else (ListRow(is_of_words=False), [])
    )
    if record.row and not has_images and (record.row.image_url or record.row.image_names):
        removed.append((policy.reason(meaning.photograph, job, mapping), meaning.photograph))
    return Cleared(
        fields,
        index,
        for_pico,
        values,
        forbidden,
        removed,
        _unrecorded(record, mapping),
        record.coordinates if policy.shows_point(job, mapping) else None,
        next(iter(row.image_names), record.image_file if has_images else ""),
        record.image_url if has_images else "",
        job.images if has_images else (),
        _authorities(job.authorities, forbidden, policy.ignores_profiles),
        findings + about_addresses,
        row,
    )


def _code(value: Value) -> str:
    return value[0].rpartition("/")[2]


def _without(group: Group, forbidden: frozenset[str], values: set[Value]) -> Group:
    kept: Group = {}
    for code, occurrences in group.items():
        for each in occurrences if code not in forbidden else ():
            if values and any((_code(value), value[1]) == (code, each) for value in values):
                continue
            if left := each if isinstance(each, str) else _without(each, forbidden, values):
                kept.setdefault(code, []).append(left)
    return kept


def _unrecorded(record: Record, mapping: Mapping) -> list[str]:
    """Return the fields that hold a placeholder, or a mark that a plain table leaves out."""
    marked = (path for path, text, _ in record.values if is_not_recorded(text)) if mapping.core else ()
    return [path.rpartition("/")[2] for path in (*record.placeholders, *marked)]


def _authorities(
    cited: Iterable[Authority], forbidden: frozenset[str], ignores_profiles: bool
) -> tuple[Authority, ...]:
    """Return the authority records that are open, without the fields that the citing record withholds."""
    if not forbidden.isdisjoint((DATES, "AUFA")):  # an authority's dates must not stand in for withheld ones
        forbidden |= {DATES, BIRTH, DEATH}
    kept = (
        each._replace(fields=tuple(field for field in each.fields if field[0] not in forbidden))
        for each in cited
        if each.profile <= OPEN or ignores_profiles
    )
    return tuple(each for each in kept if each.name)
