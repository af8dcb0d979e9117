"""Splitting lines of text into rows of cells, and finding the delimiter that does it best.

A delimiter does not split a cell inside quotes, a bracketed pair, a geometry or an angle. A *stray*
quote is one that only looks like the start of a quoted cell, such as a ditto mark. It would swallow
the cells or the rows after it, so it is read as an ordinary character.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import filterfalse
from statistics import mode

from explorer.reading.cells.numbers import SPACED_ANGLE, is_missing, looks_numeric
from explorer.reading.cells.points import BRACKETED_PAIR, count_coordinates, is_geometry, wkt_spans
from explorer.reading.column_names import names_both_axes
from explorer.reading.sheet import Row
from explorer.reading.source import MAX_COLUMNS
from explorer.reading.tables.layout import SAMPLE_ROWS, count_filled, take_sample
from explorer.reading.tables.non_data import COMMENT_MARKS

csv.field_size_limit(50 * 10**6)  # room for a geometry of a million vertices

_MASK = "\0"  # stands for a separator inside a cell; `decode` removes it from the text
_BRACKETS = rf"{BRACKETED_PAIR}|\b(?:list|c)\((?:[-+.,=\w (]|\)++(?=, (?:list|c)\())*+\)*"
_STRAY = "Read the stray quote on {} as plain text."
_HOLDS_ROWS = "The quoted cell that starts on {} holds lines like rows, which were not read."
_MAY_MASK = re.compile(r"[(\[°º˚]")
_SEPARATORS = "\t;| ,"  # in order of preference, so that "1,5 2,5" is two numbers


def split_rows(lines: list[str], separator: str, doubts: dict[str, list[int]]) -> Iterator[Row]:
    """Yield each row that is not blank. `doubts` collects the lines that need a note on quotes."""
    start, width = 0, None
    while start < len(lines):
        if '"' not in lines[start]:
            cells, count, doubt = _split(_masked(lines[start], separator), separator), 1, ""
        else:
            width = _usual_width(lines, separator) if width is None else width
            cells, count, doubt = _read_quoted(lines, start, separator, width)
        if doubt:
            doubts.setdefault(doubt, []).append(start + 1)
        if "".join(cells).strip():
            yield start + 1, cells
        start += count


def _read_quoted(
    lines: list[str], start: int, separator: str, width: int
) -> tuple[list[str], int, str]:
    """Return the cells of a row that has quotes, its number of lines, and any note on it."""
    rest = (_masked(lines[i], separator) + "\n" for i in range(start, len(lines)))
    reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
    with suppress(csv.Error):
        cells, count = [cell.replace(_MASK, separator) for cell in next(reader)], reader.line_num
        if (count == 1 and len(cells) >= width) or any(map(is_geometry, cells)):
            return cells, count, ""
        rows = [_split_past_strays(line, separator, width) for line in lines[start : start + count]]
        is_row = [_is_row(row, min(width or len(cells), len(cells))) for row in rows]
        # A separator that belongs to a text has a space after it, as in "Elm, the old".
        texts = filterfalse(count_coordinates, cells) if '"' not in rows[0] else cells
        hides_cells = len(rows[0]) == width and re.search(f"[{separator}](?! )", "\n".join(texts))
        if not (is_row[-1] and (sum(is_row) > 1 if count > 1 else hides_cells)):
            return cells, count, _HOLDS_ROWS if sum(map(_is_row, rows)) > 1 else ""
    return _split_past_strays(lines[start], separator, width), 1, _STRAY


def _usual_width(lines: list[str], separator: str) -> int:
    """Return the width of the header, or else of the rows without quotes, or else of all rows."""
    rows = [_split_past_strays(line[:20_000], separator, 0) for line in lines[:60]]
    plain = [row for row, line in zip(rows[1:], lines[1:], strict=False) if '"' not in line]
    header = [row for row in rows[:9] if names_both_axes(row[:MAX_COLUMNS])][-1:]
    return mode(map(len, header or [*filter(_is_row, plain)] or [*filter(_is_row, rows)] or [[]]))


def _is_row(cells: list[str], width: int = 0) -> bool:
    values = (is_missing(cell) or count_coordinates(cell) for cell in cells[:MAX_COLUMNS])
    return len(cells) >= width and sum(values) > 1


def _split_past_strays(line: str, separator: str, width: int) -> list[str]:
    """Split one line, and use its quotes only in a way that gives the row the usual `width`."""
    line = _masked(line, separator)
    quoted = rf'(?<![^{separator}]) *"((?:(?![{separator}]").)*?)" *?(?![^{separator}])'
    joined = re.sub(quoted, lambda cell: cell[1].replace(separator, _MASK) or _MASK, line)
    cells, plain = _split(joined, separator), _split(line, separator)
    opening = next((i for i, cell in enumerate(cells) if re.match('".', cell)), None)
    if opening is not None and 0 < width < len(cells):  # the unclosed cell holds separators
        end = opening + len(cells) - width + 1
        cells[opening:end] = [separator.join(cells[opening:end])]
    return plain if len(plain) == width != len(cells) else cells


def _split(line: str, separator: str) -> list[str]:
    cells = line.split(separator)
    if " " in line:
        cells = [cell.lstrip(" ") for cell in cells if cell or separator != " "]
    return [cell.replace(_MASK, separator) for cell in cells] if _MASK in line else cells


def _masked(line: str, separator: str) -> str:
    """Return the line with `_MASK` in place of each separator inside a pair, geometry or angle."""
    if separator == " ":
        line = line.replace("\t", " ").replace("\u00a0", " ").strip()
    if not _MAY_MASK.search(line):
        return line
    pieces, done = [], 0
    for start, end in wkt_spans(line):
        if end and '"' not in line[start:end]:
            pieces += [line[done:start], line[start:end].replace(separator, _MASK)]
            done = end
    units = f"{_BRACKETS}|{SPACED_ANGLE}" if separator == " " else _BRACKETS
    line = "".join(pieces) + line[done:]
    return re.sub(units, lambda unit: unit[0].replace(separator, _MASK), line)


def find_separator(lines: list[str]) -> str:
    """Return the delimiter that best splits the lines: a tab, semicolon, bar, space or comma."""
    sample = take_sample((0, [line[:20_000]]) for line in lines if line.strip())
    head = [line for _, (line,) in sample[-SAMPLE_ROWS - 5 :]]  # skip long opening comments
    if (used := set("".join(head)) & set(_SEPARATORS + "([")) == {","}:
        return ","
    used.add("\t")  # which keeps a line whole, if it is one pair
    tables = {each: _rows(head, each) for each in _SEPARATORS if each in used}
    points = {separator: list(filter(_holds_a_point, rows)) for separator, rows in tables.items()}
    most = max(sum(count_filled(cells) > 1 for cells in rows) for rows in points.values())
    for separator, rows in points.items():  # unlike spaces and commas, some seldom occur in a cell
        widths = set(map(len, rows))
        if separator in "\t;|" and len(rows) >= max(most - 1, 2) and max(widths) == min(widths) > 1:
            return separator
    return max(tables, key=lambda each: _fit(tables[each], points[each], each))


def _rows(lines: list[str], separator: str) -> list[list[str]]:
    rows = (cells[:MAX_COLUMNS] for _, cells in split_rows(lines, separator, {}))
    return [cells for cells in rows if cells[0].strip() not in COMMENT_MARKS]


def _holds_a_point(cells: list[str]) -> bool:
    return sum(map(count_coordinates, cells[:60])) > 1 or sum(map(looks_numeric, cells[60:])) > 1


def _fit(rows: list[list[str]], points: list[list[str]], separator: str) -> tuple[int, bool, int]:
    """Score a delimiter, given the `rows` it produces. `points` are the rows that hold a point.

    A row scores if it has the usual width, and if no other delimiter is left beside its numbers.
    Ties are broken by a header that names x and y, and then by rows that are a single pair.
    """
    others = ",;\t|".replace(separator, "")
    unsplit = re.compile(rf"[\d)\"][{others}]|[{others}] ?-?\d")

    def is_one_value(cell: str) -> bool:  # 1.5,2 without brackets may also be two cells
        closed = cell.rstrip().endswith((")", "]", "}"))
        return not unsplit.search(cell) or count_coordinates(cell) == 1 + closed

    full = [cells for cells in points if count_filled(cells) > 1]
    widths = Counter(len(cells) for cells in full if all(map(is_one_value, cells[:60])))
    usual = widths.most_common(1)[0][0] if widths else 0
    alike = sum(len(cells) == usual and not cells[0].startswith(COMMENT_MARKS) for cells in rows)
    score = widths.total() + alike or bool(full)
    return score, any(map(names_both_axes, rows[:20])), len(points) - len(full)
