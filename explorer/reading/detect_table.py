"""Deciding whether text is a table, or else a bracketed list such as code or WKT.

The test is where the numbers are: a table has them outside brackets, and a list has them inside. It
works on outlines. The outline of a line is the line with each bracket of numbers replaced by one
placeholder character, and with other brackets removed.
"""

import re
from collections.abc import Iterator
from itertools import filterfalse, pairwise

from explorer.reading.cells.geometries import WKT

_NUMBER = re.compile(r"(?<![\w.])\.?\d[\d.]*+(?:[eE][-+]?\d+)?")
_PIECE = re.compile(r'"[^"\n]*"|[(\[{]|[)\]}]|[^"(\[{)\]}]+|"')
_LEADS_TO_A_LIST = re.compile(r"\s*$|.*(=|:|<-|return|\w$)|.*\) *$")
_QUOTED_CELL = re.compile(r'(?<![^,;\t|\n])"(?:[^"]|"")*+"(?![^,;\t|\n])')
_STRING = re.compile(r""""[^"\n]*"|(?<!\w)'[^'\n]*'""")
_BLANK_OR_COMMENT = re.compile(r"(?!>>)\s*($|[#%!>]|//)")
_PLACEHOLDER = "\0"


def looks_like_table(head: str) -> bool:
    """Return whether most numbers in `head` are outside brackets, or a header is above those."""
    rows, pairs, outlines = 0, 0, []
    for outline, inside in _outlines(head):
        outlines.append(outline)
        if len(_NUMBER.findall(outline)) > 1:
            rows += 1
        else:
            pairs += inside // 2
        if rows > 5 and not pairs:
            return True
    return rows >= pairs or _has_header(outlines)


def looks_like_wkt(head: str) -> bool:
    """Return whether `head`, the start of a file, has a WKT geometry outside any quoted string."""
    return bool(WKT.search(_STRING.sub("", head)))


def _outlines(head: str) -> Iterator[tuple[str, int]]:
    """Yield each outline and how many numbers its brackets held. A bracket may span lines."""
    outline, inside, earlier, depth, continues = "", 0, 0, 0, False
    head = _QUOTED_CELL.sub(lambda cell: cell[0].replace("\n", " "), head)
    for line in filterfalse(_BLANK_OR_COMMENT.match, head.split("\n")):
        for piece in _PIECE.findall(line):
            if piece in "([{":
                if not depth:
                    before = outline[-80:]
                    continues = bool(_LEADS_TO_A_LIST.match(before) or WKT.search(f"{before}(0 0"))
                    earlier = inside
                depth += 1
            elif depth:
                depth -= piece in ")]}"
                inside += len(_NUMBER.findall(piece))
                outline += _PLACEHOLDER if not depth and inside > earlier else ""
            else:
                outline += piece
        if depth and not continues:  # a label that was cut short, such as "Birch (nor"
            outline, inside, depth = line, 0, 0
        if not depth:
            yield outline, inside
            outline, inside = "", 0
    yield outline, inside + (2 if depth else 0)


def _has_header(outlines: list[str]) -> bool:
    """Return whether a line without brackets is followed by a line with one, and as many cells."""
    for above, row in pairwise(_STRING.sub("q", outline) for outline in outlines[:20]):
        if _PLACEHOLDER in row and _PLACEHOLDER not in above and "=" not in above + row:
            for separator in ",;\t|":
                names, cells = above.split(separator), [c.strip() for c in row.split(separator)]
                if len(names) == len(cells) > 1 and set(cells) - {_PLACEHOLDER, ""}:
                    return True
    return False
