"""A record belongs to one source, and only that source may change it."""

from typing import Protocol

from iccd_pico.identify.job import Job
from iccd_pico.model.finding import VIOLATION, Finding
from iccd_pico.model.identity import DEFAULT_SOURCE
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.options import Options
from iccd_pico.model.record import Rejected
from iccd_pico.store.entry import Profile

_HELD = Message("source-clash", "Another source holds this record", "La scheda appartiene a un'altra fonte")
_HELD_MORE_OPENLY = Message(
    "source-clash-stricter",
    "Another source holds this record, and shows more of it than this version allows",
    "La scheda appartiene a un'altra fonte, che ne mostra più di quanto consenta questa versione",
)


class Holdings(Protocol):
    def source_of(self, uid: str) -> str | None: ...
    def profiles(self, uids: list[str]) -> dict[str, Profile]: ...


class Ownership:
    def __init__(self, store: Holdings, options: Options, take_over: bool) -> None:
        self._store, self._take_over = store, take_over
        self.source = options.source or ""

    def may_change(self, uid: str) -> bool:
        """Tell whether this load may replace a record. Any source may take one from the default source."""
        return self._take_over or self._store.source_of(uid) in (None, "", self.source)

    def admitted(self, job: Job) -> Job | Rejected:
        if self.may_change(job.uid):
            return job
        holder, own = self._store.source_of(job.uid), self.source or DEFAULT_SOURCE
        stored = self._store.profiles([job.uid]).get(job.uid)
        is_stricter = bool(stored and job.applied_profile > stored.applied)
        kind = _HELD_MORE_OPENLY if is_stricter else _HELD
        message = Text(
            f"{kind.en}: it is held by {holder}, and was sent by {own}. --take-over moves it",
            f"{kind.it}: è di {holder}, ed è stata inviata da {own}. --take-over la sposta",
        )
        finding = Finding(VIOLATION, kind, message, job.file, job.line, job.uid, "NCT")
        return Rejected(finding._replace(is_about_privacy=is_stricter), job.profile, job.is_profile_clear)
