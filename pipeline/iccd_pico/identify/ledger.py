"""The ledger keeps what a run must remember about every record on disk, so that memory stays flat."""

from collections.abc import Iterator
from typing import NamedTuple

from iccd_pico.identify.job import Job
from iccd_pico.model.identity import mother_of
from iccd_pico.system.disk import DiskLists, DiskMap


class Seen(NamedTuple):
    digest: bytes
    file: str
    line: int
    profile: int


class Ledger:
    def __init__(self) -> None:
        self._seen = DiskMap[Seen]()
        self._refused_profiles = DiskLists[int]()
        self._waiting = DiskLists[Job]()
        self._written_children = DiskLists[str]()

    def close(self) -> None:
        for each in self._seen, self._refused_profiles, self._waiting, self._written_children:
            each.close()

    def claim(self, uid: str, seen: Seen) -> Seen | None:
        """Take the UID, or return the record that took it first."""
        return self._seen.claim(uid, seen)

    def refuse(self, uid: str, profile: int) -> None:
        """Note the profile of a record that is left out, since it still holds for its correction and its children."""
        self._refused_profiles.add(uid, profile)

    def profile_of(self, uid: str) -> int | None:
        """Return the strictest profile that any record with this UID stated, or None if there was no such record."""
        seen = self._seen.get(uid)
        return max([*self._refused_profiles[uid], *([seen.profile] if seen else [])], default=None)

    def hold(self, job: Job) -> None:
        """Hold a job back: a child waits for her mother's profile, and a mother for her children."""
        self._waiting.add("mothers" if job.level == "0" else "children", job)

    def children(self) -> Iterator[Job]:
        return self._waiting["children"]

    def add_written(self, uids: list[str]) -> None:
        self._written_children.extend((mother, uid) for uid in uids if (mother := mother_of(uid)))

    def mothers(self) -> Iterator[Job]:
        """Yield the mothers that were held back, each with the children that were written."""
        for job in self._waiting["mothers"]:
            yield job._replace(children=tuple(self._written_children[job.uid]))
