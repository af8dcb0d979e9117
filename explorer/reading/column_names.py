"""Telling from a column's name what it holds."""

import re

_LONGITUDE = {"lon", "long", "lng", "longitude", "longitud", "longitudine", "decimallongitude"}
_LATITUDE = {"lat", "latitude", "latitud", "latitudine", "decimallatitude"}
_X = _LONGITUDE | {"x", "easting", "eastings", "east", "xcoord", "xcoordinate", "xpos", "coordx"}
_Y = _LATITUDE | {"y", "northing", "northings", "north", "ycoord", "ycoordinate", "ypos", "coordy"}
_ID = {"id", "index", "idx", "row", "rowid", "no", "nr", "num", "number", "fid", "objectid", "#"}
_ID |= {"unnamed", "node", "gid", "oid", "uid", "pk", "key"}
_LABELS = ["label", "name", "title", "city", "place", "station", "site"]


def _words(name: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200])
    return re.findall(r"[^\W\d_]+|#", spaced.casefold())


def axis_named(name: str) -> tuple[str, bool] | None:
    """The axis that a name speaks of, and whether it says nothing else ("x", not "x error")."""
    words = _words(re.sub(r"[(\[].*", "", name))
    axes = [axis for axis, names in (("x", _X), ("y", _Y)) if names.intersection(words)]
    return (axes[0], len(words) == 1) if len(axes) == 1 and not is_id(name) else None


def names_both_axes(names: list[str]) -> bool:
    return len({meaning[0] for name in names if (meaning := axis_named(name))}) == 2


def is_degrees(name: str) -> bool:
    return bool((_LONGITUDE | _LATITUDE).intersection(_words(name)))


def is_id(name: str) -> bool:
    return bool(_ID.intersection(_words(name)))


def is_group(name: str) -> bool:
    return _words(name) in (["set"], ["group"])


def label_column(names: list[str]) -> int | None:
    """The column whose name says most plainly that it names the points."""
    words = [_words(name) for name in names]
    fits = (
        i
        for alone in (True, False)
        for label in _LABELS
        for i, its in enumerate(words)
        if its[-1:] == [label] and (len(its) == 1) == alone
    )
    return next(fits, None)
