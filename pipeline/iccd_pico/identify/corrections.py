"""A correction replaces a record of the export, but never opens it: the stricter stated profile holds."""

from collections.abc import Iterator

from iccd_pico.identify.job import Job
from iccd_pico.identify.ledger import Ledger
from iccd_pico.model.finding import VIOLATION, WARNING, Finding
from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.profile import OPEN, STRICTEST
from iccd_pico.model.record import Rejected, Unreadable
from iccd_pico.read.files.inputs import InputFiles
from iccd_pico.system.disk import DiskLists

LOST = Text(
    "A correction could not be read, and may restrict any record. So all were treated as profile 3: mend it, "
    "and run again",
    "Una correzione non è stata letta, e potrebbe riguardare qualsiasi scheda. Perciò a tutte è stato applicato il "
    "profilo 3: sistemarla e ripetere",
)
_NOT_OPENED = Message(
    "correction-more-open",
    "The correction is more open than the record that it replaces, so the stricter profile holds. To open the record, "
    "change ADSP in the export too",
    "La correzione è più aperta della scheda che sostituisce, quindi vale il profilo più restrittivo. Per aprire la "
    "scheda, cambiare ADSP anche nell'esportazione",
)
_TOO_OPEN = Message(
    "correction-rejected",
    "The record's correction was rejected and may be more restricted, so this version is held back. "
    "Mend the correction",
    "La correzione della scheda è stata scartata e può essere più riservata, quindi questa versione è trattenuta. "
    "Sistemare la correzione",
)


class Corrections:
    """Corrections are read first, and wait until every record that they replace has been seen."""

    def __init__(self, files: InputFiles, ledger: Ledger) -> None:
        self._files, self._ledger = files, ledger
        self._waiting = DiskLists[Job]()
        self._rejected_profiles = DiskLists[int]()
        self.is_one_lost = False

    def close(self) -> None:
        self._waiting.close()
        self._rejected_profiles.close()

    def note_fault(self, fault: Rejected | Unreadable) -> None:
        """Take note of a correction that cannot be used, since its restriction still holds."""
        if not self._files.is_correction(fault.finding.file):
            return
        if isinstance(fault, Rejected) and read_uid(fault.finding.uid):
            self._rejected_profiles.add(fault.finding.uid, fault.profile if fault.is_profile_clear else STRICTEST)
        elif isinstance(fault, Unreadable) or fault.profile > OPEN or not fault.is_profile_clear:
            self.is_one_lost = True

    def checked(self, job: Job) -> Job | Rejected:
        """Hold a record back if a rejected correction of it is stricter."""
        strictest = max(self._rejected_profiles[job.uid], default=0) if self._files.corrections else 0
        if strictest <= job.applied_profile:
            return job
        finding = Finding(VIOLATION, _TOO_OPEN, _TOO_OPEN, job.file, job.line, job.uid, "ADSP")
        return Rejected(finding._replace(is_about_privacy=True), strictest, True, job.source_if_parsed)

    def in_turn(self, job: Job) -> Iterator[Job]:
        """Yield a record of the export at once, and keep a correction for `released`."""
        if self._files.is_correction(job.file):
            self._waiting.add("", job)
        else:
            yield self._at_worst(job)

    def released(self) -> Iterator[Job]:
        for job in self._waiting[""]:
            strictest = self._ledger.profile_of(job.uid) or 0
            if strictest > job.applied_profile and job.is_iccd:
                warning = Finding(WARNING, _NOT_OPENED, _NOT_OPENED, job.file, job.line, job.uid, "ADSP")
                job = job._replace(profile=strictest, findings=(*job.findings, warning._replace(is_about_privacy=True)))
            yield self._at_worst(job)

    def _at_worst(self, job: Job) -> Job:
        return job._replace(profile=STRICTEST) if self.is_one_lost and job.is_iccd else job
