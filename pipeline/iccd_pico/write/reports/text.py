"""Wording findings and summaries as plain text."""

from collections.abc import Iterator

from iccd_pico.model.finding import SEVERITIES, URGENCIES, Finding, Urgency
from iccd_pico.model.image import IMAGE_LEFT_OUT
from iccd_pico.model.messages import Text
from iccd_pico.model.summary import Summary
from iccd_pico.withhold.policy import REASONS
from iccd_pico.withhold.topics import by_topic, topic_of
from iccd_pico.write.reports import cells
from iccd_pico.write.reports.europeana import advice
from iccd_pico.write.reports.report import Report

_KINDS_SHOWN = 12
_EXAMPLES_SHOWN = 5
_FILES_SHOWN = 8


def verdict(summary: Summary) -> Text:
    if not summary.has_records:
        return Text("No catalogue record was found", "Nessuna scheda di catalogo trovata")
    if summary.conforms and (count := summary.warnings):
        return Text(
            f"Conforms to PICO, with Warnings to read: {count}", f"Conforme a PICO, con avvisi da leggere: {count}"
        )
    return Text("Conforms", "Conforme") if summary.conforms else Text("Does not conform", "Non conforme")


def finding_line(finding: Finding, lang: str) -> str:
    return f"{finding.place}: {f'{finding.uid}: ' if finding.uid else ''}{finding.message.say(lang)}"


def summary_lines(
    summary: Summary, lang: str, outcome: Text, *, examples: bool = True, quiet: bool = False
) -> Iterator[str]:
    """Yield the summary's lines. `outcome` says what became of the good records: written, loaded or valid."""
    s = summary
    yield Text(
        f"Records: {s.read} read, {s.written} {outcome.en}, {s.rejected} rejected, {s.skipped} skipped",
        f"Schede: {s.read} lette, {s.written} {outcome.it}, {s.rejected} scartate, {s.skipped} saltate",
    ).say(lang)
    if s.unreadable:
        yield Text(f"Files not read to the end: {s.unreadable}", f"File non letti per intero: {s.unreadable}").say(lang)
    if quiet:
        privacy = sum(kind.count for kind in s.kinds if kind.is_about_privacy)
        yield Text(
            f"Findings: {s.violations} Violations, {s.warnings} Warnings, of these about privacy {privacy}",
            f"Segnalazioni: {s.violations} violazioni, {s.warnings} avvisi, di cui sulla riservatezza {privacy}",
        ).say(lang)
        return
    yield from (f"  {Text('skipped', 'saltate').say(lang)}: {n} × {why.say(lang)}" for why, n in s.skips.items())
    if n := s.tally.without_nct:
        yield Text(
            f"  with no national code, known by their key: {n}", f"  senza codice nazionale, note per chiave: {n}"
        ).say(lang)
    yield from _findings(summary, lang, examples)
    if s.tally.cells:
        yield f"\n{cells.HEADING.say(lang)}:"
    for each in cells.understood(s.tally):
        unread = ", ".join(f"'{text}' ({count})" for text, count in each.commonest_unread[:_EXAMPLES_SHOWN])
        but = unread and Text(f"; not {unread}", f"; non {unread}").say(lang)
        yield f"  {each.name.say(lang)}: {each.read}/{each.filled} ({each.percent}%){but}"
    if s.ignored:
        hidden = ", ".join(f"{code} ({n})" for code, n in sorted(s.ignored.items()))
        yield "\n" + Text(f"Hidden by --ignore: {hidden}", f"Nascoste da --ignore: {hidden}").say(lang)
    if cures := advice(s.tally):
        yield "\n" + Text("To raise the tiers:", "Per salire di livello:").say(lang)
        yield from (f"  {each.say(lang)}" for each in cures)
    withheld = withheld_by_reason(summary)
    if withheld:
        yield "\n" + Text("Values withheld:", "Valori omessi:").say(lang)
    for reason, codes in withheld.items():
        yield f"  {REASONS[reason].say(lang)}:"
        for topic in by_topic(s.tally):
            if listed := [f"{code} ({n})" for code, n in codes.items() if topic_of(reason, code) == topic]:
                yield f"    {topic.say(lang)}: {', '.join(listed)}"
    if n := s.tally.placeholders:
        yield "\n" + Text(f"Placeholders treated as empty: {n}", f"Segnaposto trattati come vuoti: {n}").say(lang)
    for text, places in s.notices.items():
        # File names can run to thousands; a table's own columns are all worth seeing.
        shown = list(places) if sum(map(len, places)) < 1500 else [*list(places)[:_FILES_SHOWN], "…"]
        yield f"\n{Text('Notice', 'Nota').say(lang)}: {text.say(lang)}{': ' if shown else ''}{', '.join(shown)}"


def _findings(summary: Summary, lang: str, examples: bool) -> Iterator[str]:
    for urgency, heading in URGENCIES.items():
        kinds = [kind for kind in summary.kinds if kind.urgency == urgency]
        if kinds:
            yield f"\n{heading.say(lang)} ({sum(kind.count for kind in kinds)}):"
        for kind in kinds[:_KINDS_SHOWN]:
            yield f"{kind.count:>7} × {kind.text.say(lang)} [{kind.text.code}]"
            if examples and (urgency <= Urgency.PRIVACY or kind.text == IMAGE_LEFT_OUT):
                yield from (f"{'':10}{finding_line(each, lang)}" for each in kind.examples[:_EXAMPLES_SHOWN])
        if (more := len(kinds) - _KINDS_SHOWN) > 0:
            yield f"{'':10}" + Text(f"… and {more} more kinds", f"… e altri {more} tipi").say(lang)


def withheld_by_reason(summary: Summary) -> dict[str, dict[str, int]]:
    by_reason: dict[str, dict[str, int]] = {}
    for (reason, code, _), count in sorted(summary.tally.withheld.items()):
        codes = by_reason.setdefault(reason, {})
        codes[code] = codes.get(code, 0) + count
    return by_reason


class TextReport(Report):
    def add(self, findings: list[Finding]) -> None:
        lang = self._lang
        self._write(
            "".join(f"{SEVERITIES[f.severity].say(lang)}: {finding_line(f, lang)} [{f.code}]\n" for f in findings)
        )

    def finish(self, summary: Summary) -> None:
        lines = list(summary_lines(summary, self._lang, Text("valid", "valide"), examples=False))
        gap = "\n" if summary.kinds else ""
        self._write(gap + "\n".join(lines) + f"\n\n{verdict(summary).say(self._lang)}\n")
