"""The question that asks the reader how many points a window holds."""

from algorithms.methods.divide_and_conquer.events import StripFound
from algorithms.methods.divide_and_conquer.level import Level, not_counted
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    Ask,
    Cells,
    Note,
    Points,
    Question,
    Segment,
)
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.phrases import pluralise

_CHOICES = ["None", "One", "Two", "Three or more"]


def how_many_in_the_window(level: Level, found: StripFound, p: int, above: list[int]) -> Ask:
    """Ask how many points of the strip lie less than δ above p. They are the points `above`.

    The picture gives δ, and the heights above p of the next three points of the strip.
    """

    def question() -> Question:
        plane, place = level.plane, found.strip.index(p)
        following = found.strip[place + 1 : place + len(_CHOICES)]
        shapes: dict[str, Drawn] = {
            "strip": level.strip(found.delta),
            "line": level.line(),
            "window": Cells([level.window(p, found.delta)], CURRENT, "its window, δ high"),
            "members": Points(found.strip, CANDIDATE, "in the strip"),
            "delta": Segment(*found.delta, BEST, "δ"),
        }
        if crossed := not_counted(plane, level.strip(found.delta), found.strip):
            shapes["crossed"] = crossed
        delta = plane.length(*found.delta)
        for q in following:
            height = plane.at[q][1] - plane.at[p][1]
            text = f"{_in_deltas(height / delta, is_below=q in above)} δ higher"
            shapes[f"height_{q}"] = Note(q, text)
        right = _CHOICES[min(len(above), 3)]
        rebuttal = (
            f"The window is δ high, and holds {pluralise(len(above), 'other point')} of the strip."
        )
        rebuttals = ["" if choice == right else rebuttal for choice in _CHOICES]
        text = (
            "We go up the strip. How many of its next points lie less than δ above point {about}?"
        )
        return Question(text, _CHOICES, [right], p, rebuttals, shapes)

    return Ask(question)


def _in_deltas(ratio: float, *, is_below: bool) -> str:
    """Format a height, as a multiple of δ, so that rounding never moves it across 1."""
    return f"{min(ratio, 0.99) if is_below else max(ratio, 1):.2f}"
