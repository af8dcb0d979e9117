"""Turning a recording into the steps of a method.

assets/player/debugger-tracer.js reads the `detail` of each step.
"""

from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.problems import Problem
from algorithms.stepping.events import Key, Phase, Step, Steps
from algorithms.stepping.shapes import Change, Drawn
from algorithms.story_helpers.phrases import pluralise
from explorer.errors import RunStopped
from explorer.user_code.debug.draw_options import DrawOptions
from explorer.user_code.debug.draw_variables import VariableDrawer
from explorer.user_code.debug.follow_right_pair import Clue, find_clues, last_seen, pairs_used
from explorer.user_code.debug.recording import (
    Call,
    Recording,
    TraceEvent,
    Variable,
    Variables,
    replay,
)
from explorer.user_code.debug.right_answer import Comparison, as_result, compare

PSEUDOCODE = {"line": "run a line of the code", "end": "compare its answer with the right one"}


def recording_to_steps(
    recording: Recording,
    problem: Problem,
    plane: Plane,
    options: Mapping[str, Any],
    styles: DrawOptions,
) -> Steps[Any]:
    """Yield a step for each recorded event, and a last step that judges the answer.

    Return the user's answer. If the code failed or gave no readable answer, raise `RunStopped`.
    """
    events, claim = recording.events, recording.claim
    wrong = bool(recording.fault or recording.failure)
    comparison = compare(problem, plane, options, claim, pairs_used(events), wrong=wrong)
    clues = (
        find_clues(events, comparison.pair, plane, wrong=bool(recording.fault))
        if comparison.pair
        else []
    )
    clue_texts: dict[int, list[str]] = {}
    for clue in clues:
        clue_texts.setdefault(clue.step, []).append(clue.text)

    overview = _overview(recording, comparison, clues, plane)
    builder = _StepBuilder(comparison.right, overview | {"ways": styles.by_name})
    drawer = VariableDrawer(plane, styles)
    yield Phase("Your code")
    for number, event, _, variables in replay(events):
        text = " ".join([event.text, *clue_texts.get(number, [])])
        yield builder.step("line", text, event, variables, drawer.draw(event, variables))
        if number in clue_texts:
            yield Key()
    if recording.failure and events and not recording.printed:
        raise recording.failure

    last = events[-1] if events else TraceEvent(Call(0, ""), 0, "")
    ending = TraceEvent(last.call, last.line, "", printed=recording.printed)
    right = f"The code gives {recording.answer_text}. That is right."
    text = recording.fault or (right if claim else "The code gives no answer.")
    yield builder.step("end", text, ending, builder.variables, comparison.yours)
    if recording.failure or claim is None:
        raise recording.failure or RunStopped(recording.fault)
    return as_result(claim, problem, plane)


class _StepBuilder:
    """A builder of steps, which is given the full state each time and keeps only the changes."""

    def __init__(self, always: Mapping[str, Drawn], overview: dict[str, Any]) -> None:
        self._always, self._overview = always, {"run": overview}
        self._shown: dict[str, Change] = {}
        self._sent_calls: set[int] = set()
        self.variables: Variables = {}

    def step(
        self,
        label: str,
        text: str,
        event: TraceEvent,
        variables: Variables,
        shapes: dict[str, Drawn],
    ) -> Step:
        """Return the next step. The first step also carries the overview of the run."""
        words = {name: local.text for name, local in variables.items()}
        shown: dict[str, Change] = {**words, **self._always, **shapes}
        step = Step(label, text)
        step.changes = dict.fromkeys(self._shown.keys() - shown.keys())
        step.changes |= {name: v for name, v in shown.items() if v != self._shown.get(name)}
        step.verbatim, step.source = True, (event.call.file, event.line)

        calls = event.traceback or [event.call]
        new = [call for call in calls if call.number not in self._sent_calls]
        detail = {
            "calls": [asdict(call) | {"file": Path(call.file).name} for call in new],
            "locals": {name: local and _table_row(local) for name, local in event.changed.items()},
            "printed": event.printed,
        }
        step.detail = {"call": event.call.number} | self._overview
        step.detail |= {name: part for name, part in detail.items() if part}
        self._sent_calls |= {call.number for call in new}
        self._shown, self.variables, self._overview = shown, variables, {}
        return step


def _table_row(local: Variable) -> list[str]:
    """Return a variable's text and kind, for the page's list of locals."""
    return [local.text, "index" if local.is_index else local.form]


def _overview(
    recording: Recording, comparison: Comparison, clues: list[Clue], plane: Plane
) -> dict[str, Any]:
    """Return the summary of the run for the page: the right answer, and the clues about it."""
    events, pair = recording.events, comparison.pair
    held = sum(clue.kind == "held" for clue in clues)
    names = " and ".join(map(plane.name, pair or ()))
    if not pair:
        finding = ""
    elif held:
        finding = f"The code has {names} in hand at {pluralise(held, 'step')}."
    elif recording.log is not None:
        finding = f"The program never shows {names} as a pair."
    elif recording.stop_reason or recording.failure:
        finding = f"In the steps recorded, the code never has {names} in hand."
    elif recording.fault and any(event.used_together for event in events):
        finding = f"The code never has {names} in hand together."
    else:
        finding = f"No line names {names} together. Arrays and libraries are not looked into."
    start = last_seen(events, clues, pair) if pair and recording.fault else None
    return {
        "right": comparison.words,
        "finding": finding,
        "clues": [{"step": clue.step, "kind": clue.kind, "text": clue.text} for clue in clues],
        "lastSeen": start.step if start and start.step else None,
        "fault": recording.fault,
        "note": " ".join(filter(None, [*recording.notes, recording.stop_reason])),
        "log": recording.log,
    }
