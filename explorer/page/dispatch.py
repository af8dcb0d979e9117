"""Running the page's callbacks on the event loop, in order, with their document locked.

Bokeh 3.10 calls callbacks in worker threads, and `panel serve --num-threads` does so without the
document's lock. Jobs and file watchers have threads of their own. Every callback that enters the
page therefore goes through `deferred`, and the views and the state never need to think of threads.
"""

from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any

import panel as pn
from bokeh.document import Document
from panel.io.state import set_curdoc

from explorer.processes.file_watcher import FileWatcher

Action = Callable[[], object]


class _Queue:
    """The calls that are waiting in one visitor's page."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._calls: deque[Action] = deque()
        self._until_loaded: list[Action] | None = []
        pn.state.onload(partial(self.put, self._finish_loading))

    def put(self, action: Action) -> None:
        if self._document in _QUEUES:  # otherwise the visitor has gone
            self._calls.append(action)
            self._document.add_next_tick_callback(self._call_oldest)

    def when_loaded(self, action: Action) -> None:
        if self._until_loaded is None:
            action()
        else:
            self._until_loaded.append(action)

    async def _call_oldest(self) -> None:
        """Bokeh runs coroutines on the event loop, but not always in the order they were added."""
        with set_curdoc(self._document):
            self._calls.popleft()()

    def _finish_loading(self) -> None:
        actions, self._until_loaded = self._until_loaded or [], None
        for action in actions:
            action()


_QUEUES: dict[Document, _Queue] = {}


def deferred(callback: Callable[..., object]) -> Callable[..., None]:
    """Wrap a callback of the current page, so that it can be called from any thread."""
    queue = _current_queue()

    def call_soon(*arguments: Any) -> None:
        queue.put(partial(callback, *arguments))

    return call_soon


def when_loaded(action: Action) -> None:
    """Call it once the browser has the page. Panel drops changes to a page that is on its way."""
    _current_queue().when_loaded(action)


def on_save(watcher: FileWatcher, action: Action) -> None:
    """Call `action` in the current page after each reload of a file, until the visitor leaves."""
    listener = deferred(action)
    watcher.listeners.add(listener)
    watcher.watch()
    pn.state.curdoc.on_session_destroyed(lambda _: watcher.listeners.discard(listener))


def _current_queue() -> _Queue:
    document = pn.state.curdoc
    if document not in _QUEUES:
        _QUEUES[document] = _Queue(document)
        document.on_session_destroyed(lambda _: _QUEUES.pop(document, None))
    return _QUEUES[document]
