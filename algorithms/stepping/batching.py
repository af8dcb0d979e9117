"""How the items that a story yields are grouped into the numbered steps of a run.

At the start of a phase, each `Step` gets a number of its own. Later in a long phase, several
consecutive ones, called a batch, share a number. The batch size doubles at regular intervals, so
the count of numbers grows only with the logarithm of the count of `Step`s.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection
from types import MappingProxyType
from typing import Any, Generic, TypeVar

from algorithms.geometry.plane import Plane
from algorithms.stepping.events import SMALL, Ask, Eliminate, Key, Phase, Step
from algorithms.stepping.motion import Motion, Prelude
from algorithms.stepping.registry import Method
from algorithms.stepping.shapes import Change
from algorithms.stepping.snapshot import Fates

# How many steps of a phase get a record each, on a small input and on a larger one.
_SINGLE_STEPS_IF_SMALL = 1200
_SINGLE_STEPS = 60
# After those steps, how many records are made at each batch size.
_RECORDS_PER_DOUBLING = 24

Record = TypeVar("Record")


class Batcher(ABC, Generic[Record]):
    """The builder of one run's records, one for each batch. A record is a snapshot or a draft.

    Call `record` with each item that the story yields, and `finish` at the end. `source` is a
    function that returns the file and line number where the algorithm is paused.
    """

    def __init__(
        self, method: Method, plane: Plane, fates: Fates, source: Callable[[], tuple[str, int]]
    ) -> None:
        self.method, self.plane, self.fates, self.find_source = method, plane, fates, source
        self.single_steps = _SINGLE_STEPS_IF_SMALL if len(plane) <= SMALL else _SINGLE_STEPS
        self.records: list[Record] = []
        """The records that the caller has not removed yet.

        While the run continues, the caller must leave the newest record in the list, because a
        later `Key` or the result may still be added to it.
        """
        self.index = 0
        self.phase = "Run"
        self.records_in_phase = 0
        self.has_explicit_keys = False

        # The current batch, which `_flush` turns into the next record.
        self.pending_step: Step | None = None
        self.pending_changes: dict[str, Change] = {}
        self.pending_fields: dict[str, Any] = {}
        self.batch_size = 0
        self.source = "", 0
        self.motion: Motion | None = None
        self.next_motion: Motion | None = None

    def record(self, item: object) -> None:
        """Process one item that the story yielded, and make a record if a batch is complete.

        Raise ValueError if the item is invalid.
        """
        match item:
            case Step():
                self.pending_changes.update(item.changes)
                self.pending_step, self.source = item, item.source or self.find_source()
                self.motion, self.next_motion = self.next_motion, None
                self.batch_size += 1
                batched = self.records_in_phase - self.single_steps
                doublings = batched // _RECORDS_PER_DOUBLING + 1
                if self.batch_size >= 1 << max(doublings, 0) or self.method.every_step:
                    self._flush()
            case Motion():
                self.next_motion = item
            case Prelude(text):
                self._amend_latest(prelude=text)
            case Ask():
                self._ask(item)
            case Eliminate():
                self.fates.record(item, self.index)
            case Key():
                if not (self.pending_step or self.records):
                    raise ValueError("Yield a Key after the Step that it marks.")
                self.has_explicit_keys = True
                self._mark_key(item)
            case Phase(title, keep):
                self._flush()
                if self.records and not self.has_explicit_keys:
                    self._amend_record(key=True)
                self.phase, self.records_in_phase = title, 0
                self._keep_only(keep)
            case _:
                raise ValueError(f"Yield a Step, a Phase or an Eliminate, not {item!r:.40}.")

    def finish(self, result: Any) -> None:
        """Record any pending steps, and put the result and final counts in the last record."""
        self._flush()
        if not self.records:
            raise ValueError(f"{self.method.name} ended without yielding a Step.")
        counts = MappingProxyType(dict(self.plane.counts))
        self._amend_record(key=True, result=result, counts=counts)

    def _amend_latest(self, **fields: Any) -> None:
        """Set fields of the record that has the latest step, or that will have it."""
        if self.pending_step:
            self.pending_fields |= fields
        else:
            self._amend_record(**fields)

    def _flush(self) -> None:
        """Turn the current batch of steps, if there is one, into a record."""
        step = self.pending_step
        if step is None:
            return
        if step.line not in self.method.pseudocode:
            raise ValueError(f"The pseudocode has no line labelled {step.line!r}.")
        self.records.append(self._make_record(step))
        self.index += 1
        self.records_in_phase += 1
        self.pending_step, self.pending_changes, self.pending_fields = None, {}, {}
        self.batch_size = 0

    @abstractmethod
    def _make_record(self, step: Step) -> Record:
        """Return the record of the current batch, whose last step is `step`."""

    @abstractmethod
    def _amend_record(self, **fields: Any) -> None:
        """Set fields of the newest record."""

    @abstractmethod
    def _mark_key(self, key: Key) -> None:
        """Make the latest step a key step, with the summary and the proof from `key`."""

    @abstractmethod
    def _ask(self, ask: Ask) -> None:
        """Attach a question to the next step."""

    @abstractmethod
    def _keep_only(self, names: Collection[str]) -> None:
        """Remove all the other variables, because a new phase begins."""
