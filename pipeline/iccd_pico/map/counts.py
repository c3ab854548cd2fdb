"""What the summary counts of a record that was mapped: its withheld fields, and those that no row reads."""

from collections.abc import Callable

from iccd_pico.identify.job import Job
from iccd_pico.model.caching import cached
from iccd_pico.model.summary import Counts
from iccd_pico.tables.mapping import Mapping
from iccd_pico.withhold.cleared import Cleared


def counts_of(job: Job, mapping: Mapping, cleared: Cleared) -> Counts:
    version = job.source.version
    unmapped = filter(None, map(_unmapped_in(mapping, version), {path for path, _, _ in cleared.values}))
    return {
        "withheld": [(why, code, mapping.label(code, version)) for why, code in cleared.removed],
        "unmapped": [(job.type, path, label) for path, label in unmapped],
        "without_profile": 0 if job.profile else 1,
        "unclear_profile": 0 if job.is_profile_clear else 1,
    }


@cached
def _unmapped_in(mapping: Mapping, version: str) -> Callable[[str], tuple[str, str] | None]:
    """Return the function that gives a field's path and label if the table has no row for it."""

    def unmapped(path: str) -> tuple[str, str] | None:
        code = path.rpartition("/")[2]
        return None if mapping.maps(path) else (path, mapping.label(code, version))

    return cached(unmapped)
