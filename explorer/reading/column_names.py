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
_LABELS = ["label", "name", "title", "city", "place", "station", "site"]
_POSITION_WORD = re.compile(
    r"m|c|cm|mm|um|px|pixels?|cent(er|re|roid)|mass|pos(ition)?|loc(ation)?|coord(inate)?s?|point"
    r"|mid|utm|wgs|dd|deg(rees)?|decimal|geo|geometry|value|axis"
)
_NON_POSITION_WORD = re.compile(
    r"offset|shift|delta|err(or)?|std|sd|sigma|unc\w*|var|size|scale|res|vel\w*|speed|acc\w*"
    r"|feret|min|max|[bdv]"
)
_POWER = re.compile(r"(?i)(?:(?<=lat|lon|lng|ong)|(?<=tude))_?e([5-7])$")

# What a name can suggest, with a pattern to search for in its words, which are joined by spaces.
_MEANINGS = {
    "degrees": rf"\b({'|'.join(_LONGITUDE | _LATITUDE)})\b",
    "height": r"\b(z|zcoord|zpos|alt|altitude|ele|elev|elevation)\b",
    "id": r"#|\b([fgou]?id|index|idx|row|rowid|no|nr|num|number|objectid|unnamed|node|pk|key)\b",
    "position": r"\b(loc|geo|gps|coord|lat|lon|lng|pos|point|place|cent(er|re|roid)|xy)",
    "place on earth": "location|geo|gps|coord|lat|lng",
    "geometry": r"^(the )?(geom|geometry|wkt|wkb geometry|coords|coordinates|xy|lat ?l[ong]+)$",
    "set": "^(set|group)$",
    "object": r"^(cell|particle|track|animal|individual|object|specimen|cluster|dataset|group)"
    r"( ?(id|name|no|number|local identifier))?$",
}


class Axis(NamedTuple):
    """The coordinate that a column's name refers to. In a pair of axes, only `letter` differs."""

    letter: str  # "x" or "y"
    family: str  # a key of `_FAMILIES`
    rest: tuple[str, ...]  # the name's other words and numbers, such as ("centre",) for "centre x"

    @property
    def rank(self) -> int:
        """How sure it is: 3 for "x", 2 for "centre x", 1 for "nest x" and 0 for "x offset"."""
        words = [word for word in self.rest if not word.isdigit()]
        if any(map(_NON_POSITION_WORD.fullmatch, words)):
            return 0
        return 3 if not words else 2 if all(map(_POSITION_WORD.fullmatch, words)) else 1


def suggests(meaning: str, name: str) -> bool:
    """Return whether a column's name suggests one of the `_MEANINGS`."""
    return bool(re.search(_MEANINGS[meaning], " ".join(_words(name))))


def power_of_ten(name: str) -> int:
    """Return 7 for a name such as latitudeE7, whose numbers are degrees times 10⁷. Otherwise 0."""
    return int(found[1]) if (found := _POWER.search(name[:200])) else 0


def parse_axis(name: str) -> Axis | None:
    """Return the axis that a name refers to. None if it has neither axis or both, or is an id."""
    name = _POWER.sub("", re.sub(r"(?<=.)[(\[].*", "", name[:200]))  # drop a unit, as in "x (mm)"
    words = _words(name) + re.findall(r"\d+", name)
    found = [
        Axis(letter, family, tuple(words[:i] + words[i + 1 :]))
        for i, word in enumerate(words)
        for family, axes in _FAMILIES.items()
        for letter, names in zip("xy", axes, strict=True)
        if word in names
    ]
    is_one_axis = len({axis.letter for axis in found}) == 1
    return found[0] if is_one_axis and not suggests("id", name) else None


def parse_axes(names: Sequence[str]) -> list[Axis | None]:
    """Return the axis of each name. Here a name such as XM counts too, if there is also a YM."""
    axes = list(map(parse_axis, names))
    folded = {name.casefold(): i for i, name in enumerate(names)}
    for name, i in folded.items():
        for rest, twin in (name[1:], f"y{name[1:]}"), (name[:-1], f"{name[:-1]}y"):
            fits = name in (f"x{rest}", f"{rest}x") and name != "max" and twin != name
            if fits and twin in folded and not axes[i] and not axes[folded[twin]]:
                axes[i], axes[folded[twin]] = (Axis(letter, "xy", (rest,)) for letter in "xy")
    return axes


def axis_letters(names: Sequence[str]) -> str:
    return "".join(axis.letter if axis else "?" for axis in parse_axes(names))


def names_both_axes(names: Sequence[str]) -> bool:
    return {"x", "y"} <= set(axis_letters(names))


def first_axis(name: str) -> str | None:
    """Return the axis that comes first in a name such as "lat, lon": "x", "y" or None."""
    order = r"(?P<y>lat.*(lon|lng)|\by\W?x\b)|(lon|lng).*lat|\bx\W?y\b"
    found = re.search(order, name[:99].lower())
    return found and ("y" if found["y"] else "x")


def is_unnamed(name: str) -> bool:
    return bool(re.fullmatch(r"column \d+", name))


def label_column(names: Sequence[str]) -> int | None:
    """Return the column whose name best suggests labels. "city" is better than "station name"."""
    fits = [
        (len(words) > 1, _LABELS.index(words[-1]), i)
        for i, words in enumerate(_words(name.removeprefix("feature's ")) for name in names)
        if words and words[-1] in _LABELS
    ]
    return min(fits)[-1] if fits else None


def _words(name: str) -> list[str]:
    """Split a name into lower-case words, at punctuation, digits and camelCase boundaries."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200])
    return re.findall(r"[^\W\d_]+|#", spaced.casefold())
