"""Reports show how complete each paragraph is across a run."""

from collections import Counter
from typing import NamedTuple

from iccd_pico.check.source.structure import COMPLETE, INCOMPLETE
from iccd_pico.model.summary import Tally


class Paragraph(NamedTuple):
    code: str
    label: str
    complete: int
    incomplete: int  # it lacks a required field, or is itself required and absent
    records: int  # whose schema has it


def paragraphs_of(tally: Tally) -> list[Paragraph]:
    """Return the paragraphs that some record has or needs, in the order of the schemas."""
    labels: dict[str, str] = {}
    states: dict[str, Counter[str]] = {}
    for (code, label, state), count in tally.paragraphs.items():
        labels.setdefault(code, label.capitalize())
        states.setdefault(code, Counter())[state] += count
    every = (Paragraph(code, labels[code], n[COMPLETE], n[INCOMPLETE], n.total()) for code, n in states.items())
    return [each for each in every if each.complete or each.incomplete]
