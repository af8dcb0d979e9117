"""Parsing numbers in many styles: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5 or −1.2345E3."""

import re
from collections.abc import Iterable

from explorer.reading.cells.angles import parse_angle

NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
"""A pattern for a number as programs write it, with no decimal comma or thousands separator."""

_MAX_LENGTH = 1100  # float64 has no use for more digits
_PLAIN = re.compile(NUMBER, re.ASCII)
_FORTRAN = re.compile(r"(?<=[\d.])[dD](?=[+-]\d)")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?", re.ASCII),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}([.' ]\d{3})+(,\d*)?", re.ASCII),
}
_TYPOGRAPHY = str.maketrans("−–’\u00a0\u202f\u2009", "--'   ", "\u200b\ufeff")
_MISSING = {"", "na", "n/a", "<na>", "nan", "-nan", "null", "none", "nil", "missing", "\\n"}
_MISSING |= {"-", "--", "–", "—"}


def parse_number(cell: str, decimal_mark: str = ".") -> float | None:
    """Return the number in a cell, or None if the cell is not a number.

    `decimal_mark` matters only for an ambiguous cell such as 1,234, which could be 1234 or 1.234.
    """
    values = _values_by_mark(cell)
    return values.get(decimal_mark, next(iter(values.values()), None))


def looks_numeric(cell: str) -> bool:
    """Return whether the cell is a number or an angle."""
    return bool(_values_by_mark(cell)) or parse_angle(cell) is not None


def is_missing(cell: str) -> bool:
    """Return whether the cell is empty or marks a missing value, as NA, null or a dash does."""
    return cell.strip()[:9].lower() in _MISSING


def whole_number(cell: str) -> int | None:
    """Return the cell's value if it consists only of digits (at most 18), and otherwise None."""
    cell = cell.strip()
    return int(cell) if cell.isascii() and cell.isdigit() and len(cell) < 19 else None


def find_decimal_marks(cells: Iterable[str]) -> tuple[set[str], str | None]:
    """Return the decimal marks that the cells certainly use, and the first ambiguous cell or None.

    For example, 1,5 certainly uses a decimal comma, while 1,234 is ambiguous.
    """
    sure: set[str] = set()
    ambiguous = None
    for cell in cells:
        values = _values_by_mark(cell)
        if len(values) == 1:
            sure.update(values)
        elif ambiguous is None and len(set(values.values())) > 1:
            ambiguous = cell.strip()
    return sure, ambiguous


def _values_by_mark(cell: str) -> dict[str, float]:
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
