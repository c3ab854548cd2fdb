"""Reading access profiles as people write them."""

import re
from collections.abc import Iterable

OPEN, STRICTEST = 1, 3
VALID = ("1", "2", "3")

_RESTRICTING_WORDS = re.compile(r"riservat|personal|privat|non adeguatamente|rischio", re.IGNORECASE)


def stated_profile(values: Iterable[str]) -> int:
    """Return the strictest of them, or 0 if there is none. A value that is no profile counts as the strictest."""
    return max((int(value) if value in VALID else STRICTEST for value in values), default=0)


def sounds_restricted(text: str) -> bool:
    return bool(_RESTRICTING_WORDS.search(text))
