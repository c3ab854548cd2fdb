"""Publishing brings the store up to the user's files, and packs what one destination needs from it."""

import json
import re
import shutil
import zipfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from iccd_pico.app.choices import CONFIGURATION, answers_for, as_toml, run_options, site_options
from iccd_pico.app.culturaitalia import mapping_document, withdrawn_list
from iccd_pico.app.destinations import CULTURAITALIA, DESTINATIONS
from iccd_pico.app.holdings import Holdings
from iccd_pico.app.work_folder import WorkFolder
from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.addresses import site_root
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.image import IMAGE_LEFT_OUT
from iccd_pico.model.messages import Text
from iccd_pico.model.names import DEFAULT_BASE
from iccd_pico.model.options import Destination, LoadOptions
from iccd_pico.model.summary import Summary, Tally
from iccd_pico.pages.site import Site
from iccd_pico.static.write import write_site
from iccd_pico.store import load as loading
from iccd_pico.store import saved_options
from iccd_pico.store.embedded import listing
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.write.record_files import RecordFile, documents_of
from iccd_pico.write.records.format import Context, Format
from iccd_pico.write.records.formats import FORMATS

SITE_ZIP, VERSIONS = "sito.zip", "versions.json"

_A_BATCH = 200


class Changes(NamedTuple):
    """The UID and the title of each record that differs from what was last taken."""

    new: list[tuple[str, str]]
    changed: list[tuple[str, str]]
    gone: list[tuple[str, str]]


class Publication(NamedTuple):
    destination: str
    records: int
    left_out: dict[Text, list[tuple[str, str]]]  # the UID and title of those that its format refuses, by the reason
    rejected: int
    with_images: int
    lost_images: list[Finding]
    base: str
    changes: Changes | None  # None the first time
    notices: list[Text]

    @property
    def has_own_address(self) -> bool:
        return not re.match(r"\w+://([\w.-]+\.)?example\.(org|com|net)\b", self.base)

    @property
    def archives(self) -> list[str]:
        destination = DESTINATIONS[self.destination]
        own = [f"{self.destination}.zip"] if destination.formats or destination.with_store else []
        return own + ([SITE_ZIP] if destination.with_site else []) if self.records else []


class Publisher:
    def __init__(self, name: str, work: WorkFolder, holdings: Holdings, lang: str, output: Path) -> None:
        self._name, self._destination = name, DESTINATIONS[name]
        self._work, self._lang, self._output = work, lang, output
        self._inputs, self._answers = holdings.inputs(work.files), answers_for(holdings, self._destination.place)
        self._store = StoreFolder(work.store(self._destination.place))
        self._left_out: dict[Text, list[tuple[str, str]]] = {}
        self._schemas: set[tuple[str, str]] = set()
        url = self._answers.get("public_url")
        self._base: str = self._answers.get("base") or (site_root(url) + "record/" if url else DEFAULT_BASE)

    def publish(self, progress: Callable[[int], None]) -> Publication:
        destination, options = self._destination, site_options(self._answers, self._lang, self._work.logo)
        site, summary = Site(self._store, options), self._load(progress)
        notices = []
        if destination.with_site:
            written = write_site(self._store.path, self._output / "site", options, None, progress)
            notices = [each for each in written.notices if each != site.dataset.incomplete]
            self._pack(SITE_ZIP, self._output / "site")
        if destination.with_store:
            self._pack_store(site)
        with site.catalogue() as catalogue:
            if destination.formats:
                with self._archive(f"{self._name}.zip") as archive:
                    for name in destination.formats:
                        self._export(FORMATS[name], catalogue, site.context(catalogue), archive)
            left_out = {uid for records in self._left_out.values() for uid, _ in records}
            versions = {uid: each for uid, each in listing.versions(catalogue.index).items() if uid not in left_out}
            with_images = len(versions.keys() & set(listing.uids_under(catalogue.index, "image", "yes")))
            changes = self._changes(versions)
            if self._name == CULTURAITALIA:
                gone = {*listing.removed_uids(catalogue.index), *dict(changes.gone if changes else ())}
                with self._archive(f"{self._name}.zip") as archive:
                    archive.writestr("mappatura.html", mapping_document(self._schemas, site))
                    archive.writestr("ritirate.csv", withdrawn_list(gone))
        if "dataset" in destination.formats and site.dataset.incomplete:
            notices.append(site.dataset.incomplete)
        (self._output / VERSIONS).write_text(json.dumps(versions), "utf-8")
        lost = [each for kind in summary.kinds if kind.text == IMAGE_LEFT_OUT for each in kind.examples]
        return Publication(
            self._name, len(versions), self._left_out, summary.rejected, with_images, lost, self._base, changes,
            notices,
        )  # fmt: skip

    def _load(self, progress: Callable[[int], None]) -> Summary:
        if (settings := self._store.settings()) and settings.base != self._base:  # a store keeps its first base
            shutil.rmtree(self._store.path)
        options = replace(run_options(self._answers, self._lang), base=self._base, provider=None)
        self._store.path.parent.mkdir(exist_ok=True)
        exactly = LoadOptions(images=True, mirror=True, forget=saved_options.NAMES)
        return loading.load(self._inputs, Destination(self._store.path), options, exactly, lambda s: progress(s.read))

    def _changes(self, now: dict[str, list[str]]) -> Changes | None:
        with suppress(OSError, ValueError):
            before = json.loads(self._work.published(self._name).read_bytes())
            return Changes(
                [(uid, title) for uid, (_, title) in now.items() if uid not in before],
                [(uid, title) for uid, (digest, title) in now.items() if uid in before and before[uid][0] != digest],
                [(uid, title) for uid, (_, title) in before.items() if uid not in now],
            )
        return None

    def _archive(self, name: str) -> zipfile.ZipFile:
        return zipfile.ZipFile(self._output / name, "a", zipfile.ZIP_DEFLATED, compresslevel=1)

    def _pack(self, name: str, folder: Path) -> None:
        with self._archive(name) as archive:
            for path in filter(Path.is_file, folder.rglob("*")):
                archive.write(path, path.relative_to(folder))
        shutil.rmtree(folder)

    def _pack_store(self, site: Site) -> None:
        """Pack the store, compacted so that no file of it holds a withdrawn value, with what `serve` needs."""
        loading.compact(self._store)
        folder = self._output / "server"
        shutil.copytree(self._store.path, folder / "store")
        settings = {"store": "store", "base": self._base, "images": True} | self._answers
        if site.logo:
            (folder / site.logo.name).write_bytes(site.logo.content)
            settings["logo"] = site.logo.name
        (folder / CONFIGURATION).write_text(as_toml(settings), "utf-8")
        self._pack(f"{self._name}.zip", folder)

    def _export(self, format_: Format, catalogue: Catalogue, context: Context, archive: zipfile.ZipFile) -> None:
        tally, file = Tally(), None
        if not format_.folder:
            file = RecordFile(archive.open(format_.output, "w", force_zip64=True), format_, context)
        for ids in listing.id_ranges(catalogue.index, _A_BATCH):
            records = [Rendered(each, catalogue.base) for each in listing.records_between(catalogue.index, *ids)]
            pieces, findings, counts = format_.write(records, context)
            if file:
                file.add(pieces)
            else:
                for name, document in documents_of(format_, context, [r.description.uid for r in records], pieces):
                    archive.writestr(name, document)
            for each in counts:
                tally.count(each)
            self._schemas.update((each.description.type, each.description.version) for each in records)
            titles = {each.description.uid: each.description.title for each in records}
            for finding in (each for each in findings if each.severity == WARNING):
                self._left_out.setdefault(finding.kind, []).append((finding.uid, titles[finding.uid]))
        if file:
            file.finish(tally)
