"""Turning newcomers away while there are still file descriptors for those who are here.

Left to itself Tornado takes the last one, and then prints a traceback for as long as anybody waits.
"""

import asyncio
import sys
import time
from contextlib import suppress
from typing import Any

from tornado.httpserver import HTTPServer
from tornado.iostream import IOStream

from explorer.processes import open_file_limit

_KEPT_FOR_JOBS = 48
_ROOM_TO_LINGER = 16
_LINGER = 0.5  # seconds for the request to arrive: closing before it has would lose the reply
_WARN_EVERY = 60
_HEAD = "HTTP/1.1 503 Service Unavailable\r\nContent-Type: text/plain\r\nConnection: close\r\n"

_last_warned = -float("inf")


class AdmittingServer(HTTPServer):
    """An HTTP server that answers 503 when it is about to run out of descriptors."""

    def handle_stream(self, stream: IOStream, address: Any) -> None:
        # Each new descriptor has the lowest free number, so all below this one are in use.
        beyond = stream.socket.fileno() - (open_file_limit.limit() - _KEPT_FOR_JOBS)
        if beyond < 0:
            super().handle_stream(stream, address)
        elif beyond < _ROOM_TO_LINGER:
            asyncio.get_running_loop().call_later(_LINGER, _refuse, stream)
        else:
            _refuse(stream)


def on_loop_error(loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    """For the event loop. Many jobs at once can still use up what was kept for them."""
    if open_file_limit.ran_out(context.get("exception")):
        _warn()
    else:
        loop.default_exception_handler(context)


def _refuse(stream: IOStream) -> None:
    _warn()
    words = open_file_limit.shortage()
    with suppress(OSError):
        stream.socket.recv(2**16)
    with suppress(OSError):
        stream.socket.send(f"{_HEAD}Content-Length: {len(words)}\r\n\r\n{words}".encode())
    stream.close()


def _warn() -> None:
    global _last_warned
    if time.monotonic() - _last_warned > _WARN_EVERY:
        _last_warned = time.monotonic()
        print(f"farpoint: {open_file_limit.shortage()}", file=sys.stderr, flush=True)
