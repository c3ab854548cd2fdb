"""A job is what goes to a worker."""

from typing import NamedTuple

from iccd_pico.model.authority import Authority
from iccd_pico.model.finding import Finding
from iccd_pico.model.image import ImageFile
from iccd_pico.model.profile import STRICTEST
from iccd_pico.model.record import Published, Record


class Job(NamedTuple):
    """A job is a record that has a UID of its own."""

    uid: str
    type: str
    level: str
    source: Record | Published
    size: int  # roughly, in bytes
    digest: bytes  # of its content, to tell a repeated record from a different one
    profile: int = 0  # as stated, or 0
    is_profile_clear: bool = True
    findings: tuple[Finding, ...] = ()
    children: tuple[str, ...] = ()
    images: tuple[ImageFile, ...] = ()
    authorities: tuple[Authority, ...] = ()
    assumed_profile: int = STRICTEST

    @property
    def applied_profile(self) -> int:
        return self.profile or self.assumed_profile
