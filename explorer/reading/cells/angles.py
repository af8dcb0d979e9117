"""Parsing angles, such as 47°21, 33°03'00"S, N 47° 21.5', 47d21m30s or 8.51 E."""

import re

_PART = r"\d{1,3}(?:[.,]\d+)?"
_DEGREES, _MINUTES, _SECONDS = "[°º˚]", "['′’´‘]", "(?:[\"″”“]|['′’´]{2})"
_ANGLE = re.compile(
    rf"(?P<before>[NSEW])?\s*(?P<sign>[-+−–])?(?P<d>{_PART})"
    rf"(?:(?P<mark>\s*(?:{_DEGREES}|deg|d(?=\s*\d))\s*|[:\s]\s*|(?<=\d)-(?=\d))"
    rf"(?:(?P<m>{_PART})(?:(?:\s*(?:{_MINUTES}|m)\s*|[-:\s]\s*)"
    rf"(?:(?P<s>{_PART})\s*(?:{_SECONDS}|(?<=\d)s)?)?)?)?)?"
    r"\s*(?P<after>[NSEWnsew])?",
    re.ASCII,
)
_SPACED = rf"[-+−]?{_PART} ?{_DEGREES}(?: ?{_PART} ?{_MINUTES}(?: ?{_PART} ?{_SECONDS})?)?"
SPACED_ANGLE = (
    rf"\b[NSEW] ?{_SPACED}(?: ?{_PART}(?=\s+[NSEW]|\s*$))?"
    rf"|(?<![\d.,]){_SPACED}(?:(?: ?{_PART})? ?[NSEW]\b(?![-+\d]))?"
)
"""A pattern for an angle that may contain spaces. Such spaces must not be taken as delimiters."""


def parse_angle(cell: str, *, expected: bool = False) -> float | None:
    """Return the angle in a cell as decimal degrees, or None if the cell is not an angle.

    South and west are negative. Ambiguous forms, such as 47:21:30 (a time?) and 33N (a name?), are
    accepted only if `expected` is true.
    """
    if len(cell) > 60 or not (found := _ANGLE.fullmatch(cell.strip())):
        return None
    parts = [part.replace(",", ".") for part in found.group("d", "m", "s") if part]
    side = (found["before"] or "") + (found["after"] or "")
    marked = bool((found["mark"] or "").strip(" \t:-"))
    sided = side.isupper() and (len(parts) > 1 or "." in parts[0])
    negative = found["sign"] not in (None, "+")
    if (
        not (marked or sided or expected)
        or len(side) > 1
        or (negative and side.upper() in ("N", "E"))
        or any("." in part for part in parts[:-1])
        or any(float(part) > 60 for part in parts[1:])
    ):
        return None
    size = sum(float(part) / 60**place for place, part in enumerate(parts))
    return -size if negative or side.upper() in ("S", "W") else size


def axis_of_angle(cell: str) -> str | None:
    """Return "y" for an angle marked N or S, "x" for one marked E or W, and otherwise None."""
    if parse_angle(cell) is None:
        return None
    found = _ANGLE.fullmatch(cell.strip())
    side = ((found["before"] or found["after"] or "") if found else "").upper()
    return {"N": "y", "S": "y", "E": "x", "W": "x"}.get(side)
