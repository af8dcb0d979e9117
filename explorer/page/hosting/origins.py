"""The server's host names and URL, in the form that a browser sends in an `Origin` header."""

import ipaddress
import re
import socket
from contextlib import suppress

_LOOPBACK = ["localhost", "127.0.0.1", "[::1]"]
_IMPLIED_PORTS = (":80", ":443")


def allowed_origins(address: str, port: int, extra_hosts: str = "") -> list[str]:
    """Return the hosts whose pages may open a websocket to a server at this address and port.

    `extra_hosts` is a comma-separated list of more hosts to allow, such as a proxy's.
    """
    origins = [_parse_origin(name.strip()) for name in extra_hosts.split(",") if name.strip()]
    if is_wildcard(address) and not origins:
        return ["*"]  # a server that is open to the network has too many host names to list
    hosts = [*_LOOPBACK, _url_host(address)]
    if not is_loopback(address):
        name = _url_host(socket.gethostname())
        hosts += [name, f"{name.partition('.')[0]}.local"]
    origins += [f"{host}:{port}" for host in hosts if host]
    if port == 80:  # the origin then has no port, and Bokeh misreads an IPv6 colon as a port's
        origins += [host for host in hosts if ":" in host]
    return list(dict.fromkeys(origins))


def page_url(address: str, port: int, prefix: str = "") -> str:
    """Return the page's URL for a browser on this machine.

    A wildcard address is replaced with a loopback one, because browsers do not open 0.0.0.0.
    """
    host = _url_host(address)
    if is_wildcard(address):
        host = "[::1]" if ":" in address else "localhost"
    return f"http://{host}:{port}{prefix}/"


def parse_prefix(prefix: str) -> str:
    """Normalise a path such as "points/" to "/points", or raise ValueError. The root is ""."""
    path = prefix.strip("/")
    # Bokeh puts the prefix into regular expressions without escaping it.
    parts = path.split("/") if path else []
    if not all(re.fullmatch(r"[\w.~@%-]+", part, re.ASCII) and part.strip(".") for part in parts):
        raise ValueError(
            f"--prefix must be a path such as /points, not {prefix!r:.60}. Between its slashes it "
            "may have letters, digits and - _ . ~ @ %."
        )
    return f"/{path}" if path else ""


def is_wildcard(address: str) -> bool:
    """Return whether the address means every network interface, as 0.0.0.0 does."""
    return _url_host(address) in ("", "0.0.0.0", "[::]")


def is_loopback(address: str) -> bool:
    """Return whether only this machine can reach the address."""
    return _url_host(address) in _LOOPBACK or _url_host(address).startswith("127.")


def _url_host(name: str) -> str:
    """Return a host name or IP address in the normal form that a browser gives it in a URL."""
    with suppress(ValueError):
        number = ipaddress.ip_address(name.strip("[]").partition("%")[0])
        return f"[{number}]" if number.version == 6 else str(number)
    with suppress(OSError, ValueError):
        return socket.inet_ntoa(socket.inet_aton(name))  # such as 0 or 127.1
    with suppress(UnicodeError):
        name = name.encode("idna").decode()
    return name.lower()


def _parse_origin(text: str) -> str:
    """Return "host" or "host:port" from a host, a host with a port, or a whole URL.

    Bokeh lets an origin with no port match any port.
    """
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
    return _url_host(host) + colon + port
