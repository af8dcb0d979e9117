"""A classic bug: an orientation test in plain floating point, with an epsilon.

On nearly collinear points the test says "straight on" at a true corner, and the hull loses it. No
epsilon suits every scale; the remedy is an exact test, such as `plane.orientation`. To see it fail:

    farpoint --plugin examples/inexact_orientation.py     and the preset "Collinear decimals"
    farpoint check diameter examples/inexact_orientation.py:inexact_hull
"""

from itertools import combinations

from algorithms.plugin import (
    BEST,
    CANDIDATE,
    REJECTED,
    Point,
    Polygon,
    Segment,
    Step,
    hull_holds_every_point,
    method,
)

PSEUDOCODE = """
sweep | for each v, rightwards and then back
pop   |   while no left turn: drop the last
push  |   add v to the chain
hull  | the two chains are the hull
pairs | measure every pair of corners
"""


def turns_left(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) > 1e-9  # the bug


@method(
    "diameter",
    "inexact-hull",
    title="Bug: inexact orientation",
    pseudocode=PSEUDOCODE,
    invariants=[hull_holds_every_point],
)
def inexact_hull(plane):
    at, hull = plane.at, []
    order = sorted(range(len(plane)), key=at.__getitem__)
    for sweep in order, order[::-1]:
        chain = []
        shown = Polygon(chain, CANDIDATE, closed=False)
        for v in sweep:
            while len(chain) > 1 and not turns_left(at[chain[-2]], at[chain[-1]], at[v]):
                dropped = Point(chain.pop(), REJECTED)
                yield Step("pop", "No left turn at {dropped}.", dropped=dropped, chain=shown)
            chain.append(v)
            yield Step("push", "{v} joins the chain.", v=Point(v), chain=shown, dropped=None)
        hull += chain[:-1]
    yield Step("hull", "The hull has {hull.count:corner}.", hull=Polygon(hull), chain=None, v=None)

    best = max(combinations(set(hull), 2), key=lambda pair: plane.squared_distance(*pair))
    yield Step("pairs", "The longest is {best}, at {best.length}.", best=Segment(*best, BEST))
    return best
