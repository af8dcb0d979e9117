"""The problems that the library solves, and the functions that validate input and run a method."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from algorithms import building_blocks, methods  # noqa: F401 (importing registers the methods)
from algorithms.fast import ROUTES
from algorithms.geometry.plane import Plane
from algorithms.results import Bipartition, Pair, Pairs
from algorithms.stepping.options import Option
from algorithms.stepping.registry import METHODS, Method
from algorithms.stepping.runner import Run
from algorithms.validation import as_points

MAX_PAIRS = 10**7
"""The longest list of pairs that a method may be asked to build."""

K = Option("k", "k", int, low=1, required=True)
P = Option("p", "Metric p", float, default=2.0, low=1)
SORT = Option("sort", "Sort by distance from 0", bool, default=False)


@dataclass(frozen=True)
class Problem:
    """The description of one problem, such as the diameter: its inputs, options and result type."""

    name: str
    title: str
    question: str
    """The problem as a question in plain words. "{k}" is replaced by the value of k."""
    result: type = Pair
    """The type of the answer."""
    sets: tuple[str, ...] = ("points",)
    """The name of each set of points that the problem takes, as used in error messages."""
    options: tuple[Option, ...] = ()
    min_points: int = 2
    """The minimum number of points in each set."""
    from_either_end: bool = False
    """Whether the k-th pair can be reached by listing either the longest or the shortest pairs."""
    has_answer: bool = True
    """False if the runs only explain an idea. They are not checked, or compared with others."""

    @property
    def methods(self) -> dict[str, Method]:
        """This problem's methods by name, with brute force last. "auto" is not included."""
        return dict(sorted(METHODS[self.name].items(), key=lambda item: item[0] == "brute-force"))

    def pairs_listed(self, plane: Plane, options: Mapping[str, Any], method: Method) -> int:
        """Return how many pairs the method must list to find the answer, or 0 if there is no k."""
        k: int = options.get("k", 0)
        if method.pairs_listed:
            return method.pairs_listed(k, plane.pair_count)
        return min(k, plane.pair_count - k + 1) if self.from_either_end else k

    def method(self, name: str) -> Method:
        """Return the method with this name, or raise a ValueError that lists the valid names."""
        if not isinstance(name, str) or name not in self.methods:
            raise ValueError(
                f"{self.name} has no steppable method {name!r:.40}. "
                f"Choose from {', '.join(self.methods)}."
            )
        return self.methods[name]


PROBLEMS = {
    problem.name: problem
    for problem in (
        Problem("diameter", "Diameter", "Which two points are farthest apart?"),
        Problem(
            "max-distance",
            "Farthest in two sets",
            "Which two points, one from each set, are farthest apart?",
            sets=("first", "second"),
            min_points=1,
        ),
        Problem(
            "closest-pair", "Closest pair", "Which two points are closest together?", options=(P,)
        ),
        Problem(
            "k-longest",
            "k longest distances",
            "Of all the pairs of points, which {k} are the longest?",
            Pairs,
            options=(K, P),
        ),
        Problem(
            "k-shortest",
            "k shortest distances",
            "Of all the pairs of points, which {k} are the shortest?",
            Pairs,
            options=(K, P),
        ),
        Problem(
            "kth-distance",
            "k-th smallest distance",
            "With all the pairs in order from the shortest, which is number {k}?",
            options=(K, P),
            from_either_end=True,
        ),
        Problem(
            "diameter-sequence",
            "Diameter sequence",
            "The points arrive one by one. After each, how far apart are the farthest two so far?",
            np.ndarray,
            options=(SORT,),
            min_points=1,
        ),
        Problem(
            "min-sum-bipartition",
            "Best split in two",
            "A group's diameter is its longest pair. Which split into two groups makes the sum of "
            "their diameters least?",
            Bipartition,
        ),
    )
}

_BUILDING_BLOCKS = Problem(
    "building-blocks",
    "Building blocks",
    "What can we build from the points, so that we need not measure every pair?",
    has_answer=False,
)
TOPICS = PROBLEMS | {_BUILDING_BLOCKS.name: _BUILDING_BLOCKS}
"""All that the explorer can show. The library and the commands know only `PROBLEMS`."""


def find_problem(name: str, among: Mapping[str, Problem] = PROBLEMS) -> Problem:
    """Return the problem with this name, or raise a ValueError that lists the valid names."""
    if not isinstance(name, str) or name not in among:
        raise ValueError(f"There is no problem {name!r:.40}. Choose from {', '.join(among)}.")
    return among[name]


def prepare(name: str, sets: Sequence[Any], method_name: str, options: Mapping[str, Any]) -> Run:
    """Validate the input for the problem `name`, and return a run that has not started.

    Raise ValueError if the problem, the points, the method or an option is invalid. The method
    cannot be "auto", which has no steps.
    """
    return prepare_run(find_problem(name), sets, method_name, options)


def prepare_run(
    problem: Problem, sets: Sequence[Any], method_name: str, options: Mapping[str, Any]
) -> Run:
    """Do what `prepare` does, for any of the `TOPICS`."""
    method = problem.method(method_name)
    plane, checked = _validate(problem, sets, problem.options + method.options, options)
    if plane.p != 2 and not method.any_metric:
        others = [other.name for other in problem.methods.values() if other.any_metric]
        raise ValueError(
            f"{method.title} needs the Euclidean metric, p = 2. "
            f"For p = {plane.p:g}, use {' or '.join(others)}."
        )
    _check_list_length(problem, problem.pairs_listed(plane, checked, method))
    if method.check:
        method.check(plane, **checked)
    return Run(method, plane, checked)


def solve(name: str, sets: Sequence[Any], method_name: str, options: Mapping[str, Any]) -> Any:
    """Validate the input for the problem `name`, and return the answer.

    Unlike `prepare`, this function accepts the method "auto".
    """
    if method_name != "auto":
        return prepare(name, sets, method_name, options).answer()
    problem = find_problem(name)
    plane, checked = _validate(problem, sets, problem.options, options)
    if problem.result is Pairs:
        _check_list_length(problem, checked["k"])
    return ROUTES[name](plane, **checked)


def _check_list_length(problem: Problem, pairs: int) -> None:
    if pairs > MAX_PAIRS:
        instead = "The method auto takes any k." if problem.from_either_end else "Lower k."
        raise ValueError(
            f"This needs a list of {pairs:,} pairs, and the limit is {MAX_PAIRS:,}. {instead}"
        )


def _validate(
    problem: Problem, sets: Sequence[Any], known: Sequence[Option], given: Mapping[str, Any]
) -> tuple[Plane, dict[str, Any]]:
    """Validate the points and the `given` options, and return a `Plane` and the options.

    Every option in `known` is returned, with its default if it was not given. The exception is p,
    which is stored in the plane.
    """
    names = [option.name for option in known]
    if unknown := [name for name in given if name not in names]:
        takes = ", ".join(names) or "none"
        raise ValueError(f"{unknown[0]} is not an option of this method, which takes {takes}.")
    options = {option.name: option.check(given.get(option.name)) for option in known}
    plane = Plane(_validate_sets(problem, sets), options.pop("p", 2))
    if options.get("k", 0) > (pairs := plane.pair_count):
        k = f"{options['k']:,}" if options["k"] < 10**30 else "at least 10³⁰"
        raise ValueError(
            f"k is {k}, but {len(plane):,} points make only {pairs:,} "
            f"pair{'s' * (pairs > 1)}. Lower k, or add points."
        )
    return plane, options


def _validate_sets(problem: Problem, sets: Sequence[Any]) -> list[Any]:
    """Return each set of points as an array. Raise ValueError if the sets are invalid."""
    if len(sets) != len(problem.sets):
        wanted = "one set" if len(problem.sets) == 1 else "two sets"
        raise ValueError(f"{problem.name} takes {wanted} of points, not {len(sets)}.")
    arrays = [as_points(points, name) for points, name in zip(sets, problem.sets, strict=True)]
    for points, name in zip(arrays, problem.sets, strict=True):
        if len(points) < problem.min_points:
            if len(sets) > 1:
                raise ValueError(f"The {name} set is empty, and each set needs at least one point.")
            need = "one point is" if problem.min_points == 1 else "two points are"
            have = "is only one" if len(points) else "are none"
            raise ValueError(f"At least {need} needed, and there {have}.")
    return arrays
