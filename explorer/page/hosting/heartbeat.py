"""Noticing a visitor who has gone without a word, as a closed laptop does.

Bokeh sends pings, and never looks for the pongs. Tornado can, but it would also cut off a visitor
whose pong is stuck behind a large film on a slow network, and all if the server itself stalls.
"""

from contextlib import suppress
from functools import cache
from typing import Any

from tornado.ioloop import PeriodicCallback
from tornado.websocket import WebSocketClosedError

from explorer.page.internals import Websocket, websockets_of

CALL_EVERY = 3.0  # seconds
_MOST_MISSED = 9  # calls and not seconds, so that time which the server has lost does not count


@cache
def call_the_roll(server_context: Any) -> None:
    """Start pinging the server's visitors. It must be called on the server's event loop."""
    PeriodicCallback(Roll(server_context).call, 1000 * CALL_EVERY).start()


class Roll:
    def __init__(self, server_context: Any) -> None:
        self._server_context = server_context
        self._last: dict[Any, tuple[object, int]] = {}
        """For each connection, its signs of life and for how many calls they have not changed."""

    def call(self) -> None:
        last, self._last = self._last, {}
        for session in self._server_context.sessions:
            for socket in websockets_of(session):
                signs = _signs_of_life(socket)
                before, missed = last.get(socket.connection, (None, 0))
                # Tornado reads no pong while a message waits for the document's lock.
                we_are_late = session.expiration_blocked and not socket.stream.writing()
                missed = missed + 1 if signs == before and not we_are_late else 0
                self._last[socket.connection] = signs, missed
                if missed < _MOST_MISSED:
                    with suppress(WebSocketClosedError):
                        socket.connection.send_ping()
                else:
                    session.request_expiration()  # they have had their time to come back
                    socket.stream.close()


def _signs_of_life(socket: Websocket) -> object:
    """The last pong, and how far a long message has got in either direction."""
    # Pings are written whether or not anybody is there, so only a backlog's progress counts.
    sent = socket.bytes_sent if socket.stream.writing() else None
    return socket.last_pong, sent, socket.bytes_received, socket.bytes_buffered
