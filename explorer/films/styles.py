"""How each shape looks in each role. One colour means one thing, and never colour alone."""

from dataclasses import dataclass, replace

from algorithms.stepping import shapes
from algorithms.stepping.shapes import BEST, CANDIDATE, CURRENT, REJECTED, STRUCTURE, Drawn

# The role colours are Okabe and Ito's, which stay apart under colour blindness.
PALETTES = {
    "light": {
        "paper": "#ffffff",
        "point": "#334155",
        "gone": "#cbd5e1",
        "name": "#64748b",
        "structure": "#94a3b8",
        "current": "#E69F00",
        "candidate": "#0072B2",
        "best": "#009E73",
        "rejected": "#D55E00",
        "second": "#CC79A7",
    },
    "dark": {
        "paper": "#131c2e",
        "point": "#e2e8f0",
        "gone": "#4f5f78",
        "name": "#94a3b8",
        "structure": "#7486a0",
        "current": "#F5B324",
        "candidate": "#56B4E9",
        "best": "#1FC896",
        "rejected": "#F47B35",
        "second": "#E393C0",
    },
}


@dataclass(frozen=True)
class Style:
    """Sizes are in pixels, and 0 leaves that part out."""

    colour: str
    width: float = 0
    dash: tuple[float, ...] = ()
    alpha: float = 1
    fill: float = 0
    dot: float = 0
    marker: str = "circle"
    front: bool = True
    """Whether it is drawn over the points, on the layer that is cheap to redraw."""


_ROLES = {
    STRUCTURE: Style("structure", width=1.8, dot=7, front=False),
    CURRENT: Style("current", width=2.6, dot=13),
    CANDIDATE: Style("candidate", width=2.4, dash=(8, 5), dot=13, marker="diamond"),
    BEST: Style("best", width=4.2, dot=13),
    REJECTED: Style("rejected", width=2.6, dash=(2, 5), dot=13, marker="x"),
}


def style_of(shape: Drawn, *, second_set: bool = False) -> Style:
    style, quiet = _ROLES[shape.role], shape.role == STRUCTURE
    if quiet and second_set:
        style = replace(style, colour="second")
    match shape:
        case shapes.Point() | shapes.Points():
            return replace(style, width=0, front=True)
        case shapes.Segments():
            return replace(
                style, width=1 if quiet else max(style.width / 2, 1.8), alpha=0.65, dot=0
            )
        case shapes.Polygon(closed=False):
            return replace(style, dot=0 if quiet else 10)
        case shapes.Regions():
            fill = 0 if quiet else 0.16
            return replace(
                style, width=1 if quiet else 0, alpha=0.6, fill=fill, dot=0, front=not quiet
            )
        case shapes.Disc():
            return replace(style, width=1.6, fill=0.07 if shape.role == CURRENT else 0.03, dot=0)
        case shapes.Polygon() if shape.role == BEST:
            return replace(style, width=3.2, fill=0.12, dot=0)
        case shapes.Polygon():
            fill = {CURRENT: 0.14, STRUCTURE: 0.07}.get(shape.role, 0.03)
            return replace(style, width=min(style.width, 1.8), fill=fill, dot=0)
        case shapes.Cells():
            width = 2.2 if shape.role == CURRENT and shape.outlined else 0
            return replace(style, width=width, fill=0.22, dot=0, front=shape.role == CURRENT)
    return style


def cloud_styles(n: int) -> dict[str, Style]:
    """The input points: in play, in play in the second set, and eliminated."""
    size = 8.5 if n <= 120 else 6.5 if n <= 500 else 5
    return {
        "live": Style("point", dot=size),
        "second": Style("second", dot=size, marker="square"),
        "gone": Style("gone", dot=size * 0.72),
    }
