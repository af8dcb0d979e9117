"""The story of SUMD."""

from functools import partial

from algorithms.checking.invariants import located_site_is_the_farthest, p_and_q_are_diametral
from algorithms.geometry.plane import Plane
from algorithms.methods.seqd1 import story as seqd1
from algorithms.methods.seqd1_prime import story as seqd1_prime
from algorithms.methods.seqd2 import story as seqd2
from algorithms.methods.sumd.algorithm import SEQUENCES, sumd
from algorithms.methods.sumd.events import Advanced, Ranked
from algorithms.stepping import (
    CANDIDATE,
    Events,
    Example,
    Option,
    Phase,
    Point,
    Story,
    Table,
    as_one_line,
    expect,
    story_of,
)
from algorithms.stepping.shapes import Change
from algorithms.subroutines.splits.events import BestFound, Lists, SplitTried
from algorithms.subroutines.splits.story import SplitNarrator, tell_lists, tell_prefixes
from algorithms.subroutines.sweep.narrator import SweepNarrator, TellSweep
from algorithms.subroutines.sweep.proofs import reasons

PSEUDOCODE = """
pair    | find the longest pair p, q
lists   | sort away from p, and towards q
from_p  | find each diameter, going out from p
from_q  | find each diameter, going out from q
rank    | for each k: do the first k match?
sum     |   if so, add the two diameters
answer  | return the split of least sum
"""

_STORIES: dict[str, TellSweep] = {
    "seqd1": seqd1.tell_sweep,
    "seqd1-prime": seqd1_prime.tell_sweep,
    "seqd2": seqd2.tell_sweep,
}


@story_of(
    sumd,
    "min-sum-bipartition",
    "alsuwaiyel",
    title="Alsuwaiyel (SUMD)",
    idea="The two points farthest apart go into different groups. Each group then fits in a disc "
    "round one of them, so we only have to choose the size of one disc.",
    cost="Two sequences of diameters",
    pseudocode=PSEUDOCODE,
    options=(Option("sequence", "Diameters by", str, default="seqd2", choices=tuple(SEQUENCES)),),
    example=Example("clusters", 20, seed=376),
    invariants=[p_and_q_are_diametral, located_site_is_the_farthest],
    reasons=reasons,
)
def tell(plane: Plane, events: Events, sequence: str) -> Story:
    """Yield the steps that sort the points, find the prefix diameters, and try the splits."""

    def on_line(line: str, narrator: SweepNarrator, events: Events) -> Story:
        return as_one_line(_STORIES[sequence](narrator, events), line)

    lists = yield from tell_lists(plane, events)
    yield Phase("Diameters from p")
    from_p = yield from tell_prefixes(plane, events, partial(on_line, "from_p"), "p")
    yield Phase("Diameters from q")
    from_q = yield from tell_prefixes(plane, events, partial(on_line, "from_q"), "q")

    yield Phase("Splits")
    splits = SplitNarrator(plane, lists, from_p, from_q)
    ranks = expect(events, Ranked).ranks
    while isinstance(event := next(events), Advanced):
        k, highest = event
        shown: dict[str, Change] = {
            "highest": highest,
            "newest": Point(int(lists.to_q[k - 1]), CANDIDATE),
            "table": partial(_ranks_table, lists, ranks, k),
        }
        lead = "Of the {k} farthest from q, the largest place in p's list is {highest}"
        if highest == k:
            lead += ", so they are also the k nearest to p."
            yield from splits.tell_tried(expect(events, SplitTried), lead, **shown)
        else:
            lead += ", which is more than k. So they are not the k nearest to p, and we skip k."
            yield from splits.tell_skipped("rank", lead, k, **shown)
    assert isinstance(event, BestFound)
    yield from splits.tell_answer(event.split)


def _ranks_table(lists: Lists, ranks: list[int], k: int) -> Table:
    """Return a table of the two lists and λ, which shows the last four rows up to row k."""
    rows = [
        (j + 1, Point(int(lists.from_p[j])), Point(int(lists.to_q[j])), ranks[j])
        for j in range(max(0, k - 4), k)
    ]
    columns = "k", "nearest p", "farthest from q", "its place"
    return Table("The two lists", rows, columns, len(rows) - 1, length=len(ranks))
