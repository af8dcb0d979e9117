"""A recording as the steps of a method. Their `detail` is for assets/player/debugger-tracer.js."""

from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.problems import Problem
from algorithms.stepping.events import Key, Phase, Step, Steps
from algorithms.stepping.shapes import Change, Drawn
from explorer.errors import Stopped
from explorer.user_code.debug.draw_options import Wishes
from explorer.user_code.debug.draw_variables import Artist
from explorer.user_code.debug.follow_right_pair import Clue, find_clues, last_seen, pairs_handled
from explorer.user_code.debug.recording import Call, Local, Moment, Recording, Variables, replay
from explorer.user_code.debug.right_answer import Comparison, as_result, compare

PSEUDOCODE = {"line": "run a line of the code", "end": "compare its answer with the right one"}


def tell(
    recording: Recording, problem: Problem, plane: Plane, options: Mapping[str, Any], wishes: Wishes
) -> Steps[Any]:
    moments, claim = recording.moments, recording.claim
    wrong = bool(recording.fault or recording.failure)
    comparison = compare(problem, plane, options, claim, pairs_handled(moments), wrong=wrong)
    clues = find_clues(moments, comparison.pair, plane) if comparison.pair else []
    said: dict[int, list[str]] = {}
    for clue in clues:
        said.setdefault(clue.step, []).append(clue.text)

    overview = _overview(recording, comparison, clues, plane)
    stage = _Stage(comparison.right, overview | {"ways": wishes.ways})
    artist = Artist(plane, wishes)
    yield Phase("Your code")
    for number, (moment, _, variables) in enumerate(replay(moments)):
        text = " ".join([moment.text, *said.get(number, [])])
        yield stage.step("line", text, moment, variables, artist.draw(moment, variables))
        if number in said:
            yield Key()
    if recording.failure and moments and not recording.printed:
        raise recording.failure

    last = moments[-1] if moments else Moment(Call(0, ""), 0, "")
    ending = Moment(last.call, last.line, "", printed=recording.printed)
    right = f"The code gives {recording.given}. That is right."
    text = recording.fault or (right if claim else "The code gives no answer.")
    yield stage.step("end", text, ending, stage.variables, comparison.yours)
    if recording.failure or claim is None:
        raise recording.failure or Stopped(recording.fault)
    return as_result(claim, problem, plane)


class _Stage:
    """Turns whole pictures into steps, which name only what has changed."""

    def __init__(self, always: Mapping[str, Drawn], overview: dict[str, Any]) -> None:
        self._always, self._overview = always, {"run": overview}
        self._shown: dict[str, Change] = {}
        self._met: set[int] = set()
        self.variables: Variables = {}

    def step(
        self, label: str, text: str, moment: Moment, variables: Variables, shapes: dict[str, Drawn]
    ) -> Step:
        words = {name: local.text for name, local in variables.items()}
        shown: dict[str, Change] = {**words, **self._always, **shapes}
        step = Step(label, text)
        step.changes = dict.fromkeys(self._shown.keys() - shown.keys())
        step.changes |= {name: v for name, v in shown.items() if v != self._shown.get(name)}
        step.verbatim, step.source = True, (moment.call.file, moment.line)

        new = [call for call in moment.traceback or [moment.call] if call.number not in self._met]
        detail = {
            "calls": [asdict(call) | {"file": Path(call.file).name} for call in new],
            "locals": {name: local and _row(local) for name, local in moment.changed.items()},
            "printed": moment.printed,
        }
        step.detail = {"call": moment.call.number} | self._overview
        step.detail |= {name: part for name, part in detail.items() if part}
        self._met |= {call.number for call in new}
        self._shown, self.variables, self._overview = shown, variables, {}
        return step


def _row(local: Local) -> list[str]:
    return [local.text, "index" if local.is_index else local.form]


def _overview(
    recording: Recording, comparison: Comparison, clues: list[Clue], plane: Plane
) -> dict[str, Any]:
    moments, pair = recording.moments, comparison.pair
    held = sum(clue.kind == "held" for clue in clues)
    names = " and ".join(map(plane.name, pair or ()))
    if not pair:
        finding = ""
    elif held:
        finding = f"The code has {names} in hand at {held:,} step{'s' * (held > 1)}."
    elif recording.log is not None:
        finding = f"The program never shows {names} as a pair."
    elif recording.cut_short or recording.failure:
        finding = f"In the steps recorded, the code never has {names} in hand."
    elif recording.fault and any(moment.handled for moment in moments):
        finding = f"The code never has {names} in hand together."
    else:
        finding = f"No line names {names} together. Arrays and libraries are not looked into."
    start = last_seen(moments, clues, pair) if pair and recording.fault else None
    return {
        "right": comparison.words,
        "finding": finding,
        "clues": [{"step": clue.step, "kind": clue.kind, "text": clue.text} for clue in clues],
        "lastSeen": start.step if start and start.step else None,
        "fault": recording.fault,
        "note": " ".join(filter(None, [*recording.notes, recording.cut_short])),
        "log": recording.log,
    }
