"""Reading the parameters of a user's function or class."""

import inspect
from typing import Any

_POSITIONAL = inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD


def all_parameters(function: Any) -> list[inspect.Parameter]:
    """Return a function's parameters, or a single `points` if Python cannot inspect them."""
    try:
        return list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):  # written in C
        return [inspect.Parameter("points", _POSITIONAL[0])]


def positional(function: Any) -> list[inspect.Parameter]:
    """Return the parameters that can be passed by position, including `*args`."""
    return [p for p in all_parameters(function) if p.kind in (*_POSITIONAL, p.VAR_POSITIONAL)]


def required_names(function: Any) -> list[str]:
    """Return the names of the positional parameters that have no default."""
    return [p.name for p in positional(function) if p.default is p.empty and p.kind in _POSITIONAL]
