"""Parsing cells that hold both coordinates: pairs, and geometries in WKT or GeoJSON.

A pair may be written as (47.36, 8.51), (1,5; 2,5), 47°21'N 8°30'E, or R's c(x, y) and c(x, y, z).
"""

import json
import re
from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.point_conversion import geo_positions
from explorer.reading.cells.numbers import NUMBER, SPACED_ANGLE, is_missing, looks_numeric
from explorer.reading.sheet import Sheet
from explorer.reading.source import MAX_DEPTH

BRACKETED_PAIR = r"[(\[] ?[-+−.\d][-+−.\deE]*(?:,\d+)?(?: ?[,;|] ?| )[-+−.\d][-+−.,\deE]* ?[)\]]"
R_POINT = re.compile(r"c\((?:[xX] = )?([^,]+), ?(?:[yY] = )?([^,]+)(?:, ?(?:[zZ] = )?([^,]+))?\)")
_AFTER_AN_ADDRESS = re.compile(rf"\s\((?=[^,]*\.)({NUMBER}), ?(?=.*\.)({NUMBER})\)$")
_SEPARATORS = r"[;|]", r",\s+", ",", r"\s+", r"(?<=[NS])\s+(?=[-\d])", r"\s+(?=[EW])"
_KINDS = (
    r"(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|LINEARRING"
    r"|TRIANGLE|TIN|POLYHEDRALSURFACE|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON) ?(?:ZM|Z|M)?"
)
# Requiring a space after the first number rules out code like Point(1, 2), and requiring a number
# rules out names like Birch Point (north).
WKT = re.compile(
    rf"(?i)(?:SRID=\d+;\s*)?\b{_KINDS}(?:\s*+EMPTY\b|\s*+(?=\([\s(]{{0,200}}+"
    rf"(?:[-+.\d][-+.\de]*+\s++[^\s,;|)]|{_KINDS}\s*+(?:\(|EMPTY)|EMPTY)))"
)
_GEOJSON = re.compile(r'\{.{0,200}"(coordinates|geometries)"\s*:', re.DOTALL)
_WKB = r"(?i:(\\x|0x)?0(10[1-7]0000[02468AC]0|0[02468AC]000000[1-7])[\dA-F]{32})"
UNREADABLE = re.compile(rf"{_WKB}|(list\()+c\(|c\(([^,]+,){{3}}")  # or R's lines and polygons
CRS_IN_DEGREES = re.compile(r"CRS:?(84|83|27)|(?<![\d.])(4\d{3}|6318|6668|6706|7844|7912|9755)\b")
_BRACKET = re.compile(r"[()]")
_AS_POLYGONS = {"TRIANGLE": "POLYGON", "TIN": "MULTIPOLYGON", "POLYHEDRALSURFACE": "MULTIPOLYGON"}


def count_coordinates(cell: str) -> int:
    """Return 1 for a number or an angle, 2 for a pair or a geometry, and 0 for anything else."""
    return 1 if looks_numeric(cell) else 2 if is_geometry(cell) or split_pair(cell) else 0


def split_pair(cell: str) -> list[str] | None:
    """Return the two coordinates in a cell as unparsed text, or None if the cell is not a pair."""
    text = cell.strip()
    if found := R_POINT.fullmatch(text) or _AFTER_AN_ADDRESS.search(text[-80:]):
        return _if_pair([found[1], found[2]])
    if text[:1] + text[-1:] in ("()", "[]", "{}"):
        text = text[1:-1].strip()
    elif looks_numeric(text):  # 1,5 and 1 234 are single numbers
        return None
    if len(text) > 120:
        return None
    for separator in _SEPARATORS:
        if pair := _if_pair([part.strip() for part in re.split(separator, text, maxsplit=2)]):
            return pair
    only_angles = not re.sub(SPACED_ANGLE, "", text).strip(" ,")
    return _if_pair(re.findall(SPACED_ANGLE, text)) if only_angles else None


def _if_pair(parts: list[str]) -> list[str] | None:
    fits = len(parts) == 2 and all(looks_numeric(p) or (p and is_missing(p)) for p in parts)
    return parts if fits else None


def is_geometry(cell: str) -> bool:
    """Return whether the cell starts like a geometry. The rest is not validated."""
    start = cell[:2000].lstrip()
    return bool(WKT.match(start) or _GEOJSON.match(start) or UNREADABLE.match(start))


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
        problem = f"{source} has WKT or GeoJSON in its cells, which only the farpoint program reads"
        raise ValueError(f"{problem}. Here, use a .geojson file, or columns of x and y.") from None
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
                reason = str(error).rpartition("Exception: ")[2].strip()
                raise sheet.fault(row, f"this is not valid WKT ({reason:.80}).") from None
    found, owners = shapely.get_coordinates(geometries, include_z=True, return_index=True)
    source.check_size(len(found), "points")
    if (infinite := np.isinf(found[:, :2]).any(axis=1)).any():
        raise sheet.fault(owners[infinite.argmax()], "a vertex is not finite.")
    empty = np.setdiff1d(np.arange(len(cells)), owners)
    indices = np.searchsorted(owners, empty)
    return np.insert(found, indices, np.nan, axis=0), np.insert(owners, indices, empty)


def _as_plain_wkt(cell: str) -> str:
    """Convert a cell to WKT that Shapely can parse. Raise ValueError if that is not possible."""
    if is_missing(cell):
        return "POINT EMPTY"
    if UNREADABLE.match(cell):
        raise ValueError("this is WKB or a list from R. Export WKT, as ST_AsText does.")
    if cell.startswith("{"):
        try:
            positions = [" ".join(map(str, [*p, 0][:3])) for p in geo_positions(json.loads(cell))]
        except (ValueError, RecursionError):
            raise ValueError(f"{cell[:30]!r} is not valid GeoJSON.") from None
        cell = f"MULTIPOINT ({','.join(positions)})" if positions else "POINT EMPTY"
    text = re.sub(r"^SRID=\d+;", "", cell.encode("ascii", "replace").decode().upper())
    if re.search("CIRCULAR|CURVE|MULTISURFACE", text):
        raise ValueError("this WKT has curves. Export it with straight segments.")
    depths = accumulate(1 if bracket[0] == "(" else -1 for bracket in _BRACKET.finditer(text))
    if text.count("(") > MAX_DEPTH and max(depths) > MAX_DEPTH:  # the parser recurses
        raise ValueError("this geometry is nested too deeply.")
    return re.sub(rf"\b({'|'.join(_AS_POLYGONS)})", lambda kind: _AS_POLYGONS[kind[0]], text)
