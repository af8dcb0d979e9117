"""The story of the three passes that discard points inside a polygon."""

import math
from functools import partial

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Mask
from algorithms.geometry.plane import Plane
from algorithms.geometry.sectors import Sectors
from algorithms.methods.skala_majdisova import proofs
from algorithms.methods.skala_majdisova.events import BoxFound, Located, Merged, SectorsCut, Tested
from algorithms.methods.skala_majdisova.polygons import StarPolygon
from algorithms.methods.skala_majdisova.questions import does_it_survive
from algorithms.stepping import (
    CANDIDATE,
    CURRENT,
    REJECTED,
    Arrows,
    Eliminate,
    Events,
    Key,
    Motion,
    Phase,
    Point,
    Points,
    Polygon,
    Segment,
    Segments,
    Step,
    Steps,
    Story,
    Table,
    expect,
)
from algorithms.stepping.shapes import Change
from algorithms.story_helpers.phrases import pluralise

_SECTOR_WORDS = {"second polygon": "r_polygon", "sector": "sector", "marker": "r_min"}
_TEST = Motion(beats=("x sector", "line r_min r_polygon gap"), words=_SECTOR_WORDS)


class Funnel:
    """The number of points left after each pass, with the table and sentences that report it."""

    def __init__(self, plane: Plane) -> None:
        self.plane = plane
        self.rows = [("Start", len(plane))]
        self.dropped_count = 0
        """The number of points discarded from the latest batch."""
        self.proof_example: tuple[Indices, Indices] | None = None
        """The points most recently discarded in this pass, and a polygon that contains them."""
        self.outline: Floats | None = None
        """The polygon against which those points were tested."""

    @property
    def left(self) -> int:
        """The number of points that have not been discarded."""
        return self.rows[-1][1]

    def table(self) -> Table:
        return Table("Points left", self.rows, mark=len(self.rows) - 1, bars=True)

    def begin_pass(self, title: str) -> None:
        """Add a row to the table for a new pass."""
        self.rows.append((title, self.left))
        self.proof_example = None

    def drop(
        self, batch: Indices, goes: Mask, outline: Floats, corners: Indices, reason: str
    ) -> Story:
        """Record that the points of `batch` marked in `goes` are discarded.

        Yield their elimination, and the question for the reader about this batch. `outline` is the
        polygon that the points were tested against, and `corners` is a polygon of input points that
        contains the discarded points.
        """
        gone = batch.compress(goes)
        self.dropped_count = len(gone)
        self.rows[-1] = self.rows[-1][0], self.left - len(gone)
        if len(gone):
            earlier, same = self.proof_example or (gone[:0], corners)
            kept = earlier if same is corners else gone[:0]
            self.proof_example = np.concatenate([kept, gone])[-100:], corners
            self.outline = outline
        yield Eliminate(gone, reason)
        yield does_it_survive(self.plane, batch, goes, outline)

    def batch_sentence(self, batch: Indices, where: str) -> str:
        """Return the sentence about the latest batch. `where` says where discarded points lie."""
        gone = self.dropped_count
        if len(batch) > 1:
            return (
                f"Of the next {len(batch):,} points, {gone:,} lie {where} and go. "
                f"That leaves {self.left:,}."
            )
        return "Point {x} is " + (f"{where}, so it goes." if gone else f"not {where}, so it stays.")

    def batch_variables(self, batch: Indices) -> dict[str, Change]:
        """Return the step variables for a batch: the table, and the point if there is only one."""
        x = Point(int(batch[0]), REJECTED if self.dropped_count else CURRENT)
        return {"x": x if len(batch) == 1 else None, "funnel": self.table()}

    def summary_key(self, where: str, tested: Floats | None = None) -> Key:
        """Return the key step that sums up a pass.

        `tested` is the polygon that the pass tested against, if its vertices are not input points.
        """
        before = self.rows[-2][1]
        gone = before - self.left
        return Key(
            f"We tested {pluralise(before, 'point')}, and dropped the {gone:,} that "
            f"{'was' if gone == 1 else 'were'} {where}. That leaves {self.left:,}.",
            self.proof_example
            and partial(proofs.why_points_are_dropped, self.plane, *self.proof_example, tested),
        )


def tell_first_polygon(plane: Plane, events: Events, funnel: Funnel) -> Steps[Indices]:
    """Yield the steps of pass 1, and return the extreme points whose polygon it tests against."""
    yield Phase("First polygon")
    extremes = expect(events, BoxFound).extremes
    yield Motion(beats=("box", "extremes", "polygon"), closing=("box",))
    yield Step(
        "box",
        "The bounding box touches {polygon.count:extreme point}. Nothing strictly inside their "
        "polygon can be an end of the diameter.",
        box=Polygon(plane.box.corners, label="bounding box"),
        extremes=Points(extremes, CANDIDATE, "extreme points"),
        polygon=Polygon(extremes, CANDIDATE, "first polygon"),
        funnel=funnel.table(),
    )
    yield Key(
        "The leftmost, lowest, rightmost and highest points are the extreme points. We join them "
        "into a polygon. No point inside the polygon can be an end of the longest pair."
    )
    funnel.begin_pass("Polygon")
    while isinstance(event := next(events), Located):
        batch, inside = event
        yield from funnel.drop(
            batch,
            inside,
            plane.points[extremes],
            extremes,
            "it is inside the polygon of the extreme points",
        )
        yield Step(
            "inside",
            funnel.batch_sentence(batch, "inside the polygon"),
            **funnel.batch_variables(batch),
        )
    yield funnel.summary_key("inside the polygon")
    return extremes


def tell_sectors(plane: Plane, events: Events, funnel: Funnel, extremes: Indices) -> Story:
    """Yield the steps of pass 2, which tests points against a polygon that grows outwards."""
    yield Phase("Sectors", keep=["box", "funnel"])
    sectors, polygon = expect(events, SectorsCut)
    yield Motion(beats=("polygon sectors", "r_min", "r_polygon"), words=_SECTOR_WORDS)
    yield Step(
        "sectors",
        "We cut the box into eight sectors. Each gets a marker, which starts where the middle of "
        "the sector crosses the first polygon.",
        sectors=Segments(sectors.borders),
        polygon=Polygon(extremes, label="first polygon"),
        **_r_min_shapes(polygon),
    )
    yield Key(
        "A larger polygon would drop more points. So we cut the box into eight sectors, and put a "
        "marker in each. The markers make a second polygon. They start on the first "
        "polygon, and will move outwards."
    )
    funnel.begin_pass("Sectors")
    moves = 0
    while isinstance(event := next(events), Tested):
        batch, under, _, polygon, moved = event
        yield from funnel.drop(
            batch,
            under,
            polygon.vertices,
            polygon.corners,
            "it is inside the polygon of the markers",
        )
        yield _TEST
        if len(batch) > 1:
            text = funnel.batch_sentence(batch, "under their sector's test lines")
            yield Step("test", text, **_r_min_shapes(polygon), **funnel.batch_variables(batch))
            continue
        yield _sector_step(sectors, event, funnel)
        moves += moved
        if moved and moves == 1:
            yield Key(
                "Point {x} is nearer to the corner of the box than its sector's marker was. So the "
                "marker moves to {x}, and pulls the second polygon with it. Each later point is "
                "tested against just one edge, in its own direction."
            )
    yield funnel.summary_key("inside the second polygon", funnel.outline)


def tell_recheck(plane: Plane, events: Events, funnel: Funnel) -> Story:
    """Yield the steps of pass 3, which tests the remaining points against the merged polygon."""
    yield Phase("Recheck", keep=["box", "sectors", "funnel"])
    merged = expect(events, Merged).polygon
    yield Motion(beats=("corners", "merged"), origins={"merged": "r_polygon"})
    yield Step(
        "merge",
        "Early points were tested before the markers had moved out. The final markers and the "
        "extreme points make one larger polygon, to test them all again.",
        merged=Polygon(merged.vertices, CANDIDATE, "merged polygon"),
        corners=Points(merged.vertices, CANDIDATE, "markers and extreme points"),
    )
    yield Key(
        "The early points were tested while the second polygon was still small. So we join the "
        "final markers and the extreme points into one merged polygon, and test the remaining "
        "points again."
    )
    funnel.begin_pass("Recheck")
    while isinstance(event := next(events), Tested):
        yield from funnel.drop(
            event.batch,
            event.under,
            merged.vertices,
            merged.corners,
            "it is inside the merged polygon",
        )
        yield Step(
            "recheck",
            funnel.batch_sentence(event.batch, "inside the merged polygon"),
            line=_test_line(event, "test line") if len(event.batch) == 1 else None,
            **funnel.batch_variables(event.batch),
        )
    yield funnel.summary_key("inside the merged polygon")


def _sector_step(sectors: Sectors, test: Tested, funnel: Funnel) -> Step:
    """Return the step for a single point in pass 2: it becomes an R min, or is tested."""
    angle, polygon, moved = float(test.angles[0]), test.polygon, test.moved_r_min
    i = int(angle)
    line, neighbour = ("l⁻", "previous") if angle < polygon.angles[i] else ("l⁺", "next")
    return Step(
        "move" if moved else "test",
        "The direction {angle}, on a scale of 0 to 8, picks the sector. "
        + (
            "Point {x} is nearer the box's corner than the sector's marker, so the marker moves "
            "there."
            if moved
            else funnel.batch_sentence(
                test.batch, f"on the inner side of the line to the {neighbour} sector's marker"
            )
        ),
        angle=math.floor(angle * 100) / 100,
        sector=Polygon(sectors.triangle(i), CURRENT, "its sector"),
        line=None if moved else _test_line(test, f"test line ({line})"),
        gap=Arrows([(polygon.vertices[i], sectors.corner(i))], CURRENT, "to the corner")
        if moved
        else None,
        **_r_min_shapes(polygon),
        **funnel.batch_variables(test.batch),
    )


def _r_min_shapes(polygon: StarPolygon) -> dict[str, Change]:
    return {
        "r_polygon": Polygon(polygon.vertices, CANDIDATE, "second polygon (test lines)"),
        "r_min": Points(polygon.vertices, CANDIDATE, "markers (R min)"),
    }


def _test_line(test: Tested, label: str) -> Segment:
    start, end = test.polygon.test_lines(test.angles)
    (ax, ay), (bx, by) = start[0].tolist(), end[0].tolist()
    return Segment((ax, ay), (bx, by), CURRENT, label)
