"""Exact farthest and closest pairs of points in the plane, and the steps that find them.

Points are an (n, 2) array, or pairs in any form that docs/library.md lists, and are never changed.
Equal points are separate points at distance 0. Bad input raises a ValueError that names the cause.

`method="auto"` takes the fastest exact route. A named method really runs that algorithm, and takes
its own settings as further keyword arguments.
"""

from collections.abc import Iterator
from typing import Any, cast

from algorithms.geometry.arrays import Floats
from algorithms.point_forms import PointsLike
from algorithms.problems import prepare, solve
from algorithms.results import Bipartition, Pair, Pairs
from algorithms.stepping.snapshot import Snapshot

__all__ = [
    "Bipartition",
    "Pair",
    "Pairs",
    "Snapshot",
    "closest_pair",
    "diameter",
    "diameter_sequence",
    "k_longest",
    "k_shortest",
    "kth_distance",
    "max_distance",
    "min_sum_bipartition",
    "steps",
]


def diameter(points: PointsLike, *, method: str = "auto", **options: Any) -> Pair:
    """The two points that are farthest apart.

    Parameters
    ----------
    points : (n, 2) array_like, n ≥ 2
    method : {"auto", "calipers", "skala-majdisova", "brute-force"}

    Examples
    --------
    >>> diameter([(0, 0), (1, 1), (3, 4)])
    Pair(i=0, j=2, distance=5.0)
    """
    return cast(Pair, solve("diameter", [points], method, options))


def max_distance(
    first: PointsLike, second: PointsLike, *, method: str = "auto", **options: Any
) -> Pair:
    """The farthest pair with one point in each set: `i` indexes `first`, and `j` `second`.

    Parameters
    ----------
    first, second : (n, 2) array_like, n ≥ 1
    method : {"auto", "toussaint-mcalear", "brute-force"}
        With `polygons=True`, Toussaint–McAlear takes each set as a simple polygon.

    Examples
    --------
    >>> max_distance([(0, 0), (0, 9)], [(3, 5), (4, 3)])
    Pair(i=1, j=1, distance=7.211102550927978)
    """
    return cast(Pair, solve("max-distance", [first, second], method, options))


def closest_pair(points: PointsLike, *, p: float = 2, method: str = "auto", **options: Any) -> Pair:
    """The two points that are closest together.

    Parameters
    ----------
    points : (n, 2) array_like, n ≥ 2
    p : float, from 1 to infinity
        The Lp metric.
    method : {"auto", "divide-and-conquer", "katoh-iwano", "brute-force"}

    Examples
    --------
    >>> closest_pair([(0, 0), (9, 9), (3, 4)])
    Pair(i=0, j=2, distance=5.0)
    """
    return cast(Pair, solve("closest-pair", [points], method, {"p": p, **options}))


def k_longest(
    points: PointsLike, k: int, *, p: float = 2, method: str = "auto", **options: Any
) -> Pairs:
    """The k pairs that are farthest apart, longest first.

    Parameters
    ----------
    points : (n, 2) array_like
    k : int, from 1 to n(n - 1)/2
    p : float, from 1 to infinity
        The Lp metric.
    method : {"auto", "dickerson-shugart", "katoh-iwano", "brute-force"}
        Dickerson–Shugart needs p = 2.

    Examples
    --------
    >>> k_longest([(0, 0), (4, 0), (4, 3)], 2).distance
    array([5., 4.])
    """
    return cast(Pairs, solve("k-longest", [points], method, {"k": k, "p": p, **options}))


def k_shortest(
    points: PointsLike, k: int, *, p: float = 2, method: str = "auto", **options: Any
) -> Pairs:
    """The k pairs that are closest together, shortest first.

    Parameters
    ----------
    points, k, p
        As for `k_longest`.
    method : {"auto", "katoh-iwano", "brute-force"}

    Examples
    --------
    >>> k_shortest([(0, 0), (4, 0), (4, 3)], 3, p=1).distance
    array([3., 4., 7.])
    """
    return cast(Pairs, solve("k-shortest", [points], method, {"k": k, "p": p, **options}))


def kth_distance(
    points: PointsLike, k: int, *, p: float = 2, method: str = "auto", **options: Any
) -> Pair:
    """The pair at the k-th smallest distance, counted from 1.

    Parameters
    ----------
    points, k, p
        As for `k_longest`.
    method : {"auto", "dickerson-shugart", "katoh-iwano", "brute-force"}
        "auto" takes any k in O(n) memory. The others list up to 10⁷ pairs from the nearer end;
        Dickerson–Shugart, always from the longest.

    Examples
    --------
    >>> kth_distance([(0, 0), (4, 0), (4, 3)], 2)
    Pair(i=0, j=1, distance=4.0)
    """
    return cast(Pair, solve("kth-distance", [points], method, {"k": k, "p": p, **options}))


def diameter_sequence(points: PointsLike, *, method: str = "auto", **options: Any) -> Floats:
    """The diameter of the first point, of the first two, and so on, in the order given.

    Parameters
    ----------
    points : (n, 2) array_like, n ≥ 1
        With `sort=True` they are first put in order of distance from the first one.
    method : {"auto", "seqd1", "seqd1-prime", "seqd2", "brute-force"}

    Examples
    --------
    >>> diameter_sequence([(0, 0), (4, 0), (1, 1), (4, 3)])
    array([0., 4., 4., 5.])
    """
    return cast(Floats, solve("diameter-sequence", [points], method, options))


def min_sum_bipartition(points: PointsLike, *, method: str = "auto", **options: Any) -> Bipartition:
    """The split into two parts whose diameters have the least sum.

    Parameters
    ----------
    points : (n, 2) array_like, n ≥ 2
    method : {"auto", "alsuwaiyel", "hershberger", "brute-force"}
        Alsuwaiyel's takes `sequence`: "seqd1", "seqd1-prime" or "seqd2".

    Examples
    --------
    >>> min_sum_bipartition([(0, 0), (9, 0), (0, 1), (9, 2)])
    Bipartition(first=array([0, 2]), second=array([1, 3]), total=3.0)
    """
    return cast(Bipartition, solve("min-sum-bipartition", [points], method, options))


def steps(problem: str, *point_sets: PointsLike, method: str, **options: Any) -> Iterator[Snapshot]:
    """The snapshots of one run, made as they are asked for. The input is checked at once.

    Parameters
    ----------
    problem : str
        The name of one of the functions above, with hyphens.
    *point_sets : (n, 2) array_like
    method : str
        Any of that problem's methods but "auto", which has no steps.
    **options
        `k` and `p` where they apply, and the method's own settings.

    Examples
    --------
    >>> *_, last = steps("diameter", [(0, 0), (1, 1), (3, 4)], method="calipers")
    >>> last.text
    'The calipers have made half a turn and met every antipodal pair. The diameter is 0–2, at 5.'
    >>> last.result
    Pair(i=0, j=2, distance=5.0)
    """
    run = prepare(problem, point_sets, method, options)
    run.plane.detach()
    return run.snapshots()
