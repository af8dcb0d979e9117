"""Running a C or C++ program under gdb, and telling a `Recorder` what it did."""

import json
import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from explorer.errors import explain, still_running
from explorer.processes import launch
from explorer.processes.program import ProgramResult, run_as_on_a_judge
from explorer.user_code.check.run_command import failure_of
from explorer.user_code.debug.cpp.arrays import Memory
from explorer.user_code.debug.cpp.cpp_frames import CppFrame
from explorer.user_code.debug.cpp.parse_file import CppSource
from explorer.user_code.debug.cpp.python_values import Variables, as_python
from explorer.user_code.debug.draw_options import DrawOptions
from explorer.user_code.debug.frames import Frame
from explorer.user_code.debug.line_recorder import (
    CANNOT_FOLLOW,
    MAX_DEPTH,
    OUT_OF_TIME,
    TOO_DEEP,
    Recorder,
)
from explorer.user_code.debug.match_points import PointMatcher
from explorer.user_code.debug.output_files import OutputFiles
from explorer.user_code.debug.recording import MAX_STEPS, RECORDING_SHARE, Recording, TraceEvent
from explorer.user_code.programs.build import Program
from explorer.user_code.programs.crash_reports import reporting_environment

_STARTUP_SECONDS = 15
"""How much longer than the program gdb may take, to read its symbols and to report a crash."""
_MAX_STOPS = 5 * MAX_STEPS
_START = (
    "python import os, sys; sys.dont_write_bytecode = True; "
    "sys.path.insert(0, os.environ['FARPOINT_SCRIPTS']); import in_gdb.stepper as s; s.main()"
)
_HOW_TO_GET_GDB = (
    "To step through its lines, install gdb: for example with `apt install gdb` or "
    "`conda install gdb`. On Windows, use WSL."
)
# `in_gdb/places.py` depends on how GCC lays out a loop.
_NEEDS_GCC = "To step through its lines, build it with GCC: install g++, or name it in CXX or CC."

Record = dict[str, Any]
"""One line of what `in_gdb/stepper.py` writes."""


class CannotStep(Exception):
    """Raised when there is no gdb that works. The message tells the user what to do."""


def obstacle_to_stepping(program: Program) -> str:
    """Return a sentence on what the user must install to step through the program, or ""."""
    if os.name == "nt" or not shutil.which("gdb"):
        return _HOW_TO_GET_GDB
    return _NEEDS_GCC if b"clang version" in Path(program.words[0]).read_bytes() else ""


def trace_under_gdb(
    program: Program,
    stdin: str,
    folder: Path,
    matcher: PointMatcher,
    styles: DrawOptions,
    seconds: float,
) -> tuple[Recording, ProgramResult]:
    """Run the program once, in an empty folder. Return its steps, and how it ended."""
    if obstacle := obstacle_to_stepping(program):
        raise CannotStep(obstacle)
    try:
        source = CppSource(program)
    except Exception as error:  # C++ is a large language, and the answer can still be checked
        raise CannotStep(f"Its source could not be followed: {explain(error)}") from None
    output = OutputFiles(folder, stdin)
    records = _run_gdb(program, source, folder, len(matcher.plane), seconds)
    signal = next((record for record in records if "signal" in record), {})
    status = records[-1].get("status")
    is_late = status is None or signal.get("signal") == "SIGALRM"
    result = output.result(status or 0, still_running(seconds) if is_late else "")

    replay = _Replay(source, matcher, styles, output)
    failure = failure_of(result)
    try:
        replay.follow(records, seconds)
        if failure:
            replay.fail(signal.get("stack", []), failure.fault or "")
    except Exception as error:
        replay.recorder.stop_reason = CANNOT_FOLLOW.format(explain(error))
    # A report of a crash is shown in its own place, and not again as output.
    own = result.stderr[: failure.crash.start] if failure and failure.crash else result.stderr
    printed = output.take([launch.MAX_BYTES, len(own.encode())])
    return Recording(
        replay.events, stop_reason=replay.recorder.stop_reason, printed=printed
    ), result


def _run_gdb(
    program: Program, source: CppSource, folder: Path, n: int, seconds: float
) -> list[Record]:
    """Run the program under gdb, and return the records. Raise CannotStep if there are none."""
    job = {
        "files": {str(file): source.landmarks(file) for file in (program.file, *program.headers)},
        "launcher": [sys.executable, "-I", "-S", launch.__file__, str(folder), str(seconds)],
        "output": [str(folder / name) for name in launch.STREAMS[1:]],
        "records": str(folder / "records"),
        "room": 2 * n + 4,  # a hull that is being built can hold each point twice
        "seconds": seconds * RECORDING_SHARE,
        "stops": _MAX_STOPS,
        "depth": MAX_DEPTH,
    }
    (folder / "job.json").write_text(json.dumps(job))
    environment = reporting_environment() | {"FARPOINT_SCRIPTS": str(Path(__file__).parent)}
    environment["DEBUGINFOD_URLS"] = ""  # or else gdb may ask a server about each library
    for name in "ASAN_OPTIONS", "UBSAN_OPTIONS":  # so that gdb sees where the program was
        environment[name] += ":abort_on_error=1"
    words = [shutil.which("gdb") or "gdb", "-nx", "-batch-silent", "-ex", _START, *program.words]
    result = run_as_on_a_judge(
        words, "", seconds + _STARTUP_SECONDS, folder=folder, environment=environment
    )
    records = list(_read_records(folder / "records"))
    has_ended = records and ("status" in records[-1] or result.why_killed)
    if not has_ended or not any("call" in record for record in records):
        said = result.stderr.strip().splitlines()[-2:]
        raise CannotStep(f"gdb could not step through it. {' '.join(said)[:300]}".strip())
    return records


def _read_records(file: Path) -> Iterator[Record]:
    with suppress(OSError, ValueError), file.open() as lines:  # the last line may be cut short
        yield from map(json.loads, lines)


class _Replay:
    """A reader of gdb's records, which passes each on to a `Recorder` of its own."""

    def __init__(
        self, source: CppSource, matcher: PointMatcher, styles: DrawOptions, output: OutputFiles
    ) -> None:
        self._source, self._memory = source, Memory(matcher)
        self._globals = Variables(self._memory)
        self._stack: list[CppFrame | None] = []
        """The calls in progress, with None for a function that we could not find in the source."""
        self._sizes = [0, 0]
        self.events: list[TraceEvent] = []
        self.recorder = Recorder(
            matcher, styles, lambda: output.take(self._sizes), self.events.append
        )

    def follow(self, records: list[Record], seconds: float) -> None:
        """Record the steps, until the records end, the recorder is full or the time is up."""
        deadline = time.monotonic() + seconds
        for record in records:
            if time.monotonic() > deadline:
                self.recorder.stop_reason = OUT_OF_TIME
            if self.recorder.stop_reason:
                return
            if "line" in record:
                self._on_line(record)
            elif "return" in record:
                self._on_return(as_python(record["return"]))
            elif "limit" in record:
                self.recorder.stop_reason = TOO_DEEP if record["limit"] == "depth" else OUT_OF_TIME
        while self._stack and not any("signal" in record for record in records[-2:]):
            self._on_return(None)  # main has returned, or the program has called exit

    def fail(self, stack: list[Record], why: str) -> None:
        """Record a last step, at the line where the program crashed or was stopped."""
        frames: list[tuple[Frame, int]] = []
        for record in stack:
            if frame := self._new_frame(record):
                frame.receive(record)
                frame.settle(record["line"], is_known=True)
                frames.append((frame, record["line"]))
        self.recorder.fail(frames, why.removesuffix(".") + ".")

    def _new_frame(self, record: Record) -> CppFrame | None:
        function = self._source.function(record["file"], record["call"], record["first"])
        return CppFrame(record, function, self._memory, self._globals) if function else None

    def _on_line(self, record: Record) -> None:
        if "call" in record:
            self._stack.append(self._new_frame(record))
        if not (frame := self._stack[-1]):
            return self._globals.update(record["globals"], None, [])
        frame.receive(record)
        line, self._sizes = record["line"], record["output"]
        is_statement = frame.statements.at(line) is not None
        if frame.is_cleaning_up(line) or frame.is_about_to_bind(record):
            return None
        # At a closing brace, only the first stop comes before the destructors, unless a `return`
        # has already run them.
        last = frame.statements.at(frame.line)
        if is_statement or "call" in record or (last and not last.may_return):
            frame.settle(line)
        if "call" in record:
            self.recorder.enter(frame)
        return self.recorder.line(line) if is_statement else None

    def _on_return(self, value: Any) -> None:
        if self._stack.pop():
            self.recorder.leave(value)
