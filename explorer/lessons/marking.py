"""Marking a task: deciding whether the reader's points meet its condition."""

import operator
from collections import defaultdict, deque
from collections.abc import Callable, Hashable
from functools import cache

import numpy as np

from algorithms.stepping.narration import digits_to_tell_apart, format_number
from explorer.films.film import NEVER, Frame, TaskState
from explorer.films.request import Outcome, Request
from explorer.lessons.tasks import EDITS, SETS, Clause, Quantity, Task
from explorer.scenes.scene import Scene

MOST_CHECKED = 5000

_RELATIONS = {
    "=": (operator.eq, ""),
    "!=": (operator.ne, "other than "),
    "<": (operator.lt, "less than "),
    "<=": (operator.le, "at most "),
    ">": (operator.gt, "more than "),
    ">=": (operator.ge, "at least "),
}
_SUBJECTS = {
    **{name: f"the number of points {name}" for name in (*EDITS, "eliminated")},
    "length": "the answer's length",
    "smaller part": "the size of the smaller part",
}


def mark_task(
    task: Task, request: Request, start: Request, now: Outcome, run: Callable[[Request], Outcome]
) -> TaskState:
    if (request.problem, request.method) != (start.problem, start.method):
        return {"done": False, "note": f"It is a task for {start.algorithm.title}."}
    if max(len(request.scene), len(start.scene)) > MOST_CHECKED:
        return {"done": False, "note": f"A task is checked on up to {MOST_CHECKED:,} points."}
    if "answer" not in now.film:
        return {"done": False, "note": "The run must reach an answer."}
    scene = start.shown_scene()
    ours = _Readings(now, request.shown_scene(), scene)
    theirs = cache(lambda: _Readings(run(start), scene, scene))
    unmet = next(filter(None, (_shortfall(clause, ours, theirs) for clause in task.clauses)), "")
    return {"done": not unmet, "note": unmet}


class _Readings:
    """The quantities of one run. A point goes by the number that it had at the start."""

    def __init__(self, outcome: Outcome, scene: Scene, start: Scene) -> None:
        self.film, self.claim = outcome.film, outcome.claim
        self.edits = dict.fromkeys(EDITS, 0)
        self.names: list[Hashable] = []
        count = 1 if scene.split is None else 2
        for side, (old, new) in enumerate(zip(start.sets(count), scene.sets(count), strict=True)):
            self._match(side, list(map(tuple, old.tolist())), list(map(tuple, new.tolist())))

    def _match(self, side: int, old: list[Hashable], new: list[Hashable]) -> None:
        """A point at an old place is that point. The others are paired off in order, as moved."""
        at: defaultdict[Hashable, deque[int]] = defaultdict(deque)
        for number, place in enumerate(old):
            at[place].append(number)
        stayed = [at[place].popleft() if at[place] else None for place in new]
        left = sorted(number for numbers in at.values() for number in numbers)
        come = stayed.count(None)
        spare = iter([*left, *range(len(old), len(old) + come)])
        self.names += [(side, next(spare) if number is None else number) for number in stayed]
        self.edits["moved"] += min(len(left), come)
        self.edits["added"] += max(come - len(left), 0)
        self.edits["removed"] += max(len(left) - come, 0)

    def groups(self, name: str) -> set[frozenset[Hashable]]:
        groups = self.claim.pairs if name == "pairs" else self.claim.parts or ()
        return {frozenset(self.names[point] for point in group) for group in groups}

    def number(self, quantity: Quantity) -> float:
        film, claim = self.film, self.claim
        match quantity.name:
            case name if name in EDITS:
                return self.edits[name]
            case "points":
                return len(self.names)
            case "eliminated":
                return int(np.count_nonzero(film["goneAt"] != NEVER))
            case "length":
                return claim.distances[-1] if claim.distances else 0
            case "smaller part":
                return min(map(len, claim.parts or [[]]))
            case "steps":
                return sum(self._counts(frame, quantity) for frame in film["frames"])
        return film["frames"][-1]["counts"].get(quantity.name, 0)

    def _counts(self, frame: Frame, steps: Quantity) -> bool:
        labels = [label for label, _ in self.film["legends"][frame["legend"]]]
        return (
            steps.line in (None, frame["line"])
            and steps.showing in (None, *labels)
            and (steps.saying or "").casefold() in frame["text"].casefold()
        )


def _shortfall(clause: Clause, now: _Readings, start: Callable[[], _Readings]) -> str:
    """Why the clause does not hold, or "" if it does."""
    quantity, target = clause.quantity, clause.target
    holds, relation = _RELATIONS[clause.relation]
    if target == "start" and "answer" not in start().film:
        return "The stop's own points give no answer to compare with."
    if quantity.name in SETS:
        if holds(now.groups(quantity.name), start().groups(quantity.name)):
            return ""
        state = "still" if clause.relation == "!=" else "no longer"
        return f"The answer {state} has the same {quantity.name} as at the start."
    value = now.number(quantity)
    if isinstance(target, Quantity):
        bound, source = now.number(target), f", {_subject(target)}"
    elif isinstance(target, str):
        bound, source = start().number(quantity), ", its value at the start"
    else:
        bound, source = target, ""
    if holds(value, bound):
        return ""
    own, other = (format_number(x, digits_to_tell_apart([value, bound])) for x in (value, bound))
    return f"T{_subject(quantity)[1:]} is {own}, and must be {relation}{other}{source}."


def _subject(quantity: Quantity) -> str:
    words = [
        _SUBJECTS.get(quantity.name, f"the number of {quantity.name}"),
        quantity.line and f"at the line “{quantity.line}”",
        quantity.showing and f"that show “{quantity.showing}”",
        quantity.saying and f"that say “{quantity.saying}”",
    ]
    return " ".join(filter(None, words))
