"""Only a page of our own, at the address that we opened, gets an answer."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_ON_EVERY_ANSWER = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",  # the secret is in the address
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}


class Guard:
    """The secret is in the path, since a browser would send a cookie to every other port of this machine too."""

    def __init__(self, app: ASGIApp, host: str, secret: str) -> None:
        self._app = app
        self._host = host
        self._secret = secret.encode()

    def _admits(self, scope: Scope) -> bool:
        headers, origin = Headers(scope=scope), f"http://{self._host}"
        return (
            secrets.compare_digest(scope["raw_path"][1:].partition(b"/")[0], self._secret)
            and headers.getlist("host") == [self._host]
            and headers.get("origin", origin) == origin
            and headers.get("sec-fetch-site", "none") in ("none", "same-origin")
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_marked(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_ON_EVERY_ANSWER)
            await send(message)

        if scope["type"] == "http":
            await (self._app if self._admits(scope) else Response(status_code=403))(scope, receive, send_marked)
