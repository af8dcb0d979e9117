"""Running a lesson's stops in advance, to find the mistakes in their links and tasks."""

import difflib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from algorithms.stepping.options import Option
from explorer.films.film import Film, require_step
from explorer.films.make_film import make_film
from explorer.films.strip import MAX_DRAWN
from explorer.lessons.lesson import Lesson, Stop
from explorer.lessons.navigation import make_assignment, show_stop
from explorer.lessons.parser import read_lesson
from explorer.lessons.span import steps_at_line
from explorer.processes.time_limit import time_limit
from explorer.state.state import State

_NTH = Option("nth", "Which of the line's steps", int, low=1)
_KNOWN_PARAMETERS = (
    *("v", "problem", "method", "p", "points", "preset", "distribution", "n", "seed"),
    *("step", "line", "nth", "detail", "question", "proof", "predict", "why"),
)


def read_and_check(file: Path, name: str) -> Lesson:
    """Parse a lesson's file and run all its stops, or raise ValueError for the first mistake."""
    lesson = read_lesson(file, name)
    for stop in lesson.stops.values():
        dry_run_stop(lesson, stop)
    return lesson


def dry_run_stop(
    lesson: Lesson, stop: Stop, *, every_pair: bool = False
) -> tuple[Film, Mapping[str, Any]]:
    """Run a stop, and return its film and its cue for the player.

    Raise ValueError, with the line number, if the stop's link or task has a mistake. With
    `every_pair`, the film answers "Why not this pair?" for all pairs, as an exported lesson needs.
    """
    state = State()
    try:
        _check_link(stop.query)
        show_stop(state, stop)
        _check_state(stop.query, state)
        if stop.exercise and not state.problem.has_answer:
            raise ValueError("An exercise needs a link to a problem that has an answer to check.")
        request = replace(state.request(), assignment=make_assignment(lesson, stop, state))
        film = make_film(request, time_limit=time_limit, every_pair=every_pair)
        require_step(film, state.cue["step"])
        _check_steps(stop, film)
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


def _check_steps(stop: Stop, film: Film) -> None:
    if "asked" in film and film["asked"]["trouble"]:
        raise ValueError(film["asked"]["trouble"])
    if (line := stop.query.get("line")) is not None:
        _check_label(line, film)
        times = len(steps_at_line(film, stop.query))
        if times < (nth := int(stop.query.get("nth", 1))):
            raise ValueError(f"It asks for step {nth} at {line}, and there are {times}.")
    if stop.play is not None and not stop.play.isdecimal():
        _check_label(stop.play, film)
    if "pairs" in stop.parts and "pairs" not in film:
        raise ValueError(f"show=pairs needs a run that measures pairs, of at most {MAX_DRAWN:,}.")


def _check_label(label: str, film: Film) -> None:
    if label not in (labels := dict(film["pseudocode"])):
        raise ValueError(
            f"{film['title']} has no line {label!r:.40}. Choose from {', '.join(labels)}."
        )
