"""Testing whether a polygon is simple, by Shamos and Hoey's sweep.

A polygon is simple if its edges meet only where one ends and the next begins. A vertical line
sweeps from left to right, and keeps the edges that it cuts in order of height. The first two edges
that cross must be neighbours in that order beforehand, so only neighbours are tested.
"""

from bisect import bisect_left, bisect_right
from itertools import pairwise

from algorithms.geometry.arrays import Ends, Location
from algorithms.geometry.predicates import orientation


def without_consecutive_duplicates(at: list[Location], outline: list[int]) -> list[int]:
    """Return a polygon's vertex indices without consecutive duplicates.

    `at` holds the coordinates of each index. A last vertex that repeats the first is dropped too.
    """
    kept = [b for a, b in pairwise(outline) if at[a] != at[b]]
    return outline[:1] + (kept[:-1] if kept and at[kept[-1]] == at[outline[0]] else kept)


def find_crossing(at: list[Location], outline: list[int]) -> tuple[Ends, Ends] | None:
    """Return two edges of a polygon that cross, touch or overlap, or None if it is simple.

    `outline` lists the vertices as indices into `at`. If all are collinear, the result is None.
    """
    outline = without_consecutive_duplicates(at, outline)
    if all(orientation(at[outline[0]], at[outline[1]], at[v]) == 0 for v in outline[2:]):
        return None
    following = dict(zip(outline, outline[1:] + outline[:1], strict=True))
    preceding = {b: a for a, b in following.items()}
    events = sorted(outline, key=at.__getitem__)
    for v, w in pairwise(events):
        if at[v] == at[w]:
            return (v, following[v]), (w, following[w])

    def side(edge: Ends, v: int) -> int:
        return orientation(at[edge[0]], at[edge[1]], at[v])

    def cross(one: Ends, other: Ends) -> bool:
        return all(side(e, f[0]) * side(e, f[1]) < 0 for e, f in [(one, other), (other, one)])

    cut: list[Ends] = []  # the edges that the sweep line cuts, from the lowest up
    for v in events:
        low = bisect_left(cut, 0, key=lambda edge: -side(edge, v))
        high = bisect_right(cut, 0, lo=low, key=lambda edge: -side(edge, v))
        if passing := [edge for edge in cut[low:high] if edge[1] != v]:
            return passing[0], (v, following[v])
        starting = [(v, w) for w in (preceding[v], following[v]) if at[w] > at[v]]
        if len(starting) == 2:
            if (turn := side(starting[0], starting[1][1])) == 0:
                return starting[0], starting[1]
            starting = starting[::turn]
        cut[low:high] = starting
        for above in low, low + len(starting):
            if 0 < above < len(cut) and cross(cut[above - 1], cut[above]):
                return cut[above - 1], cut[above]
    return None
