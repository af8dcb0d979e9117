"""A classic bug: calipers that advance while the distance grows.

Seen from one corner, the distance along a convex hull can dip and rise again, so the far caliper
can stop short. The remedy is to compare the directions of edges. To see it fail:

    farpoint --plugin examples/greedy_calipers.py     and the preset "Distance dips and rises"
    farpoint check diameter examples/greedy_calipers.py:greedy_calipers
"""

from algorithms.plugin import (
    BEST,
    CANDIDATE,
    Phase,
    Polygon,
    Segment,
    Step,
    hull_holds_every_point,
    method,
)

PSEUDOCODE = """
hull    | find the convex hull
corner  | for each corner p in turn
advance |   move q on while d(p, q) grows
keep    |   keep p–q if it is the longest
"""


def q_is_farthest_from_p(step, truth):
    """The far caliper stops at the farthest corner."""
    if step.line == "keep":
        pair = step.variables["pair"]
        right = max(range(len(truth.plane)), key=lambda i: truth.size(pair.start, i))
        if truth.size(pair.start, right) > truth.size(pair.start, pair.end):
            return f"From {pair.start}, corner {right} is farther than {pair.end}."
    return None


@method(
    "diameter",
    "greedy-calipers",
    title="Bug: greedy calipers",
    pseudocode=PSEUDOCODE,
    invariants=[hull_holds_every_point, q_is_farthest_from_p],
)
def greedy_calipers(plane):
    yield Phase("Hull")
    order = sorted(range(len(plane)), key=plane.at.__getitem__)
    hull = half_hull(plane, order) + half_hull(plane, order[::-1])
    yield Step("hull", "The hull has {hull.count:corner}.", hull=Polygon(hull))

    yield Phase("Calipers", keep=["hull"])
    size, best, far = plane.squared_distance, (hull[0], hull[1]), 1
    for p in hull:
        while size(p, hull[(far + 1) % len(hull)]) > size(p, hull[far]):  # the bug
            far = (far + 1) % len(hull)
            yield Step(
                "advance", "It grows to {pair.length}.", pair=Segment(p, hull[far], CANDIDATE)
            )
        if size(p, hull[far]) > size(*best):
            best = p, hull[far]
        yield Step(
            "keep",
            "The next corner is no farther, so {pair} stands. The best is {best.length}.",
            pair=Segment(p, hull[far], CANDIDATE),
            best=Segment(*best, BEST),
        )
    return best


def half_hull(plane, order):
    chain = []
    for point in order:
        while len(chain) > 1 and plane.orientation(chain[-2], chain[-1], point) <= 0:
            chain.pop()
        chain.append(point)
    return chain[:-1]
