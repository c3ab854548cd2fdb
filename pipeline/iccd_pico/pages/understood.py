"""A page of results says how the question was understood, as filters that can be removed."""

from collections.abc import Iterator

from iccd_pico.cells.dates import Span
from iccd_pico.model.messages import Text
from iccd_pico.pages.page import Page
from iccd_pico.store.embedded.question import ALWAYS, BY_AN_AUTHOR, Term, terms_in
from iccd_pico.store.facets import FACETS
from iccd_pico.store.words import OF_AN_AUTHOR, OF_AN_INVENTORY, folded

DATING, INVENTORY = Text("Dating", "Datazione"), Text("Inventory", "Inventario")


def century_of(years: Span) -> int:
    """Return the century that is exactly these years, or else 0."""
    first, last = years
    if first > 0 and first % 100 in (0, 1) and last == first // 100 * 100 + 99:
        return first // 100 + 1
    return first // 100 if first < 0 and first % 100 == 0 and last == first + 99 else 0


def filters_of(text: str, terms: list[Term], page: Page) -> Iterator[tuple[str, str]]:
    """Yield the name of each filter, with the text that is left without it."""
    if all(each.is_plain for each in terms):
        yield from [(f"“{text}”", "")] if text.strip() else []
        return
    words, authors = ([each for each in terms if each.is_plain], [each for each in terms if each.mark == OF_AN_AUTHOR])
    for group in filter(None, [words, authors, *([each] for each in terms if each not in words + authors)]):
        rest = text
        for term in group:
            rest = rest.replace(term.typed, " ", 1)
        rest = " ".join(rest.split())
        has_more = len(group) < len(terms) and folded(rest) not in BY_AN_AUTHOR and terms_in(rest)
        yield name_of(group, page), rest if has_more else ""


def name_of(terms: list[Term], page: Page) -> str:
    term, lang, typed = terms[0], page.lang, " ".join(each.typed for each in terms)
    if term.years:
        return f"{DATING.say(lang)}: {_years(term.years, page)}"
    if term.kind:
        return f"{FACETS['type'].name.say(lang)}: {page.site.type_name(term.kind.types[0], lang)}"
    if term.mark == OF_AN_AUTHOR:
        return f"{FACETS['author'].name.say(lang)}: {typed}"
    if term.mark == OF_AN_INVENTORY:
        return f"{INVENTORY.say(lang)}: {' '.join(term.words).upper()}"
    return typed if typed[0] in '"“«' else f"“{typed}”"


def _years(years: Span, page: Page) -> str:
    if century := century_of(years):
        return page.site.term_name("century", str(century), "", page.lang)
    before_christ = Text("BC", "a.C.").say(page.lang)
    ends = ("…" if abs(year) == ALWAYS else f"{-year} {before_christ}" if year < 0 else str(year) for year in years)
    return "–".join(dict.fromkeys(ends))
