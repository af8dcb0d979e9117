"""Lines of text as rows of cells. Quotes hold a cell together, and so does a point's own syntax."""

import csv
import re
from collections.abc import Iterable, Iterator

from explorer.reading.cells.angles import SPACED_ANGLE
from explorer.reading.cells.geometries import wkt_spans
from explorer.reading.cells.pairs import BRACKETED_PAIR
from explorer.reading.tables.comments import MARKS
from explorer.reading.tables.layout import Row

csv.field_size_limit(50 * 10**6)  # room for a geometry of a million vertices

_HELD = "\0"  # stands in for a separator inside a cell; no text that is read has one
_PAIR = re.compile(BRACKETED_PAIR)
_PAIR_OR_ANGLE = re.compile(f"{BRACKETED_PAIR}|{SPACED_ANGLE}")
_MAY_HOLD = re.compile(r"[(\[°º˚]")


def split_rows(lines: Iterable[str], separator: str, *, forgiving: bool = False) -> Iterator[Row]:
    """The rows that are not blank. Unless `forgiving`, a quote that never closes is an error."""
    written: list[str] = []

    def prepared() -> Iterator[str]:
        for line in lines:
            if separator == " ":
                line = line.replace("\t", " ").replace("\u00a0", " ").strip()
            if not written and line.startswith(MARKS) and line.count('"') % 2:
                line = line.replace('"', "'")  # a comment cannot open a cell
            written.append((_held(line, separator) if _MAY_HOLD.search(line) else line) + "\n")
            yield written[-1]

    start = 1
    for cells in csv.reader(prepared(), delimiter=separator, skipinitialspace=True):
        if len(written) > 1 and not forgiving and not _closes(written, separator):
            raise csv.Error(f"the quote that opens on line {start} swallows the rows after it")
        if _HELD in (whole := "".join(cells)):
            cells = [cell.replace(_HELD, separator) for cell in cells]
        if whole.strip():
            yield start, cells
        start += len(written)
        written.clear()


def _held(line: str, separator: str) -> str:
    pieces, done = [], 0
    for start, end in wkt_spans(line):
        if end and '"' not in line[start:end]:
            pieces += [line[done:start], line[start:end].replace(separator, _HELD)]
            done = end
    line = "".join(pieces) + line[done:]
    units = _PAIR_OR_ANGLE if separator == " " else _PAIR
    return units.sub(lambda unit: unit[0].replace(separator, _HELD), line)


def _closes(lines: list[str], separator: str) -> bool:
    try:
        list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True
