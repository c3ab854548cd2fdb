"""A row's values, by the path of their field, become a tree."""

from iccd_pico.model.record import Group
from iccd_pico.read.layout import Layout
from iccd_pico.read.values import Values

Columns = dict[tuple[str, ...], list[str]]

REPEAT_MARK = "||"


def trimmed(columns: Columns) -> Columns:
    for values in columns.values():
        while values and not values[-1].strip():
            values.pop()
    return {path: values for path, values in columns.items() if values}


def nest(columns: Columns, depth: int, layout: Layout, values: Values, line: int) -> Group:
    group: Group = {}
    subgroups: dict[tuple[str, ...], Columns] = {}
    for path, texts in columns.items():
        if len(path) > depth + 1:
            subgroups.setdefault(path[: depth + 1], {})[path] = texts
            continue
        for text in texts:
            for value in text.split(REPEAT_MARK):  # a numbered column is one occurrence, with repeats of its own
                values.add(group, path[-1], "/".join(path), value, line)
    for path, inside in subgroups.items():
        for occurrence in _occurrences(path, inside, layout):
            if inner := nest(occurrence, depth + 1, layout, values, line):
                group.setdefault(path[-1], []).append(inner)
    return group


def _occurrences(group: tuple[str, ...], columns: Columns, layout: Layout) -> list[Columns]:
    """Give the nth value of each column to the nth occurrence, unless the group plainly occurs once."""
    if all(len(texts) == 1 for texts in columns.values()):
        return [columns]

    def repeats_inside(path: tuple[str, ...]) -> bool:
        return any(layout.fields[path[:end]].repeatable for end in range(len(group) + 1, len(path) + 1))

    single = {path: len(texts) for path, texts in columns.items() if not repeats_inside(path)}
    if layout.fields[group].repeatable:
        count = max(single.values() or map(len, columns.values()))
    else:
        count = max((n for path, n in single.items() if len(path) == len(group) + 1), default=1)
    return [
        trimmed({path: texts[n : n + 1 if n + 1 < count else None] for path, texts in columns.items()})
        for n in range(count)
    ]
