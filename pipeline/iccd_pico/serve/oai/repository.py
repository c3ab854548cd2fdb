"""OAI-PMH 2.0, answered from the store's index."""

import re
from typing import NamedTuple
from urllib.parse import urlsplit
from xml.sax.saxutils import quoteattr

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import Text
from iccd_pico.model.names import OAI, PREFIXES, XSI, is_iri
from iccd_pico.serve.oai import simple_dc
from iccd_pico.serve.oai.request import OaiError, Position, bad_token, checked, position_of
from iccd_pico.serve.requests import arguments_of
from iccd_pico.serve.site import Site
from iccd_pico.store.catalogue import Catalogue
from iccd_pico.write.records.pico_xml import DECLARATION, SCHEMAS, escape, pico_record

_FORMATS = {"pico": (SCHEMAS + "1.0/pico.xsd", PREFIXES["pico"]), "oai_dc": (simple_dc.SCHEMA, simple_dc.NAMESPACE)}
_SETS = {"type": Text("By record type", "Per tipo di scheda"), "region": Text("By region", "Per regione")}
_ROWS = "SELECT id, uid, type, region, changed, digest IS NULL FROM record"


class _Row(NamedTuple):
    id: int
    uid: str
    type: str
    region: str
    changed: str
    is_removed: bool


async def endpoint(site: Site, request: Request) -> Response:
    url = site.root(request) + "oai"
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
            return self._record(self._row(arguments["identifier"]), _known(arguments["metadataPrefix"]))
        return self._page(
            position_of(arguments, self._catalogue.generation.number), with_metadata=verb == "ListRecords"
        )

    def _identify(self) -> str:
        (earliest,) = self._index.db.execute("SELECT min(changed) FROM record").fetchone()
        facts = {
            "repositoryName": clean(self._site.options.repository_name),
            "baseURL": self._url,
            "protocolVersion": "2.0",
            "adminEmail": clean(self._site.options.admin_email),
            "earliestDatestamp": earliest or self._response_date,
            "deletedRecord": "persistent",
            "granularity": "YYYY-MM-DDThh:mm:ssZ",
        }
        return "".join(_tag(name, text) + "\n" for name, text in facts.items())

    def _formats(self, identifier: str | None) -> str:
        if identifier and self._row(identifier).is_removed:
            raise OaiError("noMetadataFormats", "The record was removed.")
        return "".join(
            f"<metadataFormat>{_tag('metadataPrefix', prefix)}{_tag('schema', schema)}"
            f"{_tag('metadataNamespace', namespace)}</metadataFormat>\n"
            for prefix, (schema, namespace) in _FORMATS.items()
        )

    def _sets(self) -> str:
        site, names = self._site, {}
        for kind, name in _SETS.items():
            for (key,) in self._index.db.execute(f"SELECT DISTINCT {kind} FROM record WHERE {kind} != '' ORDER BY 1"):
                names[kind] = name.say(site.options.lang)
                names[f"{kind}:{key}"] = site.term_name(kind, key, key, site.options.lang)
        if not names:
            raise OaiError("noSetHierarchy", "The repository has no sets, since it has no records.")
        return "".join(f"<set>{_tag('setSpec', spec)}{_tag('setName', name)}</set>\n" for spec, name in names.items())

    def _row(self, identifier: str) -> _Row:
        uid = identifier.removeprefix(self._prefix)
        row = self._index.db.execute(f"{_ROWS} WHERE uid = ?", (uid,)).fetchone()
        if row is None or uid == identifier:
            raise OaiError("idDoesNotExist", f"No such record. Identifiers read {self._prefix}UID.")
        return _Row(*row)

    def _page(self, position: Position, with_metadata: bool) -> str:
        prefix, db, size = _known(position.prefix), self._index.db, self._site.options.page_size
        if missed := self._index.first_change_after(position.generation):  # by the list's earlier pages
            self._response_date = min(self._response_date, missed)
        kind, colon, key = position.set.partition(":")
        in_set = f"{kind} {'=' if colon else '!='} :key" if kind in _SETS else "0" if kind else "1"
        where = f"WHERE id > :after AND changed BETWEEN :start AND :end AND {in_set}"
        values = position._asdict() | {"key": key}
        rows = [_Row(*row) for row in db.execute(f"{_ROWS} {where} ORDER BY id LIMIT {size + 1}", values)]
        if not rows:
            raise OaiError("noRecordsMatch", "No record matches from, until and set.")
        rows, has_more = rows[:size], len(rows) > size
        items = [self._record(row, prefix) if with_metadata else self._header(row) + "\n" for row in rows]
        if has_more or position.cursor:
            sent = position.cursor + len(rows)
            total = position.size or db.execute(f"SELECT count(*) FROM record {where}", values).fetchone()[0]
            total = max(total, sent + 1) if has_more else sent  # the store may have been updated in between
            token = position._replace(after=rows[-1].id, cursor=sent, size=total).token if has_more else ""
            items.append(
                f'<resumptionToken completeListSize="{total}" cursor="{position.cursor}">{token}</resumptionToken>\n'
            )
        return "".join(items)

    def _header(self, row: _Row) -> str:
        sets = "".join(
            _tag("setSpec", f"{kind}:{key}") for kind, key in zip(_SETS, (row.type, row.region), strict=True) if key
        )
        status = ' status="deleted"' if row.is_removed else ""
        identifier = _tag("identifier", self._prefix + row.uid)
        return f"<header{status}>{identifier}{_tag('datestamp', row.changed)}{sets}</header>"

    def _record(self, row: _Row, prefix: str) -> str:
        metadata = ""
        if record := self._index.get(row.uid):
            namespaces = self._catalogue.namespaces
            text = pico_record(record, namespaces).decode() if prefix == "pico" else simple_dc.dc_record(record)
            metadata = f"\n<metadata>\n{text}</metadata>"
        return f"<record>{self._header(row)}{metadata}</record>\n"


def _known(prefix: str) -> str:
    if prefix not in _FORMATS:
        raise OaiError("cannotDisseminateFormat", f"The formats are {' and '.join(_FORMATS)}.")
    return prefix
