"""Building a scene from a sheet and a choice of columns, with a report of what was read."""

from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Indices, Mask
from explorer.reading.column_names import suggests
from explorer.reading.columns import Columns
from explorer.reading.coordinates import read_coordinates
from explorer.reading.missing_values import drop_missing
from explorer.reading.sheet import Sheet, list_lines
from explorer.scenes.scene import Scene


@dataclass(frozen=True)
class LoadedScene:
    """A scene that was read from a file, with what to tell the user about the reading."""

    scene: Scene
    notes: list[str]
    summary: str  # one line on the format, and on the rows and columns that were used
    degrees: bool  # whether the file indicates that x and y are longitude and latitude
    rows: Indices  # the sheet row that each point came from


def extract_scene(sheet: Sheet, columns: Columns) -> LoadedScene:
    """Build a scene from the chosen columns and groups, or raise ValueError with the reason."""
    if columns.x is None or columns.y is None:
        raise ValueError(f"{sheet.source} leaves x and y in doubt. Choose their columns.")
    if not len(sheet.lines):
        raise ValueError(f"{sheet.source} has no points: no row with two numbers in it.")
    notes = [*sheet.notes, *_skipped_notes(sheet), sheet.first_row_note, columns.doubt]
    found = read_coordinates(sheet, columns.x, columns.y, notes)
    if columns.swap:
        found = found._replace(points=found.points[:, ::-1].copy())
    if sets := _picked_rows(sheet, columns, notes) or _declared_sets(sheet):
        found = found.take(np.concatenate([np.flatnonzero(each[found.rows]) for each in sets]))
    points, rows, degrees = drop_missing(sheet, found, columns.x, notes)
    if max(points.max(initial=0), -points.min(initial=0)) > 2**53:
        notes.append("Beyond 9·10¹⁵, float64 rounds even whole numbers.")
    split = int(sets[0][rows].sum()) if len(sets) > 1 else None
    scene = Scene(points, split, labels=_labels(sheet, columns, rows))
    summary = _summary(sheet, columns, rows, bool(scene.labels))
    return LoadedScene(scene, list(filter(None, notes)), summary, degrees, rows)


def _skipped_notes(sheet: Sheet) -> list[str]:
    """Return one note for each reason why rows were skipped, listing the lines concerned."""
    reasons: dict[str, list[int]] = {}
    for row in sorted(row for row in sheet.skipped if row.noted):
        reasons.setdefault(row.why, []).append(row.line)
    return [f"Skipped {list_lines(sheet.unit, lines)}, {why}." for why, lines in reasons.items()]


def _picked_rows(sheet: Sheet, columns: Columns, notes: list[str]) -> list[Mask]:
    """Return the rows of each picked group, and add a note if the file has other sets to offer."""
    if columns.group is None or not columns.picked:
        notes.append(_objects_note(sheet))
        return []
    name, (known, group_of_row) = sheet.names[columns.group], sheet.groups(columns.group)
    if unknown := [group for group in columns.picked if group not in known]:
        choices = f"{', '.join(known):.300}"
        raise ValueError(f"{name:.30} has no group {unknown[0]!r:.40}. Choose from {choices}.")
    others = [group for group in known if group not in columns.picked]
    if columns.group == sheet.part_column and others:
        advice = sheet.source.advice("group").format(name, f"{others[0]:.30}")
        picked = " and ".join(columns.picked)
        notes.append(f"It holds several {name}s. Read {name} {picked:.60}; {advice}.")
    return [group_of_row == known.index(group) for group in columns.picked]


def _objects_note(sheet: Sheet) -> str:
    """Return a note if several outlines are read as one set of points, or else an empty string."""
    source, column = sheet.source, sheet.object_column
    is_mixed = source.each is None or source.on_page
    count = len(set(sheet.cells[column])) if column and sheet.names[column] == "outline" else 0
    note = f"Read its {count:,} outlines as one set of points; {source.advice('objects')}."
    return note if is_mixed and count > 1 else ""


def _declared_sets(sheet: Sheet) -> list[Mask]:
    """Return the rows of the two sets that the format or a column called "set" gives, or [].

    The column must hold one value and then another, so that no row has to be reordered.
    """
    for column in (i for i, name in enumerate(sheet.names) if suggests("set", name)):
        known, group_of_row = sheet.groups(column)
        if len(known) == 2 and (np.diff(group_of_row) >= 0).all():
            return [group_of_row == 0, group_of_row == 1]
    if sheet.split is None:
        return []
    return [first := np.arange(len(sheet.lines)) < sheet.split, ~first]


def _labels(sheet: Sheet, columns: Columns, rows: Indices) -> list[str] | None:
    texts = [] if columns.label is None else sheet.texts(columns.label)
    labels = texts and [texts[row] for row in rows.tolist()]
    return labels if any(labels) else None


def _summary(sheet: Sheet, columns: Columns, rows: Indices, has_labels: bool) -> str:
    """Return a line such as "CSV, lines 2 to 9: x from lon, y from lat."."""
    x, y = (columns.y, columns.x) if columns.swap else (columns.x, columns.y)
    roles = {"x and y": x} if x == y else {"x": x, "y": y}
    roles["labels"] = columns.label if has_labels else None
    used = [f"{role} from {sheet.names[i]:.30}" for role, i in roles.items() if i is not None]
    first, last = (sheet.lines[row] for row in ([rows.min(), rows.max()] if len(rows) else [0, -1]))
    span = f"{sheet.unit} {first}" if first == last else f"{sheet.unit}s {first} to {last}"
    return f"{sheet.format}, {span}: {', '.join(used)}."
