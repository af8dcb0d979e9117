"""A measurement beside its peer's from the same run."""

import time
from dataclasses import dataclass

HEADER = "| job | ours | peer | ratio | target | |\n|---|--:|--:|--:|--:|---|"


@dataclass
class Row:
    job: str
    ours: float
    peer: float
    at_most: float
    """The target for ours / peer."""
    unit: str = "s"

    @property
    def met(self):
        return self.ours <= self.at_most * self.peer

    def __str__(self):
        ratio = self.ours / self.peer
        if self.at_most < 0.4:
            ratios = f"{1 / ratio:.1f}× faster | {1 / self.at_most:g}×"
        else:
            ratios = f"{ratio:.2f} | ≤ {self.at_most:g}"
        values = f"{self.ours:.3g} {self.unit} | {self.peer:.3g} {self.unit}"
        return f"| {self.job} | {values} | {ratios} | {'met' if self.met else 'SHORT'} |"


def timed(function, *arguments, repeats=3, **options):
    """The best time of a few, and the result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = function(*arguments, **options)
        times.append(time.perf_counter() - start)
    return min(times), result
