"""Configuring and starting the web server for the `farpoint` command."""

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

from explorer.page.background_work import rehearse_excerpt
from explorer.page.hosting.connection_limit import ConnectionLimitServer, on_loop_error
from explorer.page.hosting.origins import allowed_origins, is_wildcard, page_url, parse_prefix
from explorer.page.hosting.page_queue import PageQueue
from explorer.page.hosting.shutdown import ShutdownPipe
from explorer.page.private_apis import close_static_files_between_chunks, skip_material_stylesheets
from explorer.page.session import build_page
from explorer.processes import open_file_limit
from explorer.processes.jobs import warm_up
from explorer.reading.open_file import StartFile
from explorer.user_code.plugins import Plugin

_UNUSED_SESSION_MS = 30_000  # long enough for a slow network to fetch the scripts
_CLEANUP_INTERVAL_MS = 3_000
_IDLE_SECONDS = 30  # after this, close the six connections that fetched a browser's files


def serve(
    start: StartFile | None,
    plugin: Plugin | None,
    address: str,
    port: int,
    processes: int,
    browser: bool,
    prefix: str = "",
) -> None:
    """Serve the page until the process is stopped. Raise ValueError if a setting is unusable.

    `start` and `plugin` are the file of points and the user's code from the command line. `browser`
    says whether to open the page in a browser, and `prefix` is the path to serve it under.
    """
    if not 0 < port < 65536:
        raise ValueError(f"The port must be from 1 to 65535, not {port}.")
    if processes < 1:
        raise ValueError(f"--num-procs must be at least 1, not {processes}.")
    if processes > 1 and sys.platform == "win32":
        raise ValueError("Windows cannot share a port between processes. Leave out --num-procs.")
    address, prefix = address.strip("[]"), parse_prefix(prefix)
    # The origins go in Bokeh's settings. Its argument for them cannot hold an IPv6 address, and
    # would be overridden by this environment variable.
    extra_hosts = os.environ.get("BOKEH_ALLOW_WS_ORIGIN", "")
    settings.allowed_ws_origin.set_value(allowed_origins(address, port, extra_hosts))
    settings.perform_document_validation.set_value(False)  # it slows down every page load
    open_file_limit.raise_limit()
    close_static_files_between_chunks()
    skip_material_stylesheets()
    HTTPServer.configure(ConnectionLimitServer)

    gc.freeze()  # modules are never freed, so the garbage collector need not scan them again

    shutdown = ShutdownPipe()
    if processes > 1:
        shutdown.close_on_signal()
    application = Application(PageQueue(partial(build_page, start=start, plugin=plugin)))
    server = _listen(application, address, port, prefix, processes)
    shutdown.stop_loop_on_shutdown(server.io_loop)
    server.io_loop.asyncio_loop.set_exception_handler(on_loop_error)
    warm_up(rehearse_excerpt)
    if not task_id():
        _announce(address, port, prefix, browser)
    server.start()
    server.io_loop.start()


def _listen(application: Application, address: str, port: int, prefix: str, processes: int) -> Any:
    """Bind the port, and return a server that has not been started.

    With several processes, this forks. It returns in each child, while the parent only waits.
    """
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
            unused_session_lifetime_milliseconds=_UNUSED_SESSION_MS,
            check_unused_sessions_milliseconds=_CLEANUP_INTERVAL_MS,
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
    if is_wildcard(address):
        public = page_url(socket.gethostname(), port, prefix)
        print(f"Others on the network can try {public}", flush=True)
    if browser:  # in a thread, because opening a text-mode browser blocks until it is closed
        threading.Thread(target=webbrowser.open, args=(url, 2), daemon=True).start()
