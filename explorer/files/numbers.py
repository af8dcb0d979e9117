"""Numbers as people write them."""

import re

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


def parse_number(cell: str, *, decimal_comma: bool = False) -> float | None:
    """The cell's value, or None if it is no number."""
    text = cell.strip().replace("−", "-")
    if decimal_comma:
        text = text.replace(",", ".")
    return float(text) if _PLAIN.fullmatch(text) else None


def looks_numeric(cell: str) -> bool:
    return parse_number(cell, decimal_comma=True) is not None
