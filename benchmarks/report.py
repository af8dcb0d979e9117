"""Timing functions, and printing the results as Markdown tables.

Each measurement is compared with a *peer*: a reference, such as SciPy's time for the same job, that
is measured in the same run. The targets are ratios, so they depend little on the machine.
"""

import time
from dataclasses import dataclass

HEADER = "| job | ours | peer | ratio | target | |\n|---|--:|--:|--:|--:|---|"

clock = time.perf_counter


@dataclass
class Row:
    """One row of a table: our measurement of a job, the peer's, and the target for their ratio."""

    job: str
    ours: float
    peer: float
    at_most: float
    """The largest value of ours / peer that meets the target."""
    unit: str = "s"
    case: str = ""
    """The name of the input, if the job is measured on several."""

    @property
    def ratio(self):
        return self.ours / self.peer

    @property
    def met(self):
        return self.ours <= self.at_most * self.peer

    def __str__(self):
        job = f"{self.job}: {self.case}" if self.case else self.job
        values = f"{self.ours:.3g} {self.unit} | {self.peer:.3g} {self.unit}"
        verdict = "met" if self.met else "SHORT"
        return f"| {job} | {values} | {self.ratio:.3g} | ≤ {self.at_most:g} | {verdict} |"


def summary_table(rows):
    """Return a table with the range and the worst case of each job that has cases, or ""."""
    lines = []
    for job in dict.fromkeys(row.job for row in rows if row.case):
        cases = sorted((row for row in rows if row.job == job), key=lambda row: row.ratio)
        ours, worst = [row.ours for row in cases], cases[-1]
        lines.append(
            f"| {job} | {min(ours):.3g}–{max(ours):.3g} {worst.unit} "
            f"| {cases[0].ratio:.3g}–{worst.ratio:.3g} | {worst.case} | ≤ {worst.at_most:g} |\n"
        )
    header = "\n| job | ours | ratio | worst case | target |\n|---|--:|--:|---|--:|\n"
    return "".join([header, *lines]) if lines else ""


def timed(function, *arguments, repeats=3, **options):
    """Call the function `repeats` times, and return its best time in seconds and its result."""
    times = []
    for _ in range(repeats):
        start = clock()
        result = function(*arguments, **options)
        times.append(clock() - start)
    return min(times), result
