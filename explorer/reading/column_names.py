"""Telling from a column's name what it holds."""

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
    """What a name says. Two columns belong together if they differ in the letter alone."""

    letter: str
    family: str
    rest: tuple[str, ...]

    @property
    def rank(self) -> int:
        """3 for x, 2 for centre x, 1 for nest x and 0 for x offset."""
        words = [word for word in self.rest if not word.isdigit()]
        if any(map(_NON_POSITION_WORD.fullmatch, words)):
            return 0
        return 3 if not words else 2 if all(map(_POSITION_WORD.fullmatch, words)) else 1


def _words(name: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200])
    return re.findall(r"[^\W\d_]+|#", spaced.casefold())


def parse_axis(name: str) -> Axis | None:
    name = re.sub(r"(?<=.)[(\[].*", "", name[:200])  # a unit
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
    """A letter that is joined to a word counts if its twin is there: XM beside YM."""
    axes = list(map(parse_axis, names))
    folded = {name.casefold(): i for i, name in enumerate(names)}
    for name, i in folded.items():
        for rest, twin in (name[1:], f"y{name[1:]}"), (name[:-1], f"{name[:-1]}y"):
            fits = name in (f"x{rest}", f"{rest}x") and name != "max" and twin != name
            if fits and twin in folded and not axes[i] and not axes[folded[twin]]:
                axes[i], axes[folded[twin]] = (Axis(letter, "xy", (rest,)) for letter in "xy")
    return axes


def names_both_axes(names: Sequence[str]) -> bool:
    return len({axis.letter for axis in parse_axes(names) if axis}) == 2


def first_axis(name: str) -> str | None:
    """The axis that comes first in a column such as "lat, lon", if the name tells."""
    found = re.search(
        r"(?P<y>lat.*(lon|lng)|\by\W?x\b)|(lon|lng).*lat|\bx\W?y\b", name[:99].lower()
    )
    return found and ("y" if found["y"] else "x")


def is_degrees(name: str) -> bool:
    return bool((_LONGITUDE | _LATITUDE).intersection(_words(name)))


def is_height(name: str) -> bool:
    return bool(_HEIGHT.intersection(_words(name)))


def is_position(name: str) -> bool:
    return any(map(_POSITION_PREFIX.match, _words(name)))


def is_geographic(name: str) -> bool:
    return bool(re.search("location|geo|gps|coord|lat|lng", name[:99].lower()))


def is_id(name: str) -> bool:
    return bool(_ID.intersection(_words(name)))


def is_group(name: str) -> bool:
    return _words(name) in (["set"], ["group"])


def is_unnamed(name: str) -> bool:
    return bool(re.fullmatch(r"column \d+", name))


def label_column(names: Sequence[str]) -> int | None:
    """The column whose name says most plainly that it names the points."""
    words = [_words(name) for name in names]
    fits = (
        i
        for alone in (True, False)
        for label in _LABELS
        for i, name_words in enumerate(words)
        if name_words[-1:] == [label] and (len(name_words) == 1) == alone
    )
    return next(fits, None)
