"""The story of Dickerson and Shugart's algorithm."""

from dataclasses import replace
from functools import partial

from algorithms.checking.invariants import (
    calipers_support_the_hull,
    queue_stays_short,
    reported_pairs_are_the_longest,
)
from algorithms.geometry.arrays import Ends
from algorithms.geometry.delaunay import Delaunay
from algorithms.geometry.plane import Plane
from algorithms.methods.dickerson_shugart import proofs
from algorithms.methods.dickerson_shugart.algorithm import dickerson_shugart
from algorithms.methods.dickerson_shugart.events import (
    DeletedMax,
    DiagramBuilt,
    Finished,
    HullBuilt,
    NoShorter,
    Offered,
    QueueOpened,
    Reported,
    Seeded,
    SeedingEnded,
)
from algorithms.methods.dickerson_shugart.pair_queue import Admission, PairQueue
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    Bars,
    Events,
    Example,
    Key,
    Motion,
    PairTable,
    Phase,
    Point,
    Polygon,
    Prelude,
    Segment,
    Segments,
    Step,
    Steps,
    Story,
    SupportLine,
    expect,
    story_of,
)
from algorithms.stepping.options import AS_PRINTED
from algorithms.stepping.shapes import Change
from algorithms.story_helpers.phrases import is_key_repetition, pluralise
from algorithms.story_helpers.prediction_questions import which_pair_leaves

PSEUDOCODE = """
build   | build the Delaunay diagram and hull
seed    | queue Q ← pairs that calipers touch
loop    | for i = 1 … k
report  |   report Q's longest pair (v, w)
w_edges |   for each Delaunay edge (w, x)
w_add   |     if d(v,x) < d(v,w): add (v, x)
v_edges |   for each Delaunay edge (u, v)
v_add   |     if d(u,w) < d(v,w): add (u, w)
trim    |   Q keeps only its k − i longest
answer  | return the reported pairs
"""

_QUEUE_WORDS = "Queue Q · {}, room for {}"
_QUEUE_TITLE = _QUEUE_WORDS.format("{queue.count:pair}", "{room}")
_MAX_K_FOR_WHOLE_QUEUE = 16
_SEARCH_VARIABLES = ["x", "u", "edge", "edges", "offer", "joined", "evicted"]
_LEADS_TO = "The edge {edge} leads to {offer}. At {offer.length} it "
_SEED = Motion(
    beats=("lower upper", "offer", "queue", "evicted"),
    origins={"evicted": "queue"},
    words={"Parallel lines": "lower upper"},
)
_REPORT = Motion(beats=("pair", "v w reported"))
# One end of the reported pair slides along an edge, and takes the new pair with it.
_SLIDE = {
    end: Motion(
        beats=("edges", "x u edge offer joined", "queue", "evicted"),
        origins={"x": end, "u": end, "edge": end, "offer": "pair", "evicted": "queue"},
    )
    for end in "vw"
}


@story_of(
    dickerson_shugart,
    "k-longest",
    "dickerson-shugart",
    title="Dickerson–Shugart",
    idea="Start from the pairs that two parallel lines can touch, and find each next longest pair "
    "by "
    "moving one end of a longer pair to a neighbouring point.",
    cost="Expected O(n log n + k log² n)",
    pseudocode=PSEUDOCODE,
    example=Example("ellipse", 30, seed=278, options={"k": 12}),
    options=(AS_PRINTED,),
    invariants=[calipers_support_the_hull, reported_pairs_are_the_longest, queue_stays_short],
    reasons=proofs.reasons,
)
def tell(plane: Plane, events: Events, k: int, as_printed: bool = False) -> Story:
    """Yield the steps that build the diagram, fill the queue, and report the k longest pairs."""
    yield Phase("Delaunay, hull")
    diagram = expect(events, DiagramBuilt).diagram
    yield Step(
        "build",
        "The Delaunay diagram joins each point to its neighbours, with {delaunay.count:edge}. "
        "The search will only ever move along these.",
        delaunay=Segments(diagram.edges, label="Delaunay diagram"),
    )
    yield Key(
        "The Delaunay diagram joins neighbouring points. Two points are neighbours if some circle "
        "through both has no point inside. The search will move the ends of pairs along these "
        "{delaunay.count:edge}.",
        partial(proofs.why_edges_suffice, plane, diagram),
    )
    yield Step(
        "build",
        "The hull has {hull.count:corner}. The longest pair of all is an antipodal pair of them. A "
        "pair is antipodal if parallel lines through its ends have all the points between them.",
        hull=Polygon(expect(events, HullBuilt).hull.corners),
    )
    yield Prelude("First the Delaunay diagram joins each point to its neighbours.")

    yield Phase("Starting pairs", keep=["delaunay", "hull"])
    queue = expect(events, QueueOpened).queue
    yield from _tell_seeding(plane, events, diagram, queue, k)

    yield Phase("Report pairs", keep=["delaunay", "hull", "queue"])
    reported, zeros = yield from _tell_enumeration(plane, events, diagram, queue, k)
    yield Step(
        "answer",
        "The {k:longest pair} " + ("is" if k == 1 else "are") + " reported, ending with {pair} at "
        "{pair.length}." + (" Repeated points gave the last {zeros}." if zeros else ""),
        k=k,
        zeros=zeros,
        reported=Segments(reported, BEST),
        pair=Segment(*reported[-1], BEST, "the last of them"),
        latest=PairTable("Longest first", reported),
        **dict.fromkeys(["v", "w", "queue", *_SEARCH_VARIABLES]),
    )
    if not as_printed:
        yield Key(why=partial(proofs.why_none_is_missed, plane, diagram, reported))


def _tell_seeding(
    plane: Plane, events: Events, diagram: Delaunay, queue: PairQueue, k: int
) -> Story:
    """Yield a step for each antipodal pair that is offered to the queue."""
    seeds = 0
    while isinstance(event := next(events), Seeded):
        seeds += 1
        yield _with_queue(_SEED, queue, k, event.pair)
        yield _admission_step(
            "seed",
            "Parallel lines touch the hull at {offer}, so this pair is antipodal. At "
            "{offer.length} it ",
            queue,
            event.pair,
            event.admission,
            lower=SupportLine(event.pair[0], event.angle, label="support lines"),
            upper=SupportLine(event.pair[1], event.angle, label="support lines"),
        )
    assert isinstance(event, SeedingEnded)
    if seeds:
        yield Key(
            f"Two parallel lines turn round the hull, and touch {pluralise(seeds, 'pair')} of "
            "corners. These are the starting pairs (antipodal pairs). "
            + (
                "They go into the queue."
                if seeds == len(queue)
                else f"The queue keeps the longest {len(queue)}, because we want no more than that."
            ),
            partial(proofs.why_queued_in_time, plane, diagram, next(iter(queue))),
        )


def _tell_enumeration(
    plane: Plane, events: Events, diagram: Delaunay, queue: PairQueue, k: int
) -> Steps[Finished]:
    """Yield a step for each pair reported and each edge followed, and return the last event."""
    done = turns = tried = w = 0
    joined: list[Ends] = []
    while not isinstance(event := next(events), Finished):
        match event:
            case DeletedMax(v, w):
                if 1 <= turns <= 3 and tried:
                    yield Key(
                        "We keep one end of {pair} still, and move the other end to each of its "
                        f"neighbours. Then we swap ends. That measured {pluralise(tried, 'pair')}, "
                        f"and {len(joined)} of them joined the queue."
                    )
                turns, tried, joined = turns + 1, 0, []
                yield which_pair_leaves(plane, (v, w), queue)
            case Reported(v, w, reported):
                yield _with_queue(_REPORT, queue, k)
                yield _report_step(queue, (v, w), reported, done + 1, k)
                done = len(reported)
                if is_key_repetition(turns, first=12):
                    yield Key(
                        "The longest pair in the queue is {pair}, at {pair.length}. Every longer "
                        "pair has been reported already, so this pair is number {i} of {k}.",
                        partial(proofs.why_queued_in_time, plane, diagram, (v, w)),
                    )
            case Offered(fixed, moving, x, admission):
                tried += 1
                if admission.new and (fixed, x) in queue:
                    joined.append((fixed, x))
                yield _with_queue(_SLIDE["w" if moving == w else "v"], queue, k, (fixed, x))
                yield _admission_step(
                    "trim" if admission.evicted else "w_add" if moving == w else "v_add",
                    _LEADS_TO + "is shorter than {pair.length}, so it ",
                    queue,
                    (fixed, x),
                    admission,
                    joined=Segments(joined, CANDIDATE, "joins the queue") if joined else None,
                    **_edge_variables(diagram, moving, x, from_w=moving == w),
                )
            case NoShorter(fixed, moving, x):
                tried += 1
                yield _with_queue(_SLIDE["w" if moving == w else "v"], queue, k)
                yield Step(
                    "w_add" if moving == w else "v_add",
                    _LEADS_TO
                    + "is no shorter than {pair.length}, so it is not for this pair to add.",
                    evicted=None,
                    offer=Segment(fixed, x, REJECTED, "turned away"),
                    queue=PairTable(_QUEUE_TITLE, queue),
                    **_edge_variables(diagram, moving, x, from_w=moving == w),
                )
    return event


def _with_queue(motion: Motion, queue: PairQueue, k: int, offer: Ends | None = None) -> Motion:
    """Return `motion` with a bar for every pair in the queue, if k is small. `offer` is marked.

    A snapshot's table has only the first few pairs, so it cannot show the shortest being dropped.
    """
    if k > _MAX_K_FOR_WHOLE_QUEUE:
        return motion
    title, pairs = _QUEUE_WORDS.format(pluralise(len(queue), "pair"), queue.room), list(queue)
    marked = [place for place, (i, j) in enumerate(pairs) if offer in ((i, j), (j, i))]
    return replace(motion, extras={"queue": partial(Bars, title, pairs, marked)})


def _report_step(queue: PairQueue, pair: Ends, reported: list[Ends], i: int, k: int) -> Step:
    return Step(
        "report",
        "{pair} is the longest pair in the queue, at {pair.length}. It is number {i} of {k}"
        + (", and brings its copies with it." if len(reported) > i else "."),
        i=i,
        k=k,
        room=k - len(reported),
        reported=Segments(reported, BEST),
        pair=Segment(*pair, BEST, "just reported"),
        v=Point(pair[0], BEST),
        w=Point(pair[1], BEST),
        queue=PairTable(_QUEUE_TITLE, queue),
        latest=PairTable("Reported · {reported.count} of {k}", reported, pair, BEST),
        **dict.fromkeys(_SEARCH_VARIABLES),
    )


def _edge_variables(diagram: Delaunay, moving: int, x: int, *, from_w: bool) -> dict[str, Change]:
    """Return the variables that show the end `moving` going along an edge to its neighbour x."""
    label = "edges being followed"
    return {
        "x": Point(x) if from_w else None,
        "u": None if from_w else Point(x),
        "edges": lambda: Segments(
            [(moving, y) for y in diagram.neighbours[moving]], CURRENT, label
        ),
        "edge": Segment(moving, x, label=label),
    }


def _admission_step(
    line: str, lead: str, queue: PairQueue, pair: Ends, admission: Admission, /, **shown: Change
) -> Step:
    """Return the step for a pair offered to the queue. Its text is `lead`, then the outcome."""
    joins, evicted = admission.new and pair in queue, admission.evicted
    if not admission.new:
        outcome = "would join the queue, but it is there already."
    elif not joins:
        outcome = "would join the queue, but that is full of pairs at least as long."
    elif evicted:
        outcome = "joins the queue, and pushes the shortest pair, {evicted}, out."
    else:
        outcome = "joins the queue."
    look = (CANDIDATE, "joins the queue") if joins else (REJECTED, "turned away")
    return Step(
        line,
        lead + outcome,
        offer=Segment(*pair, *look),
        evicted=Segment(*evicted, REJECTED, "pushed out") if evicted and joins else None,
        room=queue.room,
        queue=PairTable(_QUEUE_TITLE, queue, pair if pair in queue else None),
        **shown,
    )
