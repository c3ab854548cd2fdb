"""Working out which stored records a load must take out, from all that its input held."""

import sqlite3
from collections.abc import Callable, Iterable
from typing import Protocol

from iccd_pico.model.cleaning import printable_path
from iccd_pico.model.identity import mother_of, read_uid, wholes_above
from iccd_pico.model.messages import Text
from iccd_pico.model.profile import OPEN, STRICTEST
from iccd_pico.model.record import Notice, Rejected, Skipped
from iccd_pico.model.summary import Summary
from iccd_pico.read.forms import PASSED_OVER, is_sheet
from iccd_pico.read.sheets.rows import is_about_an_unusable_list
from iccd_pico.store.entry import IncomingRecord, Memo, Profile
from iccd_pico.store.ownership import Ownership

MOST_PRUNED = 1 / 5

_UNREADABLE = STRICTEST + 1
_STILL_THERE = Text(
    "These records were rejected, so their earlier versions are still in the store; remove them if they must go",
    "Queste schede sono state scartate, quindi nell'archivio resta la versione precedente; se serve, usare remove",
)
_WITHDRAWN = Text(
    "These records were withdrawn from the store: a rejected version is more restricted, or its profile is unreadable",
    "Schede ritirate dall'archivio: una versione scartata è più riservata, o ha un profilo illeggibile",
)
_LOOSER_CHILDREN = Text(
    "These stored records are now less restricted than their mother, and may show where she is. "
    "Load them again, or remove them",
    "Queste schede dell'archivio sono ora meno riservate della scheda madre, e possono rivelare dove si trova il bene. "
    "Ricaricarle, o usare remove",
)
_FILE_UNREADABLE = Text(
    "--prune removed nothing, because a file could not be read to its end",
    "--prune non ha rimosso nulla, perché un file non è stato letto fino in fondo",
)
_UNIDENTIFIED = Text(
    "--prune removed nothing, because a rejected record has no UID or a sheet was not read. Mend it, or give --force",
    "--prune non ha rimosso nulla: una scheda scartata non ha UID, o un foglio non è stato letto. "
    "Correggere, o usare --force",
)


class StoreContents(Protocol):
    def uids(self, source: str) -> Iterable[str]: ...
    def profiles(self, uids: list[str]) -> dict[str, Profile]: ...
    def profiles_of_children(self, mothers: list[str]) -> dict[str, Profile]: ...
    def note_restricted(self, uid: str, profile: int) -> None: ...
    def loaded_under(self, identifiers: list[str]) -> list[tuple[str, str]]: ...


class Withdrawals:
    """This hears of every record in the input, and keeps the list on disk, so that memory stays flat."""

    def __init__(
        self, store: StoreContents, ownership: Ownership, summary: Summary, assumed_in: Callable[[str], int]
    ) -> None:
        self._store, self._ownership, self._summary = store, ownership, summary
        self._assumed_in = assumed_in
        self._may_hide_records = False
        self.has_deleted_headers = False
        self._db = sqlite3.connect("")
        self._db.executescript("""
            PRAGMA journal_mode = OFF;
            CREATE TABLE given (uid, stated, identifier, datestamp, rejected_profile);
            CREATE INDEX given_uid ON given (uid);
            CREATE TABLE deleted (identifier, datestamp);
        """)

    def close(self) -> None:
        self._db.close()

    def accepted(self, incoming: list[IncomingRecord] | list[Memo]) -> None:
        rows = [(each.uid, each.profile.stated, *(each.header or ("", ""))) for each in incoming]
        self._db.executemany("INSERT INTO given VALUES (?, ?, ?, ?, NULL)", rows)

    def left_out(self, item: Rejected | Skipped | Notice) -> None:
        if isinstance(item, Rejected):
            self._may_hide_records |= not read_uid(item.finding.uid)
            applied = (item.profile or self._assumed_in(item.finding.file)) if item.is_profile_clear else _UNREADABLE
            self._db.execute(
                "INSERT INTO given VALUES (?, ?, NULL, NULL, ?)", (item.finding.uid, item.profile, applied)
            )
        elif isinstance(item, Notice):
            self._may_hide_records |= (item.text == PASSED_OVER and is_sheet(item.place)) or is_about_an_unusable_list(
                item
            )
        elif item.deleted:
            self.has_deleted_headers = True
            self._db.execute("INSERT INTO deleted VALUES (?, ?)", item.deleted)

    def deleted_at_source(self) -> set[str]:
        """Return the deleted records, but not those that the input gives under another identifier or a later date."""
        dates = dict(
            self._db.execute("SELECT identifier, max(datestamp) FROM deleted WHERE identifier != '' GROUP BY 1")
        )
        newer = "SELECT 1 FROM given WHERE uid = ? AND (identifier != ? OR datestamp > ?)"
        return {
            uid
            for identifier, uid in self._store.loaded_under(list(dates))
            if self._ownership.may_change(uid)
            and not self._db.execute(newer, (uid, identifier, dates[identifier])).fetchone()
        }

    def too_open(self) -> set[str]:
        """Return the stored versions of rejected records, where they may show more than the new ones allow."""
        query = "SELECT uid, max(rejected_profile) FROM given WHERE rejected_profile GROUP BY uid"
        rejected = {
            uid: profile
            for uid, profile in self._db.execute(query)
            if read_uid(uid) and self._ownership.may_change(uid)
        }
        withdrawn = set()
        for uid, stored in self._store.profiles(list(rejected)).items():
            if rejected[uid] > stored.applied:
                withdrawn.add(uid)
                self._store.note_restricted(uid, min(rejected[uid], STRICTEST))
                self._summary.add_notice(_WITHDRAWN, uid)
            elif not self._db.execute(
                "SELECT 1 FROM given WHERE uid = ? AND rejected_profile IS NULL", (uid,)
            ).fetchone():
                self._summary.add_notice(_STILL_THERE, uid)
        return withdrawn

    def absent(self, held_before: int, force: bool, going: set[str], empty_inputs: list[str]) -> set[str]:
        """Return what the input lacks, for --prune, unless the input looks incomplete."""
        given = "SELECT 1 FROM given WHERE uid = ?"
        absent = {
            uid for uid in self._store.uids(self._ownership.source) if not self._db.execute(given, (uid,)).fetchone()
        } - going
        if not absent:
            return absent
        if self._summary.unreadable:
            refusal = _FILE_UNREADABLE
        elif force:
            return absent
        elif self._may_hide_records:
            refusal = _UNIDENTIFIED
        elif empty_inputs:
            names = ", ".join(map(printable_path, empty_inputs))
            refusal = Text(
                f"--prune removed nothing, because no record was found in {names}. If that is right, give --force",
                f"--prune non ha rimosso nulla: nessuna scheda è stata trovata in {names}. Se è giusto, usare --force",
            )
        elif len(absent) > held_before * MOST_PRUNED:
            refusal = Text(
                f"--prune removed nothing: the input lacks {len(absent)} of the {held_before} stored records, "
                "more than a fifth. If that is right, give --force",
                f"--prune non ha rimosso nulla: mancano {len(absent)} delle {held_before} schede dell'archivio, "
                "più di un quinto. Se è giusto, usare --force",
            )
        else:
            return absent
        self._summary.add_notice(refusal)
        self._summary.not_pruned = len(absent)
        return set()

    def not_accepted(self) -> set[str]:
        accepted = "SELECT 1 FROM given WHERE uid = ? AND rejected_profile IS NULL"
        return {
            uid for uid in self._store.uids(self._ownership.source) if not self._db.execute(accepted, (uid,)).fetchone()
        }

    def name_looser_children(self, going: set[str]) -> None:
        wholes = dict(self._db.execute("SELECT uid, max(stated) FROM given WHERE stated > ? GROUP BY uid", (OPEN,)))
        mothers = sorted({mother_of(uid) or uid for uid in wholes if read_uid(uid)})
        for child, profile in sorted(self._store.profiles_of_children(mothers).items()):
            if child not in going and profile.applied < max(wholes.get(uid, 0) for uid in wholes_above(child)):
                self._summary.add_notice(_LOOSER_CHILDREN, child)
