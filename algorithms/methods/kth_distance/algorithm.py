"""The k-th smallest distance, found as the last of a list of the longest or shortest pairs.

Of N pairs, the k-th smallest is also the (N - k + 1)-th longest. So we can list the k shortest
pairs or the N - k + 1 longest, and we choose the shorter list. Dickerson and Shugart's algorithm
can list only the longest pairs.
"""

from collections.abc import Callable

from algorithms.geometry.plane import Plane
from algorithms.methods.kth_distance.events import EndChosen, Picked
from algorithms.results import Pair, Pairs, pair_of
from algorithms.stepping import Algorithm

Lister = Callable[[Plane, int], Algorithm[Pairs]]
"""An algorithm that takes the points and a number k, and lists the k longest or shortest pairs."""


def kth_distance(
    plane: Plane, k: int, k_longest: Lister, k_shortest: Lister | None
) -> Algorithm[Pair]:
    """Return the pair at the k-th smallest distance, counted from 1.

    If `k_shortest` is None, the pairs are always listed from the longest.
    """
    from_top = plane.pair_count - k + 1
    if k_shortest and k <= from_top:
        yield EndChosen(longest=False, listed=k)
        pairs = yield from k_shortest(plane, k)
    else:
        yield EndChosen(longest=True, listed=from_top)
        pairs = yield from k_longest(plane, from_top)
    last = int(pairs.i[-1]), int(pairs.j[-1])
    yield Picked(last)
    return pair_of(plane, *last)
