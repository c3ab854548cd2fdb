"""Reading what a request asks for: its arguments, and the type or language that it prefers."""

import re
from collections.abc import Sequence
from urllib.parse import parse_qsl

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request

BODY_BYTES = 1 << 18
FORM = "application/x-www-form-urlencoded"

_QUALITY = re.compile(r";\s*q\s*=\s*([01](?:\.[0-9]*)?)")


def content_type(request: Request) -> str:
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


async def body_of(request: Request, limit: int = BODY_BYTES) -> bytes:
    body = b""
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > limit:
                raise HTTPException(413, f"The request is larger than the limit of {limit // 1024} KB.\n")
    except ClientDisconnect:
        raise HTTPException(400) from None
    return body


async def arguments_of(request: Request, errors: str = "replace") -> list[tuple[str, str]]:
    """Return the URL's arguments and then a posted form's, with repeats. `errors` is for what is not UTF-8."""
    is_form = request.method == "POST" and content_type(request) in (FORM, "")
    encoded = request.scope["query_string"] + b"&" + (await body_of(request) if is_form else b"")
    return parse_qsl(encoded.decode("utf-8", errors), keep_blank_values=True, errors=errors)


def preferred(header: str, offered: Sequence[str]) -> str | None:
    """Return the best of the offers by an Accept or Accept-Language header. In a tie, the one that it names wins."""
    qualities = {}
    for part in (header.lower() or "*/*").split(","):
        quality = _QUALITY.search(part)
        qualities[part.partition(";")[0].strip()] = float(quality[1]) if quality else 1.0

    def score(offer: str) -> tuple[float, int]:
        ranges = offer, offer.partition("/")[0] + "/*", "*/*", "*"
        return next(((qualities[each], -at) for at, each in enumerate(ranges) if each in qualities), (0.0, 0))

    best = max(offered, key=score)
    return best if score(best)[0] else None
