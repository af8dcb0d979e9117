"""Parsing numbers in many styles: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5, −1.2E3 or 12.5mm."""

import re

from explorer.reading.cells.angles import parse_angle

NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
"""A pattern for a number as programs write it, with no decimal comma or thousands separator."""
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
        return number, found[1].lower().replace('"', "in")
    return cell, ""


def looks_numeric(cell: str) -> bool:
    """Return whether the cell is a number, a length or an angle."""
    return bool(values_by_mark(cell) or split_unit(cell)[1]) or parse_angle(cell) is not None


def is_missing(cell: str) -> bool:
    """Return whether the cell is empty or marks a missing value, as NA, null or a dash does."""
    return cell.strip()[:9].lower() in _MISSING


def whole_number(cell: str) -> int | None:
    """Return the cell's value if it consists only of digits (at most 18), and otherwise None."""
    cell = cell.strip()
    return int(cell) if cell.isascii() and cell.isdigit() and len(cell) < 19 else None
