"""Exact farthest and closest pairs of points in the plane, and the steps that find them.

There is one function for each problem. Its default, `method="auto"`, is the fastest way to the
exact answer. Any other method runs the algorithm of that name, and takes that algorithm's options
as further keyword arguments. `steps` runs an algorithm one step at a time.

Points are an (n, 2) array, or any other form that docs/library.md lists, up to 10⁸ points. The
input is never modified. Duplicate points count as separate points at distance 0. Invalid input
raises a ValueError that says what is wrong.
"""

from collections.abc import Iterator
from typing import Any, cast

from algorithms.geometry.arrays import Floats
from algorithms.point_conversion import PointsLike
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
    """Find the two points that are farthest apart.

    Parameters
    ----------
    points : array_like, shape (n, 2)
        At least two points. docs/library.md lists the other forms that are accepted.
    method : {"auto", "calipers", "skala-majdisova", "brute-force"}, optional
        The algorithm to run. The default, "auto", is the fastest. "calipers" is the rotating
        calipers of [1]_, and "skala-majdisova" is from [2]_.
    **options
        "skala-majdisova" takes `grid`, the number of cells along each side of its grid, from 1
        to 1,000. By default, the grid grows with the number of points not yet eliminated.

    Returns
    -------
    Pair
        The indices of the two points, with `i` < `j`, and their `distance`.

    Raises
    ------
    ValueError
        If the points are not pairs of finite numbers, if there are fewer than two, or if the
        method or an option is invalid.

    References
    ----------
    .. [1] Shamos, "Computational Geometry".
    .. [2] Skala and Majdisova, "Fast Algorithm for Finding Maximum Distance with Space
       Subdivision in E²".

    Examples
    --------
    >>> diameter([(0, 0), (1, 1), (3, 4)])
    Pair(i=0, j=2, distance=5.0)
    >>> diameter([(0, 0), (1, 1), (3, 4)], method="skala-majdisova", grid=4).distance
    5.0
    """
    return cast(Pair, solve("diameter", [points], method, options))


def max_distance(
    first: PointsLike, second: PointsLike, *, method: str = "auto", **options: Any
) -> Pair:
    """Find the farthest pair that has one point in each of two sets.

    Parameters
    ----------
    first, second : array_like, shapes (n, 2) and (m, 2)
        At least one point each. docs/library.md lists the other forms that are accepted.
    method : {"auto", "toussaint-mcalear", "brute-force"}, optional
        The algorithm to run. The default, "auto", is the fastest. "toussaint-mcalear" is from [1]_.
    **options
        "toussaint-mcalear" takes `polygons`. If it is true, each set must be the vertices of a
        simple polygon, in order, and the convex hulls are found in linear time.

    Returns
    -------
    Pair
        The index `i` of a point in `first`, the index `j` of a point in `second`, and their
        `distance`.

    Raises
    ------
    ValueError
        If the points are not pairs of finite numbers, if a set is empty, or if the method or an
        option is invalid. With `polygons=True`, also if a polygon crosses or touches itself.

    References
    ----------
    .. [1] Toussaint and McAlear, "A simple O(n log n) algorithm for finding the maximum distance
       between two finite planar sets".

    Examples
    --------
    >>> max_distance([(0, 0), (0, 9)], [(3, 5), (4, 3)])
    Pair(i=1, j=1, distance=7.211102550927978)
    """
    return cast(Pair, solve("max-distance", [first, second], method, options))


def closest_pair(points: PointsLike, *, p: float = 2, method: str = "auto", **options: Any) -> Pair:
    """Find the two points that are closest together.

    Parameters
    ----------
    points : array_like, shape (n, 2)
        At least two points. docs/library.md lists the other forms that are accepted.
    p : float, optional
        Which Lp metric to use, from 1 to infinity. The default, 2, is Euclidean distance.
    method : {"auto", "divide-and-conquer", "katoh-iwano", "brute-force"}, optional
        The algorithm to run. The default, "auto", is the fastest. "divide-and-conquer" is from
        [1]_, and "katoh-iwano" is from [2]_.
    **options
        "katoh-iwano" takes `neighbours`: "tree" (the default) or "lee", which uses Voronoi cells as
        the paper does, and needs p = 2.

    Returns
    -------
    Pair
        The indices of the two points, with `i` < `j`, and their `distance`.

    Raises
    ------
    ValueError
        If the points are not pairs of finite numbers, if there are fewer than two, or if `p`, the
        method or an option is invalid.

    References
    ----------
    .. [1] Shamos and Hoey, "Closest-Point Problems".
    .. [2] Katoh and Iwano, "Finding k Best Distances of n Points in the Plane".

    Examples
    --------
    >>> closest_pair([(0, 0), (9, 9), (3, 4)])
    Pair(i=0, j=2, distance=5.0)
    >>> closest_pair([(0, 0), (9, 9), (3, 4)], p=1)
    Pair(i=0, j=2, distance=7.0)
    """
    return cast(Pair, solve("closest-pair", [points], method, {"p": p, **options}))


def k_longest(
    points: PointsLike, k: int, *, p: float = 2, method: str = "auto", **options: Any
) -> Pairs:
    """Find the k pairs of points that are farthest apart.

    Parameters
    ----------
    points : array_like, shape (n, 2)
        At least two points. docs/library.md lists the other forms that are accepted.
    k : int
        How many pairs to return, from 1 to n(n - 1)/2, and at most 10⁷.
    p : float, optional
        Which Lp metric to use, from 1 to infinity. The default, 2, is Euclidean distance.
    method : {"auto", "dickerson-shugart", "katoh-iwano", "brute-force"}, optional
        The algorithm to run. The default, "auto", is the fastest. "dickerson-shugart" is from
        [1]_ and needs p = 2. "katoh-iwano" is from [2]_.
    **options
        "dickerson-shugart" and "katoh-iwano" take `as_printed`. If it is true, the algorithm runs
        as its paper gives it, without our corrections, and may fail on some inputs.
        "katoh-iwano" takes `neighbours`: "tree" (the default) or "lee", which uses Voronoi cells as
        the paper does, and needs p = 2.

    Returns
    -------
    Pairs
        The arrays `i`, `j` and `distance`, each of length k, with the longest pair first.

    Raises
    ------
    ValueError
        If the points are not pairs of finite numbers, if there are fewer than two, or if `k`,
        `p`, the method or an option is invalid. With `as_printed=True`, also if the algorithm
        cannot find k pairs.

    References
    ----------
    .. [1] Dickerson and Shugart, "Enumerating k Longest Distances for n Points in the Plane".
    .. [2] Katoh and Iwano, "Finding k Best Distances of n Points in the Plane".

    Examples
    --------
    >>> k_longest([(0, 0), (4, 0), (4, 3)], 2)
    Pairs(i=array([0, 0]), j=array([2, 1]), distance=array([5., 4.]))
    """
    return cast(Pairs, solve("k-longest", [points], method, {"k": k, "p": p, **options}))


def k_shortest(
    points: PointsLike, k: int, *, p: float = 2, method: str = "auto", **options: Any
) -> Pairs:
    """Find the k pairs of points that are closest together.

    Parameters
    ----------
    points : array_like, shape (n, 2)
        At least two points. docs/library.md lists the other forms that are accepted.
    k : int
        How many pairs to return, from 1 to n(n - 1)/2, and at most 10⁷.
    p : float, optional
        Which Lp metric to use, from 1 to infinity. The default, 2, is Euclidean distance.
    method : {"auto", "katoh-iwano", "brute-force"}, optional
        The algorithm to run. The default, "auto", is the fastest. "katoh-iwano" is from [1]_.
    **options
        "katoh-iwano" takes `as_printed`. If it is true, the algorithm runs as its paper gives it,
        without our corrections, and may fail on some inputs.
        "katoh-iwano" takes `neighbours`: "tree" (the default) or "lee", which uses Voronoi cells as
        the paper does, and needs p = 2.

    Returns
    -------
    Pairs
        The arrays `i`, `j` and `distance`, each of length k, with the shortest pair first.

    Raises
    ------
    ValueError
        If the points are not pairs of finite numbers, if there are fewer than two, or if `k`,
        `p`, the method or an option is invalid. With `as_printed=True`, also if the algorithm
        cannot find k pairs.

    References
    ----------
    .. [1] Katoh and Iwano, "Finding k Best Distances of n Points in the Plane".

    Examples
    --------
    >>> k_shortest([(0, 0), (4, 0), (4, 3)], 3, p=1).distance
    array([3., 4., 7.])
    """
    return cast(Pairs, solve("k-shortest", [points], method, {"k": k, "p": p, **options}))


def kth_distance(
    points: PointsLike, k: int, *, p: float = 2, method: str = "auto", **options: Any
) -> Pair:
    """Find the pair of points with the k-th smallest distance.

    Parameters
    ----------
    points : array_like, shape (n, 2)
        At least two points. docs/library.md lists the other forms that are accepted.
    k : int
        The rank of the pair, from 1 for the closest pair to n(n - 1)/2 for the farthest.
    p : float, optional
        Which Lp metric to use, from 1 to infinity. The default, 2, is Euclidean distance.
    method : {"auto", "dickerson-shugart", "katoh-iwano", "brute-force"}, optional
        The algorithm to run. The default, "auto", is the fastest. It accepts any k, and uses O(n)
        memory. The other methods list the pairs in order until they reach the one wanted.
        "katoh-iwano" [2]_ and "brute-force" start from the shortest or the longest pair, whichever
        is nearer in rank. "dickerson-shugart" [1]_ always starts from the longest, and needs p = 2.
    **options
        "katoh-iwano" takes `neighbours`: "tree" (the default) or "lee", which uses Voronoi cells as
        the paper does, and needs p = 2.

    Returns
    -------
    Pair
        The indices of the two points, with `i` < `j`, and their `distance`.

    Raises
    ------
    ValueError
        If the points are not pairs of finite numbers, if there are fewer than two, or if `k`,
        `p`, the method or an option is invalid. Also if a method other than "auto" would have to
        list more than 10⁷ pairs.

    References
    ----------
    .. [1] Dickerson and Shugart, "Enumerating k Longest Distances for n Points in the Plane".
    .. [2] Katoh and Iwano, "Finding k Best Distances of n Points in the Plane".

    Examples
    --------
    >>> kth_distance([(0, 0), (4, 0), (4, 3)], 2)
    Pair(i=0, j=1, distance=4.0)
    """
    return cast(Pair, solve("kth-distance", [points], method, {"k": k, "p": p, **options}))


def diameter_sequence(points: PointsLike, *, method: str = "auto", **options: Any) -> Floats:
    """Compute the diameter of the first point, of the first two points, and so on.

    The diameter of a set is the largest distance between two of its points.

    Parameters
    ----------
    points : array_like, shape (n, 2)
        At least one point. docs/library.md lists the other forms that are accepted.
    method : {"auto", "seqd1", "seqd1-prime", "seqd2", "brute-force"}, optional
        The algorithm to run. The default, "auto", is the fastest. The three SEQD algorithms are
        from [1]_.
    **options
        Every method takes `sort`. If it is true, the points are first sorted by their distance
        from point 0. By default they are used in the order given.

        "seqd1-prime" takes `epsilon`, from 0 to 1 (default 0.5). It is a guess that the convex
        hull of m points has about m**epsilon vertices, and affects only the running time.

        "seqd2" cuts the list into subsets, and takes `hull_limit` and `size_limit`. A subset ends
        when it has that many hull vertices, or that many points. The defaults are the paper's.

    Returns
    -------
    ndarray, shape (n,)
        Element i is the diameter of the first i + 1 points, so element 0 is 0.

    Raises
    ------
    ValueError
        If the points are not pairs of finite numbers, if there are none, or if the method or an
        option is invalid.

    References
    ----------
    .. [1] Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem".

    Examples
    --------
    >>> diameter_sequence([(0, 0), (4, 0), (1, 1), (4, 3)])
    array([0., 4., 4., 5.])
    >>> diameter_sequence([(0, 0), (4, 3), (1, 0)], sort=True)
    array([0., 1., 5.])
    """
    return cast(Floats, solve("diameter-sequence", [points], method, options))


def min_sum_bipartition(points: PointsLike, *, method: str = "auto", **options: Any) -> Bipartition:
    """Split the points into two non-empty parts whose diameters have the smallest sum.

    The diameter of a part is the largest distance between two of its points.

    Parameters
    ----------
    points : array_like, shape (n, 2)
        At least two points. docs/library.md lists the other forms that are accepted.
    method : {"auto", "alsuwaiyel", "hershberger", "brute-force"}, optional
        The algorithm to run. The default, "auto", is the fastest. "alsuwaiyel" is the algorithm
        SUMD of [1]_. "hershberger" is the algorithm of [2]_, as section 4.1 of [1]_ describes it.
    **options
        "alsuwaiyel" takes `sequence`, the method of `diameter_sequence` that it uses as a
        subroutine: "seqd1", "seqd1-prime" or "seqd2" (the default).

    Returns
    -------
    Bipartition
        The indices of the points in each part, `first` and `second`, and the sum of the two
        diameters, `total`. Point 0 is in `first`.

    Raises
    ------
    ValueError
        If the points are not pairs of finite numbers, if there are fewer than two, or if the
        method or an option is invalid.

    References
    ----------
    .. [1] Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem".
    .. [2] Hershberger, "Minimizing the sum of diameters efficiently".

    Examples
    --------
    >>> min_sum_bipartition([(0, 0), (9, 0), (0, 1), (9, 2)])
    Bipartition(first=array([0, 2]), second=array([1, 3]), total=3.0)
    """
    return cast(Bipartition, solve("min-sum-bipartition", [points], method, options))


def steps(problem: str, *point_sets: PointsLike, method: str, **options: Any) -> Iterator[Snapshot]:
    """Run an algorithm one step at a time, and return an iterator over its snapshots.

    The input is validated and copied when you call this function. The algorithm itself advances
    only as you iterate.

    Parameters
    ----------
    problem : str
        The name of a function of this package, with hyphens for underscores, such as "diameter"
        or "k-longest".
    *point_sets : array_like, shape (n, 2)
        The points: two sets for "max-distance", and one set for every other problem.
    method : str
        Any method of that problem except "auto", which has no steps. The problem's function
        lists the methods and cites their papers.
    **options
        `k` and `p` if the problem takes them, and the method's own options.

    Yields
    ------
    Snapshot
        The state of the run after each step. The last snapshot has the answer as its `result`.

    Raises
    ------
    ValueError
        If the problem is unknown, if the method is "auto", if the number of point sets is wrong,
        or if the problem's own function would reject the input. The call raises these errors. A
        failure of the algorithm under `as_printed=True` is raised later, during iteration.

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
