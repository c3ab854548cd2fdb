"""The few things that a visitor asks first about an object, read from its description."""

import re
from typing import NamedTuple

from iccd_pico.model.description import IRI, TEXT, Description, Link, Statement
from iccd_pico.model.names import is_web_address, local_name

_NO_OBJECT = ("dcterms:DCMIType", "iccd:CD")
_OTHER_ATTRIBUTIONS = ("AAT", "AAF")
_AUTHORS = ("ip:author", "ip:associatedAuthor")


class Maker(NamedTuple):
    text: str  # with its qualifier, if it has one
    agent: Link | None
    is_culture: bool  # a cultural context, such as "ambito francese", which names nobody

    @property
    def qualifier(self) -> str:
        """What follows the agent's name, such as " (bottega)"."""
        return self.text[len(facts_about(self.agent)["ip:agentName"]) :] if self.agent else ""

    @property
    def is_associated(self) -> bool:
        """A workshop, a school, a copy and the like."""
        return bool(self.agent and self.agent.predicate == "ip:associatedAuthor")


class Addresses(NamedTuple):
    preview: str
    image: str
    page: str


def facts_about(link: Link) -> dict[str, str]:
    return {each.predicate: each.value for each in link.about}


def first_link(description: Description, predicate: str) -> Link | None:
    return next((link for link in description.links if link.predicate == predicate), None)


def texts_of(description: Description, *elements: str) -> list[str]:
    found = (each.value for each in description.statements if each.element in elements and each.kind == TEXT)
    return list(dict.fromkeys(filter(None, found)))


def object_of(description: Description) -> str:
    """What it is, such as "calice"."""
    types = (each for each in description.statements if each.element == "dc:type" and each.scheme not in _NO_OBJECT)
    return next((each.value for each in types if each.value and each.kind == TEXT), "")


def materials_of(description: Description) -> list[str]:
    """Cataloguers write the material first, and then the technique: "argento/ sbalzo"."""
    statements = (each for each in description.statements if each.element == "pico:materialAndTechnique")
    named = (each.value for each in statements if not begins_with(each, ("MTX", "MTCT")))
    return [material for text in named if (material := re.split(r"[/,;]", text)[0].strip().lower())]


def descriptions_of(description: Description) -> list[str]:
    """But not of its condition."""
    statements = (each for each in description.statements if each.element == "dc:description" and each.kind == TEXT)
    return list(dict.fromkeys(each.value for each in statements if each.value and not begins_with(each, ("STC",))))


def is_other_attribution(statement: Statement) -> bool:
    """A name that the record reports, and does not hold to."""
    return begins_with(statement, _OTHER_ATTRIBUTIONS) or statement.value.startswith("altra attribuzione:")


def begins_with(statement: Statement, codes: tuple[str, ...]) -> bool:
    """Its first field or its scheme."""
    names = [code for code, _ in statement.fields[:1]] + [local_name(statement.scheme or ":")]
    return any(name.startswith(codes) for name in names)


def makers_of(description: Description) -> list[Maker]:
    """Each author's statement with its agent. One person may stand twice, once with a qualifier."""
    by_name: dict[str, list[Link]] = {}
    for link in description.links:
        if link.predicate in _AUTHORS:
            by_name.setdefault(facts_about(link).get("ip:agentName", "").rstrip("."), []).append(link)
    makers = []
    for each in description.statements:
        if each.element in ("pico:author", "dc:creator") and each.value and not is_other_attribution(each):
            text = each.value.lower()
            named = by_name.get(text.rstrip(".")) or by_name.get(text.rpartition(" (")[0].rstrip("."), [])
            agent = named.pop(0) if len(named) > 1 else next(iter(named), None)
            makers.append(Maker(each.value, agent, begins_with(each, ("ATB",))))
    return list(dict.fromkeys(makers))


def addresses_of(description: Description) -> Addresses:
    urls = [each for each in description.statements if each.kind == IRI and is_web_address(each.value)]
    return Addresses(
        next((each.value for each in urls if each.element == "pico:preview"), ""),
        next((each.value for each in urls if ("title", "visualizza immagine") in each.fields), ""),
        next((each.value for each in urls if ("title", "consulta la scheda esterna") in each.fields), ""),
    )


def repeats_the_location(statement: Statement, description: Description) -> bool:
    """Whether it is a postal address that says nothing new."""
    if statement.scheme != "pico:PostalAddress":
        return False
    others = (each for each in description.statements if each.element == statement.element and each != statement)
    said = " ".join(each.text for each in others)
    return bool(statement.fields) and all(value in said for _, value in statement.fields)
