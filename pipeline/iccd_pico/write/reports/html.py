"""The report is one self-contained page of counts and examples, so it stays small however many findings there are."""

from collections import Counter
from functools import cache
from itertools import accumulate, chain
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from iccd_pico.model.description import ELEMENTS, element_order
from iccd_pico.model.finding import INFO, SEVERITIES, URGENCIES, Finding, Urgency
from iccd_pico.model.messages import Text
from iccd_pico.model.summary import Summary
from iccd_pico.tables.rules import rules
from iccd_pico.withhold.policy import REASONS
from iccd_pico.withhold.topics import by_topic
from iccd_pico.write.reports.cells import understood
from iccd_pico.write.reports.europeana import advice
from iccd_pico.write.reports.paragraphs import paragraphs_of
from iccd_pico.write.reports.report import Report
from iccd_pico.write.reports.text import verdict

if TYPE_CHECKING:
    import jinja2

TEMPLATES = Path(__file__).parent / "templates"

_EXAMPLES_ON_PAGE = 1500
_UNMAPPED_ON_PAGE = 3000
_ROWS_BY_RECORD, _ROWS_A_RECORD = 1000, 50


class _Unmapped(NamedTuple):
    path: str
    label: str
    types: list[str]
    records: int


def grouped_digits(number: int, lang: str) -> str:
    return f"{number:,}".replace(",", ".") if lang == "it" else f"{number:,}"


@cache
def template(name: str) -> "jinja2.Template":
    import jinja2

    loader = jinja2.FileSystemLoader(TEMPLATES)
    return jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True).get_template(name)


class HtmlReport(Report):
    def _start(self) -> None:
        self._records: dict[Urgency, list[list[Finding]]] = {urgency: [] for urgency in Urgency}
        self._rows = Counter[Urgency]()
        self._records_with_findings = 0

    def add(self, findings: list[Finding]) -> None:
        """Keep the first records of each urgency, each with its findings in the order in which to mend them."""
        by_record: dict[str, list[Finding]] = {}
        for each in findings:
            by_record.setdefault(each.uid or each.place, []).append(each)
        for own in by_record.values():
            if any(each.severity != INFO for each in own):
                self._records_with_findings += 1
                urgency = min(each.urgency for each in own)
                if self._rows[urgency] < _ROWS_BY_RECORD:
                    self._records[urgency].append(
                        sorted(own, key=lambda each: (each.urgency, each.line))[:_ROWS_A_RECORD]
                    )
                    self._rows[urgency] += len(self._records[urgency][-1])

    def _first_records(self) -> list[list[Finding]]:
        records = list(chain(*self._records.values()))
        return [
            each for each, rows in zip(records, accumulate(map(len, records)), strict=True) if rows <= _ROWS_BY_RECORD
        ]

    def finish(self, summary: Summary) -> None:
        lang, tally, kinds = self._lang, summary.tally, summary.kinds
        unmapped: dict[tuple[str, str], _Unmapped] = {}
        for (type_, path, label), count in sorted(tally.unmapped.items()):
            earlier = unmapped.get((path, label.lower())) or _Unmapped(path, label, [], 0)
            unmapped[path, label.lower()] = earlier._replace(
                types=[*earlier.types, type_], records=earlier.records + count
            )
        elements = sorted({*ELEMENTS, *dict(tally.elements.most_common(100))}, key=element_order)
        page = template("report.html").render(
            lang=lang,
            t=lambda en, it: Text(en, it).say(lang),
            number=lambda n: grouped_digits(n, lang),
            say=lambda text: text.say(lang),
            summary=summary,
            verdict=verdict(summary),
            severities=SEVERITIES,
            kinds=kinds,
            examples_each=max(1, _EXAMPLES_ON_PAGE // max(1, len(kinds))),
            tiers=sorted(tally.tiers.items(), reverse=True),
            advice=advice(tally),
            cells=understood(tally),
            described=sum(tally.types.values()),
            elements=[(element, tally.elements[element]) for element in elements],
            unmapped=sorted(unmapped.values(), key=lambda each: -each.records)[:_UNMAPPED_ON_PAGE],
            withheld=by_topic(tally),
            reasons=REASONS,
            urgencies=URGENCIES,
            rules=rules(),
            paragraphs=paragraphs_of(tally),
            records=self._first_records(),
            records_with_findings=self._records_with_findings,
        )
        self._write(page)
