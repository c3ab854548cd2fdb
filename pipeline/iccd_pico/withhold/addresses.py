"""The address of an image or a page often spells out the object's inventory number."""

import re
from urllib.parse import unquote

from iccd_pico.identify.job import Job
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.messages import Message
from iccd_pico.model.record import ListRow, Record
from iccd_pico.tables.mapping import Mapping

_ECHO = Message(
    "address-echo",
    "An address spells out a withheld inventory number, so it is left out",
    "Un indirizzo riporta un numero di inventario omesso, quindi è escluso",
)


def cleared_row(job: Job, record: Record, mapping: Mapping, forbidden: frozenset[str]) -> tuple[ListRow, list[Finding]]:
    """Return the addresses and the file names of a list's row that may be published, and never its key."""
    row, numbers = record.row or ListRow(), mapping.meaning.codes_of("inventory_number")
    if mapping.meaning.photograph in forbidden:
        row = row._replace(image_url="", image_names=())
    withheld = [
        _runs(text)
        for path, text, _ in (record.values if record.row else ())
        if (code := path.rpartition("/")[2]) in forbidden and (code in numbers or text == row.key)
    ]

    def shown(address: str) -> str:
        return (
            "" if any(each.strip() and each in _runs(unquote(_below_host(address))) for each in withheld) else address
        )

    cleared = ListRow(
        None, row.is_of_words, shown(row.image_url), tuple(filter(shown, row.image_names)), shown(row.page_url)
    )
    has_lost = (cleared.image_url, cleared.page_url) != (row.image_url, row.page_url)
    finding = Finding(WARNING, _ECHO, _ECHO, record.file, record.line, job.uid, is_about_privacy=True)
    return cleared, [finding] if has_lost else []


def _below_host(address: str) -> str:
    return re.sub(r"^\w+://[^/?]*", "", address)


def _runs(text: str) -> str:
    """Return the runs of digits and of letters, so that 0584/PM is found in 584_pm.jpg."""
    return f" {' '.join(each.lstrip('0') for each in re.findall(r'[0-9]+|[a-z]+', text.lower()))} "
