"""Refusing new connections before the server runs out of file descriptors.

The visitors who are already connected need some descriptors for their jobs. By default Tornado uses
up the last one, and then prints tracebacks for as long as any connection is waiting.
"""

import asyncio
import sys
import time
from contextlib import suppress
from typing import Any

from tornado.httpserver import HTTPServer
from tornado.iostream import IOStream

from explorer.processes import open_file_limit

_RESERVED_FOR_JOBS = 48
_MAX_DELAYED_REFUSALS = 16
_REFUSAL_DELAY = 0.5  # seconds: closing before the request has arrived would lose the reply
_WARNING_INTERVAL = 60  # seconds
_HEAD = "HTTP/1.1 503 Service Unavailable\r\nContent-Type: text/plain\r\nConnection: close\r\n"

_last_warned = -float("inf")


class ConnectionLimitServer(HTTPServer):
    """An HTTP server that answers 503 when it is about to run out of file descriptors."""

    def handle_stream(self, stream: IOStream, address: Any) -> None:
        # Each new descriptor has the lowest free number, so all below this one are in use.
        excess = stream.socket.fileno() - (open_file_limit.limit() - _RESERVED_FOR_JOBS)
        if excess < 0:
            super().handle_stream(stream, address)
        elif excess < _MAX_DELAYED_REFUSALS:
            asyncio.get_running_loop().call_later(_REFUSAL_DELAY, _refuse, stream)
        else:
            _refuse(stream)


def on_loop_error(loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    """Handle an error in the event loop. Running out of descriptors gives only a short warning.

    That can still happen, if many jobs at once use up the descriptors that are reserved for them.
    """
    if open_file_limit.ran_out(context.get("exception")):
        _warn()
    else:
        loop.default_exception_handler(context)


def _refuse(stream: IOStream) -> None:
    _warn()
    message = open_file_limit.shortage()
    with suppress(OSError):
        stream.socket.recv(2**16)
    with suppress(OSError):
        stream.socket.send(f"{_HEAD}Content-Length: {len(message)}\r\n\r\n{message}".encode())
    stream.close()


def _warn() -> None:
    global _last_warned
    if time.monotonic() - _last_warned > _WARNING_INTERVAL:
        _last_warned = time.monotonic()
        print(f"farpoint: {open_file_limit.shortage()}", file=sys.stderr, flush=True)
