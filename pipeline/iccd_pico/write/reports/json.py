"""The reports for programs: the summary alone, or with every finding."""

import json
from collections import Counter

from iccd_pico.model.finding import Finding
from iccd_pico.model.summary import Summary
from iccd_pico.write.reports import cells
from iccd_pico.write.reports.europeana import advice
from iccd_pico.write.reports.report import Report
from iccd_pico.write.reports.text import withheld_by_reason

SUMMARY_FORMAT = 1

_OF_A_FINDING = ("severity", "code", "uid", "file", "line", "field", "value")
_OF_A_LOAD = ("added", "changed", "removed", "not_pruned", "more_open", "more_restricted")


class JsonSummary(Report):
    def finish(self, summary: Summary) -> None:
        self._write(json.dumps(_content(summary, self._lang), ensure_ascii=False, indent=2) + "\n")


class JsonReport(Report):
    def _start(self) -> None:
        self._write('{"results": [')
        self._separator = "\n"

    def add(self, findings: list[Finding]) -> None:
        for each in findings:
            row = {name: getattr(each, name) for name in _OF_A_FINDING} | {"message": each.message.say(self._lang)}
            self._write(self._separator + json.dumps(row, ensure_ascii=False))
            self._separator = ",\n"

    def finish(self, summary: Summary) -> None:
        content = _content(summary, self._lang) | {name: getattr(summary, name) for name in ("conforms", *_OF_A_LOAD)}
        self._write("\n]," + json.dumps(content, ensure_ascii=False, indent=2).removeprefix("{") + "\n")


def _content(summary: Summary, lang: str) -> dict[str, object]:
    tally = summary.tally
    counts = ("read", "written", "rejected", "skipped", "unreadable", "violations", "warnings")
    unmapped: Counter[tuple[str, str]] = Counter()
    for (type_, path, _), records in sorted(tally.unmapped.items()):
        unmapped[type_, path] += records
    content = {
        "format": SUMMARY_FORMAT,
        **{name: getattr(summary, name) for name in counts},
        "placeholders": tally.placeholders,
        "types": dict(sorted(tally.types.items())),
        "findings": [
            {"severity": k.severity, "kind": k.text.say(lang), "count": k.count, "code": k.text.code}
            for k in summary.kinds
        ],
        "ignored": dict(sorted(summary.ignored.items())),
        "withheld": withheld_by_reason(summary),
        "unmapped": [{"type": t, "field": path, "records": n} for (t, path), n in unmapped.items()],
        "notices": [{"notice": text.say(lang), "where": list(places)} for text, places in summary.notices.items()],
    }
    if tally.without_nct:
        content["without_nct"] = tally.without_nct
    if tally.cells:
        content["cells"] = {
            each.kind: {"understood": each.read, "filled": each.filled, "unread": dict(each.commonest_unread)}
            for each in cells.understood(tally)
        }
    if tally.tiers:
        tiers = dict(sorted(tally.tiers.items()))
        content["edm"] = {"tiers": tiers, "advice": [each.say(lang) for each in advice(tally)]}
    return content
