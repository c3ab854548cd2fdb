"""What agents and places have in common, as nodes that records share."""

import hashlib
import re
from urllib.parse import quote

_SMALL_WORDS = re.compile(
    r"a|ai|agli|al|all|alla|alle|col|con|ne|nei|d|da|dal|dall|dalla|de|degli|dei|del|dell|della|delle|di|e|ed"
    r"|in|nel|nell|nella|nelle|presso|sopra|sotto|su|sugli|sui|sul|sull|sulla|sulle"
)


def node_iri(base: str, kind: str, key: str) -> str:
    if len(key) > 150:
        key = f"{key[:100]}_{hashlib.sha256(key.encode()).hexdigest()[:16]}"
    return f"{base}{kind}/{quote(key, safe='')}"


def capitalised(name: str) -> str:
    """One spelling whatever the letter case: "MOLA DI BARI" gives "Mola di Bari"."""
    return re.sub(
        r"[^\W\d_]+",
        lambda word: word[0] if word.start() and _SMALL_WORDS.fullmatch(word[0]) else word[0].capitalize(),
        name.lower(),
    )
