"""A file that came after another may be meant to replace it. The app offers that, and never decides it."""

from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from iccd_pico.app.uploads import Uploads
from iccd_pico.model.summary import Summary
from iccd_pico.read.files.inputs import is_within
from iccd_pico.store.review_index import ReviewIndex


class Offer(NamedTuple):
    newer: str
    older: str
    records: int  # that both have, and in which they differ


def offers_for(uploads: Uploads, summary: Summary, register: Path) -> list[Offer]:
    kinds = [kind.text.en for kind in summary.kinds if kind.text.code.startswith("uid-clash")]
    names = [name for name, item in uploads.items.items() if not item.is_image]
    with closing(ReviewIndex(register)) as index:
        files = Counter(tuple(place.rpartition(":")[0] or place for place in pair) for pair in index.clashes(kinds))
    pairs = Counter({(name, item.namesake): 0 for name, item in uploads.items.items() if item.namesake})
    for both, count in files.items():
        holders = [name for name in names if any(is_within(file, name) for file in both)]
        if len(holders) == 2:
            pairs[holders[1], holders[0]] += count
    return [Offer(*pair, count) for pair, count in pairs.items()]
