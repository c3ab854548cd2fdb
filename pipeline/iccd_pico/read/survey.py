"""A survey is a first look through the input, for what one file says about the records in another."""

import re
from collections.abc import Iterable, Iterator

from iccd_pico.model.record import Unreadable
from iccd_pico.read import authorities as authority_records
from iccd_pico.read.authorities import Authorities
from iccd_pico.read.files.inputs import InputFiles
from iccd_pico.read.files.sources import READ_ERRORS, sources, unreadable
from iccd_pico.read.forms import Reader
from iccd_pico.read.images import LINK, Images
from iccd_pico.read.xml import repair

_MARKS = (LINK, *authority_records.MARKS)
_LONGEST_MARK = max(map(len, _MARKS))


def survey(files: InputFiles, reader: Reader, images: Images, authorities: Authorities) -> Iterator[Unreadable]:
    """Yield the faults of IMMFTAN.xml. Other files' faults come when their records are read."""
    has_links, with_authorities = False, set()
    for source in sources(files):
        if isinstance(source, Unreadable):
            continue
        if source.name.endswith("summary.json"):
            reader.older_outputs.look_at(source)
            continue
        is_index = False
        try:
            head, chunks, decoder = reader.text(source)
            if is_index := b"csm_immftan" in head and repair.root_name(head) == "csm_immftan":
                images.take_index(source.name, decoder.utf8(chunks))
            elif (b"<" in head[:4096] or b"TSK:" in head[:4096]) and not source.head.startswith(b"PK"):
                marks = _marks_in(chunks)
                has_links = has_links or LINK in marks
                if marks - {LINK}:
                    with_authorities.add(source.name)
        except READ_ERRORS as error:
            if is_index:
                yield unreadable(source.name, error)
    if has_links:
        images.take_links(reader.read(files))
    if with_authorities:
        authorities.take(reader.read(files, only=with_authorities))
    if images.files:
        images.files.look_through(files)


def _marks_in(chunks: Iterable[bytes]) -> set[bytes]:
    found: set[bytes] = set()
    tail = b""
    for chunk in chunks:
        text = (tail + chunk).lower()
        found.update(mark for mark in _MARKS if re.search(mark, text))
        tail = chunk[-_LONGEST_MARK:]
    return found
