"""`Sheet`, the table into which every format is parsed, and helpers for building one."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from explorer.reading.columns import Columns, guess_columns
from explorer.reading.extract_scene import LoadedScene, extract_scene
from explorer.reading.sheet_data import Column, SheetData, SkippedRow


@dataclass(frozen=True)
class Sheet(SheetData):
    """A parsed file, with methods to guess its columns, extract its points and edit its rows."""

    def guess(self, *, on_earth: bool = False) -> Columns:
        """Guess which columns hold x, y and the labels.

        With `on_earth`, prefer columns of longitude and latitude to any others.
        """
        return guess_columns(self, on_earth=on_earth)

    def extract(self, columns: Columns) -> LoadedScene:
        """Build a scene from the chosen columns. Raise ValueError if they cannot be read."""
        return extract_scene(self, columns)

    def with_parts(self, name: str, parts: list[str]) -> "Sheet":
        """Return a copy with a new column `name`, which says what part each row belongs to."""
        names, cells = [*self.names, name], [*self.cells, parts]
        return replace(self, names=names, cells=cells, part_column=len(self.names))

    def without_rows(self, rows: Collection[int], why: str, *, noted: bool = True) -> "Sheet":
        """Return a sheet in which the rows with these indices have been moved to `skipped`.

        `why` and `noted` are stored in each new `SkippedRow`.
        """
        if not rows:
            return self
        removed = [SkippedRow(int(self.lines[r]), self.row(r), why, noted) for r in sorted(rows)]
        kept = np.delete(np.arange(len(self.lines)), list(rows)).tolist()
        cells: list[Column] = [
            column[kept] if isinstance(column, np.ndarray) else [column[row] for row in kept]
            for column in self.cells
        ]
        split = self.split and self.split - sum(row < self.split for row in rows)
        lines, skipped = [self.lines[row] for row in kept], self.skipped + removed
        return replace(self, cells=cells, lines=lines, skipped=skipped, split=split)

    def with_rows_restored(self, indices: Collection[int]) -> "Sheet":
        """Return a sheet with some skipped rows put back. `indices` are positions in `skipped`."""
        if not indices:
            return self
        cells, lines = [self.texts(i) for i in range(len(self.cells))], list(self.lines)
        split = self.split
        for row in (self.skipped[n] for n in sorted(indices)):
            index = int(np.searchsorted(lines, row.line, side="right"))
            lines.insert(index, row.line)
            split = split and split + (index < split)
            for i, column in enumerate(cells):
                column.insert(index, row.cells[i] if i < len(row.cells) else "")
        skipped = [row for n, row in enumerate(self.skipped) if n not in indices]
        return replace(self, cells=list(cells), lines=lines, skipped=skipped, split=split)


def as_columns(rows: Sequence[Sequence[str]], width: int) -> list[Column]:
    """Transpose rows into `width` columns, padding short rows with "" and cutting long ones."""
    return [[cells[i] if i < len(cells) else "" for cells in rows] for i in range(width)]


def fill_names(header: Sequence[str], width: int) -> list[str]:
    """Return the header's names, with "column 1", "column 2" and so on in place of blank ones.

    If the header is empty, return `width` such default names.
    """
    return [name.strip() or f"column {i}" for i, name in enumerate(header or [""] * width, 1)]
