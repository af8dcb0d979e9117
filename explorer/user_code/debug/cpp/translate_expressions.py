"""Translating the expressions of C and C++ into Python's syntax trees.

The result is analysed and never run, so it only has to show which values an expression uses.
Casts, `*p` and `&p` all become their operand. Each node keeps its own code as `text`.
"""

import ast
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from tree_sitter import Node

_Located = TypeVar("_Located", ast.expr, ast.stmt)

_ARITHMETIC: dict[str, ast.operator] = {
    "+": ast.Add(),
    "-": ast.Sub(),
    "*": ast.Mult(),
    "/": ast.FloorDiv(),
    "%": ast.Mod(),
    ">>": ast.RShift(),
    "<<": ast.LShift(),
    "&": ast.BitAnd(),
}
_COMPARISONS: dict[str, ast.cmpop] = {
    "==": ast.Eq(),
    "!=": ast.NotEq(),
    "<": ast.Lt(),
    "<=": ast.LtE(),
    ">": ast.Gt(),
    ">=": ast.GtE(),
}
_LOGIC: dict[str, ast.boolop] = {"&&": ast.And(), "and": ast.And(), "||": ast.Or(), "or": ast.Or()}
_OPERAND = {
    "cast_expression": "value",
    "compound_literal_expression": "value",
    "condition_clause": "value",
    "declaration": "value",
    "initializer_pair": "value",
    "pointer_expression": "argument",
    "qualified_identifier": "name",
    "template_function": "name",
}
"""The kinds of node that stand for one of their parts, with the name of that part."""
_ADDING = {"push_back", "emplace_back", "push_front", "push", "emplace", "insert"}
_ENDS = {"front": 0, "back": -1}


class ExpressionTranslator:
    """A translator that hands each lambda that it meets to `on_lambda`."""

    def __init__(self, on_lambda: Callable[[Node], None]) -> None:
        self._on_lambda = on_lambda

    def __call__(self, node: Node | None) -> ast.expr:
        if node is None:
            return ast.Constant(None, lineno=0, end_lineno=0)
        if node.type in _OPERAND:
            return self(part(node, _OPERAND[node.type]))
        if node.type == "parenthesized_expression":
            return self(parts(node)[-1])
        return located(self._translate(node), node)

    def _translate(self, node: Node) -> ast.expr:
        match node.type:
            case "identifier" | "this":
                return name(text_of(node))
            case "number_literal":
                with suppress(ValueError):
                    return ast.Constant(int(text_of(node).rstrip("uUlL"), 0))
            case "field_expression":
                owner, field = self(part(node, "argument")), text_of(part(node, "field"))
                is_own = isinstance(owner, ast.Name) and owner.id == "this"
                return name(field) if is_own else ast.Attribute(owner, field, ast.Load())
            case "subscript_expression":
                indices = parts(part(node, "indices"))
                return _item(self(part(node, "argument")), self(indices[-1] if indices else None))
            case "call_expression":
                arguments = [self(each) for each in parts(part(node, "arguments"))]
                return _call(self(part(node, "function")), arguments)
            case "binary_expression":
                left, right = self(part(node, "left")), self(part(node, "right"))
                return _binary(left, operator_of(node), right)
            case "unary_expression":
                op = {"-": ast.USub(), "!": ast.Not(), "not": ast.Not()}.get(operator_of(node))
                return ast.UnaryOp(op or ast.UAdd(), self(part(node, "argument")))
            case "update_expression":  # `k++` has the value k, and `++k` has k + 1
                variable, sign = self(part(node, "argument")), operator_of(node)[0]
                is_prefix = text_of(node).startswith(sign * 2)
                return _binary(variable, sign, ast.Constant(1)) if is_prefix else variable
            case "conditional_expression":
                names = "condition", "consequence", "alternative"
                test, one, other = (self(part(node, each)) for each in names)
                return ast.IfExp(test, one, other)
            case "lambda_expression":
                self._on_lambda(node)
            case "sizeof_expression" | "string_literal":
                pass
            case _:  # a list in braces, or something whose parts are all that we can tell
                return ast.Tuple([self(each) for each in parts(node)], ast.Load())
        return ast.Constant(None)


def _binary(left: ast.expr, operator: str, right: ast.expr) -> ast.expr:
    if operator in _LOGIC:
        return ast.BoolOp(_LOGIC[operator], [left, right])
    if operator in _COMPARISONS:
        return ast.Compare(left, [_COMPARISONS[operator]], [right])
    return ast.BinOp(left, _ARITHMETIC.get(operator, ast.BitXor()), right)


def _call(function: ast.expr, arguments: list[ast.expr]) -> ast.expr:
    """Translate a call. The usual calls of containers become what Python has for them."""
    match function, arguments:
        case ast.Name("make_pair" | "make_tuple" | "tie"), _:
            return ast.Tuple(arguments, ast.Load())
        case ast.Name("move" | "static_cast"), [value]:
            return value
        case ast.Attribute(owner, "size"), []:
            return call("len", owner)
        case ast.Attribute(owner, "at"), [index]:
            return _item(owner, index)
        case ast.Attribute(owner, method), [] if method in _ENDS:
            return _item(owner, ast.Constant(_ENDS[method]))
        case ast.Attribute(owner, method), [first, *more] if method in _ADDING:
            return appending(owner, ast.Tuple(arguments, ast.Load()) if more else first)
    return ast.Call(function, arguments, [])


def _item(owner: ast.expr, index: ast.expr) -> ast.expr:
    return ast.Subscript(owner, index, ast.Load())


def appending(collection: ast.expr, item: ast.expr) -> ast.Call:
    """Return the tree of `collection.append(item)`."""
    return ast.Call(ast.Attribute(collection, "append", ast.Load()), [item], [])


def call(function: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(name(function), list(arguments), [])


def name(text: str) -> ast.Name:
    return ast.Name(text, ast.Load())


def located(translated: _Located, node: Node) -> _Located:
    """Give a translated node the lines of the original, and an expression its code too."""
    translated.lineno, translated.end_lineno = node.start_point.row + 1, node.end_point.row + 1
    if isinstance(translated, ast.expr) and not isinstance(translated, ast.Name):
        vars(translated)["text"] = text_of(node)
    return translated


def part(node: Node | None, field: str) -> Node | None:
    return node.child_by_field_name(field) if node else None


def parts(node: Node | None) -> list[Node]:
    return [each for each in node.named_children if each.type != "comment"] if node else []


def operator_of(node: Node) -> str:
    return text_of(part(node, "operator"))


def text_of(node: Node | None) -> str:
    """Return a node's code on one line, or "" for no node."""
    return " ".join((node.text or b"").decode(errors="replace").split()) if node else ""
