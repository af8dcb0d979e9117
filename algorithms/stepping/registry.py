"""Every steppable method, with what the explorer needs to present it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from textwrap import dedent
from typing import Any, TypeVar

from algorithms.stepping.events import Steps
from algorithms.stepping.options import Option

_Generator = TypeVar("_Generator", bound=Callable[..., Steps[Any]])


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
    generator: Callable[..., Steps[Any]]
    title: str
    pseudocode: Mapping[str, str]
    """Each line, indented as written, under its label."""
    cost: str
    options: tuple[Option, ...]
    example: Example
    any_metric: bool
    page_limit: int


METHODS: dict[str, dict[str, Method]] = {}
"""By problem, then by name."""


def method(
    problem: str,
    name: str,
    *,
    pseudocode: str,
    title: str = "",
    cost: str = "",
    options: tuple[Option, ...] = (),
    example: Example | None = None,
    any_metric: bool = False,
    page_limit: int = 50_000,
) -> Callable[[_Generator], _Generator]:
    """Register a generator. It is called with a `Plane` and the options, and returns the result.

    Each line of the pseudocode is written `label | text`. `any_metric` says that the method works
    for every p, and `page_limit` is the most points that the page will give it.
    """

    def register(generator: _Generator) -> _Generator:
        METHODS.setdefault(problem, {})[name] = Method(
            problem,
            name,
            generator,
            title or name,
            _parse_pseudocode(pseudocode),
            cost,
            options,
            example or Example(),
            any_metric,
            page_limit,
        )
        return generator

    return register


def _parse_pseudocode(text: str) -> dict[str, str]:
    lines: dict[str, str] = {}
    for line in filter(str.strip, dedent(text).splitlines()):
        label, bar, words = line.partition("| ")
        if not bar or label.strip() in lines:
            raise ValueError(f"Write pseudocode as 'label | text', each label once: {line!r}.")
        lines[label.strip()] = words.rstrip()
    return lines
