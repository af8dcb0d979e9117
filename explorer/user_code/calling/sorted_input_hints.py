"""Evidence in a function's source that it expects sorted points, or a convex polygon.

Forgetting to sort is a common bug. So being right on sorted points does not show that the function
is meant to get them.
"""

import ast
import re
from collections.abc import Iterator

from explorer.source_files import read_source
from explorer.user_code.find_function import Target

_NAMED_SORTED = re.compile(r"sorted|by_?x|^(p|pts|points)_?x$", re.IGNORECASE)
_MUST_BE_SORTED = re.compile(
    r"pre-?sorted|(already|must|should|assum|expect|requir|given|takes|param|:)[^.\n]*sorted",
    re.IGNORECASE,
)
_CONVEX = re.compile(r"hull|convex|poly|clockwise|ccw", re.IGNORECASE)
_BUILDS_A_HULL = re.compile(r"sort|pop|hull", re.IGNORECASE)


def expected_orders(target: Target, parameter: str) -> Iterator[str]:
    """Yield "by-x" if the function seems to expect sorted points, and "hull" for a polygon.

    `parameter` is the name of the function's first parameter.
    """
    text, name = read_source(target.file), target.name.rpartition(".")[2]
    tree = ast.parse(text)
    functions = {node.name: node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}
    if not (own := functions.get(name)):
        return
    heading = _heading(own, text.decode(errors="replace").splitlines())
    script = [node for node in tree.body if not isinstance(node, ast.FunctionDef | ast.ClassDef)]
    scopes = [script, *(function.body for function in functions.values() if function is not own)]
    earlier = " ".join(call for scope in scopes for call in _called_before(name, scope)).lower()
    reached = _names_called(own)
    recursive = name in reached
    while more := _names_called(*(functions[f] for f in reached & functions.keys())) - reached:
        reached |= more

    documented = _MUST_BE_SORTED.search(heading) or (recursive and "sorted" in heading.lower())
    if documented or _NAMED_SORTED.search(parameter) or "sort" in earlier:
        yield "by-x"
    wraps_around = any(isinstance(node, ast.Mod) for node in ast.walk(own))
    builds_a_hull = any(map(_BUILDS_A_HULL.search, reached - {name}))
    if not builds_a_hull and (wraps_around or _CONVEX.search(f"{heading} {earlier}")):
        yield "hull"


def _heading(function: ast.FunctionDef, lines: list[str]) -> str:
    """Return the comments above a function, its signature and its docstring, as one text."""
    start = function.lineno - 1
    while start and lines[start - 1].lstrip().startswith("#"):
        start -= 1
    above = lines[start : function.body[0].lineno - 1]
    return "\n".join([*above, ast.get_docstring(function) or ""])


def _called_before(name: str, scope: list[ast.stmt]) -> list[str]:
    """Return the names of the functions that `scope` calls before `name`, if it calls `name`."""
    calls = sorted(_calls(*scope), key=lambda call: (call.end_lineno, call.end_col_offset))
    names = [_name(call) for call in calls]
    return names[: names.index(name)] if name in names else []


def _names_called(*scopes: ast.AST) -> set[str]:
    return {_name(call) for call in _calls(*scopes)}


def _calls(*scopes: ast.AST) -> list[ast.Call]:
    return [node for scope in scopes for node in ast.walk(scope) if isinstance(node, ast.Call)]


def _name(call: ast.Call) -> str:
    return getattr(call.func, "id", None) or getattr(call.func, "attr", "")
