"""A program's standard error as moments. A line such as `hull = 0 3 5` sets a variable."""

import re
from collections import Counter
from dataclasses import replace

from algorithms.geometry.arrays import Location
from explorer.scenes.scene import printable
from explorer.user_code.debug.draw_options import INPUT, Wishes
from explorer.user_code.debug.match_points import Matcher
from explorer.user_code.debug.recording import Call, Form, Local, Moment

_LONGEST_LINE = 300
_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_ASSIGNMENT = re.compile(r"\s*([A-Za-z_][\w.]{0,40}(?:\[\w{1,9}\])?)\s*=(?!=)([^=]*)")
_PLACE = re.compile(rf"\(\s*({_NUMBER})\s*[,\s]\s*({_NUMBER})\s*\)")
_PRINTED_DIGITS = 6  # of a stream in C++, and of %g


def read_log(
    lines: list[str], name: str, matcher: Matcher, wishes: Wishes, numbering: list[int]
) -> list[Moment]:
    """`numbering` has the points in the order in which the program read them."""
    reader = _Reader(matcher, wishes, lines, tuple(numbering))
    call, moments = Call(0, name), []
    for number, line in enumerate(lines, 1):
        moments.append(moment := Moment(call, number, shortened(line)))
        if found := _ASSIGNMENT.fullmatch(line):
            local = reader.read(found[1], found[2].strip())
            moment.changed = {found[1]: local}
            moment.handled = reader.in_hand(found[1], local)
            moment.reads = reader.made_from(found[1], local)
    return moments


def shortened(line: str) -> str:
    return printable(line, _LONGEST_LINE)


class _Reader:
    def __init__(
        self, matcher: Matcher, wishes: Wishes, lines: list[str], given: tuple[int, ...]
    ) -> None:
        self._matcher, self._wishes, self._given = matcher, wishes, given
        self._variables: dict[str, Local] = {}
        self._rounded = {_rounded(place): place for place in matcher.plane.at}
        self._counts: dict[str, set[int]] = {}
        self._not_indices: set[str] = set()
        # One line cannot tell a pair from a stack of two, or an index from a small distance.
        for found in filter(None, map(_ASSIGNMENT.fullmatch, lines)):
            places, indices = _PLACE.findall(found[2]), _integers(found[2])
            self._counts.setdefault(found[1], set()).add(len(places or indices or ()))
            if not places and (indices is None or not self._fit(indices, len(matcher.plane))):
                self._not_indices.add(found[1])

    def read(self, name: str, text: str) -> Local:
        counts, words = self._counts[name], shortened(text)
        form: Form = "point" if counts == {1} else "pair" if counts == {2} else "list"
        local = Local(words, "list" if form == "list" and not text else "other")
        if places := [(float(x), float(y)) for x, y in _PLACE.findall(text)]:
            used: Counter[Location] = Counter()
            found = [self._point(place, used) for place in places]
            points = tuple(point for point in found if point is not None)
            local = Local(words, form, places=tuple(places))
            if len(points) == len(places):
                local = Local(f"{words} → {self._matcher.words(points)}", form, points)
        elif indices := _integers(text):
            local, whole = Local(words, "integers"), self._indexed_by(name)
            if whole and self._fit(indices, len(whole)):
                points = tuple(whole[index] for index in indices)
                label = f"{self._wishes.list_indexed_by(name) or INPUT}[{name}]"
                local = Local(f"{words} → {self._matcher.words(points)}", form, points)
                local = replace(local, label=label.replace(f"{INPUT}[{name}]", name), is_index=True)
        self._variables[name] = local
        return local

    def in_hand(self, name: str, local: Local) -> set[frozenset[int]]:
        """A pair, or a single point with each other single point."""
        if local.form != "point":
            return {frozenset(local.points)} if local.form == "pair" else set()
        others = (v for other, v in self._variables.items() if v.form == "point" and other != name)
        return {frozenset(local.points + other.points) for other in others}

    def made_from(self, name: str, local: Local) -> frozenset[str]:
        """The other lists that hold all of this one, from which it may have been picked."""
        points = {*local.points}
        return frozenset(
            other
            for other, whole in self._variables.items()
            if other != name and points and points < {*whole.points}
        )

    def _point(self, place: Location, used: Counter[Location]) -> int | None:
        point = self._matcher.at(place, used)
        return (
            self._matcher.at(self._rounded.get(_rounded(place)), used) if point is None else point
        )

    def _indexed_by(self, name: str) -> tuple[int, ...]:
        wished = self._wishes.list_indexed_by(name)
        if wished and wished != INPUT:
            return self._variables.get(wished, Local("")).points
        fits = wished or name not in self._not_indices
        return self._given if fits else ()

    @staticmethod
    def _fit(indices: list[int], size: int) -> bool:
        return all(0 <= index < size for index in indices)


def _integers(text: str) -> list[int] | None:
    words = re.sub(r"[,\[\]{}]", " ", text).split()
    return list(map(int, words)) if all(re.fullmatch(r"-?\d{1,18}", w) for w in words) else None


def _rounded(place: Location) -> tuple[str, ...]:
    return tuple(f"{value + 0.0:.{_PRINTED_DIGITS}g}" for value in place)
