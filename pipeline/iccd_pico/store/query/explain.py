"""A query that cannot be run, or cannot be answered from this store, is told why in a sentence."""

import difflib
import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import pyoxigraph
from pyoxigraph import QueryBoolean, RdfFormat

from iccd_pico.model.messages import Text
from iccd_pico.model.names import PREFIXES, iri_of
from iccd_pico.model.terms import IP
from iccd_pico.store.query import sparql_text
from iccd_pico.system import resources

_MOST_TERMS = 30
_OF_ALL_FIELDS = Text("Load the records with --all-fields", "Caricare le schede con --all-fields")
_OF_MOST_FIELDS = Text(
    "Most ICCD fields are in the graph only after a load with --all-fields, and some are never published",
    "Quasi tutti i campi ICCD sono nel grafo solo dopo un load con --all-fields, e alcuni non sono mai pubblicati",
)
_OF_OPEN_RECORDS = Text(
    "Only records of access profile 1 give it, and not those that an earlier release loaded",
    "Lo danno solo le schede con profilo di accesso 1, e non quelle caricate da una versione precedente",
)
_OF_ANY_TERM = Text(
    "The records do not say it, or their profile withholds it, or an earlier release loaded them",
    "Le schede non lo dicono, o il loro profilo lo omette, o le ha caricate una versione precedente",
)
_ARCO = "https://w3id.org/arco/ontology/"
_WITHOUT_ARCO = Text(
    "This store has nothing in ArCo's terms. Load the records with --arco",
    "Questo archivio non ha nulla nei termini di ArCo. Caricare le schede con --arco",
)
_REASONS = {
    IP.group: _OF_ALL_FIELDS,
    IP.subgroup: _OF_ALL_FIELDS,
    IP.inscription: _OF_OPEN_RECORDS,
    IP.note: _OF_OPEN_RECORDS,
    IP.imageCount: Text("Load the records with --images", "Caricare le schede con --images"),
}


def missing_terms(query: str, run: Callable[[str], Any]) -> Text | None:
    """Name the terms of ours that do not exist, and if the answer is empty, those that no record here has.

    The query has all its prefixes, and `run` puts a query to the store.
    """
    used = [name for name in sparql_text.names_in(query) if name.startswith(("ip:", "field:"))][:_MOST_TERMS]
    absent = [
        name for name in used if not run("ASK {{ {{ ?s <{0}> ?o }} UNION {{ ?s a <{0}> }} }}".format(iri_of(name)))
    ]
    sentences = [_unknown(name) for name in absent if name not in _vocabulary()]
    if absent and not sentences and is_empty(run(query)):
        sentences = list(_lacking(absent))
    if _ARCO in query and not run(f"ASK {{ ?s <{_ARCO}arco-lite/uniqueIdentifier> ?o }}"):
        sentences.append(_WITHOUT_ARCO)
    return Text(*map(". ".join, zip(*sentences, strict=True))) if sentences else None


def _unknown(name: str) -> Text:
    by_local_name = {known.partition(":")[2].lower(): known for known in sorted(_vocabulary())}
    alike = {known.lower(): known for known in sorted(_vocabulary()) if known[:2] == name[:2]}
    close = difflib.get_close_matches(name.lower(), alike, 1, 0)
    nearest = by_local_name.get(name.partition(":")[2].lower()) or alike[close[0]]
    return Text(
        f"There is no term {name}; the nearest is {nearest}", f"Il termine {name} non esiste; il più simile è {nearest}"
    )


def _lacking(names: list[str]) -> Iterator[Text]:
    by_reason: dict[Text, list[str]] = {}
    for name in names:
        reason = _OF_MOST_FIELDS if name.startswith("field:") else _REASONS.get(name, _OF_ANY_TERM)
        by_reason.setdefault(reason, []).append(name)
    if _OF_ALL_FIELDS in by_reason:
        by_reason[_OF_ALL_FIELDS] += by_reason.pop(_OF_MOST_FIELDS, [])
    for reason, lacking in by_reason.items():
        listed = ", ".join(lacking)
        yield Text(
            f"No record in this store has {listed}. {reason.en}",
            f"Nessuna scheda di questo archivio ha {listed}. {reason.it}",
        )


def is_empty(result: Any) -> bool:
    """Tell whether an answer is false, has no row, or is a count of nothing."""
    if isinstance(result, QueryBoolean):
        return not result
    first = next(result, None)
    return first is None or all(term is None or getattr(term, "value", "") == "0" for term in first)


@cache
def _vocabulary() -> frozenset[str]:
    subjects = {
        str(quad.subject) for file in resources.vocabulary() for quad in pyoxigraph.parse(file, RdfFormat.TURTLE)
    }
    return frozenset(
        f"{prefix}:{subject[len(PREFIXES[prefix]) + 1 : -1]}"
        for prefix in ("ip", "field")
        for subject in subjects
        if subject.startswith("<" + PREFIXES[prefix])
    )


def why_not_run(error: Exception, query: str, prefixes: dict[str, str], base: str) -> Text:
    """Explain an engine's error. `query` is as the user wrote it, so that lines and columns are the user's."""
    cause = " ".join(str(error).split())[:300]
    fault = sparql_text.syntax_fault(query, prefixes, base) if isinstance(error, SyntaxError) else None
    if fault is None:
        return Text(f"The query cannot be run: {cause}", f"La query non può essere eseguita: {cause}")
    offset, word, message = fault
    line, column = query.count("\n", 0, offset) + 1, offset - query.rfind("\n", 0, offset)
    if "Prefix not found" in message and (prefix := re.search(r"[\w-]*:", word)):
        why = Text(f"the prefix {prefix[0]} is not declared", f"il prefisso {prefix[0]} non è dichiarato")
    elif "variable that is unbound" in message:
        why = Text(
            "a variable after SELECT must be in GROUP BY, or inside a function such as COUNT",
            "una variabile dopo SELECT deve stare in GROUP BY, o dentro una funzione come COUNT",
        )
    elif word:
        why = Text(f"'{word[:40]}' is not expected there", f"'{word[:40]}' non è atteso in quel punto")
    else:
        why = Text(
            "it ends too early, or a bracket is not closed", "finisce troppo presto, o una parentesi non è chiusa"
        )
    return Text(
        f"The query has a syntax error at line {line}, column {column}: {why.en}",
        f"La query ha un errore di sintassi alla riga {line}, colonna {column}: {why.it}",
    )
