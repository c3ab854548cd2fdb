"""The report is one self-contained page of counts and examples, so it stays small however many findings there are."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from iccd_pico.model.description import ELEMENTS, element_order
from iccd_pico.model.finding import SEVERITIES
from iccd_pico.model.messages import Text
from iccd_pico.model.summary import Summary
from iccd_pico.withhold.policy import REASONS
from iccd_pico.write.reports.europeana import advice
from iccd_pico.write.reports.report import Report
from iccd_pico.write.reports.text import verdict

if TYPE_CHECKING:
    import jinja2

TEMPLATES = Path(__file__).parent / "templates"

_EXAMPLES_ON_PAGE = 1500
_UNMAPPED_ON_PAGE = 3000


class _Unmapped(NamedTuple):
    path: str
    label: str
    types: list[str]
    records: int


def grouped_digits(number: int, lang: str) -> str:
    return f"{number:,}".replace(",", ".") if lang == "it" else f"{number:,}"


@cache
def _template() -> "jinja2.Template":
    import jinja2

    loader = jinja2.FileSystemLoader(TEMPLATES)
    return jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True).get_template("report.html")


class HtmlReport(Report):
    def finish(self, summary: Summary) -> None:
        lang, tally, kinds = self._lang, summary.tally, summary.kinds
        unmapped: dict[tuple[str, str], _Unmapped] = {}
        for (type_, path, label), count in sorted(tally.unmapped.items()):
            earlier = unmapped.get((path, label.lower())) or _Unmapped(path, label, [], 0)
            unmapped[path, label.lower()] = earlier._replace(
                types=[*earlier.types, type_], records=earlier.records + count
            )
        elements = sorted({*ELEMENTS, *dict(tally.elements.most_common(100))}, key=element_order)
        page = _template().render(
            lang=lang,
            t=lambda en, it: Text(en, it).say(lang),
            number=lambda n: grouped_digits(n, lang),
            summary=summary,
            verdict=verdict(summary),
            severities=SEVERITIES,
            kinds=kinds,
            examples_each=max(1, _EXAMPLES_ON_PAGE // max(1, len(kinds))),
            tiers=sorted(tally.tiers.items(), reverse=True),
            advice=advice(tally),
            described=sum(tally.types.values()),
            elements=[(element, tally.elements[element]) for element in elements],
            unmapped=sorted(unmapped.values(), key=lambda each: -each.records)[:_UNMAPPED_ON_PAGE],
            withheld=[
                (code, label, REASONS[reason], count) for (reason, code, label), count in sorted(tally.withheld.items())
            ],
        )
        self._write(page)
