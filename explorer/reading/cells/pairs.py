"""Parsing cells that hold two coordinates: (47.36, 8.51), (1,5; 2,5), c(1, 2) or 47°21'N 8°30'E."""

import re

from explorer.reading.cells.angles import SPACED_ANGLE
from explorer.reading.cells.geometries import is_geometry
from explorer.reading.cells.numbers import NUMBER, is_missing, looks_numeric

BRACKETED_PAIR = r"[(\[] ?[-+−.\d][-+−.\deE]*(?:,\d+)?(?: ?[,;|] ?| )[-+−.\d][-+−.,\deE]* ?[)\]]"
R_POINT = re.compile(r"c\((?:[xX] = )?([^,]+), ?(?:[yY] = )?([^,]+)(?:, ?(?:[zZ] = )?([^,]+))?\)")
"""A point as R writes it in a geometry column: x, y and sometimes z."""

_AFTER_AN_ADDRESS = re.compile(rf"\s\((?=[^,]*\.)({NUMBER}), ?(?=.*\.)({NUMBER})\)$")
_SEPARATORS = r"[;|]", r",\s+", ",", r"\s+", r"(?<=[NS])\s+(?=[-\d])", r"\s+(?=[EW])"


def count_coordinates(cell: str) -> int:
    """Return 1 for a number or an angle, 2 for a pair or a geometry, and 0 for anything else."""
    return 1 if looks_numeric(cell) else 2 if is_geometry(cell) or split_pair(cell) else 0


def split_pair(cell: str) -> list[str] | None:
    """Return the two coordinates in a cell as unparsed text, or None if the cell is not a pair."""
    text = cell.strip()
    if found := R_POINT.fullmatch(text) or _AFTER_AN_ADDRESS.search(text[-80:]):
        return _if_pair([found[1], found[2]])
    if text[:1] + text[-1:] in ("()", "[]", "{}"):
        text = text[1:-1].strip()
    elif looks_numeric(text):  # 1,5 and 1 234 are single numbers
        return None
    if len(text) > 120:
        return None
    for separator in _SEPARATORS:
        if pair := _if_pair([part.strip() for part in re.split(separator, text, maxsplit=2)]):
            return pair
    only_angles = not re.sub(SPACED_ANGLE, "", text).strip(" ,")
    return _if_pair(re.findall(SPACED_ANGLE, text)) if only_angles else None


def _if_pair(parts: list[str]) -> list[str] | None:
    fits = len(parts) == 2 and all(looks_numeric(p) or (p and is_missing(p)) for p in parts)
    return parts if fits else None
