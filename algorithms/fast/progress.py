"""Progress messages from a slow route to its caller."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


@contextmanager
def reporting_to(listener: Callable[[str], None]) -> Iterator[None]:
    """Call `listener` with each progress message that a route sends inside this `with` block."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def report(task: str, share: float) -> None:
    """Send a message such as "Counting pairs: 40%" to the current listener, if there is one.

    `share` is the fraction of the task that is done, from 0 to 1.
    """
    if listener := _listener.get():
        listener(f"{task}: {share:.0%}")
