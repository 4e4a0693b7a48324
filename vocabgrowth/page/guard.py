"""Letting in only the page that this run opened, and keeping it from reaching outside."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

HOST = "127.0.0.1"
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self' blob: data:; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    def __init__(self, app: ASGIApp, key: str, port: int) -> None:
        self._app, self._key = app, key
        # A browser leaves out the usual port.
        self._hosts = {name + ("" if port == 80 else f":{port}") for name in (HOST, "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = self._refusal(scope)
        app = PlainTextResponse(refusal, 403) if refusal else self._app
        await app(scope, receive, send_with_headers)

    def _refusal(self, scope: Scope) -> str | None:
        headers = Headers(scope=scope)
        # Another site can point a name of its own at this machine, but cannot fake these two.
        if (host := headers.get("host")) not in self._hosts:
            return f"Refused: this page answers only at {HOST}."
        if headers.get("origin", f"http://{host}") != f"http://{host}":
            return "Refused: the request came from another site."
        key = scope["path"].removeprefix("/").partition("/")[0]
        if not secrets.compare_digest(key.encode("utf-8", "replace"), self._key.encode()):
            return "Refused: open the whole address that 'vocabgrowth serve' printed, with its key."
        return None
