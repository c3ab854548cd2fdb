"""Images may be named outside their records: in a package's IMMFTAN.xml, or by multimedia records."""

import os
from collections.abc import Iterable, Iterator

from iccd_pico.model.cleaning import clean
from iccd_pico.model.codes import code_of
from iccd_pico.model.identity import make_level, make_nct, make_uid
from iccd_pico.model.image import ImageFile
from iccd_pico.model.record import Item, Record, Skipped, values_in
from iccd_pico.read.files.image_files import ImageFiles, absent
from iccd_pico.read.files.inputs import InputFiles
from iccd_pico.read.xml import stream
from iccd_pico.system.disk import DiskLists

LINK = b"linkemm"
"""A file that holds this, in any letter case, may have multimedia records that link to images."""


class Images:
    """Images may be named before or after their records, so the input is looked through once beforehand."""

    def __init__(self, inputs: InputFiles, with_files: bool = False) -> None:
        self._inputs = inputs
        self.files = ImageFiles() if with_files else None
        self._packages: set[str] = set()  # the folders that have an IMMFTAN.xml
        self._named = DiskLists[tuple[float, str, str]]()  # by UID: the position, folder and name of each file
        self._urls = DiskLists[str]()  # by FTAN
        self._owners = DiskLists[str]()  # the NCT of each record that has an FTAN
        self._has_files = self._has_links = False

    def close(self) -> None:
        for each in self._named, self._urls, self._owners:
            each.close()
        if self.files:
            self.files.close()

    @property
    def are_wanted(self) -> bool:
        return self._has_files or self._has_links or bool(self.files)

    def take_index(self, file: str, chunks: Iterable[bytes]) -> None:
        """Read an IMMFTAN.xml."""
        self._has_files = True
        self._packages.add(folder := os.path.dirname(file))
        self._named.extend((uid, (at, folder, name)) for uid, at, name in _relations(chunks))

    def take_links(self, items: Iterable[Item]) -> None:
        self._has_links = True
        for item in items:
            if isinstance(item, Skipped) and item.photograph and item.image_url:
                self._urls.add(item.photograph, item.image_url)
            elif isinstance(item, Record):
                # The parts of one object may share a photograph; two objects with one code is a clash.
                codes = values_in(item.fields, "CD")
                owner = "/".join(value.lstrip("0") for code in ("NCTR", "NCTN") for value in codes.get(code, ()))
                self._owners.extend((ftan, owner) for ftan in _photographs(item))

    def attach(self, record: Record, uid: str) -> Record:
        if self._has_files and (named := self._named_for(record, uid)):
            record = record._replace(image_file=named[0][1])
        for ftan in _photographs(record) if self._has_links else ():
            if (url := _only(self._urls[ftan])) and _only(self._owners[ftan]):
                return record._replace(image_url=url)
        return record

    def _named_for(self, record: Record, uid: str) -> list[tuple[str, str]]:
        """Return the folder and name of each image. A package takes none from the deliveries before its own."""
        upload_of = self._inputs.upload_of
        since = upload_of(record.file).delivery if os.path.dirname(record.file) in self._packages else 0
        rows = sorted(self._named[uid], key=lambda row: row[0])
        return list(dict.fromkeys(row[1:] for row in rows if upload_of(row[1]).delivery >= since))

    def files_of(self, record: Record, uid: str) -> tuple[ImageFile, ...]:
        """Return the images that IMMFTAN.xml names, the package's own first. With no such file, go by FTAN."""
        if self.files is None:
            return ()
        folder = os.path.dirname(record.file)
        if record.row and record.row.image_names:
            return tuple(self.files.by_name(folder, name) for name in record.row.image_names)
        named = self._named_for(record, uid)
        if named or folder in self._packages:
            return tuple(self.files.named(*row) for row in [row for row in named if row[0] == folder] or named)
        codes = _photographs(record)
        found = tuple(filter(None, (self.files.beside(folder, code) for code in codes)))
        # Many codes are those of negatives, so only a record with none of its images lacks one.
        return found or ((absent(codes[0]),) if codes and self.files.has_any_in(folder) else ())


def _only(values: Iterator[str]) -> str:
    """Return the value that all of these are, or "" if there are none or several."""
    first = next(values, "")
    return first if all(each == first for each in values) else ""


def _photographs(record: Record) -> list[str]:
    return values_in(record.fields, "DO").get("FTAN", [])


def _relations(chunks: Iterable[bytes]) -> Iterator[tuple[str, float, str]]:
    for _, ended in stream.finished_elements(chunks):
        for element in ended:
            if code_of(element.tag) != "RELAZIONE":
                continue
            facts = {code_of(name): clean(value) for name, value in element.items()}
            facts |= {code_of(part.tag): clean(part.text or "") for part in element.iter("{*}*")}
            stream.release(element)
            nct = make_nct(*(facts.get(code, "") for code in ("NCTR", "NCTN", "NCTS")))
            if nct and facts.get("FILE"):
                position = float(facts["PROG"]) if facts.get("PROG", "").isdecimal() else float("inf")
                yield make_uid(nct, make_level(facts.get("RVEL", ""))), position, facts["FILE"]
