"""What an algorithm yields, and how that becomes snapshots. A method imports all from here."""

from algorithms.stepping.events import Eliminate, Phase, Step, Steps, batches
from algorithms.stepping.options import Option
from algorithms.stepping.registry import Example, method
from algorithms.stepping.shapes import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    STRUCTURE,
    Cells,
    Chart,
    Disc,
    PairTable,
    Point,
    Points,
    Polygon,
    Regions,
    Segment,
    Segments,
    Spans,
    SupportLine,
    Table,
)

__all__ = [
    "BEST",
    "CANDIDATE",
    "CURRENT",
    "REJECTED",
    "STRUCTURE",
    "Cells",
    "Chart",
    "Disc",
    "Eliminate",
    "Example",
    "Option",
    "PairTable",
    "Phase",
    "Point",
    "Points",
    "Polygon",
    "Regions",
    "Segment",
    "Segments",
    "Spans",
    "Step",
    "Steps",
    "SupportLine",
    "Table",
    "batches",
    "method",
]
