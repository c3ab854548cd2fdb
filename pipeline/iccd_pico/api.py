"""The public names, and converted records as Python objects."""

import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.finding import VIOLATION, Finding
from iccd_pico.model.messages import SetupError, locale_language
from iccd_pico.model.options import Destination, Inputs, LoadOptions, Options, PathLike
from iccd_pico.model.summary import Summary
from iccd_pico.run.batch import RECORDS
from iccd_pico.run.convert import convert
from iccd_pico.run.outcome import Accepted
from iccd_pico.run.pipeline import Progress, Run
from iccd_pico.run.reporting import WantedReport, format_for
from iccd_pico.run.setup import Setup
from iccd_pico.run.validate import validate
from iccd_pico.store import load as loading
from iccd_pico.store.embedded import backup as backups
from iccd_pico.store.embedded.catalogue import reading
from iccd_pico.store.embedded.layout import StoreFolder
from iccd_pico.store.embedded.sources import status_of
from iccd_pico.store.query.answers import in_python
from iccd_pico.store.query.ask import answer, query_text
from iccd_pico.write.records.pico_xml import pico_document
from iccd_pico.write.reports.status import as_dict
from iccd_pico.write.reports.text import finding_line

if TYPE_CHECKING:
    import rdflib

    from iccd_pico.harvesting.harvester import Harvested
    from iccd_pico.static.write import SiteSummary

__all__ = [
    "Finding",
    "Options",
    "PicoRecord",
    "SetupError",
    "Summary",
    "backup",
    "convert",
    "harvest",
    "iter_records",
    "load",
    "query",
    "remove",
    "remove_source",
    "restore",
    "status",
    "to_graph",
    "validate",
    "write_site",
]


class PicoRecord:
    """A PicoRecord is a record after withholding, mapping and checking. `iter_records` makes these.

    It has a `uid`, an `iri`, a `type` such as "OA", and a `title`. `file` and `line` say where it was read, and
    `findings` holds what the checks found. `pico_xml()` returns its PICO document, and `graph()` its triples.
    """

    def __init__(self, accepted: Accepted, setup: Setup) -> None:
        self._description = accepted.description
        self._setup = setup
        self.uid: str = accepted.description.uid
        self.iri: str = setup.base + self.uid
        self.type: str = accepted.description.type
        self.title: str = accepted.description.title
        self.file: str = accepted.file
        self.line: int = accepted.line
        self.findings: tuple[Finding, ...] = accepted.findings

    def __repr__(self) -> str:
        return f"<PicoRecord {self.uid} {self.title!r}>"

    def pico_xml(self) -> bytes:
        """Return the same bytes as `pico/<UID>.xml`."""
        return pico_document(self._description, self._setup.namespaces)

    def graph(self) -> "rdflib.Graph":
        """Return the record's triples in a new graph."""
        return _graph([self])

    def _turtle(self) -> bytes:
        return self._setup.namespaces.turtle.encode() + Rendered(self._description, self._setup.base).turtle


def iter_records(
    inputs: Inputs, options: Options | None = None, *, on_finding: Callable[[Finding], None] | None = None
) -> Iterator[PicoRecord]:
    """Yield the records that `convert` would write, one at a time, with the mothers last.

    `on_finding` gets every finding, those of rejected records and unreadable files too. Without it, each
    Violation is a Python warning, so that no record goes missing unseen.
    """
    setup = Setup(options or Options())
    for outcome in Run(setup, inputs).outcomes([RECORDS]):
        for finding in outcome.findings:
            if on_finding:
                on_finding(finding)
            elif finding.severity == VIOLATION:
                warnings.warn(finding_line(finding, setup.options.lang), stacklevel=2)
        yield from (PicoRecord(accepted, setup) for accepted in outcome.records)


def to_graph(
    inputs: Inputs, options: Options | None = None, *, on_finding: Callable[[Finding], None] | None = None
) -> "rdflib.Graph":
    """Return all the records in one rdflib graph. It is held in memory, so use `load` for a large catalogue.

    `on_finding` works as it does in `iter_records`.
    """
    return _graph(iter_records(inputs, options, on_finding=on_finding))


def _graph(records: Iterable[PicoRecord]) -> "rdflib.Graph":
    import rdflib

    graph = rdflib.Graph(bind_namespaces="core")
    for record in records:
        graph.parse(data=record._turtle(), format="turtle")
    return graph


def load(
    inputs: Inputs,
    store: PathLike | None = None,
    options: Options | None = None,
    *,
    prune: bool = False,
    force: bool = False,
    dry_run: bool = False,
    images: bool = False,
    arco: bool = False,
    take_over: bool = False,
    forget: str | Iterable[str] = (),
    report: PathLike | None = None,
    strict: bool = False,
    progress: Progress | None = None,
    endpoint: str | None = None,
    graph: str | None = None,
    update_url: str | None = None,
    graph_store_url: str | None = None,
) -> Summary:
    """Load records into the store in the folder `store`, or into the one at `endpoint`, as `iccd-pico load` does.

    Each keyword is the command's option of the same name, and the source is among the `options`. `progress` is called
    with the summary so far, after each batch. The returned summary also says how many records were `added`,
    `changed` and `removed`.
    """
    destination = Destination(store, endpoint, graph, update_url, graph_store_url)
    load_options = LoadOptions(
        prune=prune,
        force=force,
        dry_run=dry_run,
        images=images,
        forget=[forget] if isinstance(forget, str) else list(forget),
        arco=arco,
        take_over=take_over,
    )
    return loading.load(
        inputs,
        destination,
        options or Options(),
        load_options,
        progress,
        WantedReport(report, format_for(report), strict),
    )


def remove(
    uids: str | Iterable[str],
    store: PathLike | None = None,
    options: Options | None = None,
    *,
    endpoint: str | None = None,
    graph: str | None = None,
    update_url: str | None = None,
    graph_store_url: str | None = None,
) -> list[str]:
    """Take the records with these UIDs out of a store, and return the UIDs of those that it held.

    An external store does not remember its base, so give that in `options`.
    """
    destination = Destination(store, endpoint, graph, update_url, graph_store_url)
    return loading.remove([uids] if isinstance(uids, str) else list(uids), destination, options or Options())[0]


def remove_source(
    source: str, store: PathLike | None = None, options: Options | None = None, **endpoint: Any
) -> list[str]:
    """Take a whole source out of a store, and return the UIDs of its records. The keywords are those of `remove`."""
    return loading.remove_source(Destination(store, **endpoint), replace(options or Options(), source=source))


def status(store: PathLike) -> list[dict[str, Any]]:
    """Return a dict for each source of a store, as `iccd-pico status -f json` gives them.

    Each has `source`, `records`, `last_delivery`, `violations`, `warnings`, `completeness`, `is_worse`, `shares` and
    `deliveries`.
    """
    with reading(StoreFolder(store)) as catalogue:
        return list(map(as_dict, status_of(catalogue.index)))


def backup(store: PathLike, output: PathLike) -> None:
    """Copy a store into the new folder `output`, as `iccd-pico backup` does."""
    backups.back_up(StoreFolder(store), StoreFolder(output))


def restore(backup: PathLike, store: PathLike) -> list[str]:
    """Make a store hold what a backup holds, and return the UIDs left out because it now withholds more."""
    return backups.restore(StoreFolder(backup), StoreFolder(store))[1]


def harvest(
    url: str,
    output: PathLike,
    *,
    prefix: str | None = None,
    set: str | None = None,
    start: str | None = None,
    until: str | None = None,
    identifier_suffix: str | None = None,
    full: bool = False,
) -> "Harvested":
    """Fetch records by OAI-PMH into the folder `output`, as `iccd-pico harvest` does. `start` is its `--from`.

    The result has the numbers of `records` and `deleted`, and the `problems` that kept any record from being fetched.
    """
    from iccd_pico.harvesting.harvester import run_harvest
    from iccd_pico.harvesting.provider import Selection

    return run_harvest(Selection(url, prefix, set, start, until, identifier_suffix), output, full, lambda _: None)


def query(
    query: PathLike,
    store: PathLike | None = None,
    params: Mapping[str, object] | None = None,
    *,
    endpoint: str | None = None,
    graph: str | Sequence[str] | None = None,
) -> Any:
    """Ask a store a question, which is the name of a library query, a file of SPARQL, or SPARQL text.

    `params` binds the query's variables, as `--param` does. SELECT returns a list with a dict for each row, which has
    its `columns` even when it is empty. ASK returns a bool, and CONSTRUCT and DESCRIBE return an rdflib graph.
    The reason for an empty answer is a Python warning.
    """
    text = query_text(os.fspath(query), {name: str(value) for name, value in (params or {}).items()})
    with answer(text, Destination(store, endpoint, graph)) as answered:
        if answered.notice:
            warnings.warn(answered.notice.en, stacklevel=2)
        return in_python(answered.result)


def write_site(
    store: PathLike,
    output: PathLike,
    *,
    lang: str | None = None,
    jobs: int | None = None,
    progress: Callable[[int], None] | None = None,
    **options: Any,
) -> "SiteSummary":
    """Write the public site of a store as plain files, as `iccd-pico site` does.

    The other options are those of that command, with `_` for `-`, such as `public_url`, `repository_name` and `logo`.
    `progress` is called with the number of records written so far. The result has `records`, the numbers of files
    `changed` and `removed`, `has_search`, and `notices`.
    """
    from iccd_pico.model.options import SiteOptions
    from iccd_pico.pages.site import supplied_by
    from iccd_pico.static import write

    checked = Options(jobs=jobs, lang=lang or locale_language())
    site_options = SiteOptions(lang=checked.lang, **options, **supplied_by(StoreFolder(store), options))
    return write.write_site(store, output, site_options, jobs, progress or (lambda _: None))
