"""The ways in which code may want to be called, and may answer. The likeliest come first."""

import inspect
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

import numpy as np

from algorithms.problems import K, Problem
from algorithms.results import Pairs
from explorer.user_code.calling.function_call import parameters, point_maker
from explorer.user_code.calling.replies import flat, plain
from explorer.user_code.calling.returns import LENGTHS, OTHER, PAIRS, Returns
from explorer.user_code.calling.sorted_input_hints import orders_expected
from explorer.user_code.calling.takes import Takes
from explorer.user_code.find_function import Loaded, own_classes

# P stands for the points in any form. Two lists, or a range, mark the inner half of a recursion.
_ONE_SET = """
    P  P,n  n,P  xs,ys  xs,ys,n  n,xs,ys  P:by-x,P:by-y  P:by-x,P:by-y,n  n,P:by-x,P:by-y
    P,0,n  P,0,n-1  0,n,P  0,n-1,P  P:by-x,0,n  P:by-x,0,n-1  0,n,P:by-x  0,n-1,P:by-x
    P:by-x,P:by-y,0,n  P:by-x,P:by-y,0,n-1  xarray,yarray
"""
_TWO_SETS = "P,P  P,P,n,m  P,n,P,m  n,m,P,P  n,P,m,P  xs,ys,xs,ys"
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
    if not (found := parameters(loaded)):
        return ways_to_write(problem, settings)
    if "p" in settings:  # it goes by keyword
        found = found[:1] + [parameter for parameter in found[1:] if parameter.name != "p"]
    shapes = _fitting(_shapes(loaded, problem, settings), found)
    forms = ["array", "tuples", "lists", *_point_classes(loaded), "complex", "objects", *_RARE]
    texts = dict.fromkeys(shape.replace("P", form) for shape in shapes for form in forms)
    rare_last = sorted(texts, key=lambda text: any(form in text for form in _RARE))
    ways = [Takes.parse(text) for text in rare_last]
    return ways + [
        way.in_order(order)
        for order in orders_expected(loaded.target, found[0].name)
        for way in ways
        if not way.order and (order != "hull" or problem.name in _FARTHEST)
    ]


def ways_to_answer(problem: Problem) -> list[Returns]:
    lengths, pairs = list(LENGTHS), [] if problem.result is np.ndarray else list(PAIRS)
    both = [(length, pair) for pair, length in product(pairs, lengths)]
    words = [(word,) for word in lengths + pairs] + both + [(b, a) for a, b in both]
    if problem.result not in (np.ndarray, Pairs):
        words += [way for length in lengths for way in ((length, OTHER), (OTHER, length))]
    return [Returns(way) for way in words]


def _shapes(loaded: Loaded, problem: Problem, settings: Mapping[str, Any]) -> list[str]:
    shapes = (_TWO_SETS if len(problem.sets) > 1 else _ONE_SET).split()
    if K not in problem.options or "k" in _keyword_only(loaded.function):
        return shapes
    with_k = [frame.format(shape) for frame in ("{},k", "k,{}") for shape in shapes]
    return [*with_k, "P,k,n", "n,k,P", *(shapes if "k" in settings else [])]


def _fitting(shapes: list[str], found: list[inspect.Parameter]) -> list[str]:
    """Optional parameters are left to their defaults. A decorator's *args could be anything."""
    least = sum(p.default is p.empty and p.kind is not p.VAR_POSITIONAL for p in found)
    counts = {shape: count for shape in shapes if (count := shape.count(",") + 1) >= least}
    if found[-1].kind is found[-1].VAR_POSITIONAL:
        return list(counts)
    fewest = min([len(found), *counts.values()])
    return [shape for shape, count in counts.items() if count == fewest]


def _keyword_only(function: Any) -> list[str]:
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [p.name for p in found if p.kind is p.KEYWORD_ONLY]


def _point_classes(loaded: Loaded) -> Iterator[str]:
    """Those from which the coordinates that went in can be read back."""
    for name, kind in own_classes(loaded).items():
        try:
            if kind is not loaded.owner and flat(plain(point_maker(kind)(3, 4, 0)))[:2] == [3, 4]:
                yield name
        except (Exception, SystemExit):
            continue
