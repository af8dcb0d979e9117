"""The types `Experiment`, `Reading` and `Published`, and helpers that several experiments use."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from algorithms.distributions import SEMI_AXES, generate
from algorithms.geometry.arrays import Floats
from algorithms.stepping.formatting import format_number


@dataclass(frozen=True)
class Reading:
    """One measured value of an experiment, which is one point in a plot."""

    quantity: str
    """What was measured, such as "time in ms"."""
    series: str
    """The name of the curve that the reading belongs to, such as "n = 1,000"."""
    x: int
    """The value of the parameter that the experiment varies."""
    value: float
    paper: float | None = None
    """The value that the paper reports or proves for the same setting, if it gives one."""


@dataclass(frozen=True)
class Published:
    """The numbers that a paper gives for one quantity, which are known before anything is run."""

    title: str
    """What the numbers are, such as "The paper's table 1"."""
    quantity: str
    series: Mapping[str, Mapping[int, float]]
    """For each curve, its value at each x."""


@dataclass(frozen=True)
class Experiment:
    """A test of one claim from a paper: how to measure it, and how to present the results."""

    title: str
    source: str
    """The paper, and the table, figure or section that makes the claim."""
    question: str
    """What the experiment asks, in words that need no knowledge of the paper."""
    background: str
    """What a newcomer must know to understand the claim, and why it matters."""
    claim: str
    """What the paper says, in a sentence or two."""
    method: str
    """A description, for the reader, of how we take the measurements."""
    measure: Callable[[], Iterator[Reading]]
    """A function that runs the experiment, and yields each reading when it is ready."""
    finding: Callable[[Sequence[Reading]], str]
    """A function that sums up all the readings in one sentence, for or against the claim."""
    x_label: str
    x_meaning: str
    """The title of the x axis, which says what `x_label` stands for."""
    published: Published | None = None
    log_x: bool = True
    log_y: bool = False
    comparable: bool = True
    """Whether the paper's numbers are in the same unit as ours, so that they can share an axis."""

    def table(self, readings: Iterable[Reading]) -> Iterator[list[Any]]:
        """Yield a header row and then a row for each reading, grouped by series and sorted by x."""
        yield ["quantity", "series", self.x_label, "here", "paper"]
        order: dict[tuple[str, str], int] = {}
        for r in sorted(
            readings, key=lambda r: (order.setdefault((r.quantity, r.series), len(order)), r.x)
        ):
            paper = "" if r.paper is None else format_number(r.paper)
            yield [r.quantity, r.series, r.x, format_number(r.value), paper]


def by_series(readings: Iterable[Reading], quantity: str) -> dict[str, list[Reading]]:
    """Group the readings of one quantity by series name, and sort each group by x."""
    series: dict[str, list[Reading]] = {}
    for reading in readings:
        if reading.quantity == quantity:
            series.setdefault(reading.series, []).append(reading)
    return {name: sorted(found, key=lambda r: r.x) for name, found in series.items()}


def join_with_and(words: Iterable[object]) -> str:
    """Join items with commas, and with "and" before the last.

    >>> join_with_and([6, 16, 91])
    '6, 16 and 91'
    """
    *others, last = map(str, words)
    return f"{', '.join(others)} and {last}" if others else last


def uniform_disc(n: int, seed: int = 1) -> Floats:
    """Return n points distributed uniformly in the unit disc."""
    return generate("ellipse", n, seed) / SEMI_AXES


def best_cpu_ms(work: Callable[[], object], repeats: int = 3) -> float:
    """Call `work` several times, and return the smallest processor time in milliseconds.

    The minimum is the measurement that is least affected by other programs on the machine.
    """

    def once() -> float:
        start = time.process_time()
        work()
        return 1000 * (time.process_time() - start)

    return min(once() for _ in range(repeats))
