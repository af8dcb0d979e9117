"""Running a method, either without its story to get the answer, or with it to get snapshots."""

import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.stepping.batching import Batcher, Record
from algorithms.stepping.drafts import Draft, DraftRecorder
from algorithms.stepping.events import SMALL, Algorithm, run_silently
from algorithms.stepping.freezing import freeze_proof
from algorithms.stepping.proof import Proof, WhyNot
from algorithms.stepping.recorder import Recorder
from algorithms.stepping.registry import Method
from algorithms.stepping.snapshot import Fates, Snapshot

_PROGRESS_SECONDS = 0.2


@dataclass(frozen=True)
class Run:
    """A method together with validated input, ready to run.

    Call only one of `events`, `answer`, `snapshots` and `drafts`, and only once, because the plane
    accumulates the counts of work.
    """

    method: Method
    plane: Plane
    options: Mapping[str, Any]

    @cached_property
    def fates(self) -> Fates:
        """The record of when and why each point was eliminated, which `snapshots` fills in."""
        return Fates(len(self.plane))

    def events(self) -> Algorithm[Any]:
        """Return the algorithm's generator, which yields its raw events and returns its result."""
        return self.method.generator(self.plane, **self.options)

    def answer(self, progress: Callable[[str], None] | None = None) -> Any:
        """Run the algorithm without its story, and return the result.

        If `progress` is given, it is called a few times a second with a text such as "1,200
        operations".
        """
        if not progress:
            return run_silently(self.events())
        running, next_report = _TrackedGenerator(self.events()), 0.0
        for _ in running:
            if time.monotonic() >= next_report:
                progress(f"{self.plane.counts.total():,} operations")
                next_report = time.monotonic() + _PROGRESS_SECONDS
        return running.result

    def snapshots(self) -> Iterator[Snapshot]:
        """Run the algorithm with its story, and yield the snapshots. The last one has the result.

        If the run raises an exception, the snapshots made so far are yielded first.
        """
        return self._record(Recorder)

    def drafts(self) -> Iterator[Draft]:
        """Run the algorithm with its story, and yield a draft in place of each snapshot."""
        return self._record(DraftRecorder)

    def _record(self, make_recorder: type[Batcher[Record]]) -> Iterator[Record]:
        if len(self.plane) <= SMALL:
            self.plane.measured = {}
        events, story = self.events(), self.method.story
        if not hasattr(events, "gi_frame"):
            raise ValueError(f"{self.method.name} never yields a Step: it is not a generator.")
        running = _TrackedGenerator(events)
        recorder = make_recorder(self.method, self.plane, self.fates, running.source)
        try:
            for item in story(self.plane, running, **self.options) if story else running:
                try:
                    recorder.record(item)
                except Exception as error:
                    events.throw(error)  # puts the algorithm's `yield` line in the traceback
                    raise
                while len(recorder.records) > 1:
                    yield recorder.records.pop(0)
            for _ in running:  # a story may end at the last event, before the algorithm returns
                pass
            recorder.finish(running.result)
        except GeneratorExit:
            raise
        except BaseException:  # the steps before the error help to debug it
            yield from recorder.records
            raise
        yield from recorder.records

    def why_not(self, i: int, j: int) -> Proof | None:
        """Return a proof that the pair (i, j) did not need to be measured.

        Return None if the pair was measured, if the method has no such proof, or if the input is
        not small.
        """
        plane, reason = self._reasons
        i, j = sorted((i, j))
        if not reason or (i, j) in (plane.measured or ()):
            return None
        proof = reason(i, j)
        return proof and freeze_proof(proof, plane)

    @cached_property
    def _reasons(self) -> tuple[Plane, WhyNot | None]:
        """A plane that lists the measured pairs, and the method's `WhyNot` function if it has one.

        Both come from a second run of the algorithm, without its story, so that the main run does
        not have to store its events.
        """
        plane = Plane(self.plane.given, self.plane.p)
        if not self.method.reasons or len(plane) > SMALL:
            return plane, None
        plane.measured = {}
        try:
            events = list(self.method.generator(plane, **self.options))
        except ValueError:  # a run that fails has proved nothing
            return plane, None
        return plane, self.method.reasons(plane, events)


class _TrackedGenerator:
    """A wrapper round a generator that stores its return value and reports where it is paused."""

    def __init__(self, generator: Any) -> None:
        self._generator = generator
        self._ended = False
        self._source = "", 0
        self.result: Any = None

    def __iter__(self) -> "_TrackedGenerator":
        return self

    def __next__(self) -> object:
        try:
            return next(self._generator)
        except StopIteration as stop:
            if not self._ended:
                self._ended, self.result = True, stop.value
            raise

    def source(self) -> tuple[str, int]:
        """Return the file and line number where the innermost `yield from` generator is paused.

        If the generator has finished, return the last position that was reported.
        """
        generator = self._generator
        while hasattr(generator.gi_yieldfrom, "gi_frame"):
            generator = generator.gi_yieldfrom
        if frame := generator.gi_frame:
            self._source = frame.f_code.co_filename, frame.f_lineno
        return self._source
