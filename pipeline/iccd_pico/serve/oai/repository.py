"""OAI-PMH 2.0 is answered from the store's index."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple
from urllib.parse import urlsplit
from xml.sax.saxutils import quoteattr

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import Text
from iccd_pico.model.names import OAI, XSI, is_iri
from iccd_pico.pages.site import Site
from iccd_pico.serve.oai.request import OaiError, Position, bad_token, checked, position_of
from iccd_pico.serve.requests import arguments_of
from iccd_pico.serve.responses import root_of
from iccd_pico.store.embedded import listing
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.store.embedded.listing import Listed
from iccd_pico.write.records.format import Format
from iccd_pico.write.records.formats import FORMATS
from iccd_pico.write.records.pico_xml import DECLARATION, escape

_MOST_PASSED_OVER = 2000  # for one page of a format that cannot take every record
_SETS = {
    "type": Text("By record type", "Per tipo di scheda"),
    "region": Text("By region", "Per regione"),
    "source": Text("By source", "Per fonte"),
}


class _Row(NamedTuple):
    listed: Listed
    metadata: str = ""


async def endpoint(site: Site, request: Request) -> Response:
    url = root_of(site, request) + "oai"
    arguments = await arguments_of(request)

    def answer() -> str:
        with site.catalogue() as catalogue:
            return _Repository(site, catalogue, url).answer(arguments)

    return Response(await run_in_threadpool(answer), media_type="text/xml")


def _tag(name: str, text: str) -> str:
    return f"<{name}>{escape(text)}</{name}>"


class _Repository:
    def __init__(self, site: Site, catalogue: Catalogue, url: str) -> None:
        self._site = site
        self._catalogue = catalogue
        self._index = catalogue.index
        # A harvester comes back with this as `from`, so it is never later than a change that the answer may lack.
        self._response_date = catalogue.complete_until
        # From the base, which a store never changes, so that harvesters always see the same identifiers.
        self._prefix = f"oai:{re.sub(r'[^a-z0-9.-]', '-', urlsplit(catalogue.base).hostname or 'iccd-pico')}:"
        self._url = url
        self._context = site.context(catalogue)
        self._offered = {name: each for name, each in FORMATS.items() if each.oai and each.is_possible(self._context)}

    def answer(self, given: list[tuple[str, str]]) -> str:
        arguments: dict[str, str] = {}  # the protocol echoes them only when they are well formed
        try:
            arguments = checked(given)
            verb = arguments["verb"]
            content = f"<{verb}>\n{self._content(verb, arguments)}</{verb}>"
        except OaiError as error:
            content = f'<error code="{error.code}">{escape(str(error))}</error>'
        echoed = "".join(
            f" {name}={quoteattr(clean(value))}"
            for name, value in arguments.items()
            if name != "identifier" or is_iri(value)
        )
        return (
            f'{DECLARATION}<OAI-PMH xmlns="{OAI}" xmlns:xsi="{XSI}" xsi:schemaLocation="{OAI} {OAI}OAI-PMH.xsd">\n'
            f"{_tag('responseDate', self._response_date)}\n"
            f"<request{echoed}>{escape(self._url)}</request>\n{content}\n</OAI-PMH>\n"
        )

    def _content(self, verb: str, arguments: dict[str, str]) -> str:
        if verb == "Identify":
            return self._identify()
        if verb == "ListMetadataFormats":
            return self._formats(arguments.get("identifier"))
        if verb == "ListSets":
            if "resumptionToken" in arguments:
                raise bad_token()  # the sets always fit one page
            return self._sets()
        if verb == "GetRecord":
            return self._get_record(self._row(arguments["identifier"]), self._format(arguments["metadataPrefix"]))
        return self._page(
            position_of(arguments, self._catalogue.generation.number), with_metadata=verb == "ListRecords"
        )

    def _identify(self) -> str:
        facts = {
            "repositoryName": clean(self._site.options.repository_name),
            "baseURL": self._url,
            "protocolVersion": "2.0",
            "adminEmail": clean(self._site.options.admin_email),
            "earliestDatestamp": listing.earliest_datestamp(self._index) or self._response_date,
            "deletedRecord": "persistent",
            "granularity": "YYYY-MM-DDThh:mm:ssZ",
        }
        return "".join(_tag(name, text) + "\n" for name, text in facts.items())

    def _formats(self, identifier: str | None) -> str:
        row = self._row(identifier) if identifier else None
        if row and row.listed.is_removed:
            raise OaiError("noMetadataFormats", "The record was removed.")
        return "".join(
            f"<metadataFormat>{_tag('metadataPrefix', prefix)}{_tag('schema', format_.oai.schema)}"
            f"{_tag('metadataNamespace', format_.oai.namespace)}</metadataFormat>\n"
            for prefix, format_ in self._offered.items()
            if format_.oai and (row is None or self._written([row], format_)[0].metadata)
        )

    def _format(self, prefix: str) -> Format:
        if prefix not in self._offered:
            raise OaiError("cannotDisseminateFormat", f"The formats are: {', '.join(self._offered)}.")
        return self._offered[prefix]

    def _written(self, rows: list[_Row], format_: Format) -> list[_Row]:
        held = {row.listed.uid: record for row in rows if (record := self._index.get(row.listed.uid))}
        written = format_.write([Rendered(each, self._catalogue.base) for each in held.values()], self._context)
        texts = dict(zip(held, map(bytes.decode, written.pieces), strict=True))
        return [row._replace(metadata=texts.get(row.listed.uid, "")) for row in rows]

    def _get_record(self, row: _Row, format_: Format) -> str:
        (row,) = self._written([row], format_)
        if not (row.metadata or row.listed.is_removed):
            raise OaiError("cannotDisseminateFormat", "This record lacks something that the format requires.")
        return self._record(row)

    def _sets(self) -> str:
        site, names = self._site, {}
        for kind, name in _SETS.items():
            for key in listing.set_keys(self._index, kind):
                names[kind] = name.say(site.options.lang)
                names[f"{kind}:{key}"] = site.term_name(kind, key, key, site.options.lang)
        if not names:
            raise OaiError("noSetHierarchy", "The repository has no sets, since it has no records.")
        return "".join(f"<set>{_tag('setSpec', spec)}{_tag('setName', name)}</set>\n" for spec, name in names.items())

    def _row(self, identifier: str) -> _Row:
        uid = identifier.removeprefix(self._prefix)
        row = listing.listed(self._index, uid)
        if row is None or uid == identifier:
            raise OaiError("idDoesNotExist", f"No such record. Identifiers read {self._prefix}UID.")
        return _Row(row)

    def _page(self, position: Position, with_metadata: bool) -> str:
        format_ = self._format(position.prefix)
        if missed := self._index.first_change_after(position.generation):  # by the list's earlier pages
            self._response_date = min(self._response_date, missed)
        selection = listing.Selection(position.set, position.start, position.end, position.after)
        rows = map(_Row, selection.rows(self._index))
        size = self._site.options.page_size
        listed = list(islice(self._fit_for(format_, rows, position) if format_.needs_publisher else rows, size + 1))
        if not listed:
            raise OaiError("noRecordsMatch", "No record matches from, until and set.")
        listed, has_more = listed[:size], len(listed) > size
        if with_metadata and not format_.needs_publisher:
            listed = self._written(listed, format_)
        items = [self._record(row) if with_metadata else self._header(row.listed) + "\n" for row in listed]
        if has_more or position.cursor:
            sent = position.cursor + len(listed)
            total = position.size or selection.size(self._index)
            total = max(total, sent + 1) if has_more else sent  # the store may have been updated in between
            token = position._replace(after=listed[-1].listed.id, cursor=sent, size=total).token if has_more else ""
            stated = "" if format_.needs_publisher else f'completeListSize="{total}" '
            items.append(f'<resumptionToken {stated}cursor="{position.cursor}">{token}</resumptionToken>\n')
        return "".join(items)

    def _fit_for(self, format_: Format, rows: Iterator[_Row], position: Position) -> Iterator[_Row]:
        """Yield the rows that the format can take. To one who asks for changes, the others count as deleted.

        Unfit records are also listed that way once very many were passed over, so that a page comes in time.
        """
        passed_over = 0
        while some := list(islice(rows, self._site.options.page_size + 1)):
            for row in self._written(some, format_):
                if row.metadata or row.listed.is_removed or position.start or passed_over == _MOST_PASSED_OVER:
                    yield row._replace(listed=row.listed._replace(is_removed=not row.metadata))
                else:
                    passed_over += 1

    def _header(self, row: Listed) -> str:
        sets = "".join(
            _tag("setSpec", f"{kind}:{key}")
            for kind, key in zip(_SETS, (row.type, row.region, row.source), strict=True)
            if key
        )
        status = ' status="deleted"' if row.is_removed else ""
        identifier = _tag("identifier", self._prefix + row.uid)
        return f"<header{status}>{identifier}{_tag('datestamp', row.changed)}{sets}</header>"

    def _record(self, row: _Row) -> str:
        metadata = row.metadata and f"\n<metadata>\n{row.metadata}</metadata>"
        return f"<record>{self._header(row.listed)}{metadata}</record>\n"
