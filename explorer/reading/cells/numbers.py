"""Numbers as people write them: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5 or −1.2345E3."""

import re
from collections.abc import Iterable

from explorer.reading.cells.angles import parse_angle

NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
"""As programs write them."""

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
    """The cell's value, or None. The mark decides only a cell such as 1,234, which could be two."""
    values = _values_by_mark(cell)
    return values.get(decimal_mark, next(iter(values.values()), None))


def looks_numeric(cell: str) -> bool:
    return bool(_values_by_mark(cell)) or parse_angle(cell) is not None


def is_missing(cell: str) -> bool:
    return cell.strip()[:9].lower() in _MISSING


def whole_number(cell: str) -> int | None:
    """Its value if it is written as a count is: in digits alone."""
    cell = cell.strip()
    return int(cell) if cell.isascii() and cell.isdigit() and len(cell) < 19 else None


def find_decimal_marks(cells: Iterable[str]) -> tuple[set[str], str | None]:
    """The decimal marks that some cell surely uses, and a cell that could be read with either."""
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
    """The value under each decimal mark that makes sense of the cell."""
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
