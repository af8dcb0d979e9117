"""Reading a file for the page: its points, and a preview in which to choose rows and columns."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from algorithms.sphere.distances import are_degrees
from algorithms.sphere.projection import project
from explorer.reading.cells.count_coordinates import count_coordinates
from explorer.reading.columns import Columns, holds_points
from explorer.reading.detect_format import read_sheet
from explorer.reading.extract_scene import LoadedScene
from explorer.reading.sheet import Sheet
from explorer.reading.source import PAGE_ADVICE
from explorer.scenes.scene import MAX_POINTS

_FIRST_ROWS = 5
_MAX_SKIPPED_ROWS = 12


class PreviewRow(NamedTuple):
    """One row of the file, as the page's preview shows it."""

    line: int
    cells: list[str]
    why: str
    """The reason why the row is left out, or "" if the row is used."""
    key: int | None
    """The value to add to `InputFile.flipped` to include or exclude this row.

    None if the row cannot be a point.
    """


@dataclass(frozen=True)
class OpenedFile:
    """The result of reading a `InputFile`: its points or an error, and what the preview needs."""

    names: list[str]
    """The name of each column."""
    preview: list[PreviewRow]
    """The first rows, the last row, and some of the rows that are left out."""
    point_columns: list[int]
    """The indices of the columns whose cells hold both x and y."""
    settings: Mapping[str, str]
    columns: Columns
    groups: list[str]
    """The distinct values in the chosen group column."""
    outcome: LoadedScene | str
    """The scene that was read, or an error message if the chosen columns give no points."""
    may_be_degrees: bool
    """Whether every point is in the range of longitude and latitude."""


@dataclass(frozen=True)
class InputFile:
    """A file's name and bytes, with the user's choices about how to read it."""

    name: str
    data: bytes = field(repr=False)
    sets: int = 1
    """The number of point sets that the current problem takes: 1 or 2."""
    flipped: frozenset[int] = frozenset()
    """The rows for which the user has reversed the reader's decision.

    A value r >= 0 excludes row r of the sheet. A negative value ~r restores skipped row r.
    """
    projected: bool = False
    """Whether to project longitude and latitude to kilometres."""

    def open(self, columns: Columns | None = None) -> OpenedFile:
        """Parse the file and read its points from `columns`, or by default from guessed columns.

        Raise ValueError if the file cannot be parsed. If only the chosen columns are at fault, the
        message is returned in `OpenedFile.outcome`, so that the user can choose again.
        """
        original = read_sheet(
            self.data, self.name, most=MAX_POINTS, sets=self.sets, advice=PAGE_ADVICE
        )
        sheet = original.without_rows([key for key in self.flipped if key >= 0], "as you asked")
        sheet = sheet.with_rows_restored({~key for key in self.flipped if key < 0})
        sheet = replace(sheet, first_row_note="") if 0 in self.flipped else sheet
        columns, groups, on_earth = columns or sheet.guess(), [], False
        unused = np.zeros(len(original.lines), bool)
        outcome: LoadedScene | str
        try:
            groups = [] if columns.group is None else sheet.groups(columns.group)
            if len(groups) == 2 and not columns.picked:
                columns = replace(columns, picked=tuple(groups))
            outcome = sheet.extract(columns)
            if outcome.rows is not None:
                unused = ~np.isin(original.lines, np.asarray(sheet.lines)[outcome.rows])
            on_earth = len(outcome.scene) > 0 and are_degrees(outcome.scene.points)
            if self.projected and on_earth:
                outcome = _project_to_km(outcome)
            elif outcome.degrees:
                outcome = replace(outcome, notes=[*outcome.notes, PAGE_ADVICE.degrees])
        except ValueError as error:
            outcome = str(error)
        places = [i for i in range(len(sheet.names)) if holds_points(sheet, i)]
        preview = self._preview(original, unused)
        return OpenedFile(
            sheet.names, preview, places, sheet.settings, columns, groups[:200], outcome, on_earth
        )

    def _preview(self, sheet: Sheet, unused: np.ndarray) -> list[PreviewRow]:
        """Return the rows to show, in file order. `unused` marks the rows that gave no point."""
        rows = range(len(sheet.lines))
        shown = []
        first_unused = np.flatnonzero(unused)[:3].tolist()
        for row in sorted({*rows[:_FIRST_ROWS], *rows[-1:], *first_unused}):
            why = "as you asked" if row in self.flipped else "not used" if unused[row] else ""
            shown.append(PreviewRow(int(sheet.lines[row]), sheet.row(row), why, row))
        ranked = sorted(enumerate(sheet.skipped), key=lambda item: item[1].why == "a comment")
        for number, (line, cells, why, _) in ranked[:_MAX_SKIPPED_ROWS]:
            key = ~number if sum(map(count_coordinates, cells)) > 1 else None
            shown.append(PreviewRow(line, list(cells), "" if key in self.flipped else why, key))
        cut = [row._replace(cells=[cell[:80] for cell in row.cells]) for row in shown]
        return sorted(cut, key=lambda row: row.line)


def _project_to_km(loaded: LoadedScene) -> LoadedScene:
    """Project longitudes and latitudes to kilometres, and add a note on the worst distortion."""
    points, (longitude, latitude), stretch = project(loaded.scene.points)
    excess = f"{_round_up(100 * (stretch - 1))}%" if stretch < 100 else "a factor of 100 or more"
    centre = f"{abs(latitude):.2f}°{'NS'[latitude < 0]} {abs(longitude):.2f}°{'EW'[longitude < 0]}"
    note = (
        f"Projected to kilometres round {centre}. The worst distortion is {excess}: a distance "
        "may be that much too long, and is never too short."
    )
    return replace(loaded, scene=replace(loaded.scene, points=points), notes=[*loaded.notes, note])


def _round_up(percent: float) -> str:
    """Format a percentage with two significant digits, rounding up because it is an upper bound."""
    step = 10 ** max(np.floor(np.log10(max(percent, 1e-9))) - 1, -4)
    return f"{max(np.ceil(percent / step), 1) * step:.4f}".rstrip("0").rstrip(".")


StartFile = tuple[InputFile, OpenedFile]
"""The file named on the command line and the result of reading it, shared by all visitors."""
