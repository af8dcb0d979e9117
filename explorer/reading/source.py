"""The context for reading one file: its name, the size limits, and the user's options."""

from collections.abc import Sequence
from dataclasses import dataclass

from algorithms.story_helpers.phrases import join_first
from algorithms.validation import MAX_POINTS

CELLS_PER_POINT = 20
"""The number of cells that a file may have for each point that the limit allows."""
MAX_COLUMNS = 2000
MAX_DEPTH = 100
"""The deepest nesting of brackets or tags that is accepted."""
_PLANAR = "Distances are planar and in degrees, not along the Earth's surface."


@dataclass(frozen=True)
class Advice:
    """Phrases that tell the user how to correct one of the reader's guesses.

    Notes and errors quote these phrases. `COMMAND_ADVICE` words them for the command line, and
    `PAGE_ADVICE` for the page.
    """

    header: str
    """How to say that the first line is not a point."""
    no_header: str
    """How to say that the first line is a point."""
    title: str
    """How to say that a lone number above the table is a title, and not a count."""
    columns: str
    swap: str
    group: str
    """How to pick another group. A template with the fields `column` and `value`."""
    degrees: str
    """A whole note, which says that distances are in degrees and how to get kilometres."""


COMMAND_ADVICE = Advice(
    header="give --header",
    no_header="give --no-header",
    title="give --header",
    columns="--x and --y choose others",
    swap="--swap turns them round",
    group="--group {column}={value} picks another",
    degrees=f"{_PLANAR} `farpoint solve --great-circle` gives kilometres.",
)
PAGE_ADVICE = Advice(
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
    """The file being read: its name, its limit on points, and the user's options for it."""

    name: str
    """The name to use in messages. It plays no part in detecting the format."""
    most: int = MAX_POINTS
    """The largest number of points to accept. The other size limits are multiples of it."""
    header: bool | None = None
    """Whether the first line is a header. None lets the reader decide."""
    k: int | None = None
    """The k that the user asked for, if any. It helps to recognise a first line of "n k"."""
    sets: int = 1
    """The number of sets wanted from the file. It helps to recognise a first line of two sizes."""
    advice: Advice = COMMAND_ADVICE

    def __str__(self) -> str:
        return self.name

    def fault(self, number: int, sentence: str, unit: str = "line") -> ValueError:
        """Return a ValueError whose message starts with the file's name and the line `number`.

        `unit` replaces the word "line" for formats that count rows or records.
        """
        return ValueError(f"{self}, {unit} {number}: {sentence}")

    def check_size(
        self, count: int, what: str = "rows", per_point: int = 1, spare: int = 0
    ) -> None:
        """Raise TooLarge if `count` exceeds `per_point` times the limit on points, plus `spare`.

        `what` is the plural noun for the things counted, and is used in the message.
        """
        if count > (limit := self.most * per_point + spare):
            raise TooLarge(
                f"{self} has more than {limit:,} {what}, which is the limit here. Take a sample; "
                "the command `farpoint solve` and the Python functions take more than the page."
            )

    def check_columns(self, count: int) -> None:
        """Raise ValueError if `count` is more columns than a file may have."""
        if count > MAX_COLUMNS:
            raise ValueError(f"{self} has more columns than the limit of {MAX_COLUMNS:,}.")

    def check_depth(self, depth: int) -> None:
        """Raise ValueError if `depth` is deeper than brackets or tags may be nested."""
        if depth > MAX_DEPTH:
            raise ValueError(f"{self} is nested too deeply to be a list of points.")

    def check_count(self, line: int, promised: int, found: int, advice: str = "") -> None:
        """Raise ValueError if the number of points promised on `line` is not the number found.

        `advice` is appended to the message.
        """
        if promised != found:
            raise self.fault(
                line, f"this promises {promised:,} points, but {found:,} follow.{advice}"
            )


class TooLarge(ValueError):
    """The error raised when a file exceeds a size limit."""


def list_lines(unit: str, numbers: Sequence[int]) -> str:
    """Return a phrase such as "lines 3, 8" or "row 5", listing at most eight numbers."""
    listed = join_first(numbers, 8)
    return f"{unit}s {listed}" if len(numbers) > 1 else f"{unit} {listed}"
