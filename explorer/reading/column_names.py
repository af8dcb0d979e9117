"""Inferring what a column holds from its name."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_LONGITUDE = {"lon", "long", "lng", "longitude", "longitud", "longitudine", "decimallongitude"}
_LATITUDE = {"lat", "latitude", "latitud", "latitudine", "decimallatitude"}
_FAMILIES = {
    "degrees": (_LONGITUDE, _LATITUDE),
    "compass": ({"easting", "eastings", "east"}, {"northing", "northings", "north"}),
    "xy": tuple({a, f"{a}coord", f"{a}coordinate", f"{a}pos", f"coord{a}", f"{a}s"} for a in "xy"),
}
_HEIGHT = {"z", "zcoord", "zpos", "alt", "altitude", "ele", "elev", "elevation"}
_ID = {"id", "index", "idx", "row", "rowid", "no", "nr", "num", "number", "fid", "objectid", "#"}
_ID |= {"unnamed", "node", "gid", "oid", "uid", "pk", "key"}
_LABELS = ["label", "name", "title", "city", "place", "station", "site"]
_POSITION_WORD = re.compile(
    r"m|c|cm|mm|um|px|pixels?|cent(er|re|roid)|mass|pos(ition)?|loc(ation)?|coord(inate)?s?|point"
    r"|utm|wgs|dd|deg(rees)?|decimal|geo|geometry|value|axis"
)
_NON_POSITION_WORD = re.compile(
    r"offset|shift|delta|err(or)?|std|sd|sigma|unc\w*|var|size|scale|res|vel\w*|speed|acc\w*"
    r"|feret|min|max|[bdv]"
)
_POSITION_PREFIX = re.compile(r"loc|geo|gps|coord|lat|lon|lng|pos|point|place|cent(er|re|roid)|xy")


class Axis(NamedTuple):
    """The coordinate that a column's name refers to.

    Two columns form an x and y pair if their axes differ only in `letter`.
    """

    letter: str
    """Either "x" or "y"."""
    family: str
    """The style of name: "degrees" (lon, lat), "compass" (easting, northing) or "xy"."""
    rest: tuple[str, ...]
    """The other words and numbers in the name, such as ("centre",) for "centre x"."""

    @property
    def rank(self) -> int:
        """How strongly the name suggests a coordinate, from 0 to 3.

        For example, "x" has rank 3, "centre x" has 2, "nest x" has 1 and "x offset" has 0.
        """
        words = [word for word in self.rest if not word.isdigit()]
        if any(map(_NON_POSITION_WORD.fullmatch, words)):
            return 0
        return 3 if not words else 2 if all(map(_POSITION_WORD.fullmatch, words)) else 1


def _words(name: str) -> list[str]:
    """Split a name into lower-case words, at punctuation, digits and camelCase boundaries."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200])
    return re.findall(r"[^\W\d_]+|#", spaced.casefold())


def parse_axis(name: str) -> Axis | None:
    """Return the axis that a column's name refers to.

    Return None if the name mentions neither axis or both, or if it is the name of an id.
    """
    name = re.sub(r"(?<=.)[(\[].*", "", name[:200])  # drop a unit, as in "x (mm)"
    words = _words(name) + re.findall(r"\d+", name)
    found = [
        Axis(letter, family, tuple(words[:i] + words[i + 1 :]))
        for i, word in enumerate(words)
        for family, axes in _FAMILIES.items()
        for letter, names in zip("xy", axes, strict=True)
        if word in names
    ]
    return found[0] if len({axis.letter for axis in found}) == 1 and not is_id(name) else None


def parse_axes(names: Sequence[str]) -> list[Axis | None]:
    """Return the axis that each name in a header refers to, or None for a name without one.

    Unlike `parse_axis`, this also accepts an x or y that is joined to a word, provided that the
    matching name is present too: XM counts if there is also a YM.
    """
    axes = list(map(parse_axis, names))
    folded = {name.casefold(): i for i, name in enumerate(names)}
    for name, i in folded.items():
        for rest, twin in (name[1:], f"y{name[1:]}"), (name[:-1], f"{name[:-1]}y"):
            fits = name in (f"x{rest}", f"{rest}x") and name != "max" and twin != name
            if fits and twin in folded and not axes[i] and not axes[folded[twin]]:
                axes[i], axes[folded[twin]] = (Axis(letter, "xy", (rest,)) for letter in "xy")
    return axes


def names_both_axes(names: Sequence[str]) -> bool:
    """Return whether the names include one for x and one for y."""
    return len({axis.letter for axis in parse_axes(names) if axis}) == 2


def first_axis(name: str) -> str | None:
    """Return "x" or "y": the axis that comes first in a column name such as "lat, lon".

    Return None if the name does not give an order.
    """
    found = re.search(
        r"(?P<y>lat.*(lon|lng)|\by\W?x\b)|(lon|lng).*lat|\bx\W?y\b", name[:99].lower()
    )
    return found and ("y" if found["y"] else "x")


def is_degrees(name: str) -> bool:
    """Return whether the name contains a word for longitude or latitude."""
    return bool((_LONGITUDE | _LATITUDE).intersection(_words(name)))


def is_height(name: str) -> bool:
    """Return whether the name contains a word for z, altitude or elevation."""
    return bool(_HEIGHT.intersection(_words(name)))


def is_position(name: str) -> bool:
    """Return whether the name suggests a whole position, as "location" or "centroid" does."""
    return any(map(_POSITION_PREFIX.match, _words(name)))


def is_geographic(name: str) -> bool:
    """Return whether the name suggests a position on the Earth, as "location" or "gps" does."""
    return bool(re.search("location|geo|gps|coord|lat|lng", name[:99].lower()))


def is_id(name: str) -> bool:
    """Return whether the name suggests an identifier or a row number."""
    return bool(_ID.intersection(_words(name)))


def is_group(name: str) -> bool:
    """Return whether the name is just "set" or "group", in any case."""
    return _words(name) in (["set"], ["group"])


def is_unnamed(name: str) -> bool:
    """Return whether the name is a default such as "column 3", given to a column with no name."""
    return bool(re.fullmatch(r"column \d+", name))


def label_column(names: Sequence[str]) -> int | None:
    """Return the index of the column whose name best suggests labels, or None if none does.

    A name that is one word, such as "city", is preferred to a longer one such as "station name".
    """
    words = [_words(name) for name in names]
    fits = (
        i
        for alone in (True, False)
        for label in _LABELS
        for i, name_words in enumerate(words)
        if name_words[-1:] == [label] and (len(name_words) == 1) == alone
    )
    return next(fits, None)
