"""Requests are tried again, within bounds, when the fault may pass."""

import email.utils
import os
import ssl
import time
from collections.abc import Generator
from typing import Any

import httpx
import truststore

from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import SetupError
from iccd_pico.system.log import logger

ATTEMPTS = 5
FIRST_PAUSE = 0.5  # seconds; it doubles each time
LONGEST_WAIT = 3600  # a longer Retry-After ends the run instead

_PASSING = {408, 429, 500, 502, 503, 504}


class RemoteError(SetupError):
    """A server could not be reached, or refused."""


class BasicOrDigest(httpx.Auth):
    """This sends credentials only when asked for them, and in the way asked."""

    def __init__(self, user: str, password: str) -> None:
        self._credentials = user, password
        self._chosen: httpx.Auth | None = None

    def auth_flow(self, request: httpx.Request) -> Generator[httpx.Request, httpx.Response, None]:
        if self._chosen is None:
            response = yield request
            if response.status_code != 401:
                return
            digest = "digest" in response.headers.get("www-authenticate", "").lower()
            self._chosen = (httpx.DigestAuth if digest else httpx.BasicAuth)(*self._credentials)
        yield from self._chosen.auth_flow(request)


def checked_url(text: str) -> httpx.URL:
    try:
        url = httpx.URL(text)
    except httpx.InvalidURL:
        url = httpx.URL()
    if url.scheme not in ("http", "https") or not url.host:
        raise SetupError(f"'{text}' is not an http or https URL", f"'{text}' non è un URL http o https")
    return url


def shown(url: httpx.URL) -> str:
    return str(url.copy_with(username=None, password=None, query=None))


def new_client(auth: httpx.Auth | None = None, *, follow_redirects: bool = False) -> httpx.Client:
    try:
        return httpx.Client(
            auth=auth,
            follow_redirects=follow_redirects,
            timeout=httpx.Timeout(300, connect=15),
            headers={"User-Agent": "iccd-pico"},
            verify=truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT),  # an institution's own authority is in the system
        )
    except (ImportError, ValueError, httpx.InvalidURL):  # its message may hold the proxy's password
        names = ", ".join(sorted(name for name in os.environ if name.lower().endswith("_proxy")))
        raise SetupError(
            f"the proxy settings cannot be used ({names}). A proxy must be http:// or https://, not SOCKS, "
            "and NO_PROXY a list of host names with commas",
            f"le impostazioni del proxy non sono utilizzabili ({names}). Il proxy deve essere http:// o https://, non "
            "SOCKS, e NO_PROXY un elenco di nomi separati da virgole",
        ) from None


def request(client: httpx.Client, method: str, url: httpx.URL, **details: Any) -> httpx.Response:
    """Return the first answer that is no passing fault. The request must be safe to repeat."""
    for attempt in range(ATTEMPTS):
        pause = FIRST_PAUSE * 2**attempt
        logger.info("%s %s", method, shown(url))
        try:
            response = client.request(method, url, **details)
        except httpx.RequestError as error:
            cause = str(error) or type(error).__name__
        else:
            if response.status_code not in _PASSING:
                return response
            cause = status_of(response)
            pause = max(pause, _retry_after(response))
        if pause > LONGEST_WAIT:
            cause += f" (Retry-After: {pause:.0f} s)"
            break
        if attempt + 1 < ATTEMPTS:
            logger.info("%s: %s; trying again in %.1f s", shown(url), cause, pause)
            time.sleep(pause)
    raise RemoteError(
        f"{shown(url)}: gave up after {attempt + 1} attempts: {cause}",
        f"{shown(url)}: nessun esito dopo {attempt + 1} tentativi: {cause}",
    )


def status_of(response: httpx.Response) -> str:
    is_text = response.headers.get("content-type", "").startswith("text/plain")
    said = clean(response.text.strip().partition("\n")[0][:300]) if is_text else ""
    return f"HTTP {response.status_code} {response.reason_phrase} {said}".strip()


def _retry_after(response: httpx.Response) -> float:
    value = response.headers.get("retry-after", "").strip()
    if value.isdecimal():
        return float(value)
    date = email.utils.parsedate_tz(value)
    return email.utils.mktime_tz(date) - time.time() if date else 0
