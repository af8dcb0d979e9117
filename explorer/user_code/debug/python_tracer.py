"""Following Python code with `sys.settrace`, and telling a `Recorder` what it does."""

import ast
import math
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import FrameType
from typing import Any

from explorer.errors import explain, is_users_file, users_frames
from explorer.safe_repr import CODE_TYPES, fields_of
from explorer.source_files import read_source
from explorer.user_code.debug.frames import Frame, Values
from explorer.user_code.debug.index_analysis import IndexAnalysis
from explorer.user_code.debug.line_recorder import (
    CANNOT_FOLLOW,
    MAX_DEPTH,
    OUT_OF_TIME,
    Recorder,
    RunningCall,
)
from explorer.user_code.debug.match_points import position_of
from explorer.user_code.debug.source_analysis import Statement, Statements

_MODULE = "<module>"


class _Source:
    """A user's parsed file: the statement at each line, and the analysis of its indices."""

    def __init__(self, file: str) -> None:
        tree = ast.parse(read_source(Path(file)))
        self.statements, self.analysis = Statements(tree), IndexAnalysis(tree)


class _PythonFrame(Frame):
    def __init__(self, frame: FrameType, source: _Source, *, has_caller: bool) -> None:
        self._frame, code = frame, frame.f_code
        anonymous = code.co_name.startswith("<") and has_caller
        function = source.analysis.function(code.co_firstlineno, within=anonymous)
        name = code.co_qualname.rpartition("<locals>.")[2]
        if name == _MODULE:
            name, function = Path(code.co_filename).name, source.analysis.script
        parameters = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
        file, line = code.co_filename, code.co_firstlineno
        super().__init__(name, file, line, parameters, function, source.statements, anonymous)

    def read(self) -> Values:
        """Return the locals, the globals that the function uses, and the fields of `self`."""
        frame, code = self._frame, self._frame.f_code
        outer = {name: frame.f_globals[name] for name in code.co_names if name in frame.f_globals}
        outer = {name: v for name, v in outer.items() if v is not getattr(math, name, self)}
        own = {} if code.co_name == _MODULE else dict(frame.f_locals)
        values = {
            name: value
            for name, value in (own | outer | own).items()
            if name.isidentifier() and not name.startswith("__") and not _is_code(value)
        }
        shared = {*outer, *code.co_freevars} & values.keys() if code.co_name != _MODULE else set()
        if "self" in values and not position_of(values["self"]):
            fields = {f"self.{name}": v for name, v in fields_of(values.pop("self")).items()}
            return Values(values | fields, shared - {"self"} | fields.keys())
        return Values(values, shared)


class PythonTracer:
    """A tracer of the user's `file` and the modules beside it.

    With `is_script`, the file's top-level statements are traced too.
    """

    def __init__(self, file: Path, recorder: Recorder, *, is_script: bool = False) -> None:
        self._file, self._recorder, self._is_script = file, recorder, is_script
        self._sources: dict[str, _Source | None] = {}
        self._suspended: dict[FrameType, RunningCall] = {}  # generators, between two yields
        self._deadline = 0.0

    @contextmanager
    def tracing(self, seconds: float) -> Iterator[None]:
        """Trace the code that runs inside this context, for at most `seconds`.

        If it raises, record a last event, with the variables as they were then.
        """
        self._deadline = time.monotonic() + seconds
        before = sys.gettrace()
        sys.settrace(self._on_trace)
        try:
            yield
        except BaseException as error:
            sys.settrace(before)
            self._record_failure(error)
            raise
        finally:
            sys.settrace(before)

    def _record_failure(self, error: BaseException) -> None:
        frames = users_frames(error, self._file)
        kept = frames[:2] + frames[2:][-3:] if len(frames) > MAX_DEPTH else frames
        stack: list[tuple[Frame, int]] = []
        for frame, line in kept:
            if source := self._source(frame.f_code.co_filename):
                stack.append((_PythonFrame(frame, source, has_caller=bool(stack)), line))
        self._recorder.fail(stack, explain(error))

    def _on_trace(self, frame: FrameType, event: str, argument: Any) -> Any:
        """Handle one callback from `sys.settrace`, and stop tracing if a limit is reached."""
        recorder = self._recorder
        try:
            source = self._source(frame.f_code.co_filename)
            if recorder.stop_reason or not source or not self._is_traced(frame):
                return None
            self._dispatch(frame, source, event, argument)
        except Exception as error:  # otherwise our own error would be raised in the user's code
            recorder.stop_reason = CANNOT_FOLLOW.format(explain(error))
        if time.monotonic() > self._deadline:
            recorder.stop_reason = recorder.stop_reason or OUT_OF_TIME
        if recorder.stop_reason:
            sys.settrace(None)
        return self._on_trace

    def _is_traced(self, frame: FrameType) -> bool:
        """Return whether a frame is a function, or the top level of a script."""
        if frame.f_code.co_name == _MODULE:
            return self._is_script and frame.f_code.co_filename == str(self._file)
        is_class_body = self._is_script and "__qualname__" in frame.f_code.co_names[:3]
        return not (is_class_body and frame.f_back and frame.f_back.f_code.co_name == _MODULE)

    def _dispatch(self, frame: FrameType, source: _Source, event: str, argument: Any) -> None:
        recorder = self._recorder
        if event == "call":
            if resumed := self._suspended.pop(frame, None):
                recorder.resume(resumed)
            else:
                recorder.enter(_PythonFrame(frame, source, has_caller=recorder.depth > 0))
        elif event == "line":
            statement = source.statements.at(frame.f_lineno)
            defines = statement is not None and _only_defines(statement)
            if not (defines and frame.f_code.co_name == _MODULE):
                recorder.line(frame.f_lineno)
        elif event == "return":
            if suspended := recorder.leave(argument):
                self._suspended[frame] = suspended
        elif argument[0] is not StopIteration:  # StopIteration is only the end of a loop
            recorder.raised(argument[0].__name__)

    def _source(self, name: str) -> _Source | None:
        """Return the parsed source of a file, or None if the file is not the user's."""
        if name not in self._sources:
            self._sources[name] = _Source(name) if is_users_file(name, self._file) else None
        return self._sources[name]


def _only_defines(statement: Statement) -> bool:
    """Return whether a line does nothing but import something, or define a function or a class."""
    imports = ast.Import, ast.ImportFrom
    is_import = all(isinstance(node, imports) for node in (statement.node, *statement.others))
    return is_import or isinstance(statement.node, ast.FunctionDef | ast.ClassDef)


def _is_code(value: Any) -> bool:
    return isinstance(value, CODE_TYPES) or callable(value)
