"""ICCD's fields are found by their meaning, and listed with how each reaches the graph."""

from collections.abc import Iterator

from iccd_pico.model.cleaning import slug
from iccd_pico.model.messages import Text
from iccd_pico.model.profile import OPEN, STRICTEST
from iccd_pico.model.terms import IP
from iccd_pico.tables.field_names import field_names
from iccd_pico.tables.mapping import Mapping
from iccd_pico.tables.registry import Registry
from iccd_pico.tables.relations import EVENTS, RELATIONS
from iccd_pico.withhold.policy import Policy, publishable

HEADER = Text("Code|Name|Published|In the graph|Types", "Codice|Nome|Pubblicato|Nel grafo|Tipi")

_TERMS = {
    **{each.fact: each.predicate for each in RELATIONS.values() if each.fact and each.predicate},
    **{each.fact: each.class_ for each in EVENTS.values()},
    **{fact: f"ip:{fact}" for fact in ("citation", "inscription", "note", "iconclass", "related")},
    **{fact: RELATIONS[fact].predicate for fact in ("collection", "building", "owner")},
    "dating": IP.startYear, "inventory_number": IP.inventoryNumber, "medium": "ip:material", "measure": "ip:height",
}  # fmt: skip
_VISIBILITY = (
    Text("never", "mai"),
    Text("under profile 1", "con il profilo 1"),
    Text("under profiles 1 and 2", "con i profili 1 e 2"),
    Text("always", "sempre"),
)


def fields_found(word: str, registry: Registry, policy: Policy, lang: str) -> Iterator[list[str]]:
    """Yield a row for each field whose code or name has these words, and for each field of such a group."""
    names, tables = field_names(registry), [*registry.mappings, *registry.plain_tables]
    stems = [each[:-1] if len(each) > 4 else each for each in slug(word).split("-")]  # mostre finds mostra
    found = {
        code
        for code, name in names.items()
        if code == word.upper() or any(all(f"-{stem}" in f"-{slug(text)}" for stem in stems) for text in name)
    }
    holders: dict[str, list[Mapping]] = {}
    for table in tables:
        for code, field in table.fields.items():
            if found.intersection(field.path[-2:]):
                holders.setdefault(code, []).append(table)
    for code, having in sorted(holders.items()):
        types = " ".join(sorted({type_ for table in having for type_ in table.types}))
        with_values = [table for table in having if not table.fields[code].is_group]
        profiles = sorted({_profiles(code, table, policy) for table in with_values}, reverse=True)
        shown = (table for table in with_values if _profiles(code, table, policy))
        terms = dict.fromkeys(term for table in shown for term in _terms(code, table))
        if f"field:{code}" in terms:
            terms.pop(f"field:{code} (--all-fields)", None)
        visibility = "; ".join(_VISIBILITY[count].say(lang) for count in profiles)
        yield [code, names[code].say(lang) or names[code].it, visibility, ", ".join(terms), types]


def _profiles(code: str, table: Mapping, policy: Policy) -> int:
    """Count the access profiles under which a field may be published."""
    if not any(table.fields[code].path in publishable(table, version) for version in table.dictionaries):
        return 0
    return sum(code not in policy.forbidden(table, profile) for profile in range(OPEN, STRICTEST + 1))


def _terms(code: str, table: Mapping) -> Iterator[str]:
    yield from (term for fact, term in _TERMS.items() if code in table.meaning.all_codes_of(fact))
    yield f"field:{code}" if table.maps("/".join(table.fields[code].path)) else f"field:{code} (--all-fields)"
