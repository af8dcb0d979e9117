"""The recorder, which turns the steps that a story yields into snapshots."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from itertools import islice
from types import MappingProxyType
from typing import Any

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.stepping.batching import Batcher
from algorithms.stepping.events import SMALL, Ask, Key, Step
from algorithms.stepping.formatting import narrate
from algorithms.stepping.freezing import freeze, freeze_proof
from algorithms.stepping.registry import Method
from algorithms.stepping.shapes import Card, Value
from algorithms.stepping.snapshot import Fates, Snapshot


class Recorder(Batcher[Snapshot]):
    """The builder of one run's snapshots."""

    def __init__(
        self, method: Method, plane: Plane, fates: Fates, source: Callable[[], tuple[str, int]]
    ) -> None:
        super().__init__(method, plane, fates, source)
        self.variables: dict[str, Value] = {}
        self.pairs_seen = 0
        self.lemmas_asked: set[str] = set()

    def finish(self, result: Any) -> None:
        super().finish(result)
        if (measured := self.records[-1].measured) is not None:
            self._amend_record(measured=measured + (self._newly_measured() or ()))

    def _make_record(self, step: Step) -> Snapshot:
        before, now = self.variables, self._update_variables()
        return Snapshot(
            index=self.index,
            phase=self.phase,
            line=step.line,
            text=step.text if step.verbatim else narrate(step.text, now, self.plane),
            variables=MappingProxyType(now),
            counts=MappingProxyType(dict(self.plane.counts)),
            result=None,
            batch=self.batch_size,
            changed=tuple(name for name, value in now.items() if value is not before.get(name)),
            fates=self.fates,
            source=self.source,
            measured=self._newly_measured(),
            detail=step.detail,
            motion=self.motion.freeze() if self.motion else None,
            template="" if step.verbatim else step.text,
            **self.pending_fields,
        )

    def _amend_record(self, **fields: Any) -> None:
        self.records[-1] = replace(self.records[-1], **fields)

    def _mark_key(self, key: Key) -> None:
        known: Mapping[str, Any] = (
            self.variables | self.pending_changes
            if self.pending_step
            else self.records[-1].variables
        )
        proof = key.why() if key.why else None
        self._amend_latest(
            key=True,
            summary=narrate(key.summary, known, self.plane),
            summary_template=key.summary,
            proof=proof and freeze_proof(proof, self.plane),
        )
        if self.pending_step:
            return
        question = proof and proof.question and len(self.plane) <= SMALL and proof.question()
        if question and question.lemma not in self.lemmas_asked and self.index > 1:
            self.lemmas_asked.add(question.lemma)
            self._amend_record(question=question)

    def _ask(self, ask: Ask) -> None:
        if len(self.plane) <= SMALL and self.records_in_phase < self.single_steps:
            self.pending_fields["question"] = ask.make()

    def _keep_only(self, names: Collection[str]) -> None:
        self.variables = {name: value for name, value in self.variables.items() if name in names}

    def _newly_measured(self) -> tuple[Ends, ...] | None:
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
