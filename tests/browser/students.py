"""Visitors without a browser, who speak Bokeh's protocol. A whole class of them fits in a test."""

import asyncio
import json
import re

from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import websocket_connect

PATIENCE = 120


class Student:
    @classmethod
    async def arrive(cls, url):
        self = cls()
        page = await AsyncHTTPClient().fetch(url, request_timeout=PATIENCE)
        token = re.search(r'"token": ?"([^"]+)"', page.body.decode())[1]
        address = url.partition("/?")[0].replace("http", "ws") + "/ws"
        self._socket = await websocket_connect(
            address, subprotocols=["bokeh", token], max_message_size=10**9
        )
        self._sent = 0
        await self._hear("")
        await self._say("PULL-DOC-REQ", {})
        document = await self._hear('"delivery"')
        self._channel = re.search(r'Channel", ?"id": ?"([^"]+)"', document)[1]
        ready = {"type": "event", "name": "document_ready", "values": {"type": "map"}}
        await self._patch(kind="MessageSent", msg_type="bokeh_event", msg_data=ready)
        return self

    async def edit(self, **command):
        """Returns the film that answers it."""
        self._sent += 1
        text = json.dumps(command | {"number": self._sent})
        await self._patch(
            kind="ModelChanged", model={"id": self._channel}, attr="command", new=text
        )
        return await self.film()

    async def film(self):
        while True:
            events = json.loads(await self._hear('"delivery"'))["events"]
            delivery = json.loads(next(e["new"] for e in events if e.get("attr") == "delivery"))
            film = delivery["film"]
            if delivery["live"]["commands"] == self._sent and (film["frames"] or film["message"]):
                return film

    def leave(self):
        self._socket.close()

    async def _patch(self, **event):
        await self._say("PATCH-DOC", {"events": [event]})

    async def _say(self, kind, content):
        for part in {"msgid": "1", "msgtype": kind}, {}, content:
            await self._socket.write_message(json.dumps(part))

    async def _hear(self, words):
        async with asyncio.timeout(PATIENCE):
            while (message := await self._socket.read_message()) is not None:
                if isinstance(message, str) and words in message:
                    return message
        raise ConnectionError("the server hung up")
