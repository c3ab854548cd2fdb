"""DCSV is the `LABEL=value; LABEL=value` text of PICO's structured elements."""

import re
from collections.abc import Iterable

URL_LABEL = "URL"

_COMPONENT = re.compile(r"(?:[^;\\]+|\\.?)+", re.DOTALL)
_ESCAPED = re.compile(r"\\([\\;=])")
_LABEL = re.compile(r"[A-Za-z][A-Za-z0-9_.]*")


def encode(components: Iterable[tuple[str, str]]) -> str:
    parts = []
    for label, value in components:
        if ";" in value or "=" in value or "\\" in value:
            if label == URL_LABEL:  # a URL must work as it stands
                value = value.replace("\\", "%5C").replace(";", "%3B")
            else:
                value = value.replace("\\", "\\\\").replace(";", "\\;").replace("=", "\\=")
        parts.append(f"{label}={value}")
    return "; ".join(parts)


def decode(text: str) -> tuple[list[tuple[str, str]], bool]:
    """Return the components that can be made out, and whether the text is well formed."""
    components = []
    sound = True
    for part in _COMPONENT.findall(text):
        if part.isspace():
            continue
        label, _, value = part.partition("=")
        label, value = label.strip(), value.strip()
        if not value or not _LABEL.fullmatch(label):
            sound = False
            continue
        if label.upper() != URL_LABEL and "=" in _ESCAPED.sub("", value):
            sound = False
        components.append((label, _ESCAPED.sub(r"\1", value)))
    return components, sound and bool(components)
