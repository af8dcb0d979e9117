"""How a worker talks to the page. `assets/site/types.d.ts` lists the messages.

A message is a JSON object with a "type". It may have a payload beside it, such as a film or a file,
which is too large to be worth escaping and parsing.
"""

from collections.abc import Mapping
from typing import Any, Protocol

Message = Mapping[str, Any]


class Post(Protocol):
    """A function that sends a message to the page."""

    def __call__(self, message: Message, payload: str | bytes | None = None) -> None: ...


class Worker(Protocol):
    """What a worker's module returns from its `start(post, contents)`."""

    def receive(self, message: Message, payload: Any) -> None:
        """Take a message from the page."""

    def catch_up(self) -> bool:
        """Do some of the slow work that the messages have asked for. Return whether more is left.

        `python.js` calls this whenever no message is waiting, until it returns False.
        """
