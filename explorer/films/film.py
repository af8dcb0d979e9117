"""The film: all that Python tells the player and the Matplotlib drawing about a run.

Steps count from 0. Places are in the stage's coordinates, which put the points' box within
[-1, 1]². To stay small, a film keeps its items, styles and legends in pools, and names them by
their place there.
"""

import base64
import json
from typing import Any, Literal, NotRequired, TypedDict

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.arrays import Ends

NEVER = 0xFFFF
"""The step of what does not happen."""


class Style(TypedDict):
    """Sizes are in pixels, and 0 leaves that part out."""

    colour: str
    """A name in the palettes."""
    width: float
    dash: tuple[float, ...]
    alpha: float
    fill: float
    dot: float
    marker: str
    front: bool
    """Whether it is drawn over the points, on the layer that is cheap to redraw."""


class Drawing(TypedDict):
    """A path on the stage, with a row of NaN between its pieces."""

    style: int
    earlier: int | None
    """The item whose first `shared` vertices come before `tail`."""
    shared: int
    tail: NDArray[Any]
    angle: float | None
    """Makes it a whole line through the path's one vertex."""
    lasting: bool
    """Whether it stays while a prediction is asked for."""
    ringed: NotRequired[bool]
    """Its pieces are pairs that matter: one that is too short to see gets a ring."""
    text: NotRequired[str]
    """Words to write at the path's one vertex."""


class TableCard(TypedDict):
    title: str
    columns: tuple[str, ...]
    rows: list[list[str]]
    points: list[list[int]]
    """The points that each row names."""
    bars: list[float]
    mark: int | None
    role: str
    hidden: int
    """How many more rows there are."""


class SketchPath(TypedDict):
    d: str
    """As in SVG."""
    colour: str
    width: float
    fill: float


class SketchCard(TypedDict):
    title: str
    size: tuple[float, float]
    paths: list[SketchPath]
    texts: list[tuple[float, float, str, str]]
    """x, y, SVG's text-anchor, and the words."""


class SideItem(TypedDict):
    card: TableCard | SketchCard


Item = Drawing | SideItem
Tags = list[tuple[int, str]]
"""The points that are spoken of, with what to write beside each."""
Legend = list[tuple[str, int]]
"""The words for each style that can be seen."""


class Picture(TypedDict):
    """A stage of its own, outside the run of frames. Its drawings hold their whole paths."""

    text: str
    items: list[int]
    tags: Tags
    legend: int


class Choice(TypedDict):
    text: str
    points: list[int]
    right: bool
    rebuttal: str
    """Why it is wrong, if it is and the story says."""


class Prediction(TypedDict):
    text: str
    about: int | None
    choices: list[Choice]
    onReason: bool
    picture: NotRequired[Picture]
    """What is drawn while it is asked, in place of the step before."""


class Frame(TypedDict):
    phase: str
    line: str
    text: str
    batch: int
    key: bool
    summary: str
    """On a key step, what happened since the last one. If it is empty, `text` says that."""
    changes: dict[str, int | None]
    """The new item of each variable that changed, or None if it has gone."""
    tags: Tags
    legend: int
    counts: dict[str, int]
    """The work so far, by kind."""
    work: str
    """The same, in words."""
    values: dict[str, str | None]
    """The variables that changed, in words."""
    touched: list[int]
    source: tuple[int, int]
    """A place in `sources`, and a line."""
    proof: NotRequired[Picture]
    """Its "Why?". The points that are out of play at this step stay so."""
    question: NotRequired[Prediction]
    detail: NotRequired[Any]
    """`Snapshot.detail`."""
    trouble: NotRequired[bool]
    crash: NotRequired[dict[str, Any]]
    """The fields of a `Crash`, if the user's own code raised."""


class Opening(TypedDict):
    """What is asked, before the run is shown."""

    picture: Picture
    """The points alone, with the question as its text."""
    idea: str
    guess: Literal["pair", "part"] | None
    """What a reader may click, to guess the answer."""
    invitation: str


class Answer(TypedDict):
    value: str
    detail: str
    pairs: list[Ends]
    """Its first pairs."""
    table: TableCard | None
    """The same with their lengths, if there are several."""
    lengths: tuple[float, float] | None
    """On the stage, the least and the greatest length that a right guess can have."""


class Work(TypedDict):
    bruteForce: int
    """How many pairs there are."""
    estimated: list[str]
    """The kinds whose counts are estimates."""
    firstKinds: list[str]
    """The kinds by which the first links to a comparison numbered their steps."""
    winsFrom: int | None
    """If the points are too few for it to beat brute force, about how many it takes."""
    verdict: str
    """How the whole run stands against brute force."""


class Strip(TypedDict):
    """Every pair, the shortest first."""

    ends: NDArray[np.uint8]
    heights: NDArray[np.uint8]
    """Of 255, for the longest."""
    measuredAt: NDArray[np.uint16]
    answer: list[int]
    """The places of the answer's pairs."""


class Asked(TypedDict):
    """The pair in the request, or why there is no such pair."""

    pair: Ends | None
    trouble: str


class Fault(TypedDict):
    step: int
    check: str
    detail: str


class Source(TypedDict):
    name: str
    text: str


class Cloud(TypedDict):
    """The input points: in play, in play in the second set, and eliminated."""

    live: Style
    second: Style
    gone: Style


class Link(TypedDict):
    query: str
    kept: str | None


class Stop(TypedDict):
    title: str
    task: str | None


class TaskState(TypedDict):
    done: bool
    note: str
    """What is still lacking."""


class Homework(TypedDict):
    lesson: str
    title: str
    stop: int
    """Its place in `stops`."""
    stops: list[Stop]
    own: bool
    """Whether the points are the reader's, and no longer the stop's."""
    task: TaskState | None


class Film(TypedDict):
    title: str
    run: str
    """The problem and the method."""
    traced: bool
    """Whether its steps are the lines of a user's code."""
    origin: str
    centre: list[float]
    radius: float
    metric: float | None
    """Its p, or None for infinity."""
    points: NDArray[Any]
    split: int | None
    prefixes: list[str]
    """For each set, what stands before a point's number within it: see `point_name`."""
    named: bool
    """Whether the points are few enough for each to have its name beside it."""
    labels: list[str] | None
    cloud: Cloud
    pseudocode: list[tuple[str, str]]
    sources: list[Source]
    styles: list[Style]
    items: list[Item]
    legends: list[Legend]
    frames: list[Frame]
    # A film with no frames has these.
    still: NotRequired[Picture]
    message: NotRequired[str]
    # A film with frames has these.
    opening: NotRequired[Opening]
    goneAt: NotRequired[NDArray[np.uint16]]
    reasons: NotRequired[list[str]]
    causes: NotRequired[NDArray[Any]]
    """Each point's place in `reasons`."""
    checks: NotRequired[list[str]]
    fault: NotRequired[Fault | None]
    work: NotRequired[Work]
    strip: NotRequired[Strip | None]
    noStrip: NotRequired[str]
    """Why there is none, and so no answer about any pair."""
    # A run that reached its end has these.
    answer: NotRequired[Answer]
    whyNot: NotRequired[dict[str, Picture]]
    """Under "i,j" with i < j, for the pairs that were asked about. Every point is in play."""
    noWhyNot: NotRequired[str]
    """Why a film that was to explain every pair does not."""
    asked: NotRequired[Asked]
    # The live page adds this.
    link: NotRequired[Link]
    # A lesson adds this.
    homework: NotRequired[Homework]


def point_name(film: Film, point: int) -> str:
    split = film["split"]
    if split is None or point < split:
        return f"{film['prefixes'][0]}{point}"
    return f"{film['prefixes'][1]}{point - split}"


def encode(film: Film) -> str:
    return json.dumps(film, separators=(",", ":"), allow_nan=False, default=_pack)


def _pack(array: NDArray[Any]) -> dict[str, str]:
    little_endian = array.astype(array.dtype.newbyteorder("<"))
    return {"dtype": array.dtype.name, "base64": base64.b64encode(little_endian.tobytes()).decode()}
