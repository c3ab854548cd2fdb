"""These checks find what a record publishes although its profile forbids it. No finding here quotes a value."""

import re
from collections.abc import Iterable, Iterator

from iccd_pico.identify.job import Job
from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import Description, Statement
from iccd_pico.model.finding import WARNING, Finding
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.record import Record
from iccd_pico.model.terms import DC, DCTERMS, GEO
from iccd_pico.model.work import Wording, Work
from iccd_pico.tables.mapping import Mapping

_ECHO = Message(
    "withheld-echo",
    "A withheld address, building or owner also stands in text that is published",
    "Un indirizzo, edificio o proprietario omesso compare anche in un testo pubblicato",
)
_SHOWN = Message(
    "forbidden-shown",
    "The record shows a field that its own access profile (ADSP) forbids",
    "La scheda mostra un campo che il suo stesso profilo di accesso (ADSP) vieta",
)
_FREE_TEXT = (DC.title, DCTERMS.alternative, DC.subject, DC.description)
_FREE_WORDING = ("object_qualifier", "designation", "proper_title", "subject", "description", "part")
_ABBREVIATIONS = {
    "v": "via", "vle": "viale", "p": "piazza", "pza": "piazza", "pzza": "piazza", "cso": "corso", "lgo": "largo",
    "pal": "palazzo", "loc": "localita", "san": "s", "sant": "s", "santa": "s", "santo": "s", "st": "s",
}  # fmt: skip
_FILLERS = frozenset({
    "n", "nr", "no", "num", "numero", "civico", "snc", "di", "d", "de", "del", "dell", "della", "delle", "dei", "degli",
    "e", "la", "il", "l", "lo", "le",
})  # fmt: skip
# Alone, these point to no place or person.
_COMMON = frozenset({
    "via", "piazza", "casa", "abitazione", "appartamento", "villa", "palazzo", "chiesa", "cappella", "museo",
    "deposito", "collezione", "raccolta", "edificio", "privato", "privata", "privati", "proprieta", "persona", "fisica",
    "famiglia", "comune", "stato", "parrocchia", "parrocchiale", "non", "rilevato",
})  # fmt: skip
_SPLIT_ABBREVIATION = re.compile(r"\b([vpcl])-(le|z?za|so|go)\b")
_NUMBER = re.compile(r"[0-9]+[a-z]?|[a-z]")


def echoes(job: Job, record: Record, revealing: frozenset[str], texts: Iterable[tuple[str, str]]) -> Iterator[Finding]:
    """Look for the withheld values of the codes in `revealing` in `texts`, each a published text with its field."""
    withheld = [
        (code, text, line) for path, text, line in record.values if (code := path.rpartition("/")[2]) in revealing
    ]
    published = [(field, _words(text)) for field, text in texts] if withheld else []
    found = {
        (code, field): line
        for code, text, line in withheld
        for name in _names(text)
        for field, words in published
        if _holds(words, name)
    }
    for (code, field), line in found.items():
        message = Text(
            f"{code} is withheld, but its value also stands in {field}, which is published. Reword {field}",
            f"{code} è omesso, ma il suo valore compare anche in {field}, che è pubblicato. Riformulare {field}",
        )
        yield Finding(WARNING, _ECHO, message, record.file, line, job.uid, field, is_about_privacy=True)


def without_echoes(job: Job, record: Record, revealing: frozenset[str], work: Work) -> tuple[Work, list[Finding]]:
    """Leave out each inscription and note that holds a withheld value, since nobody asked for them to be published."""
    findings, echoing = [], set()
    for path, text, line in record.values:
        code = path.rpartition("/")[2]
        if text in (*work.inscriptions, *work.notes) and any(echoes(job, record, revealing, [(code, text)])):
            message = Text(
                f"{code} holds a value that is withheld, so it is left out of the graph. Reword {code}",
                f"{code} contiene un valore omesso, quindi è escluso dal grafo. Riformulare {code}",
            )
            findings.append(Finding(WARNING, _ECHO, message, record.file, line, job.uid, code, is_about_privacy=True))
            echoing.add(text)
    inscriptions, notes = (
        tuple(each for each in texts if each not in echoing) for texts in (work.inscriptions, work.notes)
    )
    return work._replace(inscriptions=inscriptions, notes=notes), findings


def wording_without_echoes(job: Job, record: Record, revealing: frozenset[str], wording: Wording) -> Wording:
    """Leave out the free texts that hold a withheld value. Those that are in the PICO too are reported there."""
    free = {name: getattr(wording, name) for name in _FREE_WORDING}
    texts = [(text, text) for each in free.values() for text in each]
    echoing = {each.field for each in echoes(job, record, revealing, texts)}
    return wording._replace(**{name: tuple(t for t in each if t not in echoing) for name, each in free.items()})


def free_texts(description: Description) -> Iterator[tuple[str, str]]:
    for statement in description.statements:
        if statement.element in _FREE_TEXT:
            yield from statement.fields
    yield from description.group_fields


def _words(text: str) -> list[str]:
    words = _SPLIT_ABBREVIATION.sub(r"\1\2", slug(text)).split("-")
    return [_ABBREVIATIONS.get(word, word) for word in words if word not in _FILLERS]


def _names(value: str) -> Iterator[list[str]]:
    """Return the words that would give it away, of the whole and of each part. A street does so without its number."""
    for at, part in enumerate([value, *re.split(r"[,;/(]| - ", value)[:10]]):
        name = [word for word in _words(part) if word == "s" or not _NUMBER.fullmatch(word)]
        if len(name) >= (2 if at else 1) and len("".join(name)) > 3 and not _COMMON.issuperset(name):
            yield name


def _holds(words: list[str], name: list[str]) -> bool:
    """Tell whether the text holds the words in any order, since "Rossi, Mario" is "Mario Rossi"."""
    if not set(name).issubset(words):
        return False
    words = [word for word in words if word == "s" or not _NUMBER.fullmatch(word)]
    return any(sorted(words[at : at + len(name)]) == sorted(name) for at, word in enumerate(words) if word in name)


def forbidden_but_shown(
    job: Job, record: Description, mapping: Mapping, forbidden: frozenset[str]
) -> Iterator[Finding]:
    """Find the fields that PICO or RDF from others shows although its profile forbids them."""
    codes = [code for statement in record.statements for code in _sources(statement, mapping) if code in forbidden]
    codes += [code for code, _ in record.group_fields if code in forbidden]
    codes += [link.predicate for link in record.links if link.predicate == GEO.lat]
    for code in dict.fromkeys(codes):
        message = Text(
            f"{code} is published, but the record's own profile (ADSP={job.profile}) forbids it",
            f"{code} è pubblicato, ma il profilo della scheda stessa (ADSP={job.profile}) lo vieta",
        )
        yield Finding(WARNING, _SHOWN, message, job.source.file, job.source.line, job.uid, code, is_about_privacy=True)


def _sources(statement: Statement, mapping: Mapping) -> Iterator[str]:
    """Return the fields behind a statement. An address has labels of its own, each standing for a field."""
    labels = {label: codes[0] for row in mapping.rows if row.scheme == statement.scheme for label, codes in row.address}
    return (labels.get(code, code) for code, _ in statement.fields)
