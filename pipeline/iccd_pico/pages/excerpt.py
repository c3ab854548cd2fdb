"""A result shows the words that matched, in the text around them."""

import re

from iccd_pico.model.description import Description
from iccd_pico.store.words import folded, texts_of

_BEFORE, _AFTER = 10, 26  # in words and the gaps between them
_WORDS = re.compile(r"([^\W_]+)")


def excerpt_of(record: Description, words: set[str]) -> list[tuple[str, bool]]:
    """Return pieces of the text that has most of the words. In a tie, the title, which is shown anyway, comes last."""
    names, numbers, others = texts_of(record)
    texts = [*(each for each in names + numbers + others if each != record.title), record.title]
    best = max(texts, key=lambda text: len(words.intersection(_WORDS.findall(folded(text)))))
    pieces = [(each, bool(each) and folded(each) in words) for each in _WORDS.split(best)]
    first = next((at for at, (_, is_match) in enumerate(pieces) if is_match), None)
    if first is None:
        return []
    start, end = max(0, first - _BEFORE), first + _AFTER
    return [("… " if start else "", False), *pieces[start:end], ("…" if end < len(pieces) - 1 else "", False)]
