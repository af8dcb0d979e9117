"""A proxy on loopback that strips its own path from each request, as jupyter-server-proxy does."""

import select
import socket
import threading
from contextlib import contextmanager, suppress
from socketserver import StreamRequestHandler, ThreadingTCPServer


@contextmanager
def proxying(path, port):
    """Proxy the server on `port` under `path`, and yield its URL, with no trailing slash."""

    class Relay(StreamRequestHandler):
        def handle(self):
            head = b""
            while (line := self.rfile.readline()).strip():
                head += line
            method, found, rest = head.partition(f" {path}".encode())
            if not found:
                return self.wfile.write(b"HTTP/1.0 404 Not Found\r\n\r\n")
            request = method + b" /" + rest.removeprefix(b"/") + b"\r\n"
            with suppress(OSError), socket.create_connection(("localhost", port)) as server:
                server.sendall(request.replace(b"keep-alive", b"close"))  # so that we see each one
                return relay(self.connection, server)

    with ThreadingTCPServer(("localhost", 0), Relay) as proxy:
        proxy.daemon_threads = True
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        try:
            yield f"http://localhost:{proxy.server_address[1]}{path}"
        finally:
            proxy.shutdown()


def relay(one, other):
    while True:
        for source in select.select([one, other], [], [])[0]:
            if not (data := source.recv(2**16)):
                return
            (other if source is one else one).sendall(data)
