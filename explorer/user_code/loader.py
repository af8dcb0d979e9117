"""Loading a user's Python file as a module, even if it was written to be run as a script.

The file runs one top-level statement at a time. A statement that fails is skipped, and reported,
if it seems to belong to the script: it reads standard input, exits, imports a plotting library that
is missing, or comes after the code that we want. Any other failure stops the load.
"""

import ast
import os
import re
import sys
import time
import types
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import takewhile
from pathlib import Path

from algorithms.stepping.registry import METHODS, Method
from algorithms.story_helpers.phrases import join_first
from explorer.errors import FAILURES, explain
from explorer.films.request import TRACED
from explorer.processes.time_limit import time_limit
from explorer.source_files import import_depth, read_source
from explorer.user_code import standard_streams

LOAD_SECONDS = 10
MODULE_NAME = "farpoint_plugin"
_OVERTIME_SECONDS = 0.05  # for each statement, once the whole file has used up its time
_MAX_RECURSION = 50_000  # deeper than this, Python itself may crash
_READS_INPUT = re.compile(rb"stdin|input\(|open\(|argv|parse_args|os\.read|loadtxt|read_csv")
_FOR_DISPLAY = re.compile(r"matplotlib|pylab|seaborn|plotly|pygame|_?tkinter|turtle|tqdm|pytest")


@dataclass
class UserFile:
    """A user's Python file, and the module that it is loaded into."""

    path: Path
    skipped: dict[int, str] = field(default_factory=dict)
    """The reason why each skipped statement failed, by its line. These lines are not run again."""

    def __post_init__(self) -> None:
        self.module = types.ModuleType(MODULE_NAME)
        self._methods_before = {problem: dict(methods) for problem, methods in METHODS.items()}

    @property
    def methods(self) -> list[Method]:
        """The generators that the file has registered with `@method` so far."""
        return [
            replace(method, file=self.path)
            for problem, methods in METHODS.items()
            for name, method in methods.items()
            if method is not self._methods_before.get(problem, {}).get(name)
        ]

    def load(self, is_defined: Callable[[], bool], seconds: float, script_seconds: float) -> None:
        """Run the file, or raise a ValueError that names the line at fault.

        `is_defined()` tells whether the file has defined the function that we want yet. Up to that
        point, each statement has a time limit of `seconds`. Later statements are probably the
        file's own tests, so each is skipped if it takes longer than `script_seconds`.
        """
        source, folders = read_source(self.path), [self.path.parent, Path.cwd()]
        sys.modules[MODULE_NAME], self.module.__file__ = self.module, str(self.path)
        if package := _outermost_package(self.path):
            self.module.__package__ = ".".join(self.path.parent.relative_to(package.parent).parts)
            folders.append(package.parent)
        sys.path += [str(folder) for folder in folders if str(folder) not in sys.path]
        os.environ.setdefault("MPLBACKEND", "agg")  # a plot at import must not open a window
        before, sys.argv = (sys.argv, sys.stdin), [str(self.path)]
        try:
            standard_streams.set_stdin(None)
            self._run_statements(source, is_defined, seconds, script_seconds)
        finally:
            sys.argv, sys.stdin = before
        sys.setrecursionlimit(min(sys.getrecursionlimit(), _MAX_RECURSION))

    def install(self, method: Method) -> None:
        """Put one of `methods` in the registry, or raise ValueError if its name is taken."""
        if method.name in ("auto", TRACED, *self._methods_before.get(method.problem, ())):
            raise ValueError(f"{self.path.name}: the name {method.name} is taken. Choose another.")
        METHODS[method.problem][method.name] = method

    def describe_skipped(self) -> str:
        """Return a sentence on the statements that were skipped, or "" if none was."""
        if not self.skipped:
            return ""
        (line, why), *others = self.skipped.items()
        why = why.removeprefix(f"{self.path.name}, line {line}: ")
        lines = join_first([line for line, _ in others], 8)
        also = f" Also skipped: {lines}." if others else ""
        return f"Line {line} of {self.path.name} was skipped: {why}{also}"

    def _run_statements(
        self, source: bytes, is_defined: Callable[[], bool], seconds: float, script_seconds: float
    ) -> None:
        name = str(self.path)
        try:
            flags = compile(source, name, "exec").co_flags
            statements = ast.parse(source).body
        except (SyntaxError, ValueError) as error:
            raise ValueError(explain(error, self.path)) from None
        deadline = time.monotonic() + seconds
        for statement in statements:
            if statement.lineno in self.skipped:
                continue
            imports, defined = isinstance(statement, ast.Import | ast.ImportFrom), is_defined()
            allowed = script_seconds if defined and not imports else seconds
            try:
                with time_limit(allowed if time.monotonic() < deadline else _OVERTIME_SECONDS):
                    code = compile(ast.Module([statement], []), name, "exec", flags)
                    exec(code, vars(self.module))
            except standard_streams.UnexpectedRead:
                self.skipped[statement.lineno] = "it reads standard input."
            except FAILURES as error:
                is_script = self.path.suffix == ".ipynb" or _READS_INPUT.search(source)
                script = is_script and not imports and isinstance(error, Exception)
                displays = isinstance(error, ImportError) and _FOR_DISPLAY.match(error.name or "")
                if not (defined or script or displays or isinstance(error, SystemExit)):
                    raise ValueError(explain(error, self.path)) from None
                self.skipped[statement.lineno] = explain(error, self.path)


def _outermost_package(file: Path) -> Path | None:
    """Return the folder of the top package that the file belongs to, or None if it is in none.

    A package need not have `__init__.py`, so the dots of the file's relative imports count too.
    """
    marked = takewhile(lambda folder: (folder / "__init__.py").is_file(), file.parents)
    folders = [*marked, *file.parents[: import_depth(file)]]
    return min(folders, key=lambda folder: len(folder.parts), default=None)
