"""The story of SEQD2."""

from functools import partial

from algorithms.geometry.plane import Plane
from algorithms.methods.seqd2.algorithm import diameter_sequence
from algorithms.methods.seqd2.events import AlphaChosen, Grew, Popped, Pushed, StageBegan
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    STRUCTURE,
    Events,
    Example,
    Key,
    Motion,
    Option,
    Phase,
    Point,
    Polygon,
    Step,
    Steps,
    Story,
    Table,
    as_one_line,
    expect,
    story_of,
)
from algorithms.stepping.drafts import Volatile
from algorithms.story_helpers.phrases import is_key_repetition, pluralise
from algorithms.subroutines.sweep.narrator import SweepNarrator, replace_variables
from algorithms.subroutines.sweep.proofs import reasons
from algorithms.subroutines.sweep.story import INVARIANTS, tell_sequence

PSEUDOCODE = """
order   | take the points in order
grow    | cut them into subsets with small hulls
local   | solve each subset; put it in a queue
alpha   | from the corner count, choose α
pop     | until one is left: take α subsets
locate  |   look up each p in earlier subsets
update  |     keep p's farthest earlier point
merge   |   merge the subset's diagram in
push    |   queue their union for next stage
scan    | read off the diameters, in order
"""


@story_of(
    diameter_sequence,
    "diameter-sequence",
    "seqd2",
    title="Small hulls (SEQD2)",
    idea="Look up each point's farthest earlier point in diagrams of whole groups. Count the hull "
    "corners first, to see how many diagrams can be merged cheaply at a time.",
    cost="O(n log n / (1 − ε))",
    pseudocode=PSEUDOCODE,
    invariants=INVARIANTS,
    options=(
        Option("hull_limit", "Corners in a subset", int, low=1),
        Option("size_limit", "Points in a subset", int, low=1),
    ),
    example=Example("ellipse", 40, seed=509, options={"sort": True, "hull_limit": 4}),
    reasons=reasons,
)
def tell(
    plane: Plane, events: Events, sort: bool, hull_limit: int | None, size_limit: int | None
) -> Story:
    """Yield the steps that order the points, run SEQD2, and read off the diameters."""
    return tell_sequence(plane, events, sort, tell_sweep)


def tell_sweep(narrator: SweepNarrator, events: Events) -> Story:
    """Yield the steps in which SEQD2 finds each point's farthest earlier point."""
    yield Phase("Subsets")
    runs = yield from _tell_cutting(narrator, events)

    yield Phase("Each subset")
    narrator.key_depth = -1  # no key steps inside a subset
    for run in runs:
        narrator.title, narrator.extent = "Recursion tree of this subset", run
        narrator.runs, narrator.depth = [(0, run.start, run.stop)], 1
        yield from as_one_line(narrator.tell_one_call(events), "local")

    n = len(narrator.order)
    h, epsilon, alpha = expect(events, AlphaChosen)
    narrator.title, narrator.extent = "The queue, stage by stage", range(n)
    narrator.runs = [(0, run.start, run.stop) for run in runs]
    yield Step(
        "alpha",
        "The hulls of the {subsets:subset} have h = {h} corners in all, which is n^ε with ε = "
        "{epsilon}. Fewer corners make merging cheaper: here the queue can merge α = {alpha} "
        "subsets at a time.",
        subsets=len(runs),
        h=h,
        epsilon=epsilon,
        alpha=alpha,
        numbers=Table(
            "Hull corners, h = n^ε",
            [(n, h, epsilon, alpha)],
            ("points n", "corners h", "ε", "merge α"),
        ),
        **replace_variables(
            groups_drawn=partial(narrator.outlines, runs, "the subsets' hulls"),
            runs=narrator.show_runs(0),
        ),
    )
    yield Key(
        "Each subset is solved, and has a farthest-point diagram with one cell for each hull "
        "corner. There are {h:corner} in all. Fewer corners make merging cheaper, so more subsets "
        "can merge at a time: here up to {alpha}. That saves look-ups."
    )
    if len(runs) > 1:
        yield from _tell_stages(narrator, events, runs)


def _tell_cutting(narrator: SweepNarrator, events: Events) -> Steps[list[range]]:
    """Yield the steps that cut the list into γ-subsets, and return the subsets' ranges."""
    narrator.title = "Subsets"
    closed: list[range] = []
    while isinstance(event := next(events), Grew):
        run = event.run
        if event.has_all_corners:
            ending = " That is the limit on corners, so the subset is closed."
        elif event.has_all_points:
            ending = " That is the limit on points, so the subset is closed."
        else:
            ending = " It is the last point." if run.stop == len(narrator.order) else ""
        number = len(closed) + 1
        latest = [*closed[-6:], run]
        boxes = narrator.boxes("Subsets", latest, range(len(latest) - 1, len(latest)))
        yield Motion(beats=("p", "hull groups_drawn"), extras={"members": boxes})
        yield Step(
            "grow",
            "With point {p}, subset {number} has {size:point} and {hull.count:corner}." + ending,
            p=Point(narrator.order[run[-1]], label=narrator.symbol),
            number=number,
            size=len(run),
            hull=Polygon(event.hull.corners, CANDIDATE, "this subset's hull"),
            groups_drawn=partial(narrator.outlines, closed[-50:], "earlier subsets", STRUCTURE),
            members=Volatile(partial(narrator.groups_table, "Subsets", closed, run)),
            runs=narrator.show_runs(0, (run, CANDIDATE)),
        )
        if ending:
            closed.append(run)
            narrator.runs.append((0, run.start, run.stop))
            if run.stop == len(narrator.order):
                yield Key(
                    f"In this way the whole list is cut into {pluralise(number, 'subset')}, each "
                    "with a small hull."
                )
            elif number == 1:
                yield Key(
                    "We cut the list into subsets whose hulls have few corners (the paper's "
                    "γ-subsets). A subset takes points in order until it reaches a limit. The "
                    "first subset stops at {size:point} and {hull.count:corner}."
                )
    return closed


def _tell_stages(narrator: SweepNarrator, events: Events, subsets: list[range]) -> Story:
    """Yield a phase for each stage in which the queue merges subsets."""
    stage = pops = 0
    queue = list(subsets)  # for display, so it keeps the subsets that are being merged
    for event in events:
        match event:
            case StageBegan(stage):
                yield Phase(f"Stage {stage}", keep=["numbers"])
            case Popped(runs, waiting):
                narrator.depth = narrator.key_depth = stage
                pops += 1
                narrator.shelves = {"queue": narrator.boxes("Queue", queue, range(len(runs)))}
                yield Motion(extras=narrator.shelves)
                yield Step(
                    "pop",
                    "The queue gives up {peers:subset} of stage {stage}, which leaves {waiting} in "
                    "it.",
                    peers=len(runs),
                    stage=stage,
                    waiting=waiting,
                    **replace_variables(
                        groups_drawn=partial(narrator.outlines, runs, "their hulls"),
                        runs=narrator.show_runs(stage - 1, *((run, CANDIDATE) for run in runs)),
                    ),
                )
            case Pushed(union, waiting):
                narrator.runs.append((stage, union.start, union.stop))
                queue[:] = [*queue[len(runs) :], union]
                back = range(len(queue) - 1, len(queue))
                yield Motion(extras={"queue": narrator.boxes("Queue", queue, back)})
                yield Step(
                    "push",
                    "Their union, {size:point}, goes to the back of the queue, to be merged at "
                    "stage {label}.",
                    size=len(union),
                    label=stage + 1,
                    runs=narrator.show_runs(stage, (union, BEST)),
                )
                if waiting == 1:
                    yield Key(
                        "One subset is left, with all {size} points. So every point has found its "
                        "farthest earlier point."
                    )
                    return
                if is_key_repetition(pops, first=2):
                    yield Key(
                        "{peers:subset} have merged into one subset of {size:point}, which "
                        "goes to the back of the queue."
                        if len(runs) > 1
                        else "This subset has no other to merge with, so it waits for the next "
                        "stage."
                    )
            case _:
                yield from narrator.tell(event)
