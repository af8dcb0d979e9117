"""The k-th smallest distance, as the last of a list of the longest or the shortest pairs.

Of N pairs, the k-th smallest is also the (N - k + 1)-th longest, so the list can start from
whichever end is nearer. Dickerson and Shugart's algorithm lists only the longest.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.methods import brute_force, dickerson_shugart, katoh_iwano  # noqa: F401
from algorithms.results import Pair, pair_of
from algorithms.stepping import BEST, Example, Phase, Segment, Step, Steps
from algorithms.stepping.registry import METHODS

_Lister = Callable[[Plane, int], Any]


def kth_distance(
    plane: Plane, k: int, *, longest: _Lister, shortest: _Lister | None
) -> Steps[Pair]:
    from_top = plane.pair_count - k + 1
    lister, count, end = (longest, from_top, "longest")
    if shortest and k <= from_top:
        lister, count, end = shortest, k, "shortest"
    yield Phase("Count")
    yield Step(
        "count",
        f"Of {{total:pair}}, number {{k}} from the shortest is the last of the {{count}} {end}.",
        total=plane.pair_count,
        k=k,
        count=count,
    )
    pairs = yield from lister(plane, count)
    i, j = int(pairs.i[-1]), int(pairs.j[-1])
    yield Phase("Answer")
    yield Step(
        "pick",
        "The list ends with {pair}, so distance number {k} from the shortest is {pair.length}.",
        k=k,
        pair=Segment(i, j, BEST, "the k-th smallest"),
    )
    return pair_of(plane, i, j)


def _register(name: str, example: Example) -> None:
    longest, shortest = METHODS["k-longest"][name], METHODS["k-shortest"].get(name)
    METHODS.setdefault("kth-distance", {})[name] = replace(
        longest,
        problem="kth-distance",
        generator=partial(
            kth_distance,
            longest=longest.generator,
            shortest=shortest.generator if shortest else None,
        ),
        pseudocode={
            "count": "count k from the nearer end" if shortest else "count k from the longest",
            **longest.pseudocode,
            "pick": "the last pair is the answer",
        },
        options=(),
        example=example,
        pairs_listed=None if shortest else lambda k, pairs: pairs - k + 1,
    )


_register("katoh-iwano", METHODS["k-shortest"]["katoh-iwano"].example)
_register("dickerson-shugart", Example("ellipse", 30, seed=278, options={"k": 426}))
_register("brute-force", METHODS["k-shortest"]["brute-force"].example)
