"""Running a method: its algorithm alone for an answer, or with its story for snapshots."""

import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.stepping.events import SMALL, Algorithm, run_silently
from algorithms.stepping.freezing import freeze_proof
from algorithms.stepping.proof import Proof, WhyNot
from algorithms.stepping.recorder import Recorder
from algorithms.stepping.registry import Method
from algorithms.stepping.snapshot import Fates, Snapshot

_PROGRESS_SECONDS = 0.2


@dataclass(frozen=True)
class Run:
    """A method with checked input. Use it once."""

    method: Method
    plane: Plane
    options: Mapping[str, Any]

    @cached_property
    def fates(self) -> Fates:
        return Fates(len(self.plane))

    def events(self) -> Algorithm[Any]:
        return self.method.generator(self.plane, **self.options)

    def answer(self, progress: Callable[[str], None] | None = None) -> Any:
        """Run the algorithm alone, for the last snapshot's `result`."""
        if not progress:
            return run_silently(self.events())
        running, due = _Running(self.events()), 0.0
        for _ in running:
            if time.monotonic() >= due:
                progress(f"{self.plane.counts.total():,} operations")
                due = time.monotonic() + _PROGRESS_SECONDS
        return running.result

    def snapshots(self) -> Iterator[Snapshot]:
        if len(self.plane) <= SMALL:
            self.plane.measured = {}
        events, story = self.events(), self.method.story
        if not hasattr(events, "gi_frame"):
            raise ValueError(f"{self.method.name} never yields a Step: it is not a generator.")
        running = _Running(events)
        recorder = Recorder(self.method, self.plane, self.fates, running.source)
        try:
            for told in story(self.plane, running, **self.options) if story else running:
                try:
                    recorder.take(told)
                except Exception as error:
                    events.throw(error)  # so that the traceback has the line that yielded it
                    raise
                while len(recorder.snapshots) > 1:
                    yield recorder.snapshots.pop(0)
            for _ in running:  # a story may end at the last event, before the algorithm returns
                pass
            recorder.finish(running.result)
        except GeneratorExit:
            raise
        except BaseException:  # the steps that led up to it are still worth seeing
            yield from recorder.snapshots
            raise
        yield from recorder.snapshots

    def why_not(self, i: int, j: int) -> Proof | None:
        """The method's reason for never measuring a pair. None if it did, or if it gives none."""
        plane, reason = self._reasons
        i, j = sorted((i, j))
        if not reason or (i, j) in (plane.measured or ()):
            return None
        proof = reason(i, j)
        return proof and freeze_proof(proof, plane)

    @cached_property
    def _reasons(self) -> tuple[Plane, WhyNot | None]:
        """From a second run of the algorithm alone, so that the first need keep no events."""
        plane = Plane(self.plane.given, self.plane.p)
        if not self.method.reasons or len(plane) > SMALL:
            return plane, None
        plane.measured = {}
        try:
            events = list(self.method.generator(plane, **self.options))
        except ValueError:  # a run that fails has proved nothing
            return plane, None
        return plane, self.method.reasons(plane, events)


class _Running:
    """A generator that remembers what it returned, and can tell where it is."""

    def __init__(self, generator: Any) -> None:
        self._generator = generator
        self._ended = False
        self._source = "", 0
        self.result: Any = None

    def __iter__(self) -> "_Running":
        return self

    def __next__(self) -> object:
        try:
            return next(self._generator)
        except StopIteration as stop:
            if not self._ended:
                self._ended, self.result = True, stop.value
            raise

    def source(self) -> tuple[str, int]:
        """The file and the line at which the innermost generator is waiting, or last waited."""
        generator = self._generator
        while hasattr(generator.gi_yieldfrom, "gi_frame"):
            generator = generator.gi_yieldfrom
        if frame := generator.gi_frame:
            self._source = frame.f_code.co_filename, frame.f_lineno
        return self._source
