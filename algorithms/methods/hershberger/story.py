"""The story of Hershberger's algorithm."""

from functools import partial

from algorithms.checking.invariants import located_site_is_the_farthest, p_and_q_are_diametral
from algorithms.geometry.plane import Plane
from algorithms.methods.hershberger.algorithm import hershberger
from algorithms.methods.hershberger.events import Inserted, Marked
from algorithms.methods.hershberger.marked_ranks import MarkedRanks
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    Events,
    Example,
    Key,
    Motion,
    Phase,
    Point,
    Points,
    Segment,
    Spans,
    Step,
    Story,
    Table,
    expect,
    story_of,
)
from algorithms.stepping.drafts import Volatile
from algorithms.stepping.shapes import Change
from algorithms.story_helpers.phrases import join_names, pluralise
from algorithms.story_helpers.prediction_questions import which_cell_holds
from algorithms.subroutines.splits.events import BestFound, SplitTried
from algorithms.subroutines.splits.story import SplitNarrator, tell_lists, tell_prefixes
from algorithms.subroutines.sweep import proofs
from algorithms.subroutines.sweep.events import Located
from algorithms.subroutines.sweep.narrator import SweepNarrator, replace_variables

PSEUDOCODE = """
pair    | find the longest pair p, q
lists   | sort away from p, and towards q
insert  | from each end, for each point x
locate  |   look up x in every bucket
carry   |   add x; merge equal buckets
mark    | mark the k-th point in q's list
sum     |   if marks fill 1 … k: try the split
answer  | return the split of least sum
"""


@story_of(
    hershberger,
    "min-sum-bipartition",
    "hershberger",
    title="Hershberger",
    idea="Each group fits in a disc round one end of the longest pair. So grow a group from each "
    "end, point by point, and keep track of its diameter.",
    cost="O(n log² n)",
    pseudocode=PSEUDOCODE,
    example=Example("clusters", 20, seed=376),
    invariants=[p_and_q_are_diametral, located_site_is_the_farthest],
    reasons=proofs.reasons,
)
def tell(plane: Plane, events: Events) -> Story:
    """Yield the steps that sort the points, fill the buckets from each end, and try the splits."""
    lists = yield from tell_lists(plane, events)
    yield Phase("Buckets from p")
    from_p = yield from tell_prefixes(plane, events, partial(_tell_buckets, explain=True), "p")
    yield Phase("Buckets from q")
    from_q = yield from tell_prefixes(plane, events, partial(_tell_buckets, explain=False), "q")

    yield Phase("Splits")
    splits = SplitNarrator(plane, lists, from_p, from_q)
    while isinstance(event := next(events), Marked):
        k, rank, marks = event
        shown: dict[str, Change] = {
            "rank": rank,
            "newest": Point(int(lists.from_p[k - 1])),
            "marks": Volatile(partial(_marked_spans, marks, len(plane), rank)),
        }
        lead = (
            "Point {newest} is number {k} going out from p. In q's list it marks place {rank}. "
            "The marks "
        )
        if marks.filled() == k:
            yield from splits.tell_tried(
                expect(events, SplitTried), lead + "fill 1 … {k}.", **shown
            )
        else:
            text = lead + "leave a gap after {filled}, so the lists start differently: no split."
            yield from splits.tell_skipped("mark", text, k, filled=marks.filled(), **shown)
    assert isinstance(event, BestFound)
    yield from splits.tell_answer(event.split)


def _tell_buckets(narrator: SweepNarrator, events: Events, explain: bool) -> Story:
    """Yield the steps that insert a list's points into buckets, with key steps if `explain`."""
    runs: list[range] = []
    for event in events:
        if isinstance(event, Located):
            yield from _tell_locate(narrator, event, runs)
            if explain and runs[-1].stop in (4, 6):
                yield _bucket_query_key(narrator, event, len(runs))
            continue
        assert isinstance(event, Inserted)
        runs, (run, diagram) = [run for run, _ in event.buckets], event.buckets[-1]
        _show_buckets(narrator, runs, run)
        yield Motion(beats=("p", "members", "group diagram hull"), extras=narrator.shelves)
        yield Step(
            "carry",
            "Point {p} starts a bucket of its own."
            if len(run) == 1
            else "Point {p} is added. Buckets of equal size merge, as in a binary carry, into one "
            "of {size} with a new diagram.",
            size=len(run),
            **replace_variables(
                p=Point(event.x, label="x"),
                **_bucket_variables(narrator, runs, run),
                **narrator.show_diagram(diagram),
            ),
        )
        if run.stop == len(narrator.order):
            return
        if explain and run.stop in (4, 8):
            yield Key(
                "We add the points one by one, going out from p, and keep them in buckets of 1, 2, "
                "4 … points. Each bucket has a diagram, in which one look-up finds the bucket's "
                "farthest point from anywhere. The first 4 points fill one bucket."
                if run.stop == 4
                else "Adding a point to a diagram means building it again, so we do that rarely. "
                "Buckets merge only when their sizes are equal, like a carry in binary. The eighth "
                "point turns 4 + 2 + 1 + 1 into one bucket of 8."
            )


def _tell_locate(narrator: SweepNarrator, event: Located, runs: list[range]) -> Story:
    x, site, _, improves, _, earlier, diagram = event
    yield which_cell_holds(narrator.plane, x, diagram.sites)
    _show_buckets(narrator, runs, earlier)
    yield narrator.look_up_motion(x, site)
    yield Step(
        "locate",
        "Point {p} needs its farthest earlier point. In this bucket of {size}, it is point {site}, "
        "at {found.length}. "
        + ("It is the farthest yet." if improves else "That does not beat an earlier bucket."),
        size=len(earlier),
        site=narrator.plane.name(site),
        p=Point(x, label="x"),
        cell=partial(narrator.picture(diagram).cell, site),
        found=Segment(x, site, CURRENT if improves else CANDIDATE, "farthest in the bucket"),
        **_bucket_variables(narrator, runs, earlier),
        **narrator.show_diagram(diagram),
    )


def _bucket_query_key(narrator: SweepNarrator, event: Located, buckets: int) -> Key:
    earlier = narrator.points(event.earlier)
    where = "the only bucket" if buckets == 1 else f"each of the {buckets} buckets"
    return Key(
        f"To find its farthest earlier point, {{p}} is looked up in {where}. This bucket has "
        f"{pluralise(len(earlier), 'point')}. Point {{p}} lies in the cell of {{site}}, so "
        "{site} is the farthest of them, at {found.length}.",
        partial(proofs.why_one_location_is_enough, event.diagram, event.p, event.q, earlier),
    )


def _bucket_variables(
    narrator: SweepNarrator, buckets: list[range], current: range
) -> dict[str, Change]:
    """Return two things to draw: the points of the `current` bucket, and a table of all buckets.

    A bucket is a group of consecutive points of the sequence, given as a range of their positions.
    """

    def table() -> Table:
        rows = [(len(b), join_names(narrator.plane, narrator.points(b[:9]))) for b in buckets]
        return Table("Buckets", rows, ("size", "points"), buckets.index(current), CANDIDATE)

    return {
        "group": lambda: Points(narrator.points(current), CANDIDATE, "in this bucket"),
        "members": table,
    }


def _show_buckets(narrator: SweepNarrator, buckets: list[range], current: range) -> None:
    """From now on, show boxes in place of the table of buckets, with the `current` one marked."""
    place = buckets.index(current)
    narrator.shelves = {"members": narrator.boxes("Buckets", buckets, range(place, place + 1))}


def _marked_spans(marks: MarkedRanks, n: int, newest: int) -> Spans:
    """Return a chart of the marked ranks, highlighting the filled prefix and the newest mark."""
    runs = sorted((0, run.start - 1, run.stop - 1) for run in marks.runs.values())
    marked = (0, 0, marks.filled(), BEST), (0, newest - 1, newest, CURRENT)
    return Spans("Marked places in q's list", runs, n, marked)
