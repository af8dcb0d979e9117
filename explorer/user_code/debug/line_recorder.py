"""Recording a Python function line by line, with `sys.settrace`.

Each event is recorded after its line has run, so that the picture shows what the line did.
"""

import ast
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path
from types import FrameType
from typing import Any

from explorer.errors import explain, is_users_file, users_frames
from explorer.user_code.debug.draw_options import DrawOptions
from explorer.user_code.debug.local_variables import Scope, changed_variables
from explorer.user_code.debug.match_points import PointMatcher
from explorer.user_code.debug.recording import MAX_STEPS, RETURNED, Call, TraceEvent, Variable
from explorer.user_code.debug.source_analysis import Source, Statement

MAX_DEPTH = 100
_MAX_HELPER_STEPS = 2500
"""After this many steps in small helpers, the helpers are still traced but get no more steps."""


@dataclass
class _Frame:
    """The recorder's state for one call in progress."""

    call: Call
    scope: Scope
    source: Source
    silent: bool
    """Whether the call gets no steps. A comprehension or a lambda is part of its caller's line."""
    statement: Statement | None = None
    """The statement that is running."""
    used_points: dict[str, int] = field(default_factory=dict)
    used_together: set[frozenset[int]] = field(default_factory=set)
    used_by_helpers: set[frozenset[int]] = field(default_factory=set)
    """The sets of points that the line's comprehensions and small helpers have used together."""
    last_sent: Mapping[str, Variable] = field(default_factory=dict)
    """The call's variables at its previous event."""
    raised: str = ""
    """The name of the exception that the current statement raised, or ""."""


class Recorder:
    """A tracer that calls `send` with an event for each call and each line of a user's code.

    `printed` is a callback that returns the code's output since it was last called.
    """

    def __init__(
        self,
        file: Path,
        matcher: PointMatcher,
        styles: DrawOptions,
        printed: Callable[[], str],
        send: Callable[[TraceEvent], None],
    ) -> None:
        self._file, self._matcher, self._styles = file, matcher, styles
        self._printed, self._send = printed, send
        self._sources: dict[str, Source | None] = {}
        self._stack: list[_Frame] = []
        self._suspended: dict[FrameType, _Frame] = {}  # generators, between two yields
        self._numbers = count()
        self._step_counts = {False: 0, True: 0}  # keyed by whether the step is in a small helper
        self._deadline = 0.0
        self.stop_reason = ""
        """A sentence that says why recording stopped before the run ended, or ""."""

    @contextmanager
    def tracing(self, seconds: float) -> Iterator[None]:
        """Trace the code that runs inside this context, for at most `seconds`."""
        self._deadline = time.monotonic() + seconds
        before = sys.gettrace()
        sys.settrace(self._on_trace)
        try:
            yield
        finally:
            sys.settrace(before)

    def record_failure(self, error: BaseException) -> None:
        """Send a last event, with the variables as they were when the error was raised."""
        frames = users_frames(error, self._file)
        self._stack.clear()
        kept = frames[:2] + frames[2:][-3:] if len(frames) > MAX_DEPTH else frames
        for frame, line in kept:
            if top := self._push(frame):
                top.statement, top.silent = top.source.statement(line), False
                top.call = replace(top.call, minor=False)
                top.scope.refresh(line)
                self._note_used_points(top)
        if self._stack:
            _, line = kept[-1]
            self._send_event(self._stack[-1], line, f"Line {line}: {explain(error)}", last=True)

    def _on_trace(self, frame: FrameType, event: str, argument: Any) -> Any:
        """Handle one callback from `sys.settrace`, and stop tracing if a limit is reached."""
        code = frame.f_code
        try:
            if self.stop_reason or code.co_name == "<module>" or not self._source(code.co_filename):
                return None
            self._dispatch(frame, event, argument)
        except Exception as error:  # otherwise our own error would be raised in the user's code
            self.stop_reason = f"The recording stops at what it cannot follow: {explain(error)}"
        if self._step_counts[False] >= MAX_STEPS:
            self.stop_reason = f"The recording stops after {MAX_STEPS:,} steps."
        elif len(self._stack) > MAX_DEPTH:
            self.stop_reason = f"The recording stops at {MAX_DEPTH} calls deep."
        elif time.monotonic() > self._deadline:
            self.stop_reason = "The recording stops here, to leave the code time to finish."
        if self.stop_reason:
            sys.settrace(None)
        return self._on_trace

    def _dispatch(self, frame: FrameType, event: str, argument: Any) -> None:
        if event == "call":
            if resumed := self._suspended.pop(frame, None):
                self._stack.append(resumed)
            elif (top := self._push(frame)) and not top.silent:
                self._send_call(top, frame)
        elif event == "line":
            self._on_line(self._stack[-1], frame.f_lineno)
        elif event == "return":
            self._on_return(self._stack[-1], frame, argument)
        elif argument[0] is not StopIteration:  # StopIteration is only the end of a loop
            self._stack[-1].raised = argument[0].__name__

    def _source(self, name: str) -> Source | None:
        """Return the parsed source of a file, or None if the file is not the user's."""
        if name not in self._sources:
            self._sources[name] = Source(name) if is_users_file(name, self._file) else None
        return self._sources[name]

    def _push(self, frame: FrameType) -> _Frame | None:
        """Add a call to the stack and return its state, or None if its code is not the user's."""
        code = frame.f_code
        if not (source := self._source(code.co_filename)):
            return None
        caller = self._stack[-1] if self._stack else None
        anonymous = code.co_name.startswith("<") and caller is not None
        function = source.index_analysis.function(code.co_firstlineno, within=anonymous)
        outer_scope = caller.scope if caller else None
        scope = Scope(frame, function, outer_scope, self._matcher, self._styles)
        scope.refresh(code.co_firstlineno)
        lists = [v for v in scope.locals.values() if v.is_collection and not v.shared]
        small = function is not None and function.is_small_helper(given_a_list=bool(lists))
        minor = caller is not None and (anonymous or small)
        shown = next((outer for outer in self._stack[::-1] if not outer.silent), None)
        call = Call(
            next(self._numbers),
            code.co_qualname.rpartition("<locals>.")[2],
            code.co_filename,
            shown.call.number if shown else None,
            shown.statement.line if shown and shown.statement else 0,
            shown.call.depth + 1 if shown else 0,
            minor,
        )
        silent = anonymous or (minor and self._step_counts[True] >= _MAX_HELPER_STEPS)
        self._stack.append(_Frame(call, scope, source, silent))
        return self._stack[-1]

    def _on_line(self, top: _Frame, line: int) -> None:
        """Finish the call's previous statement, and start the statement at `line`."""
        statement = top.source.statement(line)
        if top.statement:
            top.scope.refresh(top.statement.line, stored=top.statement.writes)
            if statement is top.statement and not (statement.is_one_line_loop or top.raised):
                # This is a further line of the same statement, or a comprehension in it.
                return self._note_used_points(top, nested=True)
            self._finish_statement(top, top.statement, line)
        top.statement, top.raised = statement, ""
        return self._note_used_points(top, nested=top.silent)

    def _on_return(self, top: _Frame, frame: FrameType, value: Any) -> None:
        """Finish the call's last statement, and pop the call. A generator is kept for resuming."""
        statement = top.statement
        yields = statement is not None and statement.yields and not top.raised
        if statement and not top.raised:
            gives = not top.silent and (value is not None or isinstance(statement.node, ast.Return))
            top.scope.refresh(statement.line, *([value] if gives else []))
            if top.silent:
                self._note_used_points(top, nested=True)
            self._finish_statement(top, statement, None, "yields" if yields else "returns")
        self._stack.pop()
        if yields:
            top.statement, self._suspended[frame] = None, top
        if self._stack and top.call.minor:
            self._stack[-1].used_by_helpers |= top.used_together | top.used_by_helpers

    def _note_used_points(self, top: _Frame, *, nested: bool = False) -> None:
        """Note the points that the current statement is about to use.

        With `nested`, also include expressions that use a comprehension's or a lambda's variables.
        """
        references = top.statement.references if top.statement else []
        named, groups = top.scope.used_points(
            m for m in references if (nested if m.nested else not m.stored)
        )
        top.used_points = top.used_points if nested and not top.silent else named
        if top.statement and not top.statement.filters_by_x:
            top.used_together |= groups

    def _finish_statement(
        self, top: _Frame, statement: Statement, next_line: int | None, verb: str = ""
    ) -> None:
        """Send the event for a statement that has run. `verb` is "returns", "yields" or ""."""
        if top.silent:
            return
        outcome = statement.outcome(next_line)
        # The body of a one-line loop uses the loop's variables, which were set on this same line.
        in_place = isinstance(statement.node, ast.For) and statement.is_one_line_loop
        stored, groups = top.scope.used_points(
            m for m in statement.references if (m.stored or in_place) and not m.nested
        )
        if isinstance(statement.node, ast.For):
            top.used_points = {} if outcome is False else stored
            top.used_together = set() if outcome is False else groups | top.used_by_helpers
        else:
            top.used_points = stored if len(stored) > len(top.used_points) else top.used_points
            top.used_together |= groups | top.used_by_helpers
        top.used_by_helpers = set()
        self._send_event(top, statement.line, _describe_statement(top, statement, outcome, verb))
        if not top.call.minor:
            top.used_together = set()

    def _send_call(self, top: _Frame, frame: FrameType) -> None:
        code = frame.f_code
        names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
        given = {name: top.scope.locals[name] for name in names if name in top.scope.locals}
        arguments = f" with {_format_assignments(given)}" if given else ""
        self._send_event(top, code.co_firstlineno, f"{top.call.function} is called{arguments}.")

    def _send_event(self, top: _Frame, line: int, text: str, *, last: bool = False) -> None:
        statement, now = top.statement, top.scope.locals
        self._step_counts[top.call.minor] += 1
        self._send(
            TraceEvent(
                top.call,
                line,
                text,
                changed_variables(top.last_sent, now),
                top.used_points,
                set() if top.call.minor else top.used_together,
                statement.reads if statement else frozenset(),
                statement.loop if statement else None,
                self._printed(),
                tuple(outer.call for outer in self._stack) if last else (),
            )
        )
        top.last_sent = now


def _describe_statement(top: _Frame, statement: Statement, outcome: bool | None, verb: str) -> str:
    """Return the sentence that says what a statement did, starting with its line number."""
    now, code = top.scope.locals, statement.text
    changed = {name: local for name, local in now.items() if local != top.last_sent.get(name)}
    if top.raised:
        words = f"{code} raises {top.raised}"
    elif verb and RETURNED in now:
        words = f"{top.call.function} {verb} {now[RETURNED].text}"
    elif outcome is not None and not isinstance(statement.node, ast.For):
        words = f"{code} is {str(outcome).lower()}"
    elif outcome is False:
        words = "the loop is over"
    else:
        words = _format_assignments(changed) or code
    return f"Line {statement.line}: {words}."


def _format_assignments(variables: Mapping[str, Variable]) -> str:
    """Return the first four variables as text, such as `n = 4; hull = points 0, 3`."""
    return "; ".join(
        f"{name} = {local.text[:80]}{'…' if len(local.text) > 80 else ''}"
        for name, local in list(variables.items())[:4]
    )
