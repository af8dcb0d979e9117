"""Serving the page."""

import errno
import gc
import os
import socket
import sys
import threading
import webbrowser
from functools import partial
from typing import Any

import panel as pn
from bokeh.settings import settings
from panel.io.application import Application
from tornado.httpserver import HTTPServer
from tornado.process import task_id

from explorer.page.hosting.connection_limit import AdmittingServer, on_loop_error
from explorer.page.hosting.origins import allowed_origins, checked_prefix, is_everywhere, page_url
from explorer.page.hosting.page_queue import Arrivals
from explorer.page.hosting.shutdown import Lifeline
from explorer.page.internals import close_static_files_between_chunks, skip_material_stylesheets
from explorer.page.session import build_page
from explorer.processes import open_file_limit
from explorer.processes.jobs import warm_up
from explorer.reading.preview import Start
from explorer.user_code.plugins import Plugin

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
    prefix: str = "",
) -> None:
    if not 0 < port < 65536:
        raise ValueError(f"The port must be from 1 to 65535, not {port}.")
    if processes < 1:
        raise ValueError(f"--num-procs must be at least 1, not {processes}.")
    if processes > 1 and sys.platform == "win32":
        raise ValueError("Windows cannot share a port between processes. Leave out --num-procs.")
    address, prefix = address.strip("[]"), checked_prefix(prefix)
    # Bokeh's own argument cannot hold an IPv6 address, and the variable would replace it.
    named = os.environ.get("BOKEH_ALLOW_WS_ORIGIN", "")
    settings.allowed_ws_origin.set_value(allowed_origins(address, port, named))
    settings.perform_document_validation.set_value(False)  # it would slow down every arrival
    open_file_limit.raise_limit()
    close_static_files_between_chunks()
    skip_material_stylesheets()
    HTTPServer.configure(AdmittingServer)

    gc.freeze()  # the modules stay for good, so no collection needs to look at them again

    lifeline = Lifeline()
    if processes > 1:
        lifeline.cut_on_signal()
    application = Application(Arrivals(partial(build_page, start=start, plugin=plugin)))
    server = _listen(application, address, port, prefix, processes)
    lifeline.hold(server.io_loop)
    server.io_loop.asyncio_loop.set_exception_handler(on_loop_error)
    warm_up()
    if not task_id():
        _announce(address, port, prefix, browser)
    server.start()
    server.io_loop.start()


def _listen(application: Application, address: str, port: int, prefix: str, processes: int) -> Any:
    """With several processes, this returns in each of them but the first."""
    try:
        return pn.serve(
            application,
            address=address,
            port=port,
            prefix=prefix,
            num_procs=processes,
            start=False,
            show=False,
            verbose=False,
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


def _announce(address: str, port: int, prefix: str, browser: bool) -> None:
    url = page_url(address, port, prefix)
    print(f"Launching server at {url}", flush=True)
    if is_everywhere(address):
        public = page_url(socket.gethostname(), port, prefix)
        print(f"Others on the network can try {public}", flush=True)
    if browser:  # one that runs in the terminal does not return until it is closed
        threading.Thread(target=webbrowser.open, args=(url, 2), daemon=True).start()
