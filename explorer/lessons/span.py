"""Finding the steps of a film that a lesson's stop opens on, and plays. Steps count from 0."""

from collections.abc import Mapping

from explorer.films.film import Film, Frame
from explorer.lessons.lesson import Stop


def is_on(query: Mapping[str, str], name: str) -> bool:
    """Return whether a link switches on a setting such as `proof`."""
    return query.get(name, "").lower() in ("1", "true")


def steps_at_line(film: Film, query: Mapping[str, str]) -> list[int]:
    """Return the steps that a link's `nth` counts: those of the right kind at its `line`."""

    def is_counted(frame: Frame) -> bool:
        if is_on(query, "predict"):
            return "question" in frame
        return "proof" in frame if is_on(query, "proof") else _is_played(frame, query)

    frames = enumerate(film["frames"])
    return [i for i, f in frames if is_counted(f) and query.get("line", f["line"]) == f["line"]]


def opening_step(film: Film, query: Mapping[str, str]) -> int:
    """Return the step that a link opens on. `Film.stepFor` does the same in the player."""
    if is_on(query, "question"):
        return 0
    last, before_question = len(film["frames"]) - 1, int(is_on(query, "predict"))
    steps, nth = steps_at_line(film, query), int(query.get("nth", 1))
    if "line" in query and nth <= len(steps):
        return max(steps[nth - 1] - before_question, 0)
    if "step" in query:
        return min(int(query["step"]) - 1, last)
    return max(steps[0] - 1, 0) if before_question and steps else last


def span_of(stop: Stop, film: Film) -> tuple[int, int] | None:
    """Return the first and the last step that the stop plays, or None if it allows the whole run.

    If the reader's points leave the run without the stop's last step, it plays to the end.
    """
    frames = film["frames"]
    if stop.play is None or not frames:
        return None
    first = opening_step(film, stop.query)
    if is_on(stop.query, "question") and stop.play == "0":  # Play goes straight to the answer
        first = len(frames) - 1
    later = [i for i in range(first + 1, len(frames)) if _is_played(frames[i], stop.query)]
    if stop.play.isdecimal():
        ends = [first, *later][int(stop.play) :]
    else:
        ends = [step for step in later if frames[step]["line"] == stop.play]
    return first, ends[0] if ends else len(frames) - 1


def _is_played(frame: Frame, query: Mapping[str, str]) -> bool:
    return frame["key"] or query["detail"] != "key"
