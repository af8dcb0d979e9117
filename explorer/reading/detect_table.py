"""Deciding whether text is a table, or else a bracketed list such as code or WKT.

The test is where the numbers are: a table has them outside brackets, and a list has them inside. So
each bracket is replaced by one mark for each number in it, and then the lines are compared.
"""

import re
from itertools import pairwise

from explorer.reading.cells.points import WKT
from explorer.reading.source import MAX_DEPTH

_MARK = "\0"
_NUMBER = re.compile(r"(?<![\w.])\.?\d[\d.]*+(?:[eE][-+]?\d+)?")
_COMMENT = re.compile(r"(?m)^(?!>>)[ \t]*([#%!>]|//).*")
_QUOTED = re.compile(r'(?<![^,;\t|\n])"(?:[^"]|"")*+"(?![^,;\t|\n])|"[^"\n]*"')
_STRING = re.compile(r""""[^"\n]*"|(?<!\w)'[^'\n]*'""")
_INNERMOST = re.compile(r"[(\[{][^()\[\]{}]*+[)\]}]")
# A list may go on past the start of the file. A label that was cut short, "Birch (nor", is no list.
_UNCLOSED = re.compile(r"(?ms)((^|[=:)!]|<-|return|[A-Z]{5} Z?M?) *|\w|(?=.[-\d., ]*\Z))[(\[{].*")


def looks_like_table(head: str) -> bool:
    """Return whether most numbers in `head` are outside brackets, or a header is above those."""
    if not re.search(r"[(\[{]", head):
        return True
    text = _QUOTED.sub(lambda cell: re.sub(r"[()\[\]{}\n]", " ", cell[0]), _COMMENT.sub("", head))
    for _ in range(MAX_DEPTH):
        if text == (text := _INNERMOST.sub(_as_marks, text)):
            break
    text = _UNCLOSED.sub(lambda rest: _as_marks(rest) + 2 * _MARK, text)
    lines = [line for line in text.split("\n") if line.strip()]
    is_row = [len(_NUMBER.findall(line)) > 1 for line in lines]
    pairs = sum(line.count(_MARK) // 2 for line, row in zip(lines, is_row, strict=True) if not row)
    return sum(is_row[:9]) > 5 or sum(is_row) >= pairs or _has_header(lines[:20])


def looks_like_wkt(head: str) -> bool:
    return bool(WKT.search(_STRING.sub("", head)))


def _as_marks(bracket: re.Match[str]) -> str:
    return _MARK * (len(_NUMBER.findall(bracket[0])) + bracket[0].count(_MARK))


def _has_header(lines: list[str]) -> bool:
    """Return whether a line without brackets is followed by a line with one, and as many cells."""
    for above, row in pairwise(_STRING.sub("q", line) for line in lines):
        if _MARK in row and _MARK not in above and "=" not in above + row:
            separators = (each for each in ",;\t|" if 0 < above.count(each) == row.count(each))
            if any(row.strip(f"{each}{_MARK} \t") for each in separators):
                return True
    return False
