"""Evaluating simple expressions of a user's source, without running any of the user's code."""

import ast
import operator
from collections import deque
from collections.abc import Mapping
from typing import Any

import numpy as np

from explorer.safe_repr import fields_of, is_integer, items_of

SEQUENCES = list, tuple, deque, np.ndarray
_ARITHMETIC: dict[type, Any] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.RShift: operator.rshift,
    ast.BitAnd: operator.and_,
}
_COMPARISONS: dict[type, Any] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


def evaluate(node: ast.expr, values: Mapping[str, Any]) -> Any:
    """Return the value of a name, an item, a field or integer arithmetic, and otherwise None."""
    if (name := dotted_name(node)) in values:
        return values[name]
    match node:
        case ast.Constant(value):
            return value
        case ast.UnaryOp(ast.USub(), operand) if is_integer(value := evaluate(operand, values)):
            return -value
        case ast.BinOp(left, op, right) if type(op) in _ARITHMETIC:
            a, b = evaluate(left, values), evaluate(right, values)
            if is_integer(a) and is_integer(b) and (b > 0 or type(op) in (ast.Add, ast.Sub)):
                return _ARITHMETIC[type(op)](int(a), int(b))
        case ast.Attribute(owner, field):
            value = evaluate(owner, values)
            if type(value) is tuple:  # a pair of C++
                return dict(zip(("first", "second"), value, strict=False)).get(field)
            return fields_of(value).get(field)
        case ast.Call(ast.Name("len"), [sized]):
            items = evaluate(sized, values)
            return len(items) if type(items) in SEQUENCES and items_of(items, 0) == [] else None
        case ast.Subscript(owner, key):
            items, index = evaluate(owner, values), evaluate(key, values)
            if type(items) in (list, tuple) and is_integer(index):
                return items[index] if -len(items) <= index < len(items) else None
    return None


def is_true(test: ast.expr, values: Mapping[str, Any]) -> bool | None:
    """Return the result of a test on integers, or None if it depends on anything else."""
    match test:
        case ast.UnaryOp(ast.Not(), operand):
            return None if (result := is_true(operand, values)) is None else not result
        case ast.BoolOp(op, parts):
            results, decisive = [is_true(part, values) for part in parts], isinstance(op, ast.Or)
            return decisive if decisive in results else None if None in results else not decisive
        case ast.Compare(left, [op], [right]) if type(op) in _COMPARISONS:
            a, b = evaluate(left, values), evaluate(right, values)
            return bool(_COMPARISONS[type(op)](a, b)) if is_integer(a) and is_integer(b) else None
    return bool(value) if is_integer(value := evaluate(test, values)) else None


def code_of(node: ast.AST) -> str:
    """Return a node's source. A node that was translated from C++ keeps its own as `text`."""
    return getattr(node, "text", "") or ast.unparse(node)


def dotted_name(node: ast.AST) -> str:
    """Return the text of a name such as `hull` or `self.hull`, or "" for any other node."""
    if isinstance(node, ast.Attribute) and (owner := dotted_name(node.value)):
        return f"{owner}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else ""


def called_name(node: ast.AST) -> str:
    """Return the last part of the name that a call node calls, or "" if there is none."""
    return dotted_name(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else ""
