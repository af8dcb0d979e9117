"""Turning what a story yields into snapshots."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.stepping.events import SMALL, Ask, Eliminate, Key, Phase, Step
from algorithms.stepping.freezing import freeze, freeze_proof
from algorithms.stepping.narration import narrate
from algorithms.stepping.question import Question
from algorithms.stepping.registry import Method
from algorithms.stepping.shapes import Card, Change, Value
from algorithms.stepping.snapshot import Fates, Snapshot

# A phase shows its first steps one by one. Then the batch doubles again and again, so the number of
# snapshots grows only with the logarithm of the work.
_SINGLE_STEPS_IF_SMALL = 1200
_SINGLE_STEPS = 60
_STEPS_PER_DOUBLING = 24


class Recorder:
    """Gathers steps, and now and then turns what has gathered into a snapshot."""

    def __init__(
        self, method: Method, plane: Plane, fates: Fates, source: Callable[[], tuple[str, int]]
    ) -> None:
        self.method, self.plane, self.fates, self.find_source = method, plane, fates, source
        self.single_steps = _SINGLE_STEPS_IF_SMALL if len(plane) <= SMALL else _SINGLE_STEPS
        self.snapshots: list[Snapshot] = []
        """Those not yet handed on. The last may still turn out to be key, or to end the run."""
        self.index = 0
        self.phase = "Run"
        self.taken_in_phase = 0
        self.marks_keys = False
        self.variables: dict[str, Value] = {}
        self.pairs_seen = 0
        self.lemmas_asked: set[str] = set()

        self.latest: Step | None = None
        self.changes: dict[str, Change] = {}
        self.gathered = 0
        self.source = "", 0
        self.question: Question | None = None
        self.key: dict[str, Any] = {}

    def take(self, told: object) -> None:
        match told:
            case Step():
                self.changes.update(told.changes)
                self.latest, self.source = told, told.source or self.find_source()
                self.gathered += 1
                doublings = (self.taken_in_phase - self.single_steps) // _STEPS_PER_DOUBLING + 1
                if self.gathered >= 1 << max(doublings, 0) or self.method.every_step:
                    self._flush()
            case Ask(make):
                if len(self.plane) <= SMALL and self.taken_in_phase < self.single_steps:
                    self.question = make()
            case Eliminate():
                self.fates.record(told, self.index)
            case Key():
                self._mark(told)
            case Phase(title, keep):
                self._flush()
                if self.snapshots and not self.marks_keys:
                    self._amend(key=True)
                self.phase, self.taken_in_phase = title, 0
                self.variables = {n: v for n, v in self.variables.items() if n in keep}
            case _:
                raise ValueError(f"Yield a Step, a Phase or an Eliminate, not {told!r:.40}.")

    def finish(self, result: Any) -> None:
        self._flush()
        if not self.snapshots:
            raise ValueError(f"{self.method.name} ended without yielding a Step.")
        if (measured := self.snapshots[-1].measured) is not None:
            self._amend(measured=measured + (self._newly_measured() or ()))
        self._amend(key=True, result=result, counts=MappingProxyType(dict(self.plane.counts)))

    def _amend(self, **fields: Any) -> None:
        self.snapshots[-1] = replace(self.snapshots[-1], **fields)

    def _mark(self, key: Key) -> None:
        if not (self.latest or self.snapshots):
            raise ValueError("Yield a Key after the Step that it marks.")
        self.marks_keys = True
        known: Mapping[str, Any] = (
            self.variables | self.changes if self.latest else self.snapshots[-1].variables
        )
        proof = key.why() if key.why else None
        fields = {
            "key": True,
            "summary": narrate(key.summary, known, self.plane),
            "proof": proof and freeze_proof(proof, self.plane),
        }
        if self.latest:  # it is within a batch, which becomes key as a whole
            self.key = fields
            return
        self._amend(**fields)
        question = proof and proof.question and len(self.plane) <= SMALL and proof.question()
        if question and question.lemma not in self.lemmas_asked and self.index > 1:
            self.lemmas_asked.add(question.lemma)
            self._amend(question=question)

    def _flush(self) -> None:
        step, plane = self.latest, self.plane
        if step is None:
            return
        if step.line not in self.method.pseudocode:
            raise ValueError(f"The pseudocode has no line labelled {step.line!r}.")
        before, now = self.variables, self._update_variables()
        snapshot = Snapshot(
            self.index,
            self.phase,
            step.line,
            step.text if step.verbatim else narrate(step.text, now, plane),
            MappingProxyType(now),
            MappingProxyType(dict(plane.counts)),
            None,
            self.gathered,
            tuple(name for name, value in now.items() if value is not before.get(name)),
            self.fates,
            self.source,
            self.question,
            self._newly_measured(),
            step.detail,
            **self.key,
        )
        self.snapshots.append(snapshot)
        self.index += 1
        self.taken_in_phase += 1
        self.changes, self.latest, self.gathered, self.question, self.key = {}, None, 0, None, {}

    def _newly_measured(self) -> tuple[tuple[int, int], ...] | None:
        if (measured := self.plane.measured) is None:
            return None
        seen, self.pairs_seen = self.pairs_seen, len(measured)
        return tuple(measured)[seen:] if seen < len(measured) else ()

    def _update_variables(self) -> dict[str, Value]:
        plane, variables = self.plane, dict(self.variables)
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
