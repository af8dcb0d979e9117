"""Reading a file for the page: its points, and a preview in which to choose rows and columns."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from algorithms.sphere.distances import are_degrees
from algorithms.sphere.projection import project
from explorer.reading.cells.points import count_coordinates
from explorer.reading.columns import Columns, guess_columns, guess_group, holds_points
from explorer.reading.detect_format import read_sheet
from explorer.reading.extract_scene import LoadedScene, extract_scene
from explorer.reading.sheet import Sheet
from explorer.scenes.scene import MAX_POINTS

MAX_GROUPS = 1000  # the most groups that the page lists


class PreviewRow(NamedTuple):
    line: int
    cells: list[str]
    why: str  # the reason why the row is left out, or "" if it is used
    key: int | None  # the row's value in `InputFile.flipped`, or None if it cannot be a point


class OpenedFile(NamedTuple):
    """The result of reading an `InputFile`: its points or an error, and what the preview needs."""

    names: list[str]
    preview: list[PreviewRow]
    point_columns: list[int]  # those whose cells hold both x and y
    settings: Mapping[str, str]
    columns: Columns
    groups: list[str]  # the first values in the chosen group column
    outcome: LoadedScene | str  # an error message if the chosen columns give no points
    may_be_degrees: bool


@dataclass(frozen=True)
class InputFile:
    """A file's name and bytes, with the user's choices about how to read it."""

    name: str
    data: bytes = field(repr=False)
    sets: int = 1  # how many sets of points the current problem takes
    flipped: frozenset[int] = frozenset()  # r excludes row r, and ~r restores skipped row r
    projected: bool = False  # whether to project longitude and latitude to kilometres

    def open(self, columns: Columns | None = None) -> OpenedFile:
        """Read the points in `columns`, or in guessed ones. Raise ValueError if parsing fails."""
        original, sheet = self.parse(columns)
        columns, groups = _with_groups(sheet, columns)
        outcome: LoadedScene | str
        try:
            outcome = extract_scene(sheet, columns)
            is_used = np.isin(original.lines, np.asarray(sheet.lines)[outcome.rows])
            on_earth = len(outcome.scene) > 0 and are_degrees(outcome.scene.points)
            if self.projected and on_earth:
                outcome = _project_to_km(outcome)
            elif outcome.degrees:
                outcome.notes.append(sheet.source.advice("degrees"))
        except ValueError as error:  # the user can choose other columns
            outcome, on_earth, is_used = str(error), False, np.ones(len(original.lines), bool)
        places = [i for i in range(len(sheet.names)) if holds_points(sheet, i)]
        shown = sheet.names, self._preview(original, is_used), places
        return OpenedFile(*shown, sheet.settings, columns, groups, outcome, on_earth)

    def parse(self, columns: Columns | None) -> tuple[Sheet, Sheet]:
        """Return the sheet as it is in the file, and as it is with the user's choice of rows."""
        each = "" if columns is None or columns.group is None else str(columns.group + 1)
        options = {"most": MAX_POINTS, "sets": self.sets, "each": each, "on_page": True}
        sheet = replace(original := read_sheet(self.data, self.name, **options))
        sheet.skip_rows([key for key in self.flipped if key >= 0], "as you asked")
        for key in sorted((key for key in self.flipped if key < 0), reverse=True):
            sheet.restore_row(original.skipped[~key])
        return original, replace(sheet, first_row_note="") if 0 in self.flipped else sheet

    def _preview(self, sheet: Sheet, is_used: np.ndarray) -> list[PreviewRow]:
        """Return the first rows, the last row, and some of the rows that are left out."""
        rows, shown = range(len(sheet.lines)), []
        for row in sorted({*rows[:5], *rows[-1:], *np.flatnonzero(~is_used)[:3].tolist()}):
            why = "as you asked" if row in self.flipped else "" if is_used[row] else "not used"
            shown.append(PreviewRow(sheet.lines[row], [c[:80] for c in sheet.row(row)], why, row))
        ranked = sorted(enumerate(sheet.skipped), key=lambda item: item[1].why == "a comment")
        for number, (line, cells, why, _) in ranked[:12]:
            key = ~number if sum(map(count_coordinates, cells)) > 1 else None
            why = "" if key in self.flipped else why
            shown.append(PreviewRow(line, [cell[:80] for cell in cells], why, key))
        return sorted(shown, key=lambda row: row.line)


def _with_groups(sheet: Sheet, chosen: Columns | None) -> tuple[Columns, list[str]]:
    """Return the columns and their groups. Two groups that the user chose become the two sets."""
    columns = chosen or guess_columns(sheet)
    if (group := columns.group if chosen or columns.picked else guess_group(sheet)) is None:
        return columns, []
    groups = sheet.groups(group)[0][:MAX_GROUPS]
    if len(groups) == 2 and not columns.picked and (chosen or sheet.source.sets == 2):
        columns = replace(columns, picked=tuple(groups))
    return replace(columns, group=group), groups


def _project_to_km(loaded: LoadedScene) -> LoadedScene:
    """Project longitudes and latitudes to kilometres, and add a note on the worst distortion."""
    points, (longitude, latitude), stretch = project(loaded.scene.points)
    percent = 100 * (min(stretch, 100) - 1)  # an upper bound, so it is rounded up to two digits
    step = 10 ** max(np.floor(np.log10(max(percent, 1e-9))) - 1, -4)
    excess = f"{max(np.ceil(percent / step), 1) * step:g}%" if stretch < 100 else "over 9,900%"
    centre = f"{abs(latitude):.2f}°{'NS'[latitude < 0]} {abs(longitude):.2f}°{'EW'[longitude < 0]}"
    loaded.notes.append(
        f"Projected to kilometres round {centre}. The worst distortion is {excess}: a distance "
        "may be that much too long, and is never too short."
    )
    return replace(loaded, scene=replace(loaded.scene, points=points))


StartFile = tuple[InputFile, OpenedFile]  # the file named on the command line, shared by visitors
