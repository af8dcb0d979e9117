"""Every steppable method, with what the explorer needs to present it."""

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
"""Given a step and the `Truth`, it says what is wrong, if anything is."""


@dataclass(frozen=True)
class Example:
    """An input on which a method has something to show."""

    distribution: str = "ellipse"
    n: int = 24
    seed: int = 1
    options: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Method:
    problem: str
    name: str
    generator: Callable[..., Algorithm[Any]]
    """The algorithm. Called with a `Plane` and the options, it returns the result."""
    pseudocode: Mapping[str, str]
    """Each line, indented as written, under its label."""
    title: str
    cost: str = ""
    options: tuple[Option, ...] = ()
    example: Example = field(default_factory=Example)
    invariants: Sequence[Invariant] = ()
    any_metric: bool = False
    """Whether it works for every p."""
    page_limit: int = 50_000
    """The most points that the page will give it."""
    check: Callable[..., None] | None = None
    """Called like the generator, before it. Raises a ValueError on input that it cannot take."""
    preview: Callable[..., Mapping[str, Drawn]] | None = None
    """Called like the generator, for what to draw on input that was refused."""
    pairs_listed: Callable[[int, int], int] | None = None
    """From k and the number of pairs, how many it lists, if not the fewest that will do."""
    file: Path | None = None
    """The plug-in that it comes from."""
    story: Callable[..., Story] | None = None
    """Called with the plane, the algorithm's events and the options. A plug-in needs none."""
    idea: str = ""
    """In one sentence, for someone who has not read the paper."""
    reasons: Callable[[Plane, Sequence[object]], WhyNot] | None = None
    """Given all the events of a run, it can say why each unmeasured pair was not needed."""
    wins_from: int | None = None
    """About the n from which it does less work than brute force, if its example does more."""
    every_step: bool = False
    """Whether steps are never gathered into batches."""


METHODS: dict[str, dict[str, Method]] = {}
"""By problem, then by name."""


def method(
    problem: str, name: str, *, pseudocode: str, title: str = "", **details: Any
) -> Callable[[_Generator], _Generator]:
    """Register a generator. Write each line of the pseudocode as `label | text`.

    The details are the other fields of `Method`.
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
    """Register an algorithm with its story. The details are those of `method`."""

    def register(story: _Story) -> _Story:
        method(problem, name, story=story, **details)(algorithm)
        return story

    return register


def _parse_pseudocode(text: str) -> dict[str, str]:
    lines: dict[str, str] = {}
    for line in filter(str.strip, dedent(text).splitlines()):
        label, bar, words = line.partition("| ")
        if not bar or label.strip() in lines:
            raise ValueError(f"Write pseudocode as 'label | text', each label once: {line!r}.")
        lines[label.strip()] = words.rstrip()
    return lines
