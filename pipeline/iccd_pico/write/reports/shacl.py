"""A run has one sh:ValidationReport, in Turtle or JSON-LD, however many batches it took."""

from collections.abc import Iterator
from urllib.parse import quote

from iccd_pico.model.caching import cached
from iccd_pico.model.finding import Finding, ShaclPath
from iccd_pico.model.names import PREFIXES, SH, SHAPE, quoted, turtle_prefixes
from iccd_pico.model.summary import Summary
from iccd_pico.model.terms import IP
from iccd_pico.write.records import json_ld
from iccd_pico.write.reports.report import Report

_PREFIXES = {"sh": SH, "shape": SHAPE, "ip": PREFIXES["ip"]}


def _facts(finding: Finding) -> Iterator[tuple[str, str]]:
    yield "sh:resultSeverity", "sh:" + finding.severity
    if result := finding.result:
        yield "sh:focusNode", result.focus
        yield "sh:sourceConstraintComponent", _short(result.component, "sh", SH)
        if result.shape.startswith("<"):
            yield "sh:sourceShape", _short(result.shape, "shape", SHAPE)
        if result.value:
            yield "sh:value", result.value
    else:  # found before there was a graph: the place in the file stands for the record
        yield "sh:focusNode", f"<urn:x-input:{quote(finding.file)}#line={finding.line}>"
        yield "sh:sourceConstraintComponent", IP.ReadingConstraintComponent
    yield IP.code, quoted(finding.code)
    if finding.uid:
        yield IP.uid, quoted(finding.uid)
    yield IP.file, quoted(finding.file)
    if finding.line:
        yield IP.line, str(finding.line)
    if finding.field:
        yield IP.aboutField, quoted(finding.field)


@cached
def _short(term: str, prefix: str, namespace: str) -> str:
    local = term[1:-1].removeprefix(namespace)
    return f"{prefix}:{local}" if local.isascii() and local.replace("-", "").isalnum() and local[0] != "-" else term


def _messages(finding: Finding) -> tuple[str, ...]:
    """Return exactly the shape's own messages, as SHACL asks. Only where it has none are they ours."""
    if finding.result and finding.result.shape_messages:
        return finding.result.shape_messages
    return f"{quoted(finding.message.en)}@en", f"{quoted(finding.message.it)}@it"


def _disallowed(summary: Summary) -> list[str]:
    return ["sh:Violation", "sh:Warning"] if summary.strict else ["sh:Violation"]


def _turtle_path(path: ShaclPath) -> str:
    if isinstance(path, str):
        return path
    if isinstance(path, list):
        return f"( {' '.join(map(_turtle_path, path))} )"
    return f"[ {' ; '.join(f'sh:{operator} {_turtle_path(inner)}' for operator, inner in path.items())} ]"


def _json_path(path: ShaclPath) -> str:
    if isinstance(path, str):
        return json_ld.json_value(path)
    if isinstance(path, list):
        return f'{{"@list": [{", ".join(map(_json_path, path))}]}}'
    return "{" + ", ".join(f'"sh:{operator}": {_json_path(inner)}' for operator, inner in path.items()) + "}"


class TurtleReport(Report):
    def _start(self) -> None:
        self._write(turtle_prefixes(_PREFIXES) + "\n[] a sh:ValidationReport ;\n")

    @staticmethod
    def rows(findings: list[Finding], lang: str) -> bytes:
        lines = []
        for finding in findings:
            lines.append("    sh:result [ a sh:ValidationResult ;\n")
            lines += [f"        {predicate} {term} ;\n" for predicate, term in _facts(finding)]
            if finding.result and finding.result.path:
                lines.append(f"        sh:resultPath {_turtle_path(finding.result.path)} ;\n")
            lines.append(f"        sh:resultMessage {', '.join(_messages(finding))} ] ;\n")
        return "".join(lines).encode()

    def finish(self, summary: Summary) -> None:
        self._write(
            f"    sh:conformanceDisallows {', '.join(_disallowed(summary))} ;\n"
            f"    sh:conforms {str(summary.conforms).lower()} .\n"
        )


class JsonLdReport(Report):
    def _start(self) -> None:
        self._separator = "\n"
        self._write(json_ld.context(_PREFIXES) + ',\n"@type": "sh:ValidationReport",\n"sh:result": [')

    def add(self, findings: list[Finding]) -> None:
        for finding in findings:
            members = [f'"{predicate}": {json_ld.json_value(term)}' for predicate, term in _facts(finding)]
            if finding.result and finding.result.path:
                members.append(f'"sh:resultPath": {_json_path(finding.result.path)}')
            messages = map(json_ld.json_value, _messages(finding))
            members.append(f'"sh:resultMessage": [{", ".join(messages)}]')
            self._write(f'{self._separator}{{"@type": "sh:ValidationResult", {", ".join(members)}}}')
            self._separator = json_ld.SEPARATOR

    def finish(self, summary: Summary) -> None:
        disallowed = ", ".join(map(json_ld.json_value, _disallowed(summary)))
        self._write(
            f'\n],\n"sh:conformanceDisallows": [{disallowed}],\n"sh:conforms": {str(summary.conforms).lower()}}}\n'
        )
