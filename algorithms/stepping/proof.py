"""Proofs: short arguments, drawn on a run's own points, that explain why a step is right.

A proof has a text and shapes for the reader. It also lists the facts that it relies on, called
claims, as instances of the other classes in this module. The tests check every claim by brute
force, so a false argument fails a test.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

from algorithms.geometry.arrays import Ends
from algorithms.stepping.question import Question
from algorithms.stepping.shapes import Drawn, Vertex

Span = tuple[Vertex, Vertex]
"""The two ends of a segment. Each is a point's index or an (x, y)."""


@dataclass(frozen=True)
class Longer:
    """The claim that every segment in `these` is at least as long as every segment in `those`.

    Lengths are measured in the run's metric. With `strictly`, equal lengths are not allowed.
    """

    these: Collection[Span]
    those: Collection[Span]
    strictly: bool = False


@dataclass(frozen=True)
class Best:
    """The claim that no pair outside `pairs` is longer than any pair in `pairs`.

    If `longest` is false, the claim is that no pair outside is shorter.
    """

    pairs: Collection[Ends]
    longest: bool = True
    among: Collection[int] | None = None
    """The points whose pairs are compared, or None for all the points."""


@dataclass(frozen=True)
class Measured:
    """The claim that the run computed the distance of each of these pairs."""

    pairs: Collection[Ends]


@dataclass(frozen=True)
class Inside:
    """The claim that all the `points` are inside or on the convex hull of `corners`."""

    points: Collection[int]
    corners: Collection[Vertex]


@dataclass(frozen=True)
class Side:
    """The claim that all the `points` are on one side of a line perpendicular to `pair`.

    The line passes through the pair's second point. `beyond` is true for the side away from the
    pair's first point. A point on the line counts as being on either side.
    """

    points: Collection[int]
    pair: Ends
    beyond: bool


@dataclass(frozen=True)
class EmptyCircle:
    """The claim that some circle through these two points has no point inside it."""

    through: Ends


@dataclass(frozen=True)
class SumAtMost:
    """The claim that the lengths of `pairs` sum to at most that of `limit`, up to rounding."""

    pairs: Collection[Ends]
    limit: Ends


ProofClaim = Longer | Best | Measured | Inside | Side | EmptyCircle | SumAtMost


@dataclass(frozen=True)
class Proof:
    """An explanation of why a key step is right, or of why a pair did not need to be measured."""

    text: str
    """The argument, in about two sentences. It is a template that can name the `shapes`."""
    shapes: Mapping[str, Drawn]
    """The shapes that illustrate the argument, by name. The player draws them one after another."""
    claims: Collection[ProofClaim] = ()
    """The facts that the argument relies on, for the tests to check."""
    question: Callable[[], Question | None] | None = None
    """A function that makes a question on this argument, to ask before the key step is shown."""
    origins: Mapping[str, str] = field(default_factory=dict)
    """For a shape that grows out of an earlier one, the name of that shape."""
    template: str = ""
    """In a snapshot's proof, whose `text` has been filled in, the template as it was."""


WhyNot = Callable[[int, int], Proof | None]
"""A function that takes two point indices and explains why their pair was never measured.

It returns None if the method has no valid argument for that pair.
"""
