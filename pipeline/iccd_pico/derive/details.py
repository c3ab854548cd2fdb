"""The statements that no typed field of the Work stands for are kept in it as readable texts and addresses."""

import re
from collections.abc import Iterator, Sequence

from iccd_pico.derive.facts import HEADINGS, TYPED_ELEMENTS, Parts
from iccd_pico.model.caching import cached
from iccd_pico.model.description import IRI, TEXT, Statement
from iccd_pico.model.names import is_web_address, local_name
from iccd_pico.model.terms import DC, DCTERMS, PICO
from iccd_pico.model.work import CONDITION, Addresses, Detail
from iccd_pico.tables.meaning import Meaning

_FILE_CODE = re.compile(
    r"(fotografia|documento grafico|documento multimediale|video|registrazione) \S"
)  # in plain PICO
_CONDITION = "stato di conservazione"


def details_of(
    statements: Sequence[Statement], meaning: Meaning, is_plain: bool, citations: list[Parts]
) -> Iterator[Detail]:
    for each in statements:
        element, heading = each.element, each.value.partition(": ")[0]
        is_typed = element in TYPED_ELEMENTS or (is_plain and (heading in HEADINGS or element == DC.date))
        if each.kind != TEXT or not each.value or is_typed or repeats_the_location(each, statements):
            continue
        if element == DCTERMS.isReferencedBy and (_FILE_CODE.match(each.value) or _only_compares(each, citations)):
            continue
        if not _is_bookkeeping(each.scheme, each.fields[0][0] if each.fields else "", meaning):
            yield Detail(CONDITION if heading == _CONDITION else element, each.value, each.lang)


def is_comparison(citation: Parts) -> bool:
    return "confronto" in citation.get("kind", "").lower()


def _only_compares(statement: Statement, citations: list[Parts]) -> bool:
    """Tell whether a statement comes from works of comparison alone, which do not speak of the object."""
    said = {value for _, value in statement.fields}
    sources = [each for each in citations if said and said <= set(each.values())]
    return bool(sources) and all(map(is_comparison, sources))


@cached
def _is_bookkeeping(scheme: str, code: str, meaning: Meaning) -> bool:
    starts = tuple(meaning.bookkeeping.split())
    return code.startswith(starts) or local_name(scheme or ":").startswith(starts)


def repeats_the_location(statement: Statement, statements: Sequence[Statement]) -> bool:
    """Tell whether a statement is a postal address that says nothing new."""
    if statement.scheme != PICO.PostalAddress:
        return False
    said = " ".join(each.text for each in statements if each.element == statement.element and each != statement)
    return bool(statement.fields) and all(value in said for _, value in statement.fields)


def addresses_of(statements: Sequence[Statement]) -> Addresses:
    urls = [each for each in statements if each.kind == IRI and is_web_address(each.value)]
    return Addresses(
        next((each.value for each in urls if each.element == PICO.preview), ""),
        next((each.value for each in urls if ("title", "visualizza immagine") in each.fields), ""),
        next((each.value for each in urls if ("title", "consulta la scheda esterna") in each.fields), ""),
    )
