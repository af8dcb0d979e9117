"""Marking a task: deciding whether the reader's points meet its condition."""

import operator
from collections import defaultdict, deque
from collections.abc import Callable, Hashable
from functools import cache

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.stepping.formatting import digits_to_tell_apart, format_number
from algorithms.story_helpers.phrases import pluralise
from explorer.films.film import NEVER, Frame, TaskState
from explorer.films.request import Outcome, Request
from explorer.lessons.released_words import legend_entries, released_sentence
from explorer.lessons.tasks import EDITS, SETS, Clause, Quantity, Task
from explorer.scenes.scene import Scene

MAX_CHECKED_POINTS = 5000

_RELATIONS = {
    "=": (operator.eq, ""),
    "!=": (operator.ne, "other than "),
    "<": (operator.lt, "less than "),
    "<=": (operator.le, "at most "),
    ">": (operator.gt, "more than "),
    ">=": (operator.ge, "at least "),
}
"""For each comparison operator, its function and its wording in a message."""
_DESCRIPTIONS = {
    **{name: f"the number of points {name}" for name in (*EDITS, "eliminated")},
    "length": "the answer's length",
    "smaller part": "the size of the smaller part",
}


def mark_task(
    task: Task, request: Request, start: Request, result: Outcome, run: Callable[[Request], Outcome]
) -> TaskState:
    """Return whether the task is done, with a note that says why if it is not.

    `request` is the reader's run, and `result` is its outcome. `start` is the stop's original run,
    which is passed to `run` only if a clause compares with it.
    """
    if (request.problem, request.method) != (start.problem, start.method):
        return {"done": False, "note": f"It is a task for {start.algorithm.title}."}
    if max(len(request.scene), len(start.scene)) > MAX_CHECKED_POINTS:
        return {"done": False, "note": f"A task is checked on up to {MAX_CHECKED_POINTS:,} points."}
    if "answer" not in result.film:
        return {"done": False, "note": "The run must reach an answer."}
    scene = start.shown_scene()
    # The points may have been generated on another machine, where a sine's last bit can differ.
    loose_bits = 16 if start.scene.recipe else 0
    current = _Quantities(result, request.shown_scene(), scene, loose_bits)
    at_start = cache(lambda: _Quantities(run(start), scene, scene, loose_bits))
    for clause in task.clauses:
        if failure := _explain_failure(clause, current, at_start):
            # A hint cannot know that the reader has changed the wrong number of points.
            is_miscount = clause.quantity.name in (*EDITS, "points")
            return {"done": False, "note": failure if is_miscount else task.hint or failure}
    return {"done": True, "note": ""}


class _Quantities:
    """The values that a task's condition can test, for one run.

    Each point is identified by its set and by its index in the stop's original points. Answers can
    then be compared even after the reader has added or removed points.
    """

    def __init__(self, outcome: Outcome, scene: Scene, start: Scene, loose_bits: int) -> None:
        """Two positions are the same if they differ only in their last `loose_bits` bits."""

        def places(points: Floats) -> list[Hashable]:
            return list(
                map(tuple, (np.add(points, 0.0, dtype=float).view(np.int64) >> loose_bits).tolist())
            )

        self.film, self.claim = outcome.film, outcome.claim
        self.edits = dict.fromkeys(EDITS, 0)
        self.ids: list[Hashable] = []
        count = 1 if scene.split is None else 2
        for side, (old, new) in enumerate(zip(start.sets(count), scene.sets(count), strict=True)):
            self._match_points(side, places(old), places(new))

    def _match_points(self, side: int, old: list[Hashable], new: list[Hashable]) -> None:
        """Give an id to each point in `new`, and count the points moved, added and removed.

        A point at the position of an old point is that old point. The remaining new and old points
        are paired in order and count as moved. Any left over were added or removed.
        """
        ids_at: defaultdict[Hashable, deque[int]] = defaultdict(deque)
        for number, place in enumerate(old):
            ids_at[place].append(number)
        stayed = [ids_at[place].popleft() if ids_at[place] else None for place in new]
        vacated = sorted(number for numbers in ids_at.values() for number in numbers)
        arrived = stayed.count(None)
        free_ids = iter([*vacated, *range(len(old), len(old) + arrived)])
        self.ids += [(side, next(free_ids) if number is None else number) for number in stayed]
        self.edits["moved"] += min(len(vacated), arrived)
        self.edits["added"] += max(arrived - len(vacated), 0)
        self.edits["removed"] += max(len(vacated) - arrived, 0)

    def groups(self, name: str) -> set[frozenset[Hashable]]:
        """Return the answer's "pairs" or "parts", each as a set of point ids."""
        groups = self.claim.pairs if name == "pairs" else self.claim.parts or ()
        return {frozenset(self.ids[point] for point in group) for group in groups}

    def value(self, quantity: Quantity) -> float:
        film, claim = self.film, self.claim
        match quantity.name:
            case name if name in EDITS:
                return self.edits[name]
            case "points":
                return len(self.ids)
            case "eliminated":
                return int(np.count_nonzero(film["goneAt"] != NEVER))
            case "length":
                return claim.distances[-1] if claim.distances else 0
            case "smaller part":
                return min(map(len, claim.parts or [[]]))
            case "steps":
                return sum(self._step_matches(frame, quantity) for frame in film["frames"])
        return film["frames"][-1]["counts"].get(quantity.name, 0)

    def _step_matches(self, frame: Frame, steps: Quantity) -> bool:
        labels = (label for label, _ in self.film["legends"][frame["legend"]])
        sentence = frame["text"]
        return (
            steps.line in (None, frame["line"])
            and (steps.showing is None or steps.showing in legend_entries(labels))
            and (
                steps.saying is None
                or steps.saying.casefold() in sentence.casefold()
                or steps.saying.casefold() in released_sentence(sentence).casefold()
            )
        )


def _explain_failure(clause: Clause, now: _Quantities, start: Callable[[], _Quantities]) -> str:
    """Return a sentence that says why the clause is false, or "" if it is true."""
    quantity, target = clause.quantity, clause.target
    holds, relation = _RELATIONS[clause.relation]
    if target == "start" and "answer" not in start().film:
        return "The stop's own points give no answer to compare with."
    if quantity.name in SETS:
        if holds(now.groups(quantity.name), start().groups(quantity.name)):
            return ""
        state = "still" if clause.relation == "!=" else "no longer"
        return f"The answer {state} has the same {quantity.name} as at the start."
    value = now.value(quantity)
    if isinstance(target, Quantity):
        bound, source = now.value(target), f", {_describe(target)}"
    elif isinstance(target, str):
        bound, source = start().value(quantity), ", its value at the start"
    else:
        bound, source = target, ""
    if holds(value, bound):
        return ""
    own, other = (format_number(x, digits_to_tell_apart([value, bound])) for x in (value, bound))
    if quantity.name in EDITS:
        done = f"You have {quantity.name} {pluralise(int(value), 'point')}"
        return f"{done}, and the task asks for {relation}{other}{source}."
    return f"T{_describe(quantity)[1:]} is {own}, and must be {relation}{other}{source}."


def _describe(quantity: Quantity) -> str:
    """Return the quantity's name in a message, such as "the number of points moved"."""
    words = [
        _DESCRIPTIONS.get(quantity.name, f"the number of {quantity.name}"),
        quantity.line and f"at the line “{quantity.line}”",
        quantity.showing and f"that show “{quantity.showing}”",
        quantity.saying and f"that say “{quantity.saying}”",
    ]
    return " ".join(filter(None, words))
