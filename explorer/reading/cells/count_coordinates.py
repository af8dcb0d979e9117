"""Counting the coordinates in a cell, which is how the reader tells data from other text."""

from explorer.reading.cells.geometries import is_geometry
from explorer.reading.cells.numbers import looks_numeric
from explorer.reading.cells.pairs import split_pair


def count_coordinates(cell: str) -> int:
    """Return 1 for a number or an angle, 2 for a pair or a geometry, and 0 for anything else."""
    return 1 if looks_numeric(cell) else 2 if is_geometry(cell) or split_pair(cell) else 0
