"""The items that a story or a plug-in yields, and helpers for reading an algorithm's events."""

from collections.abc import Callable, Collection, Generator, Iterator
from dataclasses import dataclass
from itertools import takewhile
from typing import Any, TypeVar

from algorithms.geometry.arrays import Indices
from algorithms.stepping.motion import Motion, Prelude
from algorithms.stepping.proof import Proof
from algorithms.stepping.question import Question
from algorithms.stepping.shapes import Change

SMALL = 200
"""The largest number of points that counts as a small input.

On a small input, each point gets a step of its own, and the run lists the pairs that it measures.
"""


class Step:
    """One step of an algorithm: a line of pseudocode, a sentence, and the variables that changed.

    Parameters
    ----------
    line : str
        The label of the pseudocode line that this step carries out.
    text : str
        The sentence to show. It is a template that can use any variable, including those set by
        earlier steps. "{name}" gives a variable's value, "{pair.length}" the length of a segment,
        and "{hull.count}" the number of vertices or rows. A noun after a colon is added in the
        singular or plural, so "{hull.count:corner}" gives "1 corner" or "5 corners".
    **changes
        The variables that changed, each a shape, a `Table`, a number or a string. Variables that
        are not named keep their values. Pass None to remove a variable.
    """

    __slots__ = ("changes", "detail", "line", "source", "text", "verbatim")

    def __init__(self, line: str, text: str, /, **changes: Change) -> None:
        self.line, self.text, self.changes = line, text, changes
        self.source: tuple[str, int] | None = None
        """The file and line number to show for this step. None means the algorithm's `yield`."""
        self.verbatim = False
        """Whether to show the text exactly as it is, and not treat it as a template."""
        self.detail: Any = None
        """Extra data that is copied unchanged to `Snapshot.detail`."""


@dataclass(frozen=True)
class Key:
    """A marker that makes the previous `Step` a key step.

    Key steps are the few steps that show the algorithm's main idea. The last step of a run is
    always a key step. So is the last step of each phase, until the first `Key` is yielded.

    Attributes
    ----------
    summary : str
        A sentence on what has happened since the previous key step. It is a template, like the
        text of a `Step`.
    why : callable or None
        A function that returns the `Proof` to show for this step, or None. The built-in methods
        use it.
    """

    summary: str = ""
    why: Callable[[], Proof | None] | None = None


@dataclass(frozen=True)
class Phase:
    """A marker that starts a new part of the run, such as building the hull.

    Attributes
    ----------
    title : str
        The name of the phase, as shown to the reader.
    keep : collection of str
        The names of the variables to carry into the new phase. All other variables are removed.
    """

    title: str
    keep: Collection[str] = ()


@dataclass(frozen=True)
class Eliminate:
    """A marker that rules points out. They are greyed out from the next `Step` onwards.

    Attributes
    ----------
    points : list or array of int
        The indices of the points. A point that is already eliminated keeps its first reason.
    reason : str
        Why the points were ruled out, worded to follow "because", as in "it is inside the hull".
    """

    points: Indices | list[int]
    reason: str


@dataclass(frozen=True, slots=True)
class Ask:
    """A marker that asks the reader to predict what the next `Step` decides.

    The text of that step serves as the explanation of the right answer.
    """

    make: Callable[[], Question | None]
    """A function that returns the question, or None to ask nothing.

    It is called immediately if the input is small and steps are not yet being batched. Otherwise it
    is never called.
    """


StoryItem = Step | Key | Phase | Eliminate | Ask | Motion | Prelude
_Result = TypeVar("_Result")
_Event = TypeVar("_Event")

Algorithm = Generator[object, None, _Result]
"""A generator that yields an algorithm's own event objects, and returns its result."""
Events = Iterator[object]
"""The events of a running algorithm, as its story reads them.

The algorithm is paused until the story asks for the next event.
"""
Steps = Generator[StoryItem, None, _Result]
"""A generator for part of a story. It yields steps and markers, and may return a value."""
Story = Steps[None]


def run_silently(algorithm: Algorithm[_Result]) -> _Result:
    """Run an algorithm to its end, discarding its events, and return its result."""
    try:
        while True:
            next(algorithm)
    except StopIteration as stop:
        return stop.value


def expect(events: Events, kind: type[_Event]) -> _Event:
    """Return the next event, and assert that it is an instance of `kind`."""
    event = next(events)
    assert isinstance(event, kind), event
    return event


def until(events: Events, closing: type) -> Events:
    """Iterate over the events before the next one of type `closing`, which is consumed too."""
    return takewhile(lambda event: not isinstance(event, closing), events)


def as_one_line(steps: Steps[_Result], line: str) -> Steps[_Result]:
    """Yield a subroutine's steps, all relabelled with one `line` of the caller's pseudocode.

    The subroutine's `Phase`, `Key` and `Prelude` markers are dropped, so its steps stay in the
    caller's phase and are not key steps. Return the value that `steps` returns.
    """
    try:
        while True:
            item = next(steps)
            if isinstance(item, Step):
                item.line = line
            if not isinstance(item, Phase | Key | Prelude):
                yield item
    except StopIteration as stop:
        return stop.value


def batches(items: Indices, *, singly: bool) -> Iterator[Indices]:
    """Split `items` into consecutive slices, of one item each if `singly` is true.

    Otherwise there are about 40 slices, or more if that is needed to fit each slice in the
    processor's cache.
    """
    size = 1 if singly else min(len(items) // 40 + 1, 1 << 15)
    return (items[start : start + size] for start in range(0, len(items), size))
