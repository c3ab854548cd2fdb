"""The status of a store's sources, for a terminal, a spreadsheet, a program or a browser."""

import json
from collections.abc import Callable
from typing import Any

import msgspec

from iccd_pico.model.delivery import FACTS, SourceStatus
from iccd_pico.model.messages import Text
from iccd_pico.write.reports.csv import spreadsheet_rows
from iccd_pico.write.reports.html import grouped_digits, template

_HEADER = Text(
    "source;records;last delivery;violations;warnings;complete;worse",
    "fonte;schede;ultima consegna;violazioni;avvisi;completezza;peggiorata",
)
_PLOTS = {
    "violations": Text("Violations", "Violazioni"),
    "warnings": Text("Warnings", "Avvisi"),
    "completeness": Text("Complete", "Completezza"),
}
_WIDTH, _HEIGHT = 120, 30


def as_dict(source: SourceStatus) -> dict[str, Any]:
    last = source.deliveries[-1] if source.deliveries else None
    return {
        "source": source.name,
        "records": source.records,
        "last_delivery": last and last.time,
        "violations": last and last.violations,
        "warnings": last and last.warnings,
        "completeness": round(source.completeness, 4),
        "is_worse": source.is_worse,
        "shares": source.shares,
        "deliveries": json.loads(msgspec.json.encode(source.deliveries)),
    }


def _row(source: SourceStatus, lang: str) -> list[object]:
    *counts, completeness, is_worse, _, _ = as_dict(source).values()
    worse = Text("worse", "peggiorata").say(lang) if is_worse else ""
    return [*("" if each is None else each for each in counts), f"{completeness:.0%}", worse]


def _text(sources: list[SourceStatus], lang: str) -> str:
    rows = [[*_HEADER.say(lang).split(";")[:-1], ""], *(list(map(str, _row(each, lang))) for each in sources)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)


def _csv(sources: list[SourceStatus], lang: str) -> str:
    header = ";".join([_HEADER.say(lang), *(name.say(lang).lower() for name in FACTS.values())])
    rows = ([*_row(each, lang), *(f"{each.shares[fact]:.0%}" for fact in FACTS)] for each in sources)
    return f"\ufeff{header}\r\n{spreadsheet_rows(rows)}"


def _json(sources: list[SourceStatus], _: str) -> str:
    return json.dumps({"format": 1, "sources": list(map(as_dict, sources))}, ensure_ascii=False, indent=2) + "\n"


def _points(source: SourceStatus, measure: str) -> list[tuple[float, float]]:
    """Return the corners of a line over the deliveries, which starts from zero."""
    values = [getattr(each, measure) for each in source.deliveries]
    top, step = 1 if measure == "completeness" else max([1, *values]), _WIDTH / max(1, len(values) - 1)
    return [(round(at * step, 1), round(_HEIGHT * (1 - value / top), 1)) for at, value in enumerate(values)]


def _html(sources: list[SourceStatus], lang: str) -> str:
    return template("status.html").render(
        lang=lang,
        t=lambda en, it: Text(en, it).say(lang),
        number=lambda n: grouped_digits(n, lang),
        sources=sources,
        facts=FACTS,
        plots=_PLOTS,
        points=_points,
    )


STATUS_FORMATS: dict[str, Callable[[list[SourceStatus], str], str]] = {
    "text": _text,
    "html": _html,
    "json": _json,
    "csv": _csv,
}
