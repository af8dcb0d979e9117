"""Building a scene from a sheet and a choice of columns, with a report of what was read."""

from dataclasses import dataclass, replace
from itertools import groupby, islice

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.story_helpers.phrases import pluralise
from explorer.reading.column_names import is_group
from explorer.reading.columns import Columns
from explorer.reading.coordinates import read_coordinates
from explorer.reading.sheet_data import SheetData
from explorer.reading.source import list_lines
from explorer.scenes.scene import Scene


@dataclass(frozen=True)
class LoadedScene:
    """A scene that was read from a file, with what to tell the user about the reading."""

    scene: Scene
    notes: list[str]
    """Sentences about the rows that were skipped and the guesses that could be wrong."""
    summary: str
    """A one-line summary of the format, and of the rows and columns that were used."""
    degrees: bool
    """Whether the file indicates that x and y are longitude and latitude."""
    rows: Indices | None
    """The sheet row that each point came from. None if point i simply came from row i."""


def extract_scene(sheet: SheetData, columns: Columns) -> LoadedScene:
    """Build a scene from the chosen columns and groups, skipping rows that lack a coordinate.

    Raise ValueError if x or y is not chosen, the sheet has no rows, or a cell is invalid.
    """
    if columns.x is None or columns.y is None:
        raise ValueError(f"{sheet.source} leaves x and y in doubt. Choose their columns.")
    if not len(sheet.lines):
        raise ValueError(f"{sheet.source} has no points: no row with two numbers in it.")
    notes = sheet.notes + _skipped_notes(sheet)
    notes += filter(None, [sheet.first_row_note, columns.doubt])
    points, degrees, owners = read_coordinates(sheet, columns.x, columns.y, notes)
    if max(np.fmax.reduce(points, None), -np.fmin.reduce(points, None)) > 2**53:
        notes.append("Beyond 9·10¹⁵, float64 rounds even whole numbers.")

    sets = _picked_rows(sheet, columns, notes) or _declared_sets(sheet)
    rows, split = owners, sheet.split
    if sets or np.isnan(points).any():
        if split is not None and not sets:
            sets = np.split(np.arange(len(sheet.lines)), [split])
        owners = np.arange(len(points)) if owners is None else owners
        sets = [np.flatnonzero(np.isin(owners, each)) for each in sets] or [np.arange(len(points))]
        sets = _drop_missing(sheet, points, owners, sets, notes)
        kept, split = np.concatenate(sets), len(sets[0]) if len(sets) > 1 else None
        points, rows = points[kept], owners[kept]
    labels = None if columns.label is None else sheet.texts(columns.label)
    if labels and rows is not None:
        labels = [labels[row] for row in rows.tolist()]
    points = points[:, ::-1].copy() if columns.swap else points
    scene = Scene(points, split, labels=labels if labels and any(labels) else None)
    account = _summary(sheet, columns if scene.labels else replace(columns, label=None), rows)
    return LoadedScene(scene, notes, account, degrees, rows)


def _summary(sheet: SheetData, columns: Columns, rows: Indices | None) -> str:
    """Return a line such as "CSV, lines 2 to 9: x from lon, y from lat."."""
    x, y = (columns.y, columns.x) if columns.swap else (columns.x, columns.y)
    roles = {"x and y": x} if x == y else {"x": x, "y": y}
    used = [
        f"{role} from {sheet.names[column]:.30}"
        for role, column in (roles | {"labels": columns.label}).items()
        if column is not None
    ]
    ends = [0, -1] if rows is None or not len(rows) else [rows.min(), rows.max()]
    first, last = (sheet.lines[row] for row in ends)
    span = f"{sheet.unit} {first}" if first == last else f"{sheet.unit}s {first} to {last}"
    return f"{sheet.format}, {span}: {', '.join(used)}."


def _skipped_notes(sheet: SheetData) -> list[str]:
    """Return one note for each reason why rows were skipped, listing the lines concerned."""
    reasons: dict[str, dict[int, None]] = {}
    for row in sorted((row for row in sheet.skipped if row.noted), key=lambda row: row.line):
        reasons.setdefault(row.why, {})[row.line] = None
    where = {why: list_lines(sheet.unit, list(lines)) for why, lines in reasons.items()}
    return [f"Skipped {lines}, {why}." for why, lines in where.items()]


def _picked_rows(sheet: SheetData, columns: Columns, notes: list[str]) -> list[Indices]:
    """Return the row indices of each picked group, or an empty list if no group is picked."""
    if columns.group is None or not columns.picked:
        return []
    name, known = sheet.names[columns.group], sheet.groups(columns.group)
    if unknown := [group for group in columns.picked if group not in known]:
        raise ValueError(
            f"{name:.30} has no group {unknown[0]!r:.40}. Choose from {', '.join(known):.300}."
        )
    others = [group for group in known if group not in columns.picked]
    if columns.group == sheet.part_column and others:
        advice = sheet.source.advice.group.format(column=name, value=f"{others[0]:.30}")
        notes.append(
            f"It holds several {name}s, {len(known):,} in all. Read {name} "
            f"{' and '.join(columns.picked):.60}; {advice}."
        )
    groups = np.array(sheet.texts(columns.group), object)
    return [np.flatnonzero(groups == group) for group in columns.picked]


def _declared_sets(sheet: SheetData) -> list[Indices]:
    """Return the row indices of the two sets that a column called "set" or "group" defines.

    The column must hold one value and then another, so that no row has to be reordered. If there is
    no such column, return an empty list.
    """
    for column in (i for i, name in enumerate(sheet.names) if is_group(name)):
        sizes = [len(list(run)) for _, run in islice(groupby(sheet.texts(column)), 3)]
        if len(sizes) == 2:
            return np.split(np.arange(len(sheet.lines)), sizes[:1])
    return []


def _drop_missing(
    sheet: SheetData, points: Floats, owners: Indices, sets: list[Indices], notes: list[str]
) -> list[Indices]:
    """Return `sets` without the points that have a NaN coordinate, and add a note about them.

    Each set is an array of indices into `points`. `owners` gives the sheet row of each point.
    """
    gaps = np.isnan(points[:, 0]) | np.isnan(points[:, 1])
    if len(empty := np.concatenate([each[gaps[each]] for each in sets])):
        where = list_lines(sheet.unit, [sheet.lines[row] for row in owners[empty[:9]]])
        notes.append(f"Skipped {pluralise(len(empty), 'row')} with an empty coordinate: {where}.")
    return [each[~gaps[each]] for each in sets]
