"""The things that a story or a plug-in yields, and ways to read what an algorithm yields."""

from collections.abc import Callable, Collection, Generator, Iterator
from dataclasses import dataclass
from itertools import takewhile
from typing import Any, TypeVar

from algorithms.geometry.arrays import Indices
from algorithms.stepping.proof import Proof
from algorithms.stepping.question import Question
from algorithms.stepping.shapes import Change

SMALL = 200
"""Up to this many points, each gets a step of its own, and a run keeps a list of pairs measured."""


class Step:
    """Something has happened on a line of the pseudocode.

    Name only the variables that changed; None removes one. The text, like a table's title, is a
    template over all the variables: "{pair} measures {pair.length}", "{hull.count:corner}".
    """

    __slots__ = ("changes", "detail", "line", "source", "text", "verbatim")

    def __init__(self, line: str, text: str, /, **changes: Change) -> None:
        self.line, self.text, self.changes = line, text, changes
        self.source: tuple[str, int] | None = None
        """The file and the line to show, if not the one that yielded it."""
        self.verbatim = False
        """Whether the text is final, braces and all."""
        self.detail: Any = None
        """Passed on to the snapshot as it is."""


@dataclass(frozen=True)
class Key:
    """The latest step carries the idea. Until the first of these, each phase's end is key."""

    summary: str = ""
    """What has happened since the last key step. A template, like a step's text."""
    why: Callable[[], Proof | None] | None = None


@dataclass(frozen=True)
class Phase:
    """A new part of the run begins. It inherits only the variables named in `keep`."""

    title: str
    keep: Collection[str] = ()


@dataclass(frozen=True)
class Eliminate:
    """These points are out of play from the next step on."""

    points: Indices | list[int]
    reason: str
    """Completes "This point went because …"."""


@dataclass(frozen=True, slots=True)
class Ask:
    """The next step decides something that a reader could predict. Its text is the reason."""

    make: Callable[[], Question | None]
    """Called at once if that step may be shown by itself, and otherwise never."""


Told = Step | Key | Phase | Eliminate | Ask
_Result = TypeVar("_Result")
_Event = TypeVar("_Event")

Algorithm = Generator[object, None, _Result]
"""It yields events of its own, and returns its result."""
Events = Iterator[object]
"""A running algorithm, as its story reads it. It goes on only when asked for the next event."""
Steps = Generator[Told, None, _Result]
Story = Steps[None]


def run_silently(algorithm: Algorithm[_Result]) -> _Result:
    try:
        while True:
            next(algorithm)
    except StopIteration as stop:
        return stop.value


def expect(events: Events, kind: type[_Event]) -> _Event:
    """The next event, which must be of this kind."""
    event = next(events)
    assert isinstance(event, kind), event
    return event


def until(events: Events, closing: type) -> Events:
    """The events before the next one of a kind, which is used up."""
    return takewhile(lambda event: not isinstance(event, closing), events)


def as_one_line(steps: Steps[_Result], line: str) -> Steps[_Result]:
    """Tell a subroutine's story on one line of ours, within our phase and without its key steps."""
    try:
        while True:
            told = next(steps)
            if isinstance(told, Step):
                told.line = line
            if not isinstance(told, Phase | Key):
                yield told
    except StopIteration as stop:
        return stop.value


def batches(items: Indices, *, singly: bool) -> Iterator[Indices]:
    """One item at a time, or else a few dozen runs, none too large for the processor's cache."""
    size = 1 if singly else min(len(items) // 40 + 1, 1 << 15)
    return (items[start : start + size] for start in range(0, len(items), size))
