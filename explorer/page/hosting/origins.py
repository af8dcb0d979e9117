"""The names that a server goes by, written as a browser writes them in an `Origin`."""

import ipaddress
import re
import socket
from contextlib import suppress

_LOOPBACK = ["localhost", "127.0.0.1", "[::1]"]
_IMPLIED_PORTS = (":80", ":443")


def allowed_origins(address: str, port: int, named: str = "") -> list[str]:
    """The hosts whose pages may connect. `named` adds some, such as a proxy's, between commas."""
    origins = [_named_origin(name.strip()) for name in named.split(",") if name.strip()]
    if is_everywhere(address) and not origins:
        return ["*"]  # a server open to the network goes by too many names to list
    hosts = [*_LOOPBACK, _host(address)]
    if not is_private(address):
        name = _host(socket.gethostname())
        hosts += [name, f"{name.partition('.')[0]}.local"]
    origins += [f"{host}:{port}" for host in hosts if host]
    if port == 80:  # Bokeh takes the colons of an IPv6 address for a port's
        origins += [host for host in hosts if ":" in host]
    return list(dict.fromkeys(origins))


def page_url(address: str, port: int, prefix: str = "") -> str:
    """Where a browser on this machine finds the page. It will not open 0.0.0.0."""
    host = _host(address)
    if is_everywhere(address):
        host = "[::1]" if ":" in address else "localhost"
    return f"http://{host}:{port}{prefix}/"


def checked_prefix(prefix: str) -> str:
    """A path such as "points/" in the form "/points", or "" for the root."""
    path = prefix.strip("/")
    # Bokeh puts the prefix into regular expressions without escaping it.
    parts = path.split("/") if path else []
    if not all(re.fullmatch(r"[\w.~@%-]+", part, re.ASCII) and part.strip(".") for part in parts):
        raise ValueError(
            f"--prefix must be a path such as /points, not {prefix!r:.60}. Between its slashes it "
            "may have letters, digits and - _ . ~ @ %."
        )
    return f"/{path}" if path else ""


def is_everywhere(address: str) -> bool:
    return _host(address) in ("", "0.0.0.0", "[::]")


def is_private(address: str) -> bool:
    """Whether only this machine can reach it."""
    return _host(address) in _LOOPBACK or _host(address).startswith("127.")


def _host(name: str) -> str:
    with suppress(ValueError):
        number = ipaddress.ip_address(name.strip("[]").partition("%")[0])
        return f"[{number}]" if number.version == 6 else str(number)
    with suppress(OSError, ValueError):
        return socket.inet_ntoa(socket.inet_aton(name))  # such as 0 or 127.1
    with suppress(UnicodeError):
        name = name.encode("idna").decode()
    return name.lower()


def _named_origin(text: str) -> str:
    """From a host, a host with its port, or a whole address. With no port, any will do."""
    name = text.rpartition("://")[2].partition("/")[0]
    if name.endswith(_IMPLIED_PORTS):
        name = name.rpartition(":")[0]
    host, colon, port = name.rpartition(":")
    if not colon or (":" in host and not host.endswith("]")):
        host, colon, port = name, "", ""
    if not host or (colon and port != "*" and not port.isdecimal()):
        raise ValueError(
            f"BOKEH_ALLOW_WS_ORIGIN has {text!r}. Name a host, such as points.example.edu:8443."
        )
    return _host(host) + colon + port
