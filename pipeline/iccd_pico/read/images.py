"""Images named outside their records: in a package's IMMFTAN.xml, or by multimedia records."""

import os
import sqlite3
from collections.abc import Iterable, Iterator

from iccd_pico.model.cleaning import clean
from iccd_pico.model.codes import code_of
from iccd_pico.model.identity import make_level, make_nct, make_uid
from iccd_pico.model.image import ImageFile
from iccd_pico.model.record import Record, Skipped, Unreadable, values_in
from iccd_pico.read.files.image_files import ImageFiles, absent
from iccd_pico.read.files.inputs import InputFiles
from iccd_pico.read.files.sources import READ_ERRORS, Source, unreadable
from iccd_pico.read.forms import Reader
from iccd_pico.read.xml import repair, stream

_LINK = b"linkemm"


class Images:
    """They may come before or after their records, so the input is looked through once beforehand."""

    def __init__(self, with_files: bool = False) -> None:
        self.files = ImageFiles() if with_files else None
        self._packages: set[str] = set()  # the folders that have an IMMFTAN.xml
        self._db = sqlite3.connect("")
        self._db.executescript("""
            PRAGMA journal_mode = OFF;
            CREATE TABLE file (uid, position, name, folder);    CREATE INDEX file_of ON file (uid, position);
            CREATE TABLE link (ftan, url, PRIMARY KEY (ftan, url)) WITHOUT ROWID;
            CREATE TABLE claim (ftan, owner, PRIMARY KEY (ftan, owner)) WITHOUT ROWID;
        """)
        self._has_files = self._has_links = False

    def close(self) -> None:
        self._db.close()
        if self.files:
            self.files.close()

    @property
    def are_named(self) -> bool:
        return self._has_files or self._has_links

    def look_at(self, source: Source, reader: Reader) -> Iterator[Unreadable]:
        """Yields the faults of IMMFTAN.xml; other files' faults come when their records are read."""
        is_index = False
        try:
            head, chunks, decoder = reader.text(source)
            is_index = b"csm_immftan" in head and repair.root_name(head) == "csm_immftan"
            if is_index:
                self._has_files = True
                self._packages.add(folder := os.path.dirname(source.name))
                rows = ((*relation, folder) for relation in _relations(decoder.utf8(chunks)))
                self._db.executemany("INSERT INTO file VALUES (?, ?, ?, ?)", rows)
            elif not self._has_links and _may_be_xml(source, head):
                self._has_links = _mentions_links(chunks)
        except READ_ERRORS as error:
            if is_index:
                yield unreadable(source.name, error)

    def index_links(self, files: InputFiles, reader: Reader) -> None:
        for item in reader.read(files) if self._has_links else ():
            if isinstance(item, Skipped) and item.photograph and item.image_url:
                self._db.execute("INSERT OR IGNORE INTO link VALUES (?, ?)", (item.photograph, item.image_url))
            elif isinstance(item, Record):
                # The parts of one object may share a photograph; two objects with one code is a clash.
                codes = values_in(item.fields, "CD")
                owner = "/".join(value.lstrip("0") for code in ("NCTR", "NCTN") for value in codes.get(code, ()))
                claims = [(ftan, owner) for ftan in _photographs(item)]
                self._db.executemany("INSERT OR IGNORE INTO claim VALUES (?, ?)", claims)

    def attach(self, record: Record, uid: str) -> Record:
        if self._has_files:
            query = "SELECT name FROM file WHERE uid = ? ORDER BY position, rowid LIMIT 1"
            for (name,) in self._db.execute(query, (uid,)):
                record = record._replace(image_file=name)
        if self._has_links:
            for ftan in _photographs(record):
                matches = self._db.execute(
                    "SELECT url FROM link JOIN claim USING (ftan) WHERE ftan = ? LIMIT 2", (ftan,)
                ).fetchall()
                if len(matches) == 1:
                    return record._replace(image_url=matches[0][0])
        return record

    def files_of(self, record: Record, uid: str) -> tuple[ImageFile, ...]:
        """Those that IMMFTAN.xml names, its own package's if several do. With no such file, those named by FTAN."""
        if self.files is None:
            return ()
        folder = os.path.dirname(record.file)
        rows = self._db.execute("SELECT folder, name FROM file WHERE uid = ? ORDER BY position, rowid", (uid,))
        named = list(dict.fromkeys(rows))
        if named or folder in self._packages:
            return tuple(self.files.named(*row) for row in [row for row in named if row[0] == folder] or named)
        codes = _photographs(record)
        found = tuple(filter(None, (self.files.beside(folder, code) for code in codes)))
        # Many codes are those of negatives, so only a record with none of its images lacks one.
        return found or ((absent(codes[0]),) if codes and self.files.has_any_in(folder) else ())


def _photographs(record: Record) -> list[str]:
    return values_in(record.fields, "DO").get("FTAN", [])


def _may_be_xml(source: Source, head: bytes) -> bool:
    return b"<" in head[:4096] and not source.head.startswith(b"PK")


def _mentions_links(chunks: Iterable[bytes]) -> bool:
    tail = b""
    for chunk in chunks:
        seam = tail + chunk[:8]
        if _LINK in chunk.lower() or _LINK in seam.lower():
            return True
        tail = chunk[-8:]
    return False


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
