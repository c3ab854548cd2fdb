"""Each ICCD code has one name for people, which tells it from the other codes of the same label."""

from collections import Counter
from functools import cache
from pathlib import Path

from iccd_pico.model.caching import cached
from iccd_pico.model.messages import Text
from iccd_pico.tables.registry import Registry


@cache
def _english() -> dict[str, str]:
    lines = (Path(__file__).parent / "english_labels.tsv").read_text("utf-8").splitlines()[1:]
    return dict(line.split("\t") for line in lines)


def usual_case(label: str) -> str:
    return label.capitalize() if label.isupper() else label


@cached
def field_names(registry: Registry) -> dict[str, Text]:
    """Return each code's name. Its English is "" where we have none, and "Titolo" becomes "Titolo (mostre)"."""
    said: dict[str, Counter[tuple[str, str]]] = {}
    for fields in registry.dictionaries:
        for path, field in fields.items():
            group = fields[path[:-1]].label.lower() if path[:-1] in fields else ""
            said.setdefault(field.code, Counter())[usual_case(field.label), group] += 1
    # A code may mean several things. It is named as in a work of art, or else as it most often is.
    labels = {code: counted.most_common(1)[0][0] for code, counted in said.items()}
    art = registry.by_type["OA"].fields
    labels |= {
        code: (usual_case(field.label), art[field.path[-2]].label.lower() if field.path[1:] else "")
        for code, field in art.items()
    }
    uses = Counter(label.lower() for label, _ in labels.values())
    return {
        code: Text(
            _english().get(code, ""),
            f"{label} ({group})" if uses[label.lower()] > 1 and group not in ("", label.lower()) else label,
        )
        for code, (label, group) in labels.items()
    }
