"""The recorder, which turns the steps that a story yields into snapshots.

At the start of a phase, each step becomes one snapshot. Later in a long phase, several consecutive
steps, called a batch, are merged into one snapshot. The batch size doubles at regular intervals, so
the number of snapshots grows only with the logarithm of the number of steps.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import islice
from types import MappingProxyType
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.stepping.events import SMALL, Ask, Eliminate, Key, Phase, Step
from algorithms.stepping.formatting import narrate
from algorithms.stepping.freezing import freeze, freeze_proof
from algorithms.stepping.motion import FrozenMotion, Motion, Prelude
from algorithms.stepping.question import Question
from algorithms.stepping.registry import Method
from algorithms.stepping.shapes import Card, Change, Value
from algorithms.stepping.snapshot import Fates, Snapshot

# How many steps of a phase get a snapshot each, on a small input and on a larger one.
_SINGLE_STEPS_IF_SMALL = 1200
_SINGLE_STEPS = 60
# After those steps, how many snapshots are made at each batch size.
_SNAPSHOTS_PER_DOUBLING = 24


class Recorder:
    """The builder of one run's snapshots.

    Call `record` with each item that the story yields, and `finish` at the end. New snapshots are
    appended to `snapshots`, from which the caller removes them. `source` is a function that returns
    the file and line number where the algorithm is paused.
    """

    def __init__(
        self, method: Method, plane: Plane, fates: Fates, source: Callable[[], tuple[str, int]]
    ) -> None:
        self.method, self.plane, self.fates, self.find_source = method, plane, fates, source
        self.single_steps = _SINGLE_STEPS_IF_SMALL if len(plane) <= SMALL else _SINGLE_STEPS
        self.snapshots: list[Snapshot] = []
        """The snapshots that the caller has not removed yet.

        While the run continues, the caller must leave the newest snapshot in the list, because a
        later `Key` or the result may still be added to that snapshot.
        """
        self.index = 0
        self.phase = "Run"
        self.snapshots_in_phase = 0
        self.has_explicit_keys = False
        self.variables: dict[str, Value] = {}
        self.pairs_seen = 0
        self.lemmas_asked: set[str] = set()

        # The current batch, which `_flush` turns into the next snapshot.
        self.pending_step: Step | None = None
        self.pending_changes: dict[str, Change] = {}
        self.batch_size = 0
        self.source = "", 0
        self.question: Question | None = None
        self.key_fields: dict[str, Any] = {}
        self.motion: Motion | None = None
        self.next_motion: Motion | None = None

    def record(self, item: object) -> None:
        """Process one item that the story yielded, and make a snapshot if a batch is complete.

        Raise ValueError if the item is invalid.
        """
        match item:
            case Step():
                self.pending_changes.update(item.changes)
                self.pending_step, self.source = item, item.source or self.find_source()
                self.motion, self.next_motion = self.next_motion, None
                self.batch_size += 1
                batched = self.snapshots_in_phase - self.single_steps
                doublings = batched // _SNAPSHOTS_PER_DOUBLING + 1
                if self.batch_size >= 1 << max(doublings, 0) or self.method.every_step:
                    self._flush()
            case Motion():
                self.next_motion = item
            case Prelude(text) if self.pending_step:
                self.key_fields |= {"prelude": text}
            case Prelude(text):
                self._amend_last(prelude=text)
            case Ask(make):
                if len(self.plane) <= SMALL and self.snapshots_in_phase < self.single_steps:
                    self.question = make()
            case Eliminate():
                self.fates.record(item, self.index)
            case Key():
                self._mark_key(item)
            case Phase(title, keep):
                self._flush()
                if self.snapshots and not self.has_explicit_keys:
                    self._amend_last(key=True)
                self.phase, self.snapshots_in_phase = title, 0
                self.variables = {n: v for n, v in self.variables.items() if n in keep}
            case _:
                raise ValueError(f"Yield a Step, a Phase or an Eliminate, not {item!r:.40}.")

    def finish(self, result: Any) -> None:
        """Record any pending steps, and put the result and final counts in the last snapshot."""
        self._flush()
        if not self.snapshots:
            raise ValueError(f"{self.method.name} ended without yielding a Step.")
        if (measured := self.snapshots[-1].measured) is not None:
            self._amend_last(measured=measured + (self._newly_measured() or ()))
        self._amend_last(key=True, result=result, counts=MappingProxyType(dict(self.plane.counts)))

    def _amend_last(self, **fields: Any) -> None:
        self.snapshots[-1] = replace(self.snapshots[-1], **fields)

    def _mark_key(self, key: Key) -> None:
        """Make the latest step a key step, with the summary and the proof from `key`."""
        if not (self.pending_step or self.snapshots):
            raise ValueError("Yield a Key after the Step that it marks.")
        self.has_explicit_keys = True
        known: Mapping[str, Any] = (
            self.variables | self.pending_changes
            if self.pending_step
            else self.snapshots[-1].variables
        )
        proof = key.why() if key.why else None
        fields = {
            "key": True,
            "summary": self._narrate(key.summary, known),
            "summary_template": key.summary,
            "proof": proof and freeze_proof(proof, self.plane),
        }
        if self.pending_step:  # the step is in an unfinished batch, so mark the whole batch
            self.key_fields |= fields
            return
        self._amend_last(**fields)
        question = proof and proof.question and len(self.plane) <= SMALL and proof.question()
        if question and question.lemma not in self.lemmas_asked and self.index > 1:
            self.lemmas_asked.add(question.lemma)
            self._amend_last(question=question)

    def _flush(self) -> None:
        """Turn the current batch of steps, if there is one, into a snapshot."""
        step, plane = self.pending_step, self.plane
        if step is None:
            return
        if step.line not in self.method.pseudocode:
            raise ValueError(f"The pseudocode has no line labelled {step.line!r}.")
        before, now = self.variables, self._update_variables()
        snapshot = Snapshot(
            self.index,
            self.phase,
            step.line,
            step.text if step.verbatim else self._narrate(step.text, now),
            MappingProxyType(now),
            MappingProxyType(dict(plane.counts)),
            None,
            self.batch_size,
            tuple(name for name, value in now.items() if value is not before.get(name)),
            self.fates,
            self.source,
            self.question,
            self._newly_measured(),
            step.detail,
            motion=self._freeze_motion(self.motion) if self.motion else None,
            template="" if step.verbatim else step.text,
            **self.key_fields,
        )
        self.snapshots.append(snapshot)
        self.index += 1
        self.snapshots_in_phase += 1
        self.pending_step, self.pending_changes, self.batch_size = None, {}, 0
        self.question, self.key_fields = None, {}

    def _narrate(self, template: str, variables: Mapping[str, Value]) -> str:
        return narrate(template, variables, self.plane)

    def _freeze_motion(self, motion: Motion) -> FrozenMotion:
        return motion.freeze()

    def _newly_measured(self) -> tuple[tuple[int, int], ...] | None:
        """Return the pairs first measured since the last call, or None if pairs are not tracked."""
        if (measured := self.plane.measured) is None:
            return None
        seen, self.pairs_seen = self.pairs_seen, len(measured)
        return tuple(islice(reversed(measured), len(measured) - seen))[::-1]

    def _update_variables(self) -> dict[str, Value]:
        """Apply the pending changes to a copy of the variables, then store and return the copy."""
        plane, variables = self.plane, dict(self.variables)
        for name, change in self.pending_changes.items():
            value = change() if callable(change) else change
            if value is None:
                variables.pop(name, None)
            else:
                variables[name] = freeze(value, variables.get(name), plane)
        for name in self.pending_changes:
            if isinstance(card := variables.get(name), Card) and "{" in card.title:
                variables[name] = replace(card, title=narrate(card.title, variables, plane))
        self.variables = variables
        return variables
