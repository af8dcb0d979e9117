"""Simulated visitors that speak Bokeh's protocol with no browser, so that a test can have many."""

import asyncio
import json
import re
from concurrent.futures import ThreadPoolExecutor
from html import unescape
from urllib.parse import urljoin, urlsplit

from tornado.httpclient import HTTPRequest
from tornado.websocket import websocket_connect

PATIENCE = 120
CONNECTIONS = 6  # a browser opens this many to one host, as well as its websocket


def attend(visit):
    """Run a coroutine in another thread, since Playwright may own this thread's event loop."""
    with ThreadPoolExecutor() as pool:
        return pool.submit(asyncio.run, visit).result()


class Connection:
    """A keep-alive HTTP connection, like a browser's. Tornado's own client would close it."""

    def __init__(self):
        self._reader = self._writer = None

    async def fetch(self, url):
        async with asyncio.timeout(PATIENCE):
            if self._writer:
                try:
                    return await self._get(urlsplit(url))
                except (ConnectionError, asyncio.IncompleteReadError):
                    self.close()  # the server may close an idle one, and a browser then tries again
            parts = urlsplit(url)
            self._reader, self._writer = await asyncio.open_connection(parts.hostname, parts.port)
            return await self._get(parts)

    async def _get(self, parts):
        target = f"{parts.path or '/'}?{parts.query}".rstrip("?")
        self._writer.write(f"GET {target} HTTP/1.1\r\nHost: {parts.netloc}\r\n\r\n".encode())
        head = (await self._reader.readuntil(b"\r\n\r\n")).decode()
        length = int(re.search(r"Content-Length: (\d+)", head)[1])
        body = await self._reader.readexactly(length)
        assert head.startswith("HTTP/1.1 200"), f"{target}: {head.splitlines()[0]} {body[:300]}"
        return body

    def close(self):
        if self._writer:
            self._writer.close()


class Student:
    """One simulated visitor, who sends the player's commands and receives films."""

    @classmethod
    async def arrive(cls, url, files=None, origin=None):
        """Open the page at `url`, and return the connected visitor.

        If `files` is given, also fetch those URLs and the page's scripts and stylesheets.
        """
        self = cls()
        self._connections = [Connection() for _ in range(CONNECTIONS)]
        try:
            await self._open(url, files, origin)
        except BaseException:
            self._close_connections()
            raise
        return self

    async def _open(self, url, files, origin):
        page = (await self._connections[0].fetch(url)).decode()
        if files is None:
            self._close_connections()
        else:
            named = re.findall(r'<(?:script|link)[^>]* (?:src|href)="(?!data:)([^"]+)"', page)
            await self._fetch_all({urljoin(url, unescape(name)) for name in (*named, *files)})
        self.token = re.search(r'"token": ?"([^"]+)"', page)[1]
        home = f"http://{urlsplit(url).netloc}"
        request = HTTPRequest(
            f"ws{home[4:]}{urlsplit(url).path.rstrip('/')}/ws",
            headers={"Origin": origin or home},
            connect_timeout=PATIENCE,
            request_timeout=PATIENCE,
        )
        self._messages = asyncio.Queue()  # or unread messages would keep pings from being answered
        self._socket = await websocket_connect(
            request,
            subprotocols=["bokeh", self.token],
            max_message_size=10**9,
            on_message_callback=self._messages.put_nowait,
        )
        self._sent = 0
        await self._receive_containing("")
        await self._send_message("PULL-DOC-REQ", {})
        document = await self._receive_containing('"roots"')
        self._channel = re.search(r'Channel", ?"id": ?"([^"]+)"', document)[1]
        first = re.search(r'"delivery": ?("(?:[^"\\]+|\\.)*+")', document)[1]
        self.delivery = json.loads(json.loads(first))
        ready = {"type": "event", "name": "document_ready", "values": {"type": "map"}}
        await self._patch(kind="MessageSent", msg_type="bokeh_event", msg_data=ready)

    async def _fetch_all(self, urls):
        self.fetched = {}

        async def fetch_some(connection):
            while urls:
                url = urls.pop()
                self.fetched[url] = len(await connection.fetch(url))

        await asyncio.gather(*map(fetch_some, self._connections))

    async def edit(self, **command):
        """Send a command, and return the film that answers it."""
        await self.send(**command)
        return await self.film()

    async def send(self, **command):
        self._sent += 1
        text = json.dumps(command | {"number": self._sent})
        await self._patch(
            kind="ModelChanged", model={"id": self._channel}, attr="command", new=text
        )

    async def film(self):
        while True:
            film, live = self.delivery["film"], self.delivery["live"]
            if live["commands"] == self._sent and (film["frames"] or film["message"]):
                return film
            events = json.loads(await self._receive_containing('"delivery"'))["events"]
            self.delivery = json.loads(
                next(e["new"] for e in events if e.get("attr") == "delivery")
            )

    def leave(self):
        self._socket.close()
        self._close_connections()

    def vanish(self):
        """Stop reading from the socket but leave it open, as a closed laptop does."""
        self._socket.protocol.stream.io_loop.remove_handler(self._socket.protocol.stream.socket)

    def _close_connections(self):
        for connection in self._connections:
            connection.close()

    async def _patch(self, **event):
        await self._send_message("PATCH-DOC", {"events": [event]})

    async def _send_message(self, kind, content):
        for part in {"msgid": "1", "msgtype": kind}, {}, content:
            await self._socket.write_message(json.dumps(part))

    async def _receive_containing(self, text):
        async with asyncio.timeout(PATIENCE):
            while (message := await self._messages.get()) is not None:
                if isinstance(message, str) and '"traceback"' in message[:200]:
                    raise ConnectionError(f"the server sent an error: {message}")
                if isinstance(message, str) and text in message:
                    return message
        raise ConnectionError("the server hung up")
