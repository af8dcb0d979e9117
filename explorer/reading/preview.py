"""A file as the page needs it: its points if they can be had, and what to offer if they cannot."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from algorithms.sphere.distances import are_places
from algorithms.sphere.projection import project
from explorer.reading.cells.places import coordinates_in
from explorer.reading.columns import Columns, holds_places
from explorer.reading.detect_format import read_sheet
from explorer.reading.extract import Loaded
from explorer.reading.sheet import Sheet
from explorer.reading.source import PAGE
from explorer.scenes.scene import MAX_POINTS

_FIRST_ROWS = 5
_LEFT_OUT_ROWS = 12


class ShownRow(NamedTuple):
    line: int
    cells: list[str]
    why: str
    """Why it is left out. Empty if it is read."""
    key: int | None
    """What to put in `File.flipped` to change that. None if it can hold no point."""


@dataclass(frozen=True)
class Opened:
    names: list[str]
    preview: list[ShownRow]
    """The first rows, the last one, and those that are left out."""
    places: list[int]
    """The columns that hold both x and y."""
    settings: Mapping[str, str]
    columns: Columns
    groups: list[str]
    outcome: Loaded | str
    """The points, or why these columns give none."""
    may_be_degrees: bool


@dataclass(frozen=True)
class File:
    name: str
    data: bytes = field(repr=False)
    sets: int = 1
    flipped: frozenset[int] = frozenset()
    """The rows on which the visitor overrules the reader: r for a row, ~r for one left out."""
    projected: bool = False

    def open(self, columns: Columns | None = None) -> Opened:
        """By default, with the columns that are plainly meant."""
        read = read_sheet(self.data, self.name, most=MAX_POINTS, sets=self.sets, advice=PAGE)
        sheet = read.without([key for key in self.flipped if key >= 0], "as you asked")
        sheet = sheet.restored({~key for key in self.flipped if key < 0})
        sheet = replace(sheet, doubt="") if 0 in self.flipped else sheet
        columns, groups, on_earth = columns or sheet.guess(), [], False
        unused = np.zeros(len(read.lines), bool)
        outcome: Loaded | str
        try:
            groups = [] if columns.group is None else sheet.groups(columns.group)
            if len(groups) == 2 and not columns.picked:
                columns = replace(columns, picked=tuple(groups))
            outcome = sheet.extract(columns)
            if outcome.rows is not None:
                unused = ~np.isin(read.lines, np.asarray(sheet.lines)[outcome.rows])
            on_earth = len(outcome.scene) > 0 and are_places(outcome.scene.points)
            outcome = _on_a_map(outcome) if self.projected and on_earth else _in_degrees(outcome)
        except ValueError as error:
            outcome = str(error)
        places = [i for i in range(len(sheet.names)) if holds_places(sheet, i)]
        preview = self._preview(read, unused)
        return Opened(
            sheet.names, preview, places, sheet.settings, columns, groups[:200], outcome, on_earth
        )

    def _preview(self, sheet: Sheet, unused: np.ndarray) -> list[ShownRow]:
        every = range(len(sheet.lines))
        shown = []
        for row in sorted(
            {*every[:_FIRST_ROWS], *every[-1:], *np.flatnonzero(unused)[:3].tolist()}
        ):
            why = "as you asked" if row in self.flipped else "not used" * int(unused[row])
            shown.append(ShownRow(int(sheet.lines[row]), sheet.row(row), why, row))
        ranked = sorted(enumerate(sheet.left_out), key=lambda item: item[1].why == "a comment")
        for number, (line, cells, why, _) in ranked[:_LEFT_OUT_ROWS]:
            key = ~number if sum(map(coordinates_in, cells)) > 1 else None
            shown.append(ShownRow(line, list(cells), why * (key not in self.flipped), key))
        cut = [row._replace(cells=[cell[:80] for cell in row.cells]) for row in shown]
        return sorted(cut, key=lambda row: row.line)


def _in_degrees(loaded: Loaded) -> Loaded:
    return replace(loaded, notes=[*loaded.notes, *[PAGE.degrees] * loaded.degrees])


def _on_a_map(loaded: Loaded) -> Loaded:
    points, (longitude, latitude), stretch = project(loaded.scene.points)
    excess = f"{_rounded_up(100 * (stretch - 1))}%" if stretch < 100 else "a factor of 100 or more"
    centre = f"{abs(latitude):.2f}°{'NS'[latitude < 0]} {abs(longitude):.2f}°{'EW'[longitude < 0]}"
    note = (
        f"Projected to kilometres round {centre}. The worst distortion is {excess}: a distance "
        "may be that much too long, and is never too short."
    )
    return replace(loaded, scene=replace(loaded.scene, points=points), notes=[*loaded.notes, note])


def _rounded_up(percent: float) -> str:
    """To two digits, since it is a bound."""
    step = 10 ** max(np.floor(np.log10(max(percent, 1e-9))) - 1, -4)
    return f"{max(np.ceil(percent / step), 1) * step:.4f}".rstrip("0").rstrip(".")


Start = tuple[File, Opened]
"""The file named on the command line, read once for all visitors."""
