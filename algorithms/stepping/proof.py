"""An argument drawn on the points, with what it asserts as data, so that a test can refute it."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

from algorithms.geometry.arrays import Ends
from algorithms.stepping.question import Question
from algorithms.stepping.shapes import Drawn, Vertex

Span = tuple[Vertex, Vertex]


@dataclass(frozen=True)
class Longer:
    """Each of these is at least as long as each of those, in the run's metric."""

    these: Collection[Span]
    those: Collection[Span]
    strictly: bool = False


@dataclass(frozen=True)
class Best:
    """No other pair beats any of these."""

    pairs: Collection[Ends]
    longest: bool = True
    among: Collection[int] | None = None
    """The points whose pairs are meant, if not all."""


@dataclass(frozen=True)
class Measured:
    """The run measured these pairs."""

    pairs: Collection[Ends]


@dataclass(frozen=True)
class Inside:
    """These points are within the convex hull of the corners."""

    points: Collection[int]
    corners: Collection[Vertex]


@dataclass(frozen=True)
class Side:
    """These points are all on one side of the line that crosses a pair squarely at its second end.

    Points on the line count as on either side.
    """

    points: Collection[int]
    pair: Ends
    beyond: bool


@dataclass(frozen=True)
class EmptyCircle:
    """Some circle through these two points has no point inside it."""

    through: Ends


@dataclass(frozen=True)
class SumAtMost:
    """The lengths of these pairs add up to at most the length of another, to rounding."""

    pairs: Collection[Ends]
    limit: Ends


Assertion = Longer | Best | Measured | Inside | Side | EmptyCircle | SumAtMost


@dataclass(frozen=True)
class Proof:
    text: str
    """About two sentences. Like a step's, it is a template over the shapes."""
    shapes: Mapping[str, Drawn]
    claims: Collection[Assertion] = ()
    question: Callable[[], Question | None] | None = None
    """Tests whether a reader can give this reason, before its key step shows it."""


WhyNot = Callable[[int, int], Proof | None]
"""A method's reason for never measuring a pair, or None where it has no sound one."""
