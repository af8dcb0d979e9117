"""The registry of methods: the algorithms that can be run step by step, and their metadata."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import dedent
from typing import Any, TypeVar

from algorithms.geometry.plane import Plane
from algorithms.stepping.events import Algorithm, Story
from algorithms.stepping.options import Option
from algorithms.stepping.proof import WhyNot
from algorithms.stepping.shapes import Drawn
from algorithms.stepping.snapshot import Snapshot

_Generator = TypeVar("_Generator", bound=Callable[..., Algorithm[Any]])
_Story = TypeVar("_Story", bound=Callable[..., Story])

Invariant = Callable[[Snapshot, Any], str | None]
"""A check that is called with each snapshot and a `Truth`, which has the brute-force answers.

It returns None if the check passes, or else a sentence on what is wrong.
"""


@dataclass(frozen=True)
class Example:
    """The recipe for a random input that shows a method well, and the options to use with it."""

    distribution: str = "ellipse"
    n: int = 24
    seed: int = 1
    options: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Method:
    """One algorithm for one problem, with everything that the explorer needs to run and show it."""

    problem: str
    name: str
    generator: Callable[..., Algorithm[Any]]
    """The algorithm: a generator function that takes a `Plane` and the options.

    Its return value is the answer.
    """
    pseudocode: Mapping[str, str]
    """The text of each pseudocode line, with its indentation, keyed by the line's label."""
    title: str
    cost: str = ""
    """The running time, as shown to the reader, such as "O(n log n)"."""
    options: tuple[Option, ...] = ()
    """The method's own options, in addition to those of its problem."""
    example: Example = field(default_factory=Example)
    invariants: Sequence[Invariant] = ()
    any_metric: bool = False
    """Whether the method works in every Lp metric, and not only for p = 2."""
    page_limit: int = 50_000
    """The maximum number of points on which the page will run this method."""
    check: Callable[..., None] | None = None
    """A function that raises ValueError if the method cannot handle the input.

    It is called before the generator, with the same arguments.
    """
    preview: Callable[..., Mapping[str, Drawn]] | None = None
    """A function that returns shapes to draw when the input has been rejected.

    It takes the plane and the method's own options.
    """
    pairs_listed: Callable[[int, int], int] | None = None
    """A function of k and the total number of pairs that returns how many pairs the method lists.

    None means that the method lists no more pairs than the problem requires.
    """
    file: Path | None = None
    """The plug-in file that defines the method, or None for a built-in method."""
    story: Callable[..., Story] | None = None
    """The story, which is called with the plane, the algorithm's events and the options.

    It is None for a plug-in, whose generator yields steps directly.
    """
    idea: str = ""
    """The main idea in one sentence, for someone who has not read the paper."""
    reasons: Callable[[Plane, Sequence[object]], WhyNot] | None = None
    """A function that takes the plane and all the events of a run, and returns a `WhyNot`.

    The `WhyNot` explains why each unmeasured pair did not need to be measured.
    """
    wins_from: int | None = None
    """Ignored, and kept only because a plug-in may pass it. The page measures this number."""
    every_step: bool = False
    """Whether every step gets its own snapshot, however long the phase is."""
    is_traced: bool = False
    """Whether the steps are the lines of a user's own function or program."""
    takes_only_integers: bool = False
    """Whether the page must round the coordinates of points that are added or moved."""
    first_example: Example | None = None
    """The example that the method was first released with, if `example` has replaced it.

    A link that leaves out its points means these. Only the points are used, so `example` must keep
    the same options.
    """


METHODS: dict[str, dict[str, Method]] = {}
"""Every registered method, as `METHODS[problem][name]`."""


def method(
    problem: str, name: str, *, pseudocode: str, title: str = "", **details: Any
) -> Callable[[_Generator], _Generator]:
    """Return a decorator that registers a generator function as a method for a problem.

    The function is called with a `Plane`, which holds the points, and with `k` or `sort` if the
    problem has that option. It yields a `Step` for each thing to show, and returns the answer.
    docs/debugging.md describes the plane and the accepted forms of answer.

    Parameters
    ----------
    problem : str
        The problem that the algorithm solves, such as "diameter" or "k-longest".
    name : str
        The name that selects the algorithm, as in `method=name` or `--method name`.
    pseudocode : str
        The pseudocode, with each line written as `label | text`. Steps refer to lines by label.
    title : str, optional
        The name shown in menus. The default is `name`.
    **details
        Other fields of `Method`. The usual one is `invariants`, a list of functions that check
        each step.

    Returns
    -------
    callable
        A decorator that registers the function and returns it unchanged.

    Raises
    ------
    ValueError
        When the decorator is applied, if a pseudocode line is not of the form `label | text`, or
        if a label is used twice.
    TypeError
        When the decorator is applied, if a keyword in `details` is not a field of `Method`.

    Examples
    --------
    >>> from itertools import combinations
    >>> from algorithms import steps
    >>> from algorithms.plugin import BEST, Segment, Step, method
    >>> @method("diameter", "all-pairs", pseudocode="pick | pick the longest of all pairs")
    ... def all_pairs(plane):
    ...     pairs = combinations(range(len(plane)), 2)
    ...     i, j = max(pairs, key=lambda pair: plane.squared_distance(*pair))
    ...     yield Step("pick", "{best} measures {best.length}.", best=Segment(i, j, BEST))
    ...     return i, j
    >>> [step.text for step in steps("diameter", [(0, 0), (1, 1), (3, 4)], method="all-pairs")]
    ['0–2 measures 5.']
    >>> del METHODS["diameter"]["all-pairs"]  # only to clean up after this example
    """

    def register(generator: _Generator) -> _Generator:
        lines = _parse_pseudocode(pseudocode)
        entry = Method(problem, name, generator, lines, title or name, **details)
        METHODS.setdefault(problem, {})[name] = entry
        return generator

    return register


def story_of(
    algorithm: Callable[..., Algorithm[Any]], problem: str, name: str, **details: Any
) -> Callable[[_Story], _Story]:
    """Return a decorator that registers `algorithm` as a method, with the decorated story.

    `details` are the keyword arguments of `method`, including `pseudocode`.
    """

    def register(story: _Story) -> _Story:
        method(problem, name, story=story, **details)(algorithm)
        return story

    return register


def _parse_pseudocode(text: str) -> dict[str, str]:
    """Parse lines of the form `label | text` into a dict from label to text."""
    lines: dict[str, str] = {}
    for line in filter(str.strip, dedent(text).splitlines()):
        label, bar, words = line.partition("| ")
        if not bar or label.strip() in lines:
            raise ValueError(f"Write pseudocode as 'label | text', each label once: {line!r}.")
        lines[label.strip()] = words.rstrip()
    return lines
