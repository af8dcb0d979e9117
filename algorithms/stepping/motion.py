"""Hints that a story may give about how a step should move.

The player animates every step without help, by comparing its shapes with those of the step before.
A hint adds what the two pictures cannot tell, such as which change caused which. Hints affect only
the picture. They are not variables, and they do not appear in traces.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from algorithms.geometry.arrays import Ends
from algorithms.stepping.shapes import Drawn


@dataclass(frozen=True)
class Bars:
    """A list of pairs that stands beside the points, with a bar for each pair."""

    title: str
    pairs: Sequence[Ends]
    marked: Collection[int] = ()
    """The positions in `pairs` to highlight."""
    cut: int | None = None
    """If set, a line is drawn after this many pairs, and the pairs below it are rejected."""


class Box(NamedTuple):
    """A group of points. Only the first few are listed, so that a snapshot stays small."""

    size: int
    first_points: Sequence[int]


@dataclass(frozen=True)
class Boxes:
    """Groups of points that stand beside the points, with a box for each group."""

    title: str
    boxes: Sequence[Box]
    marked: Collection[int] = ()
    """The positions in `boxes` to highlight."""
    hidden: int = 0
    """The number of groups that are left out."""


Extra = Drawn | Bars | Boxes


@dataclass(frozen=True)
class Motion:
    """A marker that says how the picture moves into the next `Step`. Names are of variables."""

    beats: tuple[str, ...] = ()
    """The order of the changes. Each beat names, with spaces, the shapes that move together.

    Shapes that are not named move in the last beat. Points fade and lists change after that.
    """
    origins: Mapping[str, str] = field(default_factory=dict)
    """For a new shape, the shape from which it comes: one of this step, or else of the last.

    A pair that comes from a list fades in, instead of sliding from the variable's previous pair.
    """
    closing: tuple[str, ...] = ()
    """The shapes that close in from outside, instead of being drawn."""
    against: tuple[str, str] | None = None
    """A new pair, and a pair of the previous step beside which it is laid for comparison."""
    passing: Mapping[str, Callable[[], Drawn | None]] = field(default_factory=dict)
    """Shapes that appear on the way, and have gone by the end of the step."""
    extras: Mapping[str, Callable[[], Extra | None]] = field(default_factory=dict)
    """Shapes and lists to show at this step only. A list replaces the table of the same name."""
    words: Mapping[str, str] = field(default_factory=dict)
    """For words of the sentence that are not a shape's own name, the shapes that they mean."""

    def freeze(self) -> "FrozenMotion":
        """Call the functions in `passing` and `extras`, while the algorithm is at this step."""
        return FrozenMotion(
            replace(self, passing={}, extras={}),
            {name: shape for name, make in self.passing.items() if (shape := make())},
            {name: extra for name, make in self.extras.items() if (extra := make())},
        )


@dataclass(frozen=True)
class FrozenMotion:
    """A step's hints as a snapshot keeps them, with the shapes that their functions made."""

    hints: Motion
    passing: Mapping[str, Drawn]
    extras: Mapping[str, Extra]


@dataclass(frozen=True)
class Prelude:
    """A marker that says that all the steps so far only prepare for the algorithm's own work.

    When key steps are played, those steps go by in one movement, under this sentence.
    """

    text: str
