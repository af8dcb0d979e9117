"""Recognising rows that are not data: comments, dividers, and summaries such as Total or Mean."""

import re
from collections import Counter

import numpy as np

from explorer.reading.cells.numbers import NUMBER, is_missing, looks_numeric
from explorer.reading.cells.points import count_coordinates
from explorer.reading.column_names import names_both_axes, parse_axis
from explorer.reading.sheet import Row, Sheet, SkippedRow

COMMENT_MARKS = ("#", "//", "%", "!", ">")  # in Generic Mapping Tools, ">" starts a segment

_MARK_CHARS = "#/%!> "
_DIVIDER = re.compile(r"[-=:+|_*~─━ ]*[-=_*~─━]{2}[-=:+|_*~─━┼ ]*|:?-:?|")
_NUMBER = re.compile(rf"(?<![\w.]){NUMBER}(?!\w)")
_NAMES_FOLLOW = re.compile(r"(?i)\W*(columns?|fields|variables)[\s\0]*[=:][\s\0]*")
_TOTALS = {"total", "totals", "grand total", "subtotal"}
_STATISTICS = _TOTALS | {"sum", "mean", "average", "avg", "median", "stdev", "stddev", "std dev"}
_STATISTICS |= {"std. dev.", "standard deviation", "variance", "minimum", "maximum"}
_WORDS = _STATISTICS | {"min", "max", "sd", "std", "se", "sem", "n", "count", "range"}


def as_comment(row: Row, numeric: list[int]) -> SkippedRow | None:
    """Return a `SkippedRow` for a comment or a divider, in a table with these numeric columns."""
    line, cells = row
    if (first := cells[0].lstrip())[:1].isalnum():
        return None
    is_divider = all(len(cell) < 999 and _DIVIDER.fullmatch(cell.strip()) for cell in cells)
    if is_divider and not (first and all(map(is_missing, cells))):
        return SkippedRow(line, cells, "a rule", noted=False)
    if not first.startswith(COMMENT_MARKS) or _is_mark_data(first, cells, numeric):
        return None
    bare = [rest, *cells[1:]] if (rest := first.lstrip(_MARK_CHARS)) else cells[1:]
    if _is_point(bare) and (first[0] != ">" or all(map(looks_numeric, bare))):
        return SkippedRow(line, bare, "commented out")
    return SkippedRow(line, cells, "a comment", noted=False)


def names_in_comments(comments: list[SkippedRow], width: int, spaced: bool) -> list[str]:
    """Return the column names in a comment, such as "# x y" or "# columns = id,x,y", or []."""
    for comment in (each for each in comments[::-1] if each.why == "a comment"):
        names = _names_in([cell.strip() for cell in comment.cells], width)
        is_plain = comment is comments[-1] and not spaced and comment.cells[0].startswith("%")
        if names and (names_both_axes(names) or is_plain):
            return names
    return []


def _names_in(cells: list[str], width: int) -> list[str]:
    if found := _NAMES_FOLLOW.match(text := "\0".join(cells)):
        return (names := text[found.end() :].split("\0")) + [""] * (width - len(names))
    bare = cells[0].lstrip(_MARK_CHARS)
    if len(cells) == width and not parse_axis(bare):  # the mark is in a name, as in "% cover"
        return [bare if cells[0][0] in "#/" else cells[0], *cells[1:]]
    return names if len(names := [bare, *cells[1:]] if bare else cells[1:]) == width else []


def _is_mark_data(first: str, cells: list[str], numeric: list[int]) -> bool:
    """Return whether the comment mark that starts a row belongs to its `first` cell."""
    if first == "#" and names_both_axes(cells[1:]) and len(cells) > max(numeric, default=0) == 2:
        return 0 in numeric  # "#" is the name of a column of row numbers
    if not any(count_coordinates(cells[i]) for i in numeric if 0 < i < len(cells)):
        return False
    if not (rest := first.lstrip(_MARK_CHARS)):
        return first.startswith("###")  # a spreadsheet shows #### for a number that is too wide
    if 0 in numeric:  # a spreadsheet's error, such as #N/A
        return not looks_numeric(rest) and not first.startswith(("# ", "//", "% "))
    return not first.startswith(("# ", "//"))  # a label such as >5 cm, % cover or #12


def _is_point(cells: list[str]) -> bool:
    text = " , ".join(cells)[:999]
    return sum(map(looks_numeric, cells)) > 1 or ("(" in text and len(_NUMBER.findall(text)) > 1)


def skip_summaries(sheet: Sheet) -> None:
    """Skip the sheet's summary rows, unless all its rows look like summaries."""
    rows: set[int] = set()
    for column in (cells for cells in sheet.cells if not isinstance(cells, np.ndarray)):
        words = {cell: word for cell in set(column) if (word := cell.strip(" :").lower()) in _WORDS}
        labels = {i: words[cell] for i, cell in enumerate(column) if cell in words} if words else {}
        rows |= _find_summaries(labels, sheet)
    if len(rows) < len(sheet.lines):
        sheet.skip_rows(rows, f"which {'sums' if len(rows) == 1 else 'sum'} up the others")


def _find_summaries(words: dict[int, str], sheet: Sheet) -> set[int]:
    """Return the rows that are summaries, given the summary word that some rows have as a label."""
    uses, last = Counter(words.values()), len(sheet.lines) - 1
    most = dict.fromkeys(_TOTALS, max(1, (last + 1) / 3))  # subtotals may come more than once
    rare = {row for row, word in words.items() if uses[word] <= most.get(word, 1)}
    # Max could be a person and SD a state, so such words count only next to another summary word.
    found = {row for row in rare if words[row] in _STATISTICS or {row - 1, row + 1} & rare}
    # In the middle of a table, Sum or "SD, SE" are more likely to be names.
    ending = next(row for row in range(last, -2, -1) if row not in found)
    if last in rare - found and words[last] in ("min", "max", "sd", "std"):
        doubt = f"Read {sheet.unit} {sheet.lines[last]} as a point called {words[last].title()}"
        sheet.notes.append(f"{doubt}, though it may sum up the others.")
    return {row for row in found if row > ending or words[row] in _TOTALS | {"mean", "average"}}
