"""A query that cannot be run, or cannot be answered from this store, is told why in a sentence."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from pyoxigraph import QueryBoolean

from iccd_pico.cells.sizes import DIMENSIONS
from iccd_pico.model.messages import Text
from iccd_pico.model.names import iri_of
from iccd_pico.model.terms import IP
from iccd_pico.store.query import sparql_text
from iccd_pico.tables.terms import defined, no_such_term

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


def notice_for(query: str, run: Callable[[str], Any]) -> Text | None:
    """Say what an answer lacks: a term that does not exist or that no record has, a language tag, or a unit.

    The query has all its prefixes, and `run` puts a query to the store.
    """
    used = [name for name in sparql_text.names_in(query) if name.startswith(("ip:", "field:"))][:_MOST_TERMS]
    absent = [
        name for name in used if not run("ASK {{ {{ ?s <{0}> ?o }} UNION {{ ?s a <{0}> }} }}".format(iri_of(name)))
    ]
    sentences = [no_such_term(name) for name in absent if name not in defined()]
    reasons = [*_lacking(absent)] or [*_other_languages(query, run)]
    if reasons and not sentences and is_empty(run(query)):
        sentences = reasons
    sentences += _unjudged([name for name in used if name.removeprefix("ip:") in DIMENSIONS.values()], run)
    if _ARCO in query and not run(f"ASK {{ ?s <{_ARCO}arco-lite/uniqueIdentifier> ?o }}"):
        sentences.append(_WITHOUT_ARCO)
    return Text(*map(". ".join, zip(*sentences, strict=True))) if sentences else None


def _other_languages(query: str, run: Callable[[str], Any]) -> Iterator[Text]:
    """Name each text that the store has after that property only with a language tag, or only without one."""
    for predicate, text, tag in sparql_text.texts_asked(query)[:_MOST_TERMS]:
        given, other = text + tag, text if tag else text + "@it"
        if run(f"ASK {{ ?s <{predicate}> {other} }}") and not run(f"ASK {{ ?s <{predicate}> {given} }}"):
            yield Text(
                f"The store has {other}, and not {given}: a language tag is part of the text",
                f"L'archivio ha {other}, e non {given}: l'indicazione della lingua fa parte del testo",
            )


def _unjudged(sizes: list[str], run: Callable[[str], Any]) -> Iterator[Text]:
    named = " UNION ".join(f"{{ ?record <{iri_of(IP.withoutUnit)}> <{iri_of(name)}> }}" for name in sizes)
    for row in run(f"SELECT (COUNT(DISTINCT ?record) AS ?n) {{ {named} }}") if sizes else ():
        if count := int(row[0].value):
            yield Text(
                f"Records that could not be judged, since they give that size with no unit: {count}",
                f"Schede non valutate, perché danno quella misura senza unità: {count}",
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
