"""Parsing cells that hold a geometry, as WKT (well-known text) or GeoJSON, with Shapely."""

import json
import re
from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.point_conversion import geo_positions
from explorer.reading.cells.numbers import is_missing
from explorer.reading.sheet import Sheet
from explorer.reading.source import MAX_DEPTH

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
_UNREADABLE = {
    r"(?i)(\\x|0x)?0(10[1-7]0000[02468AC]0|0[02468AC]000000[1-7])[\dA-F]{32}": (
        "this geometry is WKB. Export WKT, as ST_AsText does."
    ),
    r"(list\()+c\(|c\(([^,]+,){3}": "R wrote this geometry without its shape. Use st_write.",
}
_IN_DEGREES = re.compile(r"CRS:?(84|83|27)|(?<![\d.])(4\d{3}|6318|6668|6706|7844|7912|9755)\b")
_WORD_FOR_Y = re.compile(r"[(,] ?[-+.\d]++ +([^\W\d]\w{0,29})")
_BRACKET = re.compile(r"[()]")
_AS_POLYGONS = {"TRIANGLE": "POLYGON", "TIN": "MULTIPOLYGON", "POLYHEDRALSURFACE": "MULTIPOLYGON"}


def is_geometry(cell: str) -> bool:
    """Return whether the cell starts like a geometry. The rest is not validated."""
    start = cell[:2000].lstrip()
    return bool(WKT.match(start) or _GEOJSON.match(start) or why_unreadable(start))


def why_unreadable(cell: str) -> str | None:
    """Return a sentence for the user if the cell is a kind of geometry that we cannot read."""
    return next((why for start, why in _UNREADABLE.items() if re.match(start, cell)), None)


def is_in_degrees(crs: str) -> bool:
    """Return whether the name of a coordinate system, such as EPSG:4269, is one in degrees."""
    return bool(_IN_DEGREES.search(crs))


def wkt_spans(text: str) -> Iterator[tuple[int, int | None]]:
    """Yield the start and end of each WKT geometry. The end is None if a bracket never closes."""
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


def read_vertices(sheet: Sheet, column: int) -> tuple[Floats, Indices]:
    """Return the (x, y, z) and the row of every vertex in a column. An empty geometry gives NaN."""
    source, cells = sheet.source, sheet.texts(column)
    try:
        import shapely  # slow to import
    except ImportError:  # it has no build for the browser
        raise ValueError(
            f"{source} has WKT or GeoJSON in its cells, which only the farpoint program reads. "
            "Here, use a .geojson file, or columns of x and y."
        ) from None

    source.check_size(sum(cell.count(",") for cell in cells), "vertices", per_point=3)
    texts = []
    for row, cell in enumerate(cells):
        try:
            texts.append(_as_plain_wkt(cell))
        except ValueError as error:
            raise sheet.fault(row, str(error)) from None
    with np.errstate(all="ignore"):  # numbers that are not finite are found below
        # "fix" closes any ring that was left open.
        geometries = shapely.from_wkt(np.array(texts, object), on_invalid="fix")
        for row in np.flatnonzero(shapely.is_missing(geometries)).tolist():
            try:
                shapely.from_wkt(texts[row])
            except shapely.errors.ShapelyError as error:
                raise sheet.fault(row, _explain(cells[row], str(error))) from None
    found, owners = shapely.get_coordinates(geometries, include_z=True, return_index=True)
    source.check_size(len(found), "points")
    if (infinite := np.isinf(found[:, :2]).any(axis=1)).any():
        raise sheet.fault(owners[infinite.argmax()], "a vertex is not finite.")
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
    if why := why_unreadable(cell):
        raise ValueError(why)
    if cell.startswith("{"):
        try:
            positions = [" ".join(map(str, [*p, 0][:3])) for p in geo_positions(json.loads(cell))]
        except (ValueError, RecursionError):
            raise ValueError(f"{cell[:30]!r} is not valid GeoJSON.") from None
        cell = f"MULTIPOINT ({','.join(positions)})" if positions else "POINT EMPTY"
    text = re.sub(r"^SRID=\d+;", "", cell.encode("ascii", "replace").decode().upper())
    if re.search("CIRCULAR|CURVE|MULTISURFACE", text):
        raise ValueError("this WKT has curves. Export it with straight segments.")
    if text.count("(") > MAX_DEPTH:  # the parser recurses
        depths = accumulate(1 if bracket == "(" else -1 for bracket in _BRACKET.findall(text))
        if max(depths) > MAX_DEPTH:
            raise ValueError("this geometry is nested too deeply.")
    return re.sub(rf"\b({'|'.join(_AS_POLYGONS)})", lambda kind: _AS_POLYGONS[kind[0]], text)
