"""Everything that relies on private parts of Bokeh, Panel and Tornado, or that patches them.

A new version may rename any of these parts. Each function here then prints one warning that says
what is lost, and the page goes on working.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from bokeh.server.connection import ServerConnection
from panel_material_ui.base import MaterialComponent
from tornado.iostream import IOStream
from tornado.web import StaticFileHandler

_CHUNK = 2**18
_WARNED: set[str] = set()


@contextmanager
def _if_possible(otherwise: str) -> Iterator[None]:
    try:
        yield
    except AttributeError as error:
        if otherwise not in _WARNED:
            _WARNED.add(otherwise)
            warning = f"With these versions of Bokeh, Panel and Tornado, {otherwise} ({error})."
            print(f"farpoint: {warning}", file=sys.stderr, flush=True)


@dataclass(frozen=True)
class Websocket:
    """One of a session's connections, as it is at this moment."""

    connection: ServerConnection
    stream: IOStream
    last_pong: int
    bytes_sent: int
    bytes_received: int
    bytes_buffered: int
    """Those that have arrived of a message that is not yet complete."""


def websockets_of(session: Any) -> list[Websocket]:
    with _if_possible("a visitor who closes their laptop is not noticed"):
        return [
            Websocket(
                connection,
                protocol.stream,
                connection._socket.latest_pong,
                protocol.stream._total_write_done_index,
                protocol._wire_bytes_in,
                protocol.stream._read_buffer_size,
            )
            for connection in list(session._subscribed_connections)
            if (protocol := connection._socket.ws_connection) and not protocol.stream.closed()
        ]
    return []


def without_stylesheets(widget: type) -> Any:
    """A subclass of a Material widget that does not fetch Material's fonts, which we never use."""
    with _if_possible("each widget fetches fonts that it does not need"):
        widget._bundle_css  # type: ignore[attr-defined]  # noqa: B018
        return type(widget.__name__, (widget,), {"_bundle_css": [], "__module__": __name__})
    return widget


def skip_material_stylesheets() -> None:
    """The same for every Material class, in a process that serves no other page than ours.

    Panel 1.9 otherwise looks for the files of all those classes each time that it builds a page.
    """
    with _if_possible("pages take longer to build"):
        MaterialComponent._bundle_css  # noqa: B018
        MaterialComponent._bundle_css = []


@cache
def keep_tracebacks_on_the_server() -> None:
    """When Bokeh cannot handle a message, it logs the traceback and also sends it as the reply."""
    with _if_possible("an error in Bokeh may be sent to the browser with its traceback"):
        make_reply = ServerConnection.error

        def make_plain_reply(connection: ServerConnection, message: Any, _: str) -> Any:
            reply = make_reply(connection, message, "The server's log has the details.")
            reply.content["traceback"] = None
            return reply

        ServerConnection.error = make_plain_reply


def close_static_files_between_chunks() -> None:
    """Tornado keeps a file open while it sends it, which doubles the descriptors of a download."""

    def chunks(path: str, start: int | None = None, end: int | None = None) -> Iterator[bytes]:
        file = Path(path)
        end = file.stat().st_size if end is None else end
        for offset in range(start or 0, end, _CHUNK):
            with file.open("rb") as opened:
                opened.seek(offset)
                chunk = opened.read(min(_CHUNK, end - offset))
            yield chunk

    StaticFileHandler.get_content = staticmethod(chunks)  # type: ignore[assignment]
