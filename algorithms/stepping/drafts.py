"""Drafts: snapshots whose costly parts have not been worked out yet.

Most of the cost of a snapshot is in freezing its variables, filling in its sentence and making its
proof. To show only one step of a run, make a draft of every step, and complete only that one. A
draft has the same number, phase and counts as the snapshot, and no question.

A draft is completed after the run has ended. So it copies whatever a shape refers to, and it calls
a story's functions late. A function that reads data which the run goes on changing must therefore
be wrapped in `Volatile`. The tests check this for the built-in methods, and for no others.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import islice
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.stepping.events import Ask, Key
from algorithms.stepping.formatting import narrate
from algorithms.stepping.freezing import MAX_TABLE_ROWS, freeze, freeze_proof
from algorithms.stepping.motion import Motion
from algorithms.stepping.proof import Proof
from algorithms.stepping.recorder import Recorder
from algorithms.stepping.shapes import Card, Change, PairTable, Table, Value
from algorithms.stepping.snapshot import Snapshot


@dataclass(frozen=True)
class Volatile:
    """A function for a variable's value that must be called before the run moves on."""

    make: Callable[[], Value | None]

    def __call__(self) -> Value | None:
        return self.make()


class Draft:
    """One step of a run. Read `snapshot` only for its number, phase, key, counts and pairs."""

    def __init__(self, snapshot: Snapshot, plane: Plane) -> None:
        self.snapshot, self._plane = snapshot, plane
        self._why: Any = snapshot.proof
        self.offers_proof = self._why is not None
        """Whether the story has a function for a proof here, which may still return None."""

    @cached_property
    def proof(self) -> Proof | None:
        proof = self._why() if self._why else None
        return proof and freeze_proof(proof, self._plane)

    def complete(self, *, with_proof: bool) -> Snapshot:
        """Return the snapshot. Every variable counts as changed, as in a run's first snapshot."""
        draft: Any = self.snapshot
        variables = {
            name: value
            for name, assignment in draft.variables.items()
            if (value := assignment.value_with_title()) is not None
        }
        text, summary = (t() if callable(t) else t for t in (draft.text, draft.summary))
        return replace(
            self.snapshot,
            text=text,
            summary=summary,
            variables=variables,
            changed=tuple(variables),
            motion=draft.motion and draft.motion.freeze(),
            proof=self.proof if with_proof else None,
        )


class DraftRecorder(Recorder):
    """A recorder whose snapshots are for `Draft` to complete.

    Their variables are `_Assignment`s, their sentences and proofs are functions, and their hints
    are not frozen.
    """

    def record(self, item: object) -> None:
        if not isinstance(item, Ask):
            super().record(item)

    def _mark_key(self, key: Key) -> None:
        super()._mark_key(Key(key.summary))
        if self.pending_step:
            self.key_fields["proof"] = key.why
        else:
            self._amend_last(proof=key.why)

    def _narrate(self, template: str, variables: Mapping[str, Any]) -> Any:
        if self.pending_step and variables is not self.variables:  # a key step within a batch
            variables = self._assigned()
        return partial(_narrate_late, template, variables, self.plane)

    def _freeze_motion(self, motion: Motion) -> Any:
        return motion

    def _update_variables(self) -> dict[str, Any]:
        variables = self._assigned()
        if self.snapshots and not self.snapshots_in_phase:
            # As in a film, a variable keeps its position if the new phase drops it and sets it.
            earlier = self.snapshots[-1].variables
            variables = {name: variables[name] for name in earlier if name in variables} | variables
        self.variables = variables
        return variables

    def _assigned(self) -> dict[str, Any]:
        """Return a copy of the variables, with the pending changes applied."""
        variables: dict[str, Any] = dict(self.variables)
        for name, change in self.pending_changes.items():
            if change is None:
                variables.pop(name, None)
            else:
                variables[name] = _Assignment(_detach(change, self.plane), variables, self.plane)
        return variables


@dataclass
class _Assignment:
    """What a step assigned to one variable."""

    change: Change
    variables: Mapping[str, "_Assignment"]
    """All the variables at that step, which a card's title may name."""
    plane: Plane

    @cached_property
    def value(self) -> Value | None:
        value = self.change() if callable(self.change) else self.change
        return None if value is None else freeze(value, None, self.plane)

    def value_with_title(self) -> Value | None:
        if isinstance(card := self.value, Card) and "{" in card.title:
            return replace(card, title=_narrate_late(card.title, self.variables, self.plane))
        return self.value


def _narrate_late(template: str, variables: Mapping[str, _Assignment], plane: Plane) -> str:
    named = {name: held.value for name, held in variables.items() if f"{{{name}" in template}
    return narrate(template, {n: value for n, value in named.items() if value is not None}, plane)


def _detach(change: Any, plane: Plane) -> Change:
    """Return a change that the rest of the run cannot alter. This costs less than freezing it."""
    if isinstance(change, Volatile):
        change = change()
    elif callable(change):
        return change
    if (vertices := getattr(change, "vertices", None)) is not None:
        copied = vertices.copy() if isinstance(vertices, np.ndarray) else list(vertices)
        return partial(replace, change, vertices=copied)
    if isinstance(change, PairTable):
        pairs = change.pairs
        first = (
            pairs[:MAX_TABLE_ROWS].tolist()
            if isinstance(pairs, np.ndarray)
            else [*islice(pairs, MAX_TABLE_ROWS)]
        )
        return partial(replace, change, pairs=_FirstPairs(first, len(pairs)))
    return freeze(change, None, plane) if isinstance(change, Table) else change


@dataclass(frozen=True)
class _FirstPairs:
    """All that a snapshot keeps of a collection of pairs: the first few, and the total number."""

    pairs: list[Ends]
    total: int

    def __iter__(self) -> Iterator[Ends]:
        return iter(self.pairs)

    def __len__(self) -> int:
        return self.total

    def __contains__(self, pair: object) -> bool:
        return pair in self.pairs
