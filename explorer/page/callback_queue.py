"""Running the page's callbacks on the event loop, in order, with their document locked.

Bokeh 3.10 calls callbacks in worker threads, and `panel serve --num-threads` does so without the
document's lock. Jobs and file watchers have threads of their own. Every callback of the page is
therefore wrapped in `deferred`, so that the views and the state need not be thread-safe.
"""

from collections import deque
from collections.abc import Callable
from functools import partial

import panel as pn
from bokeh.document import Document
from panel.io.state import set_curdoc

from explorer.processes.file_watcher import FileWatcher

Action = Callable[[], object]


class _CallbackQueue:
    """The callbacks that are waiting to run in one visitor's page."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._calls: deque[Action] = deque()
        self._waiting_for_load: list[Action] | None = []
        pn.state.onload(partial(self.put, self._finish_loading))

    def put(self, action: Action) -> None:
        if self._document in _QUEUES:  # otherwise the session has ended
            self._calls.append(action)
            self._document.add_next_tick_callback(self._call_oldest)

    def when_loaded(self, action: Action) -> None:
        if self._waiting_for_load is None:
            action()
        else:
            self._waiting_for_load.append(action)

    async def _call_oldest(self) -> None:
        """Run the callback that has waited longest.

        This is a coroutine because Bokeh runs those on the event loop. Bokeh may run them out of
        order, so the order comes from our own queue.
        """
        with set_curdoc(self._document):
            self._calls.popleft()()

    def _finish_loading(self) -> None:
        actions, self._waiting_for_load = self._waiting_for_load or [], None
        for action in actions:
            action()


_QUEUES: dict[Document, _CallbackQueue] = {}


def deferred(callback: Callable[..., object]) -> Callable[..., None]:
    """Return a thread-safe function that schedules `callback` on the current page's event loop."""
    queue = _current_queue()
    return lambda *arguments: queue.put(partial(callback, *arguments))


def when_loaded(action: Action) -> None:
    """Call `action` once the browser has loaded the current page, or now if it already has.

    Panel loses changes that are made while the page is still being sent.
    """
    _current_queue().when_loaded(action)


def on_save(watcher: FileWatcher, action: Action) -> None:
    """Call `action` in the current page after each reload of a file, until the visitor leaves."""
    listener = deferred(action)
    watcher.listeners.add(listener)
    watcher.watch()
    pn.state.curdoc.on_session_destroyed(lambda _: watcher.listeners.discard(listener))


def _current_queue() -> _CallbackQueue:
    document = pn.state.curdoc
    if document not in _QUEUES:
        _QUEUES[document] = _CallbackQueue(document)
        document.on_session_destroyed(lambda _: _QUEUES.pop(document, None))
    return _QUEUES[document]
