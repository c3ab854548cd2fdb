"""A record may date several phases. Only some of them are the making of the object."""

import re

from iccd_pico.model.cleaning import slug

_MAKING = re.compile(
    r"\b(costruzion|realizzazion|fondazion|edificazion|erezion|impiant|creazion|esecuzion|produzion|fabbricazion"
    r"|progett|completament|(inizio|fine)-(dei-)?lavori|origin[ei]\b)"
)
_REMAKING = re.compile(r"\b(rifacimento|ricostruzione|riedificazione)\b")
_NOT_MAKING = re.compile(r"\b(preesisten|restaur|ristruttura|ampliament|demolizion|consolidament|decorazion)")
_WHOLE = re.compile(r"\binter[oa]\b|^$")


def of_the_making(phases: list[dict[str, str]]) -> list[bool]:
    """Tell for each phase whether it is among those that best stand for the making of the whole object."""
    ranks = list(map(_rank, phases))
    best = min((rank for rank in ranks if rank is not None), default=-1)
    return [rank == best for rank in ranks]


def _rank(phase: dict[str, str]) -> int | None:
    """Return 0 for the making of the whole, 1 for that of a part, 2 for what may be either, or None for neither."""
    name = slug(phase["name"]) if phase.get("name") else ""
    if _MAKING.search(name) and not _NOT_MAKING.search(name):
        return 0 if _WHOLE.search(slug(phase.get("part", ""))) else 1
    return 2 if not name or _REMAKING.search(name) else None
