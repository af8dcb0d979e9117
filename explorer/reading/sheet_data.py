"""x"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from algorithms.geometry.arrays import Floats
from explorer.reading.source import Source

Column = Sequence[str] | Floats
"""Cells as they were written, or numbers that have been read already."""

_MAX_GROUPS = 200


class SkippedRow(NamedTuple):
    """A row of the file that is not in the sheet."""

    line: int
    cells: Sequence[str]
    why: str
    """It follows "Skipped line 3, "."""
    noted: bool = True
    """False where nobody could take the row for a point."""


@dataclass(frozen=True)
class SheetData:
    source: Source
    format: str
    names: list[str]
    cells: list[Column]
    lines: Sequence[int]
    """Where each row is in the file."""
    notes: list[str] = field(default_factory=list)
    skipped: list[SkippedRow] = field(default_factory=list)
    unit: str = "line"
    """What `lines` counts."""
    decimal_mark: str | None = "."
    """How to read 1,234 and 1.234 if no other cell tells. None if the format does not say."""
    axes: tuple[int, int] | None = None
    """The columns of x and y, if the format itself says which they are."""
    first_row_note: str = ""
    """A note on the first row, if it may be no point. The user's choice of rows ends it."""
    part_column: int | None = None
    """A column that divides the file into sets of points which were not meant to be mixed."""
    split: int | None = None
    settings: Mapping[str, str] = field(default_factory=dict)
    """What a scene file holds beside its points, as in an address."""

    def texts(self, column: int, rows: int | slice | None = None) -> list[str]:
        cells = self.cells[column][rows if isinstance(rows, slice) else slice(rows)]
        if isinstance(cells, np.ndarray):
            return [repr(value).removesuffix(".0") for value in cells.tolist()]
        return [cell.strip() for cell in cells]

    def row(self, row: int) -> list[str]:
        return [self.texts(column, slice(row, row + 1))[0] for column in range(len(self.cells))]

    def groups(self, column: int) -> list[str]:
        found = list(dict.fromkeys(self.texts(column)))
        if len(found) > _MAX_GROUPS and column != self.part_column:
            raise ValueError(
                f"{self.names[column]:.30} has {len(found):,} different values, and a group column "
                f"may have {_MAX_GROUPS}."
            )
        return found
