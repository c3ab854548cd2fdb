"""A job is what goes to a worker."""

from typing import NamedTuple

from iccd_pico.model.authority import Authority
from iccd_pico.model.finding import Finding
from iccd_pico.model.image import ImageFile
from iccd_pico.model.profile import STRICTEST
from iccd_pico.model.record import Header, Published, Record
from iccd_pico.read.xml.slices import Slice
from iccd_pico.system.sealed import Sealed


class Reading(NamedTuple):
    """A reading lets the next load know a record from its bytes, without parsing them."""

    key: bytes  # the digest of those bytes
    source_digest: bytes
    content: bytes


class Unparsed(NamedTuple):
    """This is a record that was known from its bytes, with the answers that its file was read by."""

    piece: Slice
    answers: str


class Job(NamedTuple):
    """A job is a record that has a UID of its own. The main process reads what stands beside the sealed record."""

    uid: str
    type: str
    level: str
    sealed: Sealed[Record | Published | Unparsed]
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
    reading: Reading | None = None

    @classmethod
    def of(cls, uid: str, type_: str, level: str, source: Record | Published, size: int, digest: bytes) -> "Job":
        is_iccd = isinstance(source, Record)
        return cls(uid, type_, level, Sealed(source), source.file, source.line, source.header, is_iccd, size, digest)

    @property
    def source(self) -> Record | Published:
        assert not isinstance(self.sealed.value, Unparsed)
        return self.sealed.value

    @property
    def source_if_parsed(self) -> Record | Published | None:
        return None if isinstance(self.sealed.value, Unparsed) else self.sealed.value

    def with_source(self, source: Record | Published) -> "Job":
        return self._replace(sealed=Sealed(source), reading=None)

    @property
    def applied_profile(self) -> int:
        return self.profile or self.assumed_profile
