"""Conversion of a story's hints about motion to their form in the film."""

from algorithms.stepping.motion import FrozenMotion
from explorer.films.film import Hints
from explorer.films.pools import Pools

_MAX_POINTS = 60  # with more, only key steps have passing shapes, or the film would be much larger


def make_hints(motion: FrozenMotion, pools: Pools, *, is_key: bool) -> Hints:
    """Return a step's hints, and add the shapes that pass by in it to the film's items."""
    hints = motion.hints
    passing = motion.passing if is_key or len(pools.projection.plane) <= _MAX_POINTS else {}
    return {
        "beats": [beat.split() for beat in hints.beats],
        "origins": dict(hints.origins),
        "closing": list(hints.closing),
        "against": hints.against,
        "passing": {name: pools.add_shape(name, shape) for name, shape in passing.items()},
    }
