"""A file as the page needs it: its points if they can be had, and what to offer if they cannot."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from explorer.reading.columns import Columns, Loaded
from explorer.reading.detect_format import read_sheet
from explorer.scenes.scene import MAX_POINTS

_PREVIEW_ROWS = 3


@dataclass(frozen=True)
class Opened:
    names: list[str]
    preview: list[list[str]]
    """The first cells of each column."""
    settings: Mapping[str, str]
    columns: Columns
    groups: list[str]
    outcome: Loaded | str
    """The points, or why these columns give none."""


@dataclass(frozen=True)
class File:
    name: str
    data: bytes = field(repr=False)

    def open(self, columns: Columns | None = None) -> Opened:
        """By default, with the columns that are plainly meant."""
        sheet = read_sheet(self.data, self.name, MAX_POINTS)
        columns, groups = columns or sheet.guess(), []
        outcome: Loaded | str
        try:
            groups = [] if columns.group is None else sheet.groups(columns.group)
            if len(groups) == 2 and not columns.picked:
                columns = replace(columns, picked=tuple(groups))
            outcome = sheet.extract(columns)
        except ValueError as error:
            outcome = str(error)
        preview = [sheet.texts(i, _PREVIEW_ROWS) for i in range(len(sheet.names))]
        return Opened(sheet.names, preview, sheet.settings, columns, groups, outcome)


Start = tuple[File, Opened]
"""The file named on the command line, read once for all visitors."""
