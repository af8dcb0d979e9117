"""Serving the page."""

import errno
import os
import socket
import sys
import threading
import webbrowser
from collections.abc import Callable
from typing import Any

import panel as pn
from bokeh.settings import settings
from tornado.process import task_id

from explorer.page.hosting.admission import Admission
from explorer.page.hosting.origins import allowed_origins, is_everywhere, page_url
from explorer.page.hosting.presence import call_the_roll
from explorer.page.hosting.stopping import Lifeline
from explorer.page.layout import make_page
from explorer.reading.preview import Start
from explorer.runs import descriptors
from explorer.runs.plugins import Plugin
from explorer.runs.process import warm_up

_FORGET_AFTER = 30_000  # milliseconds: long enough for a slow network to fetch the scripts
_CLEAR_UP_EVERY = 3_000
_IDLE_SECONDS = 30  # then the six connections that fetched a browser's files are closed


def serve(
    start: Start | None,
    plugin: Plugin | None,
    address: str,
    port: int,
    processes: int,
    browser: bool,
) -> None:
    if not 0 < port < 65536:
        raise ValueError(f"The port must be from 1 to 65535, not {port}.")
    if processes < 1:
        raise ValueError(f"--num-procs must be at least 1, not {processes}.")
    if processes > 1 and sys.platform == "win32":
        raise ValueError("Windows cannot share a port between processes. Leave out --num-procs.")
    address = address.strip("[]")
    # Bokeh's own argument cannot hold an IPv6 address, and the variable would replace it.
    named = os.environ.get("BOKEH_ALLOW_WS_ORIGIN", "")
    settings.allowed_ws_origin.set_value(allowed_origins(address, port, named))
    settings.perform_document_validation.set_value(False)  # it would slow down every arrival
    descriptors.raise_limit()

    lifeline = Lifeline()
    if processes > 1:
        lifeline.cut_on_signal()
    server = _listen(lambda: attended(make_page(start, plugin)), address, port, processes)
    lifeline.hold(server.io_loop)
    server.io_loop.asyncio_loop.set_exception_handler(Admission(server._http).on_error)
    warm_up()
    if not task_id():
        _announce(address, port, browser)
    server.start()
    server.io_loop.start()


def attended(page: pn.Template) -> pn.Template:
    """The page, on a server that notices when its visitor has gone."""
    context = pn.state.curdoc.session_context
    if context and context.server_context:  # `panel serve --warm` first makes a page for nobody
        call_the_roll(context.server_context)
    return page


def _listen(page: Callable[[], pn.Template], address: str, port: int, processes: int) -> Any:
    """With several processes, this returns in each of them but the first."""
    try:
        return pn.serve(
            page,
            title="farpoint",
            address=address,
            port=port,
            num_procs=processes,
            start=False,
            show=False,
            verbose=False,
            location=False,
            unused_session_lifetime_milliseconds=_FORGET_AFTER,
            check_unused_sessions_milliseconds=_CLEAR_UP_EVERY,
            http_server_kwargs={"idle_connection_timeout": _IDLE_SECONDS},
        )
    except (socket.gaierror, UnicodeError):
        raise ValueError(f"There is no address {address!r} to listen on.") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise ValueError(f"Port {port} is in use. Choose another with --port.") from None
        raise ValueError(f"Cannot listen on {address}:{port}: {error.strerror}.") from None


def _announce(address: str, port: int, browser: bool) -> None:
    url = page_url(address, port)
    print(f"Launching server at {url}", flush=True)
    if is_everywhere(address):
        print(f"Others on the network can try {page_url(socket.gethostname(), port)}", flush=True)
    if browser:  # one that runs in the terminal does not return until it is closed
        threading.Thread(target=webbrowser.open, args=(url, 2), daemon=True).start()
