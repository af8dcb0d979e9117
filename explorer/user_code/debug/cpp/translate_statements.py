"""Translating the statements of one C or C++ function into Python's syntax trees."""

import ast
import copy
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

from tree_sitter import Node

from explorer.user_code.debug.cpp.translate_expressions import (
    ExpressionTranslator,
    appending,
    call,
    located,
    name,
    operator_of,
    part,
    parts,
    text_of,
)
from explorer.user_code.debug.expressions import called_name, dotted_name

_BLOCKS = "compound_statement", "else_clause", "labeled_statement", "try_statement", "ERROR"
_CHANGED = re.compile(r"(\w+) ?(?:\+\+|--|[-+]?=(?!=))|(?:\+\+|--) ?(\w+)")


@dataclass
class Counter:
    """A variable that says how full an array is, as `k` does after `hull[k++] = p`."""

    array: str
    variable: str
    extra: int
    """What to add to the variable to get the end of the array's data."""
    lines: range
    """The lines in which it has that meaning. Later on, it may be used for something else."""


@dataclass
class ArrayFacts:
    """What a function's source shows about how it fills its arrays."""

    counters: list[Counter] = field(default_factory=list)
    stores: dict[int, list[ast.Subscript]] = field(default_factory=dict)
    """The items that each line writes to."""
    initialised: set[str] = field(default_factory=set)
    """The arrays that are given their items where they are declared."""
    uninitialised: set[str] = field(default_factory=set)
    """The variables that are declared with no value."""


class StatementTranslator:
    """A translator for one function's body, which also collects `facts` on the way.

    It hands each lambda to `on_lambda`, with the name of the variable that it is assigned to.
    """

    def __init__(self, on_lambda: Callable[[Node, str], None]) -> None:
        self.facts = ArrayFacts()
        self._assigned = ""
        self._expression = ExpressionTranslator(lambda node: on_lambda(node, self._assigned))
        self._loops: list[range] = []

    def body(self, node: Node | None) -> list[ast.stmt]:
        """Translate a block or a single statement. An empty one becomes `pass`."""
        if node is None:
            return []
        return self._statement(node) or [located(ast.Pass(), node)]

    def _statement(self, node: Node) -> list[ast.stmt]:
        expression = self._expression
        match node.type:
            case kind if kind in (*_BLOCKS, "case_statement", "catch_clause"):
                found = [each for child in parts(node) for each in self._statement(child)]
                self._find_separate_counters(found)
                return found
            case "declaration":
                declarators = node.children_by_field_name("declarator")
                return [located(self._declaration(each), each) for each in declarators]
            case "expression_statement":
                return [each for child in parts(node) for each in self._effects(child)]
            case "if_statement":
                test = expression(part(node, "condition"))
                one, other = (self.body(part(node, n)) for n in ("consequence", "alternative"))
                return [located(ast.If(test, one, other), node)]
            case "switch_statement":
                test = expression(part(node, "condition"))
                return [located(ast.Expr(test), parts(node)[0]), *self.body(part(node, "body"))]
            case "for_statement" | "for_range_loop" | "while_statement" | "do_statement":
                self._loops.append(range(node.start_point.row + 1, node.end_point.row + 2))
                loop = located(self._loop(node), node)
                self._loops.pop()
                return [loop]
            case "return_statement":
                return [located(ast.Return(next(map(expression, parts(node)), None)), node)]
            case "break_statement" | "continue_statement" | "goto_statement" | "throw_statement":
                return [located(ast.Break(), node)]
        return []

    def _declaration(self, declarator: Node) -> ast.stmt:
        target, given = _declared(declarator), part(declarator, "value")
        if declarator.type == "function_declarator":  # `vector<P> copy(p)` looks like a function
            names = map(text_of, parts(part(declarator, "parameters")))
            return ast.Assign([target], call("list", *map(name, names)))
        self._assigned = dotted_name(target)
        value, self._assigned = self._expression(given), ""
        if given and given.type == "argument_list" and isinstance(value, ast.Tuple):
            is_sized = (
                any(called_name(node) == "len" for node in ast.walk(value.elts[0]))
                if value.elts
                else True
            )
            value = ast.List([], ast.Load()) if is_sized else ast.Call(name("new"), value.elts, [])
        elif given and given.type == "initializer_list":
            self.facts.initialised.add(dotted_name(target))
        elif not given:
            self.facts.uninitialised.add(dotted_name(target))
        return ast.Assign([target], value)

    def _effects(self, node: Node) -> list[ast.stmt]:
        """Translate an expression that is used as a statement."""
        if node.type in ("comma_expression", "parenthesized_expression"):
            return [each for child in parts(node) for each in self._effects(child)]
        statement: ast.stmt
        if node.type == "assignment_expression":
            statement = self._assignment(node)
        elif node.type == "update_expression":
            variable = _stored(self._expression(part(node, "argument")))
            op = ast.Add() if operator_of(node) == "++" else ast.Sub()
            statement = ast.AugAssign(variable, op, ast.Constant(1))  # type: ignore[arg-type]
        elif targets := _read_into(value := self._expression(node)):
            statement = ast.Assign(
                [self._store(each, node) for each in targets], ast.Constant(None)
            )
        else:
            statement = ast.Expr(value)
        return [located(statement, node)]

    def _assignment(self, node: Node) -> ast.stmt:
        left = part(node, "left")
        self._assigned = text_of(left)
        value, self._assigned = self._expression(part(node, "right")), ""
        target = self._store(plain := self._expression(left), node)
        if operator_of(node) != "=":
            return ast.AugAssign(target, ast.Add(), value)  # type: ignore[arg-type]
        match parts(part(left, "indices")), plain:
            case [index], ast.Subscript(ast.Name(array) as owner) if "++" in text_of(index):
                extra = int(text_of(index).startswith("++"))
                self._add_counter(
                    array, text_of(index).strip("+ "), extra, node.start_point.row + 1
                )
                return ast.Expr(appending(owner, value))
        return ast.Assign([target], value)

    def _store(self, target: ast.expr, node: Node) -> ast.expr:
        """Return the expression as a target, and note which item of an array it writes to."""
        item = target
        while isinstance(item, ast.Attribute | ast.Subscript) and not dotted_name(item.value):
            item = item.value
        if isinstance(item, ast.Subscript):
            self.facts.stores.setdefault(node.start_point.row + 1, []).append(item)
        return _stored(target)

    def _find_separate_counters(self, statements: list[ast.stmt]) -> None:
        """Note the counters in `a[k] = p; k++;` and in `k++; a[k] = p;`."""
        for one, other in pairwise(statements):
            for extra, (store, step) in enumerate([(one, other), (other, one)]):
                match store, step:
                    case (
                        ast.Assign([ast.Subscript(ast.Name(array), ast.Name(index))]),
                        ast.AugAssign(ast.Name(variable), ast.Add()),
                    ) if index == variable:
                        self._add_counter(array, variable, extra, store.lineno)

    def _add_counter(self, array: str, variable: str, extra: int, line: int) -> None:
        lines = self._loops[-1] if self._loops else range(line, line + 1)
        self.facts.counters.append(Counter(array, variable, extra, lines))

    def _loop(self, node: Node) -> ast.stmt:
        expression, body = self._expression, self.body(part(node, "body"))
        condition = part(node, "condition")
        if node.type == "while_statement":
            return ast.While(expression(condition), body, [])
        if node.type == "do_statement" and condition:
            again = located(
                ast.If(expression(condition), [located(ast.Pass(), condition)], []), condition
            )
            return ast.While(ast.Constant(True, lineno=0, end_lineno=0), [*body, again], [])
        if declarator := part(node, "declarator"):
            return ast.For(_declared(declarator), expression(part(node, "right")), body, [])
        return self._counting_loop(node, body)

    def _counting_loop(self, node: Node, body: list[ast.stmt]) -> ast.stmt:
        """Translate `for (i = a; i < b; i++)` into `for i in range(a, b)`, as far as it fits."""
        start, update = part(node, "initializer"), part(node, "update")
        first = self._statement(start) or self._effects(start) if start else []
        starts = {dotted_name(s.targets[0]): s.value for s in first if isinstance(s, ast.Assign)}
        if update:
            self._effects(update)  # for the facts, as it may fill an array
        test = self._expression(part(node, "condition"))
        changed = [before or after for before, after in _CHANGED.findall(text_of(update))]
        tested = {each.id for each in ast.walk(test) if isinstance(each, ast.Name)}
        variable = min(changed, key=lambda each: each not in tested, default="")
        if not variable:
            return ast.While(test, body, [])
        items: ast.expr = starts.get(variable) or name(variable)
        if stop := _upper_bound(variable, test):
            items = call("range", items, stop)
        if isinstance(items, ast.Call):  # with the test, so that the analysis sees what it uses
            items = ast.Call(items.func, items.args, [ast.keyword("test", test)])
        else:
            items = ast.Call(name("count"), [items], [ast.keyword("test", test)])
        items.lineno, items.end_lineno = (
            node.start_point.row + 1,
            (update or node).end_point.row + 1,
        )
        loop = ast.For(_declared_as(variable, node), items, body, [])
        vars(loop)["counts"] = True
        return loop


def _upper_bound(variable: str, test: ast.expr) -> ast.expr | None:
    """Return the value that a test keeps the variable below, or None if it has no such bound."""
    match test:
        case ast.BoolOp(ast.And(), [first, *_]):
            return _upper_bound(variable, first)
        case ast.Compare(ast.Name(left), [ast.Lt()], [bound]) if left == variable:
            return bound
        case ast.Compare(ast.Name(left), [ast.LtE()], [bound]) if left == variable:
            return ast.BinOp(bound, ast.Add(), ast.Constant(1))
    return None


def _read_into(value: ast.expr) -> list[ast.expr]:
    """Return what `cin >> a >> b` or `scanf(format, &a, b + i)` reads into, or []."""
    match value:
        case ast.BinOp(ast.Name("cin"), ast.RShift(), target):
            return [target]
        case ast.BinOp(left, ast.RShift(), target) if earlier := _read_into(left):
            return [*earlier, target]
        case ast.Call(ast.Name("scanf" | "scanf_s"), [_, *targets]):
            return [
                ast.Subscript(each.left, each.right, ast.Load(), lineno=each.lineno, end_lineno=0)
                if isinstance(each, ast.BinOp)
                else each
                for each in targets
            ]
    return []


def declared_name(declarator: Node | None) -> str:
    """Return the name that a declarator introduces, without its `*`, `&`, size or parameters."""
    while declarator and declarator.type.endswith(
        ("declarator", "declaration", "qualified_identifier")
    ):
        inner = part(declarator, "declarator") or part(declarator, "name")
        is_reference = declarator.type in ("reference_declarator", "parenthesized_declarator")
        declarator = parts(declarator)[-1] if is_reference else inner
    return text_of(declarator)


def _declared(declarator: Node) -> ast.expr:
    """Return the target for a declarator: a name, or a tuple for `auto [x, y]`."""
    inner = declarator
    while inner.type in ("init_declarator", "reference_declarator"):
        inner = parts(inner)[0]
    if inner.type == "structured_binding_declarator":
        names: list[ast.expr] = [_declared_as(text_of(each), each) for each in parts(inner)]
        return located(ast.Tuple(names, ast.Store()), inner)
    return _declared_as(declared_name(declarator), inner)


def _declared_as(variable: str, node: Node) -> ast.Name:
    line = node.start_point.row + 1
    return ast.Name(variable, ast.Store(), lineno=line, end_lineno=line)


def _stored(target: ast.expr) -> ast.expr:
    stored = copy.copy(target)
    vars(stored)["ctx"] = ast.Store()
    if isinstance(stored, ast.Tuple):
        stored.elts = [_stored(item) for item in stored.elts]
    return stored
