"""The few parts of Hypothesis that our tests use, for Pyodide, which cannot load its compiled code.

A test gets a fixed series of random cases, and a case that fails is not shrunk.
"""

import inspect
import random
from functools import wraps
from types import SimpleNamespace

CASES = 5


class Strategy:
    def __init__(self, draw):
        self.draw = draw

    def __or__(self, other):
        return Strategy(lambda rng: rng.choice([self, other]).draw(rng))


def _drawing_from(rng):
    return lambda strategy: strategy.draw(rng)


class strategies:
    def integers(low, high):
        return Strategy(lambda rng: rng.randint(low, high))

    def sampled_from(choices):
        return Strategy(lambda rng: rng.choice(choices))

    def booleans():
        return strategies.sampled_from([False, True])

    def tuples(*parts):
        return Strategy(lambda rng: tuple(part.draw(rng) for part in parts))

    def lists(item, min_size, max_size):
        size = strategies.integers(min_size, max_size)
        return Strategy(lambda rng: [item.draw(rng) for _ in range(size.draw(rng))])

    def data():
        return Strategy(lambda rng: SimpleNamespace(draw=_drawing_from(rng)))

    def composite(function):
        return lambda *a, **named: Strategy(lambda rng: function(_drawing_from(rng), *a, **named))


def given(*last, **named):
    """Fill a test's last parameters and its named ones with cases, and leave the rest to pytest."""

    def decorate(test):
        parameters = inspect.signature(test).parameters
        drawn = dict(zip(reversed(parameters), reversed(last), strict=False)) | named

        @wraps(test)
        def run(*arguments, **fixtures):
            rng = random.Random(f"{test.__name__} {fixtures}")
            for _ in range(CASES):
                test(*arguments, **fixtures, **{name: s.draw(rng) for name, s in drawn.items()})

        run.__signature__ = inspect.Signature([p for n, p in parameters.items() if n not in drawn])
        return run

    return decorate
