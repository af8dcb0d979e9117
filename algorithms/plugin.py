"""The names for writing an algorithm of your own. docs/debugging.md shows how."""

from algorithms.checking.invariants import (
    answer_stays_in_play,
    calipers_support_the_hull,
    hull_holds_every_point,
)
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    STRUCTURE,
    Disc,
    Eliminate,
    Phase,
    Point,
    Points,
    Polygon,
    Segment,
    Segments,
    Step,
    SupportLine,
    Table,
    method,
)

__all__ = [
    "BEST",
    "CANDIDATE",
    "CURRENT",
    "REJECTED",
    "STRUCTURE",
    "Disc",
    "Eliminate",
    "Phase",
    "Point",
    "Points",
    "Polygon",
    "Segment",
    "Segments",
    "Step",
    "SupportLine",
    "Table",
    "answer_stays_in_play",
    "calipers_support_the_hull",
    "hull_holds_every_point",
    "method",
]
