"""Each finding's code has a meaning and a cure, which the reports and docs/rules.md both show."""

import difflib
import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from iccd_pico.model.messages import SetupError, Text


class Rule(NamedTuple):
    severity: str
    meaning: Text
    cure: Text


@cache
def rules() -> dict[str, Rule]:
    table = tomllib.loads((Path(__file__).parent / "rules.toml").read_text("utf-8"))
    return {code: Rule(each["severity"], *map(Text, each["en"], each["it"])) for code, each in table.items()}


def require_rule(code: str) -> None:
    if code not in rules():
        (near,) = difflib.get_close_matches(code[:40], rules(), 1, 0)
        raise SetupError(
            f"--ignore: no rule has the code '{code}'; the nearest is {near}",
            f"--ignore: nessuna regola ha il codice '{code}'; il più simile è {near}",
        )
