"""The things that an algorithm yields."""

from collections.abc import Callable, Collection, Generator, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from algorithms.geometry.arrays import Ends, Indices
from algorithms.stepping.shapes import Change

SMALL = 200
"""Up to this many points, each gets a step of its own."""


class Step:
    """Something has happened on a line of the pseudocode.

    Name only the variables that changed; None removes one. The text, like a table's title, is a
    template over all the variables: "{pair} measures {pair.length}", "{hull.count:corner}".
    """

    __slots__ = ("changes", "line", "text")

    def __init__(self, line: str, text: str, /, **changes: Change) -> None:
        self.line, self.text, self.changes = line, text, changes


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


Choice = int | Ends | str
"""A point, a pair or a few words."""


@dataclass(frozen=True)
class Question:
    text: str
    """{about} stands for that point's name."""
    choices: Sequence[Choice]
    right: Collection[Choice]
    about: int | None = None


@dataclass(frozen=True, slots=True)
class Ask:
    """The next step decides something that a reader could predict. Its text is the reason."""

    make: Callable[[], Question | None]
    """Called at once if that step may be shown by itself, and otherwise never."""


Event = Step | Phase | Eliminate | Ask
_Result = TypeVar("_Result")
Steps = Generator[Event, None, _Result]


def run_silently(steps: Steps[_Result], on_phase: Callable[[str], None] | None = None) -> _Result:
    try:
        while True:
            event = next(steps)
            if on_phase and isinstance(event, Phase):
                on_phase(event.title)
    except StopIteration as stop:
        return stop.value


def as_one_line(steps: Steps[_Result], line: str) -> Steps[_Result]:
    """Run another algorithm as a subroutine: all on one line of ours, and within our phase."""
    try:
        while True:
            event = next(steps)
            if isinstance(event, Step):
                event.line = line
            if not isinstance(event, Phase):
                yield event
    except StopIteration as stop:
        return stop.value


def yielding_line(steps: Any) -> tuple[str, int]:
    """The file and the line at which the innermost of some nested generators is waiting."""
    while True:
        frame, inner = steps.gi_frame, steps.gi_yieldfrom
        if frame.f_code is as_one_line.__code__:
            inner = frame.f_locals["steps"]
        if not hasattr(inner, "gi_frame"):
            return frame.f_code.co_filename, frame.f_lineno
        steps = inner


def batches(items: Indices, *, singly: bool) -> Iterator[Indices]:
    """One item at a time, or else a few dozen runs, none too large for the processor's cache."""
    size = 1 if singly else min(len(items) // 40 + 1, 1 << 15)
    return (items[start : start + size] for start in range(0, len(items), size))
