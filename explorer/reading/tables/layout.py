"""Finding a table's header and its first row of data, in a sample of the file's first rows."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import takewhile, zip_longest

from explorer.reading.cells.numbers import is_missing, looks_numeric, split_unit
from explorer.reading.cells.points import count_coordinates
from explorer.reading.column_names import label_column, names_both_axes, parse_axis
from explorer.reading.sheet import Row, SkippedRow
from explorer.reading.tables.non_data import COMMENT_MARKS, as_comment, names_in_comments

SAMPLE_ROWS, _MAX_SAMPLE_ROWS = 200, 10_000
ABOVE_TABLE = "above the table"

_WORDS = re.compile(r"(?!inf(inity)?$)[^\W\d](.*\D)?", re.IGNORECASE)
_UNIT = r"[(\[](?!\d)[^,()\[\]\0]{1,20}[)\]]"
_TWO_WORD_AXES = re.compile(r"\b(\w+)\0([xX])\0\1\0([yY])\b")
_Kind = tuple[int, bool]  # how many coordinates a cell holds, and whether it has a unit


@dataclass
class Layout:
    """The structure of a table: its header, its numeric columns, and where its data starts."""

    names: list[str]
    numeric: list[int]
    first_line: int
    above: list[SkippedRow]  # the titles, comments and rows of units before `first_line`
    rows: list[Row]  # the rows of data that are in the sample
    has_header: bool  # False if `names` may be the words of a title, in text with spaces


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

    `header` is the user's choice, if any. `spaced` says that the delimiter is a space.
    """
    kinds = _numeric_kinds(sample)
    rows = [row for row in sample if not as_comment(row, list(kinds))]
    counts = [_count_in_numeric_columns(cells, kinds) for _, cells in rows]
    top = _named_header(rows, counts)
    top = _fitting_header(rows, counts, max(kinds, default=0)) if top is None else top
    if top is not None and header is not False:
        return _with_header(sample, rows[: top + 1], list(kinds), spaced)
    if top is None or (spaced and not names_both_axes(rows[top][1])):
        if max(counts, default=0) < 2:
            return None
        top = _first_row_of_data(rows, counts, spaced)
    comments = _comments_above(rows[top][0], sample, list(kinds))
    names = names_in_comments([] if header is False else comments, width_of(rows[top][1]), spaced)
    above = [SkippedRow(*row, ABOVE_TABLE) for row in rows[:top]] + comments
    return Layout(names, list(kinds), rows[top][0], sorted(above), rows[top:], bool(names))


def width_of(cells: Sequence[str]) -> int:
    """Return the number of cells in a row, not counting blank cells at its end."""
    width = len(cells)
    while width and not cells[width - 1].strip():
        width -= 1
    return width


def count_filled(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def _numeric_kinds(sample: list[Row]) -> dict[int, _Kind]:
    """Return the columns that hold coordinates in at least half of the rows that have a point."""
    tally, points = Counter[tuple[int, _Kind]](), 0
    for row in sample:
        found = {i: kind for i, cell in enumerate(row[1]) if (kind := _kind(cell))[0]}
        if sum(count for count, _ in found.values()) > 1 and not as_comment(row, list(found)):
            tally.update(found.items())
            points += 1
    kinds = dict(sorted(column for column, rows in tally.items() if 2 * rows >= points))
    if sum(count == 1 for count, _ in kinds.values()) < 2:
        return kinds
    # Beside two columns of numbers, occasional pairs are labels.
    return {i: kind for i, kind in kinds.items() if kind[0] == 1 or tally[i, kind] == points}


def _kind(cell: str) -> _Kind:
    return count_coordinates(cell), bool(split_unit(cell)[1])


def _count_in_numeric_columns(cells: list[str], kinds: dict[int, _Kind]) -> int:
    """Count the coordinates of a row. A header such as "x,y,2019,2020" has none."""
    found = {i: cell for i, cell in enumerate(cells) if i in kinds and _kind(cell) != kinds[i]}
    if len(found) > 1 and names_both_axes(list(found.values())):
        return 0
    return sum(kinds[i][0] for i in kinds if i < len(cells) and i not in found)


def _named_header(rows: list[Row], counts: list[int]) -> int | None:
    """Return the row that names x and y, even if it is below a line such as "origin,100,200"."""
    if rows and rows[0][1][:3] == ["", "0", "1"]:  # how pandas names columns that have no names
        return 0
    points = [r for r, count in enumerate(counts) if count > 1]
    middle = points[(len(points) - 1) // 2] if points else len(rows)
    named = [r for r in range(middle) if not counts[r] and names_both_axes(rows[r][1])]
    end = next((r for r in points if named and r > named[0]), middle)
    return max((r for r in named if r < end), default=None)


def _fitting_header(rows: list[Row], counts: list[int], last_numeric: int) -> int | None:
    """Return the last row of text above the first point that is as wide as the table."""
    start = next((r for r, count in enumerate(counts) if count > 1), 0)
    for r in reversed(range(start)):
        cells, width = rows[r][1], len(rows[start][1])
        is_title = width > 1 and not count_filled(cells[1:])
        fits = last_numeric <= len(cells) and width_of(cells) <= width  # an index may have no name
        is_apart = any(len(between) < len(cells) for _, between in rows[r + 1 : start])
        if not counts[r] and _has_text(cells) and fits and not (is_title or is_apart):
            return r
    return None


def _first_row_of_data(rows: list[Row], counts: list[int], spaced: bool) -> int:
    """Find where data starts. "NACA 2412" is a title, but "3,four" is a row with a mistake."""
    start = next(r for r, count in enumerate(counts) if count > 1)
    while start and count_filled(cells := rows[start - 1][1]) > 1:
        gaps = all(is_missing(cell) or looks_numeric(cell) for cell in cells)
        worded = spaced or (_WORDS.fullmatch(cells[0]) and looks_numeric(rows[start][1][0]))
        if not gaps and (worded or not counts[start - 1]):
            break
        start -= 1
    return start


def _with_header(sample: list[Row], top: list[Row], numeric: list[int], spaced: bool) -> Layout:
    """Return the layout of a table whose header is the last of the rows in `top`."""
    *titles, (line, cells) = top
    names = _header_names(cells, titles, spaced)
    numeric = numeric or [i for i, name in enumerate(names) if parse_axis(name)]
    if len(numeric) > 1 and label_column(names) == numeric[0] == 0:  # labels may look like numbers
        numeric = numeric[1:]
    rows = [row for row in sample if row[0] > line and not as_comment(row, numeric)]
    units = list(takewhile(lambda row: _are_units(row[1], numeric), rows[:-1]))
    first_line = rows[len(units)][0] if rows else sample[-1][0] + 1
    above = [SkippedRow(*row, ABOVE_TABLE) for row in titles]
    above += [SkippedRow(*row, "under the header") for row in units]
    above += _comments_above(first_line, sample, numeric)
    is_sure = not spaced or names_both_axes(names)
    return Layout(names, numeric, first_line, sorted(above), rows[len(units) :], is_sure)


def _header_names(cells: list[str], titles: list[Row], spaced: bool) -> list[str]:
    """Return a header's names. If one is repeated, take the last of `titles` as its upper row."""
    text = "\0".join(name.strip() for name in cells)
    if spaced:  # keep "x (mm)" and "Mid X" together
        text = re.sub(rf"\0(?={_UNIT})", " ", _TWO_WORD_AXES.sub(r"\1 \2\0\1 \3", text))
    names = text.split("\0")
    given = list(filter(None, names))
    if not titles or len(set(given)) == len(given) or count_filled(titles[-1][1]) < 2:
        return names
    group, joined = "", []
    for name, above in zip_longest(names, titles.pop()[1][: len(names)], fillvalue=""):
        group = above.strip() or group  # a merged cell has its text only in its first column
        joined.append(f"{group} {name}".strip())
    return joined


def _comments_above(line: int, sample: list[Row], numeric: list[int]) -> list[SkippedRow]:
    return [found for row in sample if row[0] < line and (found := as_comment(row, numeric))]


def _are_units(cells: list[str], numeric: list[int]) -> bool:
    """Return whether a row has only text in the numeric columns, as a row of units does."""
    under = [cells[i].strip() for i in numeric if i < len(cells)]
    digits = any(re.match(r"[-+−]?\.?\d(?!/)", cell) or count_coordinates(cell) for cell in under)
    return not digits and _has_text(under)


def _has_text(cells: list[str]) -> bool:
    """Return whether some cell is not missing, and no cell is a formula or a spreadsheet's ####."""
    words = [cell.strip() for cell in cells if not is_missing(cell)]
    return bool(words) and not any(word.startswith(("=", "##")) for word in words)
