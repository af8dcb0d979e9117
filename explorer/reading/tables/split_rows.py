"""Splitting lines of text into rows of cells.

A delimiter does not split a cell when it is inside quotes, a bracketed pair, a WKT geometry or an
angle.
"""

import csv
import re
from collections.abc import Iterable, Iterator

from explorer.reading.cells.angles import SPACED_ANGLE
from explorer.reading.cells.geometries import wkt_spans
from explorer.reading.cells.pairs import BRACKETED_PAIR
from explorer.reading.tables.comments import COMMENT_MARKS
from explorer.reading.tables.layout import Row

csv.field_size_limit(50 * 10**6)  # room for a geometry of a million vertices

_MASK = "\0"  # replaces a separator inside a cell; `decode` refuses text that contains it
_PAIR = re.compile(BRACKETED_PAIR)
_PAIR_OR_ANGLE = re.compile(f"{BRACKETED_PAIR}|{SPACED_ANGLE}")
_MAY_MASK = re.compile(r"[(\[°º˚]")


def split_rows(lines: Iterable[str], separator: str, *, lenient: bool = False) -> Iterator[Row]:
    """Yield the line number and the cells of each row that is not blank.

    Raise csv.Error if a quote is not closed properly and so takes in later lines, unless `lenient`
    is true.
    """
    pending: list[str] = []

    def prepared() -> Iterator[str]:
        for line in lines:
            if separator == " ":
                line = line.replace("\t", " ").replace("\u00a0", " ").strip()
            if not pending and line.startswith(COMMENT_MARKS) and line.count('"') % 2:
                line = line.replace('"', "'")  # a quote in a comment must not open a cell
            pending.append((_masked(line, separator) if _MAY_MASK.search(line) else line) + "\n")
            yield pending[-1]

    start = 1
    for cells in csv.reader(prepared(), delimiter=separator, skipinitialspace=True):
        if len(pending) > 1 and not lenient and not _quotes_close(pending, separator):
            raise csv.Error(f"the quote that opens on line {start} swallows the rows after it")
        if _MASK in (whole := "".join(cells)):
            cells = [cell.replace(_MASK, separator) for cell in cells]
        if whole.strip():
            yield start, cells
        start += len(pending)
        pending.clear()


def _masked(line: str, separator: str) -> str:
    """Return the line with `_MASK` in place of each separator inside a pair, geometry or angle."""
    pieces, done = [], 0
    for start, end in wkt_spans(line):
        if end and '"' not in line[start:end]:
            pieces += [line[done:start], line[start:end].replace(separator, _MASK)]
            done = end
    line = "".join(pieces) + line[done:]
    units = _PAIR_OR_ANGLE if separator == " " else _PAIR
    return units.sub(lambda unit: unit[0].replace(separator, _MASK), line)


def _quotes_close(lines: list[str], separator: str) -> bool:
    """Return whether the lines are valid CSV, with every quoted cell closed properly."""
    try:
        list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True
