"""Whose file is being read, under which limits, and what its user has said about it."""

from collections.abc import Sequence
from dataclasses import dataclass

from algorithms.validation import MAX_POINTS

CELLS_PER_POINT = 20
MAX_COLUMNS = 2000
MAX_DEPTH = 100
_PLANAR = "Distances are planar and in degrees, not along the Earth's surface."


@dataclass(frozen=True)
class Advice:
    """How to overrule the reader, in the words of a command or of the page."""

    header: str
    no_header: str
    title: str
    columns: str
    swap: str
    group: str
    degrees: str


COMMAND = Advice(
    header="give --header",
    no_header="give --no-header",
    title="give --header",
    columns="--x and --y choose others",
    swap="--swap turns them round",
    group="--group {column}={value} picks another",
    degrees=f"{_PLANAR} `farpoint solve --great-circle` gives kilometres.",
)
PAGE = Advice(
    header="click its row below",
    no_header="click its row below",
    title="put # before it",
    columns="click a column below to change that",
    swap="“Swap x and y” turns them round",
    group="“Group to keep” picks another",
    degrees=f"{_PLANAR} For that, tick “Project to kilometres”.",
)


@dataclass(frozen=True)
class Source:
    name: str
    """Only for messages: the contents say what kind of file it is."""
    most: int = MAX_POINTS
    header: bool | None = None
    """Whether the first line is a header. None leaves it to the reader."""
    k: int | None = None
    sets: int = 1
    """Like `k`, this belongs to the question, and may agree with a first line of counts."""
    advice: Advice = COMMAND

    def __str__(self) -> str:
        return self.name

    def fault(self, number: int, sentence: str, unit: str = "line") -> ValueError:
        return ValueError(f"{self}, {unit} {number}: {sentence}")

    def check_size(
        self, count: int, what: str = "rows", per_point: int = 1, spare: int = 0
    ) -> None:
        if count > (limit := self.most * per_point + spare):
            raise TooLarge(
                f"{self} has more than {limit:,} {what}, which is the limit here. Take a sample; "
                "the command `farpoint solve` and the Python functions take more than the page."
            )

    def check_columns(self, count: int) -> None:
        if count > MAX_COLUMNS:
            raise ValueError(f"{self} has more columns than the limit of {MAX_COLUMNS:,}.")

    def check_depth(self, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise ValueError(f"{self} is nested too deeply to be a list of points.")

    def check_count(self, line: int, promised: int, found: int, advice: str = "") -> None:
        if promised != found:
            raise self.fault(
                line, f"this promises {promised:,} points, but {found:,} follow.{advice}"
            )


class TooLarge(ValueError):
    """x"""


def list_lines(unit: str, numbers: Sequence[int]) -> str:
    """Such as "lines 3, 8"."""
    listed = ", ".join(map(str, numbers[:8])) + (", …" if len(numbers) > 8 else "")
    return f"{unit}s {listed}" if len(numbers) > 1 else f"{unit} {listed}"
