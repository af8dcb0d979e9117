"""The context for reading one file: its name, the size limits, and the user's options."""

from dataclasses import dataclass

from algorithms.validation import MAX_POINTS
from explorer.reading.column_names import suggests

CELLS_PER_POINT = 20  # how many cells a file may have for each point that the limit allows
MAX_COLUMNS = 2000
MAX_DEPTH = 100  # of brackets or tags

_PLANAR = "Distances are planar and in degrees, not along the Earth's surface."
# How to correct each kind of guess: first in a command, then on the page.
_ADVICE = {
    "header": ("give --header", "click its row below"),
    "no header": ("give --no-header", "click its row below"),
    "title": ("give --header", "put # before it"),
    "columns": ("--x and --y choose others", "click a column below to change that"),
    "swap": ("--swap turns them round", "“Swap x and y” turns them round"),
    "group": ("--group {}={} picks another, and --each answers for all", "click another below"),
    "objects": ("--each gives an answer for each", "click one below to open it alone"),
    "degrees": (
        f"{_PLANAR} `farpoint solve --great-circle` gives kilometres.",
        f"{_PLANAR} For that, tick “Project to kilometres”.",
    ),
}


class TooLarge(ValueError):
    """The error raised when a file exceeds a size limit."""


@dataclass(frozen=True)
class Source:
    """The file being read: its name, its limit on points, and the user's options for it."""

    name: str  # for messages; it plays no part in detecting the format
    most: int = MAX_POINTS  # the limit on points, of which the other limits are multiples
    header: bool | None = None  # whether the first line is a header; None lets the reader decide
    k: int | None = None  # the problem's k, which helps to recognise a first line of "n k"
    sets: int = 1  # how many sets of points the problem wants from this file
    each: str | None = None  # the column that --each names, or "" if it names none
    on_earth: bool = False  # whether the user wants distances along the Earth
    has_axes: bool = False  # whether the user has named an x column, so the file is a table
    on_page: bool = False

    def __str__(self) -> str:
        return self.name

    def advice(self, guess: str) -> str:
        """Return a phrase that tells the user how to correct this kind of guess."""
        return _ADVICE[guess][self.on_page]

    def is_group_column(self, column: int, name: str) -> bool:
        is_named = self.each and self.each.lower() in (name.lower(), str(column + 1))
        return bool(is_named) or (self.each == "" and suggests("object", name))

    def fault(self, number: int, sentence: str, unit: str = "line") -> ValueError:
        """Return a ValueError whose message starts with the file's name and a line's number."""
        return ValueError(f"{self}, {unit} {number}: {sentence}")

    def check_size(self, count: int, what: str, per_point: int = 1, spare: int = 0) -> None:
        """Raise TooLarge if `count` exceeds `per_point` times the limit on points, plus `spare`."""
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
        """Raise ValueError if the number of points promised on `line` is not the number found."""
        if promised != found:
            problem = f"this promises {promised:,} points, but {found:,} follow."
            raise self.fault(line, problem + advice)
