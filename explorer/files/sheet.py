"""A file's cells as named columns, and the way from there to points."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from algorithms.geometry.arrays import Floats
from explorer.files.columns import axis_named, is_degrees, is_id
from explorer.files.numbers import looks_numeric, parse_number


@dataclass(frozen=True)
class Columns:
    """Which columns to use, by index."""

    x: int | None = None
    y: int | None = None


@dataclass(frozen=True)
class Loaded:
    points: Floats
    notes: list[str]


@dataclass(frozen=True)
class Sheet:
    source: str
    names: list[str]
    cells: list[Sequence[str]]
    """Column by column."""
    lines: Sequence[int]
    """Each row's line in the file."""
    notes: list[str] = field(default_factory=list)

    def guess(self) -> Columns:
        """The columns that are plainly x and y. One that is in doubt is left for the user."""
        x, y = self._named("x"), self._named("y")
        if x or y:
            return Columns(*(found[0] if len(found) == 1 else None for found in (x, y)))
        numeric = [
            i
            for i, (name, column) in enumerate(zip(self.names, self.cells, strict=True))
            if any(map(looks_numeric, column[:200])) and not is_id(name)
        ]
        return Columns(*numeric) if len(numeric) == 2 else Columns()

    def extract(self, columns: Columns) -> Loaded:
        if columns.x is None or columns.y is None:
            raise ValueError(f"Choose the x and y columns of {self.source}.")
        points = np.column_stack([self._numbers(columns.x), self._numbers(columns.y)])
        notes = list(self.notes)
        if len(empty := np.flatnonzero(np.isnan(points).any(axis=1))):
            lines = ", ".join(str(self.lines[row]) for row in empty[:8]) + ", …" * (len(empty) > 8)
            s = "s" * (len(empty) > 1)
            notes.append(
                f"Skipped {len(empty):,} row{s} with an empty coordinate: line{s} {lines}."
            )
        if is_degrees(self.names[columns.x]) or is_degrees(self.names[columns.y]):
            notes.append("Distances are planar and in degrees, not along the Earth's surface.")
        return Loaded(np.delete(points, empty, axis=0), notes)

    def _named(self, axis: str) -> list[int]:
        meanings = [axis_named(name) for name in self.names]
        plain = [i for i, meaning in enumerate(meanings) if meaning == (axis, True)]
        return plain or [i for i, meaning in enumerate(meanings) if meaning == (axis, False)]

    def _numbers(self, column: int) -> list[float]:
        values = []
        for line, cell in zip(self.lines, self.cells[column], strict=True):
            value = parse_number(cell, decimal_comma=True) if cell.strip() else math.nan
            if value is None or math.isinf(value):
                raise ValueError(
                    f"{self.source}, line {line}: {cell[:30]!r} in {self.names[column]:.30} is not "
                    "a finite number."
                )
            values.append(value)
        return values
