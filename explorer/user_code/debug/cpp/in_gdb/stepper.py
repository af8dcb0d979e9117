"""Running the program to its end, and writing a record of JSON for each stop on the way.

A record has one of these keys, which says what kind it is:

- "call": a function has started. The record also has all that a "line" has.
- "line": the program is about to run this line. "locals" and "globals" have the variables that
  changed, with null for one that has gone. "output" has the sizes of the two output files.
- "return": a call has ended, and gave this value.
- "limit": recording has stopped, because of "time", "steps" or "depth".
- "signal": the program was interrupted. "stack" has a "call" record for each of its last calls.
- "status": the program has ended.
"""

from __future__ import annotations

import json
import os
import shlex
import time
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TextIO

import gdb

from .frame_variables import FrameVariables
from .places import Function, function_block, users_functions
from .values import ValueReader

_SETTINGS = (
    "set breakpoint always-inserted on",  # or else all are taken out and put back at each stop
    "set displaced-stepping off",
    "set backtrace limit 1000",  # or else gdb walks through all of a stack that has overflowed
    "set print thread-events off",
    "set print elements 200",
    "set max-value-size unlimited",
    "handle SIGALRM stop print",
)
_OUR_LIMITS = "SIGALRM", "SIGXFSZ"
_MAX_FRAMES_SEARCHED, _MAX_FRAMES_KEPT = 300, 6


@dataclass
class _Call:
    """A call in progress, with its locals as they were last written."""

    frame: gdb.Frame
    variables: FrameVariables
    locals: dict[str, Any] = field(default_factory=dict)


class _Return(gdb.FinishBreakpoint):
    """A breakpoint that reports the end of a call, and lets the program run on."""

    def __init__(self, stepper: Stepper, call: _Call) -> None:
        super().__init__(call.frame, internal=True)
        self._stepper, self._call = stepper, call

    def stop(self) -> bool:
        self._stepper.leave(self._call, self.return_value)
        return False


class Stepper:
    """One run of the program. `job` has the settings that `gdb_tracer` has written."""

    def __init__(self, job: dict[str, Any], records: TextIO) -> None:
        self._job, self._records = job, records
        self._reader = ValueReader(job["room"])
        self._stack: list[_Call] = []
        self._globals: dict[str, Any] = {}
        self._muted: list[gdb.Breakpoint] = []
        self._signal = ""
        self._stops = 0
        gdb.events.stop.connect(self._on_stop)

    def run(self) -> None:
        for setting in _SETTINGS:
            gdb.execute(setting)
        os.environ["SHELL"] = "/bin/sh"
        gdb.execute(f"set exec-wrapper {shlex.join(self._job['launcher'])}")
        # What runs before main is only the construction of globals, which may be very many.
        main = gdb.Breakpoint("*main", internal=True)
        gdb.execute("run")
        main.delete()
        if gdb.selected_inferior().pid:
            self._set_breakpoints()
            self._record()
        while gdb.selected_inferior().pid and self._signal not in _OUR_LIMITS:
            gdb.execute("continue")  # a sanitizer still has its report to print
        code, signal = map(gdb.convenience_variable, ("_exitcode", "_exitsignal"))
        self._write({"status": int(code) if code is not None else -int(signal or 9)})

    def leave(self, call: _Call, value: gdb.Value | None) -> None:
        """Write that this call has ended, as has any call that it had not seen the end of."""
        while any(each is call for each in self._stack):
            is_own = self._stack.pop() is call
            self._write(
                {"return": self._reader.read(value) if is_own and value is not None else None}
            )

    def _set_breakpoints(self) -> None:
        self._functions = users_functions(self._job["files"])
        self._breakpoints = {
            start: [gdb.Breakpoint(f"*{at}", internal=True) for at in function.stops]
            for start, function in self._functions.items()
        }
        for breakpoints in self._breakpoints.values():
            for each in breakpoints:
                each.silent = True
        block = gdb.selected_frame().block()
        symbols = [*(block.global_block or ()), *(block.static_block or ())]
        self._global_symbols = [
            symbol
            for symbol in sorted(symbols, key=lambda symbol: symbol.line)
            if symbol.is_variable and not symbol.name.startswith("__")
            if os.path.realpath(symbol.symtab.fullname()) in self._job["files"]
        ]

    def _record(self) -> None:
        """Write a record for each stop, and then one for the signal if the program gets any."""
        deadline, limit = time.monotonic() + self._job["seconds"], ""
        while not (self._signal or limit):
            gdb.execute("continue")
            if not gdb.selected_inferior().pid:
                return
            if not self._signal:
                self._on_line(gdb.selected_frame())
                limit = self._limit_reached(deadline)
        known, self._stack = self._stack, []
        for each in [*(b for own in self._breakpoints.values() for b in own), *gdb.breakpoints()]:
            if each.is_valid():
                each.enabled = False
        if limit:
            self._write({"limit": limit})
            gdb.execute("continue")
        if self._signal:
            self._write({"signal": self._signal, "stack": self._last_calls([] if limit else known)})

    def _limit_reached(self, deadline: float) -> str:
        self._stops += 1
        if self._stops > self._job["stops"]:
            return "steps"
        if len(self._stack) > self._job["depth"]:
            return "depth"
        return "time" if time.monotonic() > deadline else ""

    def _on_stop(self, event: gdb.StopEvent) -> None:
        if isinstance(event, gdb.SignalEvent):
            self._signal = event.stop_signal

    def _on_line(self, frame: gdb.Frame) -> None:
        if not (start := self._start_of(frame)):
            return None
        while self._stack and not self._stack[-1].frame.is_valid():  # an exception has left it
            self.leave(self._stack[-1], None)
        function, record = self._functions[start], {}
        if not self._stack or self._stack[-1].frame != frame:
            if self._stack and not function.has_loop and self._is_a_comparator(frame):
                return self._mute(self._breakpoints[start])
            self._stack.append(call := _Call(frame, FrameVariables(frame, list(function.stops))))
            with suppress(ValueError):  # main has no caller to return to
                _Return(self, call)
            record = _describe(function)
        while self._muted:
            self._muted.pop().enabled = True
        return self._write(record | self._state(self._stack[-1], function.stops.get(frame.pc())))

    def _is_a_comparator(self, frame: gdb.Frame) -> bool:
        """Return whether the library has made this call, and not for a `std::function`."""
        caller = frame.older()
        if caller is None or caller == self._stack[-1].frame:
            return False
        for _ in range(3):
            if "_Function_handler" in (caller.name() or ""):
                return False
            caller = caller.older() or caller
        return True

    def _mute(self, breakpoints: list[gdb.Breakpoint]) -> None:
        """Let a function run without stops, until the user's own code is reached again."""
        for each in breakpoints:
            each.enabled = False
        self._muted += breakpoints

    def _start_of(self, frame: gdb.Frame) -> int | None:
        """Return the address of the user's function that a frame runs, or None if it runs none."""
        with suppress(RuntimeError):
            if (block := function_block(frame.block())) and block.start in self._functions:
                return block.start
        return None

    def _last_calls(self, known: list[_Call]) -> list[dict[str, Any]]:
        """Return a record for each of the user's innermost calls, with the outermost first."""
        records: list[dict[str, Any]] = []
        frame: gdb.Frame | None = gdb.newest_frame()
        with suppress(gdb.error):  # the stack itself may be damaged
            for _ in range(_MAX_FRAMES_SEARCHED):
                if frame is None or len(records) == _MAX_FRAMES_KEPT:
                    break
                if start := self._start_of(frame):
                    self._globals = {}
                    variables = next((c.variables for c in known if c.frame == frame), None)
                    call = _Call(frame, variables or FrameVariables(frame, []))
                    records.append(_describe(self._functions[start]) | self._state(call))
                frame = frame.older()
        return records[::-1]

    def _state(self, call: _Call, line: int | None = None) -> dict[str, Any]:
        """Return the line that a call is at, and what has changed since the last record."""
        line, read = line or call.frame.find_sal().line, self._reader.read
        own = {name: read(value) for name, value in call.variables.declared(line).items()}
        shared = {}
        for symbol in self._global_symbols:
            with suppress(gdb.error):  # a constant may have no storage
                shared[symbol.name] = read(symbol.value())
        sizes = [Path(file).stat().st_size for file in self._job["output"]]
        changes = {"locals": _changes(call.locals, own), "globals": _changes(self._globals, shared)}
        call.locals, self._globals = own, shared
        return {"line": line, "output": sizes, **changes}

    def _write(self, record: dict[str, Any]) -> None:
        print(json.dumps(record), file=self._records, flush=True)


def _describe(function: Function) -> dict[str, Any]:
    return {"call": function.name, "file": function.file, "first": function.line}


def _changes(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    gone = {name: None for name in old if name not in new}
    return {**gone, **{name: value for name, value in new.items() if value != old.get(name)}}


def main() -> None:
    """Do the job that is described in the working folder."""
    job = json.loads(Path("job.json").read_text())
    with Path(job["records"]).open("w") as records:
        Stepper(job, records).run()
