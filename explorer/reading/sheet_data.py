"""The contents of a sheet: a file's cells, arranged as named columns.

The modules that choose columns and extract points work on `SheetData`. The subclass `Sheet` offers
their functions as methods.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from algorithms.geometry.arrays import Floats
from explorer.reading.source import Source

Column = Sequence[str] | Floats
"""The cells of one column: text as written in the file, or an array of parsed numbers."""

_MAX_GROUPS = 200


class SkippedRow(NamedTuple):
    """A row of the file that was left out of the sheet, such as a title or a comment."""

    line: int
    cells: Sequence[str]
    why: str
    """The reason, worded to complete a note that starts with "Skipped line 3, "."""
    noted: bool = True
    """Whether to tell the user about this row. False if nobody could mistake it for a point."""


@dataclass(frozen=True)
class SheetData:
    """A file's cells as named columns, with what the parser learnt about the file."""

    source: Source
    format: str
    """The name of the file's format, as shown to the user."""
    names: list[str]
    """The name of each column."""
    cells: list[Column]
    """The cells, column by column."""
    lines: Sequence[int]
    """The position of each row in the file, usually a line number. See `unit`."""
    notes: list[str] = field(default_factory=list)
    """Sentences for the user about how the file was parsed."""
    skipped: list[SkippedRow] = field(default_factory=list)
    unit: str = "line"
    """The word for what `lines` counts, such as "line", "row" or "record"."""
    decimal_mark: str | None = "."
    """The decimal mark to assume for ambiguous numbers such as 1,234 and 1.234.

    It applies only if no other cell shows which mark is used. None if the format implies no mark.
    """
    axes: tuple[int, int] | None = None
    """The indices of the x and y columns, if the format itself defines them."""
    first_row_note: str = ""
    """A note warning that the first row may not be a point, or "" if there is no such doubt.

    It is kept apart from `notes` so that it can be dropped when the user excludes that row.
    """
    part_column: int | None = None
    """The index of a column that divides the file into parts, if the file has several.

    A part is a set of points that should not be mixed with the rest, such as one test case.
    """
    split: int | None = None
    """The index of the first row of the second set, if the file itself gives two sets."""
    settings: Mapping[str, str] = field(default_factory=dict)
    """The settings stored in a scene file or in pasted code, as parameters of the page's URL."""

    def texts(self, column: int, rows: int | slice | None = None) -> list[str]:
        """Return the cells of a column as stripped text.

        `rows` is a slice, or the number of rows to take from the top. The default is every row.
        """
        cells = self.cells[column][rows if isinstance(rows, slice) else slice(rows)]
        if isinstance(cells, np.ndarray):
            return [repr(value).removesuffix(".0") for value in cells.tolist()]
        return [cell.strip() for cell in cells]

    def row(self, row: int) -> list[str]:
        """Return the cells of one row as stripped text."""
        return [self.texts(column, slice(row, row + 1))[0] for column in range(len(self.cells))]

    def groups(self, column: int) -> list[str]:
        """Return the distinct values in a column, in order of first appearance.

        Raise ValueError if there are too many to choose from, unless the column is `part_column`.
        """
        found = list(dict.fromkeys(self.texts(column)))
        if len(found) > _MAX_GROUPS and column != self.part_column:
            raise ValueError(
                f"{self.names[column]:.30} has {len(found):,} different values, and a group column "
                f"may have {_MAX_GROUPS}."
            )
        return found
