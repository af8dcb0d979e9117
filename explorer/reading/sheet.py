"""`Sheet`, the table of named columns into which every format is parsed."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.story_helpers.phrases import join_first
from explorer.reading.source import Source

Row = tuple[int, list[str]]  # a line number and the cells on that line
Column = Sequence[str] | Floats  # text as written in the file, or numbers that are parsed already


class SkippedRow(NamedTuple):
    """A row of the file that was left out of the sheet, such as a title or a comment."""

    line: int
    cells: list[str]
    why: str  # completes a note that starts with "Skipped line 3, "
    noted: bool = True  # False if nobody could mistake the row for a point, so it needs no note


@dataclass
class Sheet:
    """A file's cells as named columns, with what the parser learnt about the file."""

    source: Source
    format: str
    names: list[str]
    cells: list[Column]
    lines: Sequence[int]  # the position of each row in the file
    unit: str = "line"  # what `lines` counts: lines, rows, records or features
    notes: list[str] = field(default_factory=list)
    skipped: list[SkippedRow] = field(default_factory=list)
    decimal_mark: str | None = "."  # for a number such as 1,234, if no other cell shows the mark
    axes: tuple[int, int] | None = None  # the x and y columns, if the format defines them
    first_row_note: str = ""  # a warning that the first row may not be a point
    part_column: int | None = None  # tells apart sets that must not be mixed, such as test cases
    object_column: int | None = None  # tells apart features or outlines, which share one plane
    split: int | None = None  # the first row of the second set, if the file gives two sets
    settings: Mapping[str, str] = field(default_factory=dict)  # for the page, from a scene or code

    @classmethod
    def of_rows(
        cls, source: Source, format: str, names: Sequence[str], rows: Sequence[Row], **fields: Any
    ) -> "Sheet":
        """Build a sheet from rows. Short rows are padded, and cells without a name are dropped."""
        source.check_columns(width := len(names))
        cells = [[row[i] if i < len(row) else "" for _, row in rows] for i in range(width)]
        return cls(source, format, fill_names(names), [*cells], [n for n, _ in rows], **fields)

    def texts(self, column: int, rows: slice = slice(None)) -> list[str]:
        """Return the cells of a column as stripped text."""
        if isinstance(cells := self.cells[column][rows], np.ndarray):
            return [repr(value).removesuffix(".0") for value in cells.tolist()]
        return list(map(str.strip, cells))

    def row(self, row: int) -> list[str]:
        return [self.texts(column, slice(row, row + 1))[0] for column in range(len(self.cells))]

    def groups(self, column: int) -> tuple[list[str], Indices]:
        """Return a column's distinct values in order, and the index of each row's value."""
        texts = self.texts(column)
        index = {value: i for i, value in enumerate(dict.fromkeys(texts))}
        return list(index), np.fromiter(map(index.__getitem__, texts), np.intp, len(texts))

    def list_rows(self, rows: Indices) -> str:
        return list_lines(self.unit, [self.lines[row] for row in rows[:999]])

    def fault(self, row: int, sentence: str) -> ValueError:
        return self.source.fault(self.lines[row], sentence, self.unit)

    def add_column(self, name: str, cells: Iterable[object]) -> int:
        """Add a column on the right, and return its index."""
        self.names, self.cells = [*self.names, name], [*self.cells, list(map(str, cells))]
        return len(self.names) - 1

    def skip_rows(self, rows: Collection[int], why: str, *, noted: bool = True) -> None:
        """Move the rows with these indices to `skipped`."""
        if rows:
            removed = [SkippedRow(self.lines[row], self.row(row), why, noted) for row in rows]
            kept = np.delete(np.arange(len(self.lines)), list(rows)).tolist()
            self.cells = [_take(column, kept) for column in self.cells]
            self.lines, self.skipped = _take(self.lines, kept), self.skipped + removed
            self.split = self.split and self.split - sum(row < self.split for row in rows)

    def restore_row(self, row: SkippedRow) -> None:
        at = int(np.searchsorted(self.lines, row.line, side="right"))
        columns, cells = map(self.texts, range(len(self.cells))), iter(row.cells)
        self.cells = [[*column[:at], next(cells, ""), *column[at:]] for column in columns]
        self.lines = [*self.lines[:at], row.line, *self.lines[at:]]
        self.skipped = [other for other in self.skipped if other is not row]
        self.split = self.split and self.split + (at < self.split)


def fill_names(header: Sequence[str]) -> list[str]:
    """Return the header's names, with "column 1", "column 2" and so on in place of blank ones."""
    return [name.strip() or f"column {i}" for i, name in enumerate(header, 1)]


def list_lines(unit: str, numbers: Iterable[int]) -> str:
    """Return a phrase such as "lines 3, 8" or "row 5", listing at most eight numbers."""
    distinct = sorted(set(numbers))
    return f"{unit}{'s' if len(distinct) > 1 else ''} {join_first(distinct, 8)}"


def _take(cells: Any, rows: list[int]) -> Any:
    return cells[rows] if isinstance(cells, np.ndarray) else [cells[row] for row in rows]
