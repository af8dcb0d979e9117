"""Finding a table's header and its first row of data, after any titles and comments.

Only a sample, the first rows of the file, is examined.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from explorer.reading.cells.count_coordinates import count_coordinates
from explorer.reading.cells.numbers import is_missing, looks_numeric
from explorer.reading.column_names import label_column, names_both_axes, parse_axis
from explorer.reading.sheet_data import SkippedRow
from explorer.reading.tables.comments import COMMENT_MARKS, as_comment, names_in_comment

Row = tuple[int, list[str]]
"""A row's line number in the file, and its cells."""

SAMPLE_ROWS = 200
ABOVE_TABLE = "above the table"
"""The reason given for skipping a title, or any other line that comes before the table."""
_WORDS = re.compile(r"(?!inf(inity)?$)[^\W\d](.*\D)?", re.IGNORECASE)
_UNIT = re.compile(r"[(\[](?!\d)[^,()\[\]\0]{1,20}[)\]]")
_MAX_SAMPLE_ROWS = 10_000


@dataclass(frozen=True)
class Layout:
    """The structure of a table: its header, its numeric columns, and where its data starts."""

    names: list[str]
    """The column names in the header. Empty if there is no header."""
    numeric: list[int]
    """The indices of the columns that hold numbers, pairs or geometries."""
    first_line: int
    """The line number of the first row of data."""
    above: list[SkippedRow]
    """The titles, comments and rows of units that come before the data."""
    rows: list[Row]
    """The rows of data that are in the sample."""
    has_header: bool
    """Whether there is certainly a header.

    In text delimited by spaces, `names` might instead be a title with one word for each column.
    """


def take_sample(rows: Iterable[Row]) -> list[Row]:
    """Return the first `SAMPLE_ROWS` rows, and one more row for each comment, up to a limit."""
    sample, wanted = [], SAMPLE_ROWS
    for row in rows:
        sample.append(row)
        wanted += row[1][0].startswith(COMMENT_MARKS) and wanted < _MAX_SAMPLE_ROWS
        if len(sample) >= wanted:
            break
    return sample


def find_layout(sample: list[Row], header: bool | None, spaced: bool = False) -> Layout | None:
    """Work out a table's layout from its first rows, or return None if there is no table.

    `header` is the user's choice, or None to detect the header. `spaced` says that the delimiter is
    a space, in which case the words of a title look like cells.
    """
    per_cell = {line: list(map(count_coordinates, cells)) for line, cells in sample}
    kinds = _coordinates_per_column(sample, per_cell)
    numeric = sorted(kinds)
    comments = {
        line: found for line, cells in sample if (found := as_comment(line, cells, numeric))
    }
    rows = [row for row in sample if row[0] not in comments]
    counts = [sum(n for i, n in enumerate(per_cell[line]) if kinds.get(i) == n) for line, _ in rows]

    top = _find_header(rows, counts, max(numeric, default=0) + 1)
    if header is False and spaced and top is not None and not names_both_axes(rows[top][1]):
        top = None  # the row is a title, not a header
    if top is None and max(counts, default=0) < 2:
        return None
    start = _find_first_row(rows, counts, spaced) if top is None else top + (header is not False)
    names, titles = list[str](), rows[:start]
    if top is not None and header is not False:
        names, titles = _header_names(rows[: top + 1], spaced)
        numeric = numeric or [i for i, name in enumerate(names) if parse_axis(name)]
    if len(numeric) > 1 and label_column(names) == 0:  # some labels look like numbers
        numeric = [i for i in numeric if i]
        rows = [row for row in sample if row[0] <= rows[start - 1][0] and row[0] not in comments]
        rows += [row for row in sample if row[0] > rows[-1][0] and not as_comment(*row, numeric)]
    units = []
    while names and start + 1 < len(rows) and _are_units(rows[start][1], numeric):
        units.append(SkippedRow(*rows[start], "under the header"))
        start += 1
    first_line = rows[start][0] if start < len(rows) else sample[-1][0] + 1
    preamble = [row for line, row in comments.items() if line < first_line]
    if not names and header is not False:
        names = _commented_header(preamble, width_of(rows[start][1]), spaced)
    has_header = bool(names) and (not spaced or names_both_axes(names))
    above = [SkippedRow(*row, ABOVE_TABLE) for row in titles] + preamble + units
    return Layout(names, numeric, first_line, sorted(above), rows[start:], has_header)


def width_of(cells: Sequence[str]) -> int:
    """Return the number of cells in a row, not counting blank cells at its end."""
    width = len(cells)
    while width and not cells[width - 1].strip():
        width -= 1
    return width


def is_end_mark(cells: list[str]) -> bool:
    """Return whether a row is all 0 or all -1, as the last line of contest input often is."""
    return set(cells) in ({"0"}, {"-1"})


def count_filled(cells: list[str]) -> int:
    """Return the number of cells that are not blank."""
    return sum(bool(cell.strip()) for cell in cells)


def _coordinates_per_column(sample: list[Row], per_cell: dict[int, list[int]]) -> dict[int, int]:
    """Map each numeric column to the number of coordinates in its cells: 1 or 2.

    `per_cell` maps each line number to the result of `count_coordinates` for each of its cells.
    """
    full = [
        per_cell[line]
        for line, cells in sample
        if sum(per_cell[line]) > 1
        and not as_comment(line, cells, [i for i, count in enumerate(per_cell[line]) if count])
    ]
    tally = Counter((i, count) for row in full for i, count in enumerate(row) if count)
    kinds = {i: count for (i, count), rows in tally.items() if 2 * rows >= len(full)}
    if list(kinds.values()).count(1) > 1:  # with two numeric columns, occasional pairs are labels
        return {i: count for i, count in kinds.items() if count == 1 or tally[i, 2] == len(full)}
    return kinds


def _find_header(rows: list[Row], counts: list[int], width: int) -> int | None:
    """Return the index of the header in `rows`, or None if there is no header.

    `counts` gives the number of coordinates in each row. `width` is the number of columns up to and
    including the last numeric one.
    """
    if rows and rows[0][1][:3] == ["", "0", "1"]:  # how pandas names columns that have no names
        return 0
    points = [r for r, count in enumerate(counts) if count > 1]
    textual = [r for r, (_, cells) in enumerate(rows) if not counts[r] and _has_text(cells)]
    # A row that names x and y is the header, even below a line such as "origin,100,200".
    middle = points[(len(points) - 1) // 2] if points else len(rows)
    if named := [r for r in textual if r < middle and names_both_axes(rows[r][1])]:
        end = next((r for r in points if r > named[0]), middle)
        return max(r for r in named if r < end)
    if not points:
        return None
    first = rows[points[0]][1]
    # A title fills only the first cell, and an index column may have no name.
    fitting = (
        r
        for r in textual[::-1]
        if r < points[0]
        and (count_filled(rows[r][1][1:]) or len(first) == 1)
        and len(rows[r][1]) >= width - 1
        and width_of(rows[r][1]) <= len(first)
        and not any(len(cells) < len(rows[r][1]) for _, cells in rows[r + 1 : points[0]])
    )
    return next(fitting, None)


def _find_first_row(rows: list[Row], counts: list[int], spaced: bool) -> int:
    """Return the index of the first row of data, in a table that has no header.

    "NACA 2412" is taken for a title. "3,four" is taken for a row, so that its mistake is reported.
    """
    start = next(r for r, count in enumerate(counts) if count > 1)
    while start and count_filled(cells := rows[start - 1][1]) > 1:
        gaps = all(is_missing(cell) or looks_numeric(cell) for cell in cells)
        worded = spaced or (_WORDS.fullmatch(cells[0]) and looks_numeric(rows[start][1][0]))
        if not gaps and (worded or not counts[start - 1]):
            break
        start -= 1
    return start


def _header_names(rows: list[Row], spaced: bool) -> tuple[list[str], list[Row]]:
    """Return the column names in the last of `rows`, and the rows above it, which are titles.

    If a name is repeated, the header is taken to have two rows, and their names are joined.
    """
    *titles, (_, cells) = rows
    names = [name.strip() for name in cells]
    if spaced and any(map(_UNIT.fullmatch, names[1:])):
        names = re.split(f"\0(?!{_UNIT.pattern})", "\0".join(names))
        names = [name.replace("\0", " ") for name in names]
    given = [name for name in names if name]
    if not titles or len(set(given)) == len(given) or count_filled(titles[-1][1]) < 2:
        return names, titles
    # Two header rows. A merged cell has its text only in its first column.
    group, joined = "", []
    for name, above in zip_longest(names, titles.pop()[1][: len(names)], fillvalue=""):
        group = above.strip() or group
        joined.append(f"{group} {name}".strip())
    return joined, titles


def _commented_header(preamble: list[SkippedRow], width: int, spaced: bool) -> list[str]:
    """Return the column names from a comment above the table, such as "# x y", or an empty list."""
    for comment in preamble[::-1]:
        cells = list(comment.cells)
        if comment.noted or not cells[0].lstrip().startswith(COMMENT_MARKS):
            continue
        names = names_in_comment(cells, width)
        plain = comment is preamble[-1] and not spaced and cells[0].startswith("%")
        if len(names) == width and (names_both_axes(names) or plain):
            return names
    return []


def _are_units(cells: list[str], numeric: list[int]) -> bool:
    """Return whether a row has only text in the numeric columns, as a row of units does."""
    under_numbers = [cells[i].strip() for i in numeric if i < len(cells)]
    digits = any(
        re.match(r"[-+−]?\.?\d(?!/)", cell) or count_coordinates(cell) for cell in under_numbers
    )
    return not digits and _has_text(under_numbers)


def _has_text(cells: list[str]) -> bool:
    """Return whether some cell is not missing, and no cell is a formula or a spreadsheet's ####."""
    words = [cell.strip() for cell in cells if not is_missing(cell)]
    return bool(words) and not any(word.startswith("=") or word[:2] == "##" for word in words)
