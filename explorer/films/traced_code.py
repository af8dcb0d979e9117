"""Recognising the method that steps through a user's own function or program, line by line."""

from algorithms.stepping.options import Option
from algorithms.stepping.registry import Method

TRACED = "your-code"
"""The name of that method in the registry, and in an address."""

DRAW = Option("draw", "How to draw the variables", str, default="")
"""That method's one option, written as `hull=polygon j=hull[] tmp=hidden`."""


def is_traced(method: Method) -> bool:
    """Return whether the method's steps are the lines of a user's code."""
    return bool(method.file) and method.name == TRACED


def takes_only_integers(method: Method) -> bool:
    """Return whether the method traces code that accepts only whole coordinates."""
    return getattr(method.generator, "takes_only_integers", False)
