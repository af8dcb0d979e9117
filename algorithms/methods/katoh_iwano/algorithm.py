"""The k longest or shortest distances in any Lp metric, by rounds that halve the points.

Katoh and Iwano, "Finding k Best Distances of n Points in the Plane". "Best" means longest or
shortest, whichever is wanted. In each round, each of the n remaining points lists its l = ⌈4k/n⌉
best neighbours. That makes about 4k ordered pairs, and the best 2k of them are selected and saved
in the candidate set C. If one of a point's listed pairs is not selected, its unlisted pairs are no
better, so the point is discarded. Each round discards at least half of the points.

The paper calls an ordered pair a triplet, (d(pᵢ, pⱼ), i, j). Here it is the array row (i, j).

Departures from the paper:

- As printed, the loop never ends for k = 1, and l can exceed n - 1. Here step 4 begins as soon as
  l ≥ n - 1.
- As printed, only the triplets of discarded points go into C, which can lose a pair when distances
  tie. Here every selected triplet goes into C, and repeats are removed at the end.
- The paper takes the neighbours from Lee's Voronoi diagram. So does `neighbours="lee"`, for p = 2
  (see `geometry/lee.py`). The default, "tree", searches a k-d tree, which works for every p.
- The logarithm is to base 2, and the rounds always end when only one point remains.

`as_printed` turns off the first two changes, except that l is still at most n - 1. The algorithm
then raises ValueError if a round would repeat for ever, or if fewer than k pairs are found.
"""

import math

import numpy as np

from algorithms.geometry.arrays import Indices, Mask, pair_codes
from algorithms.geometry.lee import LeeDiagram
from algorithms.geometry.neighbours import neighbours_among
from algorithms.geometry.plane import Plane
from algorithms.methods.katoh_iwano.events import (
    Collected,
    Cut,
    Discarded,
    Listed,
    Located,
    Merged,
    Refined,
    RestPaired,
    RoundBegan,
    Selected,
)
from algorithms.results import Pair, Pairs, pair_of, pairs_of
from algorithms.stepping import Algorithm


def katoh_iwano(
    plane: Plane, k: int, longest: bool, as_printed: bool = False, neighbours: str = "tree"
) -> Algorithm[Pairs]:
    """Return the k longest pairs, or the k shortest if `longest` is false, the best first."""
    # Step 0. The paper's S is `left`, and its C is `candidates`.
    left, candidates = plane.sets[0], np.empty((0, 2), np.intp)

    while len(left) > few_enough(k):
        # Step 1: each point's l best neighbours.
        l = min(math.ceil(4 * k / len(left)), len(left) - 1)
        if l == len(left) - 1 and not as_printed:
            break
        yield RoundBegan(left, l)
        if neighbours == "lee":
            lists = yield from lists_by_lee(plane, left, l, longest)
        else:
            lists = neighbours_among(plane, left, l, farthest=longest)
        yield Listed(lists)

        # Step 2a: D′, the best 2k of all their triplets. Step 2b: `chosen` marks them in each list.
        selected, chosen = select_triplets(plane, left, lists, 2 * k, longest)
        yield Cut(selected, chosen)

        # Step 3a: S′, the points that had all their triplets selected.
        stays = np.asarray(chosen.all(axis=1))

        # Step 3b: add to C, and discard the other points.
        if as_printed:
            selected = selected[np.isin(selected[:, 0], left[~stays])]
        candidates = np.concatenate([candidates, selected])
        yield Collected(candidates)
        yield Discarded(left[~stays])
        if stays.all():
            raise ValueError("As printed, no point leaves, and this round repeats for ever.")
        left = left[stays]

    return (yield from finish(plane, left, candidates, k, longest))


def lists_by_lee(plane: Plane, left: Indices, l: int, longest: bool) -> Algorithm[Indices]:
    """Return each point's l best neighbours, by refining the Voronoi cell that holds the point."""
    diagram = LeeDiagram(plane, left, l, farthest=longest)
    yield Located({point: site for point, (site,) in diagram.members.items()}, diagram.touching)
    while splits := diagram.refine():
        yield Refined(splits)
    return diagram.neighbours()


def finish(
    plane: Plane, left: Indices, candidates: Indices, k: int, longest: bool
) -> Algorithm[Pairs]:
    """Add all pairs of the remaining points to the candidates, and return the k best pairs."""
    # Step 4a: all pairs of the points left join C.
    rest = left[np.column_stack(np.triu_indices(len(left), 1))]
    plane.measure_all(rest)
    yield RestPaired(left, rest, candidates)
    candidates = without_repeats(np.concatenate([candidates, rest, rest[:, ::-1]]))

    # Step 4b: the best 2k triplets of C.
    triplets = candidates[plane.select(candidates, 2 * k, longest=longest)]
    yield Selected(len(candidates), triplets)

    # Step 5: (i, j) and (j, i) are one pair.
    best = without_repeats(np.sort(triplets, axis=1))[:k]
    if len(best) < k:
        raise ValueError(f"As printed, merging leaves only {len(best)} of the {k} pairs.")
    yield Merged(best)
    return pairs_of(plane, best, longest=longest)


def closest_pair(plane: Plane, neighbours: str = "tree") -> Algorithm[Pair]:
    """Return the closest pair, as the shortest pairs with k = 1."""
    pairs = yield from katoh_iwano(plane, 1, longest=False, neighbours=neighbours)
    return pair_of(plane, pairs.i[0], pairs.j[0])


def check_metric(plane: Plane, neighbours: str = "tree", **_: object) -> None:
    """Raise ValueError if Lee's diagram is wanted in a metric for which we cannot build it."""
    if neighbours == "lee" and plane.p != 2:
        raise ValueError(
            'neighbours="lee" needs the Euclidean metric, p = 2. '
            f'For p = {plane.p:g}, use neighbours="tree".'
        )


def few_enough(k: int) -> float:
    """Return the number of points at or below which the rounds end: k^(2/3) log^(1/3) k, or 1.

    With so few points, measuring all their pairs is cheaper than another round.
    """
    return max(1.0, float(k ** (2 / 3) * math.log2(k) ** (1 / 3)))


def select_triplets(
    plane: Plane, left: Indices, neighbours: Indices, count: int, longest: bool
) -> tuple[Indices, Mask]:
    """Select the best `count` of the pairs that the points `left` make with their neighbours.

    Return those pairs, the best first, and a mask of the entries of `neighbours` that they use.
    """
    triplets = np.column_stack([left.repeat(neighbours.shape[1]), neighbours.ravel()])
    rows = plane.select(triplets, count, longest=longest)
    chosen = np.zeros(neighbours.shape, bool)
    chosen.flat[rows] = True
    return triplets[rows], chosen


def without_repeats(pairs: Indices) -> Indices:
    """Return the rows of `pairs` in order, keeping only the first of any equal rows."""
    codes = pair_codes(pairs[:, 0], pairs[:, 1], 1 << 32)  # integers sort much faster than rows
    _, firsts = np.unique(codes, return_index=True)
    return pairs[np.sort(firsts)]
