"""The machinery that turns a running algorithm into a sequence of snapshots.

An algorithm is a generator that yields events. Its story reads those events and yields steps, each
with a sentence and the variables that changed (events.py, shapes.py). The steps are numbered
(batching.py) and turned into immutable snapshots (recorder.py). A `Run` drives it all (runner.py).

The names that most stories need can be imported from this package directly.
"""

from algorithms.stepping.events import (
    Algorithm,
    Ask,
    Eliminate,
    Events,
    Key,
    Phase,
    Step,
    Steps,
    Story,
    as_one_line,
    batches,
    expect,
    until,
)
from algorithms.stepping.motion import Bars, Boxes, Motion, Prelude
from algorithms.stepping.options import Option
from algorithms.stepping.question import Question
from algorithms.stepping.registry import Example, method, story_of
from algorithms.stepping.shapes import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    STRUCTURE,
    Arrows,
    Cells,
    Chart,
    Disc,
    HalfPlane,
    Note,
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
    "Algorithm",
    "Arrows",
    "Ask",
    "Bars",
    "Boxes",
    "Cells",
    "Chart",
    "Disc",
    "Eliminate",
    "Events",
    "Example",
    "HalfPlane",
    "Key",
    "Motion",
    "Note",
    "Option",
    "PairTable",
    "Phase",
    "Point",
    "Points",
    "Polygon",
    "Prelude",
    "Question",
    "Regions",
    "Segment",
    "Segments",
    "Spans",
    "Step",
    "Steps",
    "Story",
    "SupportLine",
    "Table",
    "as_one_line",
    "batches",
    "expect",
    "method",
    "story_of",
    "until",
]
