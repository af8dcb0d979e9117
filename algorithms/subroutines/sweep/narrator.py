"""The story of a sweep's recursion, for the lines divide, direct, locate, update and merge."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.hull import convex_hull
from algorithms.geometry.plane import Plane
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    Disc,
    Events,
    Key,
    Motion,
    Point,
    Points,
    Polygon,
    Segment,
    Segments,
    Spans,
    Step,
    Story,
    Table,
)
from algorithms.stepping.drafts import Volatile
from algorithms.stepping.events import SMALL
from algorithms.stepping.motion import Box, Boxes
from algorithms.stepping.shapes import Change, Drawn, Role
from algorithms.story_helpers.phrases import is_key_repetition, join_names, pluralise
from algorithms.story_helpers.prediction_questions import which_cell_holds
from algorithms.story_helpers.voronoi_shapes import MAX_CAPTIONS, FarthestPicture
from algorithms.subroutines.sweep import proofs
from algorithms.subroutines.sweep.events import (
    Divided,
    Joined,
    Located,
    Merged,
    SolvedDirectly,
)

_VARIABLES = [
    "p",
    "cell",
    "found",
    "f",
    "group",
    "others",
    "groups_drawn",
    "members",
    "diagram",
    "hull",
    "runs",
]
"""The step variables that `replace_variables` removes, together with the captions."""
_CAPTIONS = [f"caption_{number}" for number in range(MAX_CAPTIONS)]
_MAX_OUTLINED = 2000
_MAX_BOXES, _MAX_NAMED_IN_BOX = 7, 16


class SweepNarrator:
    """An object that turns a sweep's events into steps, and keeps track of the recursion.

    It draws the recursion as a chart with one row for each depth. A row shows the ranges into which
    the list of points is cut at that depth.
    """

    def __init__(self, plane: Plane, order: list[int], symbol: str = "p") -> None:
        self.plane, self.order = plane, order
        self.symbol = symbol
        """The letter to write beside the current point."""
        self.title = "Recursion tree"
        self.runs: list[tuple[int, int, int]] = []
        """The ranges in the recursion chart, each as (row, start, stop)."""
        self.extent = range(len(order))
        """The range of the list that the recursion chart covers."""
        self.depth = 0
        self.key_depth = 1
        """The depth of recursion that gets key steps. Deeper calls only repeat the same idea."""
        self.shelves: dict[str, Callable[[], Boxes]] = {}
        """The boxes to show beside the points while points are located and diagrams merged."""
        self._diagrams: dict[int, FarthestVoronoi] = {}
        """On a small input, the latest diagram of a group that ends at each position."""
        self._solved = self._joins = 0
        self._picture: tuple[FarthestVoronoi, FarthestPicture] | None = None

    def tell(self, event: object) -> Story:
        """Yield the steps for one event of the sweep."""
        match event:
            case Divided(run, groups):
                yield from self._tell_divide(run, groups)
            case SolvedDirectly(run, diagram):
                if len(self.plane) <= SMALL:
                    self._diagrams[run.stop] = diagram
                yield Step(
                    "direct",
                    "A group of {size} is so small that we try every pair. It has "
                    "{hull.count:corner}.",
                    size=len(run),
                    **replace_variables(
                        group=Points(self.points(run), CANDIDATE, "this group"),
                        runs=self.show_runs(max(self.depth - 1, 0), (run, CANDIDATE)),
                        **self.show_diagram(diagram),
                    ),
                )
                yield from self._tell_group_solved(run)
            case Located():
                yield from self._tell_locate(event)
            case Merged(run, diagram):
                yield from self._tell_merge(run, diagram)
            case Joined(run):
                self.depth -= 1
                yield from self._tell_group_solved(run)

    def tell_one_call(self, events: Events) -> Story:
        """Yield the steps for one recursive call, up to the event that returns to this depth."""
        depth = self.depth
        for event in events:
            yield from self.tell(event)
            if self.depth == depth:
                return

    def points(self, run: range) -> list[int]:
        """Return the points at a range of positions in the list."""
        return self.order[run.start : run.stop]

    def points_outside(self, run: range) -> Points | None:
        """Return a shape that fades the points outside a range of the list, or None."""
        return proofs.faded_points(self.plane, self.points(run), "not in these groups")

    def show_runs(self, row: int, *marked: tuple[range, Role]) -> Volatile:
        """Return a function that makes the recursion chart, with `marked` highlighted in `row`."""
        start = self.extent.start
        marks = tuple((row, run.start - start, run.stop - start, role) for run, role in marked)
        title, runs, size = self.title, self.runs, len(self.extent)
        return Volatile(
            lambda: Spans(title, [(r, a - start, b - start) for r, a, b in runs], size, marks)
        )

    def show_diagram(self, diagram: FarthestVoronoi) -> dict[str, Change]:
        """Return the step variables that draw a diagram, its hull and the captions of its cells."""
        hull = Polygon(diagram.sites, label="hull of its points")
        picture = self.picture(diagram)
        captions = _CAPTIONS if len(self.plane) <= SMALL else []
        named: dict[str, Change] = {
            name: partial(picture.caption, n) for n, name in enumerate(captions)
        }
        return {"diagram": picture.whole, "hull": hull, **named}

    def picture(self, diagram: FarthestVoronoi) -> FarthestPicture:
        """Return the drawing of a diagram. The most recent drawing is cached."""
        if not self._picture or self._picture[0] is not diagram:
            self._picture = diagram, FarthestPicture(diagram)
        return self._picture[1]

    def look_up_motion(self, p: int, q: int) -> Motion:
        """Return the motion in which p arrives, its cell lights, and its circle grows to q."""
        return Motion(
            beats=("diagram hull group others members", "p", "cell", "circle found f"),
            origins={"found": "p", "f": "p"},
            passing={"circle": lambda: Disc(p, self.plane.length(p, q))},
            extras=self.shelves,
        )

    def boxes(self, title: str, groups: Sequence[range], marked: range) -> Callable[[], Boxes]:
        """Return a function that makes a box for each group, with those in `marked` highlighted.

        `marked` is a range of positions in `groups`. If there are too many groups, the boxes are
        those that end with the first marked group, or else the first few.
        """
        start = max(0, marked.start + 1 - _MAX_BOXES)
        shown, total = groups[start : start + _MAX_BOXES], len(groups)
        return lambda: Boxes(
            title,
            [Box(len(group), self.points(group[:_MAX_NAMED_IN_BOX])) for group in shown],
            [place for place in range(len(shown)) if place + start in marked],
            total - len(shown),
        )

    def outlines(
        self, groups: Sequence[range], label: str, role: Role = CANDIDATE
    ) -> Segments | None:
        """Return the edges of each group's hull, or None if there are no points or too many."""
        if not 0 < sum(map(len, groups)) <= _MAX_OUTLINED:
            return None
        hulls = (convex_hull(self.plane.points, np.array(self.points(g))).corners for g in groups)
        return Segments([e for hull in hulls for e in pairwise([*hull, hull[0]])], role, label)

    def groups_table(
        self, title: str, groups: Sequence[range], growing: range | None = None
    ) -> Table:
        """Return a table of each group's first points. The group `growing` is last, and marked."""
        if growing and growing not in groups[-1:]:
            groups = [*groups, growing]
        rows = [
            (n, join_names(self.plane, self.points(group[:7]), 6))
            for n, group in enumerate(groups, 1)
        ]
        return Table(title, rows, ("", "points, in order"), len(rows) - 1 if growing else None)

    def _tell_divide(self, run: range, groups: list[range]) -> Story:
        self.runs += [(self.depth, group.start, group.stop) for group in groups]
        yield Step(
            "divide",
            "These {size} points are divided, in order, into {groups} groups of up to {each}.",
            size=len(run),
            groups=len(groups),
            each=len(groups[0]),
            **replace_variables(
                group=Points(self.points(run), CANDIDATE, "this group") if self.depth else None,
                groups_drawn=partial(self.outlines, groups, "the groups"),
                members=partial(self.groups_table, "Groups", groups),
                runs=self.show_runs(self.depth, *((group, CANDIDATE) for group in groups)),
            ),
        )
        self.depth += 1
        if self.depth == self.key_depth:
            yield Key(
                "We cut the list, in order, into {groups} groups of up to {each:point}. First, "
                "each point finds its farthest earlier point within its own group. After that, it "
                "will look in the earlier groups."
            )

    def _tell_group_solved(self, run: range) -> Story:
        if self.depth == self.key_depth:
            self._solved += 1
            if self._solved <= 2:
                yield Key(
                    f"Group {self._solved} is solved by this same method, and now has a "
                    "farthest-point diagram. The diagram cuts the plane into cells, one for each "
                    "corner of the hull. From anywhere in a cell, that corner is the group's "
                    "farthest point."
                )

    def _tell_locate(self, event: Located) -> Story:
        p, q, before, improves, run, earlier, diagram = event
        takes = "so for now {p} keeps {q} as its farthest."
        if before is None:
            outcome = "It has no earlier point in its own group, " + takes
        elif improves:
            outcome = "That beats {f.length} in its own group, " + takes
        else:
            outcome = (
                "Its own group has one at least as far, at {f.length}, so point {p} keeps that one."
            )
        yield which_cell_holds(self.plane, p, diagram.sites)
        yield self.look_up_motion(p, q)
        yield Step(
            "update" if improves else "locate",
            "Point {p} lies in the cell of {q}, which is {found.length} away. " + outcome,
            p=Point(p, label=self.symbol),
            q=self.plane.name(q),
            cell=partial(self.picture(diagram).cell, q),
            found=Segment(p, q, CURRENT if improves else REJECTED, "to the farthest"),
            f=None
            if before is None
            else Segment(p, before, REJECTED if improves else CURRENT, "farthest in its own group"),
            groups_drawn=None,
            members=None,
            group=lambda: Points(self.points(run), CANDIDATE, "group being located"),
            others=partial(self.points_outside, range(earlier.start, run.stop)),
            runs=self.show_runs(self.depth - 1, (earlier, BEST), (run, CANDIDATE)),
            **self.show_diagram(diagram),
        )
        if p == self.order[run.start] and self.depth == self.key_depth:
            self._joins += 1
            if is_key_repetition(self._joins, first=2):
                yield Key(
                    f"This diagram covers the {pluralise(len(earlier), 'point')} before the group "
                    "of {p}. Point {p} lies in the cell of {q}, so {q} is the farthest of those "
                    "points from {p}. One look-up replaces measuring them all.",
                    partial(proofs.why_one_location_is_enough, diagram, p, q, self.points(earlier)),
                )

    def _tell_merge(self, run: range, diagram: FarthestVoronoi) -> Story:
        passing: dict[str, Callable[[], Drawn | None]] = {}
        if later := self._diagrams.get(run.stop):
            # The later group's diagram is laid over the earlier one, and the two become one.
            passing["later_diagram"] = partial(_cell_borders, later)
            passing["later_hull"] = partial(Polygon, later.sites, CURRENT)
            self._diagrams[run.stop] = diagram
        yield Motion(
            beats=("later_diagram later_hull", "diagram hull others"),
            passing=passing,
            extras=self.shelves,
        )
        yield Step(
            "merge",
            "The two diagrams are merged. Of their {size} points, the {hull.count} on the hull "
            "have cells.",
            size=len(run),
            **replace_variables(
                others=partial(self.points_outside, run),
                runs=self.show_runs(self.depth - 1, (run, BEST)),
                **self.show_diagram(diagram),
            ),
        )
        if self.depth == self.key_depth and is_key_repetition(self._joins, first=2):
            members, following = self.points(run), self.order[run.stop : run.stop + 1]
            yield Key(
                "Every point of the group has been looked up, so we merge its diagram with the "
                "earlier diagram. Only a corner of the hull can be a farthest point. So these "
                "{size} points need only {hull.count:cell}.",
                partial(
                    proofs.why_only_corners_have_cells,
                    self.plane,
                    members,
                    diagram.sites,
                    following,
                ),
            )


def _cell_borders(diagram: FarthestVoronoi) -> Segments | None:
    """Return the borders between a diagram's cells, in a colour that stands out."""
    if not (cells := FarthestPicture(diagram).whole()):
        return None
    outlines = np.asarray(cells.vertices)
    edges = pairwise(outlines.tolist())
    # Each border is in two cells, once in either direction. NaN fails the test too.
    return Segments([(start, end) for start, end in edges if start < end], CURRENT)


TellSweep = Callable[[SweepNarrator, Events], Story]
"""A function that yields the steps of one method's sweep."""


def replace_variables(**shown: Change) -> dict[str, Change]:
    """Return the changes that set the variables `shown`, and remove the sweep's other shapes."""
    return dict.fromkeys(_VARIABLES + _CAPTIONS) | shown
