"""The input and answer formats that a user's code might use, with the likeliest first."""

import inspect
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import pairwise, product
from typing import Any

import numpy as np

from algorithms.problems import K, Problem
from algorithms.results import Pair, Pairs
from explorer.user_code.calling.answer_format import OTHER, PAIRS, AnswerFormat
from explorer.user_code.calling.function_call import parameters_to_fill
from explorer.user_code.calling.input_format import InputFormat
from explorer.user_code.calling.parameters import all_parameters
from explorer.user_code.calling.point_classes import point_factory
from explorer.user_code.calling.raw_answer import flatten, to_numbers
from explorer.user_code.calling.sorted_input_hints import expected_orders
from explorer.user_code.cases import CheckSettings
from explorer.user_code.find_function import Loaded, own_classes

# Templates for `--takes`, in which P stands for the points in any form. Those with two sorted lists
# or a range of indices are for the recursive function of a divide-and-conquer algorithm.
_ONE_SET = """
    P  P,n  n,P  xs,ys  xs,ys,n  n,xs,ys  P:by-x,P:by-y  P:by-x,P:by-y,n  n,P:by-x,P:by-y
    P,0,n  P,0,n-1  0,n,P  0,n-1,P  P:by-x,0,n  P:by-x,0,n-1  0,n,P:by-x  0,n-1,P:by-x
    P:by-x,P:by-y,0,n  P:by-x,P:by-y,0,n-1  xarray,yarray
"""
_TWO_SETS = "P,P  P,P,n,m  P,n,P,m  n,m,P,P  n,P,m,P  xs,ys,xs,ys"
_RARE_FORMS = "dicts", "zarray", "numbered"
_FARTHEST = "diameter", "max-distance"


def stdin_formats(problem: Problem, fixed_options: Mapping[str, Any]) -> list[InputFormat]:
    """Return the input formats to try for code that reads standard input."""
    if len(problem.sets) > 1:
        bodies = ["n,m,points,points", "n,points,m,points"]
    elif K in problem.options:
        bodies = ["n,k,points", "n,points,k", "k,n,points"]
        bodies += ["n,points"] if "k" in fixed_options else []
    else:
        bodies = ["n,points", "points", "n,xs,ys", "n,labelled"]
    wrappers = "{}", "1,{}", "{},0"
    return [InputFormat.parse(wrapper.format(body)) for body in bodies for wrapper in wrappers]


def argument_formats(loaded: Loaded, settings: CheckSettings) -> list[InputFormat]:
    """Return the input formats that fit the parameters of a user's function."""
    problem, fixed_options = settings.problem, settings.fixed_options
    if not (found := parameters_to_fill(loaded)):
        return stdin_formats(problem, fixed_options)
    if "p" in fixed_options:  # p is passed as a keyword argument
        found = found[:1] + [parameter for parameter in found[1:] if parameter.name != "p"]
    templates = _matching_arity(_templates(loaded, problem, fixed_options), found)
    common = "array", "tuples", "lists", *_point_classes(loaded), "complex", "objects"
    forms = common + _RARE_FORMS
    texts = dict.fromkeys(template.replace("P", form) for template in templates for form in forms)
    rare_last = sorted(texts, key=lambda text: any(form in text for form in _RARE_FORMS))
    formats = [InputFormat.parse(text) for text in rare_last]
    return formats + [
        each.with_order(order)
        for order in expected_orders(loaded.target, found[0].name)
        for each in formats
        if not each.order and (order != "hull" or problem.name in _FARTHEST)
    ]


def answer_formats(problem: Problem, *, reads_input: bool) -> list[AnswerFormat]:
    """Return the answer formats that make sense for the problem.

    Some contests ask a program for a radius. From a function, half the answer is likelier a bug.
    """
    lengths = ["distance", "squared"]
    pairs = [] if problem.result is np.ndarray else list(PAIRS)
    both = [(length, pair) for pair, length in product(pairs, lengths)]
    words: list[tuple[str, ...]] = [(word,) for word in lengths + pairs]
    words += both + [(b, a) for a, b in both]
    if problem.result not in (np.ndarray, Pairs):
        words += [each for length in lengths for each in ((length, OTHER), (OTHER, length))]
        words += [(*[OTHER] * skip, length, OTHER) for skip in (1, 2, 3, 4) for length in lengths]
    if reads_input and problem.result is Pair:
        words.append(("half",))
    return [AnswerFormat(each) for each in words]


def _templates(loaded: Loaded, problem: Problem, fixed_options: Mapping[str, Any]) -> list[str]:
    """Return the templates for `--takes` that suit the problem, with k where it is needed."""
    templates = (_TWO_SETS if len(problem.sets) > 1 else _ONE_SET).split()
    keyword_only = [p.name for p in all_parameters(loaded.function) if p.kind is p.KEYWORD_ONLY]
    if K not in problem.options or "k" in keyword_only:
        return templates
    with_k = [wrapper.format(template) for wrapper in ("{},k", "k,{}") for template in templates]
    return [*with_k, "P,k,n", "n,k,P", *(templates if "k" in fixed_options else [])]


def _matching_arity(templates: list[str], found: list[inspect.Parameter]) -> list[str]:
    """Return the templates that have the right number of arguments for the parameters `found`.

    Optional parameters keep their defaults if possible. A function with `*args`, such as a
    decorator's wrapper, may take any number.
    """
    least = sum(p.default is p.empty and p.kind is not p.VAR_POSITIONAL for p in found)
    counts = {text: count for text in templates if (count := text.count(",") + 1) >= least}
    if found[-1].kind is found[-1].VAR_POSITIONAL:
        return list(counts)
    arity = min([len(found), *counts.values()])
    return [template for template, count in counts.items() if count == arity]


def _point_classes(loaded: Loaded) -> Iterator[str]:
    """Yield the names of the user's classes whose instances keep the x and y that they get."""
    for name, kind in own_classes(loaded).items():
        with suppress(Exception, SystemExit):
            point = None if kind is loaded.owner else point_factory(kind)(3, 4, 0)
            if (3, 4) in pairwise(flatten(to_numbers(point))):
                yield name
