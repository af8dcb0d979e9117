"""A file's cells as named columns, and the way from there to points."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import groupby, islice

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from explorer.reading.column_names import axis_named, is_degrees, is_group, is_id, label_column
from explorer.reading.numbers import decimal_marks, looks_numeric, parse_number
from explorer.scenes.scene import Scene

Column = Sequence[str] | Floats
"""Cells as they were written, or numbers that have been read already."""

_SAMPLE = 200
_MOST_GROUPS = 200


@dataclass(frozen=True)
class Columns:
    """Which columns to use, by index."""

    x: int | None = None
    y: int | None = None
    label: int | None = None
    group: int | None = None
    picked: tuple[str, ...] = ()
    """The group to keep, or the two that become the two sets. None picked keeps every row."""


@dataclass(frozen=True)
class Loaded:
    scene: Scene
    notes: list[str]


@dataclass(frozen=True)
class Sheet:
    source: str
    names: list[str]
    cells: list[Column]
    lines: Sequence[int]
    """Where each row is in the file."""
    notes: list[str] = field(default_factory=list)
    unit: str = "line"
    """What `lines` counts."""
    decimal_mark: str | None = "."
    """How to read 1,234 and 1.234 if no other cell tells. None if the format does not say."""
    split: int | None = None
    settings: Mapping[str, str] = field(default_factory=dict)
    """What a scene file holds beside its points, as in an address."""

    def guess(self) -> Columns:
        """The columns that are plainly x, y and the label. One in doubt is left for the user."""
        x, y, label = self._named("x"), self._named("y"), label_column(self.names)
        if x or y:
            return Columns(x[0] if len(x) == 1 else None, y[0] if len(y) == 1 else None, label)
        numeric = [i for i in range(len(self.names)) if self._is_numeric(i)]
        usable = [i for i in numeric if not is_id(self.names[i])]
        unnamed_first = self.names[0] == "column 1" and self.names[-1].split()[0] != "column"
        if usable and usable == numeric and (len(usable) > 2 or unnamed_first):
            usable = usable[self._counts_rows(usable[0]) :]
        return Columns(usable[0], usable[1], label) if len(usable) == 2 else Columns(label=label)

    def texts(self, column: int, rows: int | None = None) -> list[str]:
        cells = self.cells[column][:rows]
        if isinstance(cells, np.ndarray):
            return [repr(value).removesuffix(".0") for value in cells.tolist()]
        return [cell.strip() for cell in cells]

    def groups(self, column: int) -> list[str]:
        found = list(dict.fromkeys(self.texts(column)))
        if len(found) > _MOST_GROUPS:
            raise ValueError(
                f"{self.names[column]:.30} has {len(found):,} different values, and a group column "
                f"may have {_MOST_GROUPS}."
            )
        return found

    def extract(self, columns: Columns) -> Loaded:
        if columns.x is None or columns.y is None:
            raise ValueError(f"{self.source} leaves x and y in doubt. Choose their columns.")
        notes = list(self.notes)
        points = self._points(columns.x, columns.y, notes)
        sets = self._picked_rows(columns) or self._declared_sets()
        split, rows = self.split, None
        if sets or np.isnan(points).any():
            sets = self._without_empty(points, sets or [np.arange(len(points))], notes)
            rows, split = np.concatenate(sets), len(sets[0]) if len(sets) > 1 else None
            points = points[rows]
        labels = None if columns.label is None else self.texts(columns.label)
        if labels and rows is not None:
            labels = [labels[row] for row in rows]
        if is_degrees(self.names[columns.x]) or is_degrees(self.names[columns.y]):
            notes.append("Distances are planar and in degrees, not along the Earth's surface.")
        return Loaded(Scene(points, split, labels=labels), notes)

    def _named(self, axis: str) -> list[int]:
        meanings = [axis_named(name) for name in self.names]
        plain = [i for i, meaning in enumerate(meanings) if meaning == (axis, True)]
        loose = (i for i, meaning in enumerate(meanings) if meaning == (axis, False))
        return plain or [i for i in loose if self._is_numeric(i)]

    def _is_numeric(self, column: int) -> bool:
        cells = list(filter(None, self.texts(column, _SAMPLE)))
        return 2 * sum(map(looks_numeric, cells)) >= len(cells) > 0

    def _counts_rows(self, column: int) -> bool:
        values = [parse_number(cell) for cell in self.texts(column, _SAMPLE)]
        return any(values == list(range(start, start + len(values))) for start in (0, 1))

    def _picked_rows(self, columns: Columns) -> list[Indices]:
        if columns.group is None or not columns.picked:
            return []
        known, groups = self.groups(columns.group), np.array(self.texts(columns.group), object)
        if unknown := [name for name in columns.picked if name not in known]:
            raise ValueError(
                f"{self.names[columns.group]:.30} has no group {unknown[0]!r:.40}. "
                f"Choose from {', '.join(known):.300}."
            )
        return [np.flatnonzero(groups == name) for name in columns.picked]

    def _declared_sets(self) -> list[Indices]:
        """A column called set or group, with one value and then another, moves no row."""
        for column in (i for i, name in enumerate(self.names) if is_group(name)):
            sizes = [len(list(run)) for _, run in islice(groupby(self.texts(column)), 3)]
            if len(sizes) == 2:
                return np.split(np.arange(len(self.lines)), sizes[:1])
        return []

    def _without_empty(
        self, points: Floats, sets: list[Indices], notes: list[str]
    ) -> list[Indices]:
        gaps = np.isnan(points[:, 0]) | np.isnan(points[:, 1])
        if len(empty := np.concatenate([rows[gaps[rows]] for rows in sets])):
            where = name_places(self.unit, [self.lines[row] for row in empty[:9]])
            s = "s" * (len(empty) > 1)
            notes.append(f"Skipped {len(empty):,} row{s} with an empty coordinate: {where}.")
        return [rows[~gaps[rows]] for rows in sets]

    def _points(self, x: int, y: int, notes: list[str]) -> Floats:
        plain = [_plain_numbers(self.cells[x]), _plain_numbers(self.cells[y])]
        if plain[0] is None or plain[1] is None or self.decimal_mark == ",":
            mark = self._find_decimal_mark(self.texts(x) + self.texts(y), notes)
            points = np.column_stack([self._numbers(x, mark), self._numbers(y, mark)])
        else:
            points = np.column_stack([plain[0], plain[1]])
        if len(points) and max(np.fmax.reduce(points, None), -np.fmin.reduce(points, None)) > 2**53:
            notes.append("Beyond 9·10¹⁵, float64 rounds even whole numbers.")
        return points

    def _find_decimal_mark(self, cells: list[str], notes: list[str]) -> str:
        sure, doubtful = decimal_marks(cells)
        if len(sure) == 1:
            return sure.pop()
        with_comma = any("," in cell for cell in cells)
        if doubtful and (sure or (with_comma and any("." in cell for cell in cells))):
            raise ValueError(
                f"{self.source} has both decimal points and decimal commas, so {doubtful!r} could "
                "be two different numbers. Save it with one kind, and no thousands separators."
            )
        mark = "," if with_comma and self.decimal_mark != "." else "."
        if doubtful and with_comma:
            notes.append(f"Read {doubtful} as {parse_number(doubtful, mark):.15g}, and so on.")
        return mark

    def _numbers(self, column: int, decimal_mark: str) -> Floats:
        values = []
        for line, cell in zip(self.lines, self.texts(column), strict=True):
            value = parse_number(cell, decimal_mark) if cell else math.nan
            if value is None or math.isinf(value):
                raise ValueError(
                    f"{self.source}, {self.unit} {line}: {cell[:30]!r} in "
                    f"{self.names[column]:.30} is not a finite number."
                )
            values.append(value)
        return np.array(values, float)


def _plain_numbers(cells: Column) -> Floats | None:
    """The quick way, for a column in which every cell is a number as Python writes them."""
    if isinstance(cells, np.ndarray):
        return cells
    with suppress(ValueError):
        numbers = np.fromiter(map(float, cells), float, len(cells))
        if np.isfinite(numbers).all() and "_" not in "".join(cells):
            return numbers
    return None


def name_places(unit: str, numbers: Sequence[int]) -> str:
    """Such as "lines 3, 8"."""
    listed = ", ".join(map(str, numbers[:8])) + ", …" * (len(numbers) > 8)
    return f"{unit}{'s' * (len(numbers) > 1)} {listed}"


def refuse_more_than(most: int, count: int, source: str, things: str = "rows") -> None:
    if count > most:
        raise ValueError(
            f"{source} has more than {most:,} {things}, which is the limit here. Take a sample; "
            "the command `farpoint solve` and the Python functions take more than the page."
        )
