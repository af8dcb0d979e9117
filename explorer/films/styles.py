"""The colours, and the style of each shape in each role (current, candidate, best and so on).

Each colour has one meaning. Roles also differ in width, dashes or marker, so that a reader never
has to rely on colour alone.
"""

from algorithms.stepping import shapes
from algorithms.stepping.shapes import BEST, CANDIDATE, CURRENT, REJECTED, STRUCTURE, Drawn
from explorer.films.film import PointStyles, Style

# The role colours are Okabe and Ito's, which colour-blind readers can tell apart.
_LIGHT_AND_DARK = {
    "paper": ("#ffffff", "#131c2e"),
    "point": ("#334155", "#e2e8f0"),
    "gone": ("#cbd5e1", "#4f5f78"),
    "name": ("#64748b", "#94a3b8"),
    "structure": ("#94a3b8", "#7486a0"),
    "current": ("#E69F00", "#F5B324"),
    "candidate": ("#0072B2", "#56B4E9"),
    "best": ("#009E73", "#1FC896"),
    "rejected": ("#D55E00", "#F47B35"),
    "second": ("#CC79A7", "#E393C0"),
}
# For words that name a shape. Each has enough contrast for WCAG AA on a tint of its colour.
_INKS = {
    "point-ink": ("#334155", "#e2e8f0"),
    "structure-ink": ("#526178", "#a3b1c6"),
    "current-ink": ("#8A5A00", "#F5B324"),
    "candidate-ink": ("#00629A", "#56B4E9"),
    "best-ink": ("#006E50", "#1FC896"),
    "rejected-ink": ("#A54400", "#F78C4F"),
    "second-ink": ("#9C3F76", "#E393C0"),
}


def _by_theme(colours: dict[str, tuple[str, str]]) -> dict[str, dict[str, str]]:
    return {
        "light": {name: light for name, (light, _) in colours.items()},
        "dark": {name: dark for name, (_, dark) in colours.items()},
    }


PALETTES = _by_theme(_LIGHT_AND_DARK)
PLAYER_PALETTES = _by_theme(_LIGHT_AND_DARK | _INKS)
ROLE_ORDER = ("structure", "second", "candidate", "rejected", "best", "current")
"""The drawing order of the colours. Later colours are drawn over earlier ones."""

_BASE = Style(colour="point", width=0, dash=(), alpha=1, fill=0, dot=0, marker="circle", front=True)
_ROLE_STYLES = {
    STRUCTURE: _BASE | {"colour": "structure", "width": 1.8, "dot": 7, "front": False},
    CURRENT: _BASE | {"colour": "current", "width": 2.6, "dot": 13},
    CANDIDATE: _BASE
    | {"colour": "candidate", "width": 2.4, "dash": (8, 5), "dot": 13, "marker": "diamond"},
    BEST: _BASE | {"colour": "best", "width": 4.2, "dot": 13},
    REJECTED: _BASE
    | {"colour": "rejected", "width": 2.6, "dash": (2, 5), "dot": 13, "marker": "x"},
}


_MANY = 100


class ManyPairs(shapes.Segments):
    """Some of all the pairs of points. They are so many that a group needs strong contrast."""


def style_of(shape: Drawn, *, second_set: bool = False) -> Style:
    """Return the style for a shape, which depends on the shape's type and role.

    `second_set` says that the shape belongs to the second set of points. If such a shape has the
    role STRUCTURE, it takes that set's colour.
    """
    style, muted = _ROLE_STYLES[shape.role], shape.role == STRUCTURE
    if muted and second_set:
        style = style | {"colour": "second"}
    width = style["width"]
    match shape:
        case shapes.Point() | shapes.Points():
            return style | {"width": 0, "front": True}
        case shapes.Segment(tuple(), tuple()) if shape.role == CURRENT:  # not a pair of points
            return style | {"width": 1.8, "dot": 0}
        case shapes.Segment() if shape.role == CURRENT:
            return style | {"width": 3.6}
        case shapes.Segment() | shapes.Polygon(closed=False) if shape.role == REJECTED:
            return style | {"dot": 0}  # a cross would say that the point is out too
        case ManyPairs():
            width, alpha = (1, 0.3) if muted else (0.8 * width, 1)
            if len(shape.vertices) > _MANY:  # thick lines would cover the pairs behind them
                width = 1
            return style | {"width": width, "alpha": alpha, "dash": (), "dot": 0}
        case shapes.Segments():
            return style | {"width": 1 if muted else max(width / 2, 1.8), "alpha": 0.65, "dot": 0}
        case shapes.Arrows():
            return style | {"width": min(width, 2.6), "dash": (), "dot": 0, "front": True}
        case shapes.Note():
            return style | {"width": 0, "dot": 0, "front": True}
        case shapes.SupportLine():  # thin, so as not to hide a hull edge or look like a pair
            alpha = 0.85 if shape.role == CURRENT else 0.6
            return style | {"width": 1.4, "dash": (), "alpha": alpha, "front": True}
        case shapes.HalfPlane():
            return style | {"width": 1.6, "fill": 0.1, "dot": 0}
        case shapes.Polygon(closed=False):
            return style | {"dot": 0 if muted else 10}
        case shapes.Tint():
            return style | {"width": 0, "fill": shape.strength, "dot": 0, "front": False}
        case shapes.Regions():
            width, fill = (1, 0) if muted else (0, 0.16)
            return style | {"width": width, "alpha": 0.6, "fill": fill, "dot": 0}
        case shapes.Disc():
            return style | {"width": 1.6, "fill": 0.07 if shape.role == CURRENT else 0.03, "dot": 0}
        case shapes.Polygon() if shape.role == BEST:
            return style | {"width": 3.2, "fill": 0.12, "dot": 0}
        case shapes.Polygon():
            fill = {CURRENT: 0.14, STRUCTURE: 0.07}.get(shape.role, 0.03)
            return style | {"width": min(width, 1.8), "fill": fill, "dot": 0}
        case shapes.Cells():
            width = 2.2 if shape.role == CURRENT and shape.outlined else 0
            return style | {"width": width, "fill": 0.22, "dot": 0, "front": shape.role == CURRENT}
    return style


def point_styles(n: int) -> PointStyles:
    """Return the styles of the input points. The markers get smaller as their number `n` grows."""
    size = 8.5 if n <= 120 else 6.5 if n <= 500 else 5
    return {
        "live": _BASE | {"dot": size},
        "second": _BASE | {"colour": "second", "dot": size, "marker": "square"},
        "gone": _BASE | {"colour": "gone", "dot": size * 0.72},
    }
