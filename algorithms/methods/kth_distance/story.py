"""The story of the k-th smallest distance, which wraps that of the method that lists the pairs."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from algorithms.geometry.plane import Plane
from algorithms.methods.brute_force import story as _brute_force  # noqa: F401 (to register)
from algorithms.methods.dickerson_shugart import story as _dickerson_shugart  # noqa: F401
from algorithms.methods.katoh_iwano import story as _katoh_iwano  # noqa: F401
from algorithms.methods.kth_distance.algorithm import kth_distance
from algorithms.methods.kth_distance.events import EndChosen, Picked
from algorithms.stepping import BEST, Events, Example, Key, Phase, Segment, Step, Story, expect
from algorithms.stepping.options import AS_PRINTED
from algorithms.stepping.proof import WhyNot
from algorithms.stepping.registry import METHODS, Method


def tell(plane: Plane, events: Events, k: int, name: str, **options: object) -> Story:
    """Yield the steps of the listing method called `name`, with one step before and one after."""
    longest, count = expect(events, EndChosen)
    yield Phase("Count")
    yield Step(
        "count",
        "Of {total:pair}, number {k} from the shortest is the last of the {count} "
        + ("longest." if longest else "shortest."),
        total=plane.pair_count,
        k=k,
        count=count,
    )
    yield Key()
    tell_list = _listing_method(name, longest).story
    assert tell_list
    why = None
    for told in tell_list(plane, events, k=count, **options):
        why = told.why if isinstance(told, Key) else why
        yield told
    yield Phase("Answer")
    yield Step(
        "pick",
        "The list ends with {pair}, so distance number {k} from the shortest is {pair.length}.",
        k=k,
        pair=Segment(*expect(events, Picked).pair, BEST, "the k-th smallest"),
    )
    yield Key(why=why)


def reasons(plane: Plane, events: Sequence[object], name: str) -> WhyNot:
    """Return the listing method's function that explains why a given pair was not measured."""
    of_list = _listing_method(name, expect(iter(events), EndChosen).longest).reasons
    return of_list(plane, events) if of_list else lambda a, b: None


def _listing_method(name: str, longest: bool) -> Method:
    return METHODS["k-longest" if longest else "k-shortest"][name]


def _register(name: str, example: Example) -> None:
    """Register a method for the k-th smallest distance, built on the listing method `name`."""
    longest, shortest = METHODS["k-longest"][name], METHODS["k-shortest"].get(name)
    METHODS.setdefault("kth-distance", {})[name] = replace(
        longest,
        problem="kth-distance",
        generator=partial(
            kth_distance,
            k_longest=longest.generator,
            k_shortest=shortest.generator if shortest else None,
        ),
        story=partial(tell, name=name),
        reasons=partial(reasons, name=name),
        pseudocode={
            "count": "count k from the nearer end" if shortest else "count k from the longest",
            **longest.pseudocode,
            "pick": "the last pair is the answer",
        },
        options=tuple(option for option in longest.options if option != AS_PRINTED),
        example=example,
        pairs_listed=None if shortest else lambda k, pairs: pairs - k + 1,
    )


_register("katoh-iwano", METHODS["k-shortest"]["katoh-iwano"].example)
_register("dickerson-shugart", Example("ellipse", 30, seed=278, options={"k": 426}))
_register("brute-force", METHODS["k-shortest"]["brute-force"].example)
