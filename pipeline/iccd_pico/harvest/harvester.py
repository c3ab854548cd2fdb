"""A whole list from a provider, through interruptions and expired tokens."""

import hashlib
import json
from collections.abc import Callable
from contextlib import closing
from copy import copy
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from iccd_pico.harvest.folder import HarvestFolder, harvest_folder
from iccd_pico.harvest.provider import Provider, Refused
from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import Text
from iccd_pico.model.options import PathLike
from iccd_pico.system.http import RemoteError

FRUITLESS_RESTARTS = 3

_HEADER = "identifier", "datestamp"


class Selection(NamedTuple):
    url: str
    prefix: str
    set: str | None = None
    start: str | None = None
    end: str | None = None
    identifier_suffix: str | None = None


class Harvested(NamedTuple):
    records: int
    deleted: int
    problems: list[Text]


def run_harvest(selection: Selection, output: PathLike, progress: Callable[[int], None]) -> Harvested:
    with (
        closing(Provider(selection.url)) as provider,
        harvest_folder(Path(output), json.dumps(selection._replace(url=provider.name))) as folder,
    ):
        harvest = _Harvest(selection, provider, folder, progress)
        try:
            harvest.run()
        except RemoteError as error:
            if not folder.count:
                raise
            raise RemoteError(
                f"{error.text.en}. {folder.count} records are saved: run the same command to go on",
                f"{error.text.it}. {folder.count} schede sono salvate: ripetere lo stesso comando per proseguire",
            ) from None
        result = Harvested(*folder.totals(), list(harvest.problems))
        folder.forget()
    return result


class _Harvest:
    def __init__(
        self, selection: Selection, provider: Provider, folder: HarvestFolder, progress: Callable[[int], None]
    ) -> None:
        self._selection = selection
        self._provider = provider
        self._folder = folder
        self._progress = progress
        self._verb = "ListIdentifiers" if selection.identifier_suffix else "ListRecords"
        self.problems: dict[Text, None] = {}

    def run(self) -> None:
        """When a token has expired, the list is read again from its start: lists come in no promised order,
        so going on from the last datestamp could lose records."""
        fruitless = 0
        while True:
            before = self._folder.count
            try:
                return self._follow_tokens()
            except Refused as refusal:
                if refusal.code == "noRecordsMatch" and not self._folder.token:
                    return None
                fruitless = fruitless + 1 if self._folder.count == before else 0
                if not self._folder.token or fruitless == FRUITLESS_RESTARTS:
                    raise
                if refusal.code == "noRecordsMatch" and fruitless:  # twice at one place: it is how the list ends
                    return None
                self._folder.reached("")

    def _follow_tokens(self) -> None:
        chosen = self._selection
        first = {"metadataPrefix": chosen.prefix, "set": chosen.set, "from": chosen.start, "until": chosen.end}
        pages: set[int] = set()
        while True:
            token = self._folder.token
            arguments = {"resumptionToken": token} if token else {name: value for name, value in first.items() if value}
            page = self._provider.ask(self._verb, arguments)
            identifiers = tuple(self._keep(item) for item in page.iterchildren("{*}record", "{*}header"))
            token = (page.findtext("{*}resumptionToken") or "").strip()
            if not token:
                return
            if hash((token, identifiers)) in pages:
                name = self._provider.name
                raise RemoteError(f"{name}: the list goes round in a circle", f"{name}: l'elenco si ripete senza fine")
            pages.add(hash((token, identifiers)))
            self._folder.reached(token)

    def _keep(self, record: etree._Element) -> str:
        if etree.QName(record).localname == "header":
            header, record = record, etree.Element("record")
            record.append(copy(header))
        identifier, datestamp = (clean(record.findtext(f"{{*}}header/{{*}}{part}") or "") for part in _HEADER)
        deleted = record.find("{*}header[@status='deleted']") is not None
        # With no identifier, its own content tells one record from another.
        identifier = identifier or hashlib.sha256(etree.tostring(record)).hexdigest()
        if not self._selection.identifier_suffix or deleted:
            self._folder.save(identifier, datestamp, deleted, record)
        elif not self._folder.has(identifier, datestamp):
            self._fetch(identifier, datestamp)
        self._progress(self._folder.count)
        return identifier

    def _fetch(self, identifier: str, datestamp: str) -> None:
        wanted = f"{identifier}{self._selection.identifier_suffix}"
        try:
            answer = self._provider.ask("GetRecord", {"identifier": wanted, "metadataPrefix": self._selection.prefix})
        except Refused as refusal:
            self.problems[refusal.text.after(wanted)] = None
        else:
            self._folder.save(identifier, datestamp, False, next(answer.iterchildren("{*}record"), answer))
