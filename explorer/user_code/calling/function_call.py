"""One call of a user's function, with the points in the form that it takes."""

import inspect
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from algorithms.geometry.arrays import Floats
from explorer.safe_repr import fields_of
from explorer.user_code import standard_streams
from explorer.user_code.calling.replies import Reply, flat, plain, printed_reply, returned_reply
from explorer.user_code.calling.takes import AXES, Takes
from explorer.user_code.cases import Case
from explorer.user_code.find_function import Loaded, own_classes

_POSITIONAL = inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD


class Point(NamedTuple):
    x: float
    y: float


_MAKERS: dict[str, Callable[[float, float, int], Any]] = {
    "points": lambda x, y, _: (x, y),
    "tuples": lambda x, y, _: (x, y),
    "lists": lambda x, y, _: [x, y],
    "complex": lambda x, y, _: complex(x, y),
    "dicts": lambda x, y, _: {"x": x, "y": y},
    "objects": lambda x, y, _: Point(x, y),
    "xs": lambda x, y, _: x,
    "ys": lambda x, y, _: y,
    "numbered": lambda x, y, i: (x, y, i),
}
_ARRAYS: dict[str, Callable[[Floats], Any]] = {
    "array": lambda points: points,
    "xarray": lambda points: points[:, 0].copy(),
    "yarray": lambda points: points[:, 1].copy(),
    "zarray": lambda points: points[:, 0] + 1j * points[:, 1],
}
_HOLDS_THE_ANSWER = re.compile(
    r"best|dist|pair|clos|far|result|ans|diam|delta|^_*(min|max|d$|(p|point)_?[12ab]$)", re.I
)


def positional(function: Any) -> list[inspect.Parameter]:
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # written in C
        return [inspect.Parameter("points", _POSITIONAL[0])]
    return [p for p in parameters if p.kind in (*_POSITIONAL, p.VAR_POSITIONAL)]


def required(function: Any) -> list[str]:
    return [p.name for p in positional(function) if p.default is p.empty and p.kind in _POSITIONAL]


def parameters(loaded: Loaded) -> list[inspect.Parameter]:
    """What there is to fill. For a method, what its constructor needs comes first."""
    own = positional(loaded.function)
    if not loaded.owner:
        return own
    return positional(loaded.owner)[: _for_constructor(loaded)] + own[1:]


def _for_constructor(loaded: Loaded) -> int:
    takes_nothing = len(positional(loaded.function)) == 1
    return len(required(loaded.owner)) or (takes_nothing and bool(positional(loaded.owner)))


def point_maker(kind: Any) -> Callable[[float, float, int], Any]:
    """A point class takes x and y, perhaps with a number; or the two as one; or nothing."""
    needed, offered = required(kind), positional(kind)
    if len(needed) > 2 and needed[0].lower().startswith("x"):
        return kind
    if len(needed) > 2:
        return lambda x, y, i: kind(i, x, y)
    takes_many = any(p.kind is p.VAR_POSITIONAL for p in offered) and tuple not in kind.__mro__
    if len(offered) > 1 or takes_many or complex in kind.__mro__:
        return lambda x, y, _: kind(x, y)
    if offered:
        return lambda x, y, _: kind((x, y))

    def filled_in(x: float, y: float, _: int) -> Any:
        point = kind()
        point.x, point.y = x, y
        return point

    return filled_in


class Call:
    """The arguments are made at once, so that a tracer can know them before it runs the code."""

    def __init__(self, loaded: Loaded, takes: Takes, case: Case) -> None:
        self._loaded, self._takes, self._case = loaded, takes, case
        self.objects: dict[int, Any] = {}
        """What stands for each point, by its index. Rows of an array have no lasting identity."""
        self._text = None if parameters(loaded) else takes.text(case)
        self.arguments = [] if self._text else self._make_arguments()
        given = set() if self._text else set(case.options) - set(takes.words)
        if "k" in given and not _has_keyword(loaded.function, "k"):
            given.remove("k")  # it was written for the one k that -k names
        self.keywords = {name: case.options[name] for name in given}

    def run(self) -> Any:
        standard_streams.feed(self._text)
        function, arguments = self._loaded.function, self.arguments
        if owner := self._loaded.owner:
            count = _for_constructor(self._loaded)
            arguments = [owner(*arguments[:count]), *arguments[count:]]
        try:
            answer = function(*arguments, **self.keywords)
        except SystemExit as end:
            if self._text is None or end.code:
                raise
            return None  # a program's way to finish
        if inspect.isclass(function) or (owner and answer is None):
            return _answer_kept_in(arguments[0] if owner else answer)
        return _last_word(answer) if inspect.isgenerator(answer) else answer

    def reply(self, value: Any, printed: str = "") -> Reply:
        """A function that returns nothing is taken at what it has printed."""
        by_print = printed.strip() and (value is None or self._text)
        reply = printed_reply(printed) if by_print else returned_reply(value)
        if self._takes.order:
            reply = replace(reply, numbering=self._takes.numbering(self._case).tolist())
        if len(flat(reply.value)) in (2, 3) and self._case.split is None:
            lists = [
                plain(argument) for argument in self.arguments if not isinstance(argument, int)
            ]
            reply = replace(reply, after=flat(lists[:1]))
        return reply

    def _make_arguments(self) -> list[Any]:
        rows, arguments = self._takes.rows(self._case), list[Any]()
        made: dict[str, list[Any]] = {}  # lists in two orders share their points
        for form, value in self._takes.arguments(self._case):
            if isinstance(value, int):
                arguments.append(value)
            elif form in _ARRAYS:
                arguments.append(_ARRAYS[form](self._case.points[value]))
            else:
                if form not in made:
                    make = _MAKERS.get(form) or point_maker(own_classes(self._loaded)[form])
                    made[form] = [make(x, y, i) for i, (x, y) in enumerate(rows)]
                arguments.append([made[form][i] for i in value])
                if form not in AXES:
                    self.objects = dict(enumerate(made[form]))
        return arguments


def _answer_kept_in(solver: Any) -> dict[str, Any] | None:
    fields = fields_of(solver)
    ends = ("p", "q") if "q" in fields else ()
    return {
        n: value for n, value in fields.items() if n in ends or _HOLDS_THE_ANSWER.search(n)
    } or None


def _has_keyword(function: Any, name: str) -> bool:
    found = inspect.signature(function).parameters
    return name in found or any(p.kind is p.VAR_KEYWORD for p in found.values())


def _last_word(generator: Any) -> Any:
    """What a generator returns; failing that, its last snapshot's result or the last it yields."""
    last = None
    try:
        while True:
            last = next(generator)
    except StopIteration as stop:
        return getattr(last, "result", last) if stop.value is None else stop.value
