"""x"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from explorer.reading.columns import Columns, guess_columns
from explorer.reading.extract_scene import LoadedScene, extract_scene
from explorer.reading.sheet_data import Column, SheetData, SkippedRow


@dataclass(frozen=True)
class Sheet(SheetData):
    def guess(self, *, on_earth: bool = False) -> Columns:
        return guess_columns(self, on_earth=on_earth)

    def extract(self, columns: Columns) -> LoadedScene:
        return extract_scene(self, columns)

    def with_parts(self, name: str, parts: list[str]) -> "Sheet":
        names, cells = [*self.names, name], [*self.cells, parts]
        return replace(self, names=names, cells=cells, part_column=len(self.names))

    def without_rows(self, rows: Collection[int], why: str, *, noted: bool = True) -> "Sheet":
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
        """With some of the rows in `left_out` put back in their places."""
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
    return [[cells[i] if i < len(cells) else "" for cells in rows] for i in range(width)]


def fill_names(header: Sequence[str], width: int) -> list[str]:
    return [name.strip() or f"column {i}" for i, name in enumerate(header or [""] * width, 1)]
