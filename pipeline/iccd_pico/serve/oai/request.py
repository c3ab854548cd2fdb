"""An OAI-PMH request's arguments are checked here, and resumption tokens stand for them."""

import base64
import json
import re
from datetime import datetime
from typing import NamedTuple

# Each verb's required arguments, then its optional ones.
_LISTS = {"metadataPrefix"}, {"from", "until", "set", "resumptionToken"}
_VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), {"resumptionToken"}),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LISTS,
    "ListRecords": _LISTS,
}
_NAME = r"[A-Za-z0-9_.!~*'()-]+"
_DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}(T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?"
_SYNTAX = {"metadataPrefix": _NAME, "set": f"{_NAME}(:{_NAME})*", "from": _DATE, "until": _DATE}
_TOKEN_FORMAT = 2


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


def checked(given: list[tuple[str, str]]) -> dict[str, str]:
    verbs = [value for name, value in given if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb: {', '.join(_VERBS)}.")
    arguments = dict(given)
    required, optional = _VERBS[verbs[0]]
    names = arguments.keys() - {"verb"}
    if len(arguments) < len(given):
        raise OaiError("badArgument", "An argument is repeated.")
    if names - required - optional:
        raise OaiError("badArgument", f"{verbs[0]} takes only: {', '.join(sorted(required | optional)) or 'verb'}.")
    if "resumptionToken" in names:
        if len(names) > 1:
            raise OaiError("badArgument", "resumptionToken goes with no other argument.")
    elif missing := required - names:
        raise OaiError("badArgument", f"Missing: {', '.join(sorted(missing))}.")
    for name in sorted(names):
        if not re.fullmatch(_SYNTAX.get(name, "(?s).+"), arguments[name]):
            raise OaiError("badArgument", f"The value of {name} is not well formed.")
    _check_dates([arguments[name] for name in ("from", "until") if name in names])
    return arguments


def _check_dates(dates: list[str]) -> None:
    try:
        for date in dates:
            datetime.fromisoformat(date)
    except ValueError:
        raise OaiError("badArgument", "from and until must be real dates.") from None
    if len(set(map(len, dates))) > 1:
        raise OaiError("badArgument", "from and until must both be days, or both be times.")
    if dates != sorted(dates):
        raise OaiError("badArgument", "from is later than until.")


class Position(NamedTuple):
    """A position is a list and a place in it. The token holds all of it, so it outlives the server."""

    prefix: str
    set: str
    start: str
    end: str
    after: int = 0  # the id of the last record sent: no page has to count off the earlier ones
    cursor: int = 0
    size: int = 0
    generation: int = 0  # of the store, when the list began; format 1 has none

    @property
    def token(self) -> str:
        return _encoded([_TOKEN_FORMAT, *self])


def _encoded(parts: list[object]) -> str:
    return base64.urlsafe_b64encode(json.dumps(parts, separators=(",", ":")).encode()).decode().rstrip("=")


def position_of(arguments: dict[str, str], generation: int) -> Position:
    if "resumptionToken" not in arguments:
        until = arguments.get("until", "9999-12-31")
        end = until if "T" in until else until + "T23:59:59Z"
        prefix, start = arguments["metadataPrefix"], arguments.get("from", "")
        return Position(prefix, arguments.get("set", ""), start, end, generation=generation)
    token = arguments["resumptionToken"]
    try:
        position = Position(*json.loads(base64.urlsafe_b64decode(token + "=="))[1:])
        texts = position.prefix, position.set, position.start, position.end
        numbers = position.after, position.cursor, position.size, position.generation + 1
        texts_fit = all(type(text) is str and text.isascii() for text in texts)
        is_ours = token in (position.token, _encoded([1, *position[:-1]]))
        if is_ours and texts_fit and all(type(n) is int and 0 < n < 1 << 62 for n in numbers):
            return position
    except (ValueError, TypeError, KeyError, RecursionError):
        pass
    raise bad_token()


def bad_token() -> OaiError:
    return OaiError("badResumptionToken", "This repository did not issue that resumptionToken.")
