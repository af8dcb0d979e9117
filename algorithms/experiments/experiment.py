"""What an experiment is, and the measurements that several share."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from algorithms.distributions import SEMI_AXES, generate
from algorithms.geometry.arrays import Floats
from algorithms.stepping.narration import format_number


@dataclass(frozen=True)
class Reading:
    quantity: str
    series: str
    x: int
    value: float
    paper: float | None = None
    """What the paper reports or proves for the same setting, if it gives a number."""


@dataclass(frozen=True)
class Experiment:
    title: str
    source: str
    claim: str
    method: str
    measure: Callable[[], Iterator[Reading]]
    finding: Callable[[Sequence[Reading]], str]
    """One sentence on what the readings of a whole run show, for the claim or against it."""
    x_label: str
    log_x: bool = True
    log_y: bool = False
    comparable: bool = True
    """Whether the paper's numbers are in our unit, and so can share an axis with ours."""

    def table(self, readings: Iterable[Reading]) -> Iterator[list[Any]]:
        yield ["quantity", "series", self.x_label, "here", "paper"]
        order: dict[tuple[str, str], int] = {}
        for r in sorted(
            readings, key=lambda r: (order.setdefault((r.quantity, r.series), len(order)), r.x)
        ):
            paper = "" if r.paper is None else format_number(r.paper)
            yield [r.quantity, r.series, r.x, format_number(r.value), paper]


def by_series(readings: Iterable[Reading], quantity: str) -> dict[str, list[Reading]]:
    """The readings of one quantity, with each series in order of x."""
    series: dict[str, list[Reading]] = {}
    for reading in readings:
        if reading.quantity == quantity:
            series.setdefault(reading.series, []).append(reading)
    return {name: sorted(found, key=lambda r: r.x) for name, found in series.items()}


def listed(words: Iterable[object]) -> str:
    """
    >>> listed([6, 16, 91])
    '6, 16 and 91'
    """
    *others, last = map(str, words)
    return f"{', '.join(others)} and {last}" if others else last


def disc(n: int, seed: int = 1) -> Floats:
    return generate("ellipse", n, seed) / SEMI_AXES


def milliseconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The least processor time of a few runs, which other work on the machine disturbs least."""

    def once() -> float:
        start = time.process_time()
        work()
        return 1000 * (time.process_time() - start)

    return min(once() for _ in range(repeats))
