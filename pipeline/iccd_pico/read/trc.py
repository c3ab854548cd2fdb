"""Reading TRC, ICCD's older text exchange format."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from iccd_pico.model import limits
from iccd_pico.model.codes import code_of
from iccd_pico.model.identity import IDENTITY, uid_from
from iccd_pico.model.messages import BadInput
from iccd_pico.model.record import Group, Item, Record
from iccd_pico.read.files.decoding import Decoder
from iccd_pico.read.files.lines import lines, record_too_large
from iccd_pico.read.layout import Layout, Layouts
from iccd_pico.read.values import Values, rejected, without_empty_groups
from iccd_pico.tables.dictionary import Field

_START = re.compile(rb"(?:\A|[\r\n])CD:[ \t]*[\r\n]", re.IGNORECASE)
_LINE = re.compile(rb"([A-Za-z]{2,5}): *")
_VERSION = re.compile(rb"\s*([0-9]\.[0-9]{2})")
_MARGIN = b" " * 6


@dataclass
class _Entry:
    code: str  # "" for a line that is neither a field nor a continuation
    line: int
    pieces: list[bytes] = field(default_factory=list)


def is_trc(head: bytes) -> bool:
    """Tell whether a file is TRC: a CD line comes right after the header, and a field right after that."""
    start = _START.search(head, 0, 2000)
    return bool(start and _LINE.match(head[start.end() :].lstrip()))


def read_trc(chunks: Iterable[bytes], file: str, decoder: Decoder, layouts: Layouts) -> Iterator[Item]:
    version = ""
    entries: list[_Entry] = []
    size = 0

    def finished() -> Item:
        try:
            return _record(entries, file, version, decoder, layouts)
        except BadInput as error:
            identity = {e.code: b"".join(e.pieces).decode("latin-1").strip() for e in entries if e.code in IDENTITY}
            return rejected(error, file, entries[0].line, uid_from(identity))

    for number, line in enumerate(lines(chunks), 1):
        line = line.rstrip(b"\r\n\x1a")
        start = _LINE.match(line)
        code = code_of(start[1].decode()) if start else ""
        if code == "CD":
            if entries:
                yield finished()
            entries, size = [], 0
        elif not entries:
            if not version and (stated := _VERSION.match(line)):
                version = stated[1].decode()
            continue
        size += len(line)
        if size > limits.RECORD_BYTES or len(entries) > limits.RECORD_FIELDS:
            raise record_too_large(entries[0].line if entries else number)
        if start:
            entries.append(_Entry(code, number, [line[start.end() :]]))
        elif line.startswith(_MARGIN):
            entries[-1].pieces.append(line[len(_MARGIN) :])
        elif line.strip():
            entries.append(_Entry("", number))
    if entries:
        yield finished()


def _record(entries: list[_Entry], file: str, version: str, decoder: Decoder, layouts: Layouts) -> Record:
    stated = next((b"".join(entry.pieces) for entry in entries if entry.code == "TSK"), b"")
    type_, is_assumed = layouts.type_of(stated.decode("latin-1")), not version
    version = version or layouts.registry.likely_version(type_, (entry.code for entry in entries))
    tree = _Tree(layouts.of(type_, version))
    for entry in entries:
        if not entry.code:
            raise BadInput(
                "the line is neither 'CODE: value' nor a continuation that starts with six spaces",
                "la riga non è né 'CODICE: valore' né una continuazione che inizia con sei spazi",
                entry.line,
            )
        decoder.line = entry.line
        # Values are cut by bytes, even inside a character: join first, then decode.
        tree.add(entry.code, decoder.decode(b"".join(entry.pieces)), entry.line)
    record = tree.values.record(without_empty_groups(tree.root), file, entries[0].line, version)
    return record._replace(is_version_assumed=is_assumed)


class _Tree:
    """A tree nests a flat run of fields by the dictionary, since TRC has no mark for nesting."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.root: Group = {}
        self.values = Values()
        self._open: list[Group] = [self.root]
        self._path: tuple[str, ...] = ()
        self._seen: list[set[str]] = [set()]

    def add(self, code: str, value: str, line: int) -> None:
        choices = self._layout.by_code.get(code)
        if not choices:
            self._put(code, value, line)
            return
        field = max(choices, key=lambda choice: self._shared_depth(choice.path[:-1]))
        if field.is_group or (not value.strip() and self._layout.has_fields_below(field.path)):
            self._enter(field.path, self._shared_depth(field.path[:-1]))
            self._put(code, value, line)  # a group has no value; if so, it is listed
        else:
            self._enter(field.path[:-1], self._depth_to_keep(field))
            self._seen[-1].add(code)
            self._put(code, value, line)

    def _put(self, code: str, value: str, line: int) -> None:
        self.values.add(self._open[-1], code, "/".join((*self._path, code)), value, line)

    def _shared_depth(self, path: tuple[str, ...]) -> int:
        pairs = list(zip(path, self._path, strict=False))
        return next((depth for depth, (one, other) in enumerate(pairs) if one != other), len(pairs))

    def _depth_to_keep(self, field: Field) -> int:
        """Return how many open groups stay open. A field that cannot repeat, met again, starts its group anew."""
        above = field.path[:-1]
        depth = self._shared_depth(above)
        if depth < len(above) or field.repeatable or field.code not in self._seen[depth]:
            return depth
        repeatable = [end - 1 for end in range(1, depth + 1) if self._layout.fields[above[:end]].repeatable]
        return repeatable[-1] if repeatable else depth

    def _enter(self, path: tuple[str, ...], depth: int) -> None:
        del self._open[depth + 1 :], self._seen[depth + 1 :]
        for code in path[depth:]:
            group: Group = {}
            self._open[-1].setdefault(code, []).append(group)
            self._open.append(group)
            self._seen.append(set())
        self._path = path
