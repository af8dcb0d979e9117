"""Recognising rows that are not data: comments, divider lines and commented-out points."""

import re

from explorer.reading.cells.numbers import NUMBER, is_missing, looks_numeric
from explorer.reading.cells.pairs import count_coordinates
from explorer.reading.column_names import names_both_axes, parse_axis
from explorer.reading.sheet import Row, SkippedRow

COMMENT_MARKS = ("#", "//", "%", "!", ">")  # in Generic Mapping Tools, ">" starts a segment

_MARK_CHARS = "#/%!> "
_DIVIDER = re.compile(r"[-=:+|_*~─━ ]*[-=_*~─━]{2}[-=:+|_*~─━┼ ]*|:?-:?|")
_NUMBER = re.compile(rf"(?<![\w.]){NUMBER}(?!\w)")
_NAMES_FOLLOW = re.compile(r"(?i)\W*(columns?|fields|variables)[\s\0]*[=:][\s\0]*")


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
        first, *rest = cells = [cell.strip() for cell in comment.cells]
        if found := _NAMES_FOLLOW.match(text := "\0".join(cells)):
            if names_both_axes(names := text[found.end() :].split("\0")):
                return names + [""] * (width - len(names))
            continue
        bare = first.lstrip(_MARK_CHARS)
        names = [bare, *rest] if bare else rest
        if len(cells) == width and not parse_axis(bare):  # the mark is in a name, as in "% cover"
            names = [bare if first[0] in "#/" else first, *rest]
        is_plain = comment is comments[-1] and not spaced and first.startswith("%")
        if len(names) == width and (names_both_axes(names) or is_plain):
            return names
    return []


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
