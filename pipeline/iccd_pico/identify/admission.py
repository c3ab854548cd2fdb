"""Admission gives each record its type and UID, or says why it can have none."""

import difflib
import hashlib
import marshal
import re
from collections.abc import Iterable, Iterator
from typing import Any

from iccd_pico.identify import published
from iccd_pico.identify.job import Job
from iccd_pico.identify.profiles import published_profile, written_profiles
from iccd_pico.model.caching import cached
from iccd_pico.model.finding import VIOLATION, WARNING, Finding, place, with_value
from iccd_pico.model.identity import make_level, make_nct, mother_of, uid_by_key, uid_from
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.options import Options
from iccd_pico.model.profile import VALID, stated_profile
from iccd_pico.model.record import MULTIMEDIA, Group, Notice, Published, Record, Rejected, Skipped, values_in
from iccd_pico.model.regions import region_code
from iccd_pico.model.terms import DCTERMS, ICCD
from iccd_pico.tables.meaning import usual_meaning
from iccd_pico.tables.registry import Registry

_NOT_CATALOGUE = {
    **dict.fromkeys(("AUT", "BIB", "DSC", "RCG"), Text("authority record", "scheda di authority file")),
    **dict.fromkeys(("CF", "CG"), Text("container record", "scheda di contenitore")),
    **dict.fromkeys(("MODI", "MINV", "MIDF", "MOSI", "MOPR"), Text("module, with no NCT", "modulo, senza NCT")),
    **dict.fromkeys(("IMR", "IMV", "VID", "AUD", "DOC"), MULTIMEDIA),
}
_NO_TYPE = Message(
    "type-missing",
    "TSK (Tipo scheda) is missing",
    "Manca TSK (Tipo scheda)",
    Text("Fill it in, or give --type", "Compilarlo, o usare --type"),
)
_NO_NCT = Message(
    "nct-unusable",
    "NCT (Codice univoco) is missing or unusable: it needs one NCTR of up to 2 digits, one NCTN of up to 8 "
    "that is not 0, and at most 2 letters in NCTS",
    "NCT (Codice univoco) manca o non è utilizzabile: servono un NCTR fino a 2 cifre, un NCTN fino a 8 "
    "diverso da 0 e al massimo 2 lettere in NCTS",
    Text("For objects that have no NCT, give --key", "Per i beni senza NCT usare --key"),
)
_NO_KEY = Message(
    "key-missing",
    "The row has nothing in its key column, so it cannot be told from others",
    "La riga non ha nulla nella colonna chiave, quindi non si distingue dalle altre",
)
_NO_REGION = Message(
    "region-missing",
    "NCTR (Codice regione) is missing",
    "Manca NCTR (Codice regione)",
    Text("Fill it in, or give --region", "Compilarlo, o usare --region"),
)
_BAD_LEVEL = Message(
    "level-unusable",
    "RVEL (Livello) is no level such as 0, 3 or 1.2, so the record has no UID. In a spreadsheet, keep RVEL as text",
    "RVEL (Livello) non è un livello come 0, 3 o 1.2, quindi la scheda non ha UID. In un foglio, tenerlo come testo",
)
_MARKED = Message(
    "restricted-input",
    "The record was written for internal use, and may hold private addresses. Convert the original records again",
    "La scheda è stata scritta per uso interno e può contenere indirizzi privati. Riconvertire le schede originali",
    Text("For internal use only, give --include-restricted", "Solo per uso interno, dare --include-restricted"),
)
_NO_LEVEL = Message(
    "level-in-words",
    "RVEL (Livello) should be a number such as 0, 3 or 1.2, and counts as none",
    "RVEL (Livello) dovrebbe essere un numero come 0, 3 o 1.2, ed è considerato assente",
)
_UNSUPPORTED = Message(
    "type-unsupported", "The record's type or version is not supported", "Tipo o versione della scheda non supportati"
)
_NOT_WITHHELD = Text(
    "PICO and RDF input counts as already published: --withhold does not apply to it",
    "PICO e RDF in ingresso sono considerati già pubblicati: --withhold non vi si applica",
)
_VERSION = re.compile(r"[vV]?\.? ?0?([0-9]{1,2})(?:[.,]([0-9]{1,2}))?(?![0-9])")


class Admission:
    """This looks at each record by itself, so any worker can do it. The ledger then settles who gets a UID."""

    def __init__(self, registry: Registry, options: Options) -> None:
        self._registry = registry
        self._options = options
        self._region = region_code(str(options.region or ""))

    def admit(self, record: Record | Published) -> Iterator[Job | Rejected | Skipped | Notice]:
        if isinstance(record, Published) and self._options.withhold:
            yield Notice(_NOT_WITHHELD)
        item = self._iccd(record) if isinstance(record, Record) else self._pico(record)
        if isinstance(item, Job) and self._options.assume_profile:
            item = item._replace(assumed_profile=self._options.assume_profile)
        if isinstance(item, Job) and isinstance(record, Record):
            is_assumed = record.is_version_assumed or not record.version
            is_assumed &= not record.is_of_a_list
            yield from map(Notice, _notices(item.type, item.source.version, is_assumed, self._registry))
            yield from (Notice(repair, place(record.file, record.line)) for repair in record.repairs)
        if isinstance(item, Job) and record.findings:
            from_reading = [each._replace(uid=item.uid) for each in record.findings]
            item = item._replace(findings=(*from_reading, *item.findings))
        yield item._replace(record=record) if isinstance(item, Rejected) else item

    def _pico(self, record: Published) -> Job | Rejected | Skipped:
        uid, type_ = published.uid_of(record), published.type_of(record, self._registry)
        profile = published_profile(record, self._registry.profile_codes)
        if record.is_restricted and not self._options.include_restricted:
            finding = Finding(VIOLATION, _MARKED, _MARKED, record.file, record.line, uid, is_about_privacy=True)
            return Rejected(finding, profile, is_profile_clear=True)
        has_parts = any(e.name == DCTERMS.hasPart and e.scheme == ICCD.UID for e in record.elements)
        in_a_family = mother_of(uid) or has_parts or record.level == "0"
        level = uid.partition("-")[2] if in_a_family else ""
        digest, size = _fingerprint((e.name, e.scheme, e.lang, e.text) for e in record.elements)
        # PICO with no identifier is still validated, and can be kept, under a name made from its content.
        job = Job.of(uid or f"unidentified_{digest.hex()}", type_, level, record, size, digest)
        return job._replace(profile=profile)

    def _iccd(self, record: Record) -> Job | Rejected | Skipped:
        fields, registry = record.fields, self._registry
        codes = values_in(fields, "CD")
        type_ = registry.spelled(codes["TSK"][0] if "TSK" in codes else self._options.type or "")
        if type_ not in registry.types and type_ in _NOT_CATALOGUE:
            return Skipped(_NOT_CATALOGUE[type_])
        read_codes = (path.rpartition("/")[2] for path, _, _ in record.values)
        version = _version(record.version) or registry.likely_version(type_, read_codes)
        mapping = registry.table(type_, version)
        parts = {code: "/".join(codes.get(code, ())) for code in ("NCTR", "NCTN", "NCTS")}
        parts["NCTR"] = parts["NCTR"] or self._region
        rvel = "/".join(values_in(fields, "RV").get("RVEL", ())) if "RV" in fields else ""
        nct, level, uid = make_nct(*parts.values()), make_level(rvel), uid_from(parts | {"RVEL": rvel})
        key = record.row.key if record.row and not parts["NCTN"] else None
        if key is not None:
            rvel, level, uid = "", "", key and uid_by_key(self._options.source, key)
        profiles = written_profiles(record, mapping.meaning if mapping else usual_meaning(), registry.profile_codes)
        is_clear = all(each in VALID for each in profiles)

        def finding(severity: str, kind: Message, field: str, value: str = "", message: Text | None = None) -> Finding:
            message = message or with_value(kind, value)
            return Finding(severity, kind, message, record.file, record.line, uid, field, value)

        def rejected(kind: Message, field: str, value: str = "", message: Text | None = None) -> Rejected:
            return Rejected(finding(VIOLATION, kind, field, value, message), stated_profile(profiles), is_clear)

        if not type_:
            return rejected(_NO_TYPE, "TSK")
        if mapping is None:
            name = (f"{type_} {version}" if type_ in registry.types else type_)[:40]
            return rejected(_UNSUPPORTED, "TSK", name, _unsupported(name, type_, registry))
        if parts["NCTN"] and not parts["NCTR"] and not nct:
            return rejected(_NO_REGION, "NCTR")
        if key == "":
            return rejected(_NO_KEY, "")
        if not (nct or key):
            return rejected(_NO_NCT, "NCT", " ".join(parts.values()).strip())
        if not uid:
            return rejected(_BAD_LEVEL, "RVEL", rvel)
        warnings = (finding(WARNING, _NO_LEVEL, "RVEL", rvel),) if rvel and not level else ()
        record = record._replace(fields=_with_identity(fields, type_, nct), version=version)
        digest, size = _fingerprint(record.fields.items())
        job = Job.of(uid, type_, level, record, size, digest)
        return job._replace(profile=stated_profile(profiles), is_profile_clear=is_clear, findings=warnings)


def _fingerprint(parts: Iterable[tuple[Any, ...]]) -> tuple[bytes, int]:
    """Return the digest and rough size of a record's paragraphs or elements, whatever their order."""
    content = marshal.dumps(sorted(parts), 2)  # version 2 depends on the values alone
    return hashlib.sha256(content).digest()[:12], len(content)


@cached
def _version(written: str) -> str:
    """Read a version: `3.00_ICCD0`, `3.0` and `3` are all 3.00. What is no version stays as it is, and is refused."""
    number = _VERSION.match(written)
    return f"{number[1]}.{(number[2] or '').ljust(2, '0')}" if number else written


def _unsupported(name: str, type_: str, registry: Registry) -> Text:
    known = ", ".join(f"{type_} {version}" for version in registry.versions(type_)) or ", ".join(sorted(registry.types))
    near = [] if type_ in registry.types else difflib.get_close_matches(type_[:8], registry.types, 3, cutoff=0.65)
    en, it = (f" Did you mean {' or '.join(near)}?", f" Forse si intende {' o '.join(near)}?") if near else ("", "")
    return Message(
        _UNSUPPORTED.code,
        f"{name} records are not supported.{en} Supported: {known}",
        f"Le schede {name} non sono supportate.{it} Supportate: {known}",
        Text("--mapping adds others", "--mapping ne aggiunge altre"),
    )


@cached
def _notices(type_: str, version: str, is_assumed: bool, registry: Registry) -> list[Text]:
    table = registry.table(type_, version)
    assert table
    if not table.has_schema:
        en = f"{type_} {version} has no schema, so it took its family's core mapping and strictest visibility levels"
        it = f"{type_} {version} non ha schema: valgono la mappatura di base e la visibilità più restrittiva"
    elif is_assumed and table.core and len(registry.versions(type_)) > 1:
        en = f"{type_} records that state no version were read as {version}, which fits their fields best"
        it = f"Le schede {type_} senza versione sono state lette come {version}, la più adatta ai loro campi"
    elif version != table.version:
        en = f"Records of version {version} were mapped by the {table.version} table"
        it = f"Le schede della versione {version} sono state mappate con la tabella {table.version}"
    else:
        return []
    return [Text(en, it)]


def _with_identity(fields: Group, type_: str, nct: str) -> Group:
    """Return the same fields, with TSK and NCT in their standard spelling."""
    parts: Group = {"NCTR": [nct[:2]], "NCTN": [nct[2:10]]}
    if nct[10:]:
        parts["NCTS"] = [nct[10:]]
    written = next((paragraph for paragraph in fields.get("CD", ()) if not isinstance(paragraph, str)), {})
    others: Group = {code: values for code, values in written.items() if code not in parts} | {"TSK": [type_]}
    if nct:
        others["NCT"] = [parts]
    else:
        others.pop("NCT", None)
    return fields | {"CD": [others]}
