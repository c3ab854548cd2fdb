"""Where one run reads several deliveries, a record is as the latest delivery that has it gives it."""

from iccd_pico.identify.job import Job
from iccd_pico.model.identity import read_uid
from iccd_pico.model.messages import Text
from iccd_pico.model.record import Rejected, Skipped
from iccd_pico.read.files.inputs import InputFiles
from iccd_pico.system.disk import DiskMap

SUPERSEDED = Text("replaced by a later delivery", "sostituita da una consegna successiva")


class Deliveries:
    """The latest delivery is read first. Its version holds even if it is rejected, since it may be the stricter."""

    def __init__(self, files: InputFiles) -> None:
        self._files = files
        self._latest = DiskMap[int]()

    def close(self) -> None:
        self._latest.close()

    def unless_superseded(self, item: Job | Rejected) -> Job | Rejected | Skipped:
        uid, file = (item.uid, item.file) if isinstance(item, Job) else (item.finding.uid, item.finding.file)
        delivery = self._files.upload_of(file).delivery
        is_superseded = delivery and read_uid(uid) and (self._latest.claim(uid, delivery) or 0) > delivery
        return Skipped(SUPERSEDED) if is_superseded else item
