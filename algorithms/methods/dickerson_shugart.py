"""The k longest distances, by walking the Delaunay diagram.

Dickerson and Shugart, "Enumerating k Longest Distances for n Points in the Plane". A pair that is
not antipodal is one Delaunay edge away from a longer pair (theorem 1). So a queue that starts with
the antipodal pairs, and takes in the neighbours of each pair it gives up, misses nothing.

The strict comparisons of steps 3c and 3d are exact, and tied pairs come in a fixed order. The paper
assumes distinct points. Here the diagram is built on one point from each place, a reported pair
brings its copies with it, and the pairs at distance 0 come last.
`as_printed` leaves the copies out.
"""

from collections import defaultdict
from itertools import chain, combinations, islice, product

from algorithms.checking.invariants import (
    calipers_support_the_hull,
    queue_stays_short,
    reported_pairs_are_the_longest,
)
from algorithms.geometry.antipodal import antipodal_pairs
from algorithms.geometry.arrays import Ends, Indices
from algorithms.geometry.delaunay import delaunay_edges
from algorithms.geometry.hull import Hull, convex_hull
from algorithms.geometry.plane import Plane
from algorithms.geometry.sites import find_sites
from algorithms.methods.parts.pair_queue import PairQueue
from algorithms.methods.parts.questions import which_pair_leaves
from algorithms.results import Pairs, pairs_of
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    Example,
    PairTable,
    Phase,
    Point,
    Polygon,
    Segment,
    Segments,
    Step,
    Steps,
    SupportLine,
    method,
)
from algorithms.stepping.options import AS_PRINTED
from algorithms.stepping.shapes import Change

PSEUDOCODE = """
build   | build the Delaunay diagram and hull
seed    | add every antipodal pair to Q
loop    | for i = 1 … k
report  |   report Q's longest pair (v, w)
w_edges |   for each Delaunay edge (w, x)
w_add   |     if d(v,x) < d(v,w): add (v, x)
v_edges |   for each Delaunay edge (u, v)
v_add   |     if d(u,w) < d(v,w): add (u, w)
trim    |   Q keeps only its k − i longest
answer  | return the reported pairs
"""

_QUEUE_TITLE = "Queue Q · {queue.count:pair}, room for {room}"
_SEARCH = ["x", "u", "edge", "edges", "offer", "evicted"]


@method(
    "k-longest",
    "dickerson-shugart",
    title="Dickerson–Shugart",
    cost="Expected O(n log n + k log² n)",
    pseudocode=PSEUDOCODE,
    example=Example("ellipse", 30, seed=278, options={"k": 12}),
    options=(AS_PRINTED,),
    invariants=[calipers_support_the_hull, reported_pairs_are_the_longest, queue_stays_short],
)
def dickerson_shugart(plane: Plane, k: int, as_printed: bool = False) -> Steps[Pairs]:
    sites = find_sites(plane.points)
    copies = {} if as_printed else sites.copies()
    neighbours, hull = yield from preprocess(plane, sites.firsts)
    queue = PairQueue(plane)
    yield from seed_queue(plane, hull, queue, k)

    yield Phase("Enumerate", keep=["delaunay", "hull", "queue"])
    reported: list[Ends] = []
    while queue:
        yield which_pair_leaves(plane, queue)
        (v, w), size = queue.pop_longest()
        before = len(reported)
        reported += islice(product(copies.get(v, [v]), copies.get(w, [w])), k - before)
        room = k - len(reported)
        while len(queue) > room:  # only after copies have used up several places at once
            queue.pop_shortest()
        yield Step(
            "report",
            "{pair} is the longest pair in the queue, at {pair.length}. It is number {i} of {k}"
            + (", and brings its copies with it." if len(reported) > before + 1 else "."),
            i=before + 1,
            k=k,
            room=room,
            reported=Segments(reported, BEST),
            pair=Segment(v, w, BEST, "just reported"),
            v=Point(v, BEST),
            w=Point(w, BEST),
            queue=PairTable(_QUEUE_TITLE, queue),
            latest=PairTable("Reported · {reported.count} of {k}", reported[:-4:-1]),
            **dict.fromkeys(_SEARCH),
        )
        if room:
            yield from follow_edges(plane, queue, room, size, v, w, neighbours[w], "w")
            yield from follow_edges(plane, queue, room, size, w, v, neighbours[v], "v")

    at_one_place = chain.from_iterable(combinations(group, 2) for group in copies.values())
    zeros = list(islice(at_one_place, k - len(reported)))
    reported += zeros
    if len(reported) < k:
        raise ValueError(f"As printed, the queue is empty after {len(reported)} of the {k} pairs.")
    yield Step(
        "answer",
        "The {k:longest pair} " + ("is" if k == 1 else "are") + " reported, ending with {pair} at "
        "{pair.length}." + (" Repeated points gave the last {zeros}." if zeros else ""),
        k=k,
        zeros=len(zeros),
        reported=Segments(reported, BEST),
        pair=Segment(*reported[-1], BEST, "the last of them"),
        latest=PairTable("Longest first", reported),
        **dict.fromkeys(["v", "w", "queue", *_SEARCH]),
    )
    return pairs_of(plane, reported, longest=True)


def preprocess(plane: Plane, sites: Indices) -> Steps[tuple[dict[int, list[int]], Hull]]:
    """Step 1."""
    yield Phase("Delaunay, hull")
    edges = sites[delaunay_edges(plane.points[sites])]
    yield Step(
        "build",
        "The Delaunay diagram joins each point to its neighbours, with {delaunay.count:edge}. "
        "The search will only ever move along these.",
        delaunay=Segments(edges, label="Delaunay diagram"),
    )
    hull = convex_hull(plane.points, sites)
    yield Step(
        "build",
        "The hull has {hull.count:corner}. The longest pair of all is an antipodal pair of them.",
        hull=Polygon(hull.corners),
    )
    neighbours = defaultdict(list)
    for a, b in edges.tolist():
        neighbours[a].append(b)
        neighbours[b].append(a)
    return neighbours, hull


def seed_queue(plane: Plane, hull: Hull, queue: PairQueue, k: int) -> Steps[None]:
    """Step 2."""
    yield Phase("Antipodal pairs", keep=["delaunay", "hull"])
    for (v, w), angle in antipodal_pairs(plane, hull):
        yield _offer(
            queue,
            k,
            (v, w),
            plane.squared_distance(v, w),
            "seed",
            "Parallel lines touch the hull at {offer}, so this pair is antipodal. At "
            "{offer.length} it ",
            lower=SupportLine(v, angle, label="support lines"),
            upper=SupportLine(w, angle, label="support lines"),
        )


def follow_edges(
    plane: Plane,
    queue: PairQueue,
    room: int,
    reported_size: int,
    fixed: int,
    moving: int,
    neighbours: list[int],
    end: str,
) -> Steps[None]:
    """Steps 3c and 3d: hold one end of the reported pair, and move the other to each neighbour."""
    name, other_name = ("x", "u") if end == "w" else ("u", "x")
    edges = Segments([(moving, x) for x in neighbours], CURRENT, "edges being followed")
    for x in neighbours:
        if x == fixed:
            continue
        shown: dict[str, Change] = {name: Point(x), other_name: None, "edges": edges}
        shown["edge"] = Segment(moving, x, label=edges.label)
        size = plane.squared_distance(fixed, x)
        lead = "The edge {edge} leads to {offer}. At {offer.length} it "
        if size < reported_size:
            lead += "is shorter than {pair.length}, so it "
            yield _offer(queue, room, (fixed, x), size, f"{end}_add", lead, **shown)
        else:
            yield Step(
                f"{end}_add",
                lead + "is no shorter than {pair.length}, so it is not for this pair to add.",
                evicted=None,
                offer=Segment(fixed, x, REJECTED, "turned away"),
                queue=PairTable(_QUEUE_TITLE, queue),
                **shown,
            )


def _offer(
    queue: PairQueue, room: int, pair: Ends, size: int, line: str, lead: str, **shown: Change
) -> Step:
    """The paper's Add, with the trimming of section 3.3."""
    joins, evicted = pair not in queue, None
    if not joins:
        outcome = "would join the queue, but it is there already."
    else:
        queue.add(pair, size)
        outcome = "joins the queue."
        if len(queue) > room:
            evicted, _ = queue.pop_shortest()
            joins = pair in queue
            line = line if line == "seed" else "trim"
            outcome = (
                "joins the queue, and pushes the shortest pair, {evicted}, out."
                if joins
                else "would join the queue, but that is full of pairs at least as long."
            )
    return Step(
        line,
        lead + outcome,
        offer=Segment(*pair, CANDIDATE, "joins the queue")
        if joins
        else Segment(*pair, REJECTED, "turned away"),
        evicted=Segment(*evicted, REJECTED, "pushed out") if evicted and joins else None,
        room=room,
        queue=PairTable(_QUEUE_TITLE, queue, pair if pair in queue else None),
        **shown,
    )
