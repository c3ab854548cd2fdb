"""The query page groups the library's questions by theme, and names their parameters and columns in words."""

import tomllib
from collections.abc import Container
from functools import cache
from pathlib import Path
from typing import Any

from iccd_pico.model.messages import Text
from iccd_pico.store.query.ask import LibraryQuery, library


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / "questions.toml").read_text("utf-8"))


def terms_held_query() -> str:
    """Return the query that tells which of the terms that the questions need are in a store."""
    terms = dict.fromkeys(term for theme in _table()["themes"] for term in theme["questions"].values())
    uses = (f"?s a {term}" if term.partition(":")[2].istitle() else f"?s {term} ?o" for term in terms)
    asked = (f'{{ SELECT ("{term}" AS ?term) {{ {use} }} LIMIT 1 }}' for term, use in zip(terms, uses, strict=True))
    return f"SELECT ?term {{ {' UNION '.join(asked)} }}"


def themes(held: Container[str] | None) -> dict[Text, list[LibraryQuery]]:
    """Return the questions that a store with these terms can answer, or with None, all of them."""
    queries, offered = library(), {}
    for theme in _table()["themes"]:
        if names := [name for name, term in theme["questions"].items() if held is None or term in held]:
            offered[Text(*theme["name"])] = [queries[name] for name in names]
    return offered


def word_for(name: str) -> Text:
    return Text(*_table()["words"].get(name, (name, name)))
