"""Serving the page."""

import errno
import os
import socket

import panel as pn

from explorer.page.layout import make_page
from explorer.reading.preview import Start
from explorer.runs.plugins import Plugin

_EVERYWHERE = ("0.0.0.0", "::", "")
_FORGET_AFTER = 30_000  # milliseconds: long enough for a slow network to fetch the scripts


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
    try:
        pn.serve(
            lambda: make_page(start, plugin),
            title="farpoint",
            address=address,
            port=port,
            websocket_origin=_origins(address, port),
            num_procs=processes,
            show=browser and processes == 1,
            location=False,
            unused_session_lifetime_milliseconds=_FORGET_AFTER,
            check_unused_sessions_milliseconds=_FORGET_AFTER // 3,
        )
    except socket.gaierror:
        raise ValueError(f"There is no address {address!r} to listen on.") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise ValueError(f"Port {port} is in use. Choose another with --port.") from None
        raise ValueError(f"Cannot listen on {address}:{port}: {error.strerror}.") from None


def _origins(address: str, port: int) -> list[str]:
    """The hosts whose pages may connect. A server open to the network goes by many names."""
    if named := os.environ.get("BOKEH_ALLOW_WS_ORIGIN"):
        return named.split(",")
    if address in _EVERYWHERE:
        return ["*"]
    hosts = {"localhost", "127.0.0.1"} | ({address} if ":" not in address else set())
    return [f"{host}:{port}" for host in sorted(hosts)]
