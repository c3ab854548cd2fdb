"""A job is what goes to a worker."""

from typing import NamedTuple

from iccd_pico.model.authority import Authority
from iccd_pico.model.finding import Finding
from iccd_pico.model.image import ImageFile
from iccd_pico.model.profile import STRICTEST
from iccd_pico.model.record import Header, Published, Record
from iccd_pico.system.sealed import Sealed


class Job(NamedTuple):
    """A job is a record that has a UID of its own. The main process reads what stands beside the sealed record."""

    uid: str
    type: str
    level: str
    sealed: Sealed[Record | Published]
    file: str
    line: int
    header: Header | None
    is_iccd: bool  # or else it was published already, as PICO or RDF
    size: int  # roughly, in bytes
    digest: bytes  # of its content, to tell a repeated record from a different one
    profile: int = 0  # as stated, or 0
    is_profile_clear: bool = True
    findings: tuple[Finding, ...] = ()
    children: tuple[str, ...] = ()
    images: tuple[ImageFile, ...] = ()
    authorities: tuple[Authority, ...] = ()
    assumed_profile: int = STRICTEST

    @classmethod
    def of(cls, uid: str, type_: str, level: str, source: Record | Published, size: int, digest: bytes) -> "Job":
        is_iccd = isinstance(source, Record)
        return cls(uid, type_, level, Sealed(source), source.file, source.line, source.header, is_iccd, size, digest)

    @property
    def source(self) -> Record | Published:
        return self.sealed.value

    def with_source(self, source: Record | Published) -> "Job":
        return self._replace(sealed=Sealed(source))

    @property
    def applied_profile(self) -> int:
        return self.profile or self.assumed_profile
