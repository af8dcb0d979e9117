"""The ways in which code may want to be called, and may answer. The likeliest come first."""

import ast
import inspect
import re
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

import numpy as np

from algorithms.problems import K, Problem
from algorithms.results import Pairs
from explorer.stress.calling import parameters, point_maker
from explorer.stress.loading import Loaded, own_classes
from explorer.stress.replies import flat, plain
from explorer.stress.returns import LENGTHS, OTHER, PAIRS, Returns
from explorer.stress.takes import Takes

# P stands for the points in any form. Two lists, or a range, mark the inner half of a recursion.
_ONE_SET = """
    P  P,n  n,P  xs,ys  xs,ys,n  n,xs,ys  P:by-x,P:by-y  P:by-x,P:by-y,n  n,P:by-x,P:by-y
    P,0,n  P,0,n-1  0,n,P  0,n-1,P  P:by-x,0,n  P:by-x,0,n-1  0,n,P:by-x  0,n-1,P:by-x
    P:by-x,P:by-y,0,n  P:by-x,P:by-y,0,n-1  xarray,yarray
"""
_TWO_SETS = "P,P  P,P,n,m  P,n,P,m  n,m,P,P  n,P,m,P  xs,ys,xs,ys"
_SAYS_SORTED = re.compile(r"sorted|ordered by|by_?x|^p_?x$|^pts_?x$|^points_?x$", re.I | re.M)
_SAYS_CONVEX = re.compile(r"hull|convex|poly|clockwise|ccw", re.IGNORECASE)
_RARE = "dicts", "zarray", "numbered"
_FARTHEST = "diameter", "max-distance"


def ways_to_write(problem: Problem, settings: Mapping[str, Any]) -> list[Takes]:
    """For a program, or a function that reads standard input."""
    if len(problem.sets) > 1:
        bodies = ["n,m,points,points", "n,points,m,points"]
    elif K in problem.options:
        bodies = ["n,k,points", "n,points,k", "k,n,points"] + ["n,points"] * ("k" in settings)
    else:
        bodies = ["n,points", "points", "n,xs,ys"]
    frames = "{}", "1,{}", "{},0"
    return [Takes.parse(frame.format(body)) for body in bodies for frame in frames]


def ways_to_call(loaded: Loaded, problem: Problem, settings: Mapping[str, Any]) -> list[Takes]:
    found = [
        p
        for p in parameters(loaded)
        if not (p.name == "p" and p.name in settings and p.default is not p.empty)
    ]
    if not found:
        return ways_to_write(problem, settings)
    shapes = (_TWO_SETS if len(problem.sets) > 1 else _ONE_SET).split()
    if K in problem.options:
        keyword = any(p.name == "k" and p.kind is p.KEYWORD_ONLY for p in _all_parameters(loaded))
        with_k = [form.format(shape) for form in ("{},k", "k,{}") for shape in shapes]
        shapes = with_k * (not keyword) + ["P,k,n", "n,k,P"] + shapes * (keyword or "k" in settings)
    needed = [p.name for p in found if p.default is p.empty and p.kind is not p.VAR_POSITIONAL]
    least = len(needed) - ("p" in settings and needed[1:][-1:] == ["p"])
    most = np.inf if found[-1].kind is found[-1].VAR_POSITIONAL else len(found)
    fitting = [shape for shape in shapes if least <= shape.count(",") + 1 <= most]
    # Optional parameters are left to their defaults. A decorator's *args could be anything.
    fewest = min((shape.count(",") for shape in fitting), default=0)
    forms = ["array", "tuples", "lists", *_point_classes(loaded), "complex", "objects", *_RARE]
    ways = (
        s.replace("P", form)
        for s in fitting
        if s.count(",") == fewest or most == np.inf
        for form in forms
    )
    rare_last = sorted(dict.fromkeys(ways), key=lambda way: any(form in way for form in _RARE))
    plain_ways = [Takes.parse(way) for way in rare_last]
    orders = list(_orders_expected(loaded, problem, found[0].name))
    return plain_ways + [w.in_order(o) for o in orders for w in plain_ways if not w.order]


def ways_to_answer(problem: Problem) -> list[Returns]:
    lengths, pairs = list(LENGTHS), [] if problem.result is np.ndarray else list(PAIRS)
    both = [(length, pair) for pair, length in product(pairs, lengths)]
    words = [(word,) for word in lengths + pairs] + both + [(b, a) for a, b in both]
    if problem.result not in (np.ndarray, Pairs):
        words += [way for length in lengths for way in ((length, OTHER), (OTHER, length))]
    return [Returns(way) for way in words]


def _all_parameters(loaded: Loaded) -> list[inspect.Parameter]:
    try:
        return list(inspect.signature(loaded.function).parameters.values())
    except (TypeError, ValueError):
        return []


def _point_classes(loaded: Loaded) -> Iterator[str]:
    """Those from which the coordinates that went in can be read back."""
    for name, kind in own_classes(loaded).items():
        try:
            if kind is not loaded.owner and flat(plain(point_maker(kind)(3, 4, 0)))[:2] == [3, 4]:
                yield name
        except (Exception, SystemExit):
            continue


def _orders_expected(loaded: Loaded, problem: Problem, parameter: str) -> Iterator[str]:
    """Forgetting to sort is a classic fault, so the source must show that it is a precondition."""
    text = loaded.target.file.read_bytes()
    tree, name = ast.parse(text), loaded.target.name.rpartition(".")[2]
    functions = {n.name: n for n in ast.walk(tree) if isinstance(n, ast.FunctionDef)}
    if name not in functions:
        return
    own, lines = functions[name], text.decode(errors="replace").splitlines()
    start = own.lineno - 1
    while start and lines[start - 1].lstrip().startswith("#"):
        start -= 1
    heading = "\n".join([*lines[start : own.body[0].lineno - 1], ast.get_docstring(own) or ""])
    script = ast.Module(
        [n for n in tree.body if not isinstance(n, ast.FunctionDef | ast.ClassDef)], []
    )
    scopes = [_calls(scope) for scope in (script, *functions.values()) if scope is not own]
    callers = " ".join(call for calls in scopes if name in calls for call in calls)
    if _SAYS_SORTED.search(f"{parameter}\n{heading}") or "sort" in callers.lower():
        yield "by-x"
    reached = {name}
    while more := {c for f in reached & functions.keys() for c in _calls(functions[f])} - reached:
        reached |= more
    builds_hull = any(re.search("sort|pop|hull", call, re.IGNORECASE) for call in reached - {name})
    goes_round = any(isinstance(node, ast.Mod) for node in ast.walk(own))
    said = _SAYS_CONVEX.search(f"{heading} {callers}")
    if problem.name in _FARTHEST and not builds_hull and (said or goes_round):
        yield "hull"


def _calls(scope: ast.AST) -> set[str]:
    called = (node.func for node in ast.walk(scope) if isinstance(node, ast.Call))
    return {getattr(function, "id", None) or getattr(function, "attr", "") for function in called}
