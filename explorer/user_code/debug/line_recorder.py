"""Turning the calls and lines of a user's code into events, whatever its language.

A tracer tells the `Recorder` when a call starts, when it reaches a line, and when it ends. Each
event is recorded after its line has run, so that the picture shows what the line did.
"""

import ast
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from explorer.user_code.debug.draw_options import DrawOptions
from explorer.user_code.debug.expressions import code_of
from explorer.user_code.debug.frames import Frame
from explorer.user_code.debug.local_variables import Scope, changed_variables
from explorer.user_code.debug.match_points import PointMatcher
from explorer.user_code.debug.recording import MAX_STEPS, RETURNED, Call, TraceEvent, Variable
from explorer.user_code.debug.source_analysis import Statement

MAX_DEPTH = 100
TOO_MANY_STEPS = f"The recording stops after {MAX_STEPS:,} steps."
TOO_DEEP = f"The recording stops at {MAX_DEPTH} calls deep."
OUT_OF_TIME = "The recording stops here, to leave the code time to finish."
CANNOT_FOLLOW = "The recording stops at what it cannot follow: {}"
_MAX_HELPER_STEPS = 2500
"""After this many steps in small helpers, the helpers are still traced but get no more steps."""


@dataclass
class RunningCall:
    """The recorder's state for one call in progress."""

    call: Call
    scope: Scope
    frame: Frame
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
    false_test: str = ""
    """The code of the current statement's `if`, if that is known to be false."""
    loop_points: tuple[int | None, ...] = ()


class Recorder:
    """A recorder that calls `send` with an event for each call and each line of a user's code.

    `printed` is a callback that returns the code's output since it was last called. The tracer must
    stop once `stop_reason` is set.
    """

    def __init__(
        self,
        matcher: PointMatcher,
        styles: DrawOptions,
        printed: Callable[[], str],
        send: Callable[[TraceEvent], None],
    ) -> None:
        self._matcher, self._styles = matcher, styles
        self._printed, self._send = printed, send
        self._stack: list[RunningCall] = []
        self._numbers = count()
        self._step_counts = {False: 0, True: 0}  # keyed by whether the step is in a small helper
        self.stop_reason = ""
        """A sentence that says why recording stopped before the run ended, or ""."""

    @property
    def depth(self) -> int:
        return len(self._stack)

    def enter(self, frame: Frame) -> None:
        """Record that a call has started."""
        if not (top := self._push(frame)).silent:
            self._send_call(top)
        if self.depth > MAX_DEPTH:
            self.stop_reason = TOO_DEEP

    def resume(self, call: RunningCall) -> None:
        """Go on with a generator that `leave` has returned."""
        self._stack.append(call)

    def line(self, line: int) -> None:
        """Finish the current call's previous statement, and start the statement at `line`."""
        top = self._stack[-1]
        statement = top.frame.statements.at(line)
        if top.statement:
            top.scope.refresh(top.statement.line, stored=top.statement.writes)
            if statement is top.statement and not (statement.is_one_line_loop or top.raised):
                # This is a further line of the same statement, or a comprehension in it.
                return self._note_used_points(top, nested=True)
            self._finish_statement(top, top.statement, line)
        top.statement, top.raised = statement, ""
        tests = [each.test for each in statement.ifs[:1]] if statement else []
        top.false_test = next((code_of(t) for t in tests if top.scope.is_true(t) is False), "")
        self._note_loop_points(top)
        return self._note_used_points(top, nested=top.silent)

    def raised(self, name: str) -> None:
        """Record that the current statement has raised an exception of this name."""
        self._stack[-1].raised = name

    def leave(self, value: Any) -> RunningCall | None:
        """Finish the current call, which gives `value`. Return it if it is to be resumed."""
        top = self._stack[-1]
        statement = top.statement
        yields = statement is not None and statement.yields and not top.raised
        if statement and not top.raised:
            gives = not top.silent and (value is not None or statement.returns_none)
            top.scope.refresh(statement.line, *([value] if gives else []))
            if top.silent:
                self._note_used_points(top, nested=True)
            self._finish_statement(top, statement, None, "yields" if yields else "returns")
        self._stack.pop()
        if self._stack and top.call.minor:
            self._stack[-1].used_by_helpers |= top.used_together | top.used_by_helpers
        top.statement = None
        return top if yields else None

    def fail(self, stack: list[tuple[Frame, int]], why: str) -> None:
        """Send a last event for a crash. `stack` has each call with its line, outermost first."""
        self._stack.clear()
        for frame, line in stack:
            top = self._push(frame)
            top.statement, top.silent = frame.statements.at(line), False
            top.call = replace(top.call, minor=False)
            top.scope.refresh(line)
            self._note_used_points(top)
            self._note_loop_points(top)
        if stack:
            self._send_event(top, line, f"Line {line}: {why}", last=True)

    def _push(self, frame: Frame) -> RunningCall:
        """Add a call to the stack, and return its state."""
        caller = self._stack[-1] if self._stack else None
        scope = Scope(frame, caller.scope if caller else None, self._matcher, self._styles)
        scope.refresh(frame.first_line)
        lists = [v for v in scope.locals.values() if v.is_collection and not v.shared]
        small = frame.function and frame.function.is_small_helper(given_a_list=bool(lists))
        minor = caller is not None and (frame.is_anonymous or bool(small))
        shown = next((outer for outer in self._stack[::-1] if not outer.silent), None)
        call = Call(
            next(self._numbers),
            frame.name,
            frame.file,
            shown.call.number if shown else None,
            shown.statement.line if shown and shown.statement else 0,
            shown.call.depth + 1 if shown else 0,
            minor,
        )
        silent = frame.is_anonymous or (minor and self._step_counts[True] >= _MAX_HELPER_STEPS)
        self._stack.append(RunningCall(call, scope, frame, silent))
        return self._stack[-1]

    def _note_loop_points(self, top: RunningCall) -> None:
        loops = top.statement.loops if top.statement and not top.silent else ()
        top.loop_points = tuple(top.scope.point_of(loop.variables) for loop in loops)

    def _note_used_points(self, top: RunningCall, *, nested: bool = False) -> None:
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
        self, top: RunningCall, statement: Statement, next_line: int | None, verb: str = ""
    ) -> None:
        """Send the event for a statement that has run. `verb` is "returns", "yields" or ""."""
        if top.silent:
            return
        outcome = statement.outcome(next_line)
        # The body of a one-line loop uses the loop's variables, which were set on this same line.
        in_place = statement.sets_its_variables and statement.is_one_line_loop
        stored, groups = top.scope.used_points(
            m for m in statement.references if (m.stored or in_place) and not m.nested
        )
        if statement.sets_its_variables:
            self._note_loop_points(top)
            top.used_points = {} if outcome is False else stored
            top.used_together = set() if outcome is False else groups | top.used_by_helpers
        else:
            top.used_points = stored if len(stored) > len(top.used_points) else top.used_points
            top.used_together |= groups | top.used_by_helpers
        top.used_by_helpers = set()
        self._send_event(top, statement.line, _describe_statement(top, statement, outcome, verb))
        if not top.call.minor:
            top.used_together = set()

    def _send_call(self, top: RunningCall) -> None:
        now = top.scope.locals
        given = {name: now[name] for name in top.frame.parameters if name in now}
        arguments = f" with {_format_assignments(given)}" if given else ""
        verb = "starts" if top.frame.function and not top.frame.function.name else "is called"
        self._send_event(top, top.frame.first_line, f"{top.call.function} {verb}{arguments}.")

    def _send_event(self, top: RunningCall, line: int, text: str, *, last: bool = False) -> None:
        statement, now = top.statement, top.scope.locals
        self._step_counts[top.call.minor] += 1
        if self._step_counts[False] >= MAX_STEPS:
            self.stop_reason = self.stop_reason or TOO_MANY_STEPS
        self._send(
            TraceEvent(
                top.call,
                line,
                text,
                changed_variables(top.last_sent, now),
                top.used_points,
                set() if top.call.minor else top.used_together,
                statement.reads if statement else frozenset(),
                frozenset(statement.writes if statement else ()),
                statement.loops if statement else (),
                top.loop_points if statement else (),
                bool(statement and statement.ifs),
                statement.tested if statement else frozenset(),
                self._printed(),
                tuple(outer.call for outer in self._stack) if last else (),
            )
        )
        top.last_sent = now


def _describe_statement(
    top: RunningCall, statement: Statement, outcome: bool | None, verb: str
) -> str:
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
        words = _format_assignments(changed) or (
            f"{top.false_test} is false" if top.false_test else code
        )
    return f"Line {statement.line}: {words.removesuffix(';')}."


def _format_assignments(variables: Mapping[str, Variable]) -> str:
    """Return the first four variables as text, such as `n = 4; hull = points 0, 3`."""
    return "; ".join(
        f"{name} = {local.text[:80]}{'…' if len(local.text) > 80 else ''}"
        for name, local in list(variables.items())[:4]
    )
