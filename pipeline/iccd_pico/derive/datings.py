"""Each dating gets its years, and the event that it dates."""

import re

from iccd_pico.cells.dates import named_period, read_years
from iccd_pico.derive.doubts import Doubt, doubt
from iccd_pico.derive.facts import Parts
from iccd_pico.derive.years import years_of
from iccd_pico.map.phases import of_the_making
from iccd_pico.map.readable import dating_text
from iccd_pico.model.messages import Message
from iccd_pico.model.work import Dating, Event

_UNREAD = Message(
    "cell-unread", "The dating cannot be read, so it gives no years", "La datazione non è leggibile, quindi non dà anni"
)
_BAD_YEAR = Message(
    "year-doubtful",
    "A year cannot be read, or lies far outside the record's own century, so the century is used",
    "Un anno non è leggibile, o è lontano dal secolo indicato nella scheda, quindi vale il secolo",
)


def datings_of(phases: list[Parts], doubts: list[Doubt]) -> list[Dating]:
    """Date each phase, as the making or as an alteration."""
    phases = [parts for parts in phases if parts.get("text") or dating_text(parts)]
    datings = []
    for parts, is_making in zip(phases, of_the_making(phases), strict=True):
        start, end, doubted = years_of(parts)
        doubts += (doubt(_BAD_YEAR, parts[side]) for side in doubted)
        if start is None and end is None and (period := parts.get("period")) and not named_period(period):
            doubts.append(doubt(_UNREAD, period))
        event = Event.MAKING if is_making else Event.ALTERATION
        datings.append(Dating(event, start, end, parts.get("text") or dating_text(parts), *_as_written(parts)))
    return sorted(datings, key=lambda each: each.event != Event.MAKING)


def _as_written(parts: Parts) -> tuple[str, str, str]:
    """Return the period, the start and the end in the record's words, such as "sec. XIX fine" and "post 1890"."""

    def joined(first: str, second: str) -> str:
        return f"{parts.get(first, '')} {parts.get(second, '')}".strip()

    periods = filter(None, (joined("period", "fraction"), joined("end_period", "end_fraction")))
    start, end = (joined(f"{side}_qualifier", side) if side in parts else "" for side in ("start", "end"))
    return " - ".join(periods), start, end


def dated(event: Event, text: str) -> Dating:
    """Date an event that the record gives as one text, such as the day on which a specimen was collected."""
    span = read_years(text, is_bc=False)
    return Dating(event, span.first, span.last, text) if span else Dating(event, None, None, text)


def periods_of(phases: list[Parts]) -> tuple[str, ...]:
    """Return the periods that the datings name without doubt, such as "Nuovo Regno" and "XIX dinastia"."""
    texts = (parts.get(part, "") for parts in phases for part in ("period", "end_period", "text"))
    pieces = (piece for text in texts if text and "?" not in text for piece in re.split(r"[,;:](?![^(]*\))", text))
    return tuple(dict.fromkeys(period for piece in pieces for period in _periods_in(piece)))


def _periods_in(text: str) -> list[str]:
    """Part "Età del Bronzo/ Età del Ferro" into its two ends, and leave "Età del Bronzo antico/ medio" whole."""
    ends = [named_period(each) for each in re.split(r"/|-", text)]
    return ends if all(ends) else list(filter(None, [named_period(text)]))
