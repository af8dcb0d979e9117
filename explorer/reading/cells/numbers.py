"""Parsing cells that hold one value: a number, a length or an angle.

Numbers come in many styles, such as 1234,5, 1,234.5, 1.234,5, 1 234,5, −1.2E3 and 12.5mm. So do
angles, such as 47°21, 33°03'00"S, N 47° 21.5', 47d21m30s and 8.51 E.
"""

import re

NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"  # as programs write one
NANOMETRES = {"nm": 1, "um": 1e3, "µm": 1e3, "μm": 1e3, "mm": 1e6, "cm": 1e7, "m": 1e9, "km": 1e12}
NANOMETRES |= {"mil": 25400, "mils": 25400, "thou": 25400, "ft": 3048e5}
NANOMETRES |= {"in": 254e5, "inch": 254e5, '"': 254e5}

_MAX_LENGTH = 1100  # float64 has no use for more digits
_PLAIN = re.compile(NUMBER, re.ASCII)
_UNIT = re.compile(rf"(?<=[\d.]) ?(?!M$)((?i:{'|'.join(NANOMETRES)}|px|pixels|pt))$")
_FORTRAN = re.compile(r"(?<=[\d.])[dD](?=[+-]\d)")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?", re.ASCII),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}([.' ]\d{3})+(,\d*)?", re.ASCII),
}
_TYPOGRAPHY = str.maketrans("−–’\u00a0\u202f\u2009", "--'   ", "\u200b\ufeff")
_MISSING = {"", "na", "n/a", "<na>", "nan", "-nan", "null", "none", "nil", "missing", "\\n"}
_MISSING |= {"-", "--", "–", "—"}
_PART = r"\d{1,3}(?:[.,]\d+)?"
_DEGREES, _MINUTES, _SECONDS = "[°º˚]", "['′’´‘]", "(?:[\"″”“]|['′’´]{2})"
_ANGLE = re.compile(
    rf"(?a)(?P<before>[NSEW])?\s*(?:(?P<minus>[-−–])|\+)?(?P<d>{_PART})"
    rf"(?:(?P<mark>\s*(?:{_DEGREES}|deg|d(?=\s*\d))\s*|[:\s]\s*|(?<=\d)-(?=\d))"
    rf"(?:(?P<m>{_PART})(?:(?:\s*(?:{_MINUTES}|m)\s*|[-:\s]\s*)"
    rf"(?:(?P<s>{_PART})\s*(?:{_SECONDS}|(?<=\d)s)?)?)?)?)?"
    r"\s*(?P<after>[NSEWnsew])?"
)
_SPACED = rf"[-+−]?{_PART} ?{_DEGREES}(?: ?{_PART} ?{_MINUTES}(?: ?{_PART} ?{_SECONDS})?)?"
SPACED_ANGLE = (  # an angle whose spaces must not be taken as delimiters
    rf"\b[NSEW] ?{_SPACED}(?: ?{_PART}(?=\s+[NSEW]|\s*$))?"
    rf"|(?<![\d.,]){_SPACED}(?:(?: ?{_PART})? ?[NSEW]\b(?![-+\d]))?"
)


def parse_number(cell: str, decimal_mark: str = ".") -> float | None:
    """Return the number in a cell, or None. `decimal_mark` decides cells such as 1,234."""
    values = values_by_mark(cell)
    return values.get(decimal_mark, next(iter(values.values()), None))


def values_by_mark(cell: str) -> dict[str, float]:
    """Return the cell's value for each decimal mark ("." or ",") that makes it a valid number."""
    text = (cell if cell.isascii() else cell.translate(_TYPOGRAPHY)).strip().removesuffix("°")
    if len(text) > _MAX_LENGTH or (not text[-1:].isdigit() and text[-1:] != "."):
        return {}
    if "D" in text or "d" in text:
        text = _FORTRAN.sub("e", text)
    values = {}
    for mark, other in ".,", ",.":
        if other not in text and _PLAIN.fullmatch(plain := text.replace(mark, ".")):
            values[mark] = float(plain)
        elif _GROUPED[mark].fullmatch(text):
            values[mark] = float(re.sub(f"[{other}' ]", "", text).replace(mark, "."))
    return values


def split_unit(cell: str) -> tuple[str, str]:
    """Split a length such as "12.5 mm" into its number and its unit. Other cells get no unit."""
    text = cell.strip().replace("\u00a0", " ")
    found = not text[-1:].isdigit() and _UNIT.search(text[:_MAX_LENGTH])
    if found and values_by_mark(number := text[: found.start()]):
        return number, found[1].lower().replace('"', "inch")
    return cell, ""


def looks_numeric(cell: str) -> bool:
    """Return whether the cell is a number, a length or an angle."""
    is_number = _PLAIN.fullmatch(cell, 0, _MAX_LENGTH) or values_by_mark(cell)
    return bool(is_number or split_unit(cell)[1]) or parse_angle(cell) is not None


def is_missing(cell: str) -> bool:
    """Return whether the cell is empty or marks a missing value, as NA, null or a dash does."""
    return cell.strip()[:9].lower() in _MISSING


def whole_number(cell: str) -> int | None:
    """Return the cell's value if it consists only of digits (at most 18), and otherwise None."""
    cell = cell.strip()
    return int(cell) if cell.isascii() and cell.isdigit() and len(cell) < 19 else None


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
