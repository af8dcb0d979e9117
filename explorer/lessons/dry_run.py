"""Running a lesson's stops in advance, to find the mistakes in their links and tasks."""

import difflib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from algorithms.stepping.options import Option
from explorer.films.film import Film, Frame, require_step
from explorer.films.make_film import make_film
from explorer.lessons.lesson import Lesson
from explorer.lessons.navigation import make_assignment, show_stop
from explorer.processes.time_limit import time_limit
from explorer.state.state import State

_NTH = Option("nth", "Which of the line's steps", int, low=1)
_KNOWN_PARAMETERS = (
    *("v", "problem", "method", "p", "points", "preset", "distribution", "n", "seed"),
    *("step", "line", "nth", "detail", "question", "proof", "predict", "why"),
)


def dry_run_stop(
    lesson: Lesson, number: int, *, every_pair: bool = False
) -> tuple[Film, Mapping[str, Any]]:
    """Run the stop with this index, and return its film and its cue for the player.

    Raise ValueError, with the line number, if the stop's link or task has a mistake. With
    `every_pair`, the film answers "Why not this pair?" for all pairs, as an exported lesson needs.
    """
    stop, state = lesson.stops[number], State()
    try:
        _check_link(stop.query)
        show_stop(state, stop)
        _check_state(stop.query, state)
        request = replace(state.request(), assignment=make_assignment(lesson, number, state))
        film = make_film(request, time_limit=time_limit, every_pair=every_pair)
        _check_cue(state.cue, film)
    except ValueError as error:
        raise lesson.source.fault(stop.link_line, str(error)) from None
    try:
        for label in sorted(stop.task.line_labels) if stop.task else ():
            _check_label(label, film)
        if "homework" in film and (task := film["homework"]["task"]) and task["done"]:
            raise ValueError("This holds already on the stop's own points, so nothing is asked.")
    except ValueError as error:
        raise lesson.source.fault(stop.check_line, str(error)) from None
    return film, state.cue


def _check_link(query: Mapping[str, str]) -> None:
    if "versus" in query:
        raise ValueError("A stop shows one algorithm. Take its link from Explore, not Compare.")
    if query.get("points") == "kept":
        raise ValueError("These points were too many for a link. Use fewer, or generated ones.")
    if "nth" in query and _NTH.parse(query["nth"]) and "line" not in query:
        raise ValueError("nth counts the steps at a line, so it needs line=.")


def _check_state(query: Mapping[str, str], state: State) -> None:
    if state.notice_is_error:
        raise ValueError(state.notice.replace("In the address", "In the link", 1))
    if state.method.file:
        raise ValueError("A lesson runs no plug-in. Choose one of farpoint's own algorithms.")
    known = [*_KNOWN_PARAMETERS, *(option.name for option in state.available_options)]
    if unknown := [name for name in query if name not in known]:
        advice = [f" Did you mean {name}?" for name in difflib.get_close_matches(unknown[0], known)]
        raise ValueError(f"This link has no use for {unknown[0]!r:.40}.{''.join(advice[:1])}")


def _check_cue(cue: Mapping[str, Any], film: Film) -> None:
    require_step(film, cue["step"])
    if "asked" in film and film["asked"]["trouble"]:
        raise ValueError(film["asked"]["trouble"])
    if "line" in cue:
        _check_label(cue["line"], film)
        times = sum(f["line"] == cue["line"] and _is_counted(f, cue) for f in film["frames"])
        if times < (nth := int(cue.get("nth", 1))):
            raise ValueError(f"It asks for step {nth} at {cue['line']}, and there are {times}.")


def _check_label(label: str, film: Film) -> None:
    if label not in (labels := dict(film["pseudocode"])):
        raise ValueError(
            f"{film['title']} has no line {label!r:.40}. Choose from {', '.join(labels)}."
        )


def _is_counted(frame: Frame, cue: Mapping[str, Any]) -> bool:
    """Return whether the player counts this step when it looks for the `nth` at a line."""
    if cue["predict"]:
        return "question" in frame
    return "proof" in frame if cue.get("proof") else frame["key"] or cue["detail"] != "key"
