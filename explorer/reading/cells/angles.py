"""Parsing angles, such as 47°21, 33°03'00"S, N 47° 21.5', 47d21m30s or 8.51 E."""

import re

_PART = r"\d{1,3}(?:[.,]\d+)?"
_DEGREES, _MINUTES, _SECONDS = "[°º˚]", "['′’´‘]", "(?:[\"″”“]|['′’´]{2})"
_ANGLE = re.compile(
    rf"(?P<before>[NSEW])?\s*(?:(?P<minus>[-−–])|\+)?(?P<d>{_PART})"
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
    if not (found := _match_angle(cell)):
        return None
    parts = [part.replace(",", ".") for part in found.group("d", "m", "s") if part]
    side = found["before"] or found["after"] or ""
    has_mark = (found["mark"] or "").strip(" \t:-")
    has_side = side.isupper() and (len(parts) > 1 or "." in parts[0])
    if not (has_mark or has_side or expected):
        return None
    size = sum(float(part) / 60**place for place, part in enumerate(parts))
    return -size if found["minus"] or side.upper() in ("S", "W") else size


def axis_of_angle(cell: str) -> str | None:
    """Return "y" for an angle marked N or S, "x" for one marked E or W, and otherwise None."""
    found = parse_angle(cell) is not None and _match_angle(cell)
    side = found and (found["before"] or found["after"])
    return ("y" if side in "NSns" else "x") if side else None


def _match_angle(cell: str) -> re.Match[str] | None:
    """Match an angle, unless it contradicts itself, as -5°N, 47.5°21' and 47°75' do."""
    if len(cell) > 60 or not (found := _ANGLE.fullmatch(cell.strip())):
        return None
    sides = "".join(filter(None, found.group("before", "after"))).upper()
    parts = [part.replace(",", ".") for part in found.group("d", "m", "s") if part]
    if len(sides) > 1 or (found["minus"] and sides in ("N", "E")) or "." in "".join(parts[:-1]):
        return None
    return found if all(float(part) <= 60 for part in parts[1:]) else None
