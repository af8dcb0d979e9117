"""The public names for writing an algorithm of your own, called a plug-in.

A plug-in is a generator function with the decorator `method`. It yields a `Step` whenever there is
something to show, and returns the answer. It may also yield `Phase`, `Key` and `Eliminate`.

A step's variables are numbers, strings, tables (`Table`) and shapes (`Point`, `Points`, `Segment`,
`Segments`, `Polygon`, `SupportLine` and `Disc`). Each shape has a role, which decides how it is
drawn:

* `STRUCTURE`: something that the algorithm has built, such as a convex hull.
* `CURRENT`: what the algorithm is working on at this step.
* `CANDIDATE`: something that may become the answer, or part of it.
* `BEST`: the best answer so far.
* `REJECTED`: something that the algorithm has ruled out.

Three invariants are ready to pass to `method`. The page checks them at every step, if the input is
small enough for brute force:

* `hull_holds_every_point` checks each `Polygon` variable whose name ends in "hull".
* `calipers_support_the_hull` checks that no `SupportLine` has points of its set on both sides.
* `answer_stays_in_play` checks that some farthest pair has neither point eliminated.

docs/debugging.md has a complete example.
"""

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
    Key,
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
    "Key",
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
