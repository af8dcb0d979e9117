"""All the code that uses or patches private parts of Bokeh, Panel and Tornado.

A new version of those libraries may rename any of these parts. The function that needs the part
then prints one warning that says what is lost, and the page goes on working.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from bokeh.server.connection import ServerConnection
from bokeh.server.views.ws import WSHandler
from panel_material_ui.base import MaterialComponent
from tornado.iostream import IOStream
from tornado.web import StaticFileHandler

_CHUNK_BYTES = 2**18
_WARNED: set[str] = set()


@contextmanager
def _warn_if_missing(consequence: str) -> Iterator[None]:
    """Suppress an AttributeError in the block, and warn of its `consequence` the first time."""
    try:
        yield
    except AttributeError as error:
        if consequence not in _WARNED:
            _WARNED.add(consequence)
            warning = f"With these versions of Bokeh, Panel and Tornado, {consequence} ({error})."
            print(f"farpoint: {warning}", file=sys.stderr, flush=True)


def open_websockets(session: Any) -> Iterator[tuple[ServerConnection, IOStream, object]]:
    """Yield each open websocket of a Bokeh session, as (connection, stream, activity).

    The activity is a value that changes when a pong arrives, or a long message makes progress.
    """
    with _warn_if_missing("a visitor who closes their laptop is not noticed"):
        for connection in list(session._subscribed_connections):
            if (protocol := connection._socket.ws_connection) and not protocol.stream.closed():
                stream = protocol.stream
                # Even a dead connection takes pings, so bytes sent count only during a backlog.
                sent = stream._total_write_done_index if stream.writing() else None
                received = protocol._wire_bytes_in, stream._read_buffer_size
                yield connection, stream, (connection._socket.latest_pong, sent, received)


def without_stylesheets(widget: type) -> Any:
    """Return a subclass of a Material widget that does not fetch Material's unused fonts."""
    with _warn_if_missing("each widget fetches fonts that it does not need"):
        widget._bundle_css  # type: ignore[attr-defined]  # noqa: B018
        return type(widget.__name__, (widget,), {"_bundle_css": [], "__module__": __name__})
    return widget


def skip_material_stylesheets() -> None:
    """Remove the stylesheets from every Material class. Call this only in farpoint's own server.

    Otherwise Panel 1.9 looks for the files of all those classes each time that it builds a page.
    """
    with _warn_if_missing("pages take longer to build"):
        MaterialComponent._bundle_css  # noqa: B018
        MaterialComponent._bundle_css = []


@cache
def keep_tracebacks_on_the_server() -> None:
    """Stop Bokeh from sending the browser a traceback when it fails to handle a message.

    The traceback is still logged.
    """
    with _warn_if_missing("an error in Bokeh may be sent to the browser with its traceback"):
        make_reply = ServerConnection.error

        def make_plain_reply(connection: ServerConnection, message: Any, _: str) -> Any:
            reply = make_reply(connection, message, "The server's log has the details.")
            reply.content["traceback"] = None
            return reply

        ServerConnection.error = make_plain_reply


@cache
def send_messages_at_once() -> None:
    """Turn off Nagle's algorithm on Bokeh's websockets.

    Bokeh writes each message in three parts. Otherwise the system holds back the later parts until
    the browser acknowledges the first, which takes about 40 ms.
    """
    with _warn_if_missing("edits take longer to be answered"):
        open_socket = WSHandler.open

        def open_without_delay(handler: WSHandler, *arguments: Any) -> Any:
            handler.set_nodelay(True)
            return open_socket(handler, *arguments)

        WSHandler.open = open_without_delay


def close_static_files_between_chunks() -> None:
    """Make Tornado open a static file only while it reads each chunk.

    By default the file stays open until it has been sent, so each download uses two file
    descriptors.
    """

    def chunks(path: str, start: int | None = None, end: int | None = None) -> Iterator[bytes]:
        file = Path(path)
        end = file.stat().st_size if end is None else end
        for offset in range(start or 0, end, _CHUNK_BYTES):
            with file.open("rb") as opened:
                opened.seek(offset)
                chunk = opened.read(min(_CHUNK_BYTES, end - offset))
            yield chunk

    StaticFileHandler.get_content = staticmethod(chunks)  # type: ignore[assignment]
