"""The types of the film, the JSON document that holds every step of a run.

The film is all that the player and the Matplotlib exports know about a run. It has a frame for each
step, and steps count from 0. A point is referred to by its index in `Film.points`.

The stage is the area where the points are drawn. Positions are in stage coordinates: the input is
moved and scaled so that its bounding box fits in [-1, 1]².

To keep the film small, items (drawings and cards), styles and legends are stored once, in
`Film.items`, `Film.styles` and `Film.legends`. Everything else refers to them by index.

After changing this file, run `python -m tools.film_types` to update the types for JavaScript.
"""

import base64
import json
from collections.abc import Mapping
from typing import Any, Literal, NotRequired, TypedDict

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.arrays import Ends

NEVER = 0xFFFF
"""The step number of something that never happens, such as measuring a pair that is skipped."""


class Style(TypedDict):
    """The appearance of a drawing or of the input points. Sizes are in pixels."""

    colour: str
    """The name of a colour in `styles.PALETTES`, such as "best"."""
    width: float
    """The width of the line, or 0 for no line."""
    dash: tuple[float, ...]
    """The lengths of the line's dashes and gaps. Empty for a solid line."""
    alpha: float
    """The opacity of the line, from 0 to 1."""
    fill: float
    """The opacity of the area inside the path, or 0 for no fill."""
    dot: float
    """The size of the marker at each vertex, or 0 for no markers."""
    marker: str
    """The shape of the markers: "circle", "square", "diamond" or "x"."""
    front: bool
    """Whether the drawing goes in front of the points, on the layer that is cheap to redraw."""


Kind = Literal[
    "dots",
    "segment",
    "segments",
    "chain",
    "polygon",
    "cells",
    "regions",
    "line",
    "disc",
    "halfPlane",
    "note",
]
"""A sort of shape. A chain is an open polygon, and a line is infinite."""


class Drawing(TypedDict):
    """A shape on the stage, given as a path of (x, y) vertices.

    A vertex of NaNs separates the pieces of the path. A path often starts like the same variable's
    previous path. In that case the common start is not stored again: see `earlier`.
    """

    kind: Kind
    """What sort of shape this is, which decides how it moves."""
    onPoints: bool
    """Whether the vertices are input points, and not computed places."""
    style: int
    """An index in `Film.styles`."""
    earlier: int | None
    """The index in `Film.items` of the drawing whose path starts like this one, if any.

    The full path is the first `shared` vertices of that drawing's full path, followed by `tail`.
    """
    shared: int
    """The number of vertices to take from the drawing `earlier`, or 0 if there is none."""
    tail: NDArray[np.float32 | np.float64]
    """The (x, y) vertices that come after the shared vertices."""
    angle: float | None
    """If set, the direction in radians of an infinite line through the path's only vertex."""
    lasting: bool
    """Whether the drawing stays visible while the reader is asked to predict the next step.

    This applies to drawings in front of the points. The others are replaced by the next step's.
    """
    ringed: NotRequired[bool]
    """Whether a segment that is too short to see gets a ring round it. Set for important pairs."""
    text: NotRequired[str]
    """The text to write at the path's only vertex, if the drawing is a note."""


class TableCard(TypedDict):
    """A table that is shown beside the stage."""

    title: str
    columns: tuple[str, ...]
    """The column headings. Empty if the table has none."""
    rows: list[list[str]]
    """The text of each cell, row by row."""
    points: list[list[int]]
    """For each row, the points that the row mentions."""
    bars: list[float]
    """For each row, the length of its bar, from 0 to 1. Empty if the table has no bars."""
    mark: int | None
    """The index in `rows` of the row to highlight, if any."""
    role: str
    """The name of the palette colour for the highlighted row and the bars."""
    hidden: int
    """The number of rows of the full table that are left out of `rows`."""


class ChartPath(TypedDict):
    """A line or a filled shape in a chart."""

    d: str
    """The path, in the syntax of SVG's `d` attribute."""
    colour: str
    """The name of a colour in `styles.PALETTES`."""
    width: float
    """The width of the line, or 0 for no line."""
    fill: float
    """The opacity of the fill, or 0 for no fill."""


class ChartCard(TypedDict):
    """A small chart that is shown beside the stage, made of SVG paths and labels."""

    title: str
    size: tuple[float, float]
    """The width and the height, in the coordinates of `paths` and `texts`."""
    paths: list[ChartPath]
    texts: list[tuple[float, float, str, str]]
    """The labels. Each has x, y, an SVG `text-anchor` value and the text."""


class CardItem(TypedDict):
    """An item that is shown beside the stage as a card: a table or a chart."""

    card: TableCard | ChartCard


Item = Drawing | CardItem
"""The visible form of a variable's value: a drawing on the stage, or a card beside the stage."""
Tags = list[tuple[int, str]]
"""The points that a step mentions, each with the text to write beside it, as in "p: point 3"."""
Legend = list[tuple[str, int]]
"""The entries of a legend. Each has a label and an index in `Film.styles`."""


class ShelfRow(TypedDict):
    """One bar or one box on a `ListShelf`."""

    label: str
    value: str
    """The length of a pair, or the number of points in a box, as text."""
    points: list[int]
    """The points that the row stands for. A large box lists only its first few."""
    size: float | None
    """The number of points in a box, or the length of a bar from 0 to 1.

    It is null if the bar is a pair of points. Pairs are drawn on one scale for the whole film.
    """


class ListShelf(TypedDict):
    """A queue, a list or a set of buckets."""

    kind: Literal["bars", "boxes"]
    title: str
    rows: list[ShelfRow]
    marked: list[int]
    """The indices in `rows` of the rows to highlight."""
    role: str
    """The name of the palette colour for the rows."""
    hidden: int
    """The number of rows that are left out of `rows`."""
    cut: int | None
    """If set, a line is drawn after this many rows, and the rows below it are rejected."""


class ChartShelf(TypedDict):
    """A chart that grows to the right as the run goes on."""

    kind: Literal["stairs", "dots"]
    title: str
    places: list[tuple[float, float]]
    """The plotted values from left to right, as shares of the two axes."""
    mark: tuple[float, float] | None
    """The place to highlight."""
    role: str
    """The name of the palette colour for the mark."""
    xLabel: str
    xEnd: str
    """The value at the right end of the x axis, as text."""
    yEnd: str
    """The value at the top of the y axis, as text."""


Shelf = ListShelf | ChartShelf
"""Something that stands on the stage, beside the points."""


class Hints(TypedDict):
    """A story's hints on how to move into a step. `stepping.motion.Motion` explains each field."""

    beats: list[list[str]]
    origins: dict[str, str]
    closing: list[str]
    against: tuple[str, str] | None
    passing: dict[str, int]
    """For each shape that appears only on the way, its index in `Film.items`."""


class Mention(TypedDict):
    """A part of a sentence that names something on the stage."""

    start: int
    """The position of its first character, counted in Unicode code points."""
    stop: int
    """The position after its last character."""
    colour: str
    """The name of the palette colour of the thing that is named."""
    items: list[int]
    """The drawings that are named, as indices in `Film.items`."""
    points: list[int]
    """The point or the pair that is named, if any."""


class Picture(TypedDict):
    """A drawing of the stage, with a caption, that is not a step of the run. A proof is an example.

    Each drawing in a picture holds its full path, so its `earlier` is not set.
    """

    text: str
    """The caption."""
    mentions: list[Mention]
    """The parts of `text` that name something in the picture."""
    items: list[int]
    """The drawings, as indices in `Film.items`. A proof has them in the order of its argument."""
    names: list[str]
    """The name of each drawing."""
    origins: dict[str, str]
    """For a drawing that grows out of another, the name of that other."""
    tags: Tags
    legend: int
    """An index in `Film.legends`."""


class Choice(TypedDict):
    """One possible answer to a `Prediction`."""

    text: str
    points: list[int]
    """The point or the pair that this choice stands for. Empty if the choice is only text."""
    right: bool
    """Whether this choice is correct."""
    rebuttal: str
    """Why this choice is wrong. Empty if it is correct, or if the story gives no explanation."""
    pairs: list[Ends]
    """The pairs that `rebuttal` names. The player draws them while it shows the rebuttal."""
    note: str
    """The measurement to write after `text`, such as a length. It is no part of the answer."""


class Prediction(TypedDict):
    """A multiple-choice question that Predict mode asks before it shows a step."""

    text: str
    about: int | None
    """The point that the question is about, if any. The player highlights that point."""
    choices: list[Choice]
    onReason: bool
    """Whether the question asks why the algorithm is right, and not what the algorithm does next.
    """
    picture: NotRequired[Picture]
    """The picture to show during the question, in place of the previous step."""


class ProbeCell(TypedDict):
    """A cell in which a probe can stand."""

    site: int
    """The point that owns the cell."""
    item: int
    """The drawing of the cell, as an index in `Film.items`."""
    caption: str
    """The text to write beside the probe while it is in this cell."""


class ProbeCells(TypedDict):
    """What the player needs to move a step's probe. The step's drawings show it at rest."""

    cells: list[ProbeCell]
    otherTags: Tags
    """The step's tags, without the one that the probe adds."""


class Frame(TypedDict):
    """One step of the run.

    To keep the film small, `changes` and `values` hold only what differs from the previous frame.
    """

    phase: str
    """The title of the phase of the algorithm that this step belongs to."""
    line: str
    """The label of the current line in `Film.pseudocode`."""
    text: str
    """The sentence that describes this step."""
    batch: int
    """The number of the algorithm's steps that this frame covers. Long runs merge steps."""
    key: bool
    """Whether this is a key step: one of the few steps that show the algorithm's idea."""
    summary: str
    """On a key step, what has happened since the previous key step. If empty, use `text`."""
    mentions: list[Mention]
    """The parts of `text` that name something on the stage."""
    summaryMentions: list[Mention]
    """The parts of `summary` that name something on the stage."""
    shelves: dict[str, int]
    """For each variable that stands beside the points, its index in `Film.shelves`."""
    changes: dict[str, int | None]
    """For each drawn variable that changed, its new index in `Film.items`, or null if removed."""
    tags: Tags
    legend: int
    """An index in `Film.legends`."""
    counts: dict[str, int]
    """The number of operations so far, for each kind of work, such as "distances"."""
    work: str
    """`counts` as text for the reader."""
    values: dict[str, str | None]
    """For each variable that changed, its new value as text, or null if it was removed."""
    touched: list[int]
    """The points that the changed variables refer to. The debugger's breakpoints use these."""
    source: tuple[int, int]
    """The code that produced this step: an index in `Film.sources`, and a line number from 1."""
    hints: NotRequired[Hints]
    probe: NotRequired[ProbeCells]
    prelude: NotRequired[str]
    """If the steps up to this one only prepare for the algorithm, a sentence that covers them."""
    proof: NotRequired[Picture]
    """The picture that the "Why?" button shows. Points eliminated by now stay eliminated in it."""
    question: NotRequired[Prediction]
    """The question that Predict mode asks before it shows this step."""
    detail: NotRequired[Any]
    """A copy of `Snapshot.detail`: for traced code, the data that `debugger-tracer.js` shows."""
    trouble: NotRequired[bool]
    """True on the extra last frame that reports why a run failed."""
    crash: NotRequired[dict[str, Any]]
    """The fields of `errors.Crash`, on the frame that reports why a run failed.

    The fields are `traceback` and `variables`. They are empty unless the user's own code raised.
    """


class Opening(TypedDict):
    """The screen before the first step, which states the problem and invites a guess."""

    picture: Picture
    """A picture of only the points, with the problem's question as its caption."""
    idea: str
    """A short statement of the algorithm's idea. May be empty."""
    guess: Literal["pair", "part"] | None
    """What the reader can click as a guess: a pair, one part of a split, or nothing."""
    invitation: str
    """The phrase that says how to guess, such as "click two points". Empty if `guess` is null."""


class Answer(TypedDict):
    """The result of the run, ready to display."""

    value: str
    """The headline: usually a distance, or the first and the last of several distances."""
    detail: str
    """The phrase that follows `value`, such as "between points 3 and 7"."""
    pairs: list[Ends]
    """The pairs in the answer. A very long list is cut short."""
    table: TableCard | None
    """A table of `pairs` with their lengths, if there are several pairs."""
    lengths: tuple[float, float] | None
    """The least and the greatest length of a correct guess, in stage coordinates, if known."""


class CostChart(TypedDict):
    """A method's measured work against the number of points, beside that of brute force."""

    samples: list[tuple[int, int, int]]
    """For each number of points: that number, the method's operations, and the number of pairs."""
    crossing: tuple[float, float] | None
    """The number of points and of operations where the two curves cross, if they do."""
    winsFrom: int | None
    """The number of points at the crossing, rounded for the reader."""
    run: tuple[int, int, int]
    """The same three numbers as in `samples`, for the run on show."""
    sentence: str
    """What the chart shows, in words."""
    scope: str
    """The words that say which points and options the curve was measured on."""


class Work(TypedDict):
    """The facts needed to compare the run's work with brute force."""

    bruteForce: int
    """The number of pairs, all of which brute force measures."""
    estimated: list[str]
    """The kinds of work in `Frame.counts` that are estimated and not counted."""
    firstKinds: list[str]
    """The kinds of work that old links to a comparison use to number its steps.

    A comparison orders the steps of two runs by work done. Old links counted only these kinds.
    """
    distanceKinds: list[str]
    """The kinds of work in which each unit works out one distance."""
    meanings: dict[str, str]
    """What each kind of work is, in ordinary words. A plug-in's own kinds are left out."""
    cost: CostChart | None
    """The chart of work against the number of points, or None if the method has no curve."""


class PairStrip(TypedDict):
    """The data for the strip, a bar chart that has a bar for every pair, shortest pair first."""

    ends: NDArray[np.uint8]
    """The two points (i, j) of each pair, with i < j."""
    heights: NDArray[np.uint8]
    """The length of each pair, scaled so that the longest is 255."""
    measuredAt: NDArray[np.uint16]
    """The step that first measured each pair, or `NEVER` (65535)."""
    answer: list[int]
    """The positions in the strip of the pairs that are in the answer."""


class AskedPair(TypedDict):
    """The pair that the reader asked about with "Why not this pair?"."""

    pair: Ends | None
    """The two points, or null if the reader's text does not name a valid pair."""
    trouble: str
    """The error message if `pair` is null. Otherwise empty."""


class Fault(TypedDict):
    """The first check that failed during the run."""

    step: int
    """The step at which the check failed."""
    check: str
    """The statement that should have been true."""
    detail: str
    """What was found instead. May be empty."""


class Source(TypedDict):
    """A file of source code that the debugger can show."""

    name: str
    text: str


class PointStyles(TypedDict):
    """The styles of the input points."""

    live: Style
    """The style of a point that has not been eliminated."""
    second: Style
    """The style that replaces `live` in the second set, if the problem has two sets."""
    gone: Style
    """The style of an eliminated point."""


class Link(TypedDict):
    """The data that the player needs to write the page's address and the link for Share."""

    query: str
    """The query string that opens this run."""
    kept: str | None
    """The packed points, if they do not fit in `query`. Otherwise null.

    The browser stores them under a key that `query` names. The string is empty if there are too
    many points to pack.
    """


class LessonLink(TypedDict):
    """What it takes to link to a lesson."""

    name: str
    """The name that identifies the lesson in an address."""
    title: str


class StopOutline(TypedDict):
    """One section of a lesson, as a list of contents or of marks needs it."""

    number: int
    """The lasting number by which links name the stop. It need not be the stop's position."""
    title: str
    task: str | None
    """The text of the stop's task, if it has a task."""
    replacedBy: int | None
    """The number of the stop that has taken this one's place, if one has."""


class TaskState(TypedDict):
    """The result of checking a stop's task against the current run."""

    done: bool
    note: str
    """Why the task is not done yet, or a hint. Empty if it is done."""


class Homework(TypedDict):
    """The stop of a lesson that the reader is at, and the state of its task."""

    lesson: LessonLink
    nextLesson: LessonLink | None
    stops: list[StopOutline]
    stop: int
    """The number of the current stop."""
    html: str
    """The stop's text. It is safe to put in the page: see `lessons/markdown.py`."""
    parts: list[str]
    """The panels and controls that the stop shows: see `lessons/parts.py`."""
    span: tuple[int, int] | None
    """The first and the last step that the stop plays, or null if it allows the whole run."""
    own: bool
    """Whether the reader has changed the points that the stop started with."""
    task: TaskState | None
    """The state of the current stop's task, or null if the stop has no task."""


class Film(TypedDict):
    """Everything that is needed to show one run.

    A film with no frames is called a still. A still shows only the points, because the run could
    not start or is not ready yet.
    """

    title: str
    """The title of the algorithm."""
    run: str
    """The names of the problem and the method, such as "diameter calipers"."""
    traced: bool
    """Whether the steps come from tracing a user's code line by line."""
    origin: str
    """Where the points came from, such as a preset's name. Editing the points does not change it.
    """
    centre: list[float]
    """The (x, y) of the centre of the stage, in the input's coordinates."""
    radius: float
    """The length of one stage unit in the input's units: input = stage × `radius` + `centre`."""
    metric: float | None
    """The p of the Lp metric that measures distances, or null if p is infinite."""
    points: NDArray[np.float32 | np.float64]
    """The (x, y) of each input point, in stage coordinates."""
    split: int | None
    """The index of the first point of the second set, or null if the problem has one set."""
    prefixes: list[str]
    """For each set, the prefix of its points' names, such as "q" in "q7". See `point_name`."""
    named: bool
    """Whether there are few enough points to write every point's name on the stage."""
    labels: list[str] | None
    """The user's own label for each point, or null if there are no labels or too many points."""
    cloud: PointStyles
    pseudocode: list[tuple[str, str]]
    """The lines of the algorithm's pseudocode. Each has a label and a text."""
    sources: list[Source]
    styles: list[Style]
    items: list[Item]
    shelves: list[Shelf]
    legends: list[Legend]
    frames: list[Frame]
    """A frame for each step. Empty in a still."""
    still: NotRequired[Picture]
    """The picture to show when there are no frames. Present only in a still."""
    message: NotRequired[str]
    """Why the run could not start, or "" if there is no error. Present only in a still."""
    opening: NotRequired[Opening]
    """The screen before the first step. Absent from a still."""
    goneAt: NotRequired[NDArray[np.uint16]]
    """For each point, the step that eliminates it, or `NEVER` (65535). Absent from a still."""
    reasons: NotRequired[list[str]]
    """The different reasons for which points were eliminated. Absent from a still."""
    causes: NotRequired[NDArray[np.uint8 | np.uint16]]
    """For each eliminated point, the index of its reason in `reasons`. Absent from a still.

    The array has an entry for every point. Ignore the entry of a point that is never eliminated.
    """
    checks: NotRequired[list[str]]
    """The statements that were checked during the run. Absent from a still.

    The last statement is about the answer. The list is empty if the input is too large to check.
    """
    fault: NotRequired[Fault | None]
    """The first check that failed, or null if none failed. Absent from a still."""
    work: NotRequired[Work]
    """The comparison with brute force. Absent from a still, and if the run seeks no answer."""
    strip: NotRequired[PairStrip | None]
    """The bar chart of all pairs, or null if `noStrip` gives a reason. Absent from a still."""
    noStrip: NotRequired[str]
    """Why `strip` is null, or "" if there is a strip. Absent from a still.

    Without a strip, the player cannot answer "Why not this pair?" either.
    """
    answer: NotRequired[Answer]
    """The result. Present only if the run finished."""
    whyNot: NotRequired[dict[str, Picture]]
    """The answers to "Why not this pair?". Present only if the run finished and has a strip.

    The keys are "i,j" with i < j. Only the requested pairs are included. These pictures show no
    point as eliminated.
    """
    noWhyNot: NotRequired[str]
    """Why `whyNot` does not cover every pair. Present only if every pair was requested."""
    asked: NotRequired[AskedPair]
    """The pair that the reader asked about, if any. Present only if the run finished."""
    link: NotRequired[Link]
    """The address of this run. Present only on the live page, and not in an exported file."""
    pairs: NotRequired[Picture]
    """All pairs on the stage, with those that were measured. Present only if a lesson shows it."""
    homework: NotRequired[Homework]
    """The state of the lesson. Present only if the run belongs to a lesson."""


def point_name(film: Film, point: int) -> str:
    """Return the name that the reader sees for a point: "7", or "p3" or "q0" with two sets."""
    split = film["split"]
    if split is None or point < split:
        return f"{film['prefixes'][0]}{point}"
    return f"{film['prefixes'][1]}{point - split}"


def require_step(film: Film, step: int | None) -> None:
    """Raise ValueError if the film has no steps, or lacks this step, counted from 1."""
    if not film["frames"]:
        raise ValueError(film["message"])
    if step is not None and not 1 <= step <= len(film["frames"]):
        raise ValueError(f"The step must be from 1 to {len(film['frames']):,}, not {step}.")


def encode(film: Mapping[str, object]) -> str:
    """Return the film as compact JSON. Each NumPy array becomes `{"dtype": …, "base64": …}`."""
    return json.dumps(film, separators=(",", ":"), allow_nan=False, default=_pack_array)


def _pack_array(array: NDArray[Any]) -> dict[str, str]:
    """Return an array's dtype and its bytes, which are little-endian, row by row, in base64."""
    little_endian = array.astype(array.dtype.newbyteorder("<"))
    return {"dtype": array.dtype.name, "base64": base64.b64encode(little_endian.tobytes()).decode()}
