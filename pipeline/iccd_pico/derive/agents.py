"""Records name people and bodies. An agent's IRI depends on its name and dates alone, never on the run."""

import re
from pathlib import Path
from typing import NamedTuple

from iccd_pico.cells.authors import read_authors
from iccd_pico.cells.dates import named_period
from iccd_pico.derive.facts import Facts, Parts
from iccd_pico.derive.shared_nodes import node_key, usual_case
from iccd_pico.model.authority import Authority
from iccd_pico.model.cleaning import slug
from iccd_pico.model.work import Agent, Attribution, Role
from iccd_pico.tables.relations import TO_AGENTS

_NOBODY = re.compile(
    r"(autore-|fotografo-)?(anonim[oiae]|ignot[oiae]|sconosciut[oa]|non-identificat[oa]|n-?[rdp]|s-n)(-|$)"
)
_OWN = frozenset(
    slug(line) for line in (Path(__file__).parent / "qualifiers.txt").read_text("utf-8").splitlines() if line[:1] != "#"
)
_ASSOCIATED: dict[str, str] = {Role.MAKER: Role.ASSOCIATED, Role.MAKER_OF_WORK_SHOWN: Role.ASSOCIATED_WITH_WORK_SHOWN}
# Among the authors, these parts (AUTR) say that the person did not make the work.
_NOT_MAKERS: dict[str, str] = {
    "editore": Role.PUBLISHER,
    "committente": Role.COMMISSIONER,
    "committenza": Role.COMMISSIONER,
}
_COPY = re.compile(r"copia|replica|derivazion|calco|riproduzion|imitazion|(stampa di )?traduzion|da$", re.IGNORECASE)
_PHASE = re.compile(r"(fase|facies|orizzonte)\b", re.IGNORECASE)
_IS_CULTURE = "is a culture"
_BODY = re.compile(
    r"\b(ditta|fratelli|f\.lli|studio|manifattur[ae]|officin[ae]|fonderi[ae]|fabbrica|societ[aà]|stabilimento"
    r"|istituto|s\.?p\.?a|s\.?r\.?l)\b|&",
    re.IGNORECASE,
)
_SIDES = re.compile(r"[/–]|(?<![A-Za-z])-|-(?![A-Za-z])")
_NO_LIFE = re.compile(
    r"\b(not\b|notizi|attiv|att\b|doc\b|document|operan|operos|fl\b|sec\b|secc|secol|fondat|regn|[ad]\. ?c\b)",
    re.IGNORECASE,
)
_UNSURE = re.compile(r"\b(ca|circa|ante|post|dopo|prima|o)\b|\?", re.IGNORECASE)
_DAY_AND_MONTH = re.compile(r"\b[0-9]{1,2}[/.-][0-9]{1,2}[/.-](?=[0-9]{4})|(?<=[0-9]{4})/[01][0-9]/[0-3][0-9]\b")
_BORN, _DIED = re.compile(r"(n\.|nat[oa]\b)", re.IGNORECASE), re.compile(r"(m\.|mort[oa]\b|†)", re.IGNORECASE)
_LIFETIMES = range(15, 111)


class Cited(NamedTuple):
    """The authority records whose codes a record has, with the body that catalogued that record."""

    authorities: tuple[Authority, ...] = ()
    cataloguer: str = ""

    def meant_by(self, name: str, parts: Parts) -> Authority | None:
        """Return the one authority that an author's code stands for.

        Each body gives its own AUTH, so another body's code counts only beside one of that authority's own names.
        A code beside a name that shares no word with the authority's is taken for a slip.
        """
        words, found = set(slug(name).split("-")), []
        for each in self.authorities:
            names = [set(slug(known).split("-")) for known in (each.name, *each.variants)]
            is_national = bool(each.national_code) and each.national_code == parts.get("national_code", "").upper()
            is_local = bool(each.code) and each.code == parts.get("code", "").upper()
            is_trusted = is_national or len({each.cataloguer, self.cataloguer} - {""}) < 2
            if (is_national or is_local) and (words in names or (is_trusted and any(words & n for n in names))):
                found.append(each)
        return found[0] if len({(slug(each.name), slug(each.dates)) for each in found}) == 1 else None


NONE_CITED = Cited()


def part_authors(facts: Facts) -> None:
    """Part each author's name that holds too much: several names, dates, a qualifier, or a culture."""
    facts["original"] = [each for each in facts.get("original", ()) if _COPY.match(each.get("stage", ""))]
    for fact in "author", "depicted_author", "other_attribution", "original":
        parted = []
        for parts in facts.get(fact, ()):
            name = parts.get("name") or parts.get("value", "")
            authors = read_authors(name) if name else ()
            if len(authors) > 1 and parts.keys() & {"dates", "code"}:  # these are the names of one person
                authors = ()
            parted += [] if authors else [parts]
            for each in authors:
                if each.is_culture and fact == "other_attribution":
                    parted.append({"name": each.name, _IS_CULTURE: "yes"})
                elif each.is_culture:
                    facts["culture"] += [{"value": each.name}] if fact == "author" else []
                else:
                    qualifier = ", ".join(dict.fromkeys(filter(None, (parts.get("qualifier"), each.qualifier))))
                    parted.append(
                        {"dates": each.dates, "role": each.task} | parts | {"name": each.name, "qualifier": qualifier}
                    )
        facts[fact] = parted


def attributions_of(facts: Facts, cited: Cited) -> tuple[Attribution, ...]:
    found = (attribution_of(each.name, parts, cited) for each in TO_AGENTS for parts in facts.get(each.fact, ()))
    attributions = list(filter(None, found))
    copied = (each.agent for each in attributions if each.role == Role.ASSOCIATED and _COPY.match(each.qualifier))
    return tuple(dict.fromkeys([*attributions, *(Attribution(Role.AFTER, agent) for agent in copied)]))


def attribution_of(role: str, parts: Parts, cited: Cited) -> Attribution | None:
    """Return None where the record names nobody, as with "Anonimo"."""
    name = parts.get("name") or parts.get("body") or parts.get("value", "")
    dates, qualifier, key = parts.get("dates", ""), parts.get("qualifier", ""), slug(name)
    if is_nobody(name):
        return None
    if role == Role.OTHER and (_IS_CULTURE in parts or _PHASE.match(name) or named_period(name)):
        role = Role.OTHER_CULTURE
    if role == Role.MAKER:
        role = _NOT_MAKERS.get(parts.get("role", "").lower().partition(" e ")[0], role)
    if qualifier and not all(slug(each) in _OWN or not slug(each) for each in re.split(r"[/,;]", qualifier)):
        role = _ASSOCIATED.get(role, role)
    is_body = (
        name == parts.get("body") or not parts.get("kind", "P").upper().startswith("P") or bool(_BODY.search(name))
    )
    name, variants = usual_case(name), list[str]()
    if cited.authorities and (authority := cited.meant_by(name, parts)):
        dates = dates or authority.dates
        variants = [each for each in dict.fromkeys([authority.name, *authority.variants]) if slug(each) != key]
    birth, death = _life(dates) if dates and not is_body else (None, None)
    return Attribution(
        role,
        Agent(agent_key(name, dates), name, dates, birth, death, is_body, tuple(variants)),
        qualifier,
        parts.get("role", ""),
    )


def is_nobody(name: str) -> bool:
    return not (key := slug(name)) or bool(_NOBODY.match(key))


def agent_key(name: str, dates: str) -> str:
    return node_key(slug(name), slug(dates))


def _life(dates: str) -> tuple[int | None, int | None]:
    """Read the years of birth and death, each only where it is one plain year."""
    sides = _sides(_DAY_AND_MONTH.sub("", dates))
    if not sides or _NO_LIFE.search(sides[0]):
        return None, None
    birth, death = map(_plain_year, sides)
    # 1600/ 1699 and 1450/ 1500 are the period in which someone worked.
    if birth and death and (death - birth not in _LIFETIMES or (birth % 50 in (0, 1) and death % 50 in (49, 0))):
        return None, None
    return birth or None, death or None


def _sides(dates: str) -> tuple[str, str] | None:
    """Part the birth from the death. "1471-1472/ 1530" is parted where a lifetime lies between the years."""
    ways = [(dates[: mark.start()], dates[mark.end() :]) for mark in _SIDES.finditer(dates[:100])]
    if not ways:
        return (dates, "") if _BORN.match(dates) else ("", dates) if _DIED.match(dates) else None
    if len(ways) > 1:
        years = [[list(map(int, re.findall(r"[0-9]{4}", side))) for side in way] for way in ways]
        ways = [way for way, (a, b) in zip(ways, years, strict=True) if a and b and b[0] - a[-1] in _LIFETIMES]
    return ways[-1] if ways else None  # after "1471/72", not inside it


def _plain_year(text: str) -> int:
    numbers = re.findall(r"[0-9]+", text)
    is_plain = len(numbers) == 1 and len(numbers[0]) == 4 and not (_UNSURE.search(text) or _NO_LIFE.search(text))
    return int(numbers[0]) if is_plain else 0
