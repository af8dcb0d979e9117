"""Building new visitors' pages one at a time, with pauses in which to answer other visitors.

A page takes about twice as long to build as an edit takes to answer, and Panel can build it only on
the event loop. Without the pauses, an edit would wait for every page that had been requested.
"""

import asyncio
from collections.abc import Callable, Iterator
from typing import Any

from bokeh.document import Document

from explorer.page.hosting.private_sessions import IgnoreSessionNames

_PAUSE = 0.01  # seconds: an edit needs several turns of the event loop, each of them short


class PageQueue(IgnoreSessionNames):
    """The Bokeh handler that builds the page of each new session, one page at a time."""

    def __init__(self, build_page: Callable[[Document], Iterator[None]]) -> None:
        super().__init__()
        self._build_page = build_page
        self._lock = asyncio.Lock()

    async def on_session_created(self, context: Any) -> None:
        """Wait for the earlier pages, and then build this session's page on the event loop.

        The usual hook is `modify_document`, but Bokeh 3.10 calls that in several threads, and Panel
        is not thread-safe.
        """
        async with self._lock:
            await context.with_locked_document(self._build)

    async def _build(self, document: Document) -> None:
        await asyncio.sleep(_PAUSE)
        for _ in self._build_page(document):
            await asyncio.sleep(_PAUSE)
