"""Splitting lines of text into rows of cells.

A delimiter does not split a cell inside quotes, a bracketed pair, a geometry or an angle. A *stray*
quote is one that only looks like the start of a quoted cell, such as a ditto mark. It would swallow
the cells or the rows after it, so it is read as an ordinary character.
"""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from statistics import mode

from explorer.reading.cells.angles import SPACED_ANGLE
from explorer.reading.cells.geometries import is_geometry, wkt_spans
from explorer.reading.cells.numbers import is_missing
from explorer.reading.cells.pairs import BRACKETED_PAIR, count_coordinates
from explorer.reading.column_names import names_both_axes
from explorer.reading.sheet import Row
from explorer.reading.source import MAX_COLUMNS

csv.field_size_limit(50 * 10**6)  # room for a geometry of a million vertices

_MASK = "\0"  # stands for a separator inside a cell; `decode` removes it from the text
_BRACKETS = rf"{BRACKETED_PAIR}|\b(?:list|c)\((?:[-+.,=\w (]|\)++(?=, (?:list|c)\())*+\)*"
_MAY_MASK = re.compile(r"[(\[°º˚]")


def split_rows(lines: list[str], separator: str, strays: list[int]) -> Iterator[Row]:
    """Yield each row that is not blank. Add the number of each line with a stray quote to `strays`."""
    start, width = 0, None
    while start < len(lines):
        if '"' not in lines[start]:
            cells, count = _split(_masked(lines[start], separator), separator), 1
        else:
            width = _usual_width(lines, separator) if width is None else width
            cells, count = _read_quoted(lines, start, separator, width)
        if not count:
            cells = _split_past_strays(lines[start], separator, width or 0)
            strays.append(start + 1)
        if "".join(cells).strip():
            yield start + 1, cells
        start += count or 1


def _read_quoted(lines: list[str], start: int, separator: str, width: int) -> tuple[list[str], int]:
    """Read a row as CSV. Return its cells and its number of lines, or 0 if a quote is stray."""
    for strict in True, False:
        rest = (_masked(lines[i], separator) + "\n" for i in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=strict)
        with suppress(csv.Error):
            cells = [cell.replace(_MASK, separator) for cell in next(reader)]
            is_closed = strict or "\n" not in "".join(cells)  # "Big" oak is no reason to worry
            covered = lines[start : start + reader.line_num]
            if is_closed and not _swallows(cells, covered, separator, width):
                return cells, len(covered)
    return [], 0


def _swallows(cells: list[str], lines: list[str], separator: str, width: int) -> bool:
    """Return whether the quotes that make `cells` of these lines hide other rows or cells."""
    if (len(lines) == 1 and len(cells) >= width) or any(map(is_geometry, cells)):
        return False
    rows = [row for line in lines if _is_row(row := _split_past_strays(line, separator, width))]
    if len(lines) == 1:
        return any(len(row) == width and ('"' in row or not _is_row(cells)) for row in rows)
    return sum(len(row) >= min(width or len(cells), len(cells)) for row in rows) > 1


def _usual_width(lines: list[str], separator: str) -> int:
    """Return the width of the header, or else of the rows without quotes, or else of all rows."""
    rows = [_split_past_strays(line[:20_000], separator, 0) for line in lines[:60]]
    plain = [row for row, line in zip(rows[1:], lines[1:], strict=False) if '"' not in line]
    header = [row for row in rows[:9] if names_both_axes(row[:MAX_COLUMNS])][-1:]
    return mode(map(len, header or [*filter(_is_row, plain)] or [*filter(_is_row, rows)] or [[]]))


def _is_row(cells: list[str]) -> bool:
    return sum(is_missing(cell) or count_coordinates(cell) for cell in cells[:MAX_COLUMNS]) > 1


def _split_past_strays(line: str, separator: str, width: int) -> list[str]:
    """Split one line. Pairs of quotes still join a cell, unless that makes the row too narrow."""
    line = _masked(line, separator)
    quoted_cell = rf'(?<![^{separator}]) *"((?:[^"]|"")*+)"(?![^{separator}])'
    joined = re.sub(quoted_cell, lambda cell: cell[1].replace(separator, _MASK) or _MASK, line)
    cells, plain = _split(joined, separator), _split(line, separator)
    return plain if len(plain) == width else cells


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
    return re.sub(
        units, lambda unit: unit[0].replace(separator, _MASK), "".join(pieces) + line[done:]
    )
