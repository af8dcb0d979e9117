"""Solving a problem for each group of a file's points, such as each cell or each animal's track."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from algorithms.fast.small_sets import best_pairs
from algorithms.geometry.arrays import Floats, Indices
from algorithms.results import Bipartition, Pair, Pairs
from algorithms.sphere.distances import check_coordinates
from algorithms.sphere.small_sets import best_pairs_on_sphere
from algorithms.story_helpers.phrases import pluralise
from explorer.films.request import Request
from explorer.reading.columns import Columns
from explorer.reading.extract_scene import LoadedScene
from explorer.reading.sheet import Sheet
from explorer.scenes.scene import Scene

Groups = Mapping[str, Indices]
"""The indices of each group's points, in increasing order, by the group's name."""


class GroupAnswer(NamedTuple):
    """The answer for one group. Its indices refer to all the points, and not only the group's."""

    name: str
    points: int
    result: Any
    """None if the group has too few points."""
    note: str = ""
    """Why there is no result."""


def find_groups(sheet: Sheet, columns: Columns, loaded: LoadedScene, column: int) -> Groups:
    """Divide the points that were read from a sheet by their values in `column`.

    A group whose rows all lack a coordinate is kept, with no points.
    """
    names, group_of_row = sheet.groups(column)
    groups = group_of_row[loaded.rows]
    ends = np.cumsum(np.bincount(groups, minlength=len(names)))
    found = dict(zip(names, np.split(np.argsort(groups, kind="stable"), ends[:-1]), strict=True))
    if columns.picked:  # leave out the groups that the user has filtered away
        return {name: members for name, members in found.items() if len(members)}
    # A feature with no geometry has no row, but its number is still a group.
    if column == sheet.object_column and sheet.unit == "feature":
        found |= {str(row.line): np.empty(0, np.intp) for row in sheet.skipped}
        return dict(sorted(found.items(), key=lambda group: int(group[0] or 0)))
    return found


def answer_each(
    request: Request, groups: Groups, solve: Callable[[Request], Any], *, on_earth: bool = False
) -> Iterator[GroupAnswer]:
    """Yield the answer to the request for each group of its scene's points.

    `solve` answers the request for one group. It is not called for the groups that can be answered
    all at once.
    """
    scene = request.shown_scene()
    known = _answer_at_once(request, scene.points, list(groups.values()), on_earth)
    for number, (name, members) in enumerate(groups.items()):
        if number in known:
            yield GroupAnswer(name, len(members), known[number])
            continue
        split = None if scene.split is None else int(np.searchsorted(members, scene.split))
        part = replace(request, scene=Scene(scene.points[members], split))
        if shortage := _shortage(part):
            yield GroupAnswer(name, len(members), None, shortage)
        else:
            second = members if split is None else members[split:] - (scene.split or 0)
            yield GroupAnswer(name, len(members), _renumbered(solve(part), members, second))


def _answer_at_once(
    request: Request, points: Floats, sets: list[Indices], on_earth: bool
) -> dict[int, Pair]:
    if on_earth:
        check_coordinates(points)
    is_plain = request.method == "auto" and request.options.get("p", 2) == 2
    if not is_plain or request.problem not in ("diameter", "closest-pair"):
        return {}
    find = best_pairs_on_sphere if on_earth else best_pairs
    return find(points, sets, longest=request.problem == "diameter")


def _shortage(request: Request) -> str:
    """Return why the request has too few points, or "" if it has enough."""
    count, k = len(request.scene), request.options.get("k", 0)
    if len(request.sets) > 1:
        return "" if all(map(len, request.sets)) else "has no point in one of the two sets"
    if count < request.topic.min_points:
        return "has only one point" if count else "has no points"
    if (pairs := math.comb(count, 2)) < k:
        return f"has only {pluralise(pairs, 'pair')}"
    return ""


def _renumbered(result: Any, first: Indices, second: Indices) -> Any:
    """Convert a result's indices from places in `first` and `second` to the values there."""
    if isinstance(result, Pair):
        return Pair(int(first[result.i]), int(second[result.j]), result.distance)
    if isinstance(result, Pairs):
        return Pairs(first[result.i], second[result.j], result.distance)
    if isinstance(result, Bipartition):
        return Bipartition(first[result.first], first[result.second], result.total)
    return result
