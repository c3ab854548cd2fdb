"""A harvest reads a whole list, through interruptions and expired tokens, or tells how short it fell."""

import hashlib
from collections.abc import Callable
from contextlib import closing
from copy import copy
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from iccd_pico.harvesting.provider import Provider, Refused, Selection
from iccd_pico.model.messages import Text
from iccd_pico.model.options import PathLike
from iccd_pico.read.xml.records import header_of
from iccd_pico.store.harvest_folder import HarvestFolder, Place, harvest_folder
from iccd_pico.system.http import RemoteError

FRUITLESS_RESTARTS = 3
FRUITLESS_PAGES = 50  # a provider that filters its pages may send some empty ones
WHOLE_ENOUGH = 0.95  # completeListSize may be an estimate
FAILURES_IN_A_ROW = 10  # then it is the provider that is down, not a record that is bad

_CUT_CHARACTERS = Text(
    "Some values end in half a UTF-8 character, which was replaced by \ufffd",
    "Alcuni valori terminano con mezzo carattere UTF-8, sostituito da \ufffd",
)


class Harvested(NamedTuple):
    records: int
    deleted: int
    since: str  # "" after a full list
    problems: list[Text]  # why records are missing
    notices: list[Text]
    unlisted: list[str]  # files


def run_harvest(selection: Selection, output: PathLike, full: bool, progress: Callable[[int], None]) -> Harvested:
    selection = selection.untangled()
    with closing(Provider(selection.url)) as provider, harvest_folder(Path(output), selection.key) as folder:
        try:
            return _Harvest(selection, provider, folder, progress).run(full)
        except RemoteError as error:
            if not folder.count:
                raise
            raise RemoteError(
                f"{error.text.en}. {folder.count} records are saved: run the same command to go on",
                f"{error.text.it}. {folder.count} schede sono salvate: ripetere lo stesso comando per proseguire",
            ) from None


class _Endless(RemoteError):
    def __init__(self, name: str) -> None:
        super().__init__(
            f"{name}: the list goes round in a circle, or on and on with nothing new",
            f"{name}: l'elenco si ripete, o prosegue senza fine e senza novità",
        )


class _Harvest:
    def __init__(
        self, selection: Selection, provider: Provider, folder: HarvestFolder, progress: Callable[[int], None]
    ) -> None:
        self._selection = selection
        self._provider = provider
        self._folder = folder
        self._progress = progress
        self._verb = "ListIdentifiers" if selection.identifier_suffix else "ListRecords"
        self._place = Place()
        self._pages = self._failures = 0
        self._failed: set[str] = set()  # by GetRecord, in this run

    def run(self, full: bool) -> Harvested:
        folder = self._folder
        self._place = self._starting_place(full)
        is_whole = self._read_list() or self._read_list()
        listed, (_, since, began, size) = folder.listed, self._place
        is_full = is_whole and not (since or self._selection.start or self._selection.end)
        unlisted = folder.after_full_list() if is_full else []
        for identifier in [each for each in folder.missing() if each not in self._failed]:
            self._fetch(identifier, "", is_listed=False)
        problems = [cause.after(identifier) for identifier, cause in folder.missing().items()]
        problems += [] if is_whole else [_short(listed, size).after(self._provider.name)]
        notices = [_CUT_CHARACTERS] if self._provider.has_cut_characters else []
        result = Harvested(*folder.totals(), since, problems, notices, unlisted)
        folder.finish(began if is_whole else "")
        return result

    def _starting_place(self, full: bool) -> Place:
        if (saved := self._folder.place) and not (full and saved.since):
            return saved
        self._folder.forget()
        last = "" if full or self._selection.end else self._folder.last_finished()
        return Place(since=self._provider.as_from(last)) if last > (self._selection.start or "") else Place()

    def _read_list(self) -> bool:
        """Read a list, and return whether it seems whole.

        When a token fails, the list is read again from its start: lists come in
        no promised order, so going on from the last datestamp could lose records."""
        fruitless = 0
        while True:
            before = self._folder.count
            try:
                self._follow_tokens()
                return self._folder.listed >= self._place.size * WHOLE_ENOUGH
            except _Endless:
                self._folder.reached(self._place._replace(token=""))
                raise
            except RemoteError as error:
                failed, self._place = self._place, self._place._replace(token="")
                code = error.code if isinstance(error, Refused) else None
                if code == "noRecordsMatch":
                    self._note_beginning()
                    is_enough = self._folder.listed >= failed.size * WHOLE_ENOUGH
                    return is_enough and bool(failed.size or not (failed.token or self._folder.listed))
                if code == "badArgument" and failed.since and not failed.token:  # try a day, and then everything
                    self._place = failed._replace(since=failed.since[:10] if "T" in failed.since else "")
                    continue
                fruitless = fruitless + 1 if self._folder.count == before else 0
                was_saved_token = not self._pages
                if not failed.token or fruitless == FRUITLESS_RESTARTS or (code is None and not was_saved_token):
                    raise

    def _note_beginning(self) -> None:
        """Note when the list began, since later changes are the next harvest's. A resumed list keeps its date."""
        if not self._place.began and not self._folder.count:
            self._place = self._place._replace(began=self._provider.response_date)

    def _follow_tokens(self) -> None:
        first = self._selection.arguments | ({"from": self._place.since} if self._place.since else {})
        pages, named, fruitless = set[int](), set[int](), 0
        while True:
            token = self._place.token
            page, broken = self._provider.ask(self._verb, {"resumptionToken": token} if token else first)
            self._pages += 1
            self._note_beginning()
            for identifier, cause in broken.items():
                self._folder.miss(identifier, cause)
            identifiers = (*map(self._keep, page.iterchildren("{*}record", "{*}header")), *broken)
            self._place = _after(self._place, page.find("{*}resumptionToken"))
            if not self._place.token:
                return
            fruitless = fruitless + 1 if named.issuperset(map(hash, identifiers)) else 0
            if fruitless == FRUITLESS_PAGES or hash((self._place.token, identifiers)) in pages:
                raise _Endless(self._provider.name)
            pages.add(hash((self._place.token, identifiers)))
            named.update(map(hash, identifiers))
            self._folder.reached(self._place)

    def _keep(self, record: etree._Element) -> str:
        if etree.QName(record).localname == "header":
            alone, record = record, etree.Element("record")
            record.append(copy(alone))
        header = record.find("{*}header")
        identifier, datestamp = ("", "") if header is None else header_of(header)
        # With no identifier, its own content tells one record from another.
        identifier = identifier or hashlib.sha256(etree.tostring(record)).hexdigest()
        if not self._selection.identifier_suffix or _is_deleted(record):
            self._folder.save(identifier, datestamp, _is_deleted(record), record)
        elif not self._folder.has(identifier, datestamp) and identifier not in self._failed:
            self._fetch(identifier, datestamp)
        self._progress(self._folder.count)
        return identifier

    def _fetch(self, identifier: str, datestamp: str, is_listed: bool = True) -> None:
        wanted = identifier + (self._selection.identifier_suffix or "")
        arguments = {"identifier": wanted, "metadataPrefix": str(self._selection.prefix)}
        try:
            answer, broken = self._provider.ask("GetRecord", arguments)
            for cause in broken.values():
                raise Refused(self._provider.name, "", cause.en)
        except RemoteError as error:
            self._failures = 0 if isinstance(error, Refused) else self._failures + 1
            if self._failures == FAILURES_IN_A_ROW:
                raise
            self._failed.add(identifier)
            self._folder.miss(identifier, error.text, is_listed)
            return
        self._failures = 0
        record = next(answer.iterchildren("{*}record"), answer)
        for named in record.iterfind("{*}header/{*}identifier"):
            named.text = identifier  # as a deleted header would name it
        self._folder.save(identifier, datestamp, _is_deleted(record), record)


def _is_deleted(record: etree._Element) -> bool:
    return record.find("{*}header[@status='deleted']") is not None


def _after(place: Place, token: etree._Element | None) -> Place:
    if token is None:
        return place._replace(token="")
    size = token.get("completeListSize", "").strip()
    is_stated = size.isdecimal() and len(size) < 16 and int(size) > 0
    return place._replace(token=(token.text or "").strip(), size=int(size) if is_stated else place.size)


def _short(listed: int, size: int) -> Text:
    en, it = (f"{listed} of {size}", f"{listed} su {size}") if size else (str(listed), str(listed))
    return Text(
        f"the list broke off after {en} records, and again when it was restarted. Try later, or split it by dates",
        f"l'elenco si è interrotto dopo {it} schede, anche ricominciando. Riprovare più tardi, o dividerlo per date",
    )
