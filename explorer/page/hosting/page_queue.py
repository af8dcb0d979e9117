"""Building newcomers' pages one at a time, with room between the steps for everyone else's edits.

A page takes about twice as long to build as an edit takes to answer, and Panel can build it only on
the event loop. Without the pauses, an edit would wait for every page that had been asked for.
"""

import asyncio
from collections.abc import Callable, Iterator
from typing import Any

from bokeh.document import Document

from explorer.page.hosting.private_sessions import IgnoreSessionNames

_PAUSE = 0.01  # seconds: an edit needs several turns of the event loop, each of them short


class Arrivals(IgnoreSessionNames):
    """The Bokeh handler that gives each new session its page."""

    def __init__(self, build_page: Callable[[Document], Iterator[None]]) -> None:
        super().__init__()
        self._build_page = build_page
        self._turn = asyncio.Lock()

    async def on_session_created(self, context: Any) -> None:
        """Bokeh 3.10 would call `modify_document` in several threads, which Panel cannot bear."""
        async with self._turn:
            await context.with_locked_document(self._build)

    async def _build(self, document: Document) -> None:
        await asyncio.sleep(_PAUSE)
        for _ in self._build_page(document):
            await asyncio.sleep(_PAUSE)
