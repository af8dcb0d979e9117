"""How much of a point a cell holds."""

from explorer.reading.cells.geometries import is_geometry
from explorer.reading.cells.numbers import looks_numeric
from explorer.reading.cells.pairs import split_pair


def count_coordinates(cell: str) -> int:
    """1 for a number, and 2 for a pair or a geometry."""
    return 1 if looks_numeric(cell) else 2 if is_geometry(cell) or split_pair(cell) else 0
