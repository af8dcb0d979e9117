import asyncio
import socket
from types import SimpleNamespace

import pytest
from tornado.httpserver import HTTPServer
from tornado.iostream import IOStream
from tornado.web import Application
from tornado.websocket import WebSocketHandler

from explorer.page.hosting.heartbeat import Heartbeat
from tests.browser.students import attend

HANDSHAKE = (
    b"GET / HTTP/1.1\r\nHost: localhost\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
    b"Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\nSec-WebSocket-Version: 13\r\n\r\n"
)
START_OF_A_LONG_MESSAGE = b"\x82\xff" + (10**6).to_bytes(8) + bytes(4)


async def ticks_survived(transfer, moving):
    """Return how many of 30 heartbeats a visitor survives, if their pongs never get through."""
    opened, expired = asyncio.Queue(), []

    class Handler(WebSocketHandler):
        latest_pong = -1

        def open(self):
            opened.put_nowait(self)

    ours, theirs = socket.socketpair()
    HTTPServer(Application([("/", Handler)])).handle_stream(IOStream(ours), ("localhost", 0))
    with theirs, ours:
        theirs.sendall(HANDSHAKE + START_OF_A_LONG_MESSAGE * (transfer == "upload"))
        handler = await opened.get()
        connection = type("Connection", (), {"_socket": handler, "send_ping": handler.ping})
        session = SimpleNamespace(
            expiration_blocked=transfer != "upload",
            _subscribed_connections=[connection],
            request_expiration=lambda: expired.append(True),
        )
        if transfer == "film":
            handler.ws_connection.stream.write(bytes(20 * 10**6))
        heartbeat = Heartbeat(SimpleNamespace(sessions=[session]))
        for ticks in range(30):
            heartbeat.tick()
            if expired:
                return ticks
            if moving:
                theirs.recv(10**6) if transfer == "film" else theirs.sendall(bytes(1000))
            await asyncio.sleep(0.005)
    return 30


@pytest.mark.parametrize("transfer", ["film", "upload"])
def test_a_slow_transfer_stands_for_the_pongs_behind_it_until_it_stalls(transfer):
    assert attend(ticks_survived(transfer, moving=True)) == 30
    assert 9 <= attend(ticks_survived(transfer, moving=False)) <= 12


@pytest.mark.quick
def test_waiting_for_the_server_counts_against_nobody():
    assert attend(ticks_survived(None, moving=False)) == 30
