"""Drafts: steps whose snapshots have not been worked out yet.

Most of the cost of a snapshot is in freezing its variables, filling in its sentence and making its
proof. To show only one step of a run, make a draft of every step, and complete only that one.

A draft is completed after the run has moved on. So it copies whatever a shape refers to, and it
calls a story's functions late. A function that reads data which the run goes on changing must
therefore be wrapped in `Volatile`. The tests check this for the built-in methods only.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import islice
from typing import Any, get_args

import numpy as np

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.stepping.batching import Batcher
from algorithms.stepping.events import Ask, Key, Step
from algorithms.stepping.formatting import narrate
from algorithms.stepping.freezing import MAX_TABLE_ROWS, freeze, freeze_proof
from algorithms.stepping.motion import Motion
from algorithms.stepping.proof import Proof
from algorithms.stepping.registry import Method
from algorithms.stepping.shapes import Card, Change, MultiVertexShape, PairTable, Table, Value
from algorithms.stepping.snapshot import Fates, Snapshot

_Variables = Mapping[str, Change]


@dataclass(frozen=True)
class Volatile:
    """A function for a variable's value that must be called before the run moves on."""

    make: Callable[[], Value | None]

    def __call__(self) -> Value | None:
        return self.make()


_MAY_CHANGE = frozenset(get_args(Volatile | MultiVertexShape | Table | PairTable))


@dataclass(eq=False, repr=False)
class Draft:
    """One step of a run, with all that is needed to make its snapshot later."""

    index: int
    phase: str
    step: Step
    variables: _Variables
    """What was last assigned to each variable, which may be a function."""
    assigned: Collection[str]
    """The names of the variables that this step assigned."""
    earlier: "Draft | None"
    counts: Mapping[str, int]
    batch: int
    source: tuple[str, int]
    motion: Motion | None
    pairs_so_far: int
    """How many of the pairs in `plane.measured` have been measured by this step."""
    plane: Plane
    fates: Fates
    result: Any = None
    prelude: str = ""
    key: bool = False
    summary: str = ""
    """The template of the key step's summary."""
    summary_variables: _Variables | None = None
    """The variables as they were at the `Key`, which may be in the middle of a batch."""
    why: Callable[[], Proof | None] | None = None

    @cached_property
    def proof(self) -> Proof | None:
        proof = self.why() if self.why else None
        return proof and freeze_proof(proof, self.plane)

    def complete(self, *, with_proof: bool) -> Snapshot:
        """Return the snapshot, without its question and its measured pairs.

        Every variable counts as changed, as in a run's first snapshot.
        """
        step, plane = self.step, self.plane
        values = {name: self._value_of(name) for name in self.variables}
        variables = {name: value for name, value in values.items() if value is not None}
        return Snapshot(
            index=self.index,
            phase=self.phase,
            line=step.line,
            text=step.text if step.verbatim else narrate(step.text, variables, plane),
            variables=variables,
            counts=self.counts,
            result=self.result,
            batch=self.batch,
            changed=tuple(variables),
            fates=self.fates,
            source=self.source,
            key=self.key,
            summary=_narrate_late(self.summary, self.summary_variables or {}, plane),
            proof=self.proof if with_proof else None,
            motion=self.motion.freeze() if self.motion else None,
            prelude=self.prelude,
            template="" if step.verbatim else step.text,
            summary_template=self.summary,
        )

    def _value_of(self, name: str) -> Value | None:
        value = _value(self.variables[name], self.plane)
        if not (isinstance(value, Card) and "{" in value.title):
            return value
        draft = self  # a title is filled in at the step that assigned the card
        while name not in draft.assigned and draft.earlier:
            draft = draft.earlier
        return replace(value, title=_narrate_late(value.title, draft.variables, self.plane))


class DraftRecorder(Batcher[Draft]):
    """The builder of one run's drafts."""

    def __init__(
        self, method: Method, plane: Plane, fates: Fates, source: Callable[[], tuple[str, int]]
    ) -> None:
        super().__init__(method, plane, fates, source)
        self.variables: _Variables = {}

    def finish(self, result: Any) -> None:
        super().finish(result)
        self.records[-1].pairs_so_far = len(self.plane.measured or ())

    def _make_record(self, step: Step) -> Draft:
        variables, earlier = self._changed_variables(), self.records[-1] if self.records else None
        if earlier and not self.records_in_phase:
            # As in a film, a variable keeps its position if the new phase drops it and sets it.
            variables = {n: variables[n] for n in earlier.variables if n in variables} | variables
        self.variables = variables
        return Draft(
            self.index,
            self.phase,
            step,
            variables,
            self.pending_changes,
            earlier,
            dict(self.plane.counts),
            self.batch_size,
            self.source,
            self.motion,
            len(self.plane.measured or ()),
            self.plane,
            self.fates,
            **self.pending_fields,
        )

    def _amend_record(self, **fields: Any) -> None:
        vars(self.records[-1]).update(fields)

    def _mark_key(self, key: Key) -> None:
        known = self._changed_variables() if self.pending_step else self.records[-1].variables
        self._amend_latest(key=True, summary=key.summary, summary_variables=known, why=key.why)

    def _ask(self, ask: Ask) -> None:
        """A draft has no question."""

    def _keep_only(self, names: Collection[str]) -> None:
        self.variables = {name: value for name, value in self.variables.items() if name in names}

    def _changed_variables(self) -> dict[str, Change]:
        """Return a copy of the variables, with the pending changes applied."""
        variables = dict(self.variables)
        for name, change in self.pending_changes.items():
            if change is None:
                variables.pop(name, None)
            elif type(change) in _MAY_CHANGE:
                variables[name] = _detach(change, self.plane)
            else:
                variables[name] = change
        return variables


def _value(change: Change, plane: Plane) -> Value | None:
    value = change() if callable(change) else change
    return None if value is None else freeze(value, None, plane)


def _narrate_late(template: str, variables: _Variables, plane: Plane) -> str:
    """Fill in a template, and work out only the variables that it names."""
    named = {n: _value(change, plane) for n, change in variables.items() if f"{{{n}" in template}
    return narrate(template, {n: value for n, value in named.items() if value is not None}, plane)


def _detach(change: Any, plane: Plane) -> Change:
    """Return a change that the rest of the run cannot alter. This costs less than freezing it."""
    if isinstance(change, Volatile):
        change = change()
    if isinstance(change, Table):
        return freeze(change, None, plane)
    if isinstance(change, PairTable):
        pairs = change.pairs
        if isinstance(pairs, np.ndarray):
            first = pairs[:MAX_TABLE_ROWS].tolist()
        else:
            first = list(islice(pairs, MAX_TABLE_ROWS))
        return partial(replace, change, pairs=_FirstPairs(first, len(pairs)))
    if (vertices := getattr(change, "vertices", None)) is None:
        return change
    copied = vertices.copy() if isinstance(vertices, np.ndarray) else list(vertices)
    return partial(replace, change, vertices=copied)


@dataclass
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
