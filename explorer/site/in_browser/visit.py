"""The engine's worker: it opens the page's address, and then acts on each message."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from explorer.engine import Engine, view_of
from explorer.lessons.catalog import LESSONS_FROM_FILES
from explorer.lessons.parser import read_lesson
from explorer.site.in_browser.code_view import CodeView
from explorer.site.in_browser.film_maker import InAdvance, SiteFilmMaker
from explorer.site.in_browser.jobs import Jobs
from explorer.site.in_browser.messages import Message, Post
from explorer.site.in_browser.sidebar import Sidebar
from explorer.site.limits import MAX_POINTS


def start(post: Post, contents: Mapping[str, Any]) -> "Visit":
    for name, file in contents["lessons"].items():
        LESSONS_FROM_FILES[name] = read_lesson(Path(file), name)
    return Visit(post, contents["films"])


class Visit:
    """One visitor's page. Its first message must be "open"."""

    def __init__(self, post: Post, in_advance: InAdvance) -> None:
        self._post, self._jobs, self._in_advance = post, Jobs(post), dict(in_advance)
        self._changes = 0
        """How many changes of a field have been made. The page ignores an older sidebar."""
        self._last_sidebar: Message = {}

    def receive(self, message: Message, payload: Any) -> None:
        match message:
            case {"type": "open", "query": query}:
                self._open(query)
            case {"type": "command", "mode": mode, "command": command}:
                self._engine.receive(mode, command)
            case {"type": "field", "name": name, "value": value}:
                self._changes += 1
                self._sidebar.change(name, value)
            case {"type": "file", "name": name}:
                self._sidebar.load(name, payload)
            case {"type": "preview", "click": click}:
                self._sidebar.click_preview(click)
            case {"type": "qr", "mode": mode, "link": link}:
                self._send_qr_code(mode, link)
            case {"type": "report"}:
                self._jobs.receive(message, payload)
            case {"type": "no advance"}:  # the page could not fetch a film
                self._in_advance.clear()
                self._order_films()
            case {"type": "run"} if self._code:
                self._code.run(message)
            case {"type": "stop"} if self._code:
                self._code.stop()
            case {"type": "use input"} if self._code:
                self._code.show_run(on_its_input=True)

    def catch_up(self) -> bool:
        if not self._engine.state.point_is_moving:  # that would delay the answer to the move
            sidebar = {"type": "sidebar", "changes": self._changes, **self._sidebar.describe()}
            if sidebar != self._last_sidebar:
                self._post(sidebar)
            self._last_sidebar = sidebar
        unfinished = [maker for maker in self._makers if maker.catch_up()]
        return bool(unfinished)

    def _open(self, query: Mapping[str, str]) -> None:
        self._code: CodeView | None = None
        self._makers: list[SiteFilmMaker]
        if view_of(query) == "code":
            self._code = CodeView(query, self._post, self._jobs)
            self._engine, self._makers = self._code.engine, [self._code.film_maker]
        else:
            self._engine = Engine(query, max_points=MAX_POINTS)
            self._makers = [
                SiteFilmMaker(self._engine, mode, self._post, self._jobs, self._in_advance)
                for mode in self._engine.modes
            ]
        self._sidebar = Sidebar(self._engine)
        self._order_films()

    def _order_films(self) -> None:
        for mode in self._engine.modes:
            self._engine.order_film(mode)

    def _send_qr_code(self, mode: str, link: str) -> None:
        from explorer.player.qr_code import qr_rows  # most visitors never ask for one

        code = json.dumps({"link": link, "rows": qr_rows(link)})
        self._post({"type": "channel", "mode": mode, "fields": {"qr_code": code}})
