"""A measurement beside its peer's from the same run."""

import time
from dataclasses import dataclass

HEADER = "| job | ours | peer | ratio | target | |\n|---|--:|--:|--:|--:|---|"

clock = time.perf_counter


@dataclass
class Row:
    job: str
    ours: float
    peer: float
    at_most: float
    """The target for ours / peer."""
    unit: str = "s"
    case: str = ""
    """The input, where one job is measured on several."""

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


def ranges(rows):
    """For each job that has several cases, their range and the worst of them."""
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
    """The best time of a few, and the result."""
    times = []
    for _ in range(repeats):
        start = clock()
        result = function(*arguments, **options)
        times.append(clock() - start)
    return min(times), result
