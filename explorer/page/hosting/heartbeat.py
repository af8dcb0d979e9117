"""Closing the sessions of visitors who vanish without disconnecting, as a closed laptop does.

Bokeh sends pings, but never checks for the pongs. Tornado can check, but it would also disconnect a
visitor whose pong is delayed by a large film on a slow network, and it would disconnect everybody
if the server itself stalled.
"""

from contextlib import suppress
from functools import cache
from typing import Any

from tornado.ioloop import PeriodicCallback
from tornado.websocket import WebSocketClosedError

from explorer.page.private_apis import open_websockets

PING_INTERVAL = 3.0  # seconds
_MAX_MISSED = 9  # counted in ticks, so that time when the server was stalled does not count


@cache
def start_heartbeat(server_context: Any) -> None:
    """Start pinging the server's visitors, once. Call this on the server's event loop."""
    PeriodicCallback(Heartbeat(server_context).tick, 1000 * PING_INTERVAL).start()


class Heartbeat:
    """A periodic check that pings every connection, and closes those that have gone silent."""

    def __init__(self, server_context: Any) -> None:
        self._server_context = server_context
        self._last: dict[Any, tuple[object, int]] = {}
        """For each connection, its last activity and for how many ticks that has not changed."""

    def tick(self) -> None:
        last, self._last = self._last, {}
        for session in self._server_context.sessions:
            for connection, stream, activity in open_websockets(session):
                before, missed = last.get(connection, (None, 0))
                # Tornado reads no pong while a message waits for the document's lock.
                server_is_busy = session.expiration_blocked and not stream.writing()
                missed = missed + 1 if activity == before and not server_is_busy else 0
                self._last[connection] = activity, missed
                if missed < _MAX_MISSED:
                    with suppress(WebSocketClosedError):
                        connection.send_ping()
                else:
                    session.request_expiration()  # the visitor has had enough time to come back
                    stream.close()
