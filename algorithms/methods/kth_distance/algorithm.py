"""The k-th smallest distance, as the last of a list of the longest or the shortest pairs.

Of N pairs, the k-th smallest is also the (N - k + 1)-th longest, so the list can start from
whichever end is nearer. Dickerson and Shugart's algorithm lists only the longest.
"""

from collections.abc import Callable

from algorithms.geometry.plane import Plane
from algorithms.methods.kth_distance.events import EndChosen, Picked
from algorithms.results import Pair, Pairs, pair_of
from algorithms.stepping import Algorithm

Lister = Callable[[Plane, int], Algorithm[Pairs]]


def kth_distance(
    plane: Plane, k: int, k_longest: Lister, k_shortest: Lister | None
) -> Algorithm[Pair]:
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
