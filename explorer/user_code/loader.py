"""Loading a function from a file that was written to be run as a script."""

import ast
import inspect
import os
import re
import sys
import time
import types
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from algorithms.stepping.registry import METHODS, Method
from explorer.errors import FAILURES, explain
from explorer.processes.time_limit import time_limit
from explorer.user_code import standard_streams

LOAD_SECONDS = 10
_DEMO_SECONDS = 2
_DEEPEST = 50_000
_MODULE = "farpoint_plugin"
_DEFINITIONS = ast.FunctionDef, ast.ClassDef
_READS = re.compile(rb"stdin|input\(|open\(|argv|parse_args|os\.read|loadtxt|read_csv")
_FOR_SHOW = re.compile(r"matplotlib|pylab|seaborn|plotly|pygame|_?tkinter|turtle|tqdm|pytest")


@dataclass(frozen=True)
class Target:
    file: Path
    name: str
    """A function's, or `Class.method`."""

    @classmethod
    def parse(cls, text: str) -> "Target":
        file, colon, name = text.rpartition(":")
        if not colon or not all(part.isidentifier() for part in name.split(".")):
            raise ValueError(
                f"Write FILE.py:FUNCTION, not {text!r}. For a whole program, use --command."
            )
        return cls(Path(file).resolve(), name)


@dataclass
class Loaded:
    target: Target
    module: types.ModuleType
    function: Any = None
    owner: type | None = None
    """The class of which an instance must be made, if the function is a method."""
    method: Method | None = None
    """Its entry in the explorer, if it is a generator under `@method`."""
    skipped: dict[int, str] = field(default_factory=dict)
    """Why each statement that failed at the top level did, by its line."""


def load(target: Target, skipped: dict[int, str] | None = None) -> Loaded:
    """Run the file one statement at a time, and go on past those that belong to its script.

    Statements that an earlier load has `skipped` are not tried again.
    """
    file = target.file
    module = sys.modules[_MODULE] = types.ModuleType(_MODULE)
    module.__file__ = str(file)
    folders = [file.parent, Path.cwd()]
    if re.search(rb"^from \.", source := file.read_bytes(), re.MULTILINE):
        module.__package__ = file.parent.name
        folders.append(file.parent.parent)
    sys.path += [str(folder) for folder in folders if str(folder) not in sys.path]
    os.environ.setdefault("MPLBACKEND", "agg")  # a plot at import must not open a window
    before = {problem: dict(methods) for problem, methods in METHODS.items()}
    loaded = Loaded(target, module, skipped=dict(skipped or {}))
    standard_streams.feed(None)
    arguments, sys.argv = sys.argv, [str(file)]
    try:
        with redirect_stdout(standard_streams.OUTPUT), redirect_stderr(standard_streams.OUTPUT):
            _run_statements(loaded, source)
    finally:
        sys.argv = arguments
        standard_streams.take_printed()
    sys.setrecursionlimit(min(sys.getrecursionlimit(), _DEEPEST))
    _find_function(loaded)
    for problem, methods in METHODS.items():
        for name, method in methods.items():
            if method.generator is loaded.function:
                if name in ("auto", *before.get(problem, ())):
                    raise ValueError(f"{file.name}: the name {name} is taken. Choose another.")
                loaded.method = methods[name] = replace(method, file=file)
    return loaded


def skipping(target: Target, skipped: dict[int, str]) -> str:
    (line, why), *others = skipped.items()
    why = why.removeprefix(f"{target.file.name}, line {line}: ")
    lines = ", ".join(str(line) for line, _ in others[:8]) + ", …" * (len(others) > 8)
    return (
        f"Line {line} of {target.file.name} was skipped: {why}"
        + f" Also skipped: {lines}." * bool(others)
    )


def own_classes(loaded: Loaded) -> dict[str, type]:
    """Those that the file defines or imports by name, and those of the modules beside it."""
    values = dict(vars(loaded.module))
    for value in list(values.values()):
        if inspect.ismodule(value) and _is_beside(value, loaded.target.file):
            values = vars(value) | values
    return {
        name: value
        for name, value in values.items()
        if isinstance(value, type)
        and ("point" in name.lower() or _is_beside(inspect.getmodule(value), loaded.target.file))
    }


def _is_beside(module: types.ModuleType | None, file: Path) -> bool:
    return file.parent in Path(getattr(module, "__file__", None) or "").parents


def _run_statements(loaded: Loaded, source: bytes) -> None:
    file, names = loaded.target.file, vars(loaded.module)
    try:
        flags = compile(source, str(file), "exec").co_flags
        statements = ast.parse(source).body
    except (SyntaxError, ValueError) as error:
        raise ValueError(explain(error, file)) from None
    deadline = time.monotonic() + LOAD_SECONDS
    for statement in statements:
        if statement.lineno in loaded.skipped:
            continue
        imports = isinstance(statement, ast.Import | ast.ImportFrom)
        defined = _is_defined(loaded)
        seconds = _DEMO_SECONDS if defined and not imports else LOAD_SECONDS
        try:
            with time_limit(seconds if time.monotonic() < deadline else 0.05):
                exec(compile(ast.Module([statement], []), str(file), "exec", flags), names)
        except (*FAILURES, standard_streams.ReadsInput) as error:
            reads = isinstance(error, standard_streams.ReadsInput)
            why = "it reads standard input." if reads else explain(error, file)
            script = _READS.search(source) and not imports and isinstance(error, Exception)
            draws = isinstance(error, ImportError) and _FOR_SHOW.match(error.name or "")
            if not (defined or reads or script or draws or isinstance(error, SystemExit)):
                raise ValueError(why) from None
            loaded.skipped[statement.lineno] = why


def _is_defined(loaded: Loaded) -> bool:
    return loaded.target.name.partition(".")[0] in vars(loaded.module) or bool(_owners(loaded))


def _owners(loaded: Loaded) -> list[type]:
    classes = (value for value in vars(loaded.module).values() if isinstance(value, type))
    return [c for c in classes if c.__module__ == _MODULE and loaded.target.name in vars(c)]


def _find_function(loaded: Loaded) -> None:
    *path, name = loaded.target.name.split(".")
    holder: Any = loaded.module
    for part in path:
        holder = getattr(holder, part, None)
    if not path and not hasattr(holder, name) and len(owners := _owners(loaded)) == 1:
        holder = owners[0]
    loaded.function = getattr(holder, name, None)
    if isinstance(holder, type) and loaded.function is not None:
        plain = inspect.getattr_static(holder, name)
        loaded.function = plain.fget if isinstance(plain, property) else loaded.function
        loaded.owner = None if isinstance(plain, staticmethod | classmethod) else holder
    if not callable(loaded.function):
        file = loaded.target.file
        found = ", ".join(_function_names(ast.parse(file.read_bytes()))[:20])
        raise ValueError(
            f"{file.name} has no function {loaded.target.name}."
            + f" It defines {found}." * bool(found)
            + (f" {skipping(loaded.target, loaded.skipped)}" if loaded.skipped else "")
        )


def _function_names(node: ast.Module | ast.ClassDef, prefix: str = "") -> list[str]:
    return [
        name
        for child in node.body
        if isinstance(child, _DEFINITIONS) and not child.name.startswith("__")
        for name in (
            _function_names(child, f"{child.name}.")
            if isinstance(child, ast.ClassDef)
            else [prefix + child.name]
        )
    ]
