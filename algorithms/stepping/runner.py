"""Running a method's generator, for its snapshots or for its answer alone."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from types import MappingProxyType
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.stepping.events import (
    SMALL,
    Ask,
    Eliminate,
    Phase,
    Question,
    Step,
    Steps,
    run_silently,
    yielding_line,
)
from algorithms.stepping.freezing import freeze
from algorithms.stepping.narration import narrate
from algorithms.stepping.registry import Method
from algorithms.stepping.shapes import Card, Change, Value
from algorithms.stepping.snapshot import Fates, Snapshot

# A phase shows its first steps one by one. Then the batch doubles again and again, so the number of
# snapshots grows only with the logarithm of the work.
_SINGLE_STEPS_IF_SMALL = 1200
_SINGLE_STEPS = 60
_STEPS_PER_DOUBLING = 24


@dataclass(frozen=True)
class Run:
    """A method with checked input. Use it once."""

    method: Method
    plane: Plane
    options: Mapping[str, Any]

    @cached_property
    def fates(self) -> Fates:
        return Fates(len(self.plane))

    def answer(self, on_phase: Callable[[str], None] | None = None) -> Any:
        """Run to the end and record nothing. This is the last snapshot's `result`."""
        return run_silently(self.method.generator(self.plane, **self.options), on_phase)

    def snapshots(self) -> Iterator[Snapshot]:
        events = self.method.generator(self.plane, **self.options)
        if not hasattr(events, "gi_frame"):
            raise ValueError(f"{self.method.name} never yields a Step: it is not a generator.")
        recorder = _Recorder(self, events)
        held: Snapshot | None = None  # only the next event tells whether this one is the last
        while True:
            try:
                snapshot = recorder.take_next()
            except StopIteration as stop:
                snapshot, result = recorder.flush(), stop.value
                break
            except BaseException:  # the steps that led up to it are still worth seeing
                if held:
                    yield held
                raise
            if snapshot:
                if held:
                    yield held
                held = snapshot
        if snapshot and held:
            yield held
        if not (last := snapshot or held):
            raise ValueError(f"{self.method.name} ended without yielding a Step.")
        yield replace(last, result=result, counts=MappingProxyType(dict(self.plane.counts)))


class _Recorder:
    """Gathers events, and now and then turns what has gathered into a snapshot."""

    def __init__(self, run: Run, events: Steps[Any]) -> None:
        self.run, self.events = run, events
        self.single_steps = _SINGLE_STEPS_IF_SMALL if len(run.plane) <= SMALL else _SINGLE_STEPS
        self.index = 0
        self.phase = "Run"
        self.taken_in_phase = 0
        self.variables: dict[str, Value] = {}
        self.changes: dict[str, Change] = {}
        self.latest: Step | None = None
        self.gathered = 0
        self.source = "", 0
        self.question: Question | None = None

    def take_next(self) -> Snapshot | None:
        event = next(self.events)
        try:
            return self.take(event)
        except Exception as error:
            self.events.throw(error)  # so that the traceback has the line that yielded it
            raise

    def take(self, event: object) -> Snapshot | None:
        if isinstance(event, Step):
            self.changes.update(event.changes)
            self.latest, self.source = event, yielding_line(self.events)
            self.gathered += 1
            doublings = (self.taken_in_phase - self.single_steps) // _STEPS_PER_DOUBLING + 1
            return self.flush() if self.gathered >= 1 << max(doublings, 0) else None
        if isinstance(event, Ask):
            if len(self.run.plane) <= SMALL and self.taken_in_phase < self.single_steps:
                self.question = event.make()
            return None
        if isinstance(event, Eliminate):
            self.run.fates.record(event, self.index)
            return None
        if isinstance(event, Phase):
            snapshot = self.flush()
            self.phase, self.taken_in_phase = event.title, 0
            self.variables = {n: v for n, v in self.variables.items() if n in event.keep}
            return snapshot
        raise ValueError(f"Yield a Step, a Phase or an Eliminate, not {event!r:.40}.")

    def flush(self) -> Snapshot | None:
        step, plane = self.latest, self.run.plane
        if step is None:
            return None
        if step.line not in self.run.method.pseudocode:
            raise ValueError(f"The pseudocode has no line labelled {step.line!r}.")
        before = self.variables
        text = narrate(step.text, self._update_variables(), plane)
        snapshot = Snapshot(
            self.index,
            self.phase,
            step.line,
            text,
            MappingProxyType(self.variables),
            MappingProxyType(dict(plane.counts)),
            None,
            self.gathered,
            tuple(name for name, value in self.variables.items() if value is not before.get(name)),
            self.run.fates,
            self.source,
            self.question,
        )
        self.index += 1
        self.taken_in_phase += 1
        self.changes, self.latest, self.gathered, self.question = {}, None, 0, None
        return snapshot

    def _update_variables(self) -> dict[str, Value]:
        plane, variables = self.run.plane, dict(self.variables)
        for name, change in self.changes.items():
            value = change() if callable(change) else change
            if value is None:
                variables.pop(name, None)
            else:
                variables[name] = freeze(value, variables.get(name), plane)
        for name in self.changes:
            if isinstance(card := variables.get(name), Card) and "{" in card.title:
                variables[name] = replace(card, title=narrate(card.title, variables, plane))
        self.variables = variables
        return variables
