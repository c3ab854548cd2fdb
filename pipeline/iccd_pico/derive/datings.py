"""Each dating gets its years, and the event that it dates."""

import re

from msgspec.structs import replace

from iccd_pico.derive.date_text import read_years
from iccd_pico.derive.doubts import Doubt, doubt
from iccd_pico.derive.facts import Parts
from iccd_pico.derive.years import years_of
from iccd_pico.map.readable import dating_text
from iccd_pico.model.cleaning import slug
from iccd_pico.model.messages import Message
from iccd_pico.model.work import Dating, Event

_MAKING = re.compile(
    r"\b(costruzion|realizzazion|fondazion|edificazion|erezion|impiant|creazion|esecuzion|produzion|fabbricazion"
    r"|progett|completament|(inizio|fine)-(dei-)?lavori|origin[ei]\b)"
)
_REMAKING = re.compile(r"\b(rifacimento|ricostruzione|riedificazione)\b")
_NOT_MAKING = re.compile(r"\b(preesisten|restaur|ristruttura|ampliament|demolizion|consolidament|decorazion)")
_WHOLE = re.compile(r"\binter[oa]\b|^$")
_BAD_YEAR = Message(
    "year-doubtful",
    "A year cannot be read, or lies far outside the record's own century, so the century is used",
    "Un anno non è leggibile, o è lontano dal secolo indicato nella scheda, quindi vale il secolo",
)


def datings_of(phases: list[Parts], doubts: list[Doubt]) -> list[Dating]:
    """Date each phase. Those that best stand for the making of the whole object count as its making."""
    ranked = []
    for parts in phases:
        if text := parts.get("text") or dating_text(parts):
            start, end, doubted = years_of(parts)
            doubts += (doubt(_BAD_YEAR, parts[side]) for side in doubted)
            ranked.append((_rank(parts), Dating(Event.MAKING, start, end, text, *_as_written(parts))))
    best = min((rank for rank, _ in ranked if rank is not None), default=-1)
    return [dating if rank == best else replace(dating, event=Event.ALTERATION) for rank, dating in ranked]


def _as_written(parts: Parts) -> tuple[str, str, str]:
    """Return the period, the start and the end in the record's words, such as "sec. XIX fine" and "post 1890"."""

    def joined(first: str, second: str) -> str:
        return f"{parts.get(first, '')} {parts.get(second, '')}".strip()

    periods = filter(None, (joined("period", "fraction"), joined("end_period", "end_fraction")))
    start, end = (joined(f"{side}_qualifier", side) if side in parts else "" for side in ("start", "end"))
    return " - ".join(periods), start, end


def _rank(phase: Parts) -> int | None:
    """Return 0 for the making of the whole, 1 for that of a part, 2 for what may be either, or None for neither."""
    name = slug(phase["name"]) if phase.get("name") else ""
    if _MAKING.search(name) and not _NOT_MAKING.search(name):
        return 0 if _WHOLE.search(slug(phase.get("part", ""))) else 1
    return 2 if not name or _REMAKING.search(name) else None


def dated(event: Event, text: str) -> Dating:
    """Date an event that the record gives as one text, such as the day on which a specimen was collected."""
    span = read_years(text, is_bc=False)
    return Dating(event, span.first, span.last, text) if span else Dating(event, None, None, text)
