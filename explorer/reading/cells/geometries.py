"""Parsing cells that hold a geometry, written as WKT (well-known text) or as GeoJSON.

Shapely parses the WKT. GeoJSON is converted to WKT first.
"""

import json
import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.point_conversion import geo_positions
from explorer.reading.cells.numbers import is_missing
from explorer.reading.source import MAX_DEPTH, Source

_KINDS = (
    r"(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|LINEARRING"
    r"|TRIANGLE|TIN|POLYHEDRALSURFACE|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON) ?(?:ZM|Z|M)?"
)
# Requiring a space after the first number rules out code like Point(1, 2), and requiring a number
# rules out names like Birch Point (north).
WKT = re.compile(
    rf"(?:SRID=\d+;\s*)?\b{_KINDS}(?:\s*+EMPTY\b|\s*+(?=\([\s(]{{0,200}}+"
    rf"(?:[-+.\d][-+.\de]*+\s++[^\s,;|)]|{_KINDS}\s*+(?:\(|EMPTY)|EMPTY)))",
    re.IGNORECASE,
)
_GEOJSON = re.compile(r'\{.{0,200}"(coordinates|geometries)"\s*:', re.DOTALL)
_WORD_FOR_Y = re.compile(r"[(,] ?[-+.\d]++ +([^\W\d]\w{0,29})")
_BRACKET = re.compile(r"[()]")
_SRID = re.compile(r"^SRID=\d+;", re.IGNORECASE)
_AS_POLYGONS = {"TRIANGLE": "POLYGON", "TIN": "MULTIPOLYGON", "POLYHEDRALSURFACE": "MULTIPOLYGON"}
_FACETED = re.compile(rf"\b({'|'.join(_AS_POLYGONS)})")
_CURVED = re.compile("CIRCULAR|CURVE|MULTISURFACE")


def is_geometry(cell: str) -> bool:
    """Return whether the cell starts like a WKT or GeoJSON geometry. The rest is not validated."""
    return bool(WKT.match(cell := cell[:2000].lstrip()) or _GEOJSON.match(cell))


def wkt_spans(text: str) -> Iterator[tuple[int, int | None]]:
    """Yield the start and end offsets of each WKT geometry in the text.

    If a geometry's brackets never close, its end is None and nothing more is yielded.
    """
    end = 0
    while found := WKT.search(text, end):
        end, depth = found.end(), 0
        if not found[0].upper().endswith("EMPTY"):
            for bracket in _BRACKET.finditer(text, end):
                depth, end = depth + (1 if bracket[0] == "(" else -1), bracket.end()
                if not depth:
                    break
        yield found.start(), None if depth else end
        if depth:
            return


def read_vertices(
    cells: Sequence[str], lines: Sequence[int], source: Source, unit: str = "line"
) -> tuple[Floats, Indices]:
    """Return the (x, y, z) of every vertex in the cells, and the index of each vertex's cell.

    An empty cell or geometry gives one row of NaN. Raise ValueError if a geometry is invalid;
    `lines` and `unit` give each cell's position in the file for that message.
    """
    try:
        import shapely  # slow to import
    except ImportError:  # it has no build for the browser
        raise ValueError(
            f"{source} has WKT or GeoJSON in its cells, which only the farpoint program reads. "
            "Here, use a .geojson file, or columns of x and y."
        ) from None

    source.check_size(sum(cell.count(",") for cell in cells), "vertices", per_point=3)
    texts = []
    for line, cell in zip(lines, cells, strict=True):
        try:
            texts.append(_as_plain_wkt(cell))
        except ValueError as error:
            raise source.fault(line, str(error), unit) from None
    with np.errstate(all="ignore"):  # numbers that are not finite are found below
        # "fix" closes any ring that was left open.
        geometries = shapely.from_wkt(np.array(texts, object), on_invalid="fix")
        for row in np.flatnonzero(shapely.is_missing(geometries)).tolist():
            try:
                shapely.from_wkt(texts[row])
            except shapely.errors.ShapelyError as error:
                raise source.fault(lines[row], _explain(cells[row], str(error)), unit) from None
    found, owners = shapely.get_coordinates(geometries, include_z=True, return_index=True)
    source.check_size(len(found), "points")
    if (infinite := np.isinf(found[:, :2]).any(axis=1)).any():
        raise source.fault(lines[owners[infinite.argmax()]], "a vertex is not finite.", unit)
    empty = np.setdiff1d(np.arange(len(cells)), owners)
    indices = np.searchsorted(owners, empty)
    return np.insert(found, indices, np.nan, axis=0), np.insert(owners, indices, empty)


def _explain(cell: str, error: str) -> str:
    """Return a sentence for the user about invalid WKT, given Shapely's error message."""
    if word := _WORD_FOR_Y.search(cell[:10_000]):
        return f"{word[1]!r} in y is not a finite number."
    return f"this is not valid WKT ({error.rpartition('Exception: ')[2].strip():.80})."


def _as_plain_wkt(cell: str) -> str:
    """Convert a cell to WKT that Shapely can parse. Raise ValueError if that is not possible."""
    if is_missing(cell):
        return "POINT EMPTY"
    if cell.startswith("{"):
        try:
            positions = [" ".join(map(str, [*p, 0][:3])) for p in geo_positions(json.loads(cell))]
        except (ValueError, RecursionError):
            raise ValueError(f"{cell[:30]!r} is not valid GeoJSON.") from None
        cell = f"MULTIPOINT ({','.join(positions)})" if positions else "POINT EMPTY"
    text = _SRID.sub("", cell.encode("ascii", "replace").decode()).upper()
    if _CURVED.search(text):
        raise ValueError("this WKT has curves. Export it with straight segments.")
    if text.count("(") > MAX_DEPTH:  # the parser recurses
        depths = accumulate(1 if bracket == "(" else -1 for bracket in _BRACKET.findall(text))
        if max(depths) > MAX_DEPTH:
            raise ValueError("this geometry is nested too deeply.")
    return _FACETED.sub(lambda kind: _AS_POLYGONS[kind[0]], text)
