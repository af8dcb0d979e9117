"""Calling a user's function once, with the points in the form that it takes."""

import inspect
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from algorithms.geometry.arrays import Floats
from explorer.safe_repr import fields_of
from explorer.user_code import standard_streams
from explorer.user_code.calling.input_format import AXES, InputFormat
from explorer.user_code.calling.parameters import all_parameters, positional, required_names
from explorer.user_code.calling.point_classes import point_factory
from explorer.user_code.calling.raw_answer import (
    RawAnswer,
    flatten,
    parse_printed,
    parse_returned,
    to_numbers,
)
from explorer.user_code.cases import Case
from explorer.user_code.find_function import Loaded, own_classes
from explorer.user_code.programs.build import seed_for
from explorer.user_code.programs.run_script import seed_random


class Point(NamedTuple):
    """The type of the points that `--takes objects` passes."""

    x: float
    y: float


_FACTORIES: dict[str, Callable[[float, float, int], Any]] = {
    "points": lambda x, y, _: (x, y),
    "tuples": lambda x, y, _: (x, y),
    "lists": lambda x, y, _: [x, y],
    "complex": lambda x, y, _: complex(x, y),
    "dicts": lambda x, y, _: {"x": x, "y": y},
    "objects": lambda x, y, _: Point(x, y),
    "xs": lambda x, y, _: x,
    "ys": lambda x, y, _: y,
    "numbered": lambda x, y, i: (x, y, i),
    "labelled": lambda x, y, i: (i + 1, x, y),
}
_ARRAY_FACTORIES: dict[str, Callable[[Floats], Any]] = {
    "array": lambda points: points,
    "xarray": lambda points: points[:, 0].copy(),
    "yarray": lambda points: points[:, 1].copy(),
    "zarray": lambda points: points[:, 0] + 1j * points[:, 1],
}
_ANSWER_NAME = re.compile(
    r"best|dist|pair|clos|far|result|ans|diam|delta|^_*(min|max|d$|(p|point)_?[12ab]$)", re.I
)


def parameters_to_fill(loaded: Loaded) -> list[inspect.Parameter]:
    """Return the positional parameters to fill. For a method, its constructor's come first."""
    own = positional(loaded.function)
    if not loaded.owner:
        return own
    return positional(loaded.owner)[: _constructor_arity(loaded)] + own[1:]


def _constructor_arity(loaded: Loaded) -> int:
    """Return how many of the arguments go to the constructor of a method's class."""
    takes_nothing = len(positional(loaded.function)) == 1
    return len(required_names(loaded.owner)) or (takes_nothing and bool(positional(loaded.owner)))


class FunctionCall:
    """One call of a user's function on one test input.

    The constructor builds the arguments, so that the debugger can see them before the code runs.
    """

    def __init__(self, loaded: Loaded, takes: InputFormat, case: Case) -> None:
        self._loaded, self._takes, self._case = loaded, takes, case
        self.objects: dict[int, Any] = {}
        """The object passed for each point, by index. Empty for an array, whose rows are views."""
        self._own_objects: dict[int, list[float]] = {}
        """The coordinates of each of those that is of the user's own class, by its id."""
        parameters = parameters_to_fill(loaded)
        self._stdin = None if parameters else takes.text(case)
        self.arguments = [] if self._stdin else self._make_arguments()
        names = set() if self._stdin else set(case.options) - set(takes.words)
        names -= {each.name for each in parameters[:1]}  # points may be called p
        # A function without such a keyword was written for the one k or p that the flag names.
        self.keywords = {n: case.options[n] for n in names if _has_keyword(loaded.function, n)}

    def run(self) -> Any:
        """Call the function, and return its answer.

        For a class, or a method that returns None, the answer is read from the instance. A
        generator is run to its end.
        """
        standard_streams.set_stdin(self._stdin)
        seed_random(seed_for(self._case.points.tobytes()))
        function, arguments = self._loaded.function, self.arguments
        if owner := self._loaded.owner:
            count = _constructor_arity(self._loaded)
            arguments = [owner(*arguments[:count]), *arguments[count:]]
        try:
            answer = function(*arguments, **self.keywords)
        except SystemExit as end:
            if self._stdin is None or end.code:
                raise
            return None  # sys.exit(0) is a normal end for a function that reads standard input
        if inspect.isclass(function) or (owner and answer is None):
            return _answer_attributes(arguments[0] if owner else answer)
        return _run_generator(answer) if inspect.isgenerator(answer) else answer

    def raw_answer(self, value: Any, printed: str = "") -> RawAnswer:
        """Convert the `value` from `run` to a `RawAnswer`.

        If the function returned None or reads standard input, anything that it printed is used as
        the answer instead.
        """
        use_printed = printed.strip() and (value is None or self._stdin)
        raw = parse_printed(printed) if use_printed else parse_returned(value, self._own_objects)
        if len(flatten(raw.value)) in (2, 3) and self._case.split is None:
            lists = [
                to_numbers(item, self._own_objects)
                for item in self.arguments
                if not isinstance(item, int)
            ]
            raw = replace(raw, points_after=flatten(lists[:1]))
        return self._takes.answer_to(self._case, raw)

    def _make_arguments(self) -> list[Any]:
        rows, arguments = self._takes.rows(self._case), list[Any]()
        made: dict[str, list[Any]] = {}  # two lists in different orders hold the same objects
        for form, value in self._takes.arguments(self._case):
            if isinstance(value, int):
                arguments.append(value)
            elif form in _ARRAY_FACTORIES:
                arguments.append(_ARRAY_FACTORIES[form](self._case.points[value]))
            else:
                if form not in made:
                    make = _FACTORIES.get(form) or point_factory(own_classes(self._loaded)[form])
                    made[form] = [make(x, y, i) for i, (x, y) in enumerate(rows)]
                    if form not in _FACTORIES:
                        self._own_objects |= dict(zip(map(id, made[form]), rows, strict=True))
                arguments.append([made[form][i] for i in value])
                if form not in AXES:
                    self.objects = dict(enumerate(made[form]))
        return arguments


def _answer_attributes(solver: Any) -> dict[str, Any] | None:
    """Return the attributes whose names suggest an answer, such as `best`, or None if none do."""
    fields = fields_of(solver)
    ends = ("p", "q") if "q" in fields else ()
    found = {n: value for n, value in fields.items() if n in ends or _ANSWER_NAME.search(n)}
    return found or None


def _has_keyword(function: Any, name: str) -> bool:
    return any(p.name == name or p.kind is p.VAR_KEYWORD for p in all_parameters(function))


def _run_generator(generator: Any) -> Any:
    """Run a generator to its end, and return its return value.

    If that is None, return the last value yielded, or that value's `result` if it is a snapshot.
    """
    last = None
    try:
        while True:
            last = next(generator)
    except StopIteration as stop:
        return getattr(last, "result", last) if stop.value is None else stop.value
