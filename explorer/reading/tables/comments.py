"""Recognising rows that are not data: comments, divider lines and commented-out points."""

import re

from explorer.reading.cells.count_coordinates import count_coordinates
from explorer.reading.cells.numbers import NUMBER, is_missing, looks_numeric
from explorer.reading.column_names import names_both_axes, parse_axis
from explorer.reading.sheet_data import SkippedRow

COMMENT_MARKS = ("#", "//", "%", "!", ">")
"""The prefixes that start a comment. In GMT (Generic Mapping Tools) files, ">" starts a segment."""

_MARK_CHARS = "#/%!> "
_DIVIDER = re.compile(r"[-=:+|_*~─━ ]*[-=_*~─━]{2}[-=:+|_*~─━┼ ]*|:?-:?")
_NUMBER = re.compile(rf"(?<![\w.]){NUMBER}(?!\w)")


def as_comment(line: int, cells: list[str], numeric: list[int]) -> SkippedRow | None:
    """Return a `SkippedRow` if the row is a comment or a divider line, or None if it is data.

    `numeric` lists the table's numeric columns. They help to tell a comment from a row whose label
    starts with a comment mark, such as "#12".
    """
    first = cells[0].lstrip()
    if first[:1].isalnum():
        return None
    all_missing = first and all(map(is_missing, cells))
    if not all_missing and all(
        len(cell) < 999 and _DIVIDER.fullmatch(cell.strip()) for cell in cells if cell.strip()
    ):
        return SkippedRow(line, cells, "a rule", noted=False)
    if not first.startswith(COMMENT_MARKS):
        return None
    rest = first.lstrip(_MARK_CHARS)
    fits = any(count_coordinates(cells[i]) for i in numeric if 0 < i < len(cells))
    if first == "#" and names_both_axes(cells[1:]) and len(cells) > max(numeric, default=0) == 2:
        if 0 in numeric:  # "#" is the name of a column of row numbers
            return None
    elif fits and rest and not looks_numeric(rest) and not first.startswith(("# ", "//", "% ")):
        return None  # a label such as >5 cm, or a spreadsheet error such as #N/A
    elif fits and rest and 0 not in numeric and not first.startswith(("# ", "//")):
        return None  # a label such as % cover or #12
    elif fits and first.startswith("###") and not rest:
        return None  # a spreadsheet shows #### for a number too wide for its cell
    row = [rest, *cells[1:]] if rest else cells[1:]
    if first[0] != ">" and len(_NUMBER.findall(" , ".join(row)[:999])) > 1 and _is_row(row):
        return SkippedRow(line, row, "commented out")
    return SkippedRow(line, cells, "a comment", noted=False)


def names_in_comment(cells: list[str], width: int) -> list[str]:
    """Return the column names in a header that looks like a comment, for a table `width` wide.

    NumPy and gnuplot write the header after a comment mark, which is removed here. A mark that is
    part of a name, as in "% cover", is kept.
    """
    first, *rest = (cell.strip() for cell in cells)
    bare = first.lstrip(_MARK_CHARS)
    if len(cells) == width and not parse_axis(bare):
        return [bare if first[0] in "#/" else first, *rest]
    return [bare, *rest] if bare else rest


def _is_row(cells: list[str]) -> bool:
    """Return whether the cells could be a point, because they have two numbers or a "("."""
    numbers = sum(map(looks_numeric, cells))
    return numbers > 1 or "(" in "".join(cells)[:999]
