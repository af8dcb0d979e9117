"""What the three algorithms for the sequence of diameters share.

All look for f(p), the farthest of the points that come before p. They cut the list into runs, solve
each run, and join neighbouring runs by locating the later one's points in the earlier one's
farthest-point Voronoi diagram. They differ in how they cut, and in the order in which they join.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from algorithms.checking.invariants import (
    f_is_the_farthest_earlier_point,
    located_site_is_the_farthest,
)
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.methods.parts.diagrams import FarthestPicture
from algorithms.methods.parts.questions import which_is_farthest
from algorithms.results import diameters_of
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    Chart,
    Phase,
    Point,
    Points,
    Polygon,
    Segment,
    Spans,
    Step,
    Steps,
)
from algorithms.stepping.shapes import Change, Role

LOCATING = ["p", "cell", "found", "f"]
ALL_SHOWN = [*LOCATING, "group", "diagram", "hull", "runs"]
INVARIANTS = [located_site_is_the_farthest, f_is_the_farthest_earlier_point]


class Sweep:
    """One list of points, and f so far. A run is a range of places in the list."""

    def __init__(self, plane: Plane, order: Indices) -> None:
        self.plane = plane
        self.order: list[int] = order.tolist()
        self.farthest = list(self.order)
        """f at each place. Until an earlier point is known, it is the point itself."""
        self.title = "Recursion tree"
        self.runs: list[tuple[int, int, int]] = []

    def __len__(self) -> int:
        return len(self.order)

    def points(self, run: range) -> list[int]:
        return self.order[run.start : run.stop]

    def show_runs(self, row: int, *marked: tuple[range, Role]) -> Spans:
        marks = tuple((row, run.start, run.stop, role) for run, role in marked)
        return Spans(self.title, self.runs, len(self), marks)

    def divide(self, run: range, parts: int, depth: int) -> Steps[list[range]]:
        size = -(-len(run) // parts)
        groups = [run[start : start + size] for start in range(0, len(run), size)]
        self.runs += [(depth, group.start, group.stop) for group in groups]
        yield Step(
            "divide",
            "These {size} points are divided, in order, into {groups} groups of up to {each}.",
            size=len(run),
            groups=len(groups),
            each=size,
            **_cleared(
                group=Points(self.points(run), CANDIDATE, "this group"),
                runs=self.show_runs(depth, *((group, CANDIDATE) for group in groups)),
            ),
        )
        return groups

    def solve_directly(self, run: range, depth: int) -> Steps[FarthestVoronoi]:
        for place in run:
            for earlier in self.order[run.start : place]:
                self.offer(place, earlier)
        diagram = FarthestVoronoi(self.plane, self.points(run))
        yield Step(
            "direct",
            "A group of {size} is so small that we try every pair. It has {hull.count:corner}.",
            size=len(run),
            **_cleared(
                group=Points(self.points(run), CANDIDATE, "this group"),
                runs=self.show_runs(max(depth - 1, 0), (run, CANDIDATE)),
                **show_diagram(diagram),
            ),
        )
        return diagram

    def join(self, solved: list[tuple[range, FarthestVoronoi]], row: int) -> Steps[FarthestVoronoi]:
        """Step 4 of SEQD1: go through neighbouring runs, locating and merging by turns."""
        behind, diagram = solved[0]
        for run, its_diagram in solved[1:]:
            picture = FarthestPicture(diagram)
            shown = {
                "group": Points(self.points(run), CANDIDATE, "group being located"),
                "runs": self.show_runs(row, (behind, BEST), (run, CANDIDATE)),
                **show_diagram(diagram, picture),
            }
            for place in run:
                yield which_is_farthest(self.plane, self.order[place], diagram.sites, "site")
                yield self._locate(place, diagram, picture, shown)
            behind, diagram = range(behind.start, run.stop), diagram.merged(its_diagram)
            yield Step(
                "merge",
                "The two diagrams are merged. Of their {size} points, the {hull.count} on the hull "
                "have cells.",
                size=len(behind),
                **_cleared(runs=self.show_runs(row, (behind, BEST)), **show_diagram(diagram)),
            )
        return diagram

    def offer(self, place: int, earlier: int) -> bool:
        """Make an earlier point f, if it is the first to be offered or is farther than f."""
        p, f = self.order[place], self.farthest[place]
        self.farthest[place] = earlier if f == p else self.plane.farther(p, f, earlier)
        return self.farthest[place] == earlier

    def _locate(
        self,
        place: int,
        diagram: FarthestVoronoi,
        picture: FarthestPicture,
        shown: dict[str, Change],
    ) -> Step:
        p, before = self.order[place], self.farthest[place]
        q = diagram.locate(p)
        improves = self.offer(place, q)
        if before == p:
            outcome = "It has no earlier point in its own group, so f({p}) = {q}."
        elif improves:
            outcome = "That beats {f.length} in its own group, so f({p}) = {q}."
        else:
            outcome = "Its own group has one as far, at {f.length}, so f({p}) stays."
        return Step(
            "update" if improves else "locate",
            "Point {p} lies in the cell of {q}, which is {found.length} away. " + outcome,
            p=Point(p),
            q=self.plane.name(q),
            cell=partial(picture.cell, q),
            found=Segment(p, q, CURRENT if improves else REJECTED, "farthest site"),
            f=None
            if before == p
            else Segment(p, before, REJECTED if improves else CURRENT, "f in its group"),
            **shown,
        )


def show_diagram(
    diagram: FarthestVoronoi, picture: FarthestPicture | None = None
) -> dict[str, Change]:
    whole = (picture or FarthestPicture(diagram)).whole
    return {"diagram": whole, "hull": Polygon(diagram.sites, label="its sites")}


def _cleared(**shown: Change) -> dict[str, Change]:
    return dict.fromkeys(ALL_SHOWN) | shown


def sequence_of_diameters(
    plane: Plane, sort: bool, find_farthest: Callable[[Sweep], Steps[object]]
) -> Steps[Floats]:
    """Order the points, let an algorithm find f, and scan. Uses the lines order and scan."""
    sweep = Sweep(plane, plane.from_the_first() if sort else plane.sets[0])
    yield Phase("Order")
    yield Step(
        "order",
        (
            "The points are sorted by distance from {first}. "
            if sort
            else "The points come in the order given, from {first}. "
        )
        + "For each p we want f(p), the farthest point before it.",
        first=Point(0),
        order=Polygon(sweep.order[:2000], label="the order", closed=False),
    )
    yield from find_farthest(sweep)

    yield Phase("Scan")
    diameters = diameters_of(plane, sweep.order, sweep.farthest)
    stairs = np.column_stack([np.arange(1, len(sweep) + 1), diameters])
    chart = partial(
        Chart,
        "The diameters d₁ … dₙ",
        kind="stairs",
        top_right=(len(sweep), float(diameters[-1])),
        x_label="j",
    )
    best = 0, 0
    for j, (p, f) in enumerate(zip(sweep.order, sweep.farthest, strict=True)):
        grows = j > 0 and diameters[j] > diameters[j - 1]
        best = (f, p) if grows else best
        if j == 0:
            text = "One point alone has the diameter 0."
        else:
            text = "Number {j} is point {p}, and f({p}) is {f.length} away. The diameter "
            text += "grows to that." if grows else "stays {best.length}."
        yield Step(
            "scan",
            text,
            j=j + 1,
            p=Point(p),
            f=Segment(p, f, CANDIDATE, "p to f(p)"),
            best=Segment(*best, BEST, "diameter so far"),
            stairs=chart(stairs[: j + 1], mark=(j + 1, float(diameters[j]))),
        )
    return diameters
