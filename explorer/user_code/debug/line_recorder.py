"""Watching a Python function line by line, with `sys.settrace`.

A moment is taken after its line has run, so that the picture shows what the line did.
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

from explorer.errors import explain, is_users, users_frames
from explorer.user_code.debug.draw_options import Wishes
from explorer.user_code.debug.local_variables import Scope, differences
from explorer.user_code.debug.match_points import Matcher
from explorer.user_code.debug.recording import (
    MOST_STEPS,
    RETURNED,
    Call,
    Local,
    Moment,
    assignments,
)
from explorer.user_code.debug.source_analysis import Source, Statement, is_small

MOST_DEPTH = 100
_MOST_MINOR = 2500  # after so many steps in small helpers, they are watched but make no steps


@dataclass
class _Frame:
    call: Call
    scope: Scope
    source: Source
    silent: bool
    """Whether it makes no steps: a comprehension or a lambda belongs to its line."""
    statement: Statement | None = None
    in_hand: dict[str, int] = field(default_factory=dict)
    handled: set[frozenset[int]] = field(default_factory=set)
    inner: set[frozenset[int]] = field(default_factory=set)
    """What the line's comprehensions and small helpers have handled."""
    told: Mapping[str, Local] = field(default_factory=dict)
    raised: str = ""


class Recorder:
    def __init__(
        self,
        file: Path,
        matcher: Matcher,
        wishes: Wishes,
        printed: Callable[[], str],
        send: Callable[[Moment], None],
    ) -> None:
        self._file, self._matcher, self._wishes = file, matcher, wishes
        self._printed, self._send = printed, send
        self._sources: dict[str, Source | None] = {}
        self._stack: list[_Frame] = []
        self._waiting: dict[FrameType, _Frame] = {}  # generators, between two yields
        self._numbers = count()
        self._steps = {False: 0, True: 0}
        self._deadline = 0.0
        self.cut_short = ""
        """Why the recording ended before the run did."""

    @contextmanager
    def watching(self, seconds: float) -> Iterator[None]:
        self._deadline = time.monotonic() + seconds
        before = sys.gettrace()
        sys.settrace(self._hear)
        try:
            yield
        finally:
            sys.settrace(before)

    def tell_failure(self, error: BaseException) -> None:
        """One more moment, with the variables as they were at the raise."""
        frames = users_frames(error, self._file)
        self._stack.clear()
        kept = frames[:2] + frames[2:][-3:] if len(frames) > MOST_DEPTH else frames
        for frame, line in kept:
            if top := self._push(frame):
                top.statement, top.silent = top.source.statement(line), False
                top.call = replace(top.call, minor=False)
                top.scope.look(line)
                self._hold(top)
        if self._stack:
            self._tell(
                self._stack[-1], kept[-1][1], f"Line {kept[-1][1]}: {explain(error)}", last=True
            )

    def _hear(self, frame: FrameType, event: str, argument: Any) -> Any:
        code = frame.f_code
        try:
            if self.cut_short or code.co_name == "<module>" or not self._source(code.co_filename):
                return None
            self._take(frame, event, argument)
        except Exception as error:  # it would be raised in the user's code, as if it were theirs
            self.cut_short = f"The recording stops at what it cannot follow: {explain(error)}"
        if self._steps[False] >= MOST_STEPS:
            self.cut_short = f"The recording stops after {MOST_STEPS:,} steps."
        elif len(self._stack) > MOST_DEPTH:
            self.cut_short = f"The recording stops at {MOST_DEPTH} calls deep."
        elif time.monotonic() > self._deadline:
            self.cut_short = "The recording stops here, to leave the code time to finish."
        if self.cut_short:
            sys.settrace(None)
        return self._hear

    def _take(self, frame: FrameType, event: str, argument: Any) -> None:
        if event == "call":
            if resumed := self._waiting.pop(frame, None):
                self._stack.append(resumed)
            elif (top := self._push(frame)) and not top.silent:
                self._tell_call(top, frame)
        elif event == "line":
            self._reach(self._stack[-1], frame.f_lineno)
        elif event == "return":
            self._leave(self._stack[-1], frame, argument)
        elif argument[0] is not StopIteration:  # that only ends a loop
            self._stack[-1].raised = argument[0].__name__

    def _source(self, name: str) -> Source | None:
        if name not in self._sources:
            self._sources[name] = Source(name) if is_users(name, self._file) else None
        return self._sources[name]

    def _push(self, frame: FrameType) -> _Frame | None:
        code = frame.f_code
        if not (source := self._source(code.co_filename)):
            return None
        caller = self._stack[-1] if self._stack else None
        nameless = code.co_name.startswith("<") and caller is not None
        function = source.indexing.function(code.co_firstlineno, within=nameless)
        outer_scope = caller.scope if caller else None
        scope = Scope(frame, function, outer_scope, self._matcher, self._wishes)
        scope.look(code.co_firstlineno)
        lists = [v for v in scope.locals.values() if v.is_collection and not v.borrowed]
        small = function is not None and is_small(function, given_a_list=bool(lists))
        minor = caller is not None and (nameless or small)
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
        silent = nameless or (minor and self._steps[True] >= _MOST_MINOR)
        self._stack.append(_Frame(call, scope, source, silent))
        return self._stack[-1]

    def _reach(self, top: _Frame, line: int) -> None:
        statement = top.source.statement(line)
        if top.statement:
            top.scope.look(top.statement.line, stored=top.statement.writes)
            if statement is top.statement and not (statement.repeats_in_place or top.raised):
                return self._hold(top, nested=True)  # another line of it, or a comprehension
            self._finish(top, top.statement, line)
        top.statement, top.raised = statement, ""
        return self._hold(top, nested=top.silent)

    def _leave(self, top: _Frame, frame: FrameType, value: Any) -> None:
        statement = top.statement
        yields = statement is not None and statement.yields and not top.raised
        if statement and not top.raised:
            gives = not top.silent and (value is not None or isinstance(statement.node, ast.Return))
            top.scope.look(statement.line, *[value][:gives])
            if top.silent:
                self._hold(top, nested=True)
            self._finish(top, statement, None, "yields" if yields else "returns")
        self._stack.pop()
        if yields:
            top.statement, self._waiting[frame] = None, top
        if self._stack and top.call.minor:
            self._stack[-1].inner |= top.handled | top.inner

    def _hold(self, top: _Frame, *, nested: bool = False) -> None:
        """Note the points that the statement is about to use."""
        mentions = top.statement.mentions if top.statement else []
        named, groups = top.scope.in_hand(
            m for m in mentions if (nested if m.nested else not m.stored)
        )
        top.in_hand = top.in_hand if nested and not top.silent else named
        if top.statement and not top.statement.sifts_by_x:
            top.handled |= groups

    def _finish(
        self, top: _Frame, statement: Statement, next_line: int | None, verb: str = ""
    ) -> None:
        if top.silent:
            return
        outcome = statement.outcome(next_line)
        # The body of a one-line loop uses what its head has only just set.
        in_place = isinstance(statement.node, ast.For) and statement.repeats_in_place
        stored, groups = top.scope.in_hand(
            m for m in statement.mentions if (m.stored or in_place) and not m.nested
        )
        if isinstance(statement.node, ast.For):
            top.in_hand = {} if outcome is False else stored
            top.handled = set() if outcome is False else groups | top.inner
        else:
            top.in_hand = stored if len(stored) > len(top.in_hand) else top.in_hand
            top.handled |= groups | top.inner
        top.inner = set()
        self._tell(top, statement.line, _sentence(top, statement, outcome, verb))
        if not top.call.minor:
            top.handled = set()

    def _tell_call(self, top: _Frame, frame: FrameType) -> None:
        code = frame.f_code
        names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
        given = {name: top.scope.locals[name] for name in names if name in top.scope.locals}
        words = f"{top.call.function} is called{' with ' * bool(given)}{assignments(given)}."
        self._tell(top, code.co_firstlineno, words)

    def _tell(self, top: _Frame, line: int, text: str, *, last: bool = False) -> None:
        statement, now = top.statement, top.scope.locals
        self._steps[top.call.minor] += 1
        self._send(
            Moment(
                top.call,
                line,
                text,
                differences(top.told, now),
                top.in_hand,
                set() if top.call.minor else top.handled,
                statement.reads if statement else frozenset(),
                statement.loop if statement else None,
                self._printed(),
                tuple(outer.call for outer in self._stack) if last else (),
            )
        )
        top.told = now


def _sentence(top: _Frame, statement: Statement, outcome: bool | None, verb: str) -> str:
    now, code = top.scope.locals, statement.text
    changed = {name: local for name, local in differences(top.told, now).items() if local}
    if top.raised:
        words = f"{code} raises {top.raised}"
    elif verb and RETURNED in now:
        words = f"{top.call.function} {verb} {now[RETURNED].text}"
    elif outcome is not None and not isinstance(statement.node, ast.For):
        words = f"{code} is {str(outcome).lower()}"
    elif outcome is False:
        words = "the loop is over"
    else:
        words = assignments(changed) or code
    return f"Line {statement.line}: {words}."
