"""Parsing cells that hold two coordinates: (47.36, 8.51), (1,5; 2,5) or 47°21'N 8°30'E."""

import re

from explorer.reading.cells.angles import SPACED_ANGLE
from explorer.reading.cells.numbers import NUMBER, is_missing, looks_numeric

BRACKETED_PAIR = r"[(\[] ?[-+−.\d][-+−.\deE]*(?:,\d+)?(?: ?[,;|] ?| )[-+−.\d][-+−.,\deE]* ?[)\]]"

_AFTER_AN_ADDRESS = re.compile(rf"\s\(({NUMBER}), ?({NUMBER})\)$")
_SEPARATORS = [
    re.compile(separator)
    for separator in (r"[;|]", r",\s+", ",", r"\s+", r"(?<=[NS])\s+(?=[-\d])", r"\s+(?=[EW])")
]
_SPACED_ANGLE = re.compile(SPACED_ANGLE)


def split_pair(cell: str) -> list[str] | None:
    """Return the two coordinates in a cell as unparsed text, or None if the cell is not a pair.

    The brackets are optional, and a bracketed pair may follow a street address.
    """
    text = cell.strip()
    if (found := _AFTER_AN_ADDRESS.search(text[-80:])) and "." in found[1] and "." in found[2]:
        return [found[1], found[2]]
    if text[:1] + text[-1:] in ("()", "[]", "{}"):
        text = text[1:-1].strip()
    elif looks_numeric(text):  # 1,5 and 1 234 are single numbers
        return None
    if len(text) > 120:
        return None
    for separator in _SEPARATORS:
        parts = [part.strip() for part in separator.split(text, 2)]
        if len(parts) == 2 and all(looks_numeric(p) or (p and is_missing(p)) for p in parts):
            return parts
    angles = _SPACED_ANGLE.findall(text)
    return angles if len(angles) == 2 and not _SPACED_ANGLE.sub("", text).strip(" ,") else None
