"""Of the records that have one UID, the first keeps it. Each later one is a repeat, an older version or a clash."""

from collections.abc import Sequence

from iccd_pico.identify.job import Job
from iccd_pico.identify.ledger import Ledger, Seen
from iccd_pico.model.finding import VIOLATION, Finding, place
from iccd_pico.model.identity import is_by_key
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.record import Rejected, Skipped
from iccd_pico.read.files.inputs import is_within

_REPEATED = Text("identical to an earlier record", "identica a una scheda precedente")
_CORRECTED = Text("replaced by a correction", "sostituita da una correzione")
_CLASH = Message("uid-clash", "Two different records have the same UID", "Due schede diverse hanno lo stesso UID")
_SAME_KEY = Message("key-repeated", "Two rows have the same key", "Due righe hanno la stessa chiave")
_STRICTER_TWIN = Message(
    "uid-clash-stricter",
    "Two different records have the same UID, and the rejected one is the more restricted",
    "Due schede diverse hanno lo stesso UID, e quella scartata è la più riservata",
)


def claim(job: Job, ledger: Ledger, corrections: Sequence[str]) -> Job | Rejected | Skipped:
    """Return the job if its UID was free, or else why it is left out."""
    earlier = ledger.claim(job.uid, Seen(job.digest, job.file, job.line, job.profile))
    if earlier is None:
        return job
    is_repeated_key = is_by_key(job.uid) and earlier.file == job.file and earlier.line != job.line
    if earlier.digest == job.digest and not is_repeated_key:
        return Skipped(_REPEATED)
    if any(is_within(earlier.file, each) and not is_within(job.file, each) for each in corrections):
        ledger.refuse(job.uid, job.profile)
        return Skipped(_CORRECTED)
    first, second = place(earlier.file, earlier.line), place(job.file, job.line)
    en = f"UID {job.uid} at {second} is already taken by a different record at {first}"
    it = f"L'UID {job.uid} in {second} è già usato da una scheda diversa in {first}"
    if is_by_key(job.uid):
        en, it = (
            f"The row at {second} has the same key as that at {first}",
            f"La riga in {second} ha la stessa chiave di quella in {first}",
        )
    is_stricter = job.profile > (earlier.profile or job.assumed_profile)
    if is_stricter:
        en += f". The rejected one is the more restricted (profile {job.profile}): check before you publish"
        it += f". Quella scartata è la più riservata (profilo {job.profile}): controllare prima di pubblicare"
    kind = _STRICTER_TWIN if is_stricter else _SAME_KEY if is_by_key(job.uid) else _CLASH
    finding = Finding(VIOLATION, kind, Text(en, it), job.file, job.line, job.uid, "" if is_by_key(job.uid) else "NCT")
    return Rejected(
        finding._replace(is_about_privacy=is_stricter), job.profile, job.is_profile_clear, job.source_if_parsed
    )
