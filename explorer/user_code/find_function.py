"""Finding the function that `FILE.py:FUNCTION` names, and the classes that it may need."""

import ast
import inspect
import re
import sys
import types
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from algorithms.stepping.registry import Method
from explorer.source_files import own_folder, read_source
from explorer.user_code import standard_streams
from explorer.user_code.loader import LOAD_SECONDS, MODULE_NAME, UserFile
from explorer.user_code.programs.run_script import seed_new_generators, seed_random

_DEMO_SECONDS = 2  # for each statement after the function, which is likely a demonstration of it
_READS_INPUT = re.compile(r"\binput\(|\bstdin\b|\b(open|read)\(0\b|\bfileinput\b")
_TESTS = re.compile(r"main$|test|check|compare|plot|draw|show")
_SOLVES = re.compile(r"closest|nearest|f[au]rthest|diameter|calipers|longest|shortest|solve", re.I)


@dataclass(frozen=True)
class Target:
    """The file and the name of a user's function."""

    file: Path
    name: str
    """The name of a function, or `Class.method`."""

    @classmethod
    def parse(cls, text: str) -> "Target":
        file, colon, name = text.rpartition(":")
        if not colon or not all(part.isidentifier() for part in name.split(".")):
            raise ValueError(
                f"Name a source file, or FILE.py:FUNCTION, and not {text!r}. For a program that is "
                "not in C, C++, Java, Rust, JavaScript or Python, use --command."
            )
        return cls(Path(file).resolve(), name)


@dataclass
class Loaded:
    """A user's function, with the loaded file that it came from."""

    target: Target
    file: UserFile
    function: Any = None
    owner: type | None = None
    """The class of which an instance must be made, if the function is an instance method."""
    method: Method | None = None
    """The function's entry in the registry, if it is a generator under `@method`."""


def load_function(target: Target, skipped: dict[int, str] | None = None) -> Loaded:
    """Load the target's file and find its function, or raise ValueError.

    What the file prints is dropped. The lines in `skipped`, from an earlier load, are not run.
    """
    loaded = Loaded(target, file := UserFile(target.file, dict(skipped or {})))
    sys.dont_write_bytecode = True  # it would be written beside the user's modules
    seed_new_generators()
    seed_random(0)
    with standard_streams.OUTPUT.redirect():
        file.load(lambda: _is_defined(loaded), LOAD_SECONDS, _DEMO_SECONDS)
    standard_streams.take_printed()
    _find_function(loaded)
    for method in file.methods:
        if method.generator is loaded.function:
            file.install(method)
            loaded.method = method
    return loaded


def reads_standard_input(source: str) -> bool:
    """Return whether Python code seems to read standard input."""
    return bool(_READS_INPUT.search(source))


def guess_function(tree: ast.Module) -> str:
    """Return the name of the function that solves the problem, or raise ValueError if none can.

    That is one which takes arguments, and which no other such function uses. Among several, a
    telling name decides, and then the last in the file. A program's `main` may also do.
    """
    bodies = [tree.body, *(node.body for node in tree.body if isinstance(node, ast.ClassDef))]
    functions = [
        node
        for body in bodies
        for node in body
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("__")
    ]
    solvers = [each for each in functions if each.args.args and not _TESTS.match(each.name)]
    used = {
        name
        for each in solvers
        for node in ast.walk(each)
        if (name := getattr(node, "id", None) or getattr(node, "attr", None)) != each.name
    }

    def rank(function: ast.FunctionDef) -> tuple[bool, bool, bool, int]:
        name = function.name
        return name not in used, "brute" not in name, bool(_SOLVES.search(name)), function.lineno

    best = max(solvers or functions, key=rank, default=None)
    if best and _SOLVES.search(best.name):
        return best.name
    # In a program that reads its points, a function with no telling name is only a helper.
    readers = [node for node in tree.body if reads_standard_input(ast.unparse(node))]
    mains = [node for node in readers if isinstance(node, ast.FunctionDef)]
    if readers and not mains:
        raise ValueError("To check a script that reads its input, put those lines in def main():")
    if not best:
        raise ValueError("There is no function to check. Write one that takes the points.")
    return (mains[-1] if mains else best).name


def own_classes(loaded: Loaded) -> dict[str, type]:
    """Return the user's own classes by name, and any imported class with "point" in its name.

    A class is the user's own if it comes from the file, or from a module in its folder or package.
    """
    values = dict(vars(loaded.file.module))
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
    return own_folder(file) in Path(getattr(module, "__file__", None) or "").parents


def _is_defined(loaded: Loaded) -> bool:
    return loaded.target.name.partition(".")[0] in vars(loaded.file.module) or bool(_owners(loaded))


def _owners(loaded: Loaded) -> list[type]:
    """Return the file's classes that have a method of the target's name."""
    classes = (value for value in vars(loaded.file.module).values() if isinstance(value, type))
    return [c for c in classes if c.__module__ == MODULE_NAME and loaded.target.name in vars(c)]


def _find_function(loaded: Loaded) -> None:
    *path, name = loaded.target.name.split(".")
    holder: Any = loaded.file.module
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
        found = ", ".join(_function_names(ast.parse(read_source(file)))[:20])
        sentences = [
            f"{file.name} has no function {loaded.target.name}.",
            f"It defines {found}." if found else "",
            loaded.file.describe_skipped(),
        ]
        raise ValueError(" ".join(filter(None, sentences)))


def _function_names(node: ast.Module | ast.ClassDef, prefix: str = "") -> list[str]:
    return [
        name
        for child in node.body
        if isinstance(child, ast.FunctionDef | ast.ClassDef) and not child.name.startswith("__")
        for name in (
            _function_names(child, f"{child.name}.")
            if isinstance(child, ast.ClassDef)
            else [prefix + child.name]
        )
    ]
