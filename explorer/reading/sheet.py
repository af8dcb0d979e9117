"""A file's cells as named columns. Every format is read into this."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from algorithms.geometry.arrays import Floats
from explorer.reading.columns import Columns, guess_columns
from explorer.reading.extract import Loaded, extract
from explorer.reading.source import Source

Column = Sequence[str] | Floats
"""Cells as they were written, or numbers that have been read already."""

_MOST_GROUPS = 200


class LeftOut(NamedTuple):
    """A row of the file that is not in the sheet."""

    line: int
    cells: Sequence[str]
    why: str
    """It follows "Skipped line 3, "."""
    noted: bool = True
    """False where nobody could take the row for a point."""


@dataclass(frozen=True)
class Sheet:
    source: Source
    format: str
    names: list[str]
    cells: list[Column]
    lines: Sequence[int]
    """Where each row is in the file."""
    notes: list[str] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    unit: str = "line"
    """What `lines` counts."""
    decimal_mark: str | None = "."
    """How to read 1,234 and 1.234 if no other cell tells. None if the format does not say."""
    axes: tuple[int, int] | None = None
    """The columns of x and y, if the format itself says which they are."""
    doubt: str = ""
    """A note on the first row, if it may be no point. The user's choice of rows ends it."""
    parts: int | None = None
    """A column that divides the file into sets of points which were not meant to be mixed."""
    split: int | None = None
    settings: Mapping[str, str] = field(default_factory=dict)
    """What a scene file holds beside its points, as in an address."""

    def guess(self, *, on_earth: bool = False) -> Columns:
        return guess_columns(self, on_earth=on_earth)

    def extract(self, columns: Columns) -> Loaded:
        return extract(self, columns)

    def texts(self, column: int, rows: int | slice | None = None) -> list[str]:
        cells = self.cells[column][rows if isinstance(rows, slice) else slice(rows)]
        if isinstance(cells, np.ndarray):
            return [repr(value).removesuffix(".0") for value in cells.tolist()]
        return [cell.strip() for cell in cells]

    def row(self, row: int) -> list[str]:
        return [self.texts(column, slice(row, row + 1))[0] for column in range(len(self.cells))]

    def groups(self, column: int) -> list[str]:
        found = list(dict.fromkeys(self.texts(column)))
        if len(found) > _MOST_GROUPS and column != self.parts:
            raise ValueError(
                f"{self.names[column]:.30} has {len(found):,} different values, and a group column "
                f"may have {_MOST_GROUPS}."
            )
        return found

    def without(self, rows: Collection[int], why: str, *, noted: bool = True) -> "Sheet":
        if not rows:
            return self
        gone = [LeftOut(int(self.lines[row]), self.row(row), why, noted) for row in sorted(rows)]
        kept = np.delete(np.arange(len(self.lines)), list(rows)).tolist()
        cells: list[Column] = [
            column[kept] if isinstance(column, np.ndarray) else [column[row] for row in kept]
            for column in self.cells
        ]
        split = self.split and self.split - sum(row < self.split for row in rows)
        lines, left_out = [self.lines[row] for row in kept], self.left_out + gone
        return replace(self, cells=cells, lines=lines, left_out=left_out, split=split)

    def restored(self, numbers: Collection[int]) -> "Sheet":
        """With some of the rows in `left_out` put back in their places."""
        if not numbers:
            return self
        cells, lines = [self.texts(i) for i in range(len(self.cells))], list(self.lines)
        split = self.split
        for row in (self.left_out[number] for number in sorted(numbers)):
            place = int(np.searchsorted(lines, row.line, side="right"))
            lines.insert(place, row.line)
            split = split and split + (place < split)
            for i, column in enumerate(cells):
                column.insert(place, row.cells[i] if i < len(row.cells) else "")
        left_out = [row for number, row in enumerate(self.left_out) if number not in numbers]
        return replace(self, cells=list(cells), lines=lines, left_out=left_out, split=split)


def as_columns(rows: Sequence[Sequence[str]], width: int) -> list[Column]:
    return [[cells[i] if i < len(cells) else "" for cells in rows] for i in range(width)]


def named(names: Iterable[str]) -> list[str]:
    return [name.strip() or f"column {i}" for i, name in enumerate(names, 1)]
