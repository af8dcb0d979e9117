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

Lister = Callable[..., Algorithm[Pairs]]
"""An algorithm that lists the k longest or shortest pairs, given the points, k and options."""


def kth_distance(
    plane: Plane, k: int, k_longest: Lister, k_shortest: Lister | None, **options: object
) -> Algorithm[Pair]:
    """Return the pair at the k-th smallest distance, counted from 1.

    If `k_shortest` is None, the pairs are always listed from the longest. `options` go to the
    algorithm that lists them.
    """
    from_top = plane.pair_count - k + 1
    if k_shortest and k <= from_top:
        yield EndChosen(longest=False, listed=k)
        pairs = yield from k_shortest(plane, k, **options)
    else:
        yield EndChosen(longest=True, listed=from_top)
        pairs = yield from k_longest(plane, from_top, **options)
    last = int(pairs.i[-1]), int(pairs.j[-1])
    yield Picked(last)
    return pair_of(plane, *last)
